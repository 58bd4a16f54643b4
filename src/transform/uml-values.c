/* UML's value specifications, by way of the notation that ua_value_parse() reads. */
#include "transform/uml-mapping.h"

#include "base/notation.h"
#include "ua/data-type.h"

/* Instances of data types may hold each other. */
enum { NESTING_LIMIT = 32, FIELD_LIMIT = 10000, TEXT_LIMIT = 1 << 24 };

static bool add_values(struct buffer *text, const struct element *holder, const char *role,
                       bool is_array, int depth);

static void add_slots(struct buffer *text, const struct element *instance, int depth)
{
    const char *separator = "";
    buffer_add_char(text, '{');
    EACH_CHILD(slot, instance) {
        const struct element *field = element_ref(slot, "definingFeature");
        size_t length = text->length;
        if (!field || depth > NESTING_LIMIT || length > TEXT_LIMIT)
            continue;
        buffer_printf(text, "%s%s=", separator, name_of_part(field));
        if (add_values(text, slot, "value", uml_multiplicity(field).upper > 1, depth + 1))
            separator = ", ";
        else
            text->length = length;
    }
    buffer_add_char(text, '}');
}

/* False if the specification holds no value. */
static bool add_value(struct buffer *text, const struct element *value, int depth)
{
    const struct element *instance =
        uml_is(value, "InstanceSpecification") ? value : element_ref(value, "instance");
    if (instance && element_child(instance, "slot")) {
        add_slots(text, instance, depth);
        return true;
    }
    const char *word = uml_value_text(value);
    if (instance && !uml_is(instance, "EnumerationLiteral"))
        word = uml_specification(instance);
    if (!word)
        return false;
    if (depth && !str_in(value->kind, "LiteralInteger LiteralReal LiteralBoolean") &&
        !strchr("[{", *word ? *word : ' '))
        buffer_add_quoted(text, word, '"');
    else
        buffer_add(text, word);
    return true;
}

/* One value for an array may be the text of the whole array. */
static bool add_values(struct buffer *text, const struct element *holder, const char *role,
                       bool is_array, int depth)
{
    struct elements values = element_children(text->arena, holder, role);
    if (!values.count)
        return false;
    const char *first = uml_value_text(values.items[0]);
    if (!is_array || (values.count == 1 && !element_feature(values.items[0], "instance") &&
                      (!depth || str_starts(first, "["))))
        return add_value(text, values.items[0], depth);
    const char *separator = "";
    buffer_add_char(text, '[');
    VECTOR_EACH(value, &values) {
        size_t length = text->length;
        buffer_add(text, separator);
        if (add_value(text, *value, depth + 1))
            separator = ", ";
        else
            text->length = length;
    }
    buffer_add_char(text, ']');
    return true;
}

const struct ua_value *value_from_text(struct mapping *mapping, const struct element *holder,
                                       const char *text, struct ua_node *data_type,
                                       int32_t value_rank)
{
    enum ua_standard built_in = ua_built_in_type(data_type);
    if (!text || (!*text && built_in != UA_STRING && built_in != UA_LOCALIZED_TEXT))
        return NULL;
    struct error error = {0};
    const struct ua_value *value =
        ua_value_parse(mapping->space, data_type, value_rank, text, &error);
    if (!value)
        mapping_warn(mapping, holder, "bad-value", "its value is left out: %s", error.message);
    error_clear(&error);
    return value;
}

/* A structure made of its fields' defaults, or NULL if they have none. `data_type` is that of the
 * classifier or a supertype. */
static const struct ua_value *compose(struct mapping *mapping, const struct classifier *classifier,
                                      struct ua_node *data_type)
{
    if (!classifier || classifier->sort != SORT_STRUCTURE || classifier->size > FIELD_LIMIT ||
        classifier->depth > NESTING_LIMIT)
        return NULL;
    struct arena scratch = {0};
    struct ua_fields fields = ua_fields(&scratch, data_type);
    struct ua_value **values = arena_array(&scratch, fields.count, sizeof *values);
    bool has_any = false;
    for (size_t i = 0; i < fields.count; i++) {
        const struct member *member = member_named(classifier, fields.items[i]->name);
        /* ua_structure() only reads them. */
        values[i] =
            member ? (struct ua_value *)value_default(mapping, member, fields.items[i]->data_type)
                   : NULL;
        has_any |= values[i] != NULL;
    }
    const struct ua_value *value = has_any ? ua_structure(mapping->space, data_type, values) : NULL;
    arena_free(&scratch);
    return value;
}

const struct ua_value *value_default(struct mapping *mapping, const struct member *member,
                                     struct ua_node *data_type)
{
    int32_t value_rank = member_is_array(member) ? UA_ARRAY : UA_SCALAR;
    if (data_type->is_abstract)
        data_type = member->type;
    for (const struct member *link = member; link; link = link->defaulted)
        if (element_child(link->element, "defaultValue") && (link == member || !link->wider_type))
            return value_of(mapping, link->element, "defaultValue", data_type, value_rank);
    bool may_be_absent = classifier_is_data(member->owner) && member->rule != UA_MANDATORY;
    return member_is_array(member) || may_be_absent
               ? NULL
               : compose(mapping, member->classifier, data_type);
}

const struct ua_value *value_of(struct mapping *mapping, const struct element *holder,
                                const char *role, struct ua_node *data_type, int32_t value_rank)
{
    if (role && !element_child(holder, role))
        return NULL;
    struct arena scratch = {0};
    struct buffer text = {.arena = &scratch};
    bool has_value = role ? add_values(&text, holder, role, value_rank >= UA_ANY_ARRAY, 0)
                          : add_value(&text, holder, 0);
    const struct ua_value *value =
        has_value ? value_from_text(mapping, holder, buffer_text(&text), data_type, value_rank)
                  : NULL;
    arena_free(&scratch);
    return value;
}

/* node-opcua refuses a Boolean in a variable of BaseDataType. An instance may be narrower; a
 * declaration may not, for its instances may hold anything, so only they get its default. */
void value_narrow_boolean(struct mapping *mapping, struct ua_node *node)
{
    if (!node->value || ua_number(node->data_type) != UA_BASE_DATA_TYPE ||
        !str_equal(node->value->name, "Boolean"))
        return;
    if (node->rule) {
        node->value = NULL;
        mapping_omit(mapping, "Boolean default of an untyped declaration");
    } else {
        node->data_type = ua_standard(mapping->space, UA_BOOLEAN);
    }
}
