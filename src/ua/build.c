#include "ua/build.h"

#include "ua/browse.h"
#include "ua/data-type.h"

#include <inttypes.h>

/* Keeps ids well below the standard's 4096 characters, and their total size linear. */
enum { LONGEST_PREFIX = 512 };

/* The undefined node that has ua_path_id(). */
static struct ua_node *mention_path(struct ua_space *space, uint32_t ns,
                                    const struct ua_node *parent, const char *name)
{
    struct buffer *path = &space->scratch;
    path->length = 0;
    if (parent && parent->id.kind == UA_ID_STRING) {
        if (strlen(parent->id.text) > LONGEST_PREFIX)
            buffer_printf(path, "%016" PRIx64,
                          hash_bytes(parent->id.text, strlen(parent->id.text), 0));
        else
            buffer_add(path, parent->id.text);
        buffer_add_char(path, '.');
    }
    size_t start = path->length;
    buffer_add(path, str_or(name, "_"));
    /* node-opcua cuts an id at a semicolon. */
    for (char *c = path->bytes + start; c < path->bytes + path->length; c++)
        if (*c == ';' || (unsigned char)*c < ' ')
            *c = '_';
    struct ua_id id = ua_string_id(ns, buffer_text(path));
    struct ua_node *taken = ua_mention(space, id);
    if (taken->node_class == UA_UNDEFINED)
        return taken;

    size_t *suffix = map_get_id(&space->suffixes, (intptr_t)taken), length = path->length;
    if (!suffix) {
        suffix = ARENA_NEW(&space->arena, size_t);
        map_put_id(&space->arena, &space->suffixes, (intptr_t)taken, suffix);
    }
    do {
        path->length = length;
        buffer_printf(path, "_%zu", ++*suffix + 1);
        id.text = buffer_text(path);
    } while (ua_find(space, id));
    return ua_mention(space, id);
}

struct ua_id ua_path_id(struct ua_space *space, uint32_t ns, const struct ua_node *parent,
                        const char *name)
{
    return mention_path(space, ns, parent, name)->id;
}

void ua_set_type(struct ua_space *space, struct ua_node *node, struct ua_node *type)
{
    ua_refer(space, node, ua_standard(space, UA_HAS_TYPE_DEFINITION), type);
}

void ua_set_rule(struct ua_space *space, struct ua_node *node, enum ua_rule rule)
{
    if (ua_rule_number(rule))
        ua_refer(space, node, ua_standard(space, UA_HAS_MODELLING_RULE),
                 ua_standard(space, ua_rule_number(rule)));
}

struct ua_node *ua_add_type(struct ua_space *space, struct ua_node *supertype, struct ua_name name)
{
    struct ua_id id = ua_path_id(space, name.ns, NULL, name.text);
    struct ua_node *type = ua_add(space, supertype->node_class, id, name);
    if (supertype->data_type) {
        type->data_type = supertype->data_type;
        type->value_rank = supertype->value_rank;
    }
    ua_refer(space, supertype, ua_standard(space, UA_HAS_SUBTYPE), type);
    return type;
}

struct ua_node *ua_add_child(struct ua_space *space, struct ua_node *parent,
                             struct ua_node *reference_type, struct ua_name name,
                             struct ua_node *type, enum ua_rule rule)
{
    enum ua_class node_class = !type                                  ? UA_METHOD
                               : type->node_class == UA_VARIABLE_TYPE ? UA_VARIABLE
                                                                      : UA_OBJECT;
    struct ua_node *child = ua_add_mentioned(
        space, node_class, mention_path(space, parent->id.ns, parent, name.text), name);
    child->parent = parent;
    child->origin = parent->origin;
    child->at = parent->at;
    ua_refer(space, parent, reference_type, child);
    if (type)
        ua_set_type(space, child, type);
    ua_set_rule(space, child, rule);
    return child;
}

struct ua_node *ua_add_property(struct ua_space *space, struct ua_node *parent, struct ua_name name,
                                struct ua_node *data_type, const struct ua_value *value,
                                enum ua_rule rule)
{
    struct ua_node *property = ua_add_child(space, parent, ua_standard(space, UA_HAS_PROPERTY),
                                            name, ua_standard(space, UA_PROPERTY_TYPE), rule);
    property->data_type = data_type;
    property->value = value;
    return property;
}

struct ua_node *ua_add_list_property(struct ua_space *space, struct ua_node *parent,
                                     const char *name, enum ua_standard data_type,
                                     const struct ua_value *list)
{
    size_t count = ua_part_count(list);
    if (!count)
        return NULL;
    struct ua_node *property =
        ua_add_property(space, parent, (struct ua_name){0, name}, ua_standard(space, data_type),
                        list, parent->rule ? UA_MANDATORY : UA_NO_RULE);
    property->value_rank = UA_ARRAY;
    property->dimensions = arena_printf(&space->arena, "%zu", count);
    return property;
}

static void add_enum_property(struct ua_space *space, struct ua_node *data_type)
{
    const struct ua_fields *fields = &ua_define(space, data_type)->fields;
    bool counts_up = true;
    for (size_t i = 0; i < fields->count; i++)
        counts_up &= fields->items[i]->value == (int64_t)i;
    struct ua_value *list = ua_list(space, counts_up ? UA_LOCALIZED_TEXT : UA_STRUCTURE);
    VECTOR_EACH(item, fields) {
        const struct ua_field *field = *item;
        ua_append(list, counts_up
                            ? ua_scalar(space, UA_LOCALIZED_TEXT, field->name)
                            : ua_enum_value(space, field->value, field->name, field->description));
    }
    ua_add_list_property(space, data_type, counts_up ? "EnumStrings" : "EnumValues",
                         counts_up ? UA_LOCALIZED_TEXT : UA_ENUM_VALUE_TYPE, list);
}

static void add_encodings(struct ua_space *space, struct ua_node *data_type)
{
    static const struct {
        const char *name, *symbol;
    } encodings[] = {
        {"Default Binary", "DefaultBinary"},
        {"Default XML", "DefaultXml"},
        {"Default JSON", "DefaultJson"},
    };
    ua_define(space, data_type);
    for (size_t i = 0; i < LENGTH(encodings); i++) {
        struct ua_node *encoding =
            ua_add_child(space, data_type, ua_standard(space, UA_HAS_ENCODING),
                         (struct ua_name){0, encodings[i].name},
                         ua_standard(space, UA_DATA_TYPE_ENCODING_TYPE), UA_NO_RULE);
        encoding->parent = NULL;
        ua_set_attribute(space, encoding, "SymbolicName", encodings[i].symbol);
    }
}

void ua_finish_data_type(struct ua_space *space, struct ua_node *data_type)
{
    if (ua_is_a(data_type, UA_ENUMERATION))
        add_enum_property(space, data_type);
    else if (ua_is_a(data_type, UA_STRUCTURE) && !data_type->is_abstract)
        add_encodings(space, data_type);
}
