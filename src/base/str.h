/* Strings. Each test here accepts NULL, which is equal to itself and matches nothing else. */
#ifndef BASE_STR_H
#define BASE_STR_H

#include "base/vector.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

static inline bool str_equal(const char *a, const char *b)
{
    return a == b || (a && b && *a == *b && strcmp(a, b) == 0);
}

static inline bool str_empty(const char *text)
{
    return !text || !*text;
}

static inline bool str_starts(const char *text, const char *prefix)
{
    return text && (!*prefix || *text == *prefix) && strncmp(text, prefix, strlen(prefix)) == 0;
}

/* `text`, unless it is NULL or empty. */
static inline const char *str_or(const char *text, const char *otherwise)
{
    return str_empty(text) ? otherwise : text;
}

/* "s" unless `count` is 1. */
static inline const char *str_plural(size_t count)
{
    return count == 1 ? "" : "s";
}

bool str_equal_nocase(const char *a, const char *b);
bool str_ends(const char *text, const char *suffix);
bool str_ends_nocase(const char *text, const char *suffix);
bool str_contains_nocase(const char *text, const char *part);

/* Whether `word` is among the space-separated `words`. */
bool str_in(const char *word, const char *words);

/* For VECTOR_SORT on `struct strings`. */
int str_compare(const void *a, const void *b);

/* A copy without white space at either end. */
const char *str_trim(struct arena *arena, const char *text);

/* The same, but `text` itself if it has none. */
const char *str_trimmed(struct arena *arena, const char *text);

/* Copies with the ASCII letters in one case. NULL gives "". */
NEVER_NULL char *str_lower(struct arena *arena, const char *text);
NEVER_NULL char *str_upper(struct arena *arena, const char *text);

/* The non-empty pieces between any of the bytes in `separators`. */
struct strings str_split(struct arena *arena, const char *text, const char *separators);

/* Strict and free of the locale: all of `text` must be one decimal number that fits. */
bool str_to_integer(const char *text, int64_t *number);
bool str_to_real(const char *text, double *number);

/* The shortest text that reads back as `number`. */
const char *str_from_real(struct arena *arena, double number);

/* Finds what a misspelt word was meant to be. Start with `{.word = word}`, offer each candidate,
 * then read `best`: NULL when none came close. */
struct suggestion {
    const char *word, *best;
    size_t distance;
};
void suggestion_offer(struct suggestion *suggestion, const char *candidate);

#endif
