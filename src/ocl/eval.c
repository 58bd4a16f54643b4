/* The evaluator's core: limits, logic, literals and control. */
#include "ocl/engine.h"

#include "model/name.h"

enum { PAUSE_EVERY = 1 << 16, VALUE_DEPTH_LIMIT = 100 };

struct ocl_value ocl_fail(struct ocl *ocl, const struct ocl_node *node, const char *format, ...)
{
    if (!ocl->has_failed) {
        va_list arguments;
        va_start(arguments, format);
        const char *message = arena_vprintf(ocl->scratch, format, arguments);
        va_end(arguments);
        bool is_ours = node->position.source == &ocl->prelude && ocl->caller;
        ocl_error_at(ocl->error, (is_ours ? ocl->caller : node)->position, message);
    }
    ocl->has_failed = true;
    return ocl_invalid(NULL);
}

struct ocl_value ocl_undefined(struct ocl *ocl, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *reason = arena_vprintf(ocl->scratch, format, arguments);
    va_end(arguments);
    return ocl_invalid(reason);
}

bool ocl_spend(struct ocl *ocl, const struct ocl_node *node, size_t steps, size_t bytes)
{
    if (ocl->has_failed)
        return false;
    ocl->steps += steps < OCL_STEP_LIMIT ? (int64_t)steps : OCL_STEP_LIMIT + 1;
    size_t held = ocl->held + ocl->scratch->size;
    if (ocl->steps > OCL_STEP_LIMIT) {
        ocl_fail(ocl, node, "evaluation stopped at the limit of %d steps", OCL_STEP_LIMIT);
    } else if ((held >> 20) + (bytes >> 20) >= OCL_MEGABYTE_LIMIT) {
        ocl_fail(ocl, node, "evaluation stopped at the limit of %d MiB", OCL_MEGABYTE_LIMIT);
    } else if (ocl->steps > ocl->next_pause) {
        ocl->next_pause = ocl->steps + PAUSE_EVERY;
        ocl->was_interrupted = !progress_step(ocl->progress, "evaluating", 0, 0, ocl->error);
        ocl->has_failed = ocl->was_interrupted;
    }
    return !ocl->has_failed;
}

bool ocl_spend_on_search(struct ocl *ocl, const struct ocl_node *node, struct ocl_value collection)
{
    return ocl_spend(ocl, node, 0, ocl_index_size(collection));
}

bool ocl_spend_on_text(struct ocl *ocl, const struct ocl_node *node, struct ocl_value value)
{
    enum { COPIES = 3 }; /* a buffer that doubles, and the line that is printed */
    size_t size = ocl_text_size(value, ((size_t)OCL_MEGABYTE_LIMIT << 20) / COPIES);
    return ocl_spend(ocl, node, size / 8, COPIES * size);
}

const char *ocl_describe(struct ocl *ocl, struct ocl_value value)
{
    const char *type = ocl_type_of(ocl, value)->name;
    if (ocl_is_undefined(value))
        return ocl_text(ocl->scratch, value);
    if (value.kind == OCL_TYPE)
        return arena_printf(ocl->scratch, "the type %s", value.type->name);
    if (value.kind == OCL_APPLICATION)
        return ocl_text(ocl->scratch, value);
    if (value.kind == OCL_ELEMENT || value.kind == OCL_INSTANCE)
        return arena_printf(ocl->scratch, "the %s %s", type, ocl_text(ocl->scratch, value));
    return name_article(ocl->scratch, type);
}

struct ocl_value ocl_condition(struct ocl *ocl, const struct ocl_node *node, struct ocl_value value)
{
    if (value.kind <= OCL_BOOLEAN)
        return value;
    return ocl_fail(ocl, node, "%s needs a Boolean, not %s", node->name, ocl_describe(ocl, value));
}

struct ocl_value ocl_as_collection(struct ocl *ocl, struct ocl_value value)
{
    if (value.kind == OCL_COLLECTION || value.kind == OCL_INVALID)
        return value;
    struct ocl_value set = ocl_collection(ocl->scratch, OCL_SET);
    if (value.kind != OCL_NULL)
        ocl_add(set, value);
    return set;
}

