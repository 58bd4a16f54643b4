/* What the parts of the interpreter share.
 *
 * Once ocl_fail() has been called, every evaluation gives invalid at once, so the error needs no
 * passing up. Functions that look for a feature give false, and no error, if there is none. */
#ifndef OCL_ENGINE_H
#define OCL_ENGINE_H

#include "ocl/ocl.h"
#include "profile/profile.h"

#include <locale.h>

/* A variable, or an implicit source. `self` is both. */
struct ocl_binding {
    const char *name;
    struct ocl_value value;
    struct ocl_binding *outer;
    bool is_implicit, is_read;
};

struct ocl_definition {
    const struct ocl_declaration *declaration;
    const struct ocl_type *context; /* NULL until it is needed */
    struct ocl_definition *earlier; /* of the same name */
};

/* Memory for a value that outlasts the evaluation that made it. */
struct ocl_keep {
    struct arena arena;
    struct ocl_keep *earlier;
};

struct ocl_vocabulary {
    struct map known;
    struct strings words;
};

struct ocl {
    struct arena arena; /* for all that is remembered */
    struct store *store;
    const struct strings *folders;
    const struct progress *progress;

    /* The evaluation under way. */
    const struct ocl_query *query;
    struct arena evaluation, *scratch;
    size_t held;                   /* bytes in the arenas that `scratch` stands in for */
    const struct ocl_node *caller; /* the last of the user's nodes to call a definition */
    struct error *error;
    int64_t steps, next_pause;
    int depth;
    bool has_failed, was_interrupted;

    struct ocl_source prelude;
    struct map operations;                      /* by name */
    struct map definitions;                     /* by name, the latest */
    struct map loaded;                          /* the texts of files */
    struct map aliases;                         /* that imports gave to a metamodel */
    struct map types;                           /* by the key of ocl_intern() */
    struct map sysml_types;                     /* by name */
    struct map types_by_element, applied_types; /* by the id of a classifier; of an application */
    struct map lineages, extents, plans, defining_types; /* by type */
    struct map constants; /* the values of nodes that do not depend on variables */
    struct ocl_keep *keeps;
    struct ocl_vocabulary features, calls;
    size_t stages_learnt, nodes_learnt;

    /* Each is made when it is first needed. */
    struct profiles *profiles;
    struct elements elements, path_values;
    struct ocl_types applied;
    struct map applications, tags_in_use, referrers;
    struct map instance_paths; /* by the id of what they lie within */
    bool has_census, has_referrers;
    locale_t locale;
};

/* eval.c */

struct ocl_value ocl_eval(struct ocl *ocl, const struct ocl_node *node, struct ocl_binding *scope);

/* Sets the error, unless one is set, and gives invalid. */
struct ocl_value ocl_fail(struct ocl *ocl, const struct ocl_node *node, const char *format, ...)
    PRINTF_LIKE(3, 4);

/* Counts work, and bytes about to be allocated, against the limits. False if evaluation must end.
 */
bool ocl_spend(struct ocl *ocl, const struct ocl_node *node, size_t steps, size_t bytes);

/* The same, before a value is searched with ocl_count(), or turned into text. */
bool ocl_spend_on_search(struct ocl *ocl, const struct ocl_node *node, struct ocl_value collection);
bool ocl_spend_on_text(struct ocl *ocl, const struct ocl_node *node, struct ocl_value value);

/* Invalid, with a reason. */
struct ocl_value ocl_undefined(struct ocl *ocl, const char *format, ...) PRINTF_LIKE(2, 3);

/* "an Integer", "the Class Cell::Arm" */
const char *ocl_describe(struct ocl *ocl, struct ocl_value value);

/* `and` when `decisive` is false, else `or`. */
struct ocl_value ocl_junction(struct ocl_value a, struct ocl_value b, bool decisive);

/* Fails unless the value is a Boolean, null or invalid. */
struct ocl_value ocl_condition(struct ocl *ocl, const struct ocl_node *node,
                               struct ocl_value value);

/* The value itself if it is a collection or invalid, else a set of it. */
struct ocl_value ocl_as_collection(struct ocl *ocl, struct ocl_value value);

/* access.c: names, properties and calls */

struct ocl_value ocl_eval_name(struct ocl *ocl, const struct ocl_node *node,
                               struct ocl_binding *scope);
struct ocl_value ocl_eval_access(struct ocl *ocl, const struct ocl_node *node,
                                 struct ocl_binding *scope);
struct ocl_binding *ocl_find_variable(struct ocl_binding *scope, const char *name);

