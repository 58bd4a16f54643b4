#include "command/production.h"

#include "base/path.h"
#include "base/registry.h"
#include "command/checker.h"
#include "command/importer.h"
#include "model/document.h"
#include "model/name.h"
#include "nodeset/stored.h"
#include "transform/id-table.h"
#include "ua/value.h"

#include <stdlib.h>
#include <time.h>

#define ENTRY(name) extern const struct producer name;
#include "producer.list"
#undef ENTRY

#define ENTRY REGISTRY_ADDRESS
static const struct producer *const producers[] = {
#include "producer.list"
    NULL};

const struct param production_params[] = {
    {"--root", PARAM_ELEMENT, "export only this and what it needs", .value = "PATH"},
    {"--force", PARAM_FLAG, .help = "export although validation finds errors"},
    {"--ids", PARAM_CHOICE, "the kind of NodeIds; numeric with --csv, else string",
     .value = "string|numeric"},
    {"--csv", PARAM_OUTPUT, "take numeric ids from this table, and add new ones to it",
     .value = "FILE"},
    {"--no-aliases", PARAM_FLAG, .help = "write NodeIds in place of aliases"},
    {"--model-version", PARAM_TEXT, "the models' version; by default " DEFAULT_MODEL_VERSION,
     .value = "VERSION"},
    {"--date", PARAM_TEXT, "the models' publication date; by default from SOURCE_DATE_EPOCH",
     .value = "DATE"},
    {"--one-namespace", PARAM_FLAG, .help = "put packages into their model's namespace"},
    {"--no-transition-events", PARAM_FLAG, .help = "give transitions no HasEffect reference"},
    {0},
};

void production_own(struct production *production, uint32_t ns)
{
    struct nodeset_selection *selection = &production->selection;
    VECTOR_PUSH(&production->space->arena, &production->own, ns);
    selection->namespaces = production->own.items;
    selection->namespace_count = production->own.count;
}

struct ua_nodes production_nodes(struct arena *arena, const struct production *production)
{
    struct ua_nodes nodes = {0};
    for (size_t i = 0; i < production->space->nodes.count; i++) {
        struct ua_node *node = ua_nodes_step(&production->space->nodes, i);
        if (nodeset_selects(&production->selection, node))
            VECTOR_PUSH(arena, &nodes, node);
    }
    return nodes;
}

static bool has_work(struct workbench *workbench, const struct production *production,
                     const struct producer *producer)
{
    if (production->root)
        return str_equal(document_format(production->root), producer->format);
    struct elements documents = documents_of(workbench->arena, workbench->store, producer->format);
    VECTOR_EACH(document, &documents)
        if (element_first_child(*document) || producer->is_fallback)
            return true;
    return false;
}

static bool run_producers(struct workbench *workbench, struct production *production,
                          struct error *error)
{
    bool has_run = false;
    for (int fallback = 0; fallback < 2 && !has_run; fallback++) {
        for (const struct producer *const *producer = producers; *producer; producer++) {
            if ((*producer)->is_fallback != fallback || !has_work(workbench, production, *producer))
                continue;
            if (!(*producer)->run(workbench, production, error))
                return false;
            has_run = true;
        }
    }
    if (has_run)
        return true;
    if (production->root) {
        error_set(error, NOWHERE, "%s has no OPC UA form of its own",
                  name_phrase(&error->arena, production->root));
        return fail_hint(error, "name an element of a UML or SysML model; `derive sysml` makes "
                                "them from other formats");
    }
    error_set(error, NOWHERE, "there is no model to make an address space of");
    return fail_hint(error, "`import` a file, or `add model NAME`");
}

bool production_run(struct workbench *workbench, struct production *production, struct error *error)
{
    if (!importers_derive(workbench, DERIVE_TO_KEEP, error))
        return false;
    struct nodeset_library *shared = production->library;
    struct findings *findings = production->findings;
    if (!shared && !(production->library = nodeset_stored_library(
                         workbench->store, &workbench->model_folders, &workbench->progress, error)))
        return false;
    if (!findings)
        production->findings = workbench->findings;
    production->space = ua_space_new();
    bool ok = run_producers(workbench, production, error);
    if (!shared)
        nodeset_library_free(production->library);
    production->library = shared;
    production->findings = findings;
    if (!ok)
        production_free(production);
    return ok;
}

