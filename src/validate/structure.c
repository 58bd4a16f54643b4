#include "validate/structure.h"

#include "base/map.h"
#include "base/words.h"
#include "model/document.h"
#include "model/name.h"
#include "model/part-path.h"
#include "model/primitive.h"
#include "model/stereotype.h"
#include "model/uml.h"
#include "model/value.h"
#include "validate/supertypes.h"
#include "xmi/form.h"
#include "xmi/import.h"

struct checking {
    struct findings *findings;
    struct arena *arena; /* the findings' */
    struct arena memory, scratch;
    struct map keys, stand_ins;
};

const char *structure_quote(struct arena *arena, const struct element *element)
{
    return word_quote(arena, name_qualified(arena, element));
}

static void check_type(struct checking *checking, const struct element *property)
{
    /* A companion stereotype says what a part is as well as a type does. */
    EACH_CHILD_IN(application, property, APPLICATION_ROLE)
        if (!str_equal(application_profile(application), SYSML_PROFILE))
            return;
    if (!element_feature(property, "type") && !element_feature(property, "redefinedProperty"))
        findings_about(checking->findings, SEVERITY_WARNING, property, "untyped-property",
                       "the %s has no type", uml_word(property))
            ->hint = arena_printf(checking->arena, "run `set %s type=TYPE`",
                                  structure_quote(checking->arena, property));
}

static void check_multiplicity(struct checking *checking, const struct element *element)
{
    struct multiplicity bounds = uml_multiplicity(element);
    if (bounds.lower > bounds.upper)
        findings_about(checking->findings, SEVERITY_WARNING, element, "bad-multiplicity",
                       "the lower bound of %s is above the upper",
                       multiplicity_text(checking->arena, bounds))
            ->hint =
            arena_printf(checking->arena, "run `set %s multiplicity=%lld..*`",
                         structure_quote(checking->arena, element), (long long)bounds.lower);
}

static void check_redefinition(struct checking *checking, const struct element *property)
{
    const struct element *old = element_ref(property, "redefinedProperty");
    if (!old || is_external(old))
        return;
    struct arena *arena = checking->arena;
    struct multiplicity own = uml_multiplicity(property), allowed = uml_multiplicity(old);
    if (own.lower < allowed.lower || own.upper > allowed.upper)
        findings_about(checking->findings, SEVERITY_WARNING, property, "illegal-override",
                       "its multiplicity %s is wider than the %s of %s, which it redefines",
                       multiplicity_text(arena, own), multiplicity_text(arena, allowed),
                       name_qualified(arena, old))
            ->hint =
            arena_printf(arena, "run `set %s multiplicity=%s`", structure_quote(arena, property),
                         multiplicity_text(arena, allowed));
    if (!structure_may_conform(&checking->scratch, uml_type(property), uml_type(old)))
        findings_about(checking->findings, SEVERITY_WARNING, property, "illegal-override",
                       "its type %s does not specialize the %s of %s, which it redefines",
                       name_qualified(arena, uml_type(property)),
                       name_qualified(arena, uml_type(old)), name_qualified(arena, old))
            ->hint = "change its type, or `generalize` the one by the other";
}

bool structure_may_conform(struct arena *scratch, const struct element *type,
                           const struct element *general)
{
    if (type == general || !type || !general || has_too_many_supertypes(type) ||
        (primitive_of(general) && str_equal(primitive_base_of(type), primitive_of(general))))
        return true;
    struct elements lineage = uml_lineage(scratch, type);
    VECTOR_EACH(ancestor, &lineage)
        if (*ancestor == general || (is_external(*ancestor) && !primitive_of(*ancestor)))
            return true;
    return is_external(general) && !primitive_of(general);
}

/* `value` stands on `holder`, and is for the property or parameter `typed`. */
static void check_value(struct checking *checking, const struct element *holder,
                        const struct element *typed, const struct element *value)
{
    const char *text = uml_value_text(value);
    bool is_literal = uml_is(value, "LiteralSpecification") ||
                      uml_is(element_ref(value, "instance"), "EnumerationLiteral");
    if (!is_literal || str_empty(text) || str_equal(text, "*") ||
        has_too_many_supertypes(uml_type(typed)) || !uml_is_data(uml_type(typed)) ||
        (is_external(uml_type(typed)) && !primitive_of(uml_type(typed))))
        return;
    if (str_equal(primitive_base_of(uml_type(typed)), "Boolean") &&
        (str_equal_nocase(text, "true") || str_equal_nocase(text, "false")))
        return;
    struct error error = {0};
    if (!value_check_all(&checking->scratch, typed, str_trim(&checking->scratch, text), &error))
        findings_about(checking->findings, SEVERITY_WARNING, holder, "bad-value", "%s",
                       error.message)
            ->hint = arena_copy(checking->arena, str_or(error.hint, "`set` another value or type"));
    error_clear(&error);
}

static void check_slot(struct checking *checking, const struct element *slot)
{
    const struct element *property = element_ref(slot, "definingFeature");
    int64_t count = 0;
    EACH_CHILD_IN(value, slot, "value") {
        check_value(checking, element_owner(slot), property, value);
        count++;
    }
    if (property && !is_external(property) && count > uml_multiplicity(property).upper)
        findings_about(checking->findings, SEVERITY_WARNING, element_owner(slot),
                       "bad-multiplicity", "it has %lld values for %s, which takes %s",
                       (long long)count, name_of_part(property),
                       multiplicity_text(checking->arena, uml_multiplicity(property)))
            ->hint = "remove some, or widen the property's multiplicity";
}

