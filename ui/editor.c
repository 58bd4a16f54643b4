#include "ui/editor.h"

#include "base/buffer.h"
#include "base/utf8.h"
#include "command/completion.h"
#include "ui/recovery.h"

#include <readline/history.h>
#include <readline/readline.h>
#include <signal.h>
#include <stdlib.h>

enum { HISTORY_LENGTH = 2000, MOST_MATCHES_LISTED = 200 };

/* Readline's callbacks are given no context. */
static struct editor *active;

static size_t common_length(const struct strings *matches)
{
    const char *first = matches->items[0], *last = matches->items[matches->count - 1];
    size_t length = 0;
    while (first[length] && first[length] == last[length])
        length++;
    return utf8_valid_length(first, length);
}

/* Readline sends what is on its line to the terminal as it is, C1 controls included. */
static bool is_safe_to_echo(const char *text)
{
    struct arena arena = {0};
    bool is_safe = utf8_printable_lines(&arena, text) == text;
    arena_free(&arena);
    return is_safe;
}

static void list_matches(struct arena *arena, const struct strings *matches)
{
    size_t count = matches->count < MOST_MATCHES_LISTED ? matches->count : MOST_MATCHES_LISTED;
    char **list = arena_array(arena, count + 2, sizeof *list);
    size_t widest = 0;
    list[0] = arena_copy(arena, "");
    for (size_t i = 0; i < count; i++) {
        list[i + 1] = arena_copy(arena, utf8_printable(arena, matches->items[i]));
        widest = utf8_width(list[i + 1]) > widest ? utf8_width(list[i + 1]) : widest;
    }
    rl_display_match_list(list, (int)count, (int)widest);
    if (count < matches->count)
        fprintf(rl_outstream, "and %zu more\n", matches->count - count);
    rl_forced_update_display();
}

/* Our words are not quoted as readline's own completion expects, so this takes its place. */
static int complete(int count, int key)
{
    (void)count, (void)key;
    struct arena *arena = &active->match_arena;
    const char *before = str_or(active->before, "");
    const char *line = arena_printf(arena, "%s%.*s", before, rl_point, rl_line_buffer);
    struct completions found = complete_line(arena, active->workbench, line);
    if (!found.matches.count || found.start < strlen(before))
        return 0;
    const char *match = found.matches.items[0];
    size_t length = common_length(&found.matches), typed = strlen(line) - found.start;
    if (!active->is_embedded && !is_safe_to_echo(arena_copy_n(arena, match, length))) {
        list_matches(arena, &found.matches);
        return 0;
    }
    bool is_sole = found.matches.count == 1;
    if (is_sole || length > typed) {
        rl_delete_text(rl_point - (int)typed, rl_point);
        rl_point = (int)(found.start - strlen(before));
        rl_insert_text(arena_copy_n(arena, match, length));
    }
    size_t end = length - (length > 1 && match[length - 1] == '"');
    if (is_sole && !strchr("/=.:", match[end - 1]) && rl_line_buffer[rl_point] != ' ')
        rl_insert_text(" ");
    if (!is_sole && active->is_embedded)
        active->matches = found.matches;
    else if (!is_sole && length <= typed)
        list_matches(arena, &found.matches);
    return 0;
}

static int take_byte(FILE *stream)
{
    (void)stream;
    /* A command that asks for one more byte than was fed is aborted. */
    int byte = active->has_byte ? active->byte : CTRL('G');
    active->has_byte = false;
    return byte;
}

static int has_byte(void)
{
    return active->has_byte;
}

static void paint_nothing(void)
{
}

static void embed(void)
{
    rl_outstream = fopen("/dev/null", "w");
    rl_prep_term_function = NULL;
    rl_deprep_term_function = NULL;
    rl_getc_function = take_byte;
    rl_input_available_hook = has_byte;
    rl_redisplay_function = paint_nothing;
}

