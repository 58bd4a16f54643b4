/* InternalLinks as connectors. */
#include "base/buffer.h"
#include "caex/check.h"
#include "model/uml.h"
#include "transform/derivation.h"

/* A link's end as CAEX elements: a hierarchy or class, the elements within, then interfaces. */
static struct elements route_of(struct arena *arena, const struct caex_end *end)
{
    struct elements upward = {0}, route = {0};
    for (struct element *at = end->owner; at; at = element_owner(at)) {
        VECTOR_PUSH(arena, &upward, at);
        if (caex_kind(at) != CAEX_ELEMENT)
            break;
    }
    while (upward.count)
        VECTOR_PUSH(arena, &route, upward.items[--upward.count]);
    VECTOR_EACH(interface, &end->interfaces)
        VECTOR_PUSH(arena, &route, *interface);
    return route;
}

/* No block holds two hierarchies, so the one gets a reference to the other. */
static struct element *reference_between(struct derivation *derivation, struct element *from,
                                         const struct element *to)
{
    const char *pair = arena_printf(derivation->arena, "%s>%s", from->key, to->key);
    struct element *reference = map_get(&derivation->shared, pair);
    if (!reference) {
        reference = derivation_add(derivation, from, "ownedAttribute", "Property", to->name, pair);
        derivation_refer(derivation, reference, to);
        map_put(derivation->arena, &derivation->shared, pair, reference);
    }
    return reference;
}

/* A connector that is about to be made, or has been. */
struct wire {
    const struct element *holder; /* the CAEX element whose block it is in */
    struct elements paths[2];     /* of properties */
    struct element *connector;
};

static bool is_mapped(const struct derivation *derivation, const struct elements *route)
{
    for (size_t i = 1; i < route->count; i++)
        if (!derivation_member(derivation, route->items[i]))
            return false;
    return route->count > 1 && uml_is(derivation_classifier(derivation, route->items[0]), "Class");
}

static void plan(struct derivation *derivation, const struct elements routes[2], struct wire *wire)
{
    /* The last step is an interface, so neither route can run out. */
    size_t common = 0;
    while (routes[0].items[common] == routes[1].items[common] &&
           caex_kind(routes[0].items[common]) != CAEX_INTERFACE &&
           derivation_classifier(derivation, routes[0].items[common]))
        common++;
    int home = !common && caex_is_class(routes[0].items[0]);
    wire->holder = routes[home].items[common ? common - 1 : 0];
    if (!common)
        VECTOR_PUSH(derivation->arena, &wire->paths[!home],
                    reference_between(derivation, derivation_classifier(derivation, wire->holder),
                                      derivation_classifier(derivation, routes[!home].items[0])));
    for (int side = 0; side < 2; side++)
        for (size_t i = common ? common : 1; i < routes[side].count; i++)
            VECTOR_PUSH(derivation->arena, &wire->paths[side],
                        derivation_member(derivation, routes[side].items[i]));
}

/* Tells the pair of ends, either way round: by keys, or by names to match it across classes. */
static const char *ends_text(struct arena *arena, const struct wire *wire, bool by_name)
{
    const char *texts[2];
    for (int side = 0; side < 2; side++) {
        struct buffer text = {.arena = arena};
        VECTOR_EACH(step, &wire->paths[side])
            buffer_join(&text, "\n", by_name ? str_or((*step)->name, "") : (*step)->key);
        texts[side] = buffer_text(&text);
    }
    bool swaps = strcmp(texts[0], texts[1]) > 0;
    return ARENA_JOIN(arena, texts[swaps], "\t", texts[!swaps]);
}

static void add_end(struct derivation *derivation, struct element *connector,
                    const struct elements *path)
{
    struct element *end = derivation_add(derivation, connector, "end", "ConnectorEnd", NULL, NULL);
    if (path->count > 1)
        element_add_ref(end, "partWithPort", path->items[path->count - 2]);
    element_add_ref(end, "role", path->items[path->count - 1]);
    if (path->count <= 2)
        return;
    struct element *nested = derivation_apply(derivation, end, "NestedConnectorEnd");
    for (size_t i = 0; i + 1 < path->count; i++)
        element_add_ref(nested, "propertyPath", path->items[i]);
}

/* A connector is known by its ends, as links repeat their names and are often rewired. */
static bool connect(struct derivation *derivation, struct arena *scratch,
                    const struct element *link, struct wire *wire)
{
    struct elements routes[2];
    for (int side = 0; side < 2; side++) {
        struct caex_end end = caex_link_end(&derivation->index, link, side);
        if (!end.interfaces.count) {
            caex_check_link(&derivation->index, link, derivation->findings);
            return false;
        }
        routes[side] = route_of(scratch, &end);
        if (!is_mapped(derivation, &routes[side])) {
            derivation->unmapped++;
            return false;
        }
    }
    store_set_place(link->store, link->at);
    plan(derivation, routes, wire);
    wire->connector = derivation_add(derivation, derivation_classifier(derivation, wire->holder),
                                     "ownedConnector", "Connector", str_or(link->name, NULL),
                                     ends_text(scratch, wire, false));
    add_end(derivation, wire->connector, &wire->paths[0]);
    add_end(derivation, wire->connector, &wire->paths[1]);
    derivation_comment(derivation, wire->connector, element_text(link, "Description"));
    return true;
}

static int64_t wire_hash(const char *ends, const struct element *holder)
{
    return (int64_t)hash_string(ends, (uint64_t)holder->id);
}

void derive_links(struct derivation *derivation)
{
    struct arena *arena = derivation->arena;
    const struct elements *links = &derivation->links;
    struct wire *wires = arena_array(arena, links->count + 1, sizeof *wires), *end = wires;
    struct map by_ends = {0};
    struct arena scratch = {0};
    VECTOR_EACH(link, links) {
        arena_empty(&scratch);
        if (!connect(derivation, &scratch, *link, end))
            continue;
        map_put_id(arena, &by_ends, wire_hash(ends_text(&scratch, end, true), end->holder),
                   end->connector);
        end++;
    }
    /* Tools copy a class's links into each instance. */
    for (const struct wire *wire = wires; wire < end; wire++) {
        const struct element *base = caex_base(&derivation->index, wire->holder), *inherited = NULL;
        arena_empty(&scratch);
        const char *ends = base ? ends_text(&scratch, wire, true) : NULL;
        for (int steps = 0; base && !inherited && steps < CAEX_INHERITANCE_LIMIT; steps++) {
            inherited = map_get_id(&by_ends, wire_hash(ends, base));
            base = caex_base(&derivation->index, base);
        }
        element_add_ref(wire->connector, "redefinedConnector", inherited);
    }
    arena_free(&scratch);
}
