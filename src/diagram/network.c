/* IEC 61499: block networks, execution control charts, and the devices of a system. */
#include "diagram/builders.h"

#include "iec61499/iec.h"

struct network {
    struct diagram *diagram;
    struct arena arena;
    struct map boxes; /* by element id */
    struct map ports; /* by box, list and name, which a resource's copy of a pin has too */
    struct map wires; /* by their two ports */
};

static const struct element *network_subject(const struct element *element)
{
    if (iec_is(element, "FB SubApp")) {
        element = iec_original(element);
        element = element_ref(element, "type") ? element_ref(element, "type") : element;
    }
    if (iec_is(element, "ECC"))
        return element_owner(element);
    return iec_has_network(element) ||
                   (iec_is(element, "System FBType SubAppType AdapterType Function SubApp"))
               ? element
               : NULL;
}

static const char *port_key(struct network *network, const struct box *box,
                            const struct element *pin)
{
    return arena_printf(&network->arena, "%u %s %s", box->figure.number, str_or(pin->role, ""),
                        str_or(pin->name, ""));
}

/* Events stand above data, as in the standard's drawings. */
static void add_ports(struct network *network, struct box *box, const struct element *block)
{
    const struct element *holders[] = {element_ref(block, "type"), block};
    bool is_plug = str_equal(block->role, "Plugs");
    for (const struct iec_pin_list *list = iec_pin_lists; list->role; list++) {
        for (size_t i = 0; i < LENGTH(holders); i++) {
            EACH_CHILD_IN(pin, holders[i], list->role) {
                struct port *port =
                    diagram_add_port(network->diagram, box, pin, str_or(pin->name, ""));
                bool is_input = list->is_input != is_plug;
                port->shape = list->flow == IEC_EVENT ? PORT_HOLLOW : PORT_SQUARE;
                port->side = is_input ? TO_LEFT : TO_RIGHT;
                map_put(&network->arena, &network->ports, port_key(network, box, pin), port);
            }
        }
    }
}

static struct box *add_box(struct network *network, const struct element *element)
{
    struct diagram *diagram = network->diagram;
    if (map_get_id(&network->boxes, element->id))
        return NULL;
    if (diagram->boxes.count >= DIAGRAM_BOX_LIMIT) {
        diagram->boxes_left_out++;
        return NULL;
    }
    struct box *box = diagram_add_box(diagram, element, str_or(element->name, ""));
    const struct element *type = element_ref(element, "type"), *inside = network_subject(element);
    map_put_id(&network->arena, &network->boxes, element->id, box);
    if (type)
        box->remark =
            diagram_text(diagram, arena_printf(&network->arena, ": %s", str_or(type->name, "")));
    box->shape = element_flag(type, IEC_STUB) ? BOX_DASHED : BOX_PLAIN;
    box->inside = inside && inside->id != diagram->subject ? inside->id : 0;
    return box;
}

static void add_block(struct network *network, const struct element *block)
{
    struct box *box = add_box(network, block);
    if (!box)
        return;
    add_ports(network, box, block);
    EACH_CHILD_IN(parameter, block, "Parameter")
        diagram_add_line(network->diagram, box, NULL, iec_label(&network->arena, parameter));
}

/* A resource and its application may both have a connection; it is drawn once. */
static void add_wire(struct network *network, const struct element *connection, struct port *from,
                     struct port *to)
{
    if (!from || !to || network->diagram->wires.count >= DIAGRAM_WIRE_LIMIT) {
        network->diagram->wires_left_out++;
        return;
    }
    int64_t key = (int64_t)from->figure.number << 32 | to->figure.number;
    if (!map_add_id(&network->arena, &network->wires, key))
        return;
    struct wire *wire = diagram_add_wire(network->diagram, connection, "connection", from, to);
    wire->is_directed = true;
    wire->is_dashed = from->shape == PORT_HOLLOW;
}

static struct port *port_at(struct network *network, const struct element *block,
                            const struct element *pin)
{
    const struct box *box =
        block ? map_get_id(&network->boxes, iec_original(block)->id) : network->diagram->frame;
    return box && pin ? map_get(&network->ports, port_key(network, box, pin)) : NULL;
}

/* With `is_shared`, the holder is an application of which only some blocks are here. */
static void add_connections(struct network *network, const struct element *holder, bool is_shared)
{
    EACH_CHILD(connection, holder) {
        if (!iec_is(connection, "Connection"))
            continue;
        struct port *from = port_at(network, element_ref(connection, "source-block"),
                                    element_ref(connection, "source"));
        struct port *to = port_at(network, element_ref(connection, "destination-block"),
                                  element_ref(connection, "destination"));
        if (from || to || !is_shared)
            add_wire(network, connection, from, to);
    }
}

