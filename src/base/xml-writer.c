#include "base/xml-writer.h"

#include <stdint.h>

static void flush(struct xml_writer *writer)
{
    fwrite(writer->pending, 1, writer->length, writer->stream);
    writer->length = 0;
}

static inline void put_n(struct xml_writer *writer, const char *text, size_t length)
{
    if (length > sizeof writer->pending - writer->length) {
        flush(writer);
        fwrite(text, 1, length, writer->stream);
        return;
    }
    memcpy(writer->pending + writer->length, text, length);
    writer->length += length;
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

/* Whether any of eight bytes is a control character or one of " & < >. */
static inline bool has_special(uint64_t word)
{
    const uint64_t each = 0x0101010101010101U;
    uint64_t quote_or_and = (word | each * ('"' ^ '&')) ^ each * '&';
    uint64_t bracket = (word | each * ('<' ^ '>')) ^ each * '>';
    return ((word - each * ' ') | (quote_or_and - each) | (bracket - each)) & ~word & each * 0x80;
}

/* Puts the text, eight bytes at a time, if it fits and has nothing to escape. */
static inline bool put_plain(struct xml_writer *writer, const char *text)
{
    size_t length = strlen(text);
    uint64_t word = UINT64_MAX;
    if (length > sizeof writer->pending - writer->length)
        return false;
    char *to = writer->pending + writer->length;
    if (length < sizeof word) {
        for (size_t i = 0; i < length; i++)
            word = word << 8 | (unsigned char)(to[i] = text[i]);
    } else {
        for (size_t i = 0; i < length - sizeof word; i += sizeof word) {
            memcpy(&word, text + i, sizeof word);
            memcpy(to + i, &word, sizeof word);
            if (has_special(word))
                return false;
        }
        memcpy(&word, text + length - sizeof word, sizeof word);
        memcpy(to + length - sizeof word, &word, sizeof word);
    }
    if (has_special(word))
        return false;
    writer->length += length;
    return true;
}

/* Escapes as Eclipse does, so that its files come back the same: `>` only where it must. */
static void put_escaped(struct xml_writer *writer, const char *text, bool in_attribute)
{
    if (put_plain(writer, text))
        return;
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

void xml_set_n(struct xml_writer *writer, const char *name, size_t length, const char *value)
{
    put(writer, " ");
    put_n(writer, name, length);
    put(writer, "=\"");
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

void xml_text(struct xml_writer *writer, const char *text)
{
    if (writer->in_start_tag)
        put(writer, ">");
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
