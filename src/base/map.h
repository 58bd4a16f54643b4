/* Hash tables in an arena, keyed by strings or by numbers; one table holds one sort of key.
 * A zeroed map is empty. An absent key and a NULL value are the same thing.
 *
 * A map must always grow in the same arena, and growing frees its old table: so copy a `struct map`
 * only to hand it over. */
#ifndef BASE_MAP_H
#define BASE_MAP_H

#include "base/arena.h"

#include <stdbool.h>
#include <stdint.h>

struct map {
    struct map_slot *slots;
    size_t count, capacity;
};

/* The map keeps `key`, not a copy of it. */
void map_put(struct arena *arena, struct map *map, const char *key, const void *value);
void *map_get(const struct map *map, const char *key);
void *map_get_n(const struct map *map, const char *key, size_t length);

void map_put_id(struct arena *arena, struct map *map, int64_t id, const void *value);
void *map_get_id(const struct map *map, int64_t id);

/* Spares a map that will get so many keys from growing step by step. */
void map_reserve(struct arena *arena, struct map *map, size_t count);

/* Use as a set: adds the key, and tells whether it is new. */
bool map_add(struct arena *arena, struct map *map, const char *key);
bool map_add_id(struct arena *arena, struct map *map, int64_t id);

/* Use for counting: the key's number, which starts at 0. */
NEVER_NULL size_t *map_counter(struct arena *arena, struct map *map, const char *key);

/* Use for naming: adds and gives `name`, or if that is taken `name_2` and so on. */
NEVER_NULL const char *map_add_distinct(struct arena *arena, struct map *map, const char *name);

/* The one copy of these bytes, made in `arena` when `map` first meets them. */
NEVER_NULL const char *map_intern(struct arena *arena, struct map *map, const char *text,
                                  size_t length);

/* A hash that is the same on every machine, and may be stored. */
uint64_t hash_bytes(const void *bytes, size_t length, uint64_t seed);

/* hash_bytes() for `seed` and for `seed + 1`, in the time of one. */
void hash_bytes_twice(const void *bytes, size_t length, uint64_t seed, uint64_t hashes[2]);

/* One for use in memory only. Some callers let it stand for the text, so all 64 bits must count. */
uint64_t hash_quickly(const char *text, size_t length, uint64_t seed);

/* The same for a whole text; NULL is like the empty one. */
uint64_t hash_string(const char *text, uint64_t seed);

#endif
