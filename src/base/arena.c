#include "base/arena.h"

#include "base/pages.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* An allocation of LARGE bytes or more has a block to itself, so that it can grow and be released.
 * Under AddressSanitizer every allocation has, so that overruns are seen. */
#ifndef __has_feature
#define __has_feature(feature) 0
#endif
#if defined(__SANITIZE_ADDRESS__) || __has_feature(address_sanitizer)
enum { IS_SANITIZED = 1 };
#else
enum { IS_SANITIZED = 0 };
#endif
enum { LARGE = 4096 };
enum { ALIGNMENT = 8, FIRST_BLOCK = 768, BIG_ARENA = 2 * PAGES_HUGE };

struct arena_block {
    struct arena_block *next, *previous;
    size_t size;
    _Alignas(ALIGNMENT) char bytes[];
};

static _Noreturn void out_of_memory(void)
{
    fputs("millwright: error: out of memory; the command changed nothing\n", stderr);
    exit(2);
}

void *heap_resize(void *memory, size_t size)
{
    void *resized = realloc(memory, size ? size : 1);
    if (!resized)
        out_of_memory();
    return resized;
}

static bool is_large(size_t size)
{
    return IS_SANITIZED || size >= LARGE;
}

static bool is_mapped(size_t size)
{
    return !IS_SANITIZED && sizeof(struct arena_block) + size >= PAGES_HUGE;
}

static char *link_block(struct arena *arena, struct arena_block *block, size_t size)
{
    if (!block)
        out_of_memory();
    block->size = size;
    block->next = arena->blocks;
    if (block->next)
        block->next->previous = block;
    arena->blocks = block;
    arena->size += size;
    return block->bytes;
}

static char *add_block(struct arena *arena, size_t size)
{
    if (size > SIZE_MAX / 2)
        out_of_memory();
    size_t whole = sizeof(struct arena_block) + size;
    return link_block(arena, is_mapped(size) ? pages_map(whole) : calloc(1, whole), size);
}

static void free_block(struct arena_block *block)
{
    if (is_mapped(block->size))
        pages_unmap(block, sizeof *block + block->size);
    else
        free(block);
}

/* Blocks double in size until they are huge pages. */
static void refill(struct arena *arena, size_t size)
{
    bool is_big = arena->size >= BIG_ARENA;
    size_t room =
        is_big ? PAGES_HUGE - sizeof(struct arena_block) : FIRST_BLOCK + size + arena->size;
    arena->next = is_big ? link_block(arena, pages_take_huge(), room) : add_block(arena, room);
    arena->end = arena->next + room;
}

void *arena_alloc(struct arena *arena, size_t size)
{
    if (is_large(size))
        return add_block(arena, size);
    size = (size + ALIGNMENT - 1) & ~(size_t)(ALIGNMENT - 1);
    if (!arena->next || size > (size_t)(arena->end - arena->next))
        refill(arena, size);
    arena->next += size;
    return arena->next - size;
}

void *arena_array(struct arena *arena, size_t count, size_t size)
{
    if (size && count > SIZE_MAX / size)
        out_of_memory();
    return arena_alloc(arena, count * size);
}

void *arena_grow(struct arena *arena, void *memory, size_t old_size, size_t size)
{
    if (!memory)
        return arena_alloc(arena, size);
    if (!is_large(old_size) || is_mapped(size)) {
        void *moved = memcpy(arena_alloc(arena, size), memory, old_size);
        arena_release(arena, memory, old_size);
        return moved;
    }

    struct arena_block *block = heap_resize((struct arena_block *)memory - 1, sizeof *block + size);
    *(block->previous ? &block->previous->next : &arena->blocks) = block;
    if (block->next)
        block->next->previous = block;
    block->size = size;
    arena->size += size - old_size;
    return block->bytes;
}

void arena_release(struct arena *arena, void *memory, size_t size)
{
    if (!memory || !is_large(size))
        return;
    struct arena_block *block = (struct arena_block *)memory - 1;
    *(block->previous ? &block->previous->next : &arena->blocks) = block->next;
    if (block->next)
        block->next->previous = block->previous;
    arena->size -= size;
    free_block(block);
}

char *arena_copy_n(struct arena *arena, const char *text, size_t length)
{
    char *copy = arena_alloc(arena, length + 1);
    return length ? memcpy(copy, text, length) : copy;
}

char *arena_copy(struct arena *arena, const char *text)
{
    return text ? arena_copy_n(arena, text, strlen(text)) : NULL;
}

char *arena_join_n(struct arena *arena, const char *const *texts, size_t count)
{
    size_t length = 0;
    for (size_t i = 0; i < count; i++)
        length += strlen(texts[i]);
    char *joined = arena_alloc(arena, length + 1), *end = joined;
    for (size_t i = 0; i < count; i++)
        end = stpcpy(end, texts[i]);
    return joined;
}

char *arena_vprintf(struct arena *arena, const char *format, va_list arguments)
{
    char short_text[256];
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(short_text, sizeof short_text, format, again);
    va_end(again);
    if (length < 0)
        out_of_memory();
    if ((size_t)length < sizeof short_text)
        return arena_copy_n(arena, short_text, (size_t)length);
    char *text = arena_alloc(arena, (size_t)length + 1);
    vsnprintf(text, (size_t)length + 1, format, arguments);
    return text;
}

char *arena_printf(struct arena *arena, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = arena_vprintf(arena, format, arguments);
    va_end(arguments);
    return text;
}

void arena_empty(struct arena *arena)
{
    struct arena_block *block = arena->blocks;
    if (!block || block->next || !arena->next) {
        arena_free(arena);
        return;
    }
    memset(block->bytes, 0, (size_t)(arena->next - block->bytes));
    arena->next = block->bytes;
}

void arena_free(struct arena *arena)
{
    for (struct arena_block *block = arena->blocks, *next; block; block = next) {
        next = block->next;
        free_block(block);
    }
    *arena = (struct arena){0};
}
