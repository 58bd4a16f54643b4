/* Guards that a ContentFilter (OPC 10000-4, 7.7) can say: comparisons of attributes with literals,
 * joined by `and` and `or`, with `not` and brackets. OCL's spellings and C's are both read. */
#include "transform/uml-mapping.h"

#include "ua/data-type.h"

#include <ctype.h>

enum { VALUE_ATTRIBUTE = 13, TERM_LIMIT = 100 };

enum filter_operator {
    EQUALS,
    GREATER = 2,
    LESS,
    GREATER_OR_EQUAL,
    LESS_OR_EQUAL,
    NOT = 7,
    AND = 10,
    OR
};

/* Longer spellings come first. */
static const struct comparison {
    const char *spelling;
    enum filter_operator op;
    bool is_negated;
} comparisons[] = {
    {"<>", EQUALS, true},         {"!=", EQUALS, true},
    {"<=", LESS_OR_EQUAL, false}, {">=", GREATER_OR_EQUAL, false},
    {"==", EQUALS, false},        {"=", EQUALS, false},
    {"<", LESS, false},           {">", GREATER, false},
};

struct term {
    enum filter_operator op;
    struct term *terms[2];        /* of a logical operator */
    struct ua_value *operands[2]; /* of a comparison */
};

struct parser {
    struct mapping *mapping;
    struct arena arena;
    const struct classifier *machine;
    const struct element *guard;
    const char *next;
    int terms;
};

static bool is_word_byte(char byte)
{
    return isalnum((unsigned char)byte) || byte == '_' || (byte & 0x80);
}

static bool accept(struct parser *parser, const char *token)
{
    parser->next += strspn(parser->next, " \t\r\n");
    size_t length = strlen(token);
    if (!str_starts(parser->next, token) ||
        (length && is_word_byte(*token) && is_word_byte(parser->next[length])))
        return false;
    parser->next += length;
    return true;
}

/* A name, a number or a quoted text; of `Mode::Auto` and `self.speed`, the last part. */
static const char *read_word(struct parser *parser, bool *is_quoted)
{
    accept(parser, "");
    const char *start = parser->next, *end = start;
    *is_quoted = *start == '\'' || *start == '"';
    if (*is_quoted) {
        end = strchr(start + 1, *start);
        parser->next = end ? end + 1 : start;
        return end ? arena_copy_n(&parser->arena, start + 1, (size_t)(end - start - 1)) : NULL;
    }
    if (str_starts(start, "self."))
        start = end = start + strlen("self.");
    bool is_number = isdigit((unsigned char)start[*start == '-']);
    while (is_word_byte(*end) || str_starts(end, "::") ||
           (is_number && *end && strchr(".+-", *end))) {
        if (*end == ':')
            start = ++end + 1;
        end++;
    }
    parser->next = end;
    return end > start ? arena_copy_n(&parser->arena, start, (size_t)(end - start)) : NULL;
}

static const struct member *variable_in(const struct classifier *classifier, const char *name)
{
    const struct member *member = member_named(classifier, name);
    return member && member->kind == MEMBER_VARIABLE && member->node && !member_is_array(member)
               ? member
               : NULL;
}

/* An attribute that the guard constrains, or one of the machine, of a classifier around it, or of
 * the first that has it as a part. */
static const struct member *find_attribute(struct parser *parser, const char *name)
{
    const struct mapping *mapping = parser->mapping;
    const struct member *found = NULL;
    struct elements subjects = element_refs(&parser->arena, parser->guard, "constrainedElement");
    VECTOR_EACH(subject, &subjects)
        if (!found && str_equal((*subject)->name, name))
            found = variable_in(survey_classifier(mapping, element_owner(*subject)), name);
    for (const struct element *at = parser->machine->element; at && !found;
         at = element_owner(at)) {
        const struct classifier *classifier = survey_classifier(mapping, at);
        found = variable_in(classifier, name);
        if (!found && classifier)
            found = variable_in(classifier->context, name);
    }
    return found;
}

static struct ua_value *structure(struct ua_space *space, enum ua_standard type,
                                  struct ua_value *const *fields)
{
    return ua_structure(space, ua_standard(space, type), fields);
}

static struct ua_value *attribute_operand(struct ua_space *space, const struct member *attribute)
{
    struct ua_value *path = ua_list(space, UA_QUALIFIED_NAME);
    ua_append(path, ua_name_value(space, attribute->node->name));
    return structure(space, UA_SIMPLE_ATTRIBUTE_OPERAND,
                     (struct ua_value *[]){ua_node_id_value(space, attribute->owner->type), path,
                                           ua_integer(space, UA_UINT32, VALUE_ATTRIBUTE), NULL});
}

