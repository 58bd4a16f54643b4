/* Writing changed elements to the database. */
#include "store/internal.h"

/* Inserting many rows with one statement saves a third of the time. */
enum { BATCH = 32, ELEMENT_WIDTH = 10, LINK_WIDTH = 3 };
#define TIMES_4(row) row "," row "," row "," row
#define TIMES_BATCH(row) TIMES_4(TIMES_4(row "," row))
#define ELEMENT_ROW "(?,?,?,?,?,?,?,?,?,?)"

struct link {
    int64_t target;
    const char *feature;
    int64_t source;
};

struct flush {
    struct store *store;
    struct arena arena;
    struct buffer features[BATCH];
    struct {
        VECTOR(struct link);
    } links;
};

static int64_t file_id(struct store *store, const char *path)
{
    if (!path)
        return 0;
    /* Paths are symbols, so the address will do as a key. */
    int64_t *id = map_get_id(&store->cache.file_ids, (intptr_t)path);
    if (!id) {
        id = ARENA_NEW(&store->cache.arena, int64_t);
        db_run(store, "INSERT OR IGNORE INTO file (path) VALUES (?)", "s", path);
        *id = db_integer(store, db_query(store, "SELECT id FROM file WHERE path = ?", "s", path));
        map_put_id(&store->cache.arena, &store->cache.file_ids, (intptr_t)path, id);
    }
    return *id;
}

/* One at a time: given a list of these keys, SQLite would search by target alone. */
void links_delete(struct store *store, sqlite3_stmt *links)
{
    while (db_next(store, links))
        db_run(store, "DELETE FROM link WHERE target = ? AND feature = ? AND source = ?", "isi",
               (int64_t)sqlite3_column_int64(links, 0), db_text(links, 1),
               (int64_t)sqlite3_column_int64(links, 2));
}

static void delete_row(struct store *store, int64_t id)
{
    undo_save(store, id);
    links_delete(store, db_query(store, "SELECT target, name, element FROM refs WHERE element = ?",
                                 "i", id));
    db_run(store, "DELETE FROM element WHERE id = ?", "i", id);
}

/* OR FAIL spares SQLite a journal for each statement; a failure ends the transaction anyway. */
static void insert_elements(struct flush *flush, struct element *const *elements, size_t count)
{
    sqlite3_stmt *insert =
        db_prepare(flush->store,
                   count == BATCH ? "INSERT OR FAIL INTO element VALUES " TIMES_BATCH(ELEMENT_ROW)
                                  : "INSERT OR FAIL INTO element VALUES " ELEMENT_ROW);
    for (size_t i = 0; insert && i < count; i++) {
        const struct element *element = elements[i];
        struct buffer *features = &flush->features[i];
        features->arena = &flush->arena;
        features->length = 0;
        features_encode(features, element);
        db_bind(insert, (int)i * ELEMENT_WIDTH, "iiissssiis", element->id, element->owner_id,
                element->position, element->kind, element->role, element->name, element->key,
                file_id(flush->store, element->at.file), (int64_t)element->at.line,
                element->feature_count ? buffer_text(features) : NULL);
        EACH_FEATURE(feature, element)
            if (!feature->text)
                VECTOR_PUSH(&flush->arena, &flush->links,
                            (struct link){feature->target, feature->name, element->id});
    }
    db_finish(flush->store, insert);
}

static int compare_links(const void *a, const void *b)
{
    const struct link *x = a, *y = b;
    int64_t difference = x->target != y->target     ? x->target - y->target
                         : x->feature != y->feature ? strcmp(x->feature, y->feature)
                                                    : x->source - y->source;
    return (difference > 0) - (difference < 0);
}

static size_t batch_size(size_t left)
{
    return left >= BATCH ? BATCH : 1;
}

static void insert_links(struct flush *flush)
{
    VECTOR_SORT(&flush->links, compare_links);
    for (size_t done = 0, count; done < flush->links.count; done += count) {
        count = batch_size(flush->links.count - done);
        sqlite3_stmt *insert =
            db_prepare(flush->store,
                       count == BATCH ? "INSERT OR IGNORE INTO link VALUES " TIMES_BATCH("(?,?,?)")
                                      : "INSERT OR IGNORE INTO link VALUES (?,?,?)");
        const struct link *links = flush->links.items + done;
        for (size_t i = 0; insert && i < count; i++)
            db_bind(insert, (int)i * LINK_WIDTH, "isi", links[i].target, links[i].feature,
                    links[i].source);
        db_finish(flush->store, insert);
    }
}

void store_flush(struct store *store)
{
    store_settle(store);
    struct elements *dirty = &store->cache.dirty;
    if (!dirty->count)
        return;
    schema_upgrade(store);
    if (!store->has_written)
        undo_forget_undone(store);
    store->has_written = true;

    size_t kept = 0;
    VECTOR_EACH(item, dirty) {
        struct element *element = *item;
        if (element->is_stored)
            delete_row(store, element->id);
        element->is_stored = !element->is_deleted;
        element->is_dirty = element->is_indexed = false;
        if (element->is_stored)
            dirty->items[kept++] = element;
    }
    dirty->count = 0;
    pending_forget(&store->cache);

    struct flush flush = {.store = store};
    for (size_t done = 0, count; done < kept; done += count) {
        count = batch_size(kept - done);
        insert_elements(&flush, dirty->items + done, count);
    }
    insert_links(&flush);
    arena_free(&flush.arena);
}

void store_flush_if_writing(struct store *store)
{
    if (store->is_writing)
        store_flush(store);
}
