/* Elements: the one shape in which the store holds every kind of model.
 *
 * An element has a kind, an owner, ordered children and an ordered list of features, each a text
 * or a reference to another element. A feature's name may repeat, which makes a list. Names that
 * start with '@' are our own notes, not part of the model. The store gives no meaning to kinds and
 * features; model/uml.h does, and each format for its own.
 *
 * Elements are loaded as they are asked for. They and their strings belong to the store and last
 * until the transaction ends: beyond that, keep the id. Functions that read accept a NULL element
 * and find nothing in it. Functions that change one copy the strings they are given. */
#ifndef STORE_ELEMENT_H
#define STORE_ELEMENT_H

#include "store/store.h"

struct feature {
    const char *name;
    const char *text; /* NULL for a reference */
    int64_t target;   /* 0 for a text */
    const char *form; /* how its file wrote it, for that format's writer; or NULL */
};

/* Read the members freely; change them only through the functions below. */
struct element {
    struct store *store;
    int64_t id;       /* rises in order of creation */
    int64_t owner_id; /* 0 for a root */
    const char *kind; /* "Class"; other formats than UML have a prefix: "caex:Attribute" */
    const char *role; /* what it is to its owner, such as "ownedAttribute"; or NULL */
    const char *name; /* may be NULL, and may repeat */
    const char *key;  /* the id that it has in its file; may be NULL, and may repeat */
    struct place at;  /* where it was read, or the line of the command file that made it */
    struct feature *features;
    uint32_t feature_count;

    /* The store's own. */
    uint32_t feature_capacity;
    int64_t position;
    struct element *first_child, *last_child, *next, *previous, *next_in_role;
    bool has_all_children, has_role_index, is_stored, is_dirty, is_indexed, is_deleted;
};

struct elements {
    VECTOR(struct element *);
};

/* Reading */

/* NULL if there is none. Id 0 is none. */
struct element *store_element(struct store *store, int64_t id);
int64_t store_last_id(const struct store *store); /* none is higher */
struct elements store_roots(struct arena *arena, struct store *store);

struct element *element_owner(const struct element *element);
struct element *element_root(const struct element *element);

/* Whether `element` is `ancestor` or lies below it. */
bool element_within(const struct element *element, const struct element *ancestor);

struct element *element_load_children(const struct element *element); /* the store's own */

static inline struct element *element_first_child(const struct element *element)
{
    return !element                    ? NULL
           : element->has_all_children ? element->first_child
                                       : element_load_children(element);
}

/* The loop must not delete or move `child`. */
// NOLINTBEGIN(bugprone-macro-parentheses)
#define EACH_CHILD(child, owner)                                                                   \
    for (struct element *child = element_first_child(owner); (child); (child) = (child)->next)
// NOLINTEND(bugprone-macro-parentheses)

/* Whether it has had so many children that a search is quicker than going through them. */
bool element_is_wide(const struct element *element);

/* The first child, or all the children, in this role. */
struct element *element_child(const struct element *element, const char *role);
struct elements element_children(struct arena *arena, const struct element *element,
                                 const char *role);

struct element *element_next_in_role(const struct element *child);

/* As EACH_CHILD, for one role; quick however many others there are. */
// NOLINTBEGIN(bugprone-macro-parentheses)
#define EACH_CHILD_IN(child, owner, role)                                                          \
    for (struct element *child = element_child((owner), (role)); (child);                          \
         (child) = element_next_in_role(child))
// NOLINTEND(bugprone-macro-parentheses)

/* Walks a subtree in document order without recursion:
 * `for (struct element *e = top; e; e = element_walk(e, top))`. element_skip() goes on without
 * entering `element`. */
struct element *element_walk(const struct element *element, const struct element *top);
struct element *element_skip(const struct element *element, const struct element *top);

// NOLINTBEGIN(bugprone-macro-parentheses)
#define EACH_FEATURE(item, element)                                                                \
    for (const struct feature *item = (element)->features;                                         \
         (item) && (item) < (element)->features + (element)->feature_count; (item)++)
// NOLINTEND(bugprone-macro-parentheses)

