/* C for blocks, their activities and their state machines: see millwright-code(7). */
#ifndef GENERATE_CODE_H
#define GENERATE_CODE_H

#include "base/findings.h"
#include "store/element.h"

/* The file that belongs to the user. */
#define CODE_USERS_FILE "operations.c"

/* What the first line of each of the others holds: see mark.h. */
#define CODE_FILE_MARK "Written by millwright"

struct code_file {
    const char *name, *text;
};

struct code {
    VECTOR(struct code_file);
    struct strings supplied; /* the functions that the user's file must define */
    size_t blocks, activities, machines;
};

/* Translates what is in `roots` and all that it needs. What cannot be translated is an error in
 * `findings`; the files still compile, with such an activity left to the user and such a machine
 * left out. */
struct code code_generate(struct arena *arena, const struct elements *roots,
                          struct findings *findings);

/* What C makes of a type. */
enum sort {
    SORT_NONE,
    SORT_BOOLEAN,
    SORT_INTEGER,
    SORT_REAL,
    SORT_STRING,
    SORT_ENUM,
    SORT_VALUE,  /* a struct that is copied */
    SORT_OBJECT, /* a struct that is pointed to */
    SORT_OPAQUE  /* a void pointer */
};

enum sort code_sort(struct arena *arena, const struct element *classifier);

/* Whether it is a block or a class, and no behaviour, signal, interface or association. */
bool code_is_block(const struct element *element);

/* The state machines and activities that the block itself has. */
struct elements code_behaviors(struct arena *arena, const struct element *block);

#endif
