/* Types: what a value is, and what conforms to what. */
#include "ocl/engine.h"

#include "model/document.h"
#include "model/metamodel.h"
#include "model/primitive.h"
#include "model/uml.h"

struct ocl_type *ocl_intern(struct ocl *ocl, const char *key, struct ocl_type model)
{
    struct ocl_type *type = map_get(&ocl->types, key);
    if (!type) {
        type = ARENA_NEW(&ocl->arena, struct ocl_type);
        *type = model;
        type->name = arena_copy(&ocl->arena, model.name);
        map_put(&ocl->arena, &ocl->types, arena_copy(&ocl->arena, key), type);
    }
    return type;
}

const struct ocl_type *ocl_built_in(struct ocl *ocl, const char *name)
{
    return ocl_intern(ocl, name, (struct ocl_type){OCL_TYPE_BUILT_IN, .name = name});
}

const struct ocl_type *ocl_enumeration(struct ocl *ocl, const char *name, struct strings literals)
{
    struct ocl_type *type = ocl_intern(ocl, arena_printf(ocl->scratch, "enumeration %s", name),
                                       (struct ocl_type){OCL_TYPE_ENUMERATION, .name = name});
    if (literals.count)
        type->literals = literals;
    return type;
}

const struct ocl_type *ocl_metaclass_named(struct ocl *ocl, const char *name)
{
    const struct metaclass *found = metaclass_find(name);
    if (found && found->literals)
        return ocl_enumeration(ocl, name, str_split(&ocl->arena, found->literals, " "));
    return found ? ocl_intern(ocl, name, (struct ocl_type){OCL_TYPE_METACLASS, .name = name})
                 : NULL;
}

const struct ocl_type *ocl_metaclass_of(struct ocl *ocl, const struct element *element)
{
    /* What a missing file holds is nearly always a type, even if all that is known is less. */
    bool is_vague = is_external(element) &&
                    (!metaclass_find(element->kind) || metaclass_is("Classifier", element->kind));
    const char *name = is_vague ? "Classifier" : element->kind;
    const struct ocl_type *type = map_get(&ocl->types, name);
    if (!type)
        type = ocl_metaclass_named(ocl, name);
    if (type && type->sort == OCL_TYPE_METACLASS)
        return type;
    return ocl_intern(ocl, "NamedElement",
                      (struct ocl_type){OCL_TYPE_METACLASS, .name = "NamedElement"});
}

const struct ocl_type *ocl_collection_type(struct ocl *ocl, enum ocl_shape shape,
                                           const struct ocl_type *item)
{
    const char *name = ocl_shape_name(shape);
    struct ocl_type type = {OCL_TYPE_COLLECTION, name, .item = item, .shape = shape};
    if (!item)
        return ocl_intern(ocl, name, type);
    type.name = arena_printf(ocl->scratch, "%s(%s)", name, item->name);
    return ocl_intern(ocl, arena_printf(ocl->scratch, "%s %p", name, (const void *)item), type);
}

const struct ocl_type *ocl_type_defined_by(struct ocl *ocl, struct element *classifier)
{
    const struct ocl_type *type = map_get_id(&ocl->types_by_element, classifier->id);
    if (type)
        return type;
    if (str_equal(classifier->kind, "Stereotype"))
        type = ocl_stereotype_defined_by(ocl, classifier);
    if (!type) {
        struct ocl_type *own = ARENA_NEW(&ocl->arena, struct ocl_type);
        *own = (struct ocl_type){OCL_TYPE_CLASSIFIER, str_or(classifier->name, ""),
                                 .element = classifier};
        type = own;
    }
    map_put_id(&ocl->arena, &ocl->types_by_element, classifier->id, type);
    return type;
}

const struct ocl_type *ocl_type_of(struct ocl *ocl, struct ocl_value value)
{
    static const char *const names[] = {
        [OCL_INVALID] = "OclInvalid", [OCL_NULL] = "OclVoid", [OCL_BOOLEAN] = "Boolean",
        [OCL_INTEGER] = "Integer",    [OCL_REAL] = "Real",    [OCL_UNLIMITED] = "UnlimitedNatural",
        [OCL_STRING] = "String",      [OCL_TYPE] = "OclType", [OCL_TUPLE] = "Tuple",
    };
    switch (value.kind) {
    case OCL_LITERAL:
        return ocl_enumeration(ocl, str_or(value.enumeration, "Enumeration"), (struct strings){0});
    case OCL_ELEMENT:
        return ocl_metaclass_of(ocl, value.element);
    case OCL_INSTANCE:
    case OCL_APPLICATION:
        return value.object->type;
    case OCL_COLLECTION:
        return ocl_collection_type(ocl, value.collection->shape, NULL);
    default:
        return ocl_built_in(ocl, names[value.kind]);
    }
}

