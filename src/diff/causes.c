/* From faults to causes and verdicts. */
#include "diff/aspect.h"
#include "diff/changes.h"
#include "diff/search.h"
#include "ua/browse.h"

/* The faults that blame the same two nodes. */
struct blame {
    struct ua_node *nodes[2];
    struct moves faults;
    struct blame *original;  /* the one that this repeats, and is told as */
    struct blame *next_echo; /* in the list, which starts at an original, of those that repeat it */
};

struct blames {
    VECTOR(struct blame *);
};

/* What came or went with its parent is that parent's doing. */
static struct ua_node *outermost(struct match *match, enum diff_side side, struct ua_node *node)
{
    /* Where parents form a cycle, the top is no type. */
    if (!ua_is_type(match_top(match, node)) || match_twin(match, side, node))
        return node;
    for (struct ua_node *parent; (parent = ua_parent(node)); node = parent)
        if (ua_is_type(parent) || match_twin(match, side, parent))
            break;
    return node;
}

static struct blames collect_blames(struct arena *arena, const struct search *search,
                                    struct map *by_nodes)
{
    struct blames blames = {0};
    VECTOR_EACH(move, &search->faults) {
        const struct fault *fault = (*move)->fault;
        if (move_weight(*move) == NO_SIZE)
            continue;
        struct ua_node *nodes[] = {fault->nodes[DIFF_OLD], fault->nodes[DIFF_NEW]};
        DIFF_EACH_SIDE(side)
            if (!nodes[other_side(side)])
                nodes[side] = outermost(search->match, side, nodes[side]);
        int64_t key = ua_pair_key(nodes[DIFF_OLD], nodes[DIFF_NEW]);
        struct blame *blame = map_get_id(by_nodes, key);
        if (!blame) {
            blame = ARENA_NEW(arena, struct blame);
            memcpy(blame->nodes, nodes, sizeof nodes);
            map_put_id(arena, by_nodes, key, blame);
            VECTOR_PUSH(arena, &blames, blame);
        }
        VECTOR_PUSH(arena, &blame->faults, *move);
    }
    return blames;
}

/* The type that declares the cause, if it is reached. A member may also come and go with a
 * supertype: then it is the most general of the types that hold it most directly. */
static struct diff_type *choose_home(struct match *match, const struct diff_cause *cause,
                                     const struct pairs *roots)
{
    for (int side = DIFF_NEW; side >= DIFF_OLD; side--) {
        const struct ua_node *top =
            cause->nodes[side] ? match_top(match, cause->nodes[side]) : NULL;
        VECTOR_EACH(root, roots)
            if ((*root)->type->nodes[side] == top)
                return (*root)->type;
    }
    const struct pair *best = roots->items[0];
    VECTOR_EACH(root, roots)
        if ((*root)->depth < best->depth ||
            ((*root)->depth == best->depth &&
             ua_is_subtype(best->type->nodes[DIFF_NEW], (*root)->type->nodes[DIFF_NEW])))
            best = *root;
    return best->type;
}

static const struct member *member_for(struct arena *arena, struct shape *shape,
                                       const struct ua_node *node)
{
    const struct member *member = shape_member(arena, shape, node->name, 0);
    return member && member->node == node && member->declaration ? member : NULL;
}

static const char *describe(struct search *search, const struct blame *blame)
{
    struct match *match = search->match;
    struct ua_node *const *nodes = blame->nodes;
    if (!nodes[DIFF_OLD] || !nodes[DIFF_NEW])
        return arena_printf(match->arena, "%s %s",
                            node_text(match->arena, nodes[nodes[DIFF_NEW] != NULL]),
                            nodes[DIFF_NEW] ? "added" : "removed");
    struct buffer text = {.arena = match->arena};
    const char *values[2];
    for (enum aspect aspect = 0; aspect < ASPECT_COUNT; aspect++)
        if (aspect_differs(match, aspect, nodes, values))
            buffer_join(&text, "; ", change_text(match, aspect_name(aspect), values));
    const struct redefinition *redefinition =
        redefinition_of(&search->definitions, DIFF_OLD, nodes[DIFF_OLD]);
    if (redefinition)
        buffer_join(&text, "; ", redefinition->text);

    const struct pair *pair = blame->faults.items[0]->from;
    const struct ua_declaration *declarations[2];
    DIFF_EACH_SIDE(side) {
        const struct member *member =
            member_for(match->arena, side == pair->side ? pair->allows : pair->judges, nodes[side]);
        declarations[side] = member ? member->declaration : NULL;
    }
    if (declarations[DIFF_OLD] && declarations[DIFF_NEW]) {
        if (references_differ(match, declarations, values))
            buffer_join(&text, "; ", change_text(match, "Reference", values));
        if (signatures_differ(match, declarations, values))
            buffer_join(&text, "; ", change_text(match, "Arguments", values));
    }
    /* What is left is a change in the hierarchy of something that the declaration names. */
    return text.length ? buffer_text(&text) : "what fits it has changed";
}

/* What a declaration below another repeats of that one's type; or NULL. */
static struct ua_node *repeated(const struct ua_node *node)
{
    const struct ua_node *parent = node ? ua_parent(node) : NULL;
    if (!parent || ua_is_type(parent))
        return NULL;
    struct ua_node *found = NULL;
    for (const struct ua_node *type = parent->type; type && !found; type = type->supertype)
        found = ua_child(type, node->name);
    return found;
}

/* Tools write a type's members out again below each declaration that it types. A change that they
 * merely repeat is one cause. */
