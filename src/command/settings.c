#include "command/settings.h"

#include "command/report.h"
#include "command/triggers.h"
#include "model/activity.h"
#include "model/behavior.h"
#include "model/delete.h"
#include "model/document.h"
#include "model/edit.h"
#include "model/name.h"
#include "model/stereotype.h"
#include "model/value.h"

/* The functions of the table all have one of two heads. */
#define GETTER(name)                                                                               \
    static const char *name(struct arena *arena __attribute__((unused)),                           \
                            const struct setting *setting __attribute__((unused)),                 \
                            const struct element *element)
#define PUTTER(name)                                                                               \
    static bool name(struct workbench *workbench __attribute__((unused)),                          \
                     const struct setting *setting __attribute__((unused)),                        \
                     struct element *element, const char *value,                                   \
                     struct error *error __attribute__((unused)))

GETTER(get_name)
{
    return element->name;
}

PUTTER(put_name)
{
    struct element *owner = element_owner(element);
    if (value &&
        !check_name_is_free(workbench->arena, workbench->store, owner, element, value, error)) {
        /* Imports may give two models one name, so an edit may too. */
        if (!is_document(owner))
            return false;
        findings_add(workbench->findings, SEVERITY_WARNING, workbench->at, NULL, "%s",
                     error->message);
        error_clear(error);
    }
    element_set_name(element, value);
    return true;
}

GETTER(get_text)
{
    return element_text(element, setting->feature);
}

PUTTER(put_text)
{
    element_set_text(element, setting->feature, value);
    return true;
}

GETTER(get_flag)
{
    return element_flag(element, setting->feature) ? "true" : NULL;
}

PUTTER(put_flag)
{
    element_set_text(element, setting->feature, str_equal(value, "true") ? value : NULL);
    return true;
}

GETTER(get_type)
{
    const struct element *type = uml_declared_type(element);
    return type ? name_shortest(arena, type) : NULL;
}

PUTTER(put_type)
{
    struct scope scope = {.store = workbench->store, .current = element_owner(element)};
    struct element *type = value ? resolve_type(workbench->arena, &scope, value, error) : NULL;
    bool had_members = uml_is_block(uml_type(element));
    if ((value && !type) || !uml_set_type(element, type, error))
        return false;
    struct deletion deletion = {.arena = workbench->arena};
    if (had_members)
        model_drop_broken_paths(element_owner(element), &deletion);
    report_deletion(workbench, &deletion);
    const char *old = uml_default(element);
    if (!old || value_put(workbench->arena, element, "defaultValue", element, old, error))
        return true;
    workbench_note(workbench, "the default is gone, for %s", error->message);
    error_clear(error);
    return value_put(workbench->arena, element, "defaultValue", element, NULL, error);
}

GETTER(get_multiplicity)
{
    const char *text = multiplicity_text(arena, uml_multiplicity(element));
    return str_equal(text, "1") ? NULL : text;
}

PUTTER(put_multiplicity)
{
    struct multiplicity multiplicity;
    if (!multiplicity_parse(str_or(value, "1"), &multiplicity)) {
        error_set(error, NOWHERE, "%s is not a multiplicity", value);
        return fail_hint(error, "write one as [6], [0..1], [1..*] or [*]");
    }
    uml_set_multiplicity(element, multiplicity);
    return true;
}

GETTER(get_default)
{
    return uml_default(element);
}

PUTTER(put_default)
{
    return value_put(workbench->arena, element, "defaultValue", element, value, error);
}

GETTER(get_specification)
{
    return uml_specification(element);
}

PUTTER(put_number)
{
    int64_t number;
    if (value && (!str_to_integer(value, &number) || number != (int32_t)number))
        return fail(error, NOWHERE, "a literal's value is a whole number of 32 bits, not %s",
                    value);
    uml_set_value(element, "specification", NULL, value);
    return true;
}

PUTTER(put_expression)
{
    struct element *body = uml_set_body(element, "specification", "OpaqueExpression", value);
    if (body && !element_text(body, "language"))
        element_set_text(body, "language", "OCL");
    return true;
}

GETTER(get_language)
{
    return element_text(element_child(element, "specification"), "language");
}

PUTTER(put_language)
{
    struct element *body = element_child(element, "specification");
    if (body)
        element_set_text(body, "language", value);
    return body || fail(error, NOWHERE, "give the constraint its body before its language");
}

GETTER(get_direction)
{
    return uml_direction(element);
}

PUTTER(put_direction)
{
    if (str_equal(value, "return") && !uml_is(element, "Parameter"))
        return fail(error, NOWHERE, "only a parameter can have the direction return");
    uml_set_direction(element, value);
    return true;
}

GETTER(get_unit)
{
    return element_feature(stereotype_find(element, "ValueType"), "unit") ? uml_unit(element)
                                                                          : NULL;
}

PUTTER(put_unit)
{
    uml_set_unit(element, value);
    return true;
}

GETTER(get_documentation)
{
    return uml_documentation(arena, element);
}

PUTTER(put_documentation)
{
    uml_set_documentation(element, value);
    return true;
}

GETTER(get_requirement)
{
    return element_text(stereotype_find(element, "Requirement"), setting->feature);
}

PUTTER(put_requirement)
{
    element_set_text(stereotype_find(element, "Requirement"), setting->feature, value);
    return true;
}

GETTER(get_guard)
{
    return uml_guard(element);
}

