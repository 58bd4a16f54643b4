#include "model/own-block.h"

#include "base/buffer.h"
#include "model/name.h"
#include "model/uml.h"

bool part_has_own_block(const struct element *part)
{
    const struct element *block = uml_type(part);
    return block && block->owner_id == part->owner_id && str_equal(block->name, part->name);
}

static struct element *part_of(struct arena *arena, const struct element *block)
{
    if (!str_equal(block->role, "nestedClassifier"))
        return NULL;
    struct elements typed = element_referrers(arena, block, "type");
    VECTOR_EACH(part, &typed)
        if (part_has_own_block(*part))
            return *part;
    return NULL;
}

static struct part_path from_outermost(struct arena *arena, const struct part_path *path)
{
    struct part_path inner = path_from_block(arena, path), outer = {.root = inner.root};
    struct elements upward = {0};
    for (struct element *part; (part = part_of(arena, outer.root));
         outer.root = element_owner(part))
        VECTOR_PUSH(arena, &upward, part);
    while (upward.count)
        VECTOR_PUSH(arena, &outer.parts, upward.items[--upward.count]);
    VECTOR_EACH(part, &inner.parts)
        VECTOR_PUSH(arena, &outer.parts, *part);
    return outer;
}

static void enter_first_part(struct part_path *path)
{
    path->root = uml_type(*path->parts.items++);
    path->parts.capacity = --path->parts.count;
}

void paths_meet(struct arena *arena, struct part_path *from, struct part_path *to)
{
    struct part_path a = from_outermost(arena, from), b = from_outermost(arena, to);
    if (a.root != b.root)
        return;
    /* An inherited part's block is shared with all else that inherits it. */
    while (a.parts.count > 1 && b.parts.count > 1 && a.parts.items[0] == b.parts.items[0] &&
           a.parts.items[0]->owner_id == a.root->id && part_has_own_block(a.parts.items[0])) {
        enter_first_part(&a);
        enter_first_part(&b);
    }
    *from = a;
    *to = b;
}

/* By names, which a redefinition keeps. */
static struct strings end_names(struct arena *arena, const struct element *connector)
{
    struct strings ends = {0};
    EACH_CHILD_IN(end, connector, "end") {
        struct elements path = uml_end_path(arena, end);
        struct buffer names = {.arena = arena};
        VECTOR_EACH(part, &path)
            buffer_join(&names, "\n", name_of_part(*part));
        VECTOR_PUSH(arena, &ends, buffer_text(&names));
    }
    VECTOR_SORT(&ends, str_compare);
    return ends;
}

void connector_redefine_inherited(struct element *connector)
{
    struct arena arena = {0};
    struct strings own = end_names(&arena, connector);
    struct elements lineage = uml_lineage(&arena, element_owner(connector));
    const struct element *inherited = NULL;
    for (size_t i = 1; i < lineage.count && !inherited && own.count == 2; i++) {
        EACH_CHILD_IN(other, lineage.items[i], "ownedConnector") {
            struct strings ends = end_names(&arena, other);
            if (ends.count == 2 && str_equal(ends.items[0], own.items[0]) &&
                str_equal(ends.items[1], own.items[1]))
                inherited = other;
        }
    }
    element_add_ref(connector, "redefinedConnector", inherited);
    arena_free(&arena);
}
