#include "xmi/layout.h"

#include "model/document.h"
#include "model/stereotype.h"
#include "xmi/namespace.h"

#include <ctype.h>
#include <stdlib.h>

/* The features of one name are all in one attribute, or all children. */
struct item_group {
    const char *name;
    size_t first;
    bool is_attribute;
};

bool layout_is_local(const struct layout *layout, const struct element *target)
{
    if (is_external(target))
        return !element_feature(target, "href");
    return elements_contain(&layout->output->documents, element_root(target));
}

const char *layout_type(struct layout *layout, const struct element *element)
{
    const char *tag = map_get_id(&layout->output->tags, element->id);
    if (tag || strchr(element->kind, ':') || !isupper((unsigned char)*element->kind))
        return tag ? tag : element->kind;
    const char *type = map_get_id(&layout->types, (intptr_t)element->kind);
    if (!type) {
        type = arena_printf(layout->output->arena, "uml:%s", element->kind);
        map_put_id(layout->output->arena, &layout->types, (intptr_t)element->kind, type);
    }
    return type;
}

static int usual_rank(struct layout *layout, const struct element *element, const char *name,
                      bool is_attribute)
{
    if (strchr(name, ':'))
        return !is_attribute                       ? RANK_UNKNOWN + 1
               : str_equal(name, "xmi:id")         ? RANK_ID
               : str_in(name, "xmi:type xsi:type") ? RANK_TYPE
                                                   : RANK_PREFIXED;
    if (str_equal(element->kind, APPLICATION_KIND))
        return RANK_UNKNOWN;
    int *rank = map_get(&layout->ranks, name);
    if (!rank) {
        rank = ARENA_NEW(layout->output->arena, int);
        *rank = form_rank(name);
        map_put(layout->output->arena, &layout->ranks, arena_copy(layout->output->arena, name),
                rank);
    }
    return *rank;
}

/* Twice the item's place among the words of a NOTE_ORDER, looking on from the rank `from` first.
 * One that is not there comes before the first word that Papyrus would put after it. */
static int noted_rank(struct layout *layout, const struct element *element,
                      const struct strings *words, const struct item *item, int from)
{
    const char *name = !item->is_attribute && strchr(item->name, ':') ? "xmi:" : item->name;
    int count = (int)words->count, before = count;
    for (int step = 0; step < count; step++) {
        int i = ((from + 1) / 2 + step) % count;
        const char *word = words->items[i] + (*words->items[i] == '<');
        if (item->is_attribute != (word == words->items[i]))
            continue;
        if (str_equal(word, name) || (item->child && str_equal(word, ORDER_REST)))
            return 2 * i;
        if (i < before && usual_rank(layout, element, word, item->is_attribute) > item->rank)
            before = i;
    }
    return 2 * before - 1;
}

static void push(struct layout *layout, struct item item)
{
    item.index = layout->count;
    VECTOR_PUSH(layout->output->arena, layout, item);
}

static void push_head(struct layout *layout, const struct element *element, const char *order)
{
    const struct element *owner = element_owner(element);
    const char *type = str_in("xsi:type", order) ? "xsi:type" : "xmi:type";
    bool is_top = is_document(owner) || is_application(element);
    if (str_in(type, order) ||
        (!is_top &&
         (!order || !str_equal(element->kind, form_implied_kind(owner->kind, element->role)))))
        push(layout, (struct item){type, layout_type(layout, element), .is_attribute = true});
    if (element->key)
        push(layout, (struct item){"xmi:id", element->key, .is_attribute = true});
    if (element->name)
        push(layout, (struct item){"name", element->name, .is_attribute = true});
}

/* Whether a tag is a field of a structured one, and so an attribute of that. */
static bool is_field(const struct element *application, const char *name)
{
    EACH_CHILD(value, application)
        if (form_field_name(value, name))
            return true;
    return false;
}

