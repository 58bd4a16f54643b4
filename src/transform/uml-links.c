/* Associations and connectors become references. */
#include "transform/uml-mapping.h"

/* What has one name in one namespace shares a ReferenceType. */
static struct ua_node *reference_type(struct mapping *mapping, struct home *home, const char *name,
                                      const char *inverse_name, const struct element *element)
{
    struct ua_space *space = mapping->space;
    struct ua_node *type = map_get(&home->reference_types, name);
    if (type)
        return type;
    type = ua_add_type(space, ua_standard(space, UA_NON_HIERARCHICAL_REFERENCES),
                       (struct ua_name){mapping_namespace(mapping, home),
                                        map_add_distinct(mapping->arena, &home->names, name)});
    ua_set_attribute(space, type, "InverseName",
                     inverse_name
                         ? inverse_name
                         : arena_printf(mapping->arena, "InverseOf%s%s",
                                        *name >= 'A' && *name <= 'Z' ? "" : "_", type->name.text));
    if (element)
        mapping_trace(mapping, type, element);
    map_put(mapping->arena, &home->reference_types, name, type);
    return type;
}

struct ua_node *link_type_of(struct mapping *mapping, const struct member *member)
{
    const struct element *association = element_ref(member->element, "association");
    if (!association)
        association = element_owner(member->element);
    const char *name = survey_name(mapping->arena, association, NULL);
    while (member->overrides)
        member = member->overrides;
    return reference_type(mapping, member->owner->home, name ? name : member->name.text, NULL,
                          name ? association : member->element);
}

static struct ua_node *connector_type(struct mapping *mapping, const struct element *connector)
{
    struct ua_node *type = mapping->has_stereotypes
                               ? companion_reference(mapping->request->profiles, connector)
                               : NULL;
    if (type)
        return type;
    struct home *home = survey_home(mapping, connector);
    const struct element *association = uml_type(connector);
    const char *name = survey_name(mapping->arena, association, NULL);
    return name ? reference_type(mapping, home, name, NULL, association)
                : reference_type(mapping, home, "ConnectedTo", "ConnectedFrom", NULL);
}

/* Where a block has just one object, there is no doubt what a reference to it means. */
static struct objects referred(const struct member *member)
{
    const struct classifier *target = member->classifier;
    return target && target->objects.count == 1 ? target->objects : (struct objects){0};
}

/* Adds to `found` what stands for `part` in `object`. A type declares what a connector needs. */
static bool step_into(struct mapping *mapping, struct object *object, const struct element *part,
                      struct objects *found, struct error *error)
{
    const struct member *member = member_for(object->classifier, part);
    if (!member)
        return true;
    bool in_type = object->extent == EXTENT_DECLARED;
    struct objects children = {0};
    if (member->kind != MEMBER_REFERENCE) {
        if (in_type && !object_children(object, member).count) {
            struct object *child = object_add(mapping, object, member, NULL, NULL, error);
            if (!child || !object_expand(mapping, child, error))
                return false;
        }
        children = object_children(object, member);
    } else if (!in_type) {
        children = referred(member);
    }
    VECTOR_EACH(child, &children)
        VECTOR_PUSH(&mapping->link_scratch, found, *child);
    return true;
}

static bool find_end(struct mapping *mapping, struct object *object, const struct elements *path,
                     struct objects *found, struct error *error)
{
    if (path->count)
        VECTOR_PUSH(&mapping->link_scratch, found, object);
    VECTOR_EACH(part, path) {
        struct objects owners = *found;
        *found = (struct objects){0};
        VECTOR_EACH(owner, &owners)
            if (!step_into(mapping, *owner, *part, found, error))
                return false;
    }
    return true;
}

/* Ends with equally many objects are joined in pairs, and others each to each. */
static bool join(struct mapping *mapping, const struct element *connector,
                 const struct objects *from, const struct objects *to, struct error *error)
{
    bool in_pairs = from->count == to->count;
    if (!in_pairs && from->count * to->count > UA_EXPANSION_LIMIT)
        return fail(error, connector->at, "%s expands to more than the limit of %d references",
                    name_phrase(&error->arena, connector), UA_EXPANSION_LIMIT);
    struct ua_node *type = connector_type(mapping, connector);
    for (size_t i = 0; i < from->count; i++)
        for (size_t k = in_pairs ? i : 0; k < (in_pairs ? i + 1 : to->count); k++)
            ua_refer(mapping->space, from->items[i]->node, type, to->items[k]->node);
    return true;
}

