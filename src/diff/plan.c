#include "diff/plan.h"

#include "ua/browse.h"

uint64_t size_sum(uint64_t a, uint64_t b)
{
    if (a == NO_SIZE || b == NO_SIZE)
        return NO_SIZE;
    return a + b < HUGE_SIZE ? a + b : HUGE_SIZE;
}

static void pick(struct picks *picks, struct option *option)
{
    if (picks)
        VECTOR_PUSH(picks->arena, picks, option);
}

static bool is_usable(const struct option *option)
{
    return option->most && !option->is_repeat && option->shape->size != NO_SIZE;
}

/* False if the member has no room for the child. */
static bool take(const struct option *option)
{
    struct member *member = option->member;
    if (member->group)
        member->group->covered |= option->covers;
    return ++member->taken == 1 || !member->is_named;
}

static void release(const struct option *option)
{
    option->member->taken = 0;
    option->member->is_replanned = false;
    if (option->member->group)
        option->member->group->covered = 0;
}

static uint64_t apply(const struct bound *bound, struct picks *picks)
{
    struct option *option = bound->option;
    uint64_t size = 0;
    for (; option->least < bound->least; option->least++) {
        size = size_sum(size, take(option) ? option->shape->size : NO_SIZE);
        pick(picks, option);
    }
    if (bound->most < option->most)
        option->most = bound->most;
    return option->least <= option->most ? size : NO_SIZE;
}

static uint64_t plan_member(const struct member *member, struct picks *picks)
{
    if (member->taken)
        return 0;
    struct option *best = NULL;
    VECTOR_EACH(option, &member->options)
        if (is_usable(option) && (!best || option->shape->size < best->shape->size))
            best = option;
    if (!best)
        return NO_SIZE;
    pick(picks, best);
    return best->shape->size;
}

static uint64_t plan_required(const struct shape *shape, struct picks *picks)
{
    uint64_t size = 0;
    for (size_t i = 0; i < shape->required.count && size != NO_SIZE; i++)
        size = size_sum(size, plan_member(shape->required.items[i], picks));
    return size;
}

static uint64_t replan_member(struct member *member, uint64_t size)
{
    if (!member->least_size || member->is_replanned || size == NO_SIZE)
        return size;
    member->is_replanned = true;
    uint64_t planned = plan_member(member, NULL);
    return planned == NO_SIZE ? NO_SIZE : size - member->least_size + planned;
}

/* The same from the measured size, since a shape may have a move for each of very many members. */
static uint64_t replan_required(const struct shape *shape, const struct option *given,
                                const struct bound *bounds)
{
    uint64_t size =
        given ? replan_member(given->member, shape->required_size) : shape->required_size;
    for (const struct bound *bound = bounds; bound; bound = bound->next)
        size = replan_member(bound->option->member, size);
    return size;
}

/* The cheapest way found to fill some set of placeholders: its last child, and the way before. */
struct way {
    uint64_t size;
    struct option *option;
    const struct way *before;
};

static void extend(struct arena *arena, const struct way **from, const struct way **to,
                   size_t count, struct option *option)
{
    for (size_t covered = 0; covered < count; covered++) {
        if (!from[covered])
            continue;
        struct way way = {size_sum(from[covered]->size, option->shape->size), option,
                          from[covered]};
        const struct way **best = &to[covered | option->covers];
        if (!*best || way.size < (*best)->size)
            *best = memcpy(ARENA_NEW(arena, struct way), &way, sizeof way);
    }
}

static uint64_t plan_group(struct arena *arena, const struct group *group, struct picks *picks)
{
    static const struct way start = {0};
    size_t count = (size_t)1 << group->demands;
    const struct way **ways = arena_array(arena, count, sizeof *ways);
    const struct way **before = arena_array(arena, count, sizeof *before);
    ways[group->covered] = &start;
    VECTOR_EACH(item, &group->members) {
        const struct member *member = *item;
        if (member->is_named && member->taken)
            continue;
        memcpy(before, ways, count * sizeof *ways);
        if (member->is_named && member->is_mandatory)
            memset(ways, 0, count * sizeof *ways);
        VECTOR_EACH(option, &member->options)
            if (is_usable(option))
                extend(arena, member->is_named ? before : ways, ways, count, option);
    }
    const struct way *best = ways[count - 1];
    for (const struct way *way = best; way && way->option; way = way->before)
        pick(picks, way->option);
    return best ? best->size : NO_SIZE;
}

