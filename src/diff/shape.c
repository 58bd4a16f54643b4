#include "diff/shape.h"

#include "ua/browse.h"

/* Makes a shape, and leaves its members for fill_pending(). */
static struct shape *add_shape(struct grammar *grammar, const struct ua_declarations *declarations)
{
    struct shape *shape = ARENA_NEW(grammar->match->arena, struct shape);
    shape->declarations = declarations;
    shape->size = NO_SIZE;
    VECTOR_PUSH(grammar->match->arena, &grammar->shapes, shape);
    return shape;
}

static struct shape *find_shape(struct grammar *grammar, const struct member *member,
                                const struct ua_node *type)
{
    const struct ua_declarations *declarations =
        ua_declarations_at(grammar->match->versions[grammar->side].space,
                           member && member->is_named ? member->declaration : NULL, type);
    /* Most nodes are leaves, and one shape does for them all. */
    int64_t key = declarations->count ? (intptr_t)declarations : 0;
    struct shape *shape = map_get_id(&grammar->by_declarations, key);
    if (!shape) {
        shape = add_shape(grammar, declarations);
        map_put_id(grammar->match->arena, &grammar->by_declarations, key, shape);
    }
    return shape;
}

static bool is_among(struct ua_node *const *nodes, size_t count, const struct ua_node *node)
{
    for (size_t i = 0; i < count; i++)
        if (nodes[i] == node)
            return true;
    return false;
}

/* The types that a declaration's children are given. */
static const struct ua_nodes *stand_ins(struct grammar *grammar,
                                        const struct ua_declaration *declaration)
{
    struct arena *arena = grammar->match->arena;
    struct ua_node *declared = declaration->node->type;
    struct ua_nodes *types = map_get_id(&grammar->stand_ins, (intptr_t)declared);
    if (types)
        return types;
    types = ARENA_NEW(arena, struct ua_nodes);
    map_put_id(arena, &grammar->stand_ins, (intptr_t)declared, types);
    *types = ua_concrete_types(arena, declared);
    if (!types->count)
        VECTOR_PUSH(arena, types, declared);
    size_t defaults = types->count;
    VECTOR_EACH(type, &grammar->included) {
        struct ua_node child = {.node_class = declaration->node->node_class, .type = *type};
        if (declared && !is_among(types->items, defaults, *type) &&
            ua_fit(declaration, declaration->reference_type, &child) != UA_MISFIT_TYPE)
            VECTOR_PUSH(arena, types, *type);
    }
    return types;
}

static void add_option(struct grammar *grammar, struct shape *shape, struct member *member,
                       struct option option)
{
    struct arena *arena = grammar->match->arena;
    option.member = member;
    option.most = UINT32_MAX;
    option.shape = find_shape(grammar, member, option.type);
    member->options.items[member->options.count++] = option;
    struct shapes *users = &option.shape->users;
    if (!users->count || users->items[users->count - 1] != shape)
        VECTOR_PUSH(arena, users, shape);
}

static void add_options(struct grammar *grammar, struct shape *shape, struct member *member)
{
    const struct ua_node *node = member->node;
    const struct ua_nodes *types = stand_ins(grammar, member->declaration);
    member->options.items = arena_array(grammar->match->arena, types->count, sizeof(struct option));
    VECTOR_EACH(item, types) {
        struct ua_node *type = *item;
        struct option option = {.type = type, .is_subtyped = type && type->is_abstract};
        if (node->node_class == UA_VARIABLE) {
            /* A VariableType that stands in may narrow what its variables hold. */
            bool stands_in = type && type != node->type;
            bool by_type = stands_in && ua_is_subtype(type->data_type, node->data_type);
            bool by_rank = stands_in && ua_rank_fits(type->value_rank, node->value_rank);
            option.data_type = by_type ? type->data_type : node->data_type;
            option.value_rank = by_rank ? type->value_rank : node->value_rank;
        }
        add_option(grammar, shape, member, option);
    }
}

