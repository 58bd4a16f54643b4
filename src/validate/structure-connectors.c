/* Connectors: ends that exist, and that match in type and direction. */
#include "validate/structure.h"

#include "base/buffer.h"
#include "base/words.h"
#include "model/document.h"
#include "model/name.h"
#include "model/primitive.h"
#include "model/stereotype.h"
#include "model/uml.h"
#include "validate/supertypes.h"

struct end {
    struct elements path;
    const struct element *role, *type;
    const char *text;
    bool is_conjugated;
    bool is_boundary; /* it is on the block within which the other end lies */
};

static struct finding *report(struct findings *findings, const struct element *connector,
                              const char *rule, const char *message)
{
    return findings_about(findings, SEVERITY_WARNING, connector, rule, "%s", message);
}

static bool read_end(struct arena *scratch, const struct element *connector,
                     const struct element *element, struct end *end, struct findings *findings)
{
    *end = (struct end){.path = uml_end_path(scratch, element)};
    const char *fault = end->path.count ? NULL : "an end leads to nothing";
    const struct element *block = element_owner(connector);
    struct buffer text = {.arena = scratch};
    for (size_t i = 0; i < end->path.count && !fault; i++) {
        end->role = end->path.items[i];
        if (is_external(end->role))
            return false; /* which is reported as unresolved */
        if (!structure_may_conform(scratch, block, element_owner(end->role)))
            fault = arena_printf(scratch, "an end leads to %s, which is no member of %s",
                                 name_phrase(scratch, end->role), name_qualified(scratch, block));
        buffer_join(&text, ".", name_of_part(end->role));
        end->is_conjugated ^= element_flag(end->role, "isConjugated") ||
                              element_flag(stereotype_find(end->role, "FlowPort"), "isConjugated");
        block = end->type = uml_type(end->role);
    }
    end->text = buffer_text(&text);
    if (fault)
        report(findings, connector, "dangling-end", fault)->hint =
            arena_printf(findings->arena, "run `delete @#%lld`, and `connect` the ends again",
                         (long long)connector->id);
    return !fault;
}

static void find_boundaries(struct end *ends)
{
    const struct elements *a = &ends[0].path, *b = &ends[1].path;
    size_t common = 0;
    while (common + 1 < a->count && common + 1 < b->count && a->items[common] == b->items[common])
        common++;
    for (size_t i = 0; i < 2; i++) {
        const struct element *first = ends[i].path.items[common];
        ends[i].is_boundary = uml_is(first, "Port") || uml_direction(first);
    }
}

/* The flow property of a type that goes by this name, or NULL. */
static const struct element *flow_named(const struct elements *members, const char *name)
{
    VECTOR_EACH(member, members)
        if (str_equal((*member)->name, name) && uml_direction(*member))
            return *member;
    return NULL;
}

static bool types_match(struct arena *scratch, const struct element *a, const struct element *b)
{
    return structure_may_conform(scratch, a, b) || structure_may_conform(scratch, b, a);
}

static bool is_conjugate_of(const struct element *type, const struct element *original)
{
    return str_starts(type->name, "~") && str_equal(type->name + 1, original->name);
}

/* What "in" and "out" come to for the connector: 1 if items enter it at this end, -1 if they leave
 * it, 0 if both. */
static int flow_at(const struct end *end, const char *direction)
{
    int flow = str_equal(direction, "out") - str_equal(direction, "in");
    return end->is_conjugated != end->is_boundary ? -flow : flow;
}

