#include "validate/supertypes.h"

#include "model/uml.h"

bool has_too_many_supertypes(const struct element *classifier)
{
    if (!element_child(classifier, "generalization"))
        return false;
    struct arena arena = {0};
    size_t count = uml_lineage_up_to(&arena, classifier, SUPERTYPE_LIMIT + 2).count;
    arena_free(&arena);
    return count > SUPERTYPE_LIMIT + 1; /* it is in its own lineage */
}
