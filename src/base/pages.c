#include "base/pages.h"

#include <pthread.h>
#include <signal.h>
#include <stdint.h>
#include <sys/mman.h>

#if defined(MADV_HUGEPAGE) && defined(MADV_POPULATE_WRITE)

enum { SMALL_PAGE = 4096, HUGE_PAGE = 2 << 20, SMALL_STACK = 1 << 17 };

/* It covers the pages at both ends too, which keeps a block one mapping that realloc() can move. */
static void advise(char *bytes, size_t size, int advice)
{
    size_t before = (uintptr_t)bytes % SMALL_PAGE;
    madvise(bytes - before, before + size, advice);
}

void pages_prefer_huge(void *block, size_t size)
{
    if (size >= HUGE_PAGE)
        advise(block, size, MADV_HUGEPAGE);
}

/* In steps, as the kernel keeps others from mapping meanwhile. The owner is already in the first.
 */
static void *fetch(void *block)
{
    for (size_t done = HUGE_PAGE; done < PAGES_AHEAD; done += HUGE_PAGE)
        advise((char *)block + done, HUGE_PAGE, MADV_POPULATE_WRITE);
    return NULL;
}

/* The thread takes no signal and touches no data, so it does no harm if the block is freed. */
void pages_fetch_ahead(void *block)
{
    pthread_attr_t attributes;
    pthread_t thread;
    sigset_t all, before;
    if (pthread_attr_init(&attributes) != 0)
        return;
    pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
    pthread_attr_setstacksize(&attributes, SMALL_STACK);
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    pthread_create(&thread, &attributes, fetch, block);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
}

#else

void pages_prefer_huge(void *block, size_t size)
{
    (void)block, (void)size;
}

void pages_fetch_ahead(void *block)
{
    (void)block;
}

#endif
