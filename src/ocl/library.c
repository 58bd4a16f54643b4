/* Choosing among the operations of the library. */
#include "ocl/engine.h"

struct overloads {
    VECTOR(const struct ocl_operation *);
};

void ocl_library_open(struct ocl *ocl)
{
    static const struct ocl_operation *const tables[] = {
        ocl_collection_operations, ocl_scalar_operations, ocl_object_operations};
    for (size_t i = 0; i < LENGTH(tables); i++) {
        for (const struct ocl_operation *operation = tables[i]; operation->name; operation++) {
            struct overloads *overloads = map_get(&ocl->operations, operation->name);
            if (!overloads) {
                overloads = ARENA_NEW(&ocl->arena, struct overloads);
                map_put(&ocl->arena, &ocl->operations, operation->name, overloads);
                ocl_learn_word(ocl, &ocl->calls, operation->name);
            }
            VECTOR_PUSH(&ocl->arena, overloads, operation);
        }
    }
}

static bool fits(struct ocl *ocl, char letter, struct ocl_value value)
{
    switch (letter) {
    case 'I':
        return value.kind == OCL_INTEGER;
    case 'N':
        return ocl_is_number(value);
    case 'S':
        return value.kind == OCL_STRING;
    case 'C':
        return value.kind == OCL_COLLECTION;
    case 'E':
        return value.kind == OCL_ELEMENT;
    case 'T':
        return ocl_as_type(ocl, value) != NULL;
    case 'O':
        return value.kind == OCL_APPLICATION || value.kind == OCL_INSTANCE;
    default:
        return letter == '?' || value.kind != OCL_INVALID;
    }
}

/* What follows from giving an operation a value that it does not take. */
static struct ocl_value refuse(struct ocl *ocl, const struct ocl_node *node,
                               struct ocl_value source, struct ocl_value culprit)
{
    if (culprit.kind == OCL_INVALID)
        return culprit;
    if (culprit.kind == OCL_NULL)
        return ocl_undefined(ocl, "it applies %s to null", node->name);
    return ocl_fail(ocl, node, "%s cannot be applied to %s and %s", node->name,
                    ocl_describe(ocl, source), ocl_describe(ocl, culprit));
}

bool ocl_library_call(struct ocl *ocl, const struct ocl_node *node, struct ocl_value source,
                      const struct ocl_values *arguments, struct ocl_value *result)
{
    const struct overloads *overloads = map_get(&ocl->operations, node->name);
    const struct ocl_operation *nearest = NULL;
    const struct ocl_value *culprit = NULL;
    for (size_t row = 0; overloads && row < overloads->count; row++) {
        const struct ocl_operation *operation = overloads->items[row];
        if (!fits(ocl, *operation->signature, source))
            continue;
        nearest = operation;
        if (strlen(operation->signature) != arguments->count + 1)
            continue;
        size_t i = 0;
        while (i < arguments->count && fits(ocl, operation->signature[i + 1], arguments->items[i]))
            i++;
        if (i == arguments->count) {
            *result = operation->run(
                &(struct ocl_call){ocl, node, source, arguments->items, operation->variant});
            return true;
        }
        culprit = &arguments->items[i];
    }
    if (overloads && ocl_is_undefined(source) && (!culprit || ocl_is_undefined(*culprit)))
        culprit = nearest && culprit ? culprit : &source;
    if (culprit) {
        *result = refuse(ocl, node, source, *culprit);
    } else if (nearest) {
        size_t count = strlen(nearest->signature) - 1;
        *result = ocl_fail(ocl, node, "%s takes %zu argument%s, not %zu", node->name, count,
                           str_plural(count), arguments->count);
    }
    return culprit || nearest;
}
