#include "validate/invariants.h"

#include "base/path.h"
#include "base/words.h"
#include "model/document.h"
#include "model/name.h"
#include "model/stereotype.h"
#include "model/uml.h"
#include "validate/supertypes.h"

#define UNNAMED_RULE "invariant"

/* The profiles for which profiles/ has a file of rules. */
static const char *const built_in_rules[] = {"robotics"};

struct rule {
    const struct invariants *invariants;
    const char *id;
    const char *title; /* "the invariant Named (rules.ocl:3)" */
    enum severity severity;
    struct ocl_query query;
    const struct ocl_node *message;
    const struct element *constraint; /* NULL for a rule in a file */
    struct error trouble;
};

static bool is_disabled(const struct invariants *invariants, const char *id)
{
    VECTOR_EACH(disabled, invariants->disabled)
        if (str_equal(*disabled, id))
            return true;
    return false;
}

/* The message of `inv Name('message')`, or NULL. It replaces the last result. */
static const char *own_message(struct rule *rule, const struct ocl_value *subject)
{
    struct ocl_query query = rule->query;
    struct ocl_result result;
    query.body = rule->message;
    if (!query.body ||
        !ocl_evaluate(rule->invariants->ocl, &query, subject, &result, &rule->trouble))
        return NULL;
    return result.value.kind == OCL_STRING
               ? arena_copy(rule->invariants->findings->arena, result.value.text)
               : NULL;
}

static void report_breach(struct rule *rule, const struct ocl_value *subject,
                          struct ocl_value result)
{
    struct findings *findings = rule->invariants->findings;
    struct arena *arena = findings->arena;
    struct part_path path = subject->kind == OCL_ELEMENT
                                ? (struct part_path){.root = subject->element}
                                : subject->object->path;
    const char *message = arena_printf(arena, "breaks %s", rule->title);
    enum severity severity = rule->severity;
    if (ocl_is_undefined(result)) {
        message = arena_printf(arena, "%s is %s here%s%s", rule->title, ocl_text(arena, result),
                               result.text ? ", because " : "", str_or(result.text, ""));
        /* A value that a block leaves open is for the running system to give. */
        if (subject->kind == OCL_INSTANCE && !uml_is(path.root, "InstanceSpecification"))
            severity = SEVERITY_WARNING;
    }
    const char *hint = own_message(rule, subject);
    struct finding *finding =
        findings_about(findings, severity, path_target(&path), rule->id, "%s", message);
    finding->hint = hint;
    if (!path.parts.count)
        return;
    const struct element *holder = path_holder(&path, false);
    if (holder && holder->at.line)
        finding->at = (struct place){arena_copy(arena, holder->at.file), holder->at.line};
    finding->subject = ocl_path_text(arena, &path);
    if (path_block(&path) && path_block(&path)->name)
        finding->message =
            arena_printf(arena, "this %s %s%s", path_block(&path)->name,
                         ocl_is_undefined(result) ? "cannot be checked: " : "", message);
}

static void check_subjects(struct rule *rule, const struct ocl_values *subjects)
{
    for (size_t i = 0; i < subjects->count && !rule->trouble.message; i++) {
        const struct ocl_value *subject = &subjects->items[i];
        if (subject->kind == OCL_INSTANCE &&
            has_too_many_supertypes(subject->object->type->element))
            continue;
        struct ocl_result result;
        if (!ocl_evaluate(rule->invariants->ocl, &rule->query, subject, &result, &rule->trouble))
            return;
        if (result.value.kind > OCL_BOOLEAN)
            ocl_error_at(
                &rule->trouble, rule->query.body->position,
                arena_printf(&rule->trouble.arena, "it gives %s, not a Boolean,",
                             name_article(&rule->trouble.arena,
                                          ocl_type_of(rule->invariants->ocl, result.value)->name)));
        else if (!ocl_is(result.value, true))
            report_breach(rule, subject, result.value);
        if (!result.read_self)
            return;
    }
}

