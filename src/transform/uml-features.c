/* Value properties become Variables, and operations Methods. */
#include "transform/uml-mapping.h"

static void add_unit(struct mapping *mapping, struct ua_node *variable, struct classifier *type)
{
    struct ua_space *space = mapping->space;
    if (!type->unit_value)
        type->unit_value = ua_unit_value(space, type->unit);
    if (!type->unit_value)
        type->unit_value = ua_custom_unit_value(space, type->unit);
    ua_add_property(space, variable, (struct ua_name){0, "EngineeringUnits"},
                    ua_standard(space, UA_EU_INFORMATION), type->unit_value,
                    variable->rule ? UA_MANDATORY : UA_NO_RULE);
}

struct ua_node *variable_add(struct mapping *mapping, struct ua_node *parent,
                             const struct member *member, enum ua_rule rule)
{
    struct ua_space *space = mapping->space;
    bool is_widened = rule && member->wider_type;
    const char *unit = member->classifier && !is_widened ? member->classifier->unit : NULL;
    bool is_analog = unit && ua_is_a(member->type, UA_NUMBER);
    struct ua_node *variable = ua_add_child(
        space, parent, ua_standard(space, UA_HAS_COMPONENT), member->name,
        ua_standard(space, is_analog ? UA_ANALOG_UNIT_TYPE : UA_BASE_DATA_VARIABLE_TYPE), rule);
    mapping_trace(mapping, variable, member->element);
    variable->data_type = is_widened ? member->wider_type : member->type;
    variable->value = member->value;

    /* An override may not change the length of an array. */
    const struct member *first = member;
    while (member_is_array(member) && first->overrides && member_is_array(first->overrides))
        first = first->overrides;
    variable->value_rank = is_widened && member->has_any_rank ? UA_ANY_RANK
                           : member_is_array(member)          ? UA_ARRAY
                                                              : UA_SCALAR;
    if (variable->value_rank == UA_ARRAY && first->bounds.upper <= INT32_MAX)
        variable->dimensions = arena_printf(&space->arena, "%d", (int)first->bounds.upper);
    if (member->is_writable)
        variable->access_level = variable->user_access_level = UA_READABLE | UA_WRITABLE;
    if (unit)
        add_unit(mapping, variable, member->classifier);
    return variable;
}

/* Tools write the result of an operation that has none as a parameter with no type, or void. */
static bool is_argument(const struct element *child)
{
    if (!str_equal(child->kind, "Parameter"))
        return false;
    const struct element *type = uml_type(child);
    if (!str_equal(uml_direction(child), "return"))
        return true;
    return type ? !str_ends_nocase(type->name, "void")
                : !str_empty(child->name) && !str_equal(child->name, "return");
}

static struct ua_arguments arguments_of(struct mapping *mapping, struct arena *arena,
                                        const struct element *operation, const char *directions)
{
    struct ua_arguments arguments = {0};
    struct map names = {0};
    EACH_CHILD(parameter, operation) {
        if (!is_argument(parameter) || !str_in(uml_direction(parameter), directions))
            continue;
        bool is_result = str_equal(uml_direction(parameter), "return");
        bool is_array = uml_multiplicity(parameter).upper > 1;
        const char *name = survey_name(arena, parameter, is_result ? "Result" : "Argument");
        VECTOR_PUSH(arena, &arguments,
                    (struct ua_argument){
                        .name = map_add_distinct(arena, &names, name),
                        .description = survey_comments(mapping, parameter),
                        .dimensions = is_array ? "0" : NULL,
                        .data_type = data_type_of(mapping, parameter, uml_type(parameter)),
                        .value_rank = is_array ? UA_ARRAY : UA_SCALAR,
                    });
    }
    return arguments;
}

static const struct argument_list {
    const char *property, *directions;
} argument_lists[] = {{"InputArguments", "in inout"}, {"OutputArguments", "out inout return"}};

void method_prepare(struct mapping *mapping, const struct element *operation)
{
    EACH_CHILD(parameter, operation)
        if (is_argument(parameter))
            data_type_of(mapping, parameter, uml_type(parameter));
}

bool method_signatures_match(struct mapping *mapping, const struct element *a,
                             const struct element *b)
{
    struct arena scratch = {0};
    bool match = true;
    for (size_t i = 0; i < LENGTH(argument_lists); i++) {
        struct ua_arguments x = arguments_of(mapping, &scratch, a, argument_lists[i].directions);
        struct ua_arguments y = arguments_of(mapping, &scratch, b, argument_lists[i].directions);
        match &= x.count == y.count;
        for (size_t k = 0; match && k < x.count; k++)
            match = x.items[k].data_type == y.items[k].data_type &&
                    x.items[k].value_rank == y.items[k].value_rank;
    }
    arena_free(&scratch);
    return match;
}

struct ua_node *method_add(struct mapping *mapping, struct ua_node *parent,
                           const struct member *member, struct ua_name name, enum ua_rule rule)
{
    struct ua_space *space = mapping->space;
    struct ua_node *method =
        ua_add_child(space, parent, ua_standard(space, UA_HAS_COMPONENT), name, NULL, rule);
    mapping_trace(mapping, method, member->element);
    if (member->node && !ua_is_type(parent))
        ua_set_method_declaration(space, method, member->node);
    struct arena scratch = {0};
    for (size_t i = 0; i < LENGTH(argument_lists); i++) {
        struct ua_arguments arguments =
            arguments_of(mapping, &scratch, member->element, argument_lists[i].directions);
        struct ua_value *list = ua_list(space, UA_STRUCTURE);
        VECTOR_EACH(argument, &arguments)
            ua_append(list, ua_argument_value(space, argument));
        ua_add_list_property(space, method, argument_lists[i].property, UA_ARGUMENT, list);
    }
    arena_free(&scratch);
    return method;
}
