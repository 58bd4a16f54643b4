/* IEC data types and literals in OPC UA. A literal, completed with its type's defaults, is written
 * in the notation of ua_value_parse(), which checks it. */
#include "base/notation.h"
#include "iec61499/data-type.h"
#include "iec61499/literal.h"
#include "model/name.h"
#include "transform/iec-mapping.h"
#include "ua/browse.h"

#include <inttypes.h>

/* The most scalars in one value. */
enum { ITEM_LIMIT = 10000 };

struct iec_form iec_form(struct iec_mapping *mapping, const struct element *declaration)
{
    struct iec_shape shape = iec_shape(mapping->arena, declaration);
    struct iec_form form = {iec_type(mapping, element_ref(declaration, "type")),
                            .value_rank = UA_SCALAR};
    if (!form.data_type)
        form.data_type = ua_standard(
            mapping->space, shape.elementary ? shape.elementary->counterpart : UA_BASE_DATA_TYPE);
    if (!shape.lengths.count)
        return form;
    struct buffer dimensions = {.arena = &mapping->space->arena};
    uint64_t count = 1;
    VECTOR_EACH(length, &shape.lengths) {
        buffer_printf(&dimensions, "%s%" PRId64, dimensions.length ? "," : "", *length);
        count = count * (uint64_t)*length > UINT32_MAX ? 0 : count * (uint64_t)*length;
    }
    return (struct iec_form){form.data_type, (int32_t)shape.lengths.count, buffer_text(&dimensions),
                             (uint32_t)count};
}

/* A literal, and the element in which it stands. A NULL literal asks for the default. */
struct given {
    const struct iec_literal *literal;
    const struct element *giver;
};

struct writer {
    struct arena *arena;
    struct buffer text;
    const struct iec_elementary *chosen; /* the type of the last scalar */
    const char *fault;
    size_t items;
    int depth;
};

static bool refuse(struct writer *writer, const char *fault)
{
    writer->fault = fault;
    return false;
}

static const char *text_in(const struct element *giver)
{
    return element_text(giver, iec_is(giver, "Parameter") ? "Value" : "InitialValue");
}

/* Older tools take whatever is written at a string pin as its text; they have no constants. */
static bool read_given(struct writer *writer, const struct element *giver,
                       const struct iec_shape *shape, struct given *given)
{
    const char *text = text_in(giver);
    const struct iec_literal *literal = iec_literal_parse(writer->arena, text);
    bool is_constant = literal && literal->kind == IEC_LITERAL_NAME &&
                       (element_feature(giver, "constant") || strstr(text, "::") ||
                        element_feature(iec_unit(giver), "Import"));
    if (text && shape->elementary && shape->elementary->counterpart == UA_STRING &&
        !shape->lengths.count && !is_constant &&
        (!literal || literal->kind != IEC_LITERAL_STRING)) {
        struct iec_literal *bare = ARENA_NEW(writer->arena, struct iec_literal);
        *bare = (struct iec_literal){.kind = IEC_LITERAL_STRING, .text = text};
        literal = bare;
    }
    *given = (struct given){literal, giver};
    return literal || !text || refuse(writer, "it is no literal");
}

static bool follow_constants(struct writer *writer, const struct iec_shape *shape,
                             struct given *given)
{
    for (int steps = 0; given->literal && given->literal->kind == IEC_LITERAL_NAME; steps++) {
        const struct element *found = NULL;
        struct elements constants = element_refs(writer->arena, given->giver, "constant");
        VECTOR_EACH(constant, &constants)
            if (str_equal_nocase((*constant)->name, iec_simple_name(given->literal->text)))
                found = *constant;
        if (!found && str_equal(iec_type_word(shape->type), "enumeration"))
            return true;
        if (!found || steps == IEC_NESTING_LIMIT)
            return refuse(writer,
                          arena_printf(writer->arena, "no file gives the constant %s a value",
                                       given->literal->text));
        if (!read_given(writer, found, shape, given))
            return false;
    }
    return true;
}

static void write_string(struct writer *writer, const char *text, bool is_quoted)
{
    if (is_quoted)
        buffer_add_quoted(&writer->text, text, '"');
    else
        buffer_add(&writer->text, text);
}

