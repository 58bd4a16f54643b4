/* The nodes of members, in types and in instances alike. */
#include "transform/uml-mapping.h"

struct part_path object_path(struct arena *arena, const struct object *object)
{
    size_t count = 0;
    const struct object *top = object;
    for (; top->owner && !(top->instance && top != object); top = top->owner)
        count++;
    const struct elements *lead = top->way ? &top->way->parts : &(struct elements){0};
    count += lead->count;
    struct part_path path = {lead->count       ? top->way->root
                             : top->classifier ? top->classifier->element
                                               : top->instance,
                             {arena_array(arena, count, sizeof *path.parts.items), count, count}};
    for (; count > lead->count; object = object->owner)
        path.parts.items[--count] = object->member->element;
    while (count--)
        path.parts.items[count] = lead->items[count];
    return path;
}

const struct element *object_top_element(const struct object *object)
{
    while (object->owner)
        object = object->owner;
    return object->instance ? object->instance : object->classifier->element;
}

struct objects object_children(const struct object *owner, const struct member *member)
{
    const struct objects *children = map_get_id(&owner->children, member->name_key);
    return children ? *children : (struct objects){0};
}

static const struct stereotype *stereotype_at(struct mapping *mapping, const struct object *object)
{
    const struct classifier *classifier = object->classifier;
    if (!mapping->has_stereotypes || (classifier && classifier->sort == SORT_MACHINE))
        return NULL;
    if (object->instance && classifier && classifier->stereotype)
        return classifier->stereotype;
    struct arena scratch = {0};
    struct part_path path = object_path(&scratch, object);
    const struct stereotype *stereotype = companion_at(&scratch, mapping->request->profiles, &path);
    arena_free(&scratch);
    return stereotype;
}

/* An instance cannot be of an abstract type, so it gets a subtype that adds nothing. */
static struct ua_node *instance_type(struct mapping *mapping, const struct object *object,
                                     struct home *home)
{
    struct ua_node *type = object_type_of(mapping, object->classifier, object->stereotype);
    if (!type->is_abstract || object->extent == EXTENT_DECLARED)
        return type;
    struct ua_node *concrete = map_get_id(&mapping->concrete_types, (intptr_t)type);
    if (concrete)
        return concrete;
    const char *name = map_add_distinct(
        mapping->arena, &home->names, arena_printf(mapping->arena, "Concrete%s", type->name.text));
    concrete =
        ua_add_type(mapping->space, type, (struct ua_name){mapping_namespace(mapping, home), name});
    concrete->origin = type->origin;
    map_put_id(mapping->arena, &mapping->concrete_types, (intptr_t)type, concrete);
    mapping_warn(mapping,
                 object->instance ? object->instance
                 : object->member ? object->member->element
                                  : object->classifier->element,
                 "abstract-instance", "its type %s is abstract, so it gets the new subtype %s",
                 type->name.text, name);
    return concrete;
}

static void announce(struct mapping *mapping, struct object *object)
{
    struct classifier *classifier = object->classifier;
    if (classifier && classifier->sort == SORT_INTERFACE && !object->stereotype)
        ua_refer(mapping->space, object->node, ua_standard(mapping->space, UA_HAS_INTERFACE),
                 classifier->type);
    if (object->extent == EXTENT_DECLARED)
        return;
    if (classifier) {
        VECTOR_PUSH(mapping->arena, &mapping->objects, object);
        VECTOR_PUSH(mapping->arena, &classifier->objects, object);
        if (!object->node->description && classifier->sort == SORT_STEREOTYPED)
            object->node->description = survey_comments(mapping, classifier->element);
    }
    companion_list_device(mapping, object);
}

struct object *object_add_top(struct mapping *mapping, struct object wanted, const char *name,
                              struct error *error)
{
    struct object *object = ARENA_NEW(mapping->arena, struct object);
    *object = wanted;
    object->stereotype = object->classifier ? stereotype_at(mapping, object) : NULL;
    if (!extent_fits(mapping, object, &(size_t){0}, error))
        return NULL;
    const struct element *element = object_top_element(object);
    struct home *home = survey_home(mapping, element);
    mapping->maker.ns = mapping_namespace(mapping, home);
    mapping->maker.as_declarations = false;
    struct ua_request request = {
        .parent = ua_standard(mapping->space, UA_OBJECTS_FOLDER),
        .name = {mapping->maker.ns, name},
        .type = instance_type(mapping, object, home),
    };
    if (!(object->node = ua_instantiate_bare(&mapping->maker, &request, error)))
        return NULL;
    object->node->parent = NULL;
    mapping_trace(mapping, object->node, element);
    announce(mapping, object);
    return object;
}

