/* Attributes and plain children become features. */
#include "xmi/namespace.h"
#include "xmi/reader.h"

struct head reader_head(struct reader *reader, const struct xml_tag *tag)
{
    struct head head = {0};
    for (size_t i = 0; i < tag->attribute_count; i++) {
        const struct xml_attribute *attribute = &tag->attributes[i];
        if (!attribute->prefix) {
            if (str_equal(attribute->name, "href"))
                head.href = attribute->value;
            continue;
        }
        const char *prefix = reader_prefix(reader, attribute->uri, attribute->prefix);
        bool is_xmi = str_equal(prefix, "xmi"), is_xsi = !is_xmi && str_equal(prefix, "xsi");
        if ((is_xmi || is_xsi) && str_equal(attribute->name, "type")) {
            head.type = attribute->value;
            head.is_xsi_typed = is_xsi;
        } else if (is_xmi && str_equal(attribute->name, "id")) {
            head.id = attribute->value;
        } else if (is_xmi && str_equal(attribute->name, "idref")) {
            head.idref = attribute->value;
        } else if (is_xsi && str_equal(attribute->name, "nil")) {
            head.is_nil = true;
        }
    }
    return head;
}

void reader_step(struct reader *reader, struct frame *frame, struct step_name step, int rank)
{
    if (!reader->file->is_native)
        return;
    const struct step_name *last = reader->steps.count > frame->first_step
                                       ? &reader->steps.items[reader->steps.count - 1]
                                       : NULL;
    bool is_alike = last && last->is_child == step.is_child;
    if (is_alike && last->name == step.name)
        return;
    /* Among those of one rank, the writer puts features before elements. */
    rank = 2 * rank + step.is_element;
    frame->is_unusual |= is_alike && rank < frame->last_rank;
    frame->last_rank = rank;
    VECTOR_PUSH(&reader->arena, &reader->steps, step);
}

void reader_end_steps(struct reader *reader, struct frame *frame)
{
    enum { MOST_RUNS = 1000 }; /* the note is read and written whenever its element is */
    if (frame->is_unusual && reader->file->is_native) {
        reader->scratch.length = 0;
        size_t runs = 0;
        const char *last = NULL;
        for (size_t i = frame->first_step; i < reader->steps.count; i++) {
            const struct step_name *step = &reader->steps.items[i];
            const char *word = step->is_element && ++runs > MOST_RUNS ? ORDER_REST : step->name;
            if (str_equal(word, ORDER_REST) && str_equal(last, ORDER_REST))
                continue;
            buffer_add(&reader->scratch, step->is_child ? " <" : " ");
            buffer_add(&reader->scratch, last = word);
        }
        element_add_text(frame->element, NOTE_ORDER, buffer_text(&reader->scratch));
    }
    reader->steps.count = frame->first_step;
}

static void add_link(struct reader *reader, struct xmi_link link, const char *name,
                     const char *form)
{
    struct xmi_file *file = reader->file;
    const struct element *target = link.is_href ? NULL : map_get(&file->keys, link.text);
    link.index = link.source->feature_count;
    element_add(link.source, (struct feature){.name = name,
                                              .target = (target ? target : link.source)->id,
                                              .form = form});
    if (target)
        return;
    link.text = arena_copy(file->arena, link.text);
    VECTOR_PUSH(file->arena, &file->links, link);
}

void reader_add_reference(struct reader *reader, const struct frame *owner, const struct term *term,
                          const struct xml_tag *tag, const struct head *head)
{
    struct xmi_link link = {owner->element, .is_href = !head->idref,
                            .text = head->idref ? head->idref : head->href,
                            .kind = head->type ? reader_sort_of_type(reader, tag, head->type)->kind
                                               : term->implied_kind};
    enum form form = head->idref          ? FORM_IDREF
                     : !head->type        ? FORM_CHILD
                     : head->is_xsi_typed ? FORM_XSI_TYPED
                                          : FORM_XMI_TYPED;
    reader->scratch.length = 0;
    buffer_add_char(&reader->scratch, (char)form);
    /* A package that is kept in another file stands among those that are kept here. */
    const struct element *last = owner->element->last_child;
    if (last && str_equal(last->role, term->name))
        buffer_add_integer(&reader->scratch, last->position);
    size_t count = reader->file->links.count;
    /* As an attribute that UML does not know, an idref would come back as text. */
    bool keeps_form =
        reader->file->is_native || (head->idref && owner->sort->is_uml && !term->feature);
    add_link(reader, link, term->name, keeps_form ? buffer_text(&reader->scratch) : NULL);
    reader->open_link = reader->file->links.count > count ? count + 1 : 0;
}

/* A list of ids. In Eclipse's short form, an entry is an href, maybe after its type. */
static void add_references(struct reader *reader, struct element *element, const struct term *term,
                           const char *text)
{
    struct xmi_link link = {element, .text = text, .kind = term->implied_kind};
    bool is_list = !term->feature || term->feature->is_many;
    bool has_href = strchr(text, '#') && (is_list || !term->feature->is_composite);
    if (!has_href &&
        (!is_list || !strpbrk(text, " \t\r\n") || map_get(&reader->file->keys, text))) {
        add_link(reader, link, term->name, NULL);
        return;
    }
    struct strings entries = str_split(&reader->arena, text, " \t\r\n");
    VECTOR_EACH(entry, &entries) {
        link.text = *entry;
        link.is_href = strchr(*entry, '#');
        if (has_href && !link.is_href && str_starts(*entry, "uml:"))
            link.kind = arena_copy(reader->file->arena, *entry + strlen("uml:"));
        else
            add_link(reader, link, term->name, NULL);
    }
}

