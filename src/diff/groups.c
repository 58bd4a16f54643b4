#include "diff/groups.h"

#include "ua/browse.h"

/* What has been asked of a shape by the placeholders of one side. */
struct covers {
    struct map by_type; /* the options, under their types and all supertypes */
    struct map by_facts, inclusions;
    struct options all, lost;
};

static void file_under(struct arena *arena, struct map *map, const void *key, struct option *option)
{
    struct options *options = map_get_id(map, (intptr_t)key);
    if (!options)
        map_put_id(arena, map, (intptr_t)key, options = ARENA_NEW(arena, struct options));
    VECTOR_PUSH(arena, options, option);
}

static struct covers *index_of(const struct grammar *grammar, struct shape *shape,
                               enum diff_side side)
{
    struct arena *arena = grammar->match->arena;
    if (shape->covers[side])
        return shape->covers[side];
    struct covers *covers = shape->covers[side] = ARENA_NEW(arena, struct covers);
    VECTOR_EACH(member, shape) {
        VECTOR_EACH(option, &member->options) {
            const struct ua_node *type = seen_from(grammar, side, option->type);
            if (option->type && !type)
                VECTOR_PUSH(arena, &covers->lost, option);
            VECTOR_PUSH(arena, &covers->all, option);
            for (; type; type = type->supertype)
                file_under(arena, &covers->by_type, type, option);
        }
    }
    return covers;
}

static int64_t facts_of(const struct member *placeholder)
{
    const struct ua_node *node = placeholder->node;
    const struct signature *signature = placeholder->signature;
    struct option asked = {.member = (struct member *)placeholder,
                           .type = node->type,
                           .data_type = node->data_type,
                           .value_rank = node->value_rank};
    return (int64_t)(option_hash(&asked) +
                     (signature && (signature->properties[0] || signature->properties[1])));
}

const struct options *covers_of(const struct grammar *grammar, struct shape *shape,
                                const struct member *placeholder, enum diff_side side)
{
    struct arena *arena = grammar->match->arena;
    struct covers *covers = index_of(grammar, shape, side);
    int64_t facts = facts_of(placeholder);
    struct options *found = map_get_id(&covers->by_facts, facts);
    if (found)
        return found;
    map_put_id(arena, &covers->by_facts, facts, found = ARENA_NEW(arena, struct options));
    const struct ua_node *type = placeholder->node->type;
    const struct options *candidates = !type || ua_is_a(type, UA_BASE_INTERFACE_TYPE)
                                           ? &covers->all
                                           : map_get_id(&covers->by_type, (intptr_t)type);
    for (size_t i = 0; candidates && i < candidates->count; i++) {
        struct option *option = candidates->items[i];
        if (option_covers(grammar, option, placeholder, side))
            VECTOR_PUSH(arena, found, option);
    }
    return found;
}

const struct options *options_lost(const struct grammar *grammar, struct shape *shape)
{
    return &index_of(grammar, shape, other_side(grammar->side))->lost;
}

bool covers_include(const struct grammar *grammar, struct shape *shape, const struct options *all,
                    const struct options *some)
{
    static const bool answers[] = {false, true};
    struct map *known = &index_of(grammar, shape, grammar->side)->inclusions;
    const bool *answer = map_get_id(known, ua_pair_key(all, some));
    if (answer)
        return *answer;
    size_t found = 0;
    VECTOR_EACH(option, all)
        found += found < some->count && some->items[found] == *option;
    map_put_id(grammar->match->arena, known, ua_pair_key(all, some),
               &answers[found == some->count]);
    return found == some->count;
}

/* A mandatory placeholder, and the children that fit it. */
struct demand {
    const struct member *placeholder;
    const struct options *options;
    bool is_implied;
    struct demand *next_alike; /* of those with the same first option */
    struct demand *leader;     /* leads to the one that stands for its group; NULL in that one */
    struct group *group;
};

struct demands {
    VECTOR(struct demand);
};

