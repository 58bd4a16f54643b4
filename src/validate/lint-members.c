/* Instances against the declarations in force, and declarations against those that they override.
 */
#include "ua/declarations.h"
#include "validate/lint-rules.h"

/* Where a node stands. */
struct standing {
    struct ua_node *parent;
    const struct ua_declaration *filled; /* the one of its name at its parent, or NULL */
    const struct ua_declarations *members;
    bool in_type;
};

struct members {
    struct lint *lint;
    struct map standings;
    struct ua_nodes climb;
    struct map directories; /* by list of declarations */
};

static struct standing *known_standing(const struct members *members, const struct ua_node *node)
{
    return map_get_id(&members->standings, (intptr_t)node);
}

/* Climbs to a node whose standing is known, and works down again. A cycle ends the climb too. */
static const struct standing *standing_of(struct members *members, struct ua_node *node)
{
    struct lint *lint = members->lint;
    for (struct ua_node *at = node; at && !known_standing(members, at);) {
        struct standing *standing = ARENA_NEW(&lint->arena, struct standing);
        map_put_id(&lint->arena, &members->standings, (intptr_t)at, standing);
        VECTOR_PUSH(&lint->arena, &members->climb, at);
        at = standing->parent = ua_parent(at);
    }
    while (members->climb.count) {
        const struct ua_node *at = members->climb.items[--members->climb.count];
        struct standing *standing = known_standing(members, at);
        const struct standing *above = known_standing(members, standing->parent);
        bool has_above = above && above->members && standing->parent->node_class;
        standing->filled = has_above ? ua_declaration_find(above->members, at->name) : NULL;
        standing->in_type = has_above ? above->in_type : ua_is_type(at) || at->rule;
        const struct ua_node *type = ua_is_type(at) ? at : at->type;
        standing->members = lint_level(type) > LINT_SUPERTYPE_LIMIT
                                ? ua_declarations(lint->space, NULL)
                                : ua_declarations_at(lint->space, standing->filled, type);
    }
    return known_standing(members, node);
}

/* Whether all that a comparison with the node rests on is known. */
static bool is_comparable(const struct ua_node *node, const struct ua_node *reference_type)
{
    return node->node_class && lint_is_sound(reference_type) &&
           (node->node_class == UA_METHOD || lint_is_sound(node->type)) &&
           (!node->data_type || lint_is_sound(node->data_type));
}

/* Why a child fits a declaration by none of the references from `parent`; NULL if it does. */
static const char *misfit_of(struct lint *lint, const struct ua_declaration *declaration,
                             const struct ua_node *parent, const struct ua_node *child)
{
    const struct ua_node *declared = declaration->node, *reference_type = NULL;
    enum ua_misfit misfit = UA_FITS;
    UA_EACH_INVERSE(reference, child) {
        if (reference->source != parent || !ua_is_child_reference(reference))
            continue;
        enum ua_misfit found = ua_fit(declaration, reference->type, child);
        if (!found || !is_comparable(child, reference->type) ||
            !is_comparable(declared, declaration->reference_type))
            return NULL;
        if (found > misfit) {
            misfit = found;
            reference_type = reference->type;
        }
    }
    const struct {
        const char *what, *actual, *wanted;
    } reasons[] = {
        [UA_MISFIT_CLASS] = {"class", ua_class_name(child->node_class),
                             ua_class_name(declared->node_class)},
        [UA_MISFIT_TYPE] = {"type", lint_label(lint, child->type),
                            lint_label(lint, declared->type)},
        [UA_MISFIT_REFERENCE] = {"reference type", lint_label(lint, reference_type),
                                 lint_label(lint, declaration->reference_type)},
        [UA_MISFIT_DATA_TYPE] = {"DataType", lint_label(lint, child->data_type),
                                 lint_label(lint, declared->data_type)},
        [UA_MISFIT_VALUE_RANK] = {"ValueRank", arena_printf(&lint->arena, "%d", child->value_rank),
                                  arena_printf(&lint->arena, "%d", declared->value_rank)},
    };
    return misfit ? arena_printf(&lint->arena, "its %s is %s, but %s calls for %s",
                                 reasons[misfit].what, reasons[misfit].actual,
                                 lint_where(lint, declared), reasons[misfit].wanted)
                  : NULL;
}

