#include "iec61499/reader.h"

#include "base/buffer.h"
#include "base/xml-reader.h"
#include "iec61499/iec.h"
#include "iec61499/temporaries.h"

static const char *const spellings[][2] = {
    {"SubAppInterfaceList", "InterfaceList"},
    {"SubAppEventInputs", "EventInputs"},
    {"SubAppEventOutputs", "EventOutputs"},
    {"SubAppEvent", "Event"},
    {"SubAppNetwork", "FBNetwork"},
    {"AdapterInputs", "Sockets"},
    {"AdapterOutputs", "Plugs"},
    {"Adapter", "AdapterDeclaration"},
    {"SubrangeVarDeclaration", "VarDeclaration"},
    {"InputOutputVars", "InOutVars"},
    {"POUType", "Function"},
    {"POUBasicFunction", "BasicFB"},
    {"FunctionBody", "Algorithm"},
    {"Method", "Algorithm"},
    {"BaseType", "Type"},
    {"InitialValues", "InitialValue"},
};

/* Which objects may stand in which. `role` is for those that stand in no list, and `group` names an
 * element that gathers them where the file has none. */
static const struct object {
    const char *tags, *owners, *role, *group;
} objects[] = {
    {"FB SubApp", "Application Resource Device SubApp FBType SubAppType ResourceType DeviceType",
     .role = "block"},
    {"Connection Group",
     .owners = "Application Resource Device SubApp FBType SubAppType ResourceType DeviceType"},
    {"Parameter", .owners = "FB SubApp Device Resource Segment Link AdapterDeclaration"},
    {"Event AdapterDeclaration", .owners = "FBType SubAppType SubApp AdapterType Function"},
    {"VarDeclaration", "DeviceType ResourceType SegmentType", .role = "InputVars"},
    {"VarDeclaration", .owners = "SubApp Algorithm " IEC_TYPE_TAGS},
    {"Application Device Segment Link Mapping", .owners = "System"},
    {"Resource", .owners = "Device DeviceType"},
    {"ECState ECTransition", "FBType", .group = "ECC"},
    {"ECAction", .owners = "ECState"},
    {"Algorithm", "FBType Function", .group = "Algorithms"},
    {"ServiceSequence", "FBType AdapterType SubAppType Function", .group = "Service"},
    {"ServiceTransaction", .owners = "ServiceSequence"},
    {"InputPrimitive OutputPrimitive", .owners = "ServiceTransaction"},
    {"EnumeratedValue", .owners = "DataType"},
};

#define LISTS                                                                                      \
    "EventInputs EventOutputs InputVars OutputVars InOutVars Sockets Plugs InternalVars "          \
    "InternalConstVars TempVars EventConnections DataConnections AdapterConnections"
#define BODIES                                                                                     \
    "BasicFB SimpleFB FBNetwork Service StructuredType EnumeratedType ArrayType SubrangeType "     \
    "DirectlyDerivedType"

struct open_tag {
    struct element *holder; /* NULL within what is passed over */
    const char *role;       /* of the list that is open in the holder, or NULL */
    const char *attribute;  /* the feature for the text of an <Attribute> with no Value */
    int nesting;            /* of subapplications */
};

struct reader {
    struct arena arena;
    struct element *owner, *root;
    struct buffer code; /* of the open algorithm */
    struct {
        VECTOR(struct open_tag);
    } open;
};

const char *iec_standard_tag(const char *tag)
{
    for (size_t i = 0; i < LENGTH(spellings); i++)
        if (str_equal(tag, spellings[i][0]))
            return spellings[i][1];
    return tag;
}

bool iec_is_root_tag(const char *tag)
{
    return str_in(iec_standard_tag(tag), "System " IEC_TYPE_TAGS);
}

/* All but those that only place things in a drawing. */
static void add_attributes(struct reader *reader, struct element *holder, const struct xml_tag *tag,
                           const char *prefix)
{
    for (size_t i = 0; i < tag->attribute_count; i++) {
        const struct xml_attribute *attribute = &tag->attributes[i];
        const char *name = iec_standard_tag(attribute->name);
        if (attribute->prefix || !*attribute->value ||
            str_in(name, "Name ID x y dx1 dx2 dy width height"))
            continue;
        element_add_text(holder,
                         prefix ? arena_printf(&reader->arena, "%s.%s", prefix, name) : name,
                         attribute->value);
    }
}

