#include "ui/choices.h"

#include "base/path.h"
#include "model/name.h"
#include "model/uml.h"
#include "ui/scan.h"

#include <ctype.h>
#include <strings.h>

enum { MOST_SCANNED = 3000, MOST_OFFERED = 60 };

enum closeness { EXACT, OTHER_CASE, PREFIX, WITHIN, SCATTERED, NO_MATCH };

void choices_add(struct choices *choices, const char *text, const char *remark, int64_t element)
{
    struct arena *arena = choices->arena;
    VECTOR_PUSH(arena, choices,
                (struct choice){arena_copy(arena, text), arena_copy(arena, remark), element, 0});
}

void choices_add_all(struct choices *choices, struct strings texts)
{
    VECTOR_EACH(text, &texts)
        choices_add(choices, *text, NULL, 0);
}

static enum closeness closeness(const char *text, const char *typed)
{
    if (str_equal_nocase(text, typed))
        return str_equal(text, typed) ? EXACT : OTHER_CASE;
    if (strncasecmp(text, typed, strlen(typed)) == 0)
        return PREFIX;
    if (str_contains_nocase(text, typed))
        return WITHIN;
    for (; *text && *typed; text++)
        typed += tolower((unsigned char)*text) == tolower((unsigned char)*typed);
    return *typed ? NO_MATCH : SCATTERED;
}

static int by_rank(const void *a, const void *b)
{
    const struct choice *x = a, *y = b;
    return x->rank < y->rank ? -1 : x->rank > y->rank;
}

void choices_narrow(struct choices *choices, const char *typed)
{
    size_t kept = 0, count = choices->count;
    VECTOR_EACH(choice, choices) {
        enum closeness how = closeness(choice->text, typed);
        choice->rank = how * count + kept;
        if (how != NO_MATCH)
            choices->items[kept++] = *choice;
    }
    choices->count = kept;
    VECTOR_SORT(choices, by_rank);
}

void choices_add_elements(struct screen *screen, struct choices *choices, const char *typed,
                          bool (*passes)(const struct element *element, const void *subject),
                          const void *subject)
{
    struct arena *arena = screen->scratch;
    struct store *store = screen->workbench->store;
    const char *name = name_last_segment(typed);
    /* The scan is cut short in a large store, and must not miss a name that was typed in full. */
    struct elements found = scan_seeks_namesakes(store, typed)
                                ? (struct elements){0}
                                : resolve_candidates(arena, store, typed);
    struct elements like = scan_names(screen, name, true, MOST_SCANNED);
    VECTOR_EACH(element, &like)
        VECTOR_PUSH(arena, &found, *element);
    struct choices best = {.arena = arena};
    struct map seen = {0};
    VECTOR_EACH(element, &found)
        if (!str_empty((*element)->name) && (!passes || passes(*element, subject)) &&
            map_add_id(arena, &seen, (*element)->id))
            choices_add(&best, (*element)->name, NULL, (*element)->id);
    choices_narrow(&best, name);
    for (size_t i = 0; i < best.count && i < MOST_OFFERED; i++) {
        const struct element *element = store_element(store, best.items[i].element);
        choices_add(choices,
                    name == typed ? name_shortest(arena, element) : name_qualified(arena, element),
                    uml_word(element), element->id);
    }
}

void choices_add_files(struct choices *choices, const char *typed)
{
    struct arena *arena = choices->arena;
    const char *base = path_base(typed);
    const char *folder = arena_copy_n(arena, typed, (size_t)(base - typed));
    struct strings paths = path_list(arena, str_or(folder, "."));
    VECTOR_EACH(path, &paths)
        if (*path_base(*path) != '.' || *base == '.')
            choices_add(choices,
                        arena_printf(arena, "%s%s%s", folder, path_base(*path),
                                     path_is_folder(*path) ? "/" : ""),
                        NULL, 0);
}
