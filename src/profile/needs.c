#include "profile/needs.h"

#include "ua/browse.h"

/* Members are known by their dotted names. */
struct survey {
    struct arena *arena;
    struct profiles *profiles;
    const struct stereotype *stereotype;
    struct tag_values values;
    struct map present; /* has a value or a part, or something below it has */
    struct map filled;  /* slots with a part, and variable placeholders with a tag */
    size_t met;         /* members, so far */
    struct needs needs;
};

static void mark(struct survey *survey, struct member_steps steps)
{
    while (steps.count &&
           map_add(survey->arena, &survey->present, member_steps_text(survey->arena, &steps)))
        steps.count--;
}

static void mark_values(struct survey *survey)
{
    VECTOR_EACH(value, &survey->values) {
        struct tag tag;
        if (!tag_find(survey->arena, survey->profiles, survey->stereotype, value->name, &tag))
            continue;
        mark(survey, tag.steps);
        VECTOR_EACH(step, &tag.steps)
            step->name = NULL;
        if (ua_is_placeholder(tag_variable(&tag)->rule))
            map_add(survey->arena, &survey->filled, member_steps_text(survey->arena, &tag.steps));
    }
}

static void mark_parts(struct survey *survey, const struct part_path *path)
{
    struct elements parts = instances_parts(survey->arena, survey->profiles, path_block(path));
    VECTOR_EACH(part, &parts) {
        struct arena scratch = {0};
        struct part_path longer = path_extend(&scratch, path, *part);
        const struct slot *slot = slot_for(survey->profiles, survey->stereotype, *part,
                                           companion_at(&scratch, survey->profiles, &longer));
        if (slot && map_add(survey->arena, &survey->filled, slot->name))
            mark(survey, slot->steps);
        arena_free(&scratch);
    }
}

static bool is_there(const struct survey *survey, const struct member_steps *steps,
                     const struct ua_declaration *declaration)
{
    if (declaration->node->rule == UA_MANDATORY || !survey->present.count)
        return declaration->node->rule == UA_MANDATORY;
    struct member_steps longer =
        member_steps_extend(survey->arena, steps, (struct member_step){declaration, NULL});
    return map_get(&survey->present, member_steps_text(survey->arena, &longer));
}

/* A placeholder is filled by any child that fits it, a declared one included. */
static bool sibling_fits(const struct survey *survey, const struct member_steps *steps,
                         const struct ua_declaration *placeholder)
{
    const struct ua_declarations *siblings =
        member_steps_next(survey->profiles, survey->stereotype, steps);
    VECTOR_EACH(sibling, siblings)
        if (*sibling != placeholder &&
            ua_fit(placeholder, (*sibling)->reference_type, (*sibling)->node) == UA_FITS &&
            is_there(survey, steps, *sibling))
            return true;
    return false;
}

static void need_filler(struct survey *survey, struct member_steps steps)
{
    struct arena *arena = survey->arena;
    struct member_step *last = &steps.items[steps.count - 1];
    const struct ua_node *node = last->declaration->node;
    if (node->node_class == UA_OBJECT && node->type) {
        VECTOR_PUSH(arena, &survey->needs.parts,
                    (struct slot){member_steps_text(arena, &steps), steps, node->type, true, true});
    } else if (node->node_class == UA_VARIABLE) {
        last->name = placeholder_stem(arena, node);
        VECTOR_PUSH(arena, &survey->needs.values,
                    (struct tag){member_steps_text(arena, &steps), steps, NULL, true});
    }
}

static void survey_below(struct survey *survey, const struct member_steps *steps, bool needs_values)
{
    if (survey->met > 2 * (size_t)MEMBER_LIMIT)
        return;
    const struct ua_declarations *declarations =
        member_steps_next(survey->profiles, survey->stereotype, steps);
    survey->met += declarations->count;
    VECTOR_EACH(item, declarations) {
        const struct ua_declaration *declaration = *item;
        const struct ua_node *node = declaration->node;
        if (node->rule != UA_MANDATORY_PLACEHOLDER &&
            !(member_steps_enter(steps, declaration) && is_there(survey, steps, declaration)))
            continue;
        struct member_steps longer =
            member_steps_extend(survey->arena, steps, (struct member_step){declaration, NULL});
        const char *name = member_steps_text(survey->arena, &longer);
        bool is_required = needs_values && node->rule == UA_MANDATORY;
        /* A part that fills a slot answers for all below it. */
        if (map_get(&survey->filled, name))
            continue;
        if (node->rule != UA_MANDATORY_PLACEHOLDER)
            survey_below(survey, &longer, is_required && node->node_class == UA_OBJECT);
        else if (!sibling_fits(survey, steps, declaration))
            need_filler(survey, longer);
        if (is_required && ua_is_a(declaration->reference_type, UA_HAS_PROPERTY) &&
            node->node_class == UA_VARIABLE && !tag_value_find(&survey->values, name))
            VECTOR_PUSH(survey->arena, &survey->needs.values,
                        (struct tag){name, longer, NULL, true});
    }
}

struct needs needs_at(struct arena *arena, struct profiles *profiles, const struct part_path *path,
                      const struct stereotype *stereotype)
{
    struct survey survey = {.arena = arena, .profiles = profiles, .stereotype = stereotype};
    survey.values = tag_values_at(arena, survey.profiles, path);
    mark_values(&survey);
    mark_parts(&survey, path);
    survey_below(&survey, &(struct member_steps){0}, true);
    return survey.needs;
}
