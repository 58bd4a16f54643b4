#include "validate/supertypes.h"

#include "base/map.h"

bool has_too_many_supertypes(const struct element *classifier)
{
    struct arena arena = {0};
    struct map seen = {0};
    const struct element *found[SUPERTYPE_LIMIT + 2] = {classifier};
    size_t count = 1;
    for (size_t i = 0; i < count && count < LENGTH(found); i++) {
        EACH_CHILD_IN(generalization, found[i], "generalization") {
            const struct element *general = element_ref(generalization, "general");
            if (general && count < LENGTH(found) && map_add_id(&arena, &seen, general->id))
                found[count++] = general;
        }
    }
    arena_free(&arena);
    return count == LENGTH(found);
}
