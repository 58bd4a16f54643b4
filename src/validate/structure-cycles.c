/* Cycles of generalizations and of mandatory parts: a depth-first search without recursion. */
#include "validate/structure.h"

#include "base/id-map.h"
#include "model/name.h"
#include "model/uml.h"

struct visit {
    const struct element *classifier;
    const struct element *next; /* the child to look at next */
    const struct element *part; /* the last on the way here, or NULL */
    size_t depth, part_depth;   /* in the search, of this and of that part's type */
    bool is_done;
};

struct search {
    struct arena arena;
    struct id_map visits;
    bool follows_parts;
    struct findings *findings;
    VECTOR(struct visit *);
};

static void enter(struct search *search, const struct element *classifier,
                  const struct element *part)
{
    struct visit *visit = ARENA_NEW(&search->arena, struct visit);
    if (search->count)
        *visit = *search->items[search->count - 1];
    visit->classifier = classifier;
    visit->next = element_first_child(classifier);
    visit->depth = search->count;
    if (part) {
        visit->part = part;
        visit->part_depth = search->count;
    }
    id_map_put(&search->arena, &search->visits, classifier->id, visit);
    VECTOR_PUSH(&search->arena, search, visit);
}

/* `edge` leads from `from` back to `to`, which is still being visited. */
static void report_cycle(struct search *search, const struct visit *from,
                         const struct element *edge, const struct visit *to)
{
    struct arena *arena = search->findings->arena;
    const struct element *part = uml_is(edge, "Property")       ? edge
                                 : from->part_depth > to->depth ? from->part
                                                                : NULL;
    if (part) {
        findings_about(
            search->findings, SEVERITY_WARNING, part, "mandatory-cycle",
            "it closes a cycle of mandatory parts: each %s would hold another without end",
            name_qualified(arena, uml_type(part)))
            ->hint =
            arena_printf(arena, "run `set %s multiplicity=0..1`", structure_quote(arena, part));
    } else if (!search->follows_parts) {
        findings_about(search->findings, SEVERITY_ERROR, from->classifier, "generalization-cycle",
                       "it is its own supertype, by way of %s",
                       name_qualified(arena, to->classifier))
            ->hint = arena_printf(arena, "remove that generalization: run `delete @#%lld`",
                                  (long long)edge->id);
    }
}

static void search_from(struct search *search, const struct element *start)
{
    enter(search, start, NULL);
    while (search->count) {
        struct visit *visit = search->items[search->count - 1];
        const struct element *edge = visit->next;
        if (!edge) {
            visit->is_done = true;
            search->count--;
            continue;
        }
        visit->next = edge->next;
        bool is_part = search->follows_parts && str_equal(edge->role, "ownedAttribute") &&
                       uml_is_part(edge) && uml_multiplicity(edge).lower > 0;
        const struct element *target = is_part ? uml_type(edge) : element_ref(edge, "general");
        const struct visit *seen = target ? id_map_get(&search->visits, target->id) : NULL;
        if (target && !seen)
            enter(search, target, is_part ? edge : NULL);
        else if (seen && !seen->is_done)
            report_cycle(search, visit, edge, seen);
    }
}

void structure_check_cycles(const struct elements *tops, bool only_errors,
                            struct findings *findings)
{
    for (int pass = 0; pass < (only_errors ? 1 : 2); pass++) {
        struct search search = {.follows_parts = pass, .findings = findings};
        const char *role = pass ? "ownedAttribute" : "generalization";
        VECTOR_EACH(top, tops)
            for (const struct element *next = *top; next; next = element_walk(next, *top))
                if (str_equal(next->role, role) && !id_map_get(&search.visits, next->owner_id))
                    search_from(&search, element_owner(next));
        arena_free(&search.arena);
    }
}
