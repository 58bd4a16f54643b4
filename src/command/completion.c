#include "command/completion.h"

#include "base/map.h"
#include "base/path.h"
#include "command/command.h"
#include "command/tags.h"
#include "model/document.h"
#include "model/kinds.h"
#include "model/name.h"
#include "model/primitive.h"
#include "model/uml.h"
#include "ua/built-in.h"

enum { MOST_NAMES = 500 };

struct completer {
    struct arena *arena;
    struct workbench *workbench;
    struct words before; /* the finished words */
    const char *word;    /* the one being typed */
    struct strings matches;
    struct map offered;
};

static void offer(struct completer *completer, const char *head, const char *name, const char *tail)
{
    if (str_empty(name))
        return;
    const char *match = arena_printf(completer->arena, "%s%s%s", head, name, tail);
    if (str_starts(match, completer->word) && map_add(completer->arena, &completer->offered, match))
        VECTOR_PUSH(completer->arena, &completer->matches,
                    *completer->word == '-' ? match : word_quote(completer->arena, match));
}

static void offer_all(struct completer *completer, const char *head, struct strings names)
{
    VECTOR_EACH(name, &names)
        offer(completer, head, *name, "");
}

/* `first` is the first word of a command's name, if that has been typed. */
static void offer_commands(struct completer *completer, const char *first)
{
    for (const struct command *const *command = command_table; *command; command++) {
        struct strings words = str_split(completer->arena, (*command)->name, " ");
        if (!first || (words.count > 1 && str_equal(words.items[0], first)))
            offer(completer, "", words.items[first != NULL], "");
    }
}

static void offer_files(struct completer *completer)
{
    const char *word = completer->word, *base = path_base(word);
    const char *head = arena_copy_n(completer->arena, word, (size_t)(base - word));
    struct strings paths = path_list(completer->arena, str_or(head, "."));
    VECTOR_EACH(path, &paths)
        if (*path_base(*path) != '.' || *base == '.')
            offer(completer, head, path_base(*path), path_is_folder(*path) ? "/" : "");
}

static bool resolve_quietly(const struct completer *completer, const char *text,
                            struct part_path *path)
{
    struct error ignored = {0};
    struct scope scope = workbench_scope(completer->workbench);
    bool ok = text && resolve_path(completer->arena, &scope, text, path, &ignored);
    error_clear(&ignored);
    return ok;
}

static void offer_members(struct completer *completer, size_t owner_length, bool is_dot)
{
    struct arena *arena = completer->arena;
    const char *head = arena_copy_n(arena, completer->word, owner_length + (is_dot ? 1 : 2));
    struct part_path path;
    if (!resolve_quietly(completer, arena_copy_n(arena, completer->word, owner_length), &path))
        return;
    struct elements parts = is_dot ? resolve_next_parts(arena, &path) : (struct elements){0};
    VECTOR_EACH(part, &parts)
        offer(completer, head, name_of_part(*part), "");
    const struct element *owner = path_target(&path);
    for (const struct element *below = is_dot ? NULL : element_first_child(owner); below;) {
        bool is_hidden = element_is_hidden(below);
        offer(completer, head, is_hidden ? NULL : below->name, "");
        below = !is_hidden && name_is_transparent(below) ? element_walk(below, owner)
                                                         : element_skip(below, owner);
    }
}

static void offer_elements(struct completer *completer, bool only_types)
{
    struct arena *arena = completer->arena;
    struct store *store = completer->workbench->store;
    const char *word = completer->word;
    for (size_t at = strlen(word); at-- > 1;)
        if (word[at] == '.' || str_starts(word + at, "::"))
            offer_members(completer, at, word[at] == '.');
    struct strings names = store_names(arena, store, NULL, word, MOST_NAMES);
    VECTOR_EACH(name, &names) {
        struct elements named = resolve_candidates(arena, store, *name);
        VECTOR_EACH(element, &named)
            if (!only_types || uml_is(*element, "Type") || uml_is(*element, "Package"))
                offer(completer, "", *name, only_types && uml_is(*element, "Package") ? "::" : "");
    }
    if (only_types)
        offer_all(completer, "", primitive_names(arena));
}

