/* Building witnesses, and listing them in order of size.
 *
 * A tree is a layout (which children its root has) and a rank for each child among the trees of its
 * own shape or pair. Layouts come from splitting the bounds around the last one (Lawler's method),
 * and ranks grow one at a time, so only as much is worked out as is asked for. */
#include "diff/heap.h"
#include "diff/search.h"

struct layout {
    struct move *move; /* the way to the fault; NULL in a tree that need have none */
    const struct bound *bounds;
    struct picks picks; /* the children in order, once the layout is used */
    size_t moved;       /* which of them is the move's; SIZE_MAX if none is */
};

struct tree {
    struct layout *layout;
    uint64_t size, hash;
    size_t *ranks; /* NULL while all are 0 */
    size_t raised; /* the child whose rank grew last */
    const struct tree **children;
};

struct ranking {
    struct shape *shape;
    struct heap candidates;
    const struct tree *last; /* its successors are not yet among the candidates */
    VECTOR(const struct tree *);
    struct map hashes;
};

static struct tree *new_tree(struct arena *arena, struct move *move, const struct bound *bounds)
{
    struct tree *tree = ARENA_NEW(arena, struct tree);
    tree->layout = ARENA_NEW(arena, struct layout);
    *tree->layout = (struct layout){move, bounds, .moved = SIZE_MAX};
    return tree;
}

static void offer_layout(struct search *search, struct ranking *ranking, struct move *move,
                         struct bound *bound, const struct bound *bounds)
{
    struct arena *arena = search->match->arena;
    uint64_t size =
        plan_children(ranking->shape, move ? move->child : NULL, bound ? bound : bounds, NULL);
    if (move && move->child)
        size = size_sum(size, move->to ? move->to->distance : move->child->shape->size);
    if (size > search->size_limit + 1)
        return;
    if (bound)
        bounds = memcpy(ARENA_NEW(arena, struct bound), bound, sizeof *bound);
    struct tree *tree = new_tree(arena, move, bounds);
    heap_push(arena, &ranking->candidates, tree->size = size, tree);
}

static struct ranking *ranking_of(struct search *search, struct shape *shape, struct pair *pair)
{
    struct ranking **ranking = pair ? &pair->ranking : &shape->ranking;
    if (*ranking)
        return *ranking;
    *ranking = ARENA_NEW(search->match->arena, struct ranking);
    (*ranking)->shape = shape;
    if (!pair)
        offer_layout(search, *ranking, NULL, NULL, NULL);
    for (size_t i = 0; pair && i < pair->moves.count; i++) {
        struct move *move = pair->moves.items[i];
        if (!move->to || search_has_reached(search, move->to))
            offer_layout(search, *ranking, move, NULL, move->bounds);
    }
    return *ranking;
}

static struct ranking *child_ranking(struct search *search, const struct layout *layout, size_t i)
{
    return ranking_of(search, layout->picks.items[i]->shape,
                      i == layout->moved ? layout->move->to : NULL);
}

static int compare_picks(const void *a, const void *b)
{
    const struct option *x = *(struct option *const *)a, *y = *(struct option *const *)b;
    if (x->member != y->member)
        return x->member < y->member ? -1 : 1;
    return (x > y) - (x < y);
}

static void lay_out(struct arena *arena, struct shape *shape, struct layout *layout)
{
    struct option *moved = layout->move ? layout->move->child : NULL;
    layout->picks.arena = arena;
    plan_children(shape, moved, layout->bounds, &layout->picks);
    if (moved)
        VECTOR_PUSH(arena, &layout->picks, moved);
    VECTOR_SORT(&layout->picks, compare_picks);
    for (size_t i = 0; i < layout->picks.count; i++)
        if (layout->picks.items[i] == moved)
            layout->moved = i;
}

/* Offers the best of every other layout within the same bounds. */
static void split(struct search *search, struct ranking *ranking, const struct layout *layout)
{
    const struct bound *fixed = layout->bounds;
    size_t next = 0;
    VECTOR_EACH(member, ranking->shape) {
        VECTOR_EACH(option, &member->options) {
            uint32_t count = 0;
            for (; next < layout->picks.count && layout->picks.items[next] == option; next++)
                count += next != layout->moved;
            if (option->is_repeat ||
                (member->is_named && member->is_mandatory && member->options.count == 1))
                continue;
            struct bound more = {option, count + 1, UINT32_MAX, fixed};
            struct bound fewer = {option, 0, count - 1, fixed};
            offer_layout(search, ranking, layout->move, &more, NULL);
            if (count)
                offer_layout(search, ranking, layout->move, &fewer, NULL);
            struct bound *same = ARENA_NEW(search->match->arena, struct bound);
            *same = (struct bound){option, count, count, fixed};
            fixed = same;
        }
    }
}

