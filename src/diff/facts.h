/* What an element says, in a form that can be compared with one of another store. */
#ifndef DIFF_FACTS_H
#define DIFF_FACTS_H

#include "base/buffer.h"
#include "base/map.h"
#include "store/element.h"

/* `text` is for users; `key` is equal on both sides if it is. */
struct fact {
    const char *feature;
    struct buffer text, key;
};

struct facts {
    VECTOR(struct fact *);
    struct map by_feature;
};

/* Those of its features and hidden children. `twins` leads from the address of each element that is
 * matched so far to its like in the other store. */
struct facts facts_of(const struct map *twins, struct arena *arena, const struct element *element);

/* Its qualified name, or for an unnamed one what it is and where. */
const char *element_title(struct arena *arena, const struct element *element);

#endif
