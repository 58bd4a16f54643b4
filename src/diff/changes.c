#include "diff/changes.h"

#include "diff/search.h"
#include "ua/browse.h"

static const char *path_of(struct arena *arena, const struct ua_node *node)
{
    const struct ua_node *encoded = ua_parent(node) ? NULL : match_parent(node);
    if (!encoded)
        return ua_path(arena, node);
    return arena_printf(arena, "%s/%s", ua_label(arena, encoded), ua_label(arena, node));
}

struct diff_change *change_add(struct diff *diff, enum diff_change_kind kind,
                               struct ua_node *const nodes[2], const char *aspect,
                               const char *const values[2])
{
    struct arena *arena = &diff->arena;
    struct diff_change *change = ARENA_NEW(arena, struct diff_change);
    enum diff_side latest = nodes[DIFF_NEW] ? DIFF_NEW : DIFF_OLD;
    *change = (struct diff_change){kind, path_of(arena, nodes[latest]), .aspect = aspect};
    DIFF_EACH_SIDE(side) {
        change->nodes[side] = nodes[side];
        change->at[side] = nodes[side] ? nodes[side]->at : NOWHERE;
        change->values[side] = values ? values[side] : NULL;
    }
    change->text =
        values ? change_text(diff->match, aspect, values) : node_text(arena, nodes[latest]);
    change->home = map_get_id(&diff->by_node, (intptr_t)match_top(diff->match, nodes[latest]));
    VECTOR_PUSH(arena, &diff->changes, change);
    return change;
}

enum diff_change_kind aspect_kind(enum aspect aspect)
{
    bool is_type = aspect == ASPECT_CLASS || aspect == ASPECT_TYPE || aspect >= ASPECT_DATA_TYPE;
    return is_type ? DIFF_RETYPED : DIFF_ALTERED;
}

static const char *id_text(struct diff *diff, enum diff_side side, const struct ua_node *node)
{
    const struct diff_version *version = &diff->versions[side];
    return ua_id_in(&diff->arena, version->space, version->document, node->id);
}

/* Whether two values are written alike, NodeIds and namespaces aside. Their depth is bounded by the
 * reader's. */
static bool values_agree(const struct match *match, const struct ua_value *old,
                         const struct ua_value *new)
{
    if (!old || !new)
        return old == new;
    bool is_text = !old->node && !old->is_namespace;
    if (!str_equal(old->name, new->name) || (is_text && !str_equal(old->text, new->text)) ||
        !match_same(match, old->node, new->node) ||
        (old->is_namespace && match_namespace(match, DIFF_OLD, old->ns) != new->ns))
        return false;
    const struct ua_value *other = new->first;
    UA_EACH_PART(part, old) {
        if (!values_agree(match, part, other))
            return false;
        other = other->next;
    }
    return !other;
}

static void compare_text(struct diff *diff, struct ua_node *const nodes[2], const char *aspect,
                         const char *old, const char *new)
{
    if (!str_equal(str_or(old, ""), str_or(new, "")))
        change_add(diff, DIFF_ALTERED, nodes, aspect, (const char *const[]){old, new});
}

static void compare_minor_attributes(struct diff *diff, struct ua_node *const nodes[2])
{
    static const char *const rare[] = {"InverseName", "EventNotifier",           "Historizing",
                                       "Executable",  "MinimumSamplingInterval", "SymbolicName"};
    const struct ua_node *old = nodes[DIFF_OLD], *new = nodes[DIFF_NEW];
    compare_text(diff, nodes, "DisplayName", str_or(old->display_name, old->name.text),
                 str_or(new->display_name, new->name.text));
    compare_text(diff, nodes, "Description", old->description, new->description);
    if (old->access_level != new->access_level)
        compare_text(diff, nodes, "AccessLevel",
                     arena_printf(&diff->arena, "%u", old->access_level),
                     arena_printf(&diff->arena, "%u", new->access_level));
    for (size_t i = 0; (old->extra || new->extra) && i < LENGTH(rare); i++)
        compare_text(diff, nodes, rare[i], ua_attribute(old, rare[i]), ua_attribute(new, rare[i]));
}

static void compare_twins(struct diff *diff, struct ua_node *const nodes[2])
{
    struct match *match = diff->match;
    const char *values[2];
    if (!ua_id_equal(match_id(match, DIFF_OLD, nodes[DIFF_OLD]->id), nodes[DIFF_NEW]->id)) {
        DIFF_EACH_SIDE(side)
            values[side] = id_text(diff, side, nodes[side]);
        change_add(diff, DIFF_RENUMBERED, nodes, "NodeId", values)->rule = "3.2.17";
    }
    for (enum aspect aspect = 0; aspect < ASPECT_COUNT; aspect++)
        if (aspect_differs(match, aspect, nodes, values))
            change_add(diff, aspect_kind(aspect), nodes, aspect_name(aspect), values)->rule =
                breach_of(match, aspect, nodes);
    const struct redefinition *redefinition =
        redefinition_of(&diff->search->definitions, DIFF_OLD, nodes[DIFF_OLD]);
    if (redefinition) {
        struct diff_change *change = change_add(diff, DIFF_ALTERED, nodes, "Definition", NULL);
        change->text = redefinition->text;
        change->rule = redefinition->rule;
    }
    if (!values_agree(match, nodes[DIFF_OLD]->value, nodes[DIFF_NEW]->value)) {
        DIFF_EACH_SIDE(side)
            values[side] = ua_value_text(&diff->arena, diff->versions[side].space,
                                         nodes[side]->value, nodes[side]->data_type);
        if (!str_equal(values[DIFF_OLD], values[DIFF_NEW]))
            change_add(diff, DIFF_REVALUED, nodes, "Value", values);
    }
    compare_minor_attributes(diff, nodes);
}

