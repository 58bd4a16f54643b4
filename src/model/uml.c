#include "model/uml.h"

#include "base/buffer.h"
#include "model/metamodel.h"
#include "model/primitive.h"
#include "model/stereotype.h"

/* In a faulty file, redefinitions can form a cycle. */
enum { REDEFINITION_LIMIT = 100 };

bool uml_is(const struct element *element, const char *metaclass)
{
    return element && metaclass_is(element->kind, metaclass);
}

struct elements uml_children(struct arena *arena, const struct element *owner,
                             const char *metaclass)
{
    struct elements children = {0};
    EACH_CHILD(child, owner)
        if (uml_is(child, metaclass))
            VECTOR_PUSH(arena, &children, child);
    return children;
}

struct element *uml_enclosing(const struct element *element, const char *metaclass)
{
    struct element *found = element ? store_element(element->store, element->id) : NULL;
    while (found && !uml_is(found, metaclass))
        found = element_owner(found);
    return found;
}

bool uml_is_data(const struct element *element)
{
    return uml_is(element, "DataType") || primitive_of(element);
}

bool uml_is_block(const struct element *element)
{
    return uml_is(element, "Classifier") && !uml_is_data(element);
}

bool uml_is_part(const struct element *element)
{
    if (!element || !str_equal(element->kind, "Property"))
        return false;
    const struct element *type = uml_type(element);
    if (str_in(element_text(element, "aggregation"), "composite shared"))
        return !uml_is_data(type);
    return uml_is_block(type) && !element_ref(element, "association");
}

struct element *uml_type(const struct element *typed)
{
    return element_ref(typed, "type");
}

static int64_t bound(const struct element *value, int64_t otherwise)
{
    const char *text = uml_value_text(value);
    int64_t number;
    if (str_in(text, "* -1 n"))
        return UML_UNBOUNDED;
    if (str_to_integer(text, &number) && number >= 0)
        return number;
    return value && str_empty(text) ? 0 : otherwise;
}

struct multiplicity uml_multiplicity(const struct element *element)
{
    struct multiplicity bounds = {bound(element_child(element, "lowerValue"), 1),
                                  bound(element_child(element, "upperValue"), 1)};
    if (bounds.lower == UML_UNBOUNDED)
        bounds.lower = 0;
    return bounds;
}

const char *multiplicity_text(struct arena *arena, struct multiplicity multiplicity)
{
    long long lower = multiplicity.lower, upper = multiplicity.upper;
    if (upper == UML_UNBOUNDED)
        return arena_printf(arena, "%lld..*", lower);
    return arena_printf(arena, lower == upper ? "%lld" : "%lld..%lld", lower, upper);
}

static bool parse_bound(const char **text, int64_t *number)
{
    size_t digits = strspn(*text, "0123456789");
    *number = digits ? 0 : UML_UNBOUNDED;
    if (!digits)
        return *(*text)++ == '*';
    for (size_t i = 0; i < digits && i < 9; i++)
        *number = *number * 10 + (*(*text)++ - '0');
    return true;
}

bool multiplicity_parse(const char *text, struct multiplicity *multiplicity)
{
    bool bracketed = *text == '[';
    text += bracketed;
    if (!parse_bound(&text, &multiplicity->lower))
        return false;
    multiplicity->upper = multiplicity->lower;
    if (multiplicity->lower == UML_UNBOUNDED) {
        multiplicity->lower = 0;
    } else if (str_starts(text, "..")) {
        text += 2;
        if (!parse_bound(&text, &multiplicity->upper))
            return false;
    }
    return str_equal(text, bracketed ? "]" : "") && multiplicity->lower <= multiplicity->upper;
}

const char *uml_value_text(const struct element *value)
{
    const char *text = element_text(value, "value");
    if (text || !value)
        return text;
    const struct element *instance = element_ref(value, "instance");
    if (instance)
        return instance->name;
    if (str_in(value->kind, "LiteralInteger LiteralReal LiteralUnlimitedNatural"))
        return "0";
    if (str_equal(value->kind, "LiteralBoolean"))
        return "false";
    return str_or(element_text(value, "body"), element_text(value, "symbol"));
}

const char *uml_default(const struct element *element)
{
    return uml_value_text(element_child(element, "defaultValue"));
}

const char *uml_specification(const struct element *element)
{
    return uml_value_text(element_child(element, "specification"));
}

const char *uml_direction(const struct element *element)
{
    if (element && str_equal(element->kind, "Parameter"))
        return str_or(element_text(element, "direction"), "in");
    for (int steps = 0; element && steps < REDEFINITION_LIMIT; steps++) {
        const struct element *flow = stereotype_find(element, "FlowPort");
        if (!flow)
            flow = stereotype_find(element, "FlowProperty");
        if (flow)
            return str_or(element_text(flow, "direction"), "inout");
        element = element_ref(element, element_ref(element, "redefinedPort") ? "redefinedPort"
                                                                             : "redefinedProperty");
    }
    return NULL;
}

static const char *own_unit(const struct element *type)
{
    const struct element *value_type = stereotype_find(type, "ValueType");
    const struct element *unit = element_ref(value_type, "unit");
    if (is_application(unit))
        unit = element_owner(unit);
    return str_or(element_text(stereotype_find(unit, "Unit"), "symbol"),
                  unit ? unit->name : element_text(value_type, "unit"));
}

static bool has_own_unit(const struct element *type)
{
    return own_unit(type) != NULL;
}

const char *uml_unit(const struct element *element)
{
    return own_unit(
        uml_nearest(uml_is(element, "TypedElement") ? uml_type(element) : element, has_own_unit));
}

const char *uml_documentation(struct arena *arena, const struct element *element)
{
    struct buffer text = {.arena = arena};
    struct elements comments = {0};
    EACH_CHILD_IN(child, element, "ownedComment")
        if (!element_feature(child, "annotatedElement"))
            VECTOR_PUSH(arena, &comments, child);
    struct elements annotating = element_referrers(arena, element, "annotatedElement");
    VECTOR_EACH(comment, &annotating)
        VECTOR_PUSH(arena, &comments, *comment);
    VECTOR_EACH(comment, &comments)
        if (!str_empty(element_text(*comment, "body")))
            buffer_join(&text, "\n", element_text(*comment, "body"));
    return text.length ? buffer_text(&text) : NULL;
}

struct elements uml_realized(struct arena *arena, const struct element *classifier)
{
    struct elements realized = {0};
    EACH_CHILD_IN(child, classifier, "interfaceRealization")
        if (element_ref(child, "contract"))
            VECTOR_PUSH(arena, &realized, element_ref(child, "contract"));
    struct elements dependencies = element_referrers(arena, classifier, "client");
    VECTOR_EACH(dependency, &dependencies) {
        struct element *supplier = element_ref(*dependency, "supplier");
        if (supplier && uml_is(*dependency, "Realization") &&
            !elements_contain(&realized, supplier))
            VECTOR_PUSH(arena, &realized, supplier);
    }
    return realized;
}

struct elements uml_end_path(struct arena *arena, const struct element *end)
{
    struct element *role = element_ref(end, "role"), *part = element_ref(end, "partWithPort");
    if (!role)
        return (struct elements){0};
    struct elements path =
        element_refs(arena, stereotype_find(end, "NestedConnectorEnd"), "propertyPath");
    /* Tools disagree on whether the path includes the part with the port. */
    if (part && (!path.count || path.items[path.count - 1] != part))
        VECTOR_PUSH(arena, &path, part);
    VECTOR_PUSH(arena, &path, role);
    return path;
}
