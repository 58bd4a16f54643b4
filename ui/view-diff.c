/* The Diff view: the differences, and for each the two declarations and a witness. */
#include "base/path.h"
#include "command/command.h"
#include "command/comparison.h"
#include "ui/browser.h"
#include "ui/difference.h"
#include "ui/forms.h"
#include "ui/keys.h"
#include "ui/picture.h"

enum { TALLEST_DECLARATION = 8, SHORTEST_PANE = 3 };

struct diff_state {
    struct browser browser; /* has a space while the user looks around in one version */
    enum diff_side side;    /* which */
    struct comparison *comparison;
    struct rows list, witness;
    size_t witness_index;
    const struct difference *drawn; /* whose witness is in the rows */
};

static bool is_browsing(struct screen *screen)
{
    return ((const struct diff_state *)screen_state(screen))->browser.tree.space != NULL;
}

static const struct difference *current(struct screen *screen)
{
    const struct row *row = rows_current(&((struct diff_state *)screen_state(screen))->list);
    return row ? row->data : NULL;
}

static struct rows *witness_rows(struct screen *screen)
{
    struct diff_state *state = screen_state(screen);
    if (state->drawn != current(screen)) {
        state->drawn = current(screen);
        state->witness_index = 0;
        difference_draw(screen, state->comparison->diff, state->drawn, 0, &state->witness);
    }
    return &state->witness;
}

/* Lines that the other side lacks are marked, so that the eye goes to what changed. */
static void paint_declaration(struct screen *screen, struct rect area, enum diff_side side,
                              const struct strings lines[2])
{
    struct place at = current(screen)->at[side];
    struct rows rows = ROWS_PAGE(false);
    size_t spare = (size_t)greater(area.height - 2, 0), left = lines[side].count;
    VECTOR_EACH(line, &lines[side]) {
        bool is_shared = false;
        VECTOR_EACH(other, &lines[!side])
            is_shared |= str_equal(*line, *other);
        struct pen pen = {.colour = side == DIFF_OLD ? COLOUR_RED : COLOUR_GREEN};
        if (!is_shared || !rows.count || rows.count + left <= spare)
            rows_add(&rows, (struct row){.mark = is_shared          ? " "
                                                 : side == DIFF_OLD ? "-"
                                                                    : "+",
                                         .text = *line,
                                         .pen = is_shared ? PEN_PLAIN : pen});
        left--;
    }
    if (!rows.count)
        rows_add(&rows, (struct row){1, .remark = "not there"});
    picture_rows(screen, area,
                 arena_printf(screen->scratch, at.line ? "%s %s:%d" : "%s %s", diff_side_name(side),
                              path_base(str_or(at.file, "")), at.line),
                 &rows, false);
    rows_clear(&rows);
}

static void paint_difference(struct screen *screen, struct rect area)
{
    const struct difference *difference = current(screen);
    struct rows *witness = witness_rows(screen);
    struct strings lines[2];
    int height = SHORTEST_PANE, half = area.width / 2;
    DIFF_EACH_SIDE(side) {
        lines[side] = diff_describe(screen->scratch, difference->nodes[side]);
        height = greater(height, (int)lines[side].count + 2);
    }
    int most = area.height / 2 < TALLEST_DECLARATION ? area.height / 2 : area.height * 3 / 5;
    height = !witness->count ? area.height : lesser(height, most);
    paint_declaration(screen, (struct rect){area.x, area.y, half, height}, DIFF_OLD, lines);
    paint_declaration(screen, (struct rect){area.x + half, area.y, area.width - half, height},
                      DIFF_NEW, lines);
    picture_rows(screen, (struct rect){area.x, area.y + height, area.width, area.height - height},
                 "Witness", witness, screen->is_in_second_pane);
}

static void paint(struct screen *screen, struct rect area)
{
    struct diff_state *state = screen_state(screen);
    const struct comparison *comparison = state->comparison;
    if (!comparison) {
        picture_notice(
            screen, area, "Diff",
            "Enter asks for two versions of a model: NodeSets, stores, UML, AutomationML "
            "or IEC 61499 files. It then shows what one allows and the other does not.");
        return;
    }
    if (is_browsing(screen)) {
        browser_paint(screen, area,
                      arena_printf(screen->scratch, "%s %s", diff_side_name(state->side),
                                   path_base(comparison->paths[state->side])));
        return;
    }
    const char *title = arena_printf(screen->scratch, "%s → %s%s", path_base(comparison->paths[0]),
                                     path_base(comparison->paths[1]),
                                     comparison->diff->is_breaking ? ": breaking" : "");
    if (!current(screen)) {
        picture_notice(screen, area, title,
                       "Every type is equivalent, and no instance has changed.");
        return;
    }
    int height = screen->is_in_second_pane ? SHORTEST_PANE
                                           : lesser((int)state->list.count + 2, area.height / 3);
    picture_rows(screen, (struct rect){area.x, area.y, area.width, height}, title, &state->list,
                 !screen->is_in_second_pane);
    paint_difference(screen,
                     (struct rect){area.x, area.y + height, area.width, area.height - height});
}

static void ask_for_files(struct screen *screen)
{
    const struct comparison *comparison = ((struct diff_state *)screen_state(screen))->comparison;
    const char *store = store_path(screen->workbench->store);
    struct form *form = form_open(screen, "Compare", "diff");
    DIFF_EACH_SIDE(side)
        form_add(form, (struct field){side == DIFF_OLD ? "Old" : "New",
                                      side == DIFF_OLD ? "The earlier version: a file or a store."
                                                       : "The later one.",
                                      FIELD_REQUIRED,
                                      comparison ? comparison->paths[side]
                                      : side == DIFF_NEW && screen_has_models(screen) ? store
                                                                                      : NULL,
                                      .offer = offer_files, .is_free = true});
}

