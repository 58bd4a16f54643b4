/* Values of any structure, laid out from its definition. */
#include "ua/browse.h"
#include "ua/data-type.h"
#include "ua/value.h"

#include "base/utf8.h"

#include <inttypes.h>

static bool starts_xml_name(uint32_t c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' ||
           (c >= 0xc0 && c <= 0x2ff && c != 0xd7 && c != 0xf7) ||
           (c >= 0x370 && c <= 0x1fff && c != 0x37e) || (c >= 0x3001 && c <= 0xd7ff);
}

const char *ua_xml_name(struct arena *arena, const char *name)
{
    struct buffer text = {.arena = arena};
    while (*name) {
        uint32_t c = utf8_next(&name);
        bool continues = (c >= '0' && c <= '9') || c == '-' || c == '.';
        if (continues && !text.length)
            buffer_add_char(&text, '_');
        buffer_add_utf8(&text, continues || starts_xml_name(c) ? c : '_');
    }
    return text.length ? buffer_text(&text) : "_";
}

/* The model's XmlSchemaUri, else its URI followed by Types.xsd; NULL for the base model. */
static const char *xmlns_of(struct arena *arena, const struct ua_space *space,
                            const struct ua_node *data_type)
{
    const struct ua_namespace *home = space->namespaces.items[data_type->id.ns];
    if (!home->index)
        return NULL;
    if (home->model && home->model->schema_uri)
        return home->model->schema_uri;
    return arena_printf(arena, "%s%sTypes.xsd", home->uri, str_ends(home->uri, "/") ? "" : "/");
}

static struct ua_value *type_element(struct ua_space *space, const struct ua_node *data_type)
{
    const char *name = str_or(ua_attribute(data_type, "SymbolicName"), data_type->name.text);
    struct ua_value *element =
        ua_add_part(&space->arena, NULL, ua_xml_name(&space->arena, name), NULL);
    element->xmlns = xmlns_of(&space->arena, space, data_type);
    return element;
}

/* Inside a structure an enumeration is written as Name_3. */
static const char *enum_text(struct ua_space *space, const struct ua_node *type, const char *text)
{
    struct arena scratch = {0};
    struct ua_fields values = ua_fields(&scratch, type);
    int64_t number;
    if (str_to_integer(text, &number))
        VECTOR_EACH(value, &values)
            if ((*value)->value == number) {
                text = arena_printf(&space->arena, "%s_%" PRId64, (*value)->name, number);
                break;
            }
    arena_free(&scratch);
    return text;
}

/* Whether the field's values stand there as they are, and not in ExtensionObjects. */
static bool is_inline_structure(const struct ua_field *field)
{
    return ua_is_a(field->data_type, UA_STRUCTURE) && !field->data_type->is_abstract &&
           !field->allows_subtypes;
}

/* Makes `element` hold one value of the field. */
static void fill(struct ua_space *space, struct ua_value *element, const struct ua_field *field,
                 const struct ua_value *value)
{
    enum ua_standard type = ua_built_in_type(field->data_type);
    if (type == UA_ENUMERATION) {
        element->text = enum_text(space, field->data_type, value->text);
    } else if (str_equal(ua_built_in_name(type), "Variant") && !str_equal(value->name, "Variant")) {
        struct ua_value *outer = ua_add_part(&space->arena, element, "Value", NULL);
        struct ua_value *copy = ua_add_part(&space->arena, outer, value->name, NULL);
        *copy = *value;
        copy->next = NULL;
    } else {
        const struct ua_value *content = is_inline_structure(field) ? ua_body(value) : NULL;
        content = content ? content : value;
        element->text = content->text;
        element->first = content->first;
        element->last = content->last;
    }
}

static void fill_array(struct ua_space *space, struct ua_value *element,
                       const struct ua_field *field, const struct ua_value *list)
{
    enum ua_standard type = ua_built_in_type(field->data_type);
    const struct ua_value *elements = ua_part(list, "Elements");
    if (elements) {
        ua_add_part(&space->arena, element, "Dimensions", NULL)->first = list->first->first;
        element = ua_add_part(&space->arena, element, "Elements", NULL);
    }
    UA_EACH_PART(item, elements ? elements : list) {
        struct ua_value *part =
            type == UA_ENUMERATION || is_inline_structure(field)
                ? type_element(space, field->data_type)
                : ua_add_part(&space->arena, NULL, ua_built_in_name(type), NULL);
        ua_append(element, part);
        fill(space, part, field, item);
    }
}

/* A union says which field it has, and a structure with optional fields which of those. */
static void add_selector(struct ua_space *space, struct ua_value *body,
                         const struct ua_node *data_type, const struct ua_fields *fields,
                         struct ua_value *const *values)
{
    uint32_t mask = 0, optional = 0, chosen = 0;
    for (size_t i = 0; i < fields->count; i++) {
        if (values[i] && !chosen)
            chosen = (uint32_t)i + 1;
        if (fields->items[i]->is_optional && optional < 32)
            mask |= (uint32_t)(values[i] != NULL) << optional++;
    }
    bool is_union = ua_is_union(data_type);
    if (is_union || optional)
        ua_add_part(&space->arena, body, is_union ? "SwitchField" : "EncodingMask",
                    arena_printf(&space->arena, "%" PRIu32, is_union ? chosen : mask))
            ->xmlns = body->xmlns;
}

/* The encoding gives a field that is left out its default. */
struct ua_value *ua_structure(struct ua_space *space, struct ua_node *data_type,
                              struct ua_value *const *fields)
{
    struct arena scratch = {0};
    struct ua_fields declared = ua_fields(&scratch, data_type);
    struct ua_value *body = type_element(space, data_type);
    add_selector(space, body, data_type, &declared, fields);
    for (size_t i = 0; i < declared.count; i++) {
        const struct ua_field *field = declared.items[i];
        if (!fields[i])
            continue;
        struct ua_value *element =
            ua_add_part(&space->arena, body, ua_xml_name(&space->arena, field->name), NULL);
        element->xmlns = body->xmlns;
        if (field->value_rank >= UA_ANY_ARRAY)
            fill_array(space, element, field, fields[i]);
        else
            fill(space, element, field, fields[i]);
    }
    arena_free(&scratch);
    struct ua_node *encoding = ua_encoding(data_type, "Default XML");
    return ua_extension_object(space, encoding ? encoding : data_type, body);
}
