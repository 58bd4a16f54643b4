#include "generate/mark.h"

#include "base/path.h"

#include <stdio.h>

enum { MARK_WITHIN = 200 };

bool mark_check(const char *path, const char *mark, const char *command, struct error *error)
{
    char line[MARK_WITHIN];
    FILE *stream = path_is_file(path) ? fopen(path, "r") : NULL;
    if (!stream)
        return true;
    bool is_foreign = fgets(line, sizeof line, stream) && !strstr(line, mark);
    fclose(stream);
    if (!is_foreign)
        return true;
    error_set(error, NOWHERE, "%s was not written by `%s`", path, command);
    return fail_hint(error, "move it away, or name another folder");
}
