/* The flows of activities. Their pins and parameter nodes are in model/activity.h. */
#ifndef MODEL_FLOW_H
#define MODEL_FLOW_H

#include "store/element.h"

/* Joins two ends in one activity. It is an object flow if an end is a pin or a parameter, or there
 * is a `type`; an action then stands for its one pin that fits. */
struct element *flow_add(struct element *source, struct element *target, const struct element *type,
                         struct error *error);

#endif