/* The collection to the left of an arrow, or invalid. */
struct ocl_value ocl_arrow_source(struct ocl *ocl, const struct ocl_node *node,
                                  struct ocl_binding *scope);

/* Reads the property `node->name`. */
bool ocl_navigate(struct ocl *ocl, const struct ocl_node *node, struct ocl_value source,
                  struct ocl_value *result);

/* iterators.c */

struct ocl_value ocl_eval_loop(struct ocl *ocl, const struct ocl_node *node,
                               struct ocl_binding *scope);

/* definitions.c */

void ocl_define(struct ocl *ocl, const struct ocl_declaration *declaration);

/* Evaluates what `def` or the model defines under `node->name`. `arguments` is NULL for an
 * attribute. A null `source` stands for the type of a static one. */
bool ocl_apply_definition(struct ocl *ocl, const struct ocl_node *node, struct ocl_value source,
                          const struct ocl_values *arguments, struct ocl_value *result);

/* The library */

struct ocl_call {
    struct ocl *ocl;
    const struct ocl_node *node;
    struct ocl_value self;
    const struct ocl_value *arguments;
    int variant;
};

/* A signature has a letter for self and for each argument: Integer, Number, String,
 * Collection, Element, Type, Object (an application or instance); A for any but invalid, and ? for
 * any at all. The first row that fits is taken. Tables end with {0}. */
struct ocl_operation {
    const char *name, *signature;
    struct ocl_value (*run)(const struct ocl_call *call);
    int variant;
};

extern const struct ocl_operation ocl_collection_operations[], ocl_scalar_operations[],
    ocl_object_operations[];

void ocl_library_open(struct ocl *ocl);
bool ocl_library_call(struct ocl *ocl, const struct ocl_node *node, struct ocl_value source,
                      const struct ocl_values *arguments, struct ocl_value *result);

/* pattern.c: String::matches() */
struct ocl_value ocl_matches(const struct ocl_call *call);

/* library-scalar.c: Unicode's rules whatever the user's locale; ASCII's on a system that lacks
 * them. */
locale_t ocl_locale(struct ocl *ocl);

/* types.c */

#define OCL_BUILT_IN_TYPES                                                                         \
    "Boolean Integer Real String UnlimitedNatural OclAny OclVoid OclInvalid OclType OclElement"

NEVER_NULL const struct ocl_type *ocl_built_in(struct ocl *ocl, const char *name);
NEVER_NULL const struct ocl_type *ocl_metaclass_of(struct ocl *ocl, const struct element *element);

/* `literals` may be none where they are not known. `item` is NULL for a collection of anything. */
NEVER_NULL const struct ocl_type *ocl_enumeration(struct ocl *ocl, const char *name,
                                                  struct strings literals);
NEVER_NULL const struct ocl_type *ocl_collection_type(struct ocl *ocl, enum ocl_shape shape,
                                                      const struct ocl_type *item);

/* The one type that is like `model`, which is told from others by `key`. */
NEVER_NULL struct ocl_type *ocl_intern(struct ocl *ocl, const char *key, struct ocl_type model);

/* The type that a value is or defines, or NULL. */
const struct ocl_type *ocl_as_type(struct ocl *ocl, struct ocl_value value);

/* A stereotype or classifier, then all that it specializes. It may be in the scratch arena. */
const struct ocl_types *ocl_lineage(struct ocl *ocl, const struct ocl_type *type);
bool ocl_conforms(struct ocl *ocl, const struct ocl_type *type, const struct ocl_type *general);
bool ocl_is_kind_of(struct ocl *ocl, struct ocl_value value, const struct ocl_type *type);

/* The same, but an element also passes for the stereotypes that are applied to it. */
bool ocl_passes_for(struct ocl *ocl, struct ocl_value value, const struct ocl_type *type);

/* names.c */

/* What a name or type expression means when it is no variable or feature: a type, a literal or an
 * element. Null if nothing. */
struct ocl_value ocl_resolve(struct ocl *ocl, const struct ocl_node *node);

/* The type before the last `::` of a name, or NULL; and the literals of a type. */
const struct ocl_type *ocl_qualifier(struct ocl *ocl, const char *name);
struct strings ocl_literals(struct ocl *ocl, const struct ocl_type *type);

/* census.c */

/* Every element of the UML documents that has a metaclass. */
const struct elements *ocl_elements(struct ocl *ocl);

