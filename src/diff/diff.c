#include "diff/diff.h"

#include "diff/changes.h"
#include "diff/heirs.h"
#include "diff/search.h"
#include "ua/browse.h"

#include <stdlib.h>

const char *diff_side_name(enum diff_side side)
{
    return side == DIFF_OLD ? "old" : "new";
}

const char *diff_verdict_name(enum diff_verdict verdict)
{
    static const char *const names[] = {"equivalent",   "refinement", "generalization",
                                        "incomparable", "added",      "removed"};
    return names[verdict];
}

const char *diff_change_name(enum diff_change_kind kind)
{
    static const char *const names[] = {"added", "removed",    "retyped", "rewired",
                                        "value", "renumbered", "changed"};
    return names[kind];
}

const char *diff_path_within(const struct diff_type *type, const char *path)
{
    size_t length = strlen(type->name);
    if (!str_starts(path, type->name) || (path[length] && path[length] != '/'))
        return path;
    return path + length + (path[length] == '/');
}

int compare_diff_types(const void *a, const void *b)
{
    const struct diff_type *x = *(struct diff_type *const *)a, *y = *(struct diff_type *const *)b;
    int order = strcmp(x->name, y->name);
    if (!order)
        order = strcmp(x->uri, y->uri);
    DIFF_EACH_SIDE(side)
        order = order ? order
                      : (x->nodes[side] ? x->nodes[side]->at.line : 0) -
                            (y->nodes[side] ? y->nodes[side]->at.line : 0);
    return order;
}

/* Adds to `chosen` the types with this name in either version, and their subtypes. The versions'
 * own types hide those of required models. */
static bool choose(struct diff *diff, const char *name, struct map *chosen, struct error *error)
{
    struct suggestion suggestion = {.word = name};
    struct ua_nodes found[2] = {0}; /* by whether they are own */
    DIFF_EACH_SIDE(side) {
        VECTOR_EACH(node, &diff->versions[side].space->nodes) {
            const char *text = (*node)->name.text;
            if (!ua_is_type(*node))
                continue;
            /* A block called Arm gives ArmType. */
            if (str_starts(text, name) && str_in(str_or(text + strlen(name), "Type"), "Type"))
                VECTOR_PUSH(&diff->arena, &found[match_is_own(diff->match, *node)], *node);
            else
                suggestion_offer(&suggestion, text);
        }
    }
    struct ua_nodes queue = found[found[true].count > 0];
    if (!queue.count) {
        error_set(error, NOWHERE, "neither version has a type %s", name);
        error_set_suggestion(error, &suggestion);
        return false;
    }
    bool is_exact = false;
    VECTOR_EACH(node, &queue)
        is_exact |= str_equal((*node)->name.text, name);
    for (size_t i = 0, named = queue.count; i < queue.count; i++) {
        struct ua_node *type = queue.items[i];
        if ((i < named && is_exact && !str_equal(type->name.text, name)) ||
            !map_add_id(&diff->arena, chosen, (intptr_t)type))
            continue;
        UA_EACH_FORWARD(reference, type)
            if (reference->target->supertype == type)
                VECTOR_PUSH(&diff->arena, &queue, reference->target);
    }
    return true;
}

static bool choose_all(struct diff *diff, const struct strings *names, struct map *chosen,
                       struct error *error)
{
    VECTOR_EACH(name, names)
        if (!choose(diff, *name, chosen, error))
            return false;
    return true;
}

static void add_type(struct diff *diff, enum diff_side side, struct ua_node *node)
{
    struct diff_type *type = ARENA_NEW(&diff->arena, struct diff_type);
    type->nodes[side] = node;
    type->nodes[other_side(side)] = match_twin(diff->match, side, node);
    DIFF_EACH_SIDE(each) {
        if (!type->nodes[each]) {
            type->verdict = each == DIFF_OLD ? DIFF_ADDED : DIFF_REMOVED;
            continue;
        }
        type->name = node->name.text;
        type->node_class = node->node_class;
        type->uri = ua_uri(diff->versions[each].space, type->nodes[each]->name.ns);
        map_put_id(&diff->arena, &diff->by_node, (intptr_t)type->nodes[each], type);
    }
    VECTOR_PUSH(&diff->arena, &diff->types, type);
}

static bool select_types(struct diff *diff, struct error *error)
{
    struct map independent = {0}, included = {0};
    if (!choose_all(diff, &diff->options.types, &independent, error) ||
        !choose_all(diff, &diff->options.includes, &included, error))
        return false;
    DIFF_EACH_SIDE(side) {
        struct grammar *grammar = &diff->search->grammars[side];
        *grammar = (struct grammar){diff->match, .side = side};
        VECTOR_EACH(item, &diff->versions[side].space->nodes) {
            struct ua_node *node = *item;
            if (!ua_is_type(node))
                continue;
            if (!node->is_abstract && map_get_id(&included, (intptr_t)node))
                VECTOR_PUSH(&diff->arena, &grammar->included, node);
            if (match_is_own(diff->match, node) && !map_get_id(&diff->by_node, (intptr_t)node) &&
                (!independent.count || map_get_id(&independent, (intptr_t)node)))
                add_type(diff, side, node);
        }
    }
    VECTOR_SORT(&diff->types, compare_diff_types);
    if (independent.count && !diff->types.count)
        return fail(error, NOWHERE, "%s belongs to a required model, and has no subtype in these",
                    diff->options.types.items[0]);
    return true;
}

static void conclude(struct diff *diff, struct findings *findings)
{
    diff->differs = diff->instances.count > 0;
    VECTOR_EACH(item, &diff->types) {
        struct diff_type *type = *item;
        struct pair *const *roots = type->leader ? type->leader->roots : type->roots;
        diff->differs |= type->verdict != DIFF_EQUIVALENT;
        type->is_impossible = roots[DIFF_OLD] && roots[DIFF_OLD]->allows->size == NO_SIZE &&
                              roots[DIFF_NEW]->allows->size == NO_SIZE;
        if (type->is_impossible && findings)
            findings_add(findings, SEVERITY_WARNING, type->nodes[DIFF_NEW]->at, "no-instance",
                         "%s is equivalent only because neither version has an instance of it: its "
                         "mandatory members never end",
                         type->name);
    }
}

struct diff *diff_run(const struct diff_version versions[2], const struct diff_options *options,
                      struct error *error)
{
    struct diff *diff = heap_resize(NULL, sizeof *diff);
    *diff = (struct diff){{versions[DIFF_OLD], versions[DIFF_NEW]}, .options = *options};
    struct search *search = diff->search = ARENA_NEW(&diff->arena, struct search);
    diff->match = match_versions(&diff->arena, diff->versions, options, error);
    search->match = search->definitions.match = diff->match;
    bool is_capped = options->size_limit && options->size_limit < DIFF_WITNESS_LIMIT;
    search->size_limit = is_capped ? options->size_limit : DIFF_WITNESS_LIMIT;

    bool ok = diff->match && select_types(diff, error);
    if (ok)
        heirs_find(diff);
    for (size_t i = 0; ok && i < diff->types.count; i++)
        if (diff->types.items[i]->verdict == DIFF_EQUIVALENT && !diff->types.items[i]->is_spared)
            search_add_type(search, diff->types.items[i]);
    if (!ok || !search_explore(search, options->progress, error)) {
        diff_free(diff);
        return NULL;
    }
    changes_find(diff);
    causes_find(diff);
    conclude(diff, options->findings);
    return diff;
}

void diff_free(struct diff *diff)
{
    if (diff)
        arena_free(&diff->arena);
    free(diff);
}
