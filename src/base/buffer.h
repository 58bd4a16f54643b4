/* A string that is built piece by piece: `struct buffer text = {.arena = arena};` */
#ifndef BASE_BUFFER_H
#define BASE_BUFFER_H

#include "base/arena.h"

#include <stdint.h>

struct buffer {
    struct arena *arena;
    char *bytes;
    size_t length, capacity;
};

void buffer_add(struct buffer *buffer, const char *text);
void buffer_add_n(struct buffer *buffer, const char *text, size_t length);
void buffer_add_char(struct buffer *buffer, char byte);
void buffer_add_integer(struct buffer *buffer, int64_t number);
void buffer_add_utf8(struct buffer *buffer, uint32_t code_point);
void buffer_printf(struct buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);

/* Adds `separator` unless the buffer is empty, then `text`. */
void buffer_join(struct buffer *buffer, const char *separator, const char *text);

/* The text so far. It lives in the arena, and may move when more is added. */
NEVER_NULL const char *buffer_text(struct buffer *buffer);

/* Adds the text between two `quote`s, with a backslash before each quote and backslash in it. */
void buffer_add_quoted(struct buffer *buffer, const char *text, char quote);

#endif
