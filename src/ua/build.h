/* Short ways to make nodes with the references that they need.
 *
 * NodeIds are strings made from paths. For numeric ones, call ua_set_id() on each node at the end.
 * A child takes its parent's `origin` and `at`. */
#ifndef UA_BUILD_H
#define UA_BUILD_H

#include "ua/value.h"

/* An unused id in `ns`: `Parent.name`, or `name` when `parent` is NULL or has no string id. A taken
 * one gets a suffix such as `_2`, and a very long parent's id is replaced by its hash. Semicolons
 * and control characters become underscores. It stays unused until it is handed to ua_add(). */
struct ua_id ua_path_id(struct ua_space *space, uint32_t ns, const struct ua_node *parent,
                        const char *name);

/* A subtype, of its supertype's class and with its id in the namespace of `name`. */
NEVER_NULL struct ua_node *ua_add_type(struct ua_space *space, struct ua_node *supertype,
                                       struct ua_name name);

/* Each adds one node, with its id in the parent's namespace; `rule` is UA_NO_RULE outside types.
 * The first gives an Object or a Variable as `type` says, and a Method when it is NULL. */
NEVER_NULL struct ua_node *ua_add_child(struct ua_space *space, struct ua_node *parent,
                                        struct ua_node *reference_type, struct ua_name name,
                                        struct ua_node *type, enum ua_rule rule);
NEVER_NULL struct ua_node *ua_add_property(struct ua_space *space, struct ua_node *parent,
                                           struct ua_name name, struct ua_node *data_type,
                                           const struct ua_value *value, enum ua_rule rule);

/* Adds the property `name` of the base namespace, such as InputArguments, holding an array. It is
 * Mandatory if `parent` has a rule. Nothing is added for an empty array, and NULL returned. */
struct ua_node *ua_add_list_property(struct ua_space *space, struct ua_node *parent,
                                     const char *name, enum ua_standard data_type,
                                     const struct ua_value *list);

/* Once a DataType has its fields: gives an enumeration its EnumStrings or EnumValues, and a
 * concrete structure its encodings. Call it before making values of the type. */
void ua_finish_data_type(struct ua_space *space, struct ua_node *data_type);

/* The first of each counts. */
void ua_set_type(struct ua_space *space, struct ua_node *node, struct ua_node *type);
void ua_set_rule(struct ua_space *space, struct ua_node *node, enum ua_rule rule);

#endif
