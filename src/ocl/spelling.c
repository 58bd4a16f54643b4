/* Finding misspelt names, and what they were meant to be. */
#include "ocl/engine.h"

#include "model/metamodel.h"
#include "model/name.h"
#include "model/resolve.h"
#include "model/sysml.h"
#include "model/uml.h"
#include "ua/data-type.h"

#include <ctype.h>

void ocl_learn_word(struct ocl *ocl, struct ocl_vocabulary *vocabulary, const char *word)
{
    if (!str_empty(word) && map_add(&ocl->arena, &vocabulary->known, word))
        VECTOR_PUSH(&ocl->arena, &vocabulary->words, word);
}

void ocl_learn(struct ocl *ocl, const struct ocl_node *node)
{
    if (!node)
        return;
    VECTOR_EACH(operand, &node->operands) {
        if (node->form == OCL_FORM_TUPLE)
            ocl_learn_word(ocl, &ocl->features, (*operand)->name);
        ocl_learn(ocl, *operand);
    }
    ocl_learn(ocl, node->source);
    ocl_learn(ocl, node->body);
}

static void learn_standards(struct ocl *ocl)
{
    struct arena *arena = &ocl->arena;
    ocl_learn_word(ocl, &ocl->features, "first"); /* the parts of product() */
    ocl_learn_word(ocl, &ocl->features, "second");
    for (const struct metaclass *own = metaclasses; own < metaclasses + metaclass_count; own++) {
        ocl_learn_word(ocl, &ocl->features, arena_printf(arena, OCL_BASE_PREFIX "%s", own->name));
        for (size_t i = 0; i < own->feature_count; i++) {
            ocl_learn_word(ocl, &ocl->features, own->features[i].name);
            if (own->features[i].is_derived)
                ocl_learn_word(ocl, &ocl->calls, own->features[i].name);
        }
    }
    for (const struct sysml_tag *tag = sysml_tags; tag->name; tag++)
        ocl_learn_word(ocl, &ocl->features, tag->name);
}

static void learn_models(struct ocl *ocl)
{
    const struct elements *elements = ocl_elements(ocl);
    VECTOR_EACH(element, elements) {
        if (str_in((*element)->kind, "Property Port ExtensionEnd"))
            ocl_learn_word(ocl, &ocl->features, (*element)->name);
        else if (str_equal((*element)->kind, "Operation"))
            ocl_learn_word(ocl, &ocl->calls, (*element)->name);
    }
    VECTOR_EACH(type, ocl_applied_types(ocl)) {
        const struct elements *applications = ocl_applications(ocl, *type);
        VECTOR_EACH(application, applications)
            EACH_FEATURE(feature, *application)
                if (*feature->name != '@')
                    ocl_learn_word(ocl, &ocl->features, feature->name);
    }
}

/* The space grows as profiles are brought in. */
static void learn_companions(struct ocl *ocl)
{
    const struct profiles *profiles = ocl_profiles(ocl);
    for (; profiles && ocl->nodes_learnt < profiles->space->nodes.count; ocl->nodes_learnt++) {
        const struct ua_node *node = profiles->space->nodes.items[ocl->nodes_learnt];
        if (node->rule != UA_NO_RULE)
            ocl_learn_word(ocl, &ocl->features, node->name.text);
        for (size_t i = 0; node->definition && i < node->definition->fields.count; i++)
            ocl_learn_word(ocl, &ocl->features, node->definition->fields.items[i]->name);
    }
}

/* Looks in the cheapest places first. Once it has said no, the vocabulary is whole. */
static bool is_known(struct ocl *ocl, const struct ocl_vocabulary *vocabulary, const char *name)
{
    static void (*const stages[])(struct ocl *) = {learn_standards, learn_models};
    while (!map_get(&vocabulary->known, name) && ocl->stages_learnt < LENGTH(stages))
        stages[ocl->stages_learnt++](ocl);
    if (!map_get(&vocabulary->known, name))
        learn_companions(ocl);
    return map_get(&vocabulary->known, name) != NULL;
}

static void offer_all(struct suggestion *suggestion, struct strings words)
{
    VECTOR_EACH(word, &words)
        suggestion_offer(suggestion, *word);
}

