#include "generate/code-parser.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#define DIGITS "0123456789"

struct term code_trouble(struct code_parser *parser, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (!parser->setting->trouble)
        parser->setting->trouble = arena_vprintf(parser->coder->arena, format, arguments);
    va_end(arguments);
    parser->kind = CODE_END;
    parser->rest = parser->token = "";
    return (struct term){0};
}

struct term code_unexpected(struct code_parser *parser)
{
    return parser->kind == CODE_END ? code_trouble(parser, "it ends too early")
                                    : code_trouble(parser, "\"%s\" is out of place", parser->token);
}

static bool is_letter(char c)
{
    return c == '_' || (c & 0x80) || ((c | ' ') >= 'a' && (c | ' ') <= 'z');
}

static size_t word_length(const char *text, bool is_number)
{
    size_t length = 0;
    for (char c; (c = text[length]); length++) {
        bool is_sign = length && strchr("+-", c) && strchr("eE", text[length - 1]);
        if (!is_letter(c) && !strchr(DIGITS, c) && !(is_number && (c == '.' || is_sign)))
            break;
    }
    return length;
}

static void read_string(struct code_parser *parser)
{
    struct buffer text = {.arena = parser->coder->arena};
    const char *at = parser->rest + 1;
    for (; *at && *at != *parser->rest; at++) {
        bool is_escape = *at == '\\' && at[1] && strchr("\\\"'nt", at[1]);
        at += is_escape;
        if (is_escape && strchr("nt", *at))
            buffer_add(&text, *at == 'n' ? "\n" : "\t");
        else
            buffer_add_char(&text, *at);
    }
    parser->kind = CODE_STRING;
    parser->token = buffer_text(&text);
    parser->rest = at + (*at != 0);
    if (!*at)
        code_trouble(parser, "a quote is not closed");
}

void code_advance(struct code_parser *parser)
{
    const char *at = parser->rest;
    parser->starts_line = false;
    while (*at && (strchr(" \t\r\n", *at) || str_starts(at, "//"))) {
        parser->starts_line |= *at == '\n';
        at += *at == '/' ? strcspn(at, "\n") : 1;
    }
    parser->rest = at;
    if (*at == '"' || *at == '\'') {
        read_string(parser);
        return;
    }
    size_t length = 0;
    parser->kind = !*at                  ? CODE_END
                   : strchr(DIGITS, *at) ? CODE_NUMBER
                   : is_letter(*at)      ? CODE_NAME
                                         : CODE_MARK;
    if (parser->kind == CODE_MARK)
        length =
            1 + str_in((char[]){at[0], at[1], 0}, "== != <> <= >= && || := += -= *= ++ -- :: ->");
    else
        length = word_length(at, parser->kind == CODE_NUMBER);
    parser->token = arena_copy_n(parser->coder->arena, at, length);
    parser->rest = at + length;
}

bool code_accept(struct code_parser *parser, const char *words)
{
    if ((parser->kind != CODE_NAME && parser->kind != CODE_MARK) || !str_in(parser->token, words))
        return false;
    code_advance(parser);
    return true;
}

struct term code_integer(struct arena *arena, int64_t number)
{
    bool is_small = number > INT32_MIN && number <= INT32_MAX;
    return (struct term){number == INT64_MIN ? "INT64_MIN"
                                             : arena_printf(arena, "%" PRId64, number),
                         .type = {SORT_INTEGER, is_small ? "int32_t " : "int64_t "},
                         .is_constant = true, .number = number};
}

static struct term read_number(struct code_parser *parser)
{
    struct arena *arena = parser->coder->arena;
    const char *token = parser->token;
    int64_t integer;
    double real;
    code_advance(parser);
    if (str_to_integer(token, &integer))
        return code_integer(arena, integer);
    char *end;
    errno = 0;
    unsigned long long large = strtoull(token, &end, 10);
    if (!*end && !errno)
        return (struct term){arena_printf(arena, "%lluu", large),
                             .type = {SORT_INTEGER, "uint64_t "}};
    if (!str_to_real(token, &real) || !isfinite(real))
        return code_trouble(parser, "\"%s\" is no number", token);
    const char *code = str_from_real(arena, real);
    return (struct term){strpbrk(code, ".eE") ? code : arena_printf(arena, "%s.0", code),
                         .type = TYPE_REAL};
}

struct term code_literal(struct coder *coder, const struct element *enumeration, const char *name)
{
    EACH_CHILD_IN(literal, enumeration, "ownedLiteral") {
        if (!str_equal(literal->name, name))
            continue;
        struct c_type type = code_type(coder, enumeration);
        return (struct term){map_get_id(&coder->constants, literal->id), .type = type};
    }
    return (struct term){0};
}

static struct term read_call(struct code_parser *parser, struct term object,
                             const struct element *callee)
{
    struct coder *coder = parser->coder;
    struct function *function = code_function(coder, callee);
    VECTOR_PUSH(coder->arena, &parser->calls, function);
    const char *self = code_convert(coder, object, code_self(coder, function->context).type);
    if (!self)
        return code_trouble(parser, "%s cannot be called on that", callee->name);
    struct buffer call = {.arena = coder->arena};
    buffer_printf(&call, "%s(%s", function->name, self);
    bool has_brackets = code_accept(parser, "(");
    VECTOR_EACH(argument, &function->arguments) {
        if (!has_brackets || (argument != function->arguments.items && !code_accept(parser, ",")))
            return code_trouble(parser, "%s needs more arguments", callee->name);
        struct term out = argument->comes_out ? code_operand(parser) : (struct term){0};
        if (argument->comes_out &&
            (!out.is_variable || (out.is_embedded && out.type.sort == SORT_OBJECT) ||
             !str_equal(out.type.spelling, argument->type.spelling)))
            return code_trouble(parser, "%s needs a variable of its type", argument->name);
        const char *code = out.code ? out.code : code_parse_as(parser, argument->type);
        buffer_printf(&call, ", %s%s", out.code ? "&" : "", str_or(code, ""));
    }
    if (has_brackets && !code_accept(parser, ")"))
        return code_unexpected(parser);
    buffer_add_char(&call, ')');
    return (struct term){buffer_text(&call), .type = function->result.type};
}

