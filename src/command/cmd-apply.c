/* Putting stereotypes on elements, and taking them off. */
#include "command/assign.h"
#include "command/command.h"
#include "command/report.h"
#include "command/tags.h"
#include "model/document.h"
#include "model/name.h"
#include "model/stereotype.h"
#include "model/uml.h"
#include "profile/apply.h"
#include "profile/complete.h"

static bool apply_named(struct workbench *workbench, const char *name, const struct part_path *path,
                        bool as_type, struct error *error)
{
    const char *own = str_starts(name, SYSML_PROFILE "::") ? name_last_segment(name) : name;
    struct element *target = path_target(path);
    if (sysml_metaclass(own) && !uml_is(target, sysml_metaclass(own)))
        return fail(error, NOWHERE, "%s cannot be applied to %s", own,
                    name_phrase(workbench->arena, target));
    if (sysml_metaclass(own))
        return stereotype_apply(target, SYSML_PROFILE, own) != NULL;
    struct profiles *profiles = workbench_profiles(workbench, error);
    const struct stereotype *stereotype =
        profiles ? stereotype_resolve(profiles, name, error) : NULL;
    return stereotype && workbench_apply(workbench, stereotype, path, as_type, error);
}

static bool run_apply(struct workbench *workbench, const struct args *args, struct error *error)
{
    struct part_path path = path_from_block(workbench->arena, args_path(args, "PATH"));
    workbench->touched = path_target(&path)->id;
    return check_editable(path_target(&path), error) &&
           apply_named(workbench, args_text(args, "STEREOTYPE"), &path,
                       args_flag(args, "--as-type"), error) &&
           assign_all(workbench, &path, args, error);
}

/* A model is often named after its main block. */
static bool is_no_package(const struct element *element)
{
    return !uml_is(element, "Package");
}

const struct command command_apply = {
    .name = "apply",
    .family = FAMILY_PROFILES,
    .summary = "apply a stereotype and set its tags",
    .description =
        "A block with a companion stereotype stands for instances of that type. With --as-type "
        "it defines a subtype instead, whose name then serves as a stereotype.",
    .example = "add block Planetary\n"
               "apply GearType Planetary Manufacturer=Acme GearRatio.Numerator=80 "
               "GearRatio.Denominator=1\n"
               "add block Sensor\napply DeviceType Sensor --as-type",
    .params =
        (const struct param[]){
            {"STEREOTYPE", PARAM_STEREOTYPE, .help = "its name, or Profile::Name"},
            {"PATH", PARAM_ELEMENT, .help = "a block, a part or a part path",
             .prefers = is_no_package},
            {"TAG=VALUE", PARAM_ASSIGNMENT, .help = "as for `set`", .is_optional = true,
             .is_repeated = true},
            {"--as-type", PARAM_FLAG, .help = "make the block a subtype of the companion type"},
            {0},
        },
    .effect = COMMAND_EDITS,
    .needs_sysml = true,
    .run = run_apply,
};

static bool run_unapply(struct workbench *workbench, const struct args *args, struct error *error)
{
    struct arena *arena = workbench->arena;
    struct part_path path = path_from_block(arena, args_path(args, "PATH"));
    const char *name = name_last_segment(args_text(args, "STEREOTYPE"));
    struct element *holder = path_holder(&path, false),
                   *application = stereotype_find(holder, name);
    struct tagging tagging;
    if (!tagging_at(workbench, &path, &tagging, error))
        return false;
    bool is_in_force =
        tagging.stereotypes.count && str_equal(tagging.stereotypes.items[0]->name, name);
    if (!application && is_in_force)
        application = companion_application(tagging.profiles, holder);
    workbench->touched = path_target(&path)->id;
    if (application) {
        profile_unapply(arena, application);
        return true;
    }
    error_set(error, NOWHERE, "%s is not applied to %s", name, path_text(arena, &path));
    struct strings names = stereotype_names(arena, holder);
    if (is_in_force)
        error->hint = "it has the stereotype from its type or a supertype";
    else if (names.count)
        error_set_hint(error, "it has %s", names.items[0]);
    return false;
}

