/* The compatibility rules of OPC 11030, version 1.03, that are about types and declarations. */
#include "diff/changes.h"
#include "diff/heap.h"
#include "diff/shape.h"
#include "ua/browse.h"

static bool is_narrowed(const struct match *match, const struct ua_node *old,
                        const struct ua_node *new)
{
    return !old || ua_is_subtype(new, match_twin(match, DIFF_OLD, old));
}

/* Whether a variable's new type asks for a DataType that the variable does not have. */
static bool narrows_data(const struct match *match, const struct ua_node *old,
                         const struct ua_node *new)
{
    if (new->node_class != UA_VARIABLE || !old->type || !new->type)
        return false;
    return !match_same(match, old->type->data_type, new->type->data_type) &&
           !ua_is_subtype(new->data_type, new->type->data_type);
}

/* New types may be put in above a type, unless clients filter by them. */
static const char *hierarchy_breach(const struct match *match, const struct ua_node *old,
                                    const struct ua_node *new)
{
    if (new->node_class == UA_REFERENCE_TYPE)
        return "3.2.15";
    const struct ua_node *kept = new->supertype;
    while (kept && !match_twin(match, DIFF_NEW, kept) && !ua_is_a(new, UA_BASE_EVENT_TYPE))
        kept = kept->supertype;
    if (match_same(match, old->supertype, kept))
        return NULL;
    return new->node_class == UA_DATA_TYPE ? "3.2.10" : "3.2.9";
}

const char *breach_of(const struct match *match, enum aspect aspect, struct ua_node *const nodes[2])
{
    const struct ua_node *old = nodes[DIFF_OLD], *new = nodes[DIFF_NEW];
    switch (aspect) {
    case ASPECT_RULE:
        if (ua_is_mandatory(new->rule) && old->rule != UA_MANDATORY)
            return "3.2.1";
        return old->rule ? "3.1" : NULL;
    case ASPECT_TYPE:
        return !is_narrowed(match, old->type, new->type) || narrows_data(match, old, new) ? "3.2.13"
                                                                                          : NULL;
    case ASPECT_SUPERTYPE:
        return hierarchy_breach(match, old, new);
    case ASPECT_ABSTRACT:
        return new->is_abstract ? "3.2.17" : NULL;
    case ASPECT_DATA_TYPE:
    case ASPECT_VALUE_RANK:
        return "3.2.12";
    case ASPECT_DIMENSIONS:
        /* These only count what they list, and tools differ in whether they say so. */
        return str_in(new->name.text,
                      "InputArguments OutputArguments EnumStrings EnumValues OptionSetValues")
                   ? NULL
                   : "3.2.12";
    default:
        return "3.2.17";
    }
}

/* Whether each reference to the declaration of `side` is one to the other, or with `or_subtype` has
 * a subtype that is. */
static bool keeps_references(const struct match *match, const struct ua_declaration *const both[2],
                             enum diff_side side, bool or_subtype)
{
    const struct ua_declaration *other = both[other_side(side)];
    UA_EACH_INVERSE(reference, both[side]->node) {
        if (reference->source != both[side]->owner)
            continue;
        const struct ua_node *type = match_twin(match, side, reference->type);
        bool is_kept = false;
        UA_EACH_INVERSE(kept, other->node)
            is_kept |= kept->source == other->owner &&
                       (or_subtype ? ua_is_subtype(kept->type, type) : kept->type == type);
        if (!is_kept)
            return false;
    }
    return true;
}

bool references_differ(const struct match *match, const struct ua_declaration *const both[2],
                       const char *values[2])
{
    if (keeps_references(match, both, DIFF_OLD, false) &&
        keeps_references(match, both, DIFF_NEW, false))
        return false;
    DIFF_EACH_SIDE(side) {
        struct ua_nodes types = declared_references(match->arena, both[side]);
        values[side] = labels_text(match->arena, &types);
    }
    return true;
}

bool signatures_differ(const struct match *match, const struct ua_declaration *const both[2],
                       const char *values[2])
{
    const struct signature *signatures[2];
    DIFF_EACH_SIDE(side) {
        if (both[side]->node->node_class != UA_METHOD)
            return false;
        signatures[side] = signature_of(match->arena, both[side]);
        values[side] = signatures[side]->text;
    }
    return !signatures_agree(match, DIFF_OLD, signatures[DIFF_OLD], signatures[DIFF_NEW]);
}

/* The declarations in force at one place of an instance, in both versions. */
struct visit {
    const struct ua_declarations *declarations[2];
    struct diff_type *type;
    const char *rule; /* against a new mandatory one */
};

struct inspector {
    struct diff *diff;
    struct arena arena;
    VECTOR(struct visit);
    struct map visited, compared;
    struct map lone; /* the changes of added and removed nodes, by node */
};

static void add_visit(struct inspector *inspector, struct visit visit)
{
    if ((visit.declarations[DIFF_OLD]->count || visit.declarations[DIFF_NEW]->count) &&
        map_add_id(&inspector->arena, &inspector->visited,
                   ua_pair_key(visit.declarations[DIFF_OLD], visit.declarations[DIFF_NEW])))
        VECTOR_PUSH(&inspector->arena, inspector, visit);
}

static void add_breach(const struct visit *visit, struct diff_change *change, const char *rule)
{
    change->rule = rule;
    if (!change->home || change->home->verdict >= DIFF_ADDED)
        change->home = visit->type;
    change->is_implied = false;
}

