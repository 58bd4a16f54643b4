/* Whether a child fits a declaration, of its own version or of the other. */
#include "diff/aspect.h"
#include "diff/shape.h"
#include "ua/browse.h"

static const char *const argument_properties[] = {"InputArguments", "OutputArguments"};

bool takes_its_name(enum ua_rule rule)
{
    return !ua_is_placeholder(rule) && rule != UA_EXPOSES_ITS_ARRAY;
}

bool declares_arguments(const struct ua_declaration *declaration)
{
    const char *name = declaration->node->name.text;
    return declaration->owner->node_class == UA_METHOD &&
           (str_equal(name, argument_properties[0]) || str_equal(name, argument_properties[1]));
}

struct ua_nodes declared_references(struct arena *arena, const struct ua_declaration *declaration)
{
    struct ua_nodes types = {0};
    UA_EACH_INVERSE(reference, declaration->node)
        types.capacity += reference->source == declaration->owner;
    types.items = arena_array(arena, types.capacity, sizeof *types.items);
    UA_EACH_INVERSE(reference, declaration->node)
        if (reference->source == declaration->owner)
            types.items[types.count++] = reference->type;
    return types;
}

const struct signature *signature_of(struct arena *arena, const struct ua_declaration *declaration)
{
    struct signature *signature = ARENA_NEW(arena, struct signature);
    const char *texts[LENGTH(argument_properties)];
    for (size_t i = 0; i < LENGTH(argument_properties); i++) {
        const struct ua_declaration *link = declaration;
        while (link &&
               !(signature->properties[i] = ua_child_named(link->node, argument_properties[i])))
            link = link->overrides;
        if (link)
            signature->arguments[i] = ua_arguments(arena, link->node, argument_properties[i]);
        struct buffer text = {.arena = arena};
        VECTOR_EACH(argument, &signature->arguments[i]) {
            buffer_join(&text, ", ", str_or(argument->name, "?"));
            buffer_add(&text, ": ");
            buffer_add(&text, data_type_text(arena, argument->data_type, argument->value_rank));
        }
        texts[i] = buffer_text(&text);
    }
    signature->text = *texts[1] ? arena_printf(arena, "(%s) returns (%s)", texts[0], texts[1])
                                : arena_printf(arena, "(%s)", texts[0]);
    return signature;
}

bool signatures_agree(const struct match *match, enum diff_side side, const struct signature *a,
                      const struct signature *b)
{
    for (size_t i = 0; i < LENGTH(a->arguments); i++) {
        if (a->arguments[i].count != b->arguments[i].count)
            return false;
        for (size_t k = 0; k < a->arguments[i].count; k++) {
            const struct ua_argument *x = &a->arguments[i].items[k], *y = &b->arguments[i].items[k];
            if (!str_equal(x->name, y->name) || x->value_rank != y->value_rank ||
                !str_equal(fixed_dimensions(x->dimensions), fixed_dimensions(y->dimensions)) ||
                match_twin(match, side, x->data_type) != y->data_type)
                return false;
        }
    }
    return true;
}

struct ua_node *seen_from(const struct grammar *grammar, enum diff_side side, struct ua_node *node)
{
    return side == grammar->side ? node : match_twin(grammar->match, grammar->side, node);
}

static int reference_misfit(const struct grammar *grammar, const struct ua_nodes *references,
                            const struct ua_nodes *declared, enum diff_side side)
{
    VECTOR_EACH(wanted, declared) {
        bool is_there = false;
        VECTOR_EACH(type, references)
            is_there = is_there || ua_is_subtype(seen_from(grammar, side, *type), *wanted);
        if (!is_there)
            return UA_MISFIT_REFERENCE;
    }
    if (references->count == 1)
        return FITS;
    VECTOR_EACH(type, references) {
        bool is_declared = false;
        VECTOR_EACH(wanted, declared)
            is_declared = is_declared || ua_is_subtype(seen_from(grammar, side, *type), *wanted);
        if (!is_declared)
            return MISFIT_EXTRA_REFERENCE;
    }
    return FITS;
}

static bool arguments_fit(const struct grammar *grammar, const struct signature *signature,
                          const struct member *member, enum diff_side side)
{
    const struct signature *declared = member->signature;
    if (!member->is_named && !declared->properties[0] && !declared->properties[1])
        return true;
    return side == grammar->side
               ? str_equal(signature->text, declared->text)
               : signatures_agree(grammar->match, grammar->side, signature, declared);
}

int option_misfit(const struct grammar *grammar, const struct option *option,
                  const struct member *member, enum diff_side side)
{
    struct ua_node child = {.node_class = option->member->node->node_class,
                            .type = seen_from(grammar, side, option->type),
                            .data_type = seen_from(grammar, side, option->data_type),
                            .value_rank = option->value_rank};
    const struct ua_declaration *declaration = member->declaration;
    if (!declaration) {
        if (child.node_class != UA_VARIABLE_TYPE)
            return FITS;
        if (!ua_is_subtype(child.data_type, member->node->data_type))
            return UA_MISFIT_DATA_TYPE;
        return ua_rank_fits(child.value_rank, member->node->value_rank) ? FITS
                                                                        : UA_MISFIT_VALUE_RANK;
    }
    int misfit = (int)ua_fit(declaration, declaration->reference_type, &child);
    if (misfit)
        return misfit;
    if (member->signature && !arguments_fit(grammar, option->member->signature, member, side))
        return MISFIT_ARGUMENTS;
    return reference_misfit(grammar, &option->member->references, &member->references, side);
}

bool option_covers(const struct grammar *grammar, const struct option *option,
                   const struct member *placeholder, enum diff_side side)
{
    int misfit = option_misfit(grammar, option, placeholder, side);
    return misfit == FITS || misfit == MISFIT_EXTRA_REFERENCE;
}
