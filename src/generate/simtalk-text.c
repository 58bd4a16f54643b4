/* SimTalk's strings and names, and the table of classes. */
#include "base/embedded.h"
#include "base/utf8.h"
#include "generate/c-text.h"
#include "generate/simtalk-twin.h"

#include <ctype.h>

/* Keywords, and what every frame has as an attribute or a method. */
static const char reserved[] =
    "and basis byref case class continue create current div do downto else elseif end exitloop "
    "false for forget if is label length loop mod name next not or origin param pi prio print "
    "repeat result return root self stopuntil switch then to true until var void wait waituntil "
    "when while location derive duplicate init reset endsim library";

const char *twin_string(struct arena *arena, const char *text)
{
    struct buffer literal = {.arena = arena};
    buffer_add_char(&literal, '"');
    for (text = utf8_printable(arena, text); *text; text++) {
        if (*text == '"' || *text == '\\')
            buffer_add_char(&literal, '\\');
        buffer_add_char(&literal, *text);
    }
    buffer_add_char(&literal, '"');
    return buffer_text(&literal);
}

const char *twin_name(struct arena *arena, struct twin_object *frame, const char *wanted)
{
    const char *stem = str_or(c_word(arena, wanted), "Part");
    if (isdigit((unsigned char)*stem))
        stem = arena_printf(arena, "_%s", stem);
    if (str_in(str_lower(arena, stem), reserved))
        stem = arena_printf(arena, "%s_", stem);
    return c_unique_nocase(arena, &frame->names, stem);
}

const char *twin_class(const struct twin *twin, const char *name)
{
    return name ? map_get(twin->simtalk->classes, str_lower(twin->arena, name)) : NULL;
}

const char *twin_class_of(const struct twin *twin, const struct twin_object *object)
{
    return str_or(object->class, twin_class(twin, object->has_material ? "@station" : "@other"));
}

static bool is_class_path(const char *text)
{
    for (const char *at = text; *at; at++)
        if (*at == '.' ? !at[1] || at[1] == '.'
                       : !(*at & 0x80) && !isalnum((unsigned char)*at) && *at != '_')
            return false;
    return *text == '.';
}

bool simtalk_read_classes(struct arena *arena, struct map *classes, const char *text,
                          const char *file, struct findings *findings, struct error *error)
{
    for (struct place at = {file, 1}; *text; at.line++) {
        size_t length = strcspn(text, "\n");
        const char *line = str_trim(arena, arena_copy_n(arena, text, length));
        const char *mark = strrchr(line, '=');
        text += length + (text[length] != 0);
        if (!*line || *line == '#')
            continue;
        if (!mark || mark == line)
            return fail(error, at, "expected NAME = CLASS, as in Oven = .MaterialFlow.Station");
        const char *name = str_trim(arena, arena_copy_n(arena, line, (size_t)(mark - line)));
        const char *class = str_trim(arena, mark + 1);
        bool can_be_none = !str_in(name, "@frame @interface @connector @method");
        if (!is_class_path(class) && !(can_be_none && str_equal(class, TWIN_LEFT_OUT)))
            return fail(error, at, "\"%s\" is no class path such as .MaterialFlow.Station", class);
        if (*name == '@' && file && !map_get(classes, str_lower(arena, name)))
            findings_add(findings, SEVERITY_WARNING, at, "simtalk-classes",
                         "%s is not built in, so it only applies to a block or role of that name",
                         name)
                ->hint = "millwright-code(7) lists the names that start with @";
        map_put(arena, classes, str_lower(arena, name), class);
    }
    return true;
}

const char *simtalk_default_classes(void)
{
    return embedded_text("src/generate/simtalk-classes.in");
}
