#include "transform/iec-mapping.h"

#include "ua/built-in.h"

#include <ctype.h>

static void add_system(struct iec_mapping *mapping, const struct element *system)
{
    struct ua_node *objects = ua_standard(mapping->space, UA_OBJECTS_FOLDER);
    struct elements containers = {0};
    EACH_CHILD(child, system) {
        if (!iec_is(child, "Device Segment") || !iec_is_wanted(mapping, child))
            continue;
        struct ua_node *node = iec_add_container(mapping, objects, child);
        VECTOR_PUSH(mapping->arena, &containers, child);
        EACH_CHILD_IN(resource, child, "Resource")
            if (iec_is_wanted(mapping, resource) && iec_add_container(mapping, node, resource))
                VECTOR_PUSH(mapping->arena, &containers, resource);
    }
    EACH_CHILD_IN(application, system, "Application")
        iec_add_network(mapping, NULL, application);
    VECTOR_EACH(container, &containers)
        iec_fill_container(mapping, *container);
    EACH_CHILD_IN(link, system, "Link")
        iec_refer(mapping, iec_node(mapping, element_ref(link, "from")), "HasSegment",
                  iec_node(mapping, element_ref(link, "to")));
}

static void add_unit(struct iec_mapping *mapping, const struct element *unit)
{
    struct ua_space *space = mapping->space;
    if (iec_is(unit, "System"))
        add_system(mapping, unit);
    else if (iec_is(unit, "GlobalConstants"))
        iec_add_variables(mapping,
                          iec_add_object(mapping, ua_standard(space, UA_OBJECTS_FOLDER),
                                         ua_standard(space, UA_FOLDER_TYPE), unit, NULL),
                          unit, "VarDeclaration");
    else
        iec_type(mapping, unit);
}

static uint32_t add_model(struct iec_mapping *mapping, const char *uri, const char *version,
                          const char *date)
{
    uint32_t ns = ua_add_model(mapping->space, uri, str_or(version, DEFAULT_MODEL_VERSION),
                               str_or(date, DEFAULT_MODEL_DATE));
    VECTOR_PUSH(&mapping->space->arena, &mapping->request->namespaces, ns);
    return ns;
}

/* From what the document declares and not from its file, so that two versions have one URI. */
static const char *document_uri(const struct iec_mapping *mapping, const struct element *top)
{
    struct buffer uri = {.arena = mapping->arena};
    buffer_add(&uri, IEC_UA_URI ":");
    for (const char *at = str_or(top->name, "_"); *at; at++)
        if (isalnum((unsigned char)*at) || strchr("-._", *at))
            buffer_add_char(&uri, *at);
        else
            buffer_printf(&uri, "%%%02X", (unsigned char)*at);
    size_t length = uri.length;
    for (size_t number = 2; ua_find_model(mapping->space, buffer_text(&uri)); number++) {
        uri.length = length;
        buffer_printf(&uri, ":%zu", number);
    }
    return buffer_text(&uri);
}

static void note_unmapped(const struct iec_mapping *mapping, const struct element *top)
{
    size_t groups = 0, attributes = 0;
    for (const struct element *at = top; at; at = element_walk(at, top)) {
        groups += iec_is(at, "Group");
        EACH_FEATURE(feature, at)
            attributes += str_starts(feature->name, "Attribute.");
    }
    struct buffer counts = {.arena = mapping->arena};
    if (groups)
        buffer_printf(&counts, "%zu group%s", groups, str_plural(groups));
    if (attributes)
        buffer_printf(&counts, "%s%zu tool attribute%s", groups ? ", " : "", attributes,
                      str_plural(attributes));
    if (counts.length)
        findings_add(mapping->request->findings, SEVERITY_NOTE, (struct place){top->at.file, 0},
                     "iec-not-mapped", "left out, having no OPC UA form: %s", buffer_text(&counts));
}

/* The system or the types that `root`, which may be their document, is or lies in. */
static struct elements units_at(struct arena *arena, const struct element *root)
{
    struct elements units = {0};
    const struct element *top = root->owner_id ? root : element_first_child(root);
    if (iec_is(top, "Library")) {
        EACH_CHILD(unit, top)
            VECTOR_PUSH(arena, &units, unit);
    } else if (iec_unit(top)) {
        VECTOR_PUSH(arena, &units, store_element(root->store, iec_unit(top)->id));
    }
    return units;
}

static void add_document(struct iec_mapping *mapping, const struct element *document)
{
    const struct iec_to_ua *request = mapping->request;
    const struct element *top = element_first_child(document);
    const struct element *root = request->root ? request->root : document;
    if (!top || mapping->has_failed)
        return;
    mapping->maker.ns = add_model(mapping, document_uri(mapping, top),
                                  request->options.model_version, request->options.date);
    mapping->siblings = (struct map){0};
    struct elements units = units_at(mapping->arena, root);
    mapping->has_failed = !iec_has_room(mapping, &units);
    VECTOR_EACH(unit, &units)
        add_unit(mapping, *unit);
    note_unmapped(mapping, root);
}

bool iec_to_ua(struct iec_to_ua *request, struct error *error)
{
    struct arena arena = {0};
    struct iec_mapping mapping = {request, request->space, &arena, error,
                                  .maker = {.space = request->space, .arena = &arena}};
    if (ua_find_model(request->space, IEC_UA_URI))
        return fail(error, NOWHERE, "another model has the namespace %s", IEC_UA_URI);
    ua_load_built_in(request->space, UA_BASE_URI);
    mapping.base_ns = add_model(&mapping, IEC_UA_URI, NULL, NULL);
    iec_add_base_types(&mapping);
    VECTOR_EACH(document, &request->documents)
        add_document(&mapping, *document);
    arena_free(&arena);
    return !mapping.has_failed;
}

/* A pin of a block that a resource repeats takes the first value that either gives it. */
static void check_parameter(struct iec_mapping *mapping, struct map *given,
                            const struct element *parameter)
{
    const struct element *pin = element_ref(parameter, "pin");
    if (iec_is(pin, "VarDeclaration") && element_text(parameter, "Value") &&
        map_add_id(mapping->arena, given, ua_pair_key(iec_original(element_owner(parameter)), pin)))
        iec_value(mapping, pin, parameter);
}

void iec_check_values(const struct element *root, struct findings *findings)
{
    struct arena arena = {0};
    struct error ignored = {0}; /* what stops a DataType is for an export to tell */
    struct iec_to_ua request = {ua_space_new(), .root = root, .findings = findings};
    struct iec_mapping mapping = {&request, request.space, &arena, .error = &ignored};
    ua_load_built_in(request.space, UA_BASE_URI);
    mapping.maker.ns = add_model(&mapping, IEC_UA_URI, NULL, NULL);
    struct elements units = units_at(&arena, root);
    struct map seen = {0}, given = {0};
    for (size_t i = 0; i < units.count && !mapping.has_failed; i++) {
        const struct element *unit = units.items[i];
        if (iec_is(unit, "DataType") || !map_add_id(&arena, &seen, unit->id))
            continue;
        for (const struct element *at = unit; at; at = element_walk(at, unit)) {
            if (iec_is(at, "Parameter") && iec_is_wanted(&mapping, element_owner(at)))
                check_parameter(&mapping, &given, at);
            if (!iec_is_wanted(&mapping, at))
                continue;
            if (iec_is(at, "VarDeclaration"))
                iec_value(&mapping, at, NULL);
            else if (element_ref(at, "type"))
                VECTOR_PUSH(&arena, &units, element_ref(at, "type"));
        }
    }
    ua_space_free(request.space);
    error_clear(&ignored);
    arena_free(&arena);
}
