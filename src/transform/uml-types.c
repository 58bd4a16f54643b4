/* Classifiers become ObjectTypes and DataTypes. */
#include "transform/uml-mapping.h"

#include "model/document.h"
#include "model/primitive.h"
#include "ua/data-type.h"

static struct ua_node *standard(const struct mapping *mapping, enum ua_standard number)
{
    return ua_standard(mapping->space, number);
}

static struct ua_node *built_in(const struct mapping *mapping, const char *name)
{
    enum ua_standard number = str_equal(name, "Structure")      ? UA_STRUCTURE
                              : str_equal(name, "BaseDataType") ? UA_BASE_DATA_TYPE
                                                                : ua_built_in_named(name);
    return standard(mapping, number);
}

static bool has_fields(const struct element *type)
{
    return element_child(type, "ownedAttribute") != NULL;
}

static bool hints_at_primitive(const struct element *type)
{
    return is_external(type) || uml_is(type, "PrimitiveType");
}

/* A type with no fields that is not known to be a structure says nothing about its values. */
static bool is_opaque(const struct element *type)
{
    return !uml_nearest(type, has_fields) &&
           (uml_unit(type) || uml_nearest(type, hints_at_primitive));
}

static void classify(struct mapping *mapping, struct classifier *classifier)
{
    struct element *element = classifier->element;
    struct arena scratch = {0};
    if (uml_is(element, "Enumeration")) {
        classifier->sort = SORT_ENUMERATION;
    } else if (uml_is(element, "DataType")) {
        const char *base = primitive_base_of(element);
        bool is_simple = base ? !str_equal(base, "Structure") : is_opaque(element);
        classifier->sort = is_simple ? SORT_SIMPLE : SORT_STRUCTURE;
        classifier->unit = uml_unit(element);
    } else if (uml_is(element, "StateMachine") || uml_is(element, "State")) {
        classifier->sort = SORT_MACHINE;
    } else if (uml_is(element, "Interface")) {
        classifier->sort = SORT_INTERFACE;
    } else if (mapping->has_stereotypes) {
        classifier->stereotype = companion_at(&scratch, mapping->request->profiles,
                                              &(struct part_path){.root = element});
        if (classifier->stereotype)
            classifier->sort = companion_is_type(element) ? SORT_EXTENSION : SORT_STEREOTYPED;
    }
    arena_free(&scratch);
}

/* The type above a classifier that has no parent of its own sort. */
static struct ua_node *base_type(const struct mapping *mapping, const struct classifier *classifier)
{
    static const enum ua_standard bases[] = {
        [SORT_PLAIN] = UA_BASE_OBJECT_TYPE,
        [SORT_INTERFACE] = UA_BASE_INTERFACE_TYPE,
        [SORT_MACHINE] = UA_FINITE_STATE_MACHINE_TYPE,
        [SORT_STRUCTURE] = UA_STRUCTURE,
        [SORT_SIMPLE] = UA_BASE_DATA_TYPE,
        [SORT_ENUMERATION] = UA_ENUMERATION,
    };
    if (classifier->stereotype)
        return classifier->stereotype->type;
    if (classifier->sort == SORT_SIMPLE && primitive_base_of(classifier->element))
        return built_in(mapping, primitive_base_of(classifier->element));
    if (classifier->sort == SORT_SIMPLE && classifier->unit)
        return standard(mapping, UA_DOUBLE);
    return standard(mapping, bases[classifier->sort]);
}

static bool may_specialize(const struct classifier *sub, const struct classifier *super)
{
    if (sub->sort == SORT_STEREOTYPED)
        return super->sort == SORT_STEREOTYPED || super->sort == SORT_EXTENSION;
    if (sub->sort == SORT_EXTENSION && super->sort == SORT_EXTENSION)
        return ua_is_subtype(super->type, sub->stereotype->type);
    /* In OPC UA the subtype of an enumeration has fewer values, and in UML more. */
    return sub->sort == super->sort && sub->sort != SORT_ENUMERATION;
}

