/* Opening, copying and closing a store. */
#include "store/internal.h"

#include "base/pages.h"

#include <stdlib.h>
#include <unistd.h>

enum { WAIT_FOR_LOCK_MS = 10000, PROGRESS_EVERY = 100000 };

static sqlite3_mem_methods usual_memory;

/* A long text, such as a NodeSet, is read into one block. */
static void *allocate(int size)
{
    void *block = usual_memory.xMalloc(size);
    if (block && size >= PAGES_HUGE)
        pages_prefer_huge(block, (size_t)size);
    return block;
}

/* Once SQLite is in use, it refuses these and goes on as it was. */
static void configure_sqlite(void)
{
    sqlite3_config(SQLITE_CONFIG_MEMSTATUS, 0); /* counting costs a lock an allocation */
    if (usual_memory.xMalloc || sqlite3_config(SQLITE_CONFIG_GETMALLOC, &usual_memory) != SQLITE_OK)
        return;
    sqlite3_mem_methods memory = usual_memory;
    memory.xMalloc = allocate;
    sqlite3_config(SQLITE_CONFIG_MALLOC, &memory);
}

struct store *store_open(const char *path, struct error *error)
{
    if (path && !schema_check_file(path, error))
        return NULL;
    configure_sqlite();
    struct store *store = heap_resize(NULL, sizeof *store);
    *store = (struct store){0};
    store->path = arena_copy(&store->arena, path);

    /* "./" keeps SQLite from taking a name such as "file:x" for a URI. */
    const char *name = !path          ? ":memory:"
                       : *path == '/' ? path
                                      : arena_printf(&store->arena, "./%s", path);
    int flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_NOMUTEX;
    if (sqlite3_open_v2(name, &store->db, flags, NULL) != SQLITE_OK)
        error_set(&store->trouble, (struct place){path, 0}, "cannot open this store: %s",
                  strerror(sqlite3_system_errno(store->db)));
    sqlite3_busy_timeout(store->db, WAIT_FOR_LOCK_MS);
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_ENABLE_TRIGGER, 0, NULL);
    db_script(store,
              "PRAGMA page_size = 16384; PRAGMA cache_size = -4096; PRAGMA temp_store = MEMORY");
    schema_create(store);
    if (store_check(store, error))
        return store;
    store_close(store);
    return NULL;
}

void store_close(struct store *store)
{
    if (!store)
        return;
    VECTOR_EACH(memo, &store->memos)
        memo->release(memo->value);
    for (struct store_notes *notes = store->notes; notes; notes = notes->next)
        arena_free(&notes->arena);
    VECTOR_EACH(statement, &store->prepared)
        sqlite3_finalize(*statement);
    sqlite3_close(store->db);
    cache_drop(store);
    error_clear(&store->trouble);
    arena_free(&store->deferred.arena);
    arena_free(&store->arena);
    free(store);
}

const char *store_path(const struct store *store)
{
    return store->path;
}

static int is_cancelled(void *context)
{
    const struct progress *progress = ((struct store *)context)->progress;
    return progress->report && !progress->report(progress->context, "store", 0, 0);
}

void store_set_progress(struct store *store, const struct progress *progress)
{
    store->progress = progress;
    sqlite3_progress_handler(store->db, PROGRESS_EVERY, is_cancelled, store);
}

bool store_copy(struct store *store, const char *path, struct error *error)
{
    bool is_new = access(path, F_OK) != 0;
    struct store *copy = store_open(path, error);
    if (!copy)
        return false;
    store_settle(store);
    db_script(store, sqlite3_get_autocommit(store->db) ? "" : "COMMIT");

    /* The backup is one transaction on the copy, so an earlier store there survives a failure. */
    sqlite3_backup *backup = sqlite3_backup_init(copy->db, "main", store->db, "main");
    int result = backup ? sqlite3_backup_step(backup, -1) : sqlite3_errcode(copy->db);
    sqlite3_backup_finish(backup);
    store_close(copy);
    if (result != SQLITE_DONE && is_new)
        unlink(path);
    if (result != SQLITE_DONE)
        return fail(error, (struct place){path, 0}, "cannot write this store: %s",
                    sqlite3_errstr(result));
    return store_check(store, error);
}

void store_remember(struct store *store, const void *key, void *value, void (*release)(void *))
{
    VECTOR_EACH(memo, &store->memos)
        if (memo->key == key)
            memo->epoch = store->epoch - 1;
    VECTOR_PUSH(&store->arena, &store->memos, (struct memo){key, value, release, store->epoch});
}

void *store_recall(const struct store *store, const void *key)
{
    VECTOR_EACH(memo, &store->memos)
        if (memo->key == key && memo->epoch == store->epoch)
            return memo->value;
    return NULL;
}

struct store_notes *store_notes(struct store *store, uintptr_t key)
{
    struct store_notes *notes = store->notes;
    while (notes && notes->key != key)
        notes = notes->next;
    if (!notes) {
        notes = ARENA_NEW(&store->arena, struct store_notes);
        *notes = (struct store_notes){.key = key, .next = store->notes};
        store->notes = notes;
    }
    if (notes->generation != store->generation) {
        arena_free(&notes->arena);
        notes->map = (struct map){0};
        notes->by_element = (struct id_map){0};
        notes->generation = store->generation;
    }
    return notes;
}
