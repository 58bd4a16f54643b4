/* Reading guards and effects: code-words.c has the tokens and operands, code-expression.c the
 * operators, code-statement.c the statements. After the first trouble, every function gives a term
 * with no code. */
#ifndef GENERATE_CODE_PARSER_H
#define GENERATE_CODE_PARSER_H

#include "generate/coder.h"

struct code_parser {
    struct setting *setting;
    struct coder *coder;
    const char *rest;
    enum { CODE_END, CODE_NAME, CODE_NUMBER, CODE_STRING, CODE_MARK } kind;
    const char *token;
    bool starts_line;
    const struct element *enumeration; /* whose literals a bare name may be */
    int depth;
    struct functions calls;
    bool has_branches; /* so not all of `calls` need be made */
};

static inline bool code_is_number(struct term term)
{
    return term.type.sort == SORT_INTEGER || term.type.sort == SORT_REAL;
}

/* A parser at the first token of `text`. It clears the setting's trouble. */
struct code_parser code_start(struct setting *setting, const char *text);
void code_advance(struct code_parser *parser);

/* Steps past the token if it is one of the space-separated `words`. */
bool code_accept(struct code_parser *parser, const char *words);

/* Both note the trouble, if it is the first, and end the text. */
struct term code_trouble(struct code_parser *parser, const char *format, ...) PRINTF_LIKE(2, 3);
struct term code_unexpected(struct code_parser *parser);

/* A constant, of a type that holds it. */
struct term code_integer(struct arena *arena, int64_t number);

/* The literal of this name, or a term with no code. */
struct term code_literal(struct coder *coder, const struct element *enumeration, const char *name);

/* A literal, a name with its members and calls, or an expression in brackets. */
struct term code_operand(struct code_parser *parser);
struct term code_parse(struct code_parser *parser);

/* Reads an expression, and gives its code as a value of this type. */
const char *code_parse_as(struct code_parser *parser, struct c_type type);

#endif
