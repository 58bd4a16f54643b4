/* Settings: what `set` can change of a UML element besides tags, such as its type or direction.
 * The same table gives `add` its options, and `show` and `export script` their values. */
#ifndef COMMAND_SETTINGS_H
#define COMMAND_SETTINGS_H

#include "command/workbench.h"
#include "model/document.h"

struct setting {
    const char *name;
    const char *applies_to; /* metaclasses, and words of uml_word() */
    const char *choices;    /* the values that it takes, or NULL for any */
    const char *feature;    /* where its text is kept, for `get` and `put` */
    /* NULL when it has its default. */
    const char *(*get)(struct arena *arena, const struct setting *setting,
                       const struct element *element);
    /* A NULL `value` restores the default. */
    bool (*put)(struct workbench *workbench, const struct setting *setting, struct element *element,
                const char *value, struct error *error);
};

/* Ends with a NULL name. */
extern const struct setting settings[];

bool setting_applies(const struct setting *setting, const struct element *element);

/* NULL if the element has no such setting. */
const struct setting *setting_find(const struct element *element, const char *name);

/* The value of one by name; NULL if it has its default, or the element has no such setting. */
const char *setting_get(struct arena *arena, const struct element *element, const char *name);

/* Sets one by name, on an element that passes check_editable(). An empty value restores the
 * default. */
bool setting_put(struct workbench *workbench, struct element *element, const char *name,
                 const char *value, struct error *error);

#endif
