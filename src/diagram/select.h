/* Moving a selection about a diagram. Boxes, ports that are not bare, and wires can be selected. */
#ifndef DIAGRAM_SELECT_H
#define DIAGRAM_SELECT_H

#include "diagram/diagram.h"

/* Sets of figure kinds. */
enum {
    SELECT_BOXES = 1 << FIGURE_BOX,
    SELECT_PORTS = 1 << FIGURE_PORT,
    SELECT_WIRES = 1 << FIGURE_WIRE,
    SELECT_ANY = SELECT_BOXES | SELECT_PORTS | SELECT_WIRES
};

/* The nearest figure of these kinds in that direction; NULL if there is none. The frame is not
 * among them, but its ports are. From NULL, it is the first figure. */
const struct figure *diagram_step(const struct diagram *diagram, const struct figure *from,
                                  enum direction direction, unsigned kinds);

/* The next figure or the one before, going round; every one is reached. From NULL, the first. */
const struct figure *diagram_next(const struct diagram *diagram, const struct figure *from,
                                  bool backwards, unsigned kinds);

/* The first figure that shows this element, or NULL. */
const struct figure *diagram_find(const struct diagram *diagram, int64_t element);

/* The figure that shows what `other`, of an earlier diagram, did; or NULL. */
const struct figure *diagram_find_same(const struct diagram *diagram, const struct figure *other);

/* The origin nearest to `origin` at which a window of this size shows as much of the figure (which
 * may be NULL) as it can, and nothing beyond the diagram. */
struct point diagram_scroll(const struct diagram *diagram, const struct figure *figure,
                            struct point origin, int width, int height);

#endif
