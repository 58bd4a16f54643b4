/* What elements are called in output. model/resolve.h goes the other way.
 * Results are raw text: pass them through utf8_printable() on their way to a terminal. */
#ifndef MODEL_NAME_H
#define MODEL_NAME_H

#include "base/findings.h"
#include "store/element.h"

/* Whether qualified names leave the element out: a document, a region, anything unnamed. */
bool name_is_transparent(const struct element *element);

/* `Pkg::Block::part`. An unnamed element is `@ID`. */
const char *name_qualified(struct arena *arena, const struct element *element);

/* The shortest name that means this element alone, wherever the user stands: a tail of its
 * qualified name, else `@ID`, else `@#N`. It searches, so it is for messages, not for bulk. */
const char *name_shortest(struct arena *arena, const struct element *element);

/* `@ID` if that is unique, else `@#N` with the element's number in the store. */
const char *name_by_id(struct arena *arena, const struct element *element);

/* The two halves of a text such as `Pkg::Block::part`: what follows its last `::`, or all of it if
 * it has none; and what stands before that `::`, or NULL. */
const char *name_last_segment(const char *text);
const char *name_qualifier(struct arena *arena, const char *text);

/* A property's name, or that of its type when it has none. */
const char *name_of_part(const struct element *property);

/* One line for a list: `payload : Real [0..1] = 0.3`, `a.out -- b.in`, `Idle -> Busy`. */
const char *name_label(struct arena *arena, const struct element *element);

/* The first line of `text`, cut at `longest` bytes, with "..." if anything is left out. */
const char *name_excerpt(struct arena *arena, const char *text, size_t longest);

/* For a sentence: "part Cell::Arm::axis1", "connector a.out -- b.in in Cell::Arm". */
const char *name_phrase(struct arena *arena, const struct element *element);

/* "a block", "an enum". */
const char *name_article(struct arena *arena, const char *word);

/* Adds a finding about an element, at its place and under its qualified name. */
struct finding *findings_about(struct findings *findings, enum severity severity,
                               const struct element *element, const char *rule, const char *format,
                               ...) PRINTF_LIKE(5, 6) NEVER_NULL;

#endif
