/* The store: one SQLite file of elements, changed a transaction at a time, with undo.
 *
 * All use of elements (store/element.h) lies between store_begin() and store_commit() or
 * store_end(). Those functions do not report database trouble one by one: they act as if the data
 * were absent, and the transaction then fails as a whole. */
#ifndef STORE_STORE_H
#define STORE_STORE_H

#include "base/id-map.h"
#include "base/map.h"
#include "base/progress.h"

enum { STORE_FORMAT = 2 };

struct store;

/* Opens the file, creating it if it is absent or empty. A foreign or newer file is refused
 * untouched; an older one keeps its format until it is changed. A NULL `path` gives a scratch store
 * in memory. */
struct store *store_open(const char *path, struct error *error);
void store_close(struct store *store);

/* NULL for a scratch store. */
const char *store_path(const struct store *store);

/* Whether bytes from the start of a file are those of a store. */
bool store_is_store(const char *bytes, size_t size);

/* Writes a whole copy, history included, replacing what is at `path` only if that is a store.
 * Outside a transaction. */
bool store_copy(struct store *store, const char *path, struct error *error);

/* Lets long work in the database be cancelled. `progress` must outlive the store. */
void store_set_progress(struct store *store, const struct progress *progress);

enum store_access { STORE_READ, STORE_WRITE };

/* Starts a transaction. Pointers to elements from earlier ones are no longer good. */
bool store_begin(struct store *store, enum store_access access, struct error *error);

/* One undo step. */
struct step {
    const char *command; /* a line that would make the change again */
    const char *context; /* the element that was current, or NULL */
    bool is_undone;
};

struct steps {
    VECTOR(struct step);
};

/* Ends a writing transaction, making its changes, if any, one step. If this fails, nothing has
 * changed. */
bool store_commit(struct store *store, const struct step *step, struct error *error);

/* Ends any transaction and discards its changes. A reader may thus make changes for its own use.
 * Fails if the database gave trouble, in which case what was read is not to be trusted. */
bool store_end(struct store *store, struct error *error);

/* Fails if the database has given trouble in this transaction. */
bool store_check(const struct store *store, struct error *error);

/* Outside a transaction. Each gives the step's command, in `arena`. */
bool store_undo(struct store *store, struct arena *arena, const char **command,
                struct error *error);
bool store_redo(struct store *store, struct arena *arena, const char **command,
                struct error *error);

/* Every step, oldest first. */
struct steps store_steps(struct arena *arena, struct store *store);

/* A number that changes whenever any element may have: by an edit, an undo, another process. */
uint64_t store_generation(const struct store *store);

/* Keeps something derived from the store (parsed NodeSets, say) for later transactions, under the
 * address `key`. It is forgotten when a root is added or removed, and when pointers to elements go
 * bad; but it is never released during a transaction. */
void store_remember(struct store *store, const void *key, void *value, void (*release)(void *));
void *store_recall(const struct store *store, const void *key);

/* A map for what has been worked out about elements, which is emptied whenever one may have
 * changed. There is one for each address `key`. Ask for it anew in each function. */
struct store_notes {
    struct arena arena;
    struct map map;
    struct id_map by_element; /* quicker where most elements get a note */

    /* The store's own. */
    uintptr_t key;
    uint64_t generation;
    struct store_notes *next;
};
NEVER_NULL struct store_notes *store_notes(struct store *store, uintptr_t key);

/* Runs one statement that only reads. `row` is called for each row; a NULL value is SQL's. */
struct sql_row {
    size_t count;
    const char **columns, **values;
    bool *is_number;
};
bool store_sql(struct store *store, const char *query,
               void (*row)(void *context, const struct sql_row *row), void *context,
               struct error *error);

#endif
