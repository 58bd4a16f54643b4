#include "base/xml-reader.h"

#include "base/buffer.h"

#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <libxml/parserInternals.h>

#if LIBXML_VERSION >= 21200
typedef const xmlError *parser_error;
#else
typedef xmlError *parser_error;
#endif

struct open_tag {
    const char *name;
    int line;
    size_t outer_scope;
};

struct reader {
    xmlParserCtxt *parser;
    const struct input *input;
    size_t fed;
    int skipped_lines;
    const struct xml_handler *handler;
    void *context;
    const struct progress *progress;
    struct error *error;
    bool failed;

    struct arena arena;
    struct buffer text, values;
    struct {
        VECTOR(struct xml_attribute);
    } attributes;
    struct {
        VECTOR(struct xml_namespace);
    } scope;
    struct {
        VECTOR(struct open_tag);
    } open;
};

static struct place here(const struct reader *reader)
{
    int line = xmlSAX2GetLineNumber(reader->parser) + reader->skipped_lines;
    return (struct place){reader->input->name, line};
}

/* The parser stands at the end of a start tag, which may span lines. */
static struct place start_of_tag(const struct reader *reader)
{
    struct place at = here(reader);
    const xmlParserInput *source = reader->parser->input;
    for (const xmlChar *c = source->cur; c > source->base && *--c != '<';)
        at.line -= *c == '\n';
    return at;
}

static void go_on_if(struct reader *reader, bool ok)
{
    if (!ok) {
        reader->failed = true;
        xmlStopParser(reader->parser);
    }
}

/* Without entity substitution, libxml2 hands over each ampersand as "&#38;". */
static void add_value(struct buffer *values, const char *value, const char *end)
{
    for (const char *mark; (mark = memchr(value, '&', (size_t)(end - value)));) {
        buffer_add_n(values, value, (size_t)(mark + 1 - value));
        value = mark + (end - mark >= 5 && memcmp(mark, "&#38;", 5) == 0 ? 5 : 1);
    }
    buffer_add_n(values, value, (size_t)(end - value));
    buffer_add_char(values, '\0');
}

static void collect_attributes(struct reader *reader, int count, const char *const *fields)
{
    reader->attributes.count = reader->values.length = 0;
    for (int i = 0; i < count; i++, fields += 5) {
        add_value(&reader->values, fields[3], fields[4]);
        VECTOR_PUSH(&reader->arena, &reader->attributes,
                    (struct xml_attribute){fields[0], fields[1], fields[2], NULL});
    }
    const char *value = buffer_text(&reader->values);
    VECTOR_EACH(attribute, &reader->attributes) {
        attribute->value = value;
        value += strlen(value) + 1;
    }
}

static void on_start(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                     int namespace_count, const xmlChar **namespaces, int attribute_count,
                     int defaulted_count, const xmlChar **attributes)
{
    struct reader *reader = context;
    struct place at = start_of_tag(reader);
    if (reader->failed)
        return;
    if (reader->open.count >= XML_DEPTH_LIMIT) {
        go_on_if(reader, fail(reader->error, at, "elements nest deeper than the limit of %d",
                              XML_DEPTH_LIMIT));
        return;
    }
    VECTOR_PUSH(&reader->arena, &reader->open,
                (struct open_tag){(const char *)name, at.line, reader->scope.count});
    for (int i = 0; i < namespace_count; i++, namespaces += 2)
        VECTOR_PUSH(
            &reader->arena, &reader->scope,
            (struct xml_namespace){(const char *)namespaces[0], (const char *)namespaces[1]});
    collect_attributes(reader, attribute_count - defaulted_count, (const char *const *)attributes);
    reader->text.length = 0;

    struct xml_tag tag = {
        .name = (const char *)name,
        .prefix = (const char *)prefix,
        .uri = (const char *)uri,
        .attributes = reader->attributes.items,
        .attribute_count = reader->attributes.count,
        .scope = reader->scope.items,
        .scope_count = reader->scope.count,
        .declared_count = (size_t)namespace_count,
        .at = at,
        .depth = (int)reader->open.count - 1,
    };
    go_on_if(reader, reader->handler->start(reader->context, &tag, reader->error));
}

static void on_end(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri)
{
    (void)prefix, (void)uri;
    struct reader *reader = context;
    if (reader->failed)
        return;
    reader->scope.count = reader->open.items[--reader->open.count].outer_scope;
    if (reader->handler->end)
        go_on_if(reader, reader->handler->end(reader->context, (const char *)name,
                                              buffer_text(&reader->text), reader->error));
    reader->text.length = 0;
}

static void on_text(void *context, const xmlChar *text, int length)
{
    buffer_add_n(&((struct reader *)context)->text, (const char *)text, (size_t)length);
}

static void on_comment(void *context, const xmlChar *text)
{
    struct reader *reader = context;
    if (reader->handler->comment && !reader->failed)
        go_on_if(reader,
                 reader->handler->comment(reader->context, (const char *)text, reader->error));
}

static void on_entity(void *context, const xmlChar *name, int type, const xmlChar *public_id,
                      const xmlChar *system_id, xmlChar *content)
{
    (void)type, (void)public_id, (void)system_id, (void)content;
    struct reader *reader = context;
    go_on_if(reader, fail(reader->error, here(reader),
                          "the file declares the entity %s, and entities are never expanded",
                          (const char *)name));
}

