/* Finds the functions that cannot end without calling themselves.
 *
 * A step is passed once all that it calls is known to be able to end. A function that is left over
 * waits for another, and following those leads into the ring. */
#include "generate/coder.h"

/* What is known of a function. */
struct outlook {
    bool can_end;
    struct code_steps callers;      /* that wait to learn so */
    const struct function *visitor; /* whose search for a ring came here first */
    struct functions awaited;
};

struct search {
    struct arena arena;
    struct map outlooks;
    struct code_steps queue;
};

static struct outlook *outlook_of(struct search *search, const struct function *function)
{
    struct outlook *outlook = map_get_id(&search->outlooks, (intptr_t)function);
    if (!outlook) {
        outlook = ARENA_NEW(&search->arena, struct outlook);
        outlook->can_end = function->is_supplied;
        map_put_id(&search->arena, &search->outlooks, (intptr_t)function, outlook);
    }
    return outlook;
}

/* The first of them that is not known to end, or NULL. */
static struct function *first_endless(struct search *search, const struct functions *functions)
{
    VECTOR_EACH(function, functions)
        if (!outlook_of(search, *function)->can_end)
            return *function;
    return NULL;
}

static void try_step(struct search *search, struct code_step *step)
{
    struct outlook *own = outlook_of(search, step->function);
    struct function *callee = first_endless(search, &step->calls);
    if (callee) {
        struct outlook *other = outlook_of(search, callee);
        VECTOR_PUSH(&search->arena, &other->callers, step);
        VECTOR_PUSH(&search->arena, &own->awaited, callee);
        return;
    }
    VECTOR_EACH(next, &step->next) {
        if (!(*next)->is_reached)
            VECTOR_PUSH(&search->arena, &search->queue, *next);
        (*next)->is_reached = true;
    }
    if (step->may_end && !own->can_end) {
        own->can_end = true;
        VECTOR_EACH(caller, &own->callers)
            VECTOR_PUSH(&search->arena, &search->queue, *caller);
    }
}

static struct function *awaited_by(struct search *search, const struct function *function)
{
    const struct outlook *outlook = outlook_of(search, function);
    return outlook->can_end ? NULL : first_endless(search, &outlook->awaited);
}

void code_check_recursion(struct coder *coder)
{
    struct search search = {0};
    VECTOR_EACH(function, &coder->functions)
        VECTOR_PUSH(&search.arena, &search.queue, &(*function)->entry);
    for (size_t i = 0; i < search.queue.count; i++)
        try_step(&search, search.queue.items[i]);
    VECTOR_EACH(first, &coder->functions) {
        const struct function *at = *first;
        for (; at && !outlook_of(&search, at)->visitor; at = awaited_by(&search, at))
            outlook_of(&search, at)->visitor = *first;
        if (!at || outlook_of(&search, at)->visitor != *first)
            continue;
        const struct function *next = awaited_by(&search, at);
        code_warn(
            coder, at->element, "c-endless",
            arena_printf(coder->arena,
                         "cannot end without calling itself%s%s, so its C overflows the stack",
                         next == at ? "" : " through ",
                         next == at ? "" : name_qualified(coder->arena, next->element)),
            "put the call behind a decision that has another way out");
    }
    arena_free(&search.arena);
}
