#include "command/args.h"

#include "base/path.h"
#include "base/utf8.h"
#include "command/command.h"

#include <ctype.h>

const struct param json_param = {"--json", PARAM_FLAG, .help = "report as JSON"};

struct params params_of(struct arena *arena, const struct command *command)
{
    struct params params = {0};
    for (const struct param *param = command->params; param && param->name; param++)
        VECTOR_PUSH(arena, &params, param);
    for (const struct param *param = command->shared_params; param && param->name; param++)
        VECTOR_PUSH(arena, &params, param);
    VECTOR_PUSH(arena, &params, &json_param);
    return params;
}

bool param_is_option(const struct param *param)
{
    return *param->name == '-';
}

const char *param_synopsis(struct arena *arena, const struct param *param)
{
    if (!param_is_option(param) || param->kind == PARAM_FLAG)
        return param->name;
    return arena_printf(arena, "%s %s", param->name, str_or(param->value, "VALUE"));
}

struct parser {
    struct arena *arena;
    struct params params;
    size_t position;             /* of the next parameter that goes by position */
    const struct param *waiting; /* an option whose value comes next */
    bool options_ended;
    struct args *args;
};

static const struct param *positional(struct parser *parser)
{
    while (parser->position < parser->params.count &&
           param_is_option(parser->params.items[parser->position]))
        parser->position++;
    return parser->position < parser->params.count ? parser->params.items[parser->position] : NULL;
}

static bool take_option(struct parser *parser, struct word word, struct error *error)
{
    struct assignment option = assignment_of(parser->arena, word.text);
    struct suggestion suggestion = {.word = option.name};
    VECTOR_EACH(item, &parser->params) {
        const struct param *param = *item;
        suggestion_offer(&suggestion, param_is_option(param) ? param->name : NULL);
        if (!str_equal(param->name, option.name))
            continue;
        if (param->kind == PARAM_FLAG && option.value)
            return fail(error, NOWHERE, "%s takes no value", param->name);
        if (!param->is_repeated && param->kind != PARAM_FLAG &&
            args_text(parser->args, param->name))
            return fail(error, NOWHERE, "%s is given twice", param->name);
        if (option.value)
            word =
                (struct word){.text = option.value, .raw = word_quote(parser->arena, option.value)};
        if (option.value || param->kind == PARAM_FLAG)
            VECTOR_PUSH(parser->arena, parser->args, (struct arg){.param = param, .word = word});
        else
            parser->waiting = param;
        return true;
    }
    error_set(error, NOWHERE, "%s has no option %s", parser->args->command->name, option.name);
    error_set_suggestion(error, &suggestion);
    return false;
}

static bool continue_expression(struct parser *parser, const struct param *param, struct word word)
{
    VECTOR_EACH(arg, parser->args) {
        if (arg->param == param && param->kind == PARAM_EXPRESSION) {
            arg->word.text = arg->word.raw =
                arena_printf(parser->arena, "%s %s", arg->word.raw, word.raw);
            return true;
        }
    }
    return false;
}

static bool take(struct parser *parser, struct word word, struct error *error)
{
    const struct param *param = parser->waiting;
    parser->waiting = NULL;
    if (!param && !parser->options_ended && !word.is_quoted && *word.text == '-') {
        if (str_equal(word.text, "--"))
            return parser->options_ended = true;
        if (word.text[1] == '-' || isalpha((unsigned char)word.text[1]))
            return take_option(parser, word, error);
    }
    if (!param) {
        param = positional(parser);
        if (!param)
            return fail(error, NOWHERE, "%s is one argument too many", word.raw);
        parser->position += !param->is_repeated && param->kind != PARAM_EXPRESSION;
    }
    if (!continue_expression(parser, param, word))
        VECTOR_PUSH(parser->arena, parser->args, (struct arg){.param = param, .word = word});
    return true;
}

static bool is_among(const char *text, struct strings choices)
{
    VECTOR_EACH(choice, &choices)
        if (str_equal(*choice, text))
            return true;
    return false;
}

