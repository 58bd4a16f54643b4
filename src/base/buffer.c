#include "base/buffer.h"

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

/* Where `length` more bytes and a terminator can be written. */
static inline char *reserve(struct buffer *buffer, size_t length)
{
    if (!buffer->bytes || buffer->length + length >= buffer->capacity) {
        size_t capacity = buffer->capacity * 2 + length + 32;
        buffer->bytes = arena_grow(buffer->arena, buffer->bytes, buffer->capacity, capacity);
        buffer->capacity = capacity;
    }
    return buffer->bytes + buffer->length;
}

void buffer_add_n(struct buffer *buffer, const char *text, size_t length)
{
    if (length)
        memcpy(reserve(buffer, length), text, length);
    buffer->length += length;
}

void buffer_add(struct buffer *buffer, const char *text)
{
    buffer_add_n(buffer, text, strlen(text));
}

void buffer_add_char(struct buffer *buffer, char byte)
{
    *reserve(buffer, 1) = byte;
    buffer->length++;
}

void buffer_add_integer(struct buffer *buffer, int64_t number)
{
    char digits[20], *first = digits + sizeof digits;
    uint64_t rest = number < 0 ? -(uint64_t)number : (uint64_t)number;
    do
        *--first = (char)('0' + rest % 10);
    while (rest /= 10);
    if (number < 0)
        buffer_add_char(buffer, '-');
    buffer_add_n(buffer, first, (size_t)(digits + sizeof digits - first));
}

void buffer_add_utf8(struct buffer *buffer, uint32_t code_point)
{
    static const unsigned char leads[] = {0x00, 0xc0, 0xe0, 0xf0};
    int more = (code_point >= 0x80) + (code_point >= 0x800) + (code_point >= 0x10000);
    buffer_add_char(buffer, (char)(leads[more] | code_point >> (6 * more)));
    while (more--)
        buffer_add_char(buffer, (char)(0x80 | (code_point >> (6 * more) & 0x3f)));
}

void buffer_printf(struct buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    struct arena scratch = {0};
    char short_text[256];
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(short_text, sizeof short_text, format, again);
    va_end(again);
    bool fits = length >= 0 && (size_t)length < sizeof short_text;
    buffer_add(buffer, fits ? short_text : arena_vprintf(&scratch, format, arguments));
    va_end(arguments);
    arena_free(&scratch);
}

void buffer_join(struct buffer *buffer, const char *separator, const char *text)
{
    if (buffer->length)
        buffer_add(buffer, separator);
    buffer_add(buffer, text);
}

const char *buffer_text(struct buffer *buffer)
{
    *reserve(buffer, 0) = '\0';
    return buffer->bytes;
}

void buffer_add_quoted(struct buffer *buffer, const char *text, char quote)
{
    buffer_add_char(buffer, quote);
    for (; *text; text++) {
        if (*text == quote || *text == '\\')
            buffer_add_char(buffer, '\\');
        buffer_add_char(buffer, *text);
    }
    buffer_add_char(buffer, quote);
}
