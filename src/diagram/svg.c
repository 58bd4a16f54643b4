#include "diagram/svg.h"

#include "base/xml-writer.h"
#include "diagram/measure.h"

#include <stdlib.h>

/* In pixels. Lines run through the middles of cells. */
enum {
    CELL_WIDTH = 8,
    CELL_HEIGHT = 18,
    FONT_SIZE = 13,
    BASELINE = 4,
    MARGIN = 10,
    PORT_SIZE = 12
};

#define INK "#26303b"
#define FAINT_INK "#5f6b78"
#define LABEL_INK "#1b4f8a"
#define PAPER "#ffffff"
#define BOX_PAPER "#f3f7fb"
#define ROUNDED_PAPER "#fdf8ea"
#define DASHES "5 3"

struct svg {
    const struct diagram *diagram;
    struct xml_writer xml;
    struct arena arena;
};

struct lettering {
    const char *anchor, *fill, *weight, *style, *size; /* NULL for the usual */
};

static struct point middle_of(int x, int y)
{
    return (struct point){MARGIN + x * CELL_WIDTH, MARGIN + y * CELL_HEIGHT};
}

static struct rect outline_of(struct rect area)
{
    struct point corner = middle_of(area.x, area.y);
    return (struct rect){corner.x, corner.y, (area.width - 1) * CELL_WIDTH,
                         (area.height - 1) * CELL_HEIGHT};
}

static void write_text(struct svg *svg, int x, int y, const char *text, struct lettering lettering)
{
    if (str_empty(text))
        return;
    xml_open(&svg->xml, "text");
    xml_set_integer(&svg->xml, "x", x);
    xml_set_integer(&svg->xml, "y", y + BASELINE);
    xml_set(&svg->xml, "text-anchor", lettering.anchor);
    xml_set(&svg->xml, "fill", lettering.fill);
    xml_set(&svg->xml, "font-weight", lettering.weight);
    xml_set(&svg->xml, "font-style", lettering.style);
    xml_set(&svg->xml, "font-size", lettering.size);
    xml_text(&svg->xml, text);
    xml_close(&svg->xml, "text");
}

static void write_path(struct svg *svg, const char *steps, const char *fill, const char *stroke,
                       const char *dashes)
{
    xml_open(&svg->xml, "path");
    xml_set(&svg->xml, "d", steps);
    xml_set(&svg->xml, "fill", fill);
    xml_set(&svg->xml, "stroke", stroke);
    xml_set(&svg->xml, "stroke-dasharray", dashes);
    xml_close(&svg->xml, "path");
}

static void write_rect(struct svg *svg, struct rect rect, const char *fill, enum box_shape shape)
{
    xml_open(&svg->xml, "rect");
    xml_set_integer(&svg->xml, "x", rect.x);
    xml_set_integer(&svg->xml, "y", rect.y);
    xml_set_integer(&svg->xml, "width", rect.width);
    xml_set_integer(&svg->xml, "height", rect.height);
    xml_set(&svg->xml, "rx", shape == BOX_ROUNDED ? "10" : NULL);
    xml_set(&svg->xml, "fill", fill);
    xml_set(&svg->xml, "stroke", INK);
    xml_set(&svg->xml, "stroke-dasharray", shape == BOX_DASHED ? DASHES : NULL);
    xml_close(&svg->xml, "rect");
}

/* A shape that points at `at`. Each of its corners is so far back and so far to the side. */
static const char *pointer_steps(struct svg *svg, struct point at, enum direction direction,
                                 const struct point *corners, size_t count, bool is_closed)
{
    struct point ahead = point_step((struct point){0}, direction);
    struct buffer steps = {.arena = &svg->arena};
    for (size_t i = 0; i < count; i++)
        buffer_printf(&steps, "%c%d %d", i ? 'L' : 'M',
                      at.x - corners[i].x * ahead.x + corners[i].y * ahead.y,
                      at.y - corners[i].x * ahead.y + corners[i].y * ahead.x);
    buffer_add(&steps, is_closed ? "Z" : "");
    return buffer_text(&steps);
}

static void write_wedge(struct svg *svg, struct point at, enum direction direction, int size,
                        const char *fill)
{
    const struct point corners[] = {{0, 0}, {size, size / 2}, {size, -size / 2}};
    write_path(svg, pointer_steps(svg, at, direction, corners, LENGTH(corners), true), fill, NULL,
               NULL);
}

