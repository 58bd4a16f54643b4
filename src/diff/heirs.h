/* Sparing the search those types that inherit much, each of which would cost it all of that.
 *
 * A node is settled if it and all that it leads to are alike in both versions, and never lead back.
 * A settled type is equivalent. A type that only adds settled members to its supertype has the same
 * faults: it is an heir of the nearest supertype that is searched. */
#ifndef DIFF_HEIRS_H
#define DIFF_HEIRS_H

#include "diff/diff.h"

/* Sets `is_spared`, `heirs` and `leader` of the types. */
void heirs_find(struct diff *diff);

#endif
