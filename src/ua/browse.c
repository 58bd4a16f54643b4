#include "ua/browse.h"

enum { PATH_LENGTH = 12 };

bool ua_is_subtype(const struct ua_node *type, const struct ua_node *ancestor)
{
    bool is_read = ancestor && ancestor->document;
    while (type && type != ancestor)
        type = is_read && type->document != ancestor->document ? type->shortcut : type->supertype;
    return type != NULL;
}

bool ua_is_a(const struct ua_node *type, enum ua_standard ancestor)
{
    while (type && ua_number(type) != ancestor)
        type = type->shortcut;
    return type != NULL;
}

/* The common types are known by number, which also serves a space without the base model. */
bool ua_is_child_reference(const struct ua_reference *reference)
{
    for (const struct ua_node *type = reference->type; type; type = type->supertype)
        switch (ua_number(type)) {
        case UA_HAS_COMPONENT:
        case UA_HAS_PROPERTY:
        case UA_ORGANIZES:
        case UA_HAS_ORDERED_COMPONENT:
        case UA_HAS_ADD_IN:
        case UA_HIERARCHICAL_REFERENCES:
            return true;
        case UA_HAS_SUBTYPE:
        case UA_HAS_TYPE_DEFINITION:
        case UA_HAS_MODELLING_RULE:
            return false;
        default:
            break;
        }
    return false;
}

bool ua_rank_fits(int32_t rank, int32_t declared)
{
    return rank == declared || declared == UA_ANY_RANK || (declared == UA_ANY_ARRAY && rank > 0) ||
           (declared == UA_SCALAR_OR_ARRAY && (rank == UA_SCALAR || rank == UA_ARRAY));
}

struct ua_node *ua_source(const struct ua_node *target, enum ua_standard reference_type)
{
    if (!target)
        return NULL;
    UA_EACH_INVERSE(reference, target)
        if (ua_is_a(reference->type, reference_type))
            return reference->source;
    return NULL;
}

static struct ua_node *find_child(const struct ua_node *node, const char *name, const uint32_t *ns)
{
    if (!node)
        return NULL;
    UA_EACH_FORWARD(reference, node) {
        struct ua_node *child = reference->target;
        if ((!ns || child->name.ns == *ns) && str_equal(child->name.text, name) &&
            ua_is_child_reference(reference))
            return child;
    }
    return NULL;
}

struct ua_node *ua_child(const struct ua_node *node, struct ua_name name)
{
    return find_child(node, name.text, &name.ns);
}

struct ua_node *ua_child_named(const struct ua_node *node, const char *name)
{
    return find_child(node, name, NULL);
}

struct ua_node *ua_parent(const struct ua_node *node)
{
    struct ua_node *first = NULL, *owner = NULL;
    if (!node || ua_is_type(node))
        return NULL;
    UA_EACH_INVERSE(reference, node) {
        if (!ua_is_child_reference(reference))
            continue;
        if (reference->source == node->parent)
            return node->parent;
        if (!owner && ua_is_a(reference->type, UA_AGGREGATES))
            owner = reference->source;
        if (!first)
            first = reference->source;
    }
    return owner ? owner : first;
}

struct ua_nodes ua_concrete_types(struct arena *arena, struct ua_node *type)
{
    struct ua_nodes queue = {0}, concrete = {0};
    if (type)
        VECTOR_PUSH(arena, &queue, type);
    for (size_t i = 0; i < queue.count; i++) {
        struct ua_node *next = queue.items[i];
        if (!next->is_abstract) {
            if (ua_is_type(next))
                VECTOR_PUSH(arena, &concrete, next);
            continue;
        }
        UA_EACH_FORWARD(reference, next)
            if (ua_number(reference->type) == UA_HAS_SUBTYPE &&
                reference->target->supertype == next)
                VECTOR_PUSH(arena, &queue, reference->target);
    }
    return concrete;
}

const char *ua_label(struct arena *arena, const struct ua_node *node)
{
    if (!node)
        return "nothing";
    return *node->name.text ? node->name.text : ua_id_text(arena, node->id);
}

const char *ua_path(struct arena *arena, const struct ua_node *node)
{
    const char *path = ua_label(arena, node);
    const struct ua_node *above = ua_parent(node);
    for (int length = 1; above && above->node_class; above = ua_parent(above), length++) {
        if (above == node || ua_number(above) == UA_OBJECTS_FOLDER ||
            ua_number(above) == UA_ROOT_FOLDER)
            break;
        if (length == PATH_LENGTH)
            return arena_printf(arena, ".../%s", path);
        path = arena_printf(arena, "%s/%s", ua_label(arena, above), path);
    }
    return path;
}

const char *ua_id_in(struct arena *arena, const struct ua_space *space,
                     const struct ua_document *document, struct ua_id id)
{
    if (!document || !id.ns)
        return ua_id_text(arena, id);
    const struct ua_namespace *entry = space->namespaces.items[id.ns];
    id.ns = entry->undeclared ? entry->undeclared : ua_file_index(document, id.ns);
    const char *text = ua_id_text(arena, id);
    return id.ns ? text : arena_printf(arena, "nsu=%s;%s", entry->uri, text);
}
