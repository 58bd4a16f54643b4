/* An activity with one thread of control becomes labels and jumps. Any other becomes a loop that
 * counts tokens. In both, a value goes along its object flows as soon as it is made. */
#include "generate/code-flow.h"

enum { PASS_LIMIT = 1000000 };

/* With one thread, two flows into an action can only be meant as alternatives. */
static bool waits_for_all(const struct flow *flow, const struct element *node)
{
    return uml_is(node, "JoinNode") || (flow->can_split && uml_is(node, "Action"));
}

/* The count of the tokens on an edge, or at a node or a pin. */
static const char *counter(struct flow *flow, const struct element *element, const char *name)
{
    struct arena *arena = flow->coder->arena;
    const char *code = map_get_id(&flow->counters, element->id);
    if (code)
        return code;
    name = c_identifier(arena, &flow->token_names, name);
    buffer_printf(&flow->tokens, "        unsigned %s;\n", name);
    code = arena_printf(arena, "tokens.%s", name);
    map_put_id(arena, &flow->counters, element->id, code);
    return code;
}

static const char *pin_counter(struct flow *flow, const struct flow_node *pin)
{
    return counter(flow, pin->element, strchr(pin->variable.code, '.'));
}

static void jump(struct flow *flow, struct buffer *out, struct flow_node *node,
                 const struct element *edge)
{
    if (uml_is(node->element, "FinalNode")) {
        if (!flow->is_concurrent || !uml_is(node->element, "FlowFinalNode"))
            buffer_add(out, flow->finish);
        flow->setting.step->may_end = true;
    } else if (flow->is_concurrent) {
        const struct element *place =
            edge && waits_for_all(flow, node->element) ? edge : node->element;
        buffer_printf(out, "%s++;\n", counter(flow, place, node->label));
    } else {
        node->jumps++;
        VECTOR_PUSH(flow->coder->arena, &flow->setting.step->next, &node->step);
        buffer_printf(out, "goto %s;\n", node->label);
    }
}

static bool spread(struct flow *flow, struct buffer *out, const struct flow_node *node,
                   struct term value, int depth);

static bool pass(struct flow *flow, struct buffer *out, const struct element *edge,
                 struct term value, int depth)
{
    struct coder *coder = flow->coder;
    struct flow_node *target = flow_node(flow, element_ref(edge, "target"));
    if (flow_is_control(edge)) {
        jump(flow, out, target, edge);
        return true;
    }
    if (depth > CODE_DEPTH_LIMIT || ++flow->passes > PASS_LIMIT)
        return code_refuse(coder, flow->function->element, "its object flows run in a circle",
                           "put an action on the circle");
    if (!target->variable.code)
        return spread(flow, out, target, value, depth + 1);
    const char *code = code_convert(coder, value, target->variable.type);
    if (!value.code)
        return code_refuse(coder, edge, "no value comes along this flow",
                           "start it at a pin or a parameter, with no join on the way");
    if (!code)
        return code_refuse(coder, edge, "what flows here is not of its target's type",
                           "give both ends one type");
    buffer_printf(out, "%s = %s;\n", target->variable.code, code);
    if (flow->is_concurrent && uml_is(target->element, "Pin"))
        buffer_printf(out, "%s++;\n", pin_counter(flow, target));
    return true;
}

static bool decide(struct flow *flow, struct buffer *out, const struct flow_node *node,
                   struct term value, int depth)
{
    struct arena *arena = flow->coder->arena;
    const struct element *otherwise = NULL;
    bool has_test = false, only_jumps = !flow->is_concurrent;
    if (element_ref(node->element, "decisionInput"))
        return code_refuse(flow->coder, node->element, "a decision's behaviour is not translated",
                           "call it in an action, and test that action's result");
    VECTOR_EACH(edge, &node->outgoing) {
        const char *guard = flow_guard(flow, node, *edge, value);
        if (!guard && otherwise)
            return code_refuse(flow->coder, node->element, "more than one way out has no guard",
                               "give all but one a guard");
        struct buffer branch = {.arena = arena};
        otherwise = guard ? otherwise : *edge;
        only_jumps &= flow_is_control(*edge);
        if (!guard)
            continue;
        if (!pass(flow, &branch, *edge, value, depth))
            return false;
        buffer_printf(out, "%sif (%s) {\n", has_test ? "} else " : "", guard);
        code_indent(out, 1, buffer_text(&branch));
        has_test = true;
    }
    /* What follows a jump needs no else. */
    bool needs_else = has_test && otherwise && !only_jumps;
    struct buffer last = {.arena = arena};
    if (otherwise && !pass(flow, &last, otherwise, value, depth))
        return false;
    buffer_add(out, needs_else ? "} else {\n" : has_test ? "}\n" : "");
    code_indent(out, needs_else, buffer_text(&last));
    buffer_add(out, needs_else ? "}\n" : "");
    return true;
}

