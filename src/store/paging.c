/* Going through a huge owner's children without loading them all. */
#include "store/internal.h"

/* Only ids: the rest of a row may be huge, and is often in the cache. */
#define SELECT_CHILDREN "SELECT id FROM element WHERE owner = ? AND "

#define COUNT_CHILDREN "SELECT count(*) FROM element WHERE owner = ? AND position BETWEEN ? AND ?"

/* Readies the database to be asked for the children; or else loads them all, and is false. */
static bool prepare_query(const struct element *owner)
{
    store_flush_if_writing(owner->store);
    if (!owner->has_all_children && !owner->store->cache.dirty.count)
        return true;
    element_first_child(owner);
    return false;
}

static struct element *beyond(const struct element *child, bool backwards)
{
    return backwards ? child->previous : child->next;
}

struct elements element_page(struct arena *arena, const struct element *owner,
                             const struct element *from, int limit)
{
    bool backwards = limit < 0;
    int64_t count = backwards ? -limit : limit;
    struct elements page = {0};
    if (prepare_query(owner)) {
        const char *sql = backwards ? SELECT_CHILDREN "position < ? ORDER BY position DESC LIMIT ?"
                                    : SELECT_CHILDREN "position > ? ORDER BY position LIMIT ?";
        int64_t end = backwards ? INT64_MAX : 0;
        sqlite3_stmt *row =
            db_query(owner->store, sql, "iii", owner->id, from ? from->position : end, count);
        while (db_next(owner->store, row)) {
            struct element *child = store_element(owner->store, sqlite3_column_int64(row, 0));
            if (child)
                VECTOR_PUSH(arena, &page, child);
        }
        return page;
    }
    struct element *end = backwards ? owner->last_child : owner->first_child;
    for (struct element *child = from ? beyond(from, backwards) : end; child && count--;
         child = beyond(child, backwards))
        VECTOR_PUSH(arena, &page, child);
    return page;
}

/* Passes over siblings in the child's role a stretch at a time, if the indexes can count them. */
static int64_t skip_in_role(const struct element *child, bool backwards)
{
    enum { STRETCH = 4096 };
    struct store *store = child->store;
    for (int64_t at = child->position;; at += backwards ? -STRETCH : STRETCH) {
        int64_t first = backwards ? at - STRETCH : at + 1, last = first + STRETCH - 1;
        int64_t alike = db_integer(
            store, db_query(store, COUNT_CHILDREN " AND role = ? AND role IN " INDEXED_ROLES,
                            "iiis", child->owner_id, first, last, child->role));
        if (!alike ||
            (alike < STRETCH && alike < db_integer(store, db_query(store, COUNT_CHILDREN, "iii",
                                                                   child->owner_id, first, last))))
            return at;
    }
}

static int64_t find_other_role(const struct element *child, bool backwards)
{
    struct store *store = child->store;
    if (prepare_query(element_owner(child))) {
        const char *sql =
            backwards ? SELECT_CHILDREN "position < ? AND role IS NOT ? ORDER BY position DESC"
                      : SELECT_CHILDREN "position > ? AND role IS NOT ? ORDER BY position";
        return db_integer(store, db_query(store, sql, "iis", child->owner_id,
                                          skip_in_role(child, backwards), child->role));
    }
    const struct element *other = child;
    while (other && str_equal(other->role, child->role))
        other = beyond(other, backwards);
    return other ? other->id : 0;
}

struct element *element_beyond_role(const struct element *child, bool backwards)
{
    static const char key;
    struct store_notes *notes = store_notes(child->store, (uintptr_t)&key);
    int64_t question = backwards ? -child->id : child->id;
    int64_t *answer = map_get_id(&notes->map, question);
    if (!answer) {
        map_put_id(&notes->arena, &notes->map, question,
                   answer = ARENA_NEW(&notes->arena, int64_t));
        *answer = find_other_role(child, backwards);
    }
    return store_element(child->store, *answer);
}
