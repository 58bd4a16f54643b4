/* From a value to the text that users read and type. */
#include "base/notation.h"
#include "ua/browse.h"
#include "ua/data-type.h"
#include "ua/value.h"

enum { MATRIX_RANK_LIMIT = 32 };

struct printer {
    const struct ua_space *space;
    struct buffer text;
    int depth; /* of brackets */
};

static void print(struct printer *printer, const struct ua_value *value, const struct ua_node *type,
                  bool is_array);

static void print_text(struct printer *printer, const char *text)
{
    if (printer->depth)
        notation_add_item(&printer->text, str_or(text, ""));
    else
        buffer_add(&printer->text, str_or(text, ""));
}

static void print_in_namespace(struct printer *printer, uint32_t ns, const char *text)
{
    print_text(printer, ns ? arena_printf(printer->text.arena, "nsu=%s;%s",
                                          ua_uri(printer->space, ns), str_or(text, ""))
                           : text);
}

static void print_leaf(struct printer *printer, const struct ua_value *leaf,
                       const struct ua_node *type)
{
    struct arena *arena = printer->text.arena;
    if (leaf->node) {
        struct ua_id id = leaf->node->id;
        id.ns = 0;
        print_in_namespace(printer, leaf->node->id.ns, ua_id_text(arena, id));
        return;
    }
    const char *text = leaf->is_namespace ? ua_uri(printer->space, leaf->ns) : leaf->text;
    enum ua_standard built_in = ua_built_in_type(type);
    if (text && built_in && built_in != UA_STRING && !str_equal(leaf->name, "String"))
        text = str_trim(arena, text);
    const char *suffix = text ? strrchr(text, '_') : NULL;
    int64_t number;
    if (built_in == UA_ENUMERATION && str_to_integer(suffix ? suffix + 1 : text, &number)) {
        struct ua_fields values = ua_fields(arena, type);
        for (size_t i = values.count; i--;)
            if (values.items[i]->value == number)
                text = values.items[i]->name;
    }
    print_text(printer, text);
}

/* Prints the items from `item` on, in rows as `length` and those after it say, and gives the first
 * that is left. With no `length`, all are one row. */
static const struct ua_value *print_rows(struct printer *printer, const struct ua_value *item,
                                         const struct ua_value *length, const struct ua_node *type)
{
    int64_t count;
    if (!length || !str_to_integer(length->text, &count) || count < 1)
        count = INT64_MAX;
    buffer_add_char(&printer->text, '[');
    printer->depth++;
    for (int64_t i = 0; item && i < count; i++) {
        buffer_add(&printer->text, i ? ", " : "");
        if (length && length->next && printer->depth < MATRIX_RANK_LIMIT) {
            item = print_rows(printer, item, length->next, type);
        } else {
            print(printer, item, type, false);
            item = item->next;
        }
    }
    printer->depth--;
    buffer_add_char(&printer->text, ']');
    return item;
}

static void print_fields(struct printer *printer, const struct ua_value *body,
                         const struct ua_node *type)
{
    struct arena *arena = printer->text.arena;
    struct ua_fields fields = ua_fields(arena, type);
    struct map by_element = {0};
    VECTOR_EACH(field, &fields)
        map_put(arena, &by_element, ua_xml_name(arena, (*field)->name), *field);
    const char *separator = "";
    buffer_add_char(&printer->text, '{');
    printer->depth++;
    UA_EACH_PART(part, body) {
        const struct ua_field *field = map_get(&by_element, part->name);
        if (!field && str_in(part->name, "EncodingMask SwitchField"))
            continue;
        buffer_add(&printer->text, separator);
        separator = ", ";
        print_text(printer, field ? field->name : part->name);
        buffer_add_char(&printer->text, '=');
        print(printer, part, field ? field->data_type : NULL,
              field && field->value_rank >= UA_ANY_ARRAY);
    }
    printer->depth--;
    buffer_add_char(&printer->text, '}');
}

/* The built-in types that have parts are told by their shape, as the type may be abstract. */
static void print_built_in(struct printer *printer, const struct ua_value *value,
                           const struct ua_node *type)
{
    const struct ua_value *first = value->first, *index = ua_part(value, "NamespaceIndex");
    if (index || ua_built_in_type(type) == UA_QUALIFIED_NAME)
        print_in_namespace(printer, index ? index->ns : 0, ua_part_text(value, "Name"));
    else if (str_in(first->name, "Locale Text"))
        print_text(printer, ua_part_text(value, "Text"));
    else if (!first->next && str_equal(first->name, "Value") && first->first)
        print(printer, first->first, NULL, false);
    else if (!first->next && !first->first && str_in(first->name, "Identifier String Code"))
        print_leaf(printer, first, NULL);
    else
        print_fields(printer, value, NULL);
}

static void print(struct printer *printer, const struct ua_value *value, const struct ua_node *type,
                  bool is_array)
{
    const struct ua_value *elements = ua_part(value, "Elements");
    const struct ua_value *dimensions = elements ? ua_part(value, "Dimensions") : NULL;
    const char *unit = ua_part_text(ua_part(value, "DisplayName"), "Text");
    if (dimensions && (is_array || str_equal(value->name, "Matrix"))) {
        print_rows(printer, elements->first, dimensions->first, type);
    } else if (is_array || (!value->xmlns && str_starts(value->name, "ListOf"))) {
        print_rows(printer, value->first, NULL, type);
    } else if (ua_part(value, "TypeId") && ua_body(value)) {
        const struct ua_node *actual = ua_structure_type(value);
        print(printer, ua_body(value), actual ? actual : type, false);
    } else if (ua_number(type) == UA_EU_INFORMATION && !str_empty(unit)) {
        print_text(printer, unit);
    } else if (ua_built_in_type(type) == UA_STRUCTURE && str_empty(value->text)) {
        print_fields(printer, value, type);
    } else if (value->first) {
        print_built_in(printer, value, type);
    } else {
        print_leaf(printer, value, type);
    }
}

const char *ua_value_text(struct arena *arena, const struct ua_space *space,
                          const struct ua_value *value, const struct ua_node *data_type)
{
    struct printer printer = {.space = space, .text.arena = arena};
    if (value)
        print(&printer, value, data_type, false);
    return buffer_text(&printer.text);
}

const char *ua_default_text(struct arena *arena, const struct ua_node *data_type,
                            int32_t value_rank)
{
    static const char *const defaults[UA_ENUMERATION + 1] = {
        [UA_BOOLEAN] = "false",
        [UA_DATE_TIME] = "1970-01-01T00:00:00Z",
        [UA_GUID] = "00000000-0000-0000-0000-000000000000",
        [UA_NODE_ID] = "i=0",
        [UA_EXPANDED_NODE_ID] = "i=0",
        [UA_STATUS_CODE] = "0",
        [UA_STRUCTURE] = "{}",
    };
    enum ua_standard type = ua_built_in_type(data_type);
    if (value_rank >= UA_ANY_ARRAY)
        return "[]";
    if (type == UA_ENUMERATION) {
        struct ua_fields values = ua_fields(arena, data_type);
        return values.count ? values.items[0]->name : "0";
    }
    return ua_is_a(data_type, UA_NUMBER) ? "0" : str_or(defaults[type], "");
}
