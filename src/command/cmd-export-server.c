/* `export bsd` and `export server`. */
#include "base/path.h"
#include "command/command.h"
#include "command/overwrite.h"
#include "command/production.h"
#include "command/report.h"
#include "generate/bsd.h"
#include "generate/server.h"

/* The first namespace with a type for the dictionary, else the first with a node, else NULL. */
static const char *choose_target(struct workbench *workbench, const struct ua_space *space,
                                 const struct ua_nodes *nodes)
{
    const struct ua_node *first = NULL;
    VECTOR_EACH(node, nodes) {
        if ((*node)->node_class != UA_DATA_TYPE || !bsd_kind_of(*node))
            continue;
        first = first ? first : *node;
        if ((*node)->id.ns == first->id.ns)
            continue;
        findings_add(workbench->findings, SEVERITY_WARNING, NOWHERE, "several-namespaces",
                     "a dictionary has one namespace, so the types of all are listed under %s",
                     ua_uri(space, first->id.ns))
            ->hint = "export it and the NodeSet with --one-namespace";
        break;
    }
    if (!first && nodes->count)
        first = nodes->items[0];
    return first ? ua_uri(space, first->id.ns) : NULL;
}

static bool write_dictionary(struct workbench *workbench, const struct production *production,
                             const char *path, struct error *error)
{
    struct ua_nodes nodes = production_nodes(workbench->arena, production);
    struct bsd_set set = {workbench->arena, production->space, .findings = workbench->findings};
    struct bsd_dictionary dictionary = {.target = choose_target(workbench, set.space, &nodes)};
    if (!dictionary.target)
        return fail(error, NOWHERE, "the model has no nodes");
    if (!bsd_plan(&set, &nodes, "", &dictionary, error))
        return false;
    FILE *stream = overwrite_open(workbench, path, NULL, error);
    if (!stream)
        return false;
    bsd_write(stream, &set, &dictionary);
    if (str_equal(path, "-"))
        return true;
    if (!workbench->json) {
        workbench_note(workbench, "wrote %zu type%s to %s", dictionary.count,
                       str_plural(dictionary.count), path);
        return true;
    }
    struct json json = {.stream = workbench->out};
    json_object(&json, NULL);
    json_string(&json, "file", path);
    json_integer(&json, "types", (int64_t)dictionary.count);
    json_end_object(&json);
    return true;
}

static bool run_export_bsd(struct workbench *workbench, const struct args *args,
                           struct error *error)
{
    const char *path = args_text(args, "FILE");
    struct production production = {0};
    if (str_equal(path, args_text(args, "--csv")))
        return fail(error, NOWHERE, "the dictionary and the table of ids cannot both go to %s",
                    path);
    if (!production_export(workbench, args, false, &production, error))
        return false;
    bool ok = write_dictionary(workbench, &production, path, error);
    production_free(&production);
    return ok;
}

const struct command command_export_bsd = {
    .name = "export bsd",
    .family = FAMILY_MAKE,
    .summary = "write the OPC UA binary type dictionary",
    .description = "Lists the enumerations, option sets, structures and unions of the NodeSet that "
                   "`export nodeset` writes with the same options. Code generators such as "
                   "open62541's need it beside the NodeSet and its table of ids. See "
                   "millwright-server(7).",
    .example = "export bsd cell.bsd",
    .params =
        (const struct param[]){{"FILE", PARAM_OUTPUT, .help = "the dictionary to write"}, {0}},
    .shared_params = production_params,
    .needs_sysml = true,
    .only_maps = true,
    .run = run_export_bsd,
};

static void report_project(struct workbench *workbench, const struct server_project *project)
{
    if (!workbench->json) {
        workbench_note(workbench, "wrote a server project to %s; %s", project->folder,
                       project->kept_methods
                           ? "methods.c is as you left it, and methods.c.new has every method"
                           : "its methods are yours to fill in, in methods.c");
        return;
    }
    struct json json = {.stream = workbench->out};
    json_object(&json, NULL);
    json_string(&json, "folder", project->folder);
    json_strings(&json, "files", &project->files);
    json_end_object(&json);
}

static bool run_export_server(struct workbench *workbench, const struct args *args,
                              struct error *error)
{
    const char *folder = args_text(args, "DIR");
    const char *table = path_join(workbench->arena, folder, SERVER_ID_TABLE);
    if (str_equal(folder, "-") || str_empty(folder) || path_is_file(folder))
        return fail(error, NOWHERE, "a server project needs a folder, and \"%s\" is none", folder);
    struct production production = {0};
    if (!production_read_ids(workbench, &production, table, error) ||
        !production_export(workbench, args, !str_equal(args_text(args, "--ids"), "string"),
                           &production, error))
        return false;
    struct server_project project = {workbench->arena,    workbench->findings,
                                     &workbench->outputs, folder,
                                     production.space,    .selection = &production.selection};
    bool ok = server_write(&project, error);
    if (ok && !str_equal(table, args_text(args, "--csv"))) {
        FILE *stream = workbench_output(workbench, table, error);
        if (stream)
            production_write_csv(stream, &production);
        ok = stream != NULL;
    }
    VECTOR_PUSH(workbench->arena, &project.files, SERVER_ID_TABLE);
    if (ok)
        report_project(workbench, &project);
    production_free(&production);
    return ok;
}

const struct command command_export_server = {
    .name = "export server",
    .family = FAMILY_MAKE,
    .summary = "write an OPC UA server project for open62541",
    .description = "The folder gets a CMake project with the model and those that it requires. Ids "
                   "are numeric unless --ids says otherwise, and stay the same from one export to "
                   "the next. methods.c is yours, and is never overwritten. See "
                   "millwright-server(7).",
    .example = "export server cell-server",
    .params = (const struct param[]){{"DIR", PARAM_OUTPUT, .help = "the project's folder"}, {0}},
    .shared_params = production_params,
    .needs_sysml = true,
    .only_maps = true,
    .run = run_export_server,
};
