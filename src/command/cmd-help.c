/* Help, from the command table. */
#include "base/buffer.h"
#include "command/command.h"
#include "command/completion.h"
#include "command/manual.h"
#include "command/report.h"

enum { HELP_WIDTH = 78, SYNOPSIS_WIDTH = 26 };

/* All commands, or those whose name starts with the words of `topic`. */
static bool is_about(const struct command *command, const char *topic)
{
    size_t length = strlen(topic);
    return !length || (str_starts(command->name, topic) &&
                       (!command->name[length] || command->name[length] == ' '));
}

static void print_wrapped(struct workbench *workbench, const char *first, int indent,
                          const char *text)
{
    struct buffer line = {.arena = workbench->arena};
    buffer_printf(&line, "%-*s", indent, first);
    struct strings words = str_split(workbench->arena, text, " ");
    VECTOR_EACH(word, &words) {
        if (word > words.items && line.length + strlen(*word) >= HELP_WIDTH) {
            report_line(workbench, "%s", buffer_text(&line));
            line.length = 0;
            buffer_printf(&line, "%*s", indent, "");
        } else if (word > words.items) {
            buffer_add_char(&line, ' ');
        }
        buffer_add(&line, *word);
    }
    report_line(workbench, "%s", buffer_text(&line));
}

static void print_command(struct workbench *workbench, const struct command *command)
{
    struct arena *arena = workbench->arena;
    print_wrapped(workbench, "usage:", 7, command_usage(arena, command));
    print_wrapped(workbench, "", 7, command->summary);
    struct strings paragraphs = str_split(arena, command->description, "\n");
    VECTOR_EACH(paragraph, &paragraphs) {
        putc('\n', workbench->out);
        print_wrapped(workbench, "", 0, *paragraph);
    }
    struct params params = params_of(arena, command);
    if (params.count > 1)
        putc('\n', workbench->out);
    for (size_t i = 0; i + 1 < params.count; i++) {
        const char *synopsis =
            arena_printf(arena, "  %s  ", param_synopsis(arena, params.items[i]));
        if (strlen(synopsis) > SYNOPSIS_WIDTH)
            report_line(workbench, "%.*s", (int)strlen(synopsis) - 2, synopsis);
        print_wrapped(workbench, strlen(synopsis) > SYNOPSIS_WIDTH ? "" : synopsis, SYNOPSIS_WIDTH,
                      params.items[i]->help);
    }
    fputs("\nexample:\n", workbench->out);
    report_text(workbench, 2, command->example);
}

static void print_overview(struct workbench *workbench, const char *topic)
{
    for (size_t family = 0; family < LENGTH(family_names); family++) {
        if (!*topic)
            report_line(workbench, "%s", family_names[family]);
        for (const struct command *const *command = command_table; *command; command++)
            if ((*command)->family == family && is_about(*command, topic))
                report_line(workbench, "  %-16s %s", (*command)->name, (*command)->summary);
    }
    fputs("\n`help COMMAND` gives the arguments and an example. Reports take --json.\n",
          workbench->out);
}

static void print_json(struct workbench *workbench, const char *topic)
{
    struct json json = {.stream = workbench->out};
    json_array(&json, NULL);
    for (const struct command *const *command = command_table; *command; command++) {
        if (!is_about(*command, topic))
            continue;
        json_object(&json, NULL);
        json_string(&json, "name", (*command)->name);
        json_string(&json, "family", family_names[(*command)->family]);
        json_string(&json, "summary", (*command)->summary);
        json_string(&json, "usage", command_usage(workbench->arena, *command));
        json_string(&json, "example", (*command)->example);
        json_end_object(&json);
    }
    json_end_array(&json);
}

static void print_completions(struct workbench *workbench, const char *line)
{
    struct completions completions = complete_line(workbench->arena, workbench, line);
    VECTOR_EACH(match, &completions.matches)
        report_line(workbench, "%s", *match);
}

static bool run_help(struct workbench *workbench, const struct args *args, struct error *error)
{
    struct words words = {0};
    struct buffer topic = {.arena = workbench->arena};
    struct strings given = args_all(workbench->arena, args, "COMMAND");
    VECTOR_EACH(word, &given) {
        words_add(workbench->arena, &words, *word);
        buffer_join(&topic, " ", *word);
    }
    size_t length;
    const struct command *command = words.count ? command_find(&words, &length, error) : NULL;
    if (words.count && !command && (words.count > 1 || !command_starts_with(buffer_text(&topic))))
        return false;
    error_clear(error);
    if (args_text(args, "--complete"))
        print_completions(workbench, args_text(args, "--complete"));
    else if (args_flag(args, "--man"))
        manual_write(workbench->arena, workbench->out);
    else if (workbench->json)
        print_json(workbench, command ? command->name : buffer_text(&topic));
    else if (command)
        print_command(workbench, command);
    else
        print_overview(workbench, buffer_text(&topic));
    return true;
}

const struct command command_help = {
    .name = "help",
    .family = FAMILY_PROJECT,
    .summary = "list the commands, or explain one",
    .example = "help\nhelp connect",
    .params =
        (const struct param[]){
            {"COMMAND", PARAM_COMMAND, .help = "the command", .is_optional = true,
             .is_repeated = true},
            {"--complete", PARAM_TEXT,
             "list what the last word of this line could become, for shells", .value = "LINE"},
            {"--man", PARAM_FLAG, .help = "print the whole reference as a manual page"},
            {0},
        },
    .effect = COMMAND_CONTROLS,
    .run = run_help,
};
