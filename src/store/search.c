/* Finding elements through the database, and among the changes that it does not have yet. */
#include "store/internal.h"

#define SELECT_ELEMENTS "SELECT " ELEMENT_COLUMNS " FROM element "
#define SOURCES "SELECT source FROM link WHERE target = ?"

enum { FEW_CHILDREN = 64, MANY_CHILDREN = 500 };

static int64_t sql_limit(size_t limit)
{
    return limit ? (int64_t)limit : -1;
}

/* Enough rows for `limit` results, even if each change takes one away. */
static int64_t ample_limit(const struct store *store, size_t limit)
{
    return sql_limit(limit ? limit + store->cache.dirty.count : 0);
}

static bool is_wanted(const struct element *element, const struct wanted *wanted)
{
    if (element->is_deleted || (wanted->name && !str_equal(element->name, wanted->name)) ||
        (wanted->key && !str_equal(element->key, wanted->key)) ||
        (wanted->owner && element->owner_id != wanted->owner->id))
        return false;
    if (wanted->like)
        return element->id > wanted->like->after && element->id <= wanted->like->last &&
               element->name && sqlite3_strlike(wanted->like->pattern, element->name, '\\') == 0;
    if (wanted->target)
        EACH_FEATURE(feature, element)
            if (feature->target == wanted->target->id &&
                (!wanted->feature || str_equal(feature->name, wanted->feature)))
                return true;
    return !wanted->target;
}

static int compare_ids(const void *a, const void *b)
{
    int64_t x = (*(struct element *const *)a)->id, y = (*(struct element *const *)b)->id;
    return (x > y) - (x < y);
}

static struct elements in_order(struct elements found)
{
    size_t kept = 0;
    VECTOR_SORT(&found, compare_ids);
    VECTOR_EACH(element, &found)
        if (!kept || found.items[kept - 1] != *element)
            found.items[kept++] = *element;
    found.count = kept;
    return found;
}

/* Brings what the database `found` up to date. */
static struct elements with_pending(struct arena *arena, struct store *store, struct elements found,
                                    const struct wanted *wanted)
{
    size_t kept = 0;
    VECTOR_EACH(element, &found)
        if (!(*element)->is_dirty && is_wanted(*element, wanted))
            found.items[kept++] = *element;
    found.count = kept;
    struct elements candidates = pending_candidates(arena, &store->cache, wanted);
    VECTOR_EACH(element, &candidates)
        if (is_wanted(*element, wanted))
            VECTOR_PUSH(arena, &found, *element);
    return in_order(found);
}

static struct elements stored_referrers(struct arena *arena, const struct element *element,
                                        const char *name, size_t limit)
{
    struct store *store = element->store;
    store_flush_if_writing(store);
    /* Links of format 1 do not name their feature. */
    sqlite3_stmt *query =
        name && store->format > 1
            ? db_query(store, SELECT_ELEMENTS "WHERE id IN (" SOURCES " AND feature = ? LIMIT ?)",
                       "isi", element->id, name, sql_limit(limit))
            : db_query(store, SELECT_ELEMENTS "WHERE id IN (" SOURCES " LIMIT ?)", "ii",
                       element->id, sql_limit(limit));
    return cache_load(arena, store, query);
}

struct elements element_referrers(struct arena *arena, const struct element *element,
                                  const char *name)
{
    if (!element)
        return (struct elements){0};
    return with_pending(arena, element->store, stored_referrers(arena, element, name, 0),
                        &(struct wanted){.target = element, .feature = name});
}

struct elements element_referrers_by(struct arena *arena, const struct element *element,
                                     const char *names)
{
    struct elements all = {0};
    struct strings each = str_split(arena, names, " ");
    VECTOR_EACH(name, &each) {
        struct elements some = element_referrers(arena, element, *name);
        VECTOR_EACH(referrer, &some)
            VECTOR_PUSH(arena, &all, *referrer);
    }
    return in_order(all);
}

bool element_has_few_referrers(const struct element *element, const char *name)
{
    enum { MANY = 64 };
    struct arena arena = {0};
    size_t count = element ? stored_referrers(&arena, element, name, MANY).count : 0;
    arena_free(&arena);
    return count < MANY;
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
    return in_order(found);
}