static void write_row(struct svg *svg, const struct box *box, const struct box_row *row, int index)
{
    struct rect outline = outline_of(box->figure.area);
    int centre = outline.x + outline.width / 2, left = outline.x + CELL_WIDTH;
    int y = outline.y + (index + 1) * CELL_HEIGHT;
    switch (row->kind) {
    case ROW_KEYWORDS:
    case ROW_REMARK:
        write_text(svg, centre, y, row->text, (struct lettering){"middle", .fill = FAINT_INK});
        break;
    case ROW_NAME:
        write_text(svg, centre, y, row->text, (struct lettering){"middle", .weight = "bold"});
        break;
    case ROW_RULE:
        write_path(
            svg,
            arena_printf(&svg->arena, "M%d %dh%d", outline.x, row->text ? y - 6 : y, outline.width),
            "none", INK, NULL);
        write_text(svg, centre, y + 1, row->text,
                   (struct lettering){"middle", FAINT_INK, .style = "italic", .size = "10"});
        break;
    case ROW_LINE:
        write_text(svg, left + (int)strspn(row->text, " ") * CELL_WIDTH, y, row->text,
                   (struct lettering){0});
        break;
    }
}

static void open_group(struct svg *svg, const char *class)
{
    xml_open(&svg->xml, "g");
    xml_set(&svg->xml, "class", class);
}

static void write_box(struct svg *svg, const struct box *box)
{
    static const char *const papers[] = {
        [BOX_PLAIN] = BOX_PAPER, [BOX_DASHED] = PAPER, [BOX_ROUNDED] = ROUNDED_PAPER};
    open_group(svg, "box");
    write_rect(svg, outline_of(box->figure.area), papers[box->shape], box->shape);
    struct box_rows rows = box_rows(&svg->arena, box);
    for (size_t i = 0; i < rows.count; i++)
        write_row(svg, box, &rows.items[i], (int)i);
    xml_close(&svg->xml, "g");
}

static void write_port(struct svg *svg, const struct port *port, bool has_wire)
{
    struct point at = middle_of(port->figure.area.x, port->figure.area.y);
    int half = PORT_SIZE / 2, inwards = port->side == TO_LEFT ? 1 : -1;
    open_group(svg, "port");
    write_rect(svg, (struct rect){at.x - half, at.y - half, PORT_SIZE, PORT_SIZE},
               port->shape == PORT_HOLLOW ? PAPER : "#cfdff0", BOX_PLAIN);
    for (enum port_flow flow = FLOW_IN; flow <= FLOW_OUT; flow++) {
        int sign = flow == FLOW_IN ? inwards : -inwards;
        bool is_both = port->flow == FLOW_BOTH;
        if (port->flow & flow)
            write_wedge(svg, (struct point){at.x + sign * (is_both ? 5 : 4), at.y},
                        sign > 0 ? TO_RIGHT : TO_LEFT, is_both ? 4 : 7, INK);
    }
    /* On the frame, the name would otherwise lie on its wire. */
    bool is_raised = has_wire && port->box == svg->diagram->frame;
    write_text(svg, at.x + inwards * (half + 5), at.y - (is_raised ? half + 2 : 0), port->name,
               (struct lettering){.anchor = inwards > 0 ? NULL : "end", .size = "12"});
    xml_close(&svg->xml, "g");
}

static struct point towards(struct point from, struct point to, int most)
{
    int length = abs(to.x - from.x) + abs(to.y - from.y);
    int distance = lesser(length / 2, most);
    struct point step = point_step((struct point){0}, direction_between(from, to));
    return (struct point){from.x + step.x * distance, from.y + step.y * distance};
}

/* Corners are rounded, which tells a branch from a crossing. */
static const char *wire_steps(struct svg *svg, const struct wire *wire)
{
    enum { RADIUS = 5 };
    struct buffer steps = {.arena = &svg->arena};
    const struct point *points = wire->points.items;
    for (size_t i = 0; i < wire->points.count; i++) {
        struct point at = middle_of(points[i].x, points[i].y);
        if (!i || i + 1 == wire->points.count) {
            buffer_printf(&steps, "%c%d %d", i ? 'L' : 'M', at.x, at.y);
            continue;
        }
        struct point before = towards(at, middle_of(points[i - 1].x, points[i - 1].y), RADIUS);
        struct point after = towards(at, middle_of(points[i + 1].x, points[i + 1].y), RADIUS);
        buffer_printf(&steps, "L%d %dQ%d %d %d %d", before.x, before.y, at.x, at.y, after.x,
                      after.y);
    }
    return buffer_text(&steps);
}

static void write_tip(struct svg *svg, const struct wire *wire, int end)
{
    static const struct {
        size_t count;
        struct point corners[4];
        const char *fill; /* NULL for an open one */
    } shapes[] = {
        [TIP_ARROW] = {3, {{10, 5}, {0, 0}, {10, -5}}, NULL},
        [TIP_TRIANGLE] = {3, {{0, 0}, {14, 8}, {14, -8}}, PAPER},
        [TIP_DIAMOND] = {4, {{0, 0}, {9, 5}, {18, 0}, {9, -5}}, INK},
        [TIP_HOLLOW_DIAMOND] = {4, {{0, 0}, {9, 5}, {18, 0}, {9, -5}}, PAPER},
    };
    const struct point *last = &wire->points.items[end ? wire->points.count - 1 : 0];
    enum tip tip = wire->tips[end];
    if (tip)
        write_path(svg,
                   pointer_steps(svg, middle_of(last->x, last->y),
                                 direction_between(last[end ? -1 : 1], *last), shapes[tip].corners,
                                 shapes[tip].count, shapes[tip].fill),
                   str_or(shapes[tip].fill, "none"), INK, NULL);
}

