/* State machine and activity diagrams, one level at a time. */
#include "diagram/builders.h"

#include "model/behavior.h"
#include "model/edit.h"
#include "model/name.h"
#include "model/primitive.h"
#include "model/uml.h"

/* Nodes that are known by a sign. */
static const struct {
    const char *words, *sign;
} signs[] = {
    {"initial", "●"},          {"final", "◉"},
    {"decision merge", "◇"},   {"fork ForkNode", "fork"},
    {"join JoinNode", "join"}, {"shallowHistory", "H"},
    {"deepHistory", "H*"},     {"terminate FlowFinalNode", "✗"},
};

struct behavior {
    struct diagram *diagram;
    struct arena arena;
    const struct element *subject;
    struct map boxes; /* by element id */
};

static const struct element *behavior_subject(const struct element *element)
{
    if (uml_is(element, "State") && element_child(element, "region"))
        return element;
    if (uml_is(element, "Property") || uml_is(element, "State"))
        element = uml_declared_type(element);
    else if (uml_is(element, "CallBehaviorAction"))
        element = element_ref(element, "behavior");
    return uml_is(element, "StateMachine") || uml_is(element, "Activity") ? element : NULL;
}

static const char *node_name(struct arena *arena, const struct element *node)
{
    for (size_t i = 0; i < LENGTH(signs); i++)
        if (str_in(uml_word(node), signs[i].words))
            return str_empty(node->name) || str_equal_nocase(node->name, uml_word(node))
                       ? signs[i].sign
                       : arena_printf(arena, "%s %s", signs[i].sign, node->name);
    const struct element *called = uml_declared_type(node);
    return called && node->name && str_equal(called->name, node->name) ? node->name
                                                                       : name_label(arena, node);
}

static void add_node(struct behavior *behavior, const struct element *node)
{
    static const char *const doings[][2] = {
        {"entry", "entry"}, {"doActivity", "do"}, {"exit", "exit"}};
    struct diagram *diagram = behavior->diagram;
    if (diagram->boxes.count >= DIAGRAM_BOX_LIMIT) {
        diagram->boxes_left_out++;
        return;
    }
    struct box *box = diagram_add_box(diagram, node, node_name(&behavior->arena, node));
    map_put_id(&behavior->arena, &behavior->boxes, node->id, box);
    box->shape = uml_is(node, "ObjectNode") ? BOX_PLAIN : BOX_ROUNDED;
    const struct element *inside = behavior_subject(node);
    box->inside = inside ? inside->id : 0;
    for (size_t i = 0; i < LENGTH(doings); i++) {
        const char *text = uml_behavior_text(node, doings[i][0]);
        if (text)
            diagram_add_line(diagram, box, NULL,
                             arena_printf(&behavior->arena, "%s / %s", doings[i][1],
                                          on_one_line(&behavior->arena, text)));
    }
    EACH_CHILD_IN(region, node, "region")
        EACH_CHILD(state, region)
            if (str_equal(state->kind, "State"))
                diagram_add_line(diagram, box, "states", name_label(&behavior->arena, state));
}

/* The box of a node, or of the state or action that holds it. */
static struct box *box_around(const struct behavior *behavior, const struct element *node)
{
    for (; node && node != behavior->subject; node = element_owner(node))
        if (map_get_id(&behavior->boxes, node->id))
            return map_get_id(&behavior->boxes, node->id);
    return NULL;
}

/* `trigger [guard] / effect`, on several lines if it is long. */
static void label_edge(struct behavior *behavior, struct wire *wire, const struct element *edge)
{
    enum { WIDEST_LABEL = 20 };
    struct arena *arena = &behavior->arena;
    struct buffer triggers = {.arena = arena}, line = {.arena = arena};
    struct elements causes = uml_triggers(arena, edge);
    VECTOR_EACH(cause, &causes)
        if (!str_empty((*cause)->name))
            buffer_join(&triggers, ", ", (*cause)->name);
    const char *guard = uml_guard(edge), *effect = uml_behavior_text(edge, "effect");
    const struct element *carried = element_ref(edge, "@carries");
    const char *pieces[] = {
        str_or(buffer_text(&triggers), edge->name),
        carried ? str_or(primitive_spelling(arena, carried), carried->name) : NULL,
        str_empty(guard) || str_equal(guard, "true") ? NULL : arena_printf(arena, "[%s]", guard),
        str_empty(effect) ? NULL : arena_printf(arena, "/ %s", effect),
    };
    for (size_t i = 0; i < LENGTH(pieces); i++) {
        if (str_empty(pieces[i]))
            continue;
        if (line.length && line.length + strlen(pieces[i]) >= WIDEST_LABEL) {
            diagram_add_label(behavior->diagram, wire, buffer_text(&line))->near = NEAR_FIRST;
            line = (struct buffer){.arena = arena};
        }
        buffer_join(&line, " ", on_one_line(arena, pieces[i]));
    }
    if (line.length)
        diagram_add_label(behavior->diagram, wire, buffer_text(&line))->near = NEAR_FIRST;
}

static void add_edge(struct behavior *behavior, const struct element *edge)
{
    const struct element *source = element_ref(edge, "source"),
                         *target = element_ref(edge, "target");
    struct box *from = box_around(behavior, source), *to = box_around(behavior, target);
    if (from && from == to && source != target && from->inside)
        return;
    struct wire *wire = diagram_join_boxes(behavior->diagram, edge, uml_word(edge), from, to);
    if (!wire)
        return;
    wire->tips[1] = TIP_ARROW;
    label_edge(behavior, wire, edge);
}

/* The layout starts from the first box, so the initial nodes are added before the others. */
static void add_nodes(struct behavior *behavior, bool initial_ones)
{
    const struct element *top = behavior->subject;
    for (const struct element *at = element_walk(top, top); at;) {
        if ((uml_is(at, "Vertex") || uml_is(at, "ActivityNode")) &&
            str_equal(uml_word(at), "initial") == initial_ones)
            add_node(behavior, at);
        bool holds_nodes = uml_is(at, "Region") || uml_is(at, "StructuredActivityNode");
        at = holds_nodes ? element_walk(at, top) : element_skip(at, top);
    }
}

static struct diagram *behavior_build(struct arena *arena, const struct element *subject,
                                      const struct diagram_request *request)
{
    bool is_activity = uml_is(subject, "Activity");
    struct diagram *diagram =
        diagram_create(arena, is_activity ? "act" : "stm", subject, request->is_ascii);
    struct behavior behavior = {.diagram = diagram, .subject = subject};
    diagram->is_top_down = true;
    add_nodes(&behavior, true);
    add_nodes(&behavior, false);
    for (const struct element *at = element_walk(subject, subject); at;
         at = uml_is(at, "Behavior") ? element_skip(at, subject) : element_walk(at, subject))
        if (uml_is(at, "Transition") || uml_is(at, "ActivityEdge"))
            add_edge(&behavior, at);
    diagram_note_left_out(diagram, is_activity ? "node" : "state",
                          is_activity ? "flow" : "transition");
    if (!diagram->boxes.count)
        diagram->note = is_activity ? "no actions yet" : "no states yet";
    arena_free(&behavior.arena);
    return diagram;
}

const struct diagram_builder behavior_builder = {DIAGRAM_INTERNAL, behavior_subject,
                                                 behavior_build};