uint64_t plan_children(struct shape *shape, const struct option *given, const struct bound *bounds,
                       struct picks *picks)
{
    struct arena arena = {0};
    uint64_t size = 1;
    if (given)
        take(given);
    for (const struct bound *bound = bounds; bound; bound = bound->next)
        size = size_sum(size, apply(bound, picks));
    if (size != NO_SIZE)
        size =
            size_sum(size, picks || !shape->required_size ? plan_required(shape, picks)
                                                          : replan_required(shape, given, bounds));
    for (size_t i = 0; i < shape->groups.count && size != NO_SIZE; i++)
        size = size_sum(size, plan_group(&arena, shape->groups.items[i], picks));

    if (given)
        release(given);
    for (const struct bound *bound = bounds; bound; bound = bound->next) {
        release(bound->option);
        bound->option->least = 0;
        bound->option->most = UINT32_MAX;
    }
    arena_free(&arena);
    return size;
}

/* Groups */

/* A mandatory placeholder, and the children that fit it. */
struct demand {
    const struct member *placeholder;
    VECTOR(struct option *);
    bool is_implied;
    struct demand *leader; /* leads to the one that stands for its group; NULL in that one */
    struct group *group;
};

struct demands {
    VECTOR(struct demand);
};

static struct demands list_demands(struct arena *arena, const struct grammar *grammar,
                                   const struct shape *shape)
{
    struct demands demands = {0};
    VECTOR_EACH(placeholder, &shape->placeholders) {
        if (!(*placeholder)->is_mandatory)
            continue;
        struct demand demand = {.placeholder = *placeholder};
        VECTOR_EACH(member, shape)
            VECTOR_EACH(option, &member->options)
                if (option_covers(grammar, option, *placeholder, grammar->side))
                    VECTOR_PUSH(arena, &demand, option);
        VECTOR_PUSH(arena, &demands, demand);
    }
    return demands;
}

/* Whether whatever meets `demand` meets `other` too. Both list their options in the same order. */
static bool implies(const struct demand *demand, const struct demand *other)
{
    size_t found = 0;
    VECTOR_EACH(option, other)
        found += found < demand->count && demand->items[found] == *option;
    return found == demand->count;
}

static struct demand *leader_of(struct demand *demand)
{
    while (demand->leader)
        demand = demand->leader;
    return demand;
}

/* Drops the demands that others imply, and joins those for which one member can serve. */
static void join_demands(struct arena *arena, struct demands *demands)
{
    struct map served = {0};
    VECTOR_EACH(demand, demands) {
        VECTOR_EACH(other, demands)
            demand->is_implied |= other != demand && !other->is_implied && implies(other, demand);
        for (size_t i = 0; !demand->is_implied && i < demand->count; i++) {
            int64_t key = (intptr_t)demand->items[i]->member;
            struct demand *other = map_get_id(&served, key);
            if (other && leader_of(other) != demand)
                leader_of(other)->leader = demand;
            map_put_id(arena, &served, key, demand);
        }
    }
}

static bool group_members(const struct grammar *grammar, struct shape *shape, struct error *error)
{
    struct arena *arena = grammar->match->arena;
    struct demands demands = list_demands(arena, grammar, shape);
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
        VECTOR_EACH(option, demand) {
            (*option)->covers |= 1U << leader->group->demands;
            (*option)->member->group = leader->group;
        }
        leader->group->demands++;
    }
    VECTOR_EACH(member, shape) {
        if (member->group)
            VECTOR_PUSH(arena, &member->group->members, member);
        else if (member->is_named && member->is_mandatory)
            VECTOR_PUSH(arena, &shape->required, member);
    }
    return true;
}

static void measure_required(struct shape *shape)
{
    uint64_t size = plan_required(shape, NULL);
    shape->required_size = size < HUGE_SIZE ? size : 0;
    VECTOR_EACH(member, &shape->required)
        (*member)->least_size = plan_member(*member, NULL);
}

bool plan_measure(struct grammar *grammar, struct error *error)
{
    struct arena *arena = grammar->match->arena;
    struct shapes queue = {0};
    for (size_t i = grammar->shapes.count; i-- > grammar->measured;) {
        struct shape *shape = grammar->shapes.items[i];
        if (!group_members(grammar, shape, error))
            return false;
        shape->is_queued = true;
        VECTOR_PUSH(arena, &queue, shape);
    }

    for (size_t i = 0; i < queue.count; i++) {
        struct shape *shape = queue.items[i];
        shape->is_queued = false;
        uint64_t size = plan_children(shape, NULL, NULL, NULL);
        if (size >= shape->size)
            continue;
        shape->size = size;
        VECTOR_EACH(user, &shape->users) {
            if (!(*user)->is_queued)
                VECTOR_PUSH(arena, &queue, *user);
            (*user)->is_queued = true;
        }
    }
    while (grammar->measured < grammar->shapes.count)
        measure_required(grammar->shapes.items[grammar->measured++]);
    return true;
}
