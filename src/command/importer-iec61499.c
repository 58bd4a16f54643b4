/* IEC 61499 in the workbench: importing, showing, checking and exporting it. */
#include "command/checker.h"
#include "command/details.h"
#include "command/importer.h"
#include "command/production.h"
#include "iec61499/iec.h"
#include "iec61499/import.h"
#include "iec61499/reader.h"
#include "model/document.h"
#include "model/name.h"
#include "transform/iec-to-ua.h"
#include "validate/iec-rules.h"

static bool claims(const struct source *source)
{
    return source->is_folder ? iec_is_project(source->path) : iec_is_root_tag(source->root.name);
}

static struct element *import(struct workbench *workbench, struct source *source,
                              struct error *error)
{
    return iec_import(&(struct iec_import){.store = workbench->store,
                                           .path = source->path,
                                           .input = source->is_folder ? NULL : &source->input,
                                           .libraries = &workbench->model_folders,
                                           .findings = workbench->findings,
                                           .progress = &workbench->progress},
                      error);
}

static void describe_members(struct details *details, const struct element *holder,
                             const char *remark)
{
    bool has_more;
    struct elements members = details_page(details->arena, holder, &has_more);
    VECTOR_EACH(item, &members) {
        const struct element *member = *item;
        if (remark && !iec_pin_list(member))
            continue;
        struct detail *row = details_add(details, "members", iec_simple_name(member->kind),
                                         iec_label(details->arena, member));
        row->target = member->id;
        row->remark = element_flag(member, IEC_STUB) ? "known only from its uses" : remark;
    }
    if (has_more)
        details_add_more(details);
}

static bool describe(struct workbench *workbench, const struct element *element,
                     struct details *details, struct error *error)
{
    (void)workbench, (void)error;
    if (iec_type_word(element))
        details_add(details, NULL, "kind", iec_type_word(element));
    details_add_features(details, element);
    const struct element *type = element_ref(element, "type");
    if (type)
        describe_members(details, type,
                         arena_printf(details->arena, "from %s", str_or(type->name, "its type")));
    describe_members(details, element, NULL);
    return true;
}

const struct importer importer_iec61499 = {
    .format = IEC_FORMAT,
    .title = "IEC 61499 (a system, a type or their folder)",
    .claims = claims,
    .import = import,
    .label = iec_label,
    .describe = describe,
};

static bool check_iec61499(struct workbench *workbench, const struct check *check,
                           struct error *error)
{
    (void)error;
    struct elements roots = check_roots(workbench, check, IEC_FORMAT);
    VECTOR_EACH(root, &roots) {
        iec_check(*root, check->findings);
        if (!check->only_errors)
            iec_check_values(*root, check->findings);
    }
    return true;
}

const struct checker checker_iec61499 = {.run = check_iec61499};

static bool produce(struct workbench *workbench, struct production *production, struct error *error)
{
    struct iec_to_ua request = {.space = production->space,
                                .root = production->root,
                                .options = production->options,
                                .findings = production->findings,
                                .progress = &workbench->progress};
    if (production->root)
        VECTOR_PUSH(workbench->arena, &request.documents, element_root(production->root));
    else
        request.documents = documents_of(workbench->arena, workbench->store, IEC_FORMAT);

    if (!iec_to_ua(&request, error))
        return false;
    VECTOR_EACH(ns, &request.namespaces)
        production_own(production, *ns);
    return true;
}

const struct producer producer_iec61499 = {.format = IEC_FORMAT, .run = produce};
