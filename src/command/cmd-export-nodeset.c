/* `export nodeset` and `export csv`. */
#include "command/command.h"
#include "command/overwrite.h"
#include "command/production.h"
#include "command/report.h"
#include "nodeset/stored.h"

static void report_export(struct workbench *workbench, const char *path,
                          const struct production *production)
{
    size_t count = production_nodes(workbench->arena, production).count;
    if (str_equal(path, "-"))
        return;
    if (!workbench->json) {
        workbench_note(workbench, "wrote %zu node%s to %s", count, str_plural(count), path);
        return;
    }
    struct json json = {.stream = workbench->out};
    json_object(&json, NULL);
    json_string(&json, "file", path);
    json_integer(&json, "nodes", (int64_t)count);
    json_end_object(&json);
}

static bool run_export_nodeset(struct workbench *workbench, const struct args *args,
                               struct error *error)
{
    const char *path = args_text(args, "FILE");
    struct production production = {0};
    if (str_equal(path, args_text(args, "--csv")))
        return fail(error, NOWHERE, "the NodeSet and the table of ids cannot both go to %s", path);
    if (!production_export(workbench, args, false, &production, error))
        return false;
    FILE *stream = overwrite_open(workbench, path, NODESET_FORMAT, error);
    bool ok = stream && nodeset_write(stream, production.space, &production.selection, error);
    if (ok)
        report_export(workbench, path, &production);
    production_free(&production);
    return ok;
}

const struct command command_export_nodeset = {
    .name = "export nodeset",
    .family = FAMILY_MAKE,
    .summary = "write the models as an OPC UA NodeSet",
    .description =
        "Validates first, and refuses a model with errors. Blocks become ObjectTypes; "
        "stereotyped blocks and instances become Objects. Imported NodeSets are required "
        "models, unless they are all there is or --root names one. The rules are in "
        "millwright-mappings(7).",
    .example = "export nodeset cell.xml\n"
               "export nodeset cell.xml --csv cell.csv --model-version 1.2.0 --date 2024-05-01",
    .params = (const struct param[]){{"FILE", PARAM_OUTPUT, .help = "the NodeSet to write"}, {0}},
    .shared_params = production_params,
    .needs_sysml = true,
    .only_maps = true,
    .run = run_export_nodeset,
};

static bool run_export_csv(struct workbench *workbench, const struct args *args,
                           struct error *error)
{
    const char *path = args_text(args, "FILE"), *csv = args_text(args, "--csv");
    struct production production = {0};
    if ((!csv && !production_read_ids(workbench, &production, path, error)) ||
        !production_export(workbench, args, true, &production, error))
        return false;
    bool is_written = str_equal(path, csv);
    FILE *stream = is_written ? NULL : workbench_output(workbench, path, error);
    if (stream)
        production_write_csv(stream, &production);
    if (stream || is_written)
        report_export(workbench, path, &production);
    production_free(&production);
    return stream || is_written;
}

const struct command command_export_csv = {
    .name = "export csv",
    .family = FAMILY_MAKE,
    .summary = "write the table of numeric NodeIds",
    .description =
        "Each row is SymbolicName,Id,NodeClass. If the file exists its rows are kept and "
        "new nodes get higher ids, so an id never changes and is never reused. Give the "
        "file to `export nodeset --csv` for a NodeSet with those ids.",
    .example = "export csv cell.csv",
    .params =
        (const struct param[]){{"FILE", PARAM_OUTPUT, .help = "the table to write or add to"}, {0}},
    .shared_params = production_params,
    .needs_sysml = true,
    .only_maps = true,
    .run = run_export_csv,
};
