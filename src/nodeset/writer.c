#include "nodeset/writer.h"

#include "base/xml-writer.h"
#include "nodeset/reader.h"
#include "nodeset/tables.h"
#include "ua/browse.h"
#include "ua/data-type.h"
#include "ua/value.h"

struct writer {
    struct xml_writer xml;
    struct arena arena;
    struct nodeset_tables tables;
    struct buffer text; /* of the last id or number */
    struct leads {
        struct xml_lead id, name; /* as "ns=1;s=" and "1:" */
    } * leads;                    /* for each namespace of the space */
};

static void make_leads(struct writer *writer, size_t count)
{
    struct arena *arena = &writer->arena;
    writer->leads = arena_array(arena, count, sizeof *writer->leads);
    for (size_t ns = 0; ns < count; ns++) {
        uint32_t index = writer->tables.index_of[ns];
        const char *id = ua_id_text(arena, ua_string_id(index, ""));
        const char *name = arena_printf(arena, "%u:", (unsigned)index);
        writer->leads[ns] = (struct leads){{id, strlen(id)}, {name, strlen(name)}};
    }
}

static const char *id_text(struct writer *writer, const struct ua_node *node)
{
    struct ua_id id = node->id;
    id.ns = writer->tables.index_of[id.ns];
    writer->text.length = 0;
    ua_id_append(&writer->text, id);
    return buffer_text(&writer->text);
}

/* Most of a NodeSet is string ids, so they are written without being put together first. */
static inline void set_id(struct writer *writer, const char *attribute, const struct ua_node *node)
{
    if (node->id.kind == UA_ID_STRING)
        xml_set_after(&writer->xml, attribute, writer->leads[node->id.ns].id, node->id.text);
    else
        xml_set(&writer->xml, attribute, id_text(writer, node));
}

static void write_id(struct writer *writer, const struct ua_node *node)
{
    if (node->id.kind == UA_ID_STRING)
        xml_text_after(&writer->xml, writer->leads[node->id.ns].id, node->id.text);
    else
        xml_text(&writer->xml, id_text(writer, node));
}

static inline void set_type(struct writer *writer, const char *attribute,
                            const struct ua_node *type)
{
    const char *alias = map_get_id(&writer->tables.alias_of, (intptr_t)type);
    if (alias)
        xml_set(&writer->xml, attribute, alias);
    else
        set_id(writer, attribute, type);
}

static inline void set_name(struct writer *writer, const char *attribute, struct ua_name name)
{
    if (writer->tables.index_of[name.ns] || strchr(name.text, ':'))
        xml_set_after(&writer->xml, attribute, writer->leads[name.ns].name, name.text);
    else
        xml_set(&writer->xml, attribute, name.text);
}

static const char *leaf_text(struct writer *writer, const struct ua_value *leaf)
{
    if (leaf->node)
        return id_text(writer, leaf->node);
    if (!leaf->is_namespace)
        return leaf->text;
    writer->text.length = 0;
    buffer_add_integer(&writer->text, writer->tables.index_of[leaf->ns]);
    return buffer_text(&writer->text);
}

/* Declares an attribute's prefix, unless the root or an earlier attribute has. */
static void declare_prefix(struct writer *writer, const struct ua_value *first,
                           const struct ua_value *attribute)
{
    size_t length = strcspn(attribute->name, ":");
    const char *declaration =
        arena_printf(&writer->arena, "xmlns:%.*s", (int)length, attribute->name);
    while (strncmp(first->name, attribute->name, length + 1) != 0)
        first = first->next;
    if (first == attribute && !str_in(declaration, "xmlns:xml xmlns:xsi xmlns:xsd xmlns:uax"))
        xml_set(&writer->xml, declaration, attribute->xmlns);
}

static void write_attributes(struct writer *writer, const struct ua_value *owner)
{
    for (const struct ua_value *item = owner ? owner->attributes : NULL; item; item = item->next) {
        if (item->xmlns)
            declare_prefix(writer, owner->attributes, item);
        xml_set(&writer->xml, item->name, leaf_text(writer, item));
    }
}

static void write_tree(struct writer *writer, const struct ua_value *tree, const char *xmlns,
                       const char *outer_xmlns)
{
    xml_open(&writer->xml, tree->name);
    if (!str_equal(xmlns, outer_xmlns))
        xml_set(&writer->xml, "xmlns", xmlns ? xmlns : UA_TYPES_XSD);
    write_attributes(writer, tree);
    UA_EACH_PART(part, tree)
        write_tree(writer, part, part->xmlns, xmlns);
    const char *text = tree->first ? NULL : leaf_text(writer, tree);
    if (!str_empty(text))
        xml_text(&writer->xml, text);
    xml_close(&writer->xml, tree->name);
}

