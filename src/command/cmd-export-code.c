#include "base/input.h"
#include "base/path.h"
#include "command/checker.h"
#include "command/command.h"
#include "command/overwrite.h"
#include "command/report.h"
#include "generate/code.h"
#include "generate/mark.h"
#include "generate/simtalk.h"
#include "model/document.h"
#include "model/name.h"
#include "model/uml.h"

#include <unistd.h>

/* A part stands for its type. */
static struct element *root_of(const struct args *args)
{
    struct element *root = args_element(args, "--root");
    return uml_is(root, "Property") && uml_type(root) ? uml_type(root) : root;
}

static struct elements roots_of(struct workbench *workbench, struct element *root)
{
    struct elements roots = {0}, models = document_models(workbench->arena, workbench->store);
    if (root)
        VECTOR_PUSH(workbench->arena, &roots, root);
    VECTOR_EACH(model, &models)
        if (!root && !uml_is(*model, "Profile"))
            VECTOR_PUSH(workbench->arena, &roots, *model);
    return roots;
}

static bool write_text(struct workbench *workbench, const char *path, const char *text,
                       struct error *error)
{
    FILE *stream = overwrite_open(workbench, path, NULL, error);
    if (stream)
        fputs(text, stream);
    return stream;
}

static void report_code(struct workbench *workbench, const struct strings *files,
                        const struct strings *supplied)
{
    if (!workbench->json)
        return;
    struct json json = {.stream = workbench->out};
    json_object(&json, NULL);
    json_strings(&json, "files", files);
    json_strings(&json, "supplied", supplied);
    json_end_object(&json);
}

/* The model may have gained operations since the user's file was first written. */
static bool check_users_file(struct workbench *workbench, const struct code *code, const char *path,
                             struct error *error)
{
    static const char letters[] = "_0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    struct input input;
    struct map words = {0};
    if (!input_load(&input, path, error))
        return false;
    for (const char *at = input.bytes; *at;) {
        size_t length = strspn(at, letters);
        map_intern(workbench->arena, &words, at, length);
        at += length ? length : 1;
    }
    input_free(&input);
    VECTOR_EACH(name, &code->supplied)
        if (!map_get(&words, *name))
            findings_add(workbench->findings, SEVERITY_WARNING, (struct place){path, 0},
                         "c-missing", "%s() is not in this file, which is left as it is", *name)
                ->hint = "add it; the end of model.h declares it";
    return true;
}

static bool run_export_c(struct workbench *workbench, const struct args *args, struct error *error)
{
    struct arena *arena = workbench->arena;
    struct element *root = root_of(args);
    const char *folder = args_text(args, "DIR");
    bool force = args_flag(args, "--force");
    if (str_equal(folder, "-") || path_is_file(folder))
        return fail(error, NOWHERE, "%s is no folder, and export c writes several files", folder);
    if (!check_before_export(workbench, root, force, error))
        return false;
    struct elements roots = roots_of(workbench, root);
    size_t errors = findings_count(workbench->findings, SEVERITY_ERROR);
    struct code code = code_generate(arena, &roots, workbench->findings);
    if (!force && findings_count(workbench->findings, SEVERITY_ERROR) > errors) {
        error_set(error, NOWHERE, "nothing was exported, for not all can be translated");
        error->status = STATUS_FINDINGS;
        return fail_hint(error,
                         "choose less with --root, or leave such behaviour out with --force");
    }
    if (!code.blocks && !code.activities && !code.machines && !code.supplied.count)
        return fail(error, NOWHERE, "there is no block, activity or state machine in %s",
                    root ? name_phrase(arena, root) : "the store");
    struct strings files = {0};
    VECTOR_EACH(file, &code) {
        const char *path = path_join(arena, folder, file->name);
        bool is_kept = str_equal(file->name, CODE_USERS_FILE) && access(path, F_OK) == 0;
        if (!(is_kept ? check_users_file(workbench, &code, path, error)
                      : mark_check(path, CODE_FILE_MARK, "export c", error) &&
                            write_text(workbench, path, file->text, error)))
            return false;
        if (!is_kept)
            VECTOR_PUSH(arena, &files, path);
    }
    workbench_note(workbench,
                   "wrote C for %zu block%s, %zu activit%s and %zu state machine%s to %s; "
                   "%zu function%s yours, in " CODE_USERS_FILE,
                   code.blocks, str_plural(code.blocks), code.activities,
                   code.activities == 1 ? "y" : "ies", code.machines, str_plural(code.machines),
                   folder, code.supplied.count, code.supplied.count == 1 ? " is" : "s are");
    report_code(workbench, &files, &code.supplied);
    return true;
}

