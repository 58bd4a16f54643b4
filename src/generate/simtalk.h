/* A SimTalk 2.0 script that builds a block's inside in Plant Simulation: see millwright-code(7). */
#ifndef GENERATE_SIMTALK_H
#define GENERATE_SIMTALK_H

#include "base/findings.h"
#include "base/map.h"
#include "store/element.h"

/* Adds to a table of classes, by names in lower case, the lines `NAME = CLASS` of `text`. `file`
 * is NULL for the built-in table, which comes first. */
bool simtalk_read_classes(struct arena *arena, struct map *classes, const char *text,
                          const char *file, struct findings *findings, struct error *error);

/* The built-in table, in that form. */
const char *simtalk_default_classes(void);

struct simtalk {
    const struct map *classes;
    const char *library; /* the file that the script loads */
    struct findings *findings;
    size_t objects, connections; /* results */
};

/* NULL for a block with no parts, or with too many. */
const char *simtalk_script(struct arena *arena, struct simtalk *simtalk, struct element *block,
                           struct error *error);

/* The block that is most likely the plant: of those under `roots`, the one with most parts
 * that is no part of another. NULL if none has parts. */
struct element *simtalk_plant(struct arena *arena, const struct elements *roots);

#endif