static struct element *create(struct reader *reader, struct element *owner, const char *role,
                              const char *tag, const char *name)
{
    return element_create(owner->store, owner, role, arena_printf(&reader->arena, "iec:%s", tag),
                          name);
}

static struct element *add_object(struct reader *reader, struct element *owner, const char *role,
                                  const struct xml_tag *tag)
{
    struct element *object = create(reader, owner, role, iec_standard_tag(tag->name),
                                    str_or(xml_attribute(tag, "Name"), NULL));
    element_set_key(object, str_or(xml_attribute(tag, "ID"), NULL));
    add_attributes(reader, object, tag, NULL);
    return object;
}

static bool open_object(struct reader *reader, struct open_tag *open, const char *name,
                        const struct xml_tag *tag)
{
    for (const struct object *object = objects; object < objects + LENGTH(objects); object++) {
        if (!str_in(name, object->tags) || !iec_is(open->holder, object->owners))
            continue;
        struct element *owner = open->holder;
        if (object->group && !(owner = element_child(owner, object->group)))
            owner = create(reader, open->holder, object->group, object->group, object->group);
        const char *role = str_or(open->role, str_or(object->role, name));
        *open = (struct open_tag){add_object(reader, owner, role, tag),
                                  .nesting = open->nesting + str_equal(name, "SubApp")};
        return true;
    }
    return false;
}

/* Ladder and block diagrams are kept as one line for each rung, block and connection. */
static void add_code(struct reader *reader, struct element *algorithm, const char *name,
                     const struct xml_tag *tag)
{
    static const char *const lines[][4] = {{"Rung", "Output", ":=", "Expression"},
                                           {"Connection", "Destination", ":=", "Source"},
                                           {"Parameter", "Name", ":=", "Value"},
                                           {"FB", "Name", ":", "Type"}};
    if (str_in(name, "ST LD FBD Other"))
        element_set_text(algorithm, "Language", str_or(xml_attribute(tag, "Language"), name));
    if (!str_empty(xml_attribute(tag, "Text")))
        buffer_join(&reader->code, "\n", xml_attribute(tag, "Text"));
    for (size_t i = 0; i < LENGTH(lines); i++)
        if (str_equal(name, lines[i][0]))
            buffer_printf(&reader->code, "%s %s %s;\n", str_or(xml_attribute(tag, lines[i][1]), ""),
                          lines[i][2], str_or(xml_attribute(tag, lines[i][3]), ""));
}

static void add_subrange(struct reader *reader, struct element *holder, const struct xml_tag *tag)
{
    bool is_array = str_equal(element_text(holder, IEC_BODY), "ArrayType");
    const char *feature = is_array ? "ArraySize" : "Subrange";
    const char *earlier = element_text(holder, feature);
    element_set_text(holder, feature,
                     arena_printf(&reader->arena, "%s%s%s..%s", str_or(earlier, ""),
                                  earlier ? ", " : "", str_or(xml_attribute(tag, "LowerLimit"), ""),
                                  str_or(xml_attribute(tag, "UpperLimit"), "")));
}

/* Within a network, EcoStruxure knows a pin of the interface by a second id. */
static void add_pin_id(struct reader *reader, struct element *holder, const struct xml_tag *tag)
{
    element_add_text(holder, IEC_PIN_ID,
                     arena_printf(&reader->arena, "$%s %s", xml_attribute(tag, "ID"),
                                  str_or(xml_attribute(tag, "Name"), "")));
}

