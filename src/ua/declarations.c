#include "ua/declarations.h"

#include "ua/browse.h"

struct references {
    VECTOR(const struct ua_reference *);
};

/* A node's forward references but HasSubtype, of which BaseObjectType may have a million. */
static const struct references *own_references(struct ua_space *space, struct ua_node *owner)
{
    struct references *list = map_get_id(&space->members, (intptr_t)owner);
    if (list)
        return list;
    list = ARENA_NEW(&space->arena, struct references);
    UA_EACH_FORWARD(reference, owner)
        if (ua_number(reference->type) != UA_HAS_SUBTYPE)
            VECTOR_PUSH(&space->arena, list, reference);
    map_put_id(&space->arena, &space->members, (intptr_t)owner, list);
    owner->walked = true;
    return list;
}

/* The one declaration with these members. */
static const struct ua_declaration *intern(struct ua_space *space, struct ua_declaration wanted)
{
    int64_t key = ua_pair_key(wanted.node, wanted.overrides);
    wanted.variant = map_get_id(&space->declarations, key);
    for (const struct ua_declaration *known = wanted.variant; known; known = known->variant)
        if (known->node == wanted.node && known->overrides == wanted.overrides &&
            known->owner == wanted.owner && known->reference_type == wanted.reference_type)
            return known;
    struct ua_declaration *declaration = ARENA_NEW(&space->arena, struct ua_declaration);
    *declaration = wanted;
    map_put_id(&space->arena, &space->declarations, key, declaration);
    return declaration;
}

/* The nodes that declare, nearest first. */
struct owners {
    struct arena arena;
    struct ua_nodes nodes;
    struct map seen, laid;
};

/* Lays what `owner` declares over the list. No node enters a chain twice, which keeps chains finite
 * when declarations contain each other. */
static void overlay(struct ua_space *space, struct ua_declarations *list, struct owners *owners,
                    struct ua_node *owner)
{
    const struct references *references = own_references(space, owner);
    VECTOR_EACH(item, references) {
        struct ua_node *child = (*item)->target;
        if (!ua_is_child_reference(*item))
            continue;
        child->walked = true;
        if (!child->rule || !child->node_class || ua_is_type(child))
            continue;
        int64_t key = ua_name_key(child->name);
        size_t *position = map_get_id(&list->positions, key);
        if (!position) {
            position = ARENA_NEW(&space->arena, size_t);
            *position = list->count;
            map_put_id(&space->arena, &list->positions, key, position);
            VECTOR_PUSH(&space->arena, list, NULL);
        }
        const struct ua_declaration *farther = list->items[*position];
        if (!(farther && farther->owner == owner) &&
            map_add_id(&owners->arena, &owners->laid, (intptr_t)child))
            list->items[*position] =
                intern(space, (struct ua_declaration){child, owner, (*item)->type, farther, NULL});
    }
}

static void add_line(struct owners *owners, struct ua_node *type)
{
    for (; type && map_add_id(&owners->arena, &owners->seen, (intptr_t)type);
         type = type->supertype)
        VECTOR_PUSH(&owners->arena, &owners->nodes, type);
}

/* Adds the interfaces of the owners, and theirs. */
static void add_interfaces(struct ua_space *space, struct owners *owners)
{
    for (size_t i = 0; i < owners->nodes.count; i++) {
        const struct references *references = own_references(space, owners->nodes.items[i]);
        VECTOR_EACH(reference, references)
            if (ua_is_a((*reference)->type, UA_HAS_INTERFACE))
                add_line(owners, (*reference)->target);
    }
}

bool ua_adds_members(struct ua_node *declaration)
{
    declaration->walked = true;
    if (ua_is_placeholder(declaration->rule) && declaration->node_class != UA_METHOD)
        return false;
    UA_EACH_FORWARD(reference, declaration)
        if (ua_is_child_reference(reference) || ua_is_a(reference->type, UA_HAS_INTERFACE))
            return true;
    return false;
}

static const struct ua_declarations *walk(struct ua_space *space,
                                          const struct ua_declaration *filled, struct ua_node *type)
{
    struct owners owners = {0};
    for (const struct ua_declaration *link = filled; link; link = link->overrides)
        if (ua_adds_members(link->node))
            VECTOR_PUSH(&owners.arena, &owners.nodes, link->node);
    if (filled && !owners.nodes.count)
        return ua_declarations(space, type);
    add_line(&owners, type);
    add_interfaces(space, &owners);
    struct ua_declarations *list = ARENA_NEW(&space->arena, struct ua_declarations);
    for (size_t i = owners.nodes.count; i--;)
        overlay(space, list, &owners, owners.nodes.items[i]);
    arena_free(&owners.arena);
    return list;
}

const struct ua_declarations *ua_declarations_at(struct ua_space *space,
                                                 const struct ua_declaration *filled,
                                                 const struct ua_node *type)
{
    if (!type && filled)
        type = filled->node->type;
    int64_t key = ua_pair_key(filled, type);
    const struct ua_declarations *list = map_get_id(&space->in_force, key);
    if (!list) {
        /* The node belongs to the space, which the caller lets us change. */
        list = walk(space, filled, (struct ua_node *)type);
        map_put_id(&space->arena, &space->in_force, key, list);
    }
    return list;
}

const struct ua_declarations *ua_declarations(struct ua_space *space, const struct ua_node *type)
{
    return ua_declarations_at(space, NULL, type);
}

const struct ua_declaration *ua_declaration_find(const struct ua_declarations *declarations,
                                                 struct ua_name name)
{
    const size_t *position = map_get_id(&declarations->positions, ua_name_key(name));
    return position ? declarations->items[*position] : NULL;
}

const struct ua_declaration *ua_declaration_named(const struct ua_declarations *declarations,
                                                  const char *name)
{
    for (size_t i = declarations->count; i--;)
        if (str_equal(declarations->items[i]->node->name.text, name))
            return declarations->items[i];
    return NULL;
}

static bool has_interface(const struct ua_node *node, const struct ua_node *interface)
{
    UA_EACH_FORWARD(reference, node)
        if (ua_is_a(reference->type, UA_HAS_INTERFACE) &&
            ua_is_subtype(reference->target, interface))
            return true;
    return false;
}

static bool type_fits(const struct ua_node *child, const struct ua_node *declared)
{
    if (!declared || ua_is_subtype(child->type, declared))
        return true;
    if (!ua_is_a(declared, UA_BASE_INTERFACE_TYPE))
        return false;
    for (const struct ua_node *type = child->type; type && type->supertype; type = type->supertype)
        if (has_interface(type, declared))
            return true;
    return has_interface(child, declared);
}

enum ua_misfit ua_fit(const struct ua_declaration *declaration,
                      const struct ua_node *reference_type, const struct ua_node *child)
{
    const struct ua_node *declared = declaration->node;
    if (child->node_class != declared->node_class)
        return UA_MISFIT_CLASS;
    if (!type_fits(child, declared->type))
        return UA_MISFIT_TYPE;
    if (!ua_is_subtype(reference_type, declaration->reference_type))
        return UA_MISFIT_REFERENCE;
    if (child->node_class != UA_VARIABLE)
        return UA_FITS;
    if (!ua_is_subtype(child->data_type, declared->data_type))
        return UA_MISFIT_DATA_TYPE;
    return ua_rank_fits(child->value_rank, declared->value_rank) ? UA_FITS : UA_MISFIT_VALUE_RANK;
}
