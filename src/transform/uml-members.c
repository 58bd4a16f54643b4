/* Reads a classifier's members. */
#include "transform/uml-mapping.h"

#include "model/behavior.h"
#include "model/stereotype.h"

static const struct stereotype *part_stereotype(struct mapping *mapping, struct element *property)
{
    struct arena scratch = {0};
    const struct stereotype *stereotype = mapping->has_stereotypes
                                              ? companion_at(&scratch, mapping->request->profiles,
                                                             &(struct part_path){.root = property})
                                              : NULL;
    arena_free(&scratch);
    if (stereotype)
        classifier_need(mapping, stereotype->element);
    return stereotype;
}

static void set_type(struct mapping *mapping, struct member *member, const struct element *type)
{
    struct element *property = member->element;
    bool is_primitive = type && id_map_get(&mapping->data_types, type->id);
    bool may_be_object = !is_primitive && !classifier_is_data(member->owner);
    const struct stereotype *stereotype = may_be_object ? part_stereotype(mapping, property) : NULL;
    if (!stereotype && !(may_be_object && uml_is_block(type))) {
        member->type = data_type_of(mapping, property, type);
        if (!is_primitive && uml_is(type, "DataType"))
            member->classifier = survey_classifier(mapping, type);
        return;
    }
    bool is_end =
        element_ref(property, "association") || uml_is(element_owner(property), "Association");
    bool is_held = !is_end || str_equal(property->kind, "Port") ||
                   str_in(element_text(property, "aggregation"), "composite shared");
    member->kind = is_held ? MEMBER_OBJECT : MEMBER_REFERENCE;
    member->classifier = classifier_need(mapping, type);
    member->type = object_type_of(mapping, member->classifier, stereotype);
    if (member->classifier && member->classifier->sort == SORT_MACHINE &&
        !member->classifier->context)
        member->classifier->context = member->owner;
    if (type && !member->classifier)
        mapping_warn(mapping, property, "unresolved-type",
                     "its type %s is in no loaded model, so it gets BaseObjectType",
                     survey_missing(mapping->arena, type));
}

static bool is_writable(const struct element *property)
{
    return !element_flag(property, "isReadOnly") && !element_flag(property, "isDerived") &&
           !str_equal(uml_direction(property), "out");
}

static void add_property(struct mapping *mapping, struct classifier *owner,
                         struct element *property)
{
    const struct element *type = uml_type(property);
    if (survey_classifier(mapping, type) && stereotype_find(type, "ConstraintBlock")) {
        mapping_omit(mapping, "constraint property");
        return;
    }
    struct member member = {
        .element = property, .owner = owner, .bounds = uml_multiplicity(property)};
    member.name.text =
        survey_name(mapping->arena, property, survey_name(mapping->arena, type, "Unnamed"));
    struct member *inherited = member_inherited(owner, property, member.name.text);
    if (!type && inherited && inherited->type) {
        member.kind = inherited->kind;
        member.type = inherited->type;
        member.classifier = inherited->classifier;
    } else {
        set_type(mapping, &member, type);
    }
    member.is_writable = member.kind == MEMBER_VARIABLE && is_writable(property);
    struct multiplicity *bounds = &member.bounds;
    if (bounds->upper < bounds->lower)
        bounds->upper = bounds->lower;
    member.rule = member_rule(bounds->lower > 0, member.kind == MEMBER_OBJECT && bounds->upper > 1);
    if (ua_is_placeholder(member.rule) && owner->sort != SORT_STEREOTYPED &&
        (bounds->lower > 1 || bounds->upper != UML_UNBOUNDED))
        mapping_warn(mapping, property, "inexact-multiplicity",
                     "an OPC UA type cannot say [%s], so it says [%d..*]",
                     multiplicity_text(mapping->arena, *bounds), bounds->lower > 0);
    member_add(mapping, member, member.kind == MEMBER_REFERENCE ? NULL : inherited);
}

/* Adds a mandatory member that no property stands for. */
static void add_single(struct mapping *mapping, struct member member, const char *name)
{
    member.name.text = name;
    member.bounds = (struct multiplicity){1, 1};
    member.rule = UA_MANDATORY;
    if (member.classifier)
        member.type = member.classifier->type;
    member_add(mapping, member, member_inherited(member.owner, member.element, name));
}

static void add_states(struct mapping *mapping, struct classifier *machine)
{
    struct elements vertices = machine_vertices(mapping->arena, machine->element);
    bool has_initial = machine->super && machine->super->has_initial;
    VECTOR_EACH(vertex, &vertices) {
        const char *word = uml_word(*vertex);
        enum ua_standard type =
            str_in(word, "decision merge") ? UA_CHOICE_STATE_TYPE : UA_STATE_TYPE;
        /* Regions are folded into one machine, which starts in one state. */
        if (str_equal(word, "initial") && !has_initial) {
            type = UA_INITIAL_STATE_TYPE;
            has_initial = true;
        }
        const char *name = survey_name(
            mapping->arena, *vertex, arena_printf(mapping->arena, "%c%s", *word & ~0x20, word + 1));
        add_single(mapping,
                   (struct member){*vertex, machine, MEMBER_STATE,
                                   .type = ua_standard(mapping->space, type)},
                   name);
    }
    machine->has_initial = has_initial;
    VECTOR_EACH(vertex, &vertices) {
        struct element *submachine = element_ref(*vertex, "submachine");
        struct classifier *inner = classifier_need(mapping, submachine ? submachine : *vertex);
        if (inner && inner->sort == SORT_MACHINE)
            add_single(mapping,
                       (struct member){*vertex, machine, MEMBER_OBJECT, .classifier = inner},
                       arena_printf(mapping->arena, "%sStateMachine",
                                    member_for(machine, *vertex)->name.text));
    }
}

