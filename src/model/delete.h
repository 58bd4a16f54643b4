/* Deleting an element together with what cannot stand without it. */
#ifndef MODEL_DELETE_H
#define MODEL_DELETE_H

#include "store/element.h"

/* What else a deletion did, as phrases such as "part Arm::axis1". Start with `{.arena = arena}`. */
struct deletion {
    struct arena *arena;
    struct strings deleted; /* connectors to a port, parts of a block's type, and so on */
    struct strings changed; /* those that only lost a reference, such as their type */
};

/* Afterwards nothing refers to anything that was deleted. `report` may be NULL. */
void model_delete(struct element *element, struct deletion *report);

/* After a block's members have changed, by a new type, a move or a lost supertype: deletes the
 * connectors and path values that led through it and now lead nowhere. */
void model_drop_broken_paths(const struct element *block, struct deletion *report);

/* After a state, a region or a node has moved: deletes the transitions and flows that stayed behind
 * in another state machine or activity. Anything else is passed over. */
void model_drop_stray_edges(struct element *moved, struct deletion *report);

#endif
