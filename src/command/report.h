/* A command's results, as text or as JSON according to `workbench->json`. */
#ifndef COMMAND_REPORT_H
#define COMMAND_REPORT_H

#include "base/json.h"
#include "command/workbench.h"

/* Writes one line of text. Control characters in it are escaped, line feeds included. */
void report_line(struct workbench *workbench, const char *format, ...) PRINTF_LIKE(2, 3);

/* Writes text that may have several lines, indenting each. */
void report_text(struct workbench *workbench, int indent, const char *text);

/* Rows of cells, printed in columns. Start with `{.arena = arena, .columns = n}`. */
struct table {
    struct arena *arena;
    size_t columns;
    int indent;
    struct strings cells;
};

/* Takes a string or NULL for each column. */
void table_add(struct table *table, ...);
void report_table(struct workbench *workbench, const struct table *table);

/* The members that describe an element in any JSON: name, qualifiedName, kind, metaclass, id,
 * label, stereotypes, file and line. */
void json_element_members(struct json *json, struct arena *arena, const struct element *element);

/* «A, B», or in ASCII <<A, B>>; "" if the element has no stereotype to show. */
const char *report_stereotypes(const struct workbench *workbench, const struct element *element);

/* The JSON of an export, {files}; nothing in text, or if the export went to standard output. */
void report_files(struct workbench *workbench, const struct strings *files);

/* Notes what else an edit has deleted or changed: the first few, unless all are asked for. */
struct deletion;
void report_deletion(struct workbench *workbench, const struct deletion *deletion);

#endif
