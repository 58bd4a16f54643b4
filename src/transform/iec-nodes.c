/* Making and finding the nodes of elements. */
#include "transform/iec-mapping.h"
#include "ua/browse.h"

enum ua_rule iec_rule_under(const struct ua_node *parent)
{
    return parent->rule || ua_is_type(parent) ? UA_MANDATORY : UA_NO_RULE;
}

struct ua_name iec_free_name(struct iec_mapping *mapping, const struct ua_node *parent,
                             const char *name)
{
    struct map *taken = map_get_id(&mapping->siblings, (intptr_t)parent);
    if (!taken) {
        taken = ARENA_NEW(mapping->arena, struct map);
        map_put_id(mapping->arena, &mapping->siblings, (intptr_t)parent, taken);
    }
    return (struct ua_name){mapping->maker.ns, map_add_distinct(mapping->arena, taken, name)};
}

void iec_adopt(struct iec_mapping *mapping, struct ua_node *node, const struct element *element)
{
    struct arena *arena = &mapping->space->arena;
    node->origin = element->id;
    node->at = ua_keep_place(mapping->space, element->at);
    node->description = arena_copy(arena, element_text(element, "Comment"));
    map_put_id(mapping->arena, &mapping->nodes, element->id, node);
}

struct ua_node *iec_node(const struct iec_mapping *mapping, const struct element *element)
{
    return element ? map_get_id(&mapping->nodes, element->id) : NULL;
}

static void set_texts(struct iec_mapping *mapping, const struct ua_node *node,
                      const struct element *element)
{
    UA_EACH_FORWARD(reference, node) {
        struct ua_node *member = reference->target;
        if (ua_number(reference->type) != UA_HAS_PROPERTY ||
            ua_number(member->data_type) != UA_STRING)
            continue;
        const char *text = str_equal(member->name.text, "Name")
                               ? element->name
                               : element_text(element, member->name.text);
        if (!text && iec_is(element, "Event") && str_equal(member->name.text, "Type"))
            text = "Event";
        member->value = ua_scalar(mapping->space, UA_STRING, str_or(text, ""));
    }
}

/* A pin whose parameter could not be read has no value, and must not get its type's instead. */
static void drop_overridden_values(const struct ua_nodes *nodes, size_t first)
{
    for (size_t i = first; i < nodes->count; i++)
        if (nodes->items[i]->fills && !nodes->items[i]->fills->node->value)
            nodes->items[i]->value = NULL;
}

struct ua_node *iec_add_object(struct iec_mapping *mapping, struct ua_node *parent,
                               struct ua_node *type, const struct element *element,
                               const char *name)
{
    if (!parent || mapping->has_failed)
        return NULL;
    bool is_top = ua_number(parent) == UA_OBJECTS_FOLDER;
    struct ua_request request = {
        .parent = parent,
        .reference_type = ua_standard(mapping->space, is_top ? UA_ORGANIZES : UA_HAS_COMPONENT),
        .name = iec_free_name(mapping, parent,
                              str_or(name, str_or(element->name, iec_simple_name(element->kind)))),
        .type = type,
        .origin = element->id,
        .at = element->at,
    };
    size_t first = mapping->space->nodes.count;
    mapping->maker.as_declarations = iec_rule_under(parent) == UA_MANDATORY;
    struct ua_node *node =
        progress_step(mapping->request->progress, "making nodes", first, 0, mapping->error)
            ? ua_instantiate(&mapping->maker, &request, mapping->error)
            : NULL;
    mapping->has_failed = !node;
    if (!node)
        return NULL;
    drop_overridden_values(&mapping->space->nodes, first);
    ua_set_rule(mapping->space, node, iec_rule_under(parent));
    iec_adopt(mapping, node, element);
    set_texts(mapping, node, element);
    return node;
}

struct ua_node *iec_member(const struct iec_mapping *mapping, const struct ua_node *node,
                           const char *name)
{
    return node ? ua_child(node, (struct ua_name){mapping->base_ns, name}) : NULL;
}

/* The result of a function has no name but the function's. */
const char *iec_pin_name(const struct element *pin)
{
    return str_or(pin->name, str_or(element_owner(pin)->name, "_"));
}

struct ua_node *iec_pin_node(const struct iec_mapping *mapping, const struct ua_node *holder,
                             const struct element *pin)
{
    const struct ua_node *list = iec_pin_list(pin) ? iec_member(mapping, holder, pin->role) : NULL;
    return list ? ua_child(list, (struct ua_name){mapping->maker.ns, iec_pin_name(pin)}) : NULL;
}

void iec_refer(struct iec_mapping *mapping, struct ua_node *source, const char *type,
               struct ua_node *target)
{
    if (source && target)
        ua_refer(mapping->space, source, iec_base(mapping, type), target);
}
