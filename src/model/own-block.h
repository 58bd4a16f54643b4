/* Connecting within parts that have a block of their own: one that stands beside the part under
 * the same name, as each that is derived from an AutomationML element does. */
#ifndef MODEL_OWN_BLOCK_H
#define MODEL_OWN_BLOCK_H

#include "model/part-path.h"

bool part_has_own_block(const struct element *part);

/* Such a block means the same as its part. This starts both paths at the nearest one that holds
 * both ends: Gate1.out and Gate2.in at Line, and Line.Gate1.a and Line.Gate1.b at Gate1. */
void paths_meet(struct arena *arena, struct part_path *from, struct part_path *to);

/* Has a new connector redefine the inherited one that joins the same ends, if there is one. */
void connector_redefine_inherited(struct element *connector);

#endif
