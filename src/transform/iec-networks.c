/* Devices, resources, the blocks in their networks, and the connections between those. */
#include "transform/iec-mapping.h"
#include "ua/browse.h"

bool iec_is_wanted(const struct iec_mapping *mapping, const struct element *element)
{
    const struct element *root = mapping->request->root;
    if (!root || !iec_is(iec_unit(element), "System") || element_within(element, root) ||
        element_within(root, element))
        return true;
    const struct element *resource = iec_resource(element), *home = iec_resource(root);
    return (resource && element_within(resource, root)) || (home && element_within(home, element));
}

/* The network in which a resource holds its share of an application. */
static struct ua_node *share_of(struct iec_mapping *mapping, const struct element *resource,
                                const struct element *application)
{
    struct ua_node *parent =
        resource ? iec_node(mapping, resource) : ua_standard(mapping->space, UA_OBJECTS_FOLDER);
    int64_t key = ua_pair_key(parent, application);
    struct ua_node *network = map_get_id(&mapping->shares, key);
    if (!network) {
        network =
            iec_add_object(mapping, parent, iec_base(mapping, "FBNetworkType"), application, NULL);
        map_put_id(mapping->arena, &mapping->shares, key, network);
    }
    return network;
}

static struct ua_node *network_for(struct iec_mapping *mapping, struct ua_node *node,
                                   const struct element *block)
{
    const struct element *resource = element_ref(block, "resource"), *top = element_owner(block);
    if (!resource && !iec_is(top, "Application"))
        return iec_group(mapping, node, "FBNetwork");
    while (iec_is(top, "SubApp"))
        top = element_owner(top);
    /* The root may be an application, and then the resource is not there yet. */
    const struct element *device =
        iec_is(resource, "Resource") ? element_owner(resource) : resource;
    if (device && !iec_node(mapping, device))
        iec_add_container(mapping, ua_standard(mapping->space, UA_OBJECTS_FOLDER), device);
    if (resource && !iec_node(mapping, resource))
        iec_add_container(mapping, iec_node(mapping, device), resource);
    return share_of(mapping, resource, top);
}

static void add_block(struct iec_mapping *mapping, struct ua_node *network,
                      const struct element *block)
{
    struct ua_node *type = iec_type(mapping, element_ref(block, "type"));
    if (!type)
        type = iec_base(mapping, iec_is(block, "SubApp") ? "SubAppType" : "FBType");
    struct ua_node *node = iec_add_object(mapping, network, type, block, NULL);
    if (!node)
        return;
    iec_add_interface(mapping, node, block);
    iec_set_parameters(mapping, node, block);
    if (iec_has_network(block) && !element_ref(block, "type"))
        iec_add_network(mapping, node, block);
}

static struct ua_node *end_node(const struct iec_mapping *mapping, const struct ua_node *holder,
                                const struct element *block, const struct element *pin)
{
    return iec_pin_node(mapping, block ? iec_node(mapping, iec_original(block)) : holder, pin);
}

static void add_connection(struct iec_mapping *mapping, const struct ua_node *holder,
                           const struct element *connection)
{
    static const char *const references[] = {[IEC_EVENT] = "HasEventConnSrc",
                                             [IEC_DATA] = "HasDataConnSrc",
                                             [IEC_ADAPTER] = "HasAdapterConnSrc"};
    const struct element *from = element_ref(connection, "source");
    const struct element *to = element_ref(connection, "destination");
    struct ua_node *source =
        end_node(mapping, holder, element_ref(connection, "source-block"), from);
    struct ua_node *destination =
        end_node(mapping, holder, element_ref(connection, "destination-block"), to);
    if (source && destination && iec_pin_list(from)->flow == iec_pin_list(to)->flow)
        iec_refer(mapping, source, references[iec_pin_list(from)->flow], destination);
    else if (!mapping->has_failed && (!mapping->request->root || !from || !to))
        findings_add(mapping->request->findings, SEVERITY_WARNING, connection->at, "iec-not-mapped",
                     "the connection %s is left out, for %s", iec_label(mapping->arena, connection),
                     source && destination ? "it joins pins of different kinds"
                     : source              ? "its destination is not there"
                                           : "its source is not there");
}

void iec_add_network(struct iec_mapping *mapping, struct ua_node *node,
                     const struct element *holder)
{
    if (iec_is(holder, "Application") && !element_child(holder, "block") &&
        iec_is_wanted(mapping, holder))
        share_of(mapping, NULL, holder);
    else if (iec_is(holder, "FBType SubAppType SubApp") && iec_has_network(holder))
        iec_group(mapping, node, "FBNetwork");
    EACH_CHILD_IN(block, holder, "block") {
        if (iec_original(block) != block)
            iec_set_parameters(mapping, iec_node(mapping, iec_original(block)), block);
        else if (iec_is_wanted(mapping, block))
            add_block(mapping, network_for(mapping, node, block), block);
    }
    EACH_CHILD(connection, holder)
        if (iec_is(connection, "Connection"))
            add_connection(mapping, node, connection);
}

struct ua_node *iec_add_container(struct iec_mapping *mapping, struct ua_node *parent,
                                  const struct element *container)
{
    const char *type = arena_printf(mapping->arena, "%sType", iec_simple_name(container->kind));
    struct ua_node *node =
        iec_add_object(mapping, parent, iec_base(mapping, type), container, NULL);
    iec_add_interface(mapping, node, element_ref(container, "type"));
    iec_add_interface(mapping, node, container);
    iec_set_parameters(mapping, node, container);
    return node;
}

/* The elements of a type get new nodes in each container, and its connections must find those. So
 * one container is finished before the next is begun. */
void iec_fill_container(struct iec_mapping *mapping, const struct element *container)
{
    struct ua_node *node = iec_node(mapping, container);
    const struct element *type = element_ref(container, "type");
    if (!node)
        return;
    if (type)
        iec_add_network(mapping, node, type);
    iec_add_network(mapping, node, container);
    EACH_CHILD_IN(resource, type, "Resource")
        if (!ua_child(node, (struct ua_name){mapping->maker.ns, str_or(resource->name, "")}) &&
            iec_add_container(mapping, node, resource))
            iec_fill_container(mapping, resource);
}
