/* Large blocks of memory, straight from the kernel. With malloc()'s, which start anywhere and come
 * a small page at a time, a quarter of the time for a large model goes to page faults. */
#ifndef BASE_PAGES_H
#define BASE_PAGES_H

#include <stddef.h>

enum { PAGES_HUGE = 2 << 20 };

/* Zeroed memory, in huge pages where the kernel has them; NULL if there is none. */
void *pages_map(size_t size);
void pages_unmap(void *block, size_t size);

/* For a block from malloc(). The kernel may ignore it. */
void pages_prefer_huge(void *block, size_t size);

/* pages_map(PAGES_HUGE) for those who will soon need more: another processor clears them ahead. */
void *pages_take_huge(void);

/* Has the processor start to fetch these bytes, which need not exist, into its cache. */
static inline void pages_prefetch(const void *bytes, size_t size)
{
    enum { CACHE_LINE = 64 };
    for (size_t done = 0; done < size; done += CACHE_LINE)
        __builtin_prefetch((const char *)bytes + done);
}

#endif
