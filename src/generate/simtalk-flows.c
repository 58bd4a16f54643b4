/* Material is what is typed by a block; values and signals are information. */
#include "generate/code.h"
#include "generate/simtalk-twin.h"
#include "model/stereotype.h"

/* One end of a flow: the steps to it from the frame, and the object that they come to. */
struct end {
    struct elements path;
    struct twin_object *object;
    const struct element *port;
};

static struct end find_end(struct twin_object *frame, struct elements path)
{
    struct end end = {path, path.count ? frame : NULL, NULL};
    VECTOR_EACH(step, &path) {
        struct twin_object *part = map_get_id(&end.object->parts, (*step)->id);
        if (!part) /* a redefinition keeps the name */
            part = map_get(&end.object->parts_by_name, str_or(name_of_part(*step), ""));
        if (uml_is(*step, "Port"))
            end.port = *step;
        else if (!part && end.object == frame)
            end.object = NULL;
        if (end.port || !part)
            break;
        end.object = part;
    }
    return end;
}

static bool is_left_out(const struct twin_object *object)
{
    return !object || str_equal(object->class, TWIN_LEFT_OUT);
}

/* Material enters and leaves a frame by an interface, which stands for a port. */
static const char *address_of(struct twin *twin, const struct end *end, const char *otherwise)
{
    struct twin_object *object = end->object;
    if (!object->is_composite)
        return object->address;
    const char *port = end->port ? str_or(end->port->name, "port") : otherwise;
    const char *address = map_get(&object->gates, port);
    if (address)
        return address;
    const char *name = twin_name(twin->arena, object, port);
    buffer_printf(&twin->wiring, "%s.derive(%s, \"%s\")\n", twin_class(twin, "@interface"),
                  object->address, name);
    address = arena_printf(twin->arena, "%s.%s", object->address, name);
    map_put(twin->arena, &object->gates, port, address);
    return address;
}

static void join(struct twin *twin, struct twin_object *frame, const struct end *from,
                 const struct end *to)
{
    from->object->has_material = to->object->has_material = true;
    if (str_equal(twin_class_of(twin, from->object), TWIN_LEFT_OUT) ||
        str_equal(twin_class_of(twin, to->object), TWIN_LEFT_OUT))
        return;
    const char *source = address_of(twin, from, "out"), *target = address_of(twin, to, "in");
    const char *line = arena_printf(twin->arena, "%s.connect(%s, %s)\n",
                                    twin_class(twin, "@connector"), source, target);
    if (from->object == frame && !frame->entrance && !to->object->is_composite)
        frame->entrance = to->object;
    if (!map_add(twin->arena, &twin->connections, line))
        return;
    buffer_add(&twin->wiring, line);
    twin->simtalk->connections++;
}

static bool is_material(struct arena *arena, const struct element *flow)
{
    struct elements conveyed = element_refs(arena, flow, "conveyed");
    VECTOR_EACH(type, &conveyed)
        if (code_is_block(*type))
            return true;
    return false;
}

/* 1 if things can only leave by this end, -1 if they can only arrive. */
static int outflow(const struct twin_object *frame, const struct end *end)
{
    const char *direction = uml_direction(end->port);
    int sign = str_equal(direction, "out") - str_equal(direction, "in");
    return end->object == frame ? -sign : sign;
}

/* The nearer to its last step, the better an element names an end. Redefinitions keep names. */
static int likeness(const struct element *named, const struct end *end)
{
    for (size_t i = end->path.count; named && i--;) {
        const struct element *step = end->path.items[i];
        if (step == named || uml_type(step) == named ||
            (named->name && str_equal(step->name, named->name)))
            return (i + 1 == end->path.count ? 3 : 1) + (step == named);
    }
    return 0;
}

static bool flows_backward(const struct element *flow, const struct end ends[2])
{
    const struct element *source = element_ref(flow, "informationSource");
    const struct element *target = element_ref(flow, "informationTarget");
    int forward = likeness(source, &ends[0]) + likeness(target, &ends[1]);
    int backward = likeness(source, &ends[1]) + likeness(target, &ends[0]);
    return backward == forward ? element_flag(flow, "@backward") : backward > forward;
}

