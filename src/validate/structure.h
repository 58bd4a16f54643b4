/* Whether UML and SysML models are well formed. The rules are listed in millwright-ocl(7).
 * Each check takes time in proportion to what lies within `tops`, and never searches the store. */
#ifndef VALIDATE_STRUCTURE_H
#define VALIDATE_STRUCTURE_H

#include "base/findings.h"
#include "store/element.h"

/* All the rules but those on cycles. They can only warn. */
void structure_check(const struct elements *tops, struct findings *findings);

/* Part of that: the ends of one connector. */
void structure_check_connector(struct arena *scratch, const struct element *connector,
                               struct findings *findings);

/* A cycle of generalizations is an error, one of mandatory parts a warning. */
void structure_check_cycles(const struct elements *tops, bool only_errors,
                            struct findings *findings);

/* False only if `type` is known not to be `general` or a subtype: either may be missing,
 * and `type` may have too many supertypes to look through. */
bool structure_may_conform(struct arena *scratch, const struct element *type,
                           const struct element *general);

/* The element as one word of a command. */
const char *structure_quote(struct arena *arena, const struct element *element);

#endif
