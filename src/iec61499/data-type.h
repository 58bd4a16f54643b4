/* The data types of IEC 61131-3, and what a declaration comes to once its aliases are followed. */
#ifndef IEC61499_DATA_TYPE_H
#define IEC61499_DATA_TYPE_H

#include "store/element.h"
#include "ua/standard.h"

/* An elementary type, or a generic one such as ANY_INT. */
struct iec_elementary {
    const char *names; /* space-separated */
    enum ua_standard counterpart;
    unsigned families; /* private */
    int bits;          /* 0 for a generic type */
};

/* By its name in any case; else NULL. */
const struct iec_elementary *iec_elementary(struct arena *arena, const char *name);

/* An element's Type without `ARRAY [...] OF` and without a length; "" if it has none. */
const char *iec_type_name(struct arena *arena, const struct element *element);

struct iec_shape {
    /* At most one of these is set. */
    const struct iec_elementary *elementary;
    const struct element *type; /* a structure or an enumeration */

    struct {
        VECTOR(int64_t);
    } lengths;                   /* of each dimension; 0 where it is not known */
    const struct element *giver; /* the nearest with an InitialValue, or NULL */
    bool is_subrange;            /* from `low` to `high` */
    int64_t low, high;
};

/* Of a variable or a data type. */
struct iec_shape iec_shape(struct arena *arena, const struct element *declaration);

/* Whether values of one variable may go to the other with at most an implicit conversion. What is
 * not known fits anything. */
bool iec_is_assignable(struct arena *arena, const struct element *source,
                       const struct element *destination);

#endif
