/* Changing elements that exist. */
#include "command/command.h"
#include "command/report.h"
#include "command/settings.h"
#include "model/activity.h"
#include "model/copy.h"
#include "model/delete.h"
#include "model/document.h"
#include "model/edit.h"
#include "model/name.h"

static bool run_rename(struct workbench *workbench, const struct args *args, struct error *error)
{
    struct element *element = args_element(args, "PATH");
    workbench->touched = element->id;
    if (!*args_text(args, "NAME") || strstr(args_text(args, "NAME"), "::"))
        return fail(error, NOWHERE, "the new name must be one name; `move` changes the owner");
    return check_editable(element, error) &&
           setting_put(workbench, element, "name", args_text(args, "NAME"), error);
}

const struct command command_rename = {
    .name = "rename",
    .family = FAMILY_EDIT,
    .summary = "give an element another name",
    .example = "rename Servo Drive",
    .params =
        (const struct param[]){
            {"PATH", PARAM_ELEMENT, .help = "the element"},
            {"NAME", PARAM_TEXT, .help = "its new name"},
            {0},
        },
    .effect = COMMAND_EDITS,
    .needs_sysml = true,
    .run = run_rename,
};

static bool run_move(struct workbench *workbench, const struct args *args, struct error *error)
{
    struct element *element = args_element(args, "PATH"), *owner = args_element(args, "OWNER");
    struct deletion deletion = {.arena = workbench->arena};
    workbench->touched = element->id;
    if (!check_editable(element, error) || !check_editable(owner, error) ||
        (element->name && !check_name_is_free(workbench->arena, workbench->store, owner, element,
                                              element->name, error)) ||
        !model_move(element, owner, &deletion, error))
        return false;
    report_deletion(workbench, &deletion);
    return true;
}

const struct command command_move = {
    .name = "move",
    .family = FAMILY_EDIT,
    .summary = "move an element to another owner",
    .example = "add package Parts\nmove Servo Parts",
    .params =
        (const struct param[]){
            {"PATH", PARAM_ELEMENT, .help = "the element"},
            {"OWNER", PARAM_ELEMENT, .help = "where it goes"},
            {0},
        },
    .effect = COMMAND_EDITS,
    .needs_sysml = true,
    .run = run_move,
};

/* As with cp, the target is an owner if one exists that can hold the copy, else a new name. */
static struct element *find_destination(struct workbench *workbench, const struct element *original,
                                        const char *target, const char **name, struct error *error)
{
    struct scope scope = workbench_scope(workbench);
    struct element *owner = resolve_element(workbench->arena, &scope, target, error);
    error_clear(error);
    *name = original->name;
    if (owner && (uml_is(owner, "Package") || !uml_is(original, "Classifier")) &&
        kind_role(original->kind, owner))
        return owner;
    *name = name_last_segment(target);
    const char *qualifier = name_qualifier(workbench->arena, target);
    return qualifier ? resolve_element(workbench->arena, &scope, qualifier, error)
                     : element_owner(original);
}

static bool run_copy(struct workbench *workbench, const struct args *args, struct error *error)
{
    struct element *original = args_element(args, "PATH");
    const char *name;
    struct element *owner =
        find_destination(workbench, original, args_text(args, "TARGET"), &name, error);
    if (name && name != original->name && !*name)
        return fail(error, NOWHERE, "the copy needs a name");
    if (!owner || !check_editable(original, error) || !check_editable(owner, error) ||
        (name && !check_name_is_free(workbench->arena, workbench->store, owner, NULL, name, error)))
        return false;
    if (is_document(owner))
        owner = document_create(workbench->store, UML_FORMAT, NULL);
    const struct element *copy = model_copy(original, owner, name, error);
    workbench->touched = copy ? copy->id : 0;
    return copy != NULL;
}

const struct command command_copy = {
    .name = "copy",
    .family = FAMILY_EDIT,
    .summary = "copy an element with everything in it",
    .example = "copy Servo BigServo\ncopy Arm::axis6 axis7",
    .params =
        (const struct param[]){
            {"PATH", PARAM_ELEMENT, .help = "the element"},
            {"TARGET", PARAM_NAME, .help = "a name for a copy beside it, an owner, or Owner::name"},
            {0},
        },
    .effect = COMMAND_EDITS,
    .needs_sysml = true,
    .run = run_copy,
};

static bool run_delete(struct workbench *workbench, const struct args *args, struct error *error)
{
    struct deletion deletion = {.arena = workbench->arena};
    VECTOR_EACH(arg, args) {
        struct element *element = path_target(&arg->path);
        if (!element || element->is_deleted)
            continue;
        if (!is_document(element_owner(element)) && !check_editable(element, error))
            return false;
        if (element_within(workbench_current(workbench), element))
            workbench->current = is_document(element_owner(element)) ? 0 : element->owner_id;
        workbench->touched = element->owner_id;
        activity_bind(element);
        model_delete(element, &deletion);
    }
    report_deletion(workbench, &deletion);
    return true;
}

const struct command command_delete = {
    .name = "delete",
    .family = FAMILY_EDIT,
    .summary = "delete elements, and what cannot stand without them",
    .description =
        "Connectors go with their ends, and parts and instances with their block. Values "
        "and ports only lose their type. Each is reported, and one `undo` restores all.",
    .example = "delete Arm::axis6",
    .params =
        (const struct param[]){{"PATH", PARAM_ELEMENT, .help = "the elements", .is_repeated = true},
                               {0}},
    .effect = COMMAND_EDITS,
    .needs_sysml = true,
    .run = run_delete,
};

static bool run_generalize(struct workbench *workbench, const struct args *args,
                           struct error *error)
{
    struct element *sub = args_element(args, "SUB");
    workbench->touched = sub->id;
    return check_editable(sub, error) && uml_generalize(sub, args_element(args, "SUPER"), error);
}

const struct command command_generalize = {
    .name = "generalize",
    .family = FAMILY_EDIT,
    .summary = "make one type a subtype of another",
    .example = "add block Brushless\ngeneralize Brushless Servo",
    .params =
        (const struct param[]){
            {"SUB", PARAM_TYPE, .help = "the subtype"},
            {"SUPER", PARAM_TYPE, .help = "the type that it inherits from"},
            {0},
        },
    .effect = COMMAND_EDITS,
    .needs_sysml = true,
    .run = run_generalize,
};

static bool run_realize(struct workbench *workbench, const struct args *args, struct error *error)
{
    struct element *client = args_element(args, "BLOCK");
    workbench->touched = client->id;
    return check_editable(client, error) &&
           uml_realize(client, args_element(args, "INTERFACE"), error);
}

const struct command command_realize = {
    .name = "realize",
    .family = FAMILY_EDIT,
    .summary = "say that a block provides an interface or plays a role",
    .example = "add interface Stoppable\nadd block Belt\nrealize Belt Stoppable",
    .params =
        (const struct param[]){
            {"BLOCK", PARAM_TYPE, .help = "the block or class"},
            {"INTERFACE", PARAM_TYPE, .help = "what it realizes"},
            {0},
        },
    .effect = COMMAND_EDITS,
    .needs_sysml = true,
    .run = run_realize,
};
