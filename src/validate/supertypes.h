/* The bound on inheritance in the checks of UML models. To look up what each classifier of a chain
 * inherits takes the square of its length. */
#ifndef VALIDATE_SUPERTYPES_H
#define VALIDATE_SUPERTYPES_H

#include "store/element.h"

#define SUPERTYPE_LIMIT 200

/* Whether the classifier, which may be NULL, has more supertypes than that, direct or not. */
bool has_too_many_supertypes(const struct element *classifier);

#endif
