#include "diff/search.h"

#include "diff/aspect.h"
#include "diff/groups.h"
#include "diff/heap.h"
#include "ua/browse.h"

static struct pair *pair_of(struct search *search, enum diff_side side, struct shape *allows,
                            struct shape *judges)
{
    struct arena *arena = search->match->arena;
    int64_t key = ua_pair_key(allows, judges);
    struct pair *first = map_get_id(&search->by_shapes, key);
    for (struct pair *pair = first; pair; pair = pair->variant)
        if (pair->allows == allows && pair->judges == judges)
            return pair;
    struct pair *pair = ARENA_NEW(arena, struct pair);
    *pair = (struct pair){.side = side, .allows = allows, .judges = judges, .variant = first};
    map_put_id(arena, &search->by_shapes, key, pair);
    VECTOR_PUSH(arena, &search->pairs, pair);
    return pair;
}

void search_add_type(struct search *search, struct diff_type *type)
{
    struct shape *shapes[2];
    DIFF_EACH_SIDE(side)
        shapes[side] = shape_above(&search->grammars[side], type->nodes[side]);
    DIFF_EACH_SIDE(side) {
        type->roots[side] = pair_of(search, side, shapes[side], shapes[other_side(side)]);
        type->roots[side]->type = type;
    }
}

static struct move *add_move(struct search *search, struct move wanted)
{
    struct move *move = ARENA_NEW(search->match->arena, struct move);
    *move = wanted;
    VECTOR_PUSH(search->match->arena, &move->from->moves, move);
    if (move->to) {
        move->next_into = move->to->first_into;
        move->to->first_into = move;
    }
    return move;
}

/* Blames a node of the version that allows the move, and one of the version that does not. */
static struct fault *add_fault(struct search *search, struct move move, struct ua_node *allows,
                               struct ua_node *judges, const char *reason)
{
    struct fault *fault = ARENA_NEW(search->match->arena, struct fault);
    fault->nodes[move.from->side] = allows;
    fault->nodes[other_side(move.from->side)] = judges;
    fault->reason = reason;
    move.fault = fault;
    VECTOR_PUSH(search->match->arena, &search->faults, add_move(search, move));
    return fault;
}

static const char *misfit_reason(struct arena *arena, int misfit, const struct member *member)
{
    const struct ua_node *node = member->node;
    switch (misfit) {
    case UA_MISFIT_CLASS:
        return arena_printf(arena, "is no %s", ua_class_name(node->node_class));
    case UA_MISFIT_TYPE:
        return arena_printf(arena, "is no %s", ua_label(arena, node->type));
    case UA_MISFIT_DATA_TYPE:
    case UA_MISFIT_VALUE_RANK:
        return arena_printf(arena, "holds no %s",
                            data_type_text(arena, node->data_type, node->value_rank));
    case MISFIT_ARGUMENTS:
        return arena_printf(arena, "does not take %s", member->signature->text);
    default:
        return arena_printf(arena, "is not joined by %s%s", labels_text(arena, &member->references),
                            misfit == MISFIT_EXTRA_REFERENCE ? " alone" : "");
    }
}

/* Tells whether the other version has a place for the child. `counterpart` is its member with the
 * child's name, or with that of the child's placeholder; or NULL. */
static bool find_place(struct search *search, struct move move, const struct member *counterpart,
                       bool is_by_name)
{
    struct arena *arena = search->match->arena;
    const struct grammar *grammar = &search->grammars[move.from->side];
    enum diff_side judge = other_side(grammar->side);
    int misfit = counterpart ? option_misfit(grammar, move.child, counterpart, judge) : FITS;
    if (counterpart && !misfit && is_by_name == counterpart->is_named)
        return true;
    if (!is_by_name)
        VECTOR_EACH(placeholder, &move.from->judges->placeholders)
            if (!option_misfit(grammar, move.child, *placeholder, judge))
                return true;
    add_fault(search, move, move.namer ? NULL : move.child->member->node,
              counterpart ? counterpart->node : NULL,
              misfit ? misfit_reason(arena, misfit, counterpart) : "is not declared");
    return false;
}