static void check_context(struct rule *rule, const struct ocl_type *context, bool with_defaults)
{
    struct arena arena = {0};
    struct ocl_values subjects = {0};
    if (context && ocl_subjects(rule->invariants->ocl, &arena, context, &rule->query,
                                &rule->invariants->tops, with_defaults, &subjects, &rule->trouble))
        check_subjects(rule, &subjects);
    arena_free(&arena);
}

/* Evaluation knows the types, so it goes first: its complaint about a name is the better one. */
static void check_spelling(struct rule *rule)
{
    if (!rule->trouble.message)
        ocl_check_names(rule->invariants->ocl, &rule->query, &rule->trouble);
}

/* Turns the rule's trouble, if it had any, into a finding. */
static bool finish(struct rule *rule, const char *id, struct error *error)
{
    struct findings *findings = rule->invariants->findings;
    const struct error *trouble = &rule->trouble;
    bool goes_on = !ocl_was_interrupted(rule->invariants->ocl);
    if (!goes_on) {
        error_set(error, NOWHERE, "%s", trouble->message);
    } else if (trouble->message) {
        struct finding *finding =
            rule->constraint
                ? findings_about(findings, rule->severity, rule->constraint, id,
                                 "cannot be evaluated: %s", trouble->message)
                : findings_add(findings, rule->severity, trouble->at, id,
                               "%s cannot be evaluated: %s", rule->title, trouble->message);
        finding->hint = arena_copy(findings->arena, trouble->hint);
    }
    error_clear(&rule->trouble);
    return goes_on;
}

static bool check_declaration(const struct invariants *invariants,
                              const struct ocl_declaration *declaration, bool is_ours,
                              struct error *error)
{
    struct place at = ocl_place(declaration->position);
    const char *name = declaration->name;
    struct rule rule = {
        invariants,
        str_or(name, UNNAMED_RULE),
        arena_printf(invariants->findings->arena, "the %s%s%s (%s:%d)",
                     declaration->is_invariant ? "invariant" : "definition", name ? " " : "",
                     str_or(name, ""), at.file, at.line),
        SEVERITY_ERROR,
        {declaration->body, declaration->self_name, .parameters = &declaration->parameters},
        .message = declaration->message,
    };
    if (declaration->is_invariant ? is_disabled(invariants, rule.id) : is_ours)
        return true;
    const struct ocl_type *context = ocl_context(invariants->ocl, declaration, &rule.trouble);
    if (declaration->is_invariant)
        check_context(&rule, context, true);
    if (!is_ours)
        check_spelling(&rule);
    return finish(&rule, "ocl-error", error);
}

bool invariants_check_files(const struct invariants *invariants, const struct strings *files,
                            struct error *error)
{
    struct ocl_declarations declarations = {0};
    for (size_t i = 0; i < LENGTH(built_in_rules); i++) {
        if (ocl_uses_profile(invariants->ocl, built_in_rules[i], error))
            ocl_load_built_in(invariants->ocl, built_in_rules[i], &declarations, error);
        if (error->message)
            return false;
    }
    size_t ours = declarations.count;
    VECTOR_EACH(file, files)
        if (!ocl_load(invariants->ocl, *file, &declarations, error))
            return false;
    for (size_t i = 0; i < declarations.count; i++)
        if (!check_declaration(invariants, declarations.items[i], i < ours, error))
            return false;
    return true;
}

/* Guards, conditions and the bodies of operations are about a run of the system. */
static bool is_invariant(const struct element *constraint)
{
    const struct element *owner = element_owner(constraint);
    if (!str_in(constraint->role, "ownedRule packagedElement ownedMember") ||
        (uml_is(owner, "Operation") && !str_starts(constraint->key, OWN_KEY_PREFIX)))
        return false;
    EACH_FEATURE(feature, owner)
        if (feature->target == constraint->id && !str_equal(feature->name, "ownedRule"))
            return false;
    return true;
}

static struct element *constrained(const struct element *constraint)
{
    struct element *owner = element_owner(constraint);
    struct element *named = element_ref(constraint, "constrainedElement");
    return named && !uml_is(owner, "Classifier") ? named : owner;
}

