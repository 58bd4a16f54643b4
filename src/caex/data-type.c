#include "caex/data-type.h"

#include <ctype.h>

#define DIGITS "0123456789"

const struct caex_data_type caex_data_types[] = {
    {"string normalizedstring token anyuri id idref idrefs name ncname qname nmtoken nmtokens "
     "language entity entities notation anytype anysimpletype base64binary hexbinary time gday "
     "gmonth gmonthday gyear gyearmonth",
     "String", CAEX_TEXT, 0, 0},
    {"boolean bool", "Boolean", CAEX_BOOLEAN, 0, 0},
    {"double float decimal real", "Real", CAEX_REAL, 0, 0},
    {"int", "Integer", CAEX_INTEGER, INT32_MIN, INT32_MAX},
    {"integer", "Integer", CAEX_INTEGER, INT64_MIN, INT64_MAX},
    {"positiveinteger", "Integer", CAEX_INTEGER, 1, INT64_MAX},
    {"nonnegativeinteger", "Integer", CAEX_INTEGER, 0, INT64_MAX},
    {"negativeinteger", "Integer", CAEX_INTEGER, INT64_MIN, -1},
    {"nonpositiveinteger", "Integer", CAEX_INTEGER, INT64_MIN, 0},
    {"long", "Int64", CAEX_INTEGER, INT64_MIN, INT64_MAX},
    {"short", "Int16", CAEX_INTEGER, INT16_MIN, INT16_MAX},
    {"byte", "SByte", CAEX_INTEGER, INT8_MIN, INT8_MAX},
    {"unsignedlong", "UInt64", CAEX_INTEGER, 0, INT64_MAX},
    {"unsignedint", "UInt32", CAEX_INTEGER, 0, UINT32_MAX},
    {"unsignedshort", "UInt16", CAEX_INTEGER, 0, UINT16_MAX},
    {"unsignedbyte", "Byte", CAEX_INTEGER, 0, UINT8_MAX},
    {"datetime", "DateTime", CAEX_DATE_TIME, 0, 0},
    {"date", "String", CAEX_DATE, 0, 0},
    {"duration", "String", CAEX_DURATION, 0, 0},
    {0},
};

const struct caex_data_type *caex_data_type(struct arena *arena, const char *name)
{
    if (str_empty(name) || str_equal(name, "xs:string"))
        return caex_data_types;
    const char *colon = strrchr(name, ':');
    const char *lower = str_lower(arena, str_trimmed(arena, colon ? colon + 1 : name));
    for (const struct caex_data_type *type = caex_data_types; type->names; type++)
        if (str_in(lower, type->names))
            return type;
    return NULL;
}

/* What follows `pattern` in `text`, or NULL. A digit of the pattern takes any digit up to it. */
static const char *after(const char *text, const char *pattern)
{
    for (; text && *pattern; text++, pattern++)
        if (isdigit((unsigned char)*pattern) ? *text < '0' || *text > *pattern : *text != *pattern)
            return NULL;
    return text;
}

static bool is_moment(const char *text, bool has_time)
{
    const char *rest = after(text, has_time ? "9999-19-39T29:59:59" : "9999-19-39");
    if (!rest || strncmp(text + 5, "01", 2) < 0 || strncmp(text + 5, "12", 2) > 0 ||
        strncmp(text + 8, "01", 2) < 0 || strncmp(text + 8, "31", 2) > 0)
        return false;
    if (has_time && *rest == '.')
        rest += 1 + strspn(rest + 1, DIGITS);
    if (*rest == '+' || *rest == '-')
        return str_equal(after(rest + 1, "19:59"), "");
    return !*rest || str_equal(rest, "Z");
}

static bool is_duration(const char *text)
{
    text += *text == '-';
    return *text == 'P' && strpbrk(text, DIGITS) && !text[1 + strspn(text + 1, DIGITS ".TYMDHS")] &&
           !strchr(DIGITS ".T", text[strlen(text) - 1]);
}

static bool is_integer(const struct caex_data_type *type, const char *text)
{
    int64_t number;
    if (str_to_integer(text, &number))
        return number >= type->least && number <= type->most;
    /* Beyond 63 bits. */
    const char *digits = text + (*text == '-');
    if (!*digits || digits[strspn(digits, DIGITS)] || str_equal(type->primitive, "Int64"))
        return false;
    if (str_equal(type->primitive, "UInt64"))
        return text == digits && (strlen(text) < 20 || (strlen(text) == 20 &&
                                                        strcmp(text, "18446744073709551615") <= 0));
    return text == digits ? type->most == INT64_MAX : type->least == INT64_MIN;
}

const char *caex_typed_value(struct arena *arena, const struct caex_data_type *type,
                             const char *text)
{
    if (type->syntax == CAEX_TEXT)
        return text;
    text = str_trimmed(arena, text);
    text += *text == '+' && (isdigit((unsigned char)text[1]) || text[1] == '.');
    double real;
    switch (type->syntax) {
    case CAEX_BOOLEAN:
        if (str_equal_nocase(text, "true") || str_equal(text, "1"))
            return "true";
        return str_equal_nocase(text, "false") || str_equal(text, "0") ? "false" : NULL;
    case CAEX_INTEGER:
        return is_integer(type, text) ? text : NULL;
    case CAEX_REAL:
        return str_to_real(text, &real) || str_in(text, "INF -INF NaN") ? text : NULL;
    case CAEX_DURATION:
        return is_duration(text) ? text : NULL;
    default:
        return is_moment(text, type->syntax == CAEX_DATE_TIME) ? text : NULL;
    }
}
