/* What an export holds. */
#include "model/document.h"
#include "model/name.h"
#include "model/stereotype.h"
#include "model/uml.h"
#include "xmi/writing.h"

/* A file that another refers to, and an imported profile, stay files of their own. */
static bool stays_apart(const struct elements *documents, const struct element *document)
{
    if (document_is_sibling(document) ||
        (document->name && uml_is(element_child(document, "model"), "Profile")))
        return true;
    VECTOR_EACH(other, documents)
        if (*other != document && form_link(*other, document) &&
            ((*other)->id < document->id || !form_link(document, *other)))
            return true;
    return false;
}

static bool select_all(struct xmi_output *output, struct error *error)
{
    struct elements all = documents_of(output->arena, output->export->store, UML_FORMAT);
    struct elements filled = {0};
    VECTOR_EACH(document, &all)
        if (element_child(*document, "model"))
            VECTOR_PUSH(output->arena, &filled, *document);
    if (!filled.count) {
        error_set(error, NOWHERE, "there is no UML or SysML model to export");
        return fail_hint(error, "`import` one, or make one with `add model`");
    }
    VECTOR_EACH(document, &filled)
        if (!stays_apart(&filled, *document))
            VECTOR_PUSH(output->arena, &output->documents, *document);
    if (!output->documents.count)
        VECTOR_PUSH(output->arena, &output->documents, filled.items[0]);
    VECTOR_EACH(document, &filled)
        if (!elements_contain(&output->documents, *document))
            findings_add(output->export->findings, SEVERITY_NOTE, NOWHERE, NULL,
                         "%s stays a file of its own and is not written", (*document)->name)
                ->hint =
                arena_printf(output->arena, "`--root %s` exports it",
                             name_shortest(output->arena, element_child(*document, "model")));
    return true;
}

struct closure {
    struct xmi_output *output;
    struct elements wholes; /* kept with all in them */
    struct map is_whole, is_kept;
};

static bool is_package_or_document(const struct element *element)
{
    return is_document(element) || uml_is(element, "Package");
}

static void keep_whole(struct closure *closure, struct element *element)
{
    if (map_add_id(closure->output->arena, &closure->is_whole, element->id))
        VECTOR_PUSH(closure->output->arena, &closure->wholes, element);
}

/* The packages on the way are kept without their other members. */
static void keep_way_to(struct closure *closure, struct element *element)
{
    struct xmi_output *output = closure->output;
    for (; element && map_add_id(output->arena, &closure->is_kept, element->id);
         element = element_owner(element)) {
        if (is_document(element))
            VECTOR_PUSH(output->arena, &output->documents, element);
        else if (is_package_or_document(element))
            EACH_CHILD(child, element)
                if (is_application(child) ||
                    str_in(child->role, "profileApplication packageImport eAnnotations"))
                    keep_whole(closure, child);
    }
}

static void keep_target(struct closure *closure, struct element *target)
{
    if (!target || is_document(target))
        return;
    /* What came from another file is still there. */
    const struct element *document = element_root(target);
    if (!str_equal(document_format(document), UML_FORMAT) ||
        (document->name && !map_get_id(&closure->is_kept, document->id)))
        return;
    while (!is_package_or_document(element_owner(target)) && !uml_is(target, "Package"))
        target = element_owner(target);
    if (uml_is(target, "Package") && !uml_is(target, "Profile"))
        keep_way_to(closure, target);
    else
        keep_whole(closure, target);
}

static void drop_the_rest(struct closure *closure, struct element *document)
{
    for (struct element *element = document, *next; element; element = next) {
        bool is_whole = map_get_id(&closure->is_whole, element->id);
        bool is_kept = is_whole || map_get_id(&closure->is_kept, element->id);
        next = is_kept && !is_whole ? element_walk(element, document)
                                    : element_skip(element, document);
        if (!is_kept)
            element_delete(element);
    }
}

/* The root, and all in its file that it refers to, so that the result stands alone. */
static void select_root(struct xmi_output *output, struct element *root)
{
    struct closure closure = {.output = output};
    struct element *document = element_root(root);
    keep_way_to(&closure, document);
    bool is_all = element_owner(root) == document &&
                  element_children(output->arena, document, "model").count == 1;
    keep_whole(&closure, is_all ? document : root);
    if (!is_all)
        keep_target(&closure, root);
    for (size_t i = 0; i < closure.wholes.count; i++) {
        struct element *whole = closure.wholes.items[i];
        keep_way_to(&closure, whole);
        for (struct element *element = whole; element; element = element_walk(element, whole))
            EACH_FEATURE(feature, element)
                keep_target(&closure, store_element(root->store, feature->target));
    }
    VECTOR_EACH(kept, &output->documents)
        drop_the_rest(&closure, *kept);
}

bool xmi_select(struct xmi_output *output, struct error *error)
{
    struct element *root = output->export->root;
    if (!root)
        return select_all(output, error);
    if (!str_equal(document_format(root), UML_FORMAT))
        return fail(error, NOWHERE, "%s is not UML or SysML", name_phrase(output->arena, root));
    select_root(output, root);
    return true;
}
