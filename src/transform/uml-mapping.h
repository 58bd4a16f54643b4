/* What the steps of uml_to_ua() share.
 *
 * The model is first read into classifiers and members, where names, overrides and cycles are
 * settled. Then each member becomes nodes by one route, object_add(), whether its owner is a type,
 * a declaration within a type or an instance. */
#ifndef TRANSFORM_UML_MAPPING_H
#define TRANSFORM_UML_MAPPING_H

#include "base/id-map.h"
#include "model/name.h"
#include "model/uml.h"
#include "profile/instances.h"
#include "transform/uml-to-ua.h"
#include "ua/browse.h"
#include "ua/build.h"
#include "ua/instance.h"

/* A namespace, which several packages may share. */
struct home {
    const char *uri;         /* NULL for a model that has neither URI nor name */
    struct element *package; /* the first that has it */
    uint32_t ns;             /* 0 until something is put there */
    bool is_model;           /* whether a package at the top has it */
    struct map names, instance_names, reference_types;
};

/* A classifier's supertype is of its own sort. */
enum sort {
    SORT_PLAIN,
    SORT_INTERFACE,
    SORT_MACHINE,
    SORT_EXTENSION,   /* applied --as-type */
    SORT_STEREOTYPED, /* it has no type of its own */
    SORT_STRUCTURE,
    SORT_SIMPLE,
    SORT_ENUMERATION,
};

enum visit { UNVISITED, VISITING, VISITED };

struct classifiers {
    VECTOR(struct classifier *);
};

struct members {
    VECTOR(struct member *);
};

struct objects {
    VECTOR(struct object *);
};

struct connector {
    struct element *element;
    struct elements *paths; /* what each end leads to */
    size_t end_count;
};

struct classifier {
    struct element *element; /* a Classifier, or a composite State */
    struct home *home;
    const char *plain_name, *name; /* the second is distinct in its namespace */
    struct elements ends;          /* of associations, which count as its properties */
    struct elements realized, transitions;
    bool is_wanted; /* for itself, and not only if something needs it */
    bool is_used;   /* as a part or a submachine */
    bool is_root;   /* it is instantiated under Objects */

    /* Set by classifier_need(). */
    enum sort sort;
    enum visit resolving, ordering;
    const struct stereotype *stereotype;
    struct ua_node *type;           /* its own, or if it is stereotyped that of its objects */
    struct classifier *super, *top; /* the nearest supertype and the farthest */
    struct classifiers mixins;      /* other parents and interfaces, whose members it takes */
    const char *unit;
    const struct ua_value *unit_value; /* made when first needed */

    struct members members; /* its own, and those from mixins */
    struct map by_name, by_element, suffixes;
    struct map names_below; /* those of all subtypes, which spares most searches up a long line */
    struct members *all;    /* see members_all() */
    const struct classifier *giver; /* the nearest supertype that has members */
    struct {
        VECTOR(struct connector);
    } connectors;                         /* its own */
    size_t size, depth;                   /* of its mandatory descendants, roughly */
    uint32_t last_state, last_transition; /* the last numbers given */
    bool has_initial;
    bool has_connectors, has_references; /* its own or inherited */
    const struct classifier *context;    /* of a machine: the first that has it as a part */

    struct object *declared; /* its type, as the owner of its members */
    struct objects objects;  /* its instances */
};

enum member_kind { MEMBER_VARIABLE, MEMBER_OBJECT, MEMBER_METHOD, MEMBER_STATE, MEMBER_REFERENCE };

