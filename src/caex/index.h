/* Following the references of CAEX documents: classes, mirrors, inherited members and link ends.
 *
 * The index is filled as it is asked, so one question about a large plant is cheap and a million
 * are linear. Only a question that needs an ID walks every document. It is good until a CAEX
 * document changes or the transaction ends. */
#ifndef CAEX_INDEX_H
#define CAEX_INDEX_H

#include "base/id-map.h"
#include "base/map.h"
#include "caex/caex.h"

/* Members are inherited through no more classes than this. */
enum { CAEX_INHERITANCE_LIMIT = 200 };

/* Start with `{.arena = arena, .documents = documents}`. */
struct caex_index {
    struct arena *arena;
    struct elements documents;

    /* The index's own. */
    struct map by_id, classes, by_name, by_path;
    struct id_map indexed_owners, referents, bases;
    bool has_walked;
};

/* The elements with this ID in any document, in order. Braces and case do not count. */
struct elements caex_with_id(struct caex_index *index, const char *id);

/* The children of `owner` with this name, in order. */
struct elements caex_named(struct caex_index *index, const struct element *owner, const char *name);

/* What caex_class_path() names: a class, or for a mirror another element of its kind; or NULL. */
struct element *caex_referent(struct caex_index *index, const struct element *element);

/* The class that the element names; NULL if there is none, or the element would be its own base. */
struct element *caex_class(struct caex_index *index, const struct element *element);

/* What a mirror finally stands for; NULL for anything else. */
struct element *caex_original(struct caex_index *index, const struct element *element);

/* The attribute, interface or element that the owner inherits under this one's name, or NULL. */
struct element *caex_redefined(struct caex_index *index, const struct element *member);

/* What the element inherits from: the member that it redefines if that is of the same class, else
 * its class. Following bases never leads back to the start. */
struct element *caex_base(struct caex_index *index, const struct element *element);

/* The first of the element and its bases that has this feature, and not empty; or NULL. */
const struct element *caex_having(struct caex_index *index, const struct element *element,
                                  const char *feature);

/* The element or class that a member counts towards: RoleRequirements are looked through. */
struct element *caex_holder(const struct element *member);

/* One end of an InternalLink. */
struct caex_end {
    const char *text;      /* as the link has it, or NULL */
    struct element *owner; /* the element or class that the text names, or NULL */
    /* From `owner`: an interface, maybe inherited, then those nested in it. Empty if it dangles. */
    struct elements interfaces;
};

/* `side` is 0 for RefPartnerSideA and 1 for B. */
struct caex_end caex_link_end(struct caex_index *index, const struct element *link, int side);

/* The last name in a class path. */
const char *caex_path_leaf(struct arena *arena, const char *path);

/* A class path without its alias. */
const char *caex_path_bare(const char *path);

#endif
