/* State machines (OPC 10000-16). States are members like any other; the rest is added here. */
#include "transform/uml-mapping.h"

#include "model/behavior.h"

static bool is_machine(const struct element *element)
{
    return uml_is(element, "StateMachine") || state_is_composite(element);
}

bool state_is_composite(const struct element *element)
{
    if (!str_equal(element->kind, "State") || element_feature(element, "submachine"))
        return false;
    EACH_CHILD(region, element)
        if (str_equal(region->kind, "Region") && element_child(region, "subvertex"))
            return true;
    return false;
}

/* The vertex that stands for `vertex` in `machine`: itself, or the state that holds it. */
static struct element *vertex_in(const struct element *machine, struct element *vertex)
{
    for (struct element *owner; (owner = element_owner(vertex)); vertex = owner)
        if (owner == machine ||
            (str_equal(owner->kind, "Region") && owner->owner_id == machine->id))
            return vertex;
    return NULL;
}

const struct element *transition_machine(const struct element *transition)
{
    const struct element *source = element_ref(transition, "source"),
                         *target = element_ref(transition, "target");
    const struct element *machine = element_owner(source && target ? source : transition);
    while (machine && !uml_is(machine, "StateMachine") &&
           !(is_machine(machine) && source && target != machine && element_within(target, machine)))
        machine = element_owner(machine);
    return element_within(transition, uml_enclosing(machine, "StateMachine"))
               ? machine
               : uml_enclosing(transition, "StateMachine");
}

struct elements machine_vertices(struct arena *arena, const struct element *machine)
{
    struct elements found = {0};
    EACH_CHILD(region, machine)
        if (str_equal(region->kind, "Region"))
            EACH_CHILD(child, region)
                if (uml_is(child, "Vertex"))
                    VECTOR_PUSH(arena, &found, child);
    EACH_CHILD(point, machine)
        if (str_equal(point->kind, "Pseudostate"))
            VECTOR_PUSH(arena, &found, point);
    return found;
}

static void add_number(struct ua_space *space, struct ua_node *node, const char *name,
                       uint32_t number)
{
    ua_add_property(space, node, (struct ua_name){0, name}, ua_standard(space, UA_UINT32),
                    ua_integer(space, UA_UINT32, number), UA_MANDATORY);
}

static struct ua_node *add_component(struct mapping *mapping, struct classifier *machine,
                                     const struct element *element, const char *name,
                                     enum ua_standard type)
{
    struct ua_space *space = mapping->space;
    const char *free_name = member_free_name(mapping, machine, name);
    if (free_name != name && str_equal(element->name, name))
        mapping_warn(mapping, element, "repeated-name",
                     "another member of its machine has its name, so it is called %s", free_name);
    struct ua_node *node = ua_add_child(space, machine->type, ua_standard(space, UA_HAS_COMPONENT),
                                        (struct ua_name){machine->type->id.ns, free_name},
                                        ua_standard(space, type), UA_MANDATORY);
    mapping_trace(mapping, node, element);
    return node;
}

static void add_guard(struct mapping *mapping, struct classifier *machine,
                      const struct element *transition, struct ua_node *node)
{
    struct ua_space *space = mapping->space;
    const struct element *guard = element_ref(transition, "guard");
    if (!guard)
        guard = element_child(transition, "guard");
    if (!guard)
        return;
    const char *text = uml_guard(transition);
    const struct ua_value *filter = text ? guard_filter(mapping, machine, guard, text) : NULL;
    const char *name = survey_name(mapping->arena, guard,
                                   arena_printf(mapping->arena, "%s_Guard", node->name.text));
    struct ua_node *variable =
        add_component(mapping, machine, guard, name,
                      filter ? UA_EXPRESSION_GUARD_VARIABLE_TYPE : UA_GUARD_VARIABLE_TYPE);
    variable->data_type = ua_standard(space, UA_LOCALIZED_TEXT);
    variable->value = text ? ua_scalar(space, UA_LOCALIZED_TEXT, text) : NULL;
    if (filter)
        ua_add_property(space, variable, (struct ua_name){0, "Expression"},
                        ua_standard(space, UA_CONTENT_FILTER), filter, UA_MANDATORY);
    ua_refer(space, node, ua_standard(space, UA_HAS_GUARD), variable);
}