static void offer_types(struct ocl *ocl, struct suggestion *suggestion, const char *prefix)
{
    struct strings names = str_split(ocl->scratch, OCL_BUILT_IN_TYPES, " ");
    for (size_t i = 0; i < metaclass_count; i++)
        VECTOR_PUSH(ocl->scratch, &names, metaclasses[i].name);
    VECTOR_EACH(type, ocl_applied_types(ocl))
        VECTOR_PUSH(ocl->scratch, &names, (*type)->name);
    VECTOR_EACH(element, ocl_elements(ocl))
        if ((*element)->name && uml_is(*element, "Classifier"))
            VECTOR_PUSH(ocl->scratch, &names, (*element)->name);
    for (size_t i = 0; ocl->profiles && i < ocl->profiles->space->nodes.count; i++)
        if (ua_is_type(ocl->profiles->space->nodes.items[i]))
            VECTOR_PUSH(ocl->scratch, &names, ocl->profiles->space->nodes.items[i]->name.text);
    VECTOR_EACH(name, &names)
        suggestion_offer(suggestion,
                         *prefix ? arena_printf(ocl->scratch, "%s%s", prefix, *name) : *name);
}

static bool has(struct ocl *ocl, const struct ocl_node *like, const char *name,
                struct ocl_value source)
{
    struct ocl_value result;
    struct ocl_node node = {OCL_FORM_PROPERTY, like->position, .name = name};
    return ocl_navigate(ocl, &node, source, &result);
}

/* With a source, only what that has. */
static void offer_features(struct ocl *ocl, struct suggestion *suggestion,
                           const struct ocl_node *node, const struct ocl_value *source)
{
    is_known(ocl, &ocl->features, "");
    for (size_t i = 0; i < ocl->features.words.count; i++) {
        struct suggestion better = *suggestion;
        suggestion_offer(&better, ocl->features.words.items[i]);
        if (better.best != suggestion->best && (!source || has(ocl, node, better.best, *source)))
            *suggestion = better;
    }
}

/* A hint for a feature that exists, but elsewhere; or NULL. */
static const char *whereabouts(struct ocl *ocl, const struct ocl_node *node,
                               struct ocl_value source)
{
    if (source.kind == OCL_APPLICATION) {
        const struct element *base = path_target(&source.object->path);
        return metafeature_find(base->kind, node->name)
                   ? arena_printf(ocl->scratch, "did you mean base_%s.%s?", base->kind, node->name)
                   : NULL;
    }
    const struct metaclass *own = metaclasses;
    for (; source.kind == OCL_ELEMENT && own < metaclasses + metaclass_count; own++) {
        const struct metafeature *feature = metafeature_find(own->name, node->name);
        if (feature)
            return arena_printf(ocl->scratch, "it belongs to %s: test with oclIsKindOf(%s) first",
                                feature->owner, feature->owner);
    }
    return NULL;
}

