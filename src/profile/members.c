#include "profile/members.h"

#include "ua/instance.h"

struct member_steps member_steps_extend(struct arena *arena, const struct member_steps *steps,
                                        struct member_step step)
{
    size_t count = steps->count + 1;
    struct member_steps longer = {arena_array(arena, count, sizeof step), count, count};
    for (size_t i = 0; i < count; i++)
        longer.items[i] = i < steps->count ? steps->items[i] : step;
    return longer;
}

const char *member_steps_text(struct arena *arena, const struct member_steps *steps)
{
    struct buffer text = {.arena = arena};
    VECTOR_EACH(step, steps)
        buffer_join(&text, ".",
                    step->name ? arena_printf(arena, "<%s>", step->name)
                               : step->declaration->node->name.text);
    return buffer_text(&text);
}

const struct ua_declarations *member_steps_next(struct profiles *profiles,
                                                const struct stereotype *stereotype,
                                                const struct member_steps *steps)
{
    if (!steps->count)
        return ua_declarations(profiles->space, stereotype->type);
    return ua_declarations_at(profiles->space, steps->items[steps->count - 1].declaration, NULL);
}

bool member_steps_enter(const struct member_steps *steps, const struct ua_declaration *declaration)
{
    VECTOR_EACH(step, steps)
        if (step->declaration->node == declaration->node)
            return false;
    const struct ua_node *node = declaration->node;
    return (node->rule == UA_MANDATORY || node->rule == UA_OPTIONAL) &&
           node->node_class != UA_METHOD && steps->count <= UA_DEPTH_LIMIT;
}

/* `steps` has room for the deepest walk, and is left as it was. */
static bool is_within_limits(struct profiles *profiles, const struct stereotype *stereotype,
                             struct member_steps *steps, size_t *met)
{
    const struct ua_declarations *declarations = member_steps_next(profiles, stereotype, steps);
    *met += declarations->count;
    bool ok = *met <= MEMBER_LIMIT && steps->count <= UA_DEPTH_LIMIT;
    VECTOR_EACH(declaration, declarations) {
        if (!ok || (*declaration)->node->rule != UA_MANDATORY ||
            !member_steps_enter(steps, *declaration))
            continue;
        steps->items[steps->count++] = (struct member_step){*declaration, NULL};
        ok = is_within_limits(profiles, stereotype, steps, met);
        steps->count--;
    }
    return ok;
}

bool members_check_size(struct profiles *profiles, const struct stereotype *stereotype,
                        struct error *error)
{
    struct ua_node *type = stereotype->type;
    if (!type || map_get_id(&profiles->sized, (intptr_t)type))
        return true;
    struct member_step room[UA_DEPTH_LIMIT + 1];
    size_t met = 0;
    if (!is_within_limits(profiles, stereotype, &(struct member_steps){.items = room}, &met))
        return fail(error, type->at,
                    "%s has mandatory members nested deeper than %d, or more than %d in all",
                    type->name.text, UA_DEPTH_LIMIT, MEMBER_LIMIT);
    map_add_id(&profiles->space->arena, &profiles->sized, (intptr_t)type);
    return true;
}
