#include "diagram/canvas.h"

#include "base/utf8.h"

#include <limits.h>
#include <uchar.h>

enum { LEVEL = TO_LEFT | TO_RIGHT, UPRIGHT = TO_UP | TO_DOWN };

/* Indexed by stroke, then by direction bits. */
static const char32_t *const line_glyphs[] = {
    [STROKE_SOLID] = U" ───│┘└┴│┐┌┬│┤├┼",
    [STROKE_DASHED] = U" ╌╌╌╎┘└┴╎┐┌┬╎┤├┼",
    [STROKE_ROUNDED] = U" ───│╯╰┴│╮╭┬│┤├┼",
    [STROKE_HEAVY] = U" ━━━┃┛┗┻┃┓┏┳┃┫┣╋",
};
static const char *const ascii_line_glyphs[] = {
    [STROKE_SOLID] = " ---|+++|+++|+++",
    [STROKE_DASHED] = " ...:+++:+++:+++",
    [STROKE_ROUNDED] = " ---|''+|..+|+++",
    [STROKE_HEAVY] = " ===H###H###H###",
};

/* Each character is followed by the one that stands for it in ASCII. */
static const char32_t likenesses[] =
    U"■#□o◆*◇o●*◉@△A▽V◁<▷>▲^▼v◀<▶>▴^▾v◂<▸>←<→>↑^↓v↔=«<»>…~·.•*✗x✓v─-│|–-—-‘'’'“\"”\"°oµu×x"
    U"ÀAÁAÂAÃAÄAÅAÇCÈEÉEÊEËEÌIÍIÎIÏIÑNÒOÓOÔOÕOÖOØOÙUÚUÛUÜUÝYßs"
    U"àaáaâaãaäaåaçcèeéeêeëeìiíiîiïiñnòoóoôoõoöoøoùuúuûuüuýyÿy";

struct rect rect_overlap(struct rect a, struct rect b)
{
    struct rect both = {.x = greater(a.x, b.x), .y = greater(a.y, b.y)};
    int right = lesser(a.x + a.width, b.x + b.width);
    int bottom = lesser(a.y + a.height, b.y + b.height);
    if (right > both.x && bottom > both.y) {
        both.width = right - both.x;
        both.height = bottom - both.y;
    }
    return both;
}

struct canvas canvas_create(struct arena *arena, int width, int height, bool is_ascii)
{
    struct rect view = {0, 0, greater(width, 0), greater(height, 0)};
    size_t count = (size_t)view.width * (size_t)view.height;
    return (struct canvas){arena_array(arena, count + 1, sizeof(struct cell)), view.width, view,
                           is_ascii};
}

struct canvas canvas_window(const struct canvas *canvas, struct rect area, struct point origin)
{
    struct canvas window = *canvas;
    window.view = rect_overlap(canvas->view, area);
    if (window.view.width)
        window.cells = canvas_cell(canvas, window.view.x, window.view.y);
    window.view.x += origin.x - area.x;
    window.view.y += origin.y - area.y;
    return window;
}

struct cell *canvas_cell(const struct canvas *canvas, int x, int y)
{
    x -= canvas->view.x;
    y -= canvas->view.y;
    if (x < 0 || y < 0 || x >= canvas->view.width || y >= canvas->view.height)
        return NULL;
    return canvas->cells + ((ptrdiff_t)y * canvas->stride) + x;
}

/* Takes away a cell's character, and so both halves of a wide one. */
static void erase_character(struct cell *cell)
{
    if (cell->is_covered)
        cell[-1].character = cell[-1].accent = 0;
    else if (cell->character > 0xff && utf8_char_width(cell->character) == 2)
        cell[1].is_covered = false;
    cell->character = cell->accent = 0;
    cell->is_covered = false;
}

static struct cell *blank(const struct canvas *canvas, int x, int y, struct pen pen)
{
    struct cell *cell = canvas_cell(canvas, x, y);
    if (cell) {
        erase_character(cell);
        *cell = (struct cell){.pen = pen};
    }
    return cell;
}

void canvas_fill(const struct canvas *canvas, struct rect area, struct pen pen)
{
    area = rect_overlap(canvas->view, area);
    for (int y = area.y; y < area.y + area.height; y++)
        for (int x = area.x; x < area.x + area.width; x++)
            blank(canvas, x, y, pen);
}

void canvas_restyle(const struct canvas *canvas, struct rect area, unsigned style)
{
    area = rect_overlap(canvas->view, area);
    for (int y = area.y; y < area.y + area.height; y++)
        for (int x = area.x; x < area.x + area.width; x++)
            canvas_cell(canvas, x, y)->pen.style |= (uint8_t)style;
}

/* A wide character of which only half is in view leaves a blank. */
static struct cell *put_character(const struct canvas *canvas, int x, int y, uint32_t character,
                                  struct pen pen)
{
    struct cell *cell = blank(canvas, x, y, pen);
    if (utf8_char_width(character) == 2) {
        struct cell *second = blank(canvas, x + 1, y, pen);
        if (!cell || !second)
            return NULL;
        second->is_covered = true;
    }
    if (cell)
        cell->character = character;
    return cell;
}

