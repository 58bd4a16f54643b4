#include "base/path.h"
#include "caex/check.h"
#include "caex/import.h"
#include "command/command.h"
#include "command/importer.h"
#include "command/report.h"
#include "model/document.h"
#include "model/name.h"
#include "model/uml.h"
#include "transform/derive.h"

struct row {
    const char *key, *title;
    size_t number;
    const char *words; /* of uml_word(), for a row that counts elements of the model */
};

struct section {
    const char *key, *title;
    struct row rows[12]; /* ends with a NULL key */
};

static bool has_parts(const struct element *block)
{
    EACH_CHILD(child, block)
        if (str_equal(child->kind, "Property") && uml_is_block(uml_type(child)))
            return true;
    return false;
}

/* Each library is a BDD; each hierarchy, and each other block that has parts, an IBD. */
static const char *diagram_of(const struct element *element)
{
    if (str_equal(element->kind, "Package"))
        return str_in(element->name, DERIVED_STUBS " " DERIVED_VALUE_TYPES) ? NULL : "bdd";
    bool is_plant = str_equal(element->kind, "Class") && element_child(element, "eAnnotations");
    return is_plant || (str_equal(element->kind, "Class") && has_parts(element)) ? "ibd" : NULL;
}

static void count_in(struct section *section, const char *word)
{
    for (struct row *row = section->rows; word && row->key; row++)
        row->number += row->words && str_in(word, row->words);
}

static void count_model(const struct element *model, struct section *derived,
                        struct section *refined)
{
    for (const struct element *at = model; (at = element_walk(at, model));) {
        if (element_is_hidden(at) || str_equal(at->role, "ownedEnd"))
            continue;
        count_in(derive_made(at) ? derived : refined, uml_word(at));
        if (derive_made(at))
            count_in(derived, diagram_of(at));
    }
}

static void report_sections(struct workbench *workbench, const struct section *sections,
                            size_t count)
{
    struct table table = {.arena = workbench->arena, .columns = 3};
    for (const struct section *section = sections; section < sections + count; section++)
        for (const struct row *row = section->rows; row->key; row++)
            table_add(&table, row == section->rows ? section->title : "", row->title,
                      arena_printf(workbench->arena, "%6zu", row->number));
    report_table(workbench, &table);
}

static void report_json(struct workbench *workbench, const struct section *sections, size_t count,
                        const struct elements *documents)
{
    struct json json = {.stream = workbench->out};
    json_object(&json, NULL);
    json_array(&json, "models");
    VECTOR_EACH(document, documents)
        json_string(&json, NULL, name_qualified(workbench->arena, derive_model_of(*document)));
    json_end_array(&json);
    for (const struct section *section = sections; section < sections + count; section++) {
        json_object(&json, section->key);
        for (const struct row *row = section->rows; row->key; row++)
            json_integer(&json, row->key, (int64_t)row->number);
        json_end_object(&json);
    }
    json_findings(&json, "findings", workbench->findings);
    json_end_object(&json);
}

static struct section count_unresolved(struct arena *arena, const struct elements *documents)
{
    struct caex_index index = {.arena = arena, .documents = *documents};
    struct findings faults = {.arena = arena};
    struct section section = {
        "unresolved",
        "Unresolved",
        {{"files", "Referenced files", 0, "caex-missing-file"},
         {"classes", "Class references", 0, "caex-unresolved-class caex-cycle"},
         {"linkEnds", "Link ends", 0, "caex-dangling-link"},
         {"values", "Values that break their type", 0, "caex-value-type"}}};
    VECTOR_EACH(document, documents)
        caex_check(&index, *document, &faults);
    VECTOR_EACH(fault, &faults)
        count_in(&section, fault->rule);
    return section;
}

