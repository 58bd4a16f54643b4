/* Attributes and attribute types: primitives, units, structures and values. */
#include "caex/data-type.h"
#include "model/stereotype.h"
#include "transform/derivation.h"

static const struct element *next_up(struct derivation *derivation, const struct element *attribute)
{
    const struct element *original = caex_original(&derivation->index, attribute);
    return original ? original : caex_base(&derivation->index, attribute);
}

/* The first of the attribute and those that it inherits from that has attributes in it. */
static const struct element *structure_of(struct derivation *derivation,
                                          const struct element *attribute)
{
    for (int steps = 0; attribute && steps < CAEX_INHERITANCE_LIMIT; steps++) {
        EACH_CHILD(child, attribute)
            if (caex_kind(child) == CAEX_ATTRIBUTE)
                return attribute;
        attribute = next_up(derivation, attribute);
    }
    return NULL;
}

bool derive_is_structured(struct derivation *derivation, const struct element *attribute)
{
    return structure_of(derivation, attribute);
}

/* The value type of the nearest attribute type or structured attribute above this one. */
static struct element *inherited_type(struct derivation *derivation,
                                      const struct element **attribute)
{
    for (int steps = 0; steps < CAEX_INHERITANCE_LIMIT; steps++) {
        const struct element *above = next_up(derivation, *attribute);
        if (!above)
            break;
        *attribute = above;
        if (derivation_classifier(derivation, above))
            return derivation_classifier(derivation, above);
    }
    return NULL;
}

/* What an attribute says, or inherits, of its own value. */
struct scalar {
    const struct caex_data_type *type;
    const char *primitive, *unit;
    bool is_declared;
};

static const char *inherited_text(struct derivation *derivation, const struct element *attribute,
                                  const char *feature)
{
    return element_text(caex_having(&derivation->index, attribute, feature), feature);
}

static struct scalar scalar_of(struct derivation *derivation, const struct element *attribute)
{
    const char *name = inherited_text(derivation, attribute, "AttributeDataType");
    const struct caex_data_type *type = caex_data_type(derivation->arena, name);
    struct scalar scalar = {.type = type ? type : caex_data_types,
                            .unit = inherited_text(derivation, attribute, "Unit"),
                            .is_declared = name != NULL};
    scalar.primitive = scalar.type->primitive;
    int64_t number;
    if (str_equal(scalar.primitive, "Integer") && str_to_integer(caex_value(attribute), &number) &&
        number != (int32_t)number)
        scalar.primitive = "Int64";
    return scalar;
}

static void give_unit(struct derivation *derivation, struct element *application, const char *unit)
{
    bool is_new;
    if (unit)
        element_add_ref(application, "unit",
                        derivation_share(derivation, DERIVED_VALUE_TYPES, "InstanceSpecification",
                                         unit, unit, &is_new));
}

/* A primitive, or with a unit a value type such as Real_mm. */
static struct element *scalar_type(struct derivation *derivation, struct scalar scalar)
{
    struct element *primitive = map_get(&derivation->primitives, scalar.primitive);
    if (!scalar.unit)
        return primitive;
    const char *name = ARENA_JOIN(derivation->arena, scalar.primitive, "_", scalar.unit);
    bool is_new;
    struct element *type =
        derivation_share(derivation, DERIVED_VALUE_TYPES, "DataType", name, name, &is_new);
    if (is_new) {
        give_unit(derivation, derivation_apply(derivation, type, "ValueType"), scalar.unit);
        derivation_generalize(derivation, type, primitive);
    }
    return type;
}

/* The attribute type that the attribute names, unless it overrides what that says. */
static struct element *named_type(struct derivation *derivation, const struct element *attribute,
                                  struct scalar scalar)
{
    const struct element *top = attribute;
    struct element *type = inherited_type(derivation, &top);
    if (type) {
        struct scalar given = scalar_of(derivation, top);
        bool agrees =
            str_equal(given.primitive, scalar.primitive) && str_equal(given.unit, scalar.unit);
        return agrees ? type : NULL;
    }
    if (!caex_class_path(top) || caex_referent(&derivation->index, top))
        return NULL;
    type = derive_stub(derivation, top);
    return scalar.is_declared || scalar.unit ? NULL : type;
}