/* The kept elements that have one of the `names`, in that order. */
static void write_kept(struct writer *writer, const struct ua_value *extra, const char *names)
{
    for (size_t length; extra && extra->first && *names; names += length + (names[length] == ' ')) {
        length = strcspn(names, " ");
        UA_EACH_PART(part, extra)
            if (strncmp(part->name, names, length) == 0 && !part->name[length])
                write_tree(writer, part, NODESET_XMLNS, NODESET_XMLNS);
    }
}

/* Those that have none of them. */
static void write_rest(struct writer *writer, const struct ua_value *extra, const char *names)
{
    UA_EACH_PART(part, extra)
        if (!str_in(part->name, names))
            write_tree(writer, part, str_or(part->xmlns, NODESET_XMLNS), NODESET_XMLNS);
}

/* A text that came with a locale is among the kept elements. */
static void write_localized(struct writer *writer, const struct ua_value *extra, const char *name,
                            const char *text)
{
    const struct ua_value *kept = ua_part(extra, name);
    if (!kept || kept->text != text)
        xml_leaf(&writer->xml, name, text);
    write_kept(writer, extra, name);
}

static void write_reference(struct writer *writer, const struct ua_reference *reference,
                            bool is_forward)
{
    xml_open(&writer->xml, "Reference");
    set_type(writer, "ReferenceType", reference->type);
    if (!is_forward)
        xml_set(&writer->xml, "IsForward", "false");
    write_id(writer, is_forward ? reference->target : reference->source);
    xml_close(&writer->xml, "Reference");
}

static void write_references(struct writer *writer, const struct ua_node *node)
{
    xml_open(&writer->xml, "References");
    UA_EACH_INVERSE(reference, node)
        if (reference->at_target)
            write_reference(writer, reference, false);
    UA_EACH_FORWARD(reference, node)
        if (reference->at_source)
            write_reference(writer, reference, true);
    xml_close(&writer->xml, "References");
}

/* Even BaseDataType, which is the default: node-opcua takes no value without it. */
static void write_data_attributes(struct writer *writer, const struct ua_node *data_type,
                                  int32_t rank, const char *dimensions)
{
    if (data_type)
        set_type(writer, "DataType", data_type);
    if (rank != UA_SCALAR)
        xml_set_integer(&writer->xml, "ValueRank", rank);
    xml_set(&writer->xml, "ArrayDimensions", dimensions);
}

static void write_definition(struct writer *writer, const struct ua_node *type)
{
    struct xml_writer *xml = &writer->xml;
    const struct ua_definition *definition = type->definition;
    xml_open(xml, "Definition");
    set_name(writer, "Name", definition->name);
    xml_set(xml, "IsUnion", definition->is_union ? "true" : NULL);
    xml_set(xml, "IsOptionSet", definition->is_option_set ? "true" : NULL);
    write_attributes(writer, definition->extra);
    VECTOR_EACH(item, &definition->fields) {
        const struct ua_field *field = *item;
        xml_open(xml, "Field");
        xml_set(xml, "Name", field->name);
        bool is_number = definition->is_option_set || ua_is_a(type, UA_ENUMERATION);
        bool is_untyped = is_number && ua_number(field->data_type) == UA_BASE_DATA_TYPE;
        write_data_attributes(writer, is_untyped ? NULL : field->data_type, field->value_rank,
                              field->dimensions);
        if (field->value != -1 || is_number)
            xml_set_integer(xml, "Value", field->value);
        xml_set(xml, "IsOptional", field->is_optional ? "true" : NULL);
        xml_set(xml, "AllowSubTypes", field->allows_subtypes ? "true" : NULL);
        write_attributes(writer, field->extra);
        write_kept(writer, field->extra, "DisplayName");
        write_localized(writer, field->extra, "Description", field->description);
        write_rest(writer, field->extra, "DisplayName Description");
        xml_close(xml, "Field");
    }
    xml_close(xml, "Definition");
}