static void draw_network(struct network *network, const struct element *subject)
{
    const struct element *holders[] = {element_ref(subject, "type"), subject};
    struct elements mapped = element_referrers(&network->arena, subject, "resource");
    if (!iec_is(subject, "Device Resource"))
        add_ports(network, network->diagram->frame, subject);
    for (size_t i = 0; i < LENGTH(holders); i++)
        EACH_CHILD(child, holders[i])
            if (iec_is(child, "FB SubApp Resource"))
                add_block(network, iec_original(child));
    VECTOR_EACH(block, &mapped)
        add_block(network, *block);
    /* An adapter is a block too for the connections that lead to its pins. */
    EACH_CHILD(connection, subject) {
        const struct element *ends[] = {element_ref(connection, "source-block"),
                                        element_ref(connection, "destination-block")};
        for (size_t i = 0; i < LENGTH(ends); i++)
            if (iec_pin_list(ends[i]))
                add_block(network, ends[i]);
    }
    for (size_t i = 0; i < LENGTH(holders); i++)
        add_connections(network, holders[i], false);
    struct map applications = {0};
    VECTOR_EACH(block, &mapped)
        if (map_add_id(&network->arena, &applications, (*block)->owner_id))
            add_connections(network, element_owner(*block), true);
}

static struct wire *join_boxes(struct network *network, const struct element *edge,
                               const char *word, const struct element *from,
                               const struct element *to)
{
    struct box *first = from ? map_get_id(&network->boxes, from->id) : NULL;
    struct box *second = to ? map_get_id(&network->boxes, to->id) : NULL;
    return diagram_join_boxes(network->diagram, edge, word, first, second);
}

static void draw_chart(struct network *network, const struct element *chart)
{
    EACH_CHILD_IN(state, chart, "ECState") {
        struct box *box = add_box(network, state);
        if (!box)
            continue;
        box->shape = BOX_ROUNDED;
        EACH_CHILD(action, state)
            diagram_add_line(network->diagram, box, NULL, iec_label(&network->arena, action));
    }
    EACH_CHILD_IN(transition, chart, "ECTransition") {
        struct wire *wire =
            join_boxes(network, transition, "transition", element_ref(transition, "source"),
                       element_ref(transition, "destination"));
        if (!wire)
            continue;
        wire->tips[1] = TIP_ARROW;
        diagram_add_label(network->diagram, wire,
                          str_or(element_text(transition, "Condition"), "1"))
            ->near = NEAR_FIRST;
    }
}

static void draw_system(struct network *network, const struct element *system)
{
    EACH_CHILD(child, system) {
        struct box *box =
            iec_is(child, "Application Device Segment") ? add_box(network, child) : NULL;
        if (box && !iec_is(child, "Device"))
            box->shape = BOX_ROUNDED;
        EACH_CHILD_IN(resource, box ? child : NULL, "Resource")
            diagram_add_line(network->diagram, box, "resources",
                             iec_label(&network->arena, resource));
    }
    EACH_CHILD_IN(link, system, "Link") {
        const struct element *user = element_ref(link, "from");
        join_boxes(network, link, "link", iec_is(user, "Resource") ? element_owner(user) : user,
                   element_ref(link, "to"));
    }
}

static struct diagram *network_build(struct arena *arena, const struct element *subject,
                                     const struct diagram_request *request)
{
    const struct element *chart = element_child(subject, "ECC");
    struct diagram *diagram =
        diagram_create(arena, chart ? "ecc" : "ibd", subject, request->is_ascii);
    struct network network = {.diagram = diagram};
    diagram->is_top_down = chart || iec_is(subject, "System");
    diagram->keeps_port_order = !diagram->is_top_down;
    if (chart)
        draw_chart(&network, chart);
    else if (iec_is(subject, "System"))
        draw_system(&network, subject);
    else if (iec_has_network(subject))
        draw_network(&network, subject);
    else
        add_block(&network, subject);
    diagram_note_left_out(diagram, chart ? "state" : "block", chart ? "transition" : "connection");
    if (!diagram->boxes.count)
        diagram->note = "no blocks";
    arena_free(&network.arena);
    return diagram;
}

const struct diagram_builder network_builder = {DIAGRAM_INTERNAL, network_subject, network_build};
