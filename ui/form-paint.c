/* A form in a box over the view: its fields, the choices for one of them, a line of help. */
#include "ui/form.h"
#include "ui/picture.h"

enum { WIDEST_FORM = 80, CHOICE_LINES = 6, PICKER_LINES = 13 };

static int choice_lines(const struct form *form)
{
    const struct field *field = &form->items[form->focus];
    int most = form->count == 1 ? PICKER_LINES : CHOICE_LINES;
    int listed = (int)((form->focus ? 0 : form->choices.count) + field->choices.count);
    return field->offer ? most : lesser(listed, most);
}

static int label_width(const struct form *form, int width)
{
    int widest = 0;
    VECTOR_EACH(field, form) {
        int own = canvas_text_width(field->label);
        widest = own > widest && own <= width / 3 ? own : widest;
    }
    return widest;
}

static void paint_fields(struct screen *screen, struct rect area)
{
    struct form *form = screen->form;
    const struct canvas *canvas = &screen->canvas;
    size_t height = (size_t)area.height;
    int labels = label_width(form, area.width);
    form->top = form->focus < form->top             ? form->focus
                : form->focus >= form->top + height ? form->focus - height + 1
                                                    : form->top;
    for (size_t i = form->top; i < form->count && i < form->top + height; i++) {
        const struct field *field = &form->items[i];
        bool has_focus = i == form->focus;
        int y = area.y + (int)(i - form->top);
        canvas_text(canvas, area.x, y, 1, has_focus ? "▸" : NULL, PEN_KEY);
        int taken = canvas_text(canvas, area.x + 2, y, area.width * 2 / 3, field->label,
                                has_focus ? PEN_BOLD : PEN_PLAIN);
        int x = area.x + greater(taken, labels) + 5, width = area.x + area.width - 1 - x;
        if (field->need >= FIELD_WANTED && form->count > 1)
            canvas_text(canvas, area.x + 2 + taken, y, 1, "*", severity_pen(SEVERITY_ERROR));
        if (has_focus)
            screen->cursor = (struct point){entry_paint(&field->entry, canvas, x, y, width), y};
        else
            canvas_text(canvas, x, y, width, field->entry.text, PEN_PLAIN);
    }
    if (form->top)
        canvas_text(canvas, area.x + area.width, area.y, 1, "▴", PEN_PLAIN);
    if (form->top + height < form->count)
        canvas_text(canvas, area.x + area.width, area.y + area.height - 1, 1, "▾", PEN_PLAIN);
}

static void paint_rule(struct screen *screen, struct rect box, int y)
{
    canvas_line(&screen->canvas, (struct point){box.x, y}, (struct point){box.x + box.width - 1, y},
                PEN_PLAIN);
}

static void paint_choices(struct screen *screen, struct rect area)
{
    struct form *form = screen->form;
    struct canvas window = canvas_window(&screen->canvas, area, (struct point){0});
    struct rows offered = form->offered;
    offered.has_no_cursor = !form->has_pick;
    offered.cursor = form->has_pick ? offered.cursor : SIZE_MAX;
    rows_paint(&offered, &window, true);
    form->offered.top = offered.top;
    form->offered.height = offered.height;
    if (offered.count && offered.has_more)
        canvas_text(&screen->canvas, area.x + area.width + 1, area.y + area.height - 1, 1, "▾",
                    PEN_PLAIN);
}

void form_paint(struct screen *screen, struct rect area)
{
    struct form *form = screen->form;
    form_update(screen);
    struct rect box = {.width = lesser(area.width, WIDEST_FORM)};
    const char *note = str_or(form->complaint, form->items[form->focus].help);
    struct strings notes = text_wrap(screen->scratch, note, box.width - 4);
    int help = lesser(greater((int)notes.count, 1), area.height / 3);
    int room = area.height - 3 - help;
    int choices = lesser(choice_lines(form), room - lesser((int)form->count, room / 2) - 1);
    choices = greater(choices, 0);
    int fields = lesser((int)form->count, room - (choices ? choices + 1 : 0));
    fields = greater(fields, 1);
    box.height = fields + (choices ? choices + 1 : 0) + help + 3;
    box.x = area.x + (area.width - box.width) / 2;
    box.y = area.y + (area.width > box.width && area.height > 2 * box.height ? 2 : 0);

    canvas_restyle(&screen->canvas, area, STYLE_DIM);
    picture_pane(screen, box, form->title, true);
    paint_fields(screen, (struct rect){box.x + 1, box.y + 1, box.width - 2, fields});
    int y = box.y + 1 + fields;
    if (choices) {
        paint_rule(screen, box, y);
        paint_choices(screen, (struct rect){box.x + 3, y + 1, box.width - 5, choices});
        y += choices + 1;
    }
    paint_rule(screen, box, y);
    for (int i = 0; i < help && (size_t)i < notes.count; i++)
        canvas_text(&screen->canvas, box.x + 2, y + 1 + i, box.width - 4, notes.items[i],
                    form->complaint ? severity_pen(SEVERITY_ERROR) : PEN_DIM);
}

void form_paint_hints(struct screen *screen, int y)
{
    const struct form *form = screen->form;
    const struct canvas *canvas = &screen->canvas;
    int x = 0, width = canvas->view.width;
    form_update(screen);
    picture_hint(canvas, &x, y, width, "Enter", "accept");
    picture_hint(canvas, &x, y, width, "Esc", "cancel");
    if (form->offered.count)
        picture_hint(canvas, &x, y, width, "↑↓", "choose");
    if (form->count > 1 || form->offered.count)
        picture_hint(canvas, &x, y, width, "Tab", form->count > 1 ? "next field" : "complete");
}
