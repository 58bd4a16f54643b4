/* Libraries, classes, elements and interfaces: what each becomes, and how they are related. */
#include "model/edit.h"
#include "transform/derivation.h"

/* The metaclass and the stereotype of the classifier that each kind gets. */
static const struct shape {
    const char *metaclass, *stereotype;
} shapes[CAEX_OTHER + 1] = {
    [CAEX_HIERARCHY] = {"Class", "Block"},
    [CAEX_ELEMENT] = {"Class", "Block"},
    [CAEX_UNIT_CLASS] = {"Class", "Block"},
    [CAEX_ROLE_CLASS] = {"Class", "Block"},
    [CAEX_INTERFACE] = {"Class", "InterfaceBlock"},
    [CAEX_INTERFACE_CLASS] = {"Class", "InterfaceBlock"},
    [CAEX_ATTRIBUTE] = {"DataType", "ValueType"},
    [CAEX_ATTRIBUTE_TYPE] = {"DataType", "ValueType"},
};

static bool is_class(const struct element *element)
{
    return element && str_equal(element->kind, "Class");
}

static void give_shape(struct derivation *derivation, struct element *classifier,
                       enum caex_kind kind)
{
    derivation_apply(derivation, classifier, shapes[kind].stereotype);
    if (kind == CAEX_ROLE_CLASS)
        element_add_text(classifier, "isAbstract", "true");
}

static struct element *add_classifier(struct derivation *derivation, const struct element *source,
                                      struct element *owner, const char *name)
{
    enum caex_kind kind = caex_kind(source);
    struct element *classifier = derivation_add_for(
        derivation, source, owner, is_class(owner) ? "nestedClassifier" : "packagedElement",
        shapes[kind].metaclass, name);
    give_shape(derivation, classifier, kind);
    id_map_put(derivation->arena, &derivation->classifier_of, source->id, classifier);
    return classifier;
}

static struct element *add_member(struct derivation *derivation, const struct element *source,
                                  struct element *owner, const char *metaclass)
{
    struct element *member =
        derivation_add_for(derivation, source, owner, "ownedAttribute", metaclass, source->name);
    id_map_put(derivation->arena, &derivation->member_of, source->id, member);
    return member;
}

static bool has_members(const struct element *source)
{
    EACH_CHILD(child, source)
        if (caex_kind(child) != CAEX_LINK)
            return true;
    return false;
}

/* Nesting means nothing for classes, so they stand side by side in their library's diagram. Only
 * one whose name is taken there stays within its parent. */
static struct element *declare_class(struct derivation *derivation, const struct element *source,
                                     struct element *parent)
{
    struct element *package = uml_home(parent);
    const char *name =
        arena_printf(derivation->arena, "%s %s", package->key, str_or(source->name, ""));
    bool is_free = map_add(derivation->arena, &derivation->shared, name);
    return add_classifier(derivation, source, is_free || !is_class(parent) ? package : parent,
                          source->name);
}

static struct element *declare_hierarchy(struct derivation *derivation,
                                         const struct element *source)
{
    struct element *block = add_classifier(derivation, source, derivation->model, source->name);
    element_add_text(derivation_add(derivation, block, "eAnnotations", "EAnnotation", NULL, NULL),
                     "source", INSTANTIATE_SOURCE);
    return block;
}

static struct element *declare_element(struct derivation *derivation, const struct element *source,
                                       struct element *owner)
{
    struct element *part = add_member(derivation, source, owner, "Property");
    bool is_mirror = caex_original(&derivation->index, source);
    return is_mirror && !has_members(source)
               ? part
               : add_classifier(derivation, source, owner, source->name);
}

static struct element *declare_interface(struct derivation *derivation,
                                         const struct element *source, struct element *owner)
{
    struct element *port = add_member(derivation, source, owner, "Port");
    if (has_members(source))
        add_classifier(derivation, source, owner,
                       arena_printf(derivation->arena, "%sInterface", str_or(source->name, "")));
    return port;
}

/* A role's requirement on an attribute that the element has itself is no second attribute. */
static bool is_repeated_by_role(struct derivation *derivation, const struct element *source)
{
    const struct element *holder = caex_holder(source);
    if (holder == element_owner(source))
        return false;
    struct elements namesakes = caex_named(&derivation->index, holder, source->name);
    VECTOR_EACH(namesake, &namesakes)
        if (caex_kind(*namesake) == CAEX_ATTRIBUTE)
            return true;
    return false;
}

static struct element *declare_attribute(struct derivation *derivation,
                                         const struct element *source, struct element *owner)
{
    if (is_repeated_by_role(derivation, source))
        return NULL;
    struct element *value = add_member(derivation, source, owner, "Property");
    if (!has_members(source) && !(caex_value(source) && derive_is_structured(derivation, source)))
        return value;
    /* A data type cannot hold another, so that goes beside it, under both their names. */
    const char *name = arena_printf(derivation->arena, "%sType", str_or(source->name, ""));
    if (!is_class(owner)) {
        name =
            arena_printf(derivation->arena, "%s_%s", str_or(element_owner(source)->name, ""), name);
        owner = element_owner(owner);
    }
    add_classifier(derivation, source, owner, name);
    return value;
}

