/* The connectors and item flows of an internal block diagram. */
#include "diagram/ibd.h"

#include "model/document.h"
#include "model/name.h"
#include "model/primitive.h"
#include "model/stereotype.h"
#include "model/uml.h"

/* Whether items can only leave (1) or only arrive (-1) by this port, as seen from the wire. */
static int outflow(const struct ibd *ibd, const struct port *port)
{
    int sign = (port->flow == FLOW_OUT) - (port->flow == FLOW_IN);
    return port->box == ibd->diagram->frame ? -sign : sign;
}

/* Turns the wire round if all that flows on it says so. */
static void orient(const struct ibd *ibd, struct wire *wire)
{
    int forward = 0;
    VECTOR_EACH(label, &wire->labels)
        forward += (label->flow == LABEL_FORWARD) - (label->flow == LABEL_BACKWARD);
    if (!forward)
        forward = outflow(ibd, wire->ends[0]) - outflow(ibd, wire->ends[1]);
    wire->is_directed = forward;
    if (forward >= 0)
        return;
    struct port *first = wire->ends[0];
    wire->ends[0] = wire->ends[1];
    wire->ends[1] = first;
    VECTOR_EACH(label, &wire->labels)
        if (label->flow != LABEL_PLAIN)
            label->flow = label->flow == LABEL_FORWARD ? LABEL_BACKWARD : LABEL_FORWARD;
}

static struct wire *add_wire(struct ibd *ibd, const struct element *element,
                             const struct elements *from, const struct elements *to)
{
    if (!from->count || !to->count) {
        ibd->broken_wires++;
        return NULL;
    }
    bool has_room = ibd->diagram->wires.count < DIAGRAM_WIRE_LIMIT;
    struct port *first = has_room ? ibd_end(ibd, from) : NULL;
    struct port *second = first ? ibd_end(ibd, to) : NULL;
    if (!second) {
        ibd->diagram->wires_left_out++;
        return NULL;
    }
    return diagram_add_wire(ibd->diagram, element, uml_word(element), first, second);
}

static const char *flow_text(struct arena *arena, const struct element *flow)
{
    struct buffer text = {.arena = arena};
    const struct element *item = element_ref(stereotype_find(flow, "ItemFlow"), "itemProperty");
    struct elements conveyed = element_refs(arena, flow, "conveyed");
    VECTOR_EACH(type, &conveyed)
        buffer_join(&text, ", ",
                    is_external(*type)
                        ? str_or(primitive_spelling(arena, *type), str_or((*type)->name, "?"))
                        : str_or((*type)->name, "?"));
    if (item && !str_empty(item->name))
        return uml_type(item) ? name_label(arena, item) : item->name;
    return text.length ? buffer_text(&text) : str_or(flow->name, "flow");
}

/* How well a flow's source or target names this end: the nearer to its last step, the better. */
static int likeness(const struct element *named, const struct elements *path)
{
    for (size_t i = path->count; named && i--;)
        if (path->items[i] == named || uml_type(path->items[i]) == named)
            return (i + 1 == path->count ? 3 : 1) + (path->items[i] == named);
    return 0;
}

static bool flows_backward(const struct element *flow, const struct elements *ends)
{
    const struct element *source = element_ref(flow, "informationSource");
    const struct element *target = element_ref(flow, "informationTarget");
    int forward = likeness(source, &ends[0]) + likeness(target, &ends[1]);
    int backward = likeness(source, &ends[1]) + likeness(target, &ends[0]);
    return backward == forward ? element_flag(flow, "@backward") : backward > forward;
}