int canvas_text_width(const char *text)
{
    struct arena scratch = {0};
    size_t width = utf8_width(utf8_printable(&scratch, text));
    arena_free(&scratch);
    return width < INT_MAX / 2 ? (int)width : INT_MAX / 2;
}

int canvas_text(const struct canvas *canvas, int x, int y, int width, const char *text,
                struct pen pen)
{
    if (width <= 0)
        return 0;
    struct arena scratch = {0};
    text = utf8_printable(&scratch, text);
    bool is_cut = utf8_width(text) > (size_t)width;
    int room = is_cut ? width - 1 : width, taken = 0;
    struct cell *last = NULL;
    while (*text) {
        uint32_t character = utf8_next(&text);
        int columns = utf8_char_width(character);
        if (taken + columns > room)
            break;
        if (columns > 0)
            last = put_character(canvas, x + taken, y, character, pen);
        else if (last && !last->accent && !canvas->is_ascii)
            last->accent = character;
        taken += columns;
    }
    if (is_cut)
        put_character(canvas, x + taken++, y, U'…', pen);
    arena_free(&scratch);
    return taken;
}

static void add_lines(struct cell *cell, unsigned lines, struct pen pen)
{
    erase_character(cell);
    bool is_straight = lines == LEVEL || lines == UPRIGHT;
    bool crosses = is_straight && cell->lines == (lines ^ (LEVEL | UPRIGHT)) &&
                   (cell->pen.owner != pen.owner || cell->lines_under);
    if (!crosses) {
        if (!cell->lines || cell->pen.stroke != STROKE_HEAVY || pen.stroke == STROKE_HEAVY)
            cell->pen = pen;
        cell->lines |= (uint8_t)lines;
    } else if (pen.stroke == STROKE_HEAVY ||
               (lines == UPRIGHT && cell->pen.stroke != STROKE_HEAVY)) {
        cell->lines_under = cell->lines;
        cell->lines = (uint8_t)lines;
        cell->pen = pen;
    } else {
        cell->lines_under = (uint8_t)lines;
    }
}

void canvas_line(const struct canvas *canvas, struct point from, struct point to, struct pen pen)
{
    struct point low = {lesser(from.x, to.x), lesser(from.y, to.y)};
    struct point high = {greater(from.x, to.x), greater(from.y, to.y)};
    struct rect whole = {low.x, low.y, high.x - low.x + 1, high.y - low.y + 1};
    struct rect seen = rect_overlap(canvas->view, whole);
    for (int y = seen.y; y < seen.y + seen.height; y++)
        for (int x = seen.x; x < seen.x + seen.width; x++)
            add_lines(canvas_cell(canvas, x, y),
                      (x > low.x ? TO_LEFT : 0) | (x < high.x ? TO_RIGHT : 0) |
                          (y > low.y ? TO_UP : 0) | (y < high.y ? TO_DOWN : 0),
                      pen);
}

void canvas_border(const struct canvas *canvas, struct rect area, struct pen pen)
{
    if (area.width <= 0 || area.height <= 0)
        return;
    int right = area.x + area.width - 1, bottom = area.y + area.height - 1;
    struct point corners[] = {{area.x, area.y}, {right, area.y}, {right, bottom}, {area.x, bottom}};
    for (size_t i = 0; i < LENGTH(corners); i++)
        canvas_line(canvas, corners[i], corners[(i + 1) % LENGTH(corners)], pen);
}

static uint32_t ascii_likeness(uint32_t character)
{
    if (character < 0x80)
        return character;
    for (const char32_t *pair = likenesses; *pair; pair += 2)
        if (*pair == character)
            return pair[1];
    return '?';
}

uint32_t canvas_glyph(const struct canvas *canvas, const struct cell *cell)
{
    if (cell->is_covered)
        return canvas->is_ascii ? '?' : 0;
    if (cell->character)
        return canvas->is_ascii ? ascii_likeness(cell->character) : cell->character;
    if (canvas->is_ascii)
        return (uint32_t)ascii_line_glyphs[cell->pen.stroke][cell->lines];
    return line_glyphs[cell->pen.stroke][cell->lines];
}

void canvas_row_text(const struct canvas *canvas, int y, struct buffer *text)
{
    const struct cell *cell = canvas_cell(canvas, canvas->view.x, y);
    if (!cell)
        return;
    const struct cell *end = cell + canvas->view.width;
    while (end > cell && canvas_glyph(canvas, end - 1) == ' ')
        end--;
    for (; cell < end; cell++) {
        uint32_t glyph = canvas_glyph(canvas, cell);
        if (glyph)
            buffer_add_utf8(text, glyph);
        if (cell->accent)
            buffer_add_utf8(text, cell->accent);
    }
}
