#include "command/node-details.h"

#include "model/name.h"
#include "ua/browse.h"
#include "ua/data-type.h"
#include "ua/instance.h"
#include "ua/value.h"

#include <inttypes.h>

/* PropertyType is referenced by every property there is. */
enum { REFERENCES_SHOWN = 500, LABEL_VALUE_LENGTH = 40 };

struct sheet {
    struct arena *arena;
    struct ua_space *space;
    const struct ua_node *node;
    const char *section;
    struct node_details rows;
};

static void add(struct sheet *sheet, const char *name, const char *value, const char *remark,
                struct ua_node *target)
{
    if (value)
        VECTOR_PUSH(sheet->arena, &sheet->rows,
                    (struct node_detail){sheet->section, name, value, remark,
                                         target && target->node_class ? target : NULL});
}

static const char *id_of(const struct sheet *sheet, const struct ua_node *node)
{
    return ua_id_in(sheet->arena, sheet->space, sheet->node->document, node->id);
}

static void add_node(struct sheet *sheet, const char *name, struct ua_node *target, bool with_path)
{
    if (!target)
        return;
    if (!target->node_class)
        add(sheet, name, id_of(sheet, target), "not defined", NULL);
    else
        add(sheet, name, with_path ? ua_path(sheet->arena, target) : target->name.text,
            id_of(sheet, target), target);
}

static const char *typed(struct arena *arena, const struct ua_node *data_type, int32_t rank,
                         const char *dimensions)
{
    const char *name = ua_label(arena, data_type);
    if (rank < UA_ANY_ARRAY)
        return name;
    if (dimensions && !str_equal(dimensions, "0"))
        return arena_printf(arena, "%s[%s]", name, dimensions);
    return rank > UA_ARRAY ? arena_printf(arena, "%s[%d dimensions]", name, rank)
                           : arena_printf(arena, "%s[]", name);
}

static const char *rank_text(struct arena *arena, int32_t rank)
{
    static const char *const names[] = {"scalar or one dimension", "any", "scalar",
                                        "one or more dimensions", "one dimension"};
    return rank >= UA_SCALAR_OR_ARRAY && rank <= UA_ARRAY
               ? names[rank - UA_SCALAR_OR_ARRAY]
               : arena_printf(arena, "%d dimensions", rank);
}

static void add_data(struct sheet *sheet, const struct ua_node *node)
{
    static const char *const accesses[] = {"none", "read", "write", "read, write"};
    struct arena *arena = sheet->arena;
    add_node(sheet, "DataType", node->data_type, false);
    add(sheet, "ValueRank", arena_printf(arena, "%d", node->value_rank),
        rank_text(arena, node->value_rank), NULL);
    add(sheet, "ArrayDimensions", node->dimensions, NULL, NULL);
    if (node->node_class == UA_VARIABLE)
        add(sheet, "AccessLevel", arena_printf(arena, "%u", node->access_level),
            accesses[node->access_level & (UA_READABLE | UA_WRITABLE)], NULL);
    if (node->value)
        add(sheet, "Value", ua_value_text(arena, sheet->space, node->value, node->data_type), NULL,
            ua_named_node(node->value));
}

static void add_attributes(struct sheet *sheet, const struct ua_node *node)
{
    const struct ua_space *space = sheet->space;
    add(sheet, "NodeId", id_of(sheet, node), ua_uri(space, node->id.ns), NULL);
    add(sheet, "NodeClass", ua_class_name(node->node_class), NULL, NULL);
    add(sheet, "BrowseName", node->name.text, ua_uri(space, node->name.ns), NULL);
    if (!str_equal(node->display_name, node->name.text))
        add(sheet, "DisplayName", node->display_name, NULL, NULL);
    add(sheet, "Description", str_or(node->description, NULL), NULL, NULL);
    add(sheet, "IsAbstract", node->is_abstract ? "true" : NULL, NULL, NULL);
    add_node(sheet, "Supertype", node->supertype, false);
    add_node(sheet, "TypeDefinition", node->type, false);
    add(sheet, "ModellingRule", node->rule ? ua_rule_name(node->rule) : NULL, NULL, NULL);
    if (node->data_type)
        add_data(sheet, node);
    for (const struct ua_value *rare = node->extra ? node->extra->attributes : NULL; rare;
         rare = rare->next) {
        add(sheet, rare->name, rare->text, NULL, NULL);
        add_node(sheet, rare->name, rare->node, true);
    }
    UA_EACH_PART(rare, node->extra)
        if (rare->text != node->display_name && rare->text != node->description) {
            const struct ua_value *locale = ua_get_attribute(rare, "Locale");
            add(sheet, rare->name, rare->text, locale ? locale->text : NULL, NULL);
        }
}

