/* Standard error for batch runs and the prompt: diagnostics and progress. Also the signals. */
#ifndef UI_CONSOLE_H
#define UI_CONSOLE_H

#include "command/workbench.h"

/* A zeroed console is ready. */
struct console {
    bool is_quiet;           /* leaves out notes */
    struct findings *copies; /* is given each finding that is printed; or NULL */
    bool shows_progress, has_progress_line;
    unsigned calls;
    int64_t next_progress; /* when, in milliseconds */
};

/* Makes the workbench report here. Catches SIGINT, SIGTERM and SIGHUP, which then cancel the
 * command that is running; a second one ends the program. */
void console_attach(struct console *console, struct workbench *workbench);

/* Prints the error if it is set, clears it, and gives its status. */
enum status console_finish(struct console *console, struct error *error);

/* From now on Ctrl-C never ends the program, and a change of the terminal's size is noticed. */
void console_interact(void);

/* Whether a signal has asked the running work to stop. */
bool console_is_cancelled(void);

/* Call when work has ended: a Ctrl-C that was meant for it must not cancel the next too. */
void console_end_work(void);

enum console_event {
    CONSOLE_QUIET, /* the time ran out */
    CONSOLE_INPUT,
    CONSOLE_INTERRUPT, /* Ctrl-C */
    CONSOLE_RESIZE,    /* or the program goes on after Ctrl-Z: either way, repaint */
    CONSOLE_HANG_UP,   /* or any other demand to end; it is given for ever after */
};

/* Waits for the user; a negative time is no limit. It takes the signal that it reports. */
enum console_event console_wait(int milliseconds);

/* Whether standard input can be read at once. */
bool console_has_input(void);

/* Milliseconds from some fixed moment. */
int64_t console_clock(void);

#endif