static void inspect_lone(struct inspector *inspector, const struct visit *visit,
                         struct ua_node *const nodes[2])
{
    const struct ua_node *new = nodes[DIFF_NEW];
    if (new && !ua_is_mandatory(new->rule))
        return;
    struct diff_change *change =
        map_get_id(&inspector->lone, (intptr_t)(new ? new : nodes[DIFF_OLD]));
    if (change && change->rule && change->home && change->home->verdict != DIFF_REMOVED)
        return;
    if (!change) {
        change = change_add(inspector->diff, new ? DIFF_NODE_ADDED : DIFF_NODE_REMOVED, nodes, NULL,
                            NULL);
        change->text = arena_printf(&inspector->diff->arena, "%s %s in force in %s",
                                    node_text(&inspector->diff->arena, nodes[new != NULL]),
                                    new ? "now" : "no longer", visit->type->name);
    }
    add_breach(visit, change, new ? visit->rule : "3.2.16");
}

static void inspect_both(struct inspector *inspector, const struct visit *visit,
                         const struct ua_declaration *const both[2])
{
    struct diff *diff = inspector->diff;
    struct ua_node *nodes[] = {both[DIFF_OLD]->node, both[DIFF_NEW]->node};
    const char *values[2], *rule;
    /* Twins have been compared already. */
    bool are_twins = match_same(diff->match, nodes[DIFF_OLD], nodes[DIFF_NEW]);
    for (enum aspect aspect = 0; aspect < ASPECT_COUNT && !are_twins; aspect++)
        if (aspect_differs(diff->match, aspect, nodes, values) &&
            (rule = breach_of(diff->match, aspect, nodes)))
            add_breach(visit,
                       change_add(diff, aspect_kind(aspect), nodes, aspect_name(aspect), values),
                       rule);
    if (!keeps_references(diff->match, both, DIFF_OLD, true) &&
        references_differ(diff->match, both, values))
        add_breach(visit, change_add(diff, DIFF_REWIRED, nodes, "Reference", values), "3.1");
    if (signatures_differ(diff->match, both, values))
        add_breach(visit, change_add(diff, DIFF_ALTERED, nodes, "Arguments", values), "3.2.11");
}

static void descend(struct inspector *inspector, const struct visit *visit,
                    const struct ua_declaration *const both[2])
{
    const struct match *match = inspector->diff->match;
    const struct ua_node *old = both[DIFF_OLD]->node->type, *new = both[DIFF_NEW]->node->type;
    if (!is_narrowed(match, old, new))
        return;
    struct visit below = {.type = visit->type};
    below.rule = match_same(match, old, new) ? "3.2.1" : "3.2.13";
    DIFF_EACH_SIDE(side)
        below.declarations[side] =
            ua_declarations_at(match->versions[side].space, both[side], NULL);
    add_visit(inspector, below);
}

static void inspect(struct inspector *inspector, struct visit visit)
{
    DIFF_EACH_SIDE(side) {
        VECTOR_EACH(item, visit.declarations[side]) {
            const struct ua_declaration *both[2];
            both[side] = *item;
            both[other_side(side)] =
                ua_declaration_find(visit.declarations[other_side(side)],
                                    match_name(inspector->diff->match, side, (*item)->node->name));
            if ((side == DIFF_NEW && both[DIFF_OLD]) || declares_arguments(*item))
                continue;
            struct ua_node *nodes[] = {both[DIFF_OLD] ? both[DIFF_OLD]->node : NULL,
                                       both[DIFF_NEW] ? both[DIFF_NEW]->node : NULL};
            bool is_new = map_add_id(&inspector->arena, &inspector->compared,
                                     ua_pair_key(nodes[DIFF_OLD], nodes[DIFF_NEW]));
            if (!nodes[DIFF_OLD] || !nodes[DIFF_NEW]) {
                if (is_new)
                    inspect_lone(inspector, &visit, nodes);
                continue;
            }
            if (is_new)
                inspect_both(inspector, &visit, both);
            descend(inspector, &visit, both);
        }
    }
}

void breaches_find(struct diff *diff)
{
    struct inspector inspector = {.diff = diff};
    VECTOR_EACH(change, &diff->changes)
        if (!(*change)->aspect)
            map_put_id(&inspector.arena, &inspector.lone,
                       (intptr_t)(*change)->nodes[(*change)->kind == DIFF_NODE_ADDED], *change);
    /* Supertypes go first, and all types before what they contain, so that each breach is found at
     * the type that makes it. */
    struct heap by_depth = {0};
    VECTOR_EACH(type, &diff->types) {
        if (!(*type)->roots[DIFF_OLD])
            continue;
        uint64_t depth = 0;
        for (const struct ua_node *node = (*type)->nodes[DIFF_NEW]; node; node = node->supertype)
            depth++;
        heap_push(&inspector.arena, &by_depth, depth, *type);
    }
    while (by_depth.count) {
        struct visit visit = {.type = heap_pop(&by_depth).value, .rule = "3.2.1"};
        DIFF_EACH_SIDE(side)
            visit.declarations[side] =
                ua_declarations(diff->versions[side].space, visit.type->nodes[side]);
        add_visit(&inspector, visit);
    }
    for (size_t i = 0; i < inspector.count; i++)
        inspect(&inspector, inspector.items[i]);
    arena_free(&inspector.arena);
}
