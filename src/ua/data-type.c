#include "ua/data-type.h"

#include "ua/browse.h"
#include "ua/value.h"

/* Without the prefix, each is the name of the type. */
static const char *const list_names[] = {
    [UA_BOOLEAN] = "ListOfBoolean",
    [UA_SBYTE] = "ListOfSByte",
    [UA_BYTE] = "ListOfByte",
    [UA_INT16] = "ListOfInt16",
    [UA_UINT16] = "ListOfUInt16",
    [UA_INT32] = "ListOfInt32",
    [UA_UINT32] = "ListOfUInt32",
    [UA_INT64] = "ListOfInt64",
    [UA_UINT64] = "ListOfUInt64",
    [UA_FLOAT] = "ListOfFloat",
    [UA_DOUBLE] = "ListOfDouble",
    [UA_STRING] = "ListOfString",
    [UA_DATE_TIME] = "ListOfDateTime",
    [UA_GUID] = "ListOfGuid",
    [UA_BYTE_STRING] = "ListOfByteString",
    [UA_XML_ELEMENT] = "ListOfXmlElement",
    [UA_NODE_ID] = "ListOfNodeId",
    [UA_EXPANDED_NODE_ID] = "ListOfExpandedNodeId",
    [UA_STATUS_CODE] = "ListOfStatusCode",
    [UA_QUALIFIED_NAME] = "ListOfQualifiedName",
    [UA_LOCALIZED_TEXT] = "ListOfLocalizedText",
    [UA_STRUCTURE] = "ListOfExtensionObject",
    [UA_DATA_VALUE] = "ListOfDataValue",
    [UA_BASE_DATA_TYPE] = "ListOfVariant",
    [UA_DIAGNOSTIC_INFO] = "ListOfDiagnosticInfo",
    [UA_NUMBER] = "ListOfVariant",
    [UA_INTEGER] = "ListOfVariant",
    [UA_UINTEGER] = "ListOfVariant",
    [UA_ENUMERATION] = "ListOfInt32",
};

const char *ua_list_name(enum ua_standard type)
{
    return list_names[type && type <= UA_ENUMERATION ? type : UA_BASE_DATA_TYPE];
}

const char *ua_built_in_name(enum ua_standard type)
{
    return ua_list_name(type) + strlen("ListOf");
}

enum ua_standard ua_built_in_named(const char *name)
{
    for (enum ua_standard type = UA_BOOLEAN; type <= UA_DIAGNOSTIC_INFO; type++)
        if (str_equal(ua_built_in_name(type), name))
            return type;
    return UA_NOT_STANDARD;
}

enum ua_standard ua_built_in_type(const struct ua_node *data_type)
{
    for (; data_type; data_type = data_type->shortcut)
        if (ua_number(data_type) && ua_number(data_type) <= UA_ENUMERATION)
            return ua_number(data_type);
    return UA_NOT_STANDARD;
}

struct ua_definition *ua_define(struct ua_space *space, struct ua_node *data_type)
{
    if (!data_type->definition) {
        data_type->definition = ARENA_NEW(&space->arena, struct ua_definition);
        data_type->definition->name = data_type->name;
    }
    return data_type->definition;
}

static struct ua_field *new_field(struct arena *arena, const char *name, int64_t value)
{
    struct ua_field *field = ARENA_NEW(arena, struct ua_field);
    *field = (struct ua_field){.name = str_or(name, ""), .value_rank = UA_SCALAR, .value = value};
    return field;
}

struct ua_field *ua_add_field(struct ua_space *space, struct ua_node *data_type, const char *name)
{
    struct ua_definition *definition = ua_define(space, data_type);
    struct ua_field *field = new_field(&space->arena, arena_copy(&space->arena, name), -1);
    field->data_type = ua_standard(space, UA_BASE_DATA_TYPE);
    VECTOR_PUSH(&space->arena, &definition->fields, field);
    return field;
}

/* The values that the type itself gives. */
static struct ua_fields own_values(struct arena *arena, const struct ua_node *type)
{
    struct ua_fields values = {0};
    if (type->definition)
        VECTOR_EACH(field, &type->definition->fields)
            VECTOR_PUSH(arena, &values, *field);
    if (values.count || ua_number(type) == UA_ENUMERATION)
        return values;
    const struct ua_node *list = ua_child_named(type, "EnumValues");
    if (!list)
        list = ua_child_named(type, "EnumStrings");
    UA_EACH_PART(item, list ? list->value : NULL) {
        const struct ua_value *body = ua_body(item);
        int64_t number = (int64_t)values.count;
        if (body && !str_to_integer(ua_part_text(body, "Value"), &number))
            number = 0;
        const char *name = ua_part_text(body ? ua_part(body, "DisplayName") : item, "Text");
        VECTOR_PUSH(arena, &values, new_field(arena, name, number));
    }
    return values;
}

struct ua_fields ua_fields(struct arena *arena, const struct ua_node *data_type)
{
    struct ua_fields fields = {0};
    if (ua_is_a(data_type, UA_ENUMERATION)) {
        for (; !fields.count && ua_is_a(data_type, UA_ENUMERATION);
             data_type = data_type->supertype)
            fields = own_values(arena, data_type);
        return fields;
    }
    struct {
        VECTOR(const struct ua_definition *);
    } line = {0};
    for (; data_type; data_type = data_type->supertype)
        if (data_type->definition)
            VECTOR_PUSH(arena, &line, data_type->definition);
    /* Some tools repeat the inherited fields. */
    struct map seen = {0};
    for (size_t i = line.count; i--;)
        VECTOR_EACH(field, &line.items[i]->fields)
            if (map_add(arena, &seen, (*field)->name))
                VECTOR_PUSH(arena, &fields, *field);
    return fields;
}

struct ua_node *ua_encoding(const struct ua_node *data_type, const char *name)
{
    UA_EACH_FORWARD(reference, data_type)
        if (ua_number(reference->type) == UA_HAS_ENCODING &&
            str_equal(reference->target->name.text, name))
            return reference->target;
    return NULL;
}

bool ua_is_union(const struct ua_node *data_type)
{
    return ua_is_a(data_type, UA_UNION) ||
           (data_type->definition && data_type->definition->is_union);
}
