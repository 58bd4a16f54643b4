/* The Model view: the tree, and beside it all about the selection. */
#include "ui/forms.h"
#include "ui/inspector.h"
#include "ui/keys.h"
#include "ui/picture.h"
#include "ui/start.h"
#include "ui/tree.h"

enum { TREE_PERCENT = 44 };

static void paint(struct screen *screen, struct rect area)
{
    if (!screen_has_models(screen)) {
        start_paint(screen, area);
        return;
    }
    struct rect left, right;
    picture_split(screen, area, TREE_PERCENT, &left, &right);
    tree_paint(screen, left, !screen->is_in_second_pane);
    inspector_paint(screen, right, screen->is_in_second_pane);
}

static bool is_leaf(struct screen *screen)
{
    return !tree_can_toggle(screen);
}

static const struct binding *keys(struct screen *screen)
{
    static const struct binding tree_keys[] = {
        {ROWS_KEYS, tree_move, .help = "move; PgUp, PgDn, Home and End go further"},
        {"Right l Left h", tree_move_sideways, .help = "go in and out", .label = "← → h l"},
        {"Enter Space", tree_toggle, "unfold and fold", "fold", .applies = tree_can_toggle},
        {"Enter", keys_change_pane, .applies = is_leaf},
        {"Tab S-Tab", keys_change_pane, "go to the details", .hint = "details"},
        {0},
    };
    return !screen_has_models(screen)  ? start_keys
           : screen->is_in_second_pane ? inspector_keys
                                       : tree_keys;
}

static bool search(struct screen *screen, const char *text, bool backwards)
{
    return (screen->is_in_second_pane ? inspector_search : tree_search)(screen, text, backwards);
}

static void release(void *state)
{
    rows_clear(&((struct start *)state)->rows);
}

const struct view view_model = {
    .name = "Model",
    .state_size = sizeof(struct start),
    .view_keys = keys_for_editing,
    .paint = paint,
    .pane_keys = keys,
    .search = search,
    .release = release,
};
