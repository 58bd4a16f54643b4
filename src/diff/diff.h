/* The semantic diff of two address spaces. millwright-diff(7) says what its words mean.
 *
 * Arrays of two are indexed by side. A result points into both spaces, which must outlive it. Its
 * strings are raw text: pass them through utf8_printable() on their way to a terminal. */
#ifndef DIFF_DIFF_H
#define DIFF_DIFF_H

#include "base/progress.h"
#include "ua/space.h"

/* A larger witness is measured, but not built. */
#define DIFF_WITNESS_LIMIT 5000

enum diff_side { DIFF_OLD, DIFF_NEW };

// NOLINTBEGIN(bugprone-macro-parentheses): a declared name cannot stand in brackets
#define DIFF_EACH_SIDE(side) for (enum diff_side side = DIFF_OLD; side <= DIFF_NEW; side++)
// NOLINTEND(bugprone-macro-parentheses)

/* The first four are bits: 1 << side is set if that version allows what the other does not. */
enum diff_verdict {
    DIFF_EQUIVALENT,
    DIFF_REFINEMENT,
    DIFF_GENERALIZATION,
    DIFF_INCOMPARABLE,
    DIFF_ADDED,
    DIFF_REMOVED,
};

/* One node of a witness. Its pointers lead into the version that allows the witness. */
struct diff_node {
    const char *name;
    const char *uri; /* of the name; NULL if the name is made up */
    enum ua_class node_class;
    struct ua_node *declaration; /* what it was made from: for the root, its type */
    struct ua_node *type;        /* NULL for a method or a bare value */
    bool is_subtyped;            /* `type` is abstract: read "a subtype that adds nothing" */
    struct ua_nodes references;  /* the types of those from its parent */
    struct ua_node *data_type;   /* of a variable */
    int32_t value_rank;
    const char *value;            /* as for ua_value_parse(); NULL if any will do */
    struct ua_node *arguments[2]; /* a method's InputArguments and OutputArguments, or NULL */
    const char *signature;        /* the same as text */
    size_t depth;
};

/* An instance that one version allows and the other does not. */
struct diff_witness {
    enum diff_side side;      /* the one that allows it */
    uint64_t size;            /* in nodes */
    VECTOR(struct diff_node); /* in preorder; none if `size` is over the limit */
    size_t offender;          /* the index of the node that the other version rejects */
    bool lacks_child;         /* it is rejected for what it lacks */
    const char *reason;       /* "no FruitForAnimal" */
};

struct diff_witnesses {
    VECTOR(const struct diff_witness *);
};

struct diff_types {
    VECTOR(struct diff_type *);
};

/* A difference in the declarations that makes a difference to the instances. */
struct diff_cause {
    const char *subject;       /* "FruitForAnimal"; "" if it is the type itself */
    const char *text;          /* "Optional → Mandatory" */
    struct ua_node *nodes[2];  /* the declarations or types; one may be NULL */
    struct place at[2];        /* theirs, or that of the type which lacks one */
    const char *rule;          /* the section of OPC 11030 that it breaks, or NULL */
    struct diff_type *home;    /* where it is told */
    struct diff_types reaches; /* the other types that it changes */

    /* To a witness of `home` each, or NULL: see diff_cause_witness(). */
    const struct route *routes[2];
};

struct diff_causes {
    VECTOR(struct diff_cause *);
};

enum diff_change_kind {
    DIFF_NODE_ADDED,
    DIFF_NODE_REMOVED,
    DIFF_RETYPED,
    DIFF_REWIRED,
    DIFF_REVALUED,
    DIFF_RENUMBERED,
    DIFF_ALTERED, /* in any other attribute */
};

