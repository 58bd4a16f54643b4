/* What is exported: all that has a mapping, or the part of it below the root. */
#include "transform/uml-mapping.h"

#include "model/document.h"
#include "model/stereotype.h"

/* The kinds that have a mapping, or are part of one. */
#define TYPE_KINDS                                                                                 \
    "Class DataType Enumeration PrimitiveType Interface StateMachine ProtocolStateMachine "        \
    "Component AssociationClass Node Device ExecutionEnvironment"
#define OTHER_KINDS                                                                                \
    "Property Port Operation Parameter Generalization EnumerationLiteral Association Connector "   \
    "Comment InstanceSpecification Slot Region State FinalState Pseudostate Transition "           \
    "ProtocolTransition Trigger ConnectionPointReference InterfaceRealization Package "            \
    "Model Profile Document"

bool selection_is_type(const struct element *element)
{
    return str_in(element->kind, TYPE_KINDS);
}

static bool has_mapping(const struct mapping *mapping, const struct element *element)
{
    const char *kind = element->kind;
    if (str_equal(kind, "Class"))
        return !stereotype_find(element, "Requirement") &&
               !stereotype_find(element, "ConstraintBlock");
    if (str_equal(kind, "InstanceSpecification"))
        return !id_map_get(&mapping->units, element->id);
    if (str_equal(kind, "Constraint"))
        return element_ref(element_owner(element), "guard") == element ||
               str_equal(element->role, "guard");
    if (str_equal(kind, "Realization"))
        return uml_is(element_ref(element, "supplier"), "Interface");
    return str_in(kind, OTHER_KINDS) || selection_is_type(element) || str_ends(kind, "Event");
}

static void select_within(struct mapping *mapping, struct element *top)
{
    struct element *element = top;
    while (element) {
        bool is_mapped = has_mapping(mapping, element);
        struct classifier *classifier = survey_classifier(mapping, element);
        if (classifier && (is_mapped || element == top))
            classifier->is_wanted = true;
        else if (is_mapped && str_equal(element->kind, "InstanceSpecification"))
            VECTOR_PUSH(mapping->arena, &mapping->instances, element);
        else if (!is_mapped && !element_is_hidden(element) &&
                 !id_map_get(&mapping->units, element->id))
            VECTOR_PUSH(mapping->arena, &mapping->passed_over, element);
        else if (is_application(element) && mapping->has_stereotypes &&
                 !str_equal(application_profile(element), SYSML_PROFILE))
            VECTOR_PUSH(mapping->arena, &mapping->passed_over, element);
        element = is_mapped ? element_walk(element, top) : element_skip(element, top);
    }
}

/* A part stands for its block, and any other member for its owner. */
static struct element *scope_of(const struct mapping *mapping, struct element *root)
{
    if (uml_is_part(root) && survey_classifier(mapping, uml_type(root)))
        return uml_type(root);
    while (!survey_classifier(mapping, root) && !id_map_get(&mapping->homes, root->id) &&
           !str_equal(root->kind, "InstanceSpecification"))
        root = element_owner(root);
    return root;
}

static void mark_roots(struct mapping *mapping, const struct elements *tops)
{
    struct elements roots = instances_roots_in(&mapping->involvement, tops);
    VECTOR_EACH(root, &roots) {
        struct classifier *classifier = survey_classifier(mapping, *root);
        if (classifier)
            classifier->is_root = classifier->is_wanted;
    }
}

void selection_make(struct mapping *mapping)
{
    struct arena *arena = mapping->arena;
    struct elements tops = {0};
    if (mapping->request->root)
        VECTOR_PUSH(arena, &tops, scope_of(mapping, mapping->request->root));
    else
        tops = documents_of(arena, mapping->request->profiles->store, UML_FORMAT);
    VECTOR_EACH(top, &tops)
        select_within(mapping, *top);
    if (mapping->has_stereotypes)
        mark_roots(mapping, &tops);
    VECTOR_SORT(&mapping->instances, survey_compare);
}
