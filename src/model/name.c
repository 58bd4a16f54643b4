#include "model/name.h"

#include "base/buffer.h"
#include "base/utf8.h"
#include "model/behavior.h"
#include "model/document.h"
#include "model/edit.h"
#include "model/primitive.h"
#include "model/resolve.h"

bool name_is_transparent(const struct element *element)
{
    return is_document(element) || str_empty(element->name) || str_equal(element->kind, "Region");
}

static const char *key_name(struct arena *arena, const struct element *element)
{
    return element->key ? arena_printf(arena, "@%s", element->key)
                        : arena_printf(arena, "@#%lld", (long long)element->id);
}

const char *name_by_id(struct arena *arena, const struct element *element)
{
    if (element->key && store_keyed(arena, element->store, element->key).count > 1)
        return arena_printf(arena, "@#%lld", (long long)element->id);
    return key_name(arena, element);
}

/* The last `count` segments of the qualified name; `count` becomes how many there were. */
static const char *tail(struct arena *arena, const struct element *element, size_t *count)
{
    struct strings segments = {0};
    for (const struct element *at = element; at && segments.count < *count; at = element_owner(at))
        if (at == element || !name_is_transparent(at))
            VECTOR_PUSH(arena, &segments, at->name);
    *count = segments.count;
    struct buffer text = {.arena = arena};
    while (segments.count)
        buffer_join(&text, "::", segments.items[--segments.count]);
    return buffer_text(&text);
}

const char *name_qualified(struct arena *arena, const struct element *element)
{
    if (!element)
        return "";
    size_t all = SIZE_MAX;
    return str_empty(element->name) ? key_name(arena, element) : tail(arena, element, &all);
}

const char *name_shortest(struct arena *arena, const struct element *element)
{
    const char *library_name = primitive_spelling(arena, element);
    if (library_name)
        return library_name;
    for (size_t wanted = 1; !str_empty(element->name); wanted++) {
        size_t count = wanted;
        const char *name = tail(arena, element, &count);
        const struct element *only;
        if (!resolve_is_shared(element->store, name, &only) && only == element)
            return name;
        if (count < wanted)
            break;
    }
    return name_by_id(arena, element);
}

const char *name_last_segment(const char *text)
{
    for (const char *separator; (separator = strstr(text, "::"));)
        text = separator + 2;
    return text;
}

const char *name_qualifier(struct arena *arena, const char *text)
{
    size_t length = (size_t)(name_last_segment(text) - text);
    return length ? arena_copy_n(arena, text, length - 2) : NULL;
}

const char *name_of_part(const struct element *property)
{
    const struct element *type = uml_type(property);
    return str_or(property->name, type ? str_or(type->name, "") : "");
}

static const char *plain(const struct element *element)
{
    return !element ? "?" : str_or(element->name, uml_word(element));
}

/* An end of an arrow. A pin is known by its action. */
static const char *end_name(struct arena *arena, const struct element *end)
{
    if (!uml_is(end, "Pin"))
        return plain(end);
    return arena_printf(arena, "%s%s%s", plain(element_owner(end)), end->name ? "." : "",
                        str_or(end->name, ""));
}

static void add_ends(struct buffer *label, const struct element *connector)
{
    const char *separator = "";
    EACH_CHILD(end, connector) {
        if (!str_equal(end->role, "end"))
            continue;
        struct elements path = uml_end_path(label->arena, end);
        buffer_printf(label, "%s%s", separator, path.count ? "" : "?");
        VECTOR_EACH(part, &path)
            buffer_printf(label, "%s%s", part == path.items ? "" : ".", name_of_part(*part));
        separator = " -- ";
    }
}

static void add_declaration(struct buffer *label, const struct element *element)
{
    const struct element *type = uml_declared_type(element);
    if (type)
        buffer_printf(label, "%s: %s", label->length ? " " : "",
                      str_or(primitive_spelling(label->arena, type), plain(type)));
    if (!uml_is(element, "MultiplicityElement"))
        return;
    struct multiplicity bounds = uml_multiplicity(element);
    if (bounds.lower != 1 || bounds.upper != 1)
        buffer_printf(label, " [%s]", multiplicity_text(label->arena, bounds));
    if (uml_default(element))
        buffer_printf(label, " = %s", uml_default(element));
}

