/* From XML events to elements, in one pass. References forward are left for link.c. */
#include "xmi/reader.h"

#include "model/stereotype.h"
#include "xmi/dialect.h"
#include "xmi/namespace.h"
#include "xmi/notes.h"
#include "xmi/specific-type.h"

static struct frame *top_frame(struct reader *reader)
{
    return &reader->frames.items[reader->frames.count - 1];
}

static struct frame *push(struct reader *reader, enum frame_type type, struct element *element)
{
    VECTOR_PUSH(&reader->arena, &reader->frames,
                (struct frame){type, element, .first_step = reader->steps.count});
    return top_frame(reader);
}

static void set_key(struct reader *reader, struct element *element, const char *id)
{
    struct xmi_file *file = reader->file;
    if (!id)
        return;
    element_set_key(element, id);
    file->has_specific_types |= specific_type_marks(id);
    if (map_get(&file->keys, id))
        file->repeated_ids++;
    else
        map_put(file->arena, &file->keys, element->key, element);
}

static void start_raw(struct reader *reader, struct element *owner, const struct xml_tag *tag)
{
    struct xmi_file *file = reader->file;
    const char *kind =
        reader_qualify(reader, RAW_PREFIX, reader_tag_prefix(reader, tag), tag->name);
    struct element *raw = element_create(reader->store, owner, RAW_ROLE, kind, NULL);
    if (!is_raw(owner) && str_starts(raw->kind, RAW_PREFIX "xmi:"))
        VECTOR_PUSH(file->arena, &file->extensions, raw);
    reader_add_raw_attributes(reader, raw, tag);
    reader_place_comments(reader, raw, NOTE_COMMENT);
    push(reader, FRAME_RAW, raw);
}

static void start_element(struct reader *reader, struct element *element, struct sort *sort,
                          const struct xml_tag *tag, const struct head *head)
{
    bool is_top = sort->is_application || element->owner_id == reader->file->document->id;
    reader_note_namespaces(reader, tag);
    set_key(reader, element, head->id);
    struct frame *frame = push(reader, FRAME_ELEMENT, element);
    frame->sort = sort;
    frame->is_unusual = head->is_xsi_typed || is_top == (head->type != NULL);
    reader_add_attributes(reader, frame, tag);
    reader_place_comments(reader, element, NOTE_COMMENT);
    if (!sort->is_uml && str_equal(element_text(element, "source"), NOTES_SOURCE))
        VECTOR_PUSH(reader->file->arena, &reader->file->annotations, element);
}

/* It stays in the document until its base is known. */
static void start_application(struct reader *reader, const struct xml_tag *tag,
                              const struct head *head)
{
    struct xmi_file *file = reader->file;
    struct element *application =
        element_create(reader->store, file->document, UNAPPLIED_ROLE, APPLICATION_KIND, NULL);
    const char *prefix = str_or(tag->prefix, "");
    const char *uri =
        tag->uri ? tag->uri : reader_qualify(reader, "http:///schemas/", NULL, prefix);
    element_add_text(application, "@stereotype", tag->name);
    element_add(application, (struct feature){.name = "@profile", .text = prefix, .form = uri});
    VECTOR_PUSH(file->arena, &file->applications, application);
    start_element(reader, application, &reader->application_sort, tag, head);
}

static void start_top(struct reader *reader, const struct xml_tag *tag)
{
    struct element *document = reader->file->document;
    const char *prefix = reader_tag_prefix(reader, tag);
    struct head head = reader_head(reader, tag);
    if (str_equal(prefix, "uml") && metaclass_find(tag->name) && !head.href) {
        const char *role = dialect_is_library(head.id) ? LIBRARY_ROLE : "model";
        reader_note_namespaces(reader, tag);
        start_element(reader, element_create(reader->store, document, role, tag->name, NULL),
                      reader_sort(reader, tag->name), tag, &head);
    } else if ((prefix || tag->uri) && !str_in(prefix, "xmi uml ecore umldi mofext")) {
        start_application(reader, tag, &head);
    } else {
        start_raw(reader, document, tag);
    }
}

