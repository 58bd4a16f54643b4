#include "diff/heirs.h"

#include "diff/changes.h"
#include "diff/search.h"
#include "ua/browse.h"

/* A type that inherits less is searched sooner than examined. */
enum { LONG_LINE = 16, MANY_MEMBERS = 256 };

/* Nodes are those of the old version, unless they come in twos. */
struct examiner {
    struct diff *diff;
    struct match *match;
    struct arena arena;
    struct map answers; /* by what is_settled(), can_override() or has_demands() asks about */
    struct map members; /* by type: how many it has, with fields and those that are overridden */
};

struct answer {
    bool is_known, holds;
};

static struct answer *answer_about(struct examiner *examiner, const void *subject)
{
    struct answer *answer = map_get_id(&examiner->answers, (intptr_t)subject);
    if (!answer)
        map_put_id(&examiner->arena, &examiner->answers, (intptr_t)subject,
                   answer = ARENA_NEW(&examiner->arena, struct answer));
    return answer;
}

static bool references_agree(struct arena *arena, const struct match *match,
                             struct ua_node *const nodes[2])
{
    struct ua_nodes ends[2] = {0};
    DIFF_EACH_SIDE(side) {
        UA_EACH_FORWARD(reference, nodes[side]) {
            if (ua_number(reference->type) == UA_HAS_SUBTYPE)
                continue;
            VECTOR_PUSH(arena, &ends[side], reference->type);
            VECTOR_PUSH(arena, &ends[side], reference->target);
        }
    }
    bool agree = ends[DIFF_OLD].count == ends[DIFF_NEW].count;
    for (size_t i = 0; agree && i < ends->count; i++)
        agree = match_same(match, ends[DIFF_OLD].items[i], ends[DIFF_NEW].items[i]);
    return agree;
}

static bool aspects_agree(const struct match *match, struct ua_node *const nodes[2],
                          enum aspect except)
{
    const char *values[2];
    for (enum aspect aspect = 0; aspect < ASPECT_COUNT; aspect++)
        if (aspect != except && aspect_differs(match, aspect, nodes, values))
            return false;
    return true;
}

/* Whether its twin says the same, definitions aside. */
static bool is_alike(struct arena *arena, const struct match *match, struct ua_node *node)
{
    struct ua_node *nodes[] = {node, match_twin(match, DIFF_OLD, node)};
    if (!nodes[DIFF_NEW] ||
        !ua_name_equal(match_name(match, DIFF_OLD, node->name), nodes[DIFF_NEW]->name) ||
        !aspects_agree(match, nodes, ASPECT_COUNT) || !references_agree(arena, match, nodes))
        return false;
    return node->node_class != UA_METHOD ||
           signatures_agree(match, DIFF_OLD,
                            signature_of(arena, &(struct ua_declaration){.node = node}),
                            signature_of(arena, &(struct ua_declaration){.node = nodes[DIFF_NEW]}));
}

/* What it leads to, but for its supertype. Some may be NULL. */
static struct ua_nodes own_needs(struct arena *arena, const struct ua_node *node)
{
    struct ua_nodes needs = {0};
    VECTOR_PUSH(arena, &needs, node->type);
    VECTOR_PUSH(arena, &needs, node->data_type);
    UA_EACH_FORWARD(reference, node) {
        if (ua_number(reference->type) == UA_HAS_SUBTYPE)
            continue;
        VECTOR_PUSH(arena, &needs, reference->type);
        if (ua_is_child_reference(reference) || ua_is_a(reference->type, UA_HAS_INTERFACE))
            VECTOR_PUSH(arena, &needs, reference->target);
    }
    if (node->definition)
        VECTOR_EACH(field, &node->definition->fields)
            VECTOR_PUSH(arena, &needs, (*field)->data_type);
    return needs;
}

