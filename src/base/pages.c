#include "base/pages.h"

#include <pthread.h>
#include <signal.h>
#include <stdbool.h>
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

/* To clear a huge page can take milliseconds, so a helper thread keeps a few in stock. */
enum { STOCK = 3, SMALL_STACK = 1 << 17 };

static struct {
    pthread_mutex_t lock;
    pthread_cond_t is_short;
    void *pages[STOCK];
    size_t count;
    bool has_helper;
} stock = {.lock = PTHREAD_MUTEX_INITIALIZER, .is_short = PTHREAD_COND_INITIALIZER};

/* It writes to the page, where madvise() would keep the main thread from mapping meanwhile. */
static void *map_cleared(void)
{
    char *page = pages_map(PAGES_HUGE);
    size_t step = (size_t)sysconf(_SC_PAGESIZE);
    for (size_t done = 0; page && done < PAGES_HUGE; done += step)
        ((volatile char *)page)[done] = 0;
    return page;
}

static _Noreturn void *keep_stock(void *unused)
{
    (void)unused;
    for (;;) {
        void *page = map_cleared();
        pthread_mutex_lock(&stock.lock);
        if (page)
            stock.pages[stock.count++] = page;
        else
            pthread_cond_wait(&stock.is_short, &stock.lock);
        while (stock.count == STOCK)
            pthread_cond_wait(&stock.is_short, &stock.lock);
        pthread_mutex_unlock(&stock.lock);
    }
}

/* The helper takes no signals. If it cannot start, the stock stays empty. */
static void start_helper(void)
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
    pthread_create(&thread, &attributes, keep_stock, NULL);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
}

void *pages_take_huge(void)
{
    if (!stock.has_helper)
        start_helper();
    stock.has_helper = true;
    pthread_mutex_lock(&stock.lock);
    void *page = stock.count ? stock.pages[--stock.count] : NULL;
    pthread_mutex_unlock(&stock.lock);
    pthread_cond_signal(&stock.is_short);
    return page ? page : pages_map(PAGES_HUGE);
}
