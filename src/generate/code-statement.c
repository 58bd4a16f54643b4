/* The statements of effects and actions. */
#include "generate/code-parser.h"

static const char *parse_simple(struct code_parser *parser)
{
    struct arena *arena = parser->coder->arena;
    struct term left = code_operand(parser);
    const char *mark = parser->token;
    if (!left.code)
        return NULL;
    if (!code_accept(parser, "= := += -= *= ++ --")) {
        bool is_call = !left.is_variable && !left.level && str_ends(left.code, ")");
        return is_call ? left.code
                       : code_trouble(parser, "it neither sets nor calls anything").code;
    }
    bool is_plain = str_in(mark, "= :=");
    if (!left.is_variable || (left.is_embedded && left.type.sort == SORT_OBJECT) ||
        (!is_plain && !code_is_number(left)))
        return code_trouble(parser, "what stands before %s cannot be set so", mark).code;
    if (str_in(mark, "++ --"))
        return arena_printf(arena, "%s%s", left.code, mark);
    const char *value = code_parse_as(parser, is_plain ? left.type : TYPE_REAL);
    return value ? arena_printf(arena, "%s %s %s", left.code, is_plain ? "=" : mark, value) : NULL;
}

static void parse_statement(struct code_parser *parser, struct buffer *out, int depth)
{
    struct arena *arena = parser->coder->arena;
    if (++parser->depth > CODE_DEPTH_LIMIT) {
        code_trouble(parser, "it nests too deep");
    } else if (code_accept(parser, "{")) {
        while (!parser->setting->trouble && !code_accept(parser, "}"))
            parse_statement(parser, out, depth);
    } else if (code_accept(parser, "if")) {
        parser->has_branches = true;
        const char *test = code_accept(parser, "(") ? code_parse_as(parser, TYPE_BOOLEAN) : NULL;
        if (!test || !code_accept(parser, ")"))
            code_unexpected(parser);
        code_indent(out, depth, arena_printf(arena, "if (%s) {", str_or(test, "")));
        parse_statement(parser, out, depth + 1);
        if (code_accept(parser, "else")) {
            code_indent(out, depth, "} else {");
            parse_statement(parser, out, depth + 1);
        }
        code_indent(out, depth, "}");
    } else if (!code_accept(parser, ";")) {
        code_indent(out, depth, arena_printf(arena, "%s;", str_or(parse_simple(parser), "")));
        if (!code_accept(parser, "; ,") && !parser->starts_line && parser->kind != CODE_END &&
            !str_in(parser->token, "} else"))
            code_unexpected(parser);
    }
    parser->depth--;
}

const char *code_statements(struct setting *setting, const char *text)
{
    struct code_parser parser = code_start(setting, text);
    struct buffer out = {.arena = setting->coder->arena};
    while (parser.kind != CODE_END)
        parse_statement(&parser, &out, 0);
    if (setting->trouble)
        return NULL;
    if (setting->step && !parser.has_branches)
        setting->step->calls = parser.calls;
    return buffer_text(&out);
}
