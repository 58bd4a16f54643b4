/* An OPC UA address space in memory. Any number may exist at once.
 *
 * Every NodeId that is mentioned has a node, so nodes point at each other and may be defined in any
 * order. Until it is defined a node is UA_UNDEFINED: that is how a dangling reference looks.
 *
 * All memory is in the space's arena. Functions copy the strings that they are given; a string that
 * is assigned to a member must live as long as the space. */
#ifndef UA_SPACE_H
#define UA_SPACE_H

#include "base/findings.h"
#include "base/map.h"
#include "base/pages.h"
#include "ua/node-id.h"
#include "ua/standard.h"

enum ua_class {
    UA_UNDEFINED,
    UA_OBJECT,
    UA_VARIABLE,
    UA_METHOD,
    UA_VIEW,
    UA_OBJECT_TYPE,
    UA_VARIABLE_TYPE,
    UA_DATA_TYPE,
    UA_REFERENCE_TYPE,
};

enum ua_rule {
    UA_NO_RULE,
    UA_MANDATORY,
    UA_OPTIONAL,
    UA_MANDATORY_PLACEHOLDER,
    UA_OPTIONAL_PLACEHOLDER,
    UA_EXPOSES_ITS_ARRAY,
    UA_OTHER_RULE, /* one that a companion specification defines */
};

/* ValueRanks; a larger one is the number of dimensions. */
enum { UA_SCALAR_OR_ARRAY = -3, UA_ANY_RANK = -2, UA_SCALAR = -1, UA_ANY_ARRAY = 0, UA_ARRAY = 1 };

/* Bits of an AccessLevel. */
enum { UA_READABLE = 1, UA_WRITABLE = 2 };

struct ua_node {
    struct ua_id id;     /* changed only by ua_set_id() */
    struct ua_name name; /* the BrowseName; its text is "" while the node is undefined */
    const char *display_name, *description; /* or NULL */
    struct ua_node *parent;                 /* the ParentNodeId, or NULL; see ua_parent() */

    /* Variables and VariableTypes. They start as readable scalars of BaseDataType. */
    struct ua_node *data_type;
    const char *dimensions; /* such as "2,3", or NULL */
    const struct ua_value *value;
    int32_t value_rank;
    uint32_t access_level, user_access_level;

    uint8_t node_class; /* an enum ua_class */
    uint8_t rule;       /* an enum ua_rule */
    bool is_abstract;
    bool has_subtypes : 1, walked : 1; /* private */
    struct ua_definition *definition;  /* of a DataType, or NULL: see data-type.h */
    struct ua_value *extra;            /* the rarer attributes: see ua_attribute() */

    struct place at;
    int64_t origin;                     /* the store element that it was made from, or 0 */
    const struct ua_document *document; /* what it was read from; NULL if it was made */
    const struct ua_declaration *fills; /* set by ua_instantiate() */

    /* Kept up to date by ua_refer(), as is `rule`: the first reference of each kind counts. A
     * HasSubtype that closes a cycle does not, so following `supertype` always ends. */
    struct ua_node *type, *supertype;

    /* Private. */
    /* A supertype, on the way to which none is standard or read from another document. */
    struct ua_node *shortcut;
    struct ua_reference *last_forward, *last_inverse;
};

struct ua_reference {
    struct ua_node *source, *type, *target;
    struct ua_reference *next_forward, *next_inverse; /* private: rings */
    int line;                  /* where a file states it: on the source if it does there */
    bool at_source, at_target; /* the ends on which a NodeSet states it */
};

// NOLINTBEGIN(bugprone-macro-parentheses): a declared name cannot stand in brackets
#define UA_EACH_IN_RING(item, last, next)                                                          \
    for (struct ua_reference *item = (last) ? (last)->next : NULL; item;                           \
         item = item == (last) ? NULL : item->next)
// NOLINTEND(bugprone-macro-parentheses)

