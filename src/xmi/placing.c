/* Finding each stereotype application the namespace and base that it is written with. */
#include "model/document.h"
#include "model/stereotype.h"
#include "model/uml.h"
#include "xmi/namespace.h"
#include "xmi/sysml.h"
#include "xmi/writing.h"

/* The applications of one profile that we write. */
struct own_group {
    const char *name;
    const struct xmi_profile *profile; /* NULL if it follows from the applications */
    struct elements applications;
};

struct placing {
    struct xmi_output *output;
    const struct sysml_version *version;
    struct map tags;        /* the last that was made for each stereotype */
    struct map sysml_users; /* the models that SysML has been applied to here */
    struct map packages;    /* the prefixes of SysML's, by name */
    struct map prefixes;    /* by URI, of the applications that were read */
    struct map uris;        /* by profile, of the same */
    struct {
        VECTOR(struct own_group);
    } groups;
};

struct element *xmi_model_of(const struct element *element)
{
    struct element *model = store_element(element->store, element->id);
    while (!is_document(element_owner(model)))
        model = element_owner(model);
    return model;
}

static bool has_base(const struct element *application)
{
    EACH_FEATURE(feature, application)
        if (str_starts(feature->name, NOTE_BASE))
            return true;
    return !is_application(application);
}

static void add_base(struct arena *arena, struct element *application, const char *metaclass)
{
    element_add_text(application, arena_printf(arena, NOTE_BASE "%s", metaclass), "");
    /* Papyrus writes it before the tags. */
    for (size_t i = application->feature_count - 1; i && *application->features[i - 1].name != '@';
         i--) {
        struct feature base = application->features[i];
        element_replace(application, i, application->features[i - 1]);
        element_replace(application, i - 1, base);
    }
}

void xmi_set_base(struct arena *arena, struct element *application, const char *bases)
{
    if (has_base(application))
        return;
    const struct element *owner = element_owner(application);
    struct strings metaclasses = str_split(arena, bases, " ");
    const char *chosen = NULL;
    VECTOR_EACH(metaclass, &metaclasses)
        if (!chosen && uml_is(owner, *metaclass))
            chosen = *metaclass;
    add_base(arena, application,
             chosen                     ? chosen
             : is_xml_name(owner->kind) ? owner->kind
                                        : "Element");
}

static void set_tag(struct placing *placing, const struct element *application, const char *prefix)
{
    struct xmi_output *output = placing->output;
    const char *name = name_for_xml(output->arena, application_stereotype(application));
    const char *tag = map_get(&placing->tags, name);
    if (!str_starts(tag, prefix) || tag[strlen(prefix)] != ':') {
        tag = arena_printf(output->arena, "%s:%s", prefix, name);
        map_put(output->arena, &placing->tags, name, tag);
    }
    map_put_id(output->arena, &output->tags, application->id, tag);
}

static void apply_sysml_package(struct placing *placing, struct element *model, const char *name)
{
    struct xmi_output *output = placing->output;
    struct sysml_package package = sysml_package(output->arena, placing->version, name);
    xmi_apply_profile(output, model, xmi_href(output, "Profile", package.profile),
                      xmi_href(output, "ecore:EPackage", package.definition));
}

static void place_sysml(struct placing *placing, struct element *application,
                        const struct sysml_stereotype *stereotype)
{
    struct xmi_output *output = placing->output;
    struct element *model = xmi_model_of(application);
    if (uml_is(model, "Package") && map_add_id(output->arena, &placing->sysml_users, model->id)) {
        apply_sysml_package(placing, model, NULL);
        for (const char *const *name = sysml_package_names; *name; name++)
            apply_sysml_package(placing, model, *name);
    }
    const char *prefix = map_get(&placing->packages, stereotype->package);
    if (!prefix) {
        struct sysml_package package =
            sysml_package(output->arena, placing->version, stereotype->package);
        prefix = xmi_declare(output, package.uri, package.prefix, package.definition);
        map_put(output->arena, &placing->packages, stereotype->package, prefix);
    }
    set_tag(placing, application, prefix);
    if (!is_application(application))
        return;
    /* Other tools name the base after the element, and Papyrus after the extension. */
    for (size_t i = application->feature_count; i--;)
        if (str_starts(application->features[i].name, NOTE_BASE) && application->features[i].text)
            element_remove(application, i);
    xmi_set_base(output->arena, application, stereotype->bases);
    if (stereotype->also && placing->version->library)
        add_base(output->arena, application, stereotype->also);
}

/* The latest of the profile's definitions in Ecore, or NULL. */
static struct element *definition_of(const struct element *profile)
{
    EACH_CHILD_IN(annotation, profile, "eAnnotations")
        if (str_equal(element_text(annotation, "source"), DEFINITION_SOURCE))
            return element_child(annotation, "contents");
    return NULL;
}

