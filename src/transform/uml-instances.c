/* What stands under Objects: instance specifications, and the blocks that are instantiated once. */
#include "transform/uml-mapping.h"

#include "transform/derive.h"

static bool is_marked(const struct element *block)
{
    EACH_CHILD(child, block)
        if (str_equal(child->role, "eAnnotations") &&
            str_equal(element_text(child, "source"), INSTANTIATE_SOURCE))
            return true;
    return false;
}

static struct classifier *classifier_of(const struct mapping *mapping,
                                        const struct element *instance)
{
    return survey_classifier(mapping, element_ref(instance, "classifier"));
}

/* The instances that a slot holds or refers to. */
static struct elements slot_instances(struct mapping *mapping, const struct element *slot)
{
    struct elements instances = {0};
    EACH_CHILD(value, slot) {
        struct element *instance = element_ref(value, "instance");
        if (instance && str_equal(instance->kind, "InstanceSpecification") &&
            !id_map_get(&mapping->units, instance->id))
            VECTOR_PUSH(mapping->arena, &instances, instance);
    }
    return instances;
}

void instances_prepare(struct mapping *mapping)
{
    struct map listed = {0};
    VECTOR_EACH(instance, &mapping->instances)
        map_add_id(mapping->arena, &listed, (*instance)->id);
    for (size_t i = 0; i < mapping->instances.count; i++) {
        const struct element *instance = mapping->instances.items[i];
        classifier_need(mapping, element_ref(instance, "classifier"));
        EACH_CHILD(slot, instance) {
            struct elements held = slot_instances(mapping, slot);
            VECTOR_EACH(other, &held)
                if (map_add_id(mapping->arena, &listed, (*other)->id))
                    VECTOR_PUSH(mapping->arena, &mapping->instances, *other);
        }
    }
}

static const struct member *slot_member(const struct classifier *classifier,
                                        const struct element *slot)
{
    return member_for(classifier, element_ref(slot, "definingFeature"));
}

static bool is_above(const struct object *object, const struct element *instance)
{
    while (object && object->instance != instance)
        object = object->owner;
    return object != NULL;
}

static bool specify(struct mapping *mapping, struct object *object, struct error *error);

/* A part that the type names keeps that BrowseName, and shows the instance's name. */
static bool add_parts(struct mapping *mapping, struct object *object, const struct member *member,
                      const struct element *slot, struct error *error)
{
    struct elements instances = slot_instances(mapping, slot);
    VECTOR_EACH(item, &instances) {
        const struct classifier *own = classifier_of(mapping, *item);
        bool is_many = ua_is_placeholder(member->rule);
        if (is_above(object, *item) || (!is_many && object_children(object, member).count) ||
            (own && (classifier_is_data(own) || !ua_is_subtype(own->type, member->type)))) {
            mapping_warn(mapping, slot, "bad-value", "%s cannot be its value, and is left out",
                         name_phrase(mapping->arena, *item));
            continue;
        }
        const char *name = survey_name(mapping->arena, *item, member->name.text);
        struct object *part = object_add(
            mapping, object, member,
            is_many ? object_free_name(mapping, object, member, name) : NULL, *item, error);
        if (!part || !specify(mapping, part, error))
            return false;
        part->node->display_name = arena_copy(&mapping->space->arena, name);
    }
    return true;
}

static bool set_variable(struct mapping *mapping, struct object *object,
                         const struct member *member, const struct element *slot,
                         struct error *error)
{
    if (!object_children(object, member).count &&
        !object_add(mapping, object, member, NULL, NULL, error))
        return false;
    struct ua_node *node = object_children(object, member).items[0]->node;
    const struct ua_value *value =
        value_of(mapping, slot, "value", node->data_type, node->value_rank);
    if (value)
        node->value = value;
    return true;
}

/* Parts come first, so that the rest is filled in around them; values come last, over defaults. */
static bool specify(struct mapping *mapping, struct object *object, struct error *error)
{
    if (!map_get_id(&mapping->specified, object->instance->id))
        map_put_id(mapping->arena, &mapping->specified, object->instance->id, object);
    EACH_CHILD(slot, object->instance) {
        const struct member *member = slot_member(object->classifier, slot);
        if (!member && str_equal(slot->kind, "Slot"))
            mapping_warn(mapping, slot, "bad-value",
                         "it is for no property of its instance's classifier, and is left out");
        if (member && member->kind == MEMBER_OBJECT &&
            !add_parts(mapping, object, member, slot, error))
            return false;
    }
    if (!object_fill(mapping, object, error))
        return false;
    EACH_CHILD(slot, object->instance) {
        const struct member *member = slot_member(object->classifier, slot);
        if (member && member->kind == MEMBER_VARIABLE &&
            !set_variable(mapping, object, member, slot, error))
            return false;
    }
    return true;
}

