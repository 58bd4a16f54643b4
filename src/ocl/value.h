/* OCL's values and types. Values never change once made, and point into arenas and the store. */
#ifndef OCL_VALUE_H
#define OCL_VALUE_H

#include "base/map.h"
#include "model/part-path.h"

enum ocl_kind {
    OCL_INVALID,
    OCL_NULL,
    OCL_BOOLEAN,
    OCL_INTEGER,
    OCL_REAL,
    OCL_UNLIMITED,
    OCL_STRING,
    OCL_LITERAL,     /* of an enumeration */
    OCL_ELEMENT,     /* an element of the model, as an instance of its metaclass */
    OCL_INSTANCE,    /* an instance of one of the model's own classifiers */
    OCL_APPLICATION, /* an instance of a stereotype */
    OCL_TYPE,
    OCL_TUPLE,
    OCL_COLLECTION,
};

struct ocl_value {
    enum ocl_kind kind;
    union {
        bool boolean;
        int64_t integer;
        double real;
        const char *text; /* a string, a literal's name, or why it is invalid (maybe NULL) */
        struct element *element;
        const struct ocl_object *object;
        const struct ocl_type *type;
        struct ocl_collection *collection; /* for a tuple too */
    };
    union {
        const char *enumeration;      /* a literal's; may be NULL */
        const struct part_path *path; /* by which an element was reached; may be NULL */
    };
};

struct ocl_values {
    VECTOR(struct ocl_value);
};

/* An instance or an application. */
struct ocl_object {
    const struct ocl_type *type;
    struct part_path path;       /* what it is or extends: an element alone, or a part path */
    struct element *application; /* NULL where the stereotype holds through a part's type */
    const char *group;           /* "ParameterSet", if it stands for the tags below that; or NULL */
};

/* Bits: a Bag has neither. */
enum ocl_shape { OCL_BAG, OCL_SEQUENCE, OCL_SET, OCL_ORDERED_SET, OCL_ANY_SHAPE };
enum { OCL_ORDERED = OCL_SEQUENCE, OCL_UNIQUE = OCL_SET };

/* Unordered collections keep the order in which they were filled, so that output is stable. */
struct ocl_collection {
    VECTOR(struct ocl_value);
    enum ocl_shape shape;
    struct strings names; /* of a tuple's parts */
    size_t weight;        /* how many values it holds, at any depth */
    int depth;

    /* Private. */
    struct arena *arena;
    struct map index; /* from a hash to the list of distinct values that have it */
    size_t indexed;
};

enum ocl_sort {
    OCL_TYPE_BUILT_IN,
    OCL_TYPE_COLLECTION,
    OCL_TYPE_ENUMERATION,
    OCL_TYPE_METACLASS,
    OCL_TYPE_STEREOTYPE,
    OCL_TYPE_CLASSIFIER,
};

struct ocl_types {
    VECTOR(const struct ocl_type *);
};

/* An engine has one of each. */
struct ocl_type {
    enum ocl_sort sort;
    const char *name;
    const char *profile;         /* a stereotype's */
    struct element *element;     /* that defines it, or NULL */
    const struct ocl_type *item; /* a collection's */
    enum ocl_shape shape;
    struct strings literals;
    const struct stereotype *stereotype;  /* if a profile in the store has it */
    const struct sysml_stereotype *sysml; /* if SysML has it */
};

static inline struct ocl_value ocl_invalid(const char *reason)
{
    return (struct ocl_value){OCL_INVALID, .text = reason};
}

static inline struct ocl_value ocl_null(void)
{
    return (struct ocl_value){.kind = OCL_NULL};
}

static inline struct ocl_value ocl_boolean(bool truth)
{
    return (struct ocl_value){OCL_BOOLEAN, .boolean = truth};
}

static inline struct ocl_value ocl_integer(int64_t number)
{
    return (struct ocl_value){OCL_INTEGER, .integer = number};
}

/* These three give null for NULL. */
static inline struct ocl_value ocl_string(const char *text)
{
    return (struct ocl_value){text ? OCL_STRING : OCL_NULL, .text = text};
}

static inline struct ocl_value ocl_element(struct element *element)
{
    return (struct ocl_value){element ? OCL_ELEMENT : OCL_NULL, .element = element};
}

static inline struct ocl_value ocl_type_value(const struct ocl_type *type)
{
    return (struct ocl_value){type ? OCL_TYPE : OCL_NULL, .type = type};
}

static inline struct ocl_value ocl_literal(const char *enumeration, const char *name)
{
    return (struct ocl_value){OCL_LITERAL, .text = name, .enumeration = enumeration};
}

static inline bool ocl_is_undefined(struct ocl_value value)
{
    return value.kind <= OCL_NULL;
}

static inline bool ocl_is_number(struct ocl_value value)
{
    return value.kind >= OCL_INTEGER && value.kind <= OCL_UNLIMITED;
}

static inline bool ocl_is(struct ocl_value value, bool truth)
{
    return value.kind == OCL_BOOLEAN && value.boolean == truth;
}

/* Invalid unless it is finite. */
struct ocl_value ocl_real(double number);
double ocl_to_double(struct ocl_value number);

/* An Integer if the text is one and `as_real` is false, else a Real; invalid if it is no number. */
struct ocl_value ocl_number_from(const char *text, bool as_real);

bool ocl_equal(struct ocl_value a, struct ocl_value b);

/* Whether two values have an order, as numbers and strings do; and that order, as for strcmp(). */
bool ocl_compare(struct ocl_value a, struct ocl_value b, int *order);

/* An empty collection, or tuple. */
struct ocl_value ocl_collection(struct arena *arena, enum ocl_shape shape);
struct ocl_value ocl_tuple(struct arena *arena);

/* Each fills in one that is still being made. A unique collection ignores what it has, and then
 * the result is false. */
bool ocl_add(struct ocl_value collection, struct ocl_value item);
void ocl_add_part(struct ocl_value tuple, const char *name, struct ocl_value part);

/* Adds the value, or if that is a collection all that it holds at any depth. */
void ocl_add_flat(struct ocl_value collection, struct ocl_value value);

/* In constant time, but for the first call on a collection. */
size_t ocl_count(struct ocl_value collection, struct ocl_value item);

/* About how many bytes the next such call will take. */
size_t ocl_index_size(struct ocl_value collection);

/* NULL if the tuple has no such part. */
const struct ocl_value *ocl_part(struct ocl_value tuple, const char *name);

const char *ocl_shape_name(enum ocl_shape shape);
enum ocl_shape ocl_shape_named(const char *name);

/* The value as OCL would write it; an element is its qualified name. */
const char *ocl_text(struct arena *arena, struct ocl_value value);

/* About how long that text is, counted no further than just past `limit`. */
size_t ocl_text_size(struct ocl_value value, size_t limit);

/* As path_text(), but with the qualified name of the root, which takes no search. */
const char *ocl_path_text(struct arena *arena, const struct part_path *path);

#endif
