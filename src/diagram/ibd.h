/* An internal block diagram in the making: ibd.c adds its parts and ports, ibd-wires.c the rest. */
#ifndef DIAGRAM_IBD_H
#define DIAGRAM_IBD_H

#include "diagram/builders.h"

struct ibd {
    struct diagram *diagram;
    struct arena arena;
    const struct element *block;
    struct map members; /* by the id of a classifier */
    struct map boxes;   /* by the id of a part */
    struct map ports;   /* by the ids along a path */
    struct map homes;   /* the first part that has a port, or that has a type, by that one's id */
    size_t ports_left_out, broken_wires;
};

/* Where a wire to the end of this path from the block should go; NULL if its part is left out. Each
 * step may be one that the diagram shows redefined. */
struct port *ibd_end(struct ibd *ibd, const struct elements *path);

/* The path from the block to what a flow names as its source or target: a port or a part that is
 * shown, or a part's type. Empty if there is none. */
struct elements ibd_path_to(struct ibd *ibd, struct element *element);

void ibd_add_wires(struct ibd *ibd);

#endif
