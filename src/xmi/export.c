/* An export as a whole: the store is first changed into what the file is to say. */
#include "xmi/export.h"

#include "model/document.h"
#include "model/edit.h"
#include "model/part-path.h"
#include "model/primitive.h"
#include "model/stereotype.h"
#include "xmi/namespace.h"
#include "xmi/notes.h"
#include "xmi/specific-type.h"
#include "xmi/sysml.h"
#include "xmi/writing.h"

static void ensure_key(struct xmi_output *output, struct element *element)
{
    if (!element || element->key || is_external(element) || is_raw(element))
        return;
    const struct element *document = element_root(element);
    if (elements_contain(&output->documents, document))
        element_set_key(element,
                        uml_derived_key(output->arena, NULL,
                                        arena_printf(output->arena, "%lld",
                                                     (long long)(element->id - document->id))));
}

/* Files that become one may have used the same ids. */
static void separate_keys(struct xmi_output *output)
{
    struct map users = {0};
    VECTOR_EACH(document, &output->documents) {
        for (struct element *element = *document; element;
             element = element_walk(element, *document)) {
            if (!element->key || is_raw(element))
                continue;
            for (const struct element *user;
                 (user = map_get(&users, element->key)) && user != *document;)
                element_set_key(element, uml_derived_key(output->arena, element->key, "again"));
            map_put(output->arena, &users, element->key, *document);
        }
    }
}

/* What another tool put among the features is no UML, and must not be read as such. */
static void fence_off_raw(struct arena *arena, struct element *element)
{
    if (is_raw(element) || str_equal(element->kind, APPLICATION_KIND))
        return;
    struct element *extension = NULL;
    struct elements raws = element_children(arena, element, RAW_ROLE);
    VECTOR_EACH(raw, &raws) {
        if (str_starts((*raw)->kind, RAW_PREFIX "xmi:"))
            continue;
        if (!extension) {
            extension =
                element_create(element->store, element, RAW_ROLE, RAW_PREFIX "xmi:Extension", NULL);
            element_add_text(extension, "extender", "Millwright");
        }
        element_move(*raw, extension, RAW_ROLE);
    }
}

/* A file from Papyrus gets no id that it can do without. */
static void give_keys(struct xmi_output *output, struct element *document,
                      struct elements *path_values)
{
    bool is_native = element_feature(document, NOTE_NATIVE);
    for (struct element *element = element_first_child(document); element;
         element = element_walk(element, document)) {
        if (!is_native || notes_are_on(element))
            ensure_key(output, element);
        if (!is_native && document->name)
            fence_off_raw(output->arena, element);
        if (is_application(element))
            ensure_key(output, element_owner(element));
        if (str_equal(element->role, PATH_VALUES_ROLE))
            VECTOR_PUSH(output->arena, path_values, element);
        EACH_FEATURE(feature, element)
            ensure_key(output, store_element(element->store, feature->target));
    }
}

static void survey(struct xmi_output *output, struct element *element)
{
    if (str_equal(element->kind, APPLICATION_KIND))
        VECTOR_PUSH(output->arena, &output->applications, element);
    else if (!is_raw(element))
        notes_annotate(output->arena, element);
    if (str_equal(element->role, "eAnnotations") && !element_feature(element, NOTE_ORDER))
        xmi_declare(output, ECORE_URI, "ecore", NULL);
    if (str_equal(element->kind, "EAnnotation"))
        element_set_kind(element, ANNOTATION_KIND);
    if (str_equal(element->role, "profileApplication"))
        xmi_note_applied(output, element);
    EACH_FEATURE(feature, element) {
        const struct element *target = store_element(element->store, feature->target);
        output->uses_library |=
            is_external(target) && str_starts(element_text(target, "href"), OPCUA_LIBRARY "#");
    }
}

static void import_package(struct xmi_output *output, struct element *model, const char *kind,
                           const char *href)
{
    EACH_CHILD_IN(import, model, "packageImport")
        if (str_equal(element_text(element_ref(import, "importedPackage"), "href"), href))
            return;
    element_add_ref(notes_add_child(output->arena, model, "packageImport", "PackageImport", href),
                    "importedPackage", xmi_href(output, kind, href));
}

/* What Papyrus gives each new model, so that its types can be chosen there. */
static void import_libraries(struct xmi_output *output, struct element *document)
{
    if (!document || document->name)
        return;
    EACH_CHILD_IN(model, document, "model") {
        import_package(output, model, "Model", UML_LIBRARY "#_0");
        import_package(output, model, "Package", sysml_latest()->library);
        if (output->uses_library)
            import_package(output, model, "Package", OPCUA_LIBRARY "#" OWN_PROFILE_KEY);
    }
}

bool xmi_write_beside(struct xmi_output *output, struct element *document, const char *name,
                      struct error *error)
{
    const struct xmi_export *export = output->export;
    struct xmi_output beside = {.export = export, .arena = output->arena};
    FILE *stream = NULL;
    VECTOR_PUSH(output->arena, &beside.documents, document);
    xmi_start_header(&beside);
    return export->open(export->context, name, &stream, error) &&
           (!stream || xmi_write(&beside, stream, error));
}

bool xmi_export(const struct xmi_export *export, struct error *error)
{
    struct xmi_output output = {.export = export, .arena = export->arena};
    if (!xmi_select(&output, error))
        return false;
    xmi_start_header(&output);
    struct elements path_values = {0};
    VECTOR_EACH(document, &output.documents)
        give_keys(&output, *document, &path_values);
    if (output.documents.count > 1)
        separate_keys(&output);
    specific_types_unfold(output.arena, &path_values);
    VECTOR_EACH(document, &output.documents)
        for (struct element *element = element_first_child(*document); element;
             element = element_walk(element, *document))
            survey(&output, element);
    VECTOR_EACH(document, &output.documents)
        import_libraries(&output, *document);
    VECTOR_SORT(&output.applications, form_compare_ids);

    FILE *stream = NULL;
    return export->open(export->context, NULL, &stream, error) &&
           xmi_place_applications(&output, error) && xmi_write(&output, stream, error) &&
           (!output.uses_library ||
            xmi_write_beside(&output, xmi_build_library(&output), OPCUA_LIBRARY, error));
}