/* Subtypes stand in for an abstract type, and mandatory placeholders may be beyond their limit. */
static bool may_settle(struct arena *arena, struct examiner *examiner, struct ua_node *node)
{
    return node->rule != UA_MANDATORY_PLACEHOLDER && !(node->type && node->type->is_abstract) &&
           is_alike(arena, examiner->match, node) &&
           !redefinition_of(&examiner->diff->search->definitions, DIFF_OLD, node);
}

static struct ua_nodes all_needs(struct arena *arena, const struct ua_node *node)
{
    struct ua_nodes needs = own_needs(arena, node);
    VECTOR_PUSH(arena, &needs, node->supertype);
    return needs;
}

/* Depth first, without recursion. A node counts as unsettled until it is left, so a cycle is. */
static bool is_settled(struct examiner *examiner, struct ua_node *start)
{
    struct arena arena = {0};
    struct ua_nodes stack = {0}, path = {0};
    VECTOR_PUSH(&arena, &stack, start);
    while (stack.count) {
        struct ua_node *node = stack.items[stack.count - 1];
        struct answer *answer = answer_about(examiner, node);
        if (path.count && path.items[path.count - 1] == node) {
            struct ua_nodes needs = all_needs(&arena, node);
            bool holds = true;
            VECTOR_EACH(need, &needs)
                holds &= !*need || answer_about(examiner, *need)->holds;
            answer->holds = holds;
            path.count--;
            stack.count--;
        } else if (answer->is_known || !may_settle(&arena, examiner, node)) {
            answer->is_known = true;
            stack.count--;
        } else {
            struct ua_nodes needs = all_needs(&arena, node);
            answer->is_known = true;
            VECTOR_PUSH(&arena, &path, node);
            VECTOR_EACH(need, &needs)
                if (*need && !answer_about(examiner, *need)->is_known)
                    VECTOR_PUSH(&arena, &stack, *need);
        }
    }
    arena_free(&arena);
    return answer_about(examiner, start)->holds;
}

static const struct ua_declaration *next_with_members(const struct ua_declaration *link)
{
    do
        link = link->overrides;
    while (link && !ua_adds_members(link->node));
    return link;
}

/* Whether overriding the declaration hides no fault, and meets none in what it overrides. */
static bool can_override(struct examiner *examiner, const struct ua_declaration *const both[2])
{
    if (!both[DIFF_OLD] || !both[DIFF_NEW])
        return both[DIFF_OLD] == both[DIFF_NEW];
    struct answer *answer = answer_about(examiner, both[DIFF_OLD]);
    if (answer->is_known)
        return answer->holds;
    const char *values[2];
    const struct ua_declaration *before = both[DIFF_OLD], *after = both[DIFF_NEW];
    bool is_plain =
        takes_its_name(before->node->rule) && !references_differ(examiner->match, both, values);
    while (before && after && match_same(examiner->match, before->node, after->node) &&
           is_settled(examiner, before->node)) {
        before = next_with_members(before);
        after = next_with_members(after);
    }
    *answer = (struct answer){true, is_plain && !before && !after};
    return answer->holds;
}

/* An heir's member might fill a mandatory placeholder, and so do away with a fault. */
static bool has_demands(struct examiner *examiner, const struct ua_declarations *declarations)
{
    struct answer *answer = answer_about(examiner, declarations);
    for (size_t i = 0; !answer->is_known && i < declarations->count; i++)
        answer->holds |= declarations->items[i]->node->rule == UA_MANDATORY_PLACEHOLDER;
    answer->is_known = true;
    return answer->holds;
}