static struct ocl_value fail_name(struct ocl *ocl, const struct ocl_node *node,
                                  const struct ocl_value *source, const struct ocl_binding *scope)
{
    struct suggestion suggestion = {.word = name_last_segment(node->name)};
    bool is_call = node->form == OCL_FORM_CALL, is_name = node->form == OCL_FORM_NAME;
    const struct ocl_type *qualifier = is_name ? ocl_qualifier(ocl, node->name) : NULL;
    const char *hint = NULL;
    for (; scope; scope = scope->outer)
        if (scope->name)
            suggestion_offer(&suggestion, scope->name);
    if (is_call && !is_known(ocl, &ocl->calls, node->name))
        offer_all(&suggestion, ocl->calls.words);
    else if (is_call && !node->is_arrow && source && source->kind != OCL_COLLECTION)
        hint = "operations on collections follow ->";
    /* Of two that are as near, the first is taken: Clas is meant to be Class, and clas class. */
    bool may_be_feature = !is_call && suggestion.word == node->name;
    bool looks_like_type = is_name && isupper((unsigned char)*node->name);
    if (may_be_feature && !looks_like_type)
        offer_features(ocl, &suggestion, node, source);
    if (qualifier)
        offer_all(&suggestion, ocl_literals(ocl, qualifier));
    else if (is_name || str_starts(node->name, OCL_EXTENSION_PREFIX))
        offer_types(ocl, &suggestion, is_name ? "" : OCL_EXTENSION_PREFIX);
    if (may_be_feature && looks_like_type)
        offer_features(ocl, &suggestion, node, source);
    if (source && !is_call)
        hint = whereabouts(ocl, node, *source);
    if (is_name && resolve_is_shared(ocl->store, node->name, NULL))
        hint = "several elements have that name: qualify it";
    if (str_equal(node->name, "self"))
        hint = "say with --on which element it is";
    if (ocl->has_failed)
        return ocl_invalid(NULL);

    const char *what = is_call ? "operation" : is_name ? "feature or type" : "feature";
    if (source && !qualifier)
        ocl_fail(ocl, node, "%s has no %s %s", ocl_describe(ocl, *source),
                 is_call ? what : "feature", node->name);
    else
        ocl_fail(ocl, node, "there is no %s %s", qualifier ? "literal" : what, node->name);
    if (hint)
        error_set_hint(ocl->error, "%s", hint);
    else if (!str_equal(suggestion.best, suggestion.word))
        error_set_suggestion(ocl->error, &suggestion);
    else if (suggestion.word != node->name)
        error_set_hint(ocl->error, "%s is known, but not under that qualifier", suggestion.word);
    return ocl_invalid(NULL);
}

struct ocl_value ocl_fail_unknown(struct ocl *ocl, const struct ocl_node *node,
                                  const struct ocl_value *source)
{
    while (node->form == OCL_FORM_TYPE && node->type)
        node = node->type;
    return ocl->has_failed ? ocl_invalid(NULL) : fail_name(ocl, node, source, NULL);
}

static bool is_feature(struct ocl *ocl, const char *name)
{
    return is_known(ocl, &ocl->features, name) ||
           (str_starts(name, OCL_EXTENSION_PREFIX) &&
            ocl_stereotype_named(ocl, name + strlen(OCL_EXTENSION_PREFIX)));
}

static bool is_spelt_right(struct ocl *ocl, const struct ocl_node *node, struct ocl_binding *scope)
{
    if (node->form == OCL_FORM_CALL)
        return is_known(ocl, &ocl->calls, name_last_segment(node->name));
    if (node->form == OCL_FORM_PROPERTY)
        return is_feature(ocl, node->name);
    return node->form != OCL_FORM_NAME || ocl_find_variable(scope, node->name) ||
           metaclass_find(node->name) || is_feature(ocl, node->name) ||
           ocl_resolve(ocl, node).kind != OCL_NULL;
}

struct ocl_binding *ocl_declare(struct ocl *ocl, const struct ocl_node *node,
                                const struct ocl_node *operand, struct ocl_binding *scope)
{
    if (operand->form != OCL_FORM_VARIABLE || !node->body)
        return scope;
    struct ocl_binding *variable = ARENA_NEW(ocl->scratch, struct ocl_binding);
    *variable = (struct ocl_binding){operand->name, .outer = scope};
    return variable;
}

/* In the order in which they are written. */
static void check(struct ocl *ocl, const struct ocl_node *node, struct ocl_binding *scope)
{
    if (node->source)
        check(ocl, node->source, scope);
    if (!ocl->has_failed && !is_spelt_right(ocl, node, scope))
        fail_name(ocl, node, NULL, node->form == OCL_FORM_NAME ? scope : NULL);
    if (node->type)
        check(ocl, node->type, scope);
    VECTOR_EACH(operand, &node->operands) {
        check(ocl, *operand, scope);
        scope = ocl_declare(ocl, node, *operand, scope);
    }
    if (node->body)
        check(ocl, node->body, scope);
}

bool ocl_check_names(struct ocl *ocl, const struct ocl_query *query, struct error *error)
{
    ocl_begin(ocl, query, error);
    ocl_learn(ocl, query->body);
    struct ocl_binding self = {.name = "self"}, alias = {query->self_name, .outer = &self};
    struct ocl_node whole = {OCL_FORM_LET, .body = (struct ocl_node *)query->body};
    if (query->parameters)
        whole.operands = *query->parameters;
    check(ocl, &whole, &alias);
    return ocl_end(ocl);
}
