/* How many nodes a unit comes to at least. Each composite type holds its blocks in full, so a few
 * small files can ask for more than there is memory. */
#include "transform/iec-mapping.h"

/* An object with the mandatory members of its base type. */
static const struct {
    const char *tags;
    size_t nodes;
} weights[] = {
    {"VarDeclaration", 12}, {"Event Algorithm", 4},    {"AdapterDeclaration ECState", 3},
    {"ECTransition", 2},    {"FB SubApp ECAction", 1},
};

struct counter {
    const struct iec_mapping *mapping;
    struct map sizes; /* by a unit's id; 0 while it is counted */
    size_t total;     /* of the units so far, each once */
};

static size_t capped(size_t count)
{
    return count > UA_EXPANSION_LIMIT ? UA_EXPANSION_LIMIT + 1 : count;
}

/* What nests too deep is refused as it is made. */
static size_t count_unit(struct counter *counter, const struct element *unit, int depth)
{
    struct arena *arena = counter->mapping->arena;
    if (!unit || iec_is(unit, "DataType") || depth > IEC_NESTING_LIMIT)
        return 0;
    size_t *size = map_get_id(&counter->sizes, unit->id), nodes = 0;
    if (size)
        return *size;
    map_put_id(arena, &counter->sizes, unit->id, size = ARENA_NEW(arena, size_t));
    for (const struct element *at = unit; at; at = element_walk(at, unit)) {
        if (iec_original(at) != at || !iec_is_wanted(counter->mapping, at))
            continue;
        for (size_t i = 0; i < LENGTH(weights); i++)
            nodes += iec_is(at, weights[i].tags) ? weights[i].nodes : 0;
        nodes = capped(nodes + count_unit(counter, element_ref(at, "type"), depth + 1));
    }
    /* The types of devices and resources have nodes only in their instances. */
    if (!depth || !iec_is(unit, "DeviceType ResourceType SegmentType"))
        counter->total = capped(counter->total + nodes);
    return *size = nodes;
}

bool iec_has_room(struct iec_mapping *mapping, const struct elements *units)
{
    struct counter counter = {.mapping = mapping};
    VECTOR_EACH(unit, units) {
        count_unit(&counter, *unit, 0);
        if (counter.total > UA_EXPANSION_LIMIT)
            return fail(mapping->error, (*unit)->at,
                        "with %s, instances expand to more than the limit of %d nodes",
                        str_or((*unit)->name, "this"), UA_EXPANSION_LIMIT);
    }
    return true;
}
