#include "diff/match.h"

#include "ua/browse.h"

uint32_t match_namespace(const struct match *match, enum diff_side side, uint32_t ns)
{
    return ns < match->namespace_counts[side] ? match->namespaces[side][ns] : NO_NAMESPACE;
}

struct ua_name match_name(const struct match *match, enum diff_side side, struct ua_name name)
{
    return (struct ua_name){match_namespace(match, side, name.ns), name.text};
}

struct ua_id match_id(const struct match *match, enum diff_side side, struct ua_id id)
{
    id.ns = match_namespace(match, side, id.ns);
    return id;
}

struct ua_node *match_twin(const struct match *match, enum diff_side side,
                           const struct ua_node *node)
{
    if (!node || node->node_class)
        return map_get_id(&match->twins, (intptr_t)node);
    struct ua_id id = match_id(match, side, node->id);
    return id.ns == NO_NAMESPACE ? NULL : ua_mention(match->versions[other_side(side)].space, id);
}

bool match_same(const struct match *match, const struct ua_node *old, const struct ua_node *new)
{
    return old && new ? match_twin(match, DIFF_OLD, old) == new : old == new;
}

bool match_is_own(const struct match *match, const struct ua_node *node)
{
    return map_get_id(&match->own, (intptr_t)node) != NULL;
}

struct ua_node *match_parent(const struct ua_node *node)
{
    struct ua_node *parent = ua_parent(node);
    return parent || ua_is_type(node) ? parent : ua_source(node, UA_HAS_ENCODING);
}

struct ua_node *match_top(struct match *match, struct ua_node *node)
{
    /* The nodes on the way share one cell, which is still empty if they form a cycle. */
    struct ua_node **cell = ARENA_NEW(match->arena, struct ua_node *), **known;
    while (!(known = map_get_id(&match->tops, (intptr_t)node))) {
        map_put_id(match->arena, &match->tops, (intptr_t)node, cell);
        bool stops =
            ua_number(node) == UA_OBJECTS_FOLDER || ua_is_a(node->type, UA_NAMESPACE_METADATA_TYPE);
        struct ua_node *parent = stops ? NULL : match_parent(node);
        node = parent ? parent : node;
    }
    return *cell = *known ? *known : node;
}

/* Namespaces */

static void pair_namespaces(struct match *match, uint32_t old, uint32_t new)
{
    uint32_t *of_old = &match->namespaces[DIFF_OLD][old],
             *of_new = &match->namespaces[DIFF_NEW][new];
    if (*of_old == NO_NAMESPACE && *of_new == NO_NAMESPACE) {
        *of_old = new;
        *of_new = old;
    }
}

/* A URI may hold an equals sign itself. */
static bool pair_as_told(struct match *match, const char *text, struct error *error)
{
    for (const char *sign = strchr(text, '='); sign; sign = strchr(sign + 1, '=')) {
        const char *uri = arena_copy_n(match->arena, text, (size_t)(sign - text));
        const struct ua_namespace *old = ua_find_namespace(match->versions[DIFF_OLD].space, uri);
        const struct ua_namespace *new =
            ua_find_namespace(match->versions[DIFF_NEW].space, sign + 1);
        if (old && new) {
            pair_namespaces(match, old->index, new->index);
            return true;
        }
    }
    error_set(error, NOWHERE, "%s is not OLD=NEW with a namespace URI of each version", text);
    DIFF_EACH_SIDE(side) {
        const struct ua_nodes *nodes = &match->versions[side].nodes;
        if (nodes->count)
            error_set_hint(error, "%s%sthe %s model is %s", str_or(error->hint, ""),
                           error->hint ? ", " : "", diff_side_name(side),
                           ua_uri(match->versions[side].space, nodes->items[0]->id.ns));
    }
    return false;
}

