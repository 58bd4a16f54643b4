#include "model/flow.h"

#include "base/buffer.h"
#include "model/activity.h"
#include "model/edit.h"
#include "model/name.h"

static bool fits(const struct element *given, const struct element *wanted)
{
    return !given || !wanted || uml_conforms(given, wanted) || uml_conforms(wanted, given) ||
           (uml_is_data(given) && uml_is_data(wanted));
}

/* The pin that an action stands for. One that calls nothing gets a new pin. */
static struct element *choose_pin(struct element *action, bool is_source,
                                  const struct element *type, struct error *error)
{
    struct arena *arena = &error->arena;
    const char *metaclass = is_source ? "OutputPin" : "InputPin";
    if (uml_is(action, "OpaqueAction")) {
        struct element *pin =
            uml_create(action, is_source ? "outputValue" : "inputValue", metaclass, NULL);
        element_add_ref(pin, "type", type);
        return pin;
    }
    struct elements fitting = {0}, exact = {0};
    struct buffer names = {.arena = arena};
    EACH_CHILD(pin, action) {
        bool is_target = str_equal(pin->role, "target");
        if (!str_equal(pin->kind, metaclass) || (is_target && !uml_conforms(type, uml_type(pin))))
            continue;
        buffer_join(&names, ", ", str_or(pin->name, "its target"));
        if (fits(type, uml_type(pin)))
            VECTOR_PUSH(arena, &fitting, pin);
        if (type && type == uml_type(pin))
            VECTOR_PUSH(arena, &exact, pin);
    }
    if (exact.count == 1 || fitting.count == 1)
        return exact.count == 1 ? exact.items[0] : fitting.items[0];
    error_set(error, NOWHERE, "%s has %s %s%s%s", name_phrase(arena, action),
              fitting.count ? "more than one" : "no", is_source ? "result" : "argument",
              type ? " for " : "", type ? str_or(type->name, "that type") : "");
    if (names.length)
        error_set_hint(error, "name one after a dot: it has %s", buffer_text(&names));
    else
        error_set_hint(error, "`add parameter` to what it calls");
    return NULL;
}

/* The pin or parameter node for an end that is one, if an object can pass it that way. */
static struct element *object_node(struct element *end, bool is_source, struct error *error)
{
    const struct element *parameter =
        uml_is(end, "Parameter") ? end : element_ref(end, "parameter");
    struct element *node = parameter ? activity_parameter_node(parameter, is_source)
                           : uml_is(end, is_source ? "InputPin" : "OutputPin") ? NULL
                                                                               : end;
    if (node)
        return node;
    error_set(error, NOWHERE, "nothing can flow %s %s", is_source ? "out of" : "into",
              name_phrase(&error->arena, end));
    error_set_hint(error,
                   "flows go from in parameters and results to arguments and out parameters");
    return NULL;
}

static bool is_object_end(const struct element *end)
{
    return uml_is(end, "ObjectNode") || uml_is(end, "Parameter");
}

static bool find_object_ends(struct element *ends[2], const struct element *type,
                             struct error *error)
{
    for (int i = 0; i < 2; i++) {
        if (is_object_end(ends[i]) && !(ends[i] = object_node(ends[i], i == 0, error)))
            return false;
        type = type ? type : uml_type(ends[i]);
    }
    for (int i = 0; i < 2; i++) {
        if (uml_is(ends[i], "Action") && !(ends[i] = choose_pin(ends[i], i == 0, type, error)))
            return false;
        if (!fits(type, uml_type(ends[i])))
            return fail(error, NOWHERE, "%s is typed by %s, and the flow carries %s",
                        name_phrase(&error->arena, ends[i]), str_or(uml_type(ends[i])->name, "?"),
                        str_or(type->name, "?"));
    }
    return !uml_is(ends[1], "ValuePin") || activity_set_pin_value(ends[1], NULL, error);
}

/* The first flow of a metaclass into a node. */
static struct element *incoming(const struct element *node, const char *metaclass)
{
    EACH_FEATURE(feature, node) {
        struct element *flow = store_element(node->store, feature->target);
        if (str_equal(feature->name, "incoming") && uml_is(flow, metaclass))
            return flow;
    }
    return NULL;
}

struct element *flow_add(struct element *source, struct element *target, const struct element *type,
                         struct error *error)
{
    struct element *ends[] = {source, target};
    bool passes_objects = uml_is(source, "ControlNode") && uml_is(target, "ControlNode") &&
                          incoming(source, "ObjectFlow") && !incoming(source, "ControlFlow");
    bool is_object = type || passes_objects || is_object_end(source) || is_object_end(target);
    if (is_object && uml_is(source, "InitialNode")) {
        error_set(error, NOWHERE, "only control leaves %s", name_phrase(&error->arena, source));
        return NULL;
    }
    if (is_object && !find_object_ends(ends, type, error))
        return NULL;
    struct element *flow =
        uml_create(activity_of(source), "edge", is_object ? "ObjectFlow" : "ControlFlow", NULL);
    element_add_ref(flow, "source", ends[0]);
    element_add_ref(flow, "target", ends[1]);
    element_add_ref(flow, "@carries", type);
    element_add_ref(ends[0], "outgoing", flow);
    element_add_ref(ends[1], "incoming", flow);
    /* Beside a control flow, an object flow brings what the decision is about. */
    if (uml_is(target, "DecisionNode") && incoming(target, "ControlFlow"))
        element_set_ref(target, "decisionInputFlow", incoming(target, "ObjectFlow"));
    return flow;
}
