/* The operators of guards and effects, as C, OCL and Python write them. */
#include "generate/code-parser.h"

enum { LONGEST_TEXT = 8192 };
enum { UNARY = 1, PRODUCT, SUM, COMPARISON, CONJUNCTION, DISJUNCTION, CONDITION };

static const struct binary {
    const char *words, *code;
    int level;
} binaries[] = {
    {"|| or OR", "||", DISJUNCTION},
    {"&& and AND", "&&", CONJUNCTION},
    {"== =", "==", COMPARISON},
    {"!= <>", "!=", COMPARISON},
    {"<", "<", COMPARISON},
    {"<=", "<=", COMPARISON},
    {">", ">", COMPARISON},
    {">=", ">=", COMPARISON},
    {"+", "+", SUM},
    {"-", "-", SUM},
    {"*", "*", PRODUCT},
    {"/", "/", PRODUCT},
    {"% mod MOD", "%", PRODUCT},
};

static const char *bracketed(struct arena *arena, struct term term, int from_level)
{
    return term.level >= from_level ? arena_printf(arena, "(%s)", term.code) : term.code;
}

static const char *convert(struct code_parser *parser, struct term term, struct c_type type)
{
    const char *code = code_convert(parser->coder, term, type);
    if (!code)
        code_trouble(parser, "a value is not of the type %s",
                     str_trim(parser->coder->arena, type.spelling));
    return code;
}

/* The model's numbers do not wrap round at zero. */
static struct term make_signed(struct arena *arena, struct term term)
{
    if (!str_equal(term.type.spelling, "uint32_t ") && !str_equal(term.type.spelling, "uint64_t "))
        return term;
    return (struct term){arena_printf(arena, "(int64_t)%s", bracketed(arena, term, UNARY)),
                         .type = {SORT_INTEGER, "int64_t "}};
}

/* Whether it cannot be negative. */
static bool is_natural(struct term term)
{
    return term.is_constant ? term.number >= 0
                            : !term.level && str_starts(term.type.spelling, "uint");
}

/* C would work 24 * 3600 * 1000000 out in an int. The divisor is not zero. */
static struct term fold(struct code_parser *parser, char mark, int64_t left, int64_t right)
{
    int64_t result = 0;
    bool overflows;
    if (mark == '+')
        overflows = __builtin_add_overflow(left, right, &result);
    else if (mark == '-')
        overflows = __builtin_sub_overflow(left, right, &result);
    else if (mark == '*')
        overflows = __builtin_mul_overflow(left, right, &result);
    else if (!(overflows = left == INT64_MIN && right == -1))
        result = mark == '/' ? left / right : left % right;
    return overflows ? code_trouble(parser, "a whole number in it is too large")
                     : code_integer(parser->coder->arena, result);
}

static struct term compare(struct code_parser *parser, const struct binary *binary,
                           struct term left, struct term right)
{
    struct arena *arena = parser->coder->arena;
    if (left.type.sort == SORT_VALUE || left.is_embedded || right.is_embedded ||
        (!str_in(binary->code, "== !=") && left.type.sort != SORT_ENUM))
        return code_trouble(parser, "%s cannot compare such values", binary->code);
    if (!(right.code = convert(parser, right, left.type)))
        return right;
    if (left.type.sort == SORT_STRING)
        return (struct term){arena_printf(arena, "%smodel_same(%s, %s)",
                                          *binary->code == '!' ? "!" : "", left.code, right.code),
                             TYPE_BOOLEAN, .level = UNARY};
    return (struct term){arena_printf(arena, "%s %s %s", bracketed(arena, left, UNARY),
                                      binary->code, bracketed(arena, right, UNARY)),
                         TYPE_BOOLEAN, .level = COMPARISON};
}

static struct term combine(struct code_parser *parser, const struct binary *binary,
                           struct term left, struct term right)
{
    struct arena *arena = parser->coder->arena;
    struct term term = {.type = TYPE_BOOLEAN, .level = binary->level};
    if (binary->level >= CONJUNCTION) {
        left.code = convert(parser, left, TYPE_BOOLEAN);
        right.code = convert(parser, right, TYPE_BOOLEAN);
        parser->has_branches = true;
    }
    if (!left.code || !right.code)
        return (struct term){0};
    if (binary->level < CONJUNCTION) {
        if (!code_is_number(left) || !code_is_number(right))
            return binary->level == COMPARISON
                       ? compare(parser, binary, left, right)
                       : code_trouble(parser, "%s needs numbers", binary->code);
        if (binary->level < COMPARISON || !is_natural(left) || !is_natural(right)) {
            left = make_signed(arena, left);
            right = make_signed(arena, right);
        }
    }
    if (str_in(binary->code, "/ %") && right.is_constant && !right.number)
        return code_trouble(parser, "it divides by zero");
    if (binary->level < COMPARISON) {
        if (left.is_constant && right.is_constant)
            return fold(parser, *binary->code, left.number, right.number);
        bool is_wider =
            right.type.sort == SORT_REAL ||
            (left.type.sort == SORT_INTEGER && !str_equal(right.type.spelling, "int32_t "));
        term.type = is_wider ? right.type : left.type;
    }
    if (*binary->code == '%' && term.type.sort == SORT_REAL)
        return code_trouble(parser, "%% needs whole numbers");
    int loosest = binary->level < CONJUNCTION ? binary->level : CONJUNCTION;
    term.code =
        arena_printf(arena, "%s %s %s",
                     left.level == binary->level ? left.code : bracketed(arena, left, loosest),
                     binary->code, bracketed(arena, right, loosest));
    return term;
}