static void add_fields(struct sheet *sheet, const struct ua_node *type)
{
    struct arena *arena = sheet->arena;
    struct ua_fields fields = ua_fields(arena, type);
    bool are_numbers =
        ua_is_a(type, UA_ENUMERATION) || (type->definition && type->definition->is_option_set);
    sheet->section = "fields";
    VECTOR_EACH(item, &fields) {
        const struct ua_field *field = *item;
        if (are_numbers)
            add(sheet, field->name, arena_printf(arena, "%" PRId64, field->value), NULL, NULL);
        else
            add(sheet, field->name,
                typed(arena, field->data_type, field->value_rank, field->dimensions),
                field->is_optional ? "optional" : NULL, field->data_type);
    }
}

static void add_arguments(struct sheet *sheet, const char *property, const char *direction)
{
    struct ua_arguments arguments = ua_arguments(sheet->arena, sheet->node, property);
    sheet->section = "arguments";
    VECTOR_EACH(argument, &arguments)
        add(sheet, argument->name,
            typed(sheet->arena, argument->data_type, argument->value_rank, argument->dimensions),
            direction, argument->data_type);
}

static const char *type_text(struct arena *arena, const struct ua_node *node)
{
    if (node->data_type)
        return typed(arena, node->data_type, node->value_rank, node->dimensions);
    return node->type ? ua_label(arena, node->type) : NULL;
}

/* Of an instance, those that its type declares and it does not have. */
static void add_members(struct sheet *sheet, const struct ua_node *node)
{
    struct arena *arena = sheet->arena;
    sheet->section = "members";
    struct map present = {0};
    if (!ua_is_type(node))
        UA_EACH_FORWARD(reference, node)
            map_add_id(arena, &present, ua_name_key(reference->target->name));
    const struct ua_declarations *members =
        ua_is_type(node) ? ua_declarations(sheet->space, node) : ua_members(sheet->space, node);
    VECTOR_EACH(item, members) {
        const struct ua_declaration *member = *item;
        if (map_get_id(&present, ua_name_key(member->node->name)))
            continue;
        const char *remark = ua_rule_name(member->node->rule);
        if (member->owner != node)
            remark = arena_printf(arena, "%s, from %s", remark, ua_path(arena, member->owner));
        else if (member->overrides)
            remark = arena_printf(arena, "%s, overrides %s", remark,
                                  ua_path(arena, member->overrides->node));
        add(sheet, member->node->name.text, str_or(type_text(arena, member->node), "Method"),
            remark, member->node);
    }
}

static void add_reference(struct sheet *sheet, size_t position, const struct ua_node *type,
                          struct ua_node *other, bool with_path)
{
    if (position < REFERENCES_SHOWN)
        add_node(sheet, ua_label(sheet->arena, type), other, with_path);
}

static void add_remainder(struct sheet *sheet, size_t count)
{
    if (count > REFERENCES_SHOWN)
        add(sheet, "", arena_printf(sheet->arena, "and %zu more", count - REFERENCES_SHOWN), NULL,
            NULL);
}

struct node_details node_details(struct arena *arena, struct ua_space *space,
                                 const struct ua_node *node)
{
    struct sheet sheet = {.arena = arena, .space = space, .node = node};
    add_attributes(&sheet, node);
    if (node->node_class == UA_DATA_TYPE)
        add_fields(&sheet, node);
    if (node->node_class == UA_METHOD) {
        add_arguments(&sheet, "InputArguments", "in");
        add_arguments(&sheet, "OutputArguments", "out");
    }
    add_members(&sheet, node);

    size_t forward = 0, inverse = 0;
    sheet.section = "references";
    UA_EACH_FORWARD(reference, node)
        add_reference(&sheet, forward++, reference->type, reference->target,
                      !ua_is_child_reference(reference));
    add_remainder(&sheet, forward);
    sheet.section = "referenced by";
    UA_EACH_INVERSE(reference, node)
        add_reference(&sheet, inverse++, reference->type, reference->source, true);
    add_remainder(&sheet, inverse);
    return sheet.rows;
}

const char *node_label(struct arena *arena, const struct ua_space *space,
                       const struct ua_node *node)
{
    struct buffer label = {.arena = arena};
    const char *type = ua_is_type(node) ? NULL : type_text(arena, node);
    buffer_add(&label, ua_label(arena, node));
    if (type)
        buffer_printf(&label, " : %s", type);
    if (node->supertype)
        buffer_printf(&label, " -> %s", ua_label(arena, node->supertype));
    const struct ua_value *value = ua_number(node->data_type) == UA_ARGUMENT ? NULL : node->value;
    const char *text = value ? ua_value_text(arena, space, value, node->data_type) : "";
    if (*text)
        buffer_printf(&label, " = %s", name_excerpt(arena, text, LABEL_VALUE_LENGTH));
    if (node->rule || node->is_abstract)
        buffer_printf(&label, " [%s]", node->rule ? ua_rule_name(node->rule) : "abstract");
    return buffer_text(&label);
}