static struct term *new_term(struct parser *parser, enum filter_operator op, struct term *left,
                             struct term *right)
{
    struct term *term = ARENA_NEW(&parser->arena, struct term);
    *term = (struct term){op, .terms = {left, right}};
    return term;
}

/* A Boolean attribute on its own is compared with true. */
static struct term *read_comparison(struct parser *parser)
{
    struct ua_space *space = parser->mapping->space;
    bool is_quoted[2] = {0};
    const char *words[2] = {read_word(parser, &is_quoted[0]), "true"};
    const struct comparison *comparison = NULL;
    for (size_t i = 0; !comparison && i < LENGTH(comparisons); i++)
        comparison = accept(parser, comparisons[i].spelling) ? &comparisons[i] : NULL;
    if (comparison)
        words[1] = read_word(parser, &is_quoted[1]);
    if (!words[0] || !words[1])
        return NULL;
    size_t side = is_quoted[0] || !find_attribute(parser, words[0]);
    const struct member *attribute = is_quoted[side] ? NULL : find_attribute(parser, words[side]);
    enum ua_standard type = attribute ? ua_built_in_type(attribute->type) : UA_NOT_STANDARD;
    if (!attribute || (!comparison && type != UA_BOOLEAN) ||
        (!is_quoted[!side] && (type == UA_STRING || find_attribute(parser, words[!side]))))
        return NULL;
    struct error error = {0};
    struct ua_value *literal =
        ua_value_parse(space, attribute->type, UA_SCALAR, words[!side], &error);
    error_clear(&error);
    if (!literal)
        return NULL;
    struct term *term = new_term(parser, comparison ? comparison->op : EQUALS, NULL, NULL);
    term->operands[side] = attribute_operand(space, attribute);
    term->operands[!side] = structure(space, UA_LITERAL_OPERAND, &literal);
    return comparison && comparison->is_negated ? new_term(parser, NOT, term, NULL) : term;
}

static struct term *read_chain(struct parser *parser, enum filter_operator op);

static struct term *read_factor(struct parser *parser)
{
    if (++parser->terms > TERM_LIMIT)
        return NULL;
    if (accept(parser, "not") || accept(parser, "!")) {
        struct term *inner = read_factor(parser);
        return inner ? new_term(parser, NOT, inner, NULL) : NULL;
    }
    if (!accept(parser, "("))
        return read_comparison(parser);
    struct term *inner = read_chain(parser, OR);
    return accept(parser, ")") ? inner : NULL;
}

static struct term *read_chain(struct parser *parser, enum filter_operator op)
{
    struct term *left = NULL;
    do {
        struct term *right = op == OR ? read_chain(parser, AND) : read_factor(parser);
        if (!right)
            return NULL;
        left = left ? new_term(parser, op, left, right) : right;
    } while (accept(parser, op == OR ? "or" : "and") || accept(parser, op == OR ? "||" : "&&"));
    return left;
}

/* The first element is the whole, and each refers only to later ones. */
static struct ua_value *filter_of(struct parser *parser, struct term *whole)
{
    struct ua_space *space = parser->mapping->space;
    struct {
        VECTOR(struct term *);
    } queue = {0};
    struct ua_value *elements = ua_list(space, UA_STRUCTURE);
    VECTOR_PUSH(&parser->arena, &queue, whole);
    for (size_t i = 0; i < queue.count; i++) {
        const struct term *term = queue.items[i];
        struct ua_value *operands = ua_list(space, UA_STRUCTURE);
        for (size_t k = 0; k < LENGTH(term->terms); k++) {
            if (term->operands[k])
                ua_append(operands, term->operands[k]);
            if (!term->terms[k])
                continue;
            struct ua_value *index = ua_integer(space, UA_UINT32, (int64_t)queue.count);
            ua_append(operands, structure(space, UA_ELEMENT_OPERAND, &index));
            VECTOR_PUSH(&parser->arena, &queue, term->terms[k]);
        }
        ua_append(elements, structure(space, UA_CONTENT_FILTER_ELEMENT,
                                      (struct ua_value *[]){ua_integer(space, UA_INT32, term->op),
                                                            operands}));
    }
    return structure(space, UA_CONTENT_FILTER, &elements);
}

const struct ua_value *guard_filter(struct mapping *mapping, const struct classifier *machine,
                                    const struct element *guard, const char *text)
{
    struct parser parser = {mapping, .machine = machine, .guard = guard, .next = text};
    struct term *whole = read_chain(&parser, OR);
    accept(&parser, "");
    const struct ua_value *filter = whole && !*parser.next ? filter_of(&parser, whole) : NULL;
    arena_free(&parser.arena);
    return filter;
}
