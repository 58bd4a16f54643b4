#include "ui/form.h"

#include "ui/scan.h"

#include <stdlib.h>

struct form *form_open(struct screen *screen, const char *title, const char *head)
{
    struct form *form = heap_resize(NULL, sizeof *form);
    *form = (struct form){.is_stale = true};
    form->title = arena_copy(&form->arena, title);
    form->head = arena_copy(&form->arena, head);
    form->choices.arena = &form->arena;
    form_close(screen);
    return screen->form = form;
}

void form_close(struct screen *screen)
{
    if (!screen->form)
        return;
    scan_stop(screen);
    rows_clear(&screen->form->offered);
    arena_free(&screen->form->arena);
    free(screen->form);
    screen->form = NULL;
}

void form_add(struct form *form, struct field field)
{
    struct strings given = field.choices;
    field.choices = str_split(&form->arena, field.is_flag ? "no yes" : field.words, " ");
    field.words = NULL;
    VECTOR_EACH(choice, &given)
        VECTOR_PUSH(&form->arena, &field.choices, arena_copy(&form->arena, *choice));
    const char **strings[] = {&field.label, &field.help, &field.initial, &field.lead, &field.stem};
    for (size_t i = 0; i < LENGTH(strings); i++)
        *strings[i] = arena_copy(&form->arena, str_or(*strings[i], ""));
    field.entry = entry_of(field.initial);
    VECTOR_PUSH(&form->arena, form, field);
}

struct form *form_open_picker(struct screen *screen, const char *title, const char *label,
                              void (*submit)(struct screen *screen))
{
    struct form *form = form_open(screen, title, NULL);
    form_add(form, (struct field){label, "Type a few letters to narrow the list.",
                                  .need = FIELD_REQUIRED});
    form->submit = submit;
    return form;
}

struct element *form_element(struct screen *screen)
{
    return store_element(screen->workbench->store, screen->form->element);
}

/* Another program may delete the element while the form is open. */
static bool is_orphaned(struct screen *screen)
{
    return screen->form->element && !form_element(screen);
}

const struct row *form_pick(struct screen *screen)
{
    return screen->form->has_pick ? rows_current(&screen->form->offered) : NULL;
}

void form_refuse(struct form *form, const char *complaint)
{
    form->complaint = arena_copy(&form->arena, complaint);
}

void form_update(struct screen *screen)
{
    struct form *form = screen->form;
    const struct field *field = &form->items[form->focus];
    if (!form->is_stale && (!form->is_partial || (screen->is_painting && scan_is_due(screen))))
        return;
    scan_stop(screen);
    const char *value = field->entry.text, *typed = field->entry.is_selected ? "" : value;
    struct choices choices = {.arena = screen->scratch};
    for (size_t i = 0; !form->focus && i < form->choices.count; i++)
        VECTOR_PUSH(choices.arena, &choices, form->choices.items[i]);
    choices_add_all(&choices, field->choices);
    if (field->offer && !is_orphaned(screen))
        field->offer(screen, &choices, typed);
    choices_narrow(&choices, typed);

    rows_clear(&form->offered);
    form->offered.cursor = form->offered.top = 0;
    form->has_pick =
        choices.count && !field->is_free && (*typed || (!*value && field->need == FIELD_REQUIRED));
    VECTOR_EACH(choice, &choices) {
        if (!*typed && str_equal(choice->text, value)) {
            form->offered.cursor = form->offered.count;
            form->has_pick = true;
        }
        rows_add(
            &form->offered,
            (struct row){.name = choice->text, .remark = choice->remark, .id = choice->element});
    }
    form->is_stale = false;
    form->is_partial = scan_is_due(screen);
}

const char *form_command(struct screen *screen)
{
    const struct form *form = screen->form;
    struct arena *arena = screen->scratch;
    struct buffer line = {.arena = arena};
    if (!form->head)
        return "";
    form_update(screen);
    buffer_add(&line, form->head);
    VECTOR_EACH(field, form) {
        const struct row *pick = field == &form->items[form->focus] ? form_pick(screen) : NULL;
        const char *value = pick ? pick->name : field->entry.text;
        if (field->is_flag && str_equal(value, "yes"))
            buffer_join(&line, " ", field->lead);
        else if (!field->is_flag &&
                 (field->is_setting ? !str_equal(value, field->initial) : *value))
            buffer_printf(&line, " %s%s", field->lead,
                          word_quote(arena, arena_printf(arena, "%s%s", field->stem, value)));
    }
    return buffer_text(&line);
}

