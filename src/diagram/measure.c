#include "diagram/measure.h"

struct box_rows box_rows(struct arena *arena, const struct box *box)
{
    struct box_rows rows = {0};
    if (box->keywords)
        VECTOR_PUSH(arena, &rows, (struct box_row){ROW_KEYWORDS, box->keywords});
    VECTOR_PUSH(arena, &rows, (struct box_row){ROW_NAME, box->name});
    if (box->remark)
        VECTOR_PUSH(arena, &rows, (struct box_row){ROW_REMARK, box->remark});
    VECTOR_EACH(compartment, &box->compartments) {
        VECTOR_PUSH(arena, &rows, (struct box_row){ROW_RULE, compartment->title});
        VECTOR_EACH(line, &compartment->lines)
            VECTOR_PUSH(arena, &rows, (struct box_row){ROW_LINE, *line});
    }
    return rows;
}

struct rect box_text_size(const struct box *box)
{
    struct arena scratch = {0};
    struct box_rows rows = box_rows(&scratch, box);
    struct rect size = {.height = (int)rows.count + 2};
    VECTOR_EACH(row, &rows)
        size.width =
            greater(size.width, canvas_text_width(row->text) + (row->kind == ROW_RULE ? 6 : 4));
    arena_free(&scratch);
    return size;
}

int heading_width(const struct diagram *diagram)
{
    const struct box *frame = diagram->frame;
    return canvas_text_width(frame->name) +
           (frame->keywords ? canvas_text_width(frame->keywords) + 1 : 0);
}

int port_name_width(const struct port *port)
{
    return port->shape == PORT_BARE ? 0 : canvas_text_width(port->name) + 1;
}

struct rect port_name_area(const struct port *port)
{
    struct rect at = port->figure.area;
    int width = port_name_width(port);
    return (struct rect){port->side == TO_LEFT ? at.x + 2 : at.x - width, at.y,
                         width ? width - 1 : 0, 1};
}

struct rect label_area(const struct label *label)
{
    int width = canvas_text_width(label->text) + (label->flow == LABEL_PLAIN ? 0 : 2);
    return (struct rect){label->at.x, label->at.y, width, 1};
}

enum direction direction_between(struct point from, struct point to)
{
    if (from.y == to.y)
        return to.x < from.x ? TO_LEFT : TO_RIGHT;
    return to.y < from.y ? TO_UP : TO_DOWN;
}

enum direction direction_opposite(enum direction direction)
{
    return direction & (TO_LEFT | TO_UP) ? direction << 1 : direction >> 1;
}

struct point point_step(struct point point, enum direction direction)
{
    return (struct point){point.x + (direction == TO_RIGHT) - (direction == TO_LEFT),
                          point.y + (direction == TO_DOWN) - (direction == TO_UP)};
}
