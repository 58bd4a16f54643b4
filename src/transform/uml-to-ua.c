/* The order of the steps, and the small things that they share. */
#include "transform/uml-mapping.h"

#include "base/pages.h"
#include "model/document.h"
#include "model/stereotype.h"

/* Declarations repeat the mandatory members of their types while that adds no more nodes than this;
 * unchecked, it is exponential. */
enum { REPETITION_LIMIT = 100000 };

void mapping_warn(struct mapping *mapping, const struct element *element, const char *rule,
                  const char *format, ...)
{
    int64_t key = (int64_t)hash_bytes(rule, strlen(rule), (uint64_t)element->id);
    if (!map_add_id(mapping->arena, &mapping->warned, key))
        return;
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vprintf(mapping->arena, format, arguments);
    va_end(arguments);
    findings_about(mapping->request->findings, SEVERITY_WARNING, element, rule, "%s", message);
}

void mapping_omit(struct mapping *mapping, const char *word)
{
    if (!(*map_counter(mapping->arena, &mapping->unmapped, word))++)
        VECTOR_PUSH(mapping->arena, &mapping->unmapped_words, word);
}

void mapping_trace(struct mapping *mapping, struct ua_node *node, const struct element *element)
{
    const char *comments = survey_comments(mapping, element);
    if (comments)
        node->description = comments;
    node->origin = element->id;
    node->at = ua_keep_place(mapping->space, element->at);
}

uint32_t mapping_namespace(struct mapping *mapping, struct home *home)
{
    if (home->ns)
        return home->ns;
    const struct transform_options *options = &mapping->request->options;
    struct namespaces *own = &mapping->request->namespaces;
    const struct ua_namespace *known = ua_find_namespace(mapping->space, str_or(home->uri, ""));
    bool is_ours = false;
    for (size_t i = 0; known && i < own->count; i++)
        is_ours |= own->items[i] == known->index;
    if (is_ours)
        return home->ns = known->index;
    /* The work goes on, in a namespace that will never be written. */
    bool is_unfit = !home->uri || (known && (known->model || !known->index));
    if (is_unfit)
        mapping->unfit = home;
    home->ns = ua_add_model(mapping->space, is_unfit ? "?" : home->uri,
                            str_or(options->model_version, DEFAULT_MODEL_VERSION),
                            str_or(options->date, DEFAULT_MODEL_DATE));
    VECTOR_PUSH(&mapping->space->arena, own, home->ns);
    return home->ns;
}

static bool check_namespaces(const struct mapping *mapping, struct error *error)
{
    const struct home *home = mapping->unfit;
    if (!home)
        return true;
    if (home->uri)
        error_set(error, home->package->at,
                  "%s has the namespace %s, which is that of a required model",
                  name_phrase(&error->arena, home->package), home->uri);
    else
        error_set(error, home->package->at,
                  "the model has neither a URI nor a name to give its namespace");
    return fail_hint(error, "give it one of its own with `set %s uri=URI`",
                     name_shortest(&error->arena, home->package));
}

/* A model's namespace comes before those of packages. */
static int compare_homes(const void *a, const void *b)
{
    const struct home *x = *(struct home *const *)a, *y = *(struct home *const *)b;
    return x->is_model != y->is_model ? y->is_model - x->is_model
                                      : strcmp(str_or(x->uri, ""), str_or(y->uri, ""));
}

/* Their order should not change whenever a type is added. */
static void open_namespaces(struct mapping *mapping)
{
    struct {
        VECTOR(struct home *);
    } homes = {0};
    struct map seen = {0};
    VECTOR_EACH(classifier, &mapping->surveyed)
        if ((*classifier)->is_wanted &&
            map_add_id(mapping->arena, &seen, (intptr_t)(*classifier)->home))
            VECTOR_PUSH(mapping->arena, &homes, (*classifier)->home);
    VECTOR_SORT(&homes, compare_homes);
    VECTOR_EACH(home, &homes)
        mapping_namespace(mapping, *home);
}

/* Classifiers are taken by name, so each lies far from the last. This fetches the elements of one a
 * little further on, which were mostly made or loaded together. */