/* A difference between nodes, whether or not it matters to instances of a type. */
struct diff_change {
    enum diff_change_kind kind;
    const char *path;         /* of BrowseNames, from a type or from below Objects */
    const char *aspect;       /* "DataType"; NULL for a node that is added or removed */
    const char *values[2];    /* either may be NULL */
    const char *text;         /* all that in a phrase: "DataType UInt32 → Int32" */
    struct ua_node *nodes[2]; /* one may be NULL */
    struct place at[2];
    const char *rule;       /* the section of OPC 11030 that it breaks, or NULL */
    struct diff_type *home; /* the type that the node is or stands under, or NULL */
    bool is_implied;        /* by its parent's being added or removed */
    bool is_told;           /* a cause says the same */
};

struct diff_changes {
    VECTOR(struct diff_change *);
};

struct diff_type {
    const char *name, *uri;
    enum ua_class node_class;
    struct ua_node *nodes[2]; /* one is NULL if it is added or removed */
    enum diff_verdict verdict;
    bool is_breaking;
    bool is_impossible;            /* neither version has a finite instance of it */
    struct diff_causes causes;     /* those told here */
    struct diff_causes reached_by; /* those told at other types */
    struct diff_changes changes;

    /* Private. */
    struct pair *roots[2]; /* NULL until it is searched */
    bool is_spared;        /* see heirs.h */
    struct diff_types heirs;
    struct diff_type *leader; /* whose heir it is */
};

struct diff_version {
    struct ua_space *space;
    struct ua_nodes nodes; /* its own, as opposed to those of the models that it requires */
    const struct ua_document *document; /* what they were read from, or NULL */
};

struct diff_options {
    struct strings types, includes;  /* names of types; each brings its subtypes */
    struct strings same_namespaces;  /* "OLD=NEW" */
    uint64_t size_limit;             /* of the witnesses that are built; 0 for the default */
    bool is_ascii;                   /* for the texts */
    struct findings *findings;       /* for notes, or NULL; not kept */
    const struct progress *progress; /* or NULL; not kept */
};

struct diff {
    struct diff_version versions[2];
    struct diff_types types;       /* by name, equivalent ones included */
    struct diff_changes changes;   /* every one, by path */
    struct diff_changes instances; /* those that a client sees under Objects, less the implied */
    bool differs, is_breaking;

    /* Private. */
    struct arena arena;
    struct diff_options options;
    struct map by_node; /* the types */
    struct match *match;
    struct search *search;
};

/* NULL after an error. The caller frees the result with diff_free(), which accepts NULL. */
struct diff *diff_run(const struct diff_version versions[2], const struct diff_options *options,
                      struct error *error);
void diff_free(struct diff *diff);

/* Up to `count` distinct instances of a type that only `side` allows, smallest first. */
struct diff_witnesses diff_witnesses(struct arena *arena, struct diff *diff,
                                     const struct diff_type *type, enum diff_side side,
                                     size_t count);

/* A smallest instance of the cause's home that shows it, and that only `side` allows; or NULL. It
 * is made anew each time: there may be thousands, of thousands of nodes. */
const struct diff_witness *diff_cause_witness(struct arena *arena, struct diff *diff,
                                              const struct diff_cause *cause, enum diff_side side);

/* The path less the name of the type, if it starts with that. */
const char *diff_path_within(const struct diff_type *type, const char *path);

/* Words, as in the JSON: "old", "refinement", "retyped". */
const char *diff_side_name(enum diff_side side);
const char *diff_verdict_name(enum diff_verdict verdict);
const char *diff_change_name(enum diff_change_kind kind);

/* A witness drawn as a tree. */
struct diff_line {
    const char *text;
    bool is_offending;
    const struct diff_node *node; /* NULL for a missing child, and for folded ones */
};

struct diff_lines {
    VECTOR(struct diff_line);
};

/* With `folds`, a large witness shows only the way to the offending node. */
struct diff_lines diff_draw(struct arena *arena, const struct diff_witness *witness, bool is_ascii,
                            bool folds);

/* What a declaration or a type says, a line for each attribute, to show beside its other version.
 * None for NULL. */
struct strings diff_describe(struct arena *arena, const struct ua_node *node);

#endif
