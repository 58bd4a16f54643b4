/* The loop of the full screen: keys, then commands, then one picture. */
#include "ui/screen.h"

#include "base/path.h"
#include "ui/console.h"
#include "ui/form.h"
#include "ui/inspector.h"
#include "ui/keys.h"
#include "ui/pager.h"
#include "ui/picture.h"
#include "ui/problems.h"
#include "ui/request.h"
#include "ui/scan.h"
#include "ui/tree.h"

#include <sys/stat.h>

enum {
    IDLE_AFTER_MS = 120,
    FIRST_PROGRESS_MS = 200,
    PROGRESS_EVERY_MS = 100,
    IDLE_POLL_MS = 4,
    LARGE_STORE_BYTES = 4 << 20
};

bool screen_is_large(const struct screen *screen)
{
    struct stat status;
    const char *path = store_path(screen->workbench->store);
    return path && stat(path, &status) == 0 && status.st_size > LARGE_STORE_BYTES;
}

void screen_announce(struct screen *screen, const char *work)
{
    if (screen_is_large(screen))
        picture_progress(screen, work, 0, 0);
}

static bool show_progress(void *context, const char *what, size_t done, size_t total)
{
    struct screen *screen = context;
    int64_t now = console_clock();
    if (now < screen->next_progress)
        return !console_is_cancelled();
    if (screen->is_idle && console_has_input())
        return false;
    screen->next_progress = now + (screen->is_idle ? IDLE_POLL_MS : PROGRESS_EVERY_MS);
    if (!screen->is_idle)
        picture_progress(screen, total ? path_base(what) : "working", done, total);
    return !console_is_cancelled();
}

static void forget_store(struct screen *screen)
{
    for (size_t i = 0; i < VIEW_COUNT; i++) {
        if (screen->states[i] && views[i]->release)
            views[i]->release(screen->states[i]);
        screen->states[i] = NULL;
    }
    form_close(screen);
    inspector_release(screen->inspector);
    problems_release(screen->problems);
    scan_release(screen);
    arena_free(&screen->arena);
    screen->tree = NULL;
    screen->inspector = NULL;
    screen->problems = NULL;
    screen->selection = screen->owners = (struct spot){0};
    screen->back = screen->forward = (struct visits){0};
    screen->search = entry_of(NULL);
    screen->view = VIEW_MODEL;
    screen->is_in_second_pane = false;
}

/* After a change, by us or by another process, the selection may be gone. */
static void follow_store(struct screen *screen)
{
    struct store *store = screen->workbench->store;
    if (screen->generation != store_generation(store))
        screen->revision++;
    screen->is_displaced = !screen_element(screen);
    if (!screen->is_displaced)
        return;
    struct element *survivor = store_element(store, spot_target(&screen->selection));
    VECTOR_EACH(id, &screen->owners)
        survivor = survivor ? survivor : store_element(store, *id);
    screen_select(screen, survivor);
    if (!screen_element(screen))
        screen_select(screen, tree_first_below(screen, NULL));
}

struct job {
    struct screen *screen;
    bool (*work)(struct screen *screen, struct error *error);
};

static bool do_job(struct workbench *workbench, void *context, struct error *error)
{
    const struct job *job = context;
    job->screen->scratch = workbench->arena;
    follow_store(job->screen);
    return job->work(job->screen, error);
}

bool screen_look(struct screen *screen, bool (*work)(struct screen *screen, struct error *error))
{
    struct error error = {0};
    screen->next_progress = console_clock() + (screen->is_idle ? 0 : FIRST_PROGRESS_MS);
    bool ok = workbench_look(screen->workbench, do_job, &(struct job){screen, work}, &error);
    /* What a look derives for its own use is thrown away, which is no change to the model. */
    screen->generation = store_generation(screen->workbench->store);
    screen->scratch = NULL;
    if (!ok && !screen->is_idle) {
        screen_complain(screen, &error);
        console_end_work();
    }
    error_clear(&error);
    return ok;
}

/* `save` goes on in a copy, in which everything on the screen is still true. */
static void follow_workbench(struct screen *screen, bool is_copy)
{
    if (screen->store == screen->workbench->store)
        return;
    screen->store = screen->workbench->store;
    screen->revision++;
    if (!is_copy)
        forget_store(screen);
}

static bool prepare(struct screen *screen, struct error *error)
{
    const struct view *view = views[screen->view];
    bool ok = !view->prepare || view->prepare(screen, error);
    if (screen->touched && spot_target(&screen->selection) != screen->touched)
        screen_select(screen, store_element(screen->workbench->store, screen->touched));
    screen->touched = 0;
    screen->prepared = screen->revision;
    return ok;
}

/* Another program may have changed the store since the view was prepared. */
static bool keep_up(struct screen *screen, struct error *error)
{
    return screen->prepared == screen->revision || prepare(screen, error);
}

