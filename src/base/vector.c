#include "base/vector.h"

#include <stdlib.h>

void *vector_grow(struct arena *arena, void *items, size_t *capacity, size_t size)
{
    size_t old_size = *capacity * size;
    *capacity = *capacity ? *capacity * 2 : 2;
    return arena_grow(arena, items, old_size, *capacity * size);
}

void vector_sort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *))
{
    if (count > 1)
        qsort(items, count, size, compare);
}
