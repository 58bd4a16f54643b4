#include "diff/aspect.h"

#include "diff/definition.h"
#include "diff/shape.h"
#include "ua/browse.h"

enum { RANK_SHOWN_AS_BRACKETS = 4 };

const char *aspect_name(enum aspect aspect)
{
    static const char *const names[ASPECT_COUNT] = {
        "NodeClass", "ModellingRule", "TypeDefinition", "Supertype",       "IsAbstract",
        "Symmetric", "DataType",      "ValueRank",      "ArrayDimensions",
    };
    return names[aspect];
}

const char *fixed_dimensions(const char *dimensions)
{
    return dimensions && strpbrk(dimensions, "123456789") ? dimensions : NULL;
}

bool is_symmetric(const struct ua_node *reference_type)
{
    return str_in(ua_attribute(reference_type, "Symmetric"), "true 1");
}

static bool holds_data(const struct ua_node *node)
{
    return node->node_class == UA_VARIABLE || node->node_class == UA_VARIABLE_TYPE;
}

/* An aspect is a node, a text or a number. */
struct reading {
    const struct ua_node *node;
    const char *text;
    int32_t number;
    bool is_number;
};

static struct reading read_aspect(enum aspect aspect, const struct ua_node *node)
{
    struct reading value = {0};
    if (aspect >= ASPECT_DATA_TYPE && !holds_data(node))
        return value;
    switch (aspect) {
    case ASPECT_CLASS:
        value.text = ua_class_name(node->node_class);
        break;
    case ASPECT_RULE:
        value.text = node->rule ? ua_rule_name(node->rule) : NULL;
        break;
    case ASPECT_TYPE:
        value.node = node->type;
        break;
    case ASPECT_SUPERTYPE:
        value.node = node->supertype;
        break;
    case ASPECT_ABSTRACT:
        if (ua_is_type(node))
            value.text = node->is_abstract ? "true" : "false";
        break;
    case ASPECT_SYMMETRIC:
        if (node->node_class == UA_REFERENCE_TYPE)
            value.text = is_symmetric(node) ? "true" : "false";
        break;
    case ASPECT_DATA_TYPE:
        value.node = node->data_type;
        break;
    case ASPECT_VALUE_RANK:
        value.number = node->value_rank;
        value.is_number = true;
        break;
    default:
        value.text = fixed_dimensions(node->dimensions);
    }
    return value;
}

static const char *value_text(struct arena *arena, struct reading value)
{
    if (value.is_number)
        return arena_printf(arena, "%d", (int)value.number);
    return value.node ? ua_label(arena, value.node) : value.text;
}

bool aspect_differs(const struct match *match, enum aspect aspect, struct ua_node *const nodes[2],
                    const char *values[2])
{
    struct reading both[] = {read_aspect(aspect, nodes[0]), read_aspect(aspect, nodes[1])};
    if (match_same(match, both[0].node, both[1].node) && str_equal(both[0].text, both[1].text) &&
        both[0].number == both[1].number)
        return false;
    DIFF_EACH_SIDE(side)
        values[side] = value_text(match->arena, both[side]);
    if (both[0].node && both[1].node && str_equal(values[0], values[1]))
        DIFF_EACH_SIDE(side)
            values[side] =
                arena_printf(match->arena, "%s of %s", values[side],
                             ua_uri(match->versions[side].space, both[side].node->name.ns));
    return true;
}

const char *change_text(const struct match *match, const char *aspect, const char *const values[2])
{
    if (str_equal(aspect, aspect_name(ASPECT_ABSTRACT)))
        return str_equal(values[DIFF_NEW], "true") ? "made abstract" : "made concrete";
    bool is_plain = str_equal(aspect, aspect_name(ASPECT_RULE)) && values[0] && values[1];
    return arena_printf(match->arena, "%s%s%s %s %s", is_plain ? "" : aspect, is_plain ? "" : " ",
                        str_or(values[DIFF_OLD], "(none)"), match->arrow,
                        str_or(values[DIFF_NEW], "(none)"));
}

const char *data_type_text(struct arena *arena, const struct ua_node *data_type, int32_t value_rank)
{
    const char *name = ua_label(arena, data_type);
    if (value_rank == UA_SCALAR)
        return name;
    if (value_rank > 0 && value_rank <= RANK_SHOWN_AS_BRACKETS)
        return arena_printf(arena, "%s%.*s", name, 2 * (int)value_rank, "[][][][]");
    return arena_printf(arena, "%s[rank %d]", name, (int)value_rank);
}

const char *node_text(struct arena *arena, const struct ua_node *node)
{
    struct buffer text = {.arena = arena};
    if (node->rule)
        buffer_add(&text, ua_rule_name(node->rule));
    if (node->is_abstract)
        buffer_join(&text, " ", "abstract");
    buffer_join(&text, " ", ua_class_name(node->node_class));
    if (node->node_class == UA_VARIABLE)
        buffer_printf(&text, " of %s", data_type_text(arena, node->data_type, node->value_rank));
    else if (node->type)
        buffer_printf(&text, " of %s", ua_label(arena, node->type));
    return buffer_text(&text);
}

const char *labels_text(struct arena *arena, const struct ua_nodes *nodes)
{
    struct buffer text = {.arena = arena};
    VECTOR_EACH(node, nodes)
        buffer_join(&text, " and ", ua_label(arena, *node));
    return buffer_text(&text);
}

struct strings diff_describe(struct arena *arena, const struct ua_node *node)
{
    struct strings lines = {0};
    if (!node)
        return lines;
    VECTOR_PUSH(arena, &lines, ua_path(arena, node));
    for (enum aspect aspect = 0; aspect < ASPECT_COUNT; aspect++) {
        const char *text = value_text(arena, read_aspect(aspect, node));
        if (text)
            VECTOR_PUSH(arena, &lines, arena_printf(arena, "%s: %s", aspect_name(aspect), text));
    }
    const struct ua_node *parent = ua_parent(node);
    if (parent)
        UA_EACH_INVERSE(reference, node)
            if (reference->source == parent)
                VECTOR_PUSH(arena, &lines,
                            arena_printf(arena, "Reference: %s", ua_label(arena, reference->type)));
    if (node->node_class == UA_METHOD) {
        struct ua_declaration alone = {.node = (struct ua_node *)node};
        VECTOR_PUSH(arena, &lines,
                    arena_printf(arena, "Arguments: %s", signature_of(arena, &alone)->text));
    }
    if (node->node_class == UA_DATA_TYPE) {
        struct ua_fields fields = ua_fields(arena, node);
        VECTOR_EACH(field, &fields)
            VECTOR_PUSH(arena, &lines, field_text(arena, node, *field));
    }
    return lines;
}
