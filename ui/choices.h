/* What a form's field offers, and the fuzzy match that narrows it. */
#ifndef UI_CHOICES_H
#define UI_CHOICES_H

#include "ui/screen.h"

struct choice {
    const char *text;
    const char *remark; /* or NULL */
    int64_t element;    /* or 0 */
    size_t rank;        /* private */
};

/* Start with `{.arena = arena}`. */
struct choices {
    struct arena *arena;
    VECTOR(struct choice);
};

/* Copies the strings. */
void choices_add(struct choices *choices, const char *text, const char *remark, int64_t element);
void choices_add_all(struct choices *choices, struct strings texts);

/* Keeps those that have the typed characters in order, in any case; the closest come first. */
void choices_narrow(struct choices *choices, const char *typed);

/* Adds the best matches among the elements that pass, by their shortest names. `passes` is also
 * given `subject`, what the choice is for; either may be NULL. */
void choices_add_elements(struct screen *screen, struct choices *choices, const char *typed,
                          bool (*passes)(const struct element *element, const void *subject),
                          const void *subject);

/* Adds what is in the folder that has been typed so far. A folder ends in a slash. */
void choices_add_files(struct choices *choices, const char *typed);

#endif
