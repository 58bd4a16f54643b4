/* The supertypes of UML classifiers. All functions accept a NULL element. */
#ifndef MODEL_LINEAGE_H
#define MODEL_LINEAGE_H

#include "store/element.h"

/* The direct supertypes. */
struct elements uml_generals(struct arena *arena, const struct element *classifier);

/* The classifier, then all its supertypes, nearest first, each once even if they form a cycle. */
struct elements uml_lineage(struct arena *arena, const struct element *classifier);
struct elements uml_lineage_up_to(struct arena *arena, const struct element *classifier,
                                  size_t limit);
bool uml_conforms(const struct element *classifier, const struct element *general);

/* To ask each of a long line of classifiers for its lineage takes the square of their number. These
 * two remember where a line has nothing that `matters`, and pass over it. */
typedef bool lineage_test(const struct element *classifier);

/* The lineage, less some supertypes. One is left out only if neither it nor the classifier that led
 * to it matters, and each has just one supertype. */
struct elements uml_sparse_lineage(struct arena *arena, const struct element *classifier,
                                   lineage_test *matters);

/* The first of the lineage that matters, or NULL. */
struct element *uml_nearest(const struct element *classifier, lineage_test *matters);

#endif