const struct command command_unapply = {
    .name = "unapply",
    .family = FAMILY_PROFILES,
    .summary = "take a stereotype off, with its values",
    .description = "Taking one off a block takes the values of its parts and part paths too.",
    .example = "unapply MotorType Servo",
    .params =
        (const struct param[]){
            {"STEREOTYPE", PARAM_STEREOTYPE, .help = "its name"},
            {"PATH", PARAM_ELEMENT, .help = "where it is applied", .prefers = is_no_package},
            {0},
        },
    .effect = COMMAND_EDITS,
    .needs_sysml = true,
    .run = run_unapply,
};

static void print_completion(struct workbench *workbench, const struct completion *completion)
{
    struct arena *arena = workbench->arena;
    VECTOR_EACH(element, &completion->added) {
        const char *stereotypes = report_stereotypes(workbench, *element);
        report_line(workbench, "added %s%s%s", name_phrase(arena, *element),
                    uml_type(*element) ? " : "
                    : *stereotypes     ? " "
                                       : "",
                    uml_type(*element) ? uml_type(*element)->name : stereotypes);
    }
    struct table needed = {.arena = arena, .columns = 2, .indent = 2};
    VECTOR_EACH(value, &completion->values) {
        const char *command = arena_printf(
            arena, "set %s %s=%s", word_quote(arena, path_text(arena, &value->path)),
            word_quote(arena, value->tag.name), value->text ? word_quote(arena, value->text) : "");
        struct strings choices = tag_choices(arena, &value->tag);
        struct buffer kind = {.arena = arena};
        VECTOR_EACH(choice, &choices)
            buffer_join(&kind, "|", *choice);
        if (value->text)
            report_line(workbench, "%s", command);
        else
            table_add(&needed, command,
                      arena_printf(arena, "# %s",
                                   str_or(buffer_text(&kind), tag_type_name(&value->tag))));
    }
    if (needed.cells.count)
        report_line(workbench, "values still needed:");
    report_table(workbench, &needed);
    if (!completion->added.count && !completion->values.count)
        report_line(workbench, "nothing is missing");
}

static void print_completion_json(struct workbench *workbench, const struct completion *completion)
{
    struct json json = {.stream = workbench->out};
    json_object(&json, NULL);
    json_array(&json, "added");
    VECTOR_EACH(element, &completion->added) {
        json_object(&json, NULL);
        json_element_members(&json, workbench->arena, *element);
        json_end_object(&json);
    }
    json_end_array(&json);
    json_array(&json, "values");
    VECTOR_EACH(value, &completion->values) {
        json_object(&json, NULL);
        json_string(&json, "path", path_text(workbench->arena, &value->path));
        json_string(&json, "tag", value->tag.name);
        json_string(&json, "type", tag_type_name(&value->tag));
        json_string(&json, "value", value->text);
        json_end_object(&json);
    }
    json_end_array(&json);
    json_end_object(&json);
}

static bool run_complete(struct workbench *workbench, const struct args *args, struct error *error)
{
    struct part_path path = path_from_block(workbench->arena, args_path(args, "PATH"));
    struct completion completion = {workbench->arena, workbench_profiles(workbench, error),
                                    .fills_values = args_flag(args, "--defaults")};
    if (!completion.profiles || !check_editable(path.root, error) ||
        !profile_complete(&completion, &path, error))
        return false;
    workbench->touched = path_target(&path)->id;
    (workbench->json ? print_completion_json : print_completion)(workbench, &completion);
    return true;
}

const struct command command_complete = {
    .name = "complete",
    .family = FAMILY_PROFILES,
    .summary = "add the parts that a stereotype requires, and list the values",
    .description =
        "It goes through the parts at every depth. A missing part is typed by the model's one "
        "block with the right stereotype, or else by a new block.",
    .example =
        "add block Scara\napply MotionDeviceType Scara\ncomplete Scara\ncomplete Scara --defaults",
    .params =
        (const struct param[]){
            {"PATH", PARAM_ELEMENT, .help = "a block, a part path, or a package for all in it",
             .prefers = is_no_package},
            {"--defaults", PARAM_FLAG,
             .help = "fill in the missing values, with \"unknown\", 0 and the like"},
            {0},
        },
    .effect = COMMAND_EDITS,
    .needs_sysml = true,
    .run = run_complete,
};
