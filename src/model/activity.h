/* The pins and parameter nodes of activities.
 *
 * An action that calls something has a pin for each parameter, under the parameter's name and in
 * its order: "argument" pins for what goes in, "result" pins for what comes out. Users write one as
 * action.parameter. An operation is called on the object at the action's "target" pin. */
#ifndef MODEL_ACTIVITY_H
#define MODEL_ACTIVITY_H

#include "store/element.h"

/* Call after an action or a parameter has been added or changed; anything else is passed over.
 * Brings the pins and parameter nodes that depend on it in line. */
void activity_follow(struct element *changed);

/* Call before deleting or moving an element. Pins from a file know their parameter only by its
 * position, which they are about to lose. */
void activity_bind(struct element *leaving);

/* As activity_follow(), after a parameter or an operation has left `old_owner`. */
void activity_follow_move(struct element *moved, const struct element *old_owner);

/* The activity that has this node, pin or parameter; or NULL. */
struct element *activity_of(const struct element *end);

/* The node, made if need be, at which flows start from an activity's parameter, or else end at it.
 * NULL if the parameter's direction allows no such flow. */
struct element *activity_parameter_node(const struct element *parameter, bool is_source);

/* What users name to mean this end of a flow: a node's parameter, an unnamed pin's action. */
const struct element *activity_named_end(const struct element *node);

/* The expression that a pin has in place of a flow, or NULL. For a target pin that is "self" or a
 * part path from the activity's block. */
const char *activity_pin_value(const struct element *pin);
bool activity_set_pin_value(struct element *pin, const char *text, struct error *error);

/* Says which object a call action calls, as above; NULL leaves it to a flow. */
bool activity_set_target(struct element *action, const char *path, struct error *error);

#endif