/* The versions' own namespaces that are left over were renamed, if each has as many. */
static void pair_renamed(struct match *match, struct findings *findings)
{
    struct {
        VECTOR(uint32_t);
    } left[2] = {0};
    DIFF_EACH_SIDE(side) {
        struct map seen = {0};
        VECTOR_EACH(node, &match->versions[side].nodes)
            if (match_namespace(match, side, (*node)->id.ns) == NO_NAMESPACE &&
                map_add_id(match->arena, &seen, (*node)->id.ns))
                VECTOR_PUSH(match->arena, &left[side], (*node)->id.ns);
    }
    for (size_t i = 0; left[DIFF_OLD].count == left[DIFF_NEW].count && i < left->count; i++) {
        uint32_t old = left[DIFF_OLD].items[i], new = left[DIFF_NEW].items[i];
        pair_namespaces(match, old, new);
        if (findings)
            findings_add(findings, SEVERITY_NOTE, NOWHERE, "renamed-namespace",
                         "the namespaces %s and %s are compared as one, though clients tell them "
                         "apart",
                         ua_uri(match->versions[DIFF_OLD].space, old),
                         ua_uri(match->versions[DIFF_NEW].space, new));
    }
}

static bool match_namespaces(struct match *match, const struct diff_options *options,
                             struct error *error)
{
    DIFF_EACH_SIDE(side) {
        size_t count = match->versions[side].space->namespaces.count;
        match->namespace_counts[side] = count;
        match->namespaces[side] = arena_array(match->arena, count, sizeof(uint32_t));
        for (size_t ns = 0; ns < count; ns++)
            match->namespaces[side][ns] = NO_NAMESPACE;
    }
    VECTOR_EACH(text, &options->same_namespaces)
        if (!pair_as_told(match, *text, error))
            return false;
    VECTOR_EACH(old, &match->versions[DIFF_OLD].space->namespaces) {
        const struct ua_namespace *new =
            ua_find_namespace(match->versions[DIFF_NEW].space, (*old)->uri);
        if (new)
            pair_namespaces(match, (*old)->index, new->index);
    }
    pair_renamed(match, options->findings);
    return true;
}

/* Nodes */

struct matcher {
    struct match *match;
    struct arena arena;
    struct ua_nodes lists[2];     /* the candidates at hand */
    struct ua_nodes matched;      /* old nodes, in the order in which they found their twins */
    size_t aggregated, organized; /* how many of those have had such children matched */
};

/* What must agree besides the name. */
enum { BY_CLASS = 1, BY_NEIGHBOURS = 2, BY_ID = 4 };

static uint64_t hash_neighbours(const struct ua_node *node)
{
    uint64_t hash = 0;
    UA_EACH_FORWARD(reference, node)
        hash += (uint64_t)ua_name_key((struct ua_name){0, reference->target->name.text});
    UA_EACH_INVERSE(reference, node)
        hash += (uint64_t)ua_name_key((struct ua_name){1, reference->source->name.text});
    return hash;
}

static int64_t key_of(const struct match *match, enum diff_side side, const struct ua_node *node,
                      unsigned by)
{
    bool is_old = side == DIFF_OLD;
    uint64_t key = (uint64_t)ua_name_key(is_old ? node->name : match_name(match, side, node->name));
    if (by & BY_CLASS)
        key += node->node_class;
    if (by & BY_NEIGHBOURS)
        key += hash_neighbours(node);
    if (by & BY_ID)
        key += ua_id_hash(is_old ? node->id : match_id(match, side, node->id));
    return (int64_t)key;
}

static bool is_single(const struct matcher *matcher, const struct ua_node *node)
{
    return node->node_class && !map_get_id(&matcher->match->twins, (intptr_t)node);
}

struct namesake {
    struct ua_node *node;
    struct namesake *next;
};

/* Pairs candidates whose keys agree, in order. With `if_unique` it does nothing, and says so, when
 * a key repeats on either side. */
