/* From elements to XML. */
#include "base/buffer.h"
#include "base/xml-writer.h"
#include "model/document.h"
#include "model/metamodel.h"
#include "model/primitive.h"
#include "model/stereotype.h"
#include "xmi/layout.h"
#include "xmi/namespace.h"

struct writer {
    struct xmi_output *output;
    struct xml_writer xml;
    struct layout layout;
    struct buffer ids;
    const struct element *document; /* of what is being written */
    size_t count;
    struct error *error;
};

/* Papyrus has the OMG's primitive types and metaclasses under names of its own. NULL for others. */
static const char *papyrus_href(struct arena *arena, const struct element *target,
                                const char **type)
{
    const char *href = is_external(target) ? element_text(target, "href") : NULL;
    if (!href || !strstr(href, "omg.org/spec/"))
        return NULL;
    if (str_in(target->name, "Boolean Integer Real String UnlimitedNatural")) {
        *type = "uml:PrimitiveType";
        return arena_printf(arena, UML_LIBRARY "#%s", target->name);
    }
    if (!metaclass_find(target->name) || !str_contains_nocase(href, "/UML.xm"))
        return NULL;
    *type = "uml:Class";
    return arena_printf(arena, UML_METAMODEL "#%s", target->name);
}

/* Eclipse makes an object for an href before it follows it, so the type must be concrete. */
static const char *href_type(struct writer *writer, const struct item *item)
{
    const struct metaclass *metaclass = metaclass_find(item->target->kind);
    if (is_raw(item->target) || (str_equal(item->target->kind, APPLICATION_KIND) &&
                                 !map_get_id(&writer->output->tags, item->target->id)))
        return NULL;
    if (!metaclass || !metaclass->is_abstract || item->form)
        return layout_type(&writer->layout, item->target);
    return metaclass_is("Class", metaclass->name) ? "uml:Class" : NULL;
}

static void write_referent(struct writer *writer, const struct element *stand_in)
{
    if (!element_feature(stand_in, NOTE_REFERENT))
        return;
    xml_open(&writer->xml, "xmi:Extension");
    xml_set(&writer->xml, "extender", "MagicDraw UML");
    xml_open(&writer->xml, "referenceExtension");
    xml_set(&writer->xml, "referentPath", element_text(stand_in, NOTE_REFERENT));
    xml_close(&writer->xml, "referenceExtension");
    xml_close(&writer->xml, "xmi:Extension");
}

static void write_reference(struct writer *writer, const struct item *item)
{
    struct arena arena = {0};
    const struct element *target = item->target;
    int form = item->form ? *item->form : FORM_XMI_TYPED;
    bool is_local = layout_is_local(&writer->layout, target);
    xml_open(&writer->xml, item->name);
    if (is_local && (form == FORM_IDREF || strpbrk(str_or(target->key, ""), " \t\r\n#"))) {
        xml_set(&writer->xml, "xmi:idref", target->key);
    } else {
        const char *type = form == FORM_CHILD ? NULL : href_type(writer, item);
        const char *own = element_feature(writer->document, NOTE_NATIVE)
                              ? NULL
                              : papyrus_href(&arena, target, &type);
        xml_set(&writer->xml, form == FORM_XSI_TYPED ? "xsi:type" : "xmi:type", type);
        xml_set(&writer->xml, "href",
                own        ? own
                : is_local ? arena_printf(&arena, "#%s", str_or(target->key, ""))
                           : xmi_href_of(&arena, writer->document, target));
        if (!own)
            write_referent(writer, target);
    }
    xml_close(&writer->xml, item->name);
    arena_free(&arena);
}

/* Gives the index of the first item that is no attribute. */
static size_t write_attributes(struct writer *writer, size_t index)
{
    const struct layout *layout = &writer->layout;
    while (index < layout->count && layout->items[index].is_attribute) {
        const struct item *first = &layout->items[index];
        writer->ids.length = 0;
        do {
            if (layout->items[index].target)
                buffer_join(&writer->ids, " ", layout->items[index].target->key);
            index++;
        } while (index < layout->count && layout->items[index].is_attribute &&
                 str_equal(layout->items[index].name, first->name));
        xml_set(&writer->xml, first->name, first->text ? first->text : buffer_text(&writer->ids));
    }
    return index;
}

static void write_comments(struct writer *writer, const struct element *element, const char *note)
{
    EACH_FEATURE(comment, element)
        if (str_equal(comment->name, note))
            xml_comment(&writer->xml, comment->text);
}

static void write_file_comments(struct writer *writer, const char *note)
{
    VECTOR_EACH(document, &writer->output->documents)
        write_comments(writer, *document, note);
}

