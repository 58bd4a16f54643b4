#include "iec61499/data-type.h"

#include "iec61499/iec.h"
#include "iec61499/literal.h"

enum family {
    BITS = 1 << 0,
    SIGNED = 1 << 1,
    UNSIGNED = 1 << 2,
    REAL = 1 << 3,
    DURATION = 1 << 4,
    DATE = 1 << 5,
    DATE_AND_TIME = 1 << 6,
    TIME_OF_DAY = 1 << 7,
    TEXT = 1 << 8,
    WIDE_TEXT = 1 << 9,
    DERIVED = 1 << 10,
    NUMBERS = SIGNED | UNSIGNED | REAL,
};

static const struct iec_elementary elementaries[] = {
    {"BOOL", UA_BOOLEAN, BITS, 1},
    {"BYTE", UA_BYTE, BITS, 8},
    {"WORD", UA_UINT16, BITS, 16},
    {"DWORD", UA_UINT32, BITS, 32},
    {"LWORD", UA_UINT64, BITS, 64},
    {"SINT", UA_SBYTE, SIGNED, 8},
    {"INT", UA_INT16, SIGNED, 16},
    {"DINT", UA_INT32, SIGNED, 32},
    {"LINT", UA_INT64, SIGNED, 64},
    {"USINT", UA_BYTE, UNSIGNED, 8},
    {"UINT", UA_UINT16, UNSIGNED, 16},
    {"UDINT", UA_UINT32, UNSIGNED, 32},
    {"ULINT", UA_UINT64, UNSIGNED, 64},
    {"REAL", UA_FLOAT, REAL, 32},
    {"LREAL", UA_DOUBLE, REAL, 64},
    {"TIME", UA_DURATION, DURATION, 32},
    {"LTIME", UA_DURATION, DURATION, 64},
    {"DATE", UA_DATE_TIME, DATE, 32},
    {"LDATE", UA_DATE_TIME, DATE, 64},
    {"DT DATE_AND_TIME", UA_DATE_TIME, DATE_AND_TIME, 32},
    {"LDT LDATE_AND_TIME", UA_DATE_TIME, DATE_AND_TIME, 64},
    {"TOD TIME_OF_DAY", UA_DURATION, TIME_OF_DAY, 32},
    {"LTOD LTIME_OF_DAY", UA_DURATION, TIME_OF_DAY, 64},
    {"CHAR", UA_STRING, TEXT, 8},
    {"STRING", UA_STRING, TEXT, 64},
    {"WCHAR", UA_STRING, WIDE_TEXT, 16},
    {"WSTRING", UA_STRING, WIDE_TEXT, 64},
    {"ANY", UA_BASE_DATA_TYPE, ~0U, 0},
    {"ANY_DERIVED ANY_STRUCT", UA_BASE_DATA_TYPE, DERIVED, 0},
    {"ANY_ELEMENTARY", UA_BASE_DATA_TYPE, DERIVED - 1, 0},
    {"ANY_MAGNITUDE", UA_NUMBER, NUMBERS | DURATION, 0},
    {"ANY_NUM", UA_NUMBER, NUMBERS, 0},
    {"ANY_REAL", UA_NUMBER, REAL, 0},
    {"ANY_INT", UA_NUMBER, SIGNED | UNSIGNED, 0},
    {"ANY_SIGNED", UA_INTEGER, SIGNED, 0},
    {"ANY_UNSIGNED", UA_UINTEGER, UNSIGNED, 0},
    {"ANY_DURATION", UA_DURATION, DURATION, 0},
    {"ANY_BIT", UA_BASE_DATA_TYPE, BITS, 0},
    {"ANY_CHARS ANY_CHAR ANY_STRING", UA_STRING, TEXT | WIDE_TEXT, 0},
    {"ANY_DATE", UA_BASE_DATA_TYPE, DATE | DATE_AND_TIME | TIME_OF_DAY, 0},
};

const struct iec_elementary *iec_elementary(struct arena *arena, const char *name)
{
    const char *folded = str_upper(arena, name);
    for (size_t i = 0; *folded && i < LENGTH(elementaries); i++)
        if (str_in(folded, elementaries[i].names))
            return &elementaries[i];
    return NULL;
}

