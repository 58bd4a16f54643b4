#include "iec61499/literal.h"

#include "base/buffer.h"
#include "base/utf8.h"
#include "iec61499/iec.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>

#define DIGITS "0123456789"
#define SPACE " \t\r\n"

struct parser {
    struct arena *arena;
    const char *at;
};

size_t iec_word_length(const char *text)
{
    size_t length = 0;
    while (isalnum((unsigned char)text[length]) || text[length] == '_' || (text[length] & 0x80))
        length++;
    return length;
}

static bool accept(struct parser *parser, const char *token)
{
    parser->at += strspn(parser->at, SPACE);
    if (!str_starts(parser->at, token))
        return false;
    parser->at += strlen(token);
    return true;
}

static const char *take(struct parser *parser, size_t length)
{
    parser->at += length;
    return arena_copy_n(parser->arena, parser->at - length, length);
}

/* `a::b::c`; "" if no name starts here. */
static const char *take_name(struct parser *parser)
{
    parser->at += strspn(parser->at, SPACE);
    size_t length = isdigit((unsigned char)*parser->at) ? 0 : iec_word_length(parser->at);
    while (length && str_starts(parser->at + length, "::"))
        length += 2 + iec_word_length(parser->at + length + 2);
    return take(parser, length);
}

/* Up to the next separator, in capitals and without underscores. */
static const char *take_figures(struct parser *parser)
{
    struct buffer figures = {.arena = parser->arena};
    for (const char *at = take(parser, strcspn(parser->at, SPACE ",()[]")); *at; at++)
        if (*at != '_')
            buffer_add_char(&figures, *at);
    return str_upper(parser->arena, buffer_text(&figures));
}

static const char *read_string(struct parser *parser)
{
    static const char escapes[] = "LNPRT$'\"", meanings[] = "\n\n\f\r\t$'\"";
    struct buffer text = {.arena = parser->arena};
    char quote = *parser->at++;
    size_t width = quote == '"' ? 4 : 2;
    while (*parser->at && *parser->at != quote) {
        char byte = *parser->at++;
        const char *escape =
            *parser->at ? strchr(escapes, toupper((unsigned char)*parser->at)) : NULL;
        if (byte == '$' && escape) {
            buffer_add_char(&text, meanings[escape - escapes]);
            parser->at++;
        } else if (byte == '$' && strspn(parser->at, DIGITS "abcdefABCDEF") >= width) {
            uint32_t code = (uint32_t)strtoul(take(parser, width), NULL, 16);
            if (!code)
                return NULL;
            buffer_add_utf8(&text, code);
        } else {
            buffer_add_char(&text, byte);
        }
    }
    if (!*parser->at)
        return NULL;
    parser->at++;
    return utf8_is_xml_text(buffer_text(&text)) ? buffer_text(&text) : NULL;
}

static const char *read_number(struct arena *arena, const char *text)
{
    const char *sign = *text == '-' ? "-" : "";
    text += *text == '-' || *text == '+';
    int base = str_starts(text, "16#")  ? 16
               : str_starts(text, "8#") ? 8
               : str_starts(text, "2#") ? 2
                                        : 10;
    const char *digits = base == 10 ? text : strchr(text, '#') + 1;
    if (!isxdigit((unsigned char)*digits))
        return NULL;
    char *end;
    errno = 0;
    uint64_t whole = strtoull(digits, &end, base);
    if (!*end && !errno)
        return arena_printf(arena, "%s%" PRIu64, whole ? sign : "", whole);
    double real;
    return str_to_real(text, &real) ? arena_printf(arena, "%s%s", sign, str_from_real(arena, real))
                                    : NULL;
}

static const char *read_duration(struct arena *arena, const char *text)
{
    static const struct {
        const char *name;
        double nanoseconds;
    } units[] = {{"MS", 1e6},   {"US", 1e3}, {"NS", 1}, {"D", 864e11},
                 {"H", 3600e9}, {"M", 60e9}, {"S", 1e9}};
    double total = 0, sign = *text == '-' ? -1 : 1, count;
    text += *text == '-' || *text == '+';
    do {
        size_t length = strspn(text, DIGITS "."), unit = 0;
        while (unit < LENGTH(units) && !str_starts(text + length, units[unit].name))
            unit++;
        if (unit == LENGTH(units) || !str_to_real(arena_copy_n(arena, text, length), &count))
            return NULL;
        total += count * units[unit].nanoseconds;
        text += length + strlen(units[unit].name);
    } while (*text);
    return str_from_real(arena, sign * total / 1e6);
}

static const char *read_time_of_day(struct arena *arena, const char *text)
{
    struct strings parts = str_split(arena, text, ":");
    if (parts.count < 2 || parts.count > 3)
        return NULL;
    double count;
    for (size_t i = 0; i < parts.count; i++)
        if (!str_to_real(parts.items[i], &count) || count < 0 || count >= (i ? 60 : 24))
            return NULL;
    return read_duration(arena, arena_printf(arena, "%sH%sM%sS", parts.items[0], parts.items[1],
                                             parts.count == 3 ? parts.items[2] : "0"));
}

