#include "diagram/paint.h"

#include "diagram/measure.h"

struct painter {
    const struct diagram *diagram;
    const struct canvas *canvas;
    const struct figure *const *lit;
    size_t lit_count;
    struct arena arena;
};

static bool is_lit(const struct painter *painter, const struct figure *figure)
{
    for (size_t i = 0; i < painter->lit_count; i++)
        if (painter->lit[i] == figure)
            return true;
    return false;
}

static struct pen line_pen(const struct painter *painter, const struct figure *figure,
                           enum stroke stroke)
{
    if (is_lit(painter, figure))
        return (struct pen){STYLE_BOLD, COLOUR_YELLOW, STROKE_HEAVY, figure->number};
    return (struct pen){.stroke = stroke, .owner = figure->number};
}

static struct pen text_pen(const struct figure *figure, unsigned style, enum colour colour)
{
    return (struct pen){.style = (uint8_t)style, .colour = colour, .owner = figure->number};
}

static int put(const struct painter *painter, int x, int y, const char *text, struct pen pen)
{
    return canvas_text(painter->canvas, x, y, painter->diagram->frame->figure.area.width, text,
                       pen);
}

/* One of four glyphs, given for left, right, up and down. */
static const char *pointing(const char *const glyphs[4], enum direction direction)
{
    return glyphs[(direction >= TO_RIGHT) + (direction >= TO_UP) + (direction >= TO_DOWN)];
}

static const char *const tip_glyphs[][4] = {
    [TIP_ARROW] = {"◀", "▶", "▲", "▼"},
    [TIP_TRIANGLE] = {"◁", "▷", "△", "▽"},
    [TIP_DIAMOND] = {"◆", "◆", "◆", "◆"},
    [TIP_HOLLOW_DIAMOND] = {"◇", "◇", "◇", "◇"},
};

static void paint_row(struct painter *painter, const struct box *box, const struct box_row *row,
                      int y, struct pen border)
{
    const struct figure *figure = &box->figure;
    int left = figure->area.x, right = left + figure->area.width - 1;
    int centred = left + (figure->area.width - canvas_text_width(row->text)) / 2;
    switch (row->kind) {
    case ROW_KEYWORDS:
        put(painter, centred, y, row->text, text_pen(figure, 0, COLOUR_CYAN));
        break;
    case ROW_NAME:
        put(painter, centred, y, row->text, text_pen(figure, STYLE_BOLD, COLOUR_DEFAULT));
        if (is_lit(painter, figure))
            canvas_restyle(painter->canvas, (struct rect){left + 1, y, right - left - 1, 1},
                           STYLE_REVERSE);
        break;
    case ROW_REMARK:
        put(painter, centred, y, row->text, text_pen(figure, 0, COLOUR_DEFAULT));
        break;
    case ROW_RULE:
        canvas_line(painter->canvas, (struct point){left, y}, (struct point){right, y}, border);
        if (row->text)
            put(painter, left + 2, y, arena_printf(&painter->arena, " %s ", row->text),
                text_pen(figure, STYLE_DIM, COLOUR_DEFAULT));
        break;
    case ROW_LINE:
        put(painter, left + 2, y, row->text, text_pen(figure, 0, COLOUR_DEFAULT));
        break;
    }
}

static void paint_box(struct painter *painter, const struct box *box)
{
    static const enum stroke strokes[] = {
        [BOX_PLAIN] = STROKE_SOLID, [BOX_DASHED] = STROKE_DASHED, [BOX_ROUNDED] = STROKE_ROUNDED};
    struct pen border = line_pen(painter, &box->figure, strokes[box->shape]);
    canvas_fill(painter->canvas, box->figure.area, text_pen(&box->figure, 0, COLOUR_DEFAULT));
    canvas_border(painter->canvas, box->figure.area, border);
    struct box_rows rows = box_rows(&painter->arena, box);
    for (size_t i = 0; i < rows.count; i++)
        paint_row(painter, box, &rows.items[i], box->figure.area.y + 1 + (int)i, border);
}

static void paint_frame(struct painter *painter)
{
    const struct diagram *diagram = painter->diagram;
    const struct figure *figure = &diagram->frame->figure;
    int room = figure->area.width - 2, x = 1;
    canvas_border(painter->canvas, figure->area, text_pen(figure, STYLE_DIM, COLOUR_DEFAULT));
    unsigned style = STYLE_BOLD | (is_lit(painter, figure) ? STYLE_REVERSE : 0);
    x += canvas_text(painter->canvas, x, 0, room,
                     arena_printf(&painter->arena, " %s ", diagram->frame->name),
                     text_pen(figure, style, COLOUR_DEFAULT));
    if (diagram->frame->keywords)
        canvas_text(painter->canvas, x, 0, room + 1 - x,
                    arena_printf(&painter->arena, "%s ", diagram->frame->keywords),
                    text_pen(figure, 0, COLOUR_CYAN));
    put(painter, 2, figure->area.height - 2, diagram->note,
        text_pen(figure, STYLE_DIM, COLOUR_DEFAULT));
}

