/* Stereotype applications, from beside the model to below what they extend. */
#include "model/document.h"
#include "model/stereotype.h"
#include "model/uml.h"
#include "xmi/namespace.h"
#include "xmi/notes.h"
#include "xmi/reading.h"
#include "xmi/sysml.h"

/* The reader puts these first. */
enum { STEREOTYPE_INDEX, PROFILE_INDEX, FIRST_TAG_INDEX };

/* Without its profile a tag's type is unknown, and a short value may equal an id by chance. */
enum { SHORTEST_SURE_ID = 8 };

/* What one tag in one namespace is an application of. */
struct identity {
    const char *uri;
    struct feature stereotype, profile;
    bool is_sysml, is_ours;
};

static struct identity identify(const struct xmi_file *file, const struct element *application)
{
    struct identity identity = {.stereotype = application->features[STEREOTYPE_INDEX],
                                .profile = application->features[PROFILE_INDEX]};
    struct feature *stereotype = &identity.stereotype, *profile = &identity.profile;
    const char *uri = identity.uri = profile->form;
    profile->text = namespace_profile(file->arena, uri, str_or(profile->text, NULL));
    identity.is_ours = str_starts(uri, OWN_PROFILE_URI);
    identity.is_sysml = !identity.is_ours && sysml_owns(uri, profile->text, stereotype->text);
    const struct sysml_stereotype *known = sysml_recognize(stereotype->text);
    if (identity.is_sysml)
        profile->text = SYSML_PROFILE;
    if (identity.is_ours)
        stereotype->text = name_unescape(file->arena, stereotype->text);
    else if (identity.is_sysml && known && !file->is_native)
        stereotype->text = known->name;
    else
        stereotype->text = name_from_xml(file->arena, stereotype->text);
    /* The writer finds these their namespaces. */
    if (identity.is_ours || (identity.is_sysml && known && !file->is_native))
        profile->form = NULL;
    return identity;
}

/* The elements that a tag's text lists; none unless every word of it is an id. */
static struct elements listed(const struct xmi_file *file, struct arena *arena, const char *text)
{
    struct elements targets = {0};
    if (!map_get_n(&file->keys, text, strcspn(text, " ")))
        return targets;
    struct strings ids = str_split(arena, text, " ");
    VECTOR_EACH(id, &ids) {
        struct element *target = map_get(&file->keys, *id);
        if (!target)
            return (struct elements){0};
        VECTOR_PUSH(arena, &targets, target);
    }
    return targets;
}

/* Whether a profile in the store types the tag by something other than data. */
static bool holds_elements(struct arena *arena, const struct element *application, const char *tag)
{
    struct elements named =
        store_named(arena, application->store, NULL, application_stereotype(application));
    VECTOR_EACH(stereotype, &named) {
        if (!str_equal((*stereotype)->kind, "Stereotype"))
            continue;
        struct elements properties = uml_members(arena, *stereotype, "Property");
        VECTOR_EACH(property, &properties)
            if (str_equal((*property)->name, tag))
                return uml_type(*property) && !uml_is_data(uml_type(*property));
    }
    return false;
}

static void link_tags(const struct xmi_file *file, struct element *application, bool is_sysml)
{
    struct arena arena = {0};
    struct {
        VECTOR(struct feature);
    } tags = {0};
    bool has_links = false;
    for (size_t i = FIRST_TAG_INDEX; i < application->feature_count; i++) {
        struct feature tag = application->features[i];
        bool may_refer =
            tag.text && *tag.name != '@' && !tag.form && !(is_sysml && sysml_tag_is_text(tag.name));
        struct elements targets = may_refer ? listed(file, &arena, tag.text) : (struct elements){0};
        if (targets.count && !is_sysml && *tag.text != '_' &&
            strlen(targets.items[0]->key) < SHORTEST_SURE_ID &&
            !holds_elements(&arena, application, tag.name))
            targets.count = 0;
        VECTOR_EACH(target, &targets)
            VECTOR_PUSH(&arena, &tags, (struct feature){tag.name, .target = (*target)->id});
        if (!targets.count)
            VECTOR_PUSH(&arena, &tags, tag);
        has_links |= targets.count > 0;
    }
    while (has_links && application->feature_count > FIRST_TAG_INDEX)
        element_remove(application, application->feature_count - 1);
    for (size_t i = 0; has_links && i < tags.count; i++)
        element_add(application, tags.items[i]);
    arena_free(&arena);
}

