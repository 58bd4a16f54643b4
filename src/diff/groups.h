/* Which children fill which mandatory placeholders, and which of those must be filled together. */
#ifndef DIFF_GROUPS_H
#define DIFF_GROUPS_H

#include "diff/shape.h"

/* The children of the shape that would fill a placeholder of `side`, in the shape's order.
 * Placeholders that ask for the same get the same list. */
NEVER_NULL const struct options *covers_of(const struct grammar *grammar, struct shape *shape,
                                           const struct member *placeholder, enum diff_side side);

/* Those whose type the other version lacks. */
NEVER_NULL const struct options *options_lost(const struct grammar *grammar, struct shape *shape);

/* Whether `all` has each of `some`. Both are from covers_of() for the shape. */
bool covers_include(const struct grammar *grammar, struct shape *shape, const struct options *all,
                    const struct options *some);

/* Sets the shape's `groups` and `required`. Fails if too many placeholders overlap. */
bool groups_make(const struct grammar *grammar, struct shape *shape, struct error *error);

#endif
