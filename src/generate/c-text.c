#include "generate/c-text.h"

#include "base/buffer.h"
#include "base/str.h"
#include "base/utf8.h"

static const char keywords[] =
    "alignas alignof and and_eq asm auto bitand bitor bool break case catch char class compl "
    "concept const const_cast constexpr continue decltype default delete do double dynamic_cast "
    "else enum explicit export extern false float for friend goto if inline int long mutable "
    "namespace new noexcept not not_eq nullptr operator or or_eq private protected public register "
    "reinterpret_cast requires restrict return short signed sizeof static static_assert "
    "static_cast struct switch template this thread_local throw true try typedef typeid typename "
    "typeof union unsigned using virtual void volatile while xor xor_eq";

static const char library_names[] =
    "BUFSIZ EOF EXIT_FAILURE EXIT_SUCCESS FILE FILENAME_MAX INFINITY NAN NULL SEEK_CUR SEEK_END "
    "SEEK_SET abort abs assert atexit atof atoi atol bsearch calloc ceil clock complex cos div "
    "errno exit exp fabs fclose fflush floor fmod fopen fprintf fputs fread free fwrite getc "
    "getchar getenv gets i386 index linux log main malloc memcmp memcpy memmove memset offsetof "
    "pow printf putc putchar puts qsort raise rand random realloc remove rename rewind round scanf "
    "signal sin snprintf sprintf sqrt stderr stdin stdout strcat strchr strcmp strcpy strlen "
    "strncmp system tan time unix va_list";

static bool is_letter_or_digit(uint32_t c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
}

const char *c_word(struct arena *arena, const char *name)
{
    struct buffer word = {.arena = arena};
    bool is_apart = false;
    while (!str_empty(name)) {
        uint32_t c = utf8_next(&name);
        if (c == UTF8_INVALID || (c < 0x80 && !is_letter_or_digit(c))) {
            is_apart = word.length > 0;
            continue;
        }
        if (is_apart)
            buffer_add_char(&word, '_');
        is_apart = false;
        if (c < 0x80)
            buffer_add_char(&word, (char)c);
        else
            buffer_printf(&word, "u%04x", (unsigned)c);
    }
    return buffer_text(&word);
}

bool c_is_keyword(const char *word)
{
    return str_in(word, keywords);
}

/* The headers have whole families of names: int32_t, INT32_MAX, UINT8_C. */
static bool is_reserved(const char *word)
{
    return c_is_keyword(word) || str_in(word, library_names) || str_ends(word, "_t") ||
           str_ends(word, "_MAX") || str_ends(word, "_MIN") || str_ends(word, "_WIDTH") ||
           (str_ends(word, "_C") && strstr(word, "INT"));
}

const char *c_identifier(struct arena *arena, struct map *scope, const char *name)
{
    const char *stem = str_or(c_word(arena, name), "unnamed");
    if (*stem >= '0' && *stem <= '9')
        stem = arena_printf(arena, "n%s", stem);
    if (is_reserved(stem))
        stem = arena_printf(arena, "%s_", stem);
    if (map_add(arena, scope, stem))
        return stem;
    /* Counting on from the last keeps many of one name linear. No identifier has a space. */
    size_t *repeats = map_counter(arena, scope, arena_printf(arena, "%s ", stem));
    const char *identifier;
    do
        identifier =
            arena_printf(arena, "%s%s%zu", stem, str_ends(stem, "_") ? "" : "_", ++*repeats + 1);
    while (!map_add(arena, scope, identifier));
    return identifier;
}

const char *c_unique_nocase(struct arena *arena, struct map *scope, const char *stem)
{
    const char *distinct = map_add_distinct(arena, scope, str_lower(arena, stem));
    return arena_printf(arena, "%s%s", stem, distinct + strlen(stem));
}

const char *c_string(struct arena *arena, const char *text)
{
    struct buffer literal = {.arena = arena};
    buffer_add_char(&literal, '"');
    for (unsigned char before = 0; !str_empty(text); before = (unsigned char)*text++) {
        unsigned char byte = (unsigned char)*text;
        if (byte == '"' || byte == '\\' || (byte == '?' && before == '?'))
            buffer_printf(&literal, "\\%c", byte);
        else if (byte == '\n')
            buffer_add(&literal, "\\n");
        else if (byte < ' ' || byte > '~')
            buffer_printf(&literal, "\\%03o", byte);
        else
            buffer_add_char(&literal, (char)byte);
    }
    buffer_add_char(&literal, '"');
    return buffer_text(&literal);
}

/* Controls, and what changes the direction of writing, which compilers warn of. */
static bool is_unseen(uint32_t c)
{
    return c <= ' ' || (c >= 0x7f && c < 0xa0) || c == 0x200e || c == 0x200f ||
           (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069) || c == UTF8_INVALID;
}

const char *c_comment(struct arena *arena, const char *text)
{
    struct buffer line = {.arena = arena};
    for (uint32_t before = 0; !str_empty(text);) {
        uint32_t c = utf8_next(&text);
        if (is_unseen(c)) {
            before = before ? ' ' : 0;
            continue;
        }
        if (before == ' ' || (before == '*' && c == '/') || (before == '/' && c == '*') ||
            (before == '?' && c == '?'))
            buffer_add_char(&line, ' ');
        buffer_add_utf8(&line, c);
        before = c;
    }
    return buffer_text(&line);
}
