/* Loading elements from the database, once each. */
#include "store/internal.h"

const char *cache_symbol(struct store *store, const char *text)
{
    if (!text)
        return NULL;
    /* Most texts are literals, so the address is a good guess at which symbol it is. */
    struct cache *cache = &store->cache;
    const char **recent = &cache->recent_symbols[(uintptr_t)text % LENGTH(cache->recent_symbols)];
    if (!str_equal(*recent, text))
        *recent = map_intern(&cache->arena, &cache->symbols, text, strlen(text));
    return *recent;
}

void cache_drop(struct store *store)
{
    pending_forget(&store->cache);
    arena_free(&store->cache.arena);
    store->cache = (struct cache){0};
    store->place = NOWHERE;
    store->generation++;
    store->epoch++;
}

static const char *file_path(struct store *store, int64_t id)
{
    const char *path = map_get_id(&store->cache.file_paths, id);
    if (path || !id)
        return path;
    sqlite3_stmt *row = db_query(store, "SELECT path FROM file WHERE id = ?", "i", id);
    while (db_next(store, row))
        path = cache_symbol(store, db_text(row, 0));
    map_put_id(&store->cache.arena, &store->cache.file_paths, id, path);
    return path;
}

static struct element *element_of_row(struct store *store, sqlite3_stmt *row)
{
    int64_t id = sqlite3_column_int64(row, 0);
    if (id <= 0 || id > store->last_id) {
        db_damaged(store, "an id is out of range");
        return NULL;
    }
    struct element *element = cache_find(store, id);
    if (element)
        return element;
    struct arena *arena = &store->cache.arena;
    element = ARENA_NEW(arena, struct element);
    id_map_put(arena, &store->cache.elements, id, element);
    *element = (struct element){
        .store = store,
        .id = id,
        .owner_id = sqlite3_column_int64(row, 1),
        .position = sqlite3_column_int64(row, 2),
        .kind = cache_symbol(store, str_or(db_text(row, 3), "")),
        .role = cache_symbol(store, db_text(row, 4)),
        .name = arena_copy(arena, db_text(row, 5)),
        .key = arena_copy(arena, db_text(row, 6)),
        .at = {file_path(store, sqlite3_column_int64(row, 7)), sqlite3_column_int(row, 8)},
        .is_stored = true,
    };
    if (db_text(row, 9) && !features_decode(element, db_text(row, 9)))
        db_damaged(store, "an element's features cannot be read");
    return element;
}

struct elements cache_load(struct arena *arena, struct store *store, sqlite3_stmt *statement)
{
    struct elements elements = {0};
    while (db_next(store, statement)) {
        struct element *element = element_of_row(store, statement);
        if (element && !element->is_deleted)
            VECTOR_PUSH(arena, &elements, element);
    }
    return elements;
}

struct element *store_element(struct store *store, int64_t id)
{
    if (id <= 0 || id > store->last_id)
        return NULL;
    struct element *element = cache_find(store, id);
    if (!element) {
        sqlite3_stmt *row =
            db_query(store, "SELECT " ELEMENT_COLUMNS " FROM element WHERE id = ?", "i", id);
        while (db_next(store, row))
            element = element_of_row(store, row);
    }
    return element && !element->is_deleted ? element : NULL;
}

int64_t store_last_id(const struct store *store)
{
    return store->last_id;
}

void cache_link(struct element *owner, struct element *child)
{
    child->previous = owner->last_child;
    child->next = NULL;
    *(owner->last_child ? &owner->last_child->next : &owner->first_child) = child;
    owner->last_child = child;
    if (owner->has_role_index)
        roles_append(owner, child);
}

int64_t cache_last_position(const struct element *owner)
{
    if (owner->last_child || owner->has_all_children)
        return owner->last_child ? owner->last_child->position : 0;
    return db_integer(owner->store,
                      db_query(owner->store, "SELECT max(position) FROM element WHERE owner = ?",
                               "i", owner->id));
}

static sqlite3_stmt *query_children(struct store *store, int64_t owner)
{
    return db_query(store,
                    "SELECT " ELEMENT_COLUMNS " FROM element WHERE owner = ? ORDER BY position",
                    "i", owner);
}

/* Until an owner has all its children, its list holds only those that this cache has added to it.
 * They come after the stored ones, so loading needs no flush. */
struct element *element_load_children(const struct element *element)
{
    struct store *store = element->store;
    struct element *owner = cache_find(store, element->id), *added = owner->first_child;
    owner->first_child = owner->last_child = NULL;
    owner->has_all_children = true;

    sqlite3_stmt *row = query_children(store, owner->id);
    while (db_next(store, row)) {
        struct element *child = element_of_row(store, row);
        if (child && !child->is_deleted && child->owner_id == owner->id &&
            (!added || child->position < added->position))
            cache_link(owner, child);
    }
    for (struct element *next; added; added = next) {
        next = added->next;
        cache_link(owner, added);
    }
    return owner->first_child;
}

struct elements store_roots(struct arena *arena, struct store *store)
{
    struct cache *cache = &store->cache;
    if (!cache->has_roots)
        cache->roots = cache_load(&cache->arena, store, query_children(store, 0));
    cache->has_roots = true;
    struct elements roots = {0};
    VECTOR_EACH(root, &cache->roots)
        if (!(*root)->is_deleted && !(*root)->owner_id)
            VECTOR_PUSH(arena, &roots, *root);
    return roots;
}