/* IEC dates have no zone; they are taken as UTC. */
static const char *read_date(struct arena *arena, const char *text)
{
    static const char *const leads[] = {"", "-", "-", "T", ":", ":"};
    struct strings parts = str_split(arena, text, "-:");
    struct buffer date = {.arena = arena};
    if (parts.count < 3 || parts.count > LENGTH(leads))
        return NULL;
    for (size_t i = 0; i < LENGTH(leads); i++) {
        const char *part = i < parts.count ? parts.items[i] : "0";
        buffer_printf(&date, "%s%s%s", leads[i], strspn(part, DIGITS) == 1 ? "0" : "", part);
    }
    buffer_add_char(&date, 'Z');
    return buffer_text(&date);
}

static bool read_scalar(struct parser *parser, struct iec_literal *literal, int depth)
{
    static const struct {
        const char *prefixes, *type;
        enum iec_literal_kind kind;
        const char *(*read)(struct arena *arena, const char *text);
    } times[] = {
        {"T TIME LT LTIME", "TIME", IEC_LITERAL_DURATION, read_duration},
        {"TOD TIME_OF_DAY LTOD LTIME_OF_DAY", "TOD", IEC_LITERAL_DURATION, read_time_of_day},
        {"D DATE LD LDATE DT DATE_AND_TIME LDT LDATE_AND_TIME", "DT", IEC_LITERAL_DATE, read_date},
    };
    const char *name = take_name(parser);
    if (*name && accept(parser, "#")) {
        for (size_t i = 0; i < LENGTH(times); i++) {
            if (!str_in(str_upper(parser->arena, name), times[i].prefixes))
                continue;
            *literal = (struct iec_literal){.kind = times[i].kind, .type = times[i].type};
            return (literal->text = times[i].read(parser->arena, take_figures(parser))) != NULL;
        }
        literal->type = name;
        /* Older versions of 4diac put no quotes after these, and the text runs to the end. */
        if (!depth && str_in(name, "STRING WSTRING") && *parser->at != '\'' && *parser->at != '"') {
            literal->kind = IEC_LITERAL_STRING;
            literal->text = take(parser, strlen(parser->at));
            return true;
        }
        name = take_name(parser);
    }
    if (str_equal_nocase(name, "true") || str_equal_nocase(name, "false")) {
        literal->kind = IEC_LITERAL_BOOLEAN;
        literal->text = str_equal_nocase(name, "true") ? "true" : "false";
    } else if (*name) {
        literal->kind = IEC_LITERAL_NAME;
        literal->text = name;
    } else if (*parser->at == '\'' || *parser->at == '"') {
        literal->kind = IEC_LITERAL_STRING;
        literal->text = read_string(parser);
    } else {
        literal->kind = IEC_LITERAL_NUMBER;
        literal->text = read_number(parser->arena, take_figures(parser));
    }
    return literal->text != NULL;
}

static struct iec_literal *read_literal(struct parser *parser, int depth);

/* An array's item, which may be `COUNT(ITEM)` or `COUNT()`. */
static struct iec_literal *read_item(struct parser *parser, int depth)
{
    int64_t repeat = 1;
    struct iec_literal *item = read_literal(parser, depth);
    if (item && item->kind == IEC_LITERAL_NUMBER && accept(parser, "(")) {
        if (!str_to_integer(item->text, &repeat) || repeat < 1)
            return NULL;
        if (accept(parser, ")"))
            *item = (struct iec_literal){.kind = IEC_LITERAL_DEFAULT};
        else if (!(item = read_literal(parser, depth)) || !accept(parser, ")"))
            return NULL;
    }
    if (item)
        item->repeat = repeat;
    return item;
}

static struct iec_literal *read_member(struct parser *parser, int depth)
{
    const char *name = take_name(parser);
    struct iec_literal *value = accept(parser, ":=") ? read_literal(parser, depth) : NULL;
    if (value)
        value->member = name;
    return value;
}

static struct iec_literal *read_literal(struct parser *parser, int depth)
{
    struct iec_literal *literal = ARENA_NEW(parser->arena, struct iec_literal);
    bool is_array = accept(parser, "[");
    if (!is_array && !accept(parser, "("))
        return read_scalar(parser, literal, depth) ? literal : NULL;
    literal->kind = is_array ? IEC_LITERAL_ARRAY : IEC_LITERAL_STRUCTURE;
    const char *closer = is_array ? "]" : ")";
    for (struct iec_literal **last = &literal->first; !accept(parser, closer);
         last = &(*last)->next) {
        if (depth >= IEC_NESTING_LIMIT || (literal->first && !accept(parser, ",")) ||
            !(*last = is_array ? read_item(parser, depth + 1) : read_member(parser, depth + 1)))
            return NULL;
    }
    return literal;
}

const struct iec_literal *iec_literal_parse(struct arena *arena, const char *text)
{
    struct parser parser = {arena, str_or(text, "")};
    const struct iec_literal *literal = read_literal(&parser, 0);
    return parser.at[strspn(parser.at, SPACE)] ? NULL : literal;
}
