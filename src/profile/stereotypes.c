/* Finding stereotypes: by name, by application, and at a part path. */
#include "profile/profile.h"

#include "model/name.h"
#include "model/stereotype.h"
#include "model/uml.h"
#include "ua/browse.h"

static bool is_base(const struct stereotype *stereotype)
{
    return stereotype->type && !stereotype->element && stereotype->type->id.ns == 0;
}

static bool is_object_type(const struct stereotype *stereotype)
{
    return stereotype && stereotype->type && stereotype->type->node_class == UA_OBJECT_TYPE;
}

const struct stereotype *stereotype_of_type(struct profiles *profiles, const struct ua_node *type)
{
    return map_get_id(&profiles->by_node, (intptr_t)type);
}

/* The stereotype that a block is by extending `base`. Edits can change it, so it is made anew. */
static const struct stereotype *block_stereotype(struct profiles *profiles, struct element *block,
                                                 const struct stereotype *base)
{
    struct arena *arena = &profiles->space->arena;
    struct stereotype *stereotype = map_get_id(&profiles->by_element, block->id);
    if (!stereotype)
        map_put_id(arena, &profiles->by_element, block->id,
                   stereotype = ARENA_NEW(arena, struct stereotype));
    const char *name = str_or(block->name, "");
    if (!str_starts(stereotype->name, name) ||
        !str_equal(stereotype->name + strlen(name), str_ends(name, "Type") ? "" : "Type"))
        stereotype->name = arena_printf(arena, "%s%s", name, str_ends(name, "Type") ? "" : "Type");
    stereotype->profile = base->profile;
    stereotype->type = base->type;
    stereotype->element = block;
    return stereotype;
}

static void add_from_store(struct arena *arena, struct profiles *profiles, const char *name,
                           struct stereotypes *found)
{
    struct elements named = store_named(arena, profiles->store, NULL, name);
    VECTOR_EACH(element, &named) {
        if (str_equal((*element)->kind, "Stereotype"))
            profiles_add_uml(profiles, *element);
        const struct stereotype *own =
            uml_is(*element, "Class") && companion_is_type(*element)
                ? companion_at(arena, profiles, &(struct part_path){.root = *element})
                : NULL;
        if (own)
            VECTOR_PUSH(arena, found, own);
    }
}

/* Among stereotypes of one name, by where their profile comes from. The lowest is the likeliest. */
enum rank { RANK_ADDED, RANK_REQUIRED, RANK_BUILT_IN, RANK_BASE };

static enum rank rank(const struct stereotype *stereotype)
{
    if (stereotype->element || stereotype->profile->is_added)
        return RANK_ADDED;
    if (is_base(stereotype))
        return RANK_BASE;
    return stereotype->profile->is_required ? RANK_REQUIRED : RANK_BUILT_IN;
}

struct stereotypes stereotypes_named(struct arena *arena, struct profiles *profiles,
                                     const char *name)
{
    struct stereotypes found = {0};
    add_from_store(arena, profiles, name, &found);
    if (str_ends(name, "Type"))
        add_from_store(arena, profiles, arena_copy_n(arena, name, strlen(name) - strlen("Type")),
                       &found);
    const struct stereotypes *known = map_get(&profiles->by_name, name);
    if (!found.count && (!known || is_base(known->items[0])))
        profiles_add_built_ins(profiles);
    known = map_get(&profiles->by_name, name);
    for (enum rank wanted = RANK_ADDED; known && wanted <= RANK_BASE; wanted++) {
        VECTOR_EACH(stereotype, known) {
            /* A UML profile that we exported stands for the companion profile of its name. */
            const struct profile *profile = (*stereotype)->profile;
            if (rank(*stereotype) == wanted && profile_find(profiles, profile->name) == profile)
                VECTOR_PUSH(arena, &found, *stereotype);
        }
    }
    return found;
}

static bool fail_unknown(struct profiles *profiles, const char *name, const char *text,
                         struct error *error)
{
    struct suggestion suggestion = {.word = name};
    VECTOR_EACH(profile, profiles)
        VECTOR_EACH(stereotype, &(*profile)->stereotypes)
            suggestion_offer(&suggestion, (*stereotype)->name);
    error_set(error, NOWHERE, "there is no stereotype %s", text);
    error->hint = "`profile list` and `profile show` tell which there are";
    error_set_suggestion(error, &suggestion);
    return false;
}

const struct stereotype *stereotype_resolve(struct profiles *profiles, const char *name,
                                            struct error *error)
{
    struct arena arena = {0};
    const char *separator = strstr(name, "::"), *own = name_last_segment(name);
    struct stereotypes named = stereotypes_named(&arena, profiles, own), best = {0};
    const char *qualifier =
        separator ? arena_copy_n(&arena, name, (size_t)(separator - name)) : NULL;
    struct buffer choices = {.arena = &arena};
    VECTOR_EACH(stereotype, &named) {
        if (qualifier ? profile_find(profiles, qualifier) != (*stereotype)->profile
                      : rank(*stereotype) != rank(named.items[0]))
            continue;
        VECTOR_PUSH(&arena, &best, *stereotype);
        buffer_join(&choices, " or ",
                    arena_printf(&arena, "%s::%s", (*stereotype)->profile->name, own));
    }
    const struct stereotype *found =
        best.count == 1 || (best.count && qualifier) ? best.items[0] : NULL;
    if (!best.count)
        fail_unknown(profiles, own, name, error);
    else if (!found)
        error_set(error, NOWHERE, "the stereotype %s is ambiguous; say %s", name,
                  buffer_text(&choices));
    arena_free(&arena);
    return found;
}