/* The reader has bounded the depth. */
static void write_raw(struct writer *writer, const struct element *raw)
{
    const char *tag = raw->kind + strlen(RAW_PREFIX);
    write_comments(writer, raw, NOTE_COMMENT);
    xml_open(&writer->xml, tag);
    EACH_FEATURE(attribute, raw)
        if (*attribute->name != '@')
            xml_set(&writer->xml, attribute->name, attribute->text);
    if (element_feature(raw, NOTE_FLAT)) {
        const struct element *application = element_owner(raw);
        EACH_FEATURE(field, application) {
            const char *name = form_field_name(raw, field->name);
            const struct element *target = store_element(raw->store, field->target);
            if (name)
                xml_set(&writer->xml, name_for_xml(writer->output->arena, name),
                        target ? target->key : field->text);
        }
    }
    if (element_text(raw, NOTE_TEXT))
        xml_text(&writer->xml, element_text(raw, NOTE_TEXT));
    EACH_CHILD_IN(child, raw, RAW_ROLE)
        write_raw(writer, child);
    write_comments(writer, raw, NOTE_INNER_COMMENT);
    xml_close(&writer->xml, tag);
}

/* Writes all of an element but its tags. */
static bool write_content(struct writer *writer, const struct element *element)
{
    if (writer->xml.depth >= XML_DEPTH_LIMIT - 2)
        return fail(writer->error, element->at, "elements nest deeper than the limit of %d",
                    XML_DEPTH_LIMIT);
    if (++writer->count % 1024 == 0 &&
        !progress_step(writer->output->export->progress, "writing XMI", writer->count, 0,
                       writer->error))
        return false;
    size_t start = writer->layout.count;
    layout_push(&writer->layout, element);
    for (size_t i = write_attributes(writer, start); i < writer->layout.count; i++) {
        struct item item = writer->layout.items[i];
        if (item.text) {
            xml_leaf(&writer->xml, item.name, item.text);
        } else if (item.target) {
            write_reference(writer, &item);
        } else if (is_raw(item.child)) {
            write_raw(writer, item.child);
        } else {
            write_comments(writer, item.child, NOTE_COMMENT);
            xml_open(&writer->xml, item.name);
            if (!write_content(writer, item.child))
                return false;
            xml_close(&writer->xml, item.name);
        }
    }
    write_comments(writer, element, NOTE_INNER_COMMENT);
    writer->layout.count = start;
    return true;
}

static void write_header(struct writer *writer)
{
    const struct xmi_output *output = writer->output;
    xml_set(&writer->xml, "xmi:version",
            output->is_native
                ? element_text(output->documents.items[0], NOTE_ATTRIBUTE "xmi:version")
                : "20131001");
    VECTOR_EACH(namespace, &output->namespaces)
        xml_set(&writer->xml, arena_printf(output->arena, "xmlns:%s", namespace->prefix),
                namespace->uri);
    struct buffer locations = {.arena = output->arena};
    VECTOR_EACH(word, &output->locations)
        buffer_join(&locations, " ", *word);
    if (locations.length)
        xml_set(&writer->xml, "xsi:schemaLocation", buffer_text(&locations));
}

/* What stands at the top of the file. Eclipse looks for the model first. */
static struct elements list_tops(const struct xmi_output *output)
{
    struct elements tops = {0}, rest = {0};
    VECTOR_EACH(document, &output->documents) {
        EACH_CHILD(top, *document) {
            struct elements *list = output->is_native || element_is_hidden(top) ? &rest : &tops;
            if (!element_is_hidden(top) || str_in(top->role, RAW_ROLE " " LIBRARY_ROLE))
                VECTOR_PUSH(output->arena, list, top);
        }
    }
    VECTOR_EACH(application, &output->applications)
        VECTOR_PUSH(output->arena, &rest, *application);
    VECTOR_SORT(&rest, form_compare_ids);
    VECTOR_EACH(top, &rest)
        VECTOR_PUSH(output->arena, &tops, *top);
    return tops;
}

bool xmi_write(struct xmi_output *output, FILE *stream, struct error *error)
{
    const struct element *first = output->documents.items[0];
    struct writer writer = {
        .output = output,
        .xml = {.stream = stream, .newline = element_flag(first, NOTE_CRLF) ? "\r\n" : NULL},
        .layout = {.output = output},
        .ids = {.arena = output->arena},
        .error = error,
    };
    struct elements tops = list_tops(output);
    bool is_wrapped = tops.count != 1 || str_equal(element_text(first, NOTE_NATIVE), "XMI") ||
                      element_feature(tops.items[0], NOTE_ATTRIBUTE "xmi:version");
    xml_declare(&writer.xml);
    write_file_comments(&writer, NOTE_COMMENT);
    if (is_wrapped) {
        xml_open(&writer.xml, "xmi:XMI");
        write_header(&writer);
    }
    VECTOR_EACH(top, &tops) {
        if (is_raw(*top)) {
            write_raw(&writer, *top);
            continue;
        }
        const char *tag = layout_type(&writer.layout, *top);
        writer.document = element_root(*top);
        write_comments(&writer, *top, NOTE_COMMENT);
        xml_open(&writer.xml, tag);
        if (!is_wrapped)
            write_header(&writer);
        if (!write_content(&writer, *top))
            return false;
        xml_close(&writer.xml, tag);
    }
    write_file_comments(&writer, NOTE_INNER_COMMENT);
    if (is_wrapped)
        xml_close(&writer.xml, "xmi:XMI");
    write_file_comments(&writer, NOTE_LAST_COMMENT);
    return true;
}
