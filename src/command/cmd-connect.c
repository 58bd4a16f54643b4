#include "command/command.h"
#include "command/settings.h"
#include "command/tags.h"
#include "model/behavior.h"
#include "model/connect.h"
#include "model/document.h"
#include "model/name.h"
#include "model/own-block.h"
#include "model/stereotype.h"
#include "model/uml.h"
#include "validate/companion.h"

/* Of the reference types with a name, the one that the source's stereotype declares wins. */
static const struct stereotype *find_reference(struct workbench *workbench,
                                               const struct part_path *from, const char *name,
                                               struct error *error)
{
    struct arena *arena = workbench->arena;
    struct profiles *profiles = workbench_profiles(workbench, error);
    if (!profiles)
        return NULL;
    const struct stereotype *source = companion_at(arena, profiles, from);
    struct stereotypes named = stereotypes_named(arena, profiles, name);
    const struct ua_declarations *declarations =
        source ? ua_declarations(profiles->space, source->type) : &(struct ua_declarations){0};
    VECTOR_EACH(stereotype, &named)
        VECTOR_EACH(declaration, declarations)
            if ((*declaration)->reference_type == (*stereotype)->type)
                return *stereotype;
    /* Between plain parts, the base model's general meaning is the likelier. */
    VECTOR_EACH(stereotype, &named)
        if (!source && str_equal((*stereotype)->profile->uri, UA_BASE_URI))
            return *stereotype;
    return stereotype_resolve(profiles, name, error);
}

static bool apply_reference(struct workbench *workbench, struct element *connector,
                            const struct args *args, struct error *error)
{
    const struct stereotype *stereotype =
        find_reference(workbench, args_path(args, "FROM"), args_text(args, "--as"), error);
    if (!stereotype || !workbench_apply(workbench, stereotype,
                                        &(struct part_path){.root = connector}, false, error))
        return false;
    /* The ends may yet get their stereotypes, so for now a misfit is only a warning. */
    struct profiles *profiles = workbench_profiles(workbench, error);
    size_t count = workbench->findings->count;
    if (profiles)
        companion_check_connector(profiles, connector, workbench->findings);
    for (; count < workbench->findings->count; count++)
        workbench->findings->items[count].severity = SEVERITY_WARNING;
    return profiles != NULL;
}

/* Joining two ends again adds to the connector that they have, where that leaves no doubt. */
static struct element *connect_parts(struct workbench *workbench, const struct args *args,
                                     struct error *error)
{
    struct arena *arena = workbench->arena;
    struct part_path ends[] = {*args_path(args, "FROM"), *args_path(args, "TO")};
    struct part_path *from = &ends[0], *to = &ends[1];
    paths_meet(arena, from, to);
    const struct element *flow = args_element(args, "--flow");
    bool is_another = args_text(args, "--name") || args_flag(args, "--again");
    struct element *connector = is_another ? NULL : uml_find_connector(arena, from, to);
    /* Another reference needs another connector, and so does one the other way round. */
    const char *reference = args_text(args, "--as");
    if (reference && !(stereotype_find(connector, name_last_segment(reference)) &&
                       connector_starts_at(connector, from)))
        connector = NULL;
    if (connector && !flow) {
        error_set(error, NOWHERE, "there is already a %s", name_phrase(arena, connector));
        error_set_hint(error, "--again adds another");
        return NULL;
    }
    if (!connector && (connector = uml_connect(arena, from, to, error)) && flow && !is_another)
        connector_redefine_inherited(connector);
    if (connector && flow)
        uml_add_item_flow(connector, from, to, flow);
    return connector;
}

static bool run_connect(struct workbench *workbench, const struct args *args, struct error *error)
{
    struct element *from = args_element(args, "FROM"), *to = args_element(args, "TO");
    if (!check_editable(from, error) || !check_editable(to, error))
        return false;
    struct element *link = uml_is_edge_end(from)
                               ? uml_add_edge(from, to, args_element(args, "--flow"), error)
                               : connect_parts(workbench, args, error);
    if (!link || (args_text(args, "--as") && !apply_reference(workbench, link, args, error)))
        return false;
    if (!str_empty(args_text(args, "--name")))
        element_set_name(link, args_text(args, "--name"));
    VECTOR_EACH(arg, args)
        if (str_in(arg->param->name, "--trigger --guard --effect --doc") &&
            !setting_put(workbench, link, arg->param->name + 2, arg->word.text, error))
            return false;
    workbench->touched = link->id;
    return true;
}

/* An action is often named after its operation, and a pin always after its parameter. */
static bool can_be_end(const struct element *element)
{
    return uml_is(element, "Element") && !uml_enclosing(element, "Operation");
}

const struct command command_connect = {
    .name = "connect",
    .family = FAMILY_EDIT,
    .summary = "join two parts or ports, states, or nodes of an activity",
    .description =
        "Parts and ports get a connector in the block that both paths start from, states "
        "a transition, and activity nodes a flow. With --flow, two ends that have a "
        "connector get the item flow on that one.\n"
        "An end that is a parameter of the activity, or a pin (action.parameter), makes an object "
        "flow. The guard else holds when no other does.",
    .example = "connect Arm.axis1 Arm.train2 --as Requires\n"
               "add state-machine Power\nadd state Power::Off\nadd state Power::On\n"
               "connect Off On --trigger switchOn --guard \"doorClosed\"",
    .params =
        (const struct param[]){
            {"FROM", PARAM_ELEMENT, .help = "where it starts", .prefers = can_be_end},
            {"TO", PARAM_ELEMENT, .help = "where it ends", .prefers = can_be_end},
            {"--as", PARAM_REFERENCE_TYPE, "the OPC UA reference type that it stands for",
             .value = "REFERENCE"},
            {"--flow", PARAM_TYPE, "what flows from the first end to the second", .value = "TYPE"},
            {"--trigger", PARAM_NAME,
             "the operations or signals, separated by commas, that fire a transition",
             .value = "NAME"},
            {"--guard", PARAM_TEXT, "the condition of a transition or flow", .value = "TEXT"},
            {"--effect", PARAM_TEXT, "what a transition does", .value = "TEXT"},
            {"--name", PARAM_TEXT, "a name for it", .value = "NAME"},
            {"--doc", PARAM_TEXT, "a description", .value = "TEXT"},
            {"--again", PARAM_FLAG, .help = "add a connector though the ends have one"},
            {0},
        },
    .effect = COMMAND_EDITS,
    .needs_sysml = true,
    .run = run_connect,
};