/* OPC 10000-3, 6.4.4: a rule may only be tightened, and a method placeholder may be filled. */
static bool may_become(const struct ua_node *overridden, enum ua_rule rule)
{
    bool is_method = overridden->node_class == UA_METHOD;
    switch (overridden->rule) {
    case UA_OPTIONAL:
        return rule == UA_OPTIONAL || rule == UA_MANDATORY;
    case UA_OPTIONAL_PLACEHOLDER:
        return ua_is_placeholder(rule) || is_method;
    case UA_MANDATORY_PLACEHOLDER:
        return rule == UA_MANDATORY_PLACEHOLDER || (is_method && rule == UA_MANDATORY);
    default:
        return rule == overridden->rule || overridden->rule == UA_OTHER_RULE;
    }
}

static void check_override(struct lint *lint, const struct ua_node *node,
                           const struct standing *standing)
{
    const struct ua_declaration *overridden = standing->filled;
    for (const struct ua_declaration *link = overridden; link; link = link->overrides)
        if (link->owner == standing->parent)
            overridden = link->overrides;
    if (!overridden || overridden->node == node ||
        (ua_is_type(overridden->owner) && !lint_is_sound(overridden->owner)))
        return;
    const char *misfit = misfit_of(lint, overridden, standing->parent, node);
    if (misfit)
        lint_report(lint, SEVERITY_ERROR, node, 0, "illegal-override", "%s", misfit)->hint =
            "an override keeps or narrows what it inherits";
    if (!may_become(overridden->node, node->rule))
        lint_report(lint, SEVERITY_ERROR, node, 0, "modelling-rule-change",
                    "it is %s, but overrides the %s %s", ua_rule_name(node->rule),
                    ua_rule_name(overridden->node->rule), lint_where(lint, overridden->node))
            ->hint = "an override keeps or tightens the modelling rule";
}

static struct finding *report_namespace(struct lint *lint, enum severity severity,
                                        const struct ua_node *node, uint32_t wanted)
{
    return lint_report(lint, severity, node, 0, "member-namespace",
                       "its BrowseName is in the namespace %s, but the member is declared in %s",
                       ua_uri(lint->space, node->name.ns), ua_uri(lint->space, wanted));
}

/* Whether the node has a name that the standard gives to properties of methods and DataTypes, in
 * another namespace. */
static bool misplaces_standard_name(const struct ua_node *node, const struct ua_node *parent)
{
    const char *names = parent->node_class == UA_METHOD ? "InputArguments OutputArguments"
                        : parent->node_class == UA_DATA_TYPE
                            ? "EnumStrings EnumValues OptionSetValues"
                            : NULL;
    return node->name.ns && str_in(node->name.text, names);
}

struct children {
    struct map by_name, by_text;
};

/* A child that has the member's name in another namespace, and is no member itself. */
static const struct ua_node *namesake(const struct children *children,
                                      const struct ua_declarations *declarations,
                                      const struct ua_node *declared)
{
    const struct ua_node *child = map_get(&children->by_text, declared->name.text);
    return child && !ua_declaration_find(declarations, child->name) ? child : NULL;
}

static bool is_filled(const struct ua_node *node, const struct ua_declaration *placeholder)
{
    UA_EACH_FORWARD(reference, node)
        if (ua_is_child_reference(reference) &&
            (!ua_fit(placeholder, reference->type, reference->target) ||
             !is_comparable(reference->target, reference->type)))
            return true;
    return false;
}

static void check_absent(struct lint *lint, const struct ua_node *node,
                         const struct ua_declaration *declaration, const struct ua_node *twin)
{
    const struct ua_node *declared = declaration->node;
    bool is_mandatory = declared->rule == UA_MANDATORY;
    if (twin && (is_mandatory || declared->rule == UA_OPTIONAL)) {
        if (nodeset_selects(lint->selection, twin) && !misplaces_standard_name(twin, node))
            report_namespace(lint, is_mandatory ? SEVERITY_ERROR : SEVERITY_WARNING, twin,
                             declared->name.ns)
                ->hint = "clients find members by namespace and name: change its index";
    } else if (is_mandatory) {
        lint_report(lint, SEVERITY_ERROR, node, 0, "missing-mandatory",
                    "it lacks the mandatory %s %s of %s", ua_class_name(declared->node_class),
                    declared->name.text, lint_where(lint, declaration->owner))
            ->hint = "add that child";
    } else if (declared->rule == UA_MANDATORY_PLACEHOLDER && !is_filled(node, declaration)) {
        lint_report(lint, SEVERITY_ERROR, node, 0, "unfilled-placeholder",
                    "no child fills the mandatory placeholder %s", lint_where(lint, declared))
            ->hint = arena_printf(lint->findings->arena, "add one of %s under a %s reference",
                                  declared->type ? lint_label(lint, declared->type) : "its methods",
                                  lint_label(lint, declaration->reference_type));
    }
}