static const char *literal_metaclass(struct scalar scalar, const char *value)
{
    int64_t integer;
    double real;
    if (value && scalar.type->syntax == CAEX_BOOLEAN)
        return "LiteralBoolean";
    if (scalar.type->syntax == CAEX_INTEGER && str_to_integer(value, &integer) &&
        integer == (int32_t)integer)
        return "LiteralInteger";
    return scalar.type->syntax == CAEX_REAL && str_to_real(value, &real) ? "LiteralReal"
                                                                         : "LiteralString";
}

static void give_value(struct derivation *derivation, struct element *property,
                       const struct element *attribute, struct scalar scalar)
{
    const char *text = caex_value(attribute);
    /* A redefined property hands its default down by itself; a value type has none to hand down. */
    if (!text && !element_feature(property, "redefinedProperty"))
        text = str_or(inherited_text(derivation, attribute, "Value"),
                      inherited_text(derivation, attribute, "DefaultValue"));
    if (!text || (scalar.type->syntax != CAEX_TEXT && !text[strspn(text, " \t\r\n")]))
        return;
    const char *value = caex_typed_value(derivation->arena, scalar.type, text);
    element_add_text(derivation_add(derivation, property, "defaultValue",
                                    literal_metaclass(scalar, value), NULL, NULL),
                     "value", value ? value : text);
}

/* An attribute may have both a value and attributes, as a text has its translations. */
static struct element *value_field(struct derivation *derivation, const struct element *attribute)
{
    struct element *field = id_map_get(&derivation->value_field_of, attribute->id);
    struct element *structure = derivation_classifier(derivation, attribute);
    if (field || !structure || !caex_value(attribute))
        return field;
    bool is_taken = caex_named(&derivation->index, attribute, "Value").count;
    field = derivation_add(derivation, structure, "ownedAttribute", "Property",
                           is_taken ? "OwnValue" : "Value", NULL);
    id_map_put(derivation->arena, &derivation->value_field_of, attribute->id, field);
    return field;
}

static struct element *relate_structure(struct derivation *derivation,
                                        const struct element *attribute, struct scalar scalar)
{
    struct element *own = derivation_classifier(derivation, attribute);
    const struct element *top = attribute;
    struct element *inherited = inherited_type(derivation, &top);
    if (inherited && !structure_of(derivation, top))
        inherited = NULL;
    derivation_generalize(derivation, own, inherited);
    struct element *field = value_field(derivation, attribute);
    if (field) {
        element_add_ref(field, "redefinedProperty",
                        inherited ? value_field(derivation, top) : NULL);
        element_add_ref(field, "type", scalar_type(derivation, scalar));
        give_value(derivation, field, attribute, scalar);
    }
    return own ? own : inherited;
}

void derive_relate_value(struct derivation *derivation, const struct element *attribute)
{
    struct element *property = derivation_member(derivation, attribute);
    struct scalar scalar = scalar_of(derivation, attribute);
    struct element *type = named_type(derivation, attribute, scalar);
    if (structure_of(derivation, attribute)) {
        type = relate_structure(derivation, attribute, scalar);
        if (property)
            element_add_ref(property, "type", type);
    } else if (property) {
        element_add_ref(property, "type", type ? type : scalar_type(derivation, scalar));
        give_value(derivation, property, attribute, scalar);
    } else {
        struct element *own = derivation_classifier(derivation, attribute);
        derivation_generalize(derivation, own,
                              type ? type : map_get(&derivation->primitives, scalar.primitive));
        give_unit(derivation, stereotype_find(own, "ValueType"), scalar.unit);
    }
}
