#include "diagram/builders.h"

#include "diagram/layout.h"
#include "diagram/pin.h"
#include "iec61499/iec.h"
#include "model/document.h"
#include "model/name.h"
#include "model/uml.h"

enum { USUAL_WIDTH = 80 };

static const struct diagram_builder *const builders[] = {
    &bdd_builder,
    &behavior_builder,
    &ibd_builder,
    &network_builder,
};

static const struct diagram_builder *builder_for(enum diagram_kind kind,
                                                 const struct element *element)
{
    for (size_t i = 0; element && i < LENGTH(builders); i++)
        if (builders[i]->kind == kind && builders[i]->subject(element))
            return builders[i];
    return NULL;
}

const struct element *diagram_subject(enum diagram_kind kind, const struct element *element)
{
    const struct diagram_builder *builder = builder_for(kind, element);
    return builder ? builder->subject(element) : NULL;
}

const struct element *diagram_usual_subject(struct arena *arena, struct store *store,
                                            const struct element *current, struct error *error)
{
    for (; current; current = element_owner(current))
        if (diagram_subject(DIAGRAM_DEFINITION, current))
            return current;
    struct elements models = document_models(arena, store);
    const struct element *best = NULL;
    int best_score = -1;
    VECTOR_EACH(model, &models) {
        int score = !str_equal((*model)->kind, "Profile") + 2 * !document_is_sibling(*model);
        if (score > best_score && diagram_subject(DIAGRAM_DEFINITION, *model)) {
            best = *model;
            best_score = score;
        }
    }
    if (!best) {
        error_set(error, NOWHERE, "there is no UML or SysML model to draw");
        error_set_hint(error, "import one, or start one with `add model NAME`");
    }
    return best;
}

static bool has_own_inside(const struct element *classifier)
{
    EACH_CHILD(child, classifier)
        if (uml_is_part(child) || str_in(child->role, "ownedConnector region node ownedNode") ||
            (str_equal(child->role, "nestedClassifier") && has_port_with_flow(child)))
            return true;
    return false;
}

bool diagram_has_inside(const struct element *element)
{
    return iec_is(element, "System") || iec_has_network(element) || element_child(element, "ECC") ||
           uml_nearest(element, has_own_inside);
}

static void explain(const struct diagram_request *request, struct error *error)
{
    const struct element *element = request->element;
    const char *phrase = name_phrase(&error->arena, element);
    if (request->kind == DIAGRAM_DEFINITION) {
        error_set(error, NOWHERE, "%s has no block definition diagram", phrase);
        error_set_hint(error, "name a package or a block");
    } else if (uml_is(element, "Property") && !uml_type(element)) {
        error_set(error, NOWHERE, "%s has no type, so there is nothing in it to draw", phrase);
    } else {
        error_set(error, NOWHERE, "%s has no internal diagram", phrase);
        error_set_hint(error, uml_is(element, "Package")
                                  ? "name one of its blocks, or use bdd for the package"
                                  : "name a block, a part, a state machine or an activity");
    }
}

struct diagram *diagram_build(struct arena *arena, const struct diagram_request *request,
                              struct error *error)
{
    const struct diagram_builder *builder = builder_for(request->kind, request->element);
    if (!builder) {
        explain(request, error);
        return NULL;
    }
    struct diagram_request whole = *request;
    whole.width = request->width > 0 ? request->width : USUAL_WIDTH;
    struct diagram *diagram = builder->build(arena, builder->subject(request->element), &whole);
    pins_load(diagram, request->element->store);
    diagram_layout(diagram, whole.width, request->previous);
    return diagram;
}
