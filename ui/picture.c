#include "ui/picture.h"

#include "base/path.h"
#include "ui/form.h"
#include "ui/keys.h"
#include "ui/pager.h"
#include "ui/problems.h"

enum { MATCH_LINES = 6, SHORTEST_NAME = 8 };

void picture_split(const struct screen *screen, struct rect area, int percent, struct rect *left,
                   struct rect *right)
{
    *left = *right = area;
    left->width = area.width >= TWO_PANE_WIDTH ? area.width * percent / 100
                  : screen->is_in_second_pane  ? 0
                                               : area.width;
    right->x += left->width;
    right->width -= left->width;
}

struct canvas picture_pane(struct screen *screen, struct rect area, const char *title,
                           bool has_focus)
{
    const struct canvas *canvas = &screen->canvas;
    if (area.width < 2 || area.height < 2)
        return (struct canvas){0};
    screen->focus_x = has_focus ? area.x : screen->focus_x;
    canvas_fill(canvas, area, PEN_PLAIN);
    canvas_border(canvas, area, PEN_PLAIN);
    if (!str_empty(title))
        canvas_text(canvas, area.x + 1, area.y, area.width - 2,
                    arena_printf(&screen->canvas_arena, " %s ", title),
                    has_focus ? PEN_KEY : PEN_PLAIN);
    struct rect inside = {area.x + 1, area.y + 1, area.width - 2, area.height - 2};
    return canvas_window(canvas, inside, (struct point){0});
}

void picture_rows(struct screen *screen, struct rect area, const char *title, struct rows *rows,
                  bool has_focus)
{
    struct canvas inside = picture_pane(screen, area, title, has_focus);
    if (!inside.view.width || !inside.view.height)
        return;
    rows_paint(rows, &inside, has_focus);
    int edge = area.x + area.width - 1;
    if (rows->top && rows->count)
        canvas_text(&screen->canvas, edge, area.y + 1, 1, "▴", PEN_PLAIN);
    if (rows->has_more && rows->count)
        canvas_text(&screen->canvas, edge, area.y + area.height - 2, 1, "▾", PEN_PLAIN);
}

void picture_notice(struct screen *screen, struct rect area, const char *title, const char *text)
{
    struct canvas inside = picture_pane(screen, area, title, true);
    struct strings lines = text_wrap(&screen->canvas_arena, text, inside.view.width - 4);
    for (size_t i = 0; i < lines.count; i++)
        canvas_text(&inside, 2, (int)i + 1, inside.view.width - 2, lines.items[i], PEN_PLAIN);
}

void picture_hint(const struct canvas *canvas, int *x, int y, int right, const char *key,
                  const char *word)
{
    int width = canvas_text_width(key) + canvas_text_width(word) + 3;
    if (*x + width > right + 1)
        return;
    canvas_fill(canvas, (struct rect){*x, y, width, 1}, PEN_PLAIN);
    int taken = canvas_text(canvas, *x + 1, y, width, key, PEN_BOLD);
    canvas_text(canvas, *x + taken + 2, y, width, word, PEN_PLAIN);
    *x += width;
}

static int paint_hints(struct screen *screen, const struct canvas *canvas, int x, int y, int right,
                       const struct binding *table)
{
    for (const struct binding *binding = table; binding && binding->keys; binding++)
        if (binding->hint && binding_applies(screen, binding))
            picture_hint(canvas, &x, y, right,
                         str_or(binding->label, arena_copy_n(screen->scratch, binding->keys,
                                                             strcspn(binding->keys, " "))),
                         binding->hint);
    return x;
}