/* Tells whether the other version can have instances of the child's type. */
static bool check_type(struct search *search, struct move move, const struct member *counterpart)
{
    struct match *match = search->match;
    const struct option *child = move.child;
    struct ua_node *declared = child->member->node;
    struct ua_node *type = child->member->declaration ? child->type : declared;
    struct ua_node *twin = match_twin(match, move.from->side, type);
    if (!type || (twin && (!twin->is_abstract || child->is_subtyped)))
        return true;
    const char *reason = arena_printf(match->arena, twin ? "%s is abstract" : "there is no %s",
                                      ua_label(match->arena, type));
    bool is_redeclared =
        !counterpart || move.namer || !declared->type ||
        match_twin(match, move.from->side, declared->type) != counterpart->node->type;
    if (move.namer)
        return false; /* the same child under any other name shows that */
    if (child->member->declaration && is_redeclared)
        add_fault(search, move, declared, counterpart ? counterpart->node : NULL, reason);
    else
        add_fault(search, move, type, twin, reason);
    return false;
}

static void check_reference_type(struct search *search, struct move move, struct ua_node *twin)
{
    struct ua_node *type = move.child->member->node;
    if (is_symmetric(type) != is_symmetric(twin) ||
        ua_is_a(type, UA_HIERARCHICAL_REFERENCES) != ua_is_a(twin, UA_HIERARCHICAL_REFERENCES))
        add_fault(search, move, type, twin, "its references mean something else");
}

static void follow_child(struct search *search, struct move move, const struct member *counterpart)
{
    struct match *match = search->match;
    const struct option *child = move.child;
    enum diff_side side = move.from->side;
    bool is_by_name =
        counterpart && counterpart->is_named && (move.namer || child->member->is_named);
    if (!check_type(search, move, counterpart) ||
        !find_place(search, move, counterpart, is_by_name))
        return;
    if (counterpart && counterpart->node->node_class == UA_REFERENCE_TYPE)
        check_reference_type(search, move, counterpart->node);
    if (child->data_type && !move.namer)
        VECTOR_EACH(odd, odd_values(&search->definitions, side, child->data_type))
            add_fault(search, move, odd->data_type, match_twin(match, side, odd->data_type),
                      odd->reason)
                ->value = value_of_rank(match->arena, odd->text, child->value_rank);

    struct shape *judges =
        shape_at(&search->grammars[other_side(side)], is_by_name ? counterpart : NULL,
                 match_twin(match, side, child->type));
    if (child->shape->count || judges->count) {
        move.to = pair_of(search, side, child->shape, judges);
        add_move(search, move);
    }
}

static const struct bound *forbid(struct arena *arena, struct option *option,
                                  const struct bound *next)
{
    struct bound *bound = ARENA_NEW(arena, struct bound);
    *bound = (struct bound){.option = option, .next = next};
    return bound;
}

/* Forbids the options, then `bounds`. Many placeholders may ask for the same list. */
static const struct bound *forbid_all(struct search *search, const struct options *options,
                                      const struct bound *bounds)
{
    int64_t key = ua_pair_key(options, bounds);
    const struct bound *known = map_get_id(&search->bans, key);
    if (known)
        return known;
    VECTOR_EACH(option, options)
        bounds = forbid(search->match->arena, *option, bounds);
    map_put_id(search->match->arena, &search->bans, key, bounds);
    return bounds;
}

/* Adds the fault of leaving out what the other version's member `due` asks for. */
static void leave_out(struct search *search, struct pair *pair, const struct member *due,
                      const struct member *own)
{
    struct match *match = search->match;
    struct move move = {.from = pair};
    if (due->is_named && own && own->is_named) {
        if (own->is_mandatory)
            return;
        VECTOR_EACH(option, &own->options)
            move.bounds = forbid(match->arena, option, move.bounds);
    }
    if (!due->is_named) {
        const struct grammar *grammar = &search->grammars[pair->side];
        const struct options *covers =
            covers_of(grammar, pair->allows, due, other_side(pair->side));
        if (own && own->is_mandatory && !own->is_named &&
            covers_include(grammar, pair->allows, covers,
                           covers_of(grammar, pair->allows, own, pair->side)))
            return;
        /* A child whose type is gone is a fault of its own. */
        move.bounds = forbid_all(search, covers,
                                 forbid_all(search, options_lost(grammar, pair->allows), NULL));
    }
    add_fault(search, move, own ? own->node : NULL, due->node,
              arena_printf(match->arena, "no %s", due->node->name.text));
}

