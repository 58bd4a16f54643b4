/* A list that scrolls: what most panes are. */
#ifndef UI_ROWS_H
#define UI_ROWS_H

#include "base/findings.h"
#include "ui/terminal.h"

#define PEN_PLAIN ((struct pen){0})
#define PEN_BOLD ((struct pen){.style = STYLE_BOLD})
#define PEN_DIM ((struct pen){.style = STYLE_DIM})
#define PEN_KEY ((struct pen){.style = STYLE_BOLD, .colour = COLOUR_CYAN})

struct pen severity_pen(enum severity severity);

/* "!" for an error, "?" for a warning, else a space. */
const char *severity_mark(enum severity severity);

/* Any of the strings may be NULL. They are raw text. */
struct row {
    int depth;
    const char *mark; /* one character in front, such as ▸ */
    const char *name; /* in a column of its own */
    const char *text;
    const char *remark; /* dim, after the text */
    struct pen pen;
    bool is_passive; /* a heading, which the cursor passes over */

    /* For the list's owner. */
    int64_t id;
    const void *data;
};

/* A zeroed list is empty. */
struct rows {
    struct arena arena; /* for the rows and their strings */
    VECTOR(struct row);
    size_t cursor, top;
    bool wraps;          /* else long rows are cut */
    bool has_no_cursor;  /* so keys scroll; `cursor` is then only where a search has got to */
    const char *heading; /* the last that rows_head() added */
    int left;            /* columns scrolled out of sight */

    /* As it was last painted. */
    int height;
    bool has_more; /* below */
};

/* An empty list that is read like a page. */
#define ROWS_PAGE(wrap) ((struct rows){.cursor = SIZE_MAX, .wraps = (wrap), .has_no_cursor = true})

/* Empties the list, but keeps the place in it for when it is filled again. */
void rows_clear(struct rows *rows);

/* Adds a row, with copies of its strings. */
void rows_add(struct rows *rows, struct row row);

/* Adds a heading, unless it is NULL or the same as the last one. */
void rows_head(struct rows *rows, const char *heading);

/* Ends a pane that does not have the focus by saying how many rows it leaves out, if any. */
void rows_add_rest(struct rows *rows, size_t count);

/* The row at the cursor, or NULL. */
const struct row *rows_current(struct rows *rows);

#define ROWS_KEYS "Up k Down j PgUp PgDn Home End G"
#define ROWS_ALL_THE_WAY INT32_MAX

/* How many rows one of those keys moves by, in a pane of this height; negative for up. */
int64_t rows_distance(const struct key *key, int height);
void rows_move(struct rows *rows, const struct key *key);

/* Goes to the next row that has the text, in any case, going round. */
bool rows_search(struct rows *rows, const char *text, bool backwards);

/* Scrolls so that the cursor is in sight, and paints from the canvas's top left cell. */
void rows_paint(struct rows *rows, const struct canvas *canvas, bool has_focus);

/* Breaks text into printable lines of at most `width` columns, at spaces where it can. */
struct strings text_wrap(struct arena *arena, const char *text, int width);

#endif
