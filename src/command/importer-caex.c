/* AutomationML in the workbench: importing, showing and checking it. */
#include "caex/check.h"
#include "caex/import.h"
#include "command/checker.h"
#include "command/details.h"
#include "command/importer.h"
#include "model/document.h"
#include "model/name.h"
#include "transform/derive.h"

static struct caex_index open_index(const struct workbench *workbench)
{
    return (struct caex_index){.arena = workbench->arena,
                               .documents =
                                   documents_of(workbench->arena, workbench->store, CAEX_FORMAT)};
}

static bool claims(const struct source *source)
{
    return source->archive ? caex_is_container(source->archive)
                           : str_equal(source->root.name, "CAEXFile");
}

static void note_summary(struct findings *findings, const struct element *document)
{
    struct caex_counts counts = {0};
    caex_count(&counts, document);
    findings_add(findings, SEVERITY_NOTE, document->at, NULL,
                 "read as CAEX %s: %zu file%s, %zu class%s, %zu element%s, %zu link%s",
                 str_or(element_text(document, "SchemaVersion"), "of no stated version"),
                 counts.files, str_plural(counts.files), counts.classes,
                 counts.classes == 1 ? "" : "es", counts.elements, str_plural(counts.elements),
                 counts.links, str_plural(counts.links));
}

static struct element *import(struct workbench *workbench, struct source *source,
                              struct error *error)
{
    derive_follow_move(workbench->store, source->path);
    struct element *document = caex_import(&(struct caex_import){.store = workbench->store,
                                                                 .path = source->path,
                                                                 .archive = source->archive,
                                                                 .input = &source->input,
                                                                 .findings = workbench->findings,
                                                                 .progress = &workbench->progress},
                                           error);
    EACH_CHILD(child, document)
        caex_check_reference(child, workbench->findings);
    if (document)
        note_summary(workbench->findings, document);
    return document;
}

static bool derive(struct workbench *workbench, enum derive_purpose purpose, struct error *error)
{
    return derive_is_current(workbench->store) ||
           derive_sysml(workbench->store, purpose, workbench->findings, &workbench->progress,
                        error);
}

static void add_target(struct details *details, const char *name, const struct element *target)
{
    if (target)
        details_add(details, NULL, name, name_qualified(details->arena, target))->target =
            target->id;
}

static void describe_ends(struct caex_index *index, const struct element *link,
                          struct details *details)
{
    for (int side = 0; side < 2; side++) {
        const char *name = side ? "side B" : "side A";
        struct caex_end end = caex_link_end(index, link, side);
        if (!end.interfaces.count) {
            details_add(details, NULL, name, "?")->remark = "dangling";
            continue;
        }
        const struct element *interface = end.interfaces.items[end.interfaces.count - 1];
        details_add(details, NULL, name,
                    arena_printf(details->arena, "%s:%s", name_qualified(details->arena, end.owner),
                                 str_or(interface->name, "")))
            ->target = interface->id;
    }
}

static void describe_references(struct caex_index *index, const struct element *element,
                                struct details *details)
{
    static const char *const inheritable[] = {"AttributeDataType", "Unit", "DefaultValue"};
    for (size_t i = 0; i < LENGTH(inheritable); i++) {
        const struct element *giver = caex_having(index, element, inheritable[i]);
        if (giver && giver != element)
            details_add(details, NULL, inheritable[i], element_text(giver, inheritable[i]))
                ->remark =
                arena_printf(details->arena, "from %s", name_qualified(details->arena, giver));
    }
    add_target(details, caex_is_class(element) ? "base class" : "class",
               caex_class(index, element));
    add_target(details, "mirror of", caex_original(index, element));
    add_target(details, "redefines", caex_redefined(index, element));
    if (caex_class_path(element) && !caex_referent(index, element))
        details_add(details, NULL, "class", "?")->remark = "no loaded file has it";
    if (caex_kind(element) == CAEX_LINK)
        describe_ends(index, element, details);
}

/* Own members, then those of each base that no nearer one hides. */
static void describe_members(struct caex_index *index, const struct element *element,
                             struct details *details)
{
    struct arena *arena = details->arena;
    struct map nearest = {0};
    const struct element *holder = element;
    for (int steps = 0; holder && steps < CAEX_INHERITANCE_LIMIT; steps++) {
        bool has_more;
        struct elements members = details_page(arena, holder, &has_more);
        VECTOR_EACH(item, &members) {
            const struct element *member = *item;
            const char *label = caex_label(arena, member);
            const char *key =
                arena_printf(arena, "%s %s", member->kind, str_or(member->name, label));
            const struct element *giver = map_get(&nearest, key);
            if ((giver && giver != holder) || (holder != element && caex_is_class(member)))
                continue;
            map_put(arena, &nearest, key, holder);
            struct detail *row =
                details_add(details, "members", caex_tag(caex_kind(member)), label);
            row->target = member->id;
            if (holder != element)
                row->remark = arena_printf(arena, "from %s", str_or(holder->name, "a base"));
        }
        if (has_more)
            details_add_more(details);
        const struct element *original = caex_original(index, holder);
        holder = original ? original : caex_base(index, holder);
    }
}

static bool describe(struct workbench *workbench, const struct element *element,
                     struct details *details, struct error *error)
{
    (void)error;
    struct caex_index index = open_index(workbench);
    details_add_features(details, element);
    describe_references(&index, element, details);
    describe_members(&index, element, details);
    return true;
}

const struct importer importer_caex = {
    .format = CAEX_FORMAT,
    .title = "AutomationML (CAEX, .amlx, .mtp)",
    .claims = claims,
    .import = import,
    .derive = derive,
    .label = caex_label,
    .describe = describe,
};

/* Deriving on the fly has just warned of faults that the check is about to report in full. */
static void drop_repeats(struct findings *findings)
{
    size_t kept = 0;
    VECTOR_EACH(finding, findings)
        if (!str_in(finding->rule, "caex-unresolved-class caex-dangling-link caex-not-mapped"))
            findings->items[kept++] = *finding;
    findings->count = kept;
}

/* What to check for a root in the derived model: the CAEX elements on its line. */
static void add_sources(struct arena *arena, const struct caex_index *index,
                        const struct element *root, struct elements *roots)
{
    VECTOR_EACH(document, &index->documents) {
        if (derive_model_of(*document) == root)
            VECTOR_PUSH(arena, roots, *document);
        for (struct element *at = *document; root->name && (at = element_walk(at, *document));)
            if (derive_is_counterpart(root, at))
                VECTOR_PUSH(arena, roots, at);
    }
}

static bool check_caex(struct workbench *workbench, const struct check *check, struct error *error)
{
    (void)error;
    if (check->only_errors)
        return true;
    struct caex_index index = open_index(workbench);
    struct elements roots = check_roots(workbench, check, CAEX_FORMAT);
    if (check->root && derive_made(check->root))
        add_sources(workbench->arena, &index, check->root, &roots);
    if (check->findings != workbench->findings)
        drop_repeats(workbench->findings);
    VECTOR_EACH(root, &roots)
        caex_check(&index, *root, check->findings);
    return true;
}

const struct checker checker_caex = {.run = check_caex};
