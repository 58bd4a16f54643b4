#include "nodeset/reader.h"

#include "nodeset/names.h"
#include "nodeset/tree.h"
#include "ua/data-type.h"

/* The element whose children are being read. */
enum section {
    IN_FILE,
    IN_HEAD,
    IN_ALIASES,
    IN_NODE,
    IN_REFERENCES,
    IN_VALUE,
    IN_DEFINITION,
    IN_FIELD
};

/* The element whose text is awaited. */
enum leaf { NO_LEAF, ALIAS, REFERENCE, DISPLAY_NAME, DESCRIPTION };

struct reader {
    struct ua_space *space;
    struct ua_document *document;
    struct arena scratch;
    struct nodeset_names names;
    struct nodeset_tree tree;
    enum section section;
    enum leaf leaf;

    struct ua_node *node, *reference_type;
    struct ua_field *field;
    bool is_forward;
    const char *alias;
};

static void refuse_attribute(struct reader *reader, const struct xml_attribute *attribute,
                             const char *expected)
{
    nodeset_fault(&reader->names, "malformed-attribute", "%s=\"%s\" is not %s", attribute->name,
                  attribute->value, expected);
}

static void read_truth(struct reader *reader, const struct xml_attribute *attribute, bool *truth)
{
    const char *text = str_trimmed(&reader->scratch, attribute->value);
    *truth = str_equal(text, "1") || str_equal_nocase(text, "true");
    if (!*truth && !str_equal(text, "0") && !str_equal_nocase(text, "false"))
        refuse_attribute(reader, attribute, "true or false");
}

/* `otherwise` if the attribute is no number of that type. */
static int64_t read_number(struct reader *reader, const struct xml_attribute *attribute,
                           enum ua_standard type, int64_t otherwise)
{
    const char *text = str_trimmed(&reader->scratch, attribute->value);
    int64_t number;
    if (ua_scalar_is_valid(type, text) && str_to_integer(text, &number))
        return number;
    refuse_attribute(reader, attribute,
                     arena_printf(&reader->scratch, "a valid %s", ua_built_in_name(type)));
    return otherwise;
}

/* The attributes that variables and fields have in common. Tells whether it is one of them. */
static bool read_data_attribute(struct reader *reader, const struct xml_attribute *attribute,
                                struct ua_node **data_type, int32_t *rank, const char **dimensions)
{
    if (str_equal(attribute->name, "DataType"))
        *data_type = nodeset_node(&reader->names, attribute->value);
    else if (str_equal(attribute->name, "ValueRank"))
        *rank = (int32_t)read_number(reader, attribute, UA_INT32, UA_SCALAR);
    else if (str_equal(attribute->name, "ArrayDimensions"))
        *dimensions = str_or(str_trim(&reader->space->arena, attribute->value), NULL);
    else
        return false;
    return true;
}

/* Tells whether the node has a member for it. */
static bool read_node_attribute(struct reader *reader, const struct xml_attribute *attribute)
{
    struct ua_node *node = reader->node;
    const char *name = attribute->name;
    /* Some tools write a null NodeId where they could leave the attribute out. */
    if (str_ends(name, "Id") && (!*attribute->value || str_in(attribute->value, "i=0 ns=0;i=0")))
        return str_equal(name, "NodeId");
    if (str_equal(name, "ParentNodeId"))
        node->parent = nodeset_node(&reader->names, attribute->value);
    else if (str_equal(name, "MethodDeclarationId"))
        ua_set_method_declaration(reader->space, node,
                                  nodeset_node(&reader->names, attribute->value));
    else if (str_equal(name, "IsAbstract") && ua_is_type(node))
        read_truth(reader, attribute, &node->is_abstract);
    else if (str_equal(name, "AccessLevel") && node->node_class == UA_VARIABLE)
        node->access_level = (uint32_t)read_number(reader, attribute, UA_UINT32, UA_READABLE);
    else if (str_equal(name, "UserAccessLevel") && node->node_class == UA_VARIABLE)
        node->user_access_level = (uint32_t)read_number(reader, attribute, UA_UINT32, UA_READABLE);
    else if (!str_equal(name, "NodeId") && !str_equal(name, "BrowseName"))
        return node->data_type && read_data_attribute(reader, attribute, &node->data_type,
                                                      &node->value_rank, &node->dimensions);
    return true;
}

