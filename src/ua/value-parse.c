/* From a user's text to a value of a DataType. */
#include "base/notation.h"
#include "ua/browse.h"
#include "ua/data-type.h"
#include "ua/scalar.h"
#include "ua/value.h"

#include <inttypes.h>

enum { NESTING_LIMIT = 64, NAMES_SHOWN = 12 };

struct parser {
    struct ua_space *space;
    struct arena *arena; /* scratch */
    struct error *error;
    int depth;
};

static struct ua_value *parse(struct parser *parser, struct ua_node *type, int32_t rank,
                              const char *text);

static struct ua_value *refuse(const struct parser *parser, const struct ua_node *type,
                               const char *text, const char *expected)
{
    error_set(parser->error, NOWHERE, "\"%s\" is not a value of %s: expected %s", text,
              ua_label(parser->arena, type), expected);
    return NULL;
}

/* Suggests the nearest of the fields, and gives a list of them. */
static const char *list_names(const struct parser *parser, const struct ua_fields *fields,
                              struct suggestion *nearest)
{
    struct buffer names = {.arena = parser->arena};
    for (size_t i = 0; i < fields->count; i++) {
        suggestion_offer(nearest, fields->items[i]->name);
        if (i <= NAMES_SHOWN)
            buffer_join(&names, ", ", i < NAMES_SHOWN ? fields->items[i]->name : "...");
    }
    return buffer_text(&names);
}

static struct ua_value *parse_enumeration(const struct parser *parser, const struct ua_node *type,
                                          const char *text)
{
    struct ua_fields values = ua_fields(parser->arena, type);
    const char *digits = ua_scalar_normalize(parser->arena, UA_INT32, text);
    int64_t number = 0;
    bool is_number = ua_scalar_is_valid(UA_INT32, digits) && str_to_integer(digits, &number);
    if (!values.count)
        return is_number ? ua_integer(parser->space, UA_INT32, number)
                         : refuse(parser, type, text, "a whole number");
    const struct ua_field *found = NULL;
    VECTOR_EACH(item, &values) {
        const struct ua_field *value = *item;
        if (str_equal(value->name, text))
            return ua_integer(parser->space, UA_INT32, value->value);
        if (!found &&
            (str_equal_nocase(value->name, digits) || (is_number && value->value == number) ||
             (str_starts(text, value->name) &&
              str_equal(text + strlen(value->name),
                        arena_printf(parser->arena, "_%" PRId64, value->value)))))
            found = value;
    }
    if (found)
        return ua_integer(parser->space, UA_INT32, found->value);
    struct suggestion nearest = {.word = text};
    refuse(parser, type, text,
           arena_printf(parser->arena, "one of %s", list_names(parser, &values, &nearest)));
    error_set_suggestion(parser->error, &nearest);
    return NULL;
}

/* Steps past `nsu=URI;` and gives its namespace; 0 if there is none. */
static uint32_t take_namespace(const struct parser *parser, const char **text)
{
    const char *start = *text, *end = strchr(start, ';');
    if (!str_starts(start, "nsu=") || !end)
        return 0;
    *text = end + 1;
    return ua_namespace(parser->space,
                        arena_copy_n(parser->arena, start + 4, (size_t)(end - start - 4)));
}

/* An index is refused: it would mean something else in each file. */
static struct ua_value *parse_node_id(const struct parser *parser, const struct ua_node *type,
                                      const char *text)
{
    const char *rest = str_or(text, "i=0");
    uint32_t ns = take_namespace(parser, &rest);
    struct ua_id id;
    if (!ua_id_parse(parser->arena, rest, &id) || id.ns)
        return refuse(parser, type, text, "a NodeId such as i=85 or nsu=urn:plant;s=Pump");
    id.ns = ns;
    struct ua_value *value = ua_node_id_value(parser->space, ua_mention(parser->space, id));
    value->name = ua_built_in_name(ua_built_in_type(type));
    return value;
}

