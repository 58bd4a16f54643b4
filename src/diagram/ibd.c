#include "diagram/ibd.h"

#include "model/document.h"
#include "model/name.h"
#include "model/stereotype.h"
#include "model/uml.h"

enum {
    WIDEST_ONE_LINE = 24, /* beyond which a part's type goes below its name */
    FIGURE_LIMIT = 50000, /* beyond which ports are shown only if they have wires */
    DEEPEST_REDEFINITION = 100
};

/* A classifier's properties, inherited ones too. */
struct members {
    struct elements all, ports;
    struct map by_id; /* and by the ids of what they redefine */
    struct map by_name;
    enum port_flow flow; /* of its flow properties together */
};

static enum port_flow flow_named(const char *direction)
{
    return !direction                    ? FLOW_NONE
           : str_equal(direction, "in")  ? FLOW_IN
           : str_equal(direction, "out") ? FLOW_OUT
                                         : FLOW_BOTH;
}

static const struct element *redefined_by(const struct element *property)
{
    const struct element *redefined = element_ref(property, "redefinedProperty");
    return redefined ? redefined : element_ref(property, "redefinedPort");
}

static const struct members *members_of(struct ibd *ibd, const struct element *classifier)
{
    int64_t id = classifier ? classifier->id : 0;
    struct members *members = map_get_id(&ibd->members, id);
    if (members)
        return members;
    members = ARENA_NEW(&ibd->arena, struct members);
    map_put_id(&ibd->arena, &ibd->members, id, members);
    members->all = uml_members(&ibd->arena, classifier, "Property");
    VECTOR_EACH(member, &members->all) {
        map_put_id(&ibd->arena, &members->by_id, (*member)->id, *member);
        for (const struct element *alias = redefined_by(*member);
             alias && !map_get_id(&members->by_id, alias->id); alias = redefined_by(alias))
            map_put_id(&ibd->arena, &members->by_id, alias->id, *member);
        if (!str_empty((*member)->name))
            map_put(&ibd->arena, &members->by_name, (*member)->name, *member);
        if (uml_is(*member, "Port"))
            VECTOR_PUSH(&ibd->arena, &members->ports, *member);
        else
            members->flow |= flow_named(uml_direction(*member));
    }
    return members;
}

/* The member that stands for `property` in the classifier, or NULL. */
static struct element *member_for(struct ibd *ibd, const struct element *classifier,
                                  const struct element *property)
{
    const struct members *members = members_of(ibd, classifier);
    struct element *member = map_get_id(&members->by_id, property->id);
    if (!member && uml_is(property, "Property") &&
        uml_conforms(classifier, element_owner(property)))
        member = map_get(&members->by_name, property->name);
    return member;
}

/* The port's own direction if that is one way, else that of its type's flow properties. */
static enum port_flow flow_of(struct ibd *ibd, const struct element *port)
{
    enum port_flow flow = FLOW_NONE;
    const struct element *at = port;
    for (int i = 0; at && !flow && i < DEEPEST_REDEFINITION; i++, at = redefined_by(at))
        flow = flow_named(uml_direction(at));
    if (flow == FLOW_IN || flow == FLOW_OUT || !members_of(ibd, uml_type(port))->flow)
        return flow;
    flow = members_of(ibd, uml_type(port))->flow;
    bool is_turned = element_flag(port, "isConjugated") && flow != FLOW_BOTH;
    return is_turned ? FLOW_BOTH ^ flow : flow;
}

