/* A map for keys that lie close together, as the ids of a store's elements do. It is an array in
 * pages, so neighbours are found without a miss in the processor's cache; it takes 8 bytes for each
 * 256 keys up to the highest. A zeroed one is empty. */
#ifndef BASE_ID_MAP_H
#define BASE_ID_MAP_H

#include "base/vector.h"

#include <stdbool.h>
#include <stdint.h>

enum { ID_MAP_PAGE = 256 };

struct id_map {
    VECTOR(const void **);
};

/* `id` is not negative. */
void id_map_put(struct arena *arena, struct id_map *map, int64_t id, const void *value);

/* Use as a set: adds the id, and tells whether it is new. */
bool id_map_add(struct arena *arena, struct id_map *map, int64_t id);

static inline void *id_map_get(const struct id_map *map, int64_t id)
{
    uint64_t page = (uint64_t)id / ID_MAP_PAGE;
    return page < map->count && map->items[page] ? (void *)map->items[page][id % ID_MAP_PAGE]
                                                 : NULL;
}

#endif
