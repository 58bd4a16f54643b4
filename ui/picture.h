/* Painting the screen: the bars around the view, and the panes that views are made of. */
#ifndef UI_PICTURE_H
#define UI_PICTURE_H

#include "ui/screen.h"

/* Below this width a view shows only the pane that has the focus. */
enum { TWO_PANE_WIDTH = 80, MESSAGE_LINES = 4 };

#define NO_MODEL_NOTICE "There is no model yet. 1 shows how to begin."

/* Paints everything on a fresh `screen->canvas`. */
void picture_paint(struct screen *screen);

/* Paints just the messages, for when the store cannot be read. */
void picture_paint_trouble(struct screen *screen);

/* Shows at once that work is going on. `total` is 0 if it is not known. */
void picture_progress(struct screen *screen, const char *what, size_t done, size_t total);

/* The lines that the messages would take. */
int picture_message_height(struct screen *screen);

/* Cuts the area in two, the left part this many hundredths wide. If it is too narrow for that, the
 * part without the focus has no width. */
void picture_split(const struct screen *screen, struct rect area, int percent, struct rect *left,
                   struct rect *right);

/* Paints a frame with a title, and gives its blank inside. */
struct canvas picture_pane(struct screen *screen, struct rect area, const char *title,
                           bool has_focus);

/* The same, filled with a list, or with a few sentences. */
void picture_rows(struct screen *screen, struct rect area, const char *title, struct rows *rows,
                  bool has_focus);
void picture_notice(struct screen *screen, struct rect area, const char *title, const char *text);

/* Paints `key word` at `*x`, stepping past it, unless it would pass `right`. */
void picture_hint(const struct canvas *canvas, int *x, int y, int right, const char *key,
                  const char *word);

#endif
