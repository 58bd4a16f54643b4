/* Stereotypes as types and their applications as instances. A stereotype may be SysML's, one of a
 * profile in the store, or known only from applications whose profile is missing. */
#include "ocl/engine.h"

#include "model/document.h"
#include "model/metamodel.h"
#include "model/name.h"
#include "model/stereotype.h"
#include "model/sysml.h"
#include "model/uml.h"

struct profiles *ocl_profiles(struct ocl *ocl)
{
    if (!ocl->profiles && !ocl->has_failed) {
        ocl->profiles = profiles_get(ocl->store, ocl->folders, ocl->error);
        ocl->has_failed = !ocl->profiles;
    }
    return ocl->profiles;
}

static bool is_in_sysml(const struct element *element)
{
    while (element && !str_equal(element->name, SYSML_PROFILE))
        element = element_owner(element);
    return element != NULL;
}

static struct ocl_type *type_by_name(struct ocl *ocl, const char *profile, const char *name)
{
    struct ocl_type type = {OCL_TYPE_STEREOTYPE, name, .profile = profile};
    return ocl_intern(ocl, arena_printf(ocl->scratch, "%s::%s", profile, name), type);
}

/* If the profile is loaded after all, its elements give more tags and operations. */
static const struct ocl_type *sysml_type(struct ocl *ocl, const char *name)
{
    struct ocl_type *type = map_get(&ocl->sysml_types, name);
    if (type)
        return type;
    type = type_by_name(ocl, SYSML_PROFILE, name);
    type->sysml = sysml_stereotype(name);
    map_put(&ocl->arena, &ocl->sysml_types, type->name, type);
    /* Only a file can hold the profile, and a search writes out all that was just derived. */
    struct elements documents = documents_of(ocl->scratch, ocl->store, UML_FORMAT), named = {0};
    bool has_file = false;
    VECTOR_EACH(document, &documents)
        has_file |= (*document)->name != NULL;
    if (has_file)
        named = store_named(ocl->scratch, ocl->store, NULL, name);
    VECTOR_EACH(element, &named)
        if (!type->element && str_equal((*element)->kind, "Stereotype") && is_in_sysml(*element))
            type->element = *element;
    return type;
}

const struct ocl_type *ocl_stereotype_type(struct ocl *ocl, const struct stereotype *stereotype)
{
    if (!stereotype->type && is_in_sysml(stereotype->element))
        return sysml_type(ocl, stereotype->name);
    return ocl_intern(ocl, arena_printf(ocl->scratch, "stereotype %p", (const void *)stereotype),
                      (struct ocl_type){OCL_TYPE_STEREOTYPE, stereotype->name,
                                        stereotype->profile->name, stereotype->element,
                                        .stereotype = stereotype});
}

const struct ocl_type *ocl_stereotype_defined_by(struct ocl *ocl, struct element *element)
{
    if (element->name && is_in_sysml(element))
        return sysml_type(ocl, element->name);
    struct profiles *profiles = ocl_profiles(ocl);
    const struct profile *profile = profiles ? profiles_add_uml(profiles, element) : NULL;
    for (size_t i = 0; profile && i < profile->stereotypes.count; i++)
        if (profile->stereotypes.items[i]->element == element)
            return ocl_stereotype_type(ocl, profile->stereotypes.items[i]);
    return NULL;
}

const struct ocl_type *ocl_applied_type(struct ocl *ocl, const struct element *application)
{
    const char *name = str_or(application_stereotype(application), "");
    const char *profile = str_or(application_profile(application), "");
    if (str_equal(profile, SYSML_PROFILE))
        return sysml_type(ocl, name);
    const struct ocl_type *type = map_get_id(&ocl->applied_types, application->id);
    if (type)
        return type;
    const struct stereotype *stereotype =
        ocl_profiles(ocl) ? stereotype_of(ocl->profiles, application) : NULL;
    type = stereotype ? ocl_stereotype_type(ocl, stereotype) : type_by_name(ocl, profile, name);
    map_put_id(&ocl->arena, &ocl->applied_types, application->id, type);
    return type;
}

/* A stereotype that is applied in the models goes before a namesake that is not. */
const struct ocl_type *ocl_stereotype_named(struct ocl *ocl, const char *name)
{
    const char *own = name_last_segment(name);
    const char *profile = own == name ? NULL : arena_copy_n(ocl->scratch, name, strcspn(name, ":"));
    const struct ocl_types *applied = ocl_applied_types(ocl);
    VECTOR_EACH(type, applied)
        if (str_equal((*type)->name, own) &&
            (!profile || str_equal_nocase((*type)->profile, profile)))
            return *type;
    if (sysml_stereotype(own) && (!profile || str_equal_nocase(profile, SYSML_PROFILE) ||
                                  str_in(profile, "sysml14 sysml16")))
        return sysml_type(ocl, own);
    struct profiles *profiles = ocl_profiles(ocl);
    if (!profiles)
        return NULL;
    struct stereotypes named = stereotypes_named(ocl->scratch, profiles, own);
    VECTOR_EACH(stereotype, &named)
        if (!profile || profile_find(profiles, profile) == (*stereotype)->profile)
            return ocl_stereotype_type(ocl, *stereotype);
    return NULL;
}

/* The SysML stereotype that a stand-in for an element of a missing file is, or NULL. Each tool's
 * ids end with the name: SysML.Block, SysML.package_packagedElement_Block. */