static const struct tree *nth_tree(struct search *search, struct ranking *ranking, size_t rank);

static void offer_successors(struct search *search, struct ranking *ranking,
                             const struct tree *tree)
{
    struct arena *arena = search->match->arena;
    const struct picks *picks = &tree->layout->picks;
    if (!tree->ranks)
        split(search, ranking, tree->layout);
    for (size_t i = tree->raised; i < picks->count; i++) {
        size_t rank = tree->ranks ? tree->ranks[i] : 0;
        /* Children of one option have no order, so their ranks may as well fall. */
        if (i && picks->items[i - 1] == picks->items[i] && i != tree->layout->moved &&
            (!tree->ranks || tree->ranks[i - 1] == rank))
            continue;
        const struct tree *child =
            nth_tree(search, child_ranking(search, tree->layout, i), rank + 1);
        if (!child)
            continue;
        struct tree *next = ARENA_NEW(arena, struct tree);
        *next = (struct tree){.layout = tree->layout, .raised = i};
        next->size = tree->size - tree->children[i]->size + child->size;
        next->ranks = arena_array(arena, picks->count, sizeof *next->ranks);
        if (tree->ranks)
            memcpy(next->ranks, tree->ranks, picks->count * sizeof *next->ranks);
        next->ranks[i]++;
        heap_push(arena, &ranking->candidates, next->size, next);
    }
}

/* What tells a child from others, whatever it holds. Made-up names do not. */
static uint64_t child_hash(const struct layout *layout, size_t i)
{
    const struct option *option = layout->picks.items[i];
    const struct move *move = i == layout->moved ? layout->move : NULL;
    const struct member *namer = move && move->namer ? move->namer : option->member;
    const char *value = move && move->fault ? str_or(move->fault->value, "") : "";
    uintptr_t name = namer->is_named ? (uintptr_t)namer : 0;
    return hash_bytes(value, strlen(value), option_hash(option) + name);
}

/* NULL if there are not so many within the size limit. The recursion goes down a tree that is
 * within that limit. */
static const struct tree *nth_tree(struct search *search, struct ranking *ranking, size_t rank)
{
    struct arena *arena = search->match->arena;
    while (ranking->count <= rank) {
        const struct tree *last = ranking->last;
        ranking->last = NULL;
        if (last)
            offer_successors(search, ranking, last);
        if (!ranking->candidates.count || ranking->candidates.items->key > search->size_limit + 1)
            return NULL;
        struct tree *tree = heap_pop(&ranking->candidates).value;
        struct layout *layout = tree->layout;
        if (!tree->ranks)
            lay_out(arena, ranking->shape, layout);
        tree->children = arena_array(arena, layout->picks.count, sizeof *tree->children);
        for (size_t i = 0; i < layout->picks.count; i++) {
            tree->children[i] = nth_tree(search, child_ranking(search, layout, i),
                                         tree->ranks ? tree->ranks[i] : 0);
            tree->hash +=
                hash_bytes(&tree->children[i]->hash, sizeof tree->hash, child_hash(layout, i));
        }
        ranking->last = tree;
        if (map_add_id(arena, &ranking->hashes, (int64_t)tree->hash))
            VECTOR_PUSH(arena, ranking, tree);
    }
    return ranking->items[rank];
}

/* From trees to witnesses */

/* "Axis2" for <Axis>, and "Ape" for ApeType. */
static const char *made_up_name(struct arena *arena, const struct member *member, size_t number)
{
    const char *name = member->node->name.text;
    int length = (int)strlen(name), suffix = (int)strlen("Type");
    if (!member->declaration)
        return arena_printf(
            arena, "%.*s", length - (length > suffix && str_ends(name, "Type") ? suffix : 0), name);
    name += strspn(name, "<");
    return arena_printf(arena, "%.*s%zu", (int)strcspn(name, ">"), name, number);
}

static struct diff_node node_of(struct arena *arena, const struct match *match, enum diff_side side,
                                const struct option *option, const struct member *namer,
                                size_t *unnamed)
{
    const struct member *member = option->member;
    struct diff_node node = {.declaration = member->node,
                             .type = option->type,
                             .is_subtyped = option->is_subtyped && option->type,
                             .references = member->references,
                             .data_type = option->data_type,
                             .value_rank = option->value_rank};
    node.node_class = member->declaration ? member->node->node_class
                      : node.data_type    ? UA_VARIABLE
                                          : UA_OBJECT;
    if (member->signature) {
        memcpy(node.arguments, member->signature->properties, sizeof node.arguments);
        node.signature = member->signature->text;
    }
    if (namer) {
        struct ua_name name = namer->node->name;
        uint32_t ns = match_namespace(match, other_side(side), name.ns);
        node.name = name.text;
        node.uri = ns == NO_NAMESPACE ? ua_uri(match->versions[other_side(side)].space, name.ns)
                                      : ua_uri(match->versions[side].space, ns);
    } else if (member->is_named && member->declaration) {
        node.name = member->node->name.text;
        node.uri = ua_uri(match->versions[side].space, member->node->name.ns);
    } else {
        node.name = made_up_name(arena, member, ++*unnamed);
    }
    return node;
}

