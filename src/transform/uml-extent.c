/* How many objects an instance holds, and whether that is within the limits. */
#include "transform/uml-mapping.h"

static bool lies_within(const struct object *object, const struct classifier *classifier)
{
    while (object && object->classifier != classifier)
        object = object->owner;
    return object != NULL;
}

int64_t extent_count(const struct object *object, const struct member *member)
{
    /* States and submachines refer to each other, so ua_complete() makes them. */
    if (member->kind == MEMBER_REFERENCE || member->is_vertex)
        return 0;
    if (member->rule == UA_MANDATORY)
        return 1;
    if (object->extent == EXTENT_DECLARED)
        return 0;
    if (member->rule == UA_MANDATORY_PLACEHOLDER)
        return member->bounds.lower ? member->bounds.lower : 1;
    return object->extent == EXTENT_ALL && member->bounds.upper &&
           !(member->classifier && lies_within(object, member->classifier));
}

static bool refuse(const struct object *object, struct error *error)
{
    const struct element *top = object_top_element(object);
    if (object->depth >= UA_DEPTH_LIMIT)
        return fail(error, top->at, "the parts of %s nest deeper than the limit of %d",
                    name_phrase(&error->arena, top), UA_DEPTH_LIMIT);
    return fail(error, top->at, "with %s, instances expand to more than the limit of %d nodes",
                name_phrase(&error->arena, top), UA_EXPANSION_LIMIT);
}

bool extent_has_room(const struct mapping *mapping, const struct object *owner, int64_t more,
                     struct error *error)
{
    return (owner->depth < UA_DEPTH_LIMIT && more <= UA_EXPANSION_LIMIT &&
            mapping->space->nodes.count <= mapping->node_limit) ||
           refuse(owner, error);
}

static size_t mandatory_members(struct ua_space *space, const struct stereotype *stereotype)
{
    size_t count = 0;
    VECTOR_EACH(member, ua_declarations(space, stereotype->type))
        count += (*member)->node->rule == UA_MANDATORY;
    return count;
}

/* The least number of nodes that its type puts below the object. Counting stops once it is more
 * than `room`. */
static size_t count_below(struct mapping *mapping, struct object *object, size_t room)
{
    struct classifier *classifier = object->classifier;
    if (!classifier || object->depth >= UA_DEPTH_LIMIT)
        return 0;
    size_t sum = 0;
    VECTOR_EACH(item, members_all(mapping, classifier)) {
        const struct member *member = *item;
        size_t count = (size_t)extent_count(object, member);
        if (count > room || sum > room)
            return room + 1;
        struct object child = {
            .owner = object,
            .classifier = member->kind == MEMBER_OBJECT ? member->classifier : NULL,
            .extent = object->extent,
            .depth = object->depth + 1,
        };
        sum += count ? count * (1 + count_below(mapping, &child, (room - sum) / count)) : 0;
    }
    /* The block's members may be those of its companion type. */
    size_t given = classifier->sort == SORT_STEREOTYPED
                       ? mandatory_members(mapping->space, classifier->stereotype)
                       : 0;
    return sum > given ? sum : given;
}

bool extent_fits(struct mapping *mapping, struct object *top, size_t *planned, struct error *error)
{
    size_t made = mapping->space->nodes.count + *planned;
    size_t room = made < mapping->node_limit ? mapping->node_limit - made : 0;
    size_t count = count_below(mapping, top, room);
    *planned += count;
    return count <= room || refuse(top, error);
}