static struct ua_node *add_object_node(struct mapping *mapping, const struct object *object,
                                       const struct spot *spot, struct ua_name name,
                                       enum ua_rule rule, struct error *error)
{
    struct ua_space *space = mapping->space;
    const struct ua_declaration *declaration = spot->declaration;
    const struct member *member = object->member;
    struct ua_node *type = member->kind == MEMBER_STATE
                               ? member->type
                               : instance_type(mapping, object, member->owner->home);
    if (rule && member->wider_type)
        type = member->wider_type;
    if (!declaration)
        return ua_add_child(space, spot->parent, ua_standard(space, UA_HAS_COMPONENT), name, type,
                            rule);
    struct ua_request request = {.parent = spot->parent, .declaration = declaration, .type = type};
    if (ua_is_placeholder(declaration->node->rule))
        request.name = name;
    /* The rule is the member's own, unless the companion type names the node. */
    bool in_type = mapping->maker.as_declarations;
    mapping->maker.as_declarations = in_type && !request.name.text;
    struct ua_node *node = ua_instantiate_bare(&mapping->maker, &request, error);
    mapping->maker.as_declarations = in_type;
    if (node && in_type && request.name.text)
        ua_set_rule(space, node, rule);
    return node;
}

/* A value that is named after a variable of the companion type is that variable. */
static void check_namesake(struct mapping *mapping, const struct object *object)
{
    const struct member *member = object->member;
    const struct ua_node *type = object->node->data_type;
    bool is_text = ua_is_a(type, UA_LOCALIZED_TEXT) && ua_is_a(member->type, UA_STRING);
    if (uml_type(member->element) && !is_text && !ua_is_subtype(type, member->type) &&
        !ua_is_subtype(member->type, type))
        mapping_warn(mapping, member->element, "tag-namesake",
                     "%s already has a %s, whose type %s it gets in place of %s; rename it to "
                     "have both",
                     object->owner->stereotype->name, member->name.text, type->name.text,
                     member->type->name.text);
}

static void set_default(struct mapping *mapping, const struct object *object, bool is_foreign)
{
    struct ua_node *node = object->node;
    bool has_path_default = false;
    for (const struct member *member = object->member; member && mapping->has_path_default.count;
         member = member->overrides)
        has_path_default |= id_map_get(&mapping->has_path_default, member->element->id) != NULL;
    if (!has_path_default && !is_foreign)
        return;
    struct arena scratch = {0};
    struct part_path path = object_path(&scratch, object);
    const struct ua_value *value =
        value_from_text(mapping, object->member->element, path_default(&scratch, &path),
                        node->data_type, node->value_rank);
    node->value = value ? value : node->value;
    arena_free(&scratch);
}

static struct ua_node *add_node(struct mapping *mapping, const struct object *object,
                                const struct spot *spot, const char *given_name,
                                struct error *error)
{
    const struct member *member = object->member;
    enum ua_rule rule = object->extent == EXTENT_DECLARED ? member->rule : UA_NO_RULE;
    struct ua_name name = {member->name.ns, given_name ? given_name : member->name.text};
    if (ua_is_placeholder(rule))
        name.text = arena_printf(mapping->arena, "<%s>", name.text);
    if (member->kind == MEMBER_OBJECT || member->kind == MEMBER_STATE)
        return add_object_node(mapping, object, spot, name, rule, error);
    if (spot->declaration && !ua_is_placeholder(spot->declaration->node->rule))
        return ua_member(&mapping->maker, spot->parent, spot->declaration, error);
    if (member->kind == MEMBER_VARIABLE)
        return variable_add(mapping, spot->parent, member, rule);
    return method_add(mapping, spot->parent, member,
                      spot->declaration ? spot->declaration->node->name : name, rule);
}

/* Most members have one object, so the list starts with room for just that. */
static void adopt(struct arena *arena, struct object *owner, struct object *object)
{
    struct objects *siblings = map_get_id(&owner->children, object->member->name_key);
    if (!siblings) {
        siblings = ARENA_NEW(arena, struct objects);
        *siblings = (struct objects){ARENA_NEW(arena, struct object *), 0, 1};
        map_put_id(arena, &owner->children, object->member->name_key, siblings);
    }
    VECTOR_PUSH(arena, siblings, object);
}

