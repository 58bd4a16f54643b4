/* The operations on collections: OCL 2.4, 11.7. */
#include "ocl/engine.h"

#define SELF (call->self.collection)

/* A new collection, for work of about the size of self. */
static struct ocl_value start(const struct ocl_call *call, enum ocl_shape shape)
{
    ocl_spend(call->ocl, call->node, SELF->weight, 0);
    return ocl_collection(call->ocl->scratch, shape);
}

/* With `flattens`, what the collections within `from` hold takes their place. */
static void add_all(const struct ocl_call *call, struct ocl_value to, struct ocl_value from,
                    bool flattens)
{
    for (size_t i = 0; i < from.collection->count && ocl_spend(call->ocl, call->node, 1, 0); i++) {
        struct ocl_value item = from.collection->items[i];
        if (flattens && item.kind == OCL_COLLECTION)
            add_all(call, to, item, true);
        else
            ocl_add(to, item);
    }
}

static size_t occurrences(const struct ocl_call *call, struct ocl_value in, struct ocl_value item)
{
    return ocl_spend_on_search(call->ocl, call->node, in) ? ocl_count(in, item) : 0;
}

/* Where a collection is wanted, real rules often give one value. */
static struct ocl_value argument_as_collection(const struct ocl_call *call)
{
    return ocl_as_collection(call->ocl, call->arguments[0]);
}

static struct ocl_value size(const struct ocl_call *call)
{
    return ocl_integer((int64_t)SELF->count);
}

static struct ocl_value is_empty(const struct ocl_call *call)
{
    return ocl_boolean((SELF->count == 0) == call->variant);
}

static struct ocl_value count(const struct ocl_call *call)
{
    return ocl_integer((int64_t)occurrences(call, call->self, call->arguments[0]));
}

static struct ocl_value includes(const struct ocl_call *call)
{
    return ocl_boolean((occurrences(call, call->self, call->arguments[0]) > 0) == call->variant);
}

static struct ocl_value includes_all(const struct ocl_call *call)
{
    const struct ocl_collection *other = argument_as_collection(call).collection;
    ocl_spend(call->ocl, call->node, other->weight, 0);
    VECTOR_EACH(item, other)
        if ((occurrences(call, call->self, *item) > 0) != call->variant)
            return ocl_boolean(false);
    return ocl_boolean(true);
}

/* sum, max and min are the scalar operation between the items. */
static struct ocl_value fold(const struct ocl_call *call)
{
    struct ocl_node step = *call->node;
    bool is_sum = call->variant;
    step.name = is_sum ? "+" : step.name;
    if (!SELF->count && !is_sum)
        return ocl_undefined(call->ocl, "it asks for the %s of nothing", step.name);
    struct ocl_value result = is_sum ? ocl_integer(0) : SELF->items[0];
    ocl_spend(call->ocl, call->node, SELF->count, 0);
    VECTOR_EACH(item, SELF) {
        if (!ocl_is_number(*item) && item->kind != OCL_NULL)
            return ocl_fail(call->ocl, call->node, "%s needs numbers, not %s", call->node->name,
                            ocl_describe(call->ocl, *item));
        ocl_library_call(call->ocl, &step, result, &(struct ocl_values){item, 1, 1}, &result);
    }
    return result;
}

static struct ocl_value product(const struct ocl_call *call)
{
    struct ocl_value pairs = start(call, OCL_SET);
    VECTOR_EACH(first, SELF) {
        VECTOR_EACH(second, call->arguments[0].collection) {
            if (!ocl_spend(call->ocl, call->node, 1, 0))
                return pairs;
            struct ocl_value pair = ocl_tuple(call->ocl->scratch);
            ocl_add_part(pair, "first", *first);
            ocl_add_part(pair, "second", *second);
            ocl_add(pairs, pair);
        }
    }
    return pairs;
}

static struct ocl_value convert(const struct ocl_call *call)
{
    if ((int)SELF->shape == call->variant)
        return call->self;
    struct ocl_value result = start(call, (enum ocl_shape)call->variant);
    add_all(call, result, call->self, false);
    return result;
}

static struct ocl_value flatten(const struct ocl_call *call)
{
    struct ocl_value result = start(call, SELF->shape);
    add_all(call, result, call->self, true);
    return result;
}

static struct ocl_value select_by(const struct ocl_call *call)
{
    const struct ocl_type *type = ocl_as_type(call->ocl, call->arguments[0]);
    struct ocl_value result = start(call, SELF->shape);
    VECTOR_EACH(item, SELF)
        if (item->kind != OCL_NULL && ocl_spend(call->ocl, call->node, 0, 0) &&
            (call->variant ? ocl_type_of(call->ocl, *item) == type
                           : ocl_passes_for(call->ocl, *item, type)))
            ocl_add(result, *item);
    return result;
}

/* With the variant, the result keeps the kind of self whatever the other's is. */
static struct ocl_value unite(const struct ocl_call *call)
{
    struct ocl_value other = argument_as_collection(call);
    struct ocl_value result =
        start(call, call->variant ? SELF->shape : SELF->shape & other.collection->shape);
    add_all(call, result, call->self, false);
    add_all(call, result, other, false);
    return result;
}

static struct ocl_value intersection(const struct ocl_call *call)
{
    struct ocl_value other = argument_as_collection(call);
    struct ocl_value result = start(call, SELF->shape | (other.collection->shape & OCL_UNIQUE));
    VECTOR_EACH(item, SELF)
        if (occurrences(call, result, *item) < occurrences(call, other, *item))
            ocl_add(result, *item);
    return result;
}