/* The first `skipped` steps of the path are the box. */
static struct port *port_at(struct ibd *ibd, struct box *box, struct element *const *path,
                            size_t count, size_t skipped)
{
    struct buffer key = {.arena = &ibd->arena};
    for (size_t i = 0; i < count; i++)
        buffer_printf(&key, "%lld.", (long long)path[i]->id);
    struct port *port = map_get(&ibd->ports, buffer_text(&key));
    if (port)
        return port;
    struct buffer name = {.arena = &ibd->arena};
    for (size_t i = skipped; i < count; i++)
        buffer_join(&name, ".", str_or(name_of_part(path[i]), "?"));
    const struct element *element = path[count - 1];
    port = diagram_add_port(ibd->diagram, box, element, buffer_text(&name));
    for (size_t i = 0; i + 1 < count; i++)
        VECTOR_PUSH(ibd->diagram->arena, &port->figure.via, path[i]->id);
    if (count > skipped + 1 || !uml_is(element, "Port"))
        port->shape = PORT_HOLLOW;
    port->flow = flow_of(ibd, element);
    map_put(&ibd->arena, &ibd->ports, buffer_text(&key), port);
    return port;
}

/* A nested block that is drawn as a part is its own type. */
static const struct element *type_of(const struct element *part)
{
    return uml_is(part, "Classifier") ? part : uml_type(part);
}

static void name_box(struct ibd *ibd, struct box *box, const struct element *part)
{
    const struct element *type = uml_type(part);
    const char *label = name_label(&ibd->arena, part);
    const char *rest = label + strlen(str_or(part->name, ""));
    if (type && !str_empty(part->name) && str_equal(part->name, type->name)) {
        /* A type made for this one part, as in a plant: what it specializes says more. */
        struct elements generals = uml_generals(&ibd->arena, type);
        bool is_own = element_owner(type) == element_owner(part);
        if (is_own && generals.count && generals.items[0]->name)
            rest = arena_printf(&ibd->arena, " :> %s", generals.items[0]->name);
        else if (is_own)
            rest = "";
        label = arena_printf(&ibd->arena, "%s%s", part->name, rest);
    }
    bool is_split = canvas_text_width(label) > WIDEST_ONE_LINE && rest != label && *rest == ' ';
    box->name = diagram_text(ibd->diagram, is_split ? part->name : label);
    box->remark = is_split ? diagram_text(ibd->diagram, rest + 1) : NULL;
}

static void set_home(struct ibd *ibd, const struct element *element, const struct element *part)
{
    if (!map_get_id(&ibd->homes, element->id))
        map_put_id(&ibd->arena, &ibd->homes, element->id, part);
}

static struct box *box_for(struct ibd *ibd, struct element *part)
{
    struct diagram *diagram = ibd->diagram;
    struct box *box = map_get_id(&ibd->boxes, part->id);
    if (box || diagram->boxes.count >= DIAGRAM_BOX_LIMIT)
        return box;
    const struct element *type = type_of(part);
    box = diagram_add_box(diagram, part, NULL);
    map_put_id(&ibd->arena, &ibd->boxes, part->id, box);
    name_box(ibd, box, part);
    struct strings words = shown_stereotypes(&ibd->arena, part);
    if (!words.count)
        words = shown_stereotypes(&ibd->arena, type);
    box->keywords = diagram_keywords(diagram, &words);
    if (str_equal(uml_word(part), "reference"))
        box->shape = BOX_DASHED;
    else if (stereotype_find(type, "ConstraintBlock"))
        box->shape = BOX_ROUNDED;
    box->inside = diagram_subject(DIAGRAM_INTERNAL, type) ? type->id : 0;
    if (type)
        set_home(ibd, type, part);
    VECTOR_EACH(port, &members_of(ibd, type)->ports) {
        if (diagram->figures.count >= FIGURE_LIMIT) {
            ibd->ports_left_out++;
            continue;
        }
        set_home(ibd, *port, part);
        port_at(ibd, box, (struct element *[]){part, *port}, 2, 1);
    }
    return box;
}

/* The part on which a member or a type is shown; NULL for what belongs to the block itself. */
static struct element *home_of(struct ibd *ibd, const struct element *element)
{
    if (map_get_id(&ibd->boxes, element->id) || member_for(ibd, ibd->block, element))
        return NULL;
    struct element *home = map_get_id(&ibd->homes, element->id);
    return home || !uml_is(element, "Property") ? home : map_get_id(&ibd->homes, element->owner_id);
}

