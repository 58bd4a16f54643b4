/* What a file says before and around its content: namespaces, and the profiles that it applies. */
#include "base/buffer.h"
#include "model/document.h"
#include "xmi/namespace.h"
#include "xmi/notes.h"
#include "xmi/writing.h"

static const char *prefix_of(const struct xmi_output *output, const char *uri)
{
    VECTOR_EACH(namespace, &output->namespaces)
        if (str_equal(namespace->uri, uri))
            return namespace->prefix;
    return NULL;
}

static bool is_declared(const struct xmi_output *output, const char *prefix)
{
    VECTOR_EACH(namespace, &output->namespaces)
        if (str_equal(namespace->prefix, prefix))
            return true;
    return false;
}

/* Eclipse puts xmi and xsi first, and sorts the rest. */
static bool precedes(const char *a, const char *b)
{
    bool a_leads = str_in(a, "xmi xsi"), b_leads = str_in(b, "xmi xsi");
    return a_leads != b_leads ? a_leads : strcmp(a, b) < 0;
}

static void insert(struct xmi_output *output, struct xml_namespace namespace)
{
    VECTOR_PUSH(output->arena, &output->namespaces, namespace);
    struct xml_namespace *items = output->namespaces.items;
    size_t i = output->namespaces.count - 1;
    for (; i && precedes(namespace.prefix, items[i - 1].prefix); i--)
        items[i] = items[i - 1];
    items[i] = namespace;
}

const char *xmi_declare(struct xmi_output *output, const char *uri, const char *prefix,
                        const char *definition)
{
    const char *family = namespace_prefix(uri, NULL), *known = prefix_of(output, uri);
    if (known || (family && is_declared(output, family)))
        return known ? known : family;
    const char *free_prefix = prefix;
    for (int number = 1; is_declared(output, free_prefix) ||
                         (!family && str_in(free_prefix, "xmi xsi uml ecore xml xmlns"));
         number++)
        free_prefix = arena_printf(output->arena, "%s_%d", prefix, number);
    insert(output, (struct xml_namespace){free_prefix, uri});
    if (definition) {
        xmi_declare(output, XSI_URI, "xsi", NULL);
        VECTOR_PUSH(output->arena, &output->locations, uri);
        VECTOR_PUSH(output->arena, &output->locations, definition);
    }
    return free_prefix;
}

/* What belongs to a profile that we write is said anew each time. */
static void copy_header(struct xmi_output *output, const struct element *document)
{
    bool is_kept = output->is_native && document == output->documents.items[0];
    EACH_FEATURE(note, document) {
        if (!str_starts(note->name, NOTE_NAMESPACE) || str_starts(note->text, OWN_PROFILE_URI))
            continue;
        struct xml_namespace namespace = {note->name + strlen(NOTE_NAMESPACE), note->text};
        if (is_kept)
            VECTOR_PUSH(output->arena, &output->namespaces, namespace);
        else if (!is_declared(output, namespace.prefix))
            insert(output, namespace);
    }
    if (!element_feature(document, NOTE_NATIVE))
        return;
    struct strings words = str_split(
        output->arena, element_text(document, NOTE_ATTRIBUTE "xsi:schemaLocation"), " \t\r\n");
    struct map located = {0};
    for (size_t i = 0; i < output->locations.count; i += 2)
        map_add(output->arena, &located, output->locations.items[i]);
    for (size_t i = 0; i < words.count; i++)
        if (!str_starts(words.items[i - i % 2], OWN_PROFILE_URI) &&
            !map_get(&located, words.items[i - i % 2]))
            VECTOR_PUSH(output->arena, &output->locations, words.items[i]);
}

void xmi_start_header(struct xmi_output *output)
{
    output->is_native = element_feature(output->documents.items[0], NOTE_NATIVE);
    if (output->is_native)
        copy_header(output, output->documents.items[0]);
    xmi_declare(output, XMI_URI, "xmi", NULL);
    xmi_declare(output, UML_URI, "uml", NULL);
    if (!output->is_native) {
        xmi_declare(output, XSI_URI, "xsi", NULL);
        xmi_declare(output, ECORE_URI, "ecore", NULL);
    }
    for (size_t i = output->is_native; i < output->documents.count; i++)
        copy_header(output, output->documents.items[i]);
}

struct element *xmi_href(struct xmi_output *output, const char *kind, const char *href)
{
    struct element *stand_in = map_get(&output->stand_ins, href);
    if (!stand_in) {
        stand_in = external_create(output->export->store, kind, NULL, href);
        map_put(output->arena, &output->stand_ins, element_text(stand_in, "href"), stand_in);
    }
    return stand_in;
}

static const char *file_of(struct arena *arena, const struct element *document,
                           const struct element *other)
{
    const char *link = form_link(document, other);
    if (link)
        return link;
    const struct element *model = element_child(other, "model");
    const char *name =
        other->name ? other->name
                    : arena_printf(arena, "%s.uml", str_or(model ? model->name : NULL, "model"));
    struct buffer encoded = {.arena = arena};
    for (; *name; name++)
        buffer_printf(&encoded, strchr(" #%?:", *name) ? "%%%02X" : "%c", *name);
    return buffer_text(&encoded);
}

const char *xmi_href_of(struct arena *arena, const struct element *document,
                        const struct element *target)
{
    if (is_external(target))
        return element_text(target, "href");
    return arena_printf(arena, "%s#%s", file_of(arena, document, element_root(target)),
                        str_or(target->key, "/"));
}

static const char *applied_key(struct xmi_output *output, const struct element *model,
                               const struct element *profile)
{
    return arena_printf(output->arena, "%lld %s", (long long)model->id,
                        str_or(element_text(profile, "href"), str_or(profile->key, "")));
}

void xmi_note_applied(struct xmi_output *output, const struct element *profile_application)
{
    const struct element *profile = element_ref(profile_application, "appliedProfile");
    if (profile)
        map_add(output->arena, &output->applied,
                applied_key(output, xmi_model_of(profile_application), profile));
}

struct element *xmi_apply_profile(struct xmi_output *output, struct element *model,
                                  const struct element *profile, const struct element *definition)
{
    struct arena *arena = output->arena;
    if (!map_add(arena, &output->applied, applied_key(output, model, profile)))
        return NULL;
    struct element *application =
        notes_add_child(arena, model, "profileApplication", "ProfileApplication",
                        str_or(element_text(profile, "href"), profile->key));
    element_add_ref(application, "appliedProfile", profile);
    if (definition) {
        xmi_declare(output, ECORE_URI, "ecore", NULL);
        struct element *annotation =
            notes_add_child(arena, application, "eAnnotations", ANNOTATION_KIND, "definition");
        element_add_text(annotation, "source", DEFINITION_SOURCE);
        element_add_ref(annotation, "references", definition);
    }
    return application;
}
