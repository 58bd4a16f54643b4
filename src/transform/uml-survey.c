/* One walk over the models, which finds what would otherwise take a search for each element. */
#include "transform/uml-mapping.h"

#include "base/path.h"
#include "model/document.h"
#include "model/primitive.h"
#include "model/stereotype.h"
#include "transform/derive.h"

const char *survey_name(struct arena *arena, const struct element *element, const char *otherwise)
{
    return str_or(element ? str_trimmed(arena, element->name) : NULL, otherwise);
}

const char *survey_missing(struct arena *arena, const struct element *element)
{
    return str_or(element->name,
                  str_or(element_text(element, "href"), name_qualified(arena, element)));
}

int survey_compare(const void *a, const void *b)
{
    const struct element *first = *(struct element *const *)a,
                         *second = *(struct element *const *)b;
    for (const struct element *x = first, *y = second; x != y;
         x = element_owner(x), y = element_owner(y)) {
        if (is_document(x) || is_document(y)) {
            if (is_document(x) && is_document(y))
                break;
            return is_document(x) ? -1 : 1;
        }
        int order = strcmp(str_or(x->name, ""), str_or(y->name, ""));
        if (order)
            return order;
    }
    int order = strcmp(first->kind, second->kind);
    return order ? order : (first->id > second->id) - (first->id < second->id);
}

struct classifier *survey_classifier(const struct mapping *mapping, const struct element *element)
{
    return element ? id_map_get(&mapping->classifiers, element->id) : NULL;
}

struct home *survey_home(const struct mapping *mapping, const struct element *element)
{
    struct home *home;
    while (!(home = id_map_get(&mapping->homes, element->id)))
        element = element_owner(element);
    return home;
}

/* The packages of a model that was derived from another format are not the user's division. */
static bool is_folded(const struct mapping *mapping, const struct home *outer)
{
    return mapping->request->options.one_namespace ||
           element_feature(outer->package, DERIVED_SOURCE);
}

/* A document is the home of what stands in no package. */
static void add_home(struct mapping *mapping, struct element *package)
{
    struct arena *arena = mapping->arena;
    const struct element *owner = element_owner(package);
    const char *uri = !owner ? path_stem(arena, str_or(package->name, ""))
                             : str_or(str_trim(arena, str_or(element_text(package, "URI"), "")),
                                      survey_name(arena, package, NULL));
    struct home *home = map_get(&mapping->homes_by_uri, uri);
    if (owner && !is_document(owner) && (!uri || is_folded(mapping, survey_home(mapping, owner))))
        home = survey_home(mapping, owner);
    if (!home) {
        home = ARENA_NEW(arena, struct home);
        *home = (struct home){.uri = str_or(uri, NULL), .package = package};
        if (owner && home->uri)
            map_put(arena, &mapping->homes_by_uri, uri, home);
    }
    home->is_model |= is_document(owner);
    id_map_put(arena, &mapping->homes, package->id, home);
}

static void note_comment(struct mapping *mapping, const char *body, int64_t subject)
{
    struct strings *bodies = id_map_get(&mapping->comments, subject);
    if (!bodies) {
        bodies = ARENA_NEW(mapping->arena, struct strings);
        id_map_put(mapping->arena, &mapping->comments, subject, bodies);
    }
    VECTOR_PUSH(mapping->arena, bodies, body);
}

static void add_comment(struct mapping *mapping, const struct element *comment)
{
    const char *body = element_text(comment, "body");
    if (str_empty(body))
        return;
    if (!element_feature(comment, "annotatedElement"))
        note_comment(mapping, body, comment->owner_id);
    EACH_FEATURE(feature, comment)
        if (str_equal(feature->name, "annotatedElement"))
            note_comment(mapping, body, feature->target);
}

const char *survey_comments(const struct mapping *mapping, const struct element *element)
{
    struct strings *bodies = id_map_get(&mapping->comments, element->id);
    if (!bodies)
        return NULL;
    /* They may stand in any package, so they have no order of their own. */
    VECTOR_SORT(bodies, str_compare);
    struct buffer text = {.arena = &mapping->space->arena};
    VECTOR_EACH(body, bodies)
        buffer_join(&text, "\n", *body);
    return buffer_text(&text);
}

