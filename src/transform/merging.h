/* What derive-merge.c and derive-pair.c share. */
#ifndef TRANSFORM_MERGING_H
#define TRANSFORM_MERGING_H

#include "transform/derivation.h"

#define STAMP "@derived"

enum aspect { ASPECT_NAME, ASPECT_OWNER, ASPECT_FEATURES, ASPECT_VALUE, ASPECT_COUNT };
enum { HASH_LENGTH = 6 };

struct stamp {
    char text[ASPECT_COUNT * HASH_LENGTH + 1];
};

struct merge {
    struct arena *arena;
    struct findings *findings;
    struct elements fresh, earlier; /* derived elements, owners first */
    struct map by_key;              /* the earlier ones */
    struct map spares;              /* of those, the ones whose key is no more, by each way */
    struct map twin_of;             /* the earlier element for a fresh one's id */
    struct elements moved;          /* the earlier ones that have another owner now */
    struct map is_kept;             /* the ids of those */
};

static inline uint64_t hash_text(const char *text, uint64_t seed)
{
    return hash_bytes(str_or(text, ""), text ? strlen(text) : 0, seed);
}

static inline struct element *twin_of(const struct merge *merge, int64_t id)
{
    return map_get_id(&merge->twin_of, id);
}

/* A default is an aspect of its property, and no element to be merged. */
static inline bool is_merged(const struct element *element)
{
    return derive_made(element) && !str_equal(element->role, "defaultValue");
}

struct stamp merge_stamp(const struct element *element);

/* Finds each fresh element its earlier twin, if it has one. */
void merge_pair(struct merge *merge);

#endif
