/* Comparing DataTypes by the values that they allow. */
#ifndef DIFF_DEFINITION_H
#define DIFF_DEFINITION_H

#include "diff/match.h"
#include "ua/data-type.h"

/* A value that only one version allows. */
struct odd_value {
    struct ua_node *data_type; /* the one whose definition is to blame */
    const char *text;          /* as for ua_value_parse() */
    const char *reason;
};

struct odd_values {
    VECTOR(struct odd_value);
};

/* How a DataType's own and inherited fields changed. */
struct redefinition {
    const char *text; /* "ROTARY = 1 added" */
    const char *rule; /* the section of OPC 11030 that forbids it */

    /* Private. */
    struct odd_value examples[2]; /* `text` is NULL if that version allows nothing more */
    struct map lone_fields;       /* the names of those that one version lacks */
    bool is_inherited, has_examples;
};

/* Start with `{.match = match}`. */
struct definitions {
    struct match *match;
    struct map redefinitions, odd_values;
};

/* NULL if the type is defined as its twin is, or has none. */
const struct redefinition *redefinition_of(struct definitions *definitions, enum diff_side side,
                                           struct ua_node *data_type);

/* Whether a structure of the old version changed just as its supertype did, if at all. */
bool only_adds_fields(struct definitions *definitions, struct ua_node *old);

/* One for each changed definition among the type's and, at any depth, its fields'. */
NEVER_NULL const struct odd_values *odd_values(struct definitions *definitions, enum diff_side side,
                                               struct ua_node *data_type);

/* The value, as the only one in an array if the rank asks for that. */
const char *value_of_rank(struct arena *arena, const char *text, int32_t value_rank);

/* "ROTARY = 1", "Low: Double" */
const char *field_text(struct arena *arena, const struct ua_node *data_type,
                       const struct ua_field *field);

#endif
