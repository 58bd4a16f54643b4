#include "profile/apply.h"

#include "model/delete.h"
#include "model/document.h"
#include "model/edit.h"
#include "model/metamodel.h"
#include "model/name.h"
#include "model/resolve.h"
#include "model/stereotype.h"
#include "model/value.h"
#include "ua/browse.h"

/* A UML stereotype extends the metaclasses that its base_ properties are named for. */
static bool extends(struct arena *arena, const struct stereotype *stereotype,
                    const struct element *element)
{
    if (stereotype->type && stereotype->type->node_class == UA_REFERENCE_TYPE)
        return uml_is(element, "Connector");
    if (stereotype->type)
        return str_in(element->kind, "Class Component Node Device") ||
               (str_equal(element->kind, "Property") && !uml_is_data(uml_type(element)));
    struct elements properties = uml_members(arena, stereotype->element, "Property");
    bool has_base = false;
    VECTOR_EACH(property, &properties) {
        const char *metaclass =
            str_starts((*property)->name, "base_") ? (*property)->name + strlen("base_") : NULL;
        has_base |= metaclass_find(metaclass) != NULL;
        if (metaclass && uml_is(element, metaclass))
            return true;
    }
    return !has_base;
}

static struct element *apply_companion(struct profiles *profiles, struct element *holder,
                                       const struct ua_node *type)
{
    const struct stereotype *stereotype = stereotype_of_type(profiles, type);
    struct element *application = companion_application(profiles, holder);
    if (!application)
        return stereotype_apply(holder, stereotype->profile->name, stereotype->name);
    if (stereotype_of(profiles, application) != stereotype)
        application_set(application, stereotype->profile->name, stereotype->name);
    return application;
}

/* A connector stands for one reference type. */
static void drop_reference(struct profiles *profiles, const struct element *connector)
{
    struct element *old = NULL;
    EACH_CHILD_IN(application, connector, APPLICATION_ROLE) {
        const struct stereotype *applied = stereotype_of(profiles, application);
        old = applied && applied->type ? application : old;
    }
    if (old)
        model_delete(old, NULL);
}

bool profile_apply(struct arena *arena, struct profiles *profiles,
                   const struct stereotype *stereotype, const struct part_path *path, bool as_type,
                   struct error *error)
{
    struct element *target = path_target(path);
    bool is_object = stereotype->type && stereotype->type->node_class == UA_OBJECT_TYPE;
    if (!extends(arena, stereotype, target) || (!is_object && path->parts.count > 1)) {
        error_set(error, NOWHERE, "%s cannot be applied to %s", stereotype->name,
                  name_phrase(arena, target));
        error->hint = is_object          ? "it is for blocks and parts"
                      : stereotype->type ? "it is for connectors: see `connect --as`"
                                         : NULL;
        return false;
    }
    if ((as_type && !is_object) ||
        ((as_type || (is_object && stereotype->element)) && !uml_is(target, "Class")))
        return fail(
            error, NOWHERE,
            "only a block can extend a companion type, or be given one that a block defines");
    if (!is_object) {
        if (stereotype->type)
            drop_reference(profiles, target);
        stereotype_apply(target, stereotype->profile->name, stereotype->name);
        return true;
    }

    if (!members_check_size(profiles, stereotype, error))
        return false;
    const struct stereotype *present = companion_at(arena, profiles, path);
    if (present && !ua_is_subtype(stereotype->type, present->type) &&
        !ua_is_subtype(present->type, stereotype->type)) {
        error_set(error, NOWHERE, "%s is already %s, and an object has one type",
                  name_phrase(arena, target), name_article(arena, present->name));
        return fail_hint(error, "`unapply %s` it first", present->name);
    }
    if (stereotype->element && !uml_generalize(target, stereotype->element, error))
        return false;
    struct element *application =
        apply_companion(profiles, path_holder(path, true), stereotype->type);
    if (as_type || stereotype->element)
        element_set_text(application, "@asType", as_type ? "true" : "false");
    return true;
}

static void unapply_at(struct element *holder, const char *stereotype)
{
    if (stereotype_find(holder, stereotype))
        model_delete(stereotype_find(holder, stereotype), NULL);
    path_prune(holder);
}

void profile_unapply(struct arena *arena, struct element *application)
{
    struct element *holder = element_owner(application);
    const char *stereotype = application_stereotype(application);
    struct elements generalizations = element_children(arena, holder, "generalization");
    VECTOR_EACH(generalization, &generalizations)
        if (element_feature(application, "@asType") &&
            companion_is_type(element_ref(*generalization, "general")))
            model_delete(*generalization, NULL);
    unapply_at(holder, stereotype);

    struct elements parts = element_referrers(arena, holder->is_deleted ? NULL : holder, "type");
    if (uml_is(holder, "Property") && !stereotype_find(uml_type(holder), stereotype))
        VECTOR_PUSH(arena, &parts, holder);
    VECTOR_EACH(part, &parts) {
        struct elements paths = element_referrers(arena, *part, "path");
        VECTOR_EACH(values, &paths) {
            struct part_path path = path_of_values(arena, *values);
            if (path_target(&path) == *part)
                unapply_at(*values, stereotype);
        }
        unapply_at(*part, stereotype);
    }
}

struct stereotypes stereotypes_at(struct arena *arena, struct profiles *profiles,
                                  const struct part_path *path)
{
    struct stereotypes stereotypes = {0};
    const struct stereotype *companion = companion_at(arena, profiles, path);
    if (companion)
        VECTOR_PUSH(arena, &stereotypes, companion);
    EACH_CHILD_IN(application, path_target(path), APPLICATION_ROLE) {
        const struct stereotype *stereotype = stereotype_of(profiles, application);
        if (stereotype && !stereotype->type)
            VECTOR_PUSH(arena, &stereotypes, stereotype);
    }
    return stereotypes;
}

/* In a UML profile a tag may have several values, and they may be elements. */
static bool set_uml_tag(struct arena *arena, struct profiles *profiles, struct element *application,
                        const struct tag *tag, const char *text, struct error *error)
{
    const struct element *type = uml_type(tag->property);
    bool holds_elements = uml_is_block(type) || (is_external(type) && metaclass_find(type->name));
    struct strings items = value_items(arena, tag->property, text);
    element_set_text(application, tag->name, NULL);
    VECTOR_EACH(item, &items) {
        const char *value = *item;
        struct scope scope = {.store = profiles->store, .current = element_owner(application)};
        const struct element *element =
            holds_elements ? resolve_element(arena, &scope, value, error) : NULL;
        if (holds_elements ? !element : !tag_check(profiles, tag, value, error))
            return false;
        /* What is typed by a stereotype refers to an application of it. */
        const struct element *applied = stereotype_find(element, type ? type->name : NULL);
        element_add_ref(application, tag->name, applied ? applied : element);
        element_add_text(application, tag->name, element ? NULL : value);
    }
    return true;
}

bool tag_set(struct arena *arena, struct profiles *profiles, const struct stereotype *stereotype,
             const struct tag *tag, const struct part_path *path, const char *text,
             struct error *error)
{
    if (!stereotype->type)
        return set_uml_tag(arena, profiles, stereotype_find(path_target(path), stereotype->name),
                           tag, text, error);
    if (text && !tag_check(profiles, tag, text, error))
        return false;
    struct element *holder = path_holder(path, text != NULL);
    struct element *application = companion_application(profiles, holder);
    if (!application && text)
        application = apply_companion(profiles, holder, stereotype->type);
    if (application)
        element_set_text(application, tag->name, text);
    return true;
}