/* Puts `name=text`, or just a text for the field at `position`, among `values`. */
static bool parse_field(struct parser *parser, const struct ua_node *type,
                        const struct ua_fields *fields, size_t position, const char *item,
                        struct ua_value **values)
{
    const char *equals = notation_find(item, "="), *name = item;
    if (*equals) {
        name = arena_copy_n(parser->arena, item, (size_t)(equals - item));
        name = notation_unquote(parser->arena, str_trim(parser->arena, name));
        item = str_trim(parser->arena, equals + 1);
        for (position = 0; position < fields->count; position++)
            if (str_equal(fields->items[position]->name, name))
                break;
    }
    if (position >= fields->count) {
        struct suggestion nearest = {.word = name};
        error_set(parser->error, NOWHERE, "%s has no field for \"%s\": it has %s", type->name.text,
                  name, str_or(list_names(parser, fields, &nearest), "none"));
        error_set_suggestion(parser->error, &nearest);
        return false;
    }
    const struct ua_field *field = fields->items[position];
    if (values[position])
        return fail(parser->error, NOWHERE, "the field %s is given twice", field->name);
    values[position] = parse(parser, field->data_type, field->value_rank, item);
    return values[position] != NULL;
}

static struct ua_value *parse_structure(struct parser *parser, struct ua_node *type,
                                        const char *text)
{
    text = str_trim(parser->arena, text);
    const char *dots = ua_number(type) == UA_RANGE ? strstr(text, "..") : NULL;
    if (dots)
        text = arena_printf(parser->arena, "{%.*s,%s}", (int)(dots - text), text, dots + 2);
    if (ua_number(type) == UA_EU_INFORMATION && *text != '{') {
        struct ua_value *unit = ua_unit_value(parser->space, text);
        return unit
                   ? unit
                   : refuse(parser, type, text, "a unit's symbol or UNECE code, such as mm or MMT");
    }
    if (!notation_is_enclosed(text, "{}"))
        return refuse(parser, type, text, "{FIELD=VALUE, ...}");

    struct ua_fields fields = ua_fields(parser->arena, type);
    struct strings items = notation_items(parser->arena, text, "{}");
    if (type->is_abstract)
        return items.count ? refuse(parser, type, text, "{}, as the type is abstract")
                           : ua_scalar(parser->space, UA_STRUCTURE, NULL);
    if (items.count > 1 && ua_is_union(type))
        return refuse(parser, type, text, "one field, as the type is a union");
    struct ua_value **values = arena_array(parser->arena, fields.count, sizeof *values);
    for (size_t i = 0; i < items.count; i++)
        if (!parse_field(parser, type, &fields, i, items.items[i], values))
            return NULL;
    return ua_structure(parser->space, type, values);
}

/* The first built-in type below an abstract one that can hold the text, else the widest. */
static enum ua_standard settle(const struct parser *parser, enum ua_standard type, const char *text)
{
    static const struct {
        enum ua_standard abstract, choices[6];
    } table[] = {
        {UA_BASE_DATA_TYPE, {UA_INT32, UA_INT64, UA_DOUBLE, UA_BOOLEAN, UA_STRING}},
        {UA_NUMBER, {UA_INT32, UA_INT64, UA_DOUBLE}},
        {UA_INTEGER, {UA_INT32, UA_INT64}},
        {UA_UINTEGER, {UA_UINT32, UA_UINT64}},
    };
    for (size_t i = 0; i < LENGTH(table); i++) {
        if (table[i].abstract != type)
            continue;
        const enum ua_standard *choice = table[i].choices;
        while (choice[1] &&
               !ua_scalar_is_valid(*choice, ua_scalar_normalize(parser->arena, *choice, text)))
            choice++;
        return *choice;
    }
    return type;
}

static struct ua_value *parse_scalar(struct parser *parser, struct ua_node *type, const char *given)
{
    const char *text = parser->depth > 1 ? notation_unquote(parser->arena, given) : given;
    enum ua_standard built_in = ua_built_in_type(type);
    bool is_quoted = text != given;
    built_in =
        is_quoted && built_in == UA_BASE_DATA_TYPE ? UA_STRING : settle(parser, built_in, text);
    switch (built_in) {
    case UA_NOT_STANDARD:
        error_set(parser->error, NOWHERE, "the DataType %s is not known",
                  ua_label(parser->arena, type));
        return NULL;
    case UA_ENUMERATION:
        return parse_enumeration(parser, type, text);
    case UA_STRUCTURE:
        return parse_structure(parser, type, text);
    case UA_NODE_ID:
    case UA_EXPANDED_NODE_ID:
        return parse_node_id(parser, type, text);
    case UA_QUALIFIED_NAME: {
        uint32_t ns = take_namespace(parser, &text);
        return ua_name_value(parser->space, (struct ua_name){ns, text});
    }
    default: {
        const char *normal = ua_scalar_normalize(parser->arena, built_in, text);
        if (!ua_scalar_is_valid(built_in, normal))
            return refuse(parser, type, text, ua_scalar_expectation(parser->arena, built_in));
        return ua_scalar(parser->space, built_in, normal);
    }
    }
}

