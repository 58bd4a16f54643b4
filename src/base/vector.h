/* Growing arrays in an arena. A zeroed vector is empty; it must always grow in the same arena. */
#ifndef BASE_VECTOR_H
#define BASE_VECTOR_H

#include "base/arena.h"

/* The members of a vector: `struct ports { VECTOR(struct port); };` */
// NOLINTBEGIN(bugprone-macro-parentheses): a type or a declared name cannot stand in brackets
#define VECTOR(type)                                                                               \
    type *items;                                                                                   \
    size_t count, capacity

/* Runs with `item` pointing at each item in turn. The vector must not grow meanwhile. */
#define VECTOR_EACH(item, vector)                                                                  \
    for (__typeof__(*(vector)->items) *item = (vector)->items;                                     \
         item && item < (vector)->items + (vector)->count; item++)
// NOLINTEND(bugprone-macro-parentheses)

/* Appends an item, which may be a compound literal. Evaluates `vector` more than once. */
#define VECTOR_PUSH(arena, vector, ...)                                                            \
    do {                                                                                           \
        __typeof__(*(vector)->items) pushed_ = __VA_ARGS__;                                        \
        (vector)->items = vector_reserve((arena), (vector)->items, (vector)->count,                \
                                         &(vector)->capacity, sizeof pushed_);                     \
        (vector)->items[(vector)->count++] = pushed_;                                              \
    } while (0)

#define VECTOR_SORT(vector, compare)                                                               \
    vector_sort((vector)->items, (vector)->count, sizeof *(vector)->items, (compare))

struct strings {
    VECTOR(const char *);
};

NEVER_NULL void *vector_grow(struct arena *arena, void *items, size_t *capacity, size_t size);

/* Returns `items`, moved if need be, with room for one more than `count`. */
static inline void *vector_reserve(struct arena *arena, void *items, size_t count, size_t *capacity,
                                   size_t size)
{
    return items && count < *capacity ? items : vector_grow(arena, items, capacity, size);
}

/* qsort() that accepts an empty vector. It is not stable: break ties in `compare`. */
void vector_sort(void *items, size_t count, size_t size,
                 int (*compare)(const void *, const void *));

#endif