/* Each missing element is reported once, where it is first needed. */
static void check_references(struct checking *checking, const struct element *element)
{
    EACH_FEATURE(feature, element) {
        const struct element *target = store_element(element->store, feature->target);
        if (!feature->target || *feature->name == '@' || (target && !is_external(target)) ||
            !map_add_id(&checking->memory, &checking->stand_ins, feature->target))
            continue;
        const char *href = element_text(target, "href");
        if (primitive_of(target) || xmi_is_library(href))
            continue;
        bool is_type = str_in(feature->name, "type general classifier");
        const char *name = target ? str_or(target->name, str_or(href, target->key)) : NULL;
        findings_about(checking->findings, SEVERITY_WARNING, element,
                       is_type ? "unresolved-type" : "unresolved-reference",
                       "its %s %s is not in any model", feature->name, str_or(name, "element"))
            ->hint = href ? arena_printf(checking->arena, "import %.*s, then this file again",
                                         (int)strcspn(href, "#"), href)
                          : "add what is missing, or `delete` what refers to it";
    }
}

static void check_key(struct checking *checking, const struct element *element)
{
    const struct element *first = element->key ? map_get(&checking->keys, element->key) : NULL;
    if (first)
        findings_about(checking->findings, SEVERITY_WARNING, element, "repeated-id",
                       "its id %s is also that of %s (line %d)", element->key,
                       name_phrase(checking->arena, first), first->at.line)
            ->hint = "give it another in the file; until then, references may mean either";
    else if (element->key)
        map_put(&checking->memory, &checking->keys, element->key, element);
}

/* Operations may be overloaded, and tools name relationships and actions freely. */
static void check_names(struct checking *checking, const struct element *owner)
{
    static const char *const families[] = {
        "Association", "Classifier",           "Package", "Property", "Parameter",
        "State",       "InstanceSpecification"};
    struct map seen[LENGTH(families)] = {0};
    EACH_CHILD(member, owner) {
        size_t family = str_empty(member->name) ? LENGTH(families) : 0;
        while (family < LENGTH(families) && !uml_is(member, families[family]))
            family++;
        if (!family || family == LENGTH(families) ||
            map_add(&checking->scratch, &seen[family], member->name))
            continue;
        findings_about(checking->findings, SEVERITY_WARNING, member, "repeated-name",
                       "an earlier member of %s has the same name",
                       name_phrase(checking->arena, owner))
            ->hint =
            arena_printf(checking->arena, "run `rename @#%lld NAME`", (long long)member->id);
    }
}

/* It is told where the limit is first passed. */
static void check_depth(struct checking *checking, const struct element *classifier)
{
    if (!has_too_many_supertypes(classifier))
        return;
    EACH_CHILD_IN(generalization, classifier, "generalization")
        if (has_too_many_supertypes(element_ref(generalization, "general")))
            return;
    findings_about(checking->findings, SEVERITY_WARNING, classifier, "deep-hierarchy",
                   "it has more supertypes than the limit of %d, so what is inherited is not "
                   "checked from here down",
                   SUPERTYPE_LIMIT);
}

static void check_element(struct checking *checking, const struct element *element)
{
    check_key(checking, element);
    check_references(checking, element);
    bool is_property = str_in(element->kind, "Property Port");
    if (is_property) {
        check_type(checking, element);
        check_redefinition(checking, element);
    }
    if (!element_first_child(element))
        return;
    if (is_property || str_equal(element->kind, "Parameter")) {
        check_multiplicity(checking, element);
        check_value(checking, element, element, element_child(element, "defaultValue"));
    } else if (str_equal(element->kind, "ConnectorEnd") || uml_is(element, "Pin")) {
        check_multiplicity(checking, element);
    } else if (str_equal(element->kind, "Slot")) {
        check_slot(checking, element);
    } else if (str_equal(element->kind, PATH_VALUES_KIND)) {
        struct part_path path = path_of_values(&checking->scratch, element);
        check_value(checking, path.root, path_target(&path),
                    element_child(element, "defaultValue"));
    } else if (uml_is(element, "Namespace")) {
        check_names(checking, element);
        check_depth(checking, element);
    }
}

void structure_check(const struct elements *tops, struct findings *findings)
{
    enum { SCRATCH_SIZE = 1 << 16 };
    struct checking checking = {findings, .arena = findings->arena};
    VECTOR_EACH(top, tops) {
        checking.keys = (struct map){0};
        for (const struct element *element = *top; element;) {
            bool is_foreign = is_raw(element) || str_equal(element->role, "eAnnotations");
            if (!is_foreign && !is_document(element))
                check_element(&checking, element);
            if (str_equal(element->kind, "Connector"))
                structure_check_connector(&checking.scratch, element, findings);
            if (checking.scratch.size > SCRATCH_SIZE)
                arena_free(&checking.scratch);
            element = (is_foreign ? element_skip : element_walk)(element, *top);
        }
    }
    arena_free(&checking.scratch);
    arena_free(&checking.memory);
}
