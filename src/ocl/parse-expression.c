/* Expressions, by recursive descent with the precedence of OCL 2.4, 7.5.7. */
#include "base/buffer.h"
#include "model/name.h"
#include "ocl/parser.h"

/* The loosest first. All associate to the left. */
static const struct level {
    const char *operators;
    enum ocl_form form;
} levels[] = {
    {"implies", OCL_FORM_LOGIC}, {"xor", OCL_FORM_LOGIC},
    {"or", OCL_FORM_LOGIC},      {"and", OCL_FORM_LOGIC},
    {"= <>", OCL_FORM_OPERATOR}, {"< > <= >=", OCL_FORM_OPERATOR},
    {"+ -", OCL_FORM_OPERATOR},  {"* / div mod", OCL_FORM_OPERATOR},
};

static const char iterators[] =
    "select reject collect collectNested forAll exists any one isUnique sortedBy closure";

static int height_over(int height, const struct ocl_node *part)
{
    return part && part->height >= height ? part->height + 1 : height;
}

/* Chains such as a + b + c grow deep without recursion here, but are evaluated with it. */
static struct ocl_node *finish(struct ocl_parser *parser, struct ocl_node *node)
{
    node->height = height_over(height_over(0, node->source), node->body);
    VECTOR_EACH(operand, &node->operands)
        node->height = height_over(node->height, *operand);
    return ocl_parser_allows(parser, node->height) ? node : NULL;
}

static bool add_operand(struct ocl_parser *parser, struct ocl_node *node, struct ocl_node *operand)
{
    if (operand)
        VECTOR_PUSH(parser->arena, &node->operands, operand);
    return operand != NULL;
}

static struct ocl_node *parse_item(struct ocl_parser *parser)
{
    struct ocl_node *first = ocl_parser_expression(parser);
    if (!first || !ocl_token_is(parser->next, ".."))
        return first;
    struct ocl_node *range = ocl_parser_node(parser, OCL_FORM_RANGE);
    parser->next++;
    range->source = first;
    range->body = ocl_parser_expression(parser);
    return range->body ? finish(parser, range) : NULL;
}

/* After the opening bracket. */
static struct ocl_node *parse_list(struct ocl_parser *parser, struct ocl_node *node,
                                   struct ocl_node *(*parse)(struct ocl_parser *),
                                   const char *closer)
{
    if (ocl_parser_accept(parser, closer))
        return finish(parser, node);
    do {
        if (!add_operand(parser, node, parse(parser)))
            return NULL;
    } while (ocl_parser_accept(parser, ","));
    return ocl_parser_expect(parser, closer) ? finish(parser, node) : NULL;
}

static struct ocl_node *parse_composite(struct ocl_parser *parser)
{
    bool is_tuple = ocl_token_is(parser->next, "Tuple");
    struct ocl_node *node =
        ocl_parser_node(parser, is_tuple ? OCL_FORM_TUPLE : OCL_FORM_COLLECTION);
    if (ocl_token_is(parser->next + 1, "{"))
        parser->next++;
    else if (!(node->type = ocl_parser_type(parser)))
        return NULL;
    if (!ocl_parser_accept(parser, "{"))
        return node->type;
    if (!is_tuple)
        return parse_list(parser, node, parse_item, "}");
    return ocl_parser_variables(parser, &node->operands, true, "}") ? finish(parser, node) : NULL;
}

static struct ocl_node *parse_if(struct ocl_parser *parser, struct ocl_node *node)
{
    node->form = OCL_FORM_IF;
    node->source = ocl_parser_expression(parser);
    bool is_whole = node->source && ocl_parser_expect(parser, "then") &&
                    add_operand(parser, node, ocl_parser_expression(parser)) &&
                    ocl_parser_expect(parser, "else") &&
                    add_operand(parser, node, ocl_parser_expression(parser)) &&
                    ocl_parser_expect(parser, "endif");
    return is_whole ? finish(parser, node) : NULL;
}

static struct ocl_node *parse_let(struct ocl_parser *parser)
{
    struct ocl_nodes variables = {0};
    if (!ocl_parser_variables(parser, &variables, true, "in"))
        return NULL;
    struct ocl_node *body = ocl_parser_expression(parser);
    while (body && variables.count) {
        struct ocl_node *let = ocl_parser_node(parser, OCL_FORM_LET);
        add_operand(parser, let, variables.items[--variables.count]);
        let->position = let->operands.items[0]->position;
        let->body = body;
        body = finish(parser, let);
    }
    return body;
}

