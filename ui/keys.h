/* Which key does what. */
#ifndef UI_KEYS_H
#define UI_KEYS_H

#include "ui/screen.h"

/* Those that work in every view. */
extern const struct binding global_keys[];

bool binding_applies(struct screen *screen, const struct binding *binding);

/* Does what the table says for `screen->key`, if it says anything. */
bool keys_dispatch(struct screen *screen, const struct binding *table);

/* Gives `screen->key` to whatever has the focus, the command line aside. */
void keys_handle(struct screen *screen);

/* Actions for the views' tables. */
void keys_change_pane(struct screen *screen);
void keys_quit(struct screen *screen);
void keys_travel(struct screen *screen);
void keys_start_search(struct screen *screen);
void keys_search_again(struct screen *screen);

/* For `view_keys`: those that work on the selection; NULL if there is none. */
const struct binding *keys_for_editing(struct screen *screen);

/* Tells the user, and the caller by index, which match a search goes to. `before` is how many lie
 * before the cursor, counting one at the cursor unless the search goes backwards. */
size_t keys_choose_match(struct screen *screen, size_t before, size_t count, bool backwards);

#endif