static void start_node(struct reader *reader, const struct xml_tag *tag, enum ua_class node_class)
{
    struct nodeset_names *names = &reader->names;
    const char *id = xml_attribute(tag, "NodeId"), *name = xml_attribute(tag, "BrowseName");
    names->subject = ua_name_parse(str_or(name, "")).text;
    if (str_empty(name))
        nodeset_fault(names, "malformed-attribute", "<%s> has no BrowseName", tag->name);
    struct ua_id node_id = nodeset_id(names, str_or(id, ""));
    struct ua_node *node =
        ua_add(reader->space, node_class, node_id, nodeset_name(names, str_or(name, "")));
    node->at = names->at;
    node->document = reader->document;
    reader->document->node_count++;
    names->subject = node->name.text;
    reader->node = node;
    reader->section = IN_NODE;
    for (size_t i = 0; i < tag->attribute_count; i++)
        if (tag->attributes[i].prefix || !read_node_attribute(reader, &tag->attributes[i]))
            nodeset_tree_attribute(&reader->tree, &node->extra, &tag->attributes[i]);
}

static void start_in_file(struct reader *reader, const struct xml_tag *tag)
{
    if (str_starts(tag->name, "UA"))
        for (enum ua_class node_class = UA_OBJECT; node_class <= UA_REFERENCE_TYPE; node_class++)
            if (str_equal(tag->name + 2, ua_class_name(node_class))) {
                start_node(reader, tag, node_class);
                return;
            }
    if (str_equal(tag->name, "Aliases"))
        reader->section = IN_ALIASES;
    else if (str_in(tag->name, "NamespaceUris Models"))
        reader->section = IN_HEAD;
    else
        nodeset_tree_start(&reader->tree, &reader->document->extra, tag);
}

static void start_reference(struct reader *reader, const struct xml_tag *tag)
{
    const char *type = "";
    reader->is_forward = true;
    for (size_t i = 0; i < tag->attribute_count; i++) {
        if (str_equal(tag->attributes[i].name, "ReferenceType"))
            type = tag->attributes[i].value;
        else if (str_equal(tag->attributes[i].name, "IsForward"))
            read_truth(reader, &tag->attributes[i], &reader->is_forward);
    }
    reader->reference_type = nodeset_node(&reader->names, type);
    reader->leaf = REFERENCE;
}

static void end_reference(struct reader *reader, const char *text)
{
    struct ua_node *node = reader->node, *other = nodeset_node(&reader->names, text);
    struct ua_reference *reference =
        ua_link(reader->space, reader->is_forward ? node : other, reader->reference_type,
                reader->is_forward ? other : node);
    /* The line is that of the source's statement if there is one. */
    if (reader->is_forward || !reference->at_source)
        reference->line = reader->names.at.line;
    *(reader->is_forward ? &reference->at_source : &reference->at_target) = true;
}

static void start_definition(struct reader *reader, const struct xml_tag *tag)
{
    struct ua_definition *definition = ua_define(reader->space, reader->node);
    reader->section = IN_DEFINITION;
    for (size_t i = 0; i < tag->attribute_count; i++) {
        const struct xml_attribute *attribute = &tag->attributes[i];
        if (str_equal(attribute->name, "Name"))
            definition->name =
                nodeset_name(&reader->names, arena_copy(&reader->space->arena, attribute->value));
        else if (str_equal(attribute->name, "IsUnion"))
            read_truth(reader, attribute, &definition->is_union);
        else if (str_equal(attribute->name, "IsOptionSet"))
            read_truth(reader, attribute, &definition->is_option_set);
        else
            nodeset_tree_attribute(&reader->tree, &definition->extra, attribute);
    }
}