struct object *object_add(struct mapping *mapping, struct object *owner,
                          const struct member *member, const char *name, struct element *instance,
                          struct error *error)
{
    if (!extent_has_room(mapping, owner, 1, error))
        return NULL;
    struct object *object = ARENA_NEW(mapping->arena, struct object);
    *object = (struct object){.owner = owner,
                              .member = member,
                              .instance = instance,
                              .extent = owner->extent,
                              .depth = owner->depth + 1};
    if (member->kind == MEMBER_OBJECT &&
        !(member->wider_type && owner->extent == EXTENT_DECLARED)) {
        struct classifier *own = survey_classifier(mapping, element_ref(instance, "classifier"));
        object->classifier = own ? own : member->classifier;
        object->stereotype = stereotype_at(mapping, object);
    }
    mapping->maker.ns = owner->node->id.ns;
    mapping->maker.as_declarations = owner->extent == EXTENT_DECLARED;
    struct spot spot = {.parent = owner->node};
    if ((owner->stereotype && !companion_spot(mapping, object, &spot, error)) ||
        !(object->node = add_node(mapping, object, &spot, name, error)))
        return NULL;
    mapping_trace(mapping, object->node, instance ? instance : member->element);
    if (member->display_name && !name)
        object->node->display_name = arena_copy(&mapping->space->arena, member->display_name);
    if (member->kind == MEMBER_VARIABLE && spot.declaration)
        check_namesake(mapping, object);
    if (member->kind == MEMBER_VARIABLE)
        set_default(mapping, object, spot.declaration != NULL);
    if (member->kind == MEMBER_OBJECT)
        announce(mapping, object);

    adopt(mapping->arena, owner, object);
    return object;
}

const char *object_free_name(struct mapping *mapping, struct object *owner,
                             const struct member *member, const char *name)
{
    if (!owner->names)
        owner->names = ARENA_NEW(mapping->arena, struct map);
    for (;;) {
        const char *free_name = map_add_distinct(mapping->arena, owner->names, name);
        const struct member *namesake = member_named(owner->classifier, free_name);
        if (!namesake || namesake == member)
            return free_name;
    }
}

static bool fill_member(struct mapping *mapping, struct object *object, const struct member *member,
                        struct error *error)
{
    int64_t count = extent_count(object, member);
    if (count > 1 && !extent_has_room(mapping, object, count, error))
        return false;
    for (int64_t i = (int64_t)object_children(object, member).count; i < count; i++) {
        const char *name = NULL;
        if (ua_is_placeholder(member->rule))
            name = object_free_name(
                mapping, object, member,
                count == 1 ? member->name.text
                           : arena_printf(mapping->arena, "%s_%d", member->name.text, (int)i + 1));
        struct object *child = object_add(mapping, object, member, name, NULL, error);
        if (!child || (member->kind == MEMBER_OBJECT && !object_fill(mapping, child, error)))
            return false;
    }
    return true;
}

bool object_fill(struct mapping *mapping, struct object *object, struct error *error)
{
    struct classifier *classifier = object->classifier;
    bool is_instance = object->extent != EXTENT_DECLARED;
    /* A declaration has what its type has, which for a stereotyped block is not its members. */
    if (classifier && (is_instance || !object->stereotype))
        VECTOR_EACH(member, members_all(mapping, classifier))
            if (!fill_member(mapping, object, *member, error))
                return false;
    if (!object->stereotype && !(classifier && classifier->sort == SORT_MACHINE) &&
        !object->node->fills)
        return true;
    mapping->maker.ns = object->node->id.ns;
    mapping->maker.as_declarations = !is_instance;
    if (!is_instance || !object->stereotype)
        return ua_complete(&mapping->maker, object->node, error);
    return companion_set_tags(mapping, object, error) &&
           ua_complete(&mapping->maker, object->node, error) &&
           companion_fill_methods(mapping, object, error);
}

bool object_expand(struct mapping *mapping, struct object *object, struct error *error)
{
    if (object->member->kind != MEMBER_OBJECT || ua_is_placeholder(object->member->rule))
        return true;
    if (mapping->expands_declarations)
        return object_fill(mapping, object, error);
    if (!object->classifier || object->classifier->sort != SORT_MACHINE)
        return true;
    mapping->maker.ns = object->node->id.ns;
    mapping->maker.as_declarations = true;
    const struct ua_declaration *current = ua_declaration_find(
        ua_declarations(mapping->space, ua_standard(mapping->space, UA_FINITE_STATE_MACHINE_TYPE)),
        (struct ua_name){0, "CurrentState"});
    return !current || ua_member(&mapping->maker, object->node, current, error);
}
