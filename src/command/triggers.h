/* A transition's triggers as users write them: operations and signals, separated by commas. */
#ifndef COMMAND_TRIGGERS_H
#define COMMAND_TRIGGERS_H

#include "command/workbench.h"

/* NULL if it has none with a name. */
const char *triggers_text(struct arena *arena, const struct element *transition);

/* Replaces them; NULL leaves none. A plain name that is neither an operation nor a signal becomes a
 * new signal. */
bool triggers_set(struct workbench *workbench, struct element *transition, const char *text,
                  struct error *error);

#endif
