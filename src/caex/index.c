/* Classes, mirrors and inheritance. */
#include "caex/lookup.h"

static bool is_member(enum caex_kind kind)
{
    return kind == CAEX_ELEMENT || kind == CAEX_INTERFACE || kind == CAEX_ATTRIBUTE;
}

struct element *caex_referent(struct caex_index *index, const struct element *element)
{
    const struct caex_answer *known = element ? id_map_get(&index->referents, element->id) : NULL;
    if (known || !element)
        return known ? known->element : NULL;
    const char *path = caex_class_path(element);
    /* A class comes first: in MTP files, a class and an element beside it share one path. */
    enum caex_kind kind = caex_kind(element);
    struct element *found =
        path ? caex_find(index, element, path, caex_kinds[kind].class_kind) : NULL;
    if (path && !found && is_member(kind))
        found = caex_find(index, element, path, kind);
    id_map_put(index->arena, &index->referents, element->id, caex_answer(index, found));
    return found;
}

struct element *caex_class(struct caex_index *index, const struct element *element)
{
    struct element *class = caex_referent(index, element);
    if (!class)
        return NULL;
    const struct element *above = caex_is_class(element) ? class : NULL;
    for (int steps = 0; above && above != element && steps < CAEX_INHERITANCE_LIMIT; steps++)
        above = caex_referent(index, above);
    return caex_is_class(class) && above != element ? class : NULL;
}

struct element *caex_original(struct caex_index *index, const struct element *element)
{
    struct element *original = NULL;
    for (int steps = 0; steps < CAEX_INHERITANCE_LIMIT; steps++) {
        struct element *next = caex_referent(index, original ? original : element);
        if (!next || caex_is_class(next))
            return original;
        original = next;
    }
    return NULL;
}

struct element *caex_holder(const struct element *member)
{
    struct element *owner = element_owner(member);
    return caex_is_role_reference(owner) ? element_owner(owner) : owner;
}

struct element *caex_find_member(struct caex_index *index, const struct element *holder,
                                 enum caex_kind kind, const char *name, size_t rank)
{
    for (int steps = 0; holder && steps < CAEX_INHERITANCE_LIMIT; steps++) {
        struct elements namesakes = caex_named(index, holder, name);
        for (size_t i = rank; i < namesakes.count; i++)
            if (caex_kind(namesakes.items[i]) == kind)
                return namesakes.items[i];
        holder = caex_base(index, holder);
    }
    return NULL;
}

/* This and caex_base() call each other only for an element that lies less deep in its document. */
struct element *caex_redefined(struct caex_index *index, const struct element *member)
{
    enum caex_kind kind = caex_kind(member);
    if (!is_member(kind))
        return NULL;
    const struct element *base = caex_base(index, caex_holder(member));
    if (!base)
        return NULL;
    struct elements namesakes = caex_named(index, element_owner(member), member->name);
    size_t rank = caex_count_before(&namesakes, member->id);
    bool is_first = !rank || !namesakes.items || caex_kind(namesakes.items[rank - 1]) != kind;
    return caex_find_member(index, base, kind, member->name, is_first ? 0 : rank);
}

struct element *caex_base(struct caex_index *index, const struct element *element)
{
    const struct caex_answer *known = element ? id_map_get(&index->bases, element->id) : NULL;
    if (known || !element)
        return known ? known->element : NULL;
    struct element *class = caex_class(index, element), *redefined = caex_redefined(index, element);
    const char *path = caex_class_path(element);
    bool is_alike = redefined && !caex_original(index, redefined) &&
                    !caex_original(index, element) &&
                    (!path || (class ? class == caex_class(index, redefined)
                                     : str_equal(path, caex_class_path(redefined))));
    struct element *base = is_alike ? redefined : class;
    id_map_put(index->arena, &index->bases, element->id, caex_answer(index, base));
    return base;
}

const struct element *caex_having(struct caex_index *index, const struct element *element,
                                  const char *feature)
{
    for (int steps = 0; element && steps < CAEX_INHERITANCE_LIMIT; steps++) {
        if (!str_empty(element_text(element, feature)))
            return element;
        const struct element *original = caex_original(index, element);
        element = original ? original : caex_base(index, element);
    }
    return NULL;
}
