/* The values of the model's own properties: in slots, as defaults, and at part paths. */
#include "ocl/engine.h"

#include "model/primitive.h"
#include "model/uml.h"
#include "model/value.h"

struct ocl_value ocl_typed_text(const struct element *type, const char *text)
{
    if (text && uml_is(type, "Enumeration"))
        return ocl_literal(type->name, text);
    bool is_unlimited = type && str_equal(type->name, "UnlimitedNatural");
    return ocl_from_text(is_unlimited ? type->name : primitive_base_of(type), text);
}

static struct ocl_value instance_at(struct ocl *ocl, struct element *classifier,
                                    struct part_path path)
{
    struct ocl_object object = {ocl_type_defined_by(ocl, classifier), .path = path};
    return ocl_object(ocl->scratch, OCL_INSTANCE, object);
}

/* What is set here for several values is one text; a file has a specification for each. */
static bool is_list(const struct element *property, const struct element *specification,
                    const char *text)
{
    bool is_one_of_several =
        element_child(element_owner(specification), specification->role) != specification ||
        element_next_in_role(specification);
    return uml_multiplicity(property).upper > 1 && (str_starts(text, "[") || !is_one_of_several);
}

static void add_specified(struct ocl *ocl, struct ocl_values *values,
                          const struct element *property, const struct element *specification)
{
    struct arena *arena = ocl->scratch;
    const struct element *type = uml_type(property);
    struct element *instance = element_ref(specification, "instance");
    struct element *classifier = element_ref(instance, "classifier");
    const char *text = uml_value_text(specification);
    if (classifier && !uml_is(instance, "EnumerationLiteral")) {
        VECTOR_PUSH(arena, values,
                    instance_at(ocl, classifier, (struct part_path){.root = instance}));
    } else if (text && is_list(property, specification, text)) {
        struct strings items = value_items(arena, property, text);
        VECTOR_EACH(item, &items)
            VECTOR_PUSH(arena, values, ocl_typed_text(type, *item));
    } else if (text && !uml_is_data(type) && str_starts(specification->kind, "Literal")) {
        VECTOR_PUSH(arena, values, ocl_from_text(specification->kind + strlen("Literal"), text));
    } else if (text) {
        VECTOR_PUSH(arena, values, ocl_typed_text(type, text));
    }
}

struct ocl_value ocl_property_value(struct ocl *ocl, const struct element *property,
                                    const struct ocl_values *values)
{
    struct ocl_values defaults = {0};
    if (!values->count) {
        add_specified(ocl, &defaults, property, element_child(property, "defaultValue"));
        values = &defaults;
    }
    if (uml_multiplicity(property).upper <= 1)
        return values->count ? values->items[0] : ocl_null();
    /* Numbers in a list are seldom meant as a set, whatever UML's default says. */
    bool is_unique =
        !str_equal(element_text(property, "isUnique"), "false") && !uml_is_data(uml_type(property));
    struct ocl_value all = ocl_collection(
        ocl->scratch, (is_unique ? OCL_UNIQUE : 0) |
                          (!is_unique || element_flag(property, "isOrdered") ? OCL_ORDERED : 0));
    VECTOR_EACH(value, values)
        ocl_add(all, *value);
    return all;
}

struct element *ocl_property_named(struct ocl *ocl, struct element *classifier, const char *name)
{
    if (!uml_is(classifier, "Classifier"))
        return NULL;
    const struct ocl_types *lineage = ocl_lineage(ocl, ocl_type_defined_by(ocl, classifier));
    VECTOR_EACH(owner, lineage)
        EACH_CHILD_IN(property, (*owner)->element, "ownedAttribute")
            if (str_equal(property->name, name))
                return property;
    return NULL;
}

/* Gives the classifier whose property it is, or NULL. */
static struct element *read_slot(struct ocl *ocl, const char *name, const struct element *instance,
                                 struct ocl_values *values)
{
    struct elements classifiers = element_refs(ocl->scratch, instance, "classifier");
    VECTOR_EACH(classifier, &classifiers) {
        const struct element *property = ocl_property_named(ocl, *classifier, name);
        if (!property)
            continue;
        EACH_CHILD_IN(slot, instance, "slot") {
            const struct element *feature = element_ref(slot, "definingFeature");
            EACH_CHILD_IN(value, feature && str_equal(feature->name, name) ? slot : NULL, "value")
                add_specified(ocl, values, property, value);
        }
        return *classifier;
    }
    return NULL;
}

/* A part stands for as many objects as it must have; they are alike, so they cannot be a set. */
static struct ocl_value objects_at(struct ocl *ocl, const struct ocl_node *node,
                                   struct part_path path)
{
    struct multiplicity bounds = uml_multiplicity(path_target(&path));
    struct ocl_value object = instance_at(ocl, path_block(&path), path);
    if (bounds.upper <= 1)
        return object;
    struct ocl_value all = ocl_collection(ocl->scratch, OCL_SEQUENCE);
    for (int64_t i = 0; i < bounds.lower && ocl_spend(ocl, node, 1, 0); i++)
        ocl_add(all, object);
    return all;
}

bool ocl_attribute(struct ocl *ocl, const struct ocl_node *node, const struct part_path *path,
                   struct ocl_value *result)
{
    struct ocl_values values = {0};
    bool is_instance = uml_is(path->root, "InstanceSpecification");
    struct part_path block = *path;
    if (is_instance)
        block.root = read_slot(ocl, node->name, path->root, &values);
    struct element *property = ocl_property_named(ocl, path_block(&block), node->name);
    if (!property)
        return false;
    struct part_path longer = path_extend(ocl->scratch, &block, property);
    struct elements holders = path_holders(ocl->scratch, &longer);
    for (size_t i = 0; i < holders.count && !values.count; i++)
        add_specified(ocl, &values, property, element_child(holders.items[i], "defaultValue"));
    /* An instance has its mandatory parts even if it has no slot for them, as in an export. */
    const struct element *type = uml_type(property);
    bool has_objects = is_instance
                           ? type && uml_is_part(property) && uml_multiplicity(property).lower
                           : uml_is_block(type) || element_child(type, "ownedAttribute");
    *result = has_objects && !values.count ? objects_at(ocl, node, longer)
                                           : ocl_property_value(ocl, property, &values);
    return true;
}