static void report_summary(struct workbench *workbench, const struct elements *documents)
{
    struct caex_counts counts = {0};
    VECTOR_EACH(document, documents)
        caex_count(&counts, *document);
    struct section sections[] = {
        {"automationml",
         "AutomationML",
         {{"files", "Files", counts.files, NULL},
          {"lines", "Lines", counts.lines, NULL},
          {"libraries", "Libraries", counts.libraries, NULL},
          {"classes", "Classes", counts.classes, NULL},
          {"hierarchies", "Instance hierarchies", counts.hierarchies, NULL},
          {"elements", "Internal elements", counts.elements, NULL},
          {"interfaces", "External interfaces", counts.interfaces, NULL},
          {"attributes", "Attributes", counts.attributes, NULL},
          {"links", "Internal links", counts.links, NULL}}},
        {"sysml",
         "SysML (bottom-up)",
         {{"bdds", "Block definition diagrams", 0, "bdd"},
          {"ibds", "Internal block diagrams", 0, "ibd"},
          {"blocks", "Blocks", 0, "block"},
          {"interfaceBlocks", "Interface blocks", 0, "interface-block"},
          {"valueTypes", "Value types", 0, "value-type"},
          {"parts", "Parts", 0, "part"},
          {"references", "References", 0, "reference"},
          {"ports", "Ports", 0, "port"},
          {"values", "Values", 0, "value"},
          {"connectors", "Connectors", 0, "connector"}}},
        {"refinements",
         "SysML (top-down)",
         {{"itemFlows", "Item flows", 0, "item-flow"},
          {"operations", "Operations", 0, "operation"},
          {"activities", "Activities", 0, "activity"},
          {"stateMachines", "State machines", 0, "state-machine"}}},
        count_unresolved(workbench->arena, documents),
    };
    VECTOR_EACH(document, documents)
        count_model(derive_model_of(*document), &sections[1], &sections[2]);
    if (workbench->json)
        report_json(workbench, sections, LENGTH(sections), documents);
    else
        report_sections(workbench, sections, LENGTH(sections));
}

/* The document's file if it has changed, or has moved with the store or the current folder. */
static const char *path_to_reread(struct workbench *workbench, const struct element *document)
{
    struct arena *arena = workbench->arena;
    const char *path = element_text(document, "@path"), *given = document->at.file;
    const char *store = store_path(workbench->store);
    if (!path)
        return NULL;
    bool is_near = str_equal(path_real(arena, given), path);
    if (path_is_file(path)) {
        if (!is_near && path_is_file(given))
            workbench_note(workbench, "the model belongs to %s, and not to the %s here", path,
                           given);
        return !caex_files_have_changed(document) ? NULL : is_near ? given : path;
    }
    const char *folder = store ? path_folder(arena, store) : NULL;
    const char *const places[] = {path_join(arena, folder, given),
                                  path_join(arena, folder, document->name), given};
    for (size_t i = 0; i < LENGTH(places); i++)
        if (path_is_file(places[i]))
            return places[i];
    findings_add(workbench->findings, SEVERITY_NOTE, (struct place){path, 0}, NULL,
                 "this file is gone, so it is taken as it was imported")
        ->hint = "`import` it from its new place";
    return NULL;
}

static bool run_derive(struct workbench *workbench, const struct args *args, struct error *error)
{
    struct arena *arena = workbench->arena;
    struct elements documents = documents_of(arena, workbench->store, CAEX_FORMAT);
    if (!documents.count) {
        error_set(error, NOWHERE, "there is no AutomationML to derive SysML from");
        return fail_hint(error, "`import` an .aml, .amlx or .mtp file first");
    }
    VECTOR_EACH(document, &documents) {
        const char *path =
            args_flag(args, "--as-imported") ? NULL : path_to_reread(workbench, *document);
        if (path && !import_path(workbench, path, error))
            return false;
    }
    if (!importers_derive(workbench, DERIVE_TO_KEEP, error))
        return false;
    documents = documents_of(arena, workbench->store, CAEX_FORMAT);
    workbench->touched = derive_model_of(documents.items[documents.count - 1])->id;
    report_summary(workbench, &documents);
    return true;
}

const struct command command_derive_sysml = {
    .name = "derive sysml",
    .family = FAMILY_MAKE,
    .summary = "make SysML from the imported AutomationML, or bring it up to date",
    .description = "A file that has changed since it was imported is read again. What you added to "
                   "the model is kept, and a warning names each addition whose element has gone.\n"
                   "Other commands derive what they need by themselves; this one also prints the "
                   "counts. See millwright-aml(7).",
    .example = "import samples/bay-gate.aml\nderive sysml",
    .params =
        (const struct param[]){
            {"--as-imported", PARAM_FLAG, .help = "do not read changed files again"},
            {0},
        },
    .effect = COMMAND_EDITS,
    .run = run_derive,
};
