#include "model/sysml.h"

#include "base/str.h"

const struct sysml_stereotype sysml_stereotypes[] = {
    {"Block", "Blocks", .bases = "Class", .is_offered = true, .has_word = true},
    {"ValueType", "Blocks", .bases = "DataType", .is_offered = true, .has_word = true},
    {"AdjunctProperty", "Blocks", .bases = "Property"},
    {"BindingConnector", "Blocks", .bases = "Connector", .is_offered = true},
    {"BoundReference", "Blocks", .bases = "Property", .general = "EndPathMultiplicity"},
    {"ClassifierBehaviorProperty", "Blocks", .bases = "Property"},
    {"ConnectorProperty", "Blocks", .bases = "Property"},
    {"DistributedProperty", "Blocks", .bases = "Property"},
    {"EndPathMultiplicity", "Blocks", .bases = "Property"},
    {"NestedConnectorEnd", "Blocks", .bases = "ConnectorEnd", .also = "Element",
     .general = "ElementPropertyPath"},
    {"ParticipantProperty", "Blocks", .bases = "Property"},
    {"PropertySpecificType", "Blocks", .bases = "Classifier"},
    {"ConstraintBlock", "ConstraintBlocks", .bases = "Class", .general = "Block",
     .is_offered = true, .has_word = true},
    {"FlowPort", "DeprecatedElements", .bases = "Port", .is_offered = true, .has_word = true},
    {"FlowSpecification", "DeprecatedElements", .bases = "Interface"},
    {"AcceptChangeStructuralFeatureEventAction", "PortsAndFlows", .bases = "AcceptEventAction"},
    {"ChangeStructuralFeatureEvent", "PortsAndFlows", .bases = "ChangeEvent"},
    {"DirectedFeature", "PortsAndFlows", .bases = "Feature"},
    {"FlowProperty", "PortsAndFlows", .bases = "Property", .is_offered = true, .has_word = true},
    {"FullPort", "PortsAndFlows", .bases = "Port", .is_offered = true},
    {"InterfaceBlock", "PortsAndFlows", .bases = "Class", .general = "Block", .is_offered = true,
     .has_word = true},
    {"InvocationOnNestedPortAction", "PortsAndFlows", .bases = "InvocationAction",
     .also = "Element", .general = "ElementPropertyPath"},
    {"ItemFlow", "PortsAndFlows", .bases = "InformationFlow", .has_word = true},
    {"ProxyPort", "PortsAndFlows", .bases = "Port", .is_offered = true},
    {"TriggerOnNestedPort", "PortsAndFlows", .bases = "Trigger", .also = "Element",
     .general = "ElementPropertyPath"},
    {"Requirement", "Requirements", .bases = "Class", .also = "NamedElement",
     .general = "AbstractRequirement", .is_offered = true, .has_word = true},
    {"Copy", "Requirements", .bases = "Abstraction", .also = "DirectedRelationship",
     .general = "Trace"},
    {"DeriveReqt", "Requirements", .bases = "Abstraction", .also = "DirectedRelationship",
     .general = "Trace"},
    {"Refine", "Requirements", .bases = "Abstraction", .also = "DirectedRelationship",
     .general = "DirectedRelationshipPropertyPath"},
    {"Satisfy", "Requirements", .bases = "Abstraction", .also = "DirectedRelationship",
     .general = "Trace"},
    {"TestCase", "Requirements", .bases = "Behavior Operation"},
    {"Trace", "Requirements", .bases = "Abstraction", .also = "DirectedRelationship",
     .general = "DirectedRelationshipPropertyPath"},
    {"Verify", "Requirements", .bases = "Abstraction", .also = "DirectedRelationship",
     .general = "Trace"},
    {"Allocate", "Allocations", .bases = "Abstraction", .also = "DirectedRelationship",
     .general = "DirectedRelationshipPropertyPath"},
    {"AllocateActivityPartition", "Allocations", .bases = "ActivityPartition"},
    {"Continuous", "Activities", .bases = "Parameter ActivityEdge ObjectNode", .general = "Rate"},
    {"ControlOperator", "Activities", .bases = "Behavior Operation"},
    {"Discrete", "Activities", .bases = "Parameter ActivityEdge ObjectNode", .general = "Rate"},
    {"NoBuffer", "Activities", .bases = "ObjectNode"},
    {"Optional", "Activities", .bases = "Parameter"},
    {"Overwrite", "Activities", .bases = "ObjectNode"},
    {"Probability", "Activities", .bases = "ActivityEdge ParameterSet"},
    {"Rate", "Activities", .bases = "Parameter ActivityEdge ObjectNode"},
    {"Conform", "ModelElements", .bases = "Generalization"},
    {"ElementGroup", "ModelElements", .bases = "Comment"},
    {"Expose", "ModelElements", .bases = "Dependency"},
    {"Problem", "ModelElements", .bases = "Comment", .is_offered = true},
    {"Rationale", "ModelElements", .bases = "Comment", .is_offered = true},
    {"Stakeholder", "ModelElements", .bases = "Classifier"},
    {"View", "ModelElements", .bases = "Class"},
    {"Viewpoint", "ModelElements", .bases = "Class"},
    {.name = "AbstractRequirement"},
    {.name = "DirectedRelationshipPropertyPath"},
    {.name = "ElementPropertyPath"},
    {"AddFlowPropertyValueOnNestedPortAction", .general = "ElementPropertyPath"},
    {"~InterfaceBlock", .general = "InterfaceBlock"},
    {0},
};