static void choose_parents(struct mapping *mapping, struct classifier *classifier,
                           const struct elements *parents)
{
    struct element *element = classifier->element;
    VECTOR_EACH(item, parents) {
        struct classifier *parent = survey_classifier(mapping, *item);
        if (!parent && !primitive_of(*item))
            mapping_warn(mapping, element, "unresolved-type",
                         "its supertype %s is in no loaded model, and is left out",
                         survey_missing(mapping->arena, *item));
        else if (parent && parent->resolving != VISITED)
            mapping_warn(mapping, element, "generalization-cycle",
                         "its generalization to %s closes a cycle, and is left out",
                         name_qualified(mapping->arena, *item));
        else if (parent && !classifier->super && may_specialize(classifier, parent))
            classifier->super = parent;
        else if (parent && parent != classifier->super)
            VECTOR_PUSH(mapping->arena, &classifier->mixins, parent);
    }
    if (classifier->super)
        classifier->top = classifier->super->top ? classifier->super->top : classifier->super;
    VECTOR_EACH(mixin, &classifier->mixins) {
        bool is_interface = (*mixin)->sort == SORT_INTERFACE && classifier->sort != SORT_INTERFACE;
        if (!is_interface && classifier->sort != SORT_STEREOTYPED &&
            classifier->sort != SORT_ENUMERATION)
            mapping_warn(mapping, element, "multiple-inheritance",
                         "an OPC UA type has one supertype, so of %s it only gets the members",
                         name_qualified(mapping->arena, (*mixin)->element));
    }
}

static void add_type(struct mapping *mapping, struct classifier *classifier)
{
    struct element *element = classifier->element;
    if (classifier->sort == SORT_STEREOTYPED) {
        classifier->type = object_type_of(mapping, NULL, classifier->stereotype);
        return;
    }
    if (!classifier->name)
        classifier->name =
            map_add_distinct(mapping->arena, &classifier->home->names, classifier->plain_name);
    if (classifier->name != classifier->plain_name)
        mapping_warn(mapping, element, "repeated-name",
                     "its namespace already has a %s, so it is called %s", classifier->plain_name,
                     classifier->name);
    struct ua_node *above =
        classifier->super ? classifier->super->type : base_type(mapping, classifier);
    struct ua_node *type = classifier->type = ua_add_type(
        mapping->space, above,
        (struct ua_name){mapping_namespace(mapping, classifier->home), classifier->name});
    mapping_trace(mapping, type, element);
    /* Values of a DataType are never of a subtype, so only one that can have none is abstract. */
    type->is_abstract = classifier_is_data(classifier) ? ua_built_in_type(type) == UA_BASE_DATA_TYPE
                                                       : classifier->sort == SORT_INTERFACE ||
                                                             element_flag(element, "isAbstract");
    VECTOR_EACH(mixin, &classifier->mixins)
        if ((*mixin)->sort == SORT_INTERFACE && classifier->sort != SORT_INTERFACE &&
            !classifier_is_data(classifier))
            ua_refer(mapping->space, type, standard(mapping, UA_HAS_INTERFACE), (*mixin)->type);
}

struct pending {
    struct classifier *classifier;
    struct elements parents;
    size_t next;
};

static struct pending begin(struct mapping *mapping, struct classifier *classifier)
{
    struct elements parents = uml_generals(mapping->arena, classifier->element);
    classifier->resolving = VISITING;
    classify(mapping, classifier);
    if (classifier->sort == SORT_STEREOTYPED && classifier->stereotype->element &&
        !uml_conforms(classifier->element, classifier->stereotype->element))
        VECTOR_PUSH(mapping->arena, &parents, classifier->stereotype->element);
    VECTOR_SORT(&classifier->realized, survey_compare);
    VECTOR_EACH(interface, &classifier->realized)
        VECTOR_PUSH(mapping->arena, &parents, *interface);
    return (struct pending){classifier, parents, 0};
}

struct classifier *classifier_need(struct mapping *mapping, const struct element *element)
{
    struct classifier *wanted = survey_classifier(mapping, element);
    struct {
        VECTOR(struct pending);
    } stack = {0};
    if (wanted && wanted->resolving == UNVISITED)
        VECTOR_PUSH(mapping->arena, &stack, begin(mapping, wanted));
    while (stack.count) {
        struct pending *top = &stack.items[stack.count - 1];
        if (top->next < top->parents.count) {
            struct classifier *parent = survey_classifier(mapping, top->parents.items[top->next++]);
            if (parent && parent->resolving == UNVISITED)
                VECTOR_PUSH(mapping->arena, &stack, begin(mapping, parent));
            continue;
        }
        choose_parents(mapping, top->classifier, &top->parents);
        add_type(mapping, top->classifier);
        top->classifier->resolving = VISITED;
        VECTOR_PUSH(mapping->arena, &mapping->needed, top->classifier);
        stack.count--;
    }
    return wanted;
}