void production_free(struct production *production)
{
    if (production->space)
        ua_space_free(production->space);
    *production = (struct production){production->root, production->options, production->library,
                                      .findings = production->findings};
}

/* From --date, else SOURCE_DATE_EPOCH; with neither, `date` stays as it is. */
static bool read_date(struct arena *arena, const struct args *args, const char **date,
                      struct error *error)
{
    const char *given = args_text(args, "--date"), *epoch = getenv("SOURCE_DATE_EPOCH");
    if (given) {
        const char *time = strchr(given, 'T');
        *date = arena_printf(arena, "%s%s", given,
                             !time                  ? "T00:00:00Z"
                             : strpbrk(time, "Z+-") ? ""
                                                    : "Z");
        if (ua_scalar_is_valid(UA_DATE_TIME, *date))
            return true;
        error_set(error, NOWHERE, "%s is not a date", given);
        return fail_hint(error, "write it as 2024-05-01 or 2024-05-01T12:00:00Z");
    }
    if (str_empty(epoch))
        return true;
    int64_t seconds;
    struct tm parts;
    if (!str_to_integer(epoch, &seconds) || seconds < 0 || !gmtime_r(&(time_t){seconds}, &parts) ||
        parts.tm_year + 1900 > 9999)
        return fail(error, NOWHERE,
                    "SOURCE_DATE_EPOCH is %s, which is no number of seconds since 1970", epoch);
    *date =
        arena_printf(arena, "%04d-%02d-%02dT%02d:%02d:%02dZ", parts.tm_year + 1900,
                     parts.tm_mon + 1, parts.tm_mday, parts.tm_hour, parts.tm_min, parts.tm_sec);
    return true;
}

bool production_read_ids(struct workbench *workbench, struct production *production,
                         const char *path, struct error *error)
{
    production->ids = ARENA_NEW(workbench->arena, struct id_table);
    *production->ids = (struct id_table){workbench->arena, .findings = workbench->findings};
    if (!path || str_equal(path, "-") || !path_is_file(path))
        return true;
    struct input input;
    if (!input_load_text(&input, path, workbench->findings, error))
        return false;
    bool ok = id_table_read(production->ids, &input, error);
    input_free(&input);
    return ok;
}

static bool number_nodes(struct workbench *workbench, struct production *production,
                         const char *csv, struct error *error)
{
    struct ua_nodes nodes = production_nodes(workbench->arena, production);
    if (!id_table_number(production->ids, production->space, &nodes, error))
        return false;
    FILE *stream = csv ? workbench_output(workbench, csv, error) : NULL;
    if (stream)
        production_write_csv(stream, production);
    return stream || !csv;
}

bool production_export(struct workbench *workbench, const struct args *args, bool numeric,
                       struct production *production, struct error *error)
{
    struct transform_options *options = &production->options;
    const char *csv = args_text(args, "--csv"), *ids = args_text(args, "--ids");
    if (csv && str_equal(ids, "string"))
        return fail(error, NOWHERE, "--csv holds numeric ids, so it does not go with --ids string");
    numeric |= csv || str_equal(ids, "numeric");
    struct part_path path = {.root = production->root};
    if (args_element(args, "--root")) {
        production->path = args_path(args, "--root");
        path = *production->path;
        production->root = path_target(&path);
    }
    options->model_version = str_or(args_text(args, "--model-version"), options->model_version);
    options->one_namespace |= args_flag(args, "--one-namespace");
    options->no_transition_events |= args_flag(args, "--no-transition-events");
    if (!read_date(workbench->arena, args, &options->date, error) ||
        (numeric && (csv || !production->ids) &&
         !production_read_ids(workbench, production, csv, error)) ||
        !check_path_before_export(workbench, &path, args_flag(args, "--force"), error) ||
        !production_run(workbench, production, error))
        return false;
    production->selection.no_aliases = args_flag(args, "--no-aliases");
    if (!numeric || number_nodes(workbench, production, csv, error))
        return true;
    production_free(production);
    return false;
}

void production_write_csv(FILE *stream, const struct production *production)
{
    id_table_write(stream, production->ids);
}
