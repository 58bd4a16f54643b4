/* Readline, for the prompt and for the command line of the full screen: one history, one
 * completion. There can be only one editor at a time. */
#ifndef UI_EDITOR_H
#define UI_EDITOR_H

#include "command/workbench.h"

struct editor {
    struct workbench *workbench;
    /* The full screen sets this: it then feeds the bytes, and paints the line and the matches. */
    bool is_embedded;
    const char *before; /* earlier lines of the same command, or NULL */

    bool is_done;
    char *line;             /* once done; NULL at the end of the input */
    struct strings matches; /* of a completion that the last byte asked for */

    /* Private. */
    struct arena arena, match_arena;
    const char *history_path;
    int byte;
    bool has_byte;
};

/* Reads ~/.inputrc and the history. The editor must not move afterwards. */
void editor_open(struct editor *editor);
void editor_close(struct editor *editor);

/* Starts a line, with `text` already typed. */
void editor_begin(struct editor *editor, const char *prompt, const char *text);

/* Takes a byte: from standard input, or the one given. Not from within a command. */
void editor_read(void);
void editor_feed(struct editor *editor, char byte);

/* Adds text at the cursor, whatever it holds. */
void editor_insert(const char *text);

/* Gives the line up. */
void editor_cancel(struct editor *editor);

/* Takes up the terminal again, after a change of size or a stop. */
void editor_resume(void);

/* The line so far, its prompt (which shows a search of the history), and the cursor's offset. */
const char *editor_text(void);
const char *editor_prompt(void);
size_t editor_point(void);

/* Adds to the history, on disk at once: a line for each command, however many it was typed on.
 * One that holds control characters is left out. */
void editor_remember(struct editor *editor, const char *text);

#endif
