/* The command table. One entry drives parsing, completion, help, the manual and a test of its
 * example. A command is in the table by being defined: see base/registry.h. */
#ifndef COMMAND_COMMAND_H
#define COMMAND_COMMAND_H

#include "command/args.h"
#include "command/workbench.h"

enum family {
    FAMILY_PROJECT,
    FAMILY_LOOK,
    FAMILY_EDIT,
    FAMILY_PROFILES,
    FAMILY_CHECK,
    FAMILY_MAKE
};

extern const char *const family_names[FAMILY_MAKE + 1];

enum effect {
    COMMAND_READS,    /* in a transaction whose changes are thrown away */
    COMMAND_EDITS,    /* in a transaction that becomes an undo step */
    COMMAND_CONTROLS, /* in none: it opens stores, undoes, or runs other commands */
};

struct command {
    const char *name; /* one word or two: "ls", "export nodeset" */
    enum family family;
    const char *summary;     /* a phrase in lower case */
    const char *description; /* paragraphs of plain text, or NULL */
    /* Lines that a test runs after samples/robot-cell.mw, in a folder that has samples/. */
    const char *example;
    const struct param *params;        /* ends with {0}; NULL for none */
    const struct param *shared_params; /* more options, which several commands have; or NULL */
    enum effect effect;
    bool needs_sysml; /* so other formats' models are derived first: see command/importer.h */
    bool only_maps;   /* that SysML to something else, and neither keeps nor shows it */
    bool (*run)(struct workbench *workbench, const struct args *args, struct error *error);
};

/* Sorted by the names of their definitions; ends with NULL. */
extern const struct command *const command_table[];

/* Whether `word` is the first word of a command. */
bool command_starts_with(const char *word);

/* The command that the words start with, and how many of them name it. */
const struct command *command_find(const struct words *words, size_t *length, struct error *error);

/* `export nodeset FILE [--root PATH]` */
const char *command_usage(struct arena *arena, const struct command *command);

#endif
