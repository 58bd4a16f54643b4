#include "base/map.h"

#include <string.h>

/* For a number, `key` is NULL and `hash` is a one-to-one mix of it. */
struct map_slot {
    uint64_t hash;
    const char *key;
    const void *value;
};

static const char removed[] = "";

static uint64_t mix(uint64_t bits)
{
    bits = (bits ^ (bits >> 32)) * 0xd6e8feb86659fd93U;
    bits = (bits ^ (bits >> 32)) * 0xd6e8feb86659fd93U;
    return bits ^ (bits >> 32);
}

static const uint64_t fnv_basis = 0xcbf29ce484222325U, fnv_prime = 0x100000001b3U;

uint64_t hash_bytes(const void *bytes, size_t length, uint64_t seed)
{
    const unsigned char *byte = bytes;
    uint64_t hash = fnv_basis ^ mix(seed);
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ byte[i]) * fnv_prime;
    return mix(hash);
}

void hash_bytes_twice(const void *bytes, size_t length, uint64_t seed, uint64_t hashes[2])
{
    const unsigned char *byte = bytes;
    uint64_t first = fnv_basis ^ mix(seed), second = fnv_basis ^ mix(seed + 1);
    for (size_t i = 0; i < length; i++) {
        first = (first ^ byte[i]) * fnv_prime;
        second = (second ^ byte[i]) * fnv_prime;
    }
    hashes[0] = mix(first);
    hashes[1] = mix(second);
}

uint64_t hash_quickly(const char *text, size_t length, uint64_t seed)
{
    uint64_t hash = mix(mix(seed) + length), word = 0;
    for (size_t i = 0; i + sizeof word < length; i += sizeof word) {
        memcpy(&word, text + i, sizeof word);
        hash = mix(hash ^ word);
    }
    if (length >= sizeof word)
        memcpy(&word, text + length - sizeof word, sizeof word);
    for (size_t i = 0; length < sizeof word && i < length; i++)
        word = word << 8 | (unsigned char)text[i];
    return mix(hash ^ word);
}

uint64_t hash_string(const char *text, uint64_t seed)
{
    return text ? hash_quickly(text, strlen(text), seed) : hash_quickly("", 0, seed);
}

/* The slot that holds the key, or the empty one where it belongs. */
static struct map_slot *find(const struct map *map, uint64_t hash, const char *key, size_t length)
{
    for (size_t i = hash;; i++) {
        struct map_slot *slot = &map->slots[i & (map->capacity - 1)];
        if (!slot->value)
            return slot;
        if (slot->hash == hash &&
            (!key || (strncmp(slot->key, key, length) == 0 && !slot->key[length])))
            return slot;
    }
}

static void *get(const struct map *map, uint64_t hash, const char *key, size_t length)
{
    const void *value = map->count ? find(map, hash, key, length)->value : NULL;
    return value == removed ? NULL : (void *)value;
}

static bool is_full(size_t count, size_t capacity)
{
    return count * 5 >= capacity * 4;
}

void map_reserve(struct arena *arena, struct map *map, size_t count)
{
    struct map old = *map;
    while (is_full(count, map->capacity))
        map->capacity = map->capacity ? map->capacity * 2 : 8;
    if (map->capacity == old.capacity)
        return;
    map->slots = arena_array(arena, map->capacity, sizeof *map->slots);
    for (size_t from = 0; from < old.capacity; from++) {
        if (!old.slots[from].value)
            continue;
        size_t to = old.slots[from].hash & (map->capacity - 1);
        while (map->slots[to].value)
            to = (to + 1) & (map->capacity - 1);
        map->slots[to] = old.slots[from];
    }
    arena_release(arena, old.slots, old.capacity * sizeof *old.slots);
}

static void put(struct arena *arena, struct map *map, struct map_slot entry, size_t length)
{
    if (is_full(map->count, map->capacity))
        map_reserve(arena, map, map->count);
    struct map_slot *slot = find(map, entry.hash, entry.key, length);
    map->count += !slot->value;
    *slot = entry;
    if (!slot->value)
        slot->value = removed;
}

void map_put(struct arena *arena, struct map *map, const char *key, const void *value)
{
    size_t length = strlen(key);
    put(arena, map, (struct map_slot){hash_quickly(key, length, 0), key, value}, length);
}

void *map_get_n(const struct map *map, const char *key, size_t length)
{
    return get(map, hash_quickly(key, length, 0), key, length);
}

void *map_get(const struct map *map, const char *key)
{
    return key ? map_get_n(map, key, strlen(key)) : NULL;
}

void map_put_id(struct arena *arena, struct map *map, int64_t id, const void *value)
{
    put(arena, map, (struct map_slot){mix((uint64_t)id), NULL, value}, 0);
}

void *map_get_id(const struct map *map, int64_t id)
{
    return get(map, mix((uint64_t)id), NULL, 0);
}

bool map_add(struct arena *arena, struct map *map, const char *key)
{
    size_t length = strlen(key);
    uint64_t hash = hash_quickly(key, length, 0);
    if (get(map, hash, key, length))
        return false;
    put(arena, map, (struct map_slot){hash, key, key}, length);
    return true;
}

bool map_add_id(struct arena *arena, struct map *map, int64_t id)
{
    if (map_get_id(map, id))
        return false;
    map_put_id(arena, map, id, arena);
    return true;
}

size_t *map_counter(struct arena *arena, struct map *map, const char *key)
{
    size_t *counter = map_get(map, key);
    if (!counter)
        map_put(arena, map, key, counter = ARENA_NEW(arena, size_t));
    return counter;
}

/* The map holds the last suffix that was tried for each name. */
const char *map_add_distinct(struct arena *arena, struct map *map, const char *name)
{
    size_t *suffix = map_get(map, name);
    const char *distinct = name;
    while (suffix && map_get(map, distinct))
        distinct = arena_printf(arena, "%s_%zu", name, ++*suffix + 1);
    map_put(arena, map, distinct, ARENA_NEW(arena, size_t));
    return distinct;
}

const char *map_intern(struct arena *arena, struct map *map, const char *text, size_t length)
{
    uint64_t hash = hash_quickly(text, length, 0);
    const char *known = get(map, hash, text, length);
    if (known)
        return known;
    const char *copy = arena_copy_n(arena, text, length);
    put(arena, map, (struct map_slot){hash, copy, copy}, length);
    return copy;
}