static struct term negate(struct code_parser *parser, struct term term)
{
    struct arena *arena = parser->coder->arena;
    if (!term.code || !code_is_number(term))
        return code_trouble(parser, "- needs a number");
    if (term.is_constant)
        return fold(parser, '-', 0, term.number);
    if (str_equal(term.code, "9223372036854775808u"))
        return code_integer(arena, INT64_MIN);
    term = make_signed(arena, term);
    return (struct term){arena_printf(arena, "-%s", bracketed(arena, term, UNARY)), term.type,
                         .level = UNARY};
}

static struct term parse_level(struct code_parser *parser, int level);

static struct term parse_unary(struct code_parser *parser)
{
    struct arena *arena = parser->coder->arena;
    if (code_accept(parser, "-"))
        return negate(parser, parse_level(parser, UNARY));
    /* The word denies a whole comparison, the mark only what follows it. */
    int reach = parser->kind == CODE_NAME ? COMPARISON : UNARY;
    if (!code_accept(parser, "! not NOT"))
        return code_operand(parser);
    struct term term = parse_level(parser, reach);
    if (!(term.code = convert(parser, term, TYPE_BOOLEAN)))
        return term;
    return (struct term){arena_printf(arena, "!%s", bracketed(arena, term, PRODUCT)), TYPE_BOOLEAN,
                         .level = UNARY};
}

static struct term parse_level(struct code_parser *parser, int level)
{
    if (parser->depth > CODE_DEPTH_LIMIT)
        return code_trouble(parser, "it nests too deep");
    parser->depth++;
    struct term left = parse_unary(parser);
    for (size_t i = 0; i < LENGTH(binaries); i++) {
        if (binaries[i].level > level || !code_accept(parser, binaries[i].words))
            continue;
        const struct element *outer = parser->enumeration;
        parser->enumeration = left.type.classifier;
        left = combine(parser, &binaries[i], left, parse_level(parser, binaries[i].level - 1));
        parser->enumeration = outer;
        i = (size_t)-1;
    }
    parser->depth--;
    return left;
}

/* Also `c ? a : b` and `a if c else b`. */
struct term code_parse(struct code_parser *parser)
{
    struct term first = parse_level(parser, DISJUNCTION);
    bool is_c = code_accept(parser, "?");
    if (!is_c && (parser->starts_line || !code_accept(parser, "if")))
        return first;
    struct term second = parse_level(parser, DISJUNCTION), yes = is_c ? second : first;
    if (!code_accept(parser, is_c ? ":" : "else"))
        return code_unexpected(parser);
    parser->has_branches = true;
    parser->depth++;
    struct term no = code_parse(parser), test = is_c ? first : second;
    parser->depth--;
    struct c_type type = no.type.sort == SORT_REAL ? no.type : yes.type;
    if (type.sort == SORT_INTEGER && !str_equal(yes.type.spelling, no.type.spelling))
        type.spelling = "int64_t ";
    if (!yes.code || !no.code || !(test.code = convert(parser, test, TYPE_BOOLEAN)) ||
        !(yes.code = convert(parser, yes, type)) || !(no.code = convert(parser, no, type)))
        return (struct term){0};
    struct arena *arena = parser->coder->arena;
    return (struct term){
        arena_printf(arena, "%s ? %s : %s", bracketed(arena, test, CONDITION), yes.code, no.code),
        type, .level = CONDITION};
}

const char *code_parse_as(struct code_parser *parser, struct c_type type)
{
    const struct element *outer = parser->enumeration;
    parser->enumeration = type.classifier;
    struct term term = code_parse(parser);
    parser->enumeration = outer;
    return convert(parser, term, type);
}

struct code_parser code_start(struct setting *setting, const char *text)
{
    struct code_parser parser = {setting, setting->coder, .rest = text};
    setting->trouble = NULL;
    code_advance(&parser);
    if (parser.kind == CODE_END)
        code_trouble(&parser, "the model gives it no text");
    if (strlen(text) > LONGEST_TEXT)
        code_trouble(&parser, "it is too long");
    return parser;
}

const char *code_expression(struct setting *setting, const char *text, struct c_type type)
{
    struct term literal = code_literal(setting->coder, type.classifier, text);
    if (literal.code)
        return literal.code;
    struct code_parser parser = code_start(setting, text);
    bool has_brackets = code_accept(&parser, "[");
    const char *code = code_parse_as(&parser, type);
    code_accept(&parser, has_brackets ? "]" : ";");
    if (parser.kind != CODE_END)
        code_unexpected(&parser);
    return setting->trouble ? NULL : code;
}
