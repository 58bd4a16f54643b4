/* The builders that build.c lists, and in builders.c and classifier.c what they have in common. */
#ifndef DIAGRAM_BUILDERS_H
#define DIAGRAM_BUILDERS_H

#include "diagram/build.h"

/* One row of the table in build.c for each kind of model that can be drawn. */
struct diagram_builder {
    enum diagram_kind kind;
    /* As diagram_subject(); the first builder that gives one draws it. */
    const struct element *(*subject)(const struct element *element);
    /* Makes the boxes, ports and wires; pins and layout follow. */
    struct diagram *(*build)(struct arena *arena, const struct element *subject,
                             const struct diagram_request *request);
};

extern const struct diagram_builder bdd_builder, ibd_builder, behavior_builder, network_builder;

/* How much of a package is loaded at a time. */
enum { CHILDREN_AT_ONCE = 256 };

/* Adds "3 connectors `what`" to the diagram's note, unless `count` is 0. */
void diagram_note_count(struct diagram *diagram, size_t count, const char *noun, const char *what);

/* Notes the boxes that are left out, and the wires that so lack an end. */
void diagram_note_left_out(struct diagram *diagram, const char *box_noun, const char *wire_noun);

/* A directed wire with a bare port of its own on each box. If either box is NULL or there are too
 * many wires, it is counted as left out and the result is NULL. */
struct wire *diagram_join_boxes(struct diagram *diagram, const struct element *element,
                                const char *word, struct box *from, struct box *to);

/* stereotype_names(), less those with which a tool only repeats what a diagram shows anyway. */
struct strings shown_stereotypes(struct arena *arena, const struct element *element);

/* Text from the model, such as an expression, with each run of white space as one space. */
const char *on_one_line(struct arena *arena, const char *text);

/* Whether an item flow starts or ends at one of the block's own ports. */
bool has_port_with_flow(const struct element *block);

/* The other end of the property's association, or NULL. */
struct element *opposite_end(const struct element *end);

/* A box for a classifier or package, with its keywords. */
struct box *classifier_box(struct diagram *diagram, const struct element *element);

/* Adds compartments of at most `most` lines each, leaving out the members whose ids are in
 * `drawn`. */
void classifier_compartments(struct diagram *diagram, struct box *box,
                             const struct element *element, const struct map *drawn, size_t most);

#endif
