/* Beginning and ending transactions, and keeping the cache true across them. */
#include "store/internal.h"

bool store_check(const struct store *store, struct error *error)
{
    if (!store->trouble.status)
        return true;
    error_set(error, store->trouble.at, "%s", store->trouble.message);
    if (store->trouble.hint)
        error_set_hint(error, "%s", store->trouble.hint);
    return false;
}

uint64_t store_generation(const struct store *store)
{
    return store->generation;
}

static void release_old_memos(struct store *store)
{
    size_t kept = 0;
    VECTOR_EACH(memo, &store->memos) {
        if (memo->epoch == store->epoch)
            store->memos.items[kept++] = *memo;
        else
            memo->release(memo->value);
    }
    store->memos.count = kept;
}

static void write_commit(struct store *store, const struct step *step)
{
    store_flush(store);
    undo_record(store, step);
    db_run(store, "COMMIT", "");
}

static void begin(struct store *store, enum store_access access)
{
    if (sqlite3_get_autocommit(store->db))
        db_run(store, access == STORE_WRITE ? "BEGIN IMMEDIATE" : "BEGIN", "");
    schema_read_format(store);
    undo_start(store);
    store->has_changes = store->has_written = false;
}

void store_settle(struct store *store)
{
    struct deferral deferred = store->deferred;
    if (!deferred.step.command)
        return;
    store->deferred = (struct deferral){0};
    struct elements *dirty = &store->cache.dirty;
    size_t added = dirty->count - deferred.dirty_count;
    int64_t last_id = store->last_id;
    dirty->count = deferred.dirty_count;
    store->last_id = deferred.last_id;

    /* This commit was reported as done, so it cannot be cancelled. */
    sqlite3_progress_handler(store->db, 0, NULL, NULL);
    write_commit(store, &deferred.step);
    if (store->progress)
        store_set_progress(store, store->progress);
    arena_free(&deferred.arena);
    begin(store, STORE_READ);

    if (deferred.has_leftovers) {
        cache_drop(store);
    } else if (added) {
        memmove(dirty->items, dirty->items + deferred.dirty_count, added * sizeof *dirty->items);
        dirty->count = added;
        store->last_id = last_id;
        store->has_changes = true;
    }
}

bool store_begin(struct store *store, enum store_access access, struct error *error)
{
    error_clear(&store->trouble);
    store->place = NOWHERE;
    store->is_writing = access == STORE_WRITE;
    if (access == STORE_WRITE || store->deferred.has_leftovers)
        store_settle(store);
    if (!store->deferred.step.command) {
        begin(store, access);
        int64_t version = db_integer(store, db_query(store, "PRAGMA data_version", ""));
        if (version != store->data_version)
            cache_drop(store);
        store->data_version = version;
    }
    release_old_memos(store);
    return !store->trouble.status || store_end(store, error);
}

bool store_end(struct store *store, struct error *error)
{
    if (!store->deferred.step.command) {
        if (!sqlite3_get_autocommit(store->db))
            sqlite3_exec(store->db, "ROLLBACK", NULL, NULL, NULL);
        if (store->has_changes || store->trouble.status)
            cache_drop(store);
    } else if (store->has_changes) {
        store->deferred.has_leftovers = true;
        store->generation++;
        store->epoch++;
    }
    store->has_changes = false;
    return store_check(store, error);
}

static void defer_commit(struct store *store, const struct step *step)
{
    struct deferral *deferred = &store->deferred;
    *deferred =
        (struct deferral){.dirty_count = store->cache.dirty.count, .last_id = store->last_id};
    deferred->step.command = arena_copy(&deferred->arena, step->command);
    deferred->step.context = arena_copy(&deferred->arena, step->context);
}

bool store_commit(struct store *store, const struct step *step, struct error *error)
{
    if (!store->has_changes || store->trouble.status)
        return store_end(store, error);
    if (store->path)
        write_commit(store, step);
    else
        defer_commit(store, step);
    store->has_changes = false;
    return store_end(store, error);
}