/* Cameo says what an href leads to. */
static void start_in_reference(struct reader *reader, const struct xml_tag *tag)
{
    const char *referent = xml_attribute(tag, "referentPath");
    if (referent && reader->open_link) {
        struct xmi_link *link = &reader->file->links.items[reader->open_link - 1];
        const struct metaclass *metaclass = metaclass_find(xml_attribute(tag, "referentType"));
        link->referent = arena_copy(reader->file->arena, referent);
        link->kind = metaclass ? metaclass->name : link->kind;
    }
    push(reader, FRAME_REFERENCE, NULL);
}

static void start_member(struct reader *reader, struct frame *owner, const struct xml_tag *tag)
{
    const char *prefix = reader_tag_prefix(reader, tag);
    struct head head = reader_head(reader, tag);
    bool is_uml = str_equal(prefix, "uml"), in_application = owner->sort->is_application;
    if (prefix && !is_uml && !str_equal(prefix, "xmi") && !in_application) {
        start_application(reader, tag, &head);
        return;
    }
    if (str_starts(head.id, OWN_APPLICATION_KEY)) {
        push(reader, FRAME_LEFT_OUT, NULL);
        return;
    }
    const struct term *term = reader_term(reader, owner->sort, tag->name);
    const char *kind = is_uml && metaclass_find(tag->name) ? tag->name : term->implied_kind;
    bool is_feature = !prefix || is_uml, is_owning = term->feature && term->feature->is_composite;
    bool is_reference =
        is_feature && (head.idref || head.href) && !(head.id && is_owning && !head.href);
    bool is_value =
        is_feature && !head.is_nil && !head.id &&
        (term->is_text || (!tag->attribute_count && (!kind || (term->feature && !is_owning))));
    bool is_element =
        is_feature && !in_application && !head.is_nil && (head.type || kind) &&
        (reader->file->is_native || !dialect_is_aside(reader->file, tag->name, head.type, head.id));

    if (is_reference || is_value || is_element || !prefix)
        reader_step(reader, owner, (struct step_name){tag->name, true, !is_reference && !is_value},
                    term->rank);
    else
        reader_step(reader, owner, (struct step_name){"xmi:", true, true}, RANK_UNKNOWN + 1);
    if (is_reference) {
        reader_add_reference(reader, owner, term, tag, &head);
        push(reader, FRAME_REFERENCE, owner->element);
    } else if (is_value) {
        push(reader, FRAME_VALUE, owner->element)->term = term;
    } else if (is_element) {
        struct sort *sort =
            head.type ? reader_sort_of_type(reader, tag, head.type) : reader_sort(reader, kind);
        bool is_in_place = term->is_plain_role || !sort->is_uml ||
                           (reader->file->is_native && !str_equal(tag->name, "ownedMember"));
        start_element(
            reader,
            is_in_place ? element_create(reader->store, owner->element, tag->name, sort->kind, NULL)
                        : xmi_adopt(owner->element, tag->name, sort->kind),
            sort, tag, &head);
    } else {
        start_raw(reader, owner->element, tag);
    }
}

/* The frame of the model element around the extension that is being read, or NULL. */
static struct frame *extended_frame(struct reader *reader)
{
    struct frame *frame = top_frame(reader);
    for (int steps = 0; steps < 2 && frame > reader->frames.items; steps++)
        frame--;
    return frame->type == FRAME_ELEMENT ? frame : NULL;
}

static void start_in_raw(struct reader *reader, struct frame *owner, const struct xml_tag *tag)
{
    enum passage passage =
        reader->file->is_native ? PASSAGE_RAW : dialect_passage(owner->element, tag->name);
    struct frame *extended = passage == PASSAGE_MEMBER ? extended_frame(reader) : NULL;
    if (passage == PASSAGE_LEFT_OUT) {
        reader->file->left_out++;
        owner->was_lifted_from = true;
        push(reader, FRAME_LEFT_OUT, NULL);
    } else if (passage == PASSAGE_LIBRARY) {
        struct head head = reader_head(reader, tag);
        start_element(
            reader,
            element_create(reader->store, reader->file->document, LIBRARY_ROLE, "Package", NULL),
            reader_sort(reader, "Package"), tag, &head);
    } else if (extended && reader_term(reader, extended->sort, tag->name)->feature) {
        owner->was_lifted_from = true;
        start_member(reader, extended, tag);
    } else {
        start_raw(reader, owner->element, tag);
    }
}

