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

bool has_profile_application(const struct element *element)
{
    EACH_CHILD_IN(application, element, APPLICATION_ROLE)
        if (!str_equal(application_profile(application), SYSML_PROFILE))
            return true;
    return false;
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

/* Which application counts can depend on those before it, so its topic includes them. */
void stereotype_topics(const struct element *classifier, struct topics *topics)
{
    uint64_t topic = 0;
    EACH_CHILD_IN(application, classifier, APPLICATION_ROLE) {
        if (str_equal(application_profile(application), SYSML_PROFILE))
            continue;
        topic = hash_string(application_profile(application), topic);
        topic = hash_string(application_stereotype(application), topic);
        topics_add(topics, topic);
        EACH_FEATURE(tag, application)
            if (tag->text && *tag->name != '@')
                topics_add(topics, hash_string(tag->name, ~topic));
    }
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
