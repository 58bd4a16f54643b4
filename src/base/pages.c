#include "base/pages.h"

#include <pthread.h>
#include <signal.h>
#include <stdint.h>
#include <sys/mman.h>
#include <unistd.h>

static size_t round_up(size_t size, size_t unit)
{
    return (size + unit - 1) / unit * unit;
}

/* It covers the pages at both ends too, which keeps a block one mapping that realloc() can move. */
void pages_prefer_huge(void *block, size_t size)
{
#ifdef MADV_HUGEPAGE
    size_t before = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
    if (size >= PAGES_HUGE)
        madvise((char *)block - before, before + size, MADV_HUGEPAGE);
#else
    (void)block, (void)size;
#endif
}

/* A huge page must start at a multiple of its size, so this maps more and cuts the ends off. */
void *pages_map(size_t size)
{
    size = round_up(size, (size_t)sysconf(_SC_PAGESIZE));
    char *start =
        mmap(NULL, size + PAGES_HUGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (start == MAP_FAILED)
        return NULL;
    size_t before = round_up((uintptr_t)start, PAGES_HUGE) - (uintptr_t)start;
    if (before)
        munmap(start, before);
    munmap(start + before + size, PAGES_HUGE - before);
    pages_prefer_huge(start + before, size);
    return start + before;
}

void pages_unmap(void *block, size_t size)
{
    munmap(block, size);
}

#ifdef MADV_POPULATE_WRITE

enum { SMALL_STACK = 1 << 17 };

/* In steps, as the kernel keeps others from mapping meanwhile. */
static void *fetch(void *block)
{
    for (size_t done = 0; done < PAGES_AHEAD; done += PAGES_HUGE)
        madvise((char *)block + done, PAGES_HUGE, MADV_POPULATE_WRITE);
    return NULL;
}

/* The thread takes no signal and touches no data, so it does no harm if the block is freed. */
static void fetch_ahead(void *block)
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

static void fetch_ahead(void *block)
{
    (void)block;
}

#endif

void *pages_map_ahead(void)
{
    void *block = pages_map(PAGES_AHEAD);
    if (block)
        fetch_ahead(block);
    return block;
}