static bool is_aggregate(const struct element *end)
{
    return str_in(element_text(end, "aggregation"), "composite shared");
}

/* An end that its association owns is a property of the other end's type if it can be navigated to.
 * Where neither can, the second is taken. */
static void add_owned_ends(struct mapping *mapping, const struct element *association)
{
    struct elements ends = element_refs(mapping->arena, association, "memberEnd");
    struct elements navigable = element_refs(mapping->arena, association, "navigableOwnedEnd");
    if (ends.count != 2)
        ends = uml_children(mapping->arena, association, "Property");
    bool leads[2], is_owned[2];
    for (size_t i = 0; ends.count == 2 && i < 2; i++) {
        is_owned[i] = ends.items[i]->owner_id == association->id;
        leads[i] = !is_owned[i] || is_aggregate(ends.items[i]) ||
                   elements_contain(&navigable, ends.items[i]) ||
                   str_equal(ends.items[i]->role, "navigableOwnedEnd");
    }
    for (size_t i = 0; ends.count == 2 && i < 2; i++) {
        struct classifier *holder = survey_classifier(mapping, uml_type(ends.items[1 - i]));
        if (holder && is_owned[i] && (leads[i] || (i == 1 && !leads[0])))
            VECTOR_PUSH(mapping->arena, &holder->ends, ends.items[i]);
    }
}

static void note_use(struct mapping *mapping, const struct element *user, const char *feature)
{
    const struct feature *found = element_feature(user, feature);
    struct classifier *used = found ? id_map_get(&mapping->classifiers, found->target) : NULL;
    if (used && found->target != user->owner_id &&
        (!str_equal(user->kind, "Property") || uml_is_part(user)))
        used->is_used = true;
}

/* For what refers to classifiers, once they are all known. */
static void relate(struct mapping *mapping, struct element *element)
{
    if (str_in(element->kind, "Property Port")) {
        note_use(mapping, element, "type");
    } else if (str_equal(element->kind, "State")) {
        note_use(mapping, element, "submachine");
    } else if (str_ends(element->kind, "Transition")) {
        struct classifier *machine = survey_classifier(mapping, transition_machine(element));
        if (machine)
            VECTOR_PUSH(mapping->arena, &machine->transitions, element);
    } else if (str_starts(element->kind, "Association")) {
        add_owned_ends(mapping, element);
    } else {
        struct element *contract = element_ref(element, "contract");
        struct element *supplier = contract ? contract : element_ref(element, "supplier");
        struct classifier *client = survey_classifier(
            mapping, contract ? element_owner(element) : element_ref(element, "client"));
        if (client && uml_is(supplier, "Interface"))
            VECTOR_PUSH(mapping->arena, &client->realized, supplier);
    }
}

static void note_application(struct mapping *mapping, const struct element *application)
{
    mapping->has_stereotypes |= !str_equal(application_profile(application), SYSML_PROFILE);
    if (str_in(application_stereotype(application), "Unit QuantityKind Dimension"))
        id_map_add(mapping->arena, &mapping->units, application->owner_id);
    EACH_FEATURE(feature, application)
        if (feature->target && str_in(feature->name, "unit quantityKind"))
            id_map_add(mapping->arena, &mapping->units, feature->target);
}

static void note_path_default(struct mapping *mapping, const struct element *values)
{
    struct part_path path = path_of_values(mapping->arena, values);
    if (element_child(values, "defaultValue"))
        id_map_add(mapping->arena, &mapping->has_path_default, path_target(&path)->id);
}

