/* An annotation has a detail for each note. A detail with no value takes the next of the
 * annotation's references. A hidden child is an annotation within it, and there the details also
 * give the child's kind, role and name. */
#include "xmi/notes.h"

#include "model/document.h"
#include "model/edit.h"
#include "model/stereotype.h"
#include "xmi/form.h"
#include "xmi/namespace.h"

#define CHILD_SOURCE NOTES_SOURCE ":child"

struct element *notes_add_child(struct arena *arena, struct element *owner, const char *role,
                                const char *kind, const char *seed)
{
    struct element *child = element_create(owner->store, owner, role, kind, NULL);
    element_set_key(child, uml_derived_key(arena, owner->key, seed));
    return child;
}

static bool is_hidden_child(const struct element *child)
{
    return form_is_carried(child->role) && !is_application(child);
}

/* Details are a map, so each key starts with its number. */
static void add_detail(struct arena *arena, struct element *annotation, size_t *count,
                       struct feature feature)
{
    const struct element *target = store_element(annotation->store, feature.target);
    if (!feature.text && !is_external(target) && !str_equal(document_format(target), UML_FORMAT))
        return;
    const char *key = arena_printf(arena, "%zu %s", ++*count, feature.name);
    struct element *detail = notes_add_child(arena, annotation, "details", DETAIL_KIND, key);
    element_add_text(detail, "key", key);
    element_add_text(detail, "value", feature.text);
    if (!feature.text)
        element_add(annotation, (struct feature){"references", .target = feature.target});
}

/* In place, so that references to the child stay good. */
static void turn_into_annotation(struct arena *arena, struct element *child, struct element *owner)
{
    struct element original = *child;
    original.features = arena_array(arena, child->feature_count + 1, sizeof *child->features);
    for (size_t i = child->feature_count; i--;) {
        original.features[i] = child->features[i];
        element_remove(child, i);
    }
    element_move(child, owner, "eAnnotations");
    element_set_kind(child, ANNOTATION_KIND);
    element_set_name(child, NULL);
    if (!child->key)
        element_set_key(child,
                        uml_derived_key(arena, owner->key,
                                        arena_printf(arena, "%lld", (long long)child->position)));
    element_add_text(child, "source", CHILD_SOURCE);
    size_t count = 0;
    add_detail(arena, child, &count, (struct feature){"#kind", .text = original.kind});
    add_detail(arena, child, &count, (struct feature){"#role", .text = original.role});
    add_detail(arena, child, &count, (struct feature){"#name", .text = original.name});
    EACH_FEATURE(feature, &original)
        add_detail(arena, child, &count, *feature);
}

bool notes_are_on(const struct element *element)
{
    if (str_equal(element->kind, APPLICATION_KIND))
        return false;
    EACH_FEATURE(feature, element)
        if (form_is_carried(feature->name))
            return true;
    EACH_CHILD(child, element)
        if (is_hidden_child(child))
            return true;
    return false;
}

void notes_annotate(struct arena *arena, struct element *element)
{
    if (!notes_are_on(element))
        return;
    struct elements hidden = {0};
    EACH_CHILD(child, element)
        if (is_hidden_child(child))
            VECTOR_PUSH(arena, &hidden, child);

    struct element *annotation =
        notes_add_child(arena, element, "eAnnotations", ANNOTATION_KIND, NOTES_SOURCE);
    element_add_text(annotation, "source", NOTES_SOURCE);
    size_t count = 0, outermost = hidden.count;
    EACH_FEATURE(feature, element)
        if (form_is_carried(feature->name))
            add_detail(arena, annotation, &count, *feature);
    for (size_t i = 0; i < hidden.count; i++) {
        struct element *child = hidden.items[i];
        EACH_CHILD(below, child)
            VECTOR_PUSH(arena, &hidden, below);
        turn_into_annotation(arena, child, i < outermost ? annotation : element_owner(child));
    }
}

/* Gives `element` what the details say, and returns the role among it, if any. */
static const char *restore_details(struct arena *arena, struct element *annotation,
                                   struct element *element)
{
    struct elements details = element_children(arena, annotation, "details");
    struct elements targets = element_refs(arena, annotation, "references");
    const char *role = NULL;
    size_t used = 0;
    while (annotation->feature_count)
        element_remove(annotation, annotation->feature_count - 1);
    VECTOR_EACH(detail, &details) {
        const char *name = strchr(str_or(element_text(*detail, "key"), ""), ' ');
        const char *value = element_text(*detail, "value");
        element_delete(*detail);
        if (!name++ || (element != annotation && !form_is_carried(name)))
            continue;
        if (!value)
            element_add_ref(element, name, used < targets.count ? targets.items[used++] : NULL);
        else if (str_equal(name, "#kind"))
            element_set_kind(element, value);
        else if (str_equal(name, "#name"))
            element_set_name(element, value);
        else if (str_equal(name, "#role"))
            role =
                str_starts(value, NOTE_PREFIX) || str_equal(value, APPLICATION_ROLE) ? NULL : value;
        else
            element_add_text(element, name, value);
    }
    return role;
}

void notes_restore(struct arena *arena, struct element *annotation)
{
    struct element *element = element_owner(annotation);
    if (annotation->is_deleted)
        return;
    restore_details(arena, annotation, element);
    struct elements children = element_children(arena, annotation, "eAnnotations");
    size_t outermost = children.count;
    for (size_t i = 0; i < children.count; i++) {
        struct element *child = children.items[i];
        const char *role = restore_details(arena, child, child);
        EACH_CHILD(below, child)
            VECTOR_PUSH(arena, &children, below);
        element_move(child, i < outermost ? element : element_owner(child),
                     str_or(role, child->role));
    }
    element_delete(annotation);
}

void notes_restore_tags(struct arena *arena, struct element *application)
{
    while (application->first_child)
        element_delete(application->first_child);
    for (size_t i = application->feature_count; i--;) {
        struct feature tag = application->features[i];
        const char *equals = tag.text ? strchr(tag.text, '=') : NULL;
        if (str_equal(tag.name, NOTE_ORDER) || (str_starts(tag.name, NOTE_BASE) && tag.text)) {
            element_remove(application, i);
            continue;
        }
        if (str_equal(tag.name, OTHER_TAGS) && equals) {
            tag.name = arena_copy_n(arena, tag.text, (size_t)(equals - tag.text));
            tag.text = equals + 1;
        }
        tag.name = *tag.name == '@' ? tag.name : name_unescape(arena, tag.name);
        tag.form = NULL;
        element_replace(application, i, tag);
    }
}