/* The references from and to a node, oldest first, whichever end stated them. */
#define UA_EACH_FORWARD(item, node) UA_EACH_IN_RING(item, (node)->last_forward, next_forward)
#define UA_EACH_INVERSE(item, node) UA_EACH_IN_RING(item, (node)->last_inverse, next_inverse)

/* The same step by step: the reference after `previous`, or the first for NULL; NULL at the end. */
static inline const struct ua_reference *ua_next_forward(const struct ua_node *node,
                                                         const struct ua_reference *previous)
{
    if (previous == node->last_forward)
        return NULL;
    return (previous ? previous : node->last_forward)->next_forward;
}

struct ua_nodes {
    VECTOR(struct ua_node *);
};

/* The node at `index`, for a loop over very many. It has the processor fetch one further on, with
 * the names and references that were made right after it, which else the loop would wait for. */
static inline struct ua_node *ua_nodes_step(const struct ua_nodes *nodes, size_t index)
{
    enum { AHEAD = 8 };
    if (index + AHEAD < nodes->count)
        pages_prefetch(nodes->items[index + AHEAD], 2 * sizeof(struct ua_node));
    return nodes->items[index];
}

/* A model, or the demand for one. All but `uri` may be NULL. */
struct ua_model {
    const char *uri, *version, *date, *model_version, *schema_uri;
    struct ua_models {
        VECTOR(struct ua_model *);
    } required;
    struct ua_value *extra; /* other attributes and elements */
    struct place at;
    bool implied; /* the file uses the namespace, and has no entry for it */
};

struct ua_namespace {
    const char *uri;
    uint32_t index;
    struct ua_model *model; /* NULL unless the model is loaded, or was added by ua_add_model() */
    uint32_t undeclared;    /* the index that a file used without declaring it, or 0 */
};

struct ua_alias {
    const char *name;
    struct ua_node *node;
};

/* A NodeSet that was read into the space, or a built-in model. */
struct ua_document {
    const char *name;
    int64_t origin; /* its element in the store, or 0 */
    bool built_in;
    size_t first_node, node_count; /* among the space's: see ua_document_nodes() */
    struct ua_models models;       /* those whose nodes it defines */
    struct ua_models listed;       /* its Models table as it stands */
    struct {
        VECTOR(uint32_t);
    } namespaces;            /* the space's index for each of the file's, 0 included */
    struct map file_indexes; /* private: the other way round */
    struct {
        VECTOR(struct ua_alias);
    } aliases;
    struct strings comments; /* those before the first node */
    struct ua_value *extra;  /* LastModified, ServerUris, Extensions */
    struct findings faults;  /* what only its reader could see, such as an undeclared alias */
};

struct ua_space {
    struct arena arena;
    struct ua_nodes nodes; /* the defined ones, in the order of their definition */
    struct {
        VECTOR(struct ua_namespace *);
    } namespaces;
    struct {
        VECTOR(struct ua_document *);
    } documents; /* in the order in which they were read */

    /* Private. */
    struct map namespace_by_uri, suffixes, members, declarations, in_force, files;
    const char *last_file;
    struct buffer scratch;
    struct ua_node **slots;
    uint32_t *hashes;
    struct ua_node *common[128]; /* the standard nodes with the lowest numbers */
    size_t slot_count, slots_used;
};

/* A space with namespace 0 and no node: see ua_load_built_in() and nodeset/library.h. */
NEVER_NULL struct ua_space *ua_space_new(void);
void ua_space_free(struct ua_space *space);

/* The index of a namespace, which is added if it is new. */
uint32_t ua_namespace(struct ua_space *space, const char *uri);
struct ua_namespace *ua_find_namespace(const struct ua_space *space, const char *uri);
const char *ua_uri(const struct ua_space *space, uint32_t ns);

/* The loaded model with this URI, or NULL. */
struct ua_model *ua_find_model(const struct ua_space *space, const char *uri);

/* Declares a model whose nodes the caller will make, and gives its namespace. The writer works out
 * what it requires. `date` is an xs:dateTime. */