/* Labels move a little nearer to their wires than cells allow. */
static void write_label(struct svg *svg, const struct label *label)
{
    struct point at = middle_of(label->at.x, label->at.y);
    at.x -= svg->diagram->is_top_down ? CELL_WIDTH : CELL_WIDTH / 2;
    at.y += svg->diagram->is_top_down ? 0 : CELL_HEIGHT / 2;
    write_text(svg, at.x, at.y, label->text, (struct lettering){.fill = LABEL_INK, .size = "12"});
    int x = at.x + (label_area(label).width - 2) * CELL_WIDTH + 2;
    if (label->flow != LABEL_PLAIN)
        write_wedge(svg, (struct point){x + (label->arrow == TO_RIGHT ? 10 : 0), at.y},
                    label->arrow, 10, LABEL_INK);
}

static void write_frame(struct svg *svg)
{
    enum { TAB_HEIGHT = 22, BEVEL = 8 };
    const struct box *frame = svg->diagram->frame;
    struct rect outline = outline_of(frame->figure.area);
    const char *heading = frame->keywords
                              ? arena_printf(&svg->arena, "%s %s", frame->name, frame->keywords)
                              : frame->name;
    int width = (canvas_text_width(heading) + 2) * CELL_WIDTH;
    write_rect(svg, outline, PAPER, BOX_PLAIN);
    write_path(svg,
               arena_printf(&svg->arena, "M%d %dv%dh%dl%d %dV%dZ", outline.x, outline.y, TAB_HEIGHT,
                            width - BEVEL, BEVEL, -BEVEL, outline.y),
               BOX_PAPER, INK, NULL);
    write_text(svg, outline.x + CELL_WIDTH, outline.y + TAB_HEIGHT / 2, heading,
               (struct lettering){.weight = "bold"});
    write_text(svg, outline.x + CELL_WIDTH, outline.y + outline.height - CELL_HEIGHT,
               svg->diagram->note, (struct lettering){.fill = FAINT_INK, .style = "italic"});
}

static void open_picture(struct svg *svg)
{
    const struct box *frame = svg->diagram->frame;
    struct rect outline = outline_of(frame->figure.area);
    int heading = (heading_width(svg->diagram) + 2) * CELL_WIDTH;
    int width = greater(outline.width, heading) + 2 * MARGIN + 2;
    int height = outline.height + 2 * MARGIN + 2;
    xml_declare(&svg->xml);
    xml_open(&svg->xml, "svg");
    xml_set(&svg->xml, "xmlns", "http://www.w3.org/2000/svg");
    xml_set_integer(&svg->xml, "width", width);
    xml_set_integer(&svg->xml, "height", height);
    /* Half a pixel off, so that thin lines are sharp. */
    xml_set(&svg->xml, "viewBox", arena_printf(&svg->arena, "-1.5 -1.5 %d %d", width, height));
    xml_set(&svg->xml, "font-family", "'DejaVu Sans Mono', Menlo, Consolas, monospace");
    xml_set_integer(&svg->xml, "font-size", FONT_SIZE);
    xml_set(&svg->xml, "fill", INK);
    xml_leaf(&svg->xml, "title", frame->name);
}

void diagram_write_svg(const struct diagram *diagram, FILE *stream)
{
    struct svg svg = {.diagram = diagram, .xml = {.stream = stream}};
    struct map wired = {0};
    open_picture(&svg);
    write_frame(&svg);
    VECTOR_EACH(box, &diagram->boxes)
        write_box(&svg, *box);
    VECTOR_EACH(each, &diagram->wires) {
        const struct wire *wire = *each;
        open_group(&svg, "wire");
        write_path(&svg, wire_steps(&svg, wire), "none", INK, wire->is_dashed ? DASHES : NULL);
        for (int end = 0; end < 2; end++) {
            write_tip(&svg, wire, end);
            map_add_id(&svg.arena, &wired, wire->ends[end]->figure.number);
        }
        VECTOR_EACH(label, &wire->labels)
            write_label(&svg, label);
        xml_close(&svg.xml, "g");
    }
    VECTOR_EACH(figure, &diagram->figures) {
        const struct port *port = (const struct port *)*figure;
        if ((*figure)->kind == FIGURE_PORT && port->shape != PORT_BARE)
            write_port(&svg, port, map_get_id(&wired, (*figure)->number));
    }
    xml_close(&svg.xml, "svg");
    arena_free(&svg.arena);
}