static void add_signature(struct buffer *label, const struct element *operation)
{
    struct buffer parameters = {.arena = label->arena};
    const struct element *result = NULL;
    EACH_CHILD(parameter, operation) {
        if (!uml_is(parameter, "Parameter"))
            continue;
        const char *direction = uml_direction(parameter);
        if (str_equal(direction, "return") && !result) {
            result = parameter;
            continue;
        }
        buffer_join(&parameters, ", ", "");
        if (!str_equal(direction, "in"))
            buffer_printf(&parameters, "%s ", direction);
        buffer_add(&parameters, name_label(label->arena, parameter));
    }
    buffer_printf(label, "(%s)", buffer_text(&parameters));
    if (uml_type(result))
        buffer_printf(label, " : %s", plain(uml_type(result)));
}

/* Relationships are known by their ends. An end with no feature is the owner. */
static const struct arrow {
    const char *metaclass, *from, *to;
} arrows[] = {
    {"Transition", "source", "target"},
    {"ActivityEdge", "source", "target"},
    {"InformationFlow", "informationSource", "informationTarget"},
    {"Dependency", "client", "supplier"},
    {"Generalization", NULL, "general"},
};

static bool add_relationship(struct buffer *label, const struct element *element)
{
    if (uml_is(element, "Connector")) {
        buffer_join(label, ": ", "");
        add_ends(label, element);
        return true;
    }
    if (uml_is(element, "Association") && !label->length) {
        struct elements ends = element_refs(label->arena, element, "memberEnd");
        VECTOR_EACH(end, &ends)
            buffer_join(label, " -- ", plain(uml_type(*end)));
        return true;
    }
    for (const struct arrow *arrow = arrows; arrow < arrows + LENGTH(arrows); arrow++) {
        if (!uml_is(element, arrow->metaclass))
            continue;
        buffer_join(label, ": ",
                    end_name(label->arena, arrow->from ? element_ref(element, arrow->from)
                                                       : element_owner(element)));
        buffer_printf(label, " -> %s", end_name(label->arena, element_ref(element, arrow->to)));
        if (uml_guard(element))
            buffer_printf(label, " [%s]", uml_guard(element));
        return true;
    }
    return false;
}

const char *name_excerpt(struct arena *arena, const char *text, size_t longest)
{
    size_t length = strcspn(text, "\r\n");
    if (length > longest)
        length = utf8_valid_length(text, longest);
    return arena_printf(arena, "%.*s%s", (int)length, text, text[length] ? "..." : "");
}

const char *name_label(struct arena *arena, const struct element *element)
{
    enum { LONGEST_COMMENT = 60 };
    struct buffer label = {.arena = arena};
    buffer_add(&label, str_or(element->name, ""));
    if (uml_is(element, "Operation")) {
        add_signature(&label, element);
    } else if (uml_is(element, "Comment")) {
        const char *body = str_or(element_text(element, "body"), "");
        buffer_add(&label, name_excerpt(arena, body, LONGEST_COMMENT));
    } else if (uml_is(element, "Slot")) {
        buffer_printf(&label, "%s = %s", plain(element_ref(element, "definingFeature")),
                      str_or(uml_value_text(element_child(element, "value")), ""));
    } else if (!add_relationship(&label, element)) {
        add_declaration(&label, element);
    }
    return label.length ? buffer_text(&label) : arena_printf(arena, "(%s)", uml_word(element));
}

const char *name_phrase(struct arena *arena, const struct element *element)
{
    if (!element || is_document(element))
        return element ? "the top level" : "nothing";
    if (!str_empty(element->name))
        return arena_printf(arena, "%s %s", uml_word(element), name_qualified(arena, element));
    const struct element *owner = element_owner(element);
    while (owner && name_is_transparent(owner))
        owner = element_owner(owner);
    return arena_printf(arena, "%s %s%s%s", uml_word(element), name_label(arena, element),
                        owner ? " in " : "", name_qualified(arena, owner));
}

const char *name_article(struct arena *arena, const char *word)
{
    return arena_printf(arena, "%s %s", strchr("aeiouAEIO", *word) ? "an" : "a", word);
}

struct finding *findings_about(struct findings *findings, enum severity severity,
                               const struct element *element, const char *rule, const char *format,
                               ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vprintf(findings->arena, format, arguments);
    va_end(arguments);
    struct finding *finding = findings_add(findings, severity, element->at, rule, "%s", message);
    finding->element = element->id;
    finding->subject = str_empty(element->name) ? name_phrase(findings->arena, element)
                                                : name_qualified(findings->arena, element);
    return finding;
}
