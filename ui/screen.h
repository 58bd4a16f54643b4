/* The full-screen workbench, as its views see it.
 *
 * Each key is handled, and each picture painted, within one workbench_look(): elements can be read,
 * and `screen->scratch` lasts until it ends. Nothing here changes the model. A key that edits gives
 * a command to screen_run(), which runs it once the look is over. */
#ifndef UI_SCREEN_H
#define UI_SCREEN_H

#include "base/map.h"
#include "command/args.h"
#include "ui/editor.h"
#include "ui/entry.h"
#include "ui/recovery.h"
#include "ui/rows.h"
#include "ui/spot.h"

struct screen;

/* One entry drives a key, its hint and its line in the help. A table ends with {0}. */
struct binding {
    const char *keys; /* names as in struct key */
    void (*act)(struct screen *screen);
    const char *help;                       /* NULL to leave it out */
    const char *hint;                       /* a word or two for the foot of the screen, or NULL */
    bool (*applies)(struct screen *screen); /* NULL for always */
    const char *label; /* how the keys are shown; NULL for their names, or in a hint the first */
};

enum view_id { VIEW_MODEL, VIEW_BDD, VIEW_IBD, VIEW_NODESET, VIEW_PROBLEMS, VIEW_DIFF, VIEW_COUNT };

/* The operations from `enter` on, and `prepare`, may be NULL. */
struct view {
    const char *name;
    size_t state_size; /* see screen_state() */
    /* Work that may be long, after each key and each change of the model. It must be quick when
     * nothing has changed, and after it has failed. */
    bool (*prepare)(struct screen *screen, struct error *error);
    void (*paint)(struct screen *screen, struct rect area);
    /* Those of the pane that has the focus, hinted at on its frame; then those of the whole view,
     * hinted at in the last line. Either may give NULL. */
    const struct binding *(*pane_keys)(struct screen *screen);
    const struct binding *(*view_keys)(struct screen *screen);
    bool (*search)(struct screen *screen, const char *text, bool backwards);
    /* Is called when the user comes to the view. */
    void (*enter)(struct screen *screen);

    /* Where the view stands, beyond the selection, for going back and forward. */
    void (*get_place)(struct screen *screen, struct spot *place);
    void (*set_place)(struct screen *screen, const struct spot *place);

    /* A command whose result the view shows better than its text would. `take` declines by
     * returning false with the error unset. */
    const char *command;
    bool (*take)(struct screen *screen, const struct args *args, struct error *error);

    void (*release)(void *state);
};

extern const struct view view_model, view_bdd, view_ibd, view_nodeset, view_problems, view_diff;
extern const struct view *const views[VIEW_COUNT];

struct visit {
    enum view_id view;
    struct spot selection, place;
    bool is_in_second_pane;
};

struct visits {
    VECTOR(struct visit);
};

/* What a key has asked to have run. */
struct request {
    const char *line;
    int64_t select; /* afterwards, instead of what the command touched; or 0 */
    bool is_quiet;  /* if it succeeds, its output waits until it is asked for */
};

enum line_use { LINE_MESSAGES, LINE_COMMAND, LINE_SEARCH };

struct screen {
    struct workbench *workbench;
    struct recovery *recovery;
    struct terminal *terminal;
    struct arena arena;    /* lasts as long as the store is open */
    struct arena *scratch; /* lasts for the look */
    struct key key;        /* the one being handled */

    /* These change whenever the model may have, and whenever the selection has. */
    uint64_t revision, selection_serial;
    struct spot selection;
    struct spot owners; /* of the selected element, nearest first: for when it is deleted */
    bool is_displaced;  /* this look found it deleted, so the user has not yet seen the new one */
    int64_t touched;    /* by the last command, until a view has prepared; or 0 */

    enum view_id view;
    bool is_in_second_pane; /* the focus is on the right, or below */
    void *states[VIEW_COUNT];
    struct visits back, forward;
    struct tree *tree;
    struct inspector *inspector;
    struct problems *problems;
    struct scan *scan;

    /* What lies over the view, if anything. */
    struct form *form;
    struct pager *pager;
    enum line_use line_use;
    struct editor editor;
    struct entry search;
    struct rows messages;
    struct rows output;       /* of the last command that had any */
    const char *output_title; /* in its arena */
    bool messages_last;       /* beyond the next key */
    bool has_edited;          /* with the command that the messages show */

    struct request request;
    struct arena request_arena;

    struct canvas canvas;
    struct point cursor; /* of the text being typed; hidden at a negative x */
    int focus_x;         /* where the pane that has the focus starts */

    bool is_painting;
    bool is_idle; /* the work in hand was not asked for, and any key stops it */

    /* Private. */
    struct arena canvas_arena;
    const struct store *store;
    uint64_t generation;
    uint64_t prepared; /* the revision that a view last caught up with */
    int64_t next_progress;
};

/* Runs the full screen until the user quits. False if the terminal cannot show it. `said` is what
 * the program's arguments gave rise to, which the screen would otherwise hide. */
bool screen_interact(struct workbench *workbench, struct recovery *recovery,
                     const struct findings *said);

/* The present view's own data, zeroed at first. */
void *screen_state(struct screen *screen);

/* The selection; its root is NULL if there is none. */
struct part_path screen_path(struct screen *screen);
struct element *screen_element(struct screen *screen);
void screen_select(struct screen *screen, struct element *element);
void screen_select_path(struct screen *screen, const struct part_path *path);

/* Whether there is a selection, as there is unless the store is empty; and whether that is UML. */
bool screen_has_models(struct screen *screen);
bool screen_can_edit(struct screen *screen);

/* Notes where the user is, for going back. Call it before a jump. */
void screen_mark(struct screen *screen);
void screen_switch(struct screen *screen, enum view_id view);

/* Goes back, or forward again; false if there is nowhere to go. */
bool screen_travel(struct screen *screen, bool goes_back);

/* Marks, and goes to the element in the Model view. */
void screen_visit(struct screen *screen, struct element *element);

/* Has a command run after this look, and shown. */
void screen_run(struct screen *screen, const char *format, ...) PRINTF_LIKE(2, 3);

/* Opens the command line with this text typed. */
void screen_type(struct screen *screen, const char *text);

/* Replaces the messages at the foot of the screen. */
void screen_say(struct screen *screen, const char *format, ...) PRINTF_LIKE(2, 3);
void screen_complain(struct screen *screen, const struct error *error);

/* Calls `work` within workbench_look(), showing its error if it fails. Not from within a look. */
bool screen_look(struct screen *screen, bool (*work)(struct screen *screen, struct error *error));

/* How to name it in a command, quoted. */
const char *screen_spell(struct screen *screen, const struct element *element);
const char *screen_spell_path(struct screen *screen, const struct part_path *path);

/* Before work that takes as long as the store is large: says so at once, if it is. */
void screen_announce(struct screen *screen, const char *work);

/* Whether the store is so large that nothing slow should be done unasked. */
bool screen_is_large(const struct screen *screen);

#endif
