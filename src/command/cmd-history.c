/* Undo, redo and the list of steps. */
#include "command/command.h"
#include "command/overwrite.h"
#include "command/report.h"

static bool run_travel(struct workbench *workbench, const struct args *args, struct error *error)
{
    bool back = str_equal(args->command->name, "undo");
    const char *command;
    if (!(back ? store_undo : store_redo)(workbench->store, workbench->arena, &command, error))
        return false;
    if (!workbench->json) {
        report_line(workbench, "%s: %s", back ? "undid" : "redid", command);
        return true;
    }
    struct json json = {.stream = workbench->out};
    json_object(&json, NULL);
    json_string(&json, "command", command);
    json_end_object(&json);
    return true;
}

const struct command command_undo = {
    .name = "undo",
    .family = FAMILY_PROJECT,
    .summary = "take back the last change",
    .description = "The steps are kept in the store, so they can be undone after a restart.",
    .example = "delete Servo\nundo",
    .effect = COMMAND_CONTROLS,
    .run = run_travel,
};

const struct command command_redo = {
    .name = "redo",
    .family = FAMILY_PROJECT,
    .summary = "make the last undone change again",
    .example = "undo\nredo",
    .effect = COMMAND_CONTROLS,
    .run = run_travel,
};

/* In a model Cell with a block Cell, the bare name would mean the block. */
static const char *whole_name(struct arena *arena, const char *qualified)
{
    return *qualified == '@' ? qualified : arena_printf(arena, "::%s", qualified);
}

static void write_commands(struct arena *arena, FILE *stream, const struct steps *steps)
{
    const char *context = NULL;
    VECTOR_EACH(step, steps) {
        if (step->is_undone)
            break;
        if (step->context && !str_equal(step->context, context))
            fprintf(stream, "cd %s\n", word_quote(arena, whole_name(arena, step->context)));
        fprintf(stream, "%s\n", step->command);
        /* A new model becomes current by itself. */
        context = str_starts(step->command, "add model ") ? NULL : step->context;
    }
}

static bool run_history(struct workbench *workbench, const struct args *args, struct error *error)
{
    struct steps steps = store_steps(workbench->arena, workbench->store);
    if (args_text(args, "FILE")) {
        FILE *stream = overwrite_open(workbench, args_text(args, "FILE"), NULL, error);
        if (stream)
            write_commands(workbench->arena, stream, &steps);
        return stream != NULL;
    }
    struct json json = {.stream = workbench->out};
    if (workbench->json)
        json_array(&json, NULL);
    for (size_t i = 0; i < steps.count; i++) {
        const struct step *step = &steps.items[i];
        if (!workbench->json) {
            report_line(workbench, "%4zu  %s%s", i + 1, step->command,
                        step->is_undone ? "  (undone)" : "");
            continue;
        }
        json_object(&json, NULL);
        json_integer(&json, "step", (int64_t)i + 1);
        json_string(&json, "command", step->command);
        json_bool(&json, "undone", step->is_undone);
        json_end_object(&json);
    }
    if (workbench->json)
        json_end_array(&json);
    return true;
}

const struct command command_history = {
    .name = "history",
    .family = FAMILY_PROJECT,
    .summary = "list the changes, or save them as a command file",
    .example = "history\nhistory steps.mw",
    .params =
        (const struct param[]){
            {"FILE", PARAM_OUTPUT, .help = "write the steps that are not undone here",
             .is_optional = true},
            {0},
        },
    .run = run_history,
};