static void focus_on(struct form *form, size_t index)
{
    form->focus = index;
    form->items[index].entry = entry_of(form->items[index].entry.text);
    form->is_stale = true;
}

/* Makes the pick the field's text. Tells whether that is a folder, in which to pick again. */
static bool take_pick(struct screen *screen)
{
    struct form *form = screen->form;
    struct field *field = &form->items[form->focus];
    const struct row *pick = form_pick(screen);
    if (!pick)
        return false;
    field->entry = entry_of(arena_copy(&form->arena, pick->name));
    field->entry.is_selected = false;
    return form->is_stale = field->is_free && str_ends(pick->name, "/");
}

static bool is_unchanged(const struct form *form)
{
    VECTOR_EACH(field, form)
        if (!field->is_setting || !str_equal(field->entry.text, field->initial))
            return false;
    return str_starts(form->head, "set ");
}

/* Goes on to the next field that wants filling in; if there is none, sends the form. */
static void advance(struct screen *screen)
{
    struct form *form = screen->form;
    if (take_pick(screen))
        return;
    for (size_t step = 0; step < form->count; step++) {
        size_t index = (form->focus + step) % form->count;
        const struct field *field = &form->items[index];
        if (*field->entry.text ||
            field->need < (index > form->focus ? FIELD_ASKED : FIELD_REQUIRED))
            continue;
        if (!step)
            form_refuse(form, arena_printf(screen->scratch, "%s cannot be empty.", field->label));
        focus_on(form, index);
        return;
    }
    if (!form->head && !form_pick(screen))
        form_refuse(form, "Nothing matches.");
    else if (form->submit)
        form->submit(screen);
    else if (is_unchanged(form))
        form_close(screen);
    else
        screen_run(screen, "%s", form_command(screen));
}

static void change_field(struct screen *screen, bool backwards)
{
    struct form *form = screen->form;
    const struct field *field = &form->items[form->focus];
    /* With nowhere else to go, Tab completes. */
    form->has_pick |= form->count == 1 && !field->entry.is_selected;
    if (take_pick(screen))
        return;
    form->is_stale = true;
    if (form->count > 1)
        focus_on(form, (form->focus + (backwards ? form->count - 1 : 1)) % form->count);
}

/* The arrows go through the choices, and off either end of them to the next field. */
static void move(struct screen *screen)
{
    struct form *form = screen->form;
    struct rows *offered = &form->offered;
    bool is_up = key_in(&screen->key, "Up PgUp");
    size_t before = offered->cursor;
    if (form->has_pick)
        rows_move(offered, &screen->key);
    if (!form->has_pick && offered->count && !is_up)
        form->has_pick = true;
    else if (offered->cursor == before && form->count > 1 && key_in(&screen->key, "Up Down")) {
        form->has_pick &=
            !form->items[form->focus].entry.is_selected && *form->items[form->focus].entry.text;
        change_field(screen, is_up);
    }
}

void form_key(struct screen *screen)
{
    struct form *form = screen->form;
    const struct key *key = &screen->key;
    /* These act on the choices, and so wait for all of them. */
    if (key_in(key, "Enter Tab S-Tab Up Down PgUp PgDn"))
        form_update(screen);
    form->complaint = NULL;
    if (key_in(key, "Esc ^C ^G"))
        form_close(screen);
    else if (is_orphaned(screen))
        form_refuse(form, "Another program has deleted the element.");
    else if (key_in(key, "Enter"))
        advance(screen);
    else if (key_in(key, "Tab S-Tab"))
        change_field(screen, key_in(key, "S-Tab"));
    else if (key_in(key, "Up Down PgUp PgDn"))
        move(screen);
    else if (entry_key(&form->arena, &form->items[form->focus].entry, key))
        form->is_stale = true;
}
