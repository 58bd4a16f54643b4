#include "ui/console.h"

#include "base/path.h"
#include "base/utf8.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <sys/select.h>
#include <time.h>
#include <unistd.h>

enum { FIRST_PROGRESS_MS = 300, PROGRESS_EVERY_MS = 100, CALLS_PER_CLOCK = 16 };

/* A signal handler has nowhere else to write. */
static volatile sig_atomic_t interrupted, resized, hung_up;

static void on_signal(int number)
{
    *(number == SIGINT                          ? &interrupted
      : number == SIGWINCH || number == SIGCONT ? &resized
                                                : &hung_up) = true;
}

void console_interact(void)
{
    sigaction(SIGINT, &(struct sigaction){.sa_handler = on_signal}, NULL);
    struct sigaction harmless = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
    sigaction(SIGWINCH, &harmless, NULL);
    sigaction(SIGCONT, &harmless, NULL);
    /* A closing terminal may send two. */
    sigaction(SIGHUP, &(struct sigaction){.sa_handler = on_signal}, NULL);
}

bool console_is_cancelled(void)
{
    return interrupted || hung_up;
}

void console_end_work(void)
{
    interrupted = false;
}

static enum console_event take_signal(void)
{
    if (hung_up)
        return CONSOLE_HANG_UP;
    enum console_event event = interrupted ? CONSOLE_INTERRUPT
                               : resized   ? CONSOLE_RESIZE
                                           : CONSOLE_QUIET;
    *(interrupted ? &interrupted : &resized) = false;
    return event;
}

static int poll_input(void)
{
    struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
    return poll(&input, 1, 0) > 0 ? input.revents : 0;
}

bool console_has_input(void)
{
    return poll_input() != 0;
}

enum console_event console_wait(int milliseconds)
{
    /* Signals are let in only during the wait, so that none slips by just before it. */
    sigset_t all, usual;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &usual);
    enum console_event event = take_signal();
    if (event == CONSOLE_QUIET) {
        fd_set input;
        FD_ZERO(&input);
        FD_SET(STDIN_FILENO, &input);
        struct timespec time = {milliseconds / 1000, milliseconds % 1000 * 1000000L};
        int ready =
            pselect(STDIN_FILENO + 1, &input, NULL, NULL, milliseconds < 0 ? NULL : &time, &usual);
        hung_up |= (ready < 0 && errno != EINTR) || (poll_input() & POLLHUP);
        event = ready > 0 && !hung_up ? CONSOLE_INPUT : take_signal();
    }
    sigprocmask(SIG_SETMASK, &usual, NULL);
    return event;
}

int64_t console_clock(void)
{
    struct timespec clock;
    clock_gettime(CLOCK_MONOTONIC, &clock);
    return (int64_t)clock.tv_sec * 1000 + clock.tv_nsec / 1000000;
}

static void clear_progress(struct console *console)
{
    if (console->has_progress_line)
        fputs("\r\033[K", stderr);
    console->has_progress_line = false;
    console->next_progress = 0;
}

static bool show_progress(void *context, const char *what, size_t done, size_t total)
{
    struct console *console = context;
    if (!console->shows_progress || !total) {
        clear_progress(console);
        return !console_is_cancelled();
    }
    if (++console->calls % CALLS_PER_CLOCK)
        return !console_is_cancelled();
    int64_t now = console_clock();
    if (!console->next_progress) {
        console->next_progress = now + FIRST_PROGRESS_MS;
    } else if (now >= console->next_progress) {
        struct arena arena = {0};
        fprintf(stderr, "\r%.60s: %zu%%\033[K", utf8_printable(&arena, path_base(what)),
                done * 100 / total);
        arena_free(&arena);
        console->has_progress_line = true;
        console->next_progress = now + PROGRESS_EVERY_MS;
    }
    return !console_is_cancelled();
}

static void print_finding(void *context, const struct finding *finding)
{
    struct console *console = context;
    if (console->is_quiet && finding->severity == SEVERITY_NOTE)
        return;
    if (console->copies)
        findings_add_copy(console->copies, finding);
    clear_progress(console);
    struct arena arena = {0};
    fprintf(stderr, "%s\n", finding_format(&arena, finding));
    arena_free(&arena);
}

void console_attach(struct console *console, struct workbench *workbench)
{
    console->shows_progress = isatty(STDERR_FILENO) && !console->is_quiet;
    workbench->out = stdout;
    workbench->diagnose = print_finding;
    workbench->context = console;
    workbench->progress = (struct progress){show_progress, console};

    struct sigaction action = {.sa_handler = on_signal, .sa_flags = (int)SA_RESETHAND};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    sigaction(SIGHUP, &action, NULL);
    /* These two become failed writes, which are reported. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

enum status console_finish(struct console *console, struct error *error)
{
    enum status status = error->status;
    clear_progress(console);
    if (error->message)
        print_finding(console, &(struct finding){SEVERITY_ERROR, error->at,
                                                 .message = error->message, .hint = error->hint});
    struct strings lines = str_split(&error->arena, error->excerpt, "\n");
    VECTOR_EACH(line, &lines)
        fprintf(stderr, "  %s\n", utf8_printable(&error->arena, *line));
    if (error->from.file && (!error->message || error->from.file != error->at.file))
        print_finding(console, &(struct finding){SEVERITY_NOTE, error->from,
                                                 .message = "stopped at this command"});
    error_clear(error);
    return status;
}
