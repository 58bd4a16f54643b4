/* The inside of layout: one group of joined boxes as a layered graph.
 *
 * Layers follow each other along the axis u, and the nodes of a layer stand across it, along v. So
 * u is x in a diagram that reads from left to right, and y in one that reads top down. Wires turn
 * only in the channels between layers, where there is nothing else; channel n follows layer n. The
 * first and the last layer hold only the frame's ports.
 *
 * Each wire belongs to the net of the busier of its ports, the hub. A net is drawn as a tree: it
 * has a node in each layer that it passes and a run in each channel, and no pin serves two nets. */
#ifndef DIAGRAM_GRAPH_H
#define DIAGRAM_GRAPH_H

#include "diagram/diagram.h"

enum side { BEFORE, AFTER }; /* of a node, along u */

/* How far from a box the pins of one port part. */
enum { FAN_DISTANCE = 2 };

/* Where a box is to stand. */
struct seat {
    int depth;    /* its layer before folding and pins, from 0 */
    int sequence; /* in which boxes were given their depth */
    int layer;    /* from 1 */
    bool is_ranked;
    double rank; /* the ranked boxes of a layer keep this order */
};

struct group {
    struct diagram *diagram;
    struct {
        VECTOR(struct box *);
    } boxes;
    struct {
        VECTOR(struct wire *);
    } wires;
    struct seat *seats; /* by box index; shared by all groups */
    int width;          /* the columns to keep within */
};

struct pins {
    VECTOR(struct pin *);
};

/* Where a net meets a node; a port with no wire has one too. */
struct pin {
    struct node *node;
    enum side side;
    struct port *port; /* NULL where a net only passes */
    struct run *run;   /* NULL for a port with no wire */
    struct {
        VECTOR(struct label *);
    } labels;
    bool has_tip;
    int index;            /* among the pins on this side of the layer */
    int best_index;       /* the same, in the best order so far */
    double key, port_key; /* for sorting */
    int offset;           /* along v from its node */
    int port_offset;      /* less than `offset` if the port fans out to several pins */
    int clearance;        /* cells beside the node that a tip or a fan takes */
};

struct node {
    struct box *box; /* the frame for one of its ports; NULL where a net passes */
    struct pins pins[2];
    int layer, order, best_order;
    double key;
    const struct seat *seat; /* NULL unless it is a box within the frame */
    int v;
    int length, breadth; /* of the box, along u and v */
    int extent;          /* along v, with labels that hang over */
    int margins[2];      /* along u, for labels, tips and fans */
};

/* A net's stretch in one channel: its pins on either hand, joined along a track. */
struct run {
    struct pins pins;             /* the first leads to the hub */
    const struct pin *middles[2]; /* of the pins of each side; or NULL */
    /* By the side of the pins that they join. They differ if it has to change track at `bridge`. */
    int tracks[2];
    int bridge;
    enum { RUN_WAITING, RUN_OPEN, RUN_SPLIT, RUN_PLACED } state;
};

struct layer {
    VECTOR(struct node *);
    struct {
        VECTOR(struct run *);
    } runs;      /* of the channel that follows */
    int u;       /* of its boxes */
    int track_u; /* of that channel's first track */
    int track_count;
};

struct net {
    struct pin *hub;
    int first_channel, last_channel;
    struct run *runs;  /* from the first channel on */
    struct map leaves; /* pins by port number */
};

struct graph {
    struct arena *arena;
    const struct group *group;
    bool is_top_down;
    struct layer *layers;
    int layer_count;
    struct map nodes;       /* by the number of a box, or of a port of the frame */
    struct pin *(*ends)[2]; /* for each wire of the group */
    struct net **nets;      /* likewise */
    size_t crossings;
    int length, breadth; /* of it all, along u and v */
};

static inline int pin_v(const struct pin *pin)
{
    return pin->node->v + pin->offset;
}

static inline int pin_channel(const struct pin *pin)
{
    return pin->node->layer - (pin->side == BEFORE);
}

/* Takes a group through the steps below, all but the last. */
struct graph *group_arrange(struct arena *arena, const struct group *group);

/* Sets each seat's depth and sequence, and returns how many depths there are. A top-down group
 * continues a layer in the next when it grows too broad. */
int group_layer(struct arena *arena, const struct group *group);

/* Makes the nodes, pins and runs for the seats' layers. */
struct graph *graph_create(struct arena *arena, const struct group *group);

/* Orders nodes and pins so that few wires cross. */
void graph_order(struct graph *graph);

/* Sets the sizes of nodes and the offsets of pins. */
void graph_size(struct graph *graph);

int pin_labels_width(const struct pin *pin);

/* The least distance along v from one pin of a box to the next, which leaves room for labels. */
int pins_distance(const struct graph *graph, const struct pin *first, const struct pin *second);

/* Sets each node's v so that many wires run straight. */
void graph_align(struct graph *graph);

/* Gives runs their tracks and layers their u, and sets the graph's size. */
void graph_route(struct graph *graph);

/* Writes the coordinates of boxes, ports, wires and labels. `origin` is the graph's top left cell,
 * and the ports on the frame's right go to the column `right`. */
void graph_draw(const struct graph *graph, struct point origin, int right);

#endif