static struct classifier *step_to(const struct classifiers *classifiers, size_t index)
{
    enum { AHEAD = 2, ELEMENTS = 12 };
    if (index + AHEAD < classifiers->count)
        pages_prefetch(classifiers->items[index + AHEAD]->element,
                       ELEMENTS * sizeof(struct element));
    return classifiers->items[index];
}

static bool read_model(struct mapping *mapping, struct error *error)
{
    survey_model(mapping);
    selection_make(mapping);
    open_namespaces(mapping);
    for (size_t i = 0; i < mapping->surveyed.count; i++) {
        const struct classifier *classifier = step_to(&mapping->surveyed, i);
        if (classifier->is_wanted)
            classifier_need(mapping, classifier->element);
    }
    instances_prepare(mapping);
    for (size_t i = 0; i < mapping->needed.count; i++) {
        if (!progress_step(mapping->request->progress, "mapping", i, mapping->needed.count, error))
            return false;
        members_collect(mapping, step_to(&mapping->needed, i));
    }
    cycles_break(mapping);
    return true;
}

static bool has_object_type(const struct classifier *classifier)
{
    return classifier->sort < SORT_STEREOTYPED;
}

static bool declare(struct mapping *mapping, struct classifier *classifier, struct error *error)
{
    struct object *type = classifier->declared = ARENA_NEW(mapping->arena, struct object);
    *type = (struct object){classifier->type, .classifier = classifier,
                            .stereotype = classifier->stereotype};
    VECTOR_EACH(item, &classifier->members) {
        struct member *member = *item;
        if (member->kind == MEMBER_VARIABLE)
            member->value = value_default(mapping, member, member->type);
        if (member->kind == MEMBER_REFERENCE || !has_object_type(classifier))
            continue;
        const struct object *declaration = object_add(mapping, type, member, NULL, NULL, error);
        if (!declaration)
            return false;
        member->node = declaration->node;
    }
    mapping->maker.ns = classifier->type->id.ns;
    mapping->maker.as_declarations = true;
    return classifier->sort != SORT_EXTENSION || companion_set_tags(mapping, type, error);
}

static bool can_expand(const struct mapping *mapping)
{
    size_t repeated = 0;
    VECTOR_EACH(classifier, &mapping->needed) {
        VECTOR_EACH(member, &(*classifier)->members) {
            const struct classifier *held = (*member)->classifier;
            if (!held || (*member)->kind != MEMBER_OBJECT || !(*member)->node ||
                ua_is_placeholder((*member)->rule))
                continue;
            repeated += held->size;
            if (repeated > REPETITION_LIMIT || held->depth > UA_DEPTH_LIMIT / 2)
                return false;
        }
    }
    return true;
}

static bool finish_type(struct mapping *mapping, struct classifier *classifier, struct error *error)
{
    VECTOR_EACH(member, &classifier->members)
        if ((*member)->kind == MEMBER_OBJECT &&
            !object_expand(mapping, object_children(classifier->declared, *member).items[0], error))
            return false;
    return links_add(mapping, classifier->declared, error);
}

static bool add_types(struct mapping *mapping, struct error *error)
{
    const struct classifiers *all = &mapping->needed;
    VECTOR_EACH(classifier, all)
        if (classifier_is_data(*classifier))
            data_type_define(mapping, *classifier);
    for (size_t i = 0; i < all->count; i++)
        if (!progress_step(mapping->request->progress, "declaring", i, all->count, error) ||
            (!classifier_is_data(all->items[i]) && !declare(mapping, step_to(all, i), error)))
            return false;
    VECTOR_EACH(classifier, all)
        if ((*classifier)->sort == SORT_MACHINE)
            machine_wire(mapping, *classifier);
    mapping->expands_declarations = can_expand(mapping);
    if (!mapping->expands_declarations)
        findings_add(
            mapping->request->findings, SEVERITY_NOTE, NOWHERE, "shallow-declarations",
            "in a model this large, the parts of types do not repeat their own types' members");
    mapping->node_limit = mapping->space->nodes.count + UA_EXPANSION_LIMIT;
    VECTOR_EACH(classifier, &mapping->ordered)
        if (has_object_type(*classifier) && !finish_type(mapping, *classifier, error))
            return false;
    return true;
}

