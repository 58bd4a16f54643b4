/* The diagram that the BDD or the IBD view shows, kept in step with the model and the selection. */
#ifndef UI_SHEET_H
#define UI_SHEET_H

#include "diagram/build.h"
#include "ui/screen.h"

/* It is the state of those views. */
struct sheet {
    struct diagram *diagram;     /* NULL if the selection has none */
    const struct figure *figure; /* the selected one; NULL for the frame */
    const struct figure *from;   /* the first end of a connection that is being drawn, or NULL */
    /* What was asked for. After going into parts it is their path, so that values can be set for
     * this one part alone. */
    struct spot way;
    struct point origin;
    bool is_scrolled; /* by hand, away from the figure */
    bool may_derive;  /* the user has just asked for a diagram; an undo is no such request */
    bool is_entered;  /* it has caught up with the selection since the user came to the view */

    uint64_t selection_serial; /* the screen's, when the sheet last followed it */

    /* Private. */
    struct arena arenas[2]; /* one for the diagram, one for the next */
    uint64_t revision;
    int width;
};

/* The columns that the tree takes beside a diagram, and whether it always has them. */
int sheet_tree_width(int width);
bool sheet_always_has_tree(int width);

/* The sort of diagram that the present view shows. */
enum diagram_kind sheet_kind(const struct screen *screen);

/* Operations of the views. */
bool sheet_prepare(struct screen *screen, struct error *error);
const struct binding *sheet_keys(struct screen *screen);
void sheet_release(void *state);

/* Shows the diagram of what is at the end of the path, with its frame selected. False if it has
 * none. */
bool sheet_open(struct screen *screen, const struct part_path *way);

/* Selects a figure, and with it the element that it stands for. */
void sheet_select(struct screen *screen, const struct figure *figure);

/* Looks on the diagram, if that has the focus and a match; else in the whole tree. */
bool sheet_search(struct screen *screen, const char *text, bool backwards);

/* What a figure stands for, from the diagram's own subject. */
struct part_path sheet_path(struct screen *screen, const struct figure *figure);

#endif