static bool pair_by(struct matcher *matcher, unsigned by, bool if_unique)
{
    struct match *match = matcher->match;
    struct map namesakes[2] = {0};
    DIFF_EACH_SIDE(side) {
        for (size_t i = matcher->lists[side].count; i--;) {
            struct namesake *first = ARENA_NEW(&matcher->arena, struct namesake);
            first->node = matcher->lists[side].items[i];
            int64_t key = key_of(match, side, first->node, by);
            first->next = map_get_id(&namesakes[side], key);
            if (if_unique && first->next && first->next->node != first->node)
                return false;
            map_put_id(&matcher->arena, &namesakes[side], key, first);
        }
    }
    VECTOR_EACH(old, &matcher->lists[DIFF_OLD]) {
        if (!is_single(matcher, *old))
            continue;
        int64_t key = key_of(match, DIFF_OLD, *old, by);
        struct namesake *first = map_get_id(&namesakes[DIFF_NEW], key);
        while (first && first->next && !is_single(matcher, first->node))
            *first = *first->next;
        if (!first || !is_single(matcher, first->node))
            continue;
        map_put_id(match->arena, &match->twins, (intptr_t)*old, first->node);
        map_put_id(match->arena, &match->twins, (intptr_t)first->node, *old);
        VECTOR_PUSH(&matcher->arena, &matcher->matched, *old);
    }
    return true;
}

static void pair_candidates(struct matcher *matcher, unsigned by)
{
    static const unsigned tie_breakers[] = {BY_NEIGHBOURS | BY_ID, BY_NEIGHBOURS, BY_ID, 0};
    struct ua_nodes *lists = matcher->lists;
    if (lists[DIFF_OLD].count && lists[DIFF_NEW].count && !pair_by(matcher, by, true))
        for (size_t i = 0; i < LENGTH(tie_breakers); i++)
            pair_by(matcher, by | tie_breakers[i], false);
    lists[DIFF_OLD].count = lists[DIFF_NEW].count = 0;
}

static void pair_children(struct matcher *matcher, struct ua_node *old, enum ua_standard kind)
{
    DIFF_EACH_SIDE(side) {
        struct ua_node *parent = side == DIFF_OLD ? old : match_twin(matcher->match, DIFF_OLD, old);
        UA_EACH_FORWARD(reference, parent)
            if (!ua_is_type(reference->target) &&
                (ua_is_a(reference->type, kind) || ua_number(reference->type) == UA_HAS_ENCODING) &&
                is_single(matcher, reference->target))
                VECTOR_PUSH(&matcher->arena, &matcher->lists[side], reference->target);
    }
    pair_candidates(matcher, 0);
}

/* A node is known by the parent that owns it before any folder that merely lists it. */
static void pair_descendants(struct matcher *matcher)
{
    while (matcher->organized < matcher->matched.count) {
        if (matcher->aggregated < matcher->matched.count)
            pair_children(matcher, matcher->matched.items[matcher->aggregated++], UA_AGGREGATES);
        else
            pair_children(matcher, matcher->matched.items[matcher->organized++],
                          UA_HIERARCHICAL_REFERENCES);
    }
}

static bool is_orphan(const struct ua_node *node)
{
    return !match_parent(node);
}

static bool is_no_type(const struct ua_node *node)
{
    return !ua_is_type(node);
}

static void pair_all(struct matcher *matcher, bool (*takes)(const struct ua_node *), unsigned by)
{
    DIFF_EACH_SIDE(side)
        VECTOR_EACH(node, &matcher->match->versions[side].space->nodes)
            if (is_single(matcher, *node) && takes(*node))
                VECTOR_PUSH(&matcher->arena, &matcher->lists[side], *node);
    pair_candidates(matcher, by);
    pair_descendants(matcher);
}

struct match *match_versions(struct arena *arena, const struct diff_version *versions,
                             const struct diff_options *options, struct error *error)
{
    struct match *match = ARENA_NEW(arena, struct match);
    *match = (struct match){arena, versions, .arrow = options->is_ascii ? "->" : "→"};
    if (!match_namespaces(match, options, error))
        return NULL;
    DIFF_EACH_SIDE(side)
        VECTOR_EACH(node, &versions[side].nodes)
            map_add_id(arena, &match->own, (intptr_t)*node);
    struct matcher matcher = {.match = match};
    pair_all(&matcher, ua_is_type, BY_CLASS);
    pair_all(&matcher, is_orphan, BY_CLASS);
    pair_all(&matcher, is_no_type, BY_CLASS | BY_ID);
    arena_free(&matcher.arena);
    return match;
}