/* Gives what takes the description, or NULL if the element has no place. */
static struct element *declare(struct derivation *derivation, const struct element *source)
{
    enum caex_kind kind = caex_kind(source);
    struct element *owner = derivation_classifier(derivation, caex_holder(source));
    if (caex_is_library(source)) {
        struct element *package = derivation_add_for(derivation, source, derivation->model,
                                                     "packagedElement", "Package", source->name);
        id_map_put(derivation->arena, &derivation->classifier_of, source->id, package);
        return package;
    }
    if (kind == CAEX_HIERARCHY)
        return declare_hierarchy(derivation, source);
    if (caex_is_class(source))
        return declare_class(derivation, source, owner ? owner : derivation->model);
    if (kind == CAEX_ATTRIBUTE)
        return uml_is(owner, "Classifier") ? declare_attribute(derivation, source, owner) : NULL;
    if (!is_class(owner))
        return NULL;
    return kind == CAEX_ELEMENT ? declare_element(derivation, source, owner)
                                : declare_interface(derivation, source, owner);
}

void derive_declare(struct derivation *derivation, const struct element *source)
{
    if (caex_kind(source) == CAEX_LINK)
        VECTOR_PUSH(derivation->arena, &derivation->links,
                    store_element(source->store, source->id));
    if (!shapes[caex_kind(source)].metaclass && !caex_is_library(source))
        return;
    struct element *derived = declare(derivation, source);
    if (derived)
        derivation_comment(derivation, derived, element_text(source, "Description"));
    derivation->unmapped += !derived;
}

struct element *derive_stub(struct derivation *derivation, const struct element *source)
{
    struct arena *arena = derivation->arena;
    enum caex_kind kind = caex_kinds[caex_kind(source)].class_kind;
    const char *path = caex_class_path(source), *bare = caex_path_bare(path);
    bool is_new;
    struct element *stub = derivation_share(
        derivation, DERIVED_STUBS, shapes[kind].metaclass, caex_path_leaf(arena, path),
        arena_printf(arena, "%s %s", caex_tag(kind), bare), &is_new);
    if (!is_new)
        return stub;
    give_shape(derivation, stub, kind);
    derivation_comment(derivation, stub,
                       arena_printf(arena, "Stands for the %s %s.", caex_tag(kind), bare));
    if (kind == CAEX_ATTRIBUTE_TYPE)
        derivation_generalize(derivation, stub, map_get(&derivation->primitives, "String"));
    findings_add(derivation->findings, SEVERITY_WARNING, source->at, "caex-unresolved-class",
                 "no loaded file has the %s %s, so a stub stands for it", caex_tag(kind), path);
    return stub;
}

/* The classifier that `source` has its features from. An interface with nothing in it has none of
 * its own, so the search goes on. */
static struct element *inherited_classifier(struct derivation *derivation,
                                            const struct element *source)
{
    struct caex_index *index = &derivation->index;
    for (int steps = 0; steps < CAEX_INHERITANCE_LIMIT; steps++) {
        const struct element *base = caex_original(index, source);
        base = base ? base : caex_base(index, source);
        if (!base)
            return caex_class_path(source) && !caex_referent(index, source)
                       ? derive_stub(derivation, source)
                       : NULL;
        if (derivation_classifier(derivation, base))
            return derivation_classifier(derivation, base);
        source = base;
    }
    return NULL;
}

static void relate_role(struct derivation *derivation, const struct element *source)
{
    struct element *client = derivation_classifier(derivation, element_owner(source));
    if (!is_class(client) || !caex_class_path(source))
        return;
    const struct element *role = inherited_classifier(derivation, source);
    const char *pair = arena_printf(derivation->arena, "%s %s", client->key, role ? role->key : "");
    if (!role || !map_add(derivation->arena, &derivation->shared, pair))
        return;
    struct element *realization =
        derivation_add(derivation, uml_home(client), "packagedElement", "Realization", NULL, pair);
    element_add_ref(realization, "client", client);
    element_add_ref(realization, "supplier", role);
}

/* A part that redefines one of another class must still conform to that one's block. */
static void conform(struct derivation *derivation, const struct element *source,
                    const struct element *redefined)
{
    struct caex_index *index = &derivation->index;
    if (redefined && redefined != caex_base(index, source) && !caex_original(index, redefined) &&
        caex_class(index, source) != caex_holder(redefined))
        derivation_generalize(derivation, derivation_classifier(derivation, source),
                              derivation_classifier(derivation, redefined));
}

void derive_relate(struct derivation *derivation, const struct element *source)
{
    struct caex_index *index = &derivation->index;
    enum caex_kind kind = caex_kind(source);
    struct element *classifier = derivation_classifier(derivation, source);
    struct element *member = derivation_member(derivation, source);
    if (caex_is_role_reference(source))
        relate_role(derivation, source);
    if (!classifier && !member)
        return;
    const struct element *redefined = caex_redefined(index, source);
    element_add_ref(member, "redefinedProperty", derivation_member(derivation, redefined));
    if (kind == CAEX_ATTRIBUTE || kind == CAEX_ATTRIBUTE_TYPE) {
        derive_relate_value(derivation, source);
        return;
    }
    struct element *inherited = inherited_classifier(derivation, source);
    struct element *type = classifier ? classifier : inherited;
    derivation_generalize(derivation, classifier, inherited);
    if (kind == CAEX_ELEMENT && caex_original(index, source)) {
        derivation_refer(derivation, member, type);
    } else if (member) {
        element_add_ref(member, "type", type);
        element_add_text(member, "aggregation", "composite");
        conform(derivation, source, redefined);
    }
}