/* A tag that says more about the object around it. */
static void open_detail(struct reader *reader, struct open_tag *open, const char *name,
                        const struct xml_tag *tag)
{
    struct element *holder = open->holder;
    if (str_equal(name, "Attribute")) {
        const char *feature =
            arena_printf(&reader->arena, "Attribute.%s", str_or(xml_attribute(tag, "Name"), ""));
        if (xml_attribute(tag, "Value"))
            element_add_text(holder, feature, xml_attribute(tag, "Value"));
        else
            open->attribute = feature;
    } else if (iec_is(holder, "Algorithm")) {
        add_code(reader, holder, name, tag);
    } else if (str_in(name, LISTS)) {
        open->role = name;
    } else if (str_in(name, BODIES)) {
        /* Any kind of block may describe its service too. */
        if (!str_equal(name, "Service") || !element_text(holder, IEC_BODY))
            element_set_text(holder, IEC_BODY, name);
        add_attributes(reader, holder, tag, iec_is(holder, "DataType") ? NULL : name);
    } else if (str_equal(name, "With")) {
        element_add_text(holder, "With", str_or(xml_attribute(tag, "Var"), ""));
    } else if (str_equal(name, "Import")) {
        element_add_text(holder, "Import", str_or(xml_attribute(tag, "declaration"), ""));
    } else if (str_in(name, "Input Output") && xml_attribute(tag, "ID")) {
        add_pin_id(reader, holder, tag);
    } else if (str_equal(name, "Subrange")) {
        add_subrange(reader, holder, tag);
    } else if (str_in(name, "Identification VersionInfo CompilerInfo InterfaceList")) {
        add_attributes(reader, holder, tag, name);
    } else if (!str_in(name, "ECC GlobalConstants Mappings")) {
        open->holder = NULL;
    }
}

static bool on_start(void *context, const struct xml_tag *tag, struct error *error)
{
    struct reader *reader = context;
    const char *name = iec_standard_tag(tag->name);
    struct open_tag open = {.holder = reader->owner};
    store_set_place(reader->owner->store, tag->at);
    if (tag->depth) {
        open = reader->open.items[reader->open.count - 1];
        if (open.attribute)
            open = (struct open_tag){0};
        if (open.holder && !open_object(reader, &open, name, tag))
            open_detail(reader, &open, name, tag);
    } else if (!str_equal(name, "Layer")) {
        open.holder = reader->root = add_object(reader, reader->owner, name, tag);
    }
    VECTOR_PUSH(&reader->arena, &reader->open, open);
    return open.nesting <= IEC_NESTING_LIMIT ||
           fail(error, tag->at, "subapplications nest deeper than the limit of %d",
                IEC_NESTING_LIMIT);
}

static void close_algorithm(struct reader *reader, struct element *algorithm)
{
    const char *code = buffer_text(&reader->code);
    if (!algorithm->name)
        element_set_name(algorithm, iec_unit(algorithm)->name);
    element_set_text(algorithm, "Text", code);
    if (str_equal(element_text(algorithm, "Language"), "ST"))
        iec_add_temporaries(algorithm, code);
    reader->code.length = 0;
}

static bool on_end(void *context, const char *tag, const char *text, struct error *error)
{
    (void)error;
    struct reader *reader = context;
    const struct open_tag *open = &reader->open.items[--reader->open.count];
    bool is_blank = !text[strspn(text, " \t\r\n")];
    if (open->attribute && !is_blank)
        element_add_text(open->holder, open->attribute, text);
    if (!iec_is(open->holder, "Algorithm") || !reader->open.count)
        return true;
    if (str_in(tag, "ST Other") && !is_blank)
        buffer_join(&reader->code, "\n", text);
    if (open[-1].holder != open->holder)
        close_algorithm(reader, open->holder);
    return true;
}

struct element *iec_read(struct element *owner, const struct input *input,
                         const struct progress *progress, struct error *error)
{
    static const struct xml_handler handler = {.start = on_start, .end = on_end};
    struct reader reader = {.owner = owner, .code.arena = &reader.arena};
    bool ok = xml_read(input, &handler, &reader, progress, error);
    arena_free(&reader.arena);
    if (!ok && reader.root)
        element_delete(reader.root);
    return !ok ? NULL : reader.root ? reader.root : owner;
}

struct element *iec_read_file(struct element *owner, const char *path, struct findings *findings,
                              const struct progress *progress, struct error *error)
{
    struct input input;
    if (!input_load_text(&input, path, findings, error))
        return NULL;
    struct element *root = iec_read(owner, &input, progress, error);
    input_free(&input);
    return root;
}