uint64_t option_hash(const struct option *option)
{
    const struct member *member = option->member;
    uint64_t facts[] = {member->node->node_class, (uintptr_t)option->type,
                        (uintptr_t)option->data_type, (uint64_t)option->value_rank};
    uint64_t hash = hash_bytes(facts, sizeof facts, 0);
    VECTOR_EACH(reference, &member->references)
        hash += hash_bytes(reference, sizeof *reference, 0);
    for (size_t i = 0; member->signature && i < LENGTH(member->signature->arguments); i++)
        VECTOR_EACH(argument, &member->signature->arguments[i])
            hash = hash_bytes(&argument->data_type, sizeof argument->data_type, hash);
    const char *text = member->signature ? member->signature->text : "";
    return hash_bytes(text, strlen(text), hash);
}

static void fill(struct grammar *grammar, struct shape *shape)
{
    struct arena *arena = grammar->match->arena;
    struct map children = {0};
    shape->items = arena_array(arena, shape->declarations->count, sizeof *shape->items);
    VECTOR_EACH(item, shape->declarations) {
        const struct ua_declaration *declaration = *item;
        if (declares_arguments(declaration))
            continue;
        enum ua_rule rule = declaration->node->rule;
        struct member *member = &shape->items[shape->count++];
        member->declaration = declaration;
        member->node = declaration->node;
        member->references = declared_references(arena, declaration);
        member->is_named = takes_its_name(rule);
        member->is_mandatory = ua_is_mandatory(rule);
        if (member->node->node_class == UA_METHOD)
            member->signature = signature_of(arena, declaration);
        add_options(grammar, shape, member);
        if (member->is_named)
            continue;
        VECTOR_PUSH(arena, &shape->placeholders, member);
        VECTOR_EACH(option, &member->options)
            option->is_repeat = !map_add_id(arena, &children, (int64_t)option_hash(option));
    }
}

static void fill_pending(struct grammar *grammar)
{
    while (grammar->filled < grammar->shapes.count) {
        struct shape *shape = grammar->shapes.items[grammar->filled++];
        if (shape->declarations)
            fill(grammar, shape);
    }
}

struct shape *shape_at(struct grammar *grammar, const struct member *member,
                       const struct ua_node *type)
{
    struct shape *shape = find_shape(grammar, member, type);
    fill_pending(grammar);
    return shape;
}

struct shape *shape_above(struct grammar *grammar, struct ua_node *type)
{
    struct arena *arena = grammar->match->arena;
    struct shape *shape = add_shape(grammar, NULL);
    struct member *member = shape->items = ARENA_NEW(arena, struct member);
    shape->count = 1;
    *member = (struct member){.node = type, .is_named = true, .is_mandatory = true};
    member->options.items = ARENA_NEW(arena, struct option);

    struct option option = {.is_subtyped = type->is_abstract, .value_rank = UA_SCALAR};
    if (type->node_class == UA_OBJECT_TYPE || type->node_class == UA_VARIABLE_TYPE)
        option.type = type;
    if (type->node_class == UA_VARIABLE_TYPE) {
        option.data_type = type->data_type;
        option.value_rank = type->value_rank;
    } else if (type->node_class == UA_DATA_TYPE) {
        option.data_type = type;
    }
    /* A type that is abstract in both versions is judged by what it asks of its subtypes. */
    if (!type->is_abstract || match_twin(grammar->match, grammar->side, type)->is_abstract)
        add_option(grammar, shape, member, option);
    fill_pending(grammar);
    return shape;
}

struct member *shape_member(struct arena *arena, struct shape *shape, struct ua_name name,
                            size_t guess)
{
    if (guess < shape->count && ua_name_equal(shape->items[guess].node->name, name))
        return &shape->items[guess];
    if (!shape->by_name.count)
        VECTOR_EACH(member, shape)
            map_put_id(arena, &shape->by_name, ua_name_key(member->node->name), member);
    return map_get_id(&shape->by_name, ua_name_key(name));
}
