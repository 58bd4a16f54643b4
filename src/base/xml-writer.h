/* Indented XML. Values are escaped here; write errors are for the stream's owner to notice. */
#ifndef BASE_XML_WRITER_H
#define BASE_XML_WRITER_H

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

/* Start with `{.stream = stream}`. All has reached the stream once the root is closed. */
struct xml_writer {
    FILE *stream;
    const char *newline; /* NULL for "\n" */
    int depth;
    /* Private. Most pieces are a few bytes, for which a call of stdio would cost too much. */
    bool in_start_tag, has_text;
    size_t length;
    char pending[8192];
};

/* A start that many values share, and that has nothing to escape. */
struct xml_lead {
    const char *text;
    size_t length;
};

void xml_declare(struct xml_writer *writer);

/* On a line of its own. `text` is one that was read from a comment, and is not escaped. */
void xml_comment(struct xml_writer *writer, const char *text);

/* Names are mostly literals, whose lengths these let the compiler work out. */
void xml_open_n(struct xml_writer *writer, const char *name, size_t length);
void xml_close_n(struct xml_writer *writer, const char *name, size_t length);
void xml_set_n(struct xml_writer *writer, const char *name, size_t length, struct xml_lead lead,
               const char *value);

static inline void xml_open(struct xml_writer *writer, const char *name)
{
    xml_open_n(writer, name, strlen(name));
}

static inline void xml_close(struct xml_writer *writer, const char *name)
{
    xml_close_n(writer, name, strlen(name));
}

/* Adds an attribute to the tag just opened; none if `value` is NULL. */
static inline void xml_set(struct xml_writer *writer, const char *name, const char *value)
{
    if (value)
        xml_set_n(writer, name, strlen(name), (struct xml_lead){"", 0}, value);
}

static inline void xml_set_after(struct xml_writer *writer, const char *name, struct xml_lead lead,
                                 const char *value)
{
    xml_set_n(writer, name, strlen(name), lead, value);
}

void xml_set_integer(struct xml_writer *writer, const char *name, long long value);

void xml_text_after(struct xml_writer *writer, struct xml_lead lead, const char *text);

static inline void xml_text(struct xml_writer *writer, const char *text)
{
    xml_text_after(writer, (struct xml_lead){"", 0}, text);
}

/* `<name>text</name>`; nothing if `text` is NULL. */
void xml_leaf(struct xml_writer *writer, const char *name, const char *text);

#endif