struct ocl_value ocl_junction(struct ocl_value a, struct ocl_value b, bool decisive)
{
    if (ocl_is(a, decisive) || ocl_is(b, decisive))
        return ocl_boolean(decisive);
    return b.kind < a.kind ? b : a; /* invalid before null, and null before a Boolean */
}

static struct ocl_value eval_logic(struct ocl *ocl, const struct ocl_node *node,
                                   struct ocl_binding *scope)
{
    bool is_xor = str_equal(node->name, "xor"), decisive = !str_equal(node->name, "and");
    struct ocl_value a = ocl_condition(ocl, node, ocl_eval(ocl, node->source, scope));
    if (a.kind == OCL_BOOLEAN && str_equal(node->name, "implies"))
        a.boolean = !a.boolean;
    if (!is_xor && ocl_is(a, decisive))
        return a;
    struct ocl_value b = ocl_condition(ocl, node, ocl_eval(ocl, node->operands.items[0], scope));
    if (!is_xor)
        return ocl_junction(a, b, decisive);
    if (a.kind == OCL_BOOLEAN && b.kind == OCL_BOOLEAN)
        return ocl_boolean(a.boolean != b.boolean);
    return b.kind < a.kind ? b : a;
}

static struct ocl_value eval_operator(struct ocl *ocl, const struct ocl_node *node,
                                      struct ocl_binding *scope)
{
    struct ocl_value left = ocl_eval(ocl, node->source, scope), right = {0}, result;
    if (node->operands.count)
        right = ocl_eval(ocl, node->operands.items[0], scope);
    if (ocl_library_call(ocl, node, left, &(struct ocl_values){&right, node->operands.count, 1},
                         &result))
        return result;
    return ocl_fail(ocl, node, "%s cannot be applied to %s", node->name, ocl_describe(ocl, left));
}

static struct ocl_value eval_if(struct ocl *ocl, const struct ocl_node *node,
                                struct ocl_binding *scope)
{
    struct ocl_value condition = ocl_condition(ocl, node, ocl_eval(ocl, node->source, scope));
    if (condition.kind == OCL_BOOLEAN)
        return ocl_eval(ocl, node->operands.items[!condition.boolean], scope);
    return condition.kind == OCL_NULL ? ocl_invalid("the condition of an if is null") : condition;
}

static struct ocl_value add_range(struct ocl *ocl, const struct ocl_node *range,
                                  struct ocl_binding *scope, struct ocl_value collection)
{
    struct ocl_value ends[] = {ocl_eval(ocl, range->source, scope),
                               ocl_eval(ocl, range->body, scope)};
    for (size_t i = 0; i < LENGTH(ends); i++) {
        if (ocl_is_undefined(ends[i]))
            return ocl_invalid("a range has an undefined end");
        if (ends[i].kind != OCL_INTEGER)
            return ocl_fail(ocl, range, "a range needs Integers, not %s",
                            ocl_describe(ocl, ends[i]));
    }
    if (ends[0].integer > ends[1].integer)
        return collection;
    uint64_t span = (uint64_t)ends[1].integer - (uint64_t)ends[0].integer;
    bool goes_on = ocl_spend(ocl, range, span, 0);
    for (uint64_t i = 0; goes_on && i <= span; i++) {
        ocl_add(collection, ocl_integer(ends[0].integer + (int64_t)i));
        goes_on = ocl_spend(ocl, range, 0, 0);
    }
    return collection;
}

static struct ocl_value eval_composite(struct ocl *ocl, const struct ocl_node *node,
                                       struct ocl_binding *scope)
{
    bool is_tuple = node->form == OCL_FORM_TUPLE;
    enum ocl_shape shape = ocl_shape_named(node->name);
    struct ocl_value whole =
        is_tuple ? ocl_tuple(ocl->scratch)
                 : ocl_collection(ocl->scratch, shape == OCL_ANY_SHAPE ? OCL_BAG : shape);
    VECTOR_EACH(operand, &node->operands) {
        const struct ocl_node *item = *operand;
        struct ocl_value value = item->form == OCL_FORM_RANGE
                                     ? add_range(ocl, item, scope, whole)
                                     : ocl_eval(ocl, is_tuple ? item->body : item, scope);
        if (value.kind == OCL_INVALID)
            return value;
        if (is_tuple && ocl_part(whole, item->name))
            return ocl_fail(ocl, item, "the tuple has two parts called %s", item->name);
        if (is_tuple)
            ocl_add_part(whole, item->name, value);
        else if (item->form != OCL_FORM_RANGE)
            ocl_add(whole, value);
    }
    return whole;
}

