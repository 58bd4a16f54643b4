/* A block may have values on thousands of paths. After an edit, the first questions about it search
 * the store; if they go on, it gets an index by the names along the paths. */
#include "model/path-values.h"

#include "base/map.h"
#include "model/lineage.h"
#include "model/part-path.h"
#include "model/uml.h"

/* An index costs as much as several scans, so a block gets it when it has had these. */
enum { LONG_SCAN = 32, SCANS_BEFORE_INDEX = 8, SEARCHES_BEFORE_SCANS = 64 };

struct block_index {
    int searches, long_scans;
    struct map by_names; /* of struct elements, in the block's order */
};

bool part_stands_for(const struct element *part, const struct element *inherited)
{
    return inherited && (element_ref(part, "redefinedProperty") == inherited ||
                         (part->owner_id != inherited->owner_id && !str_empty(part->name) &&
                          str_equal(part->name, inherited->name) &&
                          uml_conforms(uml_type(part), uml_type(inherited))));
}

struct question {
    struct element *const *parts;
    size_t count;
    bool is_exact;
};

static bool answers(const struct element *values, const struct question *question)
{
    size_t length = 0;
    EACH_FEATURE(feature, values) {
        if (!str_equal(feature->name, "path"))
            continue;
        if (length == question->count)
            return false;
        const struct element *part = question->parts[length++];
        if (feature->target != part->id &&
            (question->is_exact ||
             !part_stands_for(part, store_element(part->store, feature->target))))
            return false;
    }
    return length == question->count;
}

/* Its map has a block_index for a block's id. */
static struct store_notes *indexes_of(struct store *store)
{
    static const char key;
    return store_notes(store, (uintptr_t)&key);
}

static uint64_t add_name(uint64_t hash, const struct element *part)
{
    return hash_string(part ? part->name : NULL, hash);
}

static void fill(struct arena *arena, struct block_index *index, const struct element *block)
{
    EACH_CHILD_IN(values, block, PATH_VALUES_ROLE) {
        uint64_t hash = 0;
        EACH_FEATURE(feature, values)
            if (str_equal(feature->name, "path"))
                hash = add_name(hash, store_element(block->store, feature->target));
        struct elements *alike = map_get_id(&index->by_names, (int64_t)hash);
        if (!alike)
            map_put_id(arena, &index->by_names, (int64_t)hash,
                       alike = ARENA_NEW(arena, struct elements));
        VECTOR_PUSH(arena, alike, values);
    }
}

/* Those that could answer. NULL if the block has no index, or a part stands for one of another
 * name. */
static const struct elements *candidates(const struct element *block,
                                         const struct question *question)
{
    static const struct elements none;
    const struct block_index *index = map_get_id(&indexes_of(block->store)->map, block->id);
    if (!index || !index->by_names.count)
        return NULL;
    uint64_t hash = 0;
    for (size_t i = 0; i < question->count; i++) {
        const struct element *part = question->parts[i];
        const struct element *redefined = element_ref(part, "redefinedProperty");
        if (!question->is_exact && redefined && !str_equal(redefined->name, part->name))
            return NULL;
        hash = add_name(hash, part);
    }
    const struct elements *alike = map_get_id(&index->by_names, (int64_t)hash);
    return alike ? alike : &none;
}

static struct block_index *index_of(const struct element *block)
{
    struct store_notes *indexes = indexes_of(block->store);
    struct block_index *index = map_get_id(&indexes->map, block->id);
    if (!index)
        map_put_id(&indexes->arena, &indexes->map, block->id,
                   index = ARENA_NEW(&indexes->arena, struct block_index));
    return index;
}

/* The part, and for an inexact question those that it stands for in any of the `blocks`. */
static struct elements parts_like(struct arena *arena, struct element *part,
                                  const struct elements *blocks, bool is_exact)
{
    struct elements parts = {0};
    VECTOR_PUSH(arena, &parts, part);
    if (is_exact)
        return parts;
    VECTOR_PUSH(arena, &parts, element_ref(part, "redefinedProperty"));
    struct map seen = {0};
    VECTOR_EACH(block, blocks) {
        struct elements lineage = uml_lineage(arena, *block);
        VECTOR_EACH(owner, &lineage) {
            if (!map_add_id(arena, &seen, (*owner)->id))
                continue;
            struct elements namesakes = store_named(arena, part->store, *owner, part->name);
            VECTOR_EACH(namesake, &namesakes)
                if (part_stands_for(part, *namesake))
                    VECTOR_PUSH(arena, &parts, *namesake);
        }
    }
    return parts;
}

/* Looks among the paths that pass any of the parts. False if there are too many. */
static bool search_through(struct arena *arena, const struct elements *parts,
                           const struct element *block, const struct question *question,
                           struct element **first)
{
    VECTOR_EACH(part, parts)
        if (!element_has_few_referrers(*part, "path"))
            return false;
    VECTOR_EACH(part, parts) {
        struct elements passing = element_referrers(arena, *part, "path");
        VECTOR_EACH(values, &passing)
            if ((*values)->owner_id == block->id && answers(*values, question) &&
                (!*first || (*values)->position < (*first)->position))
                *first = *values;
    }
    return true;
}

/* Searches at the first step of the path that few others share. False if it did not. */
static bool try_searching(const struct element *block, const struct question *question,
                          struct element **first)
{
    if (!element_is_wide(block) || index_of(block)->searches == SEARCHES_BEFORE_SCANS)
        return false;
    index_of(block)->searches++;
    struct arena arena = {0};
    struct elements blocks = {0};
    VECTOR_PUSH(&arena, &blocks, store_element(block->store, block->id));
    bool has_searched = false;
    for (size_t step = 0; step < question->count && !has_searched; step++) {
        struct elements parts =
            parts_like(&arena, question->parts[step], &blocks, question->is_exact);
        has_searched = search_through(&arena, &parts, block, question, first);
        blocks.count = 0;
        VECTOR_EACH(part, &parts)
            VECTOR_PUSH(&arena, &blocks, uml_type(*part));
    }
    arena_free(&arena);
    return has_searched;
}

struct element *path_values_find(const struct element *block, struct element *const *parts,
                                 size_t count, bool is_exact)
{
    struct question question = {parts, count, is_exact};
    struct element *values = element_child(block, PATH_VALUES_ROLE), *found = NULL;
    if (!values || try_searching(block, &question, &found))
        return found;
    const struct elements *alike = candidates(block, &question);
    if (alike) {
        VECTOR_EACH(candidate, alike)
            if (answers(*candidate, &question))
                return *candidate;
        return NULL;
    }
    size_t scanned = 0;
    for (; values && !answers(values, &question); values = element_next_in_role(values))
        scanned++;
    if (scanned >= LONG_SCAN && ++index_of(block)->long_scans == SCANS_BEFORE_INDEX)
        fill(&indexes_of(block->store)->arena, index_of(block), block);
    return values;
}
