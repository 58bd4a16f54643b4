/* From what the user typed to an element.
 *
 *   Pkg::Block::part     a qualified name, or any tail of it; a leading :: makes it whole
 *   Arm.train1.motor     parts, followed through their types
 *   @ID  @#N             by its id in its file, or by its number in the store
 *   .  ..                the current element and its owner
 *
 * Names may themselves hold dots and colons: every way of cutting the text is tried. Of several
 * matches, one of the current element's format (else UML) wins, then the one in or around the
 * current element, then a whole name. */
#ifndef MODEL_RESOLVE_H
#define MODEL_RESOLVE_H

#include "model/part-path.h"

struct scope {
    struct store *store;
    const struct element *current; /* may be NULL */
    /* Among several matches, prefers those that pass. May be NULL. */
    bool (*prefers)(const struct element *element);
};

/* An ambiguous name fails with its candidates, an unknown one with the nearest. */
bool resolve_path(struct arena *arena, const struct scope *scope, const char *text,
                  struct part_path *path, struct error *error);

/* The element at the end of that path. */
struct element *resolve_element(struct arena *arena, const struct scope *scope, const char *text,
                                struct error *error);

/* The same for a type, where library types such as Real are known too. It may add a stand-in. */
struct element *resolve_type(struct arena *arena, const struct scope *scope, const char *text,
                             struct error *error);

/* Every UML element that has `text` as a tail of its qualified name; if none, those of other
 * formats. */
struct elements resolve_candidates(struct arena *arena, struct store *store, const char *text);

/* Whether there are several of those. Unless it is NULL, `only` gets the one, or NULL. */
bool resolve_is_shared(struct store *store, const char *text, const struct element **only);

/* The children of `owner` with this name, those in its regions included. */
struct elements resolve_members(struct arena *arena, const struct element *owner, const char *name);

/* Fails if `owner` already has a member of this name that is not `element`. For a document or NULL
 * as the owner, the members are the models of the whole store. */
bool check_name_is_free(struct arena *arena, struct store *store, const struct element *owner,
                        const struct element *element, const char *name, struct error *error);

/* Whether the element leaves its name to a sibling: a parameter's node to the parameter, and a part
 * to its block, as derived from AutomationML. Such a part is reached with a dot. */
bool resolve_yields(const struct element *element);

/* What may follow the path after a dot. */
struct elements resolve_next_parts(struct arena *arena, const struct part_path *path);

#endif
