/* What the files of iec_to_ua() share.
 *
 * Once `has_failed`, no more nodes are made. So every function here accepts a NULL node, and may
 * give one. */
#ifndef TRANSFORM_IEC_MAPPING_H
#define TRANSFORM_IEC_MAPPING_H

#include "iec61499/iec.h"
#include "transform/iec-to-ua.h"
#include "ua/build.h"
#include "ua/instance.h"

struct iec_mapping {
    struct iec_to_ua *request;
    struct ua_space *space;
    struct arena *arena;
    struct error *error;
    bool has_failed;
    struct ua_instantiator maker; /* its `ns` is the document's */
    uint32_t base_ns;
    struct map base_types; /* by name */

    struct map nodes;    /* by element id */
    struct map underway; /* the ids of the types that were begun */
    struct map types;    /* those that are finished */
    struct map siblings; /* the names that are taken, by parent */
    struct map shares;   /* the networks of applications, by parent and application */
    struct map warned;   /* the ids of the elements whose values were refused */
    int depth;           /* of the types that are underway */
};

/* iec-base.c */

void iec_add_base_types(struct iec_mapping *mapping);
struct ua_node *iec_base(const struct iec_mapping *mapping, const char *name);

/* iec-nodes.c */

/* Mandatory within a type, else none: the rule for a child of `parent`. */
enum ua_rule iec_rule_under(const struct ua_node *parent);

/* A name in the document's namespace that no other child of `parent` was given. */
struct ua_name iec_free_name(struct iec_mapping *mapping, const struct ua_node *parent,
                             const char *name);

/* Makes `node` the element's: its origin, its description and what iec_node() gives. */
void iec_adopt(struct iec_mapping *mapping, struct ua_node *node, const struct element *element);
struct ua_node *iec_node(const struct iec_mapping *mapping, const struct element *element);

/* An Object for the element, with the mandatory members of `type`. A String among them takes the
 * element's name or feature that is called the same. `name` is NULL for the element's own. */
struct ua_node *iec_add_object(struct iec_mapping *mapping, struct ua_node *parent,
                               struct ua_node *type, const struct element *element,
                               const char *name);

/* The child with this name of the base namespace, or NULL. */
struct ua_node *iec_member(const struct iec_mapping *mapping, const struct ua_node *node,
                           const char *name);

/* The same for one that only holds others, such as InputVars; it is made if need be. */
struct ua_node *iec_group(struct iec_mapping *mapping, struct ua_node *node, const char *name);

/* What a pin is called, and its node in a block or type that has it; or NULL. */
const char *iec_pin_name(const struct element *pin);
struct ua_node *iec_pin_node(const struct iec_mapping *mapping, const struct ua_node *holder,
                             const struct element *pin);

/* A reference of one of the base types, if both ends are there. */
void iec_refer(struct iec_mapping *mapping, struct ua_node *source, const char *type,
               struct ua_node *target);

/* iec-types.c */

/* The ObjectType or DataType, which is made at the first call. NULL for NULL, for a type that is
 * underway because it contains itself, and for a data type of which nothing is known. */
struct ua_node *iec_type(struct iec_mapping *mapping, const struct element *type);

/* iec-interface.c */

/* Adds the variables that `holder` has in a role to `parent`. */
void iec_add_variables(struct iec_mapping *mapping, struct ua_node *parent,
                       const struct element *holder, const char *role);

/* Adds the holder's own pins. */
void iec_add_interface(struct iec_mapping *mapping, struct ua_node *node,
                       const struct element *holder);

/* Gives the holder's parameters to the pins of `node` that have none yet. */
void iec_set_parameters(struct iec_mapping *mapping, struct ua_node *node,
                        const struct element *holder);

/* The methods of a VarDeclaration, each with the property that holds its one argument. */
extern const struct iec_accessor {
    const char *name, *arguments;
} iec_accessors[3];

/* That argument, of the type of the variable `value`, in a list. */
struct ua_value *iec_arguments(struct ua_space *space, const struct ua_node *value);

/* iec-values.c */

struct iec_form {
    struct ua_node *data_type;
    int32_t value_rank;
    const char *dimensions;
    uint32_t item_count; /* 0 for a scalar, and where it is not known */
};

/* What the values of a variable or data type are in OPC UA. */
struct iec_form iec_form(struct iec_mapping *mapping, const struct element *declaration);

/* The value that a variable starts with, or that `parameter` gives it. NULL if it has none, or,
 * with a warning, if the text is no value of its type. */
const struct ua_value *iec_value(struct iec_mapping *mapping, const struct element *variable,
                                 const struct element *parameter);

/* iec-size.c: fails, before any is made, if the units would have too many nodes. */
bool iec_has_room(struct iec_mapping *mapping, const struct elements *units);

/* iec-behavior.c */

/* Adds a type's internal variables, algorithms, chart and service sequences. */
void iec_add_behavior(struct iec_mapping *mapping, struct ua_node *node,
                      const struct element *type);

/* iec-networks.c */

/* Adds the holder's blocks, each in the network of its resource or else in that of `node`; and
 * then the references for its connections. For an application, `node` is NULL. */
void iec_add_network(struct iec_mapping *mapping, struct ua_node *node,
                     const struct element *holder);

/* Adds a device's or resource's Object with its pins and parameters, but not yet its blocks. */
struct ua_node *iec_add_container(struct iec_mapping *mapping, struct ua_node *parent,
                                  const struct element *container);

/* Adds the blocks of that container and its type, and the resources that its type declares. */
void iec_fill_container(struct iec_mapping *mapping, const struct element *container);

/* Whether the request's root calls for this part of a system. */
bool iec_is_wanted(const struct iec_mapping *mapping, const struct element *element);

#endif
