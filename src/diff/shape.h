/* One version as a tree grammar. A shape is what a node may hold: a member for each declaration in
 * force, and for each member the children that witnesses may be built from. */
#ifndef DIFF_SHAPE_H
#define DIFF_SHAPE_H

#include "diff/match.h"
#include "ua/declarations.h"
#include "ua/value.h"

/* Sizes stop growing at HUGE_SIZE. NO_SIZE is that of what cannot be. */
#define HUGE_SIZE ((uint64_t)1 << 40)
#define NO_SIZE UINT64_MAX

/* The most mandatory placeholders that may compete for the same children. */
#define OVERLAP_LIMIT 12

/* A child that can fill a member. */
struct option {
    struct member *member;
    struct shape *shape;
    struct ua_node *type, *data_type;
    int32_t value_rank;
    bool is_subtyped;     /* see struct diff_node */
    bool is_repeat;       /* an earlier placeholder gives the same child */
    uint32_t covers;      /* a bit for each placeholder of its member's group that it fits */
    uint32_t least, most; /* plan.c's own */
};

struct options {
    VECTOR(struct option *);
};

/* A method's arguments are part of the method, and no children. */
struct signature {
    struct ua_node *properties[2];
    struct ua_arguments arguments[2];
    const char *text;
};

/* What a member or a group adds to the smallest tree of its shape. */
struct share {
    uint64_t size;
    bool is_replanned;
};

struct member {
    const struct ua_declaration *declaration; /* NULL at a root */
    struct ua_node *node;
    struct ua_nodes references;
    const struct signature *signature; /* of a method, else NULL */
    bool is_named, is_mandatory;
    struct {
        VECTOR(struct option);
    } options;
    struct group *group; /* or NULL, if it helps no mandatory placeholder */

    /* plan.c's own. */
    struct share share; /* if it is among the shape's `required` */
    uint32_t taken;
};

struct members {
    VECTOR(struct member *);
};

/* Mandatory placeholders that must be filled together, and the members that can do it. */
struct group {
    struct members members;
    unsigned demands;
    bool has_required; /* some of them are Mandatory */

    /* plan.c's own. */
    struct share share;
    uint32_t covered;
};

struct shapes {
    VECTOR(struct shape *);
};

struct shape {
    const struct ua_declarations *declarations;
    VECTOR(struct member);
    struct members placeholders;
    struct members required; /* the Mandatory ones that are in no group */
    struct {
        VECTOR(struct group *);
    } groups;
    uint64_t size; /* of its smallest tree, once it is measured */
    /* What `required` and `groups` add to that; 0 unless it is measured and below HUGE_SIZE. */
    uint64_t required_size;
    struct shapes users;
    struct map by_name;
    struct covers *covers[2]; /* groups.c's own */
    bool is_queued;
    struct ranking *ranking; /* witness.c's own */
};

struct grammar {
    struct match *match;
    enum diff_side side;
    struct ua_nodes included; /* the concrete types that may stand in for declared ones */
    struct shapes shapes;

    /* Private. */
    size_t filled, measured;
    struct map by_declarations, stand_ins;
};

/* The shape of a node of `type` that fills `member`; a NULL member is like a placeholder. */
NEVER_NULL struct shape *shape_at(struct grammar *grammar, const struct member *member,
                                  const struct ua_node *type);

/* The shape of a node above an instance of `type`, which holds that and nothing else. */
NEVER_NULL struct shape *shape_above(struct grammar *grammar, struct ua_node *type);

/* The member with this name, or NULL. It is looked for at `guess` first. */
struct member *shape_member(struct arena *arena, struct shape *shape, struct ua_name name,
                            size_t guess);

/* A hash of all that can be seen of the child but its name. */
uint64_t option_hash(const struct option *option);

enum misfit {
    FITS = UA_FITS,
    MISFIT_ARGUMENTS = UA_MISFIT_VALUE_RANK + 1,
    MISFIT_EXTRA_REFERENCE, /* otherwise it fits */
};

/* A node of the grammar's version, as `side` has it; or NULL. */
struct ua_node *seen_from(const struct grammar *grammar, enum diff_side side, struct ua_node *node);

/* Whether a child of the grammar fits a member of `side`: an enum misfit, or an enum ua_misfit. */
int option_misfit(const struct grammar *grammar, const struct option *option,
                  const struct member *member, enum diff_side side);

/* Whether the child would fill a mandatory placeholder, whatever else it is there for. */
bool option_covers(const struct grammar *grammar, const struct option *option,
                   const struct member *placeholder, enum diff_side side);

/* Those of the references from a declaration's owner to it. */
struct ua_nodes declared_references(struct arena *arena, const struct ua_declaration *declaration);

/* The nearest arguments among a method's declaration and those that it overrides. */
NEVER_NULL const struct signature *signature_of(struct arena *arena,
                                                const struct ua_declaration *declaration);

/* Whether `a`, of `side`, is `b` of the other. */
bool signatures_agree(const struct match *match, enum diff_side side, const struct signature *a,
                      const struct signature *b);

/* Whether the child that fills a declaration with this rule has the declaration's name. */
bool takes_its_name(enum ua_rule rule);

/* Whether the declaration is a method's InputArguments or OutputArguments. */
bool declares_arguments(const struct ua_declaration *declaration);

#endif
