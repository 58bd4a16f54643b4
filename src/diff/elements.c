#include "diff/elements.h"

#include "diff/facts.h"
#include "model/document.h"
#include "model/uml.h"

struct comparer {
    struct arena *arena;
    struct elements visible[2]; /* owners before what they own */
    struct map twins;
    struct elements matched;
    size_t descended;
    struct element_changes changes;
};

static struct element *twin_of(const struct comparer *comparer, const struct element *element)
{
    return map_get_id(&comparer->twins, (intptr_t)element);
}

/* Matching. Each way gives an element a key, or NULL if it does not apply. */

typedef const char *way_to_match(const struct comparer *comparer, const struct element *element);

static const char *joined(const struct comparer *comparer, const char *first, const char *second)
{
    return arena_printf(comparer->arena, "%s %s", first, second);
}

static const char *by_id(const struct comparer *comparer, const struct element *element)
{
    return element->key ? joined(comparer, element->kind, element->key) : NULL;
}

static const char *by_name(const struct comparer *comparer, const struct element *element)
{
    return str_empty(element->name) ? NULL : joined(comparer, element->kind, element->name);
}

static const char *by_name_alone(const struct comparer *comparer, const struct element *element)
{
    (void)comparer;
    return str_or(element->name, NULL);
}

static const char *by_content(const struct comparer *comparer, const struct element *element)
{
    struct facts facts = facts_of(&comparer->twins, comparer->arena, element);
    uint64_t hash = 0;
    VECTOR_EACH(fact, &facts)
        hash += hash_bytes(buffer_text(&(*fact)->text), (*fact)->text.length,
                           hash_bytes((*fact)->feature, strlen((*fact)->feature), 0));
    EACH_CHILD(child, element)
        hash += child->name ? hash_bytes(child->name, strlen(child->name), 0) : 0;
    return arena_printf(comparer->arena, "%llx", (unsigned long long)hash);
}

/* With no id to follow, only what keeps both its name and its content is taken to have moved. */
static const char *by_moved_name(const struct comparer *comparer, const struct element *element)
{
    return str_empty(element->name)
               ? NULL
               : joined(comparer, by_content(comparer, element), element->name);
}

static const char *by_role(const struct comparer *comparer, const struct element *element)
{
    return str_empty(element->name) ? joined(comparer, str_or(element->role, ""), element->kind)
                                    : NULL;
}

static const char *by_content_if_unnamed(const struct comparer *comparer,
                                         const struct element *element)
{
    return str_empty(element->name) ? by_content(comparer, element) : NULL;
}

/* Pairs the elements that have no twin yet and one key: in order, or only if the key is unique. */
static void pair_by(struct comparer *comparer, const struct elements lists[2], way_to_match *way,
                    bool if_unique)
{
    struct arena *arena = comparer->arena;
    struct map by_key = {0};
    struct {
        VECTOR(struct elements *);
    } groups = {0};
    DIFF_EACH_SIDE(side) {
        VECTOR_EACH(element, &lists[side]) {
            const char *key = twin_of(comparer, *element) ? NULL : way(comparer, *element);
            struct elements *group = key ? map_get(&by_key, key) : NULL;
            if (key && !group) {
                map_put(arena, &by_key, key, group = arena_array(arena, 2, sizeof *group));
                VECTOR_PUSH(arena, &groups, group);
            }
            if (group)
                VECTOR_PUSH(arena, &group[side], *element);
        }
    }
    VECTOR_EACH(group, &groups) {
        const struct elements *old = &(*group)[DIFF_OLD], *new = &(*group)[DIFF_NEW];
        if (if_unique && (old->count > 1 || new->count > 1))
            continue;
        for (size_t i = 0; i < old->count && i < new->count; i++) {
            map_put_id(arena, &comparer->twins, (intptr_t)old->items[i], new->items[i]);
            map_put_id(arena, &comparer->twins, (intptr_t) new->items[i], old->items[i]);
            VECTOR_PUSH(arena, &comparer->matched, old->items[i]);
        }
    }
}

static void pair_siblings(struct comparer *comparer, const struct elements lists[2])
{
    if (!lists[DIFF_OLD].count || !lists[DIFF_NEW].count)
        return;
    pair_by(comparer, lists, by_name, false);
    pair_by(comparer, lists, by_name_alone, false);
    pair_by(comparer, lists, by_content_if_unnamed, false);
    pair_by(comparer, lists, by_content, true);
    pair_by(comparer, lists, by_role, true);
}