/* `type` is NULL if it is not known. For that, and for a generic one, the literal decides. */
static bool write_scalar(struct writer *writer, const struct iec_elementary *type,
                         const struct iec_literal *literal)
{
    static const struct {
        enum ua_standard counterpart;
        const char *name, *zero;
    } kinds[] = {
        [IEC_LITERAL_BOOLEAN] = {UA_BOOLEAN, "BOOL", "false"},
        [IEC_LITERAL_NUMBER] = {UA_NUMBER, "ANY_NUM", "0"},
        [IEC_LITERAL_STRING] = {UA_STRING, "STRING", ""},
        [IEC_LITERAL_DURATION] = {UA_DURATION, "TIME", "0"},
        [IEC_LITERAL_DATE] = {UA_DATE_TIME, "DT", "1970-01-01T00:00:00Z"},
    };
    if (literal && literal->kind >= LENGTH(kinds))
        return refuse(writer, "a single value is needed");
    if (literal && (!type || !type->bits))
        type = iec_elementary(writer->arena, str_or(literal->type, kinds[literal->kind].name));
    else if (!type || !type->bits)
        return refuse(writer, NULL);
    if (!type)
        return refuse(writer, "its type is not known");
    size_t kind = IEC_LITERAL_NUMBER;
    for (size_t i = 0; i < LENGTH(kinds); i++)
        if (kinds[i].counterpart == type->counterpart)
            kind = i;
    const char *text = literal ? literal->text : kinds[kind].zero;
    if (kind == IEC_LITERAL_BOOLEAN && str_in(text, "0 1"))
        text = *text == '1' ? "true" : "false";
    else if (literal && literal->kind != kind)
        return refuse(writer, "it is of another type");
    write_string(writer, text, kind == IEC_LITERAL_STRING && writer->depth);
    writer->chosen = type;
    return true;
}

/* A subrange starts at its lower limit. */
static bool write_in_range(struct writer *writer, const struct iec_shape *shape,
                           const struct iec_literal *literal)
{
    struct iec_literal lowest = {.kind = IEC_LITERAL_NUMBER,
                                 .text = arena_printf(writer->arena, "%" PRId64, shape->low)};
    int64_t number;
    if (literal && str_to_integer(literal->text, &number) &&
        (number < shape->low || number > shape->high))
        return refuse(writer, arena_printf(writer->arena, "it is not within %" PRId64 "..%" PRId64,
                                           shape->low, shape->high));
    return write_scalar(writer, shape->elementary, literal ? literal : &lowest);
}

static bool write_variable(struct writer *writer, const struct element *variable,
                           struct given given);

/* A member of which nothing is known is left to the encoding's default. */
static bool write_structure(struct writer *writer, const struct element *type, struct given given)
{
    if (given.literal && given.literal->kind != IEC_LITERAL_STRUCTURE)
        return refuse(writer, "a structure is written (name := value, ...)");
    struct map values = {0}, written = {0};
    size_t unused = 0;
    for (const struct iec_literal *at = given.literal ? given.literal->first : NULL; at;
         at = at->next, unused++)
        map_put(writer->arena, &values, str_upper(writer->arena, at->member), at);
    buffer_add_char(&writer->text, '{');
    size_t start = writer->text.length;
    EACH_CHILD_IN(member, type, "VarDeclaration") {
        const char *key = str_upper(writer->arena, member->name);
        const struct iec_literal *value = map_get(&values, key);
        size_t length = writer->text.length;
        if (!member->name || !map_add(writer->arena, &written, key))
            continue;
        buffer_add(&writer->text, length > start ? "," : "");
        write_string(writer, member->name, true);
        buffer_add_char(&writer->text, '=');
        unused -= value != NULL;
        if (write_variable(writer, member, (struct given){value, given.giver}))
            continue;
        if (value || writer->items > ITEM_LIMIT)
            return false;
        writer->text.length = length;
    }
    buffer_add_char(&writer->text, '}');
    return !unused || refuse(writer, "it names a member twice, or one that the type lacks");
}

static bool write_item(struct writer *writer, const struct iec_shape *shape, struct given given)
{
    if (++writer->items > ITEM_LIMIT || writer->depth > IEC_NESTING_LIMIT) {
        writer->items = ITEM_LIMIT + 1;
        return refuse(writer, "it is too large");
    }
    if (!follow_constants(writer, shape, &given))
        return false;
    if (!shape->type)
        return shape->is_subrange ? write_in_range(writer, shape, given.literal)
                                  : write_scalar(writer, shape->elementary, given.literal);
    if (str_equal(iec_type_word(shape->type), "structure")) {
        writer->depth++;
        bool ok = write_structure(writer, shape->type, given);
        writer->depth--;
        return ok;
    }
    const struct element *first = element_child(shape->type, "EnumeratedValue");
    const char *name = given.literal ? given.literal->text : first ? first->name : NULL;
    write_string(writer, iec_simple_name(str_or(name, "?")), writer->depth);
    return name || refuse(writer, given.literal ? "a single value is needed" : NULL);
}

