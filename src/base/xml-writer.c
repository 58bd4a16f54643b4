#include "base/xml-writer.h"

#include <stdint.h>

typedef uint64_t two_words __attribute__((vector_size(16)));
typedef unsigned char sixteen_bytes __attribute__((vector_size(16)));

static void flush(struct xml_writer *writer)
{
    fwrite(writer->pending, 1, writer->length, writer->stream);
    writer->length = 0;
}

/* For so few bytes as most pieces have, calling memcpy() costs more than the copy. */
static inline void copy(char *to, const char *from, size_t length)
{
    if (length > 16) {
        memcpy(to, from, length);
    } else if (length >= 8) {
        memcpy(to, from, 8);
        memcpy(to + length - 8, from + length - 8, 8);
    } else {
        for (size_t i = 0; i < length; i++)
            to[i] = from[i];
    }
}

static inline void put_n(struct xml_writer *writer, const char *text, size_t length)
{
    size_t used = writer->length;
    if (length > sizeof writer->pending - used) {
        flush(writer);
        fwrite(text, 1, length, writer->stream);
        return;
    }
    copy(writer->pending + used, text, length);
    writer->length = used + length;
}

static inline void put(struct xml_writer *writer, const char *text)
{
    put_n(writer, text, strlen(text));
}

/* A line at the top may be the last. */
static inline void end_line(struct xml_writer *writer)
{
    if (writer->newline)
        put(writer, writer->newline);
    else
        put(writer, "\n");
    if (!writer->depth)
        flush(writer);
}

static inline void indent(struct xml_writer *writer)
{
    static const char spaces[] = "                ";
    size_t width = 2 * (size_t)writer->depth;
    if (width < sizeof spaces && writer->length + sizeof spaces <= sizeof writer->pending) {
        memcpy(writer->pending + writer->length, spaces, sizeof spaces - 1);
        writer->length += width;
        return;
    }
    while (width--)
        put(writer, " ");
}

/* Whether the eight bytes at either place have a control character or one of " & < >. */
static inline bool has_special(const char *one, const char *other)
{
    uint64_t first, second;
    memcpy(&first, one, 8);
    memcpy(&second, other, 8);
    sixteen_bytes bytes = (sixteen_bytes)(two_words){first, second};
    two_words marks = (two_words)((bytes < ' ') | (bytes == '"') | (bytes == '&') | (bytes == '<') |
                                  (bytes == '>'));
    return marks[0] | marks[1];
}

static inline bool is_plain(const char *text, size_t length)
{
    if (length < 8) {
        const uint64_t specials =
            UINT32_MAX | 1ULL << '"' | 1ULL << '&' | 1ULL << '<' | 1ULL << '>';
        for (size_t i = 0; i < length; i++)
            if ((unsigned char)text[i] < 64 && specials >> text[i] & 1)
                return false;
        return true;
    }
    size_t done = 0;
    for (; done + 16 < length; done += 16)
        if (has_special(text + done, text + done + 8))
            return false;
    return !has_special(text + (done + 8 < length ? done : length - 8), text + length - 8);
}

/* Escapes as Eclipse does, so that its files come back the same: `>` only where it must. */
static void escape(struct xml_writer *writer, const char *text, bool in_attribute)
{
    for (const char *c = text; *c; c++) {
        if (*c == '&' || *c == '<' || *c == '"')
            put(writer, *c == '&' ? "&amp;" : *c == '<' ? "&lt;" : "&quot;");
        else if (*c == '>' && !in_attribute && c - text >= 2 && c[-1] == ']' && c[-2] == ']')
            put(writer, "&gt;");
        else if (*c == '\r' || (in_attribute && (*c == '\n' || *c == '\t')))
            put(writer, *c == '\r' ? "&#xD;" : *c == '\n' ? "&#xA;" : "&#x9;");
        else if (*c == '\n')
            end_line(writer);
        else if ((unsigned char)*c < ' ' && *c != '\t')
            put(writer, "\xef\xbf\xbd"); /* XML has no way to say it */
        else
            put_n(writer, c, 1);
    }
}

static inline void put_escaped(struct xml_writer *writer, const char *text, bool in_attribute)
{
    size_t length = strlen(text);
    if (is_plain(text, length))
        put_n(writer, text, length);
    else
        escape(writer, text, in_attribute);
}

/* Starts a line for a child of the open element. */
static inline void start_child(struct xml_writer *writer)
{
    if (writer->in_start_tag)
        put(writer, ">");
    if (writer->in_start_tag || writer->has_text)
        end_line(writer);
    indent(writer);
    writer->in_start_tag = writer->has_text = false;
}

void xml_declare(struct xml_writer *writer)
{
    put(writer, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
    end_line(writer);
}

void xml_comment(struct xml_writer *writer, const char *text)
{
    start_child(writer);
    put(writer, "<!--");
    for (; *text; text++)
        if (*text == '\n')
            end_line(writer);
        else
            put_n(writer, text, 1);
    put(writer, "-->");
    end_line(writer);
}

void xml_open_n(struct xml_writer *writer, const char *name, size_t length)
{
    start_child(writer);
    put(writer, "<");
    put_n(writer, name, length);
    writer->depth++;
    writer->in_start_tag = true;
}

void xml_close_n(struct xml_writer *writer, const char *name, size_t length)
{
    writer->depth--;
    if (writer->in_start_tag) {
        put(writer, "/>");
    } else {
        if (!writer->has_text)
            indent(writer);
        put(writer, "</");
        put_n(writer, name, length);
        put(writer, ">");
    }
    end_line(writer);
    writer->in_start_tag = writer->has_text = false;
}

void xml_set_n(struct xml_writer *writer, const char *name, size_t length, struct xml_lead lead,
               const char *value)
{
    put(writer, " ");
    put_n(writer, name, length);
    put(writer, "=\"");
    put_n(writer, lead.text, lead.length);
    put_escaped(writer, value, true);
    put(writer, "\"");
}

void xml_set_integer(struct xml_writer *writer, const char *name, long long value)
{
    char digits[sizeof "-9223372036854775808"];
    if (value >= 0 && value <= 9)
        memcpy(digits, (char[]){(char)('0' + value), 0}, 2);
    else
        snprintf(digits, sizeof digits, "%lld", value);
    xml_set(writer, name, digits);
}

void xml_text_after(struct xml_writer *writer, struct xml_lead lead, const char *text)
{
    if (writer->in_start_tag)
        put(writer, ">");
    put_n(writer, lead.text, lead.length);
    put_escaped(writer, text, false);
    writer->in_start_tag = false;
    writer->has_text = true;
}

void xml_leaf(struct xml_writer *writer, const char *name, const char *text)
{
    if (!text)
        return;
    xml_open(writer, name);
    xml_text(writer, text);
    xml_close(writer, name);
}