static void pair_descendants(struct comparer *comparer)
{
    while (comparer->descended < comparer->matched.count) {
        const struct element *old = comparer->matched.items[comparer->descended++];
        struct elements lists[2] = {0};
        DIFF_EACH_SIDE(side)
            EACH_CHILD(child, side == DIFF_OLD ? old : twin_of(comparer, old))
                if (!element_is_hidden(child) && !twin_of(comparer, child))
                    VECTOR_PUSH(comparer->arena, &lists[side], child);
        pair_siblings(comparer, lists);
    }
}

/* Telling */

static struct element_change *add_change(struct comparer *comparer, const char *verb,
                                         const struct element *old, const struct element *new)
{
    const struct element *element = new ? new : old;
    VECTOR_PUSH(comparer->arena, &comparer->changes,
                (struct element_change){verb, uml_word(element),
                                        element_title(comparer->arena, element),
                                        .at = {old ? old->at : NOWHERE, new ? new->at : NOWHERE}});
    return &comparer->changes.items[comparer->changes.count - 1];
}

static void add_difference(struct comparer *comparer, const char *verb, const struct element *new,
                           const char *feature, const char *before, const char *after)
{
    struct element_change *change = add_change(comparer, verb, twin_of(comparer, new), new);
    change->feature = arena_copy(comparer->arena, feature);
    change->values[DIFF_OLD] = arena_copy(comparer->arena, before);
    change->values[DIFF_NEW] = arena_copy(comparer->arena, after);
}

static void compare_twins(struct comparer *comparer, const struct element *old,
                          const struct element *new)
{
    struct arena arena = {0};
    const struct element *from = element_owner(old), *to = element_owner(new);
    if (!str_equal(str_or(old->name, ""), str_or(new->name, "")))
        add_difference(comparer, "renamed", new, "name", old->name, new->name);
    if (twin_of(comparer, from) != to && !(is_document(from) && is_document(to)))
        add_difference(comparer, "moved", new, "owner", element_title(&arena, from),
                       element_title(&arena, to));
    struct facts before = facts_of(&comparer->twins, &arena, old),
                 after = facts_of(&comparer->twins, &arena, new);
    VECTOR_EACH(fact, &before) {
        struct fact *other = map_get(&after.by_feature, (*fact)->feature);
        if (!other || (!str_equal(buffer_text(&other->key), buffer_text(&(*fact)->key)) &&
                       !str_equal(buffer_text(&other->text), buffer_text(&(*fact)->text))))
            add_difference(comparer, "changed", new, (*fact)->feature, buffer_text(&(*fact)->text),
                           other ? buffer_text(&other->text) : NULL);
    }
    VECTOR_EACH(fact, &after)
        if (!map_get(&before.by_feature, (*fact)->feature))
            add_difference(comparer, "changed", new, (*fact)->feature, NULL,
                           buffer_text(&(*fact)->text));
    arena_free(&arena);
}

struct element_changes diff_elements(struct arena *arena, struct store *old, struct store *new)
{
    struct comparer comparer = {.arena = arena};
    struct elements tops[] = {document_tops(arena, old), document_tops(arena, new)};
    DIFF_EACH_SIDE(side)
        VECTOR_EACH(top, &tops[side])
            for (struct element *element = *top; element;) {
                bool is_hidden = element_is_hidden(element);
                if (!is_hidden)
                    VECTOR_PUSH(arena, &comparer.visible[side], element);
                element = (is_hidden ? element_skip : element_walk)(element, *top);
            }
    pair_by(&comparer, comparer.visible, by_id, true);
    pair_siblings(&comparer, tops);
    pair_descendants(&comparer);
    pair_by(&comparer, comparer.visible, by_moved_name, true);
    pair_descendants(&comparer);

    DIFF_EACH_SIDE(side) {
        VECTOR_EACH(element, &comparer.visible[side]) {
            const struct element *twin = twin_of(&comparer, *element),
                                 *owner = element_owner(*element);
            if (twin && side == DIFF_NEW)
                compare_twins(&comparer, twin, *element);
            else if (!twin && (is_document(owner) || twin_of(&comparer, owner)))
                add_change(&comparer, side == DIFF_OLD ? "removed" : "added",
                           side == DIFF_OLD ? *element : NULL, side == DIFF_NEW ? *element : NULL);
        }
    }
    return comparer.changes;
}
