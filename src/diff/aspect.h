/* The attributes of a node that bear on its instances: how they compare, and how they are told. */
#ifndef DIFF_ASPECT_H
#define DIFF_ASPECT_H

#include "diff/match.h"

enum aspect {
    ASPECT_CLASS,
    ASPECT_RULE,
    ASPECT_TYPE,
    ASPECT_SUPERTYPE,
    ASPECT_ABSTRACT,
    ASPECT_SYMMETRIC,
    ASPECT_DATA_TYPE,
    ASPECT_VALUE_RANK,
    ASPECT_DIMENSIONS,
    ASPECT_COUNT,
};

/* "TypeDefinition" */
const char *aspect_name(enum aspect aspect);

/* Whether the old and the new node differ in it; if so, `values` says what each has. */
bool aspect_differs(const struct match *match, enum aspect aspect, struct ua_node *const nodes[2],
                    const char *values[2]);

/* "DataType UInt32 → Int32". A value may be NULL. */
const char *change_text(const struct match *match, const char *aspect, const char *const values[2]);

/* "Optional Variable of Double[]", "abstract ObjectType" */
const char *node_text(struct arena *arena, const struct ua_node *node);

/* "Double", "Double[][]", "Double[rank -2]" */
const char *data_type_text(struct arena *arena, const struct ua_node *data_type,
                           int32_t value_rank);

/* "HasComponent and Organizes" */
const char *labels_text(struct arena *arena, const struct ua_nodes *nodes);

/* ArrayDimensions, or NULL if they fix no length. */
const char *fixed_dimensions(const char *dimensions);

bool is_symmetric(const struct ua_node *reference_type);

#endif