static struct ocl_node *parse_constant(struct ocl_parser *parser, struct ocl_node *node)
{
    static const struct {
        const char *word;
        struct ocl_value value;
    } words[] = {
        {"true", {OCL_BOOLEAN, .boolean = true}},
        {"false", {OCL_BOOLEAN, .boolean = false}},
        {"null", {.kind = OCL_NULL}},
        {"invalid", {.kind = OCL_INVALID}},
        {"*", {.kind = OCL_UNLIMITED}},
    };
    for (size_t i = 0; i < LENGTH(words); i++) {
        node->value = words[i].value;
        if (ocl_parser_accept(parser, words[i].word))
            return node;
    }
    bool is_number = parser->next->kind == OCL_TOKEN_NUMBER;
    node->value = is_number ? ocl_number_from(node->name, false) : ocl_string(node->name);
    if (is_number ? !ocl_is_number(node->value) : parser->next->kind != OCL_TOKEN_STRING) {
        ocl_parser_fail(parser, is_number ? "a smaller number" : "an expression");
        return NULL;
    }
    if (is_number) {
        parser->next++;
        return node;
    }
    /* Strings that follow each other are one. */
    struct buffer text = {.arena = parser->arena};
    while (parser->next->kind == OCL_TOKEN_STRING)
        buffer_add(&text, parser->next++->text);
    node->value.text = buffer_text(&text);
    return node;
}

/* `@pre` only means something in a postcondition, and those are never evaluated. */
static bool skip_pre(struct ocl_parser *parser)
{
    return !ocl_parser_accept(parser, "@") || ocl_parser_expect(parser, "pre");
}

static struct ocl_node *parse_primary(struct ocl_parser *parser)
{
    if (ocl_parser_at_composite(parser))
        return parse_composite(parser);
    if (parser->next->kind == OCL_TOKEN_NAME) {
        struct ocl_node *name = ocl_parser_path(parser);
        if (!name || !skip_pre(parser))
            return NULL;
        if (!ocl_parser_accept(parser, "("))
            return name;
        name->form = OCL_FORM_CALL;
        return parse_list(parser, name, ocl_parser_expression, ")");
    }
    if (ocl_parser_accept(parser, "(")) {
        struct ocl_node *inner = ocl_parser_expression(parser);
        return inner && ocl_parser_expect(parser, ")") ? inner : NULL;
    }
    if (ocl_parser_accept(parser, "let"))
        return parse_let(parser);
    struct ocl_node *node = ocl_parser_node(parser, OCL_FORM_CONSTANT);
    return ocl_parser_accept(parser, "if") ? parse_if(parser, node) : parse_constant(parser, node);
}

static bool at_variable(const struct ocl_parser *parser)
{
    const struct ocl_token *after = parser->next + 1;
    return parser->next->kind == OCL_TOKEN_NAME && after->kind == OCL_TOKEN_MARK &&
           str_in(after->text, "| , : ;");
}

/* After the opening bracket. An iterator that is left out gets a variable with no name. */
static struct ocl_node *parse_loop(struct ocl_parser *parser, struct ocl_node *node)
{
    bool is_iterate = str_equal(node->name, "iterate");
    node->form = is_iterate ? OCL_FORM_ITERATE : OCL_FORM_ITERATOR;
    const struct ocl_token *start = parser->next;
    if (is_iterate) {
        if (!add_operand(parser, node, ocl_parser_variable(parser, false)))
            return NULL;
        if (!ocl_parser_accept(parser, ";")) {
            parser->next = start;
            node->operands.items[0]->name = NULL;
            node->operands.items[0]->type = NULL;
        }
        if (!add_operand(parser, node, ocl_parser_variable(parser, true)) ||
            !ocl_parser_expect(parser, "|"))
            return NULL;
    } else if (!at_variable(parser)) {
        add_operand(parser, node, ocl_parser_node(parser, OCL_FORM_VARIABLE));
        node->operands.items[0]->name = NULL;
    } else if (str_in(node->name, "forAll exists")) {
        if (!ocl_parser_variables(parser, &node->operands, false, "|"))
            return NULL;
    } else if (!add_operand(parser, node, ocl_parser_variable(parser, false)) ||
               !ocl_parser_expect(parser, "|")) {
        return NULL;
    }
    node->body = ocl_parser_expression(parser);
    return node->body && ocl_parser_expect(parser, ")") ? finish(parser, node) : NULL;
}