/* Where the items of an array literal have got to. */
struct cursor {
    const struct iec_literal *next;
    int64_t used; /* of its repeats */
};

static const struct iec_literal *advance(struct cursor *cursor)
{
    const struct iec_literal *item = cursor->next;
    if (item && ++cursor->used >= item->repeat)
        *cursor = (struct cursor){item->next, 0};
    return item && item->kind != IEC_LITERAL_DEFAULT ? item : NULL;
}

static bool write_array(struct writer *writer, const struct iec_shape *shape, size_t dimension,
                        struct given given);

/* Rows may stand in brackets of their own, or run on. */
static bool write_row(struct writer *writer, const struct iec_shape *shape, size_t dimension,
                      struct cursor *cursor, const struct element *giver)
{
    int64_t length = shape->lengths.items[dimension];
    bool ok = ++writer->depth <= IEC_NESTING_LIMIT && ++writer->items <= ITEM_LIMIT;
    writer->fault = "it is too large";
    buffer_add_char(&writer->text, '[');
    for (int64_t i = 0; ok && (length ? i < length : cursor->next != NULL); i++) {
        buffer_add(&writer->text, i ? "," : "");
        if (dimension + 1 == shape->lengths.count)
            ok = write_item(writer, shape, (struct given){advance(cursor), giver});
        else if (cursor->next && cursor->next->kind == IEC_LITERAL_ARRAY)
            ok = write_array(writer, shape, dimension + 1, (struct given){advance(cursor), giver});
        else
            ok = write_row(writer, shape, dimension + 1, cursor, giver);
    }
    buffer_add_char(&writer->text, ']');
    writer->depth--;
    return ok;
}

static bool write_array(struct writer *writer, const struct iec_shape *shape, size_t dimension,
                        struct given given)
{
    if (given.literal && given.literal->kind != IEC_LITERAL_ARRAY)
        return refuse(writer, "an array is written [value, ...]");
    struct cursor cursor = {given.literal ? given.literal->first : NULL, 0};
    return write_row(writer, shape, dimension, &cursor, given.giver) &&
           (!cursor.next || refuse(writer, "it has more items than the array"));
}

static bool write_variable(struct writer *writer, const struct element *variable,
                           struct given given)
{
    struct iec_shape shape = iec_shape(writer->arena, variable);
    bool is_parameter = !writer->depth && given.giver;
    if (!given.literal &&
        !read_given(writer, is_parameter ? given.giver : shape.giver, &shape, &given))
        return false;
    if (!shape.lengths.count)
        return write_item(writer, &shape, given);
    return follow_constants(writer, &shape, &given) && write_array(writer, &shape, 0, given);
}

const struct ua_value *iec_value(struct iec_mapping *mapping, const struct element *variable,
                                 const struct element *parameter)
{
    struct iec_form form = iec_form(mapping, variable);
    struct arena scratch = {0};
    struct writer writer = {&scratch, .text.arena = &scratch};
    struct error error = {0};
    const struct ua_value *value = NULL;
    if (write_variable(&writer, variable, (struct given){.giver = parameter})) {
        struct ua_node *type = form.data_type;
        if (type->is_abstract && writer.chosen && form.value_rank == UA_SCALAR)
            type = ua_standard(mapping->space, writer.chosen->counterpart);
        writer.fault = "it is of another type";
        if (ua_is_subtype(type, form.data_type) || type->is_abstract)
            value = ua_value_parse(mapping->space, type->is_abstract ? form.data_type : type,
                                   form.value_rank, buffer_text(&writer.text), &error);
    }
    const struct element *giver = parameter ? parameter : variable;
    if (!value && text_in(giver) && map_add_id(mapping->arena, &mapping->warned, giver->id))
        findings_about(mapping->request->findings, SEVERITY_WARNING, giver, "iec-bad-value",
                       "%s stays only as text: %s", text_in(giver),
                       str_or(error.message, str_or(writer.fault, "its type is not known")));
    error_clear(&error);
    arena_free(&scratch);
    return value;
}