/* The stereotypes that are applied, and the applications of just one; never NULL. */
const struct ocl_types *ocl_applied_types(struct ocl *ocl);
const struct elements *ocl_applications(struct ocl *ocl, const struct ocl_type *type);

/* The names of the tags that those applications set. */
const struct map *ocl_tags_in_use(struct ocl *ocl, const struct ocl_type *type);

/* The elements that refer to one; never NULL. */
const struct elements *ocl_referrers(struct ocl *ocl, const struct element *element);

/* Null for a type that has no end of them. */
struct ocl_value ocl_all_instances(struct ocl *ocl, const struct ocl_type *type);

/* The instances of a classifier: see ocl_subjects(). */
void ocl_add_instances(struct ocl *ocl, struct arena *arena, const struct ocl_type *type,
                       bool with_defaults, struct ocl_values *instances);

/* metafeatures.c */

/* Whether the element is UML, rather than a note of ours or something that a tool added. */
bool ocl_is_modelled(const struct element *element);

bool ocl_metafeature(struct ocl *ocl, const struct ocl_node *node, struct element *element,
                     struct ocl_value *result);

/* The value that a text is for a primitive or an enumeration with this name. A text that does not
 * suit the type stays a string. */
struct ocl_value ocl_from_text(const char *type, const char *text);

/* stereotypes.c */

#define OCL_BASE_PREFIX "base_"
#define OCL_EXTENSION_PREFIX "extension_"

/* NULL, with the evaluation failed, if they cannot be loaded. */
struct profiles *ocl_profiles(struct ocl *ocl);

const struct ocl_type *ocl_stereotype_named(struct ocl *ocl, const char *name);
NEVER_NULL const struct ocl_type *ocl_stereotype_type(struct ocl *ocl,
                                                      const struct stereotype *stereotype);
const struct ocl_type *ocl_stereotype_defined_by(struct ocl *ocl, struct element *element);
NEVER_NULL const struct ocl_type *ocl_applied_type(struct ocl *ocl,
                                                   const struct element *application);
struct ocl_types ocl_stereotype_generals(struct ocl *ocl, const struct ocl_type *type);

/* Whether the name is `base_X` for a metaclass that the stereotype can be applied to. */
bool ocl_is_base(struct ocl *ocl, const struct ocl_type *type, const char *name);

struct ocl_value ocl_object(struct arena *arena, enum ocl_kind kind, struct ocl_object object);
struct ocl_value ocl_application(struct ocl *ocl, struct arena *arena, struct element *application);

/* The element's application of the stereotype or of one that specializes it; else null. */
struct ocl_value ocl_extension(struct ocl *ocl, const struct element *element,
                               const struct ocl_type *type);

/* The companion stereotype in force at a path, as an application; else null. */
struct ocl_value ocl_companion(struct ocl *ocl, const struct part_path *path);

/* tags.c and attributes.c */

bool ocl_tag(struct ocl *ocl, const struct ocl_node *node, const struct ocl_object *application,
             struct ocl_value *result);

/* Reads a property of an instance specification, or the value in force at a block or part path. */
bool ocl_attribute(struct ocl *ocl, const struct ocl_node *node, const struct part_path *path,
                   struct ocl_value *result);

/* A classifier's own or inherited property, or NULL. */
struct element *ocl_property_named(struct ocl *ocl, struct element *classifier, const char *name);

/* What a property is worth when it holds these values, or for none its default. */
struct ocl_value ocl_property_value(struct ocl *ocl, const struct element *property,
                                    const struct ocl_values *values);
struct ocl_value ocl_typed_text(const struct element *type, const char *text);

/* spelling.c */

/* Adds the names that an expression introduces to those that are known. */
void ocl_learn(struct ocl *ocl, const struct ocl_node *node);
void ocl_learn_word(struct ocl *ocl, struct ocl_vocabulary *vocabulary, const char *word);

/* For walks that do not evaluate: the scope after an operand of `node`, which may be a variable. */
struct ocl_binding *ocl_declare(struct ocl *ocl, const struct ocl_node *node,
                                const struct ocl_node *operand, struct ocl_binding *scope);

/* Fails because `source`, which may be NULL, has nothing called `node->name`. */
struct ocl_value ocl_fail_unknown(struct ocl *ocl, const struct ocl_node *node,
                                  const struct ocl_value *source);

/* Starts and ends work that may call ocl_fail(); the second tells whether it did not. */
void ocl_begin(struct ocl *ocl, const struct ocl_query *query, struct error *error);
bool ocl_end(const struct ocl *ocl);

#endif
