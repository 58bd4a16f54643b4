/* Keeps a stretch of XML as a tree of values, for the readers in this folder. */
#ifndef NODESET_TREE_H
#define NODESET_TREE_H

#include "nodeset/reader.h"
#include "ua/value.h"

/* Start with `{.arena = arena, .scratch = scratch}`. */
struct nodeset_tree {
    struct arena *arena, *scratch;
    const char *root_uri; /* the file's own idea of NODESET_XMLNS */
    struct map names;     /* copies, by the parser's pointers */
    struct {
        VECTOR(struct ua_value *);
    } open;
};

/* Keeps an attribute with `*owner`, which is made if it is NULL. */
void nodeset_tree_attribute(struct nodeset_tree *tree, struct ua_value **owner,
                            const struct xml_attribute *attribute);

/* Opens an element: in the open one if there is one, else in `*owner`, which is made if it is NULL.
 * With no `owner` it stands alone. */
struct ua_value *nodeset_tree_start(struct nodeset_tree *tree, struct ua_value **owner,
                                    const struct xml_tag *tag);
struct ua_value *nodeset_tree_end(struct nodeset_tree *tree, const char *text);

#endif
