/* What the parts of the C generator share. */
#ifndef GENERATE_CODER_H
#define GENERATE_CODER_H

#include "base/buffer.h"
#include "generate/c-text.h"
#include "generate/code.h"
#include "model/name.h"
#include "model/uml.h"

/* How deep blocks, states, expressions and object flows may nest. */
#define CODE_DEPTH_LIMIT 100

struct c_type {
    enum sort sort;
    const char *spelling; /* what stands before a name: "int32_t ", "struct Bay *" */
    const struct element *classifier;
};
#define TYPE_NONE ((struct c_type){SORT_NONE, "void ", NULL})
#define TYPE_BOOLEAN ((struct c_type){SORT_BOOLEAN, "bool ", NULL})
#define TYPE_REAL ((struct c_type){SORT_REAL, "double ", NULL})
#define TYPE_STRING ((struct c_type){SORT_STRING, "const char *", NULL})
#define TYPE_OPAQUE ((struct c_type){SORT_OPAQUE, "void *", NULL})

/* A C expression. One with no code is none. */
struct term {
    const char *code;
    struct c_type type;
    int level; /* of its outermost operator, the loosest highest; 0 if it needs no brackets */
    bool is_variable;
    bool is_embedded; /* an object itself, not a pointer to it */
    bool is_constant; /* a whole number, which is `number` */
    int64_t number;
};

struct field {
    const char *name;
    struct c_type type;
    const struct element *owner;
    bool is_embedded;
};

/* The struct of a block, a data type or a state machine that stands alone. */
struct record {
    const struct element *element;
    const char *tag, *init;
    enum { RECORD_NAMED, RECORD_OPEN, RECORD_DONE } progress;
    struct {
        VECTOR(struct field);
    } bases;
    struct map ways;          /* for a supertype's id, the first of several bases that has it */
    struct map scope, fields; /* `fields` by the model's names */
    struct buffer members;
};

struct argument {
    const struct element *element; /* a parameter or a pin */
    const char *name;
    struct c_type type;
    bool goes_in, comes_out;
};

struct functions {
    VECTOR(struct function *);
};

struct code_steps {
    VECTOR(struct code_step *);
};

/* A piece of a function, as far as code-recursion.c needs to know it. */
struct code_step {
    struct function *function;
    struct functions calls; /* those that it is sure to make */
    struct code_steps next;
    bool may_end, is_reached;
};

struct function {
    const struct element *element, *context; /* `context` is the type of self, or NULL */
    const char *name, *purpose;
    struct {
        VECTOR(struct argument);
    } arguments;
    struct argument result;
    struct map scope;
    struct buffer stub; /* what the user's version starts out doing */
    bool is_supplied;
    struct code_step entry;
};

struct machine {
    const struct element *element, *context;
    const char *start, *send, *step, *state;
    struct strings events, event_constants;
};

struct coder {
    struct arena *arena;
    struct findings *findings;
    struct map globals, locals, tags; /* identifiers in use */
    struct map records_by_id, enums_by_id, functions_by_id, machine_ids;
    struct map fields, constants; /* by the id of a property, of a literal */
    struct map hooks;             /* the functions that stand for words */
    struct map callees; /* for a classifier's id, a map of its operations and activities by name */
    struct map reported;
    struct {
        VECTOR(struct record *);
    } records, ordered; /* as they were named; each after those that it holds */
    struct functions functions;
    struct {
        VECTOR(struct machine);
    } machines;
    struct buffer enums, declarations, definitions;
    int depth; /* of the records that are open */
};

/* Where an expression stands. */
struct setting {
    struct coder *coder;
    const struct element *context;
    struct map names;       /* terms by "name" or "action.pin" */
    struct map own_names;   /* those of one action or decision, which come first */
    struct code_step *step; /* the one that is being written, or NULL */
    const char *trouble;    /* why the last text could not be translated */
};

/* code.c */