/* Lesser errors, such as a namespace that is no URI, are common in real files and lose nothing. */
static void on_error(void *context, parser_error problem)
{
    struct reader *reader = context;
    bool matters = problem->level == XML_ERR_FATAL || problem->code == XML_WAR_UNDECLARED_ENTITY;
    if (reader->failed || !matters)
        return;
    reader->failed = true;
    struct place at = {reader->input->name, problem->line + reader->skipped_lines};
    const xmlParserInput *source = reader->parser->input;
    bool at_end = reader->fed == reader->input->size && source &&
                  !memchr(source->cur, '>', (size_t)(source->end - source->cur));
    if (at_end && reader->open.count && problem->code != XML_ERR_TAG_NAME_MISMATCH) {
        const struct open_tag *last = &reader->open.items[reader->open.count - 1];
        error_set(reader->error, at, "the file is cut short: <%s> from line %d is never closed",
                  last->name, last->line);
        return;
    }
    const char *message = str_or(problem->message, "unknown cause");
    error_set(reader->error, at, "malformed XML: %.*s", (int)strcspn(message, "\n"), message);
}

static int feed(void *context, char *bytes, int room)
{
    struct reader *reader = context;
    const struct input *input = reader->input;
    if (!reader->failed &&
        !progress_step(reader->progress, input->name, reader->fed, input->size, reader->error))
        reader->failed = true;
    if (reader->failed)
        return 0;
    size_t length = input->size - reader->fed;
    length = length < (size_t)room ? length : (size_t)room;
    memcpy(bytes, input->bytes + reader->fed, length);
    reader->fed += length;
    return (int)length;
}

/* Steps over blank lines and the declaration, whose encoding no longer applies. */
static bool skip_declaration(struct reader *reader)
{
    const char *text = reader->input->bytes, *start = text + strspn(text, " \t\r\n");
    const char *end = str_starts(start, "<?xml ") ? strstr(start, "?>") : NULL;
    for (const char *c = text; c < (end ? end : start); c++)
        reader->skipped_lines += *c == '\n';
    reader->fed = (size_t)((end ? end + 2 : start) - text);

    struct place at = {reader->input->name, reader->skipped_lines + 1};
    if (!*start)
        return fail(reader->error, at, "the file is empty");
    if (*start != '<')
        return fail(reader->error, at, "this is not XML: it does not start with <");
    return true;
}

bool xml_read(const struct input *input, const struct xml_handler *handler, void *context,
              const struct progress *progress, struct error *error)
{
    struct reader reader = {
        .input = input, .handler = handler, .context = context, .progress = progress};
    reader.error = error;
    reader.text.arena = reader.values.arena = &reader.arena;
    if (!skip_declaration(&reader))
        return false;

    xmlSAXHandler sax = {
        .initialized = XML_SAX2_MAGIC,
        .startElementNs = on_start,
        .endElementNs = on_end,
        .characters = on_text,
        .ignorableWhitespace = on_text,
        .cdataBlock = on_text,
        .comment = on_comment,
        .entityDecl = on_entity,
        .serror = on_error,
    };
    reader.parser =
        xmlCreateIOParserCtxt(&sax, &reader, feed, NULL, &reader, XML_CHAR_ENCODING_NONE);
    if (!reader.parser)
        return fail(error, (struct place){input->name, 0}, "cannot start the XML parser");
    xmlCtxtUseOptions(reader.parser, XML_PARSE_NONET | XML_PARSE_HUGE | XML_PARSE_IGNORE_ENC);
    xmlParseDocument(reader.parser);
    if (!reader.failed && !reader.parser->wellFormed)
        reader.failed = !fail(error, here(&reader), "malformed XML");
    /* libxml2 makes a document of its own to hold a DOCTYPE's declarations. */
    xmlFreeDoc(reader.parser->myDoc);
    xmlFreeParserCtxt(reader.parser);
    arena_free(&reader.arena);
    return !reader.failed;
}

const char *xml_attribute(const struct xml_tag *tag, const char *name)
{
    for (size_t i = 0; i < tag->attribute_count; i++)
        if (!tag->attributes[i].prefix && str_equal(tag->attributes[i].name, name))
            return tag->attributes[i].value;
    return NULL;
}

const char *xml_resolve(const struct xml_tag *tag, const char *prefix)
{
    for (size_t i = tag->scope_count; i--;)
        if (str_equal(tag->scope[i].prefix, prefix))
            return tag->scope[i].uri;
    return NULL;
}

struct root_search {
    struct arena *arena;
    struct xml_tag *root;
};

static bool copy_root(void *context, const struct xml_tag *tag, struct error *error)
{
    (void)error;
    struct root_search *search = context;
    struct arena *arena = search->arena;
    struct xml_attribute *attributes = arena_array(arena, tag->attribute_count, sizeof *attributes);
    for (size_t i = 0; i < tag->attribute_count; i++) {
        const struct xml_attribute *from = &tag->attributes[i];
        attributes[i] =
            (struct xml_attribute){arena_copy(arena, from->name), arena_copy(arena, from->prefix),
                                   arena_copy(arena, from->uri), arena_copy(arena, from->value)};
    }
    struct xml_namespace *scope = arena_array(arena, tag->scope_count, sizeof *scope);
    for (size_t i = 0; i < tag->scope_count; i++)
        scope[i] = (struct xml_namespace){arena_copy(arena, tag->scope[i].prefix),
                                          arena_copy(arena, tag->scope[i].uri)};
    *search->root = *tag;
    search->root->name = arena_copy(arena, tag->name);
    search->root->prefix = arena_copy(arena, tag->prefix);
    search->root->uri = arena_copy(arena, tag->uri);
    search->root->attributes = attributes;
    search->root->scope = scope;
    return false;
}

bool xml_read_root(struct arena *arena, const struct input *input, struct xml_tag *root,
                   struct error *error)
{
    static const struct xml_handler handler = {.start = copy_root};
    *root = (struct xml_tag){0};
    xml_read(input, &handler, &(struct root_search){arena, root}, NULL, error);
    return root->name != NULL;
}
