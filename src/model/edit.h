/* Making and changing UML elements. These keep the model's form right; whether a change makes
 * sense is for the caller to check, except where there is an `error`. */
#ifndef MODEL_EDIT_H
#define MODEL_EDIT_H

#include "model/kinds.h"
#include "model/uml.h"

/* element_create() with a new key. */
struct element *uml_create(struct element *owner, const char *role, const char *metaclass,
                           const char *name);

/* Gives an element a key that no other has. It follows from the owner's key and `seed`, so a model
 * built again from the same commands has the same ids in its XMI. */
void uml_give_key(struct element *element, const char *seed);

/* A key that follows from its two arguments alone, with no search for clashes. */
const char *uml_derived_key(struct arena *arena, const char *key, const char *seed);

/* `owner`, or for a state's metaclass the first region of `owner`, which is made if need be. */
struct element *uml_container(struct element *owner, const char *metaclass);

/* What `add` does. `owner` is NULL for a new model. */
struct element *uml_add(struct store *store, struct element *owner, const struct kind *kind,
                        const char *name, struct error *error);

/* Sets what `: TYPE` means for this element: a property's type, an instance's classifier, a value
 * type's base, an action's operation, a state's submachine. NULL unsets it. */
bool uml_set_type(struct element *element, struct element *type, struct error *error);

/* The inverse of uml_set_type(). */
struct element *uml_declared_type(const struct element *element);

void uml_set_multiplicity(struct element *element, struct multiplicity multiplicity);

/* Replaces the values in `role` with the value specification that suits `text` as a value of `type`
 * (which may be NULL). A NULL `text` removes them. */
void uml_set_value(struct element *owner, const char *role, const struct element *type,
                   const char *text);

/* Sets the body of the OpaqueExpression or OpaqueBehavior in `role`; a NULL `body` removes it. */
struct element *uml_set_body(struct element *owner, const char *role, const char *metaclass,
                             const char *body);

/* Each sets what model/uml.h reads under that name. NULL unsets it. */
void uml_set_direction(struct element *element, const char *direction);
void uml_set_unit(struct element *value_type, const char *unit);
void uml_set_documentation(struct element *element, const char *text);

/* Both do nothing if the relationship is there already. */
bool uml_generalize(struct element *sub, struct element *super, struct error *error);
bool uml_realize(struct element *client, struct element *supplier, struct error *error);

/* The package in which to put what belongs beside `element`, such as an association. */
struct element *uml_home(const struct element *element);

#endif
