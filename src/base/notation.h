/* The lists, records and quoted texts in which users write values:
 *
 *     [1, 2, 3]    ["a, b", c]    {Low=0, High=[1, 2]}
 */
#ifndef BASE_NOTATION_H
#define BASE_NOTATION_H

#include "base/buffer.h"
#include "base/str.h"

/* The first of the bytes `stops` that is outside brackets and quotes, else the end. */
const char *notation_find(const char *text, const char *stops);

/* Whether the text starts and ends with the two bytes of `pair`, such as "[]". */
bool notation_is_enclosed(const char *text, const char *pair);

/* The trimmed items between commas, within the brackets `pair` if the text has them. */
struct strings notation_items(struct arena *arena, const char *text, const char *pair);

/* What a quoted item says; any other as it is. */
const char *notation_unquote(struct arena *arena, const char *item);

/* Adds a text as an item, in quotes if it needs them. */
void notation_add_item(struct buffer *buffer, const char *text);

#endif
