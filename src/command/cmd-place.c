#include "command/command.h"
#include "diagram/build.h"
#include "diagram/pin.h"
#include "model/behavior.h"
#include "model/document.h"
#include "model/name.h"
#include "model/uml.h"

static bool share_a_diagram(const struct element *a, const struct element *b)
{
    if (uml_is(a, "Property") || uml_is(b, "Property"))
        return str_equal(a->kind, "Property") && str_equal(b->kind, "Property") &&
               (uml_conforms(element_owner(a), element_owner(b)) ||
                uml_conforms(element_owner(b), element_owner(a)));
    if (uml_is_edge_end(a) || uml_is_edge_end(b))
        return uml_is_edge_end(a) && uml_is_edge_end(b) &&
               uml_enclosing(a, "Behavior") == uml_enclosing(b, "Behavior");
    return diagram_subject(DIAGRAM_DEFINITION, a) && diagram_subject(DIAGRAM_DEFINITION, b);
}

static bool place_port(struct workbench *workbench, const struct args *args, struct error *error)
{
    struct part_path path = path_from_block(workbench->arena, args_path(args, "PATH"));
    const char *side = args_text(args, "--side");
    if (!side && !args_flag(args, "--auto")) {
        error_set(error, NOWHERE, "%s is a port, which goes on a side of its box",
                  path_text(workbench->arena, &path));
        return fail_hint(error, "use --side left or --side right");
    }
    if (!pin_port(&path, !side ? 0 : str_equal(side, "left") ? TO_LEFT : TO_RIGHT) && !side)
        workbench_note(workbench, "%s was not pinned", path_text(workbench->arena, &path));
    return true;
}

static bool place_box(struct workbench *workbench, const struct args *args,
                      const struct pin_kind *kind, struct error *error)
{
    struct element *element = args_element(args, "PATH");
    struct element *anchor = kind ? args_element(args, kind->option) : NULL;
    const char *phrase = name_phrase(workbench->arena, element);
    if (anchor == element)
        return fail(error, NOWHERE, "%s cannot be placed beside itself", phrase);
    if (anchor && !share_a_diagram(element, anchor))
        return fail(error, NOWHERE, "%s and %s are not boxes of one diagram", phrase,
                    name_phrase(workbench->arena, anchor));
    if (!pin_box(element, kind, anchor) && !kind)
        workbench_note(workbench, "%s was not pinned", phrase);
    return true;
}

static bool run_place(struct workbench *workbench, const struct args *args, struct error *error)
{
    const struct pin_kind *kind = NULL;
    int wishes = args_flag(args, "--auto") + !!args_text(args, "--side");
    for (size_t i = 0; i < LENGTH(box_pin_kinds); i++) {
        if (args_element(args, box_pin_kinds[i].option)) {
            kind = &box_pin_kinds[i];
            wishes++;
        }
    }
    if (wishes != 1) {
        error_set(error, NOWHERE, wishes ? "place takes one position" : "place needs a position");
        return fail_hint(error, "give --left-of, --right-of, --above or --below and another box, "
                                "--side for a port, or --auto");
    }
    const struct element *element = args_element(args, "PATH");
    if (!check_editable(element, error))
        return false;
    workbench->touched = element->id;
    /* A part within a part is drawn as a port where a connector leads to it. */
    bool is_nested = args_path(args, "PATH")->parts.count > 1;
    if (uml_is(element, "Port") || (is_nested && args_text(args, "--side")))
        return place_port(workbench, args, error);
    if (args_text(args, "--side")) {
        error_set(error, NOWHERE, "%s is not a port", name_phrase(workbench->arena, element));
        return fail_hint(error, "a box goes --left-of, --right-of, --above or --below another");
    }
    if (is_nested && !kind && pin_port(args_path(args, "PATH"), 0))
        return true;
    return place_box(workbench, args, kind, error);
}

const struct command command_place = {
    .name = "place",
    .family = FAMILY_EDIT,
    .summary = "pin a box beside another in its diagram, or a port to a side",
    .description = "The pin is stored with the model, and the other boxes keep their order. A box "
                   "has one pin, which a new one replaces. `place PATH --auto` unpins a box or a "
                   "port.",
    .example = "place Arm.axis2 --above Arm.axis1\n"
               "place Arm.position1 --side left\n"
               "place Arm.axis2 --auto",
    .params =
        (const struct param[]){
            {"PATH", PARAM_ELEMENT, .help = "a block, part, state, action or port"},
            {"--left-of", PARAM_ELEMENT, "put it left of this one", .value = "OTHER"},
            {"--right-of", PARAM_ELEMENT, "put it right of this one", .value = "OTHER"},
            {"--above", PARAM_ELEMENT, "put it above this one", .value = "OTHER"},
            {"--below", PARAM_ELEMENT, "put it below this one", .value = "OTHER"},
            {"--side", PARAM_CHOICE, "put the port on this side of its box", .value = "left|right"},
            {"--auto", PARAM_FLAG, .help = "unpin it, and leave its place to the layout"},
            {0},
        },
    .effect = COMMAND_EDITS,
    .needs_sysml = true,
    .run = run_place,
};
