#include "ocl/value.h"

#include <math.h>

/* Smaller collections are searched rather than indexed. */
enum { INDEX_FROM = 12 };

struct entry {
    struct ocl_value value;
    size_t count;
    struct entry *next;
};

static const char *const shape_names[] = {"Bag", "Sequence", "Set", "OrderedSet", "Collection"};

const char *ocl_shape_name(enum ocl_shape shape)
{
    return shape_names[shape];
}

enum ocl_shape ocl_shape_named(const char *name)
{
    enum ocl_shape shape = OCL_BAG;
    while (shape < OCL_ANY_SHAPE && !str_equal(name, shape_names[shape]))
        shape++;
    return shape;
}

struct ocl_value ocl_real(double number)
{
    return isfinite(number) ? (struct ocl_value){OCL_REAL, .real = number}
                            : ocl_invalid("the result is not a finite number");
}

double ocl_to_double(struct ocl_value number)
{
    return number.kind == OCL_INTEGER ? (double)number.integer
           : number.kind == OCL_REAL  ? number.real
                                      : HUGE_VAL;
}

struct ocl_value ocl_number_from(const char *text, bool as_real)
{
    int64_t integer;
    double real;
    if (!as_real && str_to_integer(text, &integer))
        return ocl_integer(integer);
    return str_to_real(text, &real) ? ocl_real(real) : ocl_invalid("the text is not a number");
}

bool ocl_compare(struct ocl_value a, struct ocl_value b, int *order)
{
    if (a.kind == OCL_STRING && b.kind == OCL_STRING)
        *order = strcmp(a.text, b.text);
    else if (a.kind == OCL_INTEGER && b.kind == OCL_INTEGER)
        *order = (a.integer > b.integer) - (a.integer < b.integer);
    else if (ocl_is_number(a) && ocl_is_number(b))
        *order = (ocl_to_double(a) > ocl_to_double(b)) - (ocl_to_double(a) < ocl_to_double(b));
    else
        return false;
    return true;
}

/* A type that the model defines is the same thing as its element. */
static struct ocl_value canonical(struct ocl_value value)
{
    return value.kind == OCL_TYPE && value.type->element ? ocl_element(value.type->element) : value;
}

/* Strings, literals and the elements that define literals are compared by name. */
static const char *word_of(struct ocl_value value)
{
    if (value.kind == OCL_ELEMENT)
        return str_equal(value.element->kind, "EnumerationLiteral") ? value.element->name : NULL;
    return value.kind == OCL_STRING || value.kind == OCL_LITERAL ? value.text : NULL;
}

static uint64_t hash_text(const char *text)
{
    return hash_bytes(text, strlen(text), 0);
}

static uint64_t hash_of(struct ocl_value value)
{
    value = canonical(value);
    if (word_of(value))
        return hash_text(word_of(value));
    uint64_t hash = value.kind;
    if (ocl_is_number(value)) {
        double number = ocl_to_double(value) + 0.0; /* which makes -0 into 0 */
        return hash_bytes(&number, sizeof number, 0);
    }
    if (value.kind == OCL_ELEMENT)
        return (uint64_t)value.element->id;
    if (value.kind == OCL_TYPE)
        return hash_text(value.type->name);
    if (value.kind == OCL_INSTANCE || value.kind == OCL_APPLICATION) {
        hash = (uint64_t)value.object->path.root->id;
        VECTOR_EACH(part, &value.object->path.parts)
            hash = hash_bytes(&(*part)->id, sizeof(*part)->id, hash);
    } else if (value.kind >= OCL_TUPLE) {
        bool is_ordered = value.kind == OCL_COLLECTION && value.collection->shape & OCL_ORDERED;
        VECTOR_EACH(item, value.collection) {
            uint64_t part = hash_of(*item);
            hash += hash_bytes(&part, sizeof part, is_ordered ? hash : 0);
        }
    }
    return hash;
}

static bool equal_objects(const struct ocl_object *a, const struct ocl_object *b)
{
    const struct elements *x = &a->path.parts, *y = &b->path.parts;
    return a->type == b->type && a->path.root == b->path.root && str_equal(a->group, b->group) &&
           x->count == y->count &&
           (!x->count || memcmp(x->items, y->items, x->count * sizeof *x->items) == 0);
}

