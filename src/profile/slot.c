#include "profile/slot.h"

#include "model/name.h"
#include "ua/browse.h"

/* Optional members are entered only so far; a slot that takes any object only counts so far. */
enum { OPTIONAL_DEPTH = 4, CATCH_ALL_DEPTH = 2 };

static void collect(struct profiles *profiles, const struct stereotype *stereotype,
                    const struct member_steps *steps, bool is_mandatory, struct slots *slots)
{
    struct arena *arena = &profiles->space->arena;
    const struct ua_declarations *declarations = member_steps_next(profiles, stereotype, steps);
    VECTOR_EACH(declaration, declarations) {
        const struct ua_node *node = (*declaration)->node;
        if (node->node_class != UA_OBJECT || !node->type)
            continue;
        struct member_steps longer =
            member_steps_extend(arena, steps, (struct member_step){*declaration, NULL});
        VECTOR_PUSH(
            arena, slots,
            (struct slot){.name = member_steps_text(arena, &longer),
                          .steps = longer,
                          .type = node->type,
                          .is_placeholder = ua_is_placeholder(node->rule),
                          .is_required = is_mandatory && node->rule == UA_MANDATORY_PLACEHOLDER});
        bool stays_mandatory = is_mandatory && node->rule == UA_MANDATORY;
        bool has_room = stays_mandatory
                            ? slots->count < 2 * (size_t)MEMBER_LIMIT
                            : slots->count < MEMBER_LIMIT && longer.count < OPTIONAL_DEPTH;
        if (has_room && member_steps_enter(steps, *declaration))
            collect(profiles, stereotype, &longer, stays_mandatory, slots);
    }
}

const struct slots *slots_of(struct profiles *profiles, const struct stereotype *stereotype)
{
    struct slots *slots = map_get_id(&profiles->slots, (intptr_t)stereotype->type);
    if (slots)
        return slots;
    slots = ARENA_NEW(&profiles->space->arena, struct slots);
    collect(profiles, stereotype, &(struct member_steps){0}, true, slots);
    map_put_id(&profiles->space->arena, &profiles->slots, (intptr_t)stereotype->type, slots);
    return slots;
}

/* How many steps up from `type` the slot's type is; -1 if it does not fit. An interface is as far
 * as the type that has it. */
static int distance(const struct ua_node *type, const struct slot *slot)
{
    if (!type)
        return ua_number(slot->type) == UA_BASE_OBJECT_TYPE ? 0 : -1;
    for (int steps = 0; type; type = type->supertype, steps++) {
        if (type == slot->type)
            return steps;
        UA_EACH_FORWARD(reference, type)
            if (ua_is_a(reference->type, UA_HAS_INTERFACE) &&
                ua_is_subtype(reference->target, slot->type) &&
                ua_is_a(slot->type, UA_BASE_INTERFACE_TYPE))
                return steps;
    }
    return -1;
}

/* Lower is better; negative means that the part does not go there. */
static int cost(const struct slot *slot, const struct element *part,
                const struct stereotype *stereotype)
{
    const struct ua_declaration *declaration = slot->steps.items[slot->steps.count - 1].declaration;
    int steps = distance(stereotype ? stereotype->type : NULL, slot),
        depth = (int)slot->steps.count;
    if (steps < 0 || str_equal(element_text(part, "@slot"), slot->name))
        return steps < 0 ? -1 : 0;
    if (stereotype && !slot->is_placeholder &&
        str_equal_nocase(name_of_part(part), declaration->node->name.text))
        return depth;
    bool takes_anything = ua_number(slot->type) == UA_BASE_OBJECT_TYPE;
    if (!slot->is_required && (!stereotype || (takes_anything && depth > CATCH_ALL_DEPTH)))
        return -1;
    if (!slot->is_placeholder && (takes_anything || ua_number(slot->type) == UA_FOLDER_TYPE))
        return -1;
    bool holds = ua_is_a(declaration->reference_type, UA_AGGREGATES) ||
                 ua_is_a(declaration->reference_type, UA_ORGANIZES);
    /* Each of these outweighs all that follow it together. */
    enum { ANY_OBJECT = 1000000, TYPE_STEP = 1000, NAMED = 400, OPTIONAL = 200, NOT_HELD = 100 };
    return (takes_anything ? ANY_OBJECT : TYPE_STEP * (1 + steps)) + NAMED * !slot->is_placeholder +
           OPTIONAL * !slot->is_required + NOT_HELD * !holds + depth;
}

const struct slot *slot_for(struct profiles *profiles, const struct stereotype *owner,
                            const struct element *part, const struct stereotype *stereotype)
{
    const struct slots *slots = slots_of(profiles, owner);
    const struct slot *best = NULL;
    int lowest = 0;
    VECTOR_EACH(slot, slots) {
        int own = cost(slot, part, stereotype);
        if (own >= 0 && (!best || own < lowest)) {
            best = slot;
            lowest = own;
        }
    }
    return best;
}