static void join_echo(struct arena *arena, struct search *search, struct blame *echo,
                      const struct map *by_nodes)
{
    struct blame *original = map_get_id(
        by_nodes, ua_pair_key(repeated(echo->nodes[DIFF_OLD]), repeated(echo->nodes[DIFF_NEW])));
    if (!original || original == echo || original->original || echo->next_echo ||
        !str_equal(describe(search, echo), describe(search, original)))
        return;
    VECTOR_EACH(fault, &echo->faults)
        VECTOR_PUSH(arena, &original->faults, *fault);
    echo->original = original;
    echo->next_echo = original->next_echo;
    original->next_echo = echo;
}

static void place(struct match *match, struct diff_cause *cause)
{
    DIFF_EACH_SIDE(side) {
        const struct ua_node *node = cause->nodes[side];
        if (!node) {
            const struct ua_node *other = cause->nodes[other_side(side)];
            node = match_is_own(match, other)
                       ? match_twin(match, other_side(side), ua_parent(other))
                       : NULL;
        }
        if (!node || !node->at.line)
            node = cause->home->nodes[side];
        cause->at[side] = node ? node->at : NOWHERE;
    }
}

static void reach(struct arena *arena, struct diff_cause *cause, struct diff_type *type,
                  enum diff_side side)
{
    type->verdict |= 1U << side;
    type->is_breaking |= cause->rule != NULL;
    const struct diff_causes *known = &type->reached_by;
    if (type == cause->home || (known->count && known->items[known->count - 1] == cause))
        return;
    VECTOR_PUSH(arena, &cause->reaches, type);
    VECTOR_PUSH(arena, &type->reached_by, cause);
}

/* The type that declares the node, if that was spared the search and may be the cause's home. */
static struct diff_type *reached_heir(struct diff *diff, struct ua_node *node)
{
    struct diff_type *type =
        node ? map_get_id(&diff->by_node, (intptr_t)match_top(diff->match, node)) : NULL;
    DIFF_EACH_SIDE(side)
        if (type && type->leader && !type->roots[side] &&
            search_has_reached(diff->search, type->leader->roots[side]))
            return type;
    return NULL;
}

static void add_cause(struct diff *diff, const struct blame *blame, const struct map *breaches)
{
    struct arena *arena = &diff->arena, scratch = {0};
    struct search *search = diff->search;
    struct pairs roots = search_back(&scratch, search, &blame->faults);
    DIFF_EACH_SIDE(side) {
        struct diff_type *heir = reached_heir(diff, blame->nodes[side]);
        if (!heir)
            continue;
        search_add_heir(search, heir);
        roots = search_back(&scratch, search, &blame->faults);
    }
    if (!roots.count) {
        arena_free(&scratch);
        return;
    }
    struct diff_cause *cause = ARENA_NEW(arena, struct diff_cause);
    memcpy(cause->nodes, blame->nodes, sizeof cause->nodes);
    cause->home = choose_home(diff->match, cause, &roots);
    cause->subject =
        diff_path_within(cause->home, ua_path(arena, cause->nodes[cause->nodes[DIFF_NEW] != NULL]));
    cause->text = describe(search, blame);
    place(diff->match, cause);
    VECTOR_PUSH(arena, &cause->home->causes, cause);

    for (const struct blame *told = blame; told; told = told->next_echo) {
        const struct diff_changes *same =
            map_get_id(breaches, ua_pair_key(told->nodes[DIFF_OLD], told->nodes[DIFF_NEW]));
        for (size_t i = 0; same && i < same->count; i++) {
            same->items[i]->is_told = true;
            cause->rule = str_or(cause->rule, same->items[i]->rule);
        }
    }
    VECTOR_EACH(root, &roots) {
        struct diff_type *type = (*root)->type;
        if (type == cause->home)
            cause->routes[(*root)->side] = route_from(search, *root);

        reach(arena, cause, type, (*root)->side);
        VECTOR_EACH(heir, &type->heirs)
            reach(arena, cause, *heir, (*root)->side);
    }
    VECTOR_SORT(&cause->reaches, compare_diff_types);
    arena_free(&scratch);
}

/* The breaking changes that a cause may tell of, by their two nodes. */
static struct map index_breaches(struct arena *arena, const struct diff *diff)
{
    struct map breaches = {0};
    VECTOR_EACH(item, &diff->changes) {
        struct diff_change *change = *item;
        if (!change->rule || change->kind == DIFF_RENUMBERED)
            continue;
        int64_t key = ua_pair_key(change->nodes[DIFF_OLD], change->nodes[DIFF_NEW]);
        struct diff_changes *same = map_get_id(&breaches, key);
        if (!same)
            map_put_id(arena, &breaches, key, same = ARENA_NEW(arena, struct diff_changes));
        VECTOR_PUSH(arena, same, change);
    }
    return breaches;
}

void causes_find(struct diff *diff)
{
    struct arena scratch = {0};
    struct map breaches = index_breaches(&scratch, diff);
    struct map by_nodes = {0};
    struct blames blames = collect_blames(&scratch, diff->search, &by_nodes);
    VECTOR_EACH(blame, &blames)
        join_echo(&scratch, diff->search, *blame, &by_nodes);
    VECTOR_EACH(blame, &blames)
        if (!(*blame)->original)
            add_cause(diff, *blame, &breaches);
    /* This leaves each pair's smallest size, for diff_witnesses(). */
    search_back(&scratch, diff->search, &diff->search->faults);
    arena_free(&scratch);
}