/* By name within the profile that the application names; failing that, by name alone. */
static const struct stereotype *match(const struct profiles *profiles,
                                      const struct element *application, bool by_name_alone)
{
    const struct stereotypes *known =
        map_get(&profiles->by_name, application_stereotype(application));
    bool on_connector = uml_is(element_owner(application), "Connector");
    const struct stereotype *best = NULL;
    for (size_t i = 0; known && i < known->count; i++) {
        const struct stereotype *stereotype = known->items[i];
        if (stereotype->type && is_object_type(stereotype) == on_connector)
            continue;
        bool fits = by_name_alone
                        ? !is_base(stereotype)
                        : str_equal(stereotype->profile->name, application_profile(application));
        if (fits && (!best || (stereotype->type && !best->type) ||
                     (stereotype->type && rank(stereotype) < rank(best))))
            best = stereotype;
    }
    return best;
}

const struct stereotype *stereotype_of(struct profiles *profiles, const struct element *application)
{
    const char *name = application_stereotype(application);
    if (!name || str_equal(application_profile(application), SYSML_PROFILE))
        return NULL;
    const struct stereotype *stereotype = match(profiles, application, false);
    if (stereotype && stereotype->type)
        return stereotype;
    if (str_ends(name, "Type") || uml_is(element_owner(application), "Connector"))
        profiles_add_built_ins(profiles);
    if (map_add(&profiles->space->arena, &profiles->searched, name)) {
        struct elements named = store_named(&profiles->space->arena, profiles->store, NULL, name);
        VECTOR_EACH(element, &named)
            if (str_equal((*element)->kind, "Stereotype"))
                profiles_add_uml(profiles, *element);
    }
    return match(profiles, application, true);
}

struct stereotypes stereotype_generals(struct arena *arena, struct profiles *profiles,
                                       const struct stereotype *stereotype)
{
    struct stereotypes generals = {0};
    struct elements elements = uml_generals(arena, stereotype->element);
    VECTOR_EACH(element, &elements) {
        const struct stereotype *general = NULL;
        if (stereotype->type && companion_is_type(*element))
            general = companion_at(arena, profiles, &(struct part_path){.root = *element});
        else if (!stereotype->type && profiles_add_uml(profiles, *element))
            general = map_get_id(&profiles->by_element, (*element)->id);
        if (general)
            VECTOR_PUSH(arena, &generals, general);
    }
    const struct stereotype *above =
        !stereotype->type || generals.count
            ? NULL
            : stereotype_of_type(profiles, stereotype->element ? stereotype->type
                                                               : stereotype->type->supertype);
    if (above)
        VECTOR_PUSH(arena, &generals, above);
    return generals;
}

struct element *companion_application(struct profiles *profiles, const struct element *element)
{
    EACH_CHILD_IN(application, element, APPLICATION_ROLE)
        if (is_object_type(stereotype_of(profiles, application)))
            return application;
    return NULL;
}

static const struct element *as_type_application(const struct element *block)
{
    const struct element *found = NULL;
    EACH_CHILD_IN(application, block, APPLICATION_ROLE)
        if (element_feature(application, "@asType"))
            found = application;
    return found;
}

static bool has_as_type_application(const struct element *block)
{
    return as_type_application(block) != NULL;
}

/* The first of the block's lineage that is a type of its own, or NULL. */
static struct element *first_type(const struct element *block)
{
    return uml_is(block, "Classifier") && uml_nearest(block, has_as_type_application)
               ? uml_nearest(block, companion_is_type)
               : NULL;
}

const struct stereotype *companion_at(struct arena *arena, struct profiles *profiles,
                                      const struct part_path *path)
{
    struct elements holders = path_holders(arena, path);
    const struct stereotype *nearest = NULL;
    VECTOR_EACH(holder, &holders) {
        const struct stereotype *own =
            stereotype_of(profiles, companion_application(profiles, *holder));
        /* An application that only carries values must not hide a more special one behind it. */
        if (own && (!nearest || ua_is_subtype(own->type, nearest->type)))
            nearest = own;
    }
    struct element *block = nearest ? first_type(path_block(path)) : NULL;
    return block ? block_stereotype(profiles, block, nearest) : nearest;
}

bool companion_is_type(const struct element *block)
{
    return element_flag(as_type_application(uml_nearest(block, has_as_type_application)),
                        "@asType");
}

struct ua_node *companion_reference(struct profiles *profiles, const struct element *connector)
{
    EACH_CHILD_IN(application, connector, APPLICATION_ROLE) {
        const struct stereotype *stereotype = stereotype_of(profiles, application);
        if (stereotype && stereotype->type && !is_object_type(stereotype))
            return stereotype->type;
    }
    return NULL;
}
