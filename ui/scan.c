#include "ui/scan.h"

#include "model/document.h"
#include "ui/console.h"

#include <stdlib.h>

/* A slice ends after so many ids or matches, either of which takes a millisecond or two. */
enum { SLICE_IDS = 10000, SLICE_MATCHES = 500, PAINTING_MS = 3 };

struct scan {
    struct arena arena;
    const char *pattern;
    size_t limit, matches; /* of which the visible ones are `found` */
    uint64_t revision;
    int64_t reached; /* the last id that was read */
    struct spot found;
    bool is_done, is_wanted;
};

static const char *pattern_of(struct arena *arena, const char *text, bool is_fuzzy)
{
    struct buffer pattern = {.arena = arena};
    for (const char *c = text; *c; c++) {
        if (c == text || (is_fuzzy && (*c & 0xc0) != 0x80))
            buffer_add_char(&pattern, '%');
        if (strchr("%_\\", *c))
            buffer_add_char(&pattern, '\\');
        buffer_add_char(&pattern, *c);
    }
    buffer_add_char(&pattern, '%');
    return buffer_text(&pattern);
}

void scan_release(struct screen *screen)
{
    if (screen->scan)
        arena_free(&screen->scan->arena);
    free(screen->scan);
    screen->scan = NULL;
}

void scan_expect(struct screen *screen, const char *text, bool is_fuzzy, size_t limit)
{
    const char *pattern = pattern_of(screen->scratch, text, is_fuzzy);
    struct scan *scan = screen->scan;
    if (!scan || scan->revision != screen->revision || scan->limit != limit ||
        !str_equal(scan->pattern, pattern)) {
        scan_release(screen);
        scan = screen->scan = heap_resize(NULL, sizeof *scan);
        *scan = (struct scan){.limit = limit, .revision = screen->revision};
        scan->pattern = arena_copy(&scan->arena, pattern);
    }
    scan->is_wanted = true;
}

void scan_stop(struct screen *screen)
{
    if (screen->scan)
        screen->scan->is_wanted = false;
}

bool scan_is_due(const struct screen *screen)
{
    const struct scan *scan = screen->scan;
    return scan && scan->is_wanted && !scan->is_done && scan->revision == screen->revision;
}

bool scan_go_on(struct screen *screen, struct error *error)
{
    struct store *store = screen->workbench->store;
    struct scan *scan = screen->scan;
    size_t room = scan->limit - scan->matches;
    struct like slice = {scan->pattern, room < SLICE_MATCHES ? room : SLICE_MATCHES, scan->reached,
                         scan->reached + SLICE_IDS};
    struct elements matches = store_like(screen->scratch, store, slice);
    VECTOR_EACH(match, &matches)
        if (element_is_visible(*match))
            VECTOR_PUSH(&scan->arena, &scan->found, (*match)->id);
    scan->matches += matches.count;
    scan->reached =
        matches.count == slice.limit ? matches.items[matches.count - 1]->id : slice.last;
    scan->is_done = scan->matches == scan->limit || scan->reached >= store_last_id(store);
    return store_check(store, error);
}

struct elements scan_names(struct screen *screen, const char *text, bool is_fuzzy, size_t limit)
{
    struct elements elements = {0};
    struct error error = {0};
    scan_expect(screen, text, is_fuzzy, limit);
    int64_t deadline = screen->is_painting ? console_clock() + PAINTING_MS : INT64_MAX;
    bool ok = true;
    while (ok && scan_is_due(screen) && console_clock() < deadline)
        ok = scan_go_on(screen, &error);
    VECTOR_EACH(id, &screen->scan->found) {
        struct element *element = store_element(screen->workbench->store, *id);
        if (element)
            VECTOR_PUSH(screen->scratch, &elements, element);
    }
    /* The look fails by itself. */
    if (!ok)
        scan_release(screen);
    error_clear(&error);
    return elements;
}