static void place_uml(struct placing *placing, struct element *application,
                      const struct element *stereotype)
{
    struct xmi_output *output = placing->output;
    struct arena *arena = output->arena;
    struct element *profile = uml_enclosing(stereotype, "Profile");
    const struct element *definition = definition_of(profile);
    const char *name = str_or(profile->name, "Profile");
    const char *uri = map_get(&placing->uris, name);
    if (!uri)
        uri = str_or(element_text(definition, "nsURI"),
                     arena_printf(arena, "http:///schemas/%s/0", name_escape(arena, name)));
    const char *location =
        definition ? xmi_href_of(arena, element_root(application), definition) : NULL;
    if (location && elements_contain(&output->documents, element_root(profile)))
        location = strchr(location, '#');
    set_tag(placing, application, xmi_declare(output, uri, name_for_xml(arena, name), location));
    xmi_apply_profile(output, xmi_model_of(application), profile, definition);

    const char *bases = "";
    struct elements properties = uml_members(arena, stereotype, "Property");
    VECTOR_EACH(property, &properties)
        if (str_starts((*property)->name, "base_"))
            bases = arena_printf(arena, "%s %s", bases, (*property)->name + strlen("base_"));
    xmi_set_base(arena, application, bases);
}

static void add_to_group(struct placing *placing, struct element *application,
                         const struct xmi_profile *profile)
{
    struct arena *arena = placing->output->arena;
    const char *name = profile ? profile->name : str_or(application_profile(application), "Local");
    struct own_group *group = NULL;
    VECTOR_EACH(other, &placing->groups)
        if (str_equal(other->name, name))
            group = other;
    if (!group) {
        VECTOR_PUSH(arena, &placing->groups, (struct own_group){.name = name, .profile = profile});
        group = &placing->groups.items[placing->groups.count - 1];
    }
    /* The profile must have every stereotype that is said to be in it. */
    if (!profile)
        group->profile = NULL;
    VECTOR_PUSH(arena, &group->applications, application);
}

static const char *namespace_read(const struct element *application)
{
    const struct feature *profile = element_feature(application, "@profile");
    return profile ? profile->form : NULL;
}

static void place_read(struct placing *placing, struct element *application)
{
    struct xmi_output *output = placing->output;
    const char *uri = namespace_read(application), *profile = application_profile(application);
    const char *prefix = map_get(&placing->prefixes, uri);
    if (!prefix) {
        prefix = xmi_declare(output, uri, name_for_xml(output->arena, profile), NULL);
        map_put(output->arena, &placing->prefixes, uri, prefix);
        map_put(output->arena, &placing->uris, profile, uri);
    }
    set_tag(placing, application, prefix);
}

static void place_new(struct placing *placing, struct element *application)
{
    const struct xmi_export *export = placing->output->export;
    const struct sysml_stereotype *sysml = sysml_recognize(application_stereotype(application));
    if (sysml && str_equal(application_profile(application), SYSML_PROFILE)) {
        place_sysml(placing, application, sysml);
        return;
    }
    struct xmi_definition definition = export->define(export->context, application);
    if (uml_enclosing(definition.stereotype, "Profile"))
        place_uml(placing, application, definition.stereotype);
    else
        add_to_group(placing, application, definition.profile);
}

/* That of the file, going by its namespaces or else by the profiles that its model applies. */
static const struct sysml_version *version_in_use(const struct xmi_output *output)
{
    VECTOR_EACH(namespace, &output->namespaces)
        if (sysml_version_of(namespace->uri))
            return sysml_version_of(namespace->uri);
    const struct element *model = element_child(output->documents.items[0], "model");
    EACH_CHILD_IN(application, model, "profileApplication") {
        const struct element *definition =
            element_ref(element_child(application, "eAnnotations"), "references");
        if (sysml_version_of(element_text(definition, "href")))
            return sysml_version_of(element_text(definition, "href"));
    }
    return sysml_latest();
}

bool xmi_place_applications(struct xmi_output *output, struct error *error)
{
    struct placing placing = {.output = output, .version = version_in_use(output)};
    VECTOR_EACH(application, &output->applications)
        if (namespace_read(*application))
            place_read(&placing, *application);
    VECTOR_EACH(application, &output->applications)
        if (!namespace_read(*application))
            place_new(&placing, *application);
    VECTOR_EACH(group, &placing.groups) {
        struct xmi_profile unknown = {.name = group->name};
        if (!xmi_place_own(output, group->profile ? group->profile : &unknown, &group->applications,
                           error))
            return false;
    }
    return true;
}
