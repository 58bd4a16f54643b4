/* An export to a folder replaces only the source files that an earlier one wrote. They are known by
 * a mark in their first line. */
#ifndef GENERATE_MARK_H
#define GENERATE_MARK_H

#include "base/error.h"

/* Fails if a file with text is at `path` and lacks the mark of `command`. */
bool mark_check(const char *path, const char *mark, const char *command, struct error *error);

#endif
