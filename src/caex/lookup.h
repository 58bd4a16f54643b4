/* What the files behind caex/index.h share. */
#ifndef CAEX_LOOKUP_H
#define CAEX_LOOKUP_H

#include "caex/index.h"

/* What is remembered of a question whose answer may be NULL. */
struct caex_answer {
    struct element *element;
};
NEVER_NULL const struct caex_answer *caex_answer(struct caex_index *index, struct element *element);

/* How many of the elements, which are in order, come before the one with this id. */
size_t caex_count_before(const struct elements *elements, int64_t id);

/* Copying a subtree often copies its IDs, so the bearer that is nearest to `from` is meant. */
struct element *caex_nearest_with_id(struct caex_index *index, const struct element *from,
                                     const char *id);

/* The element of a kind that `from` names by a whole path, a path from an owner, or an ID. */
struct element *caex_find(struct caex_index *index, const struct element *from, const char *path,
                          enum caex_kind kind);

/* The nearest member of `holder` or its bases that has this kind and name. Among namesakes it is
 * the one at `rank`. */
struct element *caex_find_member(struct caex_index *index, const struct element *holder,
                                 enum caex_kind kind, const char *name, size_t rank);

#endif