PUTTER(put_guard)
{
    uml_set_guard(element, value);
    return true;
}

GETTER(get_behavior)
{
    return uml_behavior_text(element, setting->feature);
}

PUTTER(put_behavior)
{
    uml_set_body(element, setting->feature, "OpaqueBehavior", value);
    return true;
}

GETTER(get_triggers)
{
    return triggers_text(arena, element);
}

PUTTER(put_triggers)
{
    return triggers_set(workbench, element, value, error);
}

GETTER(get_target)
{
    return activity_pin_value(element_child(element, "target"));
}

PUTTER(put_target)
{
    return activity_set_target(element, value, error);
}

GETTER(get_pin_value)
{
    return activity_pin_value(element);
}

PUTTER(put_pin_value)
{
    return activity_set_pin_value(element, value, error);
}

GETTER(get_redefined)
{
    const struct element *redefined = element_ref(element, setting->feature);
    return redefined ? name_qualified(arena, redefined) : NULL;
}

PUTTER(put_redefined)
{
    struct scope scope = workbench_scope(workbench);
    const struct element *redefined =
        value ? resolve_element(workbench->arena, &scope, value, error) : NULL;
    if (value && !redefined)
        return false;
    if (value && (redefined == element || !uml_is(redefined, "Property")))
        return fail(error, NOWHERE, "%s cannot redefine %s", name_phrase(workbench->arena, element),
                    name_phrase(workbench->arena, redefined));
    element_set_ref(element, setting->feature, redefined);
    return true;
}

#define FLAG "true false"

const struct setting settings[] = {
    {"name", "NamedElement", NULL, NULL, get_name, put_name},
    {"type", "TypedElement instance State action DataType", NULL, NULL, get_type, put_type},
    {"multiplicity", "MultiplicityElement", NULL, NULL, get_multiplicity, put_multiplicity},
    {"default", "Property Parameter", NULL, NULL, get_default, put_default},
    {"direction", "Port Parameter flow-property", "in out inout return", NULL, get_direction,
     put_direction},
    {"aggregation", "Property", "none shared composite", "aggregation", get_text, put_text},
    {"redefines", "Property", NULL, "redefinedProperty", get_redefined, put_redefined},
    {"slot", "part", NULL, "@slot", get_text, put_text},
    {"conjugated", "Port", FLAG, "isConjugated", get_flag, put_flag},
    {"readonly", "Property", FLAG, "isReadOnly", get_flag, put_flag},
    {"abstract", "Classifier", FLAG, "isAbstract", get_flag, put_flag},
    {"uri", "Package", NULL, "URI", get_text, put_text},
    {"unit", "DataType", NULL, NULL, get_unit, put_unit},
    {"value", "EnumerationLiteral", NULL, NULL, get_specification, put_number},
    {"value", "InputPin", NULL, NULL, get_pin_value, put_pin_value},
    {"target", "CallOperationAction", NULL, NULL, get_target, put_target},
    {"body", "Constraint", NULL, NULL, get_specification, put_expression},
    {"body", "Comment OpaqueAction OpaqueBehavior", NULL, "body", get_text, put_text},
    {"language", "Constraint", NULL, NULL, get_language, put_language},
    {"id", "requirement", NULL, "id", get_requirement, put_requirement},
    {"text", "requirement", NULL, "text", get_requirement, put_requirement},
    {"trigger", "Transition", NULL, NULL, get_triggers, put_triggers},
    {"guard", "Transition ActivityEdge", NULL, NULL, get_guard, put_guard},
    {"effect", "Transition", NULL, "effect", get_behavior, put_behavior},
    {"entry", "State", NULL, "entry", get_behavior, put_behavior},
    {"do", "State", NULL, "doActivity", get_behavior, put_behavior},
    {"exit", "State", NULL, "exit", get_behavior, put_behavior},
    {"doc", "NamedElement", NULL, NULL, get_documentation, put_documentation},
    {0},
};

bool setting_applies(const struct setting *setting, const struct element *element)
{
    struct arena arena = {0};
    struct strings metaclasses = str_split(&arena, setting->applies_to, " ");
    bool applies = uml_is(element, "Element") && str_in(uml_word(element), setting->applies_to);
    VECTOR_EACH(metaclass, &metaclasses)
        applies = applies || uml_is(element, *metaclass);
    arena_free(&arena);
    return applies;
}

const struct setting *setting_find(const struct element *element, const char *name)
{
    for (const struct setting *setting = settings; setting->name; setting++)
        if (str_equal(setting->name, name) && setting_applies(setting, element))
            return setting;
    return NULL;
}

const char *setting_get(struct arena *arena, const struct element *element, const char *name)
{
    const struct setting *setting = setting_find(element, name);
    return setting ? setting->get(arena, setting, element) : NULL;
}

bool setting_put(struct workbench *workbench, struct element *element, const char *name,
                 const char *value, struct error *error)
{
    const struct setting *setting = setting_find(element, name);
    if (!setting)
        return fail(error, NOWHERE, "%s has no %s",
                    name_article(workbench->arena, uml_word(element)), name);
    if (setting->choices && !str_empty(value) && !str_in(value, setting->choices))
        return fail(error, NOWHERE, "%s cannot be %s: it is one of %s", name, value,
                    setting->choices);
    if (!setting->put(workbench, setting, element, str_or(value, NULL), error))
        return false;
    activity_follow(element);
    return true;
}
