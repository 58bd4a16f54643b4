#include "ui/tree.h"

#include "command/importer.h"
#include "command/report.h"
#include "model/document.h"
#include "model/uml.h"
#include "ui/keys.h"
#include "ui/picture.h"
#include "ui/problems.h"
#include "ui/scan.h"

enum { MOST_MATCHES = 5000 };

enum fold { FOLD_CLOSED, FOLD_OPEN };

struct tree {
    struct map folds; /* by id */
    int64_t top;      /* the first row, when it was last painted */
    int cursor_line, height;
};

static struct tree *tree_of(struct screen *screen)
{
    if (!screen->tree)
        screen->tree = ARENA_NEW(&screen->arena, struct tree);
    return screen->tree;
}

static struct element *parent_of(const struct element *element)
{
    struct element *owner = element_owner(element);
    return is_document(owner) ? NULL : owner;
}

/* The first row starts open. */
static bool is_open(struct screen *screen, const struct element *element)
{
    const enum fold *fold = map_get_id(&tree_of(screen)->folds, element->id);
    return fold ? *fold == FOLD_OPEN
                : !parent_of(element) && element == tree_first_below(screen, NULL);
}

static void set_open(struct screen *screen, const struct element *element, bool open)
{
    static const enum fold folds[] = {FOLD_CLOSED, FOLD_OPEN};
    map_put_id(&screen->arena, &tree_of(screen)->folds, element->id, &folds[open]);
}

static struct element *child_beyond(struct screen *screen, const struct element *owner,
                                    const struct element *from, bool backwards)
{
    struct elements page = element_page(screen->scratch, owner, from, backwards ? -1 : 1);
    struct element *child = page.count ? page.items[0] : NULL;
    while (child && element_is_hidden(child))
        child = element_beyond_role(child, backwards);
    return child;
}

/* The first row of the documents beyond this one, or of all if it is NULL. */
static struct element *top_beyond(struct screen *screen, const struct element *document,
                                  bool backwards)
{
    struct elements roots = store_roots(screen->scratch, screen->workbench->store);
    bool is_beyond = !document;
    for (size_t i = 0; i < roots.count; i++) {
        const struct element *root = roots.items[backwards ? roots.count - 1 - i : i];
        /* Stand-ins are all hidden, and may be many. */
        struct elements first = element_page(screen->scratch, root, NULL, is_beyond);
        struct element *top = first.count && !is_external(first.items[0])
                                  ? child_beyond(screen, root, NULL, backwards)
                                  : NULL;
        if (top)
            return top;
        is_beyond |= root == document;
    }
    return NULL;
}

struct element *tree_first_below(struct screen *screen, const struct element *owner)
{
    return owner ? child_beyond(screen, owner, NULL, false) : top_beyond(screen, NULL, false);
}

struct element *tree_sibling(struct screen *screen, const struct element *element, bool backwards)
{
    const struct element *owner = element_owner(element);
    struct element *sibling = owner ? child_beyond(screen, owner, element, backwards) : NULL;
    return !sibling && is_document(owner) ? top_beyond(screen, owner, backwards) : sibling;
}

static struct element *last_row_within(struct screen *screen, struct element *element)
{
    for (struct element *last;
         element && is_open(screen, element) && (last = child_beyond(screen, element, NULL, true));)
        element = last;
    return element;
}

static struct element *row_beyond(struct screen *screen, const struct element *row, bool backwards)
{
    if (backwards) {
        struct element *sibling = tree_sibling(screen, row, true);
        return sibling ? last_row_within(screen, sibling) : parent_of(row);
    }
    struct element *next = is_open(screen, row) ? tree_first_below(screen, row) : NULL;
    for (; row && !next; row = parent_of(row))
        next = tree_sibling(screen, row, false);
    return next;
}

/* The selected element, with the branches above it unfolded. */
static struct element *reveal(struct screen *screen)
{
    struct element *selected = screen_element(screen);
    for (const struct element *above = parent_of(selected); above; above = parent_of(above))
        set_open(screen, above, true);
    return selected;
}

void tree_move(struct screen *screen)
{
    struct element *row = reveal(screen), *next;
    int64_t distance = rows_distance(&screen->key, tree_of(screen)->height);
    bool backwards = distance < 0;
    if (distance == ROWS_ALL_THE_WAY)
        row = last_row_within(screen, top_beyond(screen, NULL, true));
    else if (distance == -ROWS_ALL_THE_WAY)
        row = tree_first_below(screen, NULL);
    else
        for (; row && distance && (next = row_beyond(screen, row, backwards)); row = next)
            distance += backwards ? 1 : -1;
    screen_select(screen, row);
}

bool tree_can_toggle(struct screen *screen)
{
    const struct element *selected = screen_element(screen);
    return selected && tree_first_below(screen, selected);
}

void tree_toggle(struct screen *screen)
{
    const struct element *selected = screen_element(screen);
    set_open(screen, selected, !is_open(screen, selected));
}

void tree_move_sideways(struct screen *screen)
{
    const struct element *selected = screen_element(screen);
    bool goes_in = key_in(&screen->key, "Right l");
    if (tree_can_toggle(screen) && is_open(screen, selected) != goes_in)
        tree_toggle(screen);
    else if (selected)
        screen_select(screen, goes_in ? tree_first_below(screen, selected) : parent_of(selected));
}

