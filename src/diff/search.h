/* Deciding inclusion.
 *
 * A child's name and type settle what it may hold, so both versions can follow a tree side by side,
 * through finitely many pairs of shapes. A tree that one allows is rejected by the other exactly if
 * it has a fault at some pair: a child that does not fit, or none where one is due. With each move
 * weighed by the nodes that it takes, a smallest witness is a shortest path to a fault. */
#ifndef DIFF_SEARCH_H
#define DIFF_SEARCH_H

#include "diff/definition.h"
#include "diff/plan.h"

/* A fault, or the way down to a child that may hold one. */
struct move {
    struct pair *from, *to;     /* `to` is NULL for a fault */
    struct option *child;       /* NULL if the fault is that one is absent */
    const struct member *namer; /* the other version's, whose name the child takes; or NULL */
    const struct bound *bounds; /* what keeps the child absent */
    uint64_t weight;            /* 0 until move_weight() is asked */
    struct move *next_into;     /* of those with the same `to` */
    const struct fault *fault;
};

struct fault {
    struct ua_node *nodes[2]; /* what is to blame */
    const char *reason, *value;
};

struct moves {
    VECTOR(struct move *);
};

/* The trees that `side` allows at one shape, and that the other version rejects at another. */
struct pair {
    enum diff_side side;
    struct shape *allows, *judges;
    struct moves moves;
    struct move *first_into;
    struct diff_type *type; /* for the pair above its instances, else NULL */
    struct pair *variant;   /* another with the same key */

    /* Left by the last search_back(), if `round` is the search's. */
    size_t round, depth;
    uint64_t distance;
    struct move *next;

    struct ranking *ranking; /* witness.c's own */
};

struct pairs {
    VECTOR(struct pair *);
};

struct search {
    struct match *match;
    struct grammar grammars[2];
    struct definitions definitions;
    struct pairs pairs;
    struct moves faults;
    uint64_t size_limit;
    size_t round;

    /* Private. */
    struct map by_shapes, bans;
    size_t explored;
};

/* Sets the roots of a type that both versions have. */
void search_add_type(struct search *search, struct diff_type *type);

/* Finds every pair and fault below the roots, and measures the shapes. */
bool search_explore(struct search *search, const struct progress *progress, struct error *error);

/* The nodes that the move takes, less those of the tree at `to`; NO_SIZE if it cannot be taken. */
uint64_t move_weight(struct move *move);

/* Finds the shortest way from every pair to one of the faults; gives the roots that have one. */
struct pairs search_back(struct arena *arena, struct search *search, const struct moves *faults);

static inline bool search_has_reached(const struct search *search, const struct pair *pair)
{
    return pair->round == search->round;
}

/* Searches a type that was spared, after the others: see heirs.h. */
void search_add_heir(struct search *search, struct diff_type *type);

/* causes.c: gives the types their verdicts and causes. `diff->changes` must be known. */
void causes_find(struct diff *diff);

/* witness.c: keeps the way that search_back() left from a root. NULL for a ReferenceType. */
const struct route *route_from(struct search *search, const struct pair *root);

#endif
