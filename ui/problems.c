#include "ui/problems.h"

#include "command/checker.h"
#include "ui/console.h"

#include <stdlib.h>

/* A check that took longer would get in the way of typing, where it cannot be cut short. */
enum { SLOW_CHECK_MS = 1500 };

struct problems {
    struct arena arena;
    struct findings findings;
    struct map at, below; /* the worst finding, by element */
    uint64_t revision, serial;
    uint64_t failed_revision;
    bool is_slow;
};

void problems_release(struct problems *problems)
{
    if (problems)
        arena_free(&problems->arena);
    free(problems);
}

static bool mark(struct problems *problems, struct map *map, int64_t id,
                 const struct finding *finding)
{
    bool is_first = !map_get_id(map, id);
    if (is_first)
        map_put_id(&problems->arena, map, id, finding);
    return is_first;
}

static void keep(struct screen *screen, const struct findings *found)
{
    struct problems *problems = screen->problems;
    struct arena *arena = &problems->arena;
    arena_free(arena);
    problems->findings = (struct findings){.arena = arena};
    problems->at = problems->below = (struct map){0};
    for (int severity = SEVERITY_ERROR; severity >= SEVERITY_NOTE; severity--)
        VECTOR_EACH(finding, found)
            if ((int)finding->severity == severity)
                findings_add_copy(&problems->findings, finding);
    VECTOR_EACH(finding, &problems->findings) {
        const struct element *element = store_element(screen->workbench->store, finding->element);
        mark(problems, &problems->at, finding->element, finding);
        while (element && mark(problems, &problems->below, element->id, finding))
            element = element_owner(element);
    }
    problems->revision = screen->revision;
    problems->serial++;
}

bool problems_update(struct screen *screen, struct error *error)
{
    if (!screen->problems) {
        screen->problems = heap_resize(NULL, sizeof *screen->problems);
        *screen->problems = (struct problems){0};
    }
    struct problems *problems = screen->problems;
    if (problems->revision == screen->revision || problems->failed_revision == screen->revision)
        return true;
    struct findings found = {.arena = screen->scratch};
    int64_t start = console_clock();
    screen_announce(screen, "checking the model");
    bool ok = check_model(screen->workbench, &(struct check){.findings = &found}, error) &&
              store_check(screen->workbench->store, error);
    problems->is_slow = console_clock() - start > SLOW_CHECK_MS;
    if (ok)
        keep(screen, &found);
    else if (!console_has_input() || !screen->is_idle)
        problems->failed_revision = screen->revision;
    return ok;
}

void problems_retry(struct screen *screen)
{
    if (screen->problems)
        screen->problems->failed_revision = 0;
}

bool problems_are_due(const struct screen *screen)
{
    const struct problems *problems = screen->problems;
    bool is_wanted = !problems || (problems->revision != screen->revision && !problems->is_slow &&
                                   problems->failed_revision != screen->revision);
    return is_wanted && screen->selection.count && !screen_is_large(screen);
}

const struct findings *problems_findings(const struct screen *screen)
{
    const struct problems *problems = screen->problems;
    return problems && problems->revision == screen->revision ? &problems->findings : NULL;
}

uint64_t problems_serial(const struct screen *screen)
{
    return screen->problems ? screen->problems->serial : 0;
}

/* While a new check is due, the last one is shown: else every edit would make the marks blink. */
static bool is_shown(const struct screen *screen)
{
    return problems_findings(screen) || (problems_serial(screen) && problems_are_due(screen));
}

enum severity problems_at(const struct screen *screen, int64_t element, bool or_below)
{
    const struct finding *worst =
        is_shown(screen)
            ? map_get_id(or_below ? &screen->problems->below : &screen->problems->at, element)
            : NULL;
    return worst ? worst->severity : SEVERITY_NOTE;
}

const char *problems_summary(struct screen *screen, struct pen *pen)
{
    *pen = PEN_DIM;
    if (!is_shown(screen) || !screen_element(screen))
        return screen_element(screen) && !problems_are_due(screen) ? "unchecked" : "";
    for (enum severity severity = SEVERITY_ERROR; severity > SEVERITY_NOTE; severity--) {
        size_t count = findings_count(&screen->problems->findings, severity);
        *pen = severity_pen(severity);
        if (count)
            return arena_printf(screen->scratch, "%zu %s%s", count, severity_name(severity),
                                str_plural(count));
    }
    *pen = (struct pen){.colour = COLOUR_GREEN};
    return "valid";
}