/* Whether the way to an end leads out of its block, or through a widened declaration. Only an
 * instance can then tell where it ends. */
static bool is_indirect(const struct classifier *block, const struct elements *path)
{
    VECTOR_EACH(part, path) {
        const struct member *member = member_for(block, *part);
        if (member && (member->kind == MEMBER_REFERENCE || member->wider_type))
            return true;
        block = member ? member->classifier : NULL;
    }
    return false;
}

static bool add_connector(struct mapping *mapping, struct object *object,
                          const struct connector *connector, struct error *error)
{
    struct objects from = {0};
    bool is_whole = connector->end_count > 1, is_for_instances = false;
    for (size_t end = 0; end < connector->end_count; end++) {
        struct objects found = {0};
        if (!find_end(mapping, object, &connector->paths[end], &found, error))
            return false;
        is_whole &= found.count > 0;
        is_for_instances |= !found.count && is_indirect(object->classifier, &connector->paths[end]);
        if (end == 0)
            from = found;
        else if (from.count && found.count &&
                 !join(mapping, connector->element, &from, &found, error))
            return false;
    }
    /* An instance may lack an optional end. */
    if (is_for_instances && object->extent == EXTENT_DECLARED)
        mapping_omit(mapping, "connector through a reference, in a type");
    else if (!is_whole && (object->extent == EXTENT_DECLARED || object->stereotype))
        mapping_warn(mapping, connector->element, "dangling-end",
                     "one of its ends leads to no node, so it is left out");
    return true;
}

static void add_associations(struct mapping *mapping, const struct object *object)
{
    bool is_type = object->extent == EXTENT_DECLARED;
    if (!object->classifier->has_references)
        return;
    VECTOR_EACH(item,
                is_type ? &object->classifier->members : members_all(mapping, object->classifier)) {
        const struct member *member = *item;
        if (member->kind != MEMBER_REFERENCE)
            continue;
        struct objects targets = referred(member);
        struct ua_node *target =
            is_type ? (member->classifier ? member->classifier->type : member->type)
            : object->extent == EXTENT_ALL && targets.count ? targets.items[0]->node
                                                            : NULL;
        if (target)
            ua_refer(mapping->space, object->node, link_type_of(mapping, member), target);
        else if (member->owner->sort == SORT_STEREOTYPED)
            mapping_warn(mapping, member->element, "dangling-end",
                         "its type does not have just one object, so it is left out");
    }
}

static bool add_connectors(struct mapping *mapping, struct object *object,
                           const struct classifier *owner, struct error *error)
{
    VECTOR_EACH(connector, &owner->connectors) {
        arena_empty(&mapping->link_scratch);
        if (!add_connector(mapping, object, connector, error))
            return false;
    }
    return true;
}

bool links_add(struct mapping *mapping, struct object *object, struct error *error)
{
    add_associations(mapping, object);
    if (!object->classifier->has_connectors)
        return true;
    struct arena scratch = {0};
    struct classifiers owners = {0};
    struct map seen = {0};
    VECTOR_PUSH(&scratch, &owners, object->classifier);
    bool ok = true;
    for (size_t i = 0; ok && i < owners.count; i++) {
        const struct classifier *owner = owners.items[i];
        ok = add_connectors(mapping, object, owner, error);
        /* A type inherits its supertype's connectors without saying so. */
        bool inherits = object->extent != EXTENT_DECLARED || i > 0;
        for (size_t k = !inherits; k <= owner->mixins.count; k++) {
            struct classifier *parent = k ? owner->mixins.items[k - 1] : owner->super;
            if (parent && map_add_id(&scratch, &seen, parent->element->id))
                VECTOR_PUSH(&scratch, &owners, parent);
        }
    }
    arena_free(&scratch);
    return ok;
}
