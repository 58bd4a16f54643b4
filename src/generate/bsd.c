#include "generate/bsd.h"

#include "generate/c-text.h"
#include "ua/browse.h"
#include "ua/value.h"

#include <ctype.h>
#include <inttypes.h>

static int bit_count(const struct ua_node *data_type)
{
    static const int bits[UA_ENUMERATION + 1] = {
        [UA_BYTE] = 8, [UA_UINT16] = 16, [UA_UINT32] = 32, [UA_UINT64] = 64, [UA_ENUMERATION] = 32};
    return bits[ua_built_in_type(data_type)];
}

static bool defines_bits(const struct ua_node *data_type)
{
    return (data_type->definition && data_type->definition->is_option_set) ||
           ua_child_named(data_type, "OptionSetValues");
}

enum bsd_kind bsd_kind_of(const struct ua_node *data_type)
{
    enum ua_standard built_in = ua_built_in_type(data_type);
    if (!built_in || built_in == ua_number(data_type))
        return BSD_NONE;
    if (built_in == UA_ENUMERATION)
        return BSD_ENUMERATION;
    if (built_in == UA_STRUCTURE)
        return ua_is_union(data_type) ? BSD_UNION : BSD_STRUCTURE;
    return bit_count(data_type) && defines_bits(data_type) ? BSD_OPTION_SET : BSD_NONE;
}

static struct ua_fields listed_bits(struct arena *arena, const struct ua_node *list)
{
    struct ua_fields bits = {0};
    int64_t position = 0;
    UA_EACH_PART(item, list ? list->value : NULL) {
        struct ua_field *bit = ARENA_NEW(arena, struct ua_field);
        *bit = (struct ua_field){.name = ua_part_text(item, "Text"), .value = position++};
        if (!str_empty(bit->name))
            VECTOR_PUSH(arena, &bits, bit);
    }
    return bits;
}

struct ua_fields bsd_fields(struct arena *arena, const struct ua_node *data_type)
{
    /* A subtype of the structure OptionSet names bits, and has the fields of its supertype. */
    while (ua_built_in_type(data_type) == UA_STRUCTURE && data_type->supertype &&
           defines_bits(data_type))
        data_type = data_type->supertype;
    struct ua_fields fields = ua_fields(arena, data_type);
    if (!fields.count && bsd_kind_of(data_type) == BSD_OPTION_SET)
        return listed_bits(arena, ua_child_named(data_type, "OptionSetValues"));
    return fields;
}

bool bsd_has_entry(const struct ua_field *field)
{
    enum bsd_kind kind = bsd_kind_of(field->data_type);
    return kind && !field->data_type->is_abstract &&
           !(kind >= BSD_STRUCTURE && field->allows_subtypes);
}

const char *bsd_symbol(struct arena *arena, const struct ua_node *type)
{
    const char *name = str_or(ua_attribute(type, "SymbolicName"), type->name.text);
    struct buffer symbol = {.arena = arena};
    if (!*name || isdigit((unsigned char)*name))
        buffer_add_char(&symbol, '_');
    for (const unsigned char *byte = (const unsigned char *)name; *byte; byte++)
        buffer_printf(&symbol, *byte == '_' || (*byte < 0x80 && isalnum(*byte)) ? "%c" : "_x%02X",
                      *byte);
    return buffer_text(&symbol);
}

/* Generators start a member's name with a small letter, which makes a keyword of Default. */
static const char *field_symbol(struct arena *arena, const struct ua_field *field, bool is_member)
{
    const struct ua_value *given = ua_get_attribute(field->extra, "SymbolicName");
    const char *word = str_or(c_word(arena, given ? given->text : field->name), "Unnamed");
    const char *member = arena_printf(arena, "%c%s", tolower((unsigned char)*word), word + 1);
    if (is_member && isdigit((unsigned char)*word))
        return arena_printf(arena, "N%s", word);
    if (is_member && (c_is_keyword(member) || str_in(member, "errno i386 linux unix nULL")))
        return arena_printf(arena, "%s_", word);
    return word;
}

