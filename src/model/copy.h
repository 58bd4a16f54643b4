/* Copying, moving and superseding elements. */
#ifndef MODEL_COPY_H
#define MODEL_COPY_H

#include "model/delete.h"

/* Copies the element and all in it into `owner`. References within it lead into the copy, and it
 * gets associations, item flows and realizations of its own. */
struct element *model_copy(struct element *original, struct element *owner, const char *name,
                           struct error *error);

/* Gives the element another owner. The connectors, path values, transitions and flows that this
 * breaks are deleted. `report` may be NULL. */
bool model_move(struct element *element, struct element *owner, struct deletion *report,
                struct error *error);

/* Deletes `old`, after leading each reference into it to the element within `successor` that has
 * the same key, or else the same name and kind. */
void model_supersede(struct element *old, struct element *successor);

#endif
