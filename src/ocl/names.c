/* What a name means when it is no variable or feature: a type, a literal or an element. */
#include "ocl/engine.h"

#include "model/document.h"
#include "model/metamodel.h"
#include "model/name.h"
#include "model/resolve.h"
#include "model/sysml.h"
#include "model/uml.h"
#include "ua/browse.h"
#include "ua/data-type.h"

static bool is_namespace_or_instance(const struct element *element)
{
    return uml_is(element, "Classifier") || uml_is(element, "Package") ||
           str_equal(element->kind, "InstanceSpecification");
}

/* A bare name must not find a property, or a misspelt feature might. */
static struct element *model_element(struct ocl *ocl, const char *name)
{
    struct error error = {0};
    struct scope scope = {ocl->store, ocl->query->home, is_namespace_or_instance};
    struct element *element = resolve_candidates(ocl->scratch, ocl->store, name).count
                                  ? resolve_element(ocl->scratch, &scope, name, &error)
                                  : NULL;
    error_clear(&error);
    bool will_do = element && metaclass_find(element->kind) &&
                   (strstr(name, "::") || is_namespace_or_instance(element));
    return will_do ? element : NULL;
}

static const struct ocl_type *profile_enumeration(struct ocl *ocl, const char *name)
{
    if (sysml_literals(name))
        return ocl_enumeration(ocl, name, str_split(&ocl->arena, sysml_literals(name), " "));
    const struct profiles *profiles = ocl_profiles(ocl);
    for (size_t i = 0; profiles && i < profiles->space->nodes.count; i++) {
        const struct ua_node *node = profiles->space->nodes.items[i];
        if (!str_equal(node->name.text, name) || !ua_is_a(node, UA_ENUMERATION))
            continue;
        struct ua_fields fields = ua_fields(ocl->scratch, node);
        struct strings literals = {0};
        VECTOR_EACH(field, &fields)
            VECTOR_PUSH(&ocl->arena, &literals, (*field)->name);
        return ocl_enumeration(ocl, name, literals);
    }
    return NULL;
}

/* UML::Class, and Class under an alias that a file imported. */
static const char *without_metamodel(struct ocl *ocl, const char *name)
{
    const char *separator = strstr(name, "::");
    const char *first =
        arena_copy_n(ocl->scratch, name, separator ? (size_t)(separator - name) : 0);
    bool is_ours =
        str_in(first, "UML uml UML2 PrimitiveTypes ocl") || map_get(&ocl->aliases, first);
    return separator && is_ours ? separator + 2 : name;
}

static struct ocl_value resolve_type_or_element(struct ocl *ocl, const char *whole)
{
    const char *name = without_metamodel(ocl, whole);
    if (str_in(name, OCL_BUILT_IN_TYPES))
        return ocl_type_value(ocl_built_in(ocl, name));
    struct element *element = ocl->query->prefers_model ? model_element(ocl, whole) : NULL;
    if (element)
        return ocl_element(element);
    const struct ocl_type *type = ocl_metaclass_named(ocl, name);
    if (!type)
        type = ocl_stereotype_named(ocl, name);
    /* The user's own block is nearer than a type of the same name that nothing has applied. */
    bool may_yield = !type || (type->sort == OCL_TYPE_STEREOTYPE && !type->element &&
                               !ocl_all_instances(ocl, type).collection->count);
    if (may_yield && (element = model_element(ocl, name)) && !(type && is_external(element)) &&
        !(type && str_equal(element->kind, "Stereotype")))
        return ocl_element(element);
    return ocl_type_value(type ? type : profile_enumeration(ocl, name_last_segment(name)));
}

struct strings ocl_literals(struct ocl *ocl, const struct ocl_type *type)
{
    struct strings literals = type->element ? (struct strings){0} : type->literals;
    EACH_CHILD_IN(literal, type->element, "ownedLiteral")
        VECTOR_PUSH(ocl->scratch, &literals, str_or(literal->name, ""));
    return literals;
}

const struct ocl_type *ocl_qualifier(struct ocl *ocl, const char *name)
{
    const char *qualifier = name_qualifier(ocl->scratch, name);
    return qualifier ? ocl_as_type(ocl, resolve_type_or_element(ocl, qualifier)) : NULL;
}

static struct ocl_value resolve_name(struct ocl *ocl, const char *name)
{
    struct ocl_value found = resolve_type_or_element(ocl, name);
    const struct ocl_type *type = found.kind == OCL_NULL ? ocl_qualifier(ocl, name) : NULL;
    struct strings literals = type ? ocl_literals(ocl, type) : (struct strings){0};
    /* Older rules escape a reserved word with an underscore alone: FlowDirectionKind::_in. */
    const char *last = name_last_segment(name);
    VECTOR_EACH(literal, &literals)
        if (str_equal(*literal, last) || (*last == '_' && str_equal(*literal, last + 1)))
            return ocl_literal(type->name, *literal);
    return found;
}

static struct ocl_value resolve_composite(struct ocl *ocl, const struct ocl_node *node)
{
    if (!node->type)
        return ocl_type_value(ocl_built_in(ocl, "Tuple"));
    const struct ocl_type *item = ocl_as_type(ocl, ocl_resolve(ocl, node->type));
    return ocl_type_value(item ? ocl_collection_type(ocl, ocl_shape_named(node->name), item)
                               : NULL);
}

struct ocl_value ocl_resolve(struct ocl *ocl, const struct ocl_node *node)
{
    struct ocl_value *value = map_get_id(&ocl->constants, (intptr_t)node);
    if (!value) {
        value = ARENA_NEW(&ocl->arena, struct ocl_value);
        *value = node->form == OCL_FORM_TYPE ? resolve_composite(ocl, node)
                                             : resolve_name(ocl, node->name);
        map_put_id(&ocl->arena, &ocl->constants, (intptr_t)node, value);
    }
    return *value;
}
