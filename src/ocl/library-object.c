/* The operations of OclAny (OCL 2.4, 11.3), and those that UML tools add for stereotypes. */
#include "ocl/engine.h"

#include "model/name.h"
#include "model/stereotype.h"
#include "model/uml.h"

static struct ocl_value equals(const struct ocl_call *call)
{
    if (call->self.kind >= OCL_TUPLE) {
        /* To compare bags, both are searched. */
        bool is_bag = call->self.collection->shape == OCL_BAG;
        if (!ocl_spend(call->ocl, call->node, call->self.collection->weight,
                       is_bag ? 2 * ocl_index_size(call->self) : 0))
            return call->self;
    }
    return ocl_boolean(ocl_equal(call->self, call->arguments[0]) == call->variant);
}

static struct ocl_value is_at_most(const struct ocl_call *call)
{
    return ocl_boolean((int)call->self.kind <= call->variant);
}

static struct ocl_value as_set(const struct ocl_call *call)
{
    return ocl_as_collection(call->ocl, call->self);
}

static struct ocl_value type_of(const struct ocl_call *call)
{
    return ocl_type_value(ocl_type_of(call->ocl, call->self));
}

static struct ocl_value is_of(const struct ocl_call *call)
{
    const struct ocl_type *type = ocl_as_type(call->ocl, call->arguments[0]);
    if (call->self.kind == OCL_NULL)
        return ocl_undefined(call->ocl, "it applies %s to null", call->node->name);
    bool is_exact = call->variant && call->self.kind < OCL_TUPLE;
    if (is_exact && call->self.kind == OCL_ELEMENT && type->sort == OCL_TYPE_STEREOTYPE) {
        struct ocl_value applied = ocl_extension(call->ocl, call->self.element, type);
        return ocl_boolean(applied.kind != OCL_NULL && applied.object->type == type);
    }
    return ocl_boolean(is_exact ? ocl_type_of(call->ocl, call->self) == type
                                : ocl_passes_for(call->ocl, call->self, type));
}

static struct ocl_value cast(const struct ocl_call *call)
{
    struct ocl *ocl = call->ocl;
    const struct ocl_type *type = ocl_as_type(ocl, call->arguments[0]);
    if (call->self.kind == OCL_INTEGER && type == ocl_built_in(ocl, "Real"))
        return ocl_real((double)call->self.integer);
    if (call->self.kind == OCL_NULL || ocl_is_kind_of(ocl, call->self, type))
        return call->self;
    if (!ocl_passes_for(ocl, call->self, type))
        return ocl_undefined(ocl, "it casts %s to %s", ocl_describe(ocl, call->self), type->name);
    if (call->self.kind == OCL_TYPE)
        return ocl_element(call->self.type->element);
    return ocl_extension(ocl, call->self.element, type);
}

static struct ocl_value all_instances(const struct ocl_call *call)
{
    const struct ocl_type *type = ocl_as_type(call->ocl, call->self);
    struct ocl_value all = ocl_all_instances(call->ocl, type);
    return all.kind == OCL_COLLECTION
               ? all
               : ocl_fail(call->ocl, call->node, "%s has too many instances to list", type->name);
}

static struct ocl_value conforms_to(const struct ocl_call *call)
{
    const struct ocl_type *general = ocl_as_type(call->ocl, call->arguments[0]);
    return ocl_boolean(general &&
                       ocl_conforms(call->ocl, ocl_as_type(call->ocl, call->self), general));
}

static struct ocl_value all_parents(const struct ocl_call *call)
{
    const struct ocl_types *lineage = ocl_lineage(call->ocl, ocl_as_type(call->ocl, call->self));
    struct ocl_value parents = ocl_collection(call->ocl->scratch, OCL_SET);
    for (size_t i = 1; i < lineage->count; i++)
        ocl_add(parents, ocl_type_value(lineage->items[i]));
    return parents;
}

static struct ocl_value applications(const struct ocl_call *call)
{
    struct ocl_value all = ocl_collection(call->ocl->scratch, OCL_SET);
    EACH_CHILD_IN(application, call->self.element, APPLICATION_ROLE)
        ocl_add(all, ocl_application(call->ocl, call->ocl->scratch, application));
    return all;
}

