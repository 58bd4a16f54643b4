#include "model/activity.h"

#include "model/delete.h"
#include "model/document.h"
#include "model/edit.h"
#include "model/name.h"

#define PARAMETER "@parameter"

static bool goes_in(const struct element *parameter)
{
    return str_in(uml_direction(parameter), "in inout");
}

static bool comes_out(const struct element *parameter)
{
    return !str_equal(uml_direction(parameter), "in");
}

static void take_after(struct element *node, const struct element *parameter)
{
    const char *name = str_or(parameter->name, goes_in(parameter) ? NULL : "result");
    if (!str_equal(node->name, name))
        element_set_name(node, name);
    element_set_ref(node, "type", uml_type(parameter));
    if (uml_is(node, "Pin"))
        uml_set_multiplicity(node, uml_multiplicity(parameter));
}

/* Pins read from a file know their parameter only by position. */
static struct element *pin_for(const struct elements *pins, const struct element *parameter)
{
    VECTOR_EACH(pin, pins)
        if (element_ref(*pin, PARAMETER) == parameter)
            return *pin;
    VECTOR_EACH(pin, pins)
        if (!element_feature(*pin, PARAMETER))
            return *pin;
    return NULL;
}

static void follow_pins(struct arena *arena, struct element *action, const struct element *callee,
                        bool are_inputs)
{
    const char *role = are_inputs ? "argument" : "result";
    struct elements pins = element_children(arena, action, role), wanted = {0};
    EACH_CHILD_IN(parameter, callee, "ownedParameter") {
        if (!(are_inputs ? goes_in : comes_out)(parameter))
            continue;
        struct element *pin = pin_for(&pins, parameter);
        if (!pin)
            pin = uml_create(action, role, are_inputs ? "InputPin" : "OutputPin", parameter->name);
        element_set_ref(pin, PARAMETER, parameter);
        take_after(pin, parameter);
        VECTOR_PUSH(arena, &wanted, pin);
    }
    VECTOR_EACH(pin, &pins)
        if (!elements_contain(&wanted, *pin))
            model_delete(*pin, NULL);
    VECTOR_EACH(pin, &wanted)
        element_move(*pin, action, role);
}

static struct element *context_of(const struct element *action)
{
    struct element *owner = uml_enclosing(element_owner(activity_of(action)), "Class");
    while (uml_is(owner, "Behavior"))
        owner = uml_enclosing(element_owner(owner), "Class");
    return owner;
}

/* The block itself if it has the operation, else its one part that has. */
static const char *obvious_target(struct arena *arena, const struct element *action,
                                  const struct element *provider)
{
    const struct element *context = context_of(action), *found = NULL;
    if (context && uml_conforms(context, provider))
        return "self";
    struct elements properties = uml_members(arena, context, "Property");
    VECTOR_EACH(property, &properties) {
        if (!uml_conforms(uml_type(*property), provider))
            continue;
        if (found)
            return NULL;
        found = *property;
    }
    return found ? found->name : NULL;
}

static void put_pin_value(struct element *pin, const char *text)
{
    uml_set_body(pin, "value", "OpaqueExpression", text);
    element_set_kind(pin, text ? "ValuePin" : "InputPin");
}

static void follow_target(struct arena *arena, struct element *action)
{
    const struct element *provider = element_owner(element_ref(action, "operation"));
    struct element *pin = element_child(action, "target");
    if (pin && uml_type(pin) == provider)
        return;
    if (pin)
        model_delete(pin, NULL);
    if (!provider)
        return;
    pin = uml_create(action, "target", "InputPin", NULL);
    element_add_ref(pin, "type", provider);
    put_pin_value(pin, obvious_target(arena, action, provider));
}

static void follow_action(struct arena *arena, struct element *action)
{
    const struct element *callee = uml_declared_type(action);
    /* A call of something in an absent file keeps the pins that it came with. */
    if (uml_is(action, "CallAction") && (!callee || is_external(callee)))
        return;
    follow_target(arena, action);
    follow_pins(arena, action, callee, true);
    follow_pins(arena, action, callee, false);
    for (struct element *pin; callee && ((pin = element_child(action, "inputValue")) ||
                                         (pin = element_child(action, "outputValue")));)
        model_delete(pin, NULL);
}

static struct elements nodes_of(struct arena *arena, const struct element *parameter)
{
    struct elements nodes = {0};
    EACH_CHILD(node, element_owner(parameter))
        if (element_ref(node, "parameter") == parameter)
            VECTOR_PUSH(arena, &nodes, node);
    return nodes;
}