static const char *top_name(struct mapping *mapping, const struct element *element,
                            const char *otherwise)
{
    const char *plain = survey_name(mapping->arena, element, otherwise);
    const char *name =
        map_add_distinct(mapping->arena, &survey_home(mapping, element)->instance_names, plain);
    if (name != plain && !str_empty(element->name))
        mapping_warn(mapping, element, "repeated-name",
                     "another object has its name, so it is called %s", name);
    return name;
}

/* An instance of a data type is a Variable. */
static void add_value(struct mapping *mapping, struct element *instance)
{
    struct ua_space *space = mapping->space;
    const struct element *type = element_ref(instance, "classifier");
    struct ua_name name = {mapping_namespace(mapping, survey_home(mapping, instance)),
                           top_name(mapping, instance, survey_name(mapping->arena, type, "Value"))};
    struct ua_node *node =
        ua_add(space, UA_VARIABLE, ua_path_id(space, name.ns, NULL, name.text), name);
    ua_refer(space, ua_standard(space, UA_OBJECTS_FOLDER), ua_standard(space, UA_ORGANIZES), node);
    ua_set_type(space, node, ua_standard(space, UA_BASE_DATA_VARIABLE_TYPE));
    mapping_trace(mapping, node, instance);
    node->data_type = data_type_of(mapping, instance, type);
    node->value = value_of(mapping, instance, NULL, node->data_type, UA_SCALAR);
}

static bool add_specified(struct mapping *mapping, struct element *instance, struct error *error)
{
    const struct element *type = element_ref(instance, "classifier");
    struct classifier *classifier = classifier_of(mapping, instance);
    if (type && !classifier)
        mapping_warn(mapping, instance, "unresolved-type",
                     "its classifier %s is in no loaded model, so it gets BaseObjectType",
                     survey_missing(mapping->arena, type));
    bool is_whole =
        mapping->has_stereotypes && classifier && instances_involve(&mapping->involvement, type);
    struct object *object = object_add_top(
        mapping,
        (struct object){.classifier = classifier,
                        .instance = instance,
                        .extent = is_whole ? EXTENT_ALL : EXTENT_MANDATORY},
        top_name(mapping, instance, survey_name(mapping->arena, type, "Unnamed")), error);
    return object && specify(mapping, object, error);
}

static void refer(struct mapping *mapping, const struct element *source,
                  const struct member *member, const struct elements *targets)
{
    const struct object *from = map_get_id(&mapping->specified, source->id);
    VECTOR_EACH(target, targets) {
        const struct object *to = map_get_id(&mapping->specified, (*target)->id);
        if (from && to)
            ua_refer(mapping->space, from->node, link_type_of(mapping, member), to->node);
    }
}

/* A link, which is an instance of an association, has a slot for each end. */
static void add_link(struct mapping *mapping, const struct element *link)
{
    struct elements slots = element_children(mapping->arena, link, "slot");
    bool is_mapped = false;
    for (size_t i = 0; slots.count == 2 && i < 2; i++) {
        struct elements sources = slot_instances(mapping, slots.items[1 - i]);
        struct elements targets = slot_instances(mapping, slots.items[i]);
        const struct member *member =
            sources.count ? slot_member(classifier_of(mapping, sources.items[0]), slots.items[i])
                          : NULL;
        if (member)
            refer(mapping, sources.items[0], member, &targets);
        is_mapped |= member != NULL;
    }
    if (!is_mapped)
        mapping_omit(mapping, "link");
}

static bool is_link(const struct element *instance)
{
    const struct element *type = element_ref(instance, "classifier");
    return type && str_equal(type->kind, "Association");
}

static bool is_object(const struct element *instance)
{
    return !is_link(instance) && !uml_is_data(element_ref(instance, "classifier"));
}

static void add_references(struct mapping *mapping, const struct element *instance)
{
    if (is_link(instance))
        add_link(mapping, instance);
    EACH_CHILD(slot, instance) {
        const struct member *member = slot_member(classifier_of(mapping, instance), slot);
        struct elements targets = slot_instances(mapping, slot);
        if (member && member->kind == MEMBER_REFERENCE)
            refer(mapping, instance, member, &targets);
    }
}