/* `feature` is the flow property that is meant, or NULL for the ends themselves. */
static bool check_direction(const struct element *connector, const struct end *ends,
                            const char *const *directions, const char *feature,
                            struct findings *findings)
{
    struct arena *arena = findings->arena;
    int flow = flow_at(&ends[0], directions[0]);
    bool is_delegation = ends[0].is_boundary != ends[1].is_boundary;
    if (!flow || flow != flow_at(&ends[1], directions[1]) ||
        (!is_delegation && stereotype_find(connector, "BindingConnector")))
        return true;
    const char *hint = is_delegation
                           ? "a port that passes items on to a part's has the same direction"
                           : "one end must be out and the other in";
    report(findings, connector, "connector-direction",
           arena_printf(arena, "%s and %s both %s %s", ends[0].text, ends[1].text,
                        flow > 0 ? "send" : "receive", feature ? feature : "here"))
        ->hint =
        arena_printf(arena, "%s: run `set %s %s`", hint, structure_quote(arena, ends[1].role),
                     !feature ? str_equal(directions[1], "in") ? "direction=out" : "direction=in"
                     : element_flag(ends[1].role, "isConjugated") ? "conjugated=false"
                                                                  : "conjugated=true");
    return false;
}

/* Checks the flow properties that the ends' types have in common, and tells whether they have any:
 * SysML matches ports by those as well as by type. */
static bool check_flows(struct arena *scratch, const struct element *connector,
                        const struct end *ends, struct findings *findings)
{
    struct elements mine = uml_members(scratch, ends[0].type, "Property");
    struct elements theirs = uml_members(scratch, ends[1].type, "Property");
    bool have_any = false;
    VECTOR_EACH(own, &mine) {
        const struct element *other = !uml_direction(*own) ? NULL
                                      : ends[0].type == ends[1].type
                                          ? *own
                                          : flow_named(&theirs, (*own)->name);
        if (!other || !types_match(scratch, uml_type(*own), uml_type(other)))
            continue;
        have_any = true;
        const char *directions[] = {uml_direction(*own), uml_direction(other)};
        if (!check_direction(connector, ends, directions, name_of_part(*own), findings))
            break;
    }
    return have_any;
}

static void check_pair(struct arena *scratch, const struct element *connector, struct end *ends,
                       struct findings *findings)
{
    find_boundaries(ends);
    const char *directions[] = {uml_direction(ends[0].role), uml_direction(ends[1].role)};
    bool are_ports = uml_is(ends[0].role, "Port") && uml_is(ends[1].role, "Port");
    /* A port whose type has flow properties takes its directions from them. */
    if (are_ports && check_flows(scratch, connector, ends, findings))
        return;
    check_direction(connector, ends, directions, NULL, findings);
    /* Parts of different types are connected all the time. */
    if (!ends[0].type || !ends[1].type ||
        !(are_ports || (uml_is_data(ends[0].type) && uml_is_data(ends[1].type))))
        return;
    if (element_ref(connector, "type") || types_match(scratch, ends[0].type, ends[1].type) ||
        is_conjugate_of(ends[0].type, ends[1].type) || is_conjugate_of(ends[1].type, ends[0].type))
        return;
    const char *types[2];
    for (size_t i = 0; i < 2; i++)
        types[i] = str_or(primitive_spelling(scratch, ends[i].type),
                          name_qualified(scratch, ends[i].type));
    report(findings, connector, "connector-type",
           arena_printf(scratch, "%s has the type %s, but %s has %s", ends[0].text, types[0],
                        ends[1].text, types[1]))
        ->hint = arena_printf(findings->arena, "give them one type, as with `set %s %s`",
                              structure_quote(scratch, ends[1].role),
                              word_quote(scratch, arena_printf(scratch, "type=%s", types[0])));
}

void structure_check_connector(struct arena *scratch, const struct element *connector,
                               struct findings *findings)
{
    struct end ends[2], further;
    size_t count = 0;
    bool are_whole = true;
    EACH_CHILD_IN(end, connector, "end") {
        are_whole &=
            read_end(scratch, connector, end, count < 2 ? &ends[count] : &further, findings);
        count++;
    }
    if (count < 2)
        report(findings, connector, "dangling-end", "the connector has fewer than two ends")->hint =
            arena_printf(findings->arena, "run `delete @#%lld`", (long long)connector->id);
    else if (count == 2 && are_whole && !has_too_many_supertypes(ends[0].type) &&
             !has_too_many_supertypes(ends[1].type))
        check_pair(scratch, connector, ends, findings);
}
