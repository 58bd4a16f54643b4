/* The many ways to write the end of an InternalLink. */
#include "caex/lookup.h"

static const char *unbracketed(struct arena *arena, const char *text, size_t length)
{
    bool has_brackets = length >= 2 && *text == '[' && text[length - 1] == ']';
    return has_brackets ? arena_copy_n(arena, text + 1, length - 2)
                        : arena_copy_n(arena, text, length);
}

/* Makes `end` the interface, as seen from the nearest owner that is no interface. */
static void end_at(struct caex_index *index, struct caex_end *end, struct element *interface)
{
    struct elements inward = {0};
    for (; caex_kind(interface) == CAEX_INTERFACE; interface = caex_holder(interface))
        VECTOR_PUSH(index->arena, &inward, interface);
    end->owner = interface;
    while (inward.count)
        VECTOR_PUSH(index->arena, &end->interfaces, inward.items[--inward.count]);
}

static struct element *find_interface(struct caex_index *index, const struct element *holder,
                                      const char *name)
{
    struct element *found = caex_find_member(index, holder, CAEX_INTERFACE, name, 0);
    if (!found)
        found = caex_find_member(index, caex_original(index, holder), CAEX_INTERFACE, name, 0);
    /* The schema puts role requirements last. */
    for (const struct element *role = holder->last_child; !found && caex_is_role_reference(role);
         role = role->previous)
        found = caex_find_member(index, role, CAEX_INTERFACE, name, 0);
    return found && caex_kind(caex_holder(found)) == CAEX_ROLE_CLASS &&
                   caex_kind(holder) != CAEX_ROLE_CLASS
               ? NULL
               : found;
}

/* Adds to `end` the interface `name` of `holder`, or nested ones with slashes between them. */
static bool add_interfaces(struct caex_index *index, struct caex_end *end,
                           const struct element *holder, const char *name)
{
    struct strings steps = {&name, 1, 1};
    if (!find_interface(index, holder, name))
        steps = str_split(index->arena, name, "/");
    VECTOR_EACH(step, &steps) {
        struct element *interface = find_interface(index, holder, *step);
        if (!interface) {
            end->interfaces.count = 0;
            return false;
        }
        VECTOR_PUSH(index->arena, &end->interfaces, interface);
        holder = interface;
    }
    return steps.count > 0;
}

struct caex_end caex_link_end(struct caex_index *index, const struct element *link, int side)
{
    struct arena *arena = index->arena;
    struct caex_end end = {
        .text = str_or(element_text(link, side ? "RefPartnerSideB" : "RefPartnerSideA"), NULL)};
    const char *text = str_trimmed(arena, str_or(end.text, ""));
    struct element *whole = caex_nearest_with_id(index, link, text);
    if (!whole)
        whole = caex_nearest_with_id(index, link, caex_path_bare(text));
    if (caex_kind(whole) == CAEX_INTERFACE) {
        end_at(index, &end, whole);
        return end;
    }
    for (const char *colon = text; (colon = strchr(colon, ':')); colon++) {
        const char *left = unbracketed(arena, text, (size_t)(colon - text));
        const char *right = unbracketed(arena, colon + 1, strlen(colon + 1));
        struct element *holder = caex_nearest_with_id(index, link, left);
        if (!holder)
            holder = caex_nearest_with_id(index, link, caex_path_bare(left));
        if (!holder)
            holder = caex_find(index, link, left, CAEX_ELEMENT);
        if (!holder)
            holder = caex_find(index, link, left, CAEX_UNIT_CLASS);
        if (!holder || caex_kind(holder) == CAEX_LINK || caex_kind(holder) == CAEX_ATTRIBUTE)
            continue;
        end_at(index, &end, holder);
        if (add_interfaces(index, &end, holder, right))
            return end;
        whole = caex_nearest_with_id(index, holder, right);
        if (caex_kind(whole) == CAEX_INTERFACE && element_within(whole, holder)) {
            end_at(index, &end, whole);
            return end;
        }
    }
    whole = end.owner ? NULL : caex_find(index, link, text, CAEX_INTERFACE);
    if (whole)
        end_at(index, &end, whole);
    return end;
}
