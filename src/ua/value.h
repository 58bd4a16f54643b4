/* Values, as trees in the shape of the standard's XML encoding (OPC 10000-6, 5.3), so that nothing
 * of a file's is lost even when its type is unknown. NodeIds and namespace indexes in them are
 * resolved, and are right in whatever file they are written to.
 *
 * A value lives in its space's arena. Nodes may share one, but it can be part of only one other. */
#ifndef UA_VALUE_H
#define UA_VALUE_H

#include "ua/space.h"

struct ua_value {
    const char *name;     /* "Int32", "ListOfString", "ExtensionObject", a field's name */
    const char *xmlns;    /* NULL for UA_TYPES_XSD, "" for none */
    const char *text;     /* of a leaf; else NULL */
    struct ua_node *node; /* instead of the text, in a leaf that is a NodeId */
    struct ua_value *first, *last, *next, *attributes;
    uint32_t ns; /* instead of the text, in a leaf that `is_namespace` */
    bool is_namespace;
};

// NOLINTBEGIN(bugprone-macro-parentheses): a declared name cannot stand in brackets
#define UA_EACH_PART(part, value)                                                                  \
    for (const struct ua_value *part = (value) ? (value)->first : NULL; part; part = part->next)
// NOLINTEND(bugprone-macro-parentheses)

struct ua_argument {
    const char *name, *description, *dimensions; /* the last two may be NULL */
    struct ua_node *data_type;
    int32_t value_rank;
};

struct ua_arguments {
    VECTOR(struct ua_argument);
};

/* Making values. None of these checks its text: ua_value_parse() does. */

/* A built-in type that is written as one text, or a LocalizedText. */
NEVER_NULL struct ua_value *ua_scalar(struct ua_space *space, enum ua_standard type,
                                      const char *text);
NEVER_NULL struct ua_value *ua_integer(struct ua_space *space, enum ua_standard type,
                                       int64_t number);
NEVER_NULL struct ua_value *ua_node_id_value(struct ua_space *space, struct ua_node *node);
NEVER_NULL struct ua_value *ua_name_value(struct ua_space *space, struct ua_name name);
NEVER_NULL struct ua_value *ua_argument_value(struct ua_space *space,
                                              const struct ua_argument *argument);
NEVER_NULL struct ua_value *ua_enum_value(struct ua_space *space, int64_t number, const char *name,
                                          const char *description);

/* An EUInformation for a unit's symbol, name or UNECE code; NULL if the unit is not known. */
struct ua_value *ua_unit_value(struct ua_space *space, const char *unit);

/* An EUInformation that only shows a symbol. */
NEVER_NULL struct ua_value *ua_custom_unit_value(struct ua_space *space, const char *symbol);

/* An EUInformation for a UNECE UnitId. `name` may be NULL. */
NEVER_NULL struct ua_value *ua_unece_unit_value(struct ua_space *space, int32_t id,
                                                const char *symbol, const char *name);

/* An empty array of a built-in type (UA_STRUCTURE for structures), to fill with ua_append(). */
NEVER_NULL struct ua_value *ua_list(struct ua_space *space, enum ua_standard type);
void ua_append(struct ua_value *whole, struct ua_value *part);

NEVER_NULL struct ua_value *ua_extension_object(struct ua_space *space, struct ua_node *encoding,
                                                struct ua_value *body);

/* An ExtensionObject. `fields` has a value or NULL for each of ua_fields(), made as it would be for
 * a variable of the field's type. A field that is NULL is left out, which gives it its default. */
NEVER_NULL struct ua_value *ua_structure(struct ua_space *space, struct ua_node *data_type,
                                         struct ua_value *const *fields);

/* A name as XML allows it for the element of a structure or a field. */
NEVER_NULL const char *ua_xml_name(struct arena *arena, const char *name);

/* Reads a user's text as a value of `data_type`, or fails, with no place, saying what would do:
 *
 *     true   -12   0x1F   1.5e3   any text   2024-05-01T12:00:00Z   ROTARY (or its number)
 *     deg (a unit)   [1, 2, 3]   ["a, b", c]   [[1, 2], [3, 4]]   {Low=0, High=10}
 *
 * For an abstract type the text decides. An array's outer brackets may be left out. */
struct ua_value *ua_value_parse(struct ua_space *space, struct ua_node *data_type,
                                int32_t value_rank, const char *text, struct error *error);

/* A text that ua_value_parse() accepts for the type, saying as little as can be: 0, false, the
 * first of an enumeration, an empty string. */
NEVER_NULL const char *ua_default_text(struct arena *arena, const struct ua_node *data_type,
                                       int32_t value_rank);

/* Whether `text` is right, and in range, for a built-in type in a NodeSet. */
bool ua_scalar_is_valid(enum ua_standard type, const char *text);

/* Reading values. All of these accept NULL. */

/* The value in the notation of ua_value_parse(); "" for none. It has no namespace index, so texts
 * from two spaces can be compared. `data_type`, which may be NULL, names enumeration values. */
NEVER_NULL const char *ua_value_text(struct arena *arena, const struct ua_space *space,
                                     const struct ua_value *value, const struct ua_node *data_type);

/* The first part with this name, or NULL; and its text. */
const struct ua_value *ua_part(const struct ua_value *value, const char *name);
const char *ua_part_text(const struct ua_value *value, const char *name);
size_t ua_part_count(const struct ua_value *value);

/* The element of an ExtensionObject that holds the fields, or NULL. */
const struct ua_value *ua_body(const struct ua_value *value);

/* The DataType that an ExtensionObject's TypeId leads to, or NULL. */
struct ua_node *ua_structure_type(const struct ua_value *value);

/* The node that a NodeId value names, or NULL. */
struct ua_node *ua_named_node(const struct ua_value *value);

/* What a method's property "InputArguments" or "OutputArguments" holds. An argument's `data_type`
 * is NULL if the file gives none. */
struct ua_arguments ua_arguments(struct arena *arena, const struct ua_node *method,
                                 const char *property);
struct ua_arguments ua_argument_list(struct arena *arena, const struct ua_value *list);

/* Trees, part by part. `name` is not copied; `text` is, and may be NULL, as may `whole`. */
NEVER_NULL struct ua_value *ua_add_part(struct arena *arena, struct ua_value *whole,
                                        const char *name, const char *text);
NEVER_NULL struct ua_value *ua_put_attribute(struct arena *arena, struct ua_value **owner,
                                             const char *name, const char *text);
const struct ua_value *ua_get_attribute(const struct ua_value *owner, const char *name);

/* A node's rarer attributes, by their names in a NodeSet: "Symmetric", "InverseName",
 * "EventNotifier", "Executable", "Historizing", "SymbolicName", "Documentation" and so on. NULL
 * stands for the default. `name` is not copied. */
const char *ua_attribute(const struct ua_node *node, const char *name);
void ua_set_attribute(struct ua_space *space, struct ua_node *node, const char *name,
                      const char *text);

/* A method's MethodDeclarationId, or NULL. */
struct ua_node *ua_method_declaration(const struct ua_node *method);
void ua_set_method_declaration(struct ua_space *space, struct ua_node *method,
                               struct ua_node *declaration);

#endif
