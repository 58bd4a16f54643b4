#include "model/value.h"

#include "base/notation.h"
#include "model/edit.h"
#include "model/name.h"
#include "model/primitive.h"
#include "ua/data-type.h"
#include "ua/value.h"

static bool check_literal(struct arena *arena, const struct element *type, const char *text,
                          struct error *error)
{
    struct elements literals = uml_members(arena, type, "EnumerationLiteral");
    struct buffer choices = {.arena = arena};
    VECTOR_EACH(literal, &literals) {
        if (str_equal((*literal)->name, text))
            return true;
        buffer_join(&choices, ", ", str_or((*literal)->name, "?"));
    }
    error_set(error, NOWHERE, "%s is not a literal of %s", text, name_phrase(arena, type));
    return fail_hint(error, "its literals are: %s", buffer_text(&choices));
}

/* Structures and the rarer built-in types are checked when they are exported. */
bool value_check(struct arena *arena, const struct element *typed, const char *text,
                 struct error *error)
{
    const struct element *type = uml_type(typed);
    const char *built_in = primitive_base_of(type);
    if (uml_is(type, "Enumeration"))
        return check_literal(arena, type, text, error);
    if (uml_is_block(type))
        return fail(error, NOWHERE, "%s is not a data type, so it takes no value such as %s",
                    name_phrase(arena, type), text);
    bool is_checked = str_in(built_in, "Boolean SByte Byte Int16 UInt16 Int32 UInt32 Int64 UInt64 "
                                       "Float Double DateTime Guid");
    if (is_checked && !ua_scalar_is_valid(ua_built_in_named(built_in), text))
        return fail(error, NOWHERE, "%s is not a value of %s", text, type->name);
    return true;
}

struct strings value_items(struct arena *arena, const struct element *typed, const char *text)
{
    struct strings items = {0};
    if (!text || uml_multiplicity(typed).upper <= 1) {
        if (text)
            VECTOR_PUSH(arena, &items, text);
        return items;
    }
    items = notation_items(arena, text, "[]");
    VECTOR_EACH(item, &items)
        *item = notation_unquote(arena, *item);
    return items;
}

const char *value_list_text(struct arena *arena, const struct element *typed,
                            const struct strings *items)
{
    struct buffer text = {.arena = arena};
    bool is_list = uml_multiplicity(typed).upper > 1;
    VECTOR_EACH(item, items) {
        buffer_join(&text, ", ", "");
        (is_list ? notation_add_item : buffer_add)(&text, *item);
    }
    return text.length ? buffer_text(&text) : NULL;
}

bool value_check_all(struct arena *arena, const struct element *typed, const char *text,
                     struct error *error)
{
    struct strings items = value_items(arena, typed, text);
    bool is_list = uml_multiplicity(typed).upper > 1;
    VECTOR_EACH(item, &items) {
        /* An item may be a row of a matrix, or left empty. */
        struct strings cells = {item, 1, 1};
        if (is_list && (!**item || strpbrk(*item, "[]")))
            cells = str_split(arena, *item, "[],");
        VECTOR_EACH(cell, &cells)
            if (!value_check(arena, typed, is_list ? str_trimmed(arena, *cell) : *cell, error))
                return false;
    }
    return true;
}

bool value_put(struct arena *arena, struct element *holder, const char *role,
               const struct element *typed, const char *text, struct error *error)
{
    const struct element *type = uml_type(typed);
    if (str_equal(primitive_base_of(type), "Boolean"))
        text = str_equal_nocase(text, "true")    ? "true"
               : str_equal_nocase(text, "false") ? "false"
                                                 : text;
    if (!value_check_all(arena, typed, text, error))
        return false;
    uml_set_value(holder, role, type, text);
    return true;
}

struct element *uml_slot(struct element *instance, const struct element *property)
{
    EACH_CHILD(slot, instance)
        if (element_ref(slot, "definingFeature") == property)
            return slot;
    struct element *slot = uml_create(instance, "slot", "Slot", NULL);
    element_add_ref(slot, "definingFeature", property);
    return slot;
}