static bool check(struct arena *arena, struct arg *arg, const char *folder, struct error *error)
{
    const struct param *param = arg->param;
    const char *text = arg->word.text;
    bool is_file = param->kind == PARAM_INPUT || param->kind == PARAM_OUTPUT;
    int64_t number;
    if (!is_file && !utf8_is_xml_text(text))
        return fail(error, NOWHERE, "%s holds a control character or is not UTF-8", arg->word.raw);
    if (is_file && !*text)
        return fail(error, NOWHERE, "the name for %s is empty", param->name);
    if (param->kind == PARAM_NUMBER && !(str_to_integer(text, &number) && number >= 0))
        return fail(error, NOWHERE, "%s takes a whole number, not %s", param->name, arg->word.raw);
    if (param->kind == PARAM_ASSIGNMENT && (*text == '=' || !strchr(text, '=')))
        return fail(error, NOWHERE,
                    "%s is not of the form NAME=VALUE, with no space around the =", arg->word.raw);
    if (param->kind == PARAM_CHOICE && !is_among(text, str_split(arena, param->value, "|")))
        return fail(error, NOWHERE, "%s takes %s, not %s", param->name, param->value,
                    arg->word.raw);
    if (param->kind == PARAM_INPUT && !str_equal(text, "-"))
        arg->word.text = path_join(arena, folder, text);
    return true;
}

static bool parse(struct parser *parser, const struct word *words, size_t count,
                  struct error *error)
{
    for (size_t i = 0; i < count; i++)
        if (!take(parser, words[i], error))
            return false;
    return true;
}

static bool is_complete(const struct parser *parser, struct error *error)
{
    if (parser->waiting)
        return fail(error, NOWHERE, "%s needs a value", parser->waiting->name);
    VECTOR_EACH(item, &parser->params)
        if (!param_is_option(*item) && !(*item)->is_optional &&
            !args_text(parser->args, (*item)->name))
            return fail(error, NOWHERE, "%s needs %s", parser->args->command->name, (*item)->name);
    return true;
}

bool args_parse(struct arena *arena, const struct command *command, const struct word *words,
                size_t count, const char *folder, struct args *args, struct error *error)
{
    *args = (struct args){.command = command};
    struct parser parser = {.arena = arena, .params = params_of(arena, command), .args = args};
    bool ok = parse(&parser, words, count, error) && is_complete(&parser, error);
    VECTOR_EACH(arg, args)
        ok = ok && check(arena, arg, folder, error);
    if (!ok && !error->hint)
        error_set_hint(error, "usage: %s", command_usage(arena, command));
    return ok;
}

const struct param *args_expected(struct arena *arena, const struct command *command,
                                  const struct word *words, size_t count, struct args *args)
{
    *args = (struct args){.command = command};
    struct parser parser = {.arena = arena, .params = params_of(arena, command), .args = args};
    struct error ignored = {0};
    bool ok = parse(&parser, words, count, &ignored);
    error_clear(&ignored);
    return !ok ? NULL : parser.waiting ? parser.waiting : positional(&parser);
}

static const struct arg *find(const struct args *args, const char *name)
{
    if (args)
        VECTOR_EACH(arg, args)
            if (str_equal(arg->param->name, name))
                return arg;
    return NULL;
}

const char *args_text(const struct args *args, const char *name)
{
    const struct arg *arg = find(args, name);
    return arg ? arg->word.text : NULL;
}

bool args_flag(const struct args *args, const char *name)
{
    return find(args, name) != NULL;
}

int64_t args_number(const struct args *args, const char *name, int64_t otherwise)
{
    int64_t number;
    return str_to_integer(args_text(args, name), &number) ? number : otherwise;
}

const struct part_path *args_path(const struct args *args, const char *name)
{
    const struct arg *arg = find(args, name);
    return arg ? &arg->path : NULL;
}

struct element *args_element(const struct args *args, const char *name)
{
    const struct arg *arg = find(args, name);
    return arg ? path_target(&arg->path) : NULL;
}

struct strings args_all(struct arena *arena, const struct args *args, const char *name)
{
    struct strings all = {0};
    if (args)
        VECTOR_EACH(arg, args)
            if (str_equal(arg->param->name, name))
                VECTOR_PUSH(arena, &all, arg->word.text);
    return all;
}

struct assignment assignment_of(struct arena *arena, const char *text)
{
    size_t length = strcspn(text, "=");
    return (struct assignment){arena_copy_n(arena, text, length),
                               text[length] ? text + length + 1 : NULL};
}
