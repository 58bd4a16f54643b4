#include "base/id-map.h"

void id_map_put(struct arena *arena, struct id_map *map, int64_t id, const void *value)
{
    size_t page = (size_t)id / ID_MAP_PAGE;
    while (map->count <= page)
        VECTOR_PUSH(arena, map, NULL);
    if (!map->items[page])
        map->items[page] = arena_array(arena, ID_MAP_PAGE, sizeof value);
    map->items[page][id % ID_MAP_PAGE] = value;
}

bool id_map_add(struct arena *arena, struct id_map *map, int64_t id)
{
    if (id_map_get(map, id))
        return false;
    id_map_put(arena, map, id, arena);
    return true;
}