/* Whether some Mandatory member meets the demand, whichever child it gets. */
static bool is_always_met(const struct options *options)
{
    size_t run = 0;
    for (size_t i = 0; i < options->count; i++) {
        const struct member *member = options->items[i]->member;
        run = i && options->items[i - 1]->member == member ? run + 1 : 1;
        if (member->is_named && member->is_mandatory && run == member->options.count)
            return true;
    }
    return false;
}

/* Of those that ask for the same, only the last. */
static struct demands list_demands(struct arena *arena, const struct grammar *grammar,
                                   struct shape *shape)
{
    struct demands all = {0}, demands = {0};
    struct map last = {0};
    VECTOR_EACH(placeholder, &shape->placeholders) {
        if (!(*placeholder)->is_mandatory)
            continue;
        struct demand demand = {*placeholder,
                                .options = covers_of(grammar, shape, *placeholder, grammar->side)};
        VECTOR_PUSH(arena, &all, demand);
        map_put_id(arena, &last, (intptr_t)demand.options, *placeholder);
    }
    VECTOR_EACH(demand, &all)
        if (map_get_id(&last, (intptr_t)demand->options) == demand->placeholder &&
            !is_always_met(demand->options))
            VECTOR_PUSH(arena, &demands, *demand);
    return demands;
}

/* A demand is implied if whatever meets another one meets it too. */
static void drop_implied(struct arena *arena, const struct grammar *grammar, struct shape *shape,
                         struct demands *demands)
{
    struct map by_first = {0};
    VECTOR_EACH(demand, demands) {
        int64_t first = demand->options->count ? (intptr_t)demand->options->items[0] : 0;
        demand->next_alike = map_get_id(&by_first, first);
        map_put_id(arena, &by_first, first, demand);
    }
    VECTOR_EACH(demand, demands) {
        for (size_t i = 0; i <= demand->options->count; i++) {
            int64_t first = i ? (intptr_t)demand->options->items[i - 1] : 0;
            for (const struct demand *other = map_get_id(&by_first, first);
                 other && !demand->is_implied; other = other->next_alike)
                demand->is_implied =
                    other != demand && !other->is_implied &&
                    covers_include(grammar, shape, demand->options, other->options);
        }
    }
}

static struct demand *leader_of(struct demand *demand)
{
    while (demand->leader)
        demand = demand->leader;
    return demand;
}

/* Joins the demands for which one member can serve. */
static void join_demands(struct arena *arena, struct demands *demands)
{
    struct map served = {0};
    VECTOR_EACH(demand, demands) {
        for (size_t i = 0; !demand->is_implied && i < demand->options->count; i++) {
            int64_t key = (intptr_t)demand->options->items[i]->member;
            struct demand *other = map_get_id(&served, key);
            if (other && leader_of(other) != demand)
                leader_of(other)->leader = demand;
            map_put_id(arena, &served, key, demand);
        }
    }
}

bool groups_make(const struct grammar *grammar, struct shape *shape, struct error *error)
{
    struct arena *arena = grammar->match->arena;
    struct demands demands = list_demands(arena, grammar, shape);
    drop_implied(arena, grammar, shape, &demands);
    join_demands(arena, &demands);
    VECTOR_EACH(demand, &demands) {
        if (demand->is_implied)
            continue;
        struct demand *leader = leader_of(demand);
        if (!leader->group)
            VECTOR_PUSH(arena, &shape->groups, leader->group = ARENA_NEW(arena, struct group));
        if (leader->group->demands == OVERLAP_LIMIT)
            return fail(error, demand->placeholder->node->at,
                        "%s is one of more than %d mandatory placeholders that overlap, which is "
                        "the limit",
                        ua_path(arena, demand->placeholder->node), OVERLAP_LIMIT);
        VECTOR_EACH(option, demand->options) {
            (*option)->covers |= 1U << leader->group->demands;
            (*option)->member->group = leader->group;
        }
        leader->group->demands++;
    }
    VECTOR_EACH(member, shape) {
        bool is_required = member->is_named && member->is_mandatory;
        if (member->group) {
            VECTOR_PUSH(arena, &member->group->members, member);
            member->group->has_required |= is_required;
        } else if (is_required) {
            VECTOR_PUSH(arena, &shape->required, member);
        }
    }
    return true;
}
