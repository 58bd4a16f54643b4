/* The one walk over inherited instance declarations.
 *
 * Those in force at a node are the ones under the declaration that it fills and under all that this
 * overrides (placeholders aside, unless they are methods), over those of its type, then of its
 * supertypes, then of their interfaces. For one BrowseName the nearest wins. A node with no
 * modelling rule declares nothing.
 *
 * Results are cached and last as long as the space. Until a type changes, the same question gives
 * the same pointer, and there are only finitely many even for recursive types: so pointers can key
 * a fixed point. Changing a type that was walked empties the cache. */
#ifndef UA_DECLARATIONS_H
#define UA_DECLARATIONS_H

#include "ua/space.h"

struct ua_declaration {
    struct ua_node *node;           /* with the name, type and rule */
    struct ua_node *owner;          /* the type, interface or declaration that it stands under */
    struct ua_node *reference_type; /* of the first reference from the owner */
    const struct ua_declaration *overrides; /* the next farther one of its name, or NULL */

    struct ua_declaration *variant; /* private */
};

/* Inherited ones come first; one that overrides takes the other's position. */
struct ua_declarations {
    VECTOR(const struct ua_declaration *);
    struct map positions; /* private */
};

/* Those of a type; none for NULL. The first call costs as much as the type has supertypes and
 * members. */
NEVER_NULL const struct ua_declarations *ua_declarations(struct ua_space *space,
                                                         const struct ua_node *type);

/* Those in force at a node of `type` that fills a declaration. `filled` may be NULL; `type` is NULL
 * for the declared type. */
NEVER_NULL const struct ua_declarations *ua_declarations_at(struct ua_space *space,
                                                            const struct ua_declaration *filled,
                                                            const struct ua_node *type);

/* Whether a declaration adds anything to its type. */
bool ua_adds_members(struct ua_node *declaration);

/* The one with this name, or NULL. The second looks in every namespace, nearest first. */
const struct ua_declaration *ua_declaration_find(const struct ua_declarations *declarations,
                                                 struct ua_name name);
const struct ua_declaration *ua_declaration_named(const struct ua_declarations *declarations,
                                                  const char *name);

/* Why a child does not fit a declaration, names aside. */
enum ua_misfit {
    UA_FITS,
    UA_MISFIT_CLASS,
    UA_MISFIT_TYPE,
    UA_MISFIT_REFERENCE,
    UA_MISFIT_DATA_TYPE,
    UA_MISFIT_VALUE_RANK,
};

/* A child fits when its class is the same and its type, reference type, DataType and ValueRank are
 * the declared ones or narrower. A declared interface is fitted by a type that has it. */
enum ua_misfit ua_fit(const struct ua_declaration *declaration,
                      const struct ua_node *reference_type, const struct ua_node *child);

/* A key for map_put_id(), made of two addresses. */
static inline int64_t ua_pair_key(const void *first, const void *second)
{
    return (int64_t)hash_quickly((const char *)&second, sizeof second, (uintptr_t)first);
}

#endif
