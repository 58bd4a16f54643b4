/* The supertypes of UML classifiers. All functions accept a NULL element. */
#ifndef MODEL_LINEAGE_H
#define MODEL_LINEAGE_H

#include "store/element.h"

/* The direct supertypes. */
struct elements uml_generals(struct arena *arena, const struct element *classifier);

/* Adds its lineage to a set that has the supertypes of all that it has, so none is traced twice. */
void uml_add_lineage(struct arena *arena, struct id_map *ids, const struct element *classifier);

/* A lineage shorter than this is traced sooner than anything is noted about it. */
enum { UML_SHORT_LINEAGE = 12 };

/* The classifier, then all its supertypes, nearest first, each once even if they form a cycle. */
struct elements uml_lineage(struct arena *arena, const struct element *classifier);
struct elements uml_lineage_up_to(struct arena *arena, const struct element *classifier,
                                  size_t limit);
bool uml_conforms(const struct element *classifier, const struct element *general);

/* To ask each of a long line of classifiers for its lineage takes the square of their number. The
 * functions below work a classifier's answer out from those of its direct supertypes: see digest.c.
 */

/* What a classifier says something about, as numbers of the caller's choice. */
struct topics {
    struct arena *arena;
    VECTOR(uint64_t);
};
typedef void lineage_topics(const struct element *classifier, struct topics *topics);
void topics_add(struct topics *topics, uint64_t topic);

/* The lineage, less some supertypes. One is left out only if nearer ones have all its topics. */
struct elements uml_sparse_lineage(struct arena *arena, const struct element *classifier,
                                   lineage_topics *topics_of);

/* The first of the lineage that matters, or NULL. */
typedef bool lineage_test(const struct element *classifier);
struct element *uml_nearest(const struct element *classifier, lineage_test *matters);

#endif
