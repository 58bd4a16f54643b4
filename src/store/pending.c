/* Finding elements among the changes that have not been written. The first searches go through them
 * all; later ones use an index, which costs as much as those did. */
#include "store/internal.h"

enum { SCANS_BEFORE_INDEX = 32 };

struct entry {
    struct element *element;
    const struct entry *next;
};

/* Different searches may share a key, which only gives them more to reject. */
static int64_t key_of(const char *text, int64_t id)
{
    return (int64_t)hash_string(text, (uint64_t)id);
}

static void enter(struct pending *pending, int64_t key, struct element *element)
{
    struct entry *entry = ARENA_NEW(&pending->arena, struct entry);
    *entry = (struct entry){element, map_get_id(&pending->index, key)};
    map_put_id(&pending->arena, &pending->index, key, entry);
}

/* A target is negated, to tell it from an owner. What no longer holds of an element stays. */
static void index_element(struct pending *pending, struct element *element)
{
    if (element->name) {
        enter(pending, key_of(element->name, 0), element);
        enter(pending, key_of(element->name, element->owner_id), element);
    }
    if (element->key)
        enter(pending, key_of(element->key, 0), element);
    EACH_FEATURE(feature, element) {
        if (feature->text)
            continue;
        enter(pending, key_of(NULL, -feature->target), element);
        enter(pending, key_of(feature->name, -feature->target), element);
    }
    element->is_indexed = true;
}

static int64_t key_of_wanted(const struct wanted *wanted)
{
    if (wanted->target)
        return key_of(wanted->feature, -wanted->target->id);
    return key_of(str_or(wanted->name, wanted->key), wanted->owner ? wanted->owner->id : 0);
}

struct elements pending_candidates(struct arena *arena, struct cache *cache,
                                   const struct wanted *wanted)
{
    struct pending *pending = &cache->pending;
    if (!cache->dirty.count || wanted->like || ++pending->scans <= SCANS_BEFORE_INDEX)
        return cache->dirty;
    while (pending->changed.count)
        index_element(pending, pending->changed.items[--pending->changed.count]);
    while (pending->indexed < cache->dirty.count)
        index_element(pending, cache->dirty.items[pending->indexed++]);

    struct elements candidates = {0};
    const struct entry *entry = map_get_id(&pending->index, key_of_wanted(wanted));
    for (; entry; entry = entry->next)
        VECTOR_PUSH(arena, &candidates, entry->element);
    return candidates;
}

void pending_note_change(struct cache *cache, struct element *element)
{
    element->is_indexed = false;
    VECTOR_PUSH(&cache->pending.arena, &cache->pending.changed, element);
}

void pending_forget(struct cache *cache)
{
    arena_free(&cache->pending.arena);
    cache->pending = (struct pending){0};
}
