#include "diff/plan.h"

#include "diff/groups.h"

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
    struct member *member = option->member;
    member->taken = 0;
    member->share.is_replanned = false;
    if (member->group) {
        member->group->covered = 0;
        member->group->share.is_replanned = false;
    }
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
    if (group->covered == count - 1 && !group->has_required)
        return 0;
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

static uint64_t plan_all(struct arena *arena, const struct shape *shape, struct picks *picks)
{
    uint64_t size = 0;
    for (size_t i = 0; i < shape->required.count && size != NO_SIZE; i++)
        size = size_sum(size, plan_member(shape->required.items[i], picks));
    for (size_t i = 0; i < shape->groups.count && size != NO_SIZE; i++)
        size = size_sum(size, plan_group(arena, shape->groups.items[i], picks));
    return size;
}

/* Corrects the size for the member, or for its group. */
static uint64_t replan(struct arena *arena, struct member *member, uint64_t size)
{
    struct group *group = member->group;
    struct share *share = group ? &group->share : &member->share;
    if (!share->size || share->is_replanned || size == NO_SIZE)
        return size;
    share->is_replanned = true;
    uint64_t planned = group ? plan_group(arena, group, NULL) : plan_member(member, NULL);
    return planned == NO_SIZE ? NO_SIZE : size - share->size + planned;
}

/* As plan_all(), from the measured size: a shape may have a move for each of very many members. */
static uint64_t plan_changes(struct arena *arena, const struct shape *shape,
                             const struct option *given, const struct bound *bounds)
{
    uint64_t size =
        given ? replan(arena, given->member, shape->required_size) : shape->required_size;
    for (const struct bound *bound = bounds; bound; bound = bound->next)
        size = replan(arena, bound->option->member, size);
    return size;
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
        size = size_sum(size, picks || !shape->required_size
                                  ? plan_all(&arena, shape, picks)
                                  : plan_changes(&arena, shape, given, bounds));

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

static void measure_shares(struct shape *shape)
{
    struct arena arena = {0};
    uint64_t size = 0;
    VECTOR_EACH(member, &shape->required) {
        (*member)->share.size = plan_member(*member, NULL);
        size = size_sum(size, (*member)->share.size);
    }
    VECTOR_EACH(group, &shape->groups) {
        (*group)->share.size = plan_group(&arena, *group, NULL);
        size = size_sum(size, (*group)->share.size);
    }
    shape->required_size = size < HUGE_SIZE ? size : 0;
    arena_free(&arena);
}

bool plan_measure(struct grammar *grammar, struct error *error)
{
    struct arena *arena = grammar->match->arena;
    struct shapes queue = {0};
    for (size_t i = grammar->shapes.count; i-- > grammar->measured;) {
        struct shape *shape = grammar->shapes.items[i];
        if (!groups_make(grammar, shape, error))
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
        measure_shares(grammar->shapes.items[grammar->measured++]);
    return true;
}
