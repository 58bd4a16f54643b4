#include "command/command.h"

#include "base/buffer.h"
#include "base/registry.h"

#define ENTRY(name) extern const struct command name;
#include "command.list"
#undef ENTRY

#define ENTRY REGISTRY_ADDRESS
const struct command *const command_table[] = {
#include "command.list"
    NULL};

const char *const family_names[] = {"Project", "Look", "Edit", "Profiles", "Check", "Make"};

/* What follows `word` in the command's name: "" or the second word. NULL if it starts otherwise. */
static const char *after(const struct command *command, const char *word)
{
    size_t length = strlen(word);
    const char *rest = strncmp(command->name, word, length) == 0 ? command->name + length : NULL;
    return !rest || (*rest && *rest != ' ') ? NULL : rest + (*rest == ' ');
}

bool command_starts_with(const char *word)
{
    for (const struct command *const *command = command_table; *command; command++)
        if (after(*command, word))
            return true;
    return false;
}

const struct command *command_find(const struct words *words, size_t *length, struct error *error)
{
    struct arena *arena = &error->arena;
    const char *first = words->items[0].text,
               *second = words->count > 1 ? words->items[1].text : NULL;
    for (const struct command *const *command = command_table; *command; command++) {
        const char *rest = after(*command, first);
        *length = str_empty(rest) ? 1 : 2;
        if (rest && (!*rest || (second && strcmp(rest, second) == 0)))
            return *command;
    }

    bool is_known = command_starts_with(first);
    struct suggestion suggestion = {.word = is_known ? second : first};
    struct buffer choices = {.arena = arena};
    for (const struct command *const *command = command_table; *command; command++) {
        const char *name = (*command)->name, *rest = after(*command, first);
        suggestion_offer(&suggestion,
                         is_known ? rest : arena_copy_n(arena, name, strcspn(name, " ")));
        if (rest)
            buffer_join(&choices, ", ", rest);
    }
    if (is_known)
        error_set(error, NOWHERE, "%s must be followed by one of: %s", first,
                  buffer_text(&choices));
    else
        error_set(error, NOWHERE, "there is no command %s", first);
    error->hint = is_known ? NULL : "`help` lists the commands";
    error_set_suggestion(error, &suggestion);
    return NULL;
}

const char *command_usage(struct arena *arena, const struct command *command)
{
    struct buffer usage = {.arena = arena};
    buffer_add(&usage, command->name);
    struct params params = params_of(arena, command);
    VECTOR_EACH(item, &params) {
        const struct param *param = *item;
        bool is_optional = param->is_optional || param_is_option(param);
        if (param->kind == PARAM_DECLARATION)
            buffer_join(&usage, " ", param->name);
        else if (param != &json_param)
            buffer_printf(&usage, is_optional ? " [%s%s]" : " %s%s", param_synopsis(arena, param),
                          param->is_repeated ? "..." : "");
    }
    return buffer_text(&usage);
}
