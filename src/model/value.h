/* Values that users give for UML properties, checked against their types. */
#ifndef MODEL_VALUE_H
#define MODEL_VALUE_H

#include "store/element.h"

/* Fails, with no place, unless `text` is one value of the type of `typed`. */
bool value_check(struct arena *arena, const struct element *typed, const char *text,
                 struct error *error);

/* The values that `text` gives `typed`; none for NULL. Where it may have several, they are written
 * as in base/notation.h: `[1, 2, 3]`, `"a, b", c`. Otherwise the one value is all of `text`. */
struct strings value_items(struct arena *arena, const struct element *typed, const char *text);

/* The inverse: one text for these values; NULL for none. */
const char *value_list_text(struct arena *arena, const struct element *typed,
                            const struct strings *items);

/* value_check() for each of those. */
bool value_check_all(struct arena *arena, const struct element *typed, const char *text,
                     struct error *error);

/* Checks `text` so, and makes it the value in `role` of `holder`. NULL removes the value. */
bool value_put(struct arena *arena, struct element *holder, const char *role,
               const struct element *typed, const char *text, struct error *error);

/* The slot of an instance for one of its classifiers' properties, made if need be. */
struct element *uml_slot(struct element *instance, const struct element *property);

#endif
