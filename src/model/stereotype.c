#include "model/stereotype.h"

#include "model/document.h"
#include "model/edit.h"
#include "model/sysml.h"

bool is_application(const struct element *element)
{
    return element && str_equal(element->role, APPLICATION_ROLE);
}

const char *application_stereotype(const struct element *application)
{
    return element_text(application, "@stereotype");
}

const char *application_profile(const struct element *application)
{
    return element_text(application, "@profile");
}

/* The first from `application` on that is not SysML's. */
static const struct element *skip_sysml(const struct element *application)
{
    while (application && str_equal(application_profile(application), SYSML_PROFILE))
        application = element_next_in_role(application);
    return application;
}

bool has_profile_application(const struct element *element)
{
    return skip_sysml(element_child(element, APPLICATION_ROLE)) != NULL;
}

static bool find_profile_application(struct arena *arena, struct store *store)
{
    struct elements documents = documents_of(arena, store, UML_FORMAT);
    VECTOR_EACH(document, &documents)
        for (const struct element *at = *document; at; at = element_walk(at, *document))
            if (is_application(at) && !str_equal(application_profile(at), SYSML_PROFILE))
                return true;
    return false;
}

bool models_use_profiles(struct store *store)
{
    static const bool answers[] = {false, true};
    struct store_notes *notes = store_notes(store, (uintptr_t)answers);
    if (!notes->map.count)
        map_put_id(&notes->arena, &notes->map, 0,
                   &answers[find_profile_application(&notes->arena, store)]);
    return *(const bool *)map_get_id(&notes->map, 0);
}

static bool are_alike(const struct element *a, const struct element *b)
{
    bool alike = a->feature_count == b->feature_count;
    for (size_t i = 0; alike && i < a->feature_count; i++) {
        const struct feature *x = &a->features[i], *y = &b->features[i];
        alike = str_equal(x->name, y->name) &&
                (*x->name == '@' ? str_equal(x->text, y->text) : !x->text == !y->text);
    }
    return alike;
}

bool differs_in_stereotypes(const struct element *classifier)
{
    const struct element *general =
        element_ref(element_child(classifier, "generalization"), "general");
    const struct element *own = skip_sysml(element_child(classifier, APPLICATION_ROLE));
    const struct element *above = skip_sysml(element_child(general, APPLICATION_ROLE));
    while (own && above && are_alike(own, above)) {
        own = skip_sysml(element_next_in_role(own));
        above = skip_sysml(element_next_in_role(above));
    }
    return own || above;
}

void application_set(struct element *application, const char *profile, const char *stereotype)
{
    element_set_text(application, "@stereotype", stereotype);
    element_set_text(application, "@profile", profile);
}

struct element *stereotype_find(const struct element *element, const char *stereotype)
{
    EACH_CHILD_IN(child, element, APPLICATION_ROLE)
        if (str_equal(application_stereotype(child), stereotype))
            return child;
    return NULL;
}

struct element *stereotype_apply(struct element *element, const char *profile,
                                 const char *stereotype)
{
    struct element *application = stereotype_find(element, stereotype);
    if (application)
        return application;
    application = element_create(element->store, element, APPLICATION_ROLE, APPLICATION_KIND, NULL);
    application_set(application, profile, stereotype);
    uml_give_key(application, stereotype);
    return application;
}

struct strings stereotype_names(struct arena *arena, const struct element *element)
{
    struct strings names = {0};
    EACH_CHILD_IN(child, element, APPLICATION_ROLE) {
        const char *name = application_stereotype(child);
        const struct sysml_stereotype *sysml = sysml_stereotype(name);
        if (name && !(sysml && sysml->has_word))
            VECTOR_PUSH(arena, &names, name);
    }
    return names;
}

const char *sysml_metaclass(const char *stereotype)
{
    const struct sysml_stereotype *sysml = sysml_stereotype(stereotype);
    return sysml && sysml->is_offered ? sysml->bases : NULL;
}
