/* Transitions between states, and flows between the nodes of an activity. */
#ifndef MODEL_BEHAVIOR_H
#define MODEL_BEHAVIOR_H

#include "store/element.h"

/* Whether uml_add_edge() is the way to connect this element. */
bool uml_is_edge_end(const struct element *element);

/* Makes a transition, a control flow, or an object flow that carries `type` (else NULL).
 * See model/flow.h for the ends of flows. */
struct element *uml_add_edge(struct element *source, struct element *target,
                             const struct element *type, struct error *error);

/* The guard that holds when no other from the same decision does. */
#define UML_ELSE "else"

/* The text of a transition's or a flow's guard, or NULL. */
const char *uml_guard(const struct element *edge);
void uml_set_guard(struct element *edge, const char *text);

/* What triggers a transition: for each trigger its operation or signal, else its event. */
struct elements uml_triggers(struct arena *arena, const struct element *transition);

/* Adds a trigger: a call of `cause` if that is an operation, else the arrival of that signal. */
void uml_add_trigger(struct element *transition, const struct element *cause);

/* The text of the behaviour in `role` (effect, entry, exit, doActivity): its body, else its name.
 */
const char *uml_behavior_text(const struct element *owner, const char *role);

#endif
