/* The forms that keys open. Those about an element take the selection. */
#ifndef UI_FORMS_H
#define UI_FORMS_H

#include "ui/form.h"

/* form-project.c */
void form_open_file(struct screen *screen);
void form_save(struct screen *screen);
void form_export(struct screen *screen);
void form_add_profile(struct screen *screen);
void offer_files(struct screen *screen, struct choices *choices, const char *typed);

/* form-add.c */
void form_add_element(struct screen *screen);
void form_add_model(struct screen *screen);

/* Offers what can type an element of the form's `word`. */
void offer_types(struct screen *screen, struct choices *choices, const char *typed);

/* form-edit.c: every setting and tag at a path, with the focus on the one named, else on the first
 * that is missing. */
void form_edit(struct screen *screen, const struct part_path *path, const char *name);

/* Adds a field for each row that can be set. */
struct details;
void form_add_details(struct form *form, const struct details *details);

/* form-apply.c */
void form_apply(struct screen *screen);
void form_unapply(struct screen *screen);
void form_complete(struct screen *screen);

/* form-connect.c. With no `to`, that end is picked from a list. */
bool can_connect(struct screen *screen);
void form_connect_selection(struct screen *screen);
void form_connect(struct screen *screen, const struct part_path *from, const struct part_path *to);

#endif
