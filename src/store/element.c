/* Reading an element and its neighbours. */
#include "store/element.h"

#include "base/pages.h"

struct element *element_owner(const struct element *element)
{
    return element ? store_element(element->store, element->owner_id) : NULL;
}

struct element *element_root(const struct element *element)
{
    struct element *root = element ? store_element(element->store, element->id) : NULL;
    for (struct element *owner; (owner = element_owner(root));)
        root = owner;
    return root;
}

bool element_within(const struct element *element, const struct element *ancestor)
{
    while (element && element != ancestor)
        element = element_owner(element);
    return element != NULL;
}

struct element *element_skip(const struct element *element, const struct element *top)
{
    while (element && element != top && !element->next)
        element = element_owner(element);
    return element && element != top ? element->next : NULL;
}

struct element *element_walk(const struct element *element, const struct element *top)
{
    /* What comes later in a document was mostly made or loaded later, and so lies further on. */
    enum { AHEAD = 2048, STRIDE = 256 };
    if (element)
        pages_prefetch((const char *)element + AHEAD, STRIDE);
    struct element *child = element_first_child(element);
    return child ? child : element_skip(element, top);
}

const struct feature *element_feature(const struct element *element, const char *name)
{
    if (element)
        EACH_FEATURE(feature, element)
            if (str_equal(feature->name, name))
                return feature;
    return NULL;
}

const char *element_text(const struct element *element, const char *name)
{
    const struct feature *feature = element_feature(element, name);
    return feature ? feature->text : NULL;
}

struct element *element_ref(const struct element *element, const char *name)
{
    const struct feature *feature = element_feature(element, name);
    return feature ? store_element(element->store, feature->target) : NULL;
}

bool element_flag(const struct element *element, const char *name)
{
    const char *text = element_text(element, name);
    return str_equal_nocase(text, "true") || str_equal(text, "1");
}

struct strings element_texts(struct arena *arena, const struct element *element, const char *name)
{
    struct strings texts = {0};
    if (element)
        EACH_FEATURE(feature, element)
            if (feature->text && str_equal(feature->name, name))
                VECTOR_PUSH(arena, &texts, feature->text);
    return texts;
}

struct elements element_refs(struct arena *arena, const struct element *element, const char *name)
{
    struct elements targets = {0};
    if (!element)
        return targets;
    EACH_FEATURE(feature, element) {
        struct element *target =
            str_equal(feature->name, name) ? store_element(element->store, feature->target) : NULL;
        if (target)
            VECTOR_PUSH(arena, &targets, target);
    }
    return targets;
}

bool elements_contain(const struct elements *elements, const struct element *element)
{
    VECTOR_EACH(item, elements)
        if (*item == element)
            return true;
    return false;
}
