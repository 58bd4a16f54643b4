/* Going through all names, which in a large store takes longer than a key may. While painting, a
 * scan gives what it has so far, and the rest is done in slices between keys. */
#ifndef UI_SCAN_H
#define UI_SCAN_H

#include "ui/screen.h"

/* Up to `limit` visible elements whose names hold the text, or if `is_fuzzy` its characters. */
struct elements scan_names(struct screen *screen, const char *text, bool is_fuzzy, size_t limit);

/* Whether so many elements have the name that a fuzzy scan for it goes on beyond its limit, to give
 * the first of each kind. Fewer are for the caller to look up. */
bool scan_seeks_namesakes(struct store *store, const char *name);

/* Has that scan done between keys, as it is likely to be asked for. */
void scan_expect(struct screen *screen, const char *text, bool is_fuzzy, size_t limit);

bool scan_is_due(const struct screen *screen);

/* One slice, for screen_look(). */
bool scan_go_on(struct screen *screen, struct error *error);

/* It is no longer due, but keeps what it has found. */
void scan_stop(struct screen *screen);
void scan_release(struct screen *screen);

#endif
