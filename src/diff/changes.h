/* Changes node by node, and which of them the rules of OPC 11030, section 3, forbid. */
#ifndef DIFF_CHANGES_H
#define DIFF_CHANGES_H

#include "diff/aspect.h"
#include "ua/declarations.h"

/* Fills `diff->changes`, `diff->instances` and the changes of `diff->types`. */
void changes_find(struct diff *diff);

/* Adds a change to `diff->changes`. `values` may be NULL. */
NEVER_NULL struct diff_change *change_add(struct diff *diff, enum diff_change_kind kind,
                                          struct ua_node *const nodes[2], const char *aspect,
                                          const char *const values[2]);

/* What a difference in the aspect counts as. */
enum diff_change_kind aspect_kind(enum aspect aspect);

/* The section that forbids the nodes to differ in an aspect as they do, or NULL. */
const char *breach_of(const struct match *match, enum aspect aspect,
                      struct ua_node *const nodes[2]);

/* Adds the breaking changes that show only in the declarations in force, inherited ones too. */
void breaches_find(struct diff *diff);

/* Like aspect_differs(), for what two declarations have besides their nodes' attributes. */
bool references_differ(const struct match *match, const struct ua_declaration *const both[2],
                       const char *values[2]);
bool signatures_differ(const struct match *match, const struct ua_declaration *const both[2],
                       const char *values[2]);

/* diff.c: for VECTOR_SORT on `struct diff_types`. */
int compare_diff_types(const void *a, const void *b);

#endif
