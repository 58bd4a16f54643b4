/* A classifier's digest tells, for each topic, the first of its lineage that has it. A lineage is
 * ordered by distance, and then by the generalizations that lead there; so a digest follows from
 * the classifier's own topics and the digests of its direct supertypes. */
#include "model/lineage.h"

/* A lineage with a great many topics is traced sooner than digested. */
enum { MOST_TOPICS = 256 };

struct entry {
    uint64_t topic;
    struct element *holder;
    uint32_t distance; /* to the holder, once the digest's is added */
    uint32_t order;    /* while they are merged */
};

struct entries {
    VECTOR(struct entry);
};

struct digest {
    const struct entry *entries; /* in the lineage's order */
    uint32_t distance;           /* from the supertype whose entries it shares */
    uint16_t count;
    bool is_done, is_too_long;
};

struct digester {
    lineage_topics *topics_of;
    lineage_test *matters; /* if there is one topic only */
    struct store_notes *notes;
};

void topics_add(struct topics *topics, uint64_t topic)
{
    VECTOR_PUSH(topics->arena, topics, topic);
}

static struct digest *known(const struct digester *digester, const struct element *classifier)
{
    return id_map_get(&digester->notes->by_element, classifier->id);
}

static void add_own(struct arena *arena, const struct digester *digester, struct element *holder,
                    uint32_t distance, struct entries *entries)
{
    struct topics topics = {.arena = arena};
    if (digester->topics_of)
        digester->topics_of(holder, &topics);
    else if (digester->matters(holder))
        topics_add(&topics, 0);
    VECTOR_EACH(topic, &topics)
        VECTOR_PUSH(arena, entries,
                    (struct entry){*topic, holder, distance, (uint32_t)entries->count});
}

static void add_inherited(struct arena *arena, const struct digest *above, struct entries *entries)
{
    for (const struct entry *entry = above->entries; entry && entry < above->entries + above->count;
         entry++)
        VECTOR_PUSH(arena, entries,
                    (struct entry){entry->topic, entry->holder,
                                   entry->distance + above->distance + 1,
                                   (uint32_t)entries->count});
}

/* Where a cycle closes, no digest is there to build on. */
static void add_lineage(struct arena *arena, const struct digester *digester,
                        const struct element *classifier, struct entries *entries)
{
    struct elements lineage = uml_lineage(arena, classifier);
    uint32_t *distances = arena_array(arena, lineage.count, sizeof *distances);
    for (size_t i = 0, reached = 1; i < lineage.count; i++) {
        add_own(arena, digester, lineage.items[i], distances[i], entries);
        EACH_CHILD_IN(child, lineage.items[i], "generalization")
            if (reached < lineage.count && element_ref(child, "general") == lineage.items[reached])
                distances[reached++] = distances[i] + 1;
    }
}

static int nearest_first(const void *a, const void *b)
{
    const struct entry *x = a, *y = b;
    return (x->distance != y->distance ? x->distance < y->distance : x->order < y->order) ? -1 : 1;
}

static struct digest of_entries(struct arena *arena, const struct digester *digester,
                                struct entries *entries)
{
    struct map seen = {0};
    size_t count = 0;
    VECTOR_SORT(entries, nearest_first);
    VECTOR_EACH(entry, entries)
        if (map_add_id(arena, &seen, (int64_t)entry->topic))
            entries->items[count++] = *entry;
    if (!count || count > MOST_TOPICS)
        return (struct digest){.is_too_long = count > 0};
    struct entry *kept = arena_array(&digester->notes->arena, count, sizeof *kept);
    return (struct digest){.entries = memcpy(kept, entries->items, count * sizeof *kept),
                           .count = (uint16_t)count};
}

static struct digest combine(struct arena *arena, const struct digester *digester,
                             struct element *classifier)
{
    struct elements generals = uml_generals(arena, classifier);
    struct entries entries = {0};
    VECTOR_EACH(general, &generals) {
        const struct digest *above = known(digester, *general);
        if (above->is_too_long)
            return *above;
        if (!above->is_done) {
            add_lineage(arena, digester, classifier, &entries);
            return of_entries(arena, digester, &entries);
        }
    }
    add_own(arena, digester, classifier, 0, &entries);
    if (!entries.count && generals.count == 1) {
        struct digest shared = *known(digester, generals.items[0]);
        shared.distance++;
        return shared;
    }
    VECTOR_EACH(general, &generals)
        add_inherited(arena, known(digester, *general), &entries);
    return of_entries(arena, digester, &entries);
}

/* Supertypes first, and without recursion. */
static const struct digest *digest_of(const struct digester *digester, struct element *classifier)
{
    struct arena arena = {0}, *kept = &digester->notes->arena;
    struct elements stack = {0};
    VECTOR_PUSH(&arena, &stack, classifier);
    while (stack.count) {
        struct element *top = stack.items[stack.count - 1];
        struct digest *digest = known(digester, top);
        if (!digest) {
            id_map_put(kept, &digester->notes->by_element, top->id, ARENA_NEW(kept, struct digest));
            EACH_CHILD_IN(child, top, "generalization") {
                struct element *general = element_ref(child, "general");
                if (general && !known(digester, general))
                    VECTOR_PUSH(&arena, &stack, general);
            }
            continue;
        }
        if (!digest->is_done) {
            struct arena scratch = {0};
            *digest = combine(&scratch, digester, top);
            digest->is_done = true;
            arena_free(&scratch);
        }
        stack.count--;
    }
    arena_free(&arena);
    return known(digester, classifier);
}

static struct elements sparse_lineage(struct arena *arena, const struct element *classifier,
                                      struct digester digester)
{
    if (!element_child(classifier, "generalization") || classifier->is_deleted)
        return uml_lineage(arena, classifier);
    uintptr_t key =
        digester.topics_of ? (uintptr_t)digester.topics_of : (uintptr_t)digester.matters;
    digester.notes = store_notes(classifier->store, key);
    struct element *self = store_element(classifier->store, classifier->id);
    const struct digest *digest = known(&digester, self);
    if (!digest) {
        struct elements start = uml_lineage_up_to(arena, self, UML_SHORT_LINEAGE);
        if (start.count < UML_SHORT_LINEAGE)
            return start;
        digest = digest_of(&digester, self);
    }
    if (digest->is_too_long)
        return uml_lineage(arena, self);
    struct elements lineage = {0};
    VECTOR_PUSH(arena, &lineage, self);
    for (size_t i = 0; i < digest->count; i++)
        if (digest->entries[i].holder != lineage.items[lineage.count - 1])
            VECTOR_PUSH(arena, &lineage, digest->entries[i].holder);
    return lineage;
}

struct elements uml_sparse_lineage(struct arena *arena, const struct element *classifier,
                                   lineage_topics *topics_of)
{
    return sparse_lineage(arena, classifier, (struct digester){.topics_of = topics_of});
}

struct element *uml_nearest(const struct element *classifier, lineage_test *matters)
{
    if (!classifier || classifier->is_deleted)
        return NULL;
    if (matters(classifier))
        return store_element(classifier->store, classifier->id);
    struct arena arena = {0};
    struct elements lineage =
        sparse_lineage(&arena, classifier, (struct digester){.matters = matters});
    struct element *nearest = NULL;
    for (size_t i = 1; i < lineage.count && !nearest; i++)
        nearest = matters(lineage.items[i]) ? lineage.items[i] : NULL;
    arena_free(&arena);
    return nearest;
}
