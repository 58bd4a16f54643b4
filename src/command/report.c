#include "command/report.h"

#include "base/buffer.h"
#include "base/utf8.h"
#include "model/delete.h"
#include "model/name.h"
#include "model/stereotype.h"
#include "model/uml.h"

/* One very long cell should not push all the others off the screen. */
enum { WIDEST_COLUMN = 48 };

enum { DEPENDANTS_SHOWN = 20 };

void report_line(struct workbench *workbench, const char *format, ...)
{
    struct arena arena = {0};
    va_list arguments;
    va_start(arguments, format);
    fprintf(workbench->out, "%s\n",
            utf8_printable(&arena, arena_vprintf(&arena, format, arguments)));
    va_end(arguments);
    arena_free(&arena);
}

void report_text(struct workbench *workbench, int indent, const char *text)
{
    while (*text) {
        size_t length = strcspn(text, "\r\n");
        report_line(workbench, "%*s%.*s", length ? indent : 0, "", (int)length, text);
        text += length;
        text += str_starts(text, "\r\n") ? 2 : *text != '\0';
    }
}

void table_add(struct table *table, ...)
{
    va_list cells;
    va_start(cells, table);
    for (size_t i = 0; i < table->columns; i++)
        VECTOR_PUSH(table->arena, &table->cells,
                    utf8_printable(table->arena, va_arg(cells, const char *)));
    va_end(cells);
}

void report_table(struct workbench *workbench, const struct table *table)
{
    size_t *widths = arena_array(table->arena, table->columns, sizeof *widths);
    for (size_t i = 0; i < table->cells.count; i++) {
        size_t width = utf8_width(table->cells.items[i]), *column = &widths[i % table->columns];
        if (width > *column && width <= WIDEST_COLUMN)
            *column = width;
    }
    for (size_t row = 0; row < table->cells.count; row += table->columns) {
        size_t padding = (size_t)table->indent;
        for (size_t i = 0; i < table->columns; i++) {
            const char *cell = table->cells.items[row + i];
            size_t width = utf8_width(cell);
            if (*cell) {
                fprintf(workbench->out, "%*s%s", (int)padding, "", cell);
                padding = 0;
            }
            if (*cell || widths[i])
                padding += 2 + (width < widths[i] ? widths[i] - width : 0);
        }
        putc('\n', workbench->out);
    }
}

void json_element_members(struct json *json, struct arena *arena, const struct element *element)
{
    struct strings stereotypes = stereotype_names(arena, element);
    json_string(json, "name", element->name);
    json_string(json, "qualifiedName", name_qualified(arena, element));
    json_string(json, "kind", uml_word(element));
    json_string(json, "metaclass", element->kind);
    json_string(json, "id", element->key);
    json_string(json, "label", name_label(arena, element));
    json_strings(json, "stereotypes", &stereotypes);
    json_string(json, "file", element->at.file);
    json_integer(json, "line", element->at.line);
}

const char *report_stereotypes(const struct workbench *workbench, const struct element *element)
{
    struct strings names = stereotype_names(workbench->arena, element);
    struct buffer list = {.arena = workbench->arena};
    VECTOR_EACH(name, &names)
        buffer_join(&list, ", ", *name);
    if (!names.count)
        return "";
    return arena_printf(workbench->arena, workbench->is_ascii ? "<<%s>>" : "«%s»",
                        buffer_text(&list));
}

void report_files(struct workbench *workbench, const struct strings *files)
{
    if (!workbench->json || (files->count && str_equal(files->items[0], "-")))
        return;
    struct json json = {.stream = workbench->out};
    json_object(&json, NULL);
    json_strings(&json, "files", files);
    json_end_object(&json);
}

static void note_all(struct workbench *workbench, const char *prefix, const struct strings *phrases)
{
    size_t shown = workbench->is_verbose || phrases->count < DEPENDANTS_SHOWN ? phrases->count
                                                                              : DEPENDANTS_SHOWN;
    for (size_t i = 0; i < shown; i++)
        workbench_note(workbench, "%s%s", prefix, phrases->items[i]);
    if (shown < phrases->count)
        workbench_note(workbench, "and so for %zu more", phrases->count - shown);
}

void report_deletion(struct workbench *workbench, const struct deletion *deletion)
{
    note_all(workbench, "also deleted ", &deletion->deleted);
    note_all(workbench, "", &deletion->changed);
}
