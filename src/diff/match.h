/* Which namespace, name and node of one version is which of the other.
 *
 * Types are twins when their class and BrowseName are the same, and other nodes when they are
 * children of twins and have one BrowseName. NodeIds only break ties, and follow a moved node. */
#ifndef DIFF_MATCH_H
#define DIFF_MATCH_H

#include "diff/diff.h"

#define NO_NAMESPACE UINT32_MAX

struct match {
    struct arena *arena;
    const struct diff_version *versions;
    const char *arrow; /* between an old and a new value in a text */

    /* Private. */
    uint32_t *namespaces[2];
    size_t namespace_counts[2];
    struct map twins, own, tops;
};

static inline enum diff_side other_side(enum diff_side side)
{
    return side == DIFF_OLD ? DIFF_NEW : DIFF_OLD;
}

/* Fails for a pair of namespaces in `options` that the versions lack. `versions` is kept. */
struct match *match_versions(struct arena *arena, const struct diff_version *versions,
                             const struct diff_options *options, struct error *error);

/* Each takes something of `side`, and gives it as the other version has it. */
uint32_t match_namespace(const struct match *match, enum diff_side side, uint32_t ns);
struct ua_name match_name(const struct match *match, enum diff_side side, struct ua_name name);
struct ua_id match_id(const struct match *match, enum diff_side side, struct ua_id id);

/* NULL if there is none, and for NULL. An undefined node goes by its id. */
struct ua_node *match_twin(const struct match *match, enum diff_side side,
                           const struct ua_node *node);

/* Whether they are twins, or both NULL. */
bool match_same(const struct match *match, const struct ua_node *old, const struct ua_node *new);

/* Whether the node is among its version's `nodes`. */
bool match_is_own(const struct match *match, const struct ua_node *node);

/* ua_parent(), or the DataType of an encoding. */
struct ua_node *match_parent(const struct ua_node *node);

/* The farthest of the node and its parents, stopping at the Objects folder and at the description
 * of a namespace. For a declaration it is the type that declares it. */
NEVER_NULL struct ua_node *match_top(struct match *match, struct ua_node *node);

#endif