static void move(struct screen *screen)
{
    struct diff_state *state = screen_state(screen);
    rows_move(screen->is_in_second_pane ? witness_rows(screen) : &state->list, &screen->key);
}

static bool has_witness(struct screen *screen)
{
    return witness_rows(screen)->count > 0;
}

static void step_witness(struct screen *screen)
{
    struct diff_state *state = screen_state(screen);
    bool backwards = key_in(&screen->key, "Left h");
    size_t index = state->witness_index + (backwards ? SIZE_MAX : 1);
    if (index != SIZE_MAX &&
        difference_draw(screen, state->comparison->diff, current(screen), index, &state->witness))
        state->witness_index = index;
    else
        screen_say(screen, "that is the %s witness", backwards ? "first" : "last");
}

static void browse(struct screen *screen, enum diff_side side)
{
    struct diff_state *state = screen_state(screen);
    const struct diff_version *version = &state->comparison->diff->versions[side];
    state->side = side;
    browser_release(&state->browser);
    browser_show(&state->browser, version->space,
                 (struct nodeset_selection){.document = version->document});
}

static void jump(struct screen *screen)
{
    struct diff_state *state = screen_state(screen);
    enum diff_side side = key_in(&screen->key, "<") ? DIFF_OLD : DIFF_NEW;
    const struct difference *difference = current(screen);
    const struct ua_node *node = difference->nodes[side] ? difference->nodes[side]
                                 : difference->type      ? difference->type->nodes[side]
                                                         : NULL;
    if (!node) {
        screen_say(screen, "the %s version does not have it", diff_side_name(side));
        return;
    }
    screen_mark(screen);
    browse(screen, side);
    node_tree_go(&state->browser.tree, node);
    screen->is_in_second_pane = false;
}

static void stop_browsing(struct screen *screen)
{
    screen_mark(screen);
    browser_release(&((struct diff_state *)screen_state(screen))->browser);
    screen->is_in_second_pane = false;
}

static bool has_difference(struct screen *screen)
{
    return current(screen) != NULL;
}

static const struct binding *pane_keys(struct screen *screen)
{
    static const struct binding empty_keys[] = {
        {"Enter", ask_for_files, "choose two versions", .hint = "compare"},
        {0},
    };
    static const struct binding list_keys[] = {
        {ROWS_KEYS, move, .help = "step through the causes"},
        {"Right l Left h", step_witness, "step through the witnesses", "witnesses", has_witness,
         .label = "←→"},
        {"Tab S-Tab Enter", keys_change_pane, "go to the witness, and back", "pane",
         .applies = has_witness},
        {0},
    };
    return is_browsing(screen)      ? browser_keys(screen)
           : has_difference(screen) ? list_keys
                                    : empty_keys;
}

static const struct binding *view_keys(struct screen *screen)
{
    static const struct binding table[] = {
        {"q Esc", stop_browsing, "go back to the differences", "differences",
         .applies = is_browsing},
        {"<", jump, "go to the declaration in the old version", "old", .applies = has_difference},
        {">", jump, "go to the declaration in the new version", "new", .applies = has_difference},
        {"c", ask_for_files, "compare again, or other files", .hint = "compare"},
        {0},
    };
    (void)screen;
    return table;
}

static bool search(struct screen *screen, const char *text, bool backwards)
{
    return is_browsing(screen)
               ? browser_search(screen, text, backwards)
               : rows_search(&((struct diff_state *)screen_state(screen))->list, text, backwards);
}

/* The row of the list; then, while browsing, the side and the node. */
static void get_place(struct screen *screen, struct spot *place)
{
    const struct diff_state *state = screen_state(screen);
    VECTOR_PUSH(&screen->arena, place, (int64_t)state->list.cursor);
    if (is_browsing(screen))
        VECTOR_PUSH(&screen->arena, place, state->side);
    browser_get_place(screen, place);
}

static void set_place(struct screen *screen, const struct spot *place)
{
    struct diff_state *state = screen_state(screen);
    state->list.cursor = (size_t)place->items[0];
    browser_release(&state->browser);
    if (place->count > 1)
        browse(screen, (enum diff_side)place->items[1]);
    browser_set_place(screen, place);
}

static void release(void *own)
{
    struct diff_state *state = own;
    browser_release(&state->browser);
    rows_clear(&state->list);
    rows_clear(&state->witness);
    comparison_close(state->comparison);
    *state = (struct diff_state){0};
}

/* Options that ask for another sort of report leave the command to print it. */
static bool take(struct screen *screen, const struct args *args, struct error *error)
{
    VECTOR_EACH(arg, args)
        if (param_is_option(arg->param) &&
            !str_in(arg->param->name, "--type --include --same-namespace -k"))
            return false;
    struct comparison *comparison = comparison_of_args(screen->workbench, args, error);
    if (!comparison)
        return false;
    screen_mark(screen);
    screen_switch(screen, VIEW_DIFF);
    struct diff_state *state = screen_state(screen);
    release(state);
    state->comparison = comparison;
    differences_list(comparison->diff, &state->list);
    return true;
}

const struct view view_diff = {
    .name = "Diff",
    .state_size = sizeof(struct diff_state),
    .paint = paint,
    .pane_keys = pane_keys,
    .view_keys = view_keys,
    .search = search,
    .get_place = get_place,
    .set_place = set_place,
    .command = "diff",
    .take = take,
    .release = release,
};