static void start_field(struct reader *reader, const struct xml_tag *tag)
{
    struct ua_field *field = ua_add_field(reader->space, reader->node, xml_attribute(tag, "Name"));
    field->line = tag->at.line;
    reader->field = field;
    reader->section = IN_FIELD;
    for (size_t i = 0; i < tag->attribute_count; i++) {
        const struct xml_attribute *attribute = &tag->attributes[i];
        if (str_equal(attribute->name, "Value"))
            field->value = read_number(reader, attribute, UA_INT64, -1);
        else if (str_equal(attribute->name, "IsOptional"))
            read_truth(reader, attribute, &field->is_optional);
        else if (str_equal(attribute->name, "AllowSubTypes"))
            read_truth(reader, attribute, &field->allows_subtypes);
        else if (!str_equal(attribute->name, "Name") &&
                 !read_data_attribute(reader, attribute, &field->data_type, &field->value_rank,
                                      &field->dimensions))
            nodeset_tree_attribute(&reader->tree, &field->extra, attribute);
    }
}

static void start_in_node(struct reader *reader, const struct xml_tag *tag)
{
    struct ua_node *node = reader->node;
    if (str_equal(tag->name, "References"))
        reader->section = IN_REFERENCES;
    else if (str_equal(tag->name, "DisplayName") && !node->display_name && !tag->attribute_count)
        reader->leaf = DISPLAY_NAME;
    else if (str_equal(tag->name, "Description") && !node->description && !tag->attribute_count)
        reader->leaf = DESCRIPTION;
    else if (str_equal(tag->name, "Value") && node->data_type)
        reader->section = IN_VALUE;
    else if (str_equal(tag->name, "Definition") && node->node_class == UA_DATA_TYPE)
        start_definition(reader, tag);
    else
        nodeset_tree_start(&reader->tree, &node->extra, tag);
}

static void start_in_section(struct reader *reader, const struct xml_tag *tag)
{
    if (reader->section == IN_FILE) {
        start_in_file(reader, tag);
    } else if (reader->section == IN_NODE) {
        start_in_node(reader, tag);
    } else if (reader->section == IN_REFERENCES && str_equal(tag->name, "Reference")) {
        start_reference(reader, tag);
    } else if (reader->section == IN_VALUE && !reader->node->value) {
        reader->node->value = nodeset_tree_start(&reader->tree, NULL, tag);
    } else if (reader->section == IN_DEFINITION && str_equal(tag->name, "Field")) {
        start_field(reader, tag);
    } else if (reader->section == IN_FIELD) {
        nodeset_tree_start(&reader->tree, &reader->field->extra, tag);
    } else if (reader->section == IN_ALIASES && str_equal(tag->name, "Alias")) {
        reader->alias = arena_copy(&reader->scratch, str_or(xml_attribute(tag, "Alias"), ""));
        reader->leaf = ALIAS;
    } else {
        if (reader->section != IN_HEAD)
            nodeset_fault(&reader->names, "unexpected-element",
                          "<%s> does not belong here, and is left out", tag->name);
        nodeset_tree_start(&reader->tree, NULL, tag);
    }
}

static bool on_start(void *context, const struct xml_tag *tag, struct error *error)
{
    struct reader *reader = context;
    reader->names.at.line = tag->at.line;
    if (reader->tree.open.count) {
        nodeset_tree_start(&reader->tree, NULL, tag);
    } else if (reader->leaf) {
        return fail(error, tag->at, "<%s> stands where only text is allowed", tag->name);
    } else if (tag->depth > 0) {
        start_in_section(reader, tag);
    } else {
        reader->tree.root_uri = tag->uri;
        for (size_t i = 0; i < tag->attribute_count; i++)
            nodeset_tree_attribute(&reader->tree, &reader->document->extra, &tag->attributes[i]);
    }
    return true;
}

/* Gives the NodeIds and namespace indexes in a finished element their meaning in the space. */
static void resolve(struct reader *reader, struct ua_value *element)
{
    struct ua_value *first = element->first;
    int64_t index;
    if (reader->section != IN_VALUE) {
        if (element->text && reader->node && str_equal(element->name, "RolePermission"))
            element->node = nodeset_node(&reader->names, element->text);
    } else if (first && first->text && !first->next && str_equal(first->name, "Identifier")) {
        first->node = nodeset_node_if_any(&reader->names, first->text);
    } else if (first && first->text && str_equal(first->name, "NamespaceIndex") &&
               (!first->next || (str_equal(first->next->name, "Name") && !first->next->next)) &&
               str_to_integer(str_trimmed(&reader->scratch, first->text), &index) && index >= 0 &&
               index <= UINT16_MAX) {
        first->is_namespace = true;
        first->ns = nodeset_namespace(&reader->names, (uint32_t)index);
    }
}