void reader_add_value(struct reader *reader, struct element *element, const struct term *term,
                      const char *text, bool as_child)
{
    if (term->is_name) {
        element_set_name(element, text);
    } else if (term->is_reference) {
        if (*text)
            add_references(reader, element, term, text);
    } else {
        static const char child[] = {FORM_CHILD, 0}, attribute[] = {FORM_ATTRIBUTE, 0};
        bool is_noted = reader->file->is_native && as_child != term->is_child;
        element_add(element, (struct feature){
                                 .name = term->name,
                                 .text = xmi_current_literal(&reader->arena, term->literals, text),
                                 .form = !is_noted  ? NULL
                                         : as_child ? child
                                                    : attribute});
    }
}

static void add_prefixed(struct reader *reader, struct frame *frame, const struct xml_tag *tag,
                         const struct xml_attribute *attribute)
{
    const char *prefix = reader_prefix(reader, attribute->uri, attribute->prefix);
    bool is_xmi = str_equal(prefix, "xmi");
    if (is_xmi && str_equal(attribute->name, "id")) {
        reader_step(reader, frame, (struct step_name){.name = "xmi:id"}, RANK_ID);
    } else if ((is_xmi || str_equal(prefix, "xsi")) && str_equal(attribute->name, "type")) {
        reader_step(reader, frame, (struct step_name){.name = is_xmi ? "xmi:type" : "xsi:type"},
                    RANK_TYPE);
    } else if (tag->depth || !str_in(attribute->name, "version schemaLocation")) {
        reader->scratch.length = 0;
        buffer_printf(&reader->scratch, NOTE_ATTRIBUTE "%s:%s", prefix, attribute->name);
        const char *note = buffer_text(&reader->scratch);
        element_add_text(frame->element, note, attribute->value);
        const char *stored = frame->element->features[frame->element->feature_count - 1].name;
        reader_step(reader, frame, (struct step_name){.name = stored + strlen(NOTE_ATTRIBUTE)},
                    RANK_PREFIXED);
    }
}

void reader_add_attributes(struct reader *reader, struct frame *frame, const struct xml_tag *tag)
{
    for (size_t i = 0; i < tag->attribute_count; i++) {
        const struct xml_attribute *attribute = &tag->attributes[i];
        if (attribute->prefix) {
            add_prefixed(reader, frame, tag, attribute);
            continue;
        }
        const struct term *term = reader_term(reader, frame->sort, attribute->name);
        reader_step(reader, frame, (struct step_name){.name = attribute->name}, term->rank);
        reader_add_value(reader, frame->element, term, attribute->value, false);
    }
}

void reader_add_raw_attributes(struct reader *reader, struct element *raw,
                               const struct xml_tag *tag)
{
    struct xmi_file *file = reader->file;
    for (size_t i = tag->scope_count - tag->declared_count; i < tag->scope_count; i++) {
        const char *prefix = reader_prefix(reader, tag->scope[i].uri, tag->scope[i].prefix);
        element_set_text(raw, prefix ? reader_qualify(reader, "", "xmlns", prefix) : "xmlns",
                         str_or(tag->scope[i].uri, ""));
    }
    for (size_t i = 0; i < tag->attribute_count; i++) {
        const struct xml_attribute *attribute = &tag->attributes[i];
        const char *prefix = reader_prefix(reader, attribute->uri, attribute->prefix);
        const char *name = reader_qualify(reader, "", prefix, attribute->name),
                   *value = attribute->value;
        if (prefix && str_in(name, "xmi:type xsi:type"))
            value = reader_type_name(reader, tag, value);
        element_add_text(raw, name, value);
        if (str_equal(name, "xmi:id") && !map_get(&file->raw_keys, value)) {
            element_set_key(raw, value);
            map_put(file->arena, &file->raw_keys, raw->key, raw);
        }
    }
}

/* Declarations on model elements all go to the root on the way out. */
void reader_note_namespaces(struct reader *reader, const struct xml_tag *tag)
{
    struct xmi_file *file = reader->file;
    for (size_t i = tag->scope_count - tag->declared_count; i < tag->scope_count; i++) {
        const char *uri = tag->scope[i].uri;
        const char *prefix = reader_prefix(reader, uri, tag->scope[i].prefix);
        if (str_equal(prefix, "uml") && !file->uml_uri) {
            file->uml_uri = arena_copy(file->arena, uri);
            file->is_native = namespace_is_eclipse_uml(uri);
        }
        const char *note = reader_qualify(reader, NOTE_NAMESPACE, NULL, str_or(prefix, ""));
        if (prefix && !element_feature(file->document, note))
            element_add_text(file->document, note, uri);
    }
}

void reader_note_root(struct reader *reader, const struct xml_tag *tag)
{
    struct element *document = reader->file->document;
    for (size_t i = 0; i < tag->attribute_count; i++) {
        const struct xml_attribute *attribute = &tag->attributes[i];
        const char *prefix = reader_prefix(reader, attribute->uri, attribute->prefix);
        if (prefix && str_in(attribute->name, "version schemaLocation"))
            element_set_text(document,
                             reader_qualify(reader, NOTE_ATTRIBUTE, prefix, attribute->name),
                             attribute->value);
    }
}

void reader_place_comments(struct reader *reader, struct element *element, const char *note)
{
    VECTOR_EACH(comment, &reader->comments)
        element_add_text(element, note, *comment);
    reader->comments.count = 0;
}