/* An identifier for the whole program, and one for a function. */
const char *code_global(struct coder *coder, const char *prefix, const char *name);
const char *code_local(struct coder *coder, struct map *scope, const char *name);

/* Reports an error, once for an element. Returns false. */
bool code_refuse(struct coder *coder, const struct element *element, const char *why,
                 const char *hint);
void code_warn(struct coder *coder, const struct element *element, const char *rule,
               const char *message, const char *hint);

/* Adds the lines of `text`, indented by `depth` steps. */
void code_indent(struct buffer *out, int depth, const char *text);

/* code-types.c */

struct c_type code_type(struct coder *coder, const struct element *classifier);

/* That of a parameter or a pin. */
struct c_type code_type_of(struct coder *coder, const struct element *typed);

/* For an enumeration in which no literal is 0, its first; else NULL. */
const char *code_enum_start(struct coder *coder, struct c_type type);

/* The value of what is given none. */
const char *code_zero(struct coder *coder, struct c_type type);

/* The first only names the record; the second gives it its fields too. */
struct record *code_name_record(struct coder *coder, const struct element *classifier);
struct record *code_record(struct coder *coder, const struct element *classifier);

/* Adds the way from the struct of `classifier` to that of a supertype within it, as "base.base".
 * Gives the last of those fields, or NULL if there is no way. */
const struct field *code_way_up(struct coder *coder, const struct element *classifier,
                                const struct element *general, struct buffer *way);

/* Each gives a term with no code if there is no such thing. */
struct term code_self(struct coder *coder, const struct element *context);
struct term code_member(struct coder *coder, struct term object, const char *name);
struct term code_field(struct coder *coder, struct term object, const struct field *field);

/* The term's code as a value of that type, or NULL if it cannot be one. */
const char *code_convert(struct coder *coder, struct term term, struct c_type type);

/* code-init.c */

/* Adds the record's init function to the definitions. */
void code_write_init(struct coder *coder, const struct record *record);

/* code-functions.c */

/* The block or lone state machine that `self` is within a behaviour or an operation; or NULL. */
const struct element *code_context(const struct element *element);

/* The function for an operation or a behaviour, or for an action that the user must supply. */
struct function *code_function(struct coder *coder, const struct element *element);
const char *code_signature(struct coder *coder, const struct function *function);

/* Statements that use the function's arguments and give zeros for its results. */
const char *code_stub(struct coder *coder, const struct function *function);

/* Leaves the function to the user, and says so. */
void code_leave(struct coder *coder, struct function *function, const struct element *element,
                const char *why);

/* Each translates `text`, or else calls a function of the user's that is named after `name`. */
const char *code_guard(struct setting *setting, const struct element *element, const char *text,
                       const char *name);
const char *code_effect(struct setting *setting, const struct element *element, const char *text,
                        const char *name);

/* Puts the function's arguments among the setting's names. */
void code_name_arguments(struct setting *setting, const struct function *function);

/* Lets `name` stand for the term in one of the setting's maps, unless it is taken. */
void code_name(struct setting *setting, struct map *names, const char *name, struct term term);

/* code-expression.c, code-statement.c: NULL, with the setting's `trouble`, for what they cannot
 * read. */

const char *code_expression(struct setting *setting, const char *text, struct c_type type);
const char *code_statements(struct setting *setting, const char *text);

/* code-flow.c, code-activity.c */

/* Whether the behaviour is an activity in which more is drawn than its parameters. */
bool code_has_flow(const struct element *behavior);

/* The lines of a function's body; NULL after an error. */
const char *code_activity(struct coder *coder, struct function *function);

/* code-recursion.c: once all functions are defined, warns of those that call themselves for ever.
 */
void code_check_recursion(struct coder *coder);

/* code-machine.c: adds the machine to the declarations and the definitions, once. */
void code_machine(struct coder *coder, const struct element *machine);

/* code-glue.c: the file through which Plant Simulation calls the rest. */
const char *code_glue(struct coder *coder);

#endif