static void add_absent(const struct ocl_call *call, struct ocl_value to, struct ocl_value from,
                       struct ocl_value unwanted)
{
    VECTOR_EACH(item, from.collection)
        if (!occurrences(call, unwanted, *item))
            ocl_add(to, *item);
}

static struct ocl_value difference(const struct ocl_call *call)
{
    struct ocl_value result = start(call, SELF->shape);
    add_absent(call, result, call->self, call->arguments[0]);
    if (call->variant)
        add_absent(call, result, call->arguments[0], call->self);
    return result;
}

static struct ocl_value including(const struct ocl_call *call)
{
    struct ocl_value result = start(call, SELF->shape);
    add_all(call, result, call->self, false);
    ocl_add(result, call->arguments[0]);
    return result;
}

static struct ocl_value excluding(const struct ocl_call *call)
{
    struct ocl_value result = start(call, SELF->shape);
    VECTOR_EACH(item, SELF)
        if (!ocl_equal(*item, call->arguments[0]))
            ocl_add(result, *item);
    return result;
}

static struct ocl_value out_of_range(const struct ocl_call *call)
{
    return ocl_undefined(call->ocl, "%s goes outside a collection of %zu", call->node->name,
                         SELF->count);
}

enum position { FIRST, LAST, GIVEN };

/* In an ordered set, an item that is already there moves. */
static struct ocl_value insert(const struct ocl_call *call)
{
    struct ocl_value item = call->arguments[call->variant == GIVEN];
    int64_t end = (int64_t)SELF->count + 1;
    int64_t at = call->variant == GIVEN  ? call->arguments[0].integer
                 : call->variant == LAST ? end
                                         : 1;
    if (at < 1 || at > end)
        return out_of_range(call);
    struct ocl_value result = start(call, SELF->shape | OCL_ORDERED);
    for (int64_t i = 1; i <= end; i++) {
        if (i == at)
            ocl_add(result, item);
        if (i < end && !(SELF->shape & OCL_UNIQUE && ocl_equal(SELF->items[i - 1], item)))
            ocl_add(result, SELF->items[i - 1]);
    }
    return result;
}

static struct ocl_value item_at(const struct ocl_call *call)
{
    int64_t last = (int64_t)SELF->count;
    int64_t at = call->variant == GIVEN  ? call->arguments[0].integer
                 : call->variant == LAST ? last
                                         : 1;
    return at >= 1 && at <= last ? SELF->items[at - 1] : out_of_range(call);
}

static struct ocl_value slice(const struct ocl_call *call)
{
    int64_t lower = call->arguments[0].integer, upper = call->arguments[1].integer;
    if (lower < 1 || lower > upper || upper > (int64_t)SELF->count)
        return out_of_range(call);
    struct ocl_value result = start(call, SELF->shape | OCL_ORDERED);
    for (int64_t i = lower; i <= upper; i++)
        ocl_add(result, SELF->items[i - 1]);
    return result;
}

static struct ocl_value index_of(const struct ocl_call *call)
{
    for (size_t i = 0; i < SELF->count && ocl_spend(call->ocl, call->node, 1, 0); i++)
        if (ocl_equal(SELF->items[i], call->arguments[0]))
            return ocl_integer((int64_t)i + 1);
    return ocl_invalid("indexOf finds nothing");
}

static struct ocl_value reverse(const struct ocl_call *call)
{
    struct ocl_value result = start(call, SELF->shape | OCL_ORDERED);
    for (size_t i = SELF->count; i--;)
        ocl_add(result, SELF->items[i]);
    return result;
}

const struct ocl_operation ocl_collection_operations[] = {
    {"size", "C", size, 0},
    {"isEmpty", "C", is_empty, true},
    {"notEmpty", "C", is_empty, false},
    {"count", "CA", count, 0},
    {"includes", "CA", includes, true},
    {"excludes", "CA", includes, false},
    {"includesAll", "CA", includes_all, true},
    {"excludesAll", "CA", includes_all, false},
    {"sum", "C", fold, true},
    {"max", "C", fold, false},
    {"min", "C", fold, false},
    {"product", "CC", product, 0},
    {"asSet", "C", convert, OCL_SET},
    {"asOrderedSet", "C", convert, OCL_ORDERED_SET},
    {"asSequence", "C", convert, OCL_SEQUENCE},
    {"asBag", "C", convert, OCL_BAG},
    {"flatten", "C", flatten, 0},
    {"selectByKind", "CT", select_by, false},
    {"selectByType", "CT", select_by, true},
    {"union", "CA", unite, false},
    {"includingAll", "CC", unite, true},
    {"intersection", "CA", intersection, 0},
    {"-", "CC", difference, false},
    {"excludingAll", "CC", difference, false},
    {"symmetricDifference", "CC", difference, true},
    {"including", "CA", including, 0},
    {"excluding", "CA", excluding, 0},
    {"prepend", "CA", insert, FIRST},
    {"append", "CA", insert, LAST},
    {"insertAt", "CIA", insert, GIVEN},
    {"first", "C", item_at, FIRST},
    {"last", "C", item_at, LAST},
    {"at", "CI", item_at, GIVEN},
    {"subSequence", "CII", slice, 0},
    {"subOrderedSet", "CII", slice, 0},
    {"indexOf", "CA", index_of, 0},
    {"reverse", "C", reverse, 0},
    {0},
};
