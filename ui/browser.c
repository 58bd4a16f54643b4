#include "ui/browser.h"

#include "command/node-details.h"
#include "ua/browse.h"
#include "ui/keys.h"
#include "ui/picture.h"

enum { TREE_PERCENT = 48, DETAILS_AT_A_GLANCE = 8 };

void browser_show(struct browser *browser, struct ua_space *space, struct nodeset_selection own)
{
    rows_clear(&browser->details);
    browser->described = NULL;
    node_tree_show(&browser->tree, space, own);
}

void browser_release(struct browser *browser)
{
    rows_clear(&browser->details);
    browser->described = NULL;
    node_tree_release(&browser->tree);
}

static struct node_tree *tree_of(struct screen *screen)
{
    return &((struct browser *)screen_state(screen))->tree;
}

/* While the cursor is in the tree the details are few and short, and none repeats what the tree or
 * the title says: each step redraws them, and must be light on a slow line. */
static bool is_worth_a_glance(const struct node_detail *detail, size_t shown)
{
    if (!detail->section)
        return !str_in(detail->name, "NodeClass BrowseName");
    return shown < DETAILS_AT_A_GLANCE && !str_equal(detail->section, "members") &&
           !str_equal(detail->name, "HasTypeDefinition");
}

static struct rows *details_of(struct screen *screen)
{
    struct browser *browser = screen_state(screen);
    struct rows *rows = &browser->details;
    const struct ua_node *node = node_tree_current(&browser->tree);
    if (node == browser->described && browser->is_whole == screen->is_in_second_pane)
        return rows;
    rows_clear(rows);
    *rows = (struct rows){.wraps = screen->is_in_second_pane};
    browser->described = node;
    browser->is_whole = screen->is_in_second_pane;
    struct node_details details =
        node ? node_details(screen->scratch, browser->tree.space, node) : (struct node_details){0};
    size_t left_out = 0;
    VECTOR_EACH(detail, &details) {
        if (!browser->is_whole && !is_worth_a_glance(detail, rows->count)) {
            left_out++;
            continue;
        }
        /* An id says little where the row can be followed. */
        bool is_id = detail->target && strchr(str_or(detail->remark, ""), '=');
        rows_head(rows, detail->section);
        rows_add(rows, (struct row){.mark = detail->target ? "→" : " ",
                                    .name = detail->name,
                                    .text = detail->value,
                                    .remark = is_id || !browser->is_whole ? NULL : detail->remark,
                                    .data = detail->target});
    }
    rows_add_rest(rows, left_out);
    return rows;
}

void browser_paint(struct screen *screen, struct rect area, const char *title)
{
    struct node_tree *tree = tree_of(screen);
    const struct ua_node *node = node_tree_current(tree);
    struct rect left, right;
    picture_split(screen, area, TREE_PERCENT, &left, &right);
    picture_rows(screen, left, title, &tree->rows, !screen->is_in_second_pane);
    picture_rows(screen, right,
                 node ? arena_printf(screen->scratch, "%s %s", ua_class_name(node->node_class),
                                     ua_label(screen->scratch, node))
                      : NULL,
                 details_of(screen), screen->is_in_second_pane);
}

static void move(struct screen *screen)
{
    rows_move(screen->is_in_second_pane ? details_of(screen) : &tree_of(screen)->rows,
              &screen->key);
}

static void toggle(struct screen *screen)
{
    if (!node_tree_fold(tree_of(screen), true) && !node_tree_fold(tree_of(screen), false))
        screen->is_in_second_pane = true;
}

static void move_sideways(struct screen *screen)
{
    struct rows *rows = &tree_of(screen)->rows;
    bool goes_in = key_in(&screen->key, "Right l");
    if (!rows->count || node_tree_fold(tree_of(screen), goes_in))
        return;
    int depth = rows_current(rows)->depth;
    if (goes_in && rows->cursor + 1 < rows->count && rows->items[rows->cursor + 1].depth > depth)
        rows->cursor++;
    while (!goes_in && depth && rows->items[rows->cursor].depth >= depth)
        rows->cursor--;
}

static void toggle_all(struct screen *screen)
{
    node_tree_show_all(tree_of(screen), !tree_of(screen)->shows_all);
    screen_say(screen, tree_of(screen)->shows_all ? "showing the required models too"
                                                  : "showing only the way to its own nodes");
}

static bool leads_somewhere(struct screen *screen)
{
    const struct row *row = rows_current(details_of(screen));
    return row && row->data;
}

static void follow(struct screen *screen)
{
    screen_mark(screen);
    node_tree_go(tree_of(screen), rows_current(details_of(screen))->data);
}

const struct binding *browser_keys(struct screen *screen)
{
    static const struct binding tree_keys[] = {
        {ROWS_KEYS, move, .help = "move"},
        {"Right l Left h", move_sideways, .help = "go in and out", .label = "← → h l"},
        {"Enter Space", toggle, "unfold and fold", .hint = "fold"},
        {"Tab S-Tab", keys_change_pane, "go to the attributes and references", .hint = "details"},
        {"A", toggle_all, "show or hide the nodes of required models", .hint = "all nodes"},
        {0},
    };
    static const struct binding detail_keys[] = {
        {ROWS_KEYS, move, .help = "move"},
        {"Enter Right l", follow, "follow a reference", "follow", .applies = leads_somewhere},
        {"[ Backspace", keys_travel, "come back from there", .hint = "back"},
        {"Tab S-Tab Left h Esc", keys_change_pane, "go back to the tree", .hint = "tree"},
        {0},
    };
    return screen->is_in_second_pane ? detail_keys : tree_keys;
}

bool browser_search(struct screen *screen, const char *text, bool backwards)
{
    struct node_tree *tree = tree_of(screen);
    if (screen->is_in_second_pane)
        return rows_search(details_of(screen), text, backwards);
    const struct ua_node *current = node_tree_current(tree);
    struct ua_nodes matches = {0};
    size_t before = 0;
    for (size_t i = 0; tree->space && i < tree->space->nodes.count; i++) {
        struct ua_node *node = tree->space->nodes.items[i];
        before = node == current && backwards ? matches.count : before;
        if ((tree->shows_all || nodeset_selects(&tree->own, node)) &&
            (str_contains_nocase(node->name.text, text) ||
             (strchr(text, '=') &&
              str_ends(ua_id_in(screen->scratch, tree->space, tree->own.document, node->id),
                       text))))
            VECTOR_PUSH(screen->scratch, &matches, node);
        before = node == current && !backwards ? matches.count : before;
    }
    if (matches.count)
        node_tree_go(tree,
                     matches.items[keys_choose_match(screen, before, matches.count, backwards)]);
    return matches.count > 0;
}

void browser_get_place(struct screen *screen, struct spot *place)
{
    const struct ua_node *node = node_tree_current(tree_of(screen));
    if (node)
        VECTOR_PUSH(&screen->arena, place, node_key(tree_of(screen)->space, node));
}

void browser_set_place(struct screen *screen, const struct spot *place)
{
    struct node_tree *tree = tree_of(screen);
    for (size_t i = 0; place->count && tree->space && i < tree->space->nodes.count; i++)
        if (node_key(tree->space, tree->space->nodes.items[i]) == spot_target(place))
            node_tree_go(tree, tree->space->nodes.items[i]);
}
