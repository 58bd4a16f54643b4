/* What the files of the AutomationML transformation share. A derivation builds new models with no
 * regard for earlier ones; derive_merge() then carries the difference over to those. */
#ifndef TRANSFORM_DERIVATION_H
#define TRANSFORM_DERIVATION_H

#include "base/findings.h"
#include "caex/index.h"
#include "transform/derive.h"

struct derivation {
    struct arena *arena;
    enum derive_purpose purpose;
    struct findings *findings;
    struct caex_index index;
    struct element *model; /* that of the document in hand */

    /* By the id of a CAEX element. An InternalElement has both: its block and its part. */
    struct id_map classifier_of, member_of;
    struct id_map
        value_field_of; /* the field for the value of an attribute that has others in it */

    struct elements links;    /* met while declaring */
    struct map keys, repeats; /* see claim_key(); and how often each was asked for again */
    struct arena key_arena;
    struct map shared;     /* what derivation_share() made, by key */
    struct map primitives; /* by name */
    size_t source_count;
    size_t unmapped; /* CAEX objects that stand where SysML has no place for them */
};

/* derivation.c. Making elements without a search. */

/* Its key follows from the owner's, the metaclass and `seed`; a NULL seed is the name. */
struct element *derivation_add(struct derivation *derivation, struct element *owner,
                               const char *role, const char *metaclass, const char *name,
                               const char *seed);

/* The same for what stands for `source`, whose ID, if any, decides the key wherever it moves. */
struct element *derivation_add_for(struct derivation *derivation, const struct element *source,
                                   struct element *owner, const char *role, const char *metaclass,
                                   const char *name);

/* The one element for `seed` in the model's package `package`; `is_new` the first time. */
struct element *derivation_share(struct derivation *derivation, const char *package,
                                 const char *metaclass, const char *name, const char *seed,
                                 bool *is_new);

struct element *derivation_apply(struct derivation *derivation, struct element *element,
                                 const char *stereotype);
void derivation_generalize(struct derivation *derivation, struct element *sub,
                           const struct element *super);
void derivation_comment(struct derivation *derivation, struct element *element, const char *text);

/* Types a property as a reference to `block`. */
void derivation_refer(struct derivation *derivation, struct element *property,
                      const struct element *block);

struct element *derivation_classifier(const struct derivation *derivation,
                                      const struct element *source);
struct element *derivation_member(const struct derivation *derivation,
                                  const struct element *source);

/* derive-blocks.c. Every document is declared before any is related. */

void derive_declare(struct derivation *derivation, const struct element *source);
void derive_relate(struct derivation *derivation, const struct element *source);

/* The stand-in for the class that `source` names and no file has. */
struct element *derive_stub(struct derivation *derivation, const struct element *source);

/* derive-values.c */

/* Whether an attribute or attribute type has, or inherits, attributes. */
bool derive_is_structured(struct derivation *derivation, const struct element *attribute);
void derive_relate_value(struct derivation *derivation, const struct element *attribute);

/* derive-links.c */

void derive_links(struct derivation *derivation);

/* derive-merge.c */

struct revision {
    struct element *fresh, *earlier; /* models; `earlier` may be NULL */
};

/* Afterwards each fresh model that has an earlier one is gone, and the earlier one is up to date.
 */
void derive_merge(struct derivation *derivation, const struct revision *revisions, size_t count);

#endif