/* The first feature of this name, its text, its target; or NULL. */
const struct feature *element_feature(const struct element *element, const char *name);
const char *element_text(const struct element *element, const char *name);
struct element *element_ref(const struct element *element, const char *name);

/* Whether the feature's text is "true" or "1". */
bool element_flag(const struct element *element, const char *name);

struct strings element_texts(struct arena *arena, const struct element *element, const char *name);
struct elements element_refs(struct arena *arena, const struct element *element, const char *name);

bool elements_contain(const struct elements *elements, const struct element *element);

/* Searching, by index unless it says otherwise. Results are in order of id. In a writing
 * transaction each search first writes out the changes, so a bulk import should keep its own map
 * instead. */

/* The elements that have a reference to this one; with `name`, by a feature of that name. */
struct elements element_referrers(struct arena *arena, const struct element *element,
                                  const char *name);

/* The same, by any of several features, whose names have spaces between them. */
struct elements element_referrers_by(struct arena *arena, const struct element *element,
                                     const char *names);

/* A quick guess at whether element_referrers() is quick. */
bool element_has_few_referrers(const struct element *element, const char *name);

/* The elements with this name; with `owner`, among its children only. */
struct elements store_named(struct arena *arena, struct store *store, const struct element *owner,
                            const char *name);

/* A few of the stored elements with this name, however many there are. */
struct elements store_some_named(struct arena *arena, struct store *store, const char *name);

/* How many stored elements have this name, counting no further than `most`. */
size_t store_count_named(struct store *store, const char *name, size_t most);

/* The elements with this key. Only keys that start with OWN_KEY_PREFIX are indexed, which keeps
 * imports quick; others take a scan. */
#define OWN_KEY_PREFIX "_mw"
struct elements store_keyed(struct arena *arena, struct store *store, const char *key);

/* Scans for names that match an SQL LIKE pattern (escape: backslash). */
struct like {
    const char *pattern;
    size_t limit;        /* 0 is no limit */
    int64_t after, last; /* among these ids; a `last` of 0 is no bound */
};
struct elements store_like(struct arena *arena, struct store *store, struct like like);

/* The distinct names that start with `prefix`, sorted; with `owner`, of its children only. `limit`
 * 0 is no limit. */
struct strings store_names(struct arena *arena, struct store *store, const struct element *owner,
                           const char *prefix, size_t limit);

/* For browsing a huge package without loading it: up to `limit` children that follow `from`, or
 * with a negative limit those that come before it, nearest first. A NULL `from` is either end. */
struct elements element_page(struct arena *arena, const struct element *owner,
                             const struct element *from, int limit);

/* The nearest sibling after or before `child` that has another role; or NULL. */
struct element *element_beyond_role(const struct element *child, bool backwards);

/* Changing */

/* Adds a last child to `owner`, or a root if that is NULL. It stands at the place last given to
 * store_set_place(). */
NEVER_NULL struct element *element_create(struct store *store, struct element *owner,
                                          const char *role, const char *kind, const char *name);
void store_set_place(struct store *store, struct place at);

void element_set_kind(struct element *element, const char *kind);
void element_set_name(struct element *element, const char *name);
void element_set_key(struct element *element, const char *key);
void element_set_place(struct element *element, struct place at);

/* Appends a feature. */
void element_add(struct element *element, struct feature feature);
void element_add_text(struct element *element, const char *name, const char *text);
void element_add_ref(struct element *element, const char *name, const struct element *target);

/* Replaces the features of this name with one, in the place and form of the first; NULL removes
 * them. */
void element_set_text(struct element *element, const char *name, const char *text);
void element_set_ref(struct element *element, const char *name, const struct element *target);

/* Replaces or removes one feature, by its index. */
void element_replace(struct element *element, size_t index, struct feature feature);
void element_remove(struct element *element, size_t index);

/* Makes `element` the last child of `owner`, which must not lie within it. */
void element_move(struct element *element, struct element *owner, const char *role);

/* Deletes an element and all below it. References to them from elsewhere then lead nowhere;
 * model/delete.h deals with those. A deleted element can still be read. */
void element_delete(struct element *element);

#endif