/* Runs what has been asked for, and brings the view up to date; either may ask for more. */
static void catch_up(struct screen *screen)
{
    do {
        if (screen->request.line) {
            bool is_copy = str_starts(screen->request.line, "save ");
            screen->next_progress = console_clock() + FIRST_PROGRESS_MS;
            request_run(screen);
            console_end_work();
            recovery_follow(screen->recovery, screen->workbench);
            follow_workbench(screen, is_copy);
        }
        screen_look(screen, prepare);
    } while (screen->request.line);
}

void screen_type(struct screen *screen, const char *text)
{
    screen->line_use = LINE_COMMAND;
    editor_begin(&screen->editor, ":", text);
}

/* Outside any look, since completion has one of its own. */
static void edit_command(struct screen *screen)
{
    struct editor *editor = &screen->editor;
    if (key_in(&screen->key, "Paste")) {
        editor_insert(screen->key.bytes);
        return;
    }
    bool is_empty = !*editor_text() && str_equal(editor_prompt(), ":");
    if (key_in(&screen->key, "Esc ^C") || (is_empty && key_in(&screen->key, "Backspace")))
        editor_cancel(editor);
    for (const char *byte = screen->key.bytes; *byte && !editor->is_done; byte++)
        editor_feed(editor, *byte);
    if (!editor->is_done)
        return;
    screen->line_use = LINE_MESSAGES;
    if (!str_empty(editor->line))
        screen_run(screen, "%s", editor->line);
}

static bool handle_key(struct screen *screen, struct error *error)
{
    if (!keep_up(screen, error))
        return false;
    keys_handle(screen);
    return true;
}

static void take_key(struct screen *screen)
{
    if (!screen->messages_last)
        rows_clear(&screen->messages);
    if (key_in(&screen->key, "^L"))
        terminal_reset();
    else if (screen->line_use == LINE_COMMAND)
        edit_command(screen);
    else
        screen_look(screen, handle_key);
    catch_up(screen);
}

static bool paint(struct screen *screen, struct error *error)
{
    if (!keep_up(screen, error))
        return false;
    screen->is_painting = true;
    picture_paint(screen);
    screen->is_painting = false;
    return true;
}

/* Until it is done, or something happens. */
static enum console_event go_on_scanning(struct screen *screen)
{
    enum console_event event = CONSOLE_QUIET;
    while (scan_is_due(screen) && (event = console_wait(0)) == CONSOLE_QUIET)
        if (!screen_look(screen, scan_go_on))
            scan_release(screen);
    return event;
}

/* Waits for the user, and uses a pause to finish a scan or to check the model. */
static enum console_event await(struct screen *screen)
{
    if (scan_is_due(screen))
        return go_on_scanning(screen);
    if (!problems_are_due(screen))
        return console_wait(-1);
    enum console_event event = console_wait(IDLE_AFTER_MS);
    if (event == CONSOLE_QUIET) {
        screen->is_idle = true;
        screen_look(screen, problems_update);
        screen->is_idle = false;
    }
    return event;
}

static void run(struct screen *screen)
{
    struct workbench *workbench = screen->workbench;
    catch_up(screen);
    for (enum console_event event = CONSOLE_QUIET; event != CONSOLE_HANG_UP;
         event = await(screen)) {
        if (event == CONSOLE_RESIZE) {
            terminal_reset();
            catch_up(screen);
        } else if (event == CONSOLE_INTERRUPT) {
            screen->key = (struct key){"^C", "", false};
            take_key(screen);
        }
        while (!workbench->wants_to_quit && !console_is_cancelled() &&
               terminal_read(screen->terminal, &screen->key))
            take_key(screen);
        if (workbench->wants_to_quit)
            break;
        if (!screen_look(screen, paint))
            picture_paint_trouble(screen);
        terminal_show(screen->terminal, &screen->canvas, screen->cursor);
    }
}

bool screen_interact(struct workbench *workbench, struct recovery *recovery,
                     const struct findings *said)
{
    struct screen screen = {.workbench = workbench,
                            .recovery = recovery,
                            .terminal = terminal_open(),
                            .revision = 1,
                            .store = workbench->store,
                            .editor = {.workbench = workbench, .is_embedded = true}};
    if (!screen.terminal)
        return false;
    struct progress outer = workbench->progress;
    workbench->progress = (struct progress){show_progress, &screen};
    editor_open(&screen.editor);
    request_recall(&screen, said);
    run(&screen);
    editor_close(&screen.editor);
    workbench->progress = outer;

    forget_store(&screen);
    pager_close(&screen);
    rows_clear(&screen.messages);
    rows_clear(&screen.output);
    arena_free(&screen.request_arena);
    arena_free(&screen.canvas_arena);
    terminal_close(screen.terminal);
    return true;
}