/* An inout parameter has two nodes, the first for the way in. */
static struct elements follow_nodes(struct arena *arena, const struct element *parameter)
{
    struct elements nodes = nodes_of(arena, parameter);
    size_t wanted = (size_t)goes_in(parameter) + comes_out(parameter);
    while (nodes.count < wanted) {
        struct element *node =
            uml_create(element_owner(parameter), "node", "ActivityParameterNode", parameter->name);
        element_add_ref(node, "parameter", parameter);
        VECTOR_PUSH(arena, &nodes, node);
    }
    for (size_t i = 0; i < nodes.count; i++) {
        if (i < wanted)
            take_after(nodes.items[i], parameter);
        else
            model_delete(nodes.items[i], NULL);
    }
    nodes.count = wanted;
    return nodes;
}

struct element *activity_parameter_node(const struct element *parameter, bool is_source)
{
    if (!(is_source ? goes_in : comes_out)(parameter))
        return NULL;
    struct arena arena = {0};
    struct elements nodes = follow_nodes(&arena, parameter);
    struct element *node = nodes.items ? nodes.items[is_source ? 0 : nodes.count - 1] : NULL;
    arena_free(&arena);
    return node;
}

static void follow_callers(struct arena *arena, const struct element *callee)
{
    struct elements callers = element_referrers(arena, callee, NULL);
    VECTOR_EACH(caller, &callers)
        if (uml_is(*caller, "CallAction"))
            follow_action(arena, *caller);
}

void activity_follow(struct element *changed)
{
    struct arena arena = {0};
    if (str_in(changed->kind, "OpaqueAction CallOperationAction CallBehaviorAction"))
        follow_action(&arena, changed);
    if (str_equal(changed->kind, "Parameter")) {
        if (uml_is(element_owner(changed), "Activity"))
            follow_nodes(&arena, changed);
        follow_callers(&arena, element_owner(changed));
    }
    arena_free(&arena);
}

void activity_bind(struct element *leaving)
{
    if (uml_is(leaving, "Parameter"))
        activity_follow(leaving);
}

void activity_follow_move(struct element *moved, const struct element *old_owner)
{
    struct arena arena = {0};
    if (uml_is(moved, "Operation"))
        follow_callers(&arena, moved);
    if (uml_is(moved, "Parameter")) {
        struct elements nodes = element_referrers(&arena, moved, "parameter");
        VECTOR_EACH(node, &nodes)
            if (uml_is(*node, "ActivityParameterNode") && (*node)->owner_id != moved->owner_id)
                model_delete(*node, NULL);
        follow_callers(&arena, old_owner);
        activity_follow(moved);
    }
    arena_free(&arena);
}

struct element *activity_of(const struct element *end)
{
    if (uml_is(end, "Parameter"))
        return uml_is(element_owner(end), "Activity") ? element_owner(end) : NULL;
    return uml_is(end, "ActivityNode") ? uml_enclosing(end, "Activity") : NULL;
}

const struct element *activity_named_end(const struct element *node)
{
    if (element_ref(node, "parameter"))
        return element_ref(node, "parameter");
    return uml_is(node, "Pin") && str_empty(node->name) ? element_owner(node) : node;
}

const char *activity_pin_value(const struct element *pin)
{
    return uml_value_text(element_child(pin, "value"));
}

bool activity_set_pin_value(struct element *pin, const char *text, struct error *error)
{
    if (text && element_feature(pin, "incoming"))
        return fail(error, NOWHERE, "%s gets its value from a flow",
                    name_phrase(&error->arena, pin));
    put_pin_value(pin, text);
    return true;
}

static const struct element *part_type(struct arena *arena, const struct element *block,
                                       const char *name, struct error *error)
{
    struct suggestion suggestion = {.word = name};
    struct elements properties = uml_members(arena, block, "Property");
    VECTOR_EACH(property, &properties) {
        if (str_equal((*property)->name, name) && uml_type(*property))
            return uml_type(*property);
        suggestion_offer(&suggestion, (*property)->name);
    }
    error_set(error, NOWHERE, "%s has no part %s", name_phrase(arena, block), name);
    error_set_suggestion(error, &suggestion);
    return NULL;
}

bool activity_set_target(struct element *action, const char *path, struct error *error)
{
    struct arena *arena = &error->arena;
    const struct element *operation = element_ref(action, "operation"), *block = context_of(action);
    if (!operation)
        return fail(error, NOWHERE, "%s calls no operation", name_phrase(arena, action));
    if (path && !block)
        return fail(error, NOWHERE, "%s is in no block, so it has no parts to call",
                    name_phrase(arena, activity_of(action)));
    struct strings steps = str_split(arena, path, ".");
    VECTOR_EACH(step, &steps)
        if (!str_equal(*step, "self") && !(block = part_type(arena, block, *step, error)))
            return false;
    if (path && !uml_conforms(block, element_owner(operation)))
        return fail(error, NOWHERE, "%s does not have the %s", path, name_phrase(arena, operation));
    follow_target(arena, action);
    return activity_set_pin_value(element_child(action, "target"), path, error);
}
