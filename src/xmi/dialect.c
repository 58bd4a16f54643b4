#include "xmi/dialect.h"

#include "model/document.h"
#include "model/edit.h"
#include "model/stereotype.h"
#include "xmi/namespace.h"
#include "xmi/sysml.h"

/* Enterprise Architect's tag for a stereotype's name where that is no name in XML. */
#define EA_TRUE_NAME "__EAStereoName"

static const struct dialect dialects[] = {
    {"Cameo/MagicDraw", "MagicDraw", NULL},
    {"Cameo/MagicDraw", "Cameo", NULL},
    {"Enterprise Architect", "Enterprise Architect", ea_lift},
    {"Visual Paradigm", "Visual Paradigm", inline_extensions_lift},
    {"StarUML", "StarUML", inline_extensions_lift},
    {"Rhapsody", "Rhapsody", NULL},
    {"Modelio", "Modelio", NULL},
    {"Modelio", "Objing", NULL},
    {"GenMyModel", "genmymodel", NULL},
};

static const struct dialect canonical = {"Canonical XMI", NULL, canonical_lift};

static const struct passage_rule {
    const char *owner, *tag; /* a NULL tag is any */
    enum passage passage;
} passages[] = {
    {"xmi:Extension", "filePart", PASSAGE_LEFT_OUT},        /* Cameo */
    {"modelExtension", NULL, PASSAGE_MEMBER},               /* Cameo */
    {"primitivetypes", "packagedElement", PASSAGE_LIBRARY}, /* Enterprise Architect */
};

enum passage dialect_passage(const struct element *raw_owner, const char *tag)
{
    for (size_t i = 0; i < LENGTH(passages); i++)
        if (raw_is(raw_owner, passages[i].owner) &&
            (!passages[i].tag || str_equal(passages[i].tag, tag)))
            return passages[i].passage;
    return PASSAGE_RAW;
}

bool dialect_is_aside(const struct xmi_file *file, const char *role, const char *type,
                      const char *id)
{
    /* StarUML writes an event a second time, beside the trigger that refers to it. */
    return str_equal(type, "uml:TaggedValue") ||
           (str_equal(role, "trigger") && str_ends(type, "Event") && map_get(&file->keys, id));
}

bool dialect_is_library(const char *id)
{
    return str_equal(id, "EAPrimitiveTypesPackage");
}

const char *dialect_type_name(struct arena *arena, const char *id)
{
    const char *mark = strchr(id, '_');
    if (mark && str_starts(id, "EA") && !str_starts(id, "EAID_") && !str_starts(id, "EAPK_"))
        return mark + 1;
    return str_ends(id, "_id") ? arena_copy_n(arena, id, strlen(id) - strlen("_id")) : NULL;
}

bool dialect_is_model_member(const char *member)
{
    return str_in(member, "com.nomagic.magicdraw.uml_model.model "
                          "com.nomagic.magicdraw.uml_model.shared_model") ||
           str_ends_nocase(member, ".mdxml");
}

static const char *documented(const struct element *documentation, const char *field,
                              const char *child)
{
    const char *text = element_text(documentation, field);
    return text ? text : element_text(raw_child(documentation, child), NOTE_TEXT);
}

static const struct dialect *find(const char *text)
{
    for (size_t i = 0; text && i < LENGTH(dialects); i++)
        if (str_contains_nocase(text, dialects[i].sign))
            return &dialects[i];
    return NULL;
}

/* Some tools sign only an annotation of the model, or the namespace of a profile. */
static const struct dialect *find_unnamed(const struct xmi_file *file)
{
    const struct dialect *dialect = NULL;
    if (file->extensions.count)
        dialect = find(element_text(file->extensions.items[0], "extender"));
    EACH_CHILD(top, file->document)
        if (!dialect && !is_application(top))
            dialect = find(element_text(element_child(top, "eAnnotations"), "source"));
    EACH_FEATURE(note, file->document)
        if (!dialect && str_starts(note->name, NOTE_NAMESPACE))
            dialect = find(note->text);
    const struct element *model = element_child(file->document, "model");
    if (!dialect && model && !file->is_native && element_feature(model, NOTE_ATTRIBUTE "xmi:uuid"))
        dialect = &canonical;
    return dialect;
}

const struct dialect *dialect_recognize(struct xmi_file *file)
{
    const char *name = NULL, *version = NULL;
    VECTOR_EACH(extension, &file->extensions) {
        if (name || !raw_is(*extension, "xmi:Documentation"))
            continue;
        name = documented(*extension, "exporter", "xmi:exporter");
        version = documented(*extension, "exporterVersion", "xmi:exporterVersion");
    }
    const struct dialect *dialect = name ? find(name) : find_unnamed(file);
    file->exporter = dialect ? dialect->title : name;
    if (name && version)
        file->exporter = arena_printf(file->arena, "%s (exporter %s)", file->exporter, version);
    return dialect;
}

void dialect_add_comment(struct xmi_file *file, struct element *element, const char *text)
{
    if (str_empty(text) || !element || uml_is(element, "Comment"))
        return;
    EACH_CHILD(child, element)
        if (str_equal(child->kind, "Comment") && str_equal(element_text(child, "body"), text))
            return;
    store_set_place(element->store, element->at);
    struct element *comment =
        element_create(element->store, element, "ownedComment", "Comment", NULL);
    element_set_key(comment, uml_derived_key(file->arena, element->key, text));
    element_add_ref(comment, "annotatedElement", element);
    element_add_text(comment, "body", text);
}

struct element *dialect_apply(struct xmi_file *file, struct element *element, const char *profile,
                              const char *stereotype)
{
    if (str_empty(stereotype) || !element)
        return NULL;
    EACH_CHILD(child, element)
        if (is_application(child) && (str_equal_nocase(application_stereotype(child), stereotype) ||
                                      str_equal(element_text(child, EA_TRUE_NAME), stereotype)))
            return child;
    const struct sysml_stereotype *sysml = sysml_recognize(stereotype);
    if (sysml && !str_in(element->kind, sysml->bases))
        sysml = NULL;
    store_set_place(element->store, element->at);
    struct element *application =
        element_create(element->store, element, APPLICATION_ROLE, APPLICATION_KIND, NULL);
    element_set_key(application, uml_derived_key(file->arena, element->key, stereotype));
    application_set(application, sysml ? SYSML_PROFILE : profile, sysml ? sysml->name : stereotype);
    return application;
}

void dialect_add_tag(struct xmi_file *file, struct element *element, const char *profile,
                     const char *name, const char *value)
{
    if (str_empty(name) || str_empty(value) || *name == '@' || !element)
        return;
    struct element *holder = NULL;
    EACH_CHILD(child, element) {
        if (!is_application(child))
            continue;
        /* Enterprise Architect also writes a loose tag as a stereotype of the tag's name. */
        if (element_feature(child, name) || str_equal(element_text(child, EA_TRUE_NAME), name))
            return;
        if (str_equal(application_stereotype(child), "Requirement") &&
            str_in(name, "id ID Id text Text")) {
            element_set_text(child, str_equal_nocase(name, "id") ? "id" : "text", value);
            return;
        }
        if (!holder && str_equal(application_profile(child), profile))
            holder = child;
    }
    element_add_text(holder ? holder : dialect_apply(file, element, profile, "Tagged"), name,
                     value);
}