static void note_omissions(struct mapping *mapping)
{
    VECTOR_EACH(element, &mapping->passed_over) {
        const struct classifier *classifier = survey_classifier(mapping, *element);
        const struct stereotype *stereotype =
            is_application(*element) ? stereotype_of(mapping->request->profiles, *element) : NULL;
        if (!(classifier && classifier->type) && !(stereotype && stereotype->type))
            mapping_omit(mapping,
                         is_application(*element) ? "stereotype application" : uml_word(*element));
    }
    struct buffer list = {.arena = mapping->arena};
    VECTOR_SORT(&mapping->unmapped_words, str_compare);
    VECTOR_EACH(word, &mapping->unmapped_words) {
        buffer_join(&list, ", ", *word);
        buffer_printf(&list, " (%zu)", *(const size_t *)map_get(&mapping->unmapped, *word));
    }
    if (list.length)
        findings_add(mapping->request->findings, SEVERITY_NOTE, NOWHERE, "no-mapping",
                     "left out, having no mapping to OPC UA: %s", buffer_text(&list));
}

/* Even a model with nothing in it has a namespace. */
static void ensure_namespace(struct mapping *mapping)
{
    struct elements models = document_models(mapping->arena, mapping->request->profiles->store);
    const struct element *model = mapping->request->root ? mapping->request->root
                                  : models.count         ? models.items[0]
                                                         : NULL;
    if (model && !mapping->request->namespaces.count)
        mapping_namespace(mapping, survey_home(mapping, model));
}

/* Whether the reference is the first by which a parent leads to its child. */
static bool leads_down(const struct ua_reference *reference)
{
    const struct ua_node *child = reference->target;
    if (child->parent != reference->source)
        return ua_number(reference->type) == UA_HAS_ENCODING;
    UA_EACH_INVERSE(other, child)
        if (other->source == reference->source)
            return other == reference;
    return false;
}

/* Appends a node and its descendants. Their depth is limited. */
static void put_tree(struct ua_nodes *nodes, struct ua_node *node)
{
    nodes->items[nodes->count++] = node;
    UA_EACH_FORWARD(reference, node)
        if (leads_down(reference))
            put_tree(nodes, reference->target);
}

/* Gives the nodes from `start` on their last touch, and puts them in an order for reading: what is
 * used before its users, and each node's members after it. */
static void finish_nodes(struct mapping *mapping, size_t start)
{
    static const enum ua_class turns[] = {UA_REFERENCE_TYPE, UA_DATA_TYPE, UA_OBJECT_TYPE,
                                          UA_OBJECT, UA_VARIABLE};
    struct ua_nodes *nodes = &mapping->space->nodes, tops = {0};
    const struct ua_nodes unsorted = *nodes;
    nodes->count = start;
    for (size_t i = start; i < unsorted.count; i++) {
        struct ua_node *node = ua_nodes_step(&unsorted, i);
        if (node->document) {
            nodes->items[nodes->count++] = node;
            continue;
        }
        value_narrow_boolean(mapping, node);
        if (!node->parent && (ua_is_type(node) || !ua_source(node, UA_HAS_ENCODING)))
            VECTOR_PUSH(mapping->arena, &tops, node);
    }
    for (size_t i = 0; i < LENGTH(turns); i++)
        VECTOR_EACH(top, &tops)
            if ((*top)->node_class == turns[i])
                put_tree(nodes, *top);
}

bool uml_to_ua(struct uml_to_ua *request, struct error *error)
{
    struct arena arena = {0};
    struct ua_space *space = request->profiles->space;
    struct mapping mapping = {
        .request = request,
        .arena = &arena,
        .space = space,
        .maker = {.space = space, .arena = &arena, .findings = request->findings},
        .involvement = {.arena = &arena, .profiles = request->profiles},
        .node_limit = SIZE_MAX,
    };
    size_t start = space->nodes.count;
    bool ok = read_model(&mapping, error) && check_namespaces(&mapping, error) &&
              add_types(&mapping, error) && instances_add(&mapping, error);
    if (ok) {
        ensure_namespace(&mapping);
        finish_nodes(&mapping, start);
        note_omissions(&mapping);
        ok = check_namespaces(&mapping, error);
    }
    arena_free(&mapping.link_scratch);
    arena_free(&arena);
    return ok;
}
