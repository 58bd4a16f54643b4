#include "ui/scan.h"

#include "model/document.h"
#include "ui/console.h"

#include <stdlib.h>

/* A slice ends after so many ids or matches, either of which takes a millisecond or two. */
enum { SLICE_IDS = 10000, SLICE_MATCHES = 500, PAINTING_MS = 3 };
enum { MANY_NAMESAKES = 2000 };

struct scan {
    struct arena arena;
    const char *text;
    bool is_fuzzy;
    size_t limit, matches; /* of which the visible ones are `found` */
    uint64_t revision;
    int64_t reached; /* the last id that was read */
    struct spot found;
    struct map namesakes; /* how many of each kind, beyond the limit */
    bool is_done, is_wanted;
};

/* Once it has its limit of matches, only for the text itself. */
static const char *pattern_of(struct arena *arena, const struct scan *scan)
{
    struct buffer pattern = {.arena = arena};
    const char *any = scan->matches < scan->limit ? "%" : "";
    for (const char *c = scan->text; *c; c++) {
        if (c == scan->text || (scan->is_fuzzy && (*c & 0xc0) != 0x80))
            buffer_add(&pattern, any);
        if (strchr("%_\\", *c))
            buffer_add_char(&pattern, '\\');
        buffer_add_char(&pattern, *c);
    }
    buffer_add(&pattern, any);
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
    struct scan *scan = screen->scan;
    if (!scan || scan->revision != screen->revision || scan->limit != limit ||
        scan->is_fuzzy != is_fuzzy || !str_equal(scan->text, text)) {
        scan_release(screen);
        scan = screen->scan = heap_resize(NULL, sizeof *scan);
        *scan = (struct scan){.is_fuzzy = is_fuzzy, .limit = limit, .revision = screen->revision};
        scan->text = arena_copy(&scan->arena, text);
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

bool scan_seeks_namesakes(struct store *store, const char *name)
{
    return store_count_named(store, name, MANY_NAMESAKES) == MANY_NAMESAKES;
}

static bool has_room_for(struct scan *scan, const struct element *namesake)
{
    const char *kind = namesake->kind;
    kind = map_get(&scan->namesakes, kind) ? kind : arena_copy(&scan->arena, kind);
    return ++*map_counter(&scan->arena, &scan->namesakes, kind) <= MANY_NAMESAKES;
}

bool scan_go_on(struct screen *screen, struct error *error)
{
    struct store *store = screen->workbench->store;
    struct scan *scan = screen->scan;
    bool is_full = scan->matches == scan->limit;
    size_t room = is_full ? SLICE_MATCHES : scan->limit - scan->matches;
    struct like slice = {pattern_of(screen->scratch, scan),
                         room < SLICE_MATCHES ? room : SLICE_MATCHES, scan->reached,
                         scan->reached + SLICE_IDS};
    struct elements matches = store_like(screen->scratch, store, slice);
    VECTOR_EACH(match, &matches)
        if (element_is_visible(*match) && (!is_full || has_room_for(scan, *match)))
            VECTOR_PUSH(&scan->arena, &scan->found, (*match)->id);
    scan->matches += is_full ? 0 : matches.count;
    scan->reached =
        matches.count == slice.limit ? matches.items[matches.count - 1]->id : slice.last;
    scan->is_done = scan->reached >= store_last_id(store) ||
                    (!is_full && scan->matches == scan->limit &&
                     !(scan->is_fuzzy && scan_seeks_namesakes(store, scan->text)));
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