static int depth_of(const struct element *element)
{
    int depth = 0;
    while ((element = parent_of(element)))
        depth++;
    return depth;
}

static int in_tree_order(const void *a, const void *b)
{
    const struct element *x = *(struct element *const *)a, *y = *(struct element *const *)b;
    int deeper = depth_of(x) - depth_of(y);
    for (int steps = deeper; steps > 0; steps--)
        x = element_owner(x);
    for (int steps = deeper; steps < 0; steps++)
        y = element_owner(y);
    if (x == y)
        return deeper;
    while (x->owner_id != y->owner_id) {
        x = element_owner(x);
        y = element_owner(y);
    }
    return (x->owner_id ? x->position < y->position : x->id < y->id) ? -1 : 1;
}

bool tree_search(struct screen *screen, const char *text, bool backwards)
{
    struct elements matches = scan_names(screen, text, false, MOST_MATCHES);
    struct element *selected = screen_element(screen);
    if (!matches.count)
        return false;
    VECTOR_SORT(&matches, in_tree_order);
    size_t before = 0; /* how many come before the one to go to, or that one too */
    VECTOR_EACH(match, &matches)
        before += in_tree_order(match, &selected) < (backwards ? 0 : 1);
    screen_select(screen,
                  matches.items[keys_choose_match(screen, before, matches.count, backwards)]);
    return true;
}

/* The rows around the cursor. The first stays as it was, if the cursor is still in sight. */
static struct elements rows_in_sight(struct screen *screen, struct element *cursor)
{
    struct tree *tree = tree_of(screen);
    struct elements above = {0}, below = {0}, rows = {0};
    size_t height = (size_t)tree->height, line = SIZE_MAX;
    for (struct element *row = cursor; row && above.count <= height;
         row = row_beyond(screen, row, true)) {
        line = row->id == tree->top ? above.count : line;
        VECTOR_PUSH(screen->scratch, &above, row);
    }
    for (struct element *row = cursor; row && below.count <= height;
         row = row_beyond(screen, row, false)) {
        line = row->id == tree->top && below.count == 1 ? 0 : line;
        VECTOR_PUSH(screen->scratch, &below, row);
    }
    line = line == SIZE_MAX ? height / 2 : line < height ? line : height - 1;
    line = line + below.count < height ? height - below.count : line;
    line = line < above.count ? line : above.count - 1;
    tree->cursor_line = (int)line;
    for (size_t i = above.count; i > 1; i--)
        if (i - 1 <= line)
            VECTOR_PUSH(screen->scratch, &rows, above.items[i - 1]);
    VECTOR_EACH(row, &below)
        VECTOR_PUSH(screen->scratch, &rows, *row);
    return rows;
}

static void add_row(struct screen *screen, struct rows *rows, const struct element *element)
{
    const char *stereotypes = report_stereotypes(screen->workbench, element);
    bool has_children = tree_first_below(screen, element);
    rows_add(rows, (struct row){depth_of(element),
                                .mark = !has_children              ? " "
                                        : is_open(screen, element) ? "▾"
                                                                   : "▸",
                                .text = element_label(screen->scratch, element),
                                .remark = str_or(stereotypes, uml_word(element))});
}

void tree_paint(struct screen *screen, struct rect area, bool has_focus)
{
    struct tree *tree = tree_of(screen);
    struct element *cursor = reveal(screen);
    struct rows rows = {0};
    tree->height = area.height - 2;
    if (!area.width || !cursor)
        return;
    /* So the matches are mostly known by the time that Enter is pressed. */
    if (has_focus && screen->line_use == LINE_SEARCH && !screen->pager && *screen->search.text)
        scan_expect(screen, screen->search.text, false, MOST_MATCHES);
    struct elements elements = rows_in_sight(screen, cursor);
    if (!elements.count)
        return;
    VECTOR_EACH(element, &elements)
        add_row(screen, &rows, *element);
    /* Deep rows are shifted left, so that their names stay in sight. */
    int excess = greater(depth_of(cursor) - area.width / 6, 0);
    VECTOR_EACH(row, &rows)
        row->depth = greater(row->depth - excess, 0);
    rows.cursor = (size_t)tree->cursor_line;
    picture_rows(screen, area, "Model", &rows, has_focus);
    if (row_beyond(screen, elements.items[0], true))
        canvas_text(&screen->canvas, area.x + area.width - 1, area.y + 1, 1, "▴", PEN_PLAIN);
    for (size_t i = 0; i < elements.count && i < (size_t)tree->height; i++) {
        const struct element *element = elements.items[i];
        enum severity worst = problems_at(screen, element->id, !is_open(screen, element));
        if (worst != SEVERITY_NOTE)
            canvas_text(&screen->canvas, area.x + area.width - 3, area.y + 1 + (int)i, 2,
                        arena_printf(screen->scratch, " %s", severity_mark(worst)),
                        (struct pen){.style = has_focus && element == cursor ? STYLE_REVERSE : 0,
                                     .colour = severity_pen(worst).colour});
    }
    tree->top = elements.items[0]->id;
    rows_clear(&rows);
}