/* Whether the type of a port says that material passes it. */
static bool carries_material(struct arena *arena, const struct element *port)
{
    struct elements properties = uml_members(arena, uml_type(port), "Property");
    VECTOR_EACH(property, &properties)
        if (stereotype_find(*property, "FlowProperty") && code_is_block(uml_type(*property)))
            return true;
    const struct element *type = uml_type(port);
    return uml_direction(port) && code_is_block(type) && !stereotype_find(type, "InterfaceBlock");
}

/* Tells whether the model says what flows. That includes the connectors that this one redefines. */
static bool connect_ends(struct twin *twin, struct twin_object *frame,
                         const struct element *connector, const struct end ends[2])
{
    struct map seen = {0};
    bool has_flows = false;
    for (; connector && map_add_id(twin->arena, &seen, connector->id);
         connector = element_ref(connector, "redefinedConnector")) {
        struct elements flows = element_referrers(twin->arena, connector, "realizingConnector");
        VECTOR_EACH(flow, &flows) {
            bool is_backward = flows_backward(*flow, ends);
            has_flows = true;
            if (is_material(twin->arena, *flow))
                join(twin, frame, &ends[is_backward], &ends[!is_backward]);
        }
    }
    int forward = outflow(frame, &ends[0]) - outflow(frame, &ends[1]);
    if (has_flows || uml_is_data(uml_type(ends[0].port)))
        return true;
    if (!forward || !carries_material(twin->arena, ends[0].port))
        return false;
    join(twin, frame, &ends[forward < 0], &ends[forward > 0]);
    return true;
}

static void add_end(struct arena *arena, struct map *ends, struct elements *named,
                    struct element *element, struct end end)
{
    if (!element || map_get_id(ends, element->id))
        return;
    struct end *copy = ARENA_NEW(arena, struct end);
    *copy = end;
    map_put_id(arena, ends, element->id, copy);
    VECTOR_PUSH(arena, named, element);
}

/* A flow with no connector names its ends as parts, their types or their ports. */
static void connect_lone_flows(struct twin *twin, struct twin_object *frame)
{
    struct arena *arena = twin->arena;
    struct map ends = {0};
    struct elements named = {0}, members = uml_members(arena, path_block(&frame->path), "Property");
    VECTOR_EACH(member, &members) {
        struct end end = find_end(frame, (struct elements){member, 1, 1});
        if (is_left_out(end.object))
            continue;
        add_end(arena, &ends, &named, *member, end);
        if (end.port)
            continue;
        add_end(arena, &ends, &named, uml_type(*member), end);
        struct arena scratch = {0};
        struct elements ports = uml_members(&scratch, uml_type(*member), "Port");
        VECTOR_EACH(port, &ports)
            add_end(arena, &ends, &named, *port, (struct end){.object = end.object, .port = *port});
        arena_free(&scratch);
    }
    VECTOR_EACH(source, &named) {
        struct elements flows = element_referrers(arena, *source, "informationSource");
        VECTOR_EACH(flow, &flows) {
            const struct element *target = element_ref(*flow, "informationTarget");
            const struct end *from = map_get_id(&ends, (*source)->id),
                             *to = target ? map_get_id(&ends, target->id) : NULL;
            if (to && to->object != from->object && !element_ref(*flow, "realizingConnector") &&
                is_material(arena, *flow))
                join(twin, frame, from, to);
        }
    }
}

void twin_connect(struct twin *twin, struct twin_object *frame)
{
    struct arena *arena = twin->arena;
    struct elements connectors = uml_members(arena, path_block(&frame->path), "Connector");
    size_t unknown = 0;
    VECTOR_EACH(connector, &connectors) {
        const struct element *first = element_child(*connector, "end");
        EACH_CHILD_IN(other, *connector, "end") {
            const struct end ends[] = {find_end(frame, uml_end_path(arena, first)),
                                       find_end(frame, uml_end_path(arena, other))};
            if (other != first && !is_left_out(ends[0].object) && !is_left_out(ends[1].object))
                unknown += !connect_ends(twin, frame, *connector, ends);
        }
    }
    connect_lone_flows(twin, frame);
    const struct element *block = path_block(&frame->path);
    if (unknown && map_add_id(arena, &twin->warned, block->id))
        findings_about(twin->simtalk->findings, SEVERITY_WARNING, block, "simtalk-no-flow",
                       "%zu connector%s left out, for nothing says what flows there", unknown,
                       unknown == 1 ? " is" : "s are")
            ->hint = "`connect FROM TO --flow BLOCK` makes one a material flow";
}
