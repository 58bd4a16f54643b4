/* What the files of src/store share. */
#ifndef STORE_INTERNAL_H
#define STORE_INTERNAL_H

#include "base/buffer.h"
#include "base/id-map.h"
#include "base/map.h"
#include "store/element.h"

#include <sqlite3.h>

#define ELEMENT_COLUMNS "id, owner, position, kind, role, name, key, file, line, features"

/* The roles of the index element_by_role: those that are asked of any owner, however large. */
#define INDEXED_ROLES                                                                              \
    "('@applied', '@pathValues', 'generalization', 'interfaceRealization', 'ownedComment')"

/* An index of a reader's changes: see pending.c. */
struct pending {
    struct arena arena;
    struct map index;
    size_t scans;
    size_t indexed;          /* how many of the cache's `dirty` */
    struct elements changed; /* since they were indexed */
};

/* The elements in memory. Dropping it loses nothing that was committed. */
struct cache {
    struct arena arena;
    struct id_map elements;
    struct map symbols;    /* one copy of each kind, role, feature name and file name */
    struct map file_ids;   /* path to int64_t */
    struct map file_paths; /* id to path */
    struct map roles;      /* see roles.c */
    struct elements dirty; /* changed since they were last written */
    struct pending pending;
    struct elements roots;
    bool has_roots;
    const char *recent_symbols[251];
};

struct memo {
    const void *key;
    void *value;
    void (*release)(void *);
    uint64_t epoch;
};

/* A scratch store puts off writing a commit until SQL is needed, which is often never. Readers may
 * meanwhile add elements of their own, which come after the commit's in the cache's `dirty`. */
struct deferral {
    struct arena arena;
    struct step step; /* its command is NULL when nothing is put off */
    size_t dirty_count;
    int64_t last_id;
    bool has_leftovers; /* the cache holds what a finished reader added */
};

struct store {
    sqlite3 *db;
    const char *path;
    struct arena arena;
    struct map statements; /* by the address of their text */
    struct {
        VECTOR(sqlite3_stmt *);
    } prepared;
    struct {
        VECTOR(struct memo);
    } memos;
    struct store_notes *notes;
    const struct progress *progress;

    struct cache cache;
    uint64_t generation;
    uint64_t epoch; /* changes when the memos must be forgotten */
    int64_t data_version;

    /* The open transaction. */
    struct error trouble;
    struct place place;
    int64_t format;
    int64_t step;              /* the number that its undo step will have */
    int64_t first_id, last_id; /* of the elements that it created */
    bool is_writing, has_changes, has_written;

    struct deferral deferred;
};

/* database.c. Once there is trouble, statements give no rows and do nothing. `types` has a letter
 * for each parameter: i for int64_t, s for a string or NULL. `sql` must be a literal. */
sqlite3_stmt *db_query(struct store *store, const char *sql, const char *types, ...);
bool db_next(struct store *store, sqlite3_stmt *statement);
void db_finish(struct store *store, sqlite3_stmt *statement);
#define db_run(store, ...) db_finish((store), db_query((store), __VA_ARGS__))
int64_t db_integer(struct store *store, sqlite3_stmt *statement);
const char *db_text(sqlite3_stmt *statement, int column);
sqlite3_stmt *db_prepare(struct store *store, const char *sql);
void db_bind(sqlite3_stmt *statement, int offset, const char *types, ...);
void db_script(struct store *store, const char *sql);
void db_damaged(struct store *store, const char *cause);

/* schema.c. A store of an earlier format is read as it is, so that it may be read-only, and is
 * upgraded by the transaction that first writes to it. */
bool schema_check_file(const char *path, struct error *error);
void schema_create(struct store *store); /* if the file is empty */
void schema_read_format(struct store *store);
void schema_upgrade(struct store *store);

/* cache.c */
static inline struct element *cache_find(const struct store *store, int64_t id)
{
    return id_map_get(&store->cache.elements, id);
}
const char *cache_symbol(struct store *store, const char *text);
void cache_link(struct element *owner, struct element *child);
int64_t cache_last_position(const struct element *owner);
void cache_drop(struct store *store);

/* Runs a query for ELEMENT_COLUMNS, and gives its elements. */
struct elements cache_load(struct arena *arena, struct store *store, sqlite3_stmt *statement);

/* roles.c: for an owner that has_role_index. */
void roles_append(struct element *owner, struct element *child);

/* What a search looks for: a name, maybe within an owner; a key; a pattern; or a target. */
struct wanted {
    const char *name, *key;
    const struct like *like;
    const struct element *owner, *target;
    const char *feature; /* by which it refers to `target`; NULL for any */
};

/* pending.c. The candidates are all the dirty elements that are wanted, and others. */
struct elements pending_candidates(struct arena *arena, struct cache *cache,
                                   const struct wanted *wanted);
void pending_note_change(struct cache *cache, struct element *element); /* if it is_indexed */
void pending_forget(struct cache *cache);

/* flush.c: brings the database up to date with the cache. A reader keeps its changes to itself, as
 * its file may be read-only or have other readers. */
void store_flush(struct store *store);
void store_flush_if_writing(struct store *store);
void links_delete(struct store *store, sqlite3_stmt *links); /* rows of target, feature, source */

/* features.c: a feature list as the JSON in the `features` column. */
void features_encode(struct buffer *json, const struct element *element);
bool features_decode(struct element *element, const char *json);

/* transaction.c: writes a deferred commit. */
void store_settle(struct store *store);

/* undo.c */
void undo_start(struct store *store);
void undo_forget_undone(struct store *store);
void undo_save(struct store *store, int64_t id);
void undo_record(struct store *store, const struct step *step);

#endif
