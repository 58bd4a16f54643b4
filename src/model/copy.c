#include "model/copy.h"

#include "base/map.h"
#include "model/activity.h"
#include "model/document.h"
#include "model/edit.h"
#include "model/name.h"

struct copying {
    struct arena arena;
    struct map copy_of; /* by the original's id */
    struct elements originals;
};

static const char *role_in(const struct element *element, const struct element *owner,
                           struct error *error)
{
    const char *role = kind_role(element->kind, owner);
    if (element_within(owner, element))
        error_set(error, NOWHERE, "%s cannot go into itself", name_phrase(&error->arena, element));
    else if (!role)
        error_set(error, NOWHERE, "%s cannot hold %s", name_phrase(&error->arena, owner),
                  name_phrase(&error->arena, element));
    else
        return role;
    return NULL;
}

/* Copies all but the features, which must wait until every copy exists. */
static struct element *copy_tree(struct copying *copying, struct element *top,
                                 struct element *owner, const char *role, const char *name)
{
    for (struct element *original = top; original; original = element_walk(original, top)) {
        struct element *copy =
            original == top
                ? uml_create(owner, role, top->kind, name)
                : element_create(top->store, map_get_id(&copying->copy_of, original->owner_id),
                                 original->role, original->kind, original->name);
        if (original != top && original->key)
            uml_give_key(copy, original->key);
        map_put_id(&copying->arena, &copying->copy_of, original->id, copy);
        VECTOR_PUSH(&copying->arena, &copying->originals, original);
    }
    return map_get_id(&copying->copy_of, top->id);
}

/* UML keeps some of what belongs to a block beside it, in a package. */
static void copy_companions(struct copying *copying, const struct element *original)
{
    struct elements referrers = element_referrers(&copying->arena, original, NULL);
    VECTOR_EACH(item, &referrers) {
        struct element *other = *item;
        bool belongs = element_ref(original, "association") == other ||
                       element_ref(other, "realizingConnector") == original ||
                       (uml_is(other, "Realization") && element_ref(other, "client") == original);
        if (belongs && !map_get_id(&copying->copy_of, other->id))
            copy_tree(copying, other, element_owner(other), other->role, NULL);
    }
}

/* After a property has changed owner, the other end of its association must say so. */
static void retype_opposite(const struct element *property)
{
    EACH_CHILD(end, element_ref(property, "association"))
        if (str_equal(end->role, "ownedEnd") && end != property)
            element_set_ref(end, "type", element_owner(property));
}

/* A constraint on its owner is on the next classifier that owns it, too. */
static void constrain_owner(struct element *element, const struct element *old_owner)
{
    struct element *owner = element_owner(element);
    for (size_t i = 0; uml_is(owner, "Classifier") && i < element->feature_count; i++) {
        struct feature feature = element->features[i];
        if (feature.target != old_owner->id || !str_equal(feature.name, "constrainedElement"))
            continue;
        feature.target = owner->id;
        element_replace(element, i, feature);
    }
}

struct element *model_copy(struct element *original, struct element *owner, const char *name,
                           struct error *error)
{
    const char *role = role_in(original, owner, error);
    if (!role)
        return NULL;
    struct copying copying = {0};
    struct element *top =
        copy_tree(&copying, original, uml_container(owner, original->kind), role, name);
    for (size_t i = 0, count = copying.originals.count; i < count; i++)
        copy_companions(&copying, copying.originals.items[i]);

    VECTOR_EACH(from, &copying.originals) {
        struct element *copy = map_get_id(&copying.copy_of, (*from)->id);
        EACH_FEATURE(old, *from) {
            struct feature feature = *old;
            const struct element *target = map_get_id(&copying.copy_of, feature.target);
            if (target)
                feature.target = target->id;
            /* Edges and ends that were not copied stay with the original. */
            if (target || !str_in(feature.name, "incoming outgoing clientDependency"))
                element_add(copy, feature);
        }
    }
    retype_opposite(top);
    constrain_owner(top, element_owner(original));
    if (uml_is(top, "Parameter"))
        activity_follow(top);
    arena_free(&copying.arena);
    return top;
}

bool model_move(struct element *element, struct element *owner, struct deletion *report,
                struct error *error)
{
    const char *role = role_in(element, owner, error);
    if (!role)
        return false;
    struct element *old_owner = element_owner(element);
    activity_bind(element);
    element_move(element, uml_container(owner, element->kind), role);
    retype_opposite(element);
    constrain_owner(element, old_owner);
    activity_follow_move(element, old_owner);
    model_drop_broken_paths(old_owner, report);
    model_drop_stray_edges(element, report);
    if (is_document(old_owner) && !element_first_child(old_owner))
        element_delete(old_owner);
    return true;
}

static const char *identity(struct arena *arena, const struct element *element)
{
    return element->key
               ? element->key
               : arena_printf(arena, "%s %s", element->kind, name_qualified(arena, element));
}

void model_supersede(struct element *old, struct element *successor)
{
    struct arena arena = {0};
    struct map successors = {0};
    for (struct element *element = successor; element; element = element_walk(element, successor))
        if (!map_get(&successors, identity(&arena, element)))
            map_put(&arena, &successors, identity(&arena, element), element);

    for (struct element *element = old; element; element = element_walk(element, old)) {
        const struct element *next = map_get(&successors, identity(&arena, element));
        struct elements referrers = element_referrers(&arena, next ? element : NULL, NULL);
        VECTOR_EACH(referrer, &referrers) {
            for (size_t i = 0; next && i < (*referrer)->feature_count; i++) {
                struct feature feature = (*referrer)->features[i];
                if (feature.target != element->id || element_within(*referrer, old))
                    continue;
                feature.target = next->id;
                element_replace(*referrer, i, feature);
            }
        }
    }
    arena_free(&arena);
    model_delete(old, NULL);
}
