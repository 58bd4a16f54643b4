#include "generate/code-flow.h"

#include "model/activity.h"
#include "model/document.h"

static const struct element *callee_of(const struct element *action)
{
    const struct element *callee =
        element_ref(action, uml_is(action, "CallOperationAction") ? "operation" : "behavior");
    bool can_call = uml_is(action, "CallAction") && callee && !is_external(callee) &&
                    !uml_is(callee, "StateMachine");
    return can_call ? callee : NULL;
}

static bool goes(const struct element *parameter, bool is_result)
{
    return str_in(uml_direction(parameter), is_result ? "out inout return" : "in inout");
}

/* The pin in the place that the parameter has among those that go the same way. */
static const struct element *pin_of(const struct element *action, const struct element *parameter,
                                    bool is_result)
{
    const struct element *pin = element_child(action, is_result ? "result" : "argument");
    EACH_CHILD_IN(other, element_owner(parameter), "ownedParameter") {
        if (other == parameter || !pin)
            break;
        if (goes(other, is_result))
            pin = element_next_in_role(pin);
    }
    return pin;
}

static struct c_type pin_type(struct coder *coder, const struct element *pin)
{
    const struct element *action = element_owner(pin), *callee = callee_of(action);
    bool is_result = uml_is(pin, "OutputPin");
    EACH_CHILD_IN(parameter, callee, "ownedParameter")
        if (goes(parameter, is_result) && pin_of(action, parameter, is_result) == pin)
            return code_type_of(coder, parameter);
    if (callee && !uml_type(pin) && str_equal(pin->role, "target"))
        return code_type(coder, element_owner(callee));
    return code_type_of(coder, pin);
}

void flow_declare_pins(struct flow *flow, const struct element *action)
{
    struct arena *arena = flow->coder->arena;
    EACH_CHILD(pin, action) {
        struct flow_node *node = flow_node(flow, pin);
        if (!node || (!uml_is(pin, "OutputPin") && !node->incoming.count))
            continue;
        const char *name = arena_printf(arena, "%s.%s", str_or(action->name, "action"),
                                        str_or(pin->name, pin->role));
        node->variable = flow_variable(flow, name, pin_type(flow->coder, pin));
        code_name(&flow->setting, &flow->setting.names, name, node->variable);
        flow_node(flow, action)->is_fed |= node->incoming.count > 0;
    }
}

static const char *input_code(struct flow *flow, const struct element *action,
                              const struct element *pin, const struct argument *argument)
{
    struct coder *coder = flow->coder;
    const char *text = str_or(activity_pin_value(pin), uml_default(argument->element));
    const char *code = NULL;
    if (pin && flow_node(flow, pin)->variable.code)
        code = code_convert(coder, flow_node(flow, pin)->variable, argument->type);
    else if (text && !(code = code_expression(&flow->setting, text, argument->type)) &&
             argument->type.sort == SORT_STRING)
        code = c_string(coder->arena, text);
    /* A call with no target has been told of as that. */
    if (!code && (text || uml_multiplicity(argument->element).lower) &&
        !(pin && str_equal(pin->role, "target")))
        code_warn(coder, action, "c-no-value",
                  arena_printf(coder->arena, "has no value that C can use for %s, so that is zero",
                               argument->name),
                  "connect a flow to the pin, or give the parameter a default");
    return code ? code : code_zero(coder, argument->type);
}

/* The object that the action calls, or NULL. */
static const char *target_code(struct flow *flow, const struct element *action,
                               const struct element *wanted)
{
    struct coder *coder = flow->coder;
    const struct element *pin = element_child(action, "target");
    struct term object = code_self(coder, flow->setting.context);
    if (flow_node(flow, pin) && flow_node(flow, pin)->variable.code)
        object = flow_node(flow, pin)->variable;
    struct strings steps = str_split(coder->arena, activity_pin_value(pin), ".");
    VECTOR_EACH(step, &steps)
        if (!str_equal(*step, "self"))
            object = code_member(coder, object, *step);
    return code_convert(coder, object, code_self(coder, wanted).type);
}

