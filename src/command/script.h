/* A model as the command file that rebuilds it.
 *
 * Packages and types come sorted by name, so that two versions of a model compare well line by
 * line; features keep their order, which has meaning. The file has four passes, each of which
 * refers only to what earlier ones made: types, their supertypes, their members, and then
 * stereotypes, values and connections. */
#ifndef COMMAND_SCRIPT_H
#define COMMAND_SCRIPT_H

#include "base/buffer.h"
#include "base/map.h"
#include "command/workbench.h"

struct script {
    struct workbench *workbench;
    struct arena *arena;
    FILE *stream;
    struct elements members; /* what the script adds, each after its owner */
    struct map names;        /* by id, for those: what commands call it */
    struct elements links;   /* connectors, transitions and flows */
    bool has_cycles;         /* of generalizations; if not, none need be looked for */
    size_t left_out;
};

/* `root` is NULL for everything. What no command can make is named in a comment and counted. */
bool script_write(struct workbench *workbench, FILE *stream, const struct element *root,
                  struct error *error);

/* The rest is for the files that write the passes. */

/* NULL if the script does not make the element. Library types need no making. */
const char *script_name(struct script *script, const struct element *element);
const char *script_path(struct script *script, const struct part_path *path);

/* Builds a line from words, quoting each as needed. A NULL `value` adds nothing. */
void script_word(struct buffer *line, const char *text);
void script_option(struct buffer *line, const char *option, const char *value);
void script_assignment(struct buffer *line, const char *name, const char *value);
void script_line(struct script *script, struct buffer *line);

void script_leave_out(struct script *script, const struct element *element, const char *what);

/* script-links.c: the last pass. */
bool script_write_links(struct script *script, struct error *error);

#endif
