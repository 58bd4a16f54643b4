#include "ui/pager.h"

#include "ui/keys.h"
#include "ui/picture.h"

#include <stdlib.h>

enum { SIDEWAYS_STEP = 20 };

struct pager {
    const char *title;
    struct rows rows;
};

void pager_open(struct screen *screen, const char *title)
{
    pager_close(screen);
    struct pager *pager = screen->pager = heap_resize(NULL, sizeof *pager);
    *pager = (struct pager){.rows = ROWS_PAGE(true)};
    pager->title = arena_copy(&pager->rows.arena, title);
}

struct rows *pager_rows(struct screen *screen)
{
    return &screen->pager->rows;
}

void pager_close(struct screen *screen)
{
    if (screen->pager)
        rows_clear(pager_rows(screen));
    free(screen->pager);
    screen->pager = NULL;
}

bool pager_search(struct screen *screen, const char *text, bool backwards)
{
    return rows_search(pager_rows(screen), text, backwards);
}

void pager_paint(struct screen *screen, struct rect area)
{
    /* A short page leaves the top of the view in sight. */
    struct rows *rows = pager_rows(screen);
    int height = 2;
    for (size_t i = 0; i < rows->count && height < area.height; i++) {
        size_t lines = text_wrap(screen->scratch, rows->items[i].text, area.width - 2).count;
        height += rows->items[i].name ? area.height : rows->wraps && lines ? (int)lines : 1;
    }
    if (height < area.height * 2 / 3)
        area = (struct rect){area.x, area.y + area.height - height, area.width, height};
    picture_rows(screen, area, screen->pager->title, rows, true);
}

static void scroll(struct screen *screen)
{
    rows_move(pager_rows(screen), &screen->key);
}

static void scroll_sideways(struct screen *screen)
{
    struct rows *rows = pager_rows(screen);
    rows->left += key_in(&screen->key, "Right l") ? SIDEWAYS_STEP : rows->left ? -SIDEWAYS_STEP : 0;
}

static bool cuts_lines(struct screen *screen)
{
    return !pager_rows(screen)->wraps;
}

static void toggle_wrapping(struct screen *screen)
{
    pager_rows(screen)->wraps = cuts_lines(screen);
    pager_rows(screen)->left = 0;
}

const struct binding pager_keys[] = {
    {"q Esc Enter ^C ?", pager_close, .hint = "close"},
    {"Space " ROWS_KEYS, scroll, .hint = "next page"},
    {"Right l Left h", scroll_sideways, .hint = "sideways", .applies = cuts_lines},
    {"w", toggle_wrapping, .hint = "wrap"},
    {"/", keys_start_search, .hint = "search"},
    {"n N", keys_search_again, .hint = "next match"},
    {0},
};