void editor_open(struct editor *editor)
{
    active = editor;
    rl_readline_name = "millwright";
    rl_catch_signals = rl_catch_sigwinch = rl_change_environment = 0;
    rl_outstream = stderr;
    if (editor->is_embedded)
        embed();
    rl_initialize();
    /* Names are UTF-8 in any locale. */
    rl_variable_bind("input-meta", "on");
    rl_variable_bind("output-meta", "on");
    rl_variable_bind("convert-meta", "off");
    if (editor->is_embedded)
        rl_variable_bind("editing-mode", "emacs");
    rl_bind_key_in_map('\t', complete, emacs_standard_keymap);
    rl_bind_key_in_map('\t', complete, vi_insertion_keymap);
    stifle_history(HISTORY_LENGTH);
    editor->history_path = state_path(&editor->arena, "history");
    if (editor->history_path && read_history(editor->history_path) != 0)
        write_history(editor->history_path);
}

void editor_close(struct editor *editor)
{
    if (editor->history_path)
        history_truncate_file(editor->history_path, HISTORY_LENGTH);
    if (editor->is_embedded && rl_outstream != stdout)
        fclose(rl_outstream);
    free(editor->line);
    arena_free(&editor->arena);
    arena_free(&editor->match_arena);
    active = NULL;
}

static void take_line(char *line)
{
    active->line = line;
    active->is_done = true;
    rl_callback_handler_remove();
}

static void forget_matches(struct editor *editor)
{
    arena_free(&editor->match_arena);
    editor->matches = (struct strings){0};
}

void editor_begin(struct editor *editor, const char *prompt, const char *text)
{
    free(editor->line);
    editor->line = NULL;
    editor->is_done = false;
    forget_matches(editor);
    rl_callback_handler_install(prompt, take_line);
    rl_insert_text(text);
}

void editor_read(void)
{
    forget_matches(active);
    rl_callback_read_char();
}

void editor_feed(struct editor *editor, char byte)
{
    editor->byte = (unsigned char)byte;
    editor->has_byte = true;
    if (!editor->is_done)
        editor_read();
}

void editor_cancel(struct editor *editor)
{
    if (!editor->is_embedded) {
        rl_point = rl_end;
        rl_redisplay();
        rl_echo_signal_char(SIGINT);
    }
    rl_free_line_state();
    rl_callback_sigcleanup();
    rl_callback_handler_remove();
    editor->is_done = true;
}

void editor_resume(void)
{
    rl_deprep_terminal();
    rl_prep_terminal(true);
    rl_resize_terminal();
    rl_clear_visible_line();
    rl_forced_update_display();
}

void editor_insert(const char *text)
{
    rl_insert_text(text);
}

const char *editor_text(void)
{
    return rl_line_buffer;
}

const char *editor_prompt(void)
{
    return rl_display_prompt;
}

size_t editor_point(void)
{
    return (size_t)rl_point;
}

static void remember_line(struct editor *editor, const char *command)
{
    const HIST_ENTRY *last = history_get(history_base + history_length - 1);
    if (!command[strspn(command, " \t")] || !is_safe_to_echo(command) ||
        (last && str_equal(last->line, command)))
        return;
    add_history(command);
    if (editor->history_path)
        append_history(1, editor->history_path);
}

void editor_remember(struct editor *editor, const char *text)
{
    if (!strpbrk(text, "\r\n")) {
        remember_line(editor, text);
        return;
    }
    struct arena arena = {0};
    struct lexer lexer = {.text = text};
    struct words words;
    struct error ignored = {0};
    while (words_read(&arena, &lexer, &words, &ignored) && words.count) {
        struct buffer line = {.arena = &arena};
        VECTOR_EACH(word, &words)
            buffer_join(&line, " ",
                        strpbrk(word->raw, "\r\n") ? word_quote(&arena, word->text) : word->raw);
        remember_line(editor, buffer_text(&line));
    }
    error_clear(&ignored);
    arena_free(&arena);
}
