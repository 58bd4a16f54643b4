/* The form with an element's settings and tags. */
#include "command/details.h"
#include "command/settings.h"
#include "model/name.h"
#include "model/uml.h"
#include "ui/forms.h"

void form_add_details(struct form *form, const struct details *details)
{
    VECTOR_EACH(row, details) {
        if (!row->is_settable)
            continue;
        bool is_type = !row->section && str_equal(row->name, "type");
        struct buffer help = {.arena = details->arena};
        buffer_add(&help, str_or(row->section, ""));
        if (row->remark)
            buffer_join(&help, ": ", row->remark);
        form_add(form, (struct field){row->name, buffer_text(&help),
                                      row->is_required ? FIELD_WANTED : FIELD_OPTIONAL, row->value,
                                      .lead = arena_printf(details->arena, "%s=",
                                                           word_quote(details->arena, row->name)),
                                      .is_setting = true, .choices = row->choices,
                                      .offer = is_type ? offer_types : NULL});
    }
}

void form_edit(struct screen *screen, const struct part_path *path, const char *name)
{
    struct details details = {.arena = screen->scratch};
    struct error error = {0};
    const struct element *element = path_target(path);
    if (!check_editable(element, &error) ||
        !details_collect(screen->workbench, path, &details, &error)) {
        screen_complain(screen, &error);
        error_clear(&error);
        return;
    }
    const char *spelling = screen_spell_path(screen, path);
    struct form *form = form_open(
        screen,
        arena_printf(screen->scratch, "Edit %s %s", uml_word(element),
                     str_empty(element->name) ? name_label(screen->scratch, element) : spelling),
        arena_printf(screen->scratch, "set %s", spelling));
    form->element = element->id;
    form->word = arena_copy(&form->arena, uml_word(element));
    form_add_details(form, &details);
    for (size_t i = form->count; i--;) {
        const struct field *field = &form->items[i];
        if (name ? str_equal(field->label, name) : field->need == FIELD_WANTED && !*field->initial)
            form->focus = i;
    }
    if (!form->count) {
        form_close(screen);
        screen_say(screen, "%s has nothing to set",
                   name_article(screen->scratch, uml_word(element)));
    }
}
