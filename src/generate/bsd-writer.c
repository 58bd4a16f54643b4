/* A planned dictionary as XML. */
#include "base/xml-writer.h"
#include "generate/bsd.h"
#include "generate/c-text.h"
#include "ua/browse.h"

#include <inttypes.h>

#define BINARY_SCHEMA "http://opcfoundation.org/BinarySchema/"

struct writer {
    struct xml_writer xml;
    struct arena arena;
    struct arena scratch; /* for one type */
    const struct bsd_set *set;
    struct map prefixes; /* by URI */
    struct strings imports;
};

/* The name of a type's entry, with a prefix for its dictionary. */
static const char *entry_name(struct writer *writer, const struct ua_node *node)
{
    struct arena *arena = &writer->arena, *scratch = &writer->scratch;
    const struct bsd_type *type = map_get_id(&writer->set->types, (intptr_t)node);
    const char *uri = type ? type->target : ua_uri(writer->set->space, node->id.ns);
    const char *prefix = map_get(&writer->prefixes, uri);
    if (!prefix) {
        VECTOR_PUSH(arena, &writer->imports, uri);
        prefix = arena_printf(arena, "ns%zu", writer->imports.count);
        map_put(arena, &writer->prefixes, uri, prefix);
    }
    return ARENA_JOIN(scratch, prefix, ":", type ? type->name : bsd_symbol(scratch, node));
}

static const char *field_type(struct writer *writer, const struct ua_field *field)
{
    if (bsd_has_entry(field))
        return entry_name(writer, field->data_type);
    enum ua_standard type = ua_built_in_type(field->data_type);
    if (ua_is_a(field->data_type, UA_DECIMAL))
        type = UA_STRUCTURE;
    else if (field->allows_subtypes && type != UA_STRUCTURE && !field->data_type->is_abstract)
        type = UA_BASE_DATA_TYPE;
    bool is_plain = type <= UA_BYTE_STRING || type == UA_ENUMERATION;
    return arena_printf(&writer->scratch, "%s:%s", is_plain ? "opc" : "ua", ua_built_in_name(type));
}

static const char *base_type(struct writer *writer, const struct bsd_type *type)
{
    if (type->kind == BSD_UNION && ua_number(type->node) != UA_UNION)
        return "ua:Union";
    const struct ua_node *supertype = type->node->supertype;
    return bsd_kind_of(supertype) ? entry_name(writer, supertype) : "ua:ExtensionObject";
}

static void write_documentation(struct writer *writer, const struct ua_node *node)
{
    xml_leaf(&writer->xml, "opc:Documentation",
             str_or(c_comment(&writer->scratch, node->description), NULL));
}

static void write_value(struct writer *writer, const char *name, const char *value)
{
    xml_open(&writer->xml, "opc:EnumeratedValue");
    xml_set(&writer->xml, "Name", name);
    xml_set(&writer->xml, "Value", value);
    xml_close(&writer->xml, "opc:EnumeratedValue");
}

static void write_enumeration(struct writer *writer, const struct bsd_type *type)
{
    struct xml_writer *xml = &writer->xml;
    bool is_bits = type->kind == BSD_OPTION_SET, has_none = false;
    xml_open(xml, "opc:EnumeratedType");
    xml_set(xml, "Name", type->name);
    xml_set_integer(xml, "LengthInBits", type->bits);
    xml_set(xml, "IsOptionSet", is_bits ? "true" : NULL);
    write_documentation(writer, type->node);
    for (size_t i = 0; i < type->fields.count; i++)
        has_none |= str_equal_nocase(type->field_names[i], "None");
    if (is_bits && !has_none)
        write_value(writer, "None", "0");
    for (size_t i = 0; i < type->fields.count; i++) {
        int64_t value = type->fields.items[i]->value;
        write_value(writer, type->field_names[i],
                    is_bits ? arena_printf(&writer->scratch, "%" PRIu64, UINT64_C(1) << value)
                            : arena_printf(&writer->scratch, "%" PRId64, value));
    }
    xml_close(xml, "opc:EnumeratedType");
}

struct entry_field {
    const char *name, *type, *source, *length_field, *switch_field;
    size_t switch_value, length; /* or 0 */
};

static void write_field(struct writer *writer, struct entry_field field)
{
    struct xml_writer *xml = &writer->xml;
    xml_open(xml, "opc:Field");
    xml_set(xml, "Name", field.name);
    xml_set(xml, "TypeName", field.type);
    xml_set(xml, "SourceType", field.source);
    if (field.length)
        xml_set_integer(xml, "Length", (long long)field.length);
    xml_set(xml, "LengthField", field.length_field);
    xml_set(xml, "SwitchField", field.switch_field);
    if (field.switch_value)
        xml_set_integer(xml, "SwitchValue", (long long)field.switch_value);
    xml_close(xml, "opc:Field");
}