const struct sysml_tag sysml_tags[] = {
    {"AbstractRequirement", "id", "String", NULL, false},
    {"AbstractRequirement", "text", "String", NULL, false},
    {"AddFlowPropertyValueOnNestedPortAction", "onNestedPort", NULL, NULL, true},
    {"AdjunctProperty", "principal", NULL, NULL, false},
    {"Block", "isEncapsulated", "Boolean", "false", false},
    {"BoundReference", "bindingPath", NULL, NULL, true},
    {"BoundReference", "boundEnd", NULL, NULL, false},
    {"ChangeStructuralFeatureEvent", "structuralFeature", NULL, NULL, false},
    {"ConnectorProperty", "connector", NULL, NULL, false},
    {"DirectedFeature", "featureDirection", "FeatureDirectionKind", NULL, false},
    {"DirectedRelationshipPropertyPath", "sourceContext", NULL, NULL, false},
    {"DirectedRelationshipPropertyPath", "sourcePropertyPath", NULL, NULL, true},
    {"DirectedRelationshipPropertyPath", "targetContext", NULL, NULL, false},
    {"DirectedRelationshipPropertyPath", "targetPropertyPath", NULL, NULL, true},
    {"ElementGroup", "name", "String", NULL, false},
    {"ElementGroup", "orderedMember", NULL, NULL, true},
    {"ElementPropertyPath", "propertyPath", NULL, NULL, true},
    {"EndPathMultiplicity", "lower", "Integer", "0", false},
    {"EndPathMultiplicity", "upper", "UnlimitedNatural", "*", false},
    {"FlowPort", "direction", "FlowDirectionKind", "inout", false},
    {"FlowProperty", "direction", "FlowDirectionKind", "inout", false},
    {"InvocationOnNestedPortAction", "onNestedPort", NULL, NULL, true},
    {"ItemFlow", "itemProperty", NULL, NULL, false},
    {"ParticipantProperty", "end", NULL, NULL, false},
    {"Probability", "probability", NULL, NULL, false},
    {"Rate", "rate", NULL, NULL, false},
    {"Stakeholder", "concernList", NULL, NULL, true},
    {"TriggerOnNestedPort", "onNestedPort", NULL, NULL, true},
    {"ValueType", "quantityKind", NULL, NULL, false},
    {"ValueType", "unit", NULL, NULL, false},
    {"Viewpoint", "concernList", NULL, NULL, true},
    {"Viewpoint", "language", "String", NULL, true},
    {"Viewpoint", "presentation", "String", NULL, true},
    {"Viewpoint", "purpose", "String", NULL, false},
    {"Viewpoint", "stakeholder", NULL, NULL, true},
    {"~InterfaceBlock", "original", NULL, NULL, false},
    {0},
};

const struct sysml_stereotype *sysml_stereotype(const char *name)
{
    const struct sysml_stereotype *stereotype = sysml_stereotypes;
    while (stereotype->name && !str_equal(stereotype->name, name))
        stereotype++;
    return stereotype->name ? stereotype : NULL;
}

const struct sysml_tag *sysml_tag_find(const char *stereotype, const char *name)
{
    const struct sysml_tag *tag = sysml_tags;
    while (tag->name && !(str_equal(tag->name, name) && str_equal(tag->stereotype, stereotype)))
        tag++;
    return tag->name ? tag : NULL;
}

const char *sysml_literals(const char *enumeration)
{
    if (str_in(enumeration, "FlowDirectionKind FlowDirection"))
        return "in out inout";
    if (str_in(enumeration, "FeatureDirectionKind FeatureDirection"))
        return "provided required providedRequired";
    return NULL;
}
