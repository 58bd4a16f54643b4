/* The iterators of OCL 2.4, 11.9. */
#include "ocl/engine.h"

struct loop {
    struct ocl *ocl;
    const struct ocl_node *node;
    struct ocl_binding *scope;
    const struct ocl_collection *source;
    struct arena spare; /* for bodies of which only a truth is kept */
};

static struct ocl_binding bind(const struct ocl_node *variable, struct ocl_value value,
                               struct ocl_binding *outer)
{
    return (struct ocl_binding){variable->name, value, outer, .is_implicit = !variable->name};
}

static struct ocl_value body_for(const struct loop *loop, struct ocl_value item)
{
    struct ocl_binding binding = bind(loop->node->operands.items[0], item, loop->scope);
    return ocl_eval(loop->ocl, loop->node->body, &binding);
}

/* Evaluates a Boolean body in memory that is soon released, so that a loop over a million elements
 * takes no more than a short one. */
static struct ocl_value truth_in(struct loop *loop, struct ocl_binding *scope)
{
    enum { SPARE_SIZE = 1 << 16 };
    struct ocl *ocl = loop->ocl;
    struct arena *outer = ocl->scratch;
    size_t outer_size = outer->size;
    ocl->held += outer_size;
    ocl->scratch = &loop->spare;
    struct ocl_value truth = ocl_condition(ocl, loop->node, ocl_eval(ocl, loop->node->body, scope));
    ocl->scratch = outer;
    ocl->held -= outer_size;
    if (truth.kind == OCL_INVALID)
        truth.text = arena_copy(outer, truth.text);
    if (loop->spare.size > SPARE_SIZE)
        arena_free(&loop->spare);
    return truth;
}

/* forAll is a chain of `and`, exists of `or`. Several variables range over the product. */
static struct ocl_value quantify(struct loop *loop, int decisive)
{
    const struct ocl_nodes *variables = &loop->node->operands;
    size_t count = variables->count;
    struct ocl_value result = ocl_boolean(!decisive);
    struct ocl_binding *bindings = arena_array(loop->ocl->scratch, count, sizeof *bindings);
    size_t *positions = arena_array(loop->ocl->scratch, count, sizeof *positions);
    while (positions[0] < loop->source->count && !ocl_is(result, decisive) &&
           !loop->ocl->has_failed) {
        for (size_t i = 0; i < count; i++)
            bindings[i] = bind(variables->items[i], loop->source->items[positions[i]],
                               i ? &bindings[i - 1] : loop->scope);
        result = ocl_junction(result, truth_in(loop, &bindings[count - 1]), decisive);
        for (size_t i = count - 1; ++positions[i] == loop->source->count && i; i--)
            positions[i] = 0;
    }
    return result;
}

static struct ocl_value filter(struct loop *loop, int wanted)
{
    struct ocl_value kept = ocl_collection(loop->ocl->scratch, loop->source->shape & OCL_ORDERED);
    VECTOR_EACH(item, loop->source) {
        struct ocl_binding binding = bind(loop->node->operands.items[0], *item, loop->scope);
        struct ocl_value truth = truth_in(loop, &binding);
        if (truth.kind == OCL_NULL)
            return ocl_undefined(loop->ocl, "the body of %s is null", loop->node->name);
        if (truth.kind == OCL_INVALID)
            return truth;
        if (truth.boolean == wanted)
            ocl_add(kept, *item);
    }
    kept.collection->shape = loop->source->shape; /* a part of a set has no repeats to look for */
    return kept;
}

static struct ocl_value choose(struct loop *loop, int is_one)
{
    struct ocl_value kept = filter(loop, true);
    if (kept.kind == OCL_INVALID)
        return kept;
    if (is_one)
        return ocl_boolean(kept.collection->count == 1);
    return kept.collection->count ? kept.collection->items[0] : ocl_invalid("any finds nothing");
}

static struct ocl_value collect(struct loop *loop, int flattens)
{
    struct ocl_value all = ocl_collection(loop->ocl->scratch, loop->source->shape & OCL_ORDERED);
    VECTOR_EACH(item, loop->source) {
        struct ocl_value value = body_for(loop, *item);
        size_t work = value.kind >= OCL_TUPLE ? value.collection->weight : 0;
        if (value.kind == OCL_INVALID || !ocl_spend(loop->ocl, loop->node, work, 0))
            return value;
        if (flattens)
            ocl_add_flat(all, value);
        else
            ocl_add(all, value);
    }
    return all;
}