static const char *switch_of(struct writer *writer, const struct bsd_type *type, size_t i)
{
    if (type->kind == BSD_UNION)
        return "SwitchField";
    return type->fields.items[i]->is_optional
               ? arena_printf(&writer->scratch, "%sSpecified", type->field_names[i])
               : NULL;
}

static void write_switches(struct writer *writer, const struct bsd_type *type)
{
    size_t optional = type->optional_count;
    if (type->kind == BSD_UNION && type->fields.count)
        write_field(writer, (struct entry_field){"SwitchField", .type = "opc:UInt32"});
    for (size_t i = 0; optional && i < type->fields.count; i++)
        if (type->fields.items[i]->is_optional)
            write_field(writer,
                        (struct entry_field){switch_of(writer, type, i), .type = "opc:Bit"});
    if (optional && optional < BSD_MASK_BITS)
        write_field(writer, (struct entry_field){"Reserved1", "opc:Bit",
                                                 .length = BSD_MASK_BITS - optional});
}

/* For each inherited field's address, the entry of the supertype that declares it. */
static struct map sources_of(struct writer *writer, const struct bsd_type *type)
{
    struct map sources = {0};
    for (const struct ua_node *above = type->node->supertype; above; above = above->supertype)
        for (size_t i = 0; above->definition && i < above->definition->fields.count; i++)
            map_put_id(&writer->scratch, &sources, (intptr_t)above->definition->fields.items[i],
                       entry_name(writer, above));
    return sources;
}

static void write_structure(struct writer *writer, const struct bsd_type *type)
{
    struct map sources = sources_of(writer, type);
    xml_open(&writer->xml, "opc:StructuredType");
    xml_set(&writer->xml, "Name", type->name);
    xml_set(&writer->xml, "BaseType", base_type(writer, type));
    write_documentation(writer, type->node);
    write_switches(writer, type);
    for (size_t i = 0; i < type->fields.count; i++) {
        const struct ua_field *field = type->fields.items[i];
        struct entry_field entry = {type->field_names[i], field_type(writer, field),
                                    map_get_id(&sources, (intptr_t)field),
                                    .switch_field = switch_of(writer, type, i),
                                    .switch_value = type->kind == BSD_UNION ? i + 1 : 0};
        if (field->value_rank >= UA_ANY_ARRAY) {
            struct entry_field count = entry;
            entry.length_field = count.name = arena_printf(&writer->scratch, "NoOf%s", entry.name);
            count.type = "opc:Int32";
            write_field(writer, count);
        }
        write_field(writer, entry);
    }
    xml_close(&writer->xml, "opc:StructuredType");
}

/* The root declares the prefixes, so they are needed first. */
static void find_imports(struct writer *writer, const struct bsd_type *type)
{
    base_type(writer, type);
    sources_of(writer, type);
    struct ua_fields fields = bsd_fields(&writer->scratch, type->node);
    VECTOR_EACH(field, &fields)
        field_type(writer, *field);
    arena_empty(&writer->scratch);
}

static void write_type(struct writer *writer, const struct bsd_type *planned)
{
    struct bsd_type type = bsd_with_fields(&writer->scratch, planned);
    (type.kind >= BSD_STRUCTURE ? write_structure : write_enumeration)(writer, &type);
    arena_empty(&writer->scratch);
}

static void write_import(struct writer *writer, const char *uri)
{
    xml_open(&writer->xml, "opc:Import");
    xml_set(&writer->xml, "Namespace", uri);
    xml_close(&writer->xml, "opc:Import");
}

void bsd_write(FILE *stream, const struct bsd_set *set, const struct bsd_dictionary *dictionary)
{
    struct writer writer = {.xml.stream = stream, .set = set};
    struct xml_writer *xml = &writer.xml;
    map_put(&writer.arena, &writer.prefixes, UA_BASE_URI, "ua");
    map_put(&writer.arena, &writer.prefixes, dictionary->target, "tns");
    VECTOR_EACH(type, dictionary)
        if ((*type)->kind >= BSD_STRUCTURE)
            find_imports(&writer, *type);

    xml_declare(xml);
    xml_open(xml, "opc:TypeDictionary");
    xml_set(xml, "xmlns:opc", BINARY_SCHEMA);
    xml_set(xml, "xmlns:ua", UA_BASE_URI);
    xml_set(xml, "xmlns:tns", dictionary->target);
    for (size_t i = 0; i < writer.imports.count; i++)
        xml_set(xml, arena_printf(&writer.arena, "xmlns:ns%zu", i + 1), writer.imports.items[i]);
    xml_set(xml, "DefaultByteOrder", "LittleEndian");
    xml_set(xml, "TargetNamespace", dictionary->target);
    write_import(&writer, str_equal(dictionary->target, UA_BASE_URI) ? BINARY_SCHEMA : UA_BASE_URI);
    VECTOR_EACH(uri, &writer.imports)
        write_import(&writer, *uri);
    VECTOR_EACH(type, dictionary)
        write_type(&writer, *type);
    xml_close(xml, "opc:TypeDictionary");
    arena_free(&writer.scratch);
    arena_free(&writer.arena);
}
