#include "transform/derivation.h"

#include "model/edit.h"
#include "model/stereotype.h"

enum { FEW_SIBLINGS = 8 };

/* It is good until the next call. */
static const char *key_in(struct derivation *derivation, const struct element *scope,
                          const char *metaclass, const char *seed)
{
    struct arena *scratch = &derivation->key_arena;
    arena_empty(scratch);
    return uml_derived_key(scratch, scope->key, ARENA_JOIN(scratch, metaclass, " ", seed));
}

/* Whether a key is new. One that follows from the owner's can only have been given to a sibling,
 * and most elements have so few that no table is needed. */
static bool claim_key(struct derivation *derivation, const struct element *element,
                      const struct element *owner)
{
    if (owner && owner != derivation->model) {
        const struct element *sibling = element_first_child(owner);
        for (int seen = 0; seen < FEW_SIBLINGS; seen++, sibling = sibling->next) {
            if (sibling == element)
                return true;
            if (str_equal(sibling->key, element->key))
                return false;
        }
    }
    return map_add(derivation->arena, &derivation->keys, element->key);
}

/* IDs and names repeat, so those who ask for one key are numbered in document order. */
static struct element *create(struct derivation *derivation, struct element *owner,
                              const char *role, const char *metaclass, const char *name,
                              const struct element *scope, const char *seed)
{
    struct arena *arena = derivation->arena;
    struct element *element = element_create(owner->store, owner, role, metaclass, name);
    element_set_key(element, key_in(derivation, scope, metaclass, seed));
    if (claim_key(derivation, element, scope == owner ? owner : NULL))
        return element;
    size_t *repeats = map_counter(arena, &derivation->repeats, element->key);
    element_set_key(element, arena_printf(arena, "%s-%zu", element->key, ++*repeats + 1));
    return element;
}

struct element *derivation_add(struct derivation *derivation, struct element *owner,
                               const char *role, const char *metaclass, const char *name,
                               const char *seed)
{
    return create(derivation, owner, role, metaclass, name, owner, str_or(seed, str_or(name, "")));
}

struct element *derivation_add_for(struct derivation *derivation, const struct element *source,
                                   struct element *owner, const char *role, const char *metaclass,
                                   const char *name)
{
    struct arena *arena = derivation->arena;
    if (!source->key)
        return derivation_add(
            derivation, owner, role, metaclass, name,
            ARENA_JOIN(arena, caex_tag(caex_kind(source)), " ", str_or(name, "")));
    /* Tools add and drop the braces, and change the case, when they save. */
    char *id = str_lower(arena, ARENA_JOIN(arena, "#", source->key + (*source->key == '{')));
    id[strcspn(id, "}")] = '\0';
    return create(derivation, owner, role, metaclass, name, derivation->model, id);
}

static struct element *share(struct derivation *derivation, struct element *owner,
                             const char *metaclass, const char *name, const char *seed,
                             bool *is_new)
{
    const char *key = key_in(derivation, owner, metaclass, seed);
    struct element *element = map_get(&derivation->shared, key);
    *is_new = !element;
    if (*is_new) {
        key = arena_copy(derivation->arena, key);
        element = create(derivation, owner, "packagedElement", metaclass, name, owner, seed);
        map_put(derivation->arena, &derivation->shared, key, element);
    }
    return element;
}

struct element *derivation_share(struct derivation *derivation, const char *package,
                                 const char *metaclass, const char *name, const char *seed,
                                 bool *is_new)
{
    struct element *owner =
        share(derivation, derivation->model, "Package", package, package, is_new);
    return share(derivation, owner, metaclass, name, seed, is_new);
}

struct element *derivation_apply(struct derivation *derivation, struct element *element,
                                 const char *stereotype)
{
    struct element *application =
        derivation_add(derivation, element, APPLICATION_ROLE, APPLICATION_KIND, NULL, stereotype);
    application_set(application, SYSML_PROFILE, stereotype);
    return application;
}

void derivation_generalize(struct derivation *derivation, struct element *sub,
                           const struct element *super)
{
    if (sub && super)
        element_add_ref(
            derivation_add(derivation, sub, "generalization", "Generalization", NULL, NULL),
            "general", super);
}

void derivation_comment(struct derivation *derivation, struct element *element, const char *text)
{
    if (str_empty(text))
        return;
    struct element *comment =
        derivation_add(derivation, element, "ownedComment", "Comment", NULL, NULL);
    element_add_text(comment, "body", str_trim(derivation->arena, text));
    element_add_ref(comment, "annotatedElement", element);
}

void derivation_refer(struct derivation *derivation, struct element *property,
                      const struct element *block)
{
    struct element *association = derivation_add(derivation, uml_home(property), "packagedElement",
                                                 "Association", NULL, property->key);
    struct element *back =
        derivation_add(derivation, association, "ownedEnd", "Property", NULL, NULL);
    element_add_ref(association, "memberEnd", property);
    element_add_ref(association, "memberEnd", back);
    element_add_ref(back, "type", element_owner(property));
    element_add_ref(back, "association", association);
    element_add_ref(property, "type", block);
    element_add_ref(property, "association", association);
}

struct element *derivation_classifier(const struct derivation *derivation,
                                      const struct element *source)
{
    return source ? id_map_get(&derivation->classifier_of, source->id) : NULL;
}

struct element *derivation_member(const struct derivation *derivation, const struct element *source)
{
    return source ? id_map_get(&derivation->member_of, source->id) : NULL;
}
