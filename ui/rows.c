#include "ui/rows.h"

#include "base/utf8.h"

enum { NAMES_ALIGNED = 100, INDENT = 2, FAR_ABOVE = INT32_MIN / 2 };

struct pen severity_pen(enum severity severity)
{
    static const uint8_t colours[] = {COLOUR_DEFAULT, COLOUR_YELLOW, COLOUR_RED};
    return (struct pen){.colour = colours[severity]};
}

const char *severity_mark(enum severity severity)
{
    static const char *const marks[] = {" ", "?", "!"};
    return marks[severity];
}

void rows_clear(struct rows *rows)
{
    arena_free(&rows->arena);
    rows->items = NULL;
    rows->heading = NULL;
    rows->count = rows->capacity = 0;
}

void rows_add(struct rows *rows, struct row row)
{
    row.name = arena_copy(&rows->arena, row.name);
    row.text = arena_copy(&rows->arena, row.text);
    row.remark = arena_copy(&rows->arena, row.remark);
    VECTOR_PUSH(&rows->arena, rows, row);
}

void rows_head(struct rows *rows, const char *heading)
{
    if (!heading || str_equal(heading, rows->heading))
        return;
    rows_add(rows, (struct row){.text = heading, .pen = PEN_BOLD, .is_passive = true});
    rows->heading = rows->items[rows->count - 1].text;
}

void rows_add_rest(struct rows *rows, size_t count)
{
    if (count)
        rows_add(rows, (struct row){
                           1, .remark = arena_printf(&rows->arena, "Tab shows %zu more", count)});
}

/* Takes the cursor off a heading: the way that it was going if it can, else the other. */
static void settle(struct rows *rows, bool backwards)
{
    if (rows->cursor >= rows->count)
        rows->cursor = rows->count - (rows->count > 0);
    for (int turn = 0; turn < 2; turn++, backwards = !backwards)
        for (size_t at = rows->cursor; at < rows->count; at += backwards ? SIZE_MAX : 1)
            if (!rows->items[at].is_passive) {
                rows->cursor = at;
                return;
            }
}

const struct row *rows_current(struct rows *rows)
{
    settle(rows, false);
    return rows->count && !rows->items[rows->cursor].is_passive ? &rows->items[rows->cursor] : NULL;
}

int64_t rows_distance(const struct key *key, int height)
{
    int64_t size = key_in(key, "Home End G")                      ? ROWS_ALL_THE_WAY
                   : key_in(key, "PgUp PgDn Space") && height > 1 ? height - 1
                                                                  : 1;
    return key_in(key, "Up k PgUp Home") ? -size : size;
}

void rows_move(struct rows *rows, const struct key *key)
{
    size_t *place = rows->has_no_cursor ? &rows->top : &rows->cursor;
    int64_t distance = rows_distance(key, rows->height), wanted = (int64_t)*place + distance;
    *place = wanted < 0 ? 0 : wanted > (int64_t)rows->count ? rows->count : (size_t)wanted;
    if (rows->has_no_cursor)
        rows->cursor = SIZE_MAX;
    else
        settle(rows, distance < 0);
}

bool rows_search(struct rows *rows, const char *text, bool backwards)
{
    size_t count = rows->count, at = rows->cursor < count ? rows->cursor : rows->top + count - 1;
    for (size_t tried = 0; tried < count; tried++) {
        at = (at + (backwards ? count - 1 : 1)) % count;
        const struct row *row = &rows->items[at];
        if ((!row->is_passive || rows->has_no_cursor) &&
            (str_contains_nocase(row->name, text) || str_contains_nocase(row->text, text) ||
             str_contains_nocase(row->remark, text))) {
            rows->cursor = at;
            return true;
        }
    }
    return false;
}

/* How many bytes of a printable line fit in the width. */
static size_t fitting_length(const char *line, int width)
{
    const char *at = line, *space = NULL;
    for (int taken = 0; *at;) {
        const char *next = at;
        space = *at == ' ' && at > line && at[-1] != ' ' ? at : space;
        taken += utf8_char_width(utf8_next(&next));
        if (taken > width && at > line)
            return (size_t)((space ? space : at) - line);
        at = next;
    }
    return (size_t)(at - line);
}

struct strings text_wrap(struct arena *arena, const char *text, int width)
{
    struct strings lines = {0};
    while (text && *text) {
        size_t length = strcspn(text, "\r\n");
        const char *line = utf8_printable(arena, arena_copy_n(arena, text, length));
        text += length + (str_starts(text + length, "\r\n") ? 2 : text[length] != '\0');
        int indent = 0, hanging = (int)strspn(line, " ") < width / 2 ? (int)strspn(line, " ") : 0;
        do {
            size_t taken = fitting_length(line, width - indent);
            VECTOR_PUSH(arena, &lines,
                        arena_printf(arena, "%*s%.*s", indent, "", (int)taken, line));
            line += taken + strspn(line + taken, " ");
            indent = hanging;
        } while (*line);
    }
    return lines;
}