static bool on_start(void *context, const struct xml_tag *tag, struct error *error)
{
    (void)error;
    struct reader *reader = context;
    store_set_place(reader->store, tag->at);
    if (!tag->depth) {
        bool is_wrapper = str_equal(tag->name, "XMI");
        reader_note_namespaces(reader, tag);
        reader_note_root(reader, tag);
        reader_place_comments(reader, reader->file->document, NOTE_COMMENT);
        element_set_text(reader->file->document, NOTE_NATIVE, tag->name);
        if (is_wrapper)
            push(reader, FRAME_TOP, reader->file->document);
        else
            start_top(reader, tag);
        return true;
    }
    struct frame *owner = top_frame(reader);
    owner->has_children = true;
    if (owner->type == FRAME_VALUE) {
        const char *kind = reader_qualify(reader, RAW_PREFIX, NULL, owner->term->name);
        owner->type = FRAME_RAW;
        owner->element = element_create(reader->store, owner->element, RAW_ROLE, kind, NULL);
    }
    if (owner->type == FRAME_ELEMENT)
        start_member(reader, owner, tag);
    else if (owner->type == FRAME_TOP)
        start_top(reader, tag);
    else if (owner->type == FRAME_RAW)
        start_in_raw(reader, owner, tag);
    else if (owner->type == FRAME_REFERENCE)
        start_in_reference(reader, tag);
    else
        push(reader, FRAME_LEFT_OUT, NULL);
    return true;
}

static bool on_end(void *context, const char *name, const char *text, struct error *error)
{
    (void)name, (void)error;
    struct reader *reader = context;
    struct frame *frame = &reader->frames.items[--reader->frames.count];
    if (frame->type == FRAME_TOP || frame->type == FRAME_ELEMENT ||
        (frame->type == FRAME_RAW && frame->has_children))
        reader_place_comments(reader, frame->element, NOTE_INNER_COMMENT);
    if (frame->type == FRAME_ELEMENT) {
        reader_end_steps(reader, frame);
    } else if (frame->type == FRAME_VALUE) {
        reader_add_value(reader, frame->element, frame->term, text, true);
    } else if (frame->type == FRAME_RAW && frame->was_lifted_from && !frame->element->first_child &&
               reader->frames.count) {
        element_delete(frame->element);
        top_frame(reader)->was_lifted_from = true;
    } else if (frame->type == FRAME_RAW && !frame->has_children && *text) {
        element_add_text(frame->element, NOTE_TEXT, text);
    }
    return true;
}

static bool on_comment(void *context, const char *text, struct error *error)
{
    (void)error;
    struct reader *reader = context;
    if (!reader->frames.count || top_frame(reader)->type != FRAME_LEFT_OUT)
        VECTOR_PUSH(&reader->arena, &reader->comments, arena_copy(&reader->arena, text));
    return true;
}

bool xmi_read(struct xmi_file *file, const struct input *input, struct error *error)
{
    static const struct xml_handler handler = {on_start, on_end, on_comment};
    struct reader reader = {.file = file, .store = file->import->store};
    reader.scratch.arena = &reader.arena;
    reader.application_sort = (struct sort){APPLICATION_KIND, .is_application = true};
    bool ok = xml_read(input, &handler, &reader, file->import->progress, error);
    reader_place_comments(&reader, file->document, NOTE_LAST_COMMENT);
    arena_free(&reader.arena);

    const char *line_end = strchr(input->bytes, '\n');
    if (!file->is_native)
        element_set_text(file->document, NOTE_NATIVE, NULL);
    else if (line_end && line_end > input->bytes && line_end[-1] == '\r')
        element_set_text(file->document, NOTE_CRLF, "true");
    return ok;
}
