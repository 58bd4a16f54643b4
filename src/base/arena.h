/* Memory that is released all at once.
 *
 * No allocation returns NULL. Out of memory, the program says so and exits with status 2; the
 * open transaction is then never committed, so the store stays as it was. */
#ifndef BASE_ARENA_H
#define BASE_ARENA_H

#include <stdarg.h>
#include <stddef.h>

#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))
#define NEVER_NULL __attribute__((returns_nonnull))
#define LENGTH(array) (sizeof(array) / sizeof((array)[0]))

/* A zeroed arena is empty and ready for use. */
struct arena {
    struct arena_block *blocks;
    char *next, *end;
    size_t size; /* bytes held */
};

/* Zeroed memory, aligned for pointers, 64-bit integers and doubles. */
NEVER_NULL void *arena_alloc(struct arena *arena, size_t size);
NEVER_NULL void *arena_array(struct arena *arena, size_t count, size_t size);
#define ARENA_NEW(arena, type) ((type *)arena_alloc((arena), sizeof(type)))

/* Enlarges what `arena` gave out with `old_size` bytes (or NULL); it cannot shrink it. The new
 * bytes need not be zero. */
NEVER_NULL void *arena_grow(struct arena *arena, void *memory, size_t old_size, size_t size);

/* Gives back early what `arena` gave out with `size` bytes, if that is large enough to matter. */
void arena_release(struct arena *arena, void *memory, size_t size);

/* A copy of `text`; NULL for NULL. */
char *arena_copy(struct arena *arena, const char *text);
NEVER_NULL char *arena_copy_n(struct arena *arena, const char *text, size_t length);
NEVER_NULL char *arena_printf(struct arena *arena, const char *format, ...) PRINTF_LIKE(2, 3);
NEVER_NULL char *arena_vprintf(struct arena *arena, const char *format, va_list arguments)
    PRINTF_LIKE(2, 0);

/* The strings one after the other; several times as quick as arena_printf(). */
#define ARENA_JOIN(arena, ...)                                                                     \
    arena_join_n((arena), (const char *[]){__VA_ARGS__}, LENGTH(((const char *[]){__VA_ARGS__})))
NEVER_NULL char *arena_join_n(struct arena *arena, const char *const *texts, size_t count);

/* Forgets all that was given out, and keeps a little memory for the next use. */
void arena_empty(struct arena *arena);

/* Releases everything and leaves the arena empty. */
void arena_free(struct arena *arena);

/* realloc() that never fails, for the few things that outlive every arena. */
NEVER_NULL void *heap_resize(void *memory, size_t size);

#endif