uint32_t ua_add_model(struct ua_space *space, const char *uri, const char *version,
                      const char *date);
NEVER_NULL struct ua_document *ua_add_document(struct ua_space *space, const char *name);

/* Appends to a document's namespace table; the index that it has there, 0 if it is not listed. */
void ua_list_namespace(struct ua_space *space, struct ua_document *document, uint32_t ns);
uint32_t ua_file_index(const struct ua_document *document, uint32_t ns);

/* The nodes that a document defines, in its order. They are good until a node is added. */
struct ua_nodes ua_document_nodes(const struct ua_space *space, const struct ua_document *document);

/* Order by version, number by number; the second then by date. What one side lacks is equal. */
int ua_compare_versions(const struct ua_model *a, const struct ua_model *b);
int ua_compare_models(const struct ua_model *a, const struct ua_model *b);

/* The defined node with this id, or NULL. */
struct ua_node *ua_find(const struct ua_space *space, struct ua_id id);

/* The node with this id, defined or not. */
NEVER_NULL struct ua_node *ua_mention(struct ua_space *space, struct ua_id id);
NEVER_NULL struct ua_node *ua_standard(struct ua_space *space, enum ua_standard number);

/* Defines a node. If the id is taken, the new node is a duplicate that ua_find() never gives. */
NEVER_NULL struct ua_node *ua_add(struct ua_space *space, enum ua_class node_class, struct ua_id id,
                                  struct ua_name name);

/* The same for a node that is still undefined. */
NEVER_NULL struct ua_node *ua_add_mentioned(struct ua_space *space, enum ua_class node_class,
                                            struct ua_node *node, struct ua_name name);

/* The same place, with a copy of its file's name that lasts as long as the space. */
struct place ua_keep_place(struct ua_space *space, struct place at);

/* Gives a node an id that no other has. References and values follow. */
void ua_set_id(struct ua_space *space, struct ua_node *node, struct ua_id id);

/* Adds a reference unless it is there. It will be written on the ends that were not read from a
 * document; a type definition and a modelling rule only on the source. */
NEVER_NULL struct ua_reference *ua_refer(struct ua_space *space, struct ua_node *source,
                                         struct ua_node *type, struct ua_node *target);

/* The same for readers, which set `at_source` and `at_target` themselves. */
NEVER_NULL struct ua_reference *ua_link(struct ua_space *space, struct ua_node *source,
                                        struct ua_node *type, struct ua_node *target);

/* For readers, at the end: makes ua_is_a() quick however long the document's lines of types are. */
void ua_shorten_lines(struct ua_space *space, const struct ua_document *document);

/* The reference of exactly this type, or NULL. */
struct ua_reference *ua_find_reference(const struct ua_node *source, const struct ua_node *type,
                                       const struct ua_node *target);

/* The node's number if it is in the base namespace. Accepts NULL. */
static inline enum ua_standard ua_number(const struct ua_node *node)
{
    bool standard = node && node->id.ns == 0 && node->id.kind == UA_ID_NUMERIC;
    return standard ? (enum ua_standard)node->id.number : UA_NOT_STANDARD;
}

static inline bool ua_is_type(const struct ua_node *node)
{
    return node->node_class >= UA_OBJECT_TYPE;
}

static inline bool ua_is_mandatory(enum ua_rule rule)
{
    return rule == UA_MANDATORY || rule == UA_MANDATORY_PLACEHOLDER;
}

static inline bool ua_is_placeholder(enum ua_rule rule)
{
    return rule == UA_MANDATORY_PLACEHOLDER || rule == UA_OPTIONAL_PLACEHOLDER;
}

/* As the standard spells them: "ObjectType", "MandatoryPlaceholder". */
const char *ua_class_name(enum ua_class node_class);
const char *ua_rule_name(enum ua_rule rule);

/* The node of a standard modelling rule; UA_NOT_STANDARD for the others. */
enum ua_standard ua_rule_number(enum ua_rule rule);

#endif