/* Notes a reference of `side` that the other version lacks, at the end that is `node`. */
static void compare_reference(struct diff *diff, enum diff_side side,
                              struct ua_node *const nodes[2], const struct ua_reference *reference)
{
    struct match *match = diff->match;
    enum ua_standard kind = ua_number(reference->type);
    if (kind == UA_HAS_SUBTYPE || kind == UA_HAS_TYPE_DEFINITION || kind == UA_HAS_MODELLING_RULE)
        return;
    const struct ua_node *source = match_twin(match, side, reference->source);
    const struct ua_node *target = match_twin(match, side, reference->target);
    if (source && target &&
        ua_find_reference(source, match_twin(match, side, reference->type), target))
        return;
    if (!target && match_parent(reference->target) == reference->source)
        return; /* the child's own coming or going says it */
    bool is_forward = reference->source == nodes[side];
    struct diff_change *change = change_add(diff, DIFF_REWIRED, nodes, "References", NULL);
    change->values[side] =
        arena_printf(&diff->arena, "%s %s %s", ua_label(&diff->arena, reference->type),
                     is_forward ? "to" : "from",
                     path_of(&diff->arena, is_forward ? reference->target : reference->source));
    change->text = arena_printf(&diff->arena, "%s %s", change->values[side],
                                side == DIFF_OLD ? "removed" : "added");
}

static void compare_references(struct diff *diff, struct ua_node *const nodes[2])
{
    DIFF_EACH_SIDE(side) {
        UA_EACH_FORWARD(reference, nodes[side])
            compare_reference(diff, side, nodes, reference);
        UA_EACH_INVERSE(reference, nodes[side])
            if (ua_is_child_reference(reference) && !match_is_own(diff->match, reference->source))
                compare_reference(diff, side, nodes, reference);
    }
}

static void note_lone(struct diff *diff, enum diff_side side, struct ua_node *node)
{
    struct match *match = diff->match;
    struct ua_node *nodes[2] = {0};
    nodes[side] = node;
    struct diff_change *change =
        change_add(diff, side == DIFF_OLD ? DIFF_NODE_REMOVED : DIFF_NODE_ADDED, nodes, NULL, NULL);
    const struct ua_node *parent = match_parent(node);
    change->is_implied = parent && match_is_own(match, parent) && !match_twin(match, side, parent);
    if (side == DIFF_OLD) {
        change->rule = "3.2.16";
        return;
    }
    struct ua_id id = match_id(match, side, node->id);
    const struct ua_node *holder = ua_find(diff->versions[DIFF_OLD].space, id);
    if (holder) {
        change = change_add(diff, DIFF_RENUMBERED, nodes, "NodeId", NULL);
        change->values[side] = id_text(diff, side, node);
        change->text = arena_printf(&diff->arena, "NodeId %s reused: it was that of %s",
                                    change->values[side], path_of(&diff->arena, holder));
        change->rule = "3.2.17";
    }
}

static int compare_changes(const void *a, const void *b)
{
    const struct diff_change *x = *(struct diff_change *const *)a;
    const struct diff_change *y = *(struct diff_change *const *)b;
    int order = strcmp(x->path, y->path);
    if (!order)
        order = (int)x->kind - (int)y->kind;
    if (!order)
        order = strcmp(x->text, y->text);
    DIFF_EACH_SIDE(side)
        order = order ? order : x->at[side].line - y->at[side].line;
    return order;
}

static bool concerns_instance(struct match *match, const struct diff_change *change)
{
    struct ua_node *node = change->nodes[change->nodes[DIFF_NEW] != NULL];
    const struct ua_node *top = match_top(match, node);
    /* A folder of a required model that was not found may well be under Objects. */
    return change->kind < DIFF_RENUMBERED && !change->is_implied &&
           (ua_number(top) == UA_OBJECTS_FOLDER || !top->node_class);
}

void changes_find(struct diff *diff)
{
    DIFF_EACH_SIDE(side) {
        VECTOR_EACH(node, &diff->versions[side].nodes) {
            struct ua_node *nodes[2], *twin = match_twin(diff->match, side, *node);
            nodes[side] = *node;
            nodes[other_side(side)] = twin;
            if (!twin) {
                note_lone(diff, side, *node);
            } else if (side == DIFF_OLD || !match_is_own(diff->match, twin)) {
                compare_twins(diff, nodes);
                compare_references(diff, nodes);
            }
        }
    }
    breaches_find(diff);

    size_t kept = 0;
    VECTOR_EACH(change, &diff->changes)
        if ((*change)->home || !diff->options.types.count)
            diff->changes.items[kept++] = *change;
    diff->changes.count = kept;
    VECTOR_SORT(&diff->changes, compare_changes);
    VECTOR_EACH(change, &diff->changes) {
        struct diff_type *home = (*change)->home;
        diff->is_breaking |= (*change)->rule != NULL;
        if (home) {
            VECTOR_PUSH(&diff->arena, &home->changes, *change);
            home->is_breaking |= (*change)->rule != NULL;
        } else if (concerns_instance(diff->match, *change)) {
            VECTOR_PUSH(&diff->arena, &diff->instances, *change);
        }
    }
}
