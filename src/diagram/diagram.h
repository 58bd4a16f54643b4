/* A diagram: boxes, their ports and the wires between ports, whatever kind of model they show.
 *
 * A builder (diagram/build.h) says what there is, diagram/layout.h gives it coordinates in cells,
 * and diagram/paint.h and diagram/svg.h draw it. A diagram lives in its arena and holds ids and
 * copies only, so it outlasts the transaction in which it was built. */
#ifndef DIAGRAM_DIAGRAM_H
#define DIAGRAM_DIAGRAM_H

#include "base/map.h"
#include "diagram/canvas.h"
#include "model/part-path.h"

/* What does not fit within these is left out, and the diagram's `note` says so. */
#define DIAGRAM_BOX_LIMIT 1000
#define DIAGRAM_WIRE_LIMIT 5000

enum figure_kind { FIGURE_BOX, FIGURE_PORT, FIGURE_WIRE };

/* What boxes, ports and wires have in common. It is the first member of each. */
struct figure {
    enum figure_kind kind;
    uint32_t number; /* from 1; the owner of its cells on a canvas */
    int64_t element; /* a block, part, port, connector, generalization, ...; or 0 */
    struct {
        VECTOR(int64_t);
    } via;            /* the parts on the way to it from the diagram's subject */
    struct rect area; /* a box with its border, a port's cell, a wire's bounds */
};

struct compartment {
    const char *title; /* may be NULL */
    struct strings lines;
};

enum box_shape { BOX_PLAIN, BOX_DASHED, BOX_ROUNDED };

struct box {
    struct figure figure;
    enum box_shape shape;
    const char *keywords; /* the line above the name, «block»; or NULL */
    const char *name;
    const char *remark; /* the line below it, or NULL */
    struct {
        VECTOR(struct compartment);
    } compartments;
    struct {
        VECTOR(struct port *);
    } ports;
    int64_t inside; /* the element whose diagram shows what is in it, or 0 */

    /* Where the user has pinned it: on that side of another box. */
    struct box *anchor;
    enum direction side;

    size_t index; /* in the diagram's boxes */
    int group;    /* the same for boxes that were laid out together */
};

enum port_shape {
    PORT_BARE, /* only a spot where wires meet the box: it is neither drawn nor selected */
    PORT_SQUARE,
    PORT_HOLLOW /* an event pin, or a port of something nested in the box */
};
enum port_flow { FLOW_NONE, FLOW_IN, FLOW_OUT, FLOW_BOTH };

struct port {
    struct figure figure;
    struct box *box; /* may be the frame */
    const char *name;
    enum port_shape shape;
    enum port_flow flow;
    /* TO_LEFT or TO_RIGHT; in a top-down diagram TO_UP or TO_DOWN. Layout chooses if it is 0. */
    enum direction side;
};

enum tip { TIP_NONE, TIP_ARROW, TIP_TRIANGLE, TIP_DIAMOND, TIP_HOLLOW_DIAMOND };

/* One line of text beside a wire. */
struct label {
    const char *text;
    enum { LABEL_PLAIN, LABEL_FORWARD, LABEL_BACKWARD } flow; /* forward is towards ends[1] */
    enum { NEAR_EITHER, NEAR_FIRST, NEAR_SECOND } near;       /* which end it belongs at */
    struct point at;
    enum direction arrow; /* where layout has the flow point, in the two cells after the text */
};

struct wire {
    struct figure figure;
    const char *word;     /* "connector", "composition", ... */
    struct port *ends[2]; /* layout likes the first to be left of the second, or above it */
    enum tip tips[2];
    bool is_dashed;
    bool is_directed; /* else the order of its ends means little */
    struct {
        VECTOR(struct label);
    } labels;
    struct {
        VECTOR(struct point);
    } points; /* the cell of ends[0], each corner, the cell of ends[1] */
};

struct diagram {
    struct arena *arena;
    const char *word; /* "bdd", "ibd", "stm", "act" */
    int64_t subject;  /* the package or block that it shows */
    const char *note; /* what is left out, or why it is empty; or NULL */
    int line_width;   /* at which diagram_add_line() breaks lines, within reason */
    size_t boxes_left_out, wires_left_out; /* builders count them, for the note */
    bool is_ascii;
    bool is_top_down;      /* else left to right; a top-down diagram has only bare ports */
    bool keeps_port_order; /* else layout sorts each side's ports to spare crossings */

    /* Its name is the diagram's heading, and its area, from 0, 0, the whole diagram. */
    struct box *frame;
    struct {
        VECTOR(struct box *);
    } boxes; /* but for the frame */
    struct {
        VECTOR(struct wire *);
    } wires;
    struct {
        VECTOR(struct figure *);
    } figures; /* everything, in order of number */
};

/* For builders. Each copies the text that it is given, cutting what is too long to draw. */

struct diagram *diagram_create(struct arena *arena, const char *word, const struct element *subject,
                               bool is_ascii);
const char *diagram_text(const struct diagram *diagram, const char *text);

/* «a, b» in the diagram's characters; NULL if there are no words. */
const char *diagram_keywords(const struct diagram *diagram, const struct strings *words);

struct box *diagram_add_box(struct diagram *diagram, const struct element *element,
                            const char *name);

/* Adds to the box's compartment of this title, which is made if need be. */
void diagram_add_line(struct diagram *diagram, struct box *box, const char *title,
                      const char *line);

/* A port with no element is bare. Wires that end at one port are drawn as one branching line. */
struct port *diagram_add_port(struct diagram *diagram, struct box *box,
                              const struct element *element, const char *name);

struct wire *diagram_add_wire(struct diagram *diagram, const struct element *element,
                              const char *word, struct port *from, struct port *to);

/* The result is good until the next label is added. */
struct label *diagram_add_label(struct diagram *diagram, struct wire *wire, const char *text);

/* For views. */

/* What a figure stands for, as commands take it (see path_text()): Arm.axis1.drive for a port in an
 * internal diagram, else just the element. The root is NULL if that is gone. */
struct part_path diagram_path(struct arena *arena, struct store *store,
                              const struct diagram *diagram, const struct figure *figure);

#endif