/* Real rules say `Block.allInstances().base_Class->includes(x)` of each element, which would be
 * quadratic if the collection were made each time. */
static struct ocl_value eval_once(struct ocl *ocl, const struct ocl_node *node,
                                  struct ocl_binding *scope)
{
    struct ocl_value *value = map_get_id(&ocl->constants, (intptr_t)node);
    if (value)
        return *value;
    struct ocl_keep *keep = ARENA_NEW(&ocl->arena, struct ocl_keep);
    keep->earlier = ocl->keeps;
    ocl->keeps = keep;
    value = ARENA_NEW(&ocl->arena, struct ocl_value);
    struct arena *outer = ocl->scratch;
    size_t outer_size = outer->size;
    ocl->held += outer_size;
    ocl->scratch = &keep->arena;
    *value = ocl_eval_access(ocl, node, scope);
    ocl->scratch = outer;
    ocl->held += keep->arena.size - outer_size;
    if (!ocl->has_failed)
        map_put_id(&ocl->arena, &ocl->constants, (intptr_t)node, value);
    return *value;
}

/* Whether it follows from T.allInstances() alone, where T is no variable and no feature. */
static bool is_constant(struct ocl *ocl, const struct ocl_node *node, struct ocl_binding *scope)
{
    return node->extent && !ocl_find_variable(scope, node->extent->name) &&
           ocl_resolve(ocl, node->extent).kind != OCL_NULL;
}

static struct ocl_value eval_form(struct ocl *ocl, const struct ocl_node *node,
                                  struct ocl_binding *scope)
{
    switch (node->form) {
    case OCL_FORM_NAME:
    case OCL_FORM_TYPE:
        return ocl_eval_name(ocl, node, scope);
    case OCL_FORM_PROPERTY:
    case OCL_FORM_CALL:
        return (is_constant(ocl, node, scope) ? eval_once : ocl_eval_access)(ocl, node, scope);
    case OCL_FORM_OPERATOR:
        return eval_operator(ocl, node, scope);
    case OCL_FORM_LOGIC:
        return eval_logic(ocl, node, scope);
    case OCL_FORM_ITERATOR:
    case OCL_FORM_ITERATE:
        return ocl_eval_loop(ocl, node, scope);
    case OCL_FORM_IF:
        return eval_if(ocl, node, scope);
    case OCL_FORM_LET: {
        const struct ocl_node *variable = node->operands.items[0];
        struct ocl_binding binding = {variable->name, ocl_eval(ocl, variable->body, scope),
                                      .outer = scope};
        return ocl_eval(ocl, node->body, &binding);
    }
    case OCL_FORM_COLLECTION:
    case OCL_FORM_TUPLE:
        return eval_composite(ocl, node, scope);
    default:
        return node->value;
    }
}

struct ocl_value ocl_eval(struct ocl *ocl, const struct ocl_node *node, struct ocl_binding *scope)
{
    if (ocl->depth >= OCL_DEPTH_LIMIT)
        ocl_fail(ocl, node, "evaluation stopped at the limit of %d nested expressions",
                 OCL_DEPTH_LIMIT);
    if (!ocl_spend(ocl, node, 1, 0))
        return ocl_invalid(NULL);
    ocl->depth++;
    struct ocl_value value = eval_form(ocl, node, scope);
    ocl->depth--;
    /* Collections share what they hold, so a few steps can make one too big to compare or print. */
    if (value.kind >= OCL_TUPLE && value.collection->depth > VALUE_DEPTH_LIMIT)
        ocl_fail(ocl, node, "evaluation stopped at the limit of %d collections within each other",
                 VALUE_DEPTH_LIMIT);
    if (value.kind >= OCL_TUPLE && value.collection->weight > OCL_STEP_LIMIT)
        ocl_spend(ocl, node, value.collection->weight, 0);
    return ocl->has_failed ? ocl_invalid(NULL) : value;
}
