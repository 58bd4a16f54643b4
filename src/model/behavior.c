#include "model/behavior.h"

#include "model/activity.h"
#include "model/delete.h"
#include "model/edit.h"
#include "model/flow.h"
#include "model/name.h"

bool uml_is_edge_end(const struct element *element)
{
    return uml_is(element, "Vertex") || activity_of(element);
}

static struct element *add_transition(const struct element *source, const struct element *target)
{
    struct element *region = uml_enclosing(source, "Region");
    while (region && !element_within(target, region))
        region = uml_enclosing(element_owner(region), "Region");
    if (!region)
        region = uml_container(uml_enclosing(source, "StateMachine"), "Vertex");
    struct element *transition = uml_create(region, "transition", "Transition", NULL);
    element_add_ref(transition, "source", source);
    element_add_ref(transition, "target", target);
    return transition;
}

static struct element *behavior_of(const struct element *end)
{
    return uml_is(end, "Vertex") ? uml_enclosing(end, "StateMachine") : activity_of(end);
}

struct element *uml_add_edge(struct element *source, struct element *target,
                             const struct element *type, struct error *error)
{
    struct arena *arena = &error->arena;
    if (!behavior_of(source) || behavior_of(source) != behavior_of(target))
        error_set(error, NOWHERE, "%s and %s are not in one state machine or activity",
                  name_phrase(arena, source), name_phrase(arena, target));
    else if (str_equal(uml_word(source), "final"))
        error_set(error, NOWHERE, "nothing can leave %s", name_phrase(arena, source));
    else if (str_equal(uml_word(target), "initial"))
        error_set(error, NOWHERE, "nothing can lead to %s", name_phrase(arena, target));
    else if (!uml_is(source, "Vertex"))
        return flow_add(source, target, type, error);
    else if (type)
        error_set(error, NOWHERE, "nothing flows along a transition");
    else
        return add_transition(source, target);
    return NULL;
}

/* A transition's guard is a constraint that it refers to, or in some tools' files holds; a flow's
 * is a value that it holds. */
static struct element *guard_of(const struct element *edge)
{
    struct element *guard = element_ref(edge, "guard");
    return guard ? guard : element_child(edge, "guard");
}

const char *uml_guard(const struct element *edge)
{
    const struct element *guard = guard_of(edge);
    return uml_is(guard, "Constraint") ? uml_specification(guard) : uml_value_text(guard);
}

static void set_flow_guard(struct element *flow, const char *text)
{
    bool is_else = str_equal(text, UML_ELSE);
    uml_set_body(flow, "guard", "OpaqueExpression", is_else ? NULL : text);
    if (is_else)
        element_add_text(uml_create(flow, "guard", "Expression", NULL), "symbol", UML_ELSE);
}

void uml_set_guard(struct element *edge, const char *text)
{
    if (!uml_is(edge, "Transition")) {
        set_flow_guard(edge, text);
        return;
    }
    struct element *guard = guard_of(edge);
    if (guard && !text)
        model_delete(guard, NULL);
    if (!guard && text) {
        guard = uml_create(edge, "ownedRule", "Constraint", NULL);
        element_add_ref(edge, "guard", guard);
    }
    if (text)
        uml_set_body(guard, "specification", "OpaqueExpression", text);
}

struct elements uml_triggers(struct arena *arena, const struct element *transition)
{
    struct elements causes = {0};
    EACH_CHILD(trigger, transition) {
        if (!uml_is(trigger, "Trigger"))
            continue;
        struct element *event = element_ref(trigger, "event");
        struct element *cause =
            element_ref(event, uml_is(event, "CallEvent") ? "operation" : "signal");
        VECTOR_PUSH(arena, &causes, cause ? cause : event ? event : trigger);
    }
    return causes;
}

void uml_add_trigger(struct element *transition, const struct element *cause)
{
    bool is_call = uml_is(cause, "Operation");
    const char *feature = is_call ? "operation" : "signal";
    struct arena arena = {0};
    struct elements users = element_referrers(&arena, cause, feature);
    struct element *event = NULL;
    VECTOR_EACH(user, &users)
        if (uml_is(*user, "Event"))
            event = *user;
    arena_free(&arena);
    if (!event) {
        event = uml_create(uml_home(transition), "packagedElement",
                           is_call ? "CallEvent" : "SignalEvent", NULL);
        element_add_ref(event, feature, cause);
    }
    element_add_ref(uml_create(transition, "trigger", "Trigger", NULL), "event", event);
}

const char *uml_behavior_text(const struct element *owner, const char *role)
{
    const struct element *behavior = element_child(owner, role);
    return behavior ? str_or(element_text(behavior, "body"), behavior->name) : NULL;
}