/* The owners of the operations that trigger a machine have its causes. */
static void need_causes(struct mapping *mapping, const struct classifier *machine)
{
    VECTOR_EACH(transition, &machine->transitions) {
        struct elements causes = uml_triggers(mapping->arena, *transition);
        VECTOR_EACH(cause, &causes)
            if (uml_is(*cause, "Operation"))
                classifier_need(mapping, element_owner(*cause));
    }
}

static void add_connector(struct arena *arena, struct classifier *owner, struct element *element)
{
    struct connector connector = {.element = element};
    EACH_CHILD_IN(end, element, "end")
        connector.end_count++;
    struct elements *path = connector.paths = arena_array(arena, connector.end_count, sizeof *path);
    EACH_CHILD_IN(end, element, "end")
        *path++ = uml_end_path(arena, end);
    VECTOR_PUSH(arena, &owner->connectors, connector);
}

static void add_child(struct mapping *mapping, struct classifier *owner, struct element *child)
{
    const struct classifier *nested = survey_classifier(mapping, child);
    bool is_machine = nested && !nested->is_used && uml_is(child, "StateMachine");
    if (classifier_is_data(owner)) {
        if (str_equal(child->kind, "Operation"))
            mapping_omit(mapping, "operation of a data type");
    } else if (str_equal(child->kind, "Operation")) {
        method_prepare(mapping, child);
        add_single(mapping, (struct member){child, owner, .kind = MEMBER_METHOD},
                   survey_name(mapping->arena, child, "Unnamed"));
    } else if (is_machine && owner->sort != SORT_MACHINE) {
        add_single(mapping,
                   (struct member){child, owner, MEMBER_OBJECT,
                                   .classifier = classifier_need(mapping, child)},
                   survey_name(mapping->arena, child, "StateMachine"));
    } else if (str_equal(child->kind, "Connector")) {
        add_connector(mapping->arena, owner, child);
    } else if (str_equal(child->kind, PATH_VALUES_KIND) && mapping->has_stereotypes) {
        struct part_path path = path_of_values(mapping->arena, child);
        const struct stereotype *stereotype =
            companion_at(mapping->arena, mapping->request->profiles, &path);
        classifier_need(mapping, stereotype ? stereotype->element : NULL);
    }
}

/* Parents are collected before their subtypes. */
static void note_inheritance(struct classifier *classifier)
{
    const struct classifier *super = classifier->super;
    classifier->giver = !super || super->members.count ? super : super->giver;
    classifier->has_connectors = classifier->connectors.count || (super && super->has_connectors);
    VECTOR_EACH(mixin, &classifier->mixins)
        classifier->has_connectors |= (*mixin)->has_connectors;
    classifier->has_references = super && super->has_references;
    VECTOR_EACH(member, &classifier->members)
        classifier->has_references |= (*member)->kind == MEMBER_REFERENCE;
}

/* Files order a classifier's children by role, and commands by age: so each kind has its turn. */
void members_collect(struct mapping *mapping, struct classifier *classifier)
{
    static const char *const turns[] = {"Operation", "StateMachine ProtocolStateMachine",
                                        "Connector " PATH_VALUES_KIND};
    bool takes_properties = classifier->sort < SORT_SIMPLE;
    EACH_CHILD(child, classifier->element) {
        if (!str_in(child->kind, "Property Port") ||
            str_in(child->role, "ownedEnd navigableOwnedEnd"))
            continue;
        if (takes_properties)
            add_property(mapping, classifier, child);
        else
            mapping_omit(mapping, "property of a primitive or enumeration");
    }
    VECTOR_SORT(&classifier->ends, survey_compare);
    for (size_t i = 0; takes_properties && i < classifier->ends.count; i++)
        add_property(mapping, classifier, classifier->ends.items[i]);
    for (size_t i = 0; i < LENGTH(turns); i++)
        EACH_CHILD(child, classifier->element)
            if (!str_equal(child->kind, "Property") && str_in(child->kind, turns[i]))
                add_child(mapping, classifier, child);
    if (classifier->sort == SORT_MACHINE) {
        add_states(mapping, classifier);
        need_causes(mapping, classifier);
    }
    for (size_t i = 0; takes_properties && i < classifier->mixins.count; i++)
        members_mix_in(mapping, classifier, classifier->mixins.items[i]);
    note_inheritance(classifier);
}