static void offer_assignments(struct completer *completer, const struct args *args)
{
    struct arena *arena = completer->arena;
    struct details details = {.arena = arena};
    struct error ignored = {0};
    struct part_path path;
    struct profiles *profiles =
        args_text(args, "STEREOTYPE") ? workbench_profiles(completer->workbench, &ignored) : NULL;
    const struct stereotype *stereotype =
        profiles ? stereotype_resolve(profiles, args_text(args, "STEREOTYPE"), &ignored) : NULL;
    if (stereotype)
        details_add_tags(&details, profiles, stereotype, NULL);
    else if (resolve_quietly(completer, args_text(args, "PATH"), &path))
        details_collect(completer->workbench, &path, &details, &ignored);
    error_clear(&ignored);
    VECTOR_EACH(row, &details) {
        const char *head = arena_printf(arena, "%s=", row->name);
        if (row->is_settable && str_starts(completer->word, head))
            offer_all(completer, head, row->choices);
        else if (row->is_settable)
            offer(completer, "", row->name, "=");
    }
}

static void offer_argument(struct completer *completer, const struct param *param,
                           const struct args *args)
{
    const char *previous = completer->before.items[completer->before.count - 1].text;
    switch (param->kind) {
    case PARAM_CHOICE:
        offer_all(completer, "", str_split(completer->arena, param->value, "|"));
        break;
    case PARAM_ELEMENT:
    case PARAM_NAME:
    case PARAM_TYPE:
        offer_elements(completer, param->kind == PARAM_TYPE);
        break;
    case PARAM_DECLARATION:
        if (str_ends(previous, ":"))
            offer_elements(completer, true);
        break;
    case PARAM_INPUT:
    case PARAM_OUTPUT:
        offer_files(completer);
        break;
    case PARAM_ASSIGNMENT:
        offer_assignments(completer, args);
        break;
    case PARAM_KIND:
        for (const struct kind *kind = kinds; kind->word; kind++)
            offer(completer, "", kind->word, "");
        break;
    case PARAM_STEREOTYPE:
    case PARAM_REFERENCE_TYPE:
        offer_all(completer, "",
                  stereotype_choices(completer->arena, completer->workbench,
                                     param->kind == PARAM_REFERENCE_TYPE));
        break;
    case PARAM_PROFILE:
        for (const struct ua_built_in *built_in = ua_built_ins + 1; built_in->name; built_in++)
            offer(completer, "", built_in->name, "");
        offer_files(completer);
        break;
    case PARAM_COMMAND:
        offer_commands(completer, args_text(args, param->name));
        break;
    default:
        break;
    }
}

static bool offer_matches(struct workbench *workbench, void *context, struct error *error)
{
    (void)workbench;
    struct completer *completer = context;
    const struct words *before = &completer->before;
    size_t length;
    const struct command *command = before->count ? command_find(before, &length, error) : NULL;
    if (!command) {
        if (before->count < 2)
            offer_commands(completer, before->count ? before->items[0].text : NULL);
        return true;
    }
    struct args args;
    const struct param *param = args_expected(completer->arena, command, before->items + length,
                                              before->count - length, &args);
    struct params params = params_of(completer->arena, command);
    if (*completer->word == '-' || !param) {
        VECTOR_EACH(option, &params)
            offer(completer, "", param_is_option(*option) ? (*option)->name : NULL, "");
    } else {
        offer_argument(completer, param, &args);
    }
    return true;
}

struct completions complete_line(struct arena *arena, struct workbench *workbench, const char *line)
{
    struct completer completer = {.arena = arena, .workbench = workbench, .word = ""};
    struct completions completions = {.start = strlen(line)};
    struct error ignored = {0};
    words_read(arena, &(struct lexer){.text = line, .is_lenient = true}, &completer.before,
               &ignored);
    const struct word *last =
        completer.before.count ? &completer.before.items[completer.before.count - 1] : NULL;
    if (last && last->offset + strlen(last->raw) == completions.start) {
        completer.word = last->text;
        completions.start = last->offset;
        completer.before.count--;
    }
    workbench_look(workbench, offer_matches, &completer, &ignored);
    error_clear(&ignored);
    completions.matches = completer.matches;
    VECTOR_SORT(&completions.matches, str_compare);
    return completions;
}