/* A tag of a data type, such as a ParameterSet, becomes dotted tags unless it is one of a list. */
static void flatten(const struct xmi_file *file, struct element *application, bool is_ours)
{
    EACH_CHILD(value, application) {
        if (!is_raw(value) || value->first_child || strchr(value->kind + strlen(RAW_PREFIX), ':') ||
            (value->next && value->next->kind == value->kind) ||
            (value->previous && value->previous->kind == value->kind))
            continue;
        for (size_t i = 0; i < value->feature_count;) {
            const struct feature *field = &value->features[i];
            if (strpbrk(field->name, ":@")) {
                i++;
                continue;
            }
            element_add_text(
                application,
                arena_printf(file->arena, "%s.%s", value->kind + strlen(RAW_PREFIX),
                             is_ours ? field->name : name_from_xml(file->arena, field->name)),
                field->text);
            element_remove(value, i);
        }
        element_add_text(value, NOTE_FLAT, "true");
    }
}

/* A tag that was set here may have had a name that XML does not allow. */
static void unescape_tags(const struct xmi_file *file, struct element *application)
{
    for (size_t i = FIRST_TAG_INDEX; i < application->feature_count; i++) {
        struct feature tag = application->features[i];
        tag.name = name_from_xml(file->arena, tag.name);
        if (tag.name != application->features[i].name)
            element_replace(application, i, tag);
    }
}

/* Cameo and Enterprise Architect write a requirement's tags in upper case. */
static void respell_tags(struct element *application)
{
    for (size_t i = FIRST_TAG_INDEX; i < application->feature_count; i++) {
        struct feature tag = application->features[i];
        if (!str_in(tag.name, "Id ID Text"))
            continue;
        tag.name = *tag.name == 'I' ? "id" : "text";
        if (!element_feature(application, tag.name))
            element_replace(application, i, tag);
    }
}

static bool attach(const struct xmi_file *file, struct element *application)
{
    struct element *base = NULL;
    for (size_t i = FIRST_TAG_INDEX; i < application->feature_count; i++) {
        struct feature feature = application->features[i];
        if (!str_starts(feature.name, NOTE_BASE))
            continue;
        struct element *target = store_element(application->store, feature.target);
        if (!base && element_root(target) == file->document && !element_within(target, application))
            base = target;
        if (target == base)
            element_replace(application, i, (struct feature){feature.name, "", 0, feature.form});
    }
    if (base)
        element_move(application, base, APPLICATION_ROLE);
    return base;
}

void xmi_attach_applications(struct xmi_file *file)
{
    struct map identities = {0};
    VECTOR_EACH(item, &file->applications) {
        struct element *application = *item;
        const char *name = application->features[STEREOTYPE_INDEX].text;
        struct identity *identity = map_get(&identities, name);
        if (!identity || identity->uri != application->features[PROFILE_INDEX].form) {
            identity = identity ? identity : ARENA_NEW(file->arena, struct identity);
            *identity = identify(file, application);
            map_put(file->arena, &identities, name, identity);
        }
        element_replace(application, STEREOTYPE_INDEX, identity->stereotype);
        element_replace(application, PROFILE_INDEX, identity->profile);
        file->unapplied += !attach(file, application);
        if (!identity->is_ours)
            unescape_tags(file, application);
        flatten(file, application, identity->is_ours);
        if (identity->is_ours)
            notes_restore_tags(file->arena, application);
        else if (application->feature_count > FIRST_TAG_INDEX + 1)
            link_tags(file, application, identity->is_sysml);
        if (identity->is_sysml && !file->is_native)
            respell_tags(application);
    }
}
