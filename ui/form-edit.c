/* The keys that change the selected element. */
#include "command/details.h"
#include "command/importer.h"
#include "command/settings.h"
#include "model/document.h"
#include "model/kinds.h"
#include "model/name.h"
#include "model/stereotype.h"
#include "model/uml.h"
#include "ui/forms.h"
#include "ui/keys.h"
#include "ui/tree.h"

const char *spell_path(struct screen *screen, const struct part_path *path)
{
    return word_quote(screen->scratch, path_text(screen->scratch, path));
}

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
                                      .is_setting = true, .words = row->choices,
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
    const char *spelling = spell_path(screen, path);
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

static void edit(struct screen *screen)
{
    struct part_path path = screen_path(screen);
    form_edit(screen, &path, NULL);
}

/* Opens a form for `COMMAND SELECTION VALUE`. */
static struct form *ask(struct screen *screen, const char *command, const char *title,
                        struct field field)
{
    const struct element *element = screen_element(screen);
    struct form *form = form_open(
        screen,
        arena_printf(screen->scratch, "%s %s", title, name_phrase(screen->scratch, element)),
        arena_printf(screen->scratch, "%s %s", command, screen_spell(screen, element)));
    form->element = element->id;
    form->word = arena_copy(&form->arena, uml_word(element));
    field.need = FIELD_REQUIRED;
    form_add(form, field);
    return form;
}

static void rename_element(struct screen *screen)
{
    ask(screen, "rename", "Rename",
        (struct field){"Name", .initial = screen_element(screen)->name});
}

static void retype(struct screen *screen)
{
    ask(screen, "set", "Retype", (struct field){"Type", .lead = "type=", .offer = offer_types});
}

static bool can_take_in(const struct element *owner, const void *subject)
{
    const struct element *element = subject;
    return (uml_is(owner, "Package") || uml_is(owner, "Classifier") || uml_is(owner, "State") ||
            uml_is(owner, "Operation")) &&
           owner->id != element->owner_id && !element_within(owner, element) &&
           kind_role(element->kind, owner);
}

static void offer_owners(struct screen *screen, struct choices *choices, const char *typed)
{
    choices_add_elements(screen, choices, typed, can_take_in, form_element(screen));
}

static void move(struct screen *screen)
{
    ask(screen, "move", "Move", (struct field){"Into", .offer = offer_owners});
}

static void copy(struct screen *screen)
{
    ask(screen, "copy", "Copy",
        (struct field){"Name", .help = "Of the copy, which stands beside it."});
}

static bool is_general(const struct element *element)
{
    return uml_is_block(element) || uml_is_data(element) || uml_is(element, "Signal");
}

static bool can_generalize(const struct element *general, const void *subject)
{
    return is_general(general) && uml_is_data(general) == uml_is_data(subject) &&
           !uml_conforms(general, subject);
}

static void offer_generals(struct screen *screen, struct choices *choices, const char *typed)
{
    choices_add_elements(screen, choices, typed, can_generalize, form_element(screen));
}

static void generalize(struct screen *screen)
{
    ask(screen, "generalize", "Generalize",
        (struct field){"Supertype", "What it inherits from.", .offer = offer_generals});
}

static void realize(struct screen *screen)
{
    ask(screen, "realize", "Realize with",
        (struct field){"Interface", "What it provides, or the role that it plays.",
                       .offer = offer_generals});
}

/* No form shows what this key is about to act on. */
static void delete_element(struct screen *screen)
{
    if (screen->is_displaced) {
        screen_say(screen, "another program has already deleted it");
        return;
    }
    const struct element *element = screen_element(screen);
    const struct element *next = tree_sibling(screen, element, false);
    next = next ? next : tree_sibling(screen, element, true);
    screen_run(screen, "delete %s", screen_spell(screen, element));
    screen->request.select = next ? next->id : 0;
}

static void show_uses(struct screen *screen)
{
    screen_run(screen, "uses %s", screen_spell(screen, screen_element(screen)));
}

static bool is_uml(struct screen *screen)
{
    return uml_is(screen_element(screen), "Element");
}

static bool is_named(struct screen *screen)
{
    return uml_is(screen_element(screen), "NamedElement");
}

static bool is_typed(struct screen *screen)
{
    return is_uml(screen) && setting_find(screen_element(screen), "type");
}

static bool is_classifier(struct screen *screen)
{
    return is_general(screen_element(screen));
}

static bool can_be_deleted(struct screen *screen)
{
    return is_uml(screen) || is_document(element_owner(screen_element(screen)));
}

static bool is_block_or_part(struct screen *screen)
{
    return uml_is_block(screen_element(screen)) || uml_is_part(screen_element(screen));
}

static bool has_stereotype(struct screen *screen)
{
    return is_uml(screen) && stereotype_names(screen->scratch, screen_element(screen)).count;
}

static bool is_foreign(struct screen *screen)
{
    return !is_uml(screen);
}

static void refuse(struct screen *screen)
{
    const struct importer *importer = importer_of(screen_element(screen));
    screen_say(screen, "only UML and SysML can be edited%s",
               importer && importer->derive ? "; 2 and 3 go to the SysML that is derived from this"
                                            : "");
}

const struct binding edit_keys[] = {
    {"a", form_add_element, "add a block, part, port, state and so on", "add",
     .applies = has_models},
    {"e", edit, "edit its settings and tags", "edit", .applies = is_uml},
    {"s", form_apply, "apply a stereotype, and fill in its tags", "stereotype",
     .applies = is_block_or_part},
    {"s", form_apply, .applies = is_uml},
    {"S", form_unapply, "take a stereotype off", .applies = has_stereotype},
    {"c", form_connect_selection, "connect parts, ports, states or actions", "connect",
     .applies = can_connect},
    {"C", form_complete, "complete it: add the parts that its stereotype requires",
     .applies = is_block_or_part},
    {"r", rename_element, "rename it", "rename", .applies = is_named},
    {"d Delete", delete_element, "delete it; u brings it back", "delete",
     .applies = can_be_deleted},
    {"t", retype, "give it another type", "type", .applies = is_typed},
    {"m", move, "move it to another owner", "move", .applies = is_uml},
    {"y", copy, "copy it", .applies = is_named},
    {"g", generalize, "generalize it: give it a supertype", .applies = is_classifier},
    {"i", realize, "have it realize an interface", .applies = is_classifier},
    {"e s c r d t m y g", refuse, .applies = is_foreign},
    {"U", show_uses, "list what uses it", .applies = has_models},
    {0},
};
