/* Names, properties and calls, with their implicit sources and implicit collects. */
#include "ocl/engine.h"

#include "model/metamodel.h"
#include "model/name.h"
#include "model/stereotype.h"
#include "model/uml.h"

/* Their argument is a type even if self has a feature of that name, such as the tag Model. */
static const char type_tests[] = "oclIsKindOf oclIsTypeOf oclAsType selectByKind selectByType";

struct ocl_binding *ocl_find_variable(struct ocl_binding *scope, const char *name)
{
    while (scope && !str_equal(scope->name, name))
        scope = scope->outer;
    return scope;
}

/* Beyond UML's features, an element offers the tags of its stereotypes and its own values. */
static bool navigate_element(struct ocl *ocl, const struct ocl_node *node, struct ocl_value source,
                             struct ocl_value *result)
{
    struct element *element = source.element;
    if (ocl_metafeature(ocl, node, element, result) ||
        ocl_apply_definition(ocl, node, source, NULL, result))
        return true;
    if (str_starts(node->name, OCL_EXTENSION_PREFIX)) {
        const struct ocl_type *type =
            ocl_stereotype_named(ocl, node->name + strlen(OCL_EXTENSION_PREFIX));
        *result = type ? ocl_extension(ocl, element, type) : ocl_null();
        return type != NULL;
    }
    if (str_starts(node->name, OCL_BASE_PREFIX))
        return false;
    struct part_path path = source.path ? *source.path : (struct part_path){.root = element};
    struct ocl_value companion = ocl_companion(ocl, &path);
    if (companion.kind == OCL_APPLICATION && ocl_tag(ocl, node, companion.object, result))
        return true;
    EACH_CHILD_IN(application, element, APPLICATION_ROLE)
        if (ocl_navigate(ocl, node, ocl_application(ocl, ocl->scratch, application), result))
            return true;
    return ocl_attribute(ocl, node, &path, result);
}

static bool navigate_type(struct ocl *ocl, const struct ocl_node *node, struct ocl_value source,
                          struct ocl_value *result)
{
    const struct ocl_type *type = source.type;
    if (str_equal(node->name, "name")) {
        *result = ocl_string(type->name);
    } else if (type->element) {
        return ocl_navigate(ocl, node, ocl_element(type->element), result);
    } else if (str_equal(node->name, "qualifiedName")) {
        *result = ocl_string(ocl_text(ocl->scratch, source));
    } else if (type->sort == OCL_TYPE_STEREOTYPE && str_in(node->name, "general superClass")) {
        struct ocl_types generals = ocl_stereotype_generals(ocl, type);
        *result = ocl_collection(ocl->scratch, OCL_SET);
        VECTOR_EACH(general, &generals)
            ocl_add(*result, ocl_type_value(*general));
    } else {
        return ocl_apply_definition(ocl, node, source, NULL, result);
    }
    return true;
}

/* The element that an instance stands for. */
static struct ocl_value element_of(const struct ocl_object *instance)
{
    struct ocl_value element = ocl_element(path_target(&instance->path));
    element.path = &instance->path;
    return element;
}

bool ocl_navigate(struct ocl *ocl, const struct ocl_node *node, struct ocl_value source,
                  struct ocl_value *result)
{
    switch (source.kind) {
    case OCL_ELEMENT:
        return navigate_element(ocl, node, source, result);
    case OCL_TYPE:
        return navigate_type(ocl, node, source, result);
    case OCL_APPLICATION:
        return (!source.object->group && ocl_apply_definition(ocl, node, source, NULL, result)) ||
               ocl_tag(ocl, node, source.object, result);
    case OCL_INSTANCE:
        return ocl_apply_definition(ocl, node, source, NULL, result) ||
               ocl_attribute(ocl, node, &source.object->path, result) ||
               navigate_element(ocl, node, element_of(source.object), result);
    case OCL_TUPLE:
        if (ocl_part(source, node->name))
            *result = *ocl_part(source, node->name);
        return ocl_part(source, node->name) != NULL;
    case OCL_LITERAL:
        *result = ocl_string(source.text);
        return str_equal(node->name, "name");
    default:
        return ocl_apply_definition(ocl, node, source, NULL, result);
    }
}

static bool call(struct ocl *ocl, const struct ocl_node *node, struct ocl_value source,
                 const struct ocl_values *arguments, struct ocl_value *result)
{
    if ((!ocl_is_undefined(source) && ocl_apply_definition(ocl, node, source, arguments, result)) ||
        ocl_library_call(ocl, node, source, arguments, result))
        return true;
    if (source.kind == OCL_INSTANCE)
        return call(ocl, node, element_of(source.object), arguments, result);
    if (source.kind == OCL_TYPE && source.type->element)
        return call(ocl, node, ocl_element(source.type->element), arguments, result);
    /* UML gives each derived feature an operation of the same name. */
    return source.kind == OCL_ELEMENT && !arguments->count &&
           ocl_metafeature(ocl, node, source.element, result);
}

/* `arguments` is NULL for a property. */
static bool access_one(struct ocl *ocl, const struct ocl_node *node, struct ocl_value source,
                       const struct ocl_values *arguments, struct ocl_value *result)
{
    if (arguments ? call(ocl, node, source, arguments, result)
                  : !ocl_is_undefined(source) && ocl_navigate(ocl, node, source, result))
        return true;
    if (!ocl_is_undefined(source))
        return false;
    *result =
        source.kind == OCL_INVALID ? source : ocl_undefined(ocl, "it reads %s of null", node->name);
    return true;
}

