/* NodeSets in the workbench: importing, showing, checking and writing them back. */
#include "command/checker.h"
#include "command/details.h"
#include "command/importer.h"
#include "command/node-details.h"
#include "command/production.h"
#include "model/document.h"
#include "nodeset/elements.h"
#include "nodeset/shelf.h"
#include "validate/lint.h"

static struct nodeset_search search_of(const struct workbench *workbench)
{
    return (struct nodeset_search){&workbench->model_folders, &workbench->progress};
}

static bool claims(const struct source *source)
{
    return str_equal(source->root.name, "UANodeSet");
}

static struct element *import(struct workbench *workbench, struct source *source,
                              struct error *error)
{
    return nodeset_import(workbench->store, &source->input, search_of(workbench), error);
}

static const char *label(struct arena *arena, const struct element *element)
{
    const char *name = str_or(element->name, "");
    if (nodeset_position(element) < 0) {
        const char *version = element_text(element, "version");
        return arena_printf(arena, "%s (%s%s%s)", name, str_or(element_text(element, "uri"), ""),
                            version ? " " : "", str_or(version, ""));
    }
    struct nodeset_view view;
    struct error ignored = {0};
    if (nodeset_view(element, (struct nodeset_search){0}, &view, &ignored) && view.node)
        name = node_label(arena, view.space, view.node);
    error_clear(&ignored);
    return name;
}

static void describe_model(struct details *details, const struct ua_space *space,
                           const struct ua_model *model)
{
    details_add(details, NULL, "ModelUri", model->uri);
    details_add(details, NULL, "Version", model->version);
    details_add(details, NULL, "PublicationDate", model->date);
    VECTOR_EACH(item, &model->required) {
        const struct ua_model *required = *item, *loaded = ua_find_model(space, required->uri);
        details_add(details, NULL, "requires",
                    arena_printf(details->arena, "%s%s%s", required->uri,
                                 required->version ? " " : "", str_or(required->version, "")))
            ->remark = loaded ? arena_printf(details->arena, "%s in %s",
                                             str_or(loaded->version, "found"), loaded->at.file)
                              : "not found";
    }
}

static bool describe(struct workbench *workbench, const struct element *element,
                     struct details *details, struct error *error)
{
    struct arena *arena = details->arena;
    struct nodeset_view view;
    if (!nodeset_view(element, search_of(workbench), &view, error))
        return false;
    if (!view.node) {
        const struct ua_document *document = view.document;
        VECTOR_EACH(model, &document->models)
            describe_model(details, view.space, *model);
        details_add(details, NULL, "nodes", arena_printf(arena, "%zu", document->node_count));
        for (size_t i = 0; i < document->namespaces.count; i++)
            details_add(details, "namespaces", arena_printf(arena, "%zu", i),
                        ua_uri(view.space, document->namespaces.items[i]));
        return true;
    }
    struct node_details rows = node_details(arena, view.space, view.node);
    VECTOR_EACH(row, &rows) {
        struct detail *detail = details_add(details, row->section, row->name, row->value);
        detail->remark = row->remark;
        detail->target = row->target ? row->target->origin : 0;
    }
    return true;
}

const struct importer importer_nodeset = {
    .format = NODESET_FORMAT,
    .title = "OPC UA (NodeSet2)",
    .claims = claims,
    .import = import,
    .label = label,
    .describe = describe,
};

/* The imported document that no other requires; of several, the last. */
static bool choose_export(struct workbench *workbench, struct element **chosen, struct error *error)
{
    struct arena *arena = workbench->arena;
    struct elements documents = nodeset_imported(arena, workbench->store);
    struct nodeset_head *heads = arena_array(arena, documents.count, sizeof *heads);
    struct map required = {0};
    for (size_t i = 0; i < documents.count; i++) {
        struct input text = nodeset_stored_text(documents.items[i]);
        if (!nodeset_read_head(arena, &text, &heads[i], error))
            return false;
        VECTOR_EACH(model, &heads[i].models)
            VECTOR_EACH(demand, &(*model)->required)
                map_add(arena, &required, (*demand)->uri);
    }
    *chosen = documents.count ? documents.items[documents.count - 1] : NULL;
    for (size_t i = 0; i < documents.count; i++)
        if (!map_get(&required, heads[i].models.items[0]->uri))
            *chosen = documents.items[i];
    return true;
}

static bool produce(struct workbench *workbench, struct production *production, struct error *error)
{
    struct element *document = element_root(production->root);
    if (!document && !choose_export(workbench, &document, error))
        return false;
    if (!document)
        return fail(error, NOWHERE, "there is no model to make an address space of");
    struct input text = nodeset_stored_text(document);
    struct ua_document *source = nodeset_load(production->library, production->space, &text, error);
    if (!source)
        return false;
    source->origin = document->id;
    production->selection.document = source;
    nodeset_set_origins(workbench->store, production->space);
    if (!production->root && nodeset_imported(workbench->arena, workbench->store).count > 1)
        findings_add(production->findings, SEVERITY_NOTE, (struct place){text.name, 0}, NULL,
                     "of the imported NodeSets, this one is taken")
            ->hint = "choose another with --root";
    return true;
}

const struct producer producer_nodeset = {
    .format = NODESET_FORMAT,
    .is_fallback = true,
    .run = produce,
};

/* Before an export only the NodeSet that is written back is checked, and only for what would keep
 * it from loading: it is somebody else's model, and the official ones have faults too. */
static bool roots_to_check(struct workbench *workbench, const struct check *check,
                           struct elements *roots, struct error *error)
{
    struct arena *arena = workbench->arena;
    *roots = check->root ? check_roots(workbench, check, NODESET_FORMAT)
                         : nodeset_imported(arena, workbench->store);
    if (check->root || !check->only_errors || !roots->count)
        return true;
    bool is_alone = document_tops(arena, workbench->store).count == roots->count;
    roots->count = is_alone;
    return !is_alone || choose_export(workbench, &roots->items[0], error);
}

static bool check_nodesets(struct workbench *workbench, const struct check *check,
                           struct error *error)
{
    struct elements roots;
    if (!roots_to_check(workbench, check, &roots, error))
        return false;
    VECTOR_EACH(root, &roots) {
        struct nodeset_view view;
        if (!nodeset_view(*root, search_of(workbench), &view, error))
            return false;
        struct findings findings = {.arena = check->findings->arena};
        lint_nodes(view.space, &(struct nodeset_selection){.document = view.document},
                   check->only_errors ? LINT_LOADING : LINT_ALL, &findings);
        VECTOR_EACH(finding, &findings)
            if (!view.node ||
                element_within(store_element(workbench->store, finding->element), *root))
                VECTOR_PUSH(findings.arena, check->findings, *finding);
    }
    return true;
}

const struct checker checker_nodeset = {
    .run = check_nodesets,
};
