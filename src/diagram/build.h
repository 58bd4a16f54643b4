/* From an element of the store to its diagram, laid out and ready to draw. */
#ifndef DIAGRAM_BUILD_H
#define DIAGRAM_BUILD_H

#include "diagram/diagram.h"

#define DIAGRAM_WIDTH_LIMIT 10000

enum diagram_kind {
    DIAGRAM_DEFINITION, /* `bdd`: a package's blocks, or a block among its neighbours */
    DIAGRAM_INTERNAL    /* `ibd`: what is in a block, a state machine, an activity, a network */
};

struct diagram_request {
    enum diagram_kind kind;
    /* A part or port stands for its type in an internal diagram. */
    const struct element *element;
    /* Shows a block in the diagram of its whole package, unless that is large. */
    bool prefers_package;
    bool is_ascii;
    int width; /* the columns to keep within where that can be done; 0 for 80 */
    /* The same diagram before an edit, whose boxes then keep their order; or NULL. */
    const struct diagram *previous;
};

/* The element that such a diagram of `element` would be about; NULL if it has none. A view can try
 * each owner in turn. */
const struct element *diagram_subject(enum diagram_kind kind, const struct element *element);

/* What a definition diagram shows if nothing is named: the package or block at or around `current`
 * (which may be NULL), else the first model. */
const struct element *diagram_usual_subject(struct arena *arena, struct store *store,
                                            const struct element *current, struct error *error);

/* Whether the element has parts, connectors, states or nodes to draw in an internal diagram. */
bool diagram_has_inside(const struct element *element);

/* Fails, saying what would do, if there is no subject. */
struct diagram *diagram_build(struct arena *arena, const struct diagram_request *request,
                              struct error *error);

#endif