/* False for what is not written. */
static bool describe(struct layout *layout, const struct element *element,
                     const struct feature *feature, struct item *item)
{
    *item = (struct item){feature->name, feature->text,
                          store_element(element->store, feature->target), .form = feature->form};
    bool in_application = str_equal(element->kind, APPLICATION_KIND);
    if (str_starts(item->name, NOTE_ATTRIBUTE)) {
        item->name += strlen(NOTE_ATTRIBUTE);
    } else if (str_starts(item->name, NOTE_BASE)) {
        item->name++;
        item->target = item->text ? element_owner(element) : item->target;
        item->text = NULL;
    } else if (in_application ? !form_is_tag(item->name) || is_field(element, item->name)
                              : *item->name == '@') {
        return false;
    } else {
        item->name = name_for_xml(layout->output->arena, item->name);
    }
    if (item->text)
        item->is_attribute =
            item->form ? *item->form != FORM_CHILD : !form_is_child(element->kind, item->name);
    else if (item->target)
        item->is_attribute = layout_is_local(layout, item->target) && item->target->key &&
                             !strpbrk(item->target->key, " \t\r\n#") &&
                             !(item->form && *item->form == FORM_IDREF);
    return item->text || item->target;
}

static struct item_group *group_of(struct layout *layout, const char *name)
{
    VECTOR_EACH(group, &layout->groups)
        if (str_equal(group->name, name))
            return group;
    return NULL;
}

static void push_features(struct layout *layout, const struct element *element)
{
    size_t start = layout->count;
    layout->groups.count = 0;
    EACH_FEATURE(feature, element) {
        struct item item;
        if (!describe(layout, element, feature, &item))
            continue;
        struct item_group *group = group_of(layout, item.name);
        if (group)
            group->is_attribute &=
                item.is_attribute && item.target && layout->items[group->first].target;
        else
            VECTOR_PUSH(layout->output->arena, &layout->groups,
                        (struct item_group){item.name, layout->count, item.is_attribute});
        push(layout, item);
    }
    for (struct item *item = layout->items + start; item < layout->items + layout->count; item++) {
        const struct item_group *group = group_of(layout, item->name);
        item->is_attribute = group->is_attribute;
        item->place = (int64_t)group->first - (int64_t)layout->count;
        if (item->is_attribute)
            item->place = (int64_t)group->first;
        else if (item->target && item->form && item->form[1])
            item->place = 2 * strtoll(item->form + 1, NULL, 10) + 1;
    }
}

static int compare_items(const void *a, const void *b)
{
    const struct item *x = a, *y = b;
    if (x->is_attribute != y->is_attribute)
        return x->is_attribute ? -1 : 1;
    if (x->rank != y->rank)
        return x->rank < y->rank ? -1 : 1;
    if (x->place != y->place)
        return x->place < y->place ? -1 : 1;
    return (x->index > y->index) - (x->index < y->index);
}

void layout_push(struct layout *layout, const struct element *element)
{
    size_t start = layout->count;
    const char *order = element_text(element, NOTE_ORDER);
    push_head(layout, element, order);
    push_features(layout, element);
    EACH_CHILD(child, element)
        if (is_raw(child) || *child->role != '@')
            push(layout,
                 (struct item){is_raw(child) ? child->kind + strlen(RAW_PREFIX) : child->role,
                               .child = child, .place = 2 * child->position});

    struct arena arena = {0};
    struct strings words = str_split(&arena, order, " ");
    int reached = 0;
    for (size_t i = start; i < layout->count; i++) {
        struct item *item = &layout->items[i];
        item->rank = usual_rank(layout, element, item->name, item->is_attribute);
        if (order)
            item->rank = noted_rank(layout, element, &words, item, item->child ? reached : 0);
        if (item->child && item->rank > reached)
            reached = item->rank;
    }
    arena_free(&arena);
    if (layout->count > start)
        vector_sort(layout->items + start, layout->count - start, sizeof *layout->items,
                    compare_items);
}
