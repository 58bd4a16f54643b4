#include "model/delete.h"

#include "base/map.h"
#include "model/document.h"
#include "model/name.h"
#include "model/part-path.h"
#include "model/stereotype.h"
#include "model/uml.h"

/* An element of `metaclass` that loses a value of one of `features` takes its `generations`-th
 * owner with it (0: itself): at once, or only when that was the last value. */
static const struct dependence {
    const char *metaclass, *features;
    int generations;
    bool needs_all;
} dependences[] = {
    {"Generalization", "general", 0, true},
    {"InterfaceRealization", "contract", 0, true},
    {"Dependency", "client supplier", 0, false},
    {"Association", "memberEnd", 0, true},
    {"ConnectorEnd", "role partWithPort", 1, true},
    {APPLICATION_KIND, "propertyPath", 2, true},
    {"InformationFlow", "informationSource informationTarget conveyed realizingConnector", 0,
     false},
    {"Transition", "source target", 0, true},
    {"ActivityEdge", "source target", 0, true},
    {"ActivityParameterNode", "parameter", 0, true},
    {"Pin", "@parameter", 0, true},
    {"Trigger", "event", 0, true},
    {"Event", "operation signal", 0, true},
    {"InstanceSpecification", "classifier", 0, false},
    {"Slot", "definingFeature", 0, true},
    {"InstanceValue", "instance", 0, true},
    {"DirectedRelationship",
     "importedElement importedPackage mergedPackage appliedProfile addition extendedCase", 0, true},
    {PATH_VALUES_KIND, "path", 0, true},
};

struct sweep {
    struct arena arena;
    struct elements tops;   /* to be deleted, with all below them */
    struct elements doomed; /* those and all below them */
    struct map is_doomed;
    struct elements losers; /* refer to something doomed */
};

static bool is_doomed(const struct sweep *sweep, int64_t id)
{
    return map_get_id(&sweep->is_doomed, id);
}

static void doom(struct sweep *sweep, struct element *top)
{
    if (!top || is_doomed(sweep, top->id))
        return;
    VECTOR_PUSH(&sweep->arena, &sweep->tops, top);
    for (struct element *below = top; below; below = element_walk(below, top))
        if (map_add_id(&sweep->arena, &sweep->is_doomed, below->id))
            VECTOR_PUSH(&sweep->arena, &sweep->doomed, below);
}

static bool keeps_a_value(const struct sweep *sweep, const struct element *element,
                          const char *name)
{
    EACH_FEATURE(feature, element)
        if (str_equal(feature->name, name) && !is_doomed(sweep, feature->target))
            return true;
    return false;
}

/* What must go because `element` loses a value of the feature `name`; NULL if nothing. */
static struct element *victim(const struct sweep *sweep, struct element *element, const char *name)
{
    if (str_equal(name, "type") && str_equal(element->kind, "Property"))
        return uml_is_block(uml_type(element)) ? element : NULL;
    for (size_t i = 0; i < LENGTH(dependences); i++) {
        const struct dependence *rule = &dependences[i];
        if (!str_in(name, rule->features) || !uml_is(element, rule->metaclass))
            continue;
        if (!rule->needs_all && keeps_a_value(sweep, element, name))
            return NULL;
        for (int up = 0; up < rule->generations && !is_document(element_owner(element)); up++)
            element = element_owner(element);
        return element;
    }
    return NULL;
}

static void follow(struct sweep *sweep, const struct element *gone)
{
    /* Without its association, a reference would pass for a part. */
    if (uml_is(gone, "Association")) {
        struct elements ends = element_refs(&sweep->arena, gone, "memberEnd");
        VECTOR_EACH(end, &ends)
            if (str_equal(uml_word(*end), "reference"))
                doom(sweep, *end);
    }
    struct elements referrers = element_referrers(&sweep->arena, gone, NULL);
    VECTOR_EACH(referrer, &referrers) {
        if (is_doomed(sweep, (*referrer)->id))
            continue;
        VECTOR_PUSH(&sweep->arena, &sweep->losers, *referrer);
        EACH_FEATURE(feature, *referrer)
            if (feature->target == gone->id)
                doom(sweep, victim(sweep, *referrer, feature->name));
    }
}

