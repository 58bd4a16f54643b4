#include "base/str.h"

#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#define SPACE " \t\r\n"

bool str_equal_nocase(const char *a, const char *b)
{
    return a == b || (a && b && strcasecmp(a, b) == 0);
}

static const char *tail(const char *text, size_t length)
{
    return text && strlen(text) >= length ? text + strlen(text) - length : NULL;
}

bool str_ends(const char *text, const char *suffix)
{
    return str_equal(tail(text, strlen(suffix)), suffix);
}

bool str_ends_nocase(const char *text, const char *suffix)
{
    return str_equal_nocase(tail(text, strlen(suffix)), suffix);
}

bool str_contains_nocase(const char *text, const char *part)
{
    size_t length = strlen(part);
    for (; text; text = *text ? text + 1 : NULL)
        if (strncasecmp(text, part, length) == 0)
            return true;
    return false;
}

bool str_in(const char *word, const char *words)
{
    if (str_empty(word) || *word == ' ' || !words)
        return false;
    for (const char *at = words; (at = strchr(at, *word)); at++) {
        if (at > words && at[-1] != ' ')
            continue;
        size_t length = 1;
        while (word[length] && word[length] != ' ' && word[length] == at[length])
            length++;
        if (!word[length] && (at[length] == ' ' || !at[length]))
            return true;
    }
    return false;
}

int str_compare(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

const char *str_trim(struct arena *arena, const char *text)
{
    if (!text)
        return NULL;
    text += strspn(text, SPACE);
    size_t length = strlen(text);
    while (length && strchr(SPACE, text[length - 1]))
        length--;
    return arena_copy_n(arena, text, length);
}

static bool is_space(char c)
{
    return c == ' ' || c == '\n' || c == '\t' || c == '\r';
}

const char *str_trimmed(struct arena *arena, const char *text)
{
    bool is_padded = !str_empty(text) && (is_space(*text) || is_space(text[strlen(text) - 1]));
    return is_padded ? str_trim(arena, text) : text;
}

static char *shift_letters(struct arena *arena, const char *text, char from, char to)
{
    char *copy = arena_copy(arena, str_or(text, ""));
    for (char *c = copy; *c; c++)
        if (*c >= from && *c <= from + ('z' - 'a'))
            *c = (char)(*c - from + to);
    return copy;
}

char *str_lower(struct arena *arena, const char *text)
{
    return shift_letters(arena, text, 'A', 'a');
}

char *str_upper(struct arena *arena, const char *text)
{
    return shift_letters(arena, text, 'a', 'A');
}

struct strings str_split(struct arena *arena, const char *text, const char *separators)
{
    struct strings pieces = {0};
    while (text && *(text += strspn(text, separators))) {
        size_t length = strcspn(text, separators);
        VECTOR_PUSH(arena, &pieces, arena_copy_n(arena, text, length));
        text += length;
    }
    return pieces;
}

bool str_to_integer(const char *text, int64_t *number)
{
    if (str_empty(text) || text[strspn(text, "+-0123456789")])
        return false;
    char *end;
    errno = 0;
    *number = strtoll(text, &end, 10);
    return !*end && !errno;
}

/* The program sets only LC_CTYPE, so strtod() and printf() always use a decimal point. */
bool str_to_real(const char *text, double *number)
{
    if (str_empty(text) || text[strspn(text, "+-0123456789.eE")])
        return false;
    char *end;
    *number = strtod(text, &end);
    return !*end && isfinite(*number);
}

const char *str_from_real(struct arena *arena, double number)
{
    char text[32];
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(text, sizeof text, "%.*g", digits, number);
        if (strtod(text, NULL) == number)
            break;
    }
    return arena_copy(arena, text);
}

static bool same_letter(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Whether `edits` insertions, deletions, changes and swaps turn `a` into `b`, case aside. */
static bool within(const char *a, const char *b, size_t edits)
{
    while (*a && same_letter(*a, *b))
        a++, b++;
    if (!*a || !*b)
        return strlen(a) + strlen(b) <= edits;
    if (!edits)
        return false;
    if (same_letter(a[1], b[0]) && same_letter(a[0], b[1]) && within(a + 2, b + 2, edits - 1))
        return true;
    return within(a + 1, b + 1, edits - 1) || within(a + 1, b, edits - 1) ||
           within(a, b + 1, edits - 1);
}

void suggestion_offer(struct suggestion *suggestion, const char *candidate)
{
    if (str_empty(candidate) || str_empty(suggestion->word))
        return;
    size_t length = strlen(suggestion->word);
    size_t allowed = (size_t)(length > 1) + (length > 4) + (length > 9);
    size_t distance = 0;
    while (distance <= allowed && !within(suggestion->word, candidate, distance))
        distance++;
    /* The start of a longer name is a likely slip too, but less so than a typing error. */
    if (distance > allowed && (length < 3 || strncasecmp(suggestion->word, candidate, length) != 0))
        return;
    if (!suggestion->best || distance < suggestion->distance) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}
