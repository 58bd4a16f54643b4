#include "diagram/diagram.h"

#include "base/utf8.h"
#include "model/name.h"

enum { WIDEST_TEXT = 48, NARROWEST_LINE = 33, WIDEST_LINE = 66, WIDEST_HEADING = 120 };

static const char *cut(const struct diagram *diagram, const char *text, size_t most)
{
    text = utf8_printable(diagram->arena, text);
    if (utf8_width(text) <= most)
        return arena_copy(diagram->arena, text);
    const char *ellipsis = diagram->is_ascii ? "..." : "…", *end = text;
    size_t width = utf8_width(ellipsis);
    for (const char *next = text; width <= most; width += (size_t)utf8_char_width(utf8_next(&next)))
        end = next;
    return arena_printf(diagram->arena, "%.*s%s", (int)(end - text), text, ellipsis);
}

const char *diagram_text(const struct diagram *diagram, const char *text)
{
    return cut(diagram, text, WIDEST_TEXT);
}

const char *diagram_keywords(const struct diagram *diagram, const struct strings *words)
{
    if (!words->count)
        return NULL;
    struct buffer list = {.arena = diagram->arena};
    VECTOR_EACH(word, words)
        buffer_join(&list, ", ", *word);
    return arena_printf(diagram->arena, diagram->is_ascii ? "<<%s>>" : "«%s»",
                        cut(diagram, buffer_text(&list), WIDEST_TEXT - 4));
}

static void add_figure(struct diagram *diagram, struct figure *figure, enum figure_kind kind,
                       const struct element *element)
{
    VECTOR_PUSH(diagram->arena, &diagram->figures, figure);
    *figure = (struct figure){.kind = kind,
                              .number = (uint32_t)diagram->figures.count,
                              .element = element ? element->id : 0};
}

struct diagram *diagram_create(struct arena *arena, const char *word, const struct element *subject,
                               bool is_ascii)
{
    struct diagram *diagram = ARENA_NEW(arena, struct diagram);
    *diagram = (struct diagram){.arena = arena,
                                .word = word,
                                .subject = subject ? subject->id : 0,
                                .is_ascii = is_ascii,
                                .frame = ARENA_NEW(arena, struct box)};
    add_figure(diagram, &diagram->frame->figure, FIGURE_BOX, subject);
    diagram->frame->name =
        cut(diagram, arena_printf(arena, "%s %s", word, name_qualified(arena, subject)),
            WIDEST_HEADING);
    return diagram;
}

struct box *diagram_add_box(struct diagram *diagram, const struct element *element,
                            const char *name)
{
    struct box *box = ARENA_NEW(diagram->arena, struct box);
    add_figure(diagram, &box->figure, FIGURE_BOX, element);
    box->name = diagram_text(diagram, name);
    box->index = diagram->boxes.count;
    VECTOR_PUSH(diagram->arena, &diagram->boxes, box);
    return box;
}

/* The last space at which `text` can be broken to fit, or NULL. */
static const char *find_break(const char *text, size_t most)
{
    const char *space = NULL;
    size_t width = 0;
    while (*text && width <= most) {
        if (*text == ' ' && width > most / 3)
            space = text;
        width += (size_t)utf8_char_width(utf8_next(&text));
    }
    return width > most ? space : NULL;
}

static void add_broken(struct diagram *diagram, struct strings *lines, const char *text)
{
    enum { MOST_ROWS = 3 };
    struct arena *arena = diagram->arena;
    size_t most = (size_t)greater(NARROWEST_LINE, lesser(diagram->line_width, WIDEST_LINE));
    text = utf8_printable(arena, text);
    for (int row = 1; row < MOST_ROWS && find_break(text, most); row++) {
        const char *space = find_break(text, most);
        VECTOR_PUSH(arena, lines, arena_copy_n(arena, text, (size_t)(space - text)));
        text = arena_printf(arena, " %s", space);
    }
    VECTOR_PUSH(arena, lines, cut(diagram, text, most));
}

void diagram_add_line(struct diagram *diagram, struct box *box, const char *title, const char *line)
{
    title = title ? diagram_text(diagram, title) : NULL;
    size_t index = 0;
    while (index < box->compartments.count &&
           !str_equal(box->compartments.items[index].title, title))
        index++;
    if (index == box->compartments.count)
        VECTOR_PUSH(diagram->arena, &box->compartments, (struct compartment){.title = title});
    add_broken(diagram, &box->compartments.items[index].lines, line);
}

struct port *diagram_add_port(struct diagram *diagram, struct box *box,
                              const struct element *element, const char *name)
{
    struct port *port = ARENA_NEW(diagram->arena, struct port);
    add_figure(diagram, &port->figure, FIGURE_PORT, element);
    port->box = box;
    port->name = diagram_text(diagram, name);
    port->shape = element ? PORT_SQUARE : PORT_BARE;
    VECTOR_PUSH(diagram->arena, &box->ports, port);
    return port;
}

struct wire *diagram_add_wire(struct diagram *diagram, const struct element *element,
                              const char *word, struct port *from, struct port *to)
{
    struct wire *wire = ARENA_NEW(diagram->arena, struct wire);
    add_figure(diagram, &wire->figure, FIGURE_WIRE, element);
    wire->word = word;
    wire->ends[0] = from;
    wire->ends[1] = to;
    VECTOR_PUSH(diagram->arena, &diagram->wires, wire);
    return wire;
}

struct label *diagram_add_label(struct diagram *diagram, struct wire *wire, const char *text)
{
    VECTOR_PUSH(diagram->arena, &wire->labels, (struct label){.text = diagram_text(diagram, text)});
    return &wire->labels.items[wire->labels.count - 1];
}

struct part_path diagram_path(struct arena *arena, struct store *store,
                              const struct diagram *diagram, const struct figure *figure)
{
    struct element *element = store_element(store, figure->element);
    /* A box can also be a nested block, or an end that its association owns. */
    const struct element *first =
        figure->via.count ? store_element(store, figure->via.items[0]) : element;
    if (!element || !str_equal(diagram->word, "ibd") ||
        (first && !str_equal(first->role, "ownedAttribute") &&
         !str_equal(first->role, "ownedPort")))
        return (struct part_path){.root = element};
    struct part_path path = {.root = store_element(store, diagram->subject)};
    VECTOR_EACH(id, &figure->via) {
        struct element *part = store_element(store, *id);
        if (!part)
            return (struct part_path){0};
        VECTOR_PUSH(arena, &path.parts, part);
    }
    VECTOR_PUSH(arena, &path.parts, element);
    return path;
}
