/* The keys of the BDD and IBD views. */
#include "diagram/select.h"
#include "model/uml.h"
#include "ui/forms.h"
#include "ui/keys.h"
#include "ui/sheet.h"
#include "ui/tree.h"

enum { SCROLL_STEP = 8 };

static enum direction direction_of(const struct key *key)
{
    return key_in(key, "Left h H")      ? TO_LEFT
           : key_in(key, "Right l L")   ? TO_RIGHT
           : key_in(key, "Up k K PgUp") ? TO_UP
                                        : TO_DOWN;
}

static unsigned selectable(const struct sheet *sheet)
{
    return sheet->from ? SELECT_BOXES | SELECT_PORTS : SELECT_ANY;
}

static void scroll(struct screen *screen)
{
    struct sheet *sheet = screen_state(screen);
    enum direction direction = direction_of(&screen->key);
    sheet->origin.x += 2 * SCROLL_STEP * ((direction == TO_RIGHT) - (direction == TO_LEFT));
    sheet->origin.y += SCROLL_STEP * ((direction == TO_DOWN) - (direction == TO_UP));
    sheet->is_scrolled = true;
}

/* The topmost port on that side of a box: nearer than anything else, whatever the geometry says. */
static const struct figure *own_port(const struct figure *figure, enum direction side)
{
    const struct figure *first = NULL;
    if (figure && figure->kind == FIGURE_BOX)
        VECTOR_EACH(port, &((const struct box *)figure)->ports)
            if ((*port)->shape != PORT_BARE && (*port)->side == side &&
                (!first || (*port)->figure.area.y < first->area.y))
                first = &(*port)->figure;
    return first;
}

static void step(struct screen *screen)
{
    struct sheet *sheet = screen_state(screen);
    enum direction direction = direction_of(&screen->key);
    const struct figure *next = own_port(sheet->figure, direction);
    next = next ? next : diagram_step(sheet->diagram, sheet->figure, direction, selectable(sheet));
    if (next)
        sheet_select(screen, next);
    else
        scroll(screen);
}

static void cycle(struct screen *screen)
{
    struct sheet *sheet = screen_state(screen);
    sheet_select(screen,
                 diagram_next(sheet->diagram, sheet->figure, key_in(&screen->key, ", B"),
                              key_in(&screen->key, "b B") ? SELECT_BOXES : selectable(sheet)));
}

static void select_frame(struct screen *screen)
{
    struct sheet *sheet = screen_state(screen);
    sheet_select(screen, NULL);
    sheet->origin = (struct point){0};
}

static struct element *inside_of(struct screen *screen)
{
    const struct sheet *sheet = screen_state(screen);
    bool is_box = sheet->figure && sheet->figure->kind == FIGURE_BOX;
    return store_element(screen->workbench->store,
                         is_box ? ((const struct box *)sheet->figure)->inside : 0);
}

static bool has_inside(struct screen *screen)
{
    return inside_of(screen) != NULL;
}

static void go_in(struct screen *screen)
{
    struct element *inside = inside_of(screen);
    struct part_path path = screen_path(screen);
    bool is_part = path.parts.count && uml_type(path_target(&path)) == inside;
    screen_mark(screen);
    screen->view = diagram_subject(DIAGRAM_INTERNAL, inside) ? VIEW_IBD : VIEW_BDD;
    sheet_open(screen, is_part ? &path : &(struct part_path){.root = inside});
}

static const struct figure *box_around(const struct diagram *diagram, int64_t element)
{
    const struct figure *own = diagram_find(diagram, element);
    VECTOR_EACH(box, &diagram->boxes)
        own = !own && (*box)->inside == element ? &(*box)->figure : own;
    return own;
}

/* Out of a part, to the diagram that it is on; out of anything else, to its owner's. */
static void go_out(struct screen *screen)
{
    struct sheet *sheet = screen_state(screen);
    struct part_path way = spot_path(screen->scratch, screen->workbench->store, &sheet->way);
    const struct element *left =
        way.parts.count ? path_target(&way) : sheet_path(screen, NULL).root;
    screen_mark(screen);
    if (way.parts.count)
        way.parts.count--;
    else
        way.root = element_owner(left);
    while (way.root && !diagram_subject(sheet_kind(screen), path_target(&way)))
        way = (struct part_path){.root = element_owner(way.root)};
    if (sheet_open(screen, &way))
        sheet_select(screen, box_around(sheet->diagram, left->id));
    else if (screen->view == VIEW_IBD)
        screen_switch(screen, VIEW_BDD);
}

static bool is_on_box_of_bdd(struct screen *screen)
{
    return screen->view == VIEW_BDD && has_inside(screen);
}

static void centre(struct screen *screen)
{
    struct sheet *sheet = screen_state(screen);
    struct element *element = screen_element(screen);
    screen_mark(screen);
    if (sheet_open(screen, &(struct part_path){.root = element}))
        sheet_select(screen, diagram_find(sheet->diagram, element->id));
}

static bool is_on_end(struct screen *screen)
{
    const struct sheet *sheet = screen_state(screen);
    return screen->view == VIEW_IBD && sheet->figure && sheet->figure->kind != FIGURE_WIRE &&
           can_connect(screen);
}

static void start_connecting(struct screen *screen)
{
    struct sheet *sheet = screen_state(screen);
    struct part_path from = sheet_path(screen, sheet->from = sheet->figure);
    screen_say(screen, "connect %s: move to the other end", screen_spell_path(screen, &from));
    screen->messages_last = true;
}