const struct ocl_type *ocl_as_type(struct ocl *ocl, struct ocl_value value)
{
    if (value.kind == OCL_ELEMENT &&
        metaclass_is(ocl_metaclass_of(ocl, value.element)->name, "Type"))
        return ocl_type_defined_by(ocl, value.element);
    return value.kind == OCL_TYPE ? value.type : NULL;
}

static struct ocl_types find_lineage(struct ocl *ocl, struct arena *arena,
                                     const struct ocl_type *type)
{
    struct ocl_types lineage = {0};
    struct map seen = {0};
    VECTOR_PUSH(arena, &lineage, type);
    map_add_id(arena, &seen, (intptr_t)type);
    for (size_t i = 0; i < lineage.count; i++) {
        const struct ocl_type *special = lineage.items[i];
        struct ocl_types generals = {0};
        struct elements elements = {0};
        if (special->sort == OCL_TYPE_STEREOTYPE)
            generals = ocl_stereotype_generals(ocl, special);
        else
            elements = uml_generals(arena, special->element);
        VECTOR_EACH(element, &elements)
            VECTOR_PUSH(arena, &generals, ocl_type_defined_by(ocl, *element));
        VECTOR_EACH(general, &generals)
            if (map_add_id(arena, &seen, (intptr_t)*general))
                VECTOR_PUSH(arena, &lineage, *general);
    }
    return lineage;
}

/* To remember all those of a long chain would take the square of its length. Such a one counts
 * against the limits instead, each time that it is needed. */
const struct ocl_types *ocl_lineage(struct ocl *ocl, const struct ocl_type *type)
{
    enum { LONGEST_KEPT = 256, STEPS_FOR_EACH = 4 };
    struct ocl_types *lineage = map_get_id(&ocl->lineages, (intptr_t)type);
    if (lineage)
        return lineage;
    struct arena spare = {0};
    struct ocl_types found = find_lineage(ocl, &spare, type);
    bool is_kept = found.count <= LONGEST_KEPT;
    struct arena *arena = is_kept ? &ocl->arena : ocl->scratch;
    lineage = ARENA_NEW(arena, struct ocl_types);
    VECTOR_EACH(ancestor, &found)
        VECTOR_PUSH(arena, lineage, *ancestor);
    arena_free(&spare);
    if (is_kept)
        map_put_id(arena, &ocl->lineages, (intptr_t)type, lineage);
    else
        ocl->steps += STEPS_FOR_EACH * (int64_t)lineage->count;
    return lineage;
}

bool ocl_conforms(struct ocl *ocl, const struct ocl_type *type, const struct ocl_type *general)
{
    if (type == general)
        return true;
    if (general->sort == OCL_TYPE_BUILT_IN)
        return str_equal(general->name, "OclAny") ||
               (type->sort == OCL_TYPE_METACLASS && str_equal(general->name, "OclElement")) ||
               (type->sort == OCL_TYPE_BUILT_IN && str_in(type->name, "Integer UnlimitedNatural") &&
                str_in(general->name, "Integer Real"));
    if (type->sort == OCL_TYPE_METACLASS)
        return general->sort == OCL_TYPE_METACLASS && metaclass_is(type->name, general->name);
    /* Each library has its own String. */
    if (primitive_of(type->element) &&
        str_equal(primitive_of(type->element), primitive_of(general->element)))
        return true;
    const struct ocl_types *lineage = ocl_lineage(ocl, type);
    VECTOR_EACH(ancestor, lineage)
        if (*ancestor == general || (general->element && (*ancestor)->element == general->element))
            return true;
    return false;
}

bool ocl_is_kind_of(struct ocl *ocl, struct ocl_value value, const struct ocl_type *type)
{
    if (value.kind == OCL_LITERAL && type->element)
        return str_equal(value.enumeration, type->name);
    if (value.kind == OCL_INTEGER && type == ocl_built_in(ocl, "UnlimitedNatural"))
        return value.integer >= 0;
    if (type->sort != OCL_TYPE_COLLECTION)
        return ocl_conforms(ocl, ocl_type_of(ocl, value), type);
    if (value.kind != OCL_COLLECTION ||
        (type->shape != OCL_ANY_SHAPE && type->shape != value.collection->shape))
        return false;
    VECTOR_EACH(item, value.collection)
        if (type->item && item->kind != OCL_NULL && !ocl_is_kind_of(ocl, *item, type->item))
            return false;
    return true;
}

bool ocl_passes_for(struct ocl *ocl, struct ocl_value value, const struct ocl_type *type)
{
    if (value.kind == OCL_TYPE && value.type->element && type->sort == OCL_TYPE_METACLASS)
        value = ocl_element(value.type->element);
    if (value.kind == OCL_ELEMENT && type->sort == OCL_TYPE_STEREOTYPE)
        return ocl_extension(ocl, value.element, type).kind != OCL_NULL;
    return ocl_is_kind_of(ocl, value, type);
}