struct member {
    /* A property or operation; a vertex; or for a component, a state or an owned state machine. */
    struct element *element;
    struct classifier *owner;
    enum member_kind kind;
    struct ua_name name;      /* a placeholder's has no brackets here */
    int64_t name_key;         /* stands for the name's text */
    const char *display_name; /* or NULL */
    struct multiplicity bounds;
    enum ua_rule rule;
    struct classifier *classifier; /* of its type; NULL for a primitive or none */
    struct ua_node *type;          /* the ObjectType or DataType; NULL for a method */
    const struct ua_value *value;  /* its default */
    struct member *overrides;
    const struct member *defaulted; /* the nearest that it overrides and that has a default */
    /* What types declare in place of `type`, to make room for a redefinition; else NULL. */
    struct ua_node *wider_type;
    bool has_any_rank; /* for the same reason */
    bool is_writable, is_vertex;
    struct ua_node *node; /* its declaration, if the owner has a type */
};

enum extent {
    EXTENT_DECLARED,  /* within a type */
    EXTENT_MANDATORY, /* an instance, with what it must have */
    EXTENT_ALL,       /* an instance, with something for each part path */
};

/* A node that stands for a classifier or a member. */
struct object {
    struct ua_node *node;
    struct object *owner;                /* NULL at the top */
    const struct member *member;         /* NULL at the top */
    struct classifier *classifier;       /* whose members it has, or NULL */
    const struct stereotype *stereotype; /* or NULL */
    struct element *instance;            /* the specification that it stands for, or NULL */
    const struct part_path *way; /* at the top: to the part that was given as the root, or NULL */
    enum extent extent;
    int depth;
    struct map children; /* struct objects, by the member's name_key */
    struct map *names;   /* of the children that fill placeholders, or NULL */
};

struct mapping {
    struct uml_to_ua *request;
    struct arena *arena;
    struct arena link_scratch; /* for one connector at a time */
    struct ua_space *space;
    struct ua_instantiator maker;
    struct instances involvement;
    bool has_stereotypes;
    bool expands_declarations; /* so that they repeat the mandatory members of their types */

    /* From the survey. */
    struct classifiers surveyed; /* sorted by name */
    struct elements instances;   /* sorted by name */
    struct elements passed_over;
    struct id_map classifiers, homes, comments, has_path_default, units;
    struct map homes_by_uri;

    struct map device_names; /* the BrowseNames under DeviceSet */

    struct classifiers needed;  /* each after its parents */
    struct classifiers ordered; /* each also after the types of its mandatory members */
    struct id_map data_types;   /* of primitives and stand-ins */
    struct map specified;       /* the object of each instance specification */
    struct map concrete_types;  /* what stands in for abstract ones, by their address */
    struct objects objects;     /* the instances that have a classifier */
    struct map unmapped, warned;
    struct strings unmapped_words;
    size_t node_limit;
    const struct home *unfit; /* one that cannot be a namespace, if any was asked for */
};

static inline bool classifier_is_data(const struct classifier *classifier)
{
    return classifier->sort >= SORT_STRUCTURE;
}

static inline bool member_is_array(const struct member *member)
{
    return member->kind == MEMBER_VARIABLE && member->bounds.upper > 1;
}

/* uml-to-ua.c */

/* Warns once for each element and rule. */
void mapping_warn(struct mapping *mapping, const struct element *element, const char *rule,
                  const char *format, ...) PRINTF_LIKE(4, 5);

/* Counts something that has no mapping, for the note at the end. */
void mapping_omit(struct mapping *mapping, const char *word);

/* Gives the node the element's place and comments. */
void mapping_trace(struct mapping *mapping, struct ua_node *node, const struct element *element);

/* The namespace of a home, which is declared when first asked for. */
uint32_t mapping_namespace(struct mapping *mapping, struct home *home);

/* uml-survey.c */

void survey_model(struct mapping *mapping);
struct home *survey_home(const struct mapping *mapping, const struct element *element);
const char *survey_comments(const struct mapping *mapping, const struct element *element);

/* NULL for what is no classifier of the model, such as a primitive. */
struct classifier *survey_classifier(const struct mapping *mapping, const struct element *element);

/* For VECTOR_SORT on elements: by name, then by the owners' names. */
int survey_compare(const void *a, const void *b);