struct painter {
    struct arena arena;
    const struct rows *rows;
    const struct canvas *canvas;
};

/* Names are aligned from one heading to the next. A very long one does not count. */
static int name_width(const struct rows *rows, const struct row *row, int width)
{
    size_t at = (size_t)(row - rows->items), first = at - at % NAMES_ALIGNED;
    size_t end = first + NAMES_ALIGNED < rows->count ? first + NAMES_ALIGNED : rows->count;
    while (at > first && !rows->items[at - 1].is_passive)
        at--;
    int widest = 0;
    for (; at < end && !rows->items[at].is_passive; at++) {
        int own = rows->items[at].name ? canvas_text_width(rows->items[at].name) : 0;
        widest = own > widest && own <= width * (rows->wraps ? 9 : 12) / 20 ? own : widest;
    }
    return widest;
}

/* Paints a row from line `y` down, and gives its height. At FAR_ABOVE it only measures. */
static int paint_row(struct painter *painter, const struct row *row, int y)
{
    const struct canvas *canvas = painter->canvas;
    bool wraps = painter->rows->wraps;
    int right = painter->canvas->view.width, top = y;
    int x = lesser(row->depth * INDENT, right / 2) - painter->rows->left;
    if (row->mark)
        x += canvas_text(canvas, x, y, 1, row->mark, row->pen) + 1;
    if (row->name) {
        canvas_text(canvas, x, y, right - x, row->name, row->pen);
        int column = name_width(painter->rows, row, right), own = canvas_text_width(row->name);
        bool is_below =
            wraps && own > column && x + own + 2 + canvas_text_width(str_or(row->text, "")) > right;
        y += is_below;
        x += (is_below ? 0 : greater(own, column)) + 2;
    }
    struct strings lines = text_wrap(&painter->arena, wraps ? row->text : NULL, right - x);
    int end = x + canvas_text(canvas, x, y, right - x, wraps ? NULL : row->text, row->pen);
    for (size_t i = 0; i < lines.count; i++) {
        y += i > 0;
        canvas_text(canvas, x, y, right - x, lines.items[i], row->pen);
        end = x + canvas_text_width(lines.items[i]);
    }
    end += end > x ? 2 : 0;
    if (row->remark && wraps && end > x && end + canvas_text_width(row->remark) > right) {
        end = x;
        y++;
    }
    if (right - end > 3)
        canvas_text(canvas, end, y, right - end, row->remark, PEN_DIM);
    return y - top + 1;
}

/* The first row from which those up to `last` all fit. */
static size_t top_showing(struct painter *painter, size_t last)
{
    const struct rows *rows = painter->rows;
    int height = paint_row(painter, &rows->items[last], FAR_ABOVE);
    while (last &&
           (height += paint_row(painter, &rows->items[last - 1], FAR_ABOVE)) <= rows->height)
        last--;
    return last;
}

static void scroll_to_cursor(struct rows *rows, struct painter *painter)
{
    size_t lowest = top_showing(painter, rows->count - 1);
    if (rows->cursor < rows->count) {
        size_t first = rows->cursor, highest = top_showing(painter, rows->cursor);
        while (first > highest && rows->items[first - 1].is_passive)
            first--;
        /* After a jump, the cursor comes to the middle. */
        size_t margin = highest > rows->top + 2 ? (rows->cursor - highest) / 2 : 0;
        rows->top = rows->top > first ? first : rows->top < highest ? highest + margin : rows->top;
    }
    rows->top = rows->top > lowest ? lowest : rows->top;
}

static void highlight(const struct canvas *canvas, struct rect area, bool has_focus)
{
    for (int y = area.y; y < area.y + area.height; y++)
        for (int x = area.x; x < area.x + area.width && canvas_cell(canvas, x, y); x++) {
            struct pen *pen = &canvas_cell(canvas, x, y)->pen;
            *pen = has_focus ? (struct pen){.style = STYLE_REVERSE}
                             : (struct pen){.style = STYLE_BOLD, .colour = COLOUR_CYAN};
        }
}

void rows_paint(struct rows *rows, const struct canvas *canvas, bool has_focus)
{
    struct painter painter = {.rows = rows, .canvas = canvas};
    rows->height = canvas->view.height;
    if (!rows->count)
        return;
    if (!rows->has_no_cursor)
        settle(rows, false);
    scroll_to_cursor(rows, &painter);
    size_t i = rows->top;
    for (int y = 0; i < rows->count && y < rows->height; i++) {
        int height = paint_row(&painter, &rows->items[i], y);
        if (i == rows->cursor && (!rows->items[i].is_passive || rows->has_no_cursor) &&
            (has_focus || !rows->wraps))
            highlight(canvas, (struct rect){0, y, canvas->view.width, height}, has_focus);
        y += height;
    }
    rows->has_more = i < rows->count;
    arena_free(&painter.arena);
}
