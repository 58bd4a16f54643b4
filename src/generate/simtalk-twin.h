/* What the parts of the SimTalk generator share. */
#ifndef GENERATE_SIMTALK_TWIN_H
#define GENERATE_SIMTALK_TWIN_H

#include "base/buffer.h"
#include "generate/simtalk.h"
#include "model/name.h"
#include "model/part-path.h"
#include "model/uml.h"

/* The class of what the script does not make. */
#define TWIN_LEFT_OUT "-"

/* A part, or the plant itself. */
struct twin_object {
    struct part_path path;
    struct twin_object *frame;
    const char *address; /* `plant.Gate1.bay` */
    const char *class;   /* NULL for one that depends on `has_material`: see twin_class_of() */
    const char *length, *speed;      /* or NULL */
    struct map names;                /* in use within it */
    struct map parts, parts_by_name; /* the objects within it, by their properties' ids and names */
    struct map gates; /* addresses of its interfaces, by the model's names for its ports */
    struct twin_object *entrance; /* the part that material comes to first */
    bool is_composite, has_material, has_control;
};

struct twin {
    struct arena *arena;
    struct simtalk *simtalk;
    struct {
        VECTOR(struct twin_object *);
    } objects; /* each after its frame */
    struct buffer text, wiring;
    struct map connections;       /* the lines of `wiring` */
    struct map looked_up, listed; /* the ids of blocks; the classes that the table has for them */
    struct map warned;            /* the ids of blocks */
};

/* simtalk-text.c */

/* A literal with its quotes. */
const char *twin_string(struct arena *arena, const char *text);

/* A name for an object that is new within the frame. */
const char *twin_name(struct arena *arena, struct twin_object *frame, const char *wanted);

/* The table's class for a name, or NULL. */
const char *twin_class(const struct twin *twin, const char *name);

/* The object's class, as far as the flows so far decide it. */
const char *twin_class_of(const struct twin *twin, const struct twin_object *object);

/* simtalk-flows.c: adds interfaces and connections to `wiring`. */
void twin_connect(struct twin *twin, struct twin_object *frame);

/* simtalk-calls.c: adds the methods that load and call the library to `text`. */
void twin_write_calls(struct twin *twin);

#endif