/* For messages: what is known of an element that is in no loaded model. */
const char *survey_missing(struct arena *arena, const struct element *element);

/* The element's name without white space around it, else `otherwise`. */
const char *survey_name(struct arena *arena, const struct element *element, const char *otherwise);

/* uml-selection.c */

/* Marks the classifiers that are wanted, and lists the instances and what is passed over. */
void selection_make(struct mapping *mapping);

/* Whether a classifier is of a kind that gives a type. */
bool selection_is_type(const struct element *element);

/* uml-types.c */

/* Makes the types of the classifier and its parents, and lists them as needed. Accepts NULL. */
struct classifier *classifier_need(struct mapping *mapping, const struct element *element);

/* The DataType for what is typed by `type`; `typed` is blamed if there is none. */
struct ua_node *data_type_of(struct mapping *mapping, const struct element *typed,
                             const struct element *type);

/* The ObjectType for an object with this classifier and stereotype; either may be NULL. */
struct ua_node *object_type_of(struct mapping *mapping, const struct classifier *classifier,
                               const struct stereotype *stereotype);

/* Gives a DataType its fields or values. */
void data_type_define(struct mapping *mapping, struct classifier *classifier);

/* uml-members.c */

void members_collect(struct mapping *mapping, struct classifier *classifier);

/* uml-overrides.c */

/* The member of a parent that an element with this name redefines or hides, or NULL. */
struct member *member_inherited(const struct classifier *classifier, const struct element *element,
                                const char *name);

/* Gives a member to its owner: in place of `inherited` if it can be, else under a free name. */
void member_add(struct mapping *mapping, struct member wanted, struct member *inherited);

/* Makes the members of a parent other than the supertype the classifier's own. */
void members_mix_in(struct mapping *mapping, struct classifier *classifier,
                    struct classifier *mixin);

enum ua_rule member_rule(bool required, bool is_placeholder);

/* The member in force, own or inherited, with this name or for this element; or NULL. */
struct member *member_named(const struct classifier *classifier, const char *name);
struct member *member_for(const struct classifier *classifier, const struct element *element);

/* The members in force, inherited ones first. */
const struct members *members_all(struct mapping *mapping, struct classifier *classifier);

/* A name that no member of the classifier has, and none will get. */
const char *member_free_name(struct mapping *mapping, struct classifier *classifier,
                             const char *name);

/* uml-cycles.c */

/* Makes optional what closes a cycle of mandatory members, and fills `ordered` and the sizes. */
void cycles_break(struct mapping *mapping);

/* uml-values.c */

/* What the values in `role` of `holder` come to for the variable; NULL, with a warning if there is
 * one that does not suit. With no role, `holder` is an instance of a data type. */
const struct ua_value *value_of(struct mapping *mapping, const struct element *holder,
                                const char *role, struct ua_node *data_type, int32_t value_rank);

/* The default of a variable or field: its own, an inherited one, or one made of its fields'. */
const struct ua_value *value_default(struct mapping *mapping, const struct member *member,
                                     struct ua_node *data_type);

/* What a text comes to, with a warning about `holder` if it does not suit. */
const struct ua_value *value_from_text(struct mapping *mapping, const struct element *holder,
                                       const char *text, struct ua_node *data_type,
                                       int32_t value_rank);

/* Gives a variable of BaseDataType that holds a Boolean a form that stacks take. */
void value_narrow_boolean(struct mapping *mapping, struct ua_node *node);

/* uml-features.c */

/* Each adds the node for a member to `parent`, with the name and the rule given. */
struct ua_node *variable_add(struct mapping *mapping, struct ua_node *parent,
                             const struct member *member, enum ua_rule rule);
struct ua_node *method_add(struct mapping *mapping, struct ua_node *parent,
                           const struct member *member, struct ua_name name, enum ua_rule rule);

/* Lists as needed the types of the parameters. */
void method_prepare(struct mapping *mapping, const struct element *operation);

