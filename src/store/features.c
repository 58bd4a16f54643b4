/* The `features` column: a JSON array of [name, text or target id] or [name, value, form]. */
#include "store/internal.h"

#include <stdlib.h>

static void encode_string(struct buffer *json, const char *text)
{
    buffer_add_char(json, '"');
    for (;;) {
        const char *plain = text;
        while ((unsigned char)*text >= ' ' && *text != '"' && *text != '\\')
            text++;
        buffer_add_n(json, plain, (size_t)(text - plain));
        if (!*text)
            break;
        buffer_add_char(json, '\\');
        if (*text == '\n' || *text == '\r' || *text == '\t')
            buffer_add(json, *text == '\n' ? "n" : *text == '\r' ? "r" : "t");
        else if (*text < ' ')
            buffer_printf(json, "u%04x", (unsigned)*text);
        else
            buffer_add_char(json, *text);
        text++;
    }
    buffer_add_char(json, '"');
}

void features_encode(struct buffer *json, const struct element *element)
{
    buffer_add_char(json, '[');
    EACH_FEATURE(feature, element) {
        buffer_add(json, feature == element->features ? "[" : ",[");
        encode_string(json, feature->name);
        buffer_add_char(json, ',');
        if (feature->text)
            encode_string(json, feature->text);
        else
            buffer_add_integer(json, feature->target);
        if (feature->form) {
            buffer_add_char(json, ',');
            encode_string(json, feature->form);
        }
        buffer_add_char(json, ']');
    }
    buffer_add_char(json, ']');
}

static bool accept(const char **json, char expected)
{
    if (**json != expected)
        return false;
    ++*json;
    return true;
}

static const char *unescape(struct arena *arena, const char *from, const char *end)
{
    char *text = arena_alloc(arena, (size_t)(end - from) + 1), *to = text;
    while (from < end) {
        if (!accept(&from, '\\')) {
            *to++ = *from++;
        } else if (*from == 'u' && end - from >= 5) {
            *to++ = (char)strtol((char[]){from[3], from[4], '\0'}, NULL, 16);
            from += 5;
        } else {
            char letter = *from++;
            *to++ = (char)(letter == 'n'   ? '\n'
                           : letter == 'r' ? '\r'
                           : letter == 't' ? '\t'
                                           : letter);
        }
    }
    return text;
}

/* Reads only what encode_string() writes. A symbol is a string that is likely to repeat. */
static const char *decode_string(struct cache *cache, const char **json, bool is_symbol)
{
    if (!accept(json, '"'))
        return NULL;
    const char *start = *json, *end = start + strcspn(start, "\"\\");
    bool is_plain = *end == '"';
    while (*end == '\\' && end[1])
        end += 2 + strcspn(end + 2, "\"\\");
    if (*end != '"')
        return NULL;
    *json = end + 1;
    if (!is_plain)
        return unescape(&cache->arena, start, end);
    size_t length = (size_t)(end - start);
    return is_symbol ? map_intern(&cache->arena, &cache->symbols, start, length)
                     : arena_copy_n(&cache->arena, start, length);
}

static bool decode_feature(struct cache *cache, const char **json, struct feature *feature)
{
    if (!accept(json, '[') || !(feature->name = decode_string(cache, json, true)) ||
        !accept(json, ','))
        return false;
    if (**json == '"') {
        feature->text = decode_string(cache, json, false);
    } else {
        char *end;
        feature->target = strtoll(*json, &end, 10);
        *json = end;
    }
    if (accept(json, ','))
        feature->form = decode_string(cache, json, true);
    return accept(json, ']');
}

bool features_decode(struct element *element, const char *json)
{
    struct cache *cache = &element->store->cache;
    struct {
        VECTOR(struct feature);
    } features = {0};
    if (!accept(&json, '['))
        return false;
    while (*json != ']') {
        struct feature feature = {0};
        if ((features.count && !accept(&json, ',')) || !decode_feature(cache, &json, &feature))
            return false;
        VECTOR_PUSH(&cache->arena, &features, feature);
    }
    element->features = features.items;
    element->feature_count = (uint32_t)features.count;
    element->feature_capacity = (uint32_t)features.capacity;
    return true;
}
