/* An interpreter of OCL 2.4 over the UML models in a store.
 *
 * Features are looked up on the type that a value has when it is reached. What OCL leaves undefined
 * gives `invalid`; what a type checker would refuse, such as an unknown feature, is an error.
 * An engine remembers what it has seen of the models, so it must not outlast an edit. */
#ifndef OCL_OCL_H
#define OCL_OCL_H

#include "ocl/syntax.h"

/* For one evaluation. */
enum {
    OCL_STEP_LIMIT = 50000000,
    OCL_DEPTH_LIMIT = 1000, /* of expressions under way, so of recursion */
    OCL_MEGABYTE_LIMIT = 512,
};

/* `folders` are where required NodeSets are looked for. Both they and `progress` may be NULL. */
NEVER_NULL struct ocl *ocl_open(struct store *store, const struct strings *folders,
                                const struct progress *progress);
void ocl_close(struct ocl *ocl);

/* Whether the last evaluation failed because the user interrupted it. */
bool ocl_was_interrupted(const struct ocl *ocl);

struct ocl_declarations {
    VECTOR(const struct ocl_declaration *);
};

/* Reads a file of rules and the .ocl files that it imports, each only once. Their definitions
 * become known, and all their declarations are added to `loaded`, in the engine's memory. If there
 * is no such file, one of that name that is built in will do. */
bool ocl_load(struct ocl *ocl, const char *path, struct ocl_declarations *loaded,
              struct error *error);
bool ocl_load_built_in(struct ocl *ocl, const char *name, struct ocl_declarations *loaded,
                       struct error *error);

/* Parses a copy of `text` in the engine's memory. `*node` is NULL if it has only comments. */
bool ocl_parse(struct ocl *ocl, const char *text, const struct ocl_node **node,
               struct error *error);

/* The body of a constraint or other opaque specification, if its language is OCL; else NULL. */
const char *ocl_body_of(const struct element *specification);

/* An expression, and how to read it. */
struct ocl_query {
    const struct ocl_node *body;
    const char *self_name;              /* another name for `self`, or NULL */
    const struct ocl_nodes *parameters; /* or NULL */
    /* Names of the model's elements are looked for from here, and before any others if
     * `prefers_model`. May be NULL. */
    const struct element *home;
    bool prefers_model;
};

/* Fails, with a suggestion, at the first name that no type at all has: so a misspelt one is found
 * even where evaluation never gets to it. */
bool ocl_check_names(struct ocl *ocl, const struct ocl_query *query, struct error *error);

struct ocl_result {
    struct ocl_value value; /* good until the next evaluation */
    bool read_self;         /* if not, it is the same for any other */
};

/* `self` may be NULL. A value that is too large for ocl_text() is beyond the limits too. */
bool ocl_evaluate(struct ocl *ocl, const struct ocl_query *query, const struct ocl_value *self,
                  struct ocl_result *result, struct error *error);

NEVER_NULL const struct ocl_type *ocl_type_of(struct ocl *ocl, struct ocl_value value);

/* The type that a declaration is about. */
const struct ocl_type *ocl_context(struct ocl *ocl, const struct ocl_declaration *declaration,
                                   struct error *error);

/* A metaclass or an enumeration of UML; NULL if it has none of this name. */
const struct ocl_type *ocl_metaclass_named(struct ocl *ocl, const char *name);

/* The type that a stereotype or any other classifier of the model defines. */
NEVER_NULL const struct ocl_type *ocl_type_defined_by(struct ocl *ocl, struct element *classifier);

/* What an expression on a classifier seems to be about, by the features that it reads of self. */
enum ocl_topic { OCL_ABOUT_NEITHER, OCL_ABOUT_ELEMENT, OCL_ABOUT_INSTANCES };
enum ocl_topic ocl_topic(struct ocl *ocl, const struct ocl_query *query,
                         struct element *classifier);

/* What an invariant must hold for, among all that lies within `tops`; in `arena`.
 *
 * - For a metaclass, its elements.
 * - For a stereotype, its applications; if the invariant reads `base_X`, only those to an X. If it
 *   reads none, a companion stereotype is checked at each instantiated part path instead.
 * - For a classifier, its instance specifications. With `with_defaults` also the classifier and its
 *   subtypes with their default values, and the part paths that have values of their own. */
bool ocl_subjects(struct ocl *ocl, struct arena *arena, const struct ocl_type *context,
                  const struct ocl_query *query, const struct elements *tops, bool with_defaults,
                  struct ocl_values *subjects, struct error *error);

/* Whether anything in the models has a stereotype of the profile with this name, or one that
 * specializes such a stereotype. If that cannot be told, the result is false and the error set. */
bool ocl_uses_profile(struct ocl *ocl, const char *profile, struct error *error);

#endif
