/* An activity on its way to a function: code-flow.c reads its graph, code-activity.c writes its
 * flows, code-guard.c their guards and code-action.c its actions.
 *
 * Each pin is a variable, which keeps the last value that came to it. */
#ifndef GENERATE_CODE_FLOW_H
#define GENERATE_CODE_FLOW_H

#include "generate/coder.h"

struct flow_node {
    const struct element *element;
    struct elements incoming, outgoing;
    struct term variable;
    struct code_step step;
    const char *label, *code;
    size_t jumps; /* to its label */
    bool is_step; /* control comes to it, or starts there */
    bool is_fed;  /* a flow comes to one of its pins */
};

struct flow {
    struct coder *coder;
    struct function *function;
    struct setting setting;
    struct map nodes, counters;                /* by an element's id */
    struct map labels, pin_names, token_names; /* identifiers in use */
    struct buffer pins, tokens;                /* the members of those two structs */
    const char *finish;                        /* the statement that returns */
    size_t passes;                             /* along object flows, so far */
    bool can_split;                            /* control can go two ways at once */
    bool is_concurrent;                        /* so it needs tokens */
};

/* Fills in the nodes, and finds whether tokens are needed. False after reporting an error. */
bool flow_read(struct flow *flow, const struct elements *nodes);

/* Whether the edge hands control to its target, not just a value. */
bool flow_is_control(const struct element *edge);
bool flow_is_start(const struct flow_node *node);

/* NULL for what is no node or pin of this activity. */
struct flow_node *flow_node(const struct flow *flow, const struct element *element);

/* A new member of the struct `pins`. */
struct term flow_variable(struct flow *flow, const char *name, struct c_type type);

/* Gives each of the action's pins its variable. */
void flow_declare_pins(struct flow *flow, const struct element *action);

/* The condition on an edge, or NULL if it is always open. A guard may also be what a decision looks
 * for in the `value` that comes to it. */
const char *flow_guard(struct flow *flow, const struct flow_node *source,
                       const struct element *edge, struct term value);

/* The statements that do the action's work and set its output pins. */
const char *flow_action(struct flow *flow, const struct element *action);

#endif