static void paint_foot(struct screen *screen, int y)
{
    const struct canvas *canvas = &screen->canvas;
    int x = 0, width = canvas->view.width;
    if (screen->line_use != LINE_MESSAGES) {
        bool is_command = screen->line_use == LINE_COMMAND;
        picture_hint(canvas, &x, y, width, "Enter", is_command ? "run" : "search");
        if (is_command) {
            picture_hint(canvas, &x, y, width, "Tab", "complete");
            picture_hint(canvas, &x, y, width, "↑", "history");
        }
        picture_hint(canvas, &x, y, width, "Esc", "cancel");
    } else if (screen->pager) {
        paint_hints(screen, canvas, 0, y, width, pager_keys);
    } else if (screen->form) {
        form_paint_hints(screen, y);
    } else {
        int last = paint_hints(screen, &(struct canvas){0}, 0, y, width, global_keys);
        x = paint_hints(screen, canvas, 0, y, width - last, views[screen->view]->view_keys(screen));
        paint_hints(screen, canvas, x, y, width, global_keys);
    }
}

static void paint_head(struct screen *screen)
{
    const struct canvas *canvas = &screen->canvas;
    struct buffer tabs = {.arena = screen->scratch};
    int width = canvas->view.width, current = 0;
    for (size_t i = 0; i < VIEW_COUNT; i++) {
        bool is_current = i == screen->view, is_named = is_current || width >= TWO_PANE_WIDTH;
        current = is_current ? (int)tabs.length : current;
        buffer_printf(&tabs, is_current ? "[%zu%s%s]" : " %zu%s%s ", i + 1, is_named ? " " : "",
                      is_named ? views[i]->name : "");
    }
    struct pen pen;
    const char *summary = problems_summary(screen, &pen),
               *path = store_path(screen->workbench->store);
    int room = width - (int)tabs.length - (int)strlen("9 warnings") - 3;
    int x =
        2 + canvas_text(canvas, 1, 0, greater(room, SHORTEST_NAME),
                        screen->recovery->path || !path ? "unsaved" : path_base(path), PEN_BOLD);
    canvas_text(canvas, x, 0, width - x, buffer_text(&tabs), PEN_PLAIN);
    canvas_restyle(canvas,
                   (struct rect){x + current, 0, (int)strlen(views[screen->view]->name) + 4, 1},
                   STYLE_REVERSE);
    x = greater(x + (int)tabs.length, width - 1 - (int)strlen(summary));
    canvas_text(canvas, x, 0, width - x, summary, pen);
}

static struct rows wrapped(struct arena *arena, const struct rows *rows, int width)
{
    struct rows lines = {0};
    VECTOR_EACH(row, rows) {
        struct strings texts = text_wrap(arena, row->text, width - 2);
        VECTOR_EACH(text, &texts)
            VECTOR_PUSH(arena, &lines, (struct row){.text = *text, .pen = row->pen});
    }
    return lines;
}

int picture_message_height(struct screen *screen)
{
    struct arena arena = {0};
    size_t height = wrapped(&arena, &screen->messages, terminal_area().width).count;
    arena_free(&arena);
    return (int)height;
}

/* Each of these paints upwards from the line `y`, and gives the first line that it took. */

static int paint_messages(struct screen *screen, const struct rows *messages, int y)
{
    int width = screen->canvas.view.width;
    struct rows lines = wrapped(&screen->canvas_arena, messages, width);
    int count = lines.count > MESSAGE_LINES ? MESSAGE_LINES : (int)lines.count;
    y -= count ? count - 1 : 0;
    for (int i = 0; i < count; i++)
        canvas_text(&screen->canvas, 1, y + i, width - 1, lines.items[i].text, lines.items[i].pen);
    return y;
}

static int paint_matches(struct screen *screen, int y)
{
    const struct strings *matches = &screen->editor.matches;
    int width = screen->canvas.view.width, widest = 1;
    VECTOR_EACH(match, matches)
        widest = greater(widest, canvas_text_width(*match) + 2);
    size_t columns = widest < width ? (size_t)(width / widest) : 1;
    size_t room = columns * MATCH_LINES, count = matches->count < room ? matches->count : room;
    y -= (int)((count + columns - 1) / columns) - 1;
    for (size_t i = 0; i < count; i++) {
        bool is_rest = i + 1 == room && matches->count > room;
        canvas_text(&screen->canvas, 1 + (int)(i % columns) * widest, y + (int)(i / columns), width,
                    is_rest ? arena_printf(screen->scratch, "+%zu", matches->count - i)
                            : matches->items[i],
                    is_rest ? PEN_DIM : PEN_PLAIN);
    }
    return y;
}