struct elements store_named(struct arena *arena, struct store *store, const struct element *owner,
                            const char *name)
{
    if (!name)
        return (struct elements){0};
    if (owner && !owner->is_deleted && owner->has_all_children &&
        cache_last_position(owner) <= FEW_CHILDREN)
        return children_named(arena, owner, name);
    store_flush_if_writing(store);
    sqlite3_stmt *query = owner ? db_query(store, SELECT_ELEMENTS "WHERE name = ? AND owner = ?",
                                           "si", name, owner->id)
                                : db_query(store, SELECT_ELEMENTS "WHERE name = ?", "s", name);
    return with_pending(arena, store, cache_load(arena, store, query),
                        &(struct wanted){.name = name, .owner = owner});
}

struct elements store_some_named(struct arena *arena, struct store *store, const char *name)
{
    struct elements some = {0};
    struct elements stored = cache_load(
        arena, store,
        db_query(store, SELECT_ELEMENTS "WHERE name = ? ORDER BY owner DESC LIMIT 8", "s", name));
    VECTOR_EACH(element, &stored)
        if (str_equal((*element)->name, name))
            VECTOR_PUSH(arena, &some, *element);
    return some;
}

size_t store_count_named(struct store *store, const char *name, size_t most)
{
    return (size_t)db_integer(
        store,
        db_query(store, "SELECT count(*) FROM (SELECT 1 FROM element WHERE name = ? LIMIT ?)", "si",
                 name, sql_limit(most)));
}

struct elements store_keyed(struct arena *arena, struct store *store, const char *key)
{
    store_flush_if_writing(store);
    sqlite3_stmt *query =
        str_starts(key, OWN_KEY_PREFIX)
            ? db_query(store, SELECT_ELEMENTS "WHERE key = ? AND key GLOB '" OWN_KEY_PREFIX "*'",
                       "s", key)
            : db_query(store, SELECT_ELEMENTS "WHERE key = ?", "s", key);
    return with_pending(arena, store, cache_load(arena, store, query),
                        &(struct wanted){.key = key});
}

struct elements store_like(struct arena *arena, struct store *store, struct like like)
{
    store_flush_if_writing(store);
    like.last = like.last ? like.last : store->last_id;
    sqlite3_stmt *query = db_query(
        store,
        SELECT_ELEMENTS "WHERE id > ? AND id <= ? AND +name LIKE ? ESCAPE '\\' ORDER BY id LIMIT ?",
        "iisi", like.after, like.last, like.pattern, ample_limit(store, like.limit));
    struct elements found = with_pending(arena, store, cache_load(arena, store, query),
                                         &(struct wanted){.like = &like});
    found.count = like.limit && found.count > like.limit ? like.limit : found.count;
    return found;
}

/* The stored names that changes may have done away with. */
static struct map names_in_doubt(struct arena *arena, struct store *store)
{
    struct map names = {0};
    VECTOR_EACH(element, &store->cache.dirty) {
        sqlite3_stmt *row =
            (*element)->is_stored
                ? db_query(store, "SELECT name FROM element WHERE id = ? AND name IS NOT NULL", "i",
                           (*element)->id)
                : NULL;
        while (db_next(store, row))
            map_add(arena, &names, arena_copy(arena, db_text(row, 0)));
    }
    return names;
}

struct strings store_names(struct arena *arena, struct store *store, const struct element *owner,
                           const char *prefix, size_t limit)
{
    store_flush_if_writing(store);
    struct strings names = {0};
    struct map doubted = names_in_doubt(arena, store);
    sqlite3_stmt *row = db_query(
        store,
        "SELECT DISTINCT name FROM element WHERE name >= ?1 AND name < ?2 AND ?3 IN (0, +owner)"
        " ORDER BY name LIMIT ?4",
        "ssii", prefix, arena_printf(arena, "%s\xff", prefix), owner ? owner->id : (int64_t)0,
        ample_limit(store, limit));
    while (db_next(store, row)) {
        const char *name = arena_copy(arena, db_text(row, 0));
        if (!map_get(&doubted, name) || store_named(arena, store, owner, name).count)
            VECTOR_PUSH(arena, &names, name);
    }
    if (!store->cache.dirty.count)
        return names;

    struct map seen = {0};
    VECTOR_EACH(name, &names)
        map_add(arena, &seen, *name);
    VECTOR_EACH(element, &store->cache.dirty) {
        bool counts = !(*element)->is_deleted && (!owner || (*element)->owner_id == owner->id);
        const char *name = counts ? (*element)->name : NULL;
        if (name && str_starts(name, prefix) && map_add(arena, &seen, name))
            VECTOR_PUSH(arena, &names, arena_copy(arena, name));
    }
    VECTOR_SORT(&names, str_compare);
    names.count = limit && names.count > limit ? limit : names.count;
    return names;
}
