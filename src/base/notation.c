#include "base/notation.h"

const char *notation_find(const char *text, const char *stops)
{
    const char *c = text;
    bool quoted = false;
    for (int depth = 0; *c && (quoted || depth > 0 || !strchr(stops, *c)); c++) {
        if (quoted && *c == '\\' && c[1])
            c++;
        else if (*c == '"')
            quoted = !quoted;
        else if (!quoted)
            depth += (*c == '[' || *c == '{') - (*c == ']' || *c == '}');
    }
    return c;
}

bool notation_is_enclosed(const char *text, const char *pair)
{
    return text && *text == pair[0] && str_ends(text + 1, pair + 1);
}

struct strings notation_items(struct arena *arena, const char *text, const char *pair)
{
    struct strings items = {0};
    text = str_trimmed(arena, text);
    if (notation_is_enclosed(text, pair))
        text = str_trimmed(arena, arena_copy_n(arena, text + 1, strlen(text) - 2));
    while (*text) {
        const char *end = notation_find(text, ",");
        VECTOR_PUSH(arena, &items,
                    str_trimmed(arena, arena_copy_n(arena, text, (size_t)(end - text))));
        text = end + (*end == ',');
    }
    return items;
}

const char *notation_unquote(struct arena *arena, const char *item)
{
    if (!notation_is_enclosed(item, "\"\""))
        return item;
    struct buffer plain = {.arena = arena};
    for (const char *c = item + 1; c[1]; c++) {
        c += *c == '\\' && c[2] && (c[1] == '"' || c[1] == '\\');
        buffer_add_char(&plain, *c);
    }
    return buffer_text(&plain);
}

void notation_add_item(struct buffer *buffer, const char *text)
{
    if (*text && *text != ' ' && !str_ends(text, " ") && !strpbrk(text, ",[]{}=\""))
        buffer_add(buffer, text);
    else
        buffer_add_quoted(buffer, text, '"');
}