struct elements ibd_path_to(struct ibd *ibd, struct element *element)
{
    struct elements path = {0};
    if (!element)
        return path;
    struct element *home = home_of(ibd, element);
    if (home)
        VECTOR_PUSH(&ibd->arena, &path, home);
    if (home ? uml_is(element, "Property")
             : map_get_id(&ibd->boxes, element->id) || member_for(ibd, ibd->block, element))
        VECTOR_PUSH(&ibd->arena, &path, element);
    return path;
}

struct port *ibd_end(struct ibd *ibd, const struct elements *path)
{
    /* Some tools leave out the part of a port, where there is no doubt about it. */
    struct element *home = home_of(ibd, path->items[0]);
    size_t count = path->count + !!home;
    struct element **steps = arena_array(&ibd->arena, count, sizeof *steps);
    for (size_t i = 0; i < count; i++) {
        struct element *step = home && !i ? home : path->items[i - !!home];
        struct element *member = member_for(ibd, i ? type_of(steps[i - 1]) : ibd->block, step);
        steps[i] = member ? member : step;
    }
    if (uml_is(steps[0], "Port"))
        return port_at(ibd, ibd->diagram->frame, steps, count, 0);
    struct box *box = box_for(ibd, steps[0]);
    if (!box)
        return NULL;
    return count > 1 ? port_at(ibd, box, steps, count, 1)
                     : diagram_add_port(ibd->diagram, box, NULL, NULL);
}

static const struct element *ibd_subject(const struct element *element)
{
    if (uml_is(element, "Property"))
        element = uml_type(element);
    return uml_is_block(element) && !is_external(element) &&
                   !str_equal(element->kind, "Association")
               ? element
               : NULL;
}

/* Some models have no parts as such: their compositions own both ends, or their blocks are only
 * nested, with flows between their ports. */
static void add_implied_parts(struct ibd *ibd)
{
    struct elements typed = element_referrers(&ibd->arena, ibd->block, "type");
    VECTOR_EACH(end, &typed) {
        struct element *part = opposite_end(*end);
        if (part && str_equal(part->role, "ownedEnd") && uml_is_part(part) &&
            element_text(part, "aggregation"))
            ibd->diagram->boxes_left_out += !box_for(ibd, part);
    }
    EACH_CHILD_IN(nested, ibd->block, "nestedClassifier")
        if (!map_get_id(&ibd->homes, nested->id) && !ibd->diagram->boxes_left_out &&
            has_port_with_flow(nested))
            ibd->diagram->boxes_left_out += !box_for(ibd, nested);
}

static struct diagram *ibd_build(struct arena *arena, const struct element *block,
                                 const struct diagram_request *request)
{
    struct diagram *diagram = diagram_create(arena, "ibd", block, request->is_ascii);
    struct ibd ibd = {.diagram = diagram, .block = block};
    struct strings words = shown_stereotypes(&ibd.arena, block);
    diagram->frame->keywords = diagram_keywords(diagram, &words);
    VECTOR_EACH(member, &members_of(&ibd, block)->all) {
        if (uml_is(*member, "Port") && diagram->figures.count >= FIGURE_LIMIT)
            ibd.ports_left_out++;
        else if (uml_is(*member, "Port"))
            port_at(&ibd, diagram->frame, member, 1, 0);
        else if (str_in(uml_word(*member), "part reference"))
            diagram->boxes_left_out += !box_for(&ibd, *member);
    }
    add_implied_parts(&ibd);
    ibd_add_wires(&ibd);
    diagram_note_count(diagram, diagram->boxes_left_out, "more part", "not shown");
    diagram_note_count(diagram, ibd.ports_left_out, "more port", "not shown");
    diagram_note_count(diagram, diagram->wires_left_out, "more connector", "not shown");
    diagram_note_count(diagram, ibd.broken_wires, "connector", "with a missing end");
    if (diagram->figures.count == 1 && !diagram->note)
        diagram->note = "no parts or ports yet";
    arena_free(&ibd.arena);
    return diagram;
}

const struct diagram_builder ibd_builder = {DIAGRAM_INTERNAL, ibd_subject, ibd_build};
