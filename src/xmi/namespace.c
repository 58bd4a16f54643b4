#include "xmi/namespace.h"

#include "base/buffer.h"
#include "base/utf8.h"

#include <stdlib.h>

#define DIGITS "0123456789"
#define LETTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"

/* A URI of a family is the stem, a version, and nothing or one of the endings. */
static const struct namespace_family {
    const char *prefix, *stem, *endings;
} families[] = {
    {"uml", "eclipse.org/uml2/", "UML"},
    {"uml", "omg.org/spec/UML/", "uml.xml UML.xmi UML"},
    {"uml", "nomagic.com/magicdraw/UML/", ""},
    {"xmi", "omg.org/spec/XMI/", "XMI.xsd"},
    {"xmi", "omg.org/XMI", ""},
    {"xsi", "w3.org/2001/XMLSchema-instance", ""},
    {"ecore", "eclipse.org/emf/2002/Ecore", ""},
};

const char *namespace_prefix(const char *uri, const char *prefix)
{
    for (size_t i = 0; uri && i < LENGTH(families); i++) {
        const char *rest = strstr(uri, families[i].stem);
        if (!rest)
            continue;
        rest += strlen(families[i].stem);
        rest += strspn(rest, DIGITS "./");
        if (!*rest || str_in(rest, families[i].endings))
            return families[i].prefix;
    }
    return prefix;
}

bool namespace_is_eclipse_uml(const char *uri)
{
    return str_equal(namespace_prefix(uri, NULL), "uml") && strstr(uri, "eclipse.org/");
}

/* XML libraries that rewrite a file make up prefixes such as ns0. */
static bool is_made_up(const char *prefix)
{
    size_t letters = prefix ? strspn(prefix, LETTERS) : 0;
    return !prefix || (letters <= 2 && prefix[letters] && strchr(DIGITS, prefix[letters]));
}

const char *namespace_profile(struct arena *arena, const char *uri, const char *prefix)
{
    if (str_starts(uri, OWN_PROFILE_URI))
        return name_unescape(arena, uri + strlen(OWN_PROFILE_URI));
    struct strings steps = str_split(arena, uri, "/:#");
    for (size_t i = 0; i + 2 < steps.count; i++)
        if (str_in(steps.items[i], "schemas profiles"))
            return steps.items[i + 1];
    if (!is_made_up(prefix))
        return arena_copy(arena, prefix);
    for (size_t i = steps.count; i--;)
        if (strchr(LETTERS, *steps.items[i]))
            return arena_copy_n(arena, steps.items[i], strcspn(steps.items[i], "."));
    return "Profile";
}

const char *name_escape(struct arena *arena, const char *text)
{
    struct buffer name = {.arena = arena};
    for (const char *c = text; *c; c++) {
        bool precedes_letter = c[1] && c[1] != 'x' && strchr(LETTERS DIGITS, c[1]);
        if (strchr(LETTERS, *c) || (c > text && strchr(DIGITS, *c)) ||
            (*c == '_' && precedes_letter))
            buffer_add_char(&name, *c);
        else if (*c == '.' && precedes_letter)
            buffer_add(&name, "__");
        else
            buffer_printf(&name, "_x%02X_", (unsigned char)*c);
    }
    return buffer_text(&name);
}

const char *name_unescape(struct arena *arena, const char *escaped)
{
    const char *name = escaped;
    struct buffer text = {.arena = arena};
    while (*name) {
        if (str_starts(name, "_x") && strspn(name + 2, DIGITS "ABCDEF") == 2 && name[4] == '_' &&
            !str_starts(name, "_x00")) {
            buffer_add_char(&text, (char)strtol(name + 2, NULL, 16));
            name += 5;
        } else if (str_starts(name, "__")) {
            buffer_add_char(&text, '.');
            name += 2;
        } else {
            buffer_add_char(&text, *name++);
        }
    }
    return utf8_is_xml_text(buffer_text(&text)) ? buffer_text(&text) : escaped;
}

/* The main ranges of those that XML allows. */
static bool is_name_start(uint32_t c)
{
    static const uint32_t ranges[][2] = {
        {'a', 'z'},    {'A', 'Z'},     {'_', '_'},      {0xC0, 0xD6},     {0xD8, 0xF6},
        {0xF8, 0x2FF}, {0x370, 0x37D}, {0x37F, 0x1FFF}, {0x3001, 0xD7FF},
    };
    for (size_t i = 0; i < LENGTH(ranges); i++)
        if (c >= ranges[i][0] && c <= ranges[i][1])
            return true;
    return false;
}

bool is_xml_name(const char *text)
{
    for (const char *rest = text; *rest;) {
        bool is_first = rest == text;
        uint32_t c = utf8_next(&rest);
        if (!is_name_start(c) && (is_first || c >= 0x80 || !strchr(DIGITS ".-", (int)c)))
            return false;
    }
    return *text;
}

const char *name_for_xml(struct arena *arena, const char *text)
{
    return is_xml_name(text) ? text : name_escape(arena, text);
}

const char *name_from_xml(struct arena *arena, const char *name)
{
    const char *text = strstr(name, "_x") ? name_unescape(arena, name) : name;
    return text != name && str_equal(name_for_xml(arena, text), name) ? text : name;
}