/* Whether two operations would have the same arguments, names aside. */
bool method_signatures_match(struct mapping *mapping, const struct element *a,
                             const struct element *b);

/* uml-extent.c */

/* How many nodes the member should have in this object. */
int64_t extent_count(const struct object *object, const struct member *member);

/* Fails if `more` objects below `owner` would pass a limit. */
bool extent_has_room(const struct mapping *mapping, const struct object *owner, int64_t more,
                     struct error *error);

/* Fails if all below an instance would, after the `planned` nodes, to which it adds them. It only
 * counts, so a refusal is quick and takes no memory. */
bool extent_fits(struct mapping *mapping, struct object *top, size_t *planned, struct error *error);

/* uml-objects.c */

/* The instance specification or classifier of the outermost object. */
const struct element *object_top_element(const struct object *object);

/* The part path from the nearest top or instance specification. */
struct part_path object_path(struct arena *arena, const struct object *object);

/* Makes one node for a member, with nothing below it but a variable's or method's own. `name` is
 * for a part with several objects, else NULL. `instance` may be NULL. */
struct object *object_add(struct mapping *mapping, struct object *owner,
                          const struct member *member, const char *name, struct element *instance,
                          struct error *error);

/* Makes the object of a classifier under Objects. */
struct object *object_add_top(struct mapping *mapping, struct object wanted, const char *name,
                              struct error *error);

/* `name`, or one like it, for one more object of a member that may have several. */
const char *object_free_name(struct mapping *mapping, struct object *owner,
                             const struct member *member, const char *name);

/* Those that object_add() has made for the member. */
struct objects object_children(const struct object *owner, const struct member *member);

/* Adds what the object's extent calls for, at every depth, unless it is there. */
bool object_fill(struct mapping *mapping, struct object *object, struct error *error);

/* Fills a declaration, as far as the size of the model allows. */
bool object_expand(struct mapping *mapping, struct object *object, struct error *error);

/* uml-companion.c */

/* Where a companion type wants a member. */
struct spot {
    struct ua_node *parent;
    const struct ua_declaration *declaration; /* NULL for an extra child */
};

/* Makes the folders on the way. */
bool companion_spot(struct mapping *mapping, const struct object *object, struct spot *spot,
                    struct error *error);

/* Gives a stereotyped object its tags' values. */
bool companion_set_tags(struct mapping *mapping, const struct object *object, struct error *error);

/* Fills the mandatory method placeholders of a complete instance. */
bool companion_fill_methods(struct mapping *mapping, const struct object *object,
                            struct error *error);

/* Lets DeviceSet organize the object if it is an outermost DI component. */
void companion_list_device(struct mapping *mapping, const struct object *object);

/* uml-links.c */

/* Makes the references of associations and connectors for a type or a complete instance. */
bool links_add(struct mapping *mapping, struct object *object, struct error *error);

/* The ReferenceType of an association end. */
struct ua_node *link_type_of(struct mapping *mapping, const struct member *member);

/* uml-machines.c */

/* The vertices in the regions of a machine or a composite state, and on its border. */
struct elements machine_vertices(struct arena *arena, const struct element *machine);

/* The innermost machine or composite state that holds both ends, wherever the transition stands. */
const struct element *transition_machine(const struct element *transition);
bool state_is_composite(const struct element *element);

/* Numbers the states of a declared machine, and adds its transitions. */
void machine_wire(struct mapping *mapping, struct classifier *machine);

/* uml-guards.c */

/* The ContentFilter for a guard's text, or NULL unless it compares attributes with literals. */
const struct ua_value *guard_filter(struct mapping *mapping, const struct classifier *machine,
                                    const struct element *guard, const char *text);

/* uml-instances.c */

/* Lists as needed what the instance specifications need. */
void instances_prepare(struct mapping *mapping);

/* Makes everything under Objects. */
bool instances_add(struct mapping *mapping, struct error *error);

#endif