/* Sends a token, with its value if it has one, along the edges that leave a node. */
static bool spread(struct flow *flow, struct buffer *out, const struct flow_node *node,
                   struct term value, int depth)
{
    if (uml_is(node->element, "DecisionNode"))
        return decide(flow, out, node, value, depth);
    VECTOR_EACH(edge, &node->outgoing) {
        struct buffer branch = {.arena = flow->coder->arena};
        const char *guard = flow_guard(flow, node, *edge, value);
        if (!pass(flow, guard ? &branch : out, *edge, value, depth))
            return false;
        if (!guard)
            continue;
        buffer_printf(out, "if (%s) {\n", guard);
        code_indent(out, 1, buffer_text(&branch));
        buffer_add(out, "}\n");
    }
    return true;
}

static void check_inflows(struct flow *flow, const struct flow_node *action)
{
    bool is_optional = !flow->can_split;
    VECTOR_EACH(edge, &action->incoming)
        is_optional |= uml_is(element_ref(*edge, "source"), "DecisionNode");
    if (action->incoming.count > 1 && is_optional)
        code_warn(flow->coder, action->element, "c-inflows",
                  flow->can_split
                      ? "waits for all its flows, though a decision may hold one back"
                      : "would wait for ever for all its flows, so it runs when any one comes",
                  "put a merge before it");
}

static bool write_step(struct flow *flow, struct flow_node *node)
{
    struct buffer out = {.arena = flow->coder->arena};
    flow->setting.step = &node->step;
    if (uml_is(node->element, "Action")) {
        check_inflows(flow, node);
        buffer_add(&out, flow_action(flow, node->element));
    }
    EACH_CHILD(child, node->element) {
        const struct flow_node *pin = flow_node(flow, child);
        if (uml_is(child, "OutputPin") && !spread(flow, &out, pin, pin->variable, 1))
            return false;
    }
    if (!spread(flow, &out, node, node->variable, 0))
        return false;
    const char *last = buffer_text(&out);
    for (const char *end; (end = strchr(last, '\n')) && end[1];)
        last = end + 1;
    if (!flow->is_concurrent && !str_starts(last, "goto ") && !str_equal(last, flow->finish)) {
        buffer_add(&out, flow->finish);
        node->step.may_end = true;
    }
    node->code = buffer_text(&out);
    flow->setting.step = &flow->function->entry;
    return true;
}

static void await(struct flow *flow, struct buffer *test, struct buffer *taking, const char *count)
{
    buffer_join(test, " && ", count);
    if (taking)
        buffer_add(taking, arena_printf(flow->coder->arena, "%s--;\n", count));
}

/* An action that control comes to leaves the values on its pins, for the next time round. */
static void write_round(struct flow *flow, struct buffer *out, const struct flow_node *node)
{
    struct buffer test = {.arena = out->arena}, body = {.arena = out->arena};
    if (flow_is_start(node) || (node->incoming.count && !waits_for_all(flow, node->element)))
        await(flow, &test, &body, counter(flow, node->element, node->label));
    else
        VECTOR_EACH(edge, &node->incoming)
            await(flow, &test, &body, counter(flow, *edge, node->label));
    EACH_CHILD(child, node->element) {
        const struct flow_node *pin = flow_node(flow, child);
        if (pin && pin->incoming.count && (!node->incoming.count || uml_multiplicity(child).lower))
            await(flow, &test, node->incoming.count ? NULL : &body, pin_counter(flow, pin));
    }
    buffer_printf(&body, "tokens.moved = 1;\n%s", node->code);
    buffer_printf(out, "        if (%s) {\n", buffer_text(&test));
    code_indent(out, 3, buffer_text(&body));
    buffer_add(out, "        }\n");
}

