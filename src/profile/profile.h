/* Profiles and their stereotypes.
 *
 * A companion profile is derived from a NodeSet: each ObjectType is a stereotype on blocks and
 * parts, each ReferenceType one on connectors. A block that was applied --as-type is a stereotype
 * too. Imported UML profiles give stereotypes that mean nothing to OPC UA.
 *
 * A document of PROFILE_FORMAT says that a companion profile is in use. */
#ifndef PROFILE_PROFILE_H
#define PROFILE_PROFILE_H

#include "model/part-path.h"
#include "ua/declarations.h"

#define PROFILE_FORMAT "profile"

struct stereotypes {
    VECTOR(const struct stereotype *);
};

struct profile {
    const char *name;        /* "CSRobotics", "DI" */
    const char *uri;         /* may be NULL for a UML profile */
    const char *version;     /* or NULL */
    struct element *element; /* the UML Profile; NULL for a companion profile */
    bool is_added;           /* by the user */
    bool is_required;        /* by one that was added; the base model always is */
    struct stereotypes stereotypes;
};

struct stereotype {
    const char *name;
    const struct profile *profile;
    /* The ObjectType or ReferenceType; for a block, the companion type that it extends. NULL in a
     * UML profile. */
    struct ua_node *type;
    struct element *element; /* the UML Stereotype, or the block; else NULL */
};

struct profiles {
    struct store *store;
    struct ua_space *space; /* with the base model, every companion profile and what they require */
    VECTOR(struct profile *);

    /* Private. */
    struct strings folders;
    struct map by_name, by_node, by_element, slots, sized, searched;
    bool has_built_ins;
};

/* The store's profiles, kept between commands; good until the transaction ends. Do not change their
 * space. `folders` are where required models are looked for. */
struct profiles *profiles_get(struct store *store, const struct strings *folders,
                              struct error *error);

/* The same in a space of the caller's, into which the models are loaded; they live in its arena. */
struct profiles *profiles_load(struct store *store, struct ua_space *space,
                               const struct strings *folders, struct error *error);

/* Profiles join the list as they are needed: the built-in ones when an application names one of
 * their stereotypes, a UML profile inside a model when one of its own is met. These two bring them
 * in at once; the second gives the profile that holds a UML Stereotype or is that Profile. */
void profiles_add_built_ins(struct profiles *profiles);
const struct profile *profiles_add_uml(struct profiles *profiles, const struct element *element);

/* By name in any case, or by URI. */
const struct profile *profile_find(const struct profiles *profiles, const char *name);

/* The stereotype that a user means by `Name` or `Profile::Name`. */
const struct stereotype *stereotype_resolve(struct profiles *profiles, const char *name,
                                            struct error *error);

/* The stereotype that an application is of; NULL if no profile here has it, as for SysML's. */
const struct stereotype *stereotype_of(struct profiles *profiles,
                                       const struct element *application);

/* The stereotype of a companion type. */
const struct stereotype *stereotype_of_type(struct profiles *profiles, const struct ua_node *type);

/* The next more general stereotypes. */
struct stereotypes stereotype_generals(struct arena *arena, struct profiles *profiles,
                                       const struct stereotype *stereotype);

/* The application of a companion ObjectType to the element itself, or NULL. */
struct element *companion_application(struct profiles *profiles, const struct element *element);

/* The companion stereotype in force at a block, a part or a part path, through types and
 * supertypes; NULL if it is plain. At a block that extends a companion type, and at what it types,
 * that is the block's own. */
const struct stereotype *companion_at(struct arena *arena, struct profiles *profiles,
                                      const struct part_path *path);

/* Whether the block, or a supertype, was applied --as-type ("@asType" is true). It then has an
 * ObjectType of its own, below its supertype's or else below the `type` of companion_at().
 * Applying such a block as a stereotype is stored as a generalization to it, so that its parts and
 * values are inherited, and an application of the companion type with "@asType" false. */
bool companion_is_type(const struct element *block);

/* The ReferenceType that `connect --as` gave a connector, or NULL. It leads from the first end to
 * the second. */
struct ua_node *companion_reference(struct profiles *profiles, const struct element *connector);

/* Every stereotype of this name, the likeliest first. */
struct stereotypes stereotypes_named(struct arena *arena, struct profiles *profiles,
                                     const char *name);

#endif
