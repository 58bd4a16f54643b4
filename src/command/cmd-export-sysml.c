/* export sysml: joins the XMI writer with the profiles, which it does not know. */
#include "base/input.h"
#include "base/path.h"
#include "command/command.h"
#include "command/overwrite.h"
#include "command/report.h"
#include "model/document.h"
#include "profile/tag.h"
#include "ua/browse.h"
#include "xmi/export.h"

struct exporting {
    struct workbench *workbench;
    const char *path;
    struct strings written;
    struct profiles *profiles;
    struct map described; /* by the address of the profile */
    struct error trouble; /* in loading the profiles */
};

static struct xmi_tag describe_tag(struct arena *arena, const struct tag *tag)
{
    const struct ua_node *variable = tag_variable(tag);
    const char *type = tag_type_name(tag);
    struct xmi_tag described = {tag->name, "String", .is_required = tag->is_required};
    if (variable->value_rank != UA_SCALAR)
        return described;
    if (str_equal(type, "Boolean"))
        described.type = "Boolean";
    else if (str_in(type, "SByte Byte Int16 UInt16 Int32"))
        described.type = "Integer";
    else if (str_in(type, "Float Double"))
        described.type = "Real";
    else if (ua_is_a(variable->data_type, UA_ENUMERATION))
        described.literals = tag_choices(arena, tag);
    if (described.literals.count)
        described.type = type;
    return described;
}

static const struct xmi_profile *describe_profile(struct exporting *exporting,
                                                  const struct profile *profile)
{
    struct arena *arena = exporting->workbench->arena;
    struct xmi_profile *described = map_get_id(&exporting->described, (intptr_t)profile);
    if (described)
        return described;
    described = ARENA_NEW(arena, struct xmi_profile);
    described->name = profile->name;
    map_put_id(arena, &exporting->described, (intptr_t)profile, described);
    VECTOR_EACH(item, &profile->stereotypes) {
        const struct ua_node *type = (*item)->type;
        const struct stereotype *general = stereotype_of_type(exporting->profiles, type->supertype);
        struct xmi_stereotype stereotype = {
            .name = (*item)->name,
            .general = general && general->profile == profile ? general->name : NULL,
            .bases = type->node_class == UA_REFERENCE_TYPE ? "Connector" : "Class Property",
        };
        struct tags tags = tags_of(arena, exporting->profiles, *item);
        VECTOR_EACH(tag, &tags)
            VECTOR_PUSH(arena, &stereotype.tags, describe_tag(arena, tag));
        VECTOR_PUSH(arena, described, stereotype);
    }
    return described;
}

static struct xmi_definition define(void *context, const struct element *application)
{
    struct exporting *exporting = context;
    struct workbench *workbench = exporting->workbench;
    if (!exporting->profiles && !exporting->trouble.message)
        exporting->profiles =
            profiles_get(workbench->store, &workbench->model_folders, &exporting->trouble);
    const struct stereotype *stereotype =
        exporting->profiles ? stereotype_of(exporting->profiles, application) : NULL;
    if (!stereotype || !stereotype->type)
        return (struct xmi_definition){.stereotype = stereotype ? stereotype->element : NULL};
    /* The base model is too large to write for the one or two types that are used. */
    if (stereotype->type->id.ns == 0)
        return (struct xmi_definition){0};
    return (struct xmi_definition){.profile = describe_profile(exporting, stereotype->profile)};
}

static bool is_someone_elses(const char *path)
{
    struct input input;
    struct error error = {0};
    bool is_loaded = path_is_file(path) && input_load(&input, path, &error);
    bool is_foreign = is_loaded && !strstr(input.bytes, XMI_OWN_MARK);
    if (is_loaded)
        input_free(&input);
    error_clear(&error);
    return is_foreign;
}

static bool open_file(void *context, const char *name, FILE **stream, struct error *error)
{
    struct exporting *exporting = context;
    struct workbench *workbench = exporting->workbench;
    struct arena *arena = workbench->arena;
    const char *path = exporting->path;
    if (name && (str_equal(path, "-") || str_starts(path, "/dev/"))) {
        workbench_note(workbench, "%s, which Papyrus needs, is written only beside a file", name);
        return true;
    }
    if (name)
        path = path_join(arena, path_folder(arena, path), name);
    if (name && (str_equal(name, path_base(exporting->path)) || is_someone_elses(path))) {
        findings_add(workbench->findings, SEVERITY_WARNING, (struct place){path, 0}, NULL,
                     "Papyrus needs a file of this name, but another is in its place")
            ->hint = "export to another folder";
        return true;
    }
    VECTOR_PUSH(arena, &exporting->written, path);
    return (*stream = overwrite_open(workbench, path, UML_FORMAT, error)) != NULL;
}

/* A model may be opened by such a name, so it is an easy mistake to save it under that. */
static bool check_name(const char *path, struct error *error)
{
    static const char *const others[] = {".di",   ".notation", ".mdzip", ".aml",
                                         ".amlx", ".mtp",      ".mwdb",  ".mw"};
    for (size_t i = 0; i < LENGTH(others); i++) {
        if (!str_ends_nocase(path, others[i]))
            continue;
        error_set(error, (struct place){path, 0},
                  "a %s file is not XMI of a model, and what it holds would be lost", others[i]);
        return fail_hint(error, "write to %.*s.uml", (int)(strlen(path) - strlen(others[i])), path);
    }
    return true;
}

static bool run_export_sysml(struct workbench *workbench, const struct args *args,
                             struct error *error)
{
    struct exporting exporting = {.workbench = workbench, .path = args_text(args, "FILE")};
    struct xmi_export export = {
        .arena = workbench->arena,
        .store = workbench->store,
        .root = args_element(args, "--root"),
        .findings = workbench->findings,
        .progress = &workbench->progress,
        .context = &exporting,
        .define = define,
        .open = open_file,
    };
    bool ok = check_name(exporting.path, error) && xmi_export(&export, error);
    if (exporting.trouble.message)
        findings_add(workbench->findings, SEVERITY_WARNING, exporting.trouble.at, NULL,
                     "the profiles hold only what the model uses: %s", exporting.trouble.message);
    error_clear(&exporting.trouble);
    if (ok)
        report_files(workbench, &exporting.written);
    return ok;
}

const struct command command_export_sysml = {
    .name = "export sysml",
    .family = FAMILY_MAKE,
    .summary = "write the model as XMI for Papyrus",
    .description = "A file that came from Papyrus is given back as it was, but for the edits. The "
                   "profiles and the type library that Papyrus needs are written beside FILE.",
    .example = "export sysml cell.uml",
    .params =
        (const struct param[]){
            {"FILE", PARAM_OUTPUT, .help = "the file to write; Papyrus wants it to end in .uml"},
            {"--root", PARAM_ELEMENT, .help = "only this, and what it refers to", .value = "PATH"},
            {"--force", PARAM_FLAG, .help = "changes nothing: this export is never refused"},
            {0},
        },
    .effect = COMMAND_READS,
    .needs_sysml = true,
    .run = run_export_sysml,
};
