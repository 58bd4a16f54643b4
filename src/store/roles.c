/* Finding children by role. A block with 100,000 parts is asked for its stereotypes and supertypes
 * once a part, so an owner with many children gets an index. */
#include "store/internal.h"

enum { FEW_CHILDREN = 24, MOST_QUERIED = 64 };

struct run {
    struct element *first, *last;
};

void roles_append(struct element *owner, struct element *child)
{
    struct cache *cache = &owner->store->cache;
    struct map *runs = map_get_id(&cache->roles, owner->id);
    struct run *run = map_get(runs, str_or(child->role, ""));
    if (!run)
        map_put(&cache->arena, runs, str_or(child->role, ""),
                run = ARENA_NEW(&cache->arena, struct run));
    *(run->last ? &run->last->next_in_role : &run->first) = child;
    run->last = child;
    child->next_in_role = NULL;
}

static const struct map *index_roles(const struct element *element)
{
    struct cache *cache = &element->store->cache;
    struct element *owner = cache_find(element->store, element->id);
    if (!owner->has_role_index) {
        map_put_id(&cache->arena, &cache->roles, owner->id, ARENA_NEW(&cache->arena, struct map));
        EACH_CHILD(child, owner)
            roles_append(owner, child);
        owner->has_role_index = true;
    }
    return map_get_id(&cache->roles, owner->id);
}

/* Readies the database for query_role(), if that is quicker than loading all the children. */
static bool prepare_query(const struct element *owner, const char *role)
{
    const char *quoted =
        owner && !owner->has_all_children && role ? strstr(INDEXED_ROLES, role) : NULL;
    if (!quoted || quoted[-1] != '\'' || quoted[strlen(role)] != '\'' ||
        cache_last_position(owner) <= FEW_CHILDREN)
        return false;
    if (owner->store->cache.dirty.count && element_is_wide(owner))
        store_flush_if_writing(owner->store);
    return !owner->store->cache.dirty.count;
}

/* Links the first few. If there may be more, the last is its own next. */
static struct element *query_role(const struct element *owner, const char *role)
{
    struct store *store = owner->store;
    struct arena arena = {0};
    struct elements children =
        cache_load(&arena, store,
                   db_query(store,
                            "SELECT " ELEMENT_COLUMNS " FROM element WHERE owner = ? AND role = ?"
                            " AND role IN " INDEXED_ROLES " ORDER BY position LIMIT ?",
                            "isi", owner->id, role, (int64_t)MOST_QUERIED));
    struct element *first =
        children.count == MOST_QUERIED ? children.items[MOST_QUERIED - 1] : NULL;
    for (size_t i = children.count; i--; first = children.items[i])
        children.items[i]->next_in_role = first;
    arena_free(&arena);
    return first;
}

struct element *element_child(const struct element *element, const char *role)
{
    if (prepare_query(element, role))
        return query_role(element, role);
    struct element *child = element_first_child(element);
    for (int seen = 0; child && !element->has_role_index && seen < FEW_CHILDREN;
         seen++, child = child->next)
        if (str_equal(child->role, role))
            return child;
    const struct run *run = child ? map_get(index_roles(element), str_or(role, "")) : NULL;
    return run ? run->first : NULL;
}

struct element *element_next_in_role(const struct element *child)
{
    const struct element *owner = element_owner(child);
    /* query_role() may have stopped here. */
    if (owner && !owner->has_all_children && child->next_in_role == child)
        element_load_children(owner);
    if (owner && (!owner->has_all_children || owner->has_role_index))
        return child->next_in_role;
    struct element *next = child->next;
    for (int seen = 0; next && !(owner && seen == FEW_CHILDREN); seen++, next = next->next)
        if (str_equal(next->role, child->role))
            return next;
    return next && index_roles(owner) ? child->next_in_role : NULL;
}

struct elements element_children(struct arena *arena, const struct element *element,
                                 const char *role)
{
    struct elements children = {0};
    EACH_CHILD_IN(child, element, role)
        VECTOR_PUSH(arena, &children, child);
    return children;
}