/* Of several texts, or one with a locale, the node shows the first and keeps them all. */
static void end_kept(struct reader *reader, const char *text)
{
    struct ua_value *element = nodeset_tree_end(&reader->tree, text);
    resolve(reader, element);
    if (reader->tree.open.count)
        return;
    const char **shown = NULL;
    if (reader->section == IN_NODE && str_equal(element->name, "DisplayName"))
        shown = &reader->node->display_name;
    else if (reader->section == IN_NODE && str_equal(element->name, "Description"))
        shown = &reader->node->description;
    else if (reader->section == IN_FIELD && str_equal(element->name, "Description"))
        shown = &reader->field->description;
    if (shown && !*shown)
        *shown = element->text = str_or(element->text, "");
}

static void end_leaf(struct reader *reader, const char *text)
{
    struct ua_node *node = reader->node;
    if (reader->leaf == REFERENCE)
        end_reference(reader, text);
    else if (reader->leaf == ALIAS)
        nodeset_add_alias(&reader->names, reader->alias, text);
    else if (reader->leaf == DESCRIPTION)
        node->description = arena_copy(&reader->space->arena, text);
    else if (str_equal(text, node->name.text))
        node->display_name = node->name.text;
    else
        node->display_name = arena_copy(&reader->space->arena, text);
    reader->leaf = NO_LEAF;
}

static bool on_end(void *context, const char *name, const char *text, struct error *error)
{
    (void)name, (void)error;
    struct reader *reader = context;
    if (reader->tree.open.count) {
        end_kept(reader, text);
    } else if (reader->leaf) {
        end_leaf(reader, text);
    } else if (reader->section > IN_NODE) {
        if (reader->section == IN_VALUE && !reader->node->value && text[strspn(text, " \t\r\n")])
            nodeset_fault(&reader->names, "wrong-value", "<Value> holds bare text")->hint =
                "put it in an element such as <uax:Int32>";
        reader->section = reader->section == IN_FIELD ? IN_DEFINITION : IN_NODE;
    } else {
        reader->section = IN_FILE;
        reader->node = NULL;
        reader->names.subject = NULL;
    }
    return true;
}

static bool on_comment(void *context, const char *text, struct error *error)
{
    (void)error;
    struct reader *reader = context;
    struct arena *arena = &reader->space->arena;
    if (!reader->document->node_count)
        VECTOR_PUSH(arena, &reader->document->comments, arena_copy(arena, text));
    return true;
}

static void adopt_head(struct ua_space *space, struct ua_document *document,
                       const struct nodeset_head *head)
{
    document->models = head->models;
    document->listed = head->listed;
    VECTOR_EACH(uri, &head->uris)
        ua_list_namespace(space, document, ua_namespace(space, *uri));
    VECTOR_EACH(model, &head->models) {
        if (!*(*model)->uri)
            continue;
        uint32_t ns = ua_namespace(space, (*model)->uri);
        if (!space->namespaces.items[ns]->model)
            space->namespaces.items[ns]->model = *model;
    }
}

struct ua_document *nodeset_read(struct ua_space *space, const struct input *input,
                                 const struct progress *progress, struct error *error)
{
    static const struct xml_handler handler = {on_start, on_end, on_comment};
    struct ua_document *document = ua_add_document(space, input->name);
    struct input named = {.name = document->name, .bytes = input->bytes, .size = input->size};
    struct nodeset_head head;
    if (!nodeset_read_head(&space->arena, &named, &head, error))
        return NULL;
    adopt_head(space, document, &head);

    struct reader reader = {.space = space, .document = document};
    reader.names = (struct nodeset_names){
        .space = space, .document = document, .scratch = &reader.scratch, .at.file = named.name};
    reader.tree = (struct nodeset_tree){.arena = &space->arena, .scratch = &reader.scratch};
    bool ok = xml_read(&named, &handler, &reader, progress, error);
    ua_shorten_lines(space, document);
    ua_space_free(reader.names.base);
    arena_free(&reader.scratch);
    return ok ? document : NULL;
}
