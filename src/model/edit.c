#include "model/edit.h"

#include "base/map.h"
#include "model/delete.h"
#include "model/document.h"
#include "model/metamodel.h"
#include "model/name.h"
#include "model/primitive.h"
#include "model/stereotype.h"

static const char *hashed_key(struct arena *arena, const char *prefix, const char *text,
                              uint64_t salt)
{
    static const char letters[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
    uint64_t halves[2];
    hash_bytes_twice(text, strlen(text), salt * 2, halves);
    char *key = arena_alloc(arena, strlen(prefix) + 16 + 1), *end = stpcpy(key, prefix);
    for (size_t half = 0; half < 2; half++)
        for (size_t i = 0; i < 8; i++, halves[half] /= sizeof letters - 1)
            *end++ = letters[halves[half] % (sizeof letters - 1)];
    return key;
}

const char *uml_derived_key(struct arena *arena, const char *key, const char *seed)
{
    return hashed_key(arena, "_d", ARENA_JOIN(arena, str_or(key, ""), "/", seed), 0);
}

void uml_give_key(struct element *element, const char *seed)
{
    struct arena arena = {0};
    const char *text = arena_printf(&arena, "%s/%s/%s", str_or(element_owner(element)->key, ""),
                                    element->kind, str_or(seed, ""));
    uint64_t salt = seed ? 0 : (uint64_t)element->position << 32;
    const char *key;
    do
        key = hashed_key(&arena, OWN_KEY_PREFIX, text, salt++);
    while (store_keyed(&arena, element->store, key).count);
    element_set_key(element, key);
    arena_free(&arena);
}

struct element *uml_create(struct element *owner, const char *role, const char *metaclass,
                           const char *name)
{
    struct element *element = element_create(owner->store, owner, role, metaclass, name);
    uml_give_key(element, name);
    return element;
}

struct element *uml_home(const struct element *element)
{
    struct element *package = uml_enclosing(element, "Package");
    return package ? package : element_root(element);
}

struct element *uml_container(struct element *owner, const char *metaclass)
{
    if (!metaclass_is(metaclass, "Vertex") || uml_is(owner, "Region"))
        return owner;
    struct element *region = element_child(owner, "region");
    return region ? region : uml_create(owner, "region", "Region", "Region1");
}

/* A property is a reference by being the end of an association. */
static void make_reference(struct element *property)
{
    struct element *association =
        uml_create(uml_home(property), "packagedElement", "Association", NULL);
    struct element *back = uml_create(association, "ownedEnd", "Property", NULL);
    element_add_ref(association, "memberEnd", property);
    element_add_ref(association, "memberEnd", back);
    element_add_ref(back, "type", element_owner(property));
    element_add_ref(back, "association", association);
    element_add_ref(property, "association", association);
}

struct element *uml_add(struct store *store, struct element *owner, const struct kind *kind,
                        const char *name, struct error *error)
{
    if (!owner)
        owner = document_create(store, UML_FORMAT, NULL);
    const char *role = kind_role(kind->metaclass, owner);
    if (!role) {
        error_set(error, NOWHERE, "%s cannot hold %s", name_phrase(&error->arena, owner),
                  name_article(&error->arena, kind->word));
        return NULL;
    }
    struct element *element =
        uml_create(uml_container(owner, kind->metaclass), role, kind->metaclass, name);
    if (kind->stereotype)
        stereotype_apply(element, SYSML_PROFILE, kind->stereotype);
    if (str_equal(kind->word, "part"))
        element_add_text(element, "aggregation", "composite");
    if (str_equal(kind->word, "reference"))
        make_reference(element);
    if (uml_is(element, "Pseudostate") && !str_equal(kind->word, "initial"))
        element_add_text(element, "kind", str_equal(kind->word, "merge") ? "junction" : "choice");
    if (uml_is(element, "Comment"))
        element_add_ref(element, "annotatedElement", owner);
    if (uml_is(element, "Constraint"))
        element_add_ref(element, "constrainedElement", owner);
    return element;
}

static const struct typing {
    const char *metaclass, *feature, *type_metaclass;
} typings[] = {
    {"TypedElement", "type", "Type"},
    {"EnumerationLiteral", NULL, NULL},
    {"InstanceSpecification", "classifier", "Classifier"},
    {"State", "submachine", "StateMachine"},
    {"Action", "operation", "Operation"},
    {"Action", "behavior", "Behavior"},
};

struct element *uml_declared_type(const struct element *element)
{
    if (uml_is(element, "DataType"))
        return element_ref(element_child(element, "generalization"), "general");
    for (size_t i = 0; i < LENGTH(typings); i++)
        if (element_ref(element, typings[i].feature) && uml_is(element, typings[i].metaclass))
            return element_ref(element, typings[i].feature);
    return NULL;
}

static bool set_base(struct element *data_type, struct element *base, struct error *error)
{
    struct element *old = element_child(data_type, "generalization");
    if (old)
        element_delete(old);
    return !base || uml_generalize(data_type, base, error);
}

bool uml_set_type(struct element *element, struct element *type, struct error *error)
{
    if (uml_is(element, "DataType"))
        return set_base(element, type, error);
    const struct typing *chosen = NULL;
    for (const struct typing *row = typings; row < typings + LENGTH(typings); row++) {
        if (!uml_is(element, row->metaclass))
            continue;
        if (!row->feature)
            break;
        if (!chosen && (!type || uml_is(type, row->type_metaclass) || is_external(type)))
            chosen = row;
        else
            element_set_ref(element, row->feature, NULL);
    }
    if (!chosen)
        return fail(error, NOWHERE, "%s cannot be typed by %s", name_phrase(&error->arena, element),
                    name_phrase(&error->arena, type));
    element_set_ref(element, chosen->feature, type);
    if (uml_is(element, "Action"))
        element_set_kind(element, !type                       ? "OpaqueAction"
                                  : uml_is(type, "Operation") ? "CallOperationAction"
                                                              : "CallBehaviorAction");
    return true;
}

/* A bound of 1 is said by having no element, and one of 0 by an element with no value. */
static void set_bound(struct element *element, const char *role, const char *metaclass,
                      int64_t bound)
{
    struct element *literal = element_child(element, role);
    if (!literal && bound == 1)
        return;
    if (!literal)
        literal = uml_create(element, role, metaclass, NULL);
    struct arena arena = {0};
    element_set_kind(literal, metaclass);
    element_set_text(literal, "value",
                     bound == UML_UNBOUNDED ? "*"
                     : bound                ? arena_printf(&arena, "%lld", (long long)bound)
                                            : NULL);
    arena_free(&arena);
}

void uml_set_multiplicity(struct element *element, struct multiplicity multiplicity)
{
    set_bound(element, "lowerValue", "LiteralInteger", multiplicity.lower);
    set_bound(element, "upperValue", "LiteralUnlimitedNatural", multiplicity.upper);
}

static const char *literal_metaclass(const struct element *type, const char *text)
{
    const char *built_in = primitive_base_of(type);
    int64_t integer;
    double real;
    if (str_in(text, "true false") && (!type || str_equal(built_in, "Boolean")))
        return "LiteralBoolean";
    if (str_to_integer(text, &integer) && integer == (int32_t)integer &&
        (!type || str_in(built_in, "SByte Byte Int16 UInt16 Int32 UInt32 Int64 UInt64")))
        return "LiteralInteger";
    if (str_to_real(text, &real) && (!type || str_in(built_in, "Float Double")))
        return "LiteralReal";
    return "LiteralString";
}

static void add_value(struct element *owner, const char *role, const struct element *type,
                      const char *text)
{
    EACH_CHILD(literal, type) {
        if (uml_is(literal, "EnumerationLiteral") && str_equal(literal->name, text)) {
            struct element *value = uml_create(owner, role, "InstanceValue", NULL);
            element_add_ref(value, "type", type);
            element_add_ref(value, "instance", literal);
            return;
        }
    }
    element_add_text(uml_create(owner, role, literal_metaclass(type, text), NULL), "value", text);
}

void uml_set_value(struct element *owner, const char *role, const struct element *type,
                   const char *text)
{
    struct element *old = element_child(owner, role);
    if (old && text && str_equal(old->kind, literal_metaclass(type, text)) &&
        !uml_is(type, "Enumeration")) {
        element_set_text(old, "value", text);
        return;
    }
    for (; old; old = element_child(owner, role))
        model_delete(old, NULL);
    if (text)
        add_value(owner, role, type, text);
}

struct element *uml_set_body(struct element *owner, const char *role, const char *metaclass,
                             const char *body)
{
    struct element *opaque = element_child(owner, role);
    if (opaque && (!body || !str_equal(opaque->kind, metaclass))) {
        model_delete(opaque, NULL);
        opaque = NULL;
    }
    if (body && !opaque)
        opaque = uml_create(owner, role, metaclass, NULL);
    if (opaque)
        element_set_text(opaque, "body", body);
    return opaque;
}

void uml_set_direction(struct element *element, const char *direction)
{
    bool is_parameter = uml_is(element, "Parameter");
    const char *stereotype = uml_is(element, "Port") ? "FlowPort" : "FlowProperty";
    if (!is_parameter && !direction && stereotype_find(element, stereotype))
        model_delete(stereotype_find(element, stereotype), NULL);
    if (is_parameter || direction)
        element_set_text(
            is_parameter ? element : stereotype_apply(element, SYSML_PROFILE, stereotype),
            "direction", str_equal(direction, is_parameter ? "in" : "inout") ? NULL : direction);
}

/* In SysML a unit is an instance specification, which value types share. */
void uml_set_unit(struct element *value_type, const char *unit)
{
    struct arena arena = {0};
    struct element *home = uml_home(value_type), *instance = NULL;
    struct elements named =
        unit ? store_named(&arena, home->store, home, unit) : (struct elements){0};
    VECTOR_EACH(candidate, &named)
        if (uml_is(*candidate, "InstanceSpecification"))
            instance = *candidate;
    if (unit && !instance)
        instance = uml_create(home, "packagedElement", "InstanceSpecification", unit);
    element_set_ref(stereotype_apply(value_type, SYSML_PROFILE, "ValueType"), "unit", instance);
    arena_free(&arena);
}

void uml_set_documentation(struct element *element, const char *text)
{
    struct element *comment = NULL;
    EACH_CHILD_IN(child, element, "ownedComment") {
        const struct element *subject = element_ref(child, "annotatedElement");
        if (!comment && (!subject || subject == element))
            comment = child;
    }
    if (comment && !text)
        model_delete(comment, NULL);
    if (!comment && text) {
        comment = uml_create(element, "ownedComment", "Comment", NULL);
        element_add_ref(comment, "annotatedElement", element);
    }
    if (text)
        element_set_text(comment, "body", text);
}

bool uml_generalize(struct element *sub, struct element *super, struct error *error)
{
    struct arena *arena = &error->arena;
    if (!uml_is(sub, "Classifier") || (!uml_is(super, "Classifier") && !is_external(super)) ||
        uml_is_data(sub) != uml_is_data(super))
        return fail(error, NOWHERE, "%s cannot specialize %s", name_phrase(arena, sub),
                    name_phrase(arena, super));
    if (uml_conforms(super, sub))
        return fail(error, NOWHERE, "%s would be its own supertype", name_phrase(arena, sub));
    EACH_CHILD_IN(child, sub, "generalization")
        if (element_ref(child, "general") == super)
            return true;
    element_add_ref(uml_create(sub, "generalization", "Generalization", NULL), "general", super);
    return true;
}

bool uml_realize(struct element *client, struct element *supplier, struct error *error)
{
    if (!uml_is_block(client) || !uml_is_block(supplier) || client == supplier)
        return fail(error, NOWHERE, "%s cannot realize %s", name_phrase(&error->arena, client),
                    name_phrase(&error->arena, supplier));
    struct arena arena = {0};
    struct elements realized = uml_realized(&arena, client);
    bool is_done = elements_contain(&realized, supplier);
    arena_free(&arena);
    if (is_done)
        return true;
    bool is_interface = uml_is(supplier, "Interface") && uml_is(client, "BehavioredClassifier");
    struct element *realization =
        is_interface ? uml_create(client, "interfaceRealization", "InterfaceRealization", NULL)
                     : uml_create(uml_home(client), "packagedElement", "Realization", NULL);
    element_add_ref(realization, "client", client);
    element_add_ref(realization, "supplier", supplier);
    element_add_ref(realization, "contract", is_interface ? supplier : NULL);
    return true;
}