/* A stereotype is given as itself, or by a name such as 'SysML::Blocks::Block'. */
static struct ocl_value application(const struct ocl_call *call)
{
    struct ocl_value wanted = call->arguments[0], all = applications(call);
    const struct ocl_type *type = ocl_as_type(call->ocl, wanted);
    VECTOR_EACH(item, all.collection) {
        const struct ocl_type *own = item->object->type;
        if (own == type ||
            (wanted.kind == OCL_STRING && str_equal(own->name, name_last_segment(wanted.text)) &&
             (!strstr(wanted.text, "::") || ocl_stereotype_named(call->ocl, wanted.text) == own)))
            return *item;
    }
    return ocl_null();
}

static struct ocl_value tag_value(const struct ocl_call *call)
{
    struct ocl_value applied = application(call), result;
    if (applied.kind == OCL_NULL)
        return ocl_invalid("it reads a tag of a stereotype that is not applied");
    struct ocl_node tag = {OCL_FORM_PROPERTY, call->node->position,
                           .name = call->arguments[1].text};
    return ocl_navigate(call->ocl, &tag, applied, &result)
               ? result
               : ocl_fail_unknown(call->ocl, &tag, &applied);
}

static struct part_path path_of(struct ocl_value value)
{
    if (value.kind != OCL_ELEMENT)
        return value.object->path;
    return value.path ? *value.path : (struct part_path){.root = value.element};
}

static struct ocl_value companion(const struct ocl_call *call)
{
    struct part_path path = path_of(call->self);
    return ocl_companion(call->ocl, &path);
}

/* Whether the end leads to the path's last part by the parts before it, as far as both say. */
static bool end_agrees(struct arena *arena, const struct element *end, const struct elements *parts)
{
    struct elements way = uml_end_path(arena, end);
    for (size_t i = 1; i <= way.count && i <= parts->count; i++)
        if (way.items[way.count - i] != parts->items[parts->count - i])
            return false;
    return true;
}

static struct ocl_value connectors(const struct ocl_call *call)
{
    struct arena *arena = call->ocl->scratch;
    struct part_path path = path_of(call->self);
    struct element *target = path_target(&path);
    struct ocl_value all = ocl_collection(arena, OCL_SET);
    const struct elements *ends = ocl_referrers(call->ocl, target);
    VECTOR_EACH(end, ends)
        if (element_ref(*end, "role") == target && end_agrees(arena, *end, &path.parts))
            ocl_add(all, ocl_element(element_owner(*end)));
    return all;
}

static struct ocl_value referrers(const struct ocl_call *call)
{
    struct ocl_value all = ocl_collection(call->ocl->scratch, OCL_SET);
    const struct elements *elements = ocl_referrers(call->ocl, call->self.element);
    ocl_spend(call->ocl, call->node, elements->count, 0);
    VECTOR_EACH(element, elements)
        if (ocl_is_modelled(*element))
            ocl_add(all, ocl_element(*element));
    return all;
}

static struct ocl_value bound(const struct ocl_call *call)
{
    struct multiplicity bounds = uml_multiplicity(call->self.element);
    int64_t number = call->variant ? bounds.upper : bounds.lower;
    return number == UML_UNBOUNDED ? (struct ocl_value){.kind = OCL_UNLIMITED}
                                   : ocl_integer(number);
}

const struct ocl_operation ocl_object_operations[] = {
    {"=", "AA", equals, true},
    {"<>", "AA", equals, false},
    {"oclIsUndefined", "?", is_at_most, OCL_NULL},
    {"oclIsInvalid", "?", is_at_most, OCL_INVALID},
    {"oclAsSet", "A", as_set, 0},
    {"oclType", "?", type_of, 0},
    {"oclIsKindOf", "AT", is_of, false},
    {"oclIsTypeOf", "AT", is_of, true},
    {"oclAsType", "AT", cast, 0},
    {"allInstances", "T", all_instances, 0},
    {"conformsTo", "TA", conforms_to, 0},
    {"allParents", "T", all_parents, 0},
    {"referrers", "E", referrers, 0},
    {"lowerBound", "E", bound, false},
    {"upperBound", "E", bound, true},
    {"getStereotypeApplications", "E", applications, 0},
    {"getStereotypeApplication", "EA", application, 0},
    {"getValue", "EAS", tag_value, 0},
    {"companion", "E", companion, 0},
    {"companion", "O", companion, 0},
    {"connectors", "E", connectors, 0},
    {"connectors", "O", connectors, 0},
    {0},
};