static void index_document(struct mapping *mapping, struct element *document,
                           struct elements *classifiers, struct elements *relations)
{
    for (struct element *element = document; element; element = element_walk(element, document)) {
        const char *kind = element->kind;
        if (str_in(kind, "Property Port State Association AssociationClass Realization "
                         "InterfaceRealization Transition ProtocolTransition"))
            VECTOR_PUSH(mapping->arena, relations, element);
        if (str_equal(kind, "Property") || str_starts(kind, "Literal"))
            continue;
        if (is_application(element))
            note_application(mapping, element);
        else if (str_equal(kind, "Comment"))
            add_comment(mapping, element);
        else if (str_equal(kind, PATH_VALUES_KIND))
            note_path_default(mapping, element);
        else if (str_in(kind, "Document Model Package Profile"))
            add_home(mapping, element);
        else if ((uml_is(element, "Classifier") && !str_in(kind, "Association Extension") &&
                  !primitive_of(element)) ||
                 state_is_composite(element))
            VECTOR_PUSH(mapping->arena, classifiers, element);
    }
}

static const char *type_name(struct mapping *mapping, const struct element *element)
{
    struct arena *arena = mapping->arena;
    const char *name = survey_name(arena, element, "Unnamed");
    if (str_equal(element->kind, "State"))
        name = arena_printf(arena, "%s_%s",
                            survey_name(arena, element_owner(element_owner(element)), "Unnamed"),
                            name);
    return uml_is(element, "DataType") || str_ends(name, "Type") ? name
                                                                 : ARENA_JOIN(arena, name, "Type");
}

/* `Owner_Name` for a nested classifier, with so many owners at most. */
static const char *nested_name(struct mapping *mapping, const struct classifier *classifier)
{
    enum { OWNER_LIMIT = 8 };
    const char *name = classifier->plain_name;
    const struct element *owner = element_owner(classifier->element);
    for (int i = 0; i < OWNER_LIMIT && survey_classifier(mapping, owner);
         i++, owner = element_owner(owner))
        name = ARENA_JOIN(mapping->arena, survey_name(mapping->arena, owner, "Unnamed"), "_", name);
    return name;
}

/* A stereotyped block has none, so it leaves the name to others. */
static bool has_own_type(const struct mapping *mapping, struct element *element)
{
    struct arena scratch = {0};
    bool is_stereotyped =
        mapping->has_stereotypes &&
        companion_at(&scratch, mapping->request->profiles, &(struct part_path){.root = element});
    arena_free(&scratch);
    return !is_stereotyped || companion_is_type(element);
}

/* All are named, wanted or not, so that a type's name does not depend on the root. */
static void add_classifiers(struct mapping *mapping, struct elements *elements)
{
    struct arena *arena = mapping->arena;
    struct map seen = {0}, repeated = {0};
    VECTOR_SORT(elements, survey_compare);
    VECTOR_EACH(element, elements) {
        struct classifier *classifier = ARENA_NEW(arena, struct classifier);
        classifier->element = *element;
        classifier->home = survey_home(mapping, *element);
        classifier->plain_name = type_name(mapping, *element);
        if (!map_add(arena, &seen, classifier->plain_name))
            map_add(arena, &repeated, classifier->plain_name);
        id_map_put(arena, &mapping->classifiers, (*element)->id, classifier);
        VECTOR_PUSH(arena, &mapping->surveyed, classifier);
    }
    VECTOR_EACH(item, &mapping->surveyed) {
        struct classifier *classifier = *item;
        if (map_get(&repeated, classifier->plain_name))
            classifier->plain_name = nested_name(mapping, classifier);
        if (selection_is_type(classifier->element) && has_own_type(mapping, classifier->element))
            classifier->name =
                map_add_distinct(arena, &classifier->home->names, classifier->plain_name);
    }
}

void survey_model(struct mapping *mapping)
{
    struct arena *arena = mapping->arena;
    struct elements tops = documents_of(arena, mapping->request->profiles->store, UML_FORMAT);
    struct elements classifiers = {0}, relations = {0};
    VECTOR_EACH(document, &tops)
        index_document(mapping, *document, &classifiers, &relations);
    add_classifiers(mapping, &classifiers);
    VECTOR_EACH(relation, &relations)
        relate(mapping, *relation);
}
