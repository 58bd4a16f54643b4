/* Finding one's way in a space. Nothing here hangs on a cycle, and every test accepts NULL. */
#ifndef UA_BROWSE_H
#define UA_BROWSE_H

#include "ua/space.h"

/* Whether `type` is `ancestor` or one of its subtypes. */
bool ua_is_subtype(const struct ua_node *type, const struct ua_node *ancestor);
bool ua_is_a(const struct ua_node *type, enum ua_standard ancestor);

/* Whether a reference leads to a child: it is hierarchical, and no HasSubtype. */
bool ua_is_child_reference(const struct ua_reference *reference);

/* Whether every value of `rank` is also one of `declared`. */
bool ua_rank_fits(int32_t rank, int32_t declared);

/* The source of the first reference of this type or a subtype, or NULL. */
struct ua_node *ua_source(const struct ua_node *target, enum ua_standard reference_type);

/* The first child of that name, or NULL; the second in any namespace. Both scan the children. */
struct ua_node *ua_child(const struct ua_node *node, struct ua_name name);
struct ua_node *ua_child_named(const struct ua_node *node, const char *name);

/* The node that this one is a child of: its ParentNodeId if a reference bears that out, else the
 * first that aggregates it, else the first of any kind; or NULL. Parents may form a cycle. */
struct ua_node *ua_parent(const struct ua_node *node);

/* The type itself if it is concrete, else its nearest concrete subtypes on every branch, breadth
 * first. */
struct ua_nodes ua_concrete_types(struct arena *arena, struct ua_node *type);

/* For messages: the name, or the id of an undefined node. */
NEVER_NULL const char *ua_label(struct arena *arena, const struct ua_node *node);

/* For messages: the names from the node's type, or from below Objects, down to it, joined by
 * slashes. Only the last few are given of a very long path. */
NEVER_NULL const char *ua_path(struct arena *arena, const struct ua_node *node);

/* The id with the namespace index that `document` uses, or as `nsu=URI;...` if it has none for it.
 * With no document, the space's index. */
NEVER_NULL const char *ua_id_in(struct arena *arena, const struct ua_space *space,
                                const struct ua_document *document, struct ua_id id);

#endif