static void strip(const struct sweep *sweep, struct element *element, struct deletion *report)
{
    const char *lost = NULL;
    for (size_t i = element->feature_count; i--;) {
        if (!is_doomed(sweep, element->features[i].target))
            continue;
        lost = element->features[i].name;
        element_remove(element, i);
    }
    if (report && lost && *lost != '@' && !str_empty(element->name) &&
        !str_in(lost, "incoming outgoing clientDependency"))
        VECTOR_PUSH(report->arena, &report->changed,
                    arena_printf(report->arena, "%s lost its %s",
                                 name_phrase(report->arena, element), lost));
}

static bool is_last_in_document(const struct element *element)
{
    if (!is_document(element_owner(element)) || element_is_hidden(element))
        return false;
    EACH_CHILD(sibling, element_owner(element))
        if (sibling != element && !element_is_hidden(sibling))
            return false;
    return true;
}

void model_delete(struct element *element, struct deletion *report)
{
    struct sweep sweep = {0};
    doom(&sweep, is_last_in_document(element) ? element_owner(element) : element);
    for (size_t i = 0; i < sweep.doomed.count; i++)
        follow(&sweep, sweep.doomed.items[i]);

    for (size_t i = 1; report && i < sweep.tops.count; i++) {
        const struct element *top = sweep.tops.items[i];
        if (!element_is_hidden(top) && !is_doomed(&sweep, top->owner_id))
            VECTOR_PUSH(report->arena, &report->deleted, name_phrase(report->arena, top));
    }
    VECTOR_EACH(loser, &sweep.losers)
        if (!is_doomed(&sweep, (*loser)->id))
            strip(&sweep, *loser, report);
    VECTOR_EACH(top, &sweep.tops)
        element_delete(*top);
    VECTOR_EACH(top, &sweep.tops)
        if (str_equal((*top)->role, "generalization"))
            model_drop_broken_paths(element_owner(*top), report);
    arena_free(&sweep.arena);
}

static void drop_all(const struct elements *elements, struct deletion *report)
{
    VECTOR_EACH(element, elements) {
        if ((*element)->is_deleted)
            continue;
        if (report && !element_is_hidden(*element))
            VECTOR_PUSH(report->arena, &report->deleted, name_phrase(report->arena, *element));
        model_delete(*element, report);
    }
}

static bool is_broken(struct arena *arena, const struct element *member)
{
    if (str_equal(member->role, PATH_VALUES_ROLE)) {
        struct part_path path = path_of_values(arena, member);
        return !path_is_whole(&path);
    }
    EACH_CHILD_IN(end, member, "end")
        if (!path_is_whole(&(struct part_path){element_owner(member), uml_end_path(arena, end)}))
            return true;
    return false;
}

void model_drop_broken_paths(const struct element *block, struct deletion *report)
{
    struct arena arena = {0};
    struct elements blocks = {0}, broken = {0};
    struct map seen = {0};
    if (uml_is(block, "Classifier") && !block->is_deleted)
        VECTOR_PUSH(&arena, &blocks, store_element(block->store, block->id));
    for (size_t i = 0; i < blocks.count; i++) {
        /* Paths also lead through it from its subtypes and from the blocks that use it. */
        struct elements users = element_referrers(&arena, blocks.items[i], NULL);
        VECTOR_EACH(user, &users) {
            struct element *owner = element_owner(*user);
            if (str_in((*user)->role, "generalization ownedAttribute") && owner != block &&
                map_add_id(&arena, &seen, owner->id))
                VECTOR_PUSH(&arena, &blocks, owner);
        }
        EACH_CHILD(member, blocks.items[i])
            if (str_in(member->role, "ownedConnector " PATH_VALUES_ROLE) &&
                is_broken(&arena, member))
                VECTOR_PUSH(&arena, &broken, member);
    }
    drop_all(&broken, report);
    arena_free(&arena);
}

void model_drop_stray_edges(struct element *moved, struct deletion *report)
{
    if (!uml_is(moved, "Vertex") && !uml_is(moved, "Region") && !uml_is(moved, "ActivityNode"))
        return;
    struct arena arena = {0};
    struct elements stray = {0};
    for (struct element *end = moved; end; end = element_walk(end, moved)) {
        struct elements edges = element_referrers(&arena, end, NULL);
        VECTOR_EACH(edge, &edges)
            if ((uml_is(*edge, "Transition") || uml_is(*edge, "ActivityEdge")) &&
                uml_enclosing(*edge, "Behavior") != uml_enclosing(end, "Behavior"))
                VECTOR_PUSH(&arena, &stray, *edge);
    }
    drop_all(&stray, report);
    arena_free(&arena);
}