static void add_lengths(struct arena *arena, struct iec_shape *shape, const char *sizes)
{
    struct strings dimensions = str_split(arena, str_or(sizes, ""), ",[]");
    VECTOR_EACH(dimension, &dimensions) {
        struct strings bounds = str_split(arena, *dimension, ". \t");
        int64_t low = 1, high = 0;
        bool is_known = bounds.count && str_to_integer(bounds.items[bounds.count - 1], &high) &&
                        (bounds.count == 1 || str_to_integer(bounds.items[0], &low)) &&
                        low >= INT32_MIN / 2 && high < INT32_MAX / 2;
        /* Older tools give a scalar the size 0, or -1. */
        if (bounds.count > 1 || (bounds.count && (!is_known || high > 0)))
            VECTOR_PUSH(arena, &shape->lengths, is_known && high >= low ? high - low + 1 : 0);
    }
}

/* Gives the name within a Type, and adds the lengths around it to `shape`. */
static const char *read_type(struct arena *arena, const struct element *element,
                             struct iec_shape *shape)
{
    const char *type = str_or(element_text(element, "Type"), "");
    for (;;) {
        type += strspn(type, " \t\r\n");
        const char *word = arena_copy_n(arena, type, iec_word_length(type));
        const char *open = strchr(type, '['), *close = open ? strchr(open, ']') : NULL;
        if (!close || !str_equal_nocase(word, "ARRAY"))
            return str_trim(arena, arena_copy_n(arena, type, strcspn(type, "[(")));
        add_lengths(arena, shape, arena_copy_n(arena, open, (size_t)(close - open)));
        type = close + strspn(close, "] \t\r\n");
        type += iec_word_length(type);
    }
}

const char *iec_type_name(struct arena *arena, const struct element *element)
{
    return read_type(arena, element, &(struct iec_shape){0});
}

static bool read_limit(struct arena *arena, const char *text, int64_t *limit)
{
    const struct iec_literal *literal = iec_literal_parse(arena, text);
    return literal && str_to_integer(literal->text, limit);
}

/* Limits that are constants are not known. */
static bool read_subrange(struct arena *arena, const char *text, struct iec_shape *shape)
{
    struct strings limits = str_split(arena, str_or(text, ""), ".");
    return limits.count == 2 && read_limit(arena, limits.items[0], &shape->low) &&
           read_limit(arena, limits.items[1], &shape->high);
}

struct iec_shape iec_shape(struct arena *arena, const struct element *declaration)
{
    struct iec_shape shape = {0};
    const struct element *at = declaration;
    for (int steps = 0; at && steps < IEC_NESTING_LIMIT; steps++, at = element_ref(at, "type")) {
        if (!shape.giver && element_text(at, "InitialValue"))
            shape.giver = at;
        if (str_in(element_text(at, IEC_BODY), "StructuredType EnumeratedType")) {
            shape.type = at;
            break;
        }
        if (!shape.is_subrange)
            shape.is_subrange = read_subrange(arena, element_text(at, "Subrange"), &shape);
        add_lengths(arena, &shape, element_text(at, "ArraySize"));
        shape.elementary = iec_elementary(arena, read_type(arena, at, &shape));
    }
    return shape;
}

static bool widens(const struct iec_elementary *from, const struct iec_elementary *to)
{
    if (from->families == to->families)
        return from->bits <= to->bits;
    unsigned wider = from->families == UNSIGNED ? SIGNED | REAL
                     : from->families == SIGNED ? REAL
                                                : 0;
    return (to->families & wider) && from->bits < to->bits;
}

static bool is_generic(const struct iec_shape *shape)
{
    return shape->elementary && !shape->elementary->bits;
}

static unsigned families_of(const struct iec_shape *shape)
{
    return (shape->elementary ? shape->elementary->families : 0) |
           (shape->type || shape->lengths.count ? DERIVED : 0);
}

bool iec_is_assignable(struct arena *arena, const struct element *source,
                       const struct element *destination)
{
    struct iec_shape from = iec_shape(arena, source), to = iec_shape(arena, destination);
    if ((!from.elementary && !from.type) || (!to.elementary && !to.type))
        return true;
    if (is_generic(&from) || is_generic(&to))
        return families_of(&from) & families_of(&to);
    if (from.lengths.count != to.lengths.count)
        return false;
    return from.type || to.type ? from.type == to.type : widens(from.elementary, to.elementary);
}
