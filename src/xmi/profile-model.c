/* The UML profiles that we write, and our library. Papyrus applies a profile only through its
 * definition in Ecore, so each thing is made twice. */
#include "model/document.h"
#include "model/edit.h"
#include "model/primitive.h"
#include "xmi/namespace.h"
#include "xmi/notes.h"
#include "xmi/writing.h"

#define ECORE_TYPES "http://www.eclipse.org/uml2/5.0.0/Types"

/* A classifier in both its forms. */
struct twin {
    struct element *uml, *ecore;
};

struct building {
    struct xmi_output *output;
    struct arena *arena;
    struct element *profile, *definition;
    struct map twins;       /* by kind and name */
    struct map stereotypes; /* the source's, by name */
    struct map metaclasses; /* those imported */
};

static struct element *add(struct building *building, struct element *owner, const char *role,
                           const char *kind, const char *name)
{
    const char *seed = arena_printf(building->arena, "%s %s %s", role, kind, str_or(name, ""));
    struct element *child = notes_add_child(building->arena, owner, role, kind, seed);
    element_set_name(child, name);
    return child;
}

static struct element *href(struct building *building, const char *kind, const char *file,
                            const char *fragment)
{
    return xmi_href(building->output, kind, arena_printf(building->arena, "%s#%s", file, fragment));
}

static struct twin *twin_of(struct building *building, const char *kind, const char *name)
{
    const char *key = arena_printf(building->arena, "%s %s", kind, name);
    struct twin *twin = map_get(&building->twins, key);
    if (twin)
        return twin;
    twin = ARENA_NEW(building->arena, struct twin);
    map_put(building->arena, &building->twins, key, twin);
    name = name_escape(building->arena, name);
    twin->uml = add(building, building->profile, "packagedElement", kind, name);
    twin->ecore = add(building, building->definition, "eClassifiers",
                      str_equal(kind, "Enumeration") ? "ecore:EEnum" : "ecore:EClass", name);
    element_set_key(twin->ecore, uml_derived_key(building->arena, twin->uml->key, "ecore"));
    struct element *origin = add(building, twin->ecore, "eAnnotations", ANNOTATION_KIND, NULL);
    element_add_text(origin, "source", DEFINITION_SOURCE);
    element_add_ref(origin, "references", twin->uml);
    return twin;
}

static struct twin type_of(struct building *building, const struct xmi_tag *tag)
{
    if (!tag->literals.count)
        return (struct twin){href(building, "PrimitiveType", UML_LIBRARY, tag->type),
                             href(building, "ecore:EDataType", ECORE_TYPES,
                                  arena_printf(building->arena, "//%s", tag->type))};
    struct twin *type = twin_of(building, "Enumeration", tag->type);
    if (element_first_child(type->uml))
        return *type;
    for (size_t i = 0; i < tag->literals.count; i++) {
        const char *name = name_escape(building->arena, tag->literals.items[i]);
        add(building, type->uml, "ownedLiteral", "EnumerationLiteral", name);
        struct element *literal =
            add(building, type->ecore, "eLiterals", "ecore:EEnumLiteral", name);
        element_add_text(literal, "value", arena_printf(building->arena, "%zu", i));
        element_add_text(literal, "literal", tag->literals.items[i]);
    }
    return *type;
}

static struct twin add_property(struct building *building, const struct twin *owner,
                                const char *name, struct twin type, bool is_required)
{
    bool is_reference = str_equal(type.ecore->kind, "ecore:EClass");
    struct twin property = {add(building, owner->uml, "ownedAttribute", "Property", name),
                            add(building, owner->ecore, "eStructuralFeatures",
                                is_reference ? "ecore:EReference" : "ecore:EAttribute", name)};
    element_add_ref(property.uml, "type", type.uml);
    element_add_ref(property.ecore, "eType", type.ecore);
    if (is_required)
        element_add_text(property.ecore, "lowerBound", "1");
    else
        add(building, property.uml, "lowerValue", "LiteralInteger", NULL);
    /* Or Papyrus would drop a zero or a first literal when it saves. */
    if (!is_reference)
        element_add_text(property.ecore, "unsettable", "true");
    return property;
}

static void add_general(struct building *building, const struct twin *special,
                        const struct twin *general)
{
    element_add_ref(add(building, special->uml, "generalization", "Generalization", NULL),
                    "general", general->uml);
    element_add_ref(special->ecore, "eSuperTypes", general->ecore);
}

