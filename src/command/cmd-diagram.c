#include "command/command.h"
#include "command/report.h"
#include "diagram/build.h"
#include "diagram/paint.h"
#include "model/name.h"

static void json_figure(struct json *json, struct workbench *workbench, const struct figure *figure)
{
    const struct element *element = store_element(workbench->store, figure->element);
    json_object(json, NULL);
    json_integer(json, "number", figure->number);
    json_string(json, "qualifiedName", element ? name_qualified(workbench->arena, element) : NULL);
    json_string(json, "id", element ? element->key : NULL);
    json_integer(json, "x", figure->area.x);
    json_integer(json, "y", figure->area.y);
    json_integer(json, "width", figure->area.width);
    json_integer(json, "height", figure->area.height);
}

static const char *direction_word(enum direction direction)
{
    return direction == TO_LEFT    ? "left"
           : direction == TO_RIGHT ? "right"
           : direction == TO_UP    ? "up"
                                   : "down";
}

static void json_box(struct json *json, struct workbench *workbench, const struct box *box)
{
    json_figure(json, workbench, &box->figure);
    json_string(json, "name", box->name);
    json_string(json, "keywords", box->keywords);
    json_string(json, "remark", box->remark);
    json_array(json, "compartments");
    VECTOR_EACH(compartment, &box->compartments) {
        json_object(json, NULL);
        json_string(json, "title", compartment->title);
        json_strings(json, "lines", &compartment->lines);
        json_end_object(json);
    }
    json_end_array(json);
    json_end_object(json);
}

static void json_ports(struct json *json, struct workbench *workbench,
                       const struct diagram *diagram)
{
    static const char *const flows[] = {
        [FLOW_IN] = "in", [FLOW_OUT] = "out", [FLOW_BOTH] = "inout"};
    VECTOR_EACH(figure, &diagram->figures) {
        const struct port *port = (const struct port *)*figure;
        if ((*figure)->kind != FIGURE_PORT || port->shape == PORT_BARE)
            continue;
        json_figure(json, workbench, *figure);
        json_string(json, "name", port->name);
        json_integer(json, "box", port->box->figure.number);
        json_string(json, "side", direction_word(port->side));
        json_string(json, "direction", flows[port->flow]);
        json_end_object(json);
    }
}

static void json_ends(struct json *json, const struct wire *wire)
{
    static const char *const tips[] = {[TIP_ARROW] = "arrow",
                                       [TIP_TRIANGLE] = "triangle",
                                       [TIP_DIAMOND] = "diamond",
                                       [TIP_HOLLOW_DIAMOND] = "hollow-diamond"};
    json_array(json, "ends");
    for (int end = 0; end < 2; end++) {
        const struct port *port = wire->ends[end];
        json_object(json, NULL);
        json_integer(json, "box", port->box->figure.number);
        if (port->shape == PORT_BARE)
            json_string(json, "port", NULL);
        else
            json_integer(json, "port", port->figure.number);
        json_string(json, "tip", tips[wire->tips[end]]);
        json_end_object(json);
    }
    json_end_array(json);
}

static void json_wire(struct json *json, struct workbench *workbench, const struct wire *wire)
{
    static const char *const flows[] = {[LABEL_FORWARD] = "forward", [LABEL_BACKWARD] = "backward"};
    json_figure(json, workbench, &wire->figure);
    json_string(json, "kind", wire->word);
    json_ends(json, wire);
    json_array(json, "labels");
    VECTOR_EACH(label, &wire->labels) {
        json_object(json, NULL);
        json_string(json, "text", label->text);
        json_string(json, "flow", flows[label->flow]);
        json_integer(json, "x", label->at.x);
        json_integer(json, "y", label->at.y);
        json_end_object(json);
    }
    json_end_array(json);
    json_array(json, "points");
    VECTOR_EACH(point, &wire->points) {
        json_object(json, NULL);
        json_integer(json, "x", point->x);
        json_integer(json, "y", point->y);
        json_end_object(json);
    }
    json_end_array(json);
    json_end_object(json);
}

static void json_diagram(struct json *json, struct workbench *workbench,
                         const struct diagram *diagram)
{
    json_figure(json, workbench, &diagram->frame->figure);
    json_string(json, "diagram", diagram->word);
    json_string(json, "note", diagram->note);
    json_array(json, "boxes");
    VECTOR_EACH(box, &diagram->boxes)
        json_box(json, workbench, *box);
    json_end_array(json);
    json_array(json, "ports");
    json_ports(json, workbench, diagram);
    json_end_array(json);
    json_array(json, "wires");
    VECTOR_EACH(wire, &diagram->wires)
        json_wire(json, workbench, *wire);
    json_end_array(json);
    json_end_object(json);
}

static bool print_diagram(struct workbench *workbench, const struct args *args,
                          enum diagram_kind kind, const struct element *element,
                          struct error *error)
{
    int64_t width = args_number(args, "--width", 0);
    struct diagram_request request = {.kind = kind,
                                      .element = element,
                                      .is_ascii = workbench->is_ascii,
                                      .width = width < DIAGRAM_WIDTH_LIMIT ? (int)width
                                                                           : DIAGRAM_WIDTH_LIMIT};
    const struct diagram *diagram = diagram_build(workbench->arena, &request, error);
    if (diagram && workbench->json)
        json_diagram(&(struct json){.stream = workbench->out}, workbench, diagram);
    else if (diagram)
        diagram_print(diagram, workbench->out);
    return diagram;
}

static bool run_bdd(struct workbench *workbench, const struct args *args, struct error *error)
{
    const struct element *element = args_element(args, "PATH");
    if (!element)
        element = diagram_usual_subject(workbench->arena, workbench->store,
                                        workbench_current(workbench), error);
    if (!element)
        return false;
    return print_diagram(workbench, args, DIAGRAM_DEFINITION, element, error);
}

static bool run_ibd(struct workbench *workbench, const struct args *args, struct error *error)
{
    return print_diagram(workbench, args, DIAGRAM_INTERNAL, args_element(args, "PATH"), error);
}

static const struct param drawing_params[] = {
    {"--width", PARAM_NUMBER, "the columns to keep within, where that can be done; 80 by default",
     .value = "COLUMNS"},
    {0},
};

const struct command command_bdd = {
    .name = "bdd",
    .family = FAMILY_LOOK,
    .summary = "draw the block definition diagram of a package, or of a block and its neighbours",
    .description = "Shows blocks with their stereotypes and members, and the generalizations, "
                   "realizations, compositions and associations between them.",
    .example = "bdd\nbdd Arm",
    .params =
        (const struct param[]){
            {"PATH", PARAM_ELEMENT, "a package or a block; by default the current one",
             .is_optional = true},
            {0},
        },
    .shared_params = drawing_params,
    .needs_sysml = true,
    .run = run_bdd,
};

static bool has_internal_diagram(const struct element *element)
{
    return diagram_subject(DIAGRAM_INTERNAL, element) != NULL;
}

const struct command command_ibd = {
    .name = "ibd",
    .family = FAMILY_LOOK,
    .summary = "draw the inside of a block, a state machine or an activity",
    .description =
        "The internal block diagram shows the block's ports on its frame, its parts with "
        "theirs, and its connectors with their item flows. A part stands for its type.",
    .example = "ibd Arm\nibd Arm.train1",
    .params =
        (const struct param[]){
            {"PATH", PARAM_ELEMENT, .help = "a block, part, state machine or activity",
             .prefers = has_internal_diagram},
            {0},
        },
    .shared_params = drawing_params,
    .needs_sysml = true,
    .run = run_ibd,
};
