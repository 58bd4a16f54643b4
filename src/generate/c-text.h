/* Any text as a C identifier, string literal or comment, in which it can never be more than text.
 * NULL is taken as empty. */
#ifndef GENERATE_C_TEXT_H
#define GENERATE_C_TEXT_H

#include "base/map.h"

/* ASCII letters and digits, with one underscore for each run of anything else between them. A
 * character of another script becomes its code, as in u6e29. It may be empty or start with a digit,
 * so it is only a piece of an identifier. */
NEVER_NULL const char *c_word(struct arena *arena, const char *name);

/* Whether it is a keyword of C or C++. */
bool c_is_keyword(const char *word);

/* An identifier made of c_word() that is no keyword of C or C++, no name from the standard headers
 * and not yet in `scope`, to which it is added. A zeroed map is an empty scope; map_add() keeps a
 * name out of use. The second of a name ends in _2. */
NEVER_NULL const char *c_identifier(struct arena *arena, struct map *scope, const char *name);

/* For languages that ignore case: `stem`, with a suffix such as _2 if `scope` has its like. The
 * scope is for this function alone. */
NEVER_NULL const char *c_unique_nocase(struct arena *arena, struct map *scope, const char *stem);

/* A string literal with its quotes, in ASCII. */
NEVER_NULL const char *c_string(struct arena *arena, const char *text);

/* One line that can stand within a block comment, without the comment's marks. */
NEVER_NULL const char *c_comment(struct arena *arena, const char *text);

#endif
