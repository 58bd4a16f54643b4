/* What a reader, a transformation or a rule has to say about a model without giving up on it. */
#ifndef BASE_FINDINGS_H
#define BASE_FINDINGS_H

#include "base/error.h"

enum severity { SEVERITY_NOTE, SEVERITY_WARNING, SEVERITY_ERROR };

struct finding {
    enum severity severity;
    struct place at;
    const char *rule;    /* a lasting id such as "untyped-property", or NULL */
    const char *subject; /* the name of the element or node, or NULL */
    int64_t element;     /* its id in the store, or 0 */
    const char *message;
    const char *hint; /* how to mend it, at best a command; or NULL */
};

/* Start with `{.arena = arena}`. */
struct findings {
    struct arena *arena;
    VECTOR(struct finding);
};

/* Adds a finding, copying its strings. The result is for setting the other members, with strings
 * in the findings' arena, and is good until the next is added. */
NEVER_NULL struct finding *findings_add(struct findings *findings, enum severity severity,
                                        struct place at, const char *rule, const char *format, ...)
    PRINTF_LIKE(5, 6);

/* Adds a copy of a finding and of all its strings. */
void findings_add_copy(struct findings *findings, const struct finding *finding);

size_t findings_count(const struct findings *findings, enum severity severity);
const char *severity_name(enum severity severity);

/* `file:line: severity: subject: message; hint [rule]`, safe for the terminal. */
const char *finding_format(struct arena *arena, const struct finding *finding);

#endif
