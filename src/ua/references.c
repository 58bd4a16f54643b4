#include "ua/browse.h"

static const struct {
    const char *name;
    enum ua_standard number;
} rules[] = {
    [UA_NO_RULE] = {"None", UA_NOT_STANDARD},
    [UA_MANDATORY] = {"Mandatory", UA_MANDATORY_RULE},
    [UA_OPTIONAL] = {"Optional", UA_OPTIONAL_RULE},
    [UA_MANDATORY_PLACEHOLDER] = {"MandatoryPlaceholder", UA_MANDATORY_PLACEHOLDER_RULE},
    [UA_OPTIONAL_PLACEHOLDER] = {"OptionalPlaceholder", UA_OPTIONAL_PLACEHOLDER_RULE},
    [UA_EXPOSES_ITS_ARRAY] = {"ExposesItsArray", UA_EXPOSES_ITS_ARRAY_RULE},
    [UA_OTHER_RULE] = {"Other", UA_NOT_STANDARD},
};

const char *ua_rule_name(enum ua_rule rule)
{
    return rules[rule].name;
}

enum ua_standard ua_rule_number(enum ua_rule rule)
{
    return rules[rule].number;
}

static enum ua_rule rule_of(const struct ua_node *node)
{
    enum ua_rule rule = UA_MANDATORY;
    while (rule < UA_OTHER_RULE && rules[rule].number != ua_number(node))
        rule++;
    return rule;
}

/* Goes round both rings at once, so that the shorter one sets the cost. */
struct ua_reference *ua_find_reference(const struct ua_node *source, const struct ua_node *type,
                                       const struct ua_node *target)
{
    struct ua_reference *forward = source->last_forward, *inverse = target->last_inverse;
    if (!forward || !inverse)
        return NULL;
    do {
        if (forward->target == target && forward->type == type)
            return forward;
        if (inverse->source == source && inverse->type == type)
            return inverse;
        forward = forward->next_forward;
        inverse = inverse->next_inverse;
    } while (forward != source->last_forward && inverse != target->last_inverse);
    return NULL;
}

/* What declarations.c remembers of a node no longer holds. */
static void forget_walk(struct ua_space *space, struct ua_node *node)
{
    if (!node->walked)
        return;
    node->walked = false;
    map_put_id(&space->arena, &space->members, (intptr_t)node, NULL);
    space->in_force = (struct map){0};
}

static void note_meaning(struct ua_space *space, const struct ua_reference *reference)
{
    struct ua_node *source = reference->source, *target = reference->target;
    enum ua_standard type = ua_number(reference->type);
    forget_walk(space, type == UA_HAS_SUBTYPE ? target : source);
    if (type == UA_HAS_TYPE_DEFINITION && !source->type) {
        source->type = target;
    } else if (type == UA_HAS_MODELLING_RULE && !source->rule) {
        source->rule = rule_of(target);
    } else if (type == UA_HAS_SUBTYPE) {
        source->has_subtypes = true;
        if (!target->supertype && !(target->has_subtypes && ua_is_subtype(source, target))) {
            bool is_made = source->node_class && source->id.ns && !source->document;
            target->supertype = source;
            target->shortcut = is_made && source->shortcut ? source->shortcut : source;
        }
    }
}

void ua_shorten_lines(struct ua_space *space, const struct ua_document *document)
{
    struct ua_nodes nodes = ua_document_nodes(space, document);
    VECTOR_EACH(node, &nodes) {
        struct ua_node *end = (*node)->shortcut;
        while (end && end->shortcut && end->document == document && !ua_number(end))
            end = end->shortcut;
        for (struct ua_node *type = *node, *next; type->shortcut != end; type = next) {
            next = type->shortcut;
            type->shortcut = end;
        }
    }
}

struct ua_reference *ua_link(struct ua_space *space, struct ua_node *source, struct ua_node *type,
                             struct ua_node *target)
{
    struct ua_reference *reference = ua_find_reference(source, type, target);
    if (reference)
        return reference;
    reference = ARENA_NEW(&space->arena, struct ua_reference);
    *reference = (struct ua_reference){.source = source, .type = type, .target = target};
    reference->next_forward = reference->next_inverse = reference;
    if (source->last_forward) {
        reference->next_forward = source->last_forward->next_forward;
        source->last_forward->next_forward = reference;
    }
    if (target->last_inverse) {
        reference->next_inverse = target->last_inverse->next_inverse;
        target->last_inverse->next_inverse = reference;
    }
    source->last_forward = target->last_inverse = reference;
    note_meaning(space, reference);
    return reference;
}

struct ua_reference *ua_refer(struct ua_space *space, struct ua_node *source, struct ua_node *type,
                              struct ua_node *target)
{
    struct ua_reference *reference = ua_link(space, source, type, target);
    bool one_way =
        ua_number(type) == UA_HAS_TYPE_DEFINITION || ua_number(type) == UA_HAS_MODELLING_RULE;
    reference->at_source |= !source->document;
    reference->at_target |= !target->document && !one_way;
    return reference;
}
