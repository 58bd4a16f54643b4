/* Finding a block's PathValues elements: see part-path.h. */
#ifndef MODEL_PATH_VALUES_H
#define MODEL_PATH_VALUES_H

#include "store/element.h"

/* Whether a part takes the place of an inherited one, and so of the values that were set there. */
bool part_stands_for(const struct element *part, const struct element *inherited);

/* The first in `block` for these parts; unless `is_exact`, or for those that they stand for. */
struct element *path_values_find(const struct element *block, struct element *const *parts,
                                 size_t count, bool is_exact);

#endif