const struct command command_export_c = {
    .name = "export c",
    .family = FAMILY_MAKE,
    .summary = "write C for blocks, their activities and their state machines",
    .description =
        "The folder gets C11 and a Makefile for a shared library. Operations, and guards and "
        "effects that are prose, become functions in operations.c. That file is yours: it is "
        "written only if it is absent. See millwright-code(7).",
    .example = "export c arm-c --root Arm",
    .params =
        (const struct param[]){
            {"DIR", PARAM_OUTPUT, .help = "the folder to write"},
            {"--root", PARAM_ELEMENT, "only this package, block or behaviour, and what it needs",
             .value = "PATH"},
            {"--force", PARAM_FLAG,
             .help = "export in spite of errors, without what cannot be translated"},
            {0},
        },
    .needs_sysml = true,
    .run = run_export_c,
};

static bool read_classes(struct workbench *workbench, struct map *classes, const char *path,
                         struct error *error)
{
    struct input input;
    if (!simtalk_read_classes(workbench->arena, classes, simtalk_default_classes(), NULL,
                              workbench->findings, error))
        return false;
    if (!path)
        return true;
    if (!input_load_text(&input, path, workbench->findings, error))
        return false;
    bool ok = simtalk_read_classes(workbench->arena, classes, input.bytes, path,
                                   workbench->findings, error);
    input_free(&input);
    return ok;
}

static bool run_export_simtalk(struct workbench *workbench, const struct args *args,
                               struct error *error)
{
    struct arena *arena = workbench->arena;
    struct element *root = root_of(args);
    const char *path = args_text(args, "FILE");
    struct map classes = {0};
    if (!read_classes(workbench, &classes, args_text(args, "--classes"), error) ||
        !check_before_export(workbench, root, args_flag(args, "--force"), error))
        return false;
    struct elements roots = roots_of(workbench, root);
    struct element *plant = uml_is_block(root) ? root : simtalk_plant(arena, &roots);
    if (!plant)
        return fail(error, NOWHERE, "no block in %s has parts",
                    root ? name_phrase(arena, root) : "the store");
    struct simtalk simtalk = {&classes, str_or(args_text(args, "--library"), "model.dll"),
                              .findings = workbench->findings};
    const char *script = simtalk_script(arena, &simtalk, plant, error);
    if (!script || !write_text(workbench, path, script, error))
        return false;
    if (str_equal(path, "-"))
        return true;
    workbench_note(workbench, "wrote %zu object%s and %zu connection%s of %s to %s",
                   simtalk.objects, str_plural(simtalk.objects), simtalk.connections,
                   str_plural(simtalk.connections), name_phrase(arena, plant), path);
    report_files(workbench, &(struct strings){&path, 1, 1});
    return true;
}

const struct command command_export_simtalk = {
    .name = "export simtalk",
    .family = FAMILY_MAKE,
    .summary = "write a SimTalk script that builds the plant in Plant Simulation",
    .description =
        "The script creates a block's parts at their positions, nests composite parts in frames, "
        "connects the material flows, and calls the library that `export c` gives. It has not "
        "been run in Plant Simulation. See millwright-code(7).",
    .example = "export simtalk arm.simtalk --root Arm",
    .params =
        (const struct param[]){
            {"FILE", PARAM_OUTPUT, .help = "the script to write"},
            {"--root", PARAM_ELEMENT, "the plant; by default the outermost block with most parts",
             .value = "PATH"},
            {"--classes", PARAM_INPUT, "lines NAME = CLASS for blocks and roles", .value = "FILE"},
            {"--library", PARAM_TEXT, "the library that the script loads; model.dll by default",
             .value = "NAME"},
            {"--force", PARAM_FLAG, .help = "export in spite of errors"},
            {0},
        },
    .needs_sysml = true,
    .run = run_export_simtalk,
};