static void explore(struct search *search, struct pair *pair)
{
    struct match *match = search->match;
    struct shape *allows = pair->allows, *judges = pair->judges;
    VECTOR_EACH(member, allows) {
        const struct member *counterpart =
            shape_member(match->arena, judges, match_name(match, pair->side, member->node->name),
                         (size_t)(member - allows->items));
        VECTOR_EACH(option, &member->options)
            follow_child(search, (struct move){.from = pair, .child = option}, counterpart);
    }
    VECTOR_EACH(member, judges) {
        if (!member->is_mandatory && !allows->placeholders.count)
            continue;
        const struct member *own = shape_member(
            match->arena, allows, match_name(match, other_side(pair->side), member->node->name),
            (size_t)(member - judges->items));
        if (member->is_mandatory)
            leave_out(search, pair, member, own);
        if (!member->is_named || (own && own->is_named))
            continue;
        /* A placeholder's child may have any free name: also one that the other version took. */
        VECTOR_EACH(placeholder, &allows->placeholders)
            VECTOR_EACH(option, &(*placeholder)->options)
                follow_child(search, (struct move){.from = pair, .child = option, .namer = member},
                             member);
    }
}

bool search_explore(struct search *search, const struct progress *progress, struct error *error)
{
    while (search->explored < search->pairs.count) {
        if (!progress_step(progress, "comparing", search->explored, search->pairs.count, error))
            return false;
        explore(search, search->pairs.items[search->explored++]);
    }
    return plan_measure(&search->grammars[DIFF_OLD], error) &&
           plan_measure(&search->grammars[DIFF_NEW], error);
}

uint64_t move_weight(struct move *move)
{
    if (!move->weight) {
        move->weight = plan_children(move->from->allows, move->child, move->bounds, NULL);
        if (move->child && !move->to)
            move->weight = size_sum(move->weight, move->child->shape->size);
    }
    return move->weight;
}

static void relax(struct arena *arena, const struct search *search, struct heap *heap,
                  struct move *move)
{
    struct pair *pair = move->from;
    uint64_t distance = size_sum(move_weight(move), move->to ? move->to->distance : 0);
    if (distance == NO_SIZE || (pair->round == search->round && pair->distance <= distance))
        return;
    pair->round = search->round;
    pair->distance = distance;
    pair->depth = move->to ? move->to->depth + 1 : 0;
    pair->next = move;
    heap_push(arena, heap, distance, pair);
}

static struct pairs spread(struct arena *arena, const struct search *search,
                           const struct moves *starts)
{
    struct pairs roots = {0};
    struct heap heap = {0};
    VECTOR_EACH(move, starts)
        relax(arena, search, &heap, *move);
    while (heap.count) {
        struct heap_entry nearest = heap_pop(&heap);
        struct pair *pair = nearest.value;
        if (nearest.key != pair->distance)
            continue;
        if (pair->type)
            VECTOR_PUSH(arena, &roots, pair);
        for (struct move *move = pair->first_into; move; move = move->next_into)
            relax(arena, search, &heap, move);
    }
    return roots;
}

struct pairs search_back(struct arena *arena, struct search *search, const struct moves *faults)
{
    search->round++;
    return spread(arena, search, faults);
}

/* No earlier pair leads to a new one, so the ways from those stay as they are. */
void search_add_heir(struct search *search, struct diff_type *type)
{
    struct arena arena = {0};
    struct error error = {0};
    struct moves starts = {0};
    size_t first = search->pairs.count;
    search_add_type(search, type);
    /* Only mandatory placeholders can make it fail, and an heir adds none. */
    if (search_explore(search, NULL, &error))
        for (size_t i = first; i < search->pairs.count; i++)
            VECTOR_EACH(move, &search->pairs.items[i]->moves)
                if (!(*move)->to || search_has_reached(search, (*move)->to))
                    VECTOR_PUSH(&arena, &starts, *move);
    spread(&arena, search, &starts);
    error_clear(&error);
    arena_free(&arena);
}