/* A connector also carries what flows on those that it redefines. */
static void label_flows(struct ibd *ibd, struct wire *wire, const struct element *connector)
{
    struct arena *arena = &ibd->arena;
    struct map seen = {0};
    for (; connector && map_add_id(arena, &seen, connector->id);
         connector = element_ref(connector, "redefinedConnector")) {
        struct elements flows = element_referrers(arena, connector, "realizingConnector");
        VECTOR_EACH(flow, &flows) {
            const struct element *first = element_child(connector, "end");
            struct elements ends[] = {
                uml_end_path(arena, first),
                uml_end_path(arena, first ? element_next_in_role(first) : NULL)};
            diagram_add_label(ibd->diagram, wire, flow_text(arena, *flow))->flow =
                flows_backward(*flow, ends) ? LABEL_BACKWARD : LABEL_FORWARD;
        }
    }
}

static void label_connector(struct ibd *ibd, struct wire *wire, const struct element *connector)
{
    struct strings words = shown_stereotypes(&ibd->arena, connector);
    if (!str_empty(connector->name))
        diagram_add_label(ibd->diagram, wire, connector->name);
    if (words.count)
        diagram_add_label(ibd->diagram, wire, diagram_keywords(ibd->diagram, &words));
    /* A stereotype from a reference type leads from the first end to the second. */
    const struct element *application = element_child(connector, APPLICATION_ROLE);
    if (words.count && !str_equal(application_profile(application), SYSML_PROFILE) &&
        wire->ends[1]->shape == PORT_BARE)
        wire->tips[1] = TIP_ARROW;
    label_flows(ibd, wire, connector);
}

/* One with more than two ends is drawn from its first end to each of the others. */
static void add_connector(struct ibd *ibd, const struct element *connector)
{
    const struct element *first = element_child(connector, "end");
    struct elements from = uml_end_path(&ibd->arena, first);
    size_t count = 0;
    EACH_CHILD_IN(end, connector, "end") {
        if (end == first)
            continue;
        struct elements to = uml_end_path(&ibd->arena, end);
        struct wire *wire = add_wire(ibd, connector, &from, &to);
        if (wire && !count)
            label_connector(ibd, wire, connector);
        if (wire && !wire->tips[1])
            orient(ibd, wire);
        count++;
    }
    ibd->broken_wires += !count;
}

/* A flow with no connector to run on. One between two ports of a part belongs inside that. */
static void add_lone_flow(struct ibd *ibd, const struct element *flow)
{
    struct elements from = ibd_path_to(ibd, element_ref(flow, "informationSource"));
    struct elements to = ibd_path_to(ibd, element_ref(flow, "informationTarget"));
    if (!from.count || !to.count || from.items[0] == to.items[0])
        return;
    struct wire *wire = add_wire(ibd, flow, &from, &to);
    if (wire) {
        wire->is_dashed = wire->is_directed = true;
        diagram_add_label(ibd->diagram, wire, flow_text(&ibd->arena, flow))->flow = LABEL_FORWARD;
    }
}

static void add_lone_flows(struct ibd *ibd, const struct element *end, struct map *seen)
{
    static const char *const features[] = {"informationSource", "informationTarget"};
    if (!end || !map_add_id(&ibd->arena, seen, end->id))
        return;
    for (size_t i = 0; i < LENGTH(features); i++) {
        struct elements flows = element_referrers(&ibd->arena, end, features[i]);
        VECTOR_EACH(flow, &flows)
            if (!element_ref(*flow, "realizingConnector") &&
                map_add_id(&ibd->arena, seen, (*flow)->id))
                add_lone_flow(ibd, *flow);
    }
}

void ibd_add_wires(struct ibd *ibd)
{
    struct elements connectors = uml_members(&ibd->arena, ibd->block, "Connector");
    VECTOR_EACH(connector, &connectors)
        add_connector(ibd, *connector);
    struct map seen = {0};
    for (size_t i = 1, count = ibd->diagram->figures.count; i < count; i++) {
        const struct figure *figure = ibd->diagram->figures.items[i];
        struct element *element = store_element(ibd->block->store, figure->element);
        if (figure->kind != FIGURE_WIRE)
            add_lone_flows(ibd, element, &seen);
        if (figure->kind == FIGURE_BOX)
            add_lone_flows(ibd, uml_type(element), &seen);
    }
}
