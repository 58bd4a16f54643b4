#include "ui/prompt.h"

#include "base/buffer.h"
#include "base/utf8.h"
#include "model/name.h"
#include "ui/editor.h"

static bool name_current(struct workbench *workbench, void *context, struct error *error)
{
    (void)error;
    const char *name = name_qualified(workbench->arena, workbench_current(workbench));
    buffer_add(context, utf8_printable(workbench->arena, name));
    return true;
}

static const char *prompt_text(struct arena *arena, struct workbench *workbench)
{
    struct buffer name = {.arena = arena};
    struct error ignored = {0};
    workbench_look(workbench, name_current, &name, &ignored);
    error_clear(&ignored);
    return arena_printf(arena, "%s> ", str_or(buffer_text(&name), "millwright"));
}

/* Gives CONSOLE_INPUT when there is a line. */
static enum console_event read_line(struct editor *editor, const char *prompt)
{
    editor_begin(editor, prompt, "");
    while (!editor->is_done) {
        enum console_event event = console_wait(-1);
        if (event == CONSOLE_INPUT) {
            editor_read();
        } else if (event == CONSOLE_RESIZE) {
            editor_resume();
        } else if (event != CONSOLE_QUIET) {
            editor_cancel(editor);
            return event;
        }
    }
    return editor->line ? CONSOLE_INPUT : CONSOLE_HANG_UP;
}

/* Whether a command would go on into another line: after a backslash, or within quotes. */
static bool is_unfinished(struct arena *arena, const char *text)
{
    struct lexer lexer = {.text = arena_printf(arena, "%s\nx", text)};
    struct words words = {0};
    struct error error = {0};
    bool ok = true;
    while (ok && lexer.text[lexer.offset])
        ok = words_read(arena, &lexer, &words, &error);
    error_clear(&error);
    return !ok || words.count != 1 || words.items[0].offset <= strlen(text);
}

static enum console_event read_command(struct editor *editor, struct buffer *command)
{
    enum console_event event;
    const char *prompt = prompt_text(command->arena, editor->workbench);
    editor->before = NULL;
    while ((event = read_line(editor, prompt)) == CONSOLE_INPUT) {
        buffer_add(command, editor->line);
        if (!is_unfinished(command->arena, buffer_text(command)))
            break;
        buffer_add_char(command, '\n');
        editor->before = buffer_text(command);
        prompt = "... ";
    }
    return event;
}

static void greet(struct workbench *workbench, const struct recovery *recovery)
{
    struct arena arena = {0};
    fputs(PACKAGE_STRING ": `help` lists the commands, Tab completes, Ctrl-D leaves.\n", stderr);
    struct unsaved_list unsaved = recovery->path ? recovery_list(&arena) : (struct unsaved_list){0};
    if (unsaved.count)
        workbench->diagnose(
            workbench->context,
            &(struct finding){SEVERITY_NOTE,
                              .message = arena_printf(&arena, "there is unsaved work of %s",
                                                      unsaved.items->summary),
                              .hint = arena_printf(&arena, "`open %s` brings it back",
                                                   word_quote(&arena, unsaved.items->path))});
    arena_free(&arena);
}

void prompt_run(struct workbench *workbench, struct console *console, struct recovery *recovery)
{
    struct editor editor = {.workbench = workbench};
    editor_open(&editor);
    if (!console->is_quiet)
        greet(workbench, recovery);
    while (!workbench->wants_to_quit) {
        struct arena arena = {0};
        struct buffer command = {.arena = &arena};
        enum console_event event = read_command(&editor, &command);
        if (event == CONSOLE_INPUT) {
            struct error error = {0};
            editor_remember(&editor, buffer_text(&command));
            workbench_run(workbench, buffer_text(&command), NULL, &error);
            console_end_work();
            console_finish(console, &error);
            recovery_follow(recovery, workbench);
        } else {
            putc('\n', stderr);
            workbench->wants_to_quit = event == CONSOLE_HANG_UP;
        }
        arena_free(&arena);
    }
    editor_close(&editor);
}
