/* Knowing the elements of an earlier derivation again in a fresh one. */
#include "model/name.h"
#include "model/stereotype.h"
#include "transform/merging.h"

struct queue {
    struct elements elements;
    size_t next;
};

/* Ways to know an element whose key has changed, as some tools change all IDs on each export and
 * many classes have none. Each gives a hash that two twins share, or 0 if it does not apply. */
typedef uint64_t way_to_know(const struct merge *merge, const struct element *element);

static uint64_t earlier_id(const struct merge *merge, int64_t id)
{
    return (uint64_t)(twin_of(merge, id) ? twin_of(merge, id)->id : id);
}

/* Of the name that it was derived with, whatever users call it. */
static uint64_t hash_name(const struct element *element)
{
    struct stamp now = merge_stamp(element);
    const char *stamp = str_or(element_text(element, STAMP), now.text);
    return hash_bytes(stamp, strnlen(stamp, HASH_LENGTH), hash_text(element->kind, 0));
}

static uint64_t by_name(const struct merge *merge, const struct element *element)
{
    uint64_t owner = earlier_id(merge, element->owner_id);
    if (str_in(element->kind, "Connector Realization"))
        return hash_text(name_label(merge->arena, element), owner);
    return hash_text(is_application(element) ? application_stereotype(element) : element->kind,
                     hash_name(element) + owner);
}

/* For a library, class or hierarchy that was renamed. */
static uint64_t by_members(const struct merge *merge, const struct element *element)
{
    uint64_t members = 0;
    if (str_equal(element->role, "packagedElement"))
        EACH_CHILD(child, element)
            members += child->name && derive_made(child) ? hash_name(child) : 0;
    return members ? hash_text(element->kind, members + earlier_id(merge, element->owner_id)) : 0;
}

/* For a connector that is in another block, since what it joins has moved. */
static uint64_t by_ends(const struct merge *merge, const struct element *element)
{
    uint64_t ends = 0;
    if (str_equal(element->kind, "Connector"))
        EACH_CHILD_IN(end, element, "end") {
            uint64_t hash = 0;
            EACH_FEATURE(step, end)
                hash += hash_text(step->name, earlier_id(merge, step->target));
            ends += hash_text(NULL, hash);
        }
    return ends;
}

static way_to_know *const ways[] = {by_name, by_members, by_ends};

static void add_spare(struct merge *merge, struct element *earlier, uint64_t hash)
{
    struct queue *queue = map_get_id(&merge->spares, (int64_t)hash);
    if (!queue)
        map_put_id(merge->arena, &merge->spares, (int64_t)hash,
                   queue = ARENA_NEW(merge->arena, struct queue));
    VECTOR_PUSH(merge->arena, &queue->elements, earlier);
}

static void join(struct merge *merge, const struct element *fresh, struct element *twin)
{
    if (twin && map_add_id(merge->arena, &merge->is_kept, twin->id))
        map_put_id(merge->arena, &merge->twin_of, fresh->id, twin);
}

static void pair_by(struct merge *merge, const struct element *fresh, way_to_know *way)
{
    uint64_t hash = twin_of(merge, fresh->id) || !is_merged(fresh) ? 0 : way(merge, fresh);
    struct queue *queue = hash ? map_get_id(&merge->spares, (int64_t)hash) : NULL;
    while (queue && queue->next < queue->elements.count && !twin_of(merge, fresh->id))
        join(merge, fresh, queue->elements.items[queue->next++]);
}

static void pair_below(struct merge *merge, const struct element *top)
{
    for (const struct element *owner = top; owner; owner = element_walk(owner, top)) {
        EACH_CHILD(child, owner)
            pair_by(merge, child, by_name);
        EACH_CHILD(child, owner)
            pair_by(merge, child, by_members);
    }
}

void merge_pair(struct merge *merge)
{
    struct map fresh_keys = {0};
    VECTOR_EACH(item, &merge->fresh)
        map_add(merge->arena, &fresh_keys, (*item)->key);
    VECTOR_EACH(item, &merge->earlier) {
        map_put(merge->arena, &merge->by_key, (*item)->key, *item);
        if (!map_get(&fresh_keys, (*item)->key))
            for (size_t i = 0; i < LENGTH(ways); i++)
                add_spare(merge, *item, ways[i](merge, *item));
    }
    VECTOR_EACH(item, &merge->fresh)
        join(merge, *item, map_get(&merge->by_key, (*item)->key));
    VECTOR_EACH(item, &merge->fresh)
        if (str_equal((*item)->kind, "Model"))
            pair_below(merge, *item);
    VECTOR_EACH(item, &merge->fresh)
        if (str_equal((*item)->kind, "Connector") && !twin_of(merge, (*item)->id)) {
            pair_by(merge, *item, by_ends);
            pair_below(merge, *item);
        }
}
