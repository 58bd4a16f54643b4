/* The tags of stereotypes, and their values. */
#ifndef PROFILE_TAG_H
#define PROFILE_TAG_H

#include "profile/members.h"

/* A placeholder's name without its brackets and such endings as "Identifier": "Axis". */
const char *placeholder_stem(struct arena *arena, const struct ua_node *placeholder);

/* A companion stereotype's tag is a variable of its type, at any depth: "SerialNumber",
 * "ParameterSet.SpeedOverride". "ParameterSet.<Torque>" is a new variable that fills a
 * placeholder. */
struct tag {
    const char *name;
    struct member_steps steps; /* from an instance down to the variable; none in a UML profile */
    struct element *property;  /* in a UML profile; else NULL */
    bool is_required;
};

struct tags {
    VECTOR(struct tag);
};

/* The stereotype's tags, inherited ones included. */
struct tags tags_of(struct arena *arena, struct profiles *profiles,
                    const struct stereotype *stereotype);

/* False if it has no such tag. */
bool tag_find(struct arena *arena, struct profiles *profiles, const struct stereotype *stereotype,
              const char *name, struct tag *tag);

/* A companion tag's variable declaration, whose data_type and value_rank its values must suit. */
struct ua_node *tag_variable(const struct tag *tag);

/* The name of the tag's type, and the values that it takes if it is an enumeration or Boolean. */
const char *tag_type_name(const struct tag *tag);
struct strings tag_choices(struct arena *arena, const struct tag *tag);

/* Fails, with no place, if `text` is not a value of the tag. */
bool tag_check(struct profiles *profiles, const struct tag *tag, const char *text,
               struct error *error);

struct tag_value {
    const char *name;
    const char *text;       /* for ua_value_parse() */
    struct element *holder; /* where it is set: see path_holders() */
};

struct tag_values {
    VECTOR(struct tag_value);
};

/* The values of companion tags in force at a path, sorted by name. A file may have given one that
 * tag_find() does not know, or that tag_check() refuses. */
struct tag_values tag_values_at(struct arena *arena, struct profiles *profiles,
                                const struct part_path *path);
const struct tag_value *tag_value_find(const struct tag_values *values, const char *name);

#endif
