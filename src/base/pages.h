/* Advice to the kernel about large blocks of memory. Without it, a quarter of the time for a large
 * model goes to page faults. None of it changes what memory holds, and the kernel may ignore it. */
#ifndef BASE_PAGES_H
#define BASE_PAGES_H

#include <stddef.h>

void pages_prefer_huge(void *block, size_t size);

/* Has another processor map and clear the PAGES_AHEAD bytes that are about to be filled. */
enum { PAGES_AHEAD = 8 << 20 };
void pages_fetch_ahead(void *block);

#endif