static bool is_checked(const struct invariants *invariants, const struct element *element)
{
    VECTOR_EACH(top, &invariants->tops)
        if (element_within(element, *top))
            return true;
    return false;
}

/* `is_ours` if this program made it, even though it may have been through a file since. */
static void evaluate_constraint(struct rule *rule, bool is_ours)
{
    struct ocl *ocl = rule->invariants->ocl;
    struct element *target = constrained(rule->constraint);
    if (uml_is(target, "Stereotype")) {
        check_context(rule, ocl_type_defined_by(ocl, target), false);
    } else if (is_external(target)) {
        check_context(rule, ocl_metaclass_named(ocl, target->name), false);
    } else {
        enum ocl_topic topic = ocl_topic(ocl, &rule->query, target);
        struct ocl_value self = ocl_element(target);
        rule->query.prefers_model = !is_ours && topic != OCL_ABOUT_ELEMENT;
        if (topic == OCL_ABOUT_INSTANCES)
            check_context(rule, ocl_type_defined_by(ocl, target), is_ours);
        else if ((is_ours || topic == OCL_ABOUT_ELEMENT) && is_checked(rule->invariants, target))
            check_subjects(rule, &(struct ocl_values){&self, 1, 1});
    }
    if (is_checked(rule->invariants, rule->constraint))
        check_spelling(rule);
}

static bool check_constraint(const struct invariants *invariants, const struct element *constraint,
                             const struct element *document, struct error *error)
{
    struct arena *arena = invariants->findings->arena;
    const char *body = ocl_body_of(element_child(constraint, "specification"));
    bool is_ours = str_starts(constraint->key, OWN_KEY_PREFIX), holds = is_invariant(constraint);
    bool is_imported = !is_ours || (constraint->at.file && document->name &&
                                    str_equal(path_base(constraint->at.file), document->name));
    struct rule rule = {invariants, str_or(constraint->name, UNNAMED_RULE),
                        .severity = is_imported || !holds ? SEVERITY_WARNING : SEVERITY_ERROR,
                        .query.home = element_owner(constraint), .constraint = constraint};
    /* Those of a constraint block are equations to be solved. */
    if (!body || (invariants->only_errors && rule.severity != SEVERITY_ERROR) ||
        is_disabled(invariants, rule.id) || stereotype_find(rule.query.home, "ConstraintBlock"))
        return true;
    rule.title = arena_printf(arena, "the constraint %s", name_qualified(arena, constraint));
    if (ocl_parse(invariants->ocl, body, &rule.query.body, &rule.trouble)) {
        if (rule.query.body && holds && !has_too_many_supertypes(constrained(constraint)))
            evaluate_constraint(&rule, is_ours);
        return finish(&rule, "ocl-error", error);
    }
    if (!is_checked(invariants, constraint))
        error_clear(&rule.trouble);
    else if (!rule.trouble.hint && !is_imported)
        error_set_hint(&rule.trouble, "if it is not OCL, run `set %s language=English`",
                       word_quote(arena, name_qualified(arena, constraint)));
    return finish(&rule, "ocl-syntax", error);
}

/* The body of a method, a default value or the like. */
static bool check_syntax(const struct invariants *invariants, const struct element *opaque,
                         struct error *error)
{
    struct rule rule = {invariants, .severity = SEVERITY_WARNING, .constraint = opaque};
    const char *body = ocl_body_of(opaque);
    if (body && !invariants->only_errors && !uml_is(element_owner(opaque), "Constraint") &&
        is_checked(invariants, opaque))
        ocl_parse(invariants->ocl, body, &rule.query.body, &rule.trouble);
    return finish(&rule, "ocl-syntax", error);
}

bool invariants_check_constraints(const struct invariants *invariants, struct element *document,
                                  struct error *error)
{
    bool ok = true;
    for (const struct element *next = document; ok && next; next = element_walk(next, document)) {
        if (str_ends(next->kind, "Constraint"))
            ok = check_constraint(invariants, next, document, error);
        else if (str_starts(next->kind, "Opaque"))
            ok = check_syntax(invariants, next, error);
    }
    return ok;
}
