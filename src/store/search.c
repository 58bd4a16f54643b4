/* Finding elements through the database. */
#include "store/internal.h"

#define SELECT_ELEMENTS "SELECT " ELEMENT_COLUMNS " FROM element "

enum { SCAN_LIMIT = 32, FEW_CHILDREN = 64, MANY_CHILDREN = 500 };

static int64_t sql_limit(size_t limit)
{
    return limit ? (int64_t)limit : -1;
}

/* What a search looks for. Each member may be NULL, for anything. */
struct wanted {
    const char *name;
    const struct element *owner;
    const struct element *target;
    const char *feature; /* by which it refers to `target` */
};

static bool is_wanted(const struct element *element, const struct wanted *wanted)
{
    if (element->is_deleted || (wanted->name && !str_equal(element->name, wanted->name)) ||
        (wanted->owner && element->owner_id != wanted->owner->id))
        return false;
    if (wanted->target)
        EACH_FEATURE(feature, element)
            if (feature->target == wanted->target->id &&
                (!wanted->feature || str_equal(feature->name, wanted->feature)))
                return true;
    return !wanted->target;
}

/* Writing out a large import costs as much as a hundred scans of it, so while a scratch store's
 * commit is put off, its first searches scan what has not been written. */
static void prepare_search(struct store *store)
{
    if (!store->deferred.step.command || ++store->deferred.scans > SCAN_LIMIT)
        store_flush(store);
}

static int compare_ids(const void *a, const void *b)
{
    int64_t x = (*(struct element *const *)a)->id, y = (*(struct element *const *)b)->id;
    return (x > y) - (x < y);
}

static struct elements search(struct arena *arena, struct store *store, sqlite3_stmt *query,
                              const struct wanted *wanted)
{
    struct elements found = cache_load(arena, store, query);
    size_t kept = 0;
    VECTOR_EACH(element, &found)
        if (!(*element)->is_dirty && is_wanted(*element, wanted))
            found.items[kept++] = *element;
    found.count = kept;
    VECTOR_EACH(element, &store->cache.dirty)
        if (is_wanted(*element, wanted))
            VECTOR_PUSH(arena, &found, *element);
    VECTOR_SORT(&found, compare_ids);
    return found;
}

struct elements element_referrers(struct arena *arena, const struct element *element,
                                  const char *name)
{
    if (!element)
        return (struct elements){0};
    struct store *store = element->store;
    prepare_search(store);
    sqlite3_stmt *query = db_query(store,
                                   "SELECT " ELEMENT_COLUMNS
                                   " FROM link CROSS JOIN element ON id = source WHERE target = ?",
                                   "i", element->id);
    return search(arena, store, query, &(struct wanted){.target = element, .feature = name});
}

bool element_is_wide(const struct element *element)
{
    return element && cache_last_position(element) > MANY_CHILDREN;
}

static struct elements children_named(struct arena *arena, const struct element *owner,
                                      const char *name)
{
    struct elements found = {0};
    EACH_CHILD(child, owner)
        if (str_equal(child->name, name))
            VECTOR_PUSH(arena, &found, child);
    VECTOR_SORT(&found, compare_ids);
    return found;
}

struct elements store_named(struct arena *arena, struct store *store, const struct element *owner,
                            const char *name)
{
    if (!name)
        return (struct elements){0};
    if (owner && !owner->is_deleted && owner->has_all_children &&
        cache_last_position(owner) <= FEW_CHILDREN)
        return children_named(arena, owner, name);
    prepare_search(store);
    sqlite3_stmt *query = owner ? db_query(store, SELECT_ELEMENTS "WHERE name = ? AND owner = ?",
                                           "si", name, owner->id)
                                : db_query(store, SELECT_ELEMENTS "WHERE name = ?", "s", name);
    return search(arena, store, query, &(struct wanted){.name = name, .owner = owner});
}

struct elements store_keyed(struct arena *arena, struct store *store, const char *key)
{
    store_flush(store);
    const char *sql = str_starts(key, OWN_KEY_PREFIX) ? SELECT_ELEMENTS
                          "WHERE key = ? AND key GLOB '" OWN_KEY_PREFIX "*' ORDER BY id"
                                                      : SELECT_ELEMENTS "WHERE key = ? ORDER BY id";
    return cache_load(arena, store, db_query(store, sql, "s", key));
}

struct elements store_like(struct arena *arena, struct store *store, const char *pattern,
                           size_t limit)
{
    store_flush(store);
    return cache_load(arena, store,
                      db_query(store,
                               SELECT_ELEMENTS "WHERE +name LIKE ? ESCAPE '\\' ORDER BY id LIMIT ?",
                               "si", pattern, sql_limit(limit)));
}

struct strings store_names(struct arena *arena, struct store *store, const char *prefix,
                           size_t limit)
{
    struct strings names = {0};
    store_flush(store);
    sqlite3_stmt *row = db_query(
        store,
        "SELECT DISTINCT name FROM element WHERE name >= ? AND name < ? ORDER BY name LIMIT ?",
        "ssi", prefix, arena_printf(arena, "%s\xff", prefix), sql_limit(limit));
    while (db_next(store, row))
        VECTOR_PUSH(arena, &names, arena_copy(arena, db_text(row, 0)));
    return names;
}

struct elements element_page(struct arena *arena, const struct element *owner,
                             const struct element *from, int limit)
{
    struct store *store = owner->store;
    store_flush(store);
    const char *sql = limit < 0 ? SELECT_ELEMENTS
                          "WHERE owner = ? AND position < ? ORDER BY position DESC LIMIT -?"
                                : SELECT_ELEMENTS
                          "WHERE owner = ? AND position > ? ORDER BY position LIMIT ?";
    int64_t end = limit < 0 ? INT64_MAX : 0;
    return cache_load(
        arena, store,
        db_query(store, sql, "iii", owner->id, from ? from->position : end, (int64_t)limit));
}