/* Adds the children of a tree, whose own node is the witness's last. */
static void flatten(struct arena *arena, const struct match *match, struct diff_witness *witness,
                    const struct tree *tree, size_t depth)
{
    const struct layout *layout = tree->layout;
    const struct fault *fault = layout->move ? layout->move->fault : NULL;
    if (fault) {
        witness->reason = fault->reason;
        witness->lacks_child = !layout->move->child;
        witness->offender = witness->count - 1;
    }
    size_t unnamed = 0;
    for (size_t i = 0; i < layout->picks.count; i++) {
        struct diff_node node =
            node_of(arena, match, witness->side, layout->picks.items[i],
                    layout->move && i == layout->moved ? layout->move->namer : NULL, &unnamed);
        node.depth = depth;
        if (fault && i == layout->moved) {
            node.value = fault->value;
            witness->offender = witness->count;
        }
        VECTOR_PUSH(arena, witness, node);
        flatten(arena, match, witness, tree->children[i], depth + 1);
    }
}

/* The top of `tree` is the node above the instance. */
static const struct diff_witness *witness_of(struct arena *arena, const struct search *search,
                                             enum diff_side side, const struct tree *tree)
{
    struct diff_witness *witness = ARENA_NEW(arena, struct diff_witness);
    witness->side = side;
    flatten(arena, search->match, witness, tree, 0);
    witness->size = witness->count;
    return witness;
}

static bool has_instances(const struct diff_type *type)
{
    return type->roots[DIFF_OLD] && type->nodes[DIFF_OLD]->node_class != UA_REFERENCE_TYPE;
}

struct route {
    struct diff_witness outline; /* with no nodes */
    struct moves moves;          /* none if it is too large */
};

const struct route *route_from(struct search *search, const struct pair *root)
{
    if (!has_instances(root->type))
        return NULL;
    struct route *route = ARENA_NEW(search->match->arena, struct route);
    route->outline = (struct diff_witness){.side = root->side, .size = root->distance - 1};
    for (const struct pair *pair = route->outline.size <= search->size_limit ? root : NULL; pair;
         pair = pair->next->to)
        VECTOR_PUSH(search->match->arena, &route->moves, pair->next);
    return route;
}

const struct diff_witness *diff_cause_witness(struct arena *arena, struct diff *diff,
                                              const struct diff_cause *cause, enum diff_side side)
{
    struct search *search = diff->search;
    const struct route *route = cause->routes[side];
    if (!route || !route->moves.count)
        return route ? &route->outline : NULL;
    const struct tree *top = NULL, **place = &top;
    VECTOR_EACH(move, &route->moves) {
        struct tree *tree = new_tree(arena, *move, (*move)->bounds);
        const struct layout *layout = tree->layout;
        lay_out(arena, (*move)->from->allows, tree->layout);
        tree->children = arena_array(arena, layout->picks.count, sizeof *tree->children);
        *place = tree;
        for (size_t i = 0; i < layout->picks.count; i++) {
            if (i == layout->moved && (*move)->to)
                place = &tree->children[i];
            else
                tree->children[i] = nth_tree(search, child_ranking(search, layout, i), 0);
        }
    }
    return witness_of(arena, search, side, top);
}

struct diff_witnesses diff_witnesses(struct arena *arena, struct diff *diff,
                                     const struct diff_type *type, enum diff_side side,
                                     size_t count)
{
    struct diff_witnesses witnesses = {0};
    struct search *search = diff->search;
    if (type->is_spared && type->verdict & (1U << side) && !type->roots[side])
        search_add_heir(search, map_get_id(&diff->by_node, (intptr_t)type->nodes[side]));
    struct pair *root = type->roots[side];
    if (!has_instances(type) || !search_has_reached(search, root))
        return witnesses;
    struct ranking *ranking = ranking_of(search, root->allows, root);
    const struct tree *tree;
    while (witnesses.count < count && (tree = nth_tree(search, ranking, witnesses.count)))
        VECTOR_PUSH(arena, &witnesses, witness_of(arena, search, side, tree));
    return witnesses;
}