static bool only_adds_members(struct examiner *examiner, const struct ua_node *type,
                              const struct diff_type *leader)
{
    const struct ua_declarations *above[2];
    DIFF_EACH_SIDE(side) {
        above[side] = ua_declarations(examiner->match->versions[side].space, leader->nodes[side]);
        if (has_demands(examiner, above[side]))
            return false;
    }
    UA_EACH_FORWARD(reference, type) {
        const struct ua_node *member = reference->target;
        if (ua_is_a(reference->type, UA_HAS_INTERFACE))
            return false;
        if (!ua_is_child_reference(reference) || !member->rule)
            continue;
        const struct ua_declaration *both[] = {
            ua_declaration_find(above[DIFF_OLD], member->name),
            ua_declaration_find(above[DIFF_NEW],
                                match_name(examiner->match, DIFF_OLD, member->name))};
        if (!takes_its_name(member->rule) || !can_override(examiner, both))
            return false;
    }
    return true;
}

static bool is_heir(struct arena *arena, struct examiner *examiner, struct ua_node *type,
                    const struct diff_type *leader)
{
    const struct ua_node *above = leader->nodes[DIFF_OLD];
    struct definitions *definitions = &examiner->diff->search->definitions;
    if (type->node_class == UA_REFERENCE_TYPE || type->node_class != above->node_class ||
        type->data_type != above->data_type || type->value_rank != above->value_rank ||
        !aspects_agree(examiner->match, leader->nodes, ASPECT_SUPERTYPE) ||
        !is_alike(arena, examiner->match, type))
        return false;
    struct ua_nodes needs = own_needs(arena, type);
    VECTOR_EACH(need, &needs)
        if (*need && !is_settled(examiner, *need))
            return false;
    return type->node_class == UA_DATA_TYPE ? only_adds_fields(definitions, type)
                                            : only_adds_members(examiner, type, leader);
}

/* NULL unless both versions have it, and it is to be compared. */
static struct diff_type *compared_type(const struct diff *diff, const struct ua_node *node)
{
    struct diff_type *type = map_get_id(&diff->by_node, (intptr_t)node);
    return type && type->verdict == DIFF_EQUIVALENT ? type : NULL;
}

static bool is_far_down(const struct ua_node *type)
{
    for (int depth = 0; type && depth < LONG_LINE; depth++)
        type = type->supertype;
    return type != NULL;
}

static size_t count_members(const struct ua_node *type)
{
    size_t count = type->definition ? type->definition->fields.count : 0;
    UA_EACH_FORWARD(reference, type)
        count += ua_is_child_reference(reference);
    return count;
}

/* Its supertype has been examined, if that is compared. */
static void examine(struct examiner *examiner, struct diff_type *type)
{
    struct ua_node *node = type->nodes[DIFF_OLD];
    const size_t *above = map_get_id(&examiner->members, (intptr_t)node->supertype);
    size_t inherited = above ? *above : 0, *members = ARENA_NEW(&examiner->arena, size_t);
    *members = inherited + count_members(node);
    map_put_id(&examiner->arena, &examiner->members, (intptr_t)node, members);
    if (inherited < MANY_MEMBERS && !is_far_down(node))
        return;
    struct arena arena = {0};
    struct diff_type *leader = compared_type(examiner->diff, node->supertype);
    leader = leader && leader->leader ? leader->leader : leader;
    type->is_spared = is_settled(examiner, node);
    if (!type->is_spared && leader && !leader->is_spared &&
        is_heir(&arena, examiner, node, leader)) {
        type->is_spared = true;
        type->leader = leader;
        VECTOR_PUSH(&examiner->diff->arena, &leader->heirs, type);
    }
    arena_free(&arena);
}

void heirs_find(struct diff *diff)
{
    struct examiner examiner = {.diff = diff, .match = diff->match};
    struct diff_types line = {0};
    /* An included type may stand in anywhere. */
    for (size_t i = 0; !diff->options.includes.count && i < diff->types.count; i++) {
        struct ua_node *node = diff->types.items[i]->nodes[DIFF_OLD];
        for (; compared_type(diff, node) && !map_get_id(&examiner.members, (intptr_t)node);
             node = node->supertype)
            VECTOR_PUSH(&examiner.arena, &line, compared_type(diff, node));
        while (line.count)
            examine(&examiner, line.items[--line.count]);
    }
    arena_free(&examiner.arena);
}
