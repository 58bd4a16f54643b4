#include "model/lineage.h"

struct elements uml_generals(struct arena *arena, const struct element *classifier)
{
    struct elements generals = {0};
    EACH_CHILD_IN(child, classifier, "generalization")
        if (element_ref(child, "general"))
            VECTOR_PUSH(arena, &generals, element_ref(child, "general"));
    return generals;
}

/* It ends early with `limit` classifiers, unless that is 0, or on coming to `sought`. */
static struct elements trace(struct arena *arena, const struct element *classifier, size_t limit,
                             const struct element *sought)
{
    struct elements lineage = {0};
    struct map seen = {0};
    if (classifier && !classifier->is_deleted)
        VECTOR_PUSH(arena, &lineage, store_element(classifier->store, classifier->id));
    for (size_t i = 0; i < lineage.count && lineage.items[i] != sought; i++) {
        EACH_CHILD_IN(child, lineage.items[i], "generalization") {
            if (lineage.count == limit)
                return lineage;
            struct element *general = element_ref(child, "general");
            if (general && general != classifier && map_add_id(arena, &seen, general->id))
                VECTOR_PUSH(arena, &lineage, general);
        }
    }
    return lineage;
}

struct elements uml_lineage(struct arena *arena, const struct element *classifier)
{
    return trace(arena, classifier, 0, NULL);
}

struct elements uml_lineage_up_to(struct arena *arena, const struct element *classifier,
                                  size_t limit)
{
    return trace(arena, classifier, limit, NULL);
}

void uml_add_lineage(struct arena *arena, struct id_map *ids, const struct element *classifier)
{
    struct elements added = {0};
    if (classifier && id_map_add(arena, ids, classifier->id))
        VECTOR_PUSH(arena, &added, store_element(classifier->store, classifier->id));
    for (size_t i = 0; i < added.count; i++) {
        struct elements generals = uml_generals(arena, added.items[i]);
        VECTOR_EACH(general, &generals)
            if (id_map_add(arena, ids, (*general)->id))
                VECTOR_PUSH(arena, &added, *general);
    }
}

bool uml_conforms(const struct element *classifier, const struct element *general)
{
    struct arena arena = {0};
    struct elements lineage = trace(&arena, classifier, 0, general);
    bool conforms = elements_contain(&lineage, general);
    arena_free(&arena);
    return conforms;
}
