/* Everything worth saying about one element, for `show` and for a detail pane. */
#ifndef COMMAND_DETAILS_H
#define COMMAND_DETAILS_H

#include "command/workbench.h"

struct detail {
    const char *section; /* NULL for the first, which has no heading; rows of one stand together */
    const char *name;    /* "" in a row that only opens its section */
    const char *value;   /* NULL when it is not set */
    const char *remark;  /* such as "from Joint", or NULL */
    int64_t target;      /* an element that the row leads to, or 0 */
    bool is_settable;    /* by `set PATH name=VALUE` */
    bool is_required;    /* a tag that every instance must have */
    bool is_missing;     /* a value is required, and there is none */
    struct strings choices; /* the values that it takes, if they are few */
};

/* Start with `{.arena = arena}`. */
struct details {
    struct arena *arena;
    VECTOR(struct detail);
};

/* Adds a row, without copying its strings. The result is good until the next is added. */
NEVER_NULL struct detail *details_add(struct details *details, const char *section,
                                      const char *name, const char *value);

/* Adds the rows for the element at the end of the path, unset ones included. */
bool details_collect(struct workbench *workbench, const struct part_path *path,
                     struct details *details, struct error *error);

/* Adds a row for each feature as it is stored: all that we can say of a format without knowing it.
 */
void details_add_features(struct details *details, const struct element *element);

/* The first children of `owner`, as many as the section "members" shows; and the row that tells of
 * the rest. */
struct elements details_page(struct arena *arena, const struct element *owner, bool *has_more);
void details_add_more(struct details *details);

#endif
