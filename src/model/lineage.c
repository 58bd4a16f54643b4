#include "model/lineage.h"

enum { SHORT_LINE = 8 }; /* is walked sooner than remembered */

struct elements uml_generals(struct arena *arena, const struct element *classifier)
{
    struct elements generals = {0};
    EACH_CHILD_IN(child, classifier, "generalization")
        if (element_ref(child, "general"))
            VECTOR_PUSH(arena, &generals, element_ref(child, "general"));
    return generals;
}

/* The one supertype of a classifier that does not matter; else NULL. */
static struct element *pass_over(const struct element *classifier, lineage_test *matters)
{
    const struct element *generalization = element_child(classifier, "generalization");
    return generalization && !element_next_in_role(generalization) && !matters(classifier)
               ? element_ref(generalization, "general")
               : NULL;
}

/* The first from `start` on that cannot be passed over; in a cycle of those that can, any one. */
static struct element *end_of_line(struct element *start, lineage_test *matters)
{
    struct element *at = start, *next;
    for (int steps = 0; steps < SHORT_LINE; steps++, at = next)
        if (!(next = pass_over(at, matters)))
            return at;
    struct store_notes *notes = store_notes(at->store, (uintptr_t)matters);
    struct element **known = map_get_id(&notes->map, at->id);
    if (known)
        return *known;
    /* Each on the way gets this box, which is filled once the end is known. */
    struct element **end = ARENA_NEW(&notes->arena, struct element *);
    for (; !(known = map_get_id(&notes->map, at->id)); at = next) {
        map_put_id(&notes->arena, &notes->map, at->id, end);
        if (!(next = pass_over(at, matters)))
            break;
    }
    return *end = known && *known ? *known : at;
}

struct trace {
    size_t limit;                 /* of classifiers, or 0 */
    const struct element *sought; /* ends the trace; or NULL */
    lineage_test *matters;        /* or NULL, if all do */
    bool ends_at_match;
};

static bool is_over(const struct trace *trace, const struct element *reached)
{
    return reached == trace->sought || (trace->ends_at_match && trace->matters(reached));
}

/* A line is passed over only while no other waits, so that the order stays as it is. */
static struct elements trace_lineage(struct arena *arena, const struct element *classifier,
                                     struct trace trace)
{
    struct elements lineage = {0};
    struct map seen = {0};
    if (classifier && !classifier->is_deleted)
        VECTOR_PUSH(arena, &lineage, store_element(classifier->store, classifier->id));
    for (size_t i = 0; i < lineage.count && !is_over(&trace, lineage.items[i]); i++) {
        bool skips =
            trace.matters && i + 1 == lineage.count && pass_over(lineage.items[i], trace.matters);
        EACH_CHILD_IN(child, lineage.items[i], "generalization") {
            struct element *general = element_ref(child, "general");
            if (lineage.count == trace.limit)
                return lineage;
            if (skips)
                general = end_of_line(general, trace.matters);
            if (general && general != classifier && map_add_id(arena, &seen, general->id))
                VECTOR_PUSH(arena, &lineage, general);
        }
    }
    return lineage;
}

struct elements uml_lineage(struct arena *arena, const struct element *classifier)
{
    return trace_lineage(arena, classifier, (struct trace){0});
}

struct elements uml_lineage_up_to(struct arena *arena, const struct element *classifier,
                                  size_t limit)
{
    return trace_lineage(arena, classifier, (struct trace){.limit = limit});
}

bool uml_conforms(const struct element *classifier, const struct element *general)
{
    struct arena arena = {0};
    struct elements lineage = trace_lineage(&arena, classifier, (struct trace){.sought = general});
    bool conforms = elements_contain(&lineage, general);
    arena_free(&arena);
    return conforms;
}

struct elements uml_sparse_lineage(struct arena *arena, const struct element *classifier,
                                   lineage_test *matters)
{
    return trace_lineage(arena, classifier, (struct trace){.matters = matters});
}

struct element *uml_nearest(const struct element *classifier, lineage_test *matters)
{
    struct arena arena = {0};
    struct elements lineage = trace_lineage(
        &arena, classifier, (struct trace){.matters = matters, .ends_at_match = true});
    struct element *nearest = NULL;
    for (size_t i = 0; i < lineage.count && !nearest; i++)
        nearest = matters(lineage.items[i]) ? lineage.items[i] : NULL;
    arena_free(&arena);
    return nearest;
}
