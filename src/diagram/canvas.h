/* The grid of character cells on which diagrams and every pane of the screen are painted.
 *
 * Lines are held as direction bits and become glyphs only when a cell is read, so lines that meet
 * are joined and a crossing differs from a junction. Whatever falls outside is clipped. */
#ifndef DIAGRAM_CANVAS_H
#define DIAGRAM_CANVAS_H

#include "base/buffer.h"

#include <stdbool.h>

struct point {
    int x, y;
};

struct rect {
    int x, y, width, height;
};

static inline int lesser(int a, int b)
{
    return a < b ? a : b;
}

static inline int greater(int a, int b)
{
    return a > b ? a : b;
}

enum direction { TO_LEFT = 1, TO_RIGHT = 2, TO_UP = 4, TO_DOWN = 8 };

/* Bits of a pen's `style`. */
enum style { STYLE_BOLD = 1, STYLE_DIM = 2, STYLE_REVERSE = 4, STYLE_UNDERLINE = 8 };

/* In the order of the terminal's own colours, but that 0 is its default. */
enum colour {
    COLOUR_DEFAULT,
    COLOUR_RED,
    COLOUR_GREEN,
    COLOUR_YELLOW,
    COLOUR_BLUE,
    COLOUR_MAGENTA,
    COLOUR_CYAN
};

enum stroke { STROKE_SOLID, STROKE_DASHED, STROKE_ROUNDED, STROKE_HEAVY };

/* A zeroed pen is plain. */
struct pen {
    uint8_t style, colour, stroke;
    uint32_t owner; /* any number that says what is being painted; or 0 */
};

struct cell {
    uint32_t character; /* 0 for none */
    uint32_t accent;    /* a combining character on it, or 0 */
    struct pen pen;
    uint8_t lines;       /* directions in which a line leaves the cell */
    uint8_t lines_under; /* those of a line that passes beneath, at a crossing */
    bool is_covered;     /* by the wide character to its left */
};

/* A canvas is a view of its cells, and may be copied. */
struct canvas {
    struct cell *cells;
    int stride;
    struct rect view; /* the coordinates that can be painted and read */
    bool is_ascii;
};

/* A blank canvas whose top left cell is 0, 0. */
struct canvas canvas_create(struct arena *arena, int width, int height, bool is_ascii);

/* The cells of `area` as a canvas of their own, whose top left cell is `origin`: 0, 0 for a pane,
 * or how far its content is scrolled. */
struct canvas canvas_window(const struct canvas *canvas, struct rect area, struct point origin);

/* NULL outside the view. */
struct cell *canvas_cell(const struct canvas *canvas, int x, int y);

/* Blanks the area in this pen. */
void canvas_fill(const struct canvas *canvas, struct rect area, struct pen pen);

/* Adds style bits to what is painted there. */
void canvas_restyle(const struct canvas *canvas, struct rect area, unsigned style);

/* Paints any text (or NULL) on one row, with control characters and bad bytes escaped. Text wider
 * than `width` columns is cut and ends in an ellipsis. Returns the columns taken. */
int canvas_text(const struct canvas *canvas, int x, int y, int width, const char *text,
                struct pen pen);

/* The columns that the whole text would take. */
int canvas_text_width(const char *text);

/* Paints a level or upright line, both ends included. It joins the lines that it meets, except that
 * it crosses one of another owner that runs straight across it. A heavy line lies on top. */
void canvas_line(const struct canvas *canvas, struct point from, struct point to, struct pen pen);

/* Lines along the outermost cells of the area. */
void canvas_border(const struct canvas *canvas, struct rect area, struct pen pen);

/* What a cell shows: a space if it is blank, 0 if it is covered. On an ASCII canvas each cell shows
 * the nearest ASCII character, so any text may be painted there, symbols such as ▸ included. */
uint32_t canvas_glyph(const struct canvas *canvas, const struct cell *cell);

/* Adds a row as UTF-8, without the spaces at its end. */
void canvas_row_text(const struct canvas *canvas, int y, struct buffer *text);

/* The cells that are in both; it has no width or no height if there are none. */
struct rect rect_overlap(struct rect a, struct rect b);

#endif