static struct ocl_value access_each(struct ocl *ocl, const struct ocl_node *node,
                                    struct ocl_value source, const struct ocl_values *arguments)
{
    struct ocl_value result = ocl_null();
    if (source.kind == OCL_NULL && node->is_safe)
        return source;
    if (source.kind != OCL_COLLECTION || node->is_arrow)
        return access_one(ocl, node, source, arguments, &result)
                   ? result
                   : ocl_fail_unknown(ocl, node, &source);

    result = ocl_collection(ocl->scratch, source.collection->shape & OCL_ORDERED);
    VECTOR_EACH(item, source.collection) {
        if (item->kind == OCL_NULL && node->is_safe)
            continue;
        struct ocl_value value = access_each(ocl, node, *item, arguments);
        if (value.kind == OCL_INVALID ||
            !ocl_spend(ocl, node, value.kind == OCL_COLLECTION ? value.collection->weight : 1, 0))
            return value;
        ocl_add_flat(result, value);
    }
    return result;
}

/* The innermost implicit source that has the feature. */
static bool access_implicit(struct ocl *ocl, const struct ocl_node *node, struct ocl_binding *scope,
                            const struct ocl_values *arguments, struct ocl_value *result)
{
    for (; scope; scope = scope->outer) {
        if (!scope->is_implicit || (!arguments && scope->value.kind == OCL_NULL &&
                                    ocl_resolve(ocl, node).kind != OCL_NULL))
            continue;
        if (access_one(ocl, node, scope->value, arguments, result)) {
            scope->is_read = true;
            return true;
        }
    }
    return false;
}

static struct ocl_value fail_implicit(struct ocl *ocl, const struct ocl_node *node,
                                      const struct ocl_binding *scope)
{
    while (scope && !scope->is_implicit)
        scope = scope->outer;
    return ocl_fail_unknown(ocl, node, scope ? &scope->value : NULL);
}

struct ocl_value ocl_eval_name(struct ocl *ocl, const struct ocl_node *node,
                               struct ocl_binding *scope)
{
    struct ocl_value result;
    if (node->form == OCL_FORM_NAME && !strstr(node->name, "::")) {
        struct ocl_binding *variable = ocl_find_variable(scope, node->name);
        if (variable) {
            variable->is_read = true;
            return variable->value;
        }
        if (access_implicit(ocl, node, scope, NULL, &result))
            return result;
    }
    result = ocl_resolve(ocl, node);
    return result.kind == OCL_NULL ? fail_implicit(ocl, node, scope) : result;
}

static struct ocl_value eval_type_first(struct ocl *ocl, const struct ocl_node *node,
                                        struct ocl_binding *scope)
{
    if (node->form == OCL_FORM_NAME && !ocl_find_variable(scope, node->name)) {
        struct ocl_value type = ocl_resolve(ocl, node);
        if (type.kind != OCL_NULL)
            return type;
    }
    return ocl_eval(ocl, node, scope);
}

/* A call with no source: of an implicit one, or `Type::operation()`. */
static struct ocl_value call_bare(struct ocl *ocl, const struct ocl_node *node,
                                  struct ocl_binding *scope, const struct ocl_values *arguments)
{
    struct ocl_value result;
    struct ocl_node operation = *node;
    operation.name = name_last_segment(node->name);
    if (access_implicit(ocl, &operation, scope, arguments, &result) ||
        (operation.name != node->name &&
         ocl_apply_definition(ocl, &operation, ocl_null(), arguments, &result)))
        return result;
    return fail_implicit(ocl, &operation, scope);
}

static struct ocl_value without_nulls(struct ocl *ocl, struct ocl_value collection)
{
    struct ocl_value rest = ocl_collection(ocl->scratch, collection.collection->shape);
    VECTOR_EACH(item, collection.collection)
        if (item->kind != OCL_NULL)
            ocl_add(rest, *item);
    return rest;
}

struct ocl_value ocl_arrow_source(struct ocl *ocl, const struct ocl_node *node,
                                  struct ocl_binding *scope)
{
    struct ocl_value source = ocl_as_collection(ocl, ocl_eval(ocl, node->source, scope));
    return node->is_safe && source.kind == OCL_COLLECTION ? without_nulls(ocl, source) : source;
}

struct ocl_value ocl_eval_access(struct ocl *ocl, const struct ocl_node *node,
                                 struct ocl_binding *scope)
{
    if (node->form == OCL_FORM_PROPERTY)
        return access_each(ocl, node, ocl_eval(ocl, node->source, scope), NULL);

    struct ocl_value source = ocl_null();
    if (node->is_arrow)
        source = ocl_arrow_source(ocl, node, scope);
    else if (node->source)
        source =
            (node->extent == node->source ? eval_type_first : ocl_eval)(ocl, node->source, scope);
    struct ocl_value only;
    size_t count = node->operands.count;
    struct ocl_values arguments = {
        count > 1 ? arena_array(ocl->scratch, count, sizeof only) : &only, count, count};
    bool takes_type = count == 1 && str_in(node->name, type_tests);
    for (size_t i = 0; i < count; i++)
        arguments.items[i] =
            (takes_type ? eval_type_first : ocl_eval)(ocl, node->operands.items[i], scope);
    if (ocl->has_failed)
        return ocl_invalid(NULL);
    return node->source ? access_each(ocl, node, source, &arguments)
                        : call_bare(ocl, node, scope, &arguments);
}
