#include "model/connect.h"

#include "model/edit.h"
#include "model/name.h"
#include "model/stereotype.h"

/* The block that has both ends, one of which may be inherited; or NULL. */
static struct element *common_block(const struct part_path *a, const struct part_path *b)
{
    return uml_conforms(a->root, b->root)   ? a->root
           : uml_conforms(b->root, a->root) ? b->root
                                            : NULL;
}

static bool same_parts(const struct elements *a, const struct elements *b)
{
    return a->count == b->count &&
           (!a->count || memcmp(a->items, b->items, a->count * sizeof *a->items) == 0);
}

/* The last of `parts` is its role. */
static void add_end(struct element *connector, const struct elements *parts)
{
    struct element *end = uml_create(connector, "end", "ConnectorEnd", NULL);
    const struct element *role = parts->items[parts->count - 1];
    bool is_port = uml_is(role, "Port");
    if (is_port && parts->count > 1)
        element_add_ref(end, "partWithPort", parts->items[parts->count - 2]);
    element_add_ref(end, "role", role);
    if (parts->count > (is_port ? 2U : 1U)) {
        struct element *nested = stereotype_apply(end, SYSML_PROFILE, "NestedConnectorEnd");
        for (size_t i = 0; i + 1 < parts->count; i++)
            element_add_ref(nested, "propertyPath", parts->items[i]);
    }
}

struct element *uml_connect(struct arena *arena, const struct part_path *from,
                            const struct part_path *to, struct error *error)
{
    struct part_path ends[] = {path_from_block(arena, from), path_from_block(arena, to)};
    for (size_t i = 0; i < LENGTH(ends); i++) {
        if (!ends[i].parts.count) {
            error_set(error, NOWHERE, "%s is not a part or port", name_phrase(arena, ends[i].root));
            error_set_hint(error, "name the ends within a block, as in Arm.axis1.drive");
            return NULL;
        }
    }
    struct element *block = common_block(&ends[0], &ends[1]);
    if (!block || !uml_is(block, "StructuredClassifier")) {
        error_set(error, NOWHERE, "%s and %s are not in one block", path_text(arena, &ends[0]),
                  path_text(arena, &ends[1]));
        error_set_hint(error, "start both paths at a block that holds both ends");
        return NULL;
    }
    if (same_parts(&ends[0].parts, &ends[1].parts)) {
        error_set(error, NOWHERE, "both ends are %s", path_text(arena, &ends[0]));
        return NULL;
    }
    struct element *connector = uml_create(block, "ownedConnector", "Connector", NULL);
    add_end(connector, &ends[0].parts);
    add_end(connector, &ends[1].parts);
    return connector;
}

struct element *uml_find_connector(struct arena *arena, const struct part_path *from,
                                   const struct part_path *to)
{
    struct part_path a = path_from_block(arena, from), b = path_from_block(arena, to);
    const struct element *block = common_block(&a, &b);
    /* Many ends may have one port, and few its part, which they or their stereotypes name. */
    struct elements referrers =
        element_referrers(arena, a.parts.count ? a.parts.items[0] : a.root, NULL);
    for (size_t i = referrers.count; i--;) {
        struct element *end = referrers.items[i];
        if (is_application(end))
            end = element_owner(end);
        struct element *connector = element_owner(end);
        struct elements path = uml_end_path(arena, end);
        if (!path.count || element_owner(connector) != block || !same_parts(&path, &a.parts))
            continue;
        EACH_CHILD(other, connector) {
            path = uml_end_path(arena, other);
            if (other != end && same_parts(&path, &b.parts))
                return connector;
        }
    }
    return NULL;
}

bool connector_starts_at(const struct element *connector, const struct part_path *path)
{
    struct arena arena = {0};
    struct elements first = uml_end_path(&arena, element_child(connector, "end"));
    struct part_path start = path_from_block(&arena, path);
    bool starts = same_parts(&first, &start.parts);
    arena_free(&arena);
    return starts;
}

struct element *uml_add_item_flow(struct element *connector, const struct part_path *from,
                                  const struct part_path *to, const struct element *type)
{
    struct element *flow =
        uml_create(uml_home(connector), "packagedElement", "InformationFlow", NULL);
    element_add_ref(flow, "conveyed", type);
    element_add_ref(flow, "informationSource", path_target(from));
    element_add_ref(flow, "informationTarget", path_target(to));
    element_add_ref(flow, "realizingConnector", connector);
    /* Where both ends are one port of two parts, UML cannot say which way the items go. */
    if (path_target(from) == path_target(to) && !connector_starts_at(connector, from))
        element_add_text(flow, "@backward", "true");
    stereotype_apply(flow, SYSML_PROFILE, "ItemFlow");
    return flow;
}
