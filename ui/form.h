/* A form fills in a command. One with a single field is a picker. */
#ifndef UI_FORM_H
#define UI_FORM_H

#include "ui/choices.h"

enum need {
    FIELD_OPTIONAL,
    FIELD_ASKED,    /* Enter stops at it while it is empty */
    FIELD_WANTED,   /* the same, and it is marked */
    FIELD_REQUIRED, /* the form cannot be sent without it */
};

/* Only `label` must be set. */
struct field {
    const char *label, *help;
    enum need need;
    const char *initial;

    /* A value adds to the command: a space, `lead`, then `stem` and the value as one word. */
    const char *lead, *stem;
    bool is_setting; /* it adds only if it was changed, and then even if it is empty */
    bool is_flag;    /* "yes" adds just `lead` */

    struct strings choices;
    const char *words; /* more of them, space-separated */
    void (*offer)(struct screen *screen, struct choices *choices, const char *typed);
    bool is_free; /* what is typed stands unless a choice is picked */

    struct entry entry;
};

struct form {
    struct arena arena; /* for everything that fields point to */
    const char *title;
    const char *head; /* what the command starts with; NULL if `submit` makes none of the fields */
    VECTOR(struct field);
    size_t focus;
    struct choices choices; /* more for the first field */
    /* Is called instead of running the command. It may open another form. */
    void (*submit)(struct screen *screen);
    int64_t element;    /* what it is about, or 0: once that is gone, it is refused */
    const char *word;   /* for offer_types(): what `add` calls the element that is given a type */
    const char *warned; /* for `submit`: the value that the user has been warned of, or NULL */

    const char *complaint; /* why it was not accepted */
    struct rows offered;   /* for the field that has the focus */
    bool has_pick;         /* the cursor of those rows stands for the field's value */
    bool is_stale;         /* they must be made again */
    bool is_partial;       /* a scan for more of them goes on */
    size_t top;
};

/* Opens a form with no field, in place of any other. Both strings are copied. */
struct form *form_open(struct screen *screen, const char *title, const char *head);
void form_close(struct screen *screen);

/* Adds a field, with copies of its strings. */
void form_add(struct form *form, struct field field);

/* A form whose one field takes one of `form->choices`, which the caller adds. */
struct form *form_open_picker(struct screen *screen, const char *title, const char *label,
                              void (*submit)(struct screen *screen));

/* For `submit` and `offer`: the form's element. */
struct element *form_element(struct screen *screen);

/* For `submit`: the picked row, whose `id` is the choice's element. It goes with the form. */
const struct row *form_pick(struct screen *screen);

/* The command as it stands; "" if the form has no head. */
const char *form_command(struct screen *screen);

/* Keeps the form open, and shows why. */
void form_refuse(struct form *form, const char *complaint);

/* Brings `offered` up to date. */
void form_update(struct screen *screen);

void form_key(struct screen *screen);
void form_paint(struct screen *screen, struct rect area);
void form_paint_hints(struct screen *screen, int y);

#endif