/* Items of an abstract type make a plain array when they all come out the same. */
static struct ua_value *parse_list(struct parser *parser, struct ua_node *type,
                                   const struct strings *items)
{
    struct ua_value *list = ua_list(parser->space, ua_built_in_type(type));
    bool alike = true;
    VECTOR_EACH(text, items) {
        struct ua_value *item = parse(parser, type, UA_SCALAR, *text);
        if (!item)
            return NULL;
        ua_append(list, item);
        alike &= str_equal(item->name, list->first->name);
    }
    if (alike) {
        if (list->first)
            list->name = ua_list_name(ua_built_in_named(list->first->name));
        return list;
    }
    struct arena *arena = &parser->space->arena;
    struct ua_value *variants = ua_list(parser->space, UA_BASE_DATA_TYPE);
    for (struct ua_value *item = list->first, *next; item; item = next) {
        next = item->next;
        item->next = NULL;
        struct ua_value *variant = ua_add_part(arena, variants, "Variant", NULL);
        ua_append(ua_add_part(arena, variant, "Value", NULL), item);
    }
    return variants;
}

static struct ua_value *parse_array(struct parser *parser, struct ua_node *type, int32_t rank,
                                    const char *text)
{
    struct strings items = notation_items(parser->arena, text, "[]");
    if (rank <= UA_ARRAY || !items.count)
        return parse_list(parser, type, &items);

    struct ua_value *dimensions = ua_list(parser->space, UA_INT32);
    ua_append(dimensions, ua_integer(parser->space, UA_INT32, (int64_t)items.count));
    for (int32_t level = 1; level < rank && items.count; level++) {
        struct strings inner = {0};
        for (size_t i = 0; i < items.count; i++) {
            struct strings row = notation_items(parser->arena, items.items[i], "[]");
            if (*items.items[i] != '[' || inner.count != i * row.count)
                return refuse(parser, type, text,
                              arena_printf(parser->arena,
                                           "%d levels of brackets with rows of one length", rank));
            VECTOR_EACH(item, &row)
                VECTOR_PUSH(parser->arena, &inner, *item);
        }
        ua_append(dimensions,
                  ua_integer(parser->space, UA_INT32, (int64_t)(inner.count / items.count)));
        items = inner;
    }
    struct ua_value *elements = parse_list(parser, type, &items);
    if (!elements || !items.count)
        return elements;
    struct ua_value *matrix = ua_add_part(&parser->space->arena, NULL, "Matrix", NULL);
    dimensions->name = "Dimensions";
    elements->name = "Elements";
    ua_append(matrix, dimensions);
    ua_append(matrix, elements);
    return matrix;
}

static struct ua_value *parse(struct parser *parser, struct ua_node *type, int32_t rank,
                              const char *text)
{
    if (parser->depth == NESTING_LIMIT) {
        error_set(parser->error, NOWHERE, "the value nests deeper than the limit of %d",
                  NESTING_LIMIT);
        return NULL;
    }
    parser->depth++;
    bool is_array = rank >= UA_ANY_ARRAY || (rank != UA_SCALAR && notation_is_enclosed(text, "[]"));
    struct ua_value *value =
        is_array ? parse_array(parser, type, rank, text) : parse_scalar(parser, type, text);
    parser->depth--;
    return value;
}

struct ua_value *ua_value_parse(struct ua_space *space, struct ua_node *data_type,
                                int32_t value_rank, const char *text, struct error *error)
{
    struct arena scratch = {0};
    struct parser parser = {space, &scratch, error, 0};
    struct ua_value *value = parse(&parser, data_type, value_rank, text);
    arena_free(&scratch);
    return value;
}