static void write_node(struct writer *writer, const struct ua_node *node)
{
    static const char *const tags[] = {
        NULL,           "UAObject",       "UAVariable", "UAMethod",       "UAView",
        "UAObjectType", "UAVariableType", "UADataType", "UAReferenceType"};
    struct xml_writer *xml = &writer->xml;
    xml_open(xml, tags[node->node_class]);
    set_id(writer, "NodeId", node);
    set_name(writer, "BrowseName", node->name);
    if (node->parent && (node->document || !ua_is_type(node)))
        set_id(writer, "ParentNodeId", node->parent);
    xml_set(xml, "IsAbstract", node->is_abstract && ua_is_type(node) ? "true" : NULL);
    if (node->node_class == UA_VARIABLE || node->node_class == UA_VARIABLE_TYPE)
        write_data_attributes(writer, node->data_type, node->value_rank, node->dimensions);
    if (node->node_class == UA_VARIABLE && node->access_level != UA_READABLE)
        xml_set_integer(xml, "AccessLevel", node->access_level);
    if (node->node_class == UA_VARIABLE && node->user_access_level != UA_READABLE)
        xml_set_integer(xml, "UserAccessLevel", node->user_access_level);
    write_attributes(writer, node->extra);

    bool as_read = node->document && !node->document->built_in;
    write_localized(writer, node->extra, "DisplayName",
                    node->display_name || as_read ? node->display_name : node->name.text);
    write_localized(writer, node->extra, "Description", node->description);
    write_kept(writer, node->extra, "Category Documentation");
    write_references(writer, node);
    write_kept(writer, node->extra, "RolePermissions Extensions");
    if (node->value) {
        xml_open(xml, "Value");
        write_tree(writer, node->value, node->value->xmlns, NODESET_XMLNS);
        xml_close(xml, "Value");
    }
    if (node->definition)
        write_definition(writer, node);
    write_rest(writer, node->extra,
               "DisplayName Description Category Documentation RolePermissions Extensions");
    xml_close(xml, tags[node->node_class]);
}

static void write_model(struct writer *writer, const char *tag, const struct ua_model *model)
{
    struct xml_writer *xml = &writer->xml;
    xml_open(xml, tag);
    xml_set(xml, "ModelUri", model->uri);
    xml_set(xml, "XmlSchemaUri", model->schema_uri);
    xml_set(xml, "Version", model->version);
    xml_set(xml, "PublicationDate", model->date);
    xml_set(xml, "ModelVersion", model->model_version);
    write_attributes(writer, model->extra);
    write_rest(writer, model->extra, "");
    VECTOR_EACH(required, &model->required)
        write_model(writer, "RequiredModel", *required);
    xml_close(xml, tag);
}

static void write_tables(struct writer *writer, const struct ua_value *extra)
{
    struct xml_writer *xml = &writer->xml;
    const struct nodeset_tables *tables = &writer->tables;
    if (tables->uris.count) {
        xml_open(xml, "NamespaceUris");
        VECTOR_EACH(uri, &tables->uris)
            xml_leaf(xml, "Uri", *uri);
        xml_close(xml, "NamespaceUris");
    }
    write_kept(writer, extra, "ServerUris");
    if (tables->models.count) {
        xml_open(xml, "Models");
        VECTOR_EACH(model, &tables->models)
            write_model(writer, "Model", *model);
        xml_close(xml, "Models");
    }

    xml_open(xml, "Aliases");
    VECTOR_EACH(alias, &tables->aliases) {
        xml_open(xml, "Alias");
        xml_set(xml, "Alias", alias->name);
        write_id(writer, alias->node);
        xml_close(xml, "Alias");
    }
    xml_close(xml, "Aliases");
    write_rest(writer, extra, "ServerUris");
}

bool nodeset_write(FILE *stream, const struct ua_space *space,
                   const struct nodeset_selection *selection, struct error *error)
{
    const struct ua_document *document = selection->document;
    struct writer writer = {.xml.stream = stream};
    writer.text.arena = &writer.arena;
    bool ok = nodeset_plan_tables(&writer.arena, space, selection, &writer.tables, error);
    if (ok) {
        make_leads(&writer, space->namespaces.count);
        xml_declare(&writer.xml);
        for (size_t i = 0; document && i < document->comments.count; i++)
            xml_comment(&writer.xml, document->comments.items[i]);
        xml_open(&writer.xml, "UANodeSet");
        xml_set(&writer.xml, "xmlns", NODESET_XMLNS);
        xml_set(&writer.xml, "xmlns:uax", UA_TYPES_XSD);
        xml_set(&writer.xml, "xmlns:xsd", "http://www.w3.org/2001/XMLSchema");
        xml_set(&writer.xml, "xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance");
        write_attributes(&writer, document ? document->extra : NULL);
        write_tables(&writer, document ? document->extra : NULL);
        for (size_t i = 0; i < space->nodes.count; i++) {
            const struct ua_node *node = ua_nodes_step(&space->nodes, i);
            if (nodeset_selects(selection, node))
                write_node(&writer, node);
        }
        xml_close(&writer.xml, "UANodeSet");
    }
    arena_free(&writer.arena);
    return ok;
}