static struct ocl_node *fail_iterator(struct ocl_parser *parser, const struct ocl_node *node)
{
    ocl_error_at(parser->error, node->position,
                 arena_printf(parser->arena, "syntax error: there is no iterator %s%s",
                              node->is_arrow ? "->" : ".", node->name));
    struct suggestion suggestion = {.word = node->name};
    struct strings names = str_split(parser->arena, iterators, " ");
    VECTOR_EACH(name, &names)
        suggestion_offer(&suggestion, *name);
    error_set_suggestion(parser->error, &suggestion);
    if (str_in(node->name, iterators))
        error_set_hint(parser->error, "write ->%s", node->name);
    return NULL;
}

static bool is_same_navigation(const struct ocl_node *a, const struct ocl_node *b)
{
    return a->form == b->form && str_equal(a->name, b->name) &&
           (a->form == OCL_FORM_NAME ||
            (a->form == OCL_FORM_PROPERTY && is_same_navigation(a->source, b->source)));
}

/* After the dot or arrow. */
static struct ocl_node *parse_step(struct ocl_parser *parser, struct ocl_node *source,
                                   const char *mark)
{
    struct ocl_node *node = ocl_parser_path(parser);
    if (!node || !skip_pre(parser))
        return NULL;
    node->name = name_last_segment(node->name);
    node->source = source;
    node->is_arrow = str_ends(mark, ">");
    node->is_safe = *mark == '?';
    if (!node->is_arrow && !ocl_token_is(parser->next, "(")) {
        node->form = OCL_FORM_PROPERTY;
        node->extent = source->extent;
        source->next_name = node->name;
        return finish(parser, node);
    }
    if (!ocl_parser_expect(parser, "("))
        return NULL;
    if (node->is_arrow && (str_in(node->name, iterators) || str_equal(node->name, "iterate")))
        return parse_loop(parser, node);
    node->form = OCL_FORM_CALL;
    if (ocl_token_is(parser->next, ")"))
        node->extent = source->form == OCL_FORM_NAME && str_equal(node->name, "allInstances")
                           ? source
                           : source->extent;
    if (at_variable(parser) && ocl_token_is(parser->next + 1, "|"))
        return fail_iterator(parser, node);
    if (!parse_list(parser, node, ocl_parser_expression, ")"))
        return NULL;
    source->leaves_source_out = source->form == OCL_FORM_ITERATOR &&
                                str_equal(node->name, "excludes") && node->operands.count == 1 &&
                                is_same_navigation(source->source, node->operands.items[0]);
    return node;
}

static struct ocl_node *parse_unary(struct ocl_parser *parser)
{
    if (!ocl_parser_allows(parser, ++parser->depth))
        return NULL;
    struct ocl_node *node;
    if (ocl_token_is(parser->next, "not") || ocl_token_is(parser->next, "-")) {
        node = ocl_parser_node(parser, OCL_FORM_OPERATOR);
        parser->next++;
        node = (node->source = parse_unary(parser)) ? finish(parser, node) : NULL;
    } else {
        node = parse_primary(parser);
    }
    while (node && parser->next->kind == OCL_TOKEN_MARK &&
           str_in(parser->next->text, ". -> ?. ?->"))
        node = parse_step(parser, node, parser->next++->text);
    parser->depth--;
    return node;
}

/* The level of the binary operator that is next, or LENGTH(levels). */
static size_t next_level(const struct ocl_parser *parser)
{
    size_t level = 0;
    while (level < LENGTH(levels) && (parser->next->kind == OCL_TOKEN_STRING ||
                                      !str_in(parser->next->text, levels[level].operators)))
        level++;
    return level;
}

static struct ocl_node *parse_binary(struct ocl_parser *parser, size_t loosest)
{
    struct ocl_node *left = parse_unary(parser);
    for (size_t level; left && (level = next_level(parser)) < LENGTH(levels) && level >= loosest;) {
        struct ocl_node *node = ocl_parser_node(parser, levels[level].form);
        parser->next++;
        node->source = left;
        left = add_operand(parser, node, parse_binary(parser, level + 1)) ? finish(parser, node)
                                                                          : NULL;
    }
    return left;
}

struct ocl_node *ocl_parser_expression(struct ocl_parser *parser)
{
    return parse_binary(parser, 0);
}

bool ocl_parse_expression(struct arena *arena, const struct ocl_source *source,
                          struct ocl_node **node, struct error *error)
{
    struct ocl_parser parser;
    *node = NULL;
    if (!ocl_parser_start(&parser, arena, source, error))
        return false;
    if (parser.next->kind != OCL_TOKEN_END && !(*node = ocl_parser_expression(&parser)))
        return false;
    return parser.next->kind == OCL_TOKEN_END || ocl_parser_fail(&parser, "an operator or the end");
}
