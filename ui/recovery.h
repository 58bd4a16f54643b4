/* What is kept for the user between runs, under $XDG_STATE_HOME/millwright: above all the store of
 * an interactive run that was given none. */
#ifndef UI_RECOVERY_H
#define UI_RECOVERY_H

#include "command/workbench.h"

/* The path of a file in that folder, which is made if need be; NULL if it cannot be. */
const char *state_path(struct arena *arena, const char *name);

/* A zeroed one looks after no store. */
struct recovery {
    struct arena arena;
    const char *path;      /* of the unsaved store that is open, or NULL */
    int lock;              /* keeps other runs from offering it */
    struct steps baseline; /* those that the program's arguments would make again */
};

/* Opens a new unsaved store; or, with a warning, a scratch store if there is no place for one. */
bool recovery_begin(struct recovery *recovery, struct workbench *workbench, struct error *error);

/* Says that the steps so far are not worth keeping by themselves. */
void recovery_set_baseline(struct recovery *recovery, struct workbench *workbench);

/* Call after each command. Once the workbench has gone on to another store, the unsaved one is
 * removed, unless it has work that the other lacks. One that was recovered is looked after. */
void recovery_follow(struct recovery *recovery, struct workbench *workbench);

/* Closes the workbench. An unsaved store stays only if it has work, and a note then says so. */
void recovery_end(struct recovery *recovery, struct workbench *workbench);

struct unsaved {
    const char *path;
    const char *summary; /* when it was left, and what was last done */
    int64_t time;
};

struct unsaved_list {
    VECTOR(struct unsaved);
};

/* The unsaved stores that no run has open, newest first. Empty ones are removed on the way. */
struct unsaved_list recovery_list(struct arena *arena);

/* Removes an unsaved store for good. */
void recovery_discard(const char *path);

#endif
