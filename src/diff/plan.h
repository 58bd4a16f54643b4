/* The cheapest children that a node of some shape can have.
 *
 * One child may fill its own declaration and several mandatory placeholders at once, so this is a
 * set cover. It is solved exactly, for each group of overlapping placeholders on its own. */
#ifndef DIFF_PLAN_H
#define DIFF_PLAN_H

#include "diff/shape.h"

/* A list of limits on how many children are made from an option. */
struct bound {
    struct option *option;
    uint32_t least, most;
    const struct bound *next;
};

struct picks {
    struct arena *arena;
    VECTOR(struct option *);
};

/* Gives every new shape its size: a least fixed point, since shapes contain each other. */
bool plan_measure(struct grammar *grammar, struct error *error);

/* The size of the smallest node that has the child `given` (or NULL) and whose other children keep
 * within the bounds; or NO_SIZE. `given` is not counted, nor put in `picks`, which may be NULL. */
uint64_t plan_children(struct shape *shape, const struct option *given, const struct bound *bounds,
                       struct picks *picks);

/* The sum, as far as sizes go. */
uint64_t size_sum(uint64_t a, uint64_t b);

#endif
