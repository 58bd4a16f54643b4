/* Two inputs of any format, read and compared. It outlives the command that made it, and has
 * nothing to do with the workbench's own store. */
#ifndef COMMAND_COMPARISON_H
#define COMMAND_COMPARISON_H

#include "command/workbench.h"
#include "diff/diff.h"

struct comparison {
    const char *paths[2];
    struct diff *diff;

    /* Private. */
    struct arena arena;
    struct diff_version versions[2];
};

/* Compares what the arguments of a `diff` command name, and changes neither. Within a command or
 * workbench_look(): it uses the workbench's model folders, progress and findings. */
struct args;
struct comparison *comparison_of_args(struct workbench *workbench, const struct args *args,
                                      struct error *error);

/* Accepts NULL. */
void comparison_close(struct comparison *comparison);

#endif
