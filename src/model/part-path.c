#include "model/part-path.h"

#include "base/buffer.h"
#include "model/edit.h"
#include "model/name.h"
#include "model/path-values.h"
#include "model/stereotype.h"

struct element *path_target(const struct part_path *path)
{
    return path->parts.count ? path->parts.items[path->parts.count - 1] : path->root;
}

struct element *path_block(const struct part_path *path)
{
    struct element *target = path_target(path);
    return uml_is(target, "Property") ? uml_type(target) : target;
}

bool path_passes(const struct part_path *path, const struct element *block)
{
    VECTOR_EACH(part, &path->parts)
        if (block && uml_type(*part) == block)
            return true;
    return path->root == block;
}

struct part_path path_copy(struct arena *arena, const struct part_path *path)
{
    struct part_path copy = {.root = path->root};
    VECTOR_EACH(part, &path->parts)
        VECTOR_PUSH(arena, &copy.parts, *part);
    return copy;
}

struct part_path path_extend(struct arena *arena, const struct part_path *path,
                             struct element *part)
{
    struct part_path longer = path_copy(arena, path);
    VECTOR_PUSH(arena, &longer.parts, part);
    return longer;
}

struct part_path path_from_block(struct arena *arena, const struct part_path *path)
{
    if (path->parts.count || !uml_is(path->root, "Property"))
        return *path;
    return path_extend(arena, &(struct part_path){.root = element_owner(path->root)}, path->root);
}

const char *path_text(struct arena *arena, const struct part_path *path)
{
    struct buffer text = {.arena = arena};
    buffer_add(&text, name_shortest(arena, path->root));
    VECTOR_EACH(part, &path->parts)
        buffer_join(&text, ".", name_of_part(*part));
    return buffer_text(&text);
}

struct element *path_holder(const struct part_path *path, bool create)
{
    const struct elements *parts = &path->parts;
    if (!parts->count || (parts->count == 1 && parts->items[0]->owner_id == path->root->id))
        return path_target(path);
    struct element *values = path_values_find(path->root, parts->items, parts->count, true);
    if (values || !create)
        return values;
    values = uml_create(path->root, PATH_VALUES_ROLE, PATH_VALUES_KIND, NULL);
    VECTOR_EACH(part, parts)
        element_add_ref(values, "path", *part);
    return values;
}

void path_prune(struct element *holder)
{
    if (str_equal(holder->role, PATH_VALUES_ROLE) && !element_first_child(holder))
        element_delete(holder);
}

/* The nearest namesake that `part` stands for, in a lineage of its owner. */
static struct element *namesake_in(struct arena *arena, const struct elements *lineage,
                                   const struct element *part)
{
    for (size_t i = 1; i < lineage->count; i++) {
        struct elements namesakes = store_named(arena, part->store, lineage->items[i], part->name);
        VECTOR_EACH(other, &namesakes)
            if (uml_is(*other, "Property") && part_stands_for(part, *other))
                return *other;
    }
    return NULL;
}

/* The inherited part that `part` stands for, or NULL. */
static struct element *redefined_by(struct arena *arena, const struct element *part)
{
    const struct element *owner = element_owner(part);
    if (element_ref(part, "redefinedProperty") || str_empty(part->name) ||
        !element_child(owner, "generalization"))
        return element_ref(part, "redefinedProperty");
    /* To look nearby first spares tracing a long line. */
    struct elements lineage = uml_lineage_up_to(arena, owner, UML_SHORT_LINEAGE);
    struct element *namesake = namesake_in(arena, &lineage, part);
    if (namesake || lineage.count < UML_SHORT_LINEAGE)
        return namesake;
    lineage = uml_member_owners(arena, owner);
    return namesake_in(arena, &lineage, part);
}

static void path_topics(const struct element *block, struct topics *topics)
{
    if (element_child(block, PATH_VALUES_ROLE))
        topics_add(topics, (uint64_t)block->id);
}

static void value_topics(const struct element *type, struct topics *topics)
{
    enum { DEFAULT = 0 }; /* one that has no text hides none */
    stereotype_topics(type, topics);
    if (element_child(type, "defaultValue"))
        topics_add(topics, uml_default(type) ? DEFAULT : (uint64_t)type->id);
}

static bool has_values(struct arena *arena, const struct element *part)
{
    struct topics topics = {.arena = arena};
    value_topics(part, &topics);
    return topics.count > 0;
}

/* The nearest that has values of the parts that `part` redefines, or NULL. Those on the way get a
 * note of the answer, so that a line of redefinitions is followed once. */
static struct element *next_holder(struct arena *arena, const struct element *part)
{
    static const char key;
    struct element *next = redefined_by(arena, part), **answer = NULL;
    while (next && !has_values(arena, next)) {
        struct store_notes *notes = store_notes(part->store, (uintptr_t)&key);
        struct element **known = id_map_get(&notes->by_element, next->id);
        if (known) {
            next = *known; /* still NULL where a cycle closes */
            break;
        }
        answer = answer ? answer : ARENA_NEW(&notes->arena, struct element *);
        id_map_put(&notes->arena, &notes->by_element, next->id, answer);
        next = redefined_by(arena, next);
    }
    if (answer)
        *answer = next;
    return next;
}

struct elements path_holders(struct arena *arena, const struct part_path *path)
{
    struct elements holders = {0};
    const struct elements *parts = &path->parts;
    const struct element *block = path->root;
    for (size_t i = 0; i < parts->count; block = uml_type(parts->items[i++])) {
        struct elements lineage = uml_sparse_lineage(arena, block, path_topics);
        bool may_inherit = parts->count - i > 1 || element_child(block, "generalization");
        VECTOR_EACH(owner, &lineage) {
            struct element *values =
                path_values_find(*owner, parts->items + i, parts->count - i, true);
            if (!values && may_inherit)
                values = path_values_find(*owner, parts->items + i, parts->count - i, false);
            if (values)
                VECTOR_PUSH(arena, &holders, values);
        }
    }
    struct element *target = path_target(path);
    if (uml_is(target, "Property")) {
        struct map seen = {0};
        VECTOR_PUSH(arena, &holders, target);
        for (struct element *part = next_holder(arena, target);
             part && part != target && map_add_id(arena, &seen, part->id);
             part = next_holder(arena, part))
            VECTOR_PUSH(arena, &holders, part);
        target = uml_type(target);
    }
    struct elements lineage = uml_sparse_lineage(arena, target, value_topics);
    VECTOR_EACH(type, &lineage)
        VECTOR_PUSH(arena, &holders, *type);
    return holders;
}

const char *path_default(struct arena *arena, const struct part_path *path)
{
    struct elements holders = path_holders(arena, path);
    VECTOR_EACH(holder, &holders)
        if (uml_default(*holder))
            return uml_default(*holder);
    return NULL;
}

struct part_path path_of_values(struct arena *arena, const struct element *values)
{
    return (struct part_path){element_owner(values), element_refs(arena, values, "path")};
}

bool path_is_whole(const struct part_path *path)
{
    const struct element *block = path->root;
    VECTOR_EACH(part, &path->parts) {
        if (!uml_conforms(block, element_owner(*part)))
            return false;
        block = uml_type(*part);
    }
    return true;
}