static bool is_member(const struct element *element)
{
    return uml_is(element, "Feature") || uml_is(element, "Activity");
}

/* The operation or activity of this name, own or inherited; or NULL. */
static const struct element *find_callee(struct coder *coder, const struct element *classifier,
                                         const char *name)
{
    if (!classifier)
        return NULL;
    struct map *by_name = map_get_id(&coder->callees, classifier->id);
    if (!by_name) {
        by_name = ARENA_NEW(coder->arena, struct map);
        map_put_id(coder->arena, &coder->callees, classifier->id, by_name);
        struct elements members = uml_members(coder->arena, classifier, "NamedElement");
        VECTOR_EACH(member, &members)
            if (is_member(*member) && !uml_is(*member, "Property") && (*member)->name &&
                !map_get(by_name, (*member)->name))
                map_put(coder->arena, by_name, (*member)->name, *member);
    }
    return map_get(by_name, name);
}

static struct term read_member(struct code_parser *parser, struct term object, const char *name)
{
    struct coder *coder = parser->coder;
    struct term field = code_member(coder, object, name);
    if (field.code && field.type.sort == SORT_NONE)
        return code_trouble(parser, "%s has many values", name);
    if (field.code && (parser->kind != CODE_MARK || *parser->token != '('))
        return field;
    const struct element *callee = find_callee(coder, object.type.classifier, name);
    if (callee)
        return read_call(parser, object, callee);
    struct suggestion suggestion = {.word = name};
    struct elements members = uml_members(coder->arena, object.type.classifier, "NamedElement");
    VECTOR_EACH(member, &members)
        if (is_member(*member))
            suggestion_offer(&suggestion, (*member)->name);
    if (suggestion.best)
        return code_trouble(parser, "there is no %s (did you mean %s?)", name, suggestion.best);
    return code_trouble(parser, "there is no value or operation %s", name);
}

static struct term read_built_in(struct code_parser *parser, const char *name)
{
    const char *first = code_parse_as(parser, TYPE_REAL), *second = NULL;
    if (!str_equal(name, "abs") &&
        (!code_accept(parser, ",") || !(second = code_parse_as(parser, TYPE_REAL))))
        return code_unexpected(parser);
    if (!first || !code_accept(parser, ")"))
        return code_unexpected(parser);
    return (struct term){arena_printf(parser->coder->arena, "model_%s(%s%s%s)", name, first,
                                      second ? ", " : "", str_or(second, "")),
                         .type = TYPE_REAL};
}

/* `action.pin` and `Enumeration::literal`, which are one name each. */
static struct term read_pair(struct code_parser *parser, const char *first)
{
    struct arena *arena = parser->coder->arena;
    struct code_parser before = *parser;
    if (!code_accept(parser, ". ::"))
        return (struct term){0};
    const struct term *pin =
        map_get(&parser->setting->names, arena_printf(arena, "%s.%s", first, parser->token));
    struct term term = pin ? *pin : (struct term){0};
    if (!pin && parser->enumeration && str_equal(parser->enumeration->name, first))
        term = code_literal(parser->coder, parser->enumeration, parser->token);
    if (term.code)
        code_advance(parser);
    else
        *parser = before;
    return term;
}

static struct term read_name(struct code_parser *parser)
{
    struct setting *setting = parser->setting;
    const char *name = parser->token;
    code_advance(parser);
    struct term self = code_self(parser->coder, setting->context), term = read_pair(parser, name);
    const struct term *local = map_get(&setting->own_names, name);
    if (term.code)
        return term;
    if (local || (local = map_get(&setting->names, name)))
        return *local;
    if (str_equal_nocase(name, "true") || str_equal_nocase(name, "false"))
        return (struct term){strchr("tT", *name) ? "true" : "false", .type = TYPE_BOOLEAN};
    if (str_in(name, "null NULL None"))
        return (struct term){"NULL", .type = TYPE_OPAQUE};
    if (self.code && str_in(name, "self this"))
        return self;
    if (str_in(name, "min max abs") && code_accept(parser, "("))
        return read_built_in(parser, name);
    term = code_literal(parser->coder, parser->enumeration, name);
    return term.code ? term : read_member(parser, self, name);
}

struct term code_operand(struct code_parser *parser)
{
    struct term term;
    if (parser->kind == CODE_NUMBER)
        return read_number(parser);
    if (parser->kind == CODE_STRING) {
        term = (struct term){c_string(parser->coder->arena, parser->token), .type = TYPE_STRING};
        code_advance(parser);
        return term;
    }
    if (code_accept(parser, "(")) {
        term = code_parse(parser);
        return code_accept(parser, ")") ? term : code_unexpected(parser);
    }
    term = parser->kind == CODE_NAME ? read_name(parser) : code_unexpected(parser);
    while (code_accept(parser, ". ->")) {
        const char *name = parser->token;
        if (parser->kind != CODE_NAME)
            return code_unexpected(parser);
        code_advance(parser);
        term = read_member(parser, term, name);
    }
    return term;
}