struct ua_node *data_type_of(struct mapping *mapping, const struct element *typed,
                             const struct element *type)
{
    struct ua_node *known = type ? id_map_get(&mapping->data_types, type->id) : NULL;
    if (known)
        return known;
    if (survey_classifier(mapping, type))
        return uml_is(type, "DataType") ? classifier_need(mapping, type)->type
                                        : standard(mapping, UA_NODE_ID);
    if (type && primitive_of(type)) {
        known = built_in(mapping, primitive_of(type));
        id_map_put(mapping->arena, &mapping->data_types, type->id, known);
        return known;
    }
    if (type)
        mapping_warn(mapping, typed, "unresolved-type",
                     "its type %s is in no loaded model, so it gets BaseDataType",
                     survey_missing(mapping->arena, type));
    else
        mapping_warn(mapping, typed, "untyped-property", "it has no type, so it gets BaseDataType");
    return standard(mapping, UA_BASE_DATA_TYPE);
}

struct ua_node *object_type_of(struct mapping *mapping, const struct classifier *classifier,
                               const struct stereotype *stereotype)
{
    if (stereotype) {
        const struct classifier *extension = survey_classifier(mapping, stereotype->element);
        return extension && extension->type ? extension->type : stereotype->type;
    }
    /* No object is of an interface: it has one. */
    return classifier && classifier->sort != SORT_INTERFACE
               ? classifier->type
               : standard(mapping, UA_BASE_OBJECT_TYPE);
}

static void define_enumeration(struct mapping *mapping, const struct classifier *classifier)
{
    struct arena scratch = {0};
    struct elements lineage = uml_member_owners(&scratch, classifier->element);
    struct map names = {0}, numbers = {0};
    int64_t next = 0;
    while (lineage.count) {
        struct elements literals =
            uml_children(&scratch, lineage.items[--lineage.count], "EnumerationLiteral");
        VECTOR_EACH(literal, &literals) {
            const char *plain = survey_name(&scratch, *literal, "Unnamed");
            struct ua_field *field = ua_add_field(mapping->space, classifier->type,
                                                  map_add_distinct(&scratch, &names, plain));
            if (!str_equal(field->name, plain))
                mapping_warn(mapping, *literal, "repeated-name",
                             "another literal has its name, so it is called %s", field->name);
            int64_t given;
            bool has_number =
                str_to_integer(uml_specification(*literal), &given) && given == (int32_t)given;
            field->value = has_number && !map_get_id(&numbers, given) ? given : next;
            while (!map_add_id(&scratch, &numbers, field->value = (int32_t)field->value))
                field->value++;
            if (has_number && field->value != given)
                mapping_warn(mapping, *literal, "bad-value",
                             "another literal has its number, so it gets %d", (int)field->value);
            field->description = survey_comments(mapping, *literal);
            next = field->value + 1;
        }
    }
    classifier->type->is_abstract = !names.count;
    arena_free(&scratch);
}

static void define_structure(struct mapping *mapping, const struct classifier *classifier)
{
    VECTOR_EACH(item, &classifier->members) {
        const struct member *member = *item;
        if (member->overrides &&
            member->overrides == member_named(classifier->super, member->name.text))
            continue;
        struct ua_field *field = ua_add_field(mapping->space, classifier->type, member->name.text);
        field->data_type = member->wider_type ? member->wider_type : member->type;
        field->value_rank = member_is_array(member) ? UA_ARRAY : UA_SCALAR;
        field->is_optional = member->rule == UA_OPTIONAL && !member_is_array(member);
        field->description = survey_comments(mapping, member->element);
    }
}

void data_type_define(struct mapping *mapping, struct classifier *classifier)
{
    if (classifier->sort == SORT_ENUMERATION)
        define_enumeration(mapping, classifier);
    else if (classifier->sort == SORT_STRUCTURE)
        define_structure(mapping, classifier);
    if (!classifier->type->is_abstract)
        ua_finish_data_type(mapping->space, classifier->type);
}