static const char *sysml_stand_in(struct arena *arena, const struct element *element)
{
    const char *href = is_external(element) ? element_text(element, "href") : NULL;
    if (!str_contains_nocase(href, "SysML"))
        return NULL;
    struct strings words = str_split(arena, href, "#._-/");
    const char *name = element->name ? element->name : words.items[words.count - 1];
    return sysml_stereotype(name) ? name : NULL;
}

struct ocl_types ocl_stereotype_generals(struct ocl *ocl, const struct ocl_type *type)
{
    struct ocl_types types = {0};
    if (type->sysml && type->sysml->general)
        VECTOR_PUSH(ocl->scratch, &types, sysml_type(ocl, type->sysml->general));
    if (!type->stereotype)
        return types;
    if (type->stereotype->type) {
        struct stereotypes generals =
            stereotype_generals(ocl->scratch, ocl->profiles, type->stereotype);
        VECTOR_EACH(general, &generals)
            VECTOR_PUSH(ocl->scratch, &types, ocl_stereotype_type(ocl, *general));
        return types;
    }
    struct elements generals = uml_generals(ocl->scratch, type->element);
    VECTOR_EACH(general, &generals) {
        /* Users' profiles extend SysML's, whose file is inside their tool. */
        const char *name = sysml_stand_in(ocl->scratch, *general);
        VECTOR_PUSH(ocl->scratch, &types,
                    name ? sysml_type(ocl, name) : ocl_type_defined_by(ocl, *general));
    }
    return types;
}

static bool extends(struct ocl *ocl, const struct ocl_type *type, const char *metaclass,
                    bool *is_known)
{
    const struct ua_node *node = type->stereotype ? type->stereotype->type : NULL;
    const char *listed = type->sysml                             ? type->sysml->bases
                         : !node                                 ? NULL
                         : node->node_class == UA_REFERENCE_TYPE ? "Connector"
                                                                 : "Class Property";
    struct strings bases = str_split(ocl->scratch, listed, " ");
    EACH_CHILD_IN(property, node ? NULL : type->element, "ownedAttribute")
        if (str_starts(property->name, OCL_BASE_PREFIX))
            VECTOR_PUSH(ocl->scratch, &bases, property->name + strlen(OCL_BASE_PREFIX));
    *is_known |= bases.count > 0;
    VECTOR_EACH(base, &bases)
        if (metaclass_is(*base, metaclass) || metaclass_is(metaclass, *base))
            return true;
    return false;
}

bool ocl_is_base(struct ocl *ocl, const struct ocl_type *type, const char *name)
{
    if (!str_starts(name, OCL_BASE_PREFIX) || !metaclass_find(name + strlen(OCL_BASE_PREFIX)))
        return false;
    bool is_known = false;
    const struct ocl_types *lineage = ocl_lineage(ocl, type);
    VECTOR_EACH(ancestor, lineage)
        if (extends(ocl, *ancestor, name + strlen(OCL_BASE_PREFIX), &is_known))
            return true;
    return !is_known;
}

struct ocl_value ocl_object(struct arena *arena, enum ocl_kind kind, struct ocl_object object)
{
    struct ocl_object *copy = ARENA_NEW(arena, struct ocl_object);
    *copy = object;
    return (struct ocl_value){kind, .object = copy};
}

struct ocl_value ocl_application(struct ocl *ocl, struct arena *arena, struct element *application)
{
    struct element *owner = element_owner(application);
    struct ocl_object object = {
        ocl_applied_type(ocl, application), {.root = owner}, .application = application};
    if (str_equal(owner->role, PATH_VALUES_ROLE))
        object.path = path_of_values(arena, owner);
    /* A block that extends a companion type, or one that does, has a stereotype of its own. */
    const struct stereotype *own = element_feature(application, "@asType") && ocl->profiles
                                       ? companion_at(ocl->scratch, ocl->profiles, &object.path)
                                       : NULL;
    if (own)
        object.type = ocl_stereotype_type(ocl, own);
    return ocl_object(arena, OCL_APPLICATION, object);
}

struct ocl_value ocl_extension(struct ocl *ocl, const struct element *element,
                               const struct ocl_type *type)
{
    EACH_CHILD_IN(application, element, APPLICATION_ROLE) {
        struct ocl_value applied = ocl_application(ocl, ocl->scratch, application);
        if (ocl_conforms(ocl, applied.object->type, type))
            return applied;
    }
    return ocl_null();
}

struct ocl_value ocl_companion(struct ocl *ocl, const struct part_path *path)
{
    const struct stereotype *stereotype =
        ocl_profiles(ocl) ? companion_at(ocl->scratch, ocl->profiles, path) : NULL;
    if (!stereotype)
        return ocl_null();
    return ocl_object(ocl->scratch, OCL_APPLICATION,
                      (struct ocl_object){ocl_stereotype_type(ocl, stereotype), .path = *path});
}

bool ocl_uses_profile(struct ocl *ocl, const char *profile, struct error *error)
{
    ocl_begin(ocl, NULL, error);
    if (!models_use_profiles(ocl->store))
        return false;
    const struct ocl_types *applied = ocl_applied_types(ocl);
    VECTOR_EACH(type, applied) {
        const struct ocl_types *lineage = ocl_lineage(ocl, *type);
        VECTOR_EACH(ancestor, lineage)
            if ((*ancestor)->stereotype &&
                (*ancestor)->stereotype->profile == profile_find(ocl->profiles, profile))
                return true;
    }
    return false;
}
