/* What open62541 1.5 cannot take as it stands, and what is done about it. */
#ifndef GENERATE_OPEN62541_H
#define GENERATE_OPEN62541_H

#include "generate/bsd.h"

/* The DataTypes among `nodes` for which its generator can make C. The others are warned of. Those
 * of required models must have been planned in `set`. */
struct ua_nodes open62541_types(const struct bsd_set *set, const struct ua_nodes *nodes);

/* Changes nodes so that its NodeSet compiler makes valid C of them and the server reads them as
 * they are meant. What is lost is warned of. Their DataTypes must have been planned in `set`. */
bool open62541_adapt(const struct bsd_set *set, struct ua_space *space,
                     const struct ua_nodes *nodes, struct error *error);

/* Whether the value, which may be NULL, holds a text that the server reads wrongly from a NodeSet:
 * it leaves references such as &lt; as they are, and gets no line breaks. */
bool open62541_spoils(const struct ua_value *value);

#endif