static void name_fields(struct arena *arena, struct bsd_type *type)
{
    struct map scope = {0};
    bool is_member = type->kind >= BSD_STRUCTURE;
    if (type->kind == BSD_UNION) {
        c_unique_nocase(arena, &scope, "SwitchField");
        c_unique_nocase(arena, &scope, "None");
    } else if (type->optional_count) {
        c_unique_nocase(arena, &scope, "Reserved1");
    }
    /* The names that go with a field are taken first, so that no other field gets one. */
    for (size_t i = 0; is_member && i < type->fields.count; i++) {
        const struct ua_field *field = type->fields.items[i];
        const char *symbol = field_symbol(arena, field, true);
        if (field->is_optional)
            c_unique_nocase(arena, &scope, arena_printf(arena, "%sSpecified", symbol));
        if (field->value_rank >= UA_ANY_ARRAY) {
            c_unique_nocase(arena, &scope, arena_printf(arena, "NoOf%s", symbol));
            c_unique_nocase(arena, &scope, arena_printf(arena, "%sSize", symbol));
        }
    }
    type->field_names = arena_array(arena, type->fields.count, sizeof *type->field_names);
    for (size_t i = 0; i < type->fields.count; i++)
        type->field_names[i] =
            c_unique_nocase(arena, &scope, field_symbol(arena, type->fields.items[i], is_member));
}

struct bsd_type bsd_with_fields(struct arena *arena, const struct bsd_type *type)
{
    struct bsd_type whole = *type;
    whole.fields = bsd_fields(arena, type->node);
    name_fields(arena, &whole);
    return whole;
}

static bool check_type(const struct bsd_set *set, const struct bsd_type *type,
                       const struct ua_fields *fields, struct error *error)
{
    const struct ua_node *node = type->node;
    if (type->optional_count > BSD_MASK_BITS)
        return fail(error, node->at, "%s has %zu optional fields, and OPC UA can encode %d",
                    node->name.text, type->optional_count, BSD_MASK_BITS);
    VECTOR_EACH(item, fields) {
        const struct ua_field *field = *item;
        if (type->kind == BSD_OPTION_SET && (field->value < 0 || field->value >= type->bits))
            return fail(error, node->at, "%s has %d bits, so %s cannot be bit %" PRId64,
                        node->name.text, type->bits, field->name, field->value);
        if (type->kind < BSD_STRUCTURE)
            continue;
        if (!ua_built_in_type(field->data_type))
            return fail(error, node->at, "the DataType of the field %s of %s is not known",
                        field->name, node->name.text);
        if (field->value_rank > UA_ARRAY)
            findings_add(set->findings, SEVERITY_WARNING, node->at, "matrix-field",
                         "a dictionary cannot describe a matrix, so %s of %s is listed as an array",
                         field->name, node->name.text);
    }
    return true;
}

bool bsd_plan(struct bsd_set *set, const struct ua_nodes *nodes, const char *prefix,
              struct bsd_dictionary *dictionary, struct error *error)
{
    struct arena *arena = set->arena;
    struct map scope = {0};
    VECTOR_EACH(node, nodes) {
        if ((*node)->node_class != UA_DATA_TYPE || !bsd_kind_of(*node))
            continue;
        const char *name = arena_printf(arena, "%s%s", prefix, bsd_symbol(arena, *node));
        struct bsd_type *type = ARENA_NEW(arena, struct bsd_type);
        *type = (struct bsd_type){*node, bsd_kind_of(*node), c_unique_nocase(arena, &scope, name),
                                  dictionary->target, .bits = bit_count(*node)};
        struct arena scratch = {0};
        struct ua_fields fields = bsd_fields(&scratch, *node);
        VECTOR_EACH(field, &fields)
            type->optional_count += type->kind == BSD_STRUCTURE && (*field)->is_optional;
        bool ok = check_type(set, type, &fields, error);
        arena_free(&scratch);
        if (!ok)
            return false;
        map_put_id(arena, &set->types, (intptr_t)*node, type);
        VECTOR_PUSH(arena, dictionary, type);
    }
    return true;
}