static void add_extension(struct building *building, const struct twin *stereotype,
                          const char *metaclass)
{
    struct arena *arena = building->arena;
    struct twin type = {
        href(building, "Class", UML_METAMODEL, metaclass),
        href(building, "ecore:EClass", UML_URI, arena_printf(arena, "//%s", metaclass))};
    if (map_add(arena, &building->metaclasses, metaclass)) {
        struct element *import =
            notes_add_child(arena, building->profile, "elementImport", "ElementImport", metaclass);
        element_add_ref(import, "importedElement", type.uml);
        element_add_ref(building->profile, "metaclassReference", import);
    }
    struct element *base =
        add_property(building, stereotype, arena_printf(arena, "base_%s", metaclass), type, false)
            .uml;
    struct element *extension =
        add(building, building->profile, "packagedElement", "Extension",
            arena_printf(arena, "E_%s_%s", stereotype->uml->name, metaclass));
    struct element *end = add(building, extension, "ownedEnd", "ExtensionEnd",
                              arena_printf(arena, "extension_%s", stereotype->uml->name));
    element_add_ref(end, "type", stereotype->uml);
    element_add_text(end, "aggregation", "composite");
    element_add_ref(end, "association", extension);
    element_add_ref(base, "association", extension);
    element_add_ref(extension, "memberEnd", end);
    element_add_ref(extension, "memberEnd", base);
}

static bool has_tag(const struct xmi_stereotype *stereotype, const char *name, bool is_prefix)
{
    for (size_t i = 0; stereotype && i < stereotype->tags.count; i++)
        if (is_prefix ? str_starts(stereotype->tags.items[i].name, name)
                      : str_equal(stereotype->tags.items[i].name, name))
            return true;
    return false;
}

static struct twin *parameter_set_of(struct building *building, const char *stereotype)
{
    return twin_of(building, "DataType",
                   arena_printf(building->arena, PARAMETER_SET "%s", stereotype));
}

static void add_tags(struct building *building, const struct xmi_stereotype *source,
                     const struct xmi_stereotype *general)
{
    static const char in_set[] = PARAMETER_SET ".";
    const struct twin *stereotype = twin_of(building, "Stereotype", source->name);
    const struct twin *set =
        has_tag(source, in_set, true) ? parameter_set_of(building, source->name) : NULL;
    if (set && has_tag(general, in_set, true))
        add_general(building, set, parameter_set_of(building, general->name));
    else if (set)
        element_add_text(add_property(building, stereotype, PARAMETER_SET, *set, false).ecore,
                         "containment", "true");
    VECTOR_EACH(tag, &source->tags) {
        bool is_field = set && str_starts(tag->name, in_set);
        if (!has_tag(general, tag->name, false))
            add_property(building, is_field ? set : stereotype,
                         name_escape(building->arena, tag->name + (is_field ? strlen(in_set) : 0)),
                         type_of(building, tag), tag->is_required);
    }
}

static void add_stereotype(struct building *building, const struct xmi_stereotype *source)
{
    const struct twin *stereotype = twin_of(building, "Stereotype", source->name);
    const struct xmi_stereotype *general = map_get(&building->stereotypes, source->general);
    add_tags(building, source, general);
    if (general) {
        add_general(building, stereotype, twin_of(building, "Stereotype", general->name));
        return;
    }
    struct strings bases = str_split(building->arena, source->bases, " ");
    VECTOR_EACH(base, &bases)
        add_extension(building, stereotype, *base);
    struct twin others =
        add_property(building, stereotype, OTHER_TAGS,
                     type_of(building, &(struct xmi_tag){.type = "String"}), false);
    element_add_text(add(building, others.uml, "upperValue", "LiteralUnlimitedNatural", NULL),
                     "value", "*");
    element_add_text(others.ecore, "upperBound", "-1");
}

static struct element *add_top(struct xmi_output *output, const char *kind, const char *name)
{
    struct store *store = output->export->store;
    struct element *top =
        element_create(store, document_create(store, UML_FORMAT, NULL), "model", kind, name);
    element_set_key(top, OWN_PROFILE_KEY);
    element_add_text(top, "URI", arena_printf(output->arena, OWN_PROFILE_URI "%s", name));
    return top;
}

struct element *xmi_build_profile(struct xmi_output *output, const struct xmi_profile *source)
{
    struct building building = {.output = output, .arena = output->arena};
    const char *name = name_escape(output->arena, source->name);
    building.profile = add_top(output, "Profile", name);
    struct element *annotation =
        add(&building, building.profile, "eAnnotations", ANNOTATION_KIND, NULL);
    element_add_text(annotation, "source", DEFINITION_SOURCE);
    building.definition = add(&building, annotation, "contents", "ecore:EPackage", name);
    element_set_key(building.definition, OWN_DEFINITION_KEY);
    element_add_text(building.definition, "nsURI", element_text(building.profile, "URI"));
    element_add_text(building.definition, "nsPrefix", name);

    VECTOR_EACH(stereotype, source)
        map_put(output->arena, &building.stereotypes, stereotype->name, stereotype);
    VECTOR_EACH(stereotype, source)
        if (map_get(&building.stereotypes, stereotype->name) == stereotype)
            add_stereotype(&building, stereotype);
    return element_owner(building.profile);
}

struct element *xmi_build_library(struct xmi_output *output)
{
    struct element *library = add_top(output, "Package", "OpcUa");
    for (const char *const *name = opcua_library_types; *name; name++)
        element_set_key(
            element_create(library->store, library, "packagedElement", "PrimitiveType", *name),
            *name);
    return element_owner(library);
}
