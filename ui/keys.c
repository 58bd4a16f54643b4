#include "ui/keys.h"

#include "ui/forms.h"
#include "ui/pager.h"
#include "ui/request.h"

bool binding_applies(struct screen *screen, const struct binding *binding)
{
    return !binding->applies || binding->applies(screen);
}

bool keys_dispatch(struct screen *screen, const struct binding *table)
{
    for (const struct binding *binding = table; binding && binding->keys; binding++)
        if (key_in(&screen->key, binding->keys) && binding_applies(screen, binding)) {
            binding->act(screen);
            return true;
        }
    return false;
}

void keys_change_pane(struct screen *screen)
{
    screen->is_in_second_pane = !screen->is_in_second_pane;
}

void keys_start_search(struct screen *screen)
{
    screen->line_use = LINE_SEARCH;
    screen->search = entry_of(screen->search.text);
}

void keys_search_again(struct screen *screen)
{
    const char *text = screen->search.text;
    bool backwards = key_in(&screen->key, "N");
    if (str_empty(text))
        screen_say(screen, "/ starts a search");
    else if (!(screen->pager ? pager_search : views[screen->view]->search)(screen, text, backwards))
        screen_say(screen, "nothing here matches %s", text);
}

size_t keys_choose_match(struct screen *screen, size_t before, size_t count, bool backwards)
{
    size_t index = (before + (backwards ? count - 1 : 0)) % count;
    screen_say(screen, "match %zu of %zu; n and N go on", index + 1, count);
    return index;
}

static void edit_search(struct screen *screen)
{
    if (key_in(&screen->key, "Enter Esc ^C ^G") ||
        (key_in(&screen->key, "Backspace") && !*screen->search.text))
        screen->line_use = LINE_MESSAGES;
    else
        entry_key(&screen->arena, &screen->search, &screen->key);
    if (!key_in(&screen->key, "Enter"))
        return;
    if (!screen->pager)
        screen_mark(screen);
    keys_search_again(screen);
}

static void change_view(struct screen *screen)
{
    pager_close(screen);
    rows_clear(&screen->messages);
    screen_mark(screen);
    screen_switch(screen, (enum view_id)(*screen->key.name - '1'));
}

void keys_travel(struct screen *screen)
{
    bool goes_back = !key_in(&screen->key, "]");
    if (!screen_travel(screen, goes_back))
        screen_say(screen, "there is nowhere to go %s to", goes_back ? "back" : "forward");
}

static void start_command(struct screen *screen)
{
    screen_type(screen, key_in(&screen->key, "Paste") ? screen->key.bytes : "");
}

static void undo(struct screen *screen)
{
    screen_run(screen, key_in(&screen->key, "u") ? "undo" : "redo");
}

void keys_quit(struct screen *screen)
{
    screen->workbench->wants_to_quit = true;
}

static void close_view(struct screen *screen)
{
    if (screen->view == VIEW_MODEL) {
        keys_quit(screen);
        return;
    }
    screen_mark(screen);
    screen_switch(screen, VIEW_MODEL);
}

static void tell_how_to_quit(struct screen *screen)
{
    screen_say(screen, "Q quits; every change is already kept");
}

static void add_key_help(struct screen *screen, const char *heading, const struct binding *table)
{
    struct rows *rows = pager_rows(screen);
    if (!table)
        return;
    rows_head(rows, heading);
    for (const struct binding *binding = table; binding->keys; binding++) {
        const char *keys =
            str_or(binding->label, str_equal(binding->keys, ROWS_KEYS) ? "↑ ↓ k j" : binding->keys);
        if (binding->help)
            rows_add(rows, (struct row){1, .name = keys, .text = binding->help});
    }
    rows_add(rows, (struct row){0});
}

static void show_help(struct screen *screen)
{
    const struct view *view = views[screen->view];
    const struct binding *own = view->pane_keys(screen);
    pager_open(screen, "Help");
    add_key_help(screen, arena_printf(screen->scratch, "In this pane of the %s view", view->name),
                 own);
    add_key_help(screen, "On the selection", view->view_keys(screen));
    add_key_help(screen, "Everywhere", global_keys);
    rows_add(pager_rows(screen),
             (struct row){.text = "Every edit is an ordinary command, shown at the foot of the "
                                  "screen as it runs. :help lists the commands, and :history FILE "
                                  "saves your work as a command file."});
}

const struct binding global_keys[] = {
    {"1 2 3 4 5 6", change_view, .help = "Model, BDD, IBD, NodeSet, Problems, Diff"},
    {"[ ]", keys_travel, .help = "go back and forward"},
    {"/", keys_start_search, .help = "search, in folded branches too"},
    {"n N", keys_search_again, .help = "go to the next match, and the one before"},
    {"u ^R", undo, .help = "undo and redo"},
    {"o", form_open_file, .help = "open a store, import a model, or run a command file"},
    {"w", form_save, .help = "save the store under a name"},
    {"x", form_export, .help = "export: a NodeSet, XMI, SVG and more", "export",
     .applies = screen_has_models},
    {"P", form_add_profile, .help = "add a companion specification as a profile"},
    {":", start_command, .help = "type a command; Tab completes and ↑ recalls", "command"},
    {"Paste", start_command, .help = NULL},
    {"!", request_show_output, .help = "show the last output again"},
    {"? F1", show_help, .help = "this help", "help"},
    {"^C", tell_how_to_quit, .help = "cancel what is running"},
    {"q", close_view, .help = "close this view; in the Model view, quit"},
    {"Q", keys_quit, .help = "quit"},
    {0},
};

void keys_handle(struct screen *screen)
{
    const struct view *view = views[screen->view];
    if (screen->line_use == LINE_SEARCH)
        edit_search(screen);
    else if (screen->pager && !screen->form && key_in(&screen->key, "1 2 3 4 5 6 : Q"))
        keys_dispatch(screen, global_keys);
    else if (screen->pager)
        keys_dispatch(screen, pager_keys);
    else if (screen->form)
        form_key(screen);
    else if (!keys_dispatch(screen, view->pane_keys(screen)) &&
             !keys_dispatch(screen, view->view_keys(screen)) &&
             !keys_dispatch(screen, global_keys) && screen->key.is_text)
        screen_say(screen, "%s does nothing here; ? lists the keys", screen->key.name);
}
