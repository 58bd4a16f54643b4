/* Binary type dictionaries (OPC 10000-5, annex E, and OPC 10000-6, 5.2).
 *
 * Names in a dictionary do not reach the wire, and code generators make identifiers of them. So
 * each is made one, and differs from its neighbours in more than case. */
#ifndef GENERATE_BSD_H
#define GENERATE_BSD_H

#include "ua/data-type.h"

#include <stdio.h>

/* A structure says which optional fields it has in a mask of so many bits. */
enum { BSD_MASK_BITS = 32 };

enum bsd_kind {
    BSD_NONE, /* encoded as a built-in type, so it needs no entry */
    BSD_ENUMERATION,
    BSD_OPTION_SET, /* of an integer type */
    BSD_STRUCTURE,
    BSD_UNION,
};

struct bsd_type {
    const struct ua_node *node;
    enum bsd_kind kind;
    const char *name, *target;
    struct ua_fields fields; /* these two only from bsd_with_fields() */
    const char **field_names;
    size_t optional_count; /* of a structure's fields */
    int bits;              /* of an enumeration's or an option set's values */
};

/* Start with `{.arena = arena, .space = space, .findings = findings}`. A dictionary refers to the
 * types of earlier ones of the set by the names that they have there. */
struct bsd_set {
    struct arena *arena;
    const struct ua_space *space;
    struct findings *findings;
    struct map types; /* a struct bsd_type for the address of each node that has an entry */
};

struct bsd_dictionary {
    const char *target; /* a namespace URI */
    VECTOR(const struct bsd_type *);
};

enum bsd_kind bsd_kind_of(const struct ua_node *data_type);

/* The type's name as the table of NodeIds spells it, in which generators find its ids. */
const char *bsd_symbol(struct arena *arena, const struct ua_node *type);

/* What the type's entry lists: fields with the inherited ones, values, or bits. */
struct ua_fields bsd_fields(struct arena *arena, const struct ua_node *data_type);

/* Whether a field's values are encoded as the entry of its type says, and not as a built-in type.
 */
bool bsd_has_entry(const struct ua_field *field);

/* Fills `dictionary`, whose `target` is set, with the DataTypes among `nodes`. Their names start
 * with `prefix`. It fails for a type that the binary encoding cannot hold. */
bool bsd_plan(struct bsd_set *set, const struct ua_nodes *nodes, const char *prefix,
              struct bsd_dictionary *dictionary, struct error *error);

/* A copy of a planned type, with its fields and their names. A plan does not keep those: a line of
 * subtypes repeats them, which would take the square of its length. */
struct bsd_type bsd_with_fields(struct arena *arena, const struct bsd_type *type);

void bsd_write(FILE *stream, const struct bsd_set *set, const struct bsd_dictionary *dictionary);

#endif