static void paint_port(const struct painter *painter, const struct port *port)
{
    static const char *const flow_glyphs[][2] = {[FLOW_NONE] = {" ", " "},
                                                 [FLOW_IN] = {"▸", "◂"},
                                                 [FLOW_OUT] = {"◂", "▸"},
                                                 [FLOW_BOTH] = {"↔", "↔"}};
    const struct figure *figure = &port->figure;
    struct point at = {figure->area.x, figure->area.y};
    struct rect name = port_name_area(port);
    bool is_right = port->side == TO_RIGHT, lit = is_lit(painter, figure);
    struct pen pen = text_pen(figure, lit ? STYLE_BOLD : 0, lit ? COLOUR_YELLOW : COLOUR_GREEN);
    put(painter, at.x, at.y, port->shape == PORT_HOLLOW ? "□" : "■", pen);
    pen.style |= lit ? STYLE_REVERSE : 0;
    put(painter, at.x + (is_right ? -1 : 1), at.y, flow_glyphs[port->flow][is_right], pen);
    pen.colour = lit ? COLOUR_YELLOW : COLOUR_DEFAULT;
    put(painter, name.x, name.y, port->name, pen);
    if (port->box == painter->diagram->frame)
        put(painter, is_right ? name.x - 1 : name.x + name.width, name.y, " ", pen);
}

/* A wire joins the border of a box unless it ends in a tip just outside. */
static struct point end_point(const struct wire *wire, int end, enum direction *towards_port)
{
    const struct point *last = &wire->points.items[end ? wire->points.count - 1 : 0];
    *towards_port = direction_between(last[end ? -1 : 1], *last);
    return wire->tips[end] ? point_step(*last, direction_opposite(*towards_port)) : *last;
}

static void paint_line(const struct painter *painter, const struct wire *wire)
{
    struct pen pen =
        line_pen(painter, &wire->figure, wire->is_dashed ? STROKE_DASHED : STROKE_SOLID);
    enum direction unused;
    struct point from = end_point(wire, 0, &unused);
    for (size_t i = 1; i < wire->points.count; i++) {
        struct point to =
            i + 1 < wire->points.count ? wire->points.items[i] : end_point(wire, 1, &unused);
        canvas_line(painter->canvas, from, to, pen);
        from = to;
    }
}

static void paint_adornments(const struct painter *painter, const struct wire *wire)
{
    struct pen pen = line_pen(painter, &wire->figure, STROKE_SOLID);
    for (int end = 0; end < 2; end++) {
        enum direction direction;
        struct point at = end_point(wire, end, &direction);
        if (wire->tips[end])
            put(painter, at.x, at.y, pointing(tip_glyphs[wire->tips[end]], direction), pen);
    }
    pen = is_lit(painter, &wire->figure)
              ? text_pen(&wire->figure, STYLE_BOLD | STYLE_REVERSE, COLOUR_YELLOW)
              : text_pen(&wire->figure, 0, COLOUR_MAGENTA);
    VECTOR_EACH(label, &wire->labels) {
        int x = label->at.x + put(painter, label->at.x, label->at.y, label->text, pen);
        if (label->flow != LABEL_PLAIN) {
            put(painter, x, label->at.y, " ", pen);
            put(painter, x + 1, label->at.y, pointing(tip_glyphs[TIP_ARROW], label->arrow), pen);
        }
    }
}

static bool is_in_view(const struct painter *painter, const struct box *box)
{
    return rect_overlap(painter->canvas->view, box->figure.area).width;
}

static void paint_ports(const struct painter *painter, const struct box *box)
{
    struct rect view = painter->canvas->view;
    VECTOR_EACH(port, &box->ports) {
        int y = (*port)->figure.area.y;
        if ((*port)->shape != PORT_BARE && y >= view.y && y < view.y + view.height)
            paint_port(painter, *port);
    }
}

void diagram_paint(const struct diagram *diagram, const struct canvas *canvas,
                   const struct figure *const *lit, size_t lit_count)
{
    struct painter painter = {diagram, canvas, lit, lit_count, {0}};
    paint_frame(&painter);
    VECTOR_EACH(box, &diagram->boxes)
        if (is_in_view(&painter, *box))
            paint_box(&painter, *box);
    /* What is lit goes on top. */
    for (int pass = 0; pass < 2; pass++)
        VECTOR_EACH(wire, &diagram->wires)
            if (is_lit(&painter, &(*wire)->figure) == pass &&
                rect_overlap(canvas->view, (*wire)->figure.area).width)
                paint_line(&painter, *wire);
    for (int pass = 0; pass < 2; pass++)
        VECTOR_EACH(wire, &diagram->wires)
            if (is_lit(&painter, &(*wire)->figure) == pass)
                paint_adornments(&painter, *wire);
    paint_ports(&painter, diagram->frame);
    VECTOR_EACH(box, &diagram->boxes)
        if (is_in_view(&painter, *box))
            paint_ports(&painter, *box);
    arena_free(&painter.arena);
}

void diagram_print(const struct diagram *diagram, FILE *stream)
{
    enum { CELLS_AT_ONCE = 1 << 19 };
    struct rect all = diagram->frame->figure.area;
    int rows = CELLS_AT_ONCE / all.width + 1;
    for (int top = 0; top < all.height && !ferror(stream); top += rows) {
        struct arena arena = {0};
        int height = lesser(all.height - top, rows);
        struct canvas strip = canvas_create(&arena, all.width, height, diagram->is_ascii);
        strip = canvas_window(&strip, strip.view, (struct point){0, top});
        diagram_paint(diagram, &strip, NULL, 0);
        struct buffer text = {.arena = &arena};
        for (int y = top; y < top + height; y++) {
            canvas_row_text(&strip, y, &text);
            buffer_add_char(&text, '\n');
        }
        fputs(buffer_text(&text), stream);
        arena_free(&arena);
    }
}