/* Drops a last jump to the label that follows anyway. */
static const char *fall_into(struct arena *arena, const char *code, struct flow_node *next)
{
    const char *jump = arena_printf(arena, "goto %s;\n", next->label);
    if (!str_ends(code, jump))
        return code;
    next->jumps--;
    return arena_copy_n(arena, code, strlen(code) - strlen(jump));
}

static const char *assemble(struct flow *flow, const struct elements *steps, const char *opening)
{
    struct arena *arena = flow->coder->arena;
    struct buffer out = {.arena = arena};
    if (flow->is_concurrent) {
        code_indent(&out, 1, opening);
        buffer_add(&out, "    do {\n        tokens.moved = 0;\n");
        VECTOR_EACH(step, steps)
            write_round(flow, &out, flow_node(flow, *step));
        buffer_printf(&out, "    } while (tokens.moved);\n    %s", flow->finish);
        return buffer_text(&out);
    }
    const char *before = opening;
    VECTOR_EACH(step, steps) {
        struct flow_node *node = flow_node(flow, *step);
        code_indent(&out, 1, fall_into(arena, before, node));
        if (node->jumps)
            buffer_printf(&out, "%s:\n", node->label);
        before = node->code;
    }
    code_indent(&out, 1, steps->count ? before : arena_printf(arena, "%s%s", before, flow->finish));
    return buffer_text(&out);
}

static const char *with_variables(struct flow *flow, const char *statements)
{
    const struct function *function = flow->function;
    struct buffer out = {.arena = flow->coder->arena};
    if (flow->pins.length)
        buffer_printf(&out, "    struct {\n%s    } pins;\n    memset(&pins, 0, sizeof pins);\n",
                      buffer_text(&flow->pins));
    if (flow->is_concurrent)
        buffer_printf(&out, "    struct {\n        unsigned moved;\n%s    } tokens = {0};\n",
                      buffer_text(&flow->tokens));
    if (function->result.element)
        buffer_printf(&out, "    %s%s = %s;\n    (void)%s;\n", function->result.type.spelling,
                      function->result.name, code_zero(flow->coder, function->result.type),
                      function->result.name);
    struct function plain = {.context = function->context, .arguments = function->arguments};
    code_indent(&out, 1, code_stub(flow->coder, &plain));
    buffer_printf(&out, "\n%s", statements);
    return buffer_text(&out);
}

const char *code_activity(struct coder *coder, struct function *function)
{
    struct arena *arena = coder->arena;
    struct flow flow = {coder,
                        function,
                        {coder, .context = function->context, .step = &function->entry},
                        .pins.arena = arena,
                        .tokens.arena = arena,
                        .finish = "return;\n"};
    struct elements nodes = uml_children(arena, function->element, "ActivityNode"), steps = {0};
    struct buffer opening = {.arena = arena};
    if (function->result.element)
        flow.finish = arena_printf(arena, "return %s;\n", function->result.name);
    map_add(arena, &flow.token_names, "moved");
    code_name_arguments(&flow.setting, function);
    if (!flow_read(&flow, &nodes))
        return NULL;
    VECTOR_EACH(element, &nodes) {
        struct flow_node *node = flow_node(&flow, *element);
        if (node->is_step)
            VECTOR_PUSH(arena, &steps, *element);
        if (node->is_step ? !write_step(&flow, node)
                          : uml_is(*element, "ActivityParameterNode") &&
                                !spread(&flow, &opening, node, node->variable, 1))
            return NULL;
    }
    size_t starts = 0;
    VECTOR_EACH(step, &steps) {
        if (!flow_is_start(flow_node(&flow, *step)))
            continue;
        jump(&flow, &opening, flow_node(&flow, *step), NULL);
        starts++;
    }
    if (!starts && !flow.is_concurrent && steps.count) {
        code_refuse(coder, function->element, "nothing says where it starts",
                    "add an initial node");
        return NULL;
    }
    function->entry.may_end |= flow.is_concurrent || !starts;
    return with_variables(&flow, assemble(&flow, &steps, buffer_text(&opening)));
}