/* With the first end still selected, the second is picked from a list. */
static void end_connecting(struct screen *screen)
{
    struct sheet *sheet = screen_state(screen);
    struct part_path from = sheet_path(screen, sheet->from), to = sheet_path(screen, sheet->figure);
    if (!key_in(&screen->key, "Esc ^C"))
        form_connect(screen, &from, sheet->figure && sheet->figure != sheet->from ? &to : NULL);
    sheet->from = NULL;
    rows_clear(&screen->messages);
}

static bool is_on_frame(struct screen *screen)
{
    return !((const struct sheet *)screen_state(screen))->figure;
}

/* Within a part the frame stands for the part, but what is added there goes into its block. */
static void edit_frame(struct screen *screen)
{
    struct sheet *sheet = screen_state(screen);
    screen_select(screen, sheet_path(screen, NULL).root);
    sheet->selection_serial = screen->selection_serial;
    keys_dispatch(screen, keys_for_editing(screen));
}

static bool can_be_placed(struct screen *screen)
{
    const struct sheet *sheet = screen_state(screen);
    return sheet->figure && sheet->figure->kind != FIGURE_WIRE && screen_can_edit(screen);
}

static void place(struct screen *screen)
{
    const struct sheet *sheet = screen_state(screen);
    enum direction direction = direction_of(&screen->key);
    struct part_path path = sheet_path(screen, sheet->figure);
    const char *name = screen_spell_path(screen, &path);
    const struct figure *other =
        diagram_step(sheet->diagram, sheet->figure, direction, SELECT_BOXES);
    struct part_path other_path = sheet_path(screen, other);
    if (key_in(&screen->key, "="))
        screen_run(screen, "place %s --auto", name);
    else if (sheet->figure->kind == FIGURE_PORT && direction & (TO_LEFT | TO_RIGHT))
        screen_run(screen, "place %s --side %s", name, direction == TO_LEFT ? "left" : "right");
    else if (sheet->figure->kind == FIGURE_PORT)
        screen_say(screen, "H and L put a port on the left or the right");
    else if (!other)
        screen_say(screen, "there is no box on that side to move it past");
    else
        screen_run(screen, "place %s --%s %s", name,
                   direction == TO_LEFT    ? "left-of"
                   : direction == TO_RIGHT ? "right-of"
                   : direction == TO_UP    ? "above"
                                           : "below",
                   screen_spell_path(screen, &other_path));
}

static void move_in_tree(struct screen *screen)
{
    ((struct sheet *)screen_state(screen))->may_derive = true;
    (key_in(&screen->key, ROWS_KEYS) ? tree_move : tree_move_sideways)(screen);
}

static bool has_diagram(struct screen *screen)
{
    return ((const struct sheet *)screen_state(screen))->diagram != NULL;
}

static void go_to_diagram(struct screen *screen)
{
    screen->is_in_second_pane = true;
    sheet_select(screen, ((const struct sheet *)screen_state(screen))->figure);
}

#define ARROWS "Left h Down j Up k Right l"

const struct binding *sheet_keys(struct screen *screen)
{
    static const struct binding tree_keys[] = {
        {ROWS_KEYS, move_in_tree, .help = "move; the diagram follows"},
        {"Right l Left h", move_in_tree, .help = "go in and out", .label = "← → h l"},
        {"Space", tree_toggle, "unfold and fold", "fold", .applies = tree_can_toggle},
        {"Tab S-Tab Enter", go_to_diagram, "go to the diagram", "diagram", .applies = has_diagram},
        {0},
    };
    static const struct binding diagram_keys[] = {
        {ARROWS, step, "select the next box, port or wire that way", .hint = "select",
         .label = "←↑↓→"},
        {". ,", cycle, .help = "select each in turn"},
        {"b B", cycle, .help = "select each box in turn"},
        {"Esc Home", select_frame, .help = "select the frame"},
        {"PgUp PgDn", scroll, .help = "scroll"},
        {"Enter", go_in, "go into the part or block", "go in", .applies = has_inside},
        {"Backspace -", go_out, "go out again", .hint = "out"},
        {"Space", centre, "in a large package, show the blocks around it",
         .applies = is_on_box_of_bdd},
        {"c", start_connecting, "connect: then select the other end", .applies = is_on_end},
        {"a c", edit_frame, .applies = is_on_frame},
        {"Tab S-Tab", keys_change_pane, "go to the tree", .hint = "tree"},
        {"H J K L", place, "move a box past its neighbour, or a port to that side", "place",
         can_be_placed, .label = "HJKL"},
        {"=", place, "leave its place to the layout again", .applies = can_be_placed},
        {0},
    };
    static const struct binding connecting_keys[] = {
        {ARROWS, step, "select the other end", .hint = "other end", .label = "←↑↓→"},
        {". , b B", cycle, .help = "select each in turn"},
        {"Enter c", end_connecting, "connect to it", .hint = "connect"},
        {"Esc ^C", end_connecting, "do not connect", .hint = "cancel"},
        {0},
    };
    const struct sheet *sheet = screen_state(screen);
    screen->is_in_second_pane &= sheet->diagram != NULL;
    return !screen_has_models(screen)   ? NULL
           : !screen->is_in_second_pane ? tree_keys
           : sheet->from                ? connecting_keys
                                        : diagram_keys;
}