static int paint_line(struct screen *screen, int y)
{
    const struct canvas *canvas = &screen->canvas;
    if (screen->line_use == LINE_MESSAGES && screen->form && !screen->pager) {
        struct row preview = {.text = str_empty(screen->form->head) ? "" : form_command(screen),
                              .pen = PEN_DIM};
        return paint_messages(screen, &(struct rows){.items = &preview, .count = 1}, y);
    }
    if (screen->line_use == LINE_MESSAGES) {
        const struct rows *messages = &screen->messages;
        int x = canvas->view.width - (int)strlen(" u undo ");
        if (screen->has_edited && messages->count == 1 &&
            canvas_text_width(messages->items->text) < x)
            picture_hint(canvas, &x, y, canvas->view.width, "u", "undo");
        return paint_messages(screen, messages, y);
    }
    bool is_command = screen->line_use == LINE_COMMAND;
    struct entry entry =
        is_command ? (struct entry){editor_text(), editor_point(), false} : screen->search;
    int x = canvas_text(canvas, 0, y, canvas->view.width / 2, is_command ? editor_prompt() : "/",
                        PEN_KEY);
    screen->cursor = (struct point){entry_paint(&entry, canvas, x, y, canvas->view.width - x), y};
    return is_command ? paint_matches(screen, y - 1) : y;
}

static void begin_canvas(struct screen *screen)
{
    struct rect area = terminal_area();
    arena_free(&screen->canvas_arena);
    screen->canvas =
        canvas_create(&screen->canvas_arena, area.width, area.height, screen->workbench->is_ascii);
    screen->cursor = (struct point){-1, -1};
}

void picture_paint(struct screen *screen)
{
    begin_canvas(screen);
    const struct view *view = views[screen->view];
    int width = screen->canvas.view.width, height = screen->canvas.view.height;
    paint_head(screen);
    paint_foot(screen, height - 1);
    struct rect body = {0, 1, width, paint_line(screen, height - 2) - 1};
    if (body.height < 3 || body.width < SHORTEST_NAME)
        return;
    view->paint(screen, body);
    if (screen->pager) {
        pager_paint(screen, body);
    } else if (screen->form) {
        form_paint(screen, body);
    } else if (screen->line_use == LINE_MESSAGES) {
        const struct binding *keys = view->pane_keys(screen);
        int last = width - 1 - paint_hints(screen, &(struct canvas){0}, 0, 0, width - 3, keys);
        paint_hints(screen, &screen->canvas, lesser(screen->focus_x + 1, last), body.height,
                    width - 2, keys);
    }
}

void picture_paint_trouble(struct screen *screen)
{
    begin_canvas(screen);
    paint_messages(screen, &screen->messages, screen->canvas.view.height - 2);
}

void picture_progress(struct screen *screen, const char *what, size_t done, size_t total)
{
    if (!screen->canvas.cells)
        begin_canvas(screen);
    struct arena arena = {0};
    const struct canvas *canvas = &screen->canvas;
    int x = 0, y = canvas->view.height - 1, width = canvas->view.width;
    canvas_fill(canvas, (struct rect){0, y, width, 1}, PEN_PLAIN);
    picture_hint(canvas, &x, y, width, "Ctrl-C", "cancel");
    canvas_text(canvas, x + 1, y, width - x - 1,
                total ? arena_printf(&arena, "%s: %zu%%", what, done * 100 / total)
                      : arena_printf(&arena, "%s…", what),
                PEN_BOLD);
    terminal_show(screen->terminal, canvas, (struct point){-1, -1});
    arena_free(&arena);
}
