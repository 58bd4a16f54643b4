/* The BDD and IBD views: a diagram, the tree where there is room, and a few details below. */
#include "command/command.h"
#include "diagram/paint.h"
#include "diagram/select.h"
#include "ui/inspector.h"
#include "ui/keys.h"
#include "ui/picture.h"
#include "ui/sheet.h"
#include "ui/tree.h"

enum { TALL_SCREEN = 30 };

/* Says, just below the area, which ways the diagram goes on. */
static void paint_edges(struct screen *screen, struct rect area, const struct sheet *sheet)
{
    struct rect whole = sheet->diagram->frame->figure.area;
    const char *ways = arena_printf(screen->scratch, "%s%s%s%s", sheet->origin.x > 0 ? "◂" : "",
                                    sheet->origin.y > 0 ? "▴" : "",
                                    sheet->origin.y + area.height < whole.height ? "▾" : "",
                                    sheet->origin.x + area.width < whole.width ? "▸" : "");
    const char *text = arena_printf(screen->scratch, " more %s ", ways);
    if (*ways)
        canvas_text(&screen->canvas, area.x + area.width - 2 - canvas_text_width(text),
                    area.y + area.height, area.width, text, PEN_BOLD);
}

static void paint_diagram(struct screen *screen, struct rect area, struct sheet *sheet)
{
    int brief = area.height >= TALL_SCREEN ? 4 : 3;
    area.height -= brief;
    screen->focus_x = screen->is_in_second_pane ? area.x : screen->focus_x;
    inspector_paint_brief(screen, (struct rect){area.x, area.y + area.height, area.width, brief});
    sheet->origin = diagram_scroll(sheet->diagram, sheet->is_scrolled ? NULL : sheet->figure,
                                   sheet->origin, area.width, area.height);
    struct canvas window = canvas_window(&screen->canvas, area, sheet->origin);
    const struct figure *lit[] = {sheet->figure, sheet->from};
    diagram_paint(sheet->diagram, &window, lit, LENGTH(lit));
    paint_edges(screen, area, sheet);
}

static void paint(struct screen *screen, struct rect area)
{
    struct sheet *sheet = screen_state(screen);
    int beside = area.width < TWO_PANE_WIDTH ? area.width : sheet_tree_width(area.width);
    int needed = sheet->diagram ? sheet->diagram->frame->figure.area.width : 1;
    /* The tree gives way to a diagram that needs the room. */
    if (!screen_has_models(screen) ||
        (screen->is_in_second_pane && !sheet_always_has_tree(area.width) &&
         beside + needed > area.width))
        beside = 0;
    tree_paint(screen, (struct rect){area.x, area.y, beside, area.height},
               !screen->is_in_second_pane);
    area.x += beside;
    area.width -= beside;
    if (sheet->diagram && area.width)
        paint_diagram(screen, area, sheet);
    else
        picture_notice(screen, area, views[screen->view]->name,
                       !screen_has_models(screen) ? NO_MODEL_NOTICE
                       : screen->view == VIEW_BDD
                           ? "Select a package or a block in the tree to see its diagram."
                           : "Select a block, a state machine or an activity in the tree to see "
                             "what is in it.");
}

static const struct binding *view_keys(struct screen *screen)
{
    return ((const struct sheet *)screen_state(screen))->from ? NULL : keys_for_editing(screen);
}

static void enter(struct screen *screen)
{
    struct sheet *sheet = screen_state(screen);
    screen->is_in_second_pane = sheet->may_derive = true;
    sheet->is_entered = false;
    sheet->from = NULL;
}

/* The way to the diagram, then the number of the selected figure. */
static void get_place(struct screen *screen, struct spot *place)
{
    const struct sheet *sheet = screen_state(screen);
    spot_copy(&screen->arena, place, &sheet->way);
    VECTOR_PUSH(&screen->arena, place, sheet->figure ? sheet->figure->number : 0);
}

static void set_place(struct screen *screen, const struct spot *place)
{
    struct sheet *sheet = screen_state(screen);
    struct spot spot = {place->items, place->count - 1, 0};
    struct part_path way = spot_path(screen->scratch, screen->workbench->store, &spot);
    size_t number = (size_t)spot_target(place);
    if (screen->is_in_second_pane && sheet_open(screen, &way) && number &&
        number <= sheet->diagram->figures.count)
        sheet_select(screen, sheet->diagram->figures.items[number - 1]);
}

/* `bdd Arm` and `ibd Arm` go to the view. With any option, the command prints as it always does. */
static bool take(struct screen *screen, const struct args *args, struct error *error)
{
    const char *name = args_text(args, "PATH");
    enum view_id view = str_equal(args->command->name, "bdd") ? VIEW_BDD : VIEW_IBD;
    struct scope scope = workbench_scope(screen->workbench);
    struct part_path path = screen_path(screen);
    if (args->count != (name != NULL) ||
        (name && !resolve_path(screen->scratch, &scope, name, &path, error)))
        return false;
    screen_mark(screen);
    screen_select(screen, path_target(&path));
    screen_switch(screen, view);
    if (name && view == VIEW_IBD)
        sheet_open(screen, &path);
    return true;
}

#define DIAGRAM_VIEW(title, word)                                                                  \
    {                                                                                              \
        .name = (title), .state_size = sizeof(struct sheet), .prepare = sheet_prepare,             \
        .paint = paint, .pane_keys = sheet_keys, .view_keys = view_keys, .search = sheet_search,   \
        .enter = enter, .get_place = get_place, .set_place = set_place, .command = (word),         \
        .take = take, .release = sheet_release                                                     \
    }

const struct view view_bdd = DIAGRAM_VIEW("BDD", "bdd");
const struct view view_ibd = DIAGRAM_VIEW("IBD", "ibd");
