/* Writing a long list on two processors. */
#ifndef BASE_RELAY_H
#define BASE_RELAY_H

#include <stdio.h>

/* Writes the items from `first` up to `end`. Two calls may run at once, so it must change nothing
 * that they share. */
typedef void relay_writer(const void *context, FILE *stream, size_t first, size_t end);

/* Gives the stream the same bytes as `write(context, stream, 0, count)` would. */
void relay_write(FILE *stream, size_t count, relay_writer *write, const void *context);

#endif
