#include "ua/node-id.h"

#include "base/map.h"

#include <ctype.h>

/* Reads digits and steps past them. */
static bool read_number(const char **text, uint32_t most, uint32_t *number)
{
    const char *c = *text;
    uint64_t sum = 0;
    for (; *c >= '0' && *c <= '9' && sum <= most; c++)
        sum = sum * 10 + (uint64_t)(*c - '0');
    if (c == *text || sum > most)
        return false;
    *text = c;
    *number = (uint32_t)sum;
    return true;
}

bool ua_is_guid(const char *text)
{
    for (const char *shape = "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx"; *shape; shape++, text++)
        if (*shape == '-' ? *text != '-' : !isxdigit((unsigned char)*text))
            return false;
    return !*text;
}

bool ua_is_base64(const char *text)
{
    size_t digits = 0, padding = 0;
    for (const char *c = text; *c; c++) {
        bool is_letter = (*c >= 'a' && *c <= 'z') || (*c >= 'A' && *c <= 'Z');
        if (!padding && (is_letter || (*c >= '/' && *c <= '9') || *c == '+'))
            digits++;
        else if (*c == '=')
            padding++;
        else if (!strchr(" \t\r\n", *c))
            return false;
    }
    return padding <= 2 && (digits + padding) % 4 == 0;
}

bool ua_id_parse(struct arena *arena, const char *text, struct ua_id *id)
{
    *id = (struct ua_id){0};
    if (text[0] == 'n' && text[1] == 's' && text[2] == '=') {
        text += 3;
        if (!read_number(&text, UINT16_MAX, &id->ns) || *text++ != ';')
            return false;
    }
    if (!text[0] || text[1] != '=')
        return false;
    const char *rest = text + 2;
    if (*text == 'i')
        return read_number(&rest, UINT32_MAX, &id->number) && !*rest;
    id->text = rest;
    if (*text == 'g' && ua_is_guid(rest)) {
        id->text = str_lower(arena, rest);
        id->kind = UA_ID_GUID;
        return true;
    }
    id->kind = *text == 'b' ? UA_ID_OPAQUE : UA_ID_STRING;
    return *text == 's' || (*text == 'b' && ua_is_base64(rest));
}

void ua_id_append(struct buffer *text, struct ua_id id)
{
    static const char *const prefixes[] = {"i=", "s=", "g=", "b=", ""};
    if (id.ns) {
        buffer_add(text, "ns=");
        buffer_add_integer(text, id.ns);
        buffer_add_char(text, ';');
    }
    buffer_add(text, prefixes[id.kind]);
    if (id.kind == UA_ID_NUMERIC)
        buffer_add_integer(text, id.number);
    else
        buffer_add(text, id.text);
}

const char *ua_id_text(struct arena *arena, struct ua_id id)
{
    struct buffer text = {.arena = arena};
    ua_id_append(&text, id);
    return buffer_text(&text);
}

bool ua_id_equal(struct ua_id a, struct ua_id b)
{
    return a.kind == b.kind && a.ns == b.ns &&
           (a.kind == UA_ID_NUMERIC ? a.number == b.number : str_equal(a.text, b.text));
}

uint64_t ua_id_hash(struct ua_id id)
{
    if (id.kind != UA_ID_NUMERIC)
        return hash_string(id.text, id.ns);
    uint64_t bits = ((uint64_t)id.ns << 32 | id.number) * 0x9e3779b97f4a7c15U;
    return bits ^ (bits >> 32);
}

struct ua_name ua_name_parse(const char *text)
{
    const char *rest = text;
    uint32_t ns = 0;
    if (read_number(&rest, UINT16_MAX, &ns) && *rest == ':')
        return (struct ua_name){ns, rest + 1};
    return (struct ua_name){0, text};
}

int64_t ua_name_key(struct ua_name name)
{
    return (int64_t)hash_string(name.text, name.ns);
}
