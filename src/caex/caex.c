#include "caex/caex.h"

#include "base/buffer.h"

#define PREFIX "caex:"

const struct caex_kind_facts caex_kinds[] = {
    [CAEX_ATTRIBUTE] = {PREFIX "Attribute", "RefAttributeType", CAEX_ATTRIBUTE_TYPE},
    [CAEX_INTERFACE] = {PREFIX "ExternalInterface", "RefBaseClassPath", CAEX_INTERFACE_CLASS},
    [CAEX_ELEMENT] = {PREFIX "InternalElement", "RefBaseSystemUnitPath", CAEX_UNIT_CLASS},
    [CAEX_LINK] = {PREFIX "InternalLink", NULL, CAEX_OTHER},
    [CAEX_SUPPORTED_ROLE] = {PREFIX "SupportedRoleClass", "RefRoleClassPath", CAEX_ROLE_CLASS},
    [CAEX_ROLE_REQUIREMENTS] = {PREFIX "RoleRequirements", "RefBaseRoleClassPath", CAEX_ROLE_CLASS},
    [CAEX_UNIT_CLASS] = {PREFIX "SystemUnitClass", "RefBaseClassPath", CAEX_UNIT_CLASS},
    [CAEX_ROLE_CLASS] = {PREFIX "RoleClass", "RefBaseClassPath", CAEX_ROLE_CLASS},
    [CAEX_INTERFACE_CLASS] = {PREFIX "InterfaceClass", "RefBaseClassPath", CAEX_INTERFACE_CLASS},
    [CAEX_ATTRIBUTE_TYPE] = {PREFIX "AttributeType", "RefAttributeType", CAEX_ATTRIBUTE_TYPE},
    [CAEX_UNIT_LIBRARY] = {PREFIX "SystemUnitClassLib", NULL, CAEX_OTHER},
    [CAEX_ROLE_LIBRARY] = {PREFIX "RoleClassLib", NULL, CAEX_OTHER},
    [CAEX_INTERFACE_LIBRARY] = {PREFIX "InterfaceClassLib", NULL, CAEX_OTHER},
    [CAEX_ATTRIBUTE_LIBRARY] = {PREFIX "AttributeTypeLib", NULL, CAEX_OTHER},
    [CAEX_HIERARCHY] = {PREFIX "InstanceHierarchy", NULL, CAEX_OTHER},
    [CAEX_EXTERNAL_REFERENCE] = {PREFIX "ExternalReference", NULL, CAEX_OTHER},
    [CAEX_OTHER] = {PREFIX, NULL, CAEX_OTHER},
};

const char *caex_tag(enum caex_kind kind)
{
    return caex_kinds[kind].kind + strlen(PREFIX);
}

enum caex_kind caex_kind_of_tag(const char *tag)
{
    enum caex_kind kind = CAEX_ATTRIBUTE;
    while (kind < CAEX_OTHER && !str_equal(caex_tag(kind), tag))
        kind++;
    return kind;
}

enum caex_kind caex_kind(const struct element *element)
{
    /* Kinds have one copy each, so the address is a good guess at the answer. */
    static enum caex_kind recent[127];
    if (!element)
        return CAEX_OTHER;
    enum caex_kind *guess = &recent[(uintptr_t)element->kind % LENGTH(recent)];
    if (strcmp(caex_kinds[*guess].kind, element->kind) != 0)
        *guess = str_starts(element->kind, PREFIX)
                     ? caex_kind_of_tag(element->kind + strlen(PREFIX))
                     : CAEX_OTHER;
    return *guess;
}

bool caex_is_class(const struct element *element)
{
    enum caex_kind kind = caex_kind(element);
    return kind >= CAEX_UNIT_CLASS && kind <= CAEX_ATTRIBUTE_TYPE;
}

bool caex_is_library(const struct element *element)
{
    enum caex_kind kind = caex_kind(element);
    return kind >= CAEX_UNIT_LIBRARY && kind <= CAEX_ATTRIBUTE_LIBRARY;
}

bool caex_is_role_reference(const struct element *element)
{
    enum caex_kind kind = caex_kind(element);
    return kind == CAEX_SUPPORTED_ROLE || kind == CAEX_ROLE_REQUIREMENTS;
}

const char *caex_class_path(const struct element *element)
{
    const char *feature = caex_kinds[caex_kind(element)].class_feature;
    return feature ? str_or(element_text(element, feature), NULL) : NULL;
}

const char *caex_value(const struct element *attribute)
{
    return str_or(element_text(attribute, "Value"),
                  str_or(element_text(attribute, "DefaultValue"), NULL));
}

static void add_if_any(struct buffer *label, const char *separator, const char *text)
{
    if (!str_empty(text))
        buffer_join(label, separator, text);
}

const char *caex_label(struct arena *arena, const struct element *element)
{
    struct buffer label = {.arena = arena};
    add_if_any(&label, "", element->name);
    if (caex_kind(element) == CAEX_LINK) {
        add_if_any(&label, ": ", str_or(element_text(element, "RefPartnerSideA"), "?"));
        add_if_any(&label, " -- ", str_or(element_text(element, "RefPartnerSideB"), "?"));
    } else if (caex_kind(element) == CAEX_EXTERNAL_REFERENCE) {
        add_if_any(&label, "", element_text(element, "Alias"));
        add_if_any(&label, " -> ", element_text(element, "Path"));
        add_if_any(&label, " ", element_text(element, CAEX_LOADED_FILE) ? NULL : "(not read)");
    } else {
        add_if_any(&label, " : ",
                   str_or(element_text(element, "AttributeDataType"), caex_class_path(element)));
        add_if_any(&label, " = ", caex_value(element));
        add_if_any(&label, " ", caex_value(element) ? element_text(element, "Unit") : NULL);
    }
    return label.length ? buffer_text(&label)
                        : arena_printf(arena, "(%s)", caex_tag(caex_kind(element)));
}

void caex_count(struct caex_counts *counts, const struct element *document)
{
    size_t of[CAEX_OTHER + 1] = {0};
    for (const struct element *at = document; at; at = element_walk(at, document))
        of[caex_kind(at)]++;
    for (enum caex_kind kind = CAEX_UNIT_CLASS; kind <= CAEX_ATTRIBUTE_TYPE; kind++)
        counts->classes += of[kind];
    for (enum caex_kind kind = CAEX_UNIT_LIBRARY; kind <= CAEX_ATTRIBUTE_LIBRARY; kind++)
        counts->libraries += of[kind];
    counts->hierarchies += of[CAEX_HIERARCHY];
    counts->elements += of[CAEX_ELEMENT];
    counts->interfaces += of[CAEX_INTERFACE];
    counts->attributes += of[CAEX_ATTRIBUTE];
    counts->links += of[CAEX_LINK];
    EACH_FEATURE(feature, document) {
        int64_t lines;
        if (str_equal(feature->name, "@lines") && str_to_integer(feature->text, &lines)) {
            counts->files++;
            counts->lines += (size_t)lines;
        }
    }
}
