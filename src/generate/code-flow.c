#include "generate/code-flow.h"

struct flow_node *flow_node(const struct flow *flow, const struct element *element)
{
    return element ? map_get_id(&flow->nodes, element->id) : NULL;
}

struct term flow_variable(struct flow *flow, const char *name, struct c_type type)
{
    struct arena *arena = flow->coder->arena;
    name = c_identifier(arena, &flow->pin_names, name);
    buffer_printf(&flow->pins, "        %s%s;\n", type.spelling, name);
    return (struct term){arena_printf(arena, "pins.%s", name), type, .is_variable = true};
}

static bool has_control(const struct flow_node *node)
{
    VECTOR_EACH(edge, &node->incoming)
        if (!uml_is(*edge, "ObjectFlow"))
            return true;
    return false;
}

bool flow_is_control(const struct element *edge)
{
    const struct element *target = element_ref(edge, "target");
    return uml_is(target, "Action") || uml_is(target, "JoinNode") || uml_is(target, "FinalNode") ||
           (!uml_is(target, "ObjectNode") && !uml_is(edge, "ObjectFlow"));
}

static void add_node(struct flow *flow, const struct element *element)
{
    struct flow_node *node = ARENA_NEW(flow->coder->arena, struct flow_node);
    node->element = element;
    node->step.function = flow->function;
    map_put_id(flow->coder->arena, &flow->nodes, element->id, node);
}

static bool read_graph(struct flow *flow, const struct elements *nodes)
{
    struct coder *coder = flow->coder;
    VECTOR_EACH(node, nodes) {
        if (uml_is(*node, "StructuredActivityNode") || element_child(*node, "handler"))
            return code_refuse(coder, *node, "structured nodes and handlers are not translated",
                               "draw it with decisions and merges");
        add_node(flow, *node);
        flow_node(flow, *node)->label =
            c_identifier(coder->arena, &flow->labels, str_or((*node)->name, uml_word(*node)));
        EACH_CHILD(pin, *node)
            if (uml_is(pin, "Pin"))
                add_node(flow, pin);
    }
    EACH_CHILD(edge, flow->function->element) {
        if (uml_is(edge, "InterruptibleActivityRegion"))
            return code_refuse(coder, edge, "interruptible regions are not translated",
                               "model the interruption in a state machine");
        if (!uml_is(edge, "ActivityEdge"))
            continue;
        struct flow_node *source = flow_node(flow, element_ref(edge, "source"));
        struct flow_node *target = flow_node(flow, element_ref(edge, "target"));
        if (!source || !target)
            return code_refuse(coder, edge, "one of its ends is not in its activity",
                               "remove it, or connect it anew");
        VECTOR_PUSH(coder->arena, &source->outgoing, edge);
        VECTOR_PUSH(coder->arena, &target->incoming, edge);
        target->is_step |= flow_is_control(edge) && !uml_is(target->element, "FinalNode");
        flow->can_split |= flow_is_control(edge) &&
                           (uml_is(edge, "ObjectFlow") || uml_is(source->element, "ObjectNode"));
    }
    return true;
}

static struct term parameter_term(struct flow *flow, const struct element *parameter)
{
    const struct argument *found = &flow->function->result;
    VECTOR_EACH(argument, &flow->function->arguments)
        if (argument->element == parameter)
            found = argument;
    if (!parameter || found->element != parameter)
        return (struct term){0};
    bool is_pointer = found->comes_out && found != &flow->function->result;
    return (struct term){arena_printf(flow->coder->arena, is_pointer ? "(*%s)" : "%s", found->name),
                         found->type, .is_variable = true};
}

/* A decision that control comes to keeps what an object flow brings it. */
static void declare_input(struct flow *flow, struct flow_node *decision)
{
    VECTOR_EACH(edge, &decision->incoming) {
        if (!uml_is(*edge, "ObjectFlow") || decision->variable.code)
            continue;
        const struct flow_node *from = flow_node(flow, element_ref(*edge, "source"));
        for (int i = 0; i < CODE_DEPTH_LIMIT && !from->variable.code && from->incoming.count; i++)
            from = flow_node(flow, element_ref(from->incoming.items[0], "source"));
        decision->variable = flow_variable(
            flow, decision->label,
            from->variable.code ? from->variable.type : code_type_of(flow->coder, from->element));
    }
}

bool flow_is_start(const struct flow_node *node)
{
    return uml_is(node->element, "InitialNode") ||
           (uml_is(node->element, "Action") && !node->incoming.count && !node->is_fed);
}

static void survey(struct flow *flow, const struct elements *nodes)
{
    size_t starts = 0;
    VECTOR_EACH(element, nodes) {
        struct flow_node *node = flow_node(flow, *element);
        if (uml_is(*element, "ActivityParameterNode"))
            node->variable = parameter_term(flow, element_ref(*element, "parameter"));
        flow_declare_pins(flow, *element);
    }
    VECTOR_EACH(element, nodes) {
        struct flow_node *node = flow_node(flow, *element);
        bool is_decision = uml_is(*element, "DecisionNode");
        if (is_decision && has_control(node))
            declare_input(flow, node);
        starts += flow_is_start(node);
        node->is_step |= flow_is_start(node) || node->is_fed;
        size_t ways = 0;
        VECTOR_EACH(edge, &node->outgoing)
            ways += flow_is_control(*edge);
        flow->can_split |= starts > 1 || (ways > 1 && !is_decision) ||
                           (ways && !node->is_step && node->incoming.count);
        flow->is_concurrent |= flow->can_split || uml_is(*element, "JoinNode") ||
                               (node->is_fed && !node->incoming.count);
    }
}

bool code_has_flow(const struct element *behavior)
{
    EACH_CHILD(child, behavior)
        if (uml_is(child, "ActivityEdge") ||
            (uml_is(child, "ActivityNode") && !uml_is(child, "ActivityParameterNode")))
            return true;
    return false;
}

bool flow_read(struct flow *flow, const struct elements *nodes)
{
    if (!read_graph(flow, nodes))
        return false;
    survey(flow, nodes);
    return true;
}