static void add_causes(struct mapping *mapping, const struct element *transition,
                       struct ua_node *node)
{
    struct elements causes = uml_triggers(mapping->arena, transition);
    VECTOR_EACH(cause, &causes) {
        const struct member *method =
            member_for(survey_classifier(mapping, element_owner(*cause)), *cause);
        if (method && method->node)
            ua_refer(mapping->space, node, ua_standard(mapping->space, UA_HAS_CAUSE), method->node);
        else
            mapping_omit(mapping, "trigger");
    }
}

static const struct member *end_state(const struct classifier *machine, struct element *vertex)
{
    const struct member *state = NULL;
    for (const struct classifier *owner = machine; owner && !state; owner = owner->super)
        state = member_for(machine, vertex_in(owner->element, vertex));
    return state && state->kind == MEMBER_STATE ? state : NULL;
}

static void add_transition(struct mapping *mapping, struct classifier *machine,
                           const struct element *transition)
{
    struct ua_space *space = mapping->space;
    const struct member *from = end_state(machine, element_ref(transition, "source"));
    const struct member *to = end_state(machine, element_ref(transition, "target"));
    if (!from || !to) {
        mapping_warn(mapping, transition, "dangling-end",
                     "one of its ends is no state of its machine, so it is left out");
        return;
    }
    const char *name =
        survey_name(mapping->arena, transition,
                    arena_printf(mapping->arena, "%s_to_%s", from->name.text, to->name.text));
    struct ua_node *node = add_component(mapping, machine, transition, name, UA_TRANSITION_TYPE);
    add_number(space, node, "TransitionNumber", ++machine->last_transition);
    ua_refer(space, node, ua_standard(space, UA_FROM_STATE), from->node);
    ua_refer(space, node, ua_standard(space, UA_TO_STATE), to->node);
    if (!mapping->request->options.no_transition_events)
        ua_refer(space, node, ua_standard(space, UA_HAS_EFFECT),
                 ua_standard(space, UA_TRANSITION_EVENT_TYPE));
    add_causes(mapping, transition, node);
    add_guard(mapping, machine, transition, node);
}

struct ranked {
    size_t depth, position;
    struct element *transition;
};

static int compare_ranks(const void *a, const void *b)
{
    const struct ranked *x = a, *y = b;
    return x->depth != y->depth ? (x->depth > y->depth) - (x->depth < y->depth)
                                : (x->position > y->position) - (x->position < y->position);
}

/* Outer regions' transitions come first, whether a file has them before or after the states. */
static void order_transitions(struct arena *arena, struct elements *transitions)
{
    struct ranked *ranks = arena_array(arena, transitions->count, sizeof *ranks);
    for (size_t i = 0; i < transitions->count; i++) {
        ranks[i] = (struct ranked){.position = i, .transition = transitions->items[i]};
        for (const struct element *at = ranks[i].transition; at; at = element_owner(at))
            ranks[i].depth++;
    }
    vector_sort(ranks, transitions->count, sizeof *ranks, compare_ranks);
    for (size_t i = 0; i < transitions->count; i++)
        transitions->items[i] = ranks[i].transition;
}

void machine_wire(struct mapping *mapping, struct classifier *machine)
{
    struct ua_space *space = mapping->space;
    if (machine->super) {
        machine->last_state = machine->super->last_state;
        machine->last_transition = machine->super->last_transition;
    }
    VECTOR_EACH(item, &machine->members) {
        const struct member *member = *item;
        if (member->kind == MEMBER_STATE)
            add_number(space, member->node, "StateNumber", ++machine->last_state);
        else if (uml_is(member->element, "State"))
            ua_refer(space, member_for(machine, member->element)->node,
                     ua_standard(space, UA_HAS_SUB_STATE_MACHINE), member->node);
    }
    order_transitions(mapping->arena, &machine->transitions);
    VECTOR_EACH(transition, &machine->transitions)
        add_transition(mapping, machine, *transition);
}