static const char *call_code(struct flow *flow, const struct element *action,
                             struct function *function, const char *self)
{
    struct arena *arena = flow->coder->arena;
    struct buffer code = {.arena = arena}, list = {.arena = arena};
    bool has_pins = function->element == action;
    VECTOR_PUSH(arena, &flow->setting.step->calls, function);
    buffer_add(&list, str_or(self, ""));
    VECTOR_EACH(argument, &function->arguments) {
        const struct element *parameter = argument->element;
        const struct element *in = has_pins ? parameter : pin_of(action, parameter, false);
        const struct flow_node *out =
            flow_node(flow, has_pins ? parameter : pin_of(action, parameter, true));
        const char *value = argument->goes_in ? input_code(flow, action, in, argument) : NULL;
        if (argument->comes_out) {
            struct term variable = out && out->variable.code
                                       ? out->variable
                                       : flow_variable(flow, "unused", argument->type);
            if (value)
                buffer_printf(&code, "%s = %s;\n", variable.code, value);
            value = arena_printf(arena, "&%s", variable.code);
        }
        buffer_join(&list, ", ", value);
    }
    const struct element *result = function->result.element;
    const struct flow_node *out = result ? flow_node(flow, pin_of(action, result, true)) : NULL;
    if (out && out->variable.code)
        buffer_printf(&code, "%s = ", out->variable.code);
    buffer_printf(&code, "%s(%s);\n", function->name, buffer_text(&list));
    return buffer_text(&code);
}

/* The body of an opaque action, in which its pins go by their own names; or NULL. */
static const char *body_code(struct flow *flow, const struct element *action)
{
    EACH_CHILD(pin, action)
        if (flow_node(flow, pin) && flow_node(flow, pin)->variable.code)
            code_name(&flow->setting, &flow->setting.own_names, pin->name,
                      flow_node(flow, pin)->variable);
    const char *code = code_statements(
        &flow->setting, str_or(element_text(action, "body"), str_or(action->name, "")));
    flow->setting.own_names = (struct map){0};
    return code;
}

/* Actions that give one value; NULL for others. */
static const char *reading_code(struct flow *flow, const struct element *action)
{
    const struct flow_node *result = flow_node(flow, element_child(action, "result"));
    const struct element *given = element_child(action, "value");
    const char *text = uml_is(action, "ReadSelfAction") ? "self" : NULL;
    if (uml_is(action, "ValueSpecificationAction"))
        text = uml_value_text(given);
    if (!text || !result || !result->variable.code)
        return NULL;
    const char *value = uml_is(given, "LiteralString") && result->variable.type.sort == SORT_STRING
                            ? c_string(flow->coder->arena, text)
                            : code_expression(&flow->setting, text, result->variable.type);
    return value ? arena_printf(flow->coder->arena, "%s = %s;\n", result->variable.code, value)
                 : NULL;
}

const char *flow_action(struct flow *flow, const struct element *action)
{
    struct coder *coder = flow->coder;
    const struct element *callee = callee_of(action);
    const char *code = reading_code(flow, action);
    const char *why = arena_printf(coder->arena, "there is no C for this %s", action->kind);
    if (callee) {
        struct function *function = code_function(coder, callee);
        const char *self = function->context ? target_code(flow, action, function->context) : NULL;
        if (self || !function->context)
            code = call_code(flow, action, function, self);
        why = "the model does not say which object it calls";
    } else if (str_in(action->kind, "OpaqueAction Action")) {
        code = body_code(flow, action);
        why = flow->setting.trouble;
    }
    if (code)
        return code;
    struct function *function = code_function(coder, action);
    VECTOR_EACH(argument, &function->arguments)
        argument->type = pin_type(coder, argument->element);
    code_leave(coder, function, action, arena_printf(coder->arena, "is not translated: %s", why));
    return call_code(flow, action, function, function->context ? "self" : NULL);
}