static bool equal_items(struct ocl_value a, struct ocl_value b)
{
    const struct ocl_collection *x = a.collection, *y = b.collection;
    if (x == y || x->shape != y->shape || x->count != y->count)
        return x == y;
    for (size_t i = 0; i < x->count; i++) {
        const struct ocl_value *other = a.kind == OCL_TUPLE      ? ocl_part(b, x->names.items[i])
                                        : x->shape & OCL_ORDERED ? &y->items[i]
                                                                 : NULL;
        if (other ? !ocl_equal(x->items[i], *other)
                  : a.kind == OCL_TUPLE ||
                        ocl_count(b, x->items[i]) != (x->shape ? 1 : ocl_count(a, x->items[i])))
            return false;
    }
    return true;
}

bool ocl_equal(struct ocl_value a, struct ocl_value b)
{
    int order;
    if (ocl_compare(a, b, &order))
        return order == 0;
    a = canonical(a);
    b = canonical(b);
    if (a.kind != b.kind)
        return word_of(a) && str_equal(word_of(a), word_of(b));
    switch (a.kind) {
    case OCL_BOOLEAN:
        return a.boolean == b.boolean;
    case OCL_LITERAL:
        return str_equal(a.text, b.text);
    case OCL_ELEMENT:
        return a.element == b.element;
    case OCL_INSTANCE:
    case OCL_APPLICATION:
        return equal_objects(a.object, b.object);
    case OCL_TYPE:
        return a.type == b.type;
    case OCL_TUPLE:
    case OCL_COLLECTION:
        return equal_items(a, b);
    default:
        return true;
    }
}

struct ocl_value ocl_collection(struct arena *arena, enum ocl_shape shape)
{
    struct ocl_collection *collection = ARENA_NEW(arena, struct ocl_collection);
    collection->arena = arena;
    collection->shape = shape;
    return (struct ocl_value){OCL_COLLECTION, .collection = collection};
}

struct ocl_value ocl_tuple(struct arena *arena)
{
    struct ocl_value tuple = ocl_collection(arena, OCL_SEQUENCE);
    tuple.kind = OCL_TUPLE;
    return tuple;
}

static struct entry *find_entry(struct entry *entry, struct ocl_value item)
{
    while (entry && !ocl_equal(entry->value, item))
        entry = entry->next;
    return entry;
}

static void update_index(struct ocl_collection *collection)
{
    for (; collection->indexed < collection->count; collection->indexed++) {
        struct ocl_value item = collection->items[collection->indexed];
        int64_t hash = (int64_t)hash_of(item);
        struct entry *first = map_get_id(&collection->index, hash),
                     *entry = find_entry(first, item);
        if (!entry) {
            entry = ARENA_NEW(collection->arena, struct entry);
            *entry = (struct entry){item, 0, first};
            map_put_id(collection->arena, &collection->index, hash, entry);
        }
        entry->count++;
    }
}

size_t ocl_count(struct ocl_value collection, struct ocl_value item)
{
    struct ocl_collection *all = collection.collection;
    if (all->count < INDEX_FROM) {
        size_t count = 0;
        VECTOR_EACH(other, all)
            count += ocl_equal(*other, item);
        return count;
    }
    update_index(all);
    const struct entry *entry = find_entry(map_get_id(&all->index, (int64_t)hash_of(item)), item);
    return entry ? entry->count : 0;
}

size_t ocl_index_size(struct ocl_value collection)
{
    enum { MAP_SHARE = 80 }; /* an entry's slots at most: while the map grows, it has two tables */
    const struct ocl_collection *all = collection.collection;
    return (all->count - all->indexed) * (sizeof(struct entry) + MAP_SHARE);
}

bool ocl_add(struct ocl_value collection, struct ocl_value item)
{
    struct ocl_collection *all = collection.collection;
    if (all->shape & OCL_UNIQUE && ocl_count(collection, item))
        return false;
    VECTOR_PUSH(all->arena, all, item);
    all->weight++;
    if (item.kind >= OCL_TUPLE) {
        all->weight += item.collection->weight;
        all->depth = item.collection->depth < all->depth ? all->depth : item.collection->depth + 1;
    }
    return true;
}

void ocl_add_flat(struct ocl_value collection, struct ocl_value value)
{
    if (value.kind != OCL_COLLECTION) {
        ocl_add(collection, value);
        return;
    }
    VECTOR_EACH(item, value.collection)
        ocl_add_flat(collection, *item);
}

void ocl_add_part(struct ocl_value tuple, const char *name, struct ocl_value part)
{
    VECTOR_PUSH(tuple.collection->arena, &tuple.collection->names, name);
    ocl_add(tuple, part);
}

const struct ocl_value *ocl_part(struct ocl_value tuple, const char *name)
{
    for (size_t i = 0; i < tuple.collection->count; i++)
        if (str_equal(tuple.collection->names.items[i], name))
            return &tuple.collection->items[i];
    return NULL;
}
