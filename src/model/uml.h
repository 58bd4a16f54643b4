/* Reading UML and SysML.
 *
 * A UML element is held as Papyrus would write it: its kind is its metaclass, its role the
 * composite feature that holds it, and its features have UML's names ("type", "aggregation",
 * "general"). What is not said has UML's default. All functions accept a NULL element. */
#ifndef MODEL_UML_H
#define MODEL_UML_H

#include "model/lineage.h"

/* Whether the element is of this metaclass or a subtype. A state machine is a Class! */
bool uml_is(const struct element *element, const char *metaclass);

/* The element's children of this metaclass or a subtype. */
struct elements uml_children(struct arena *arena, const struct element *owner,
                             const char *metaclass);

/* The nearest of the element and its owners that is of this metaclass. */
struct element *uml_enclosing(const struct element *element, const char *metaclass);

/* What users call it: the word that `add` takes ("block", "part", "value"), else its kind. */
const char *uml_word(const struct element *element);

/* Whether its instances are objects: any classifier that is not data, be it a class, an interface,
 * a signal or a state machine. */
bool uml_is_block(const struct element *element);

/* Whether it is a primitive, an enumeration or a data type, whose instances are values. */
bool uml_is_data(const struct element *element);

/* Whether it is a property, not a port, whose objects belong to its owner: composite or shared, or
 * typed by a block and in no association. */
bool uml_is_part(const struct element *element);

struct element *uml_type(const struct element *typed);

#define UML_UNBOUNDED INT64_MAX
struct multiplicity {
    int64_t lower, upper;
};
struct multiplicity uml_multiplicity(const struct element *element);

/* "1", "0..1", "1..*" */
const char *multiplicity_text(struct arena *arena, struct multiplicity multiplicity);

/* Reads those forms and "*", with or without square brackets. */
bool multiplicity_parse(const char *text, struct multiplicity *multiplicity);

/* The text of a value specification: a literal, a body, an instance's name. NULL if it has none. */
const char *uml_value_text(const struct element *value);

/* That of a property's or parameter's default, and of a constraint, guard or literal. */
const char *uml_default(const struct element *element);
const char *uml_specification(const struct element *element);

/* "in", "out", "inout" or "return" for a parameter, flow port or flow property; else NULL. */
const char *uml_direction(const struct element *element);

/* The unit's symbol or name for a value type, or for what is typed by one; else NULL. */
const char *uml_unit(const struct element *element);

/* The comments that the element owns about itself, and those beside it about it; or NULL. It
 * searches, so for a whole model it is quicker to collect the comments in one walk. */
const char *uml_documentation(struct arena *arena, const struct element *element);

/* The interfaces or roles that it realizes. */
struct elements uml_realized(struct arena *arena, const struct element *classifier);

/* Its lineage, less some supertypes that own nothing but generalizations and applications. */
struct elements uml_member_owners(struct arena *arena, const struct element *classifier);

/* Own and inherited members of a metaclass (such as "Property", which includes ports), own ones
 * first, less those that are redefined or hidden by a nearer one of the same name. */
struct elements uml_members(struct arena *arena, const struct element *classifier,
                            const char *metaclass);

/* uml_members() for "Property", but quick for each block of a long line, as it may leave out
 * values. It keeps parts, whatever a block types, and what has a stereotype and no type. */
struct elements uml_possible_parts(struct arena *arena, const struct element *block);

/* What a connector end leads to, from the connector's owner: the parts on the way, then the port
 * or part itself. Empty if it has no role. */
struct elements uml_end_path(struct arena *arena, const struct element *end);

#endif