static bool add_specifications(struct mapping *mapping, struct error *error)
{
    struct map is_held = {0}, holds = {0};
    VECTOR_EACH(instance, &mapping->instances) {
        int64_t id = (*instance)->id;
        EACH_CHILD(slot, *instance) {
            const struct member *member = slot_member(classifier_of(mapping, *instance), slot);
            struct elements held = slot_instances(mapping, slot);
            for (size_t i = 0; member && member->kind != MEMBER_REFERENCE && i < held.count; i++) {
                map_add_id(mapping->arena, &is_held, held.items[i]->id);
                map_add_id(mapping->arena, &holds, id);
            }
        }
    }
    /* What a slot holds may be smaller than its member's type says. */
    size_t planned = 0;
    VECTOR_EACH(instance, &mapping->instances) {
        int64_t id = (*instance)->id;
        if (map_get_id(&is_held, id) || map_get_id(&holds, id) || !is_object(*instance))
            continue;
        struct object top = {.classifier = classifier_of(mapping, *instance),
                             .instance = *instance,
                             .extent = EXTENT_MANDATORY};
        if (!extent_fits(mapping, &top, &planned, error))
            return false;
    }
    /* The second round is for those that their holders could not take. */
    for (int round = 0; round < 2; round++) {
        VECTOR_EACH(instance, &mapping->instances) {
            if ((map_get_id(&is_held, (*instance)->id) != NULL) != round || is_link(*instance) ||
                map_get_id(&mapping->specified, (*instance)->id))
                continue;
            if (is_object(*instance)) {
                if (!add_specified(mapping, *instance, error))
                    return false;
            } else if (!round) {
                add_value(mapping, *instance);
            }
        }
    }
    VECTOR_EACH(instance, &mapping->instances)
        add_references(mapping, *instance);
    return true;
}

/* The classifiers that have objects, and their supertypes. */
static struct id_map find_embodied(struct mapping *mapping)
{
    struct id_map embodied = {0};
    VECTOR_EACH(block, &mapping->needed)
        if ((*block)->objects.count)
            uml_add_lineage(mapping->arena, &embodied, (*block)->element);
    return embodied;
}

/* A stereotyped block has no node of its own, so without an object nothing is left of it. */
static void note_absent_blocks(struct mapping *mapping)
{
    struct id_map present = find_embodied(mapping);
    VECTOR_EACH(block, &mapping->needed)
        VECTOR_EACH(member, &(*block)->members)
            if ((*block)->sort != SORT_STEREOTYPED && (*member)->classifier)
                id_map_add(mapping->arena, &present, (*member)->classifier->element->id);
    VECTOR_EACH(block, &mapping->needed)
        if ((*block)->sort == SORT_STEREOTYPED && (*block)->is_wanted &&
            !id_map_get(&present, (*block)->element->id))
            mapping_omit(mapping, "stereotyped block that no object stands for");
}

static bool add_roots(struct mapping *mapping, struct error *error)
{
    struct classifiers roots = {0};
    VECTOR_EACH(block, &mapping->surveyed)
        if ((*block)->is_root || ((*block)->is_wanted && is_marked((*block)->element)))
            VECTOR_PUSH(mapping->arena, &roots, *block);
    /* Each may fit and all may not, which is better known before memory is spent on them. */
    size_t planned = 0;
    for (size_t i = 0; roots.count > 1 && i < roots.count; i++)
        if (!extent_fits(mapping,
                         &(struct object){.classifier = roots.items[i], .extent = EXTENT_ALL},
                         &planned, error))
            return false;
    VECTOR_EACH(item, &roots) {
        struct classifier *block = *item;
        struct element *root = mapping->request->root;
        struct element *part = uml_is_part(root) && uml_type(root) == block->element ? root : NULL;
        struct part_path *way = part ? ARENA_NEW(mapping->arena, struct part_path) : NULL;
        if (way) {
            way->root = part;
            *way = path_from_block(mapping->arena,
                                   mapping->request->path ? mapping->request->path : way);
        }
        struct object *object = object_add_top(
            mapping, (struct object){.classifier = block, .way = way, .extent = EXTENT_ALL},
            top_name(mapping, part ? part : block->element,
                     survey_name(mapping->arena, block->element, "Unnamed")),
            error);
        if (!object || !object_fill(mapping, object, error))
            return false;
    }
    return true;
}

bool instances_add(struct mapping *mapping, struct error *error)
{
    if (!add_roots(mapping, error) || !add_specifications(mapping, error))
        return false;
    if (mapping->has_stereotypes)
        note_absent_blocks(mapping);
    VECTOR_EACH(object, &mapping->objects)
        if (!links_add(mapping, *object, error))
            return false;
    return true;
}