struct positions {
    VECTOR(size_t);
};

/* Where to look in a list of declarations. */
struct directory {
    struct positions mandatory;
    struct map by_text;
};

static const struct directory *directory_of(struct members *members,
                                            const struct ua_declarations *declarations)
{
    struct arena *arena = &members->lint->arena;
    struct directory *directory = map_get_id(&members->directories, (intptr_t)declarations);
    if (directory)
        return directory;
    map_put_id(arena, &members->directories, (intptr_t)declarations,
               directory = ARENA_NEW(arena, struct directory));
    for (size_t i = 0; i < declarations->count; i++) {
        const struct ua_node *declared = declarations->items[i]->node;
        struct positions *list = &directory->mandatory;
        if (!ua_is_mandatory(declared->rule) &&
            !(list = map_get(&directory->by_text, declared->name.text)))
            map_put(arena, &directory->by_text, declared->name.text,
                    list = ARENA_NEW(arena, struct positions));
        VECTOR_PUSH(arena, list, i);
    }
    return directory;
}

static int compare_positions(const void *a, const void *b)
{
    return (*(const size_t *)a > *(const size_t *)b) - (*(const size_t *)a < *(const size_t *)b);
}

/* Of a long list, only those that are mandatory or have the name of a child. */
static struct ua_declarations worth_checking(struct arena *arena, struct members *members,
                                             const struct ua_node *node,
                                             const struct ua_declarations *declarations)
{
    enum { LONG_LIST = 64 };
    if (declarations->count < LONG_LIST)
        return *declarations;
    const struct directory *directory = directory_of(members, declarations);
    struct positions positions = {0};
    struct map seen = {0};
    VECTOR_EACH(position, &directory->mandatory)
        VECTOR_PUSH(arena, &positions, *position);
    UA_EACH_FORWARD(reference, node) {
        const struct positions *named = map_get(&directory->by_text, reference->target->name.text);
        if (named && map_add_id(arena, &seen, (intptr_t)named))
            VECTOR_EACH(position, named)
                VECTOR_PUSH(arena, &positions, *position);
    }
    VECTOR_SORT(&positions, compare_positions);
    struct ua_declarations chosen = {0};
    VECTOR_EACH(position, &positions)
        VECTOR_PUSH(arena, &chosen, declarations->items[*position]);
    return chosen;
}

static void check_instance(struct members *members, const struct ua_node *node,
                           const struct ua_declarations *declarations)
{
    struct lint *lint = members->lint;
    if (node->type && node->type->is_abstract)
        lint_report(lint, SEVERITY_ERROR, node, 0, "abstract-instance", "its type %s is abstract",
                    node->type->name.text)
            ->hint = "use a concrete subtype";
    if (!declarations->count)
        return;
    struct arena scratch = {0};
    struct children children = {0};
    bool is_unsure = false; /* a child whose id could not be read may be any */
    UA_EACH_FORWARD(reference, node) {
        const struct ua_node *child = reference->target;
        bool is_child = ua_is_child_reference(reference);
        is_unsure |= is_child && child->id.kind == UA_ID_VERBATIM;
        if (!is_child && lint_is_sound(reference->type))
            continue;
        map_put_id(&scratch, &children.by_name, ua_name_key(child->name), child);
        map_put(&scratch, &children.by_text, child->name.text, child);
    }
    struct ua_declarations chosen = worth_checking(&scratch, members, node, declarations);
    VECTOR_EACH(item, &chosen) {
        const struct ua_node *declared = (*item)->node;
        const struct ua_node *child = map_get_id(&children.by_name, ua_name_key(declared->name));
        const char *misfit = child ? misfit_of(lint, *item, node, child) : NULL;
        if (misfit)
            lint_report(lint, SEVERITY_ERROR,
                        nodeset_selects(lint->selection, child) ? child : node, 0, "wrong-member",
                        "%s", misfit);
        else if (!child && !is_unsure)
            check_absent(lint, node, *item, namesake(&children, declarations, declared));
    }
    arena_free(&scratch);
}

void lint_members(struct lint *lint)
{
    struct members members = {.lint = lint};
    VECTOR_EACH(item, &lint->nodes) {
        struct ua_node *node = *item;
        if (ua_is_type(node))
            continue;
        const struct standing *standing = standing_of(&members, node);
        if (standing->parent && misplaces_standard_name(node, standing->parent))
            report_namespace(lint, SEVERITY_ERROR, node, 0)->hint = "write the name with no index";
        if (!standing->in_type)
            check_instance(&members, node, standing->members);
        else if (node->rule)
            check_override(lint, node, standing);
    }
}