static struct ocl_value is_unique(struct loop *loop, int flattens)
{
    struct ocl_value all = collect(loop, flattens);
    if (all.kind == OCL_INVALID || !ocl_spend_on_search(loop->ocl, loop->node, all))
        return all;
    VECTOR_EACH(item, all.collection)
        if (ocl_count(all, *item) > 1)
            return ocl_boolean(false);
    return ocl_boolean(true);
}

static int compare_keys(const void *a, const void *b)
{
    const struct ocl_value *x = *(const struct ocl_value *const *)a;
    const struct ocl_value *y = *(const struct ocl_value *const *)b;
    int order = 0;
    ocl_compare(*x, *y, &order);
    return order ? order : (x > y) - (x < y);
}

static struct ocl_value sorted_by(struct loop *loop, int flattens)
{
    struct ocl *ocl = loop->ocl;
    struct ocl_value keys = collect(loop, flattens);
    if (keys.kind == OCL_INVALID)
        return keys;
    struct {
        VECTOR(const struct ocl_value *);
    } sorted = {0};
    VECTOR_EACH(key, keys.collection) {
        int order;
        if (key->kind == OCL_NULL)
            return ocl_invalid("a key of sortedBy is null");
        if (!ocl_compare(*key, keys.collection->items[0], &order))
            return ocl_fail(ocl, loop->node, "sortedBy needs all numbers or all strings, not %s",
                            ocl_describe(ocl, *key));
        VECTOR_PUSH(ocl->scratch, &sorted, key);
    }
    VECTOR_SORT(&sorted, compare_keys);
    struct ocl_value result = ocl_collection(ocl->scratch, OCL_SEQUENCE);
    VECTOR_EACH(key, &sorted)
        ocl_add(result, loop->source->items[*key - keys.collection->items]);
    result.collection->shape |= loop->source->shape;
    return result;
}

/* Depth first and in preorder, without recursion. */
static struct ocl_value closure(struct loop *loop, int unused)
{
    (void)unused;
    struct ocl *ocl = loop->ocl;
    struct ocl_value result = ocl_collection(ocl->scratch, loop->source->shape | OCL_UNIQUE);
    struct ocl_values waiting = {0};
    const struct ocl_collection *next = loop->source;
    for (bool is_source = true; next; is_source = false) {
        for (size_t i = next->count; i--;)
            VECTOR_PUSH(ocl->scratch, &waiting, next->items[i]);
        if (!ocl_spend(ocl, loop->node, next->weight, 0))
            break;
        bool is_left_out = is_source && loop->node->leaves_source_out;
        for (next = NULL; !next && waiting.count;) {
            struct ocl_value item = waiting.items[--waiting.count];
            if (item.kind == OCL_NULL || (!is_left_out && !ocl_add(result, item)))
                continue;
            struct ocl_value reached = ocl_as_collection(ocl, body_for(loop, item));
            if (reached.kind == OCL_INVALID)
                return reached;
            next = reached.collection;
        }
    }
    return result;
}

static struct ocl_value iterate(struct loop *loop, int unused)
{
    (void)unused;
    const struct ocl_node *variable = loop->node->operands.items[1];
    struct ocl_binding accumulator =
        bind(variable, ocl_eval(loop->ocl, variable->body, loop->scope), loop->scope);
    for (size_t i = 0; i < loop->source->count && !loop->ocl->has_failed; i++) {
        struct ocl_binding item =
            bind(loop->node->operands.items[0], loop->source->items[i], &accumulator);
        accumulator.value = ocl_eval(loop->ocl, loop->node->body, &item);
    }
    return accumulator.value;
}

static const struct {
    const char *name;
    struct ocl_value (*run)(struct loop *loop, int variant);
    int variant;
} iterators[] = {
    {"forAll", quantify, false},    {"exists", quantify, true},
    {"select", filter, true},       {"reject", filter, false},
    {"any", choose, false},         {"one", choose, true},
    {"collect", collect, true},     {"collectNested", collect, false},
    {"isUnique", is_unique, false}, {"sortedBy", sorted_by, false},
    {"closure", closure, 0},        {"iterate", iterate, 0},
};

struct ocl_value ocl_eval_loop(struct ocl *ocl, const struct ocl_node *node,
                               struct ocl_binding *scope)
{
    struct ocl_value source = ocl_arrow_source(ocl, node, scope);
    if (source.kind == OCL_INVALID)
        return source;
    size_t i = 0;
    while (i + 1 < LENGTH(iterators) && !str_equal(iterators[i].name, node->name))
        i++;
    struct loop loop = {ocl, node, scope, source.collection, {0}};
    struct ocl_value result = iterators[i].run(&loop, iterators[i].variant);
    arena_free(&loop.spare);
    return result;
}
