#include "diagram/select.h"

#include "diagram/measure.h"

#include <stdlib.h>

static bool is_selectable(const struct diagram *diagram, const struct figure *figure,
                          unsigned kinds)
{
    if (!(kinds & 1U << figure->kind) || figure == &diagram->frame->figure)
        return false;
    return figure->kind != FIGURE_PORT || ((const struct port *)figure)->shape != PORT_BARE;
}

/* Its first label, else the middle of its middle stretch. */
static struct rect wire_focus(const struct wire *wire)
{
    if (wire->labels.count)
        return label_area(&wire->labels.items[0]);
    const struct point *points = wire->points.items + (wire->points.count - 1) / 2;
    points -= points == wire->points.items + wire->points.count - 1;
    return (struct rect){(points[0].x + points[1].x) / 2, (points[0].y + points[1].y) / 2, 1, 1};
}

/* The cells to bring into view: a box, a port with its name, a wire's label or middle. */
static struct rect focus_of(const struct figure *figure)
{
    if (figure->kind == FIGURE_BOX)
        return figure->area;
    if (figure->kind == FIGURE_WIRE)
        return wire_focus((const struct wire *)figure);
    const struct port *port = (const struct port *)figure;
    struct rect area = figure->area;
    area.width += port_name_width(port);
    area.x -= port->side == TO_RIGHT ? area.width - 1 : 0;
    return area;
}

/* What distances are measured from. Among ports and wires a box is only its name, so that its own
 * ports lie below it. */
static struct rect handle_of(const struct figure *figure, unsigned kinds)
{
    struct rect area = focus_of(figure);
    if (figure->kind == FIGURE_BOX && kinds != SELECT_BOXES)
        return (struct rect){area.x, area.y + 1, area.width, 1};
    return area;
}

static int gap(int a, int a_size, int b, int b_size)
{
    return a >= b + b_size ? a - (b + b_size) + 1 : b >= a + a_size ? b - (a + a_size) + 1 : 0;
}

/* How far it is, with straying sideways counted more; negative if it is not that way. A row counts
 * as two columns. */
static int64_t distance(struct rect from, struct rect to, enum direction direction)
{
    int64_t dx = 2 * to.x + to.width - 2 * from.x - from.width;
    int64_t dy = 2 * to.y + to.height - 2 * from.y - from.height;
    int64_t gap_x = gap(from.x, from.width, to.x, to.width);
    int64_t gap_y = 2 * (int64_t)gap(from.y, from.height, to.y, to.height);
    bool is_level = direction & (TO_LEFT | TO_RIGHT);
    int64_t ahead = (is_level ? dx : dy) * (direction & (TO_LEFT | TO_UP) ? -1 : 1);
    if (ahead <= 0 || !(is_level ? gap_x : gap_y))
        return -1;
    int64_t gaps = is_level ? gap_x + 4 * gap_y : gap_y + 2 * gap_x;
    return 64 * gaps + llabs(is_level ? dy : dx);
}

const struct figure *diagram_step(const struct diagram *diagram, const struct figure *from,
                                  enum direction direction, unsigned kinds)
{
    if (!from || from == &diagram->frame->figure)
        return diagram_next(diagram, NULL, false, kinds);
    const struct figure *nearest = NULL;
    int64_t least = INT64_MAX;
    struct rect start = handle_of(from, kinds);
    VECTOR_EACH(figure, &diagram->figures) {
        if (!is_selectable(diagram, *figure, kinds))
            continue;
        int64_t far = distance(start, handle_of(*figure, kinds), direction);
        if (far >= 0 && far < least) {
            least = far;
            nearest = *figure;
        }
    }
    return nearest;
}

const struct figure *diagram_next(const struct diagram *diagram, const struct figure *from,
                                  bool backwards, unsigned kinds)
{
    size_t count = diagram->figures.count, at = from ? from->number - 1 : 0;
    for (size_t i = 0; i < count; i++) {
        at = (at + (backwards && from ? count - 1 : 1)) % count;
        if (is_selectable(diagram, diagram->figures.items[at], kinds))
            return diagram->figures.items[at];
    }
    return NULL;
}

const struct figure *diagram_find(const struct diagram *diagram, int64_t element)
{
    VECTOR_EACH(figure, &diagram->figures)
        if ((*figure)->element == element && is_selectable(diagram, *figure, SELECT_ANY))
            return *figure;
    return NULL;
}

static bool same_way(const struct figure *a, const struct figure *b)
{
    return a->via.count == b->via.count &&
           (!a->via.count ||
            memcmp(a->via.items, b->via.items, a->via.count * sizeof *a->via.items) == 0);
}

const struct figure *diagram_find_same(const struct diagram *diagram, const struct figure *other)
{
    if (!other)
        return NULL;
    VECTOR_EACH(figure, &diagram->figures)
        if ((*figure)->element == other->element && (*figure)->kind == other->kind &&
            same_way(*figure, other) && is_selectable(diagram, *figure, SELECT_ANY))
            return *figure;
    return NULL;
}

/* Along one axis. The start of what is too long matters more than its end. */
static int scroll(int origin, int window, int start, int size, int whole)
{
    enum { CONTEXT = 2 };
    int context = size + 2 * CONTEXT <= window ? CONTEXT : 0;
    if (size)
        origin = lesser(greater(origin, start + size + context - window), start - context);
    return greater(0, lesser(origin, whole - window));
}

struct point diagram_scroll(const struct diagram *diagram, const struct figure *figure,
                            struct point origin, int width, int height)
{
    struct rect focus = figure ? focus_of(figure) : (struct rect){0};
    struct rect all = diagram->frame->figure.area;
    return (struct point){scroll(origin.x, width, focus.x, focus.width, all.width),
                          scroll(origin.y, height, focus.y, focus.height, all.height)};
}
