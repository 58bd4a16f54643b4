/* The keys that change the selected element. */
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

static bool is_top(struct screen *screen)
{
    return is_document(element_owner(screen_element(screen)));
}

static bool is_block_or_part(struct screen *screen)
{
    return uml_is_block(screen_element(screen)) || uml_is_part(screen_element(screen));
}

static bool has_stereotype(struct screen *screen)
{
    return is_uml(screen) && stereotype_names(screen->scratch, screen_element(screen)).count;
}

static void refuse(struct screen *screen)
{
    const struct importer *importer = importer_of(screen_element(screen));
    screen_say(screen, "only UML and SysML can be edited%s",
               importer && importer->derive ? "; 2 and 3 go to the SysML that is derived from this"
                                            : "");
}

static const struct binding edit_keys[] = {
    {"a", form_add_element, "add a block, part, port, state and so on", .hint = "add"},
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
    {"d Delete", delete_element, "delete it; u brings it back", .hint = "delete"},
    {"t", retype, "give it another type", "type", .applies = is_typed},
    {"m", move, "move it to another owner", "move", .applies = is_uml},
    {"y", copy, "copy it", .applies = is_named},
    {"g", generalize, "generalize it: give it a supertype", .applies = is_classifier},
    {"i", realize, "have it realize an interface", .applies = is_classifier},
    {"U", show_uses, .help = "list what uses it"},
    {0},
};

static const struct binding foreign_keys[] = {
    {"a", form_add_model, "add a SysML model to the store", .hint = "new model"},
    {"d Delete", delete_element, "on a top row, take it out of the store", .applies = is_top},
    {"U", show_uses, "list what uses it", .hint = "uses"},
    {"e s S c C r d Delete t m y g i", refuse, .help = NULL},
    {0},
};

const struct binding *keys_for_editing(struct screen *screen)
{
    return screen_can_edit(screen) ? edit_keys : screen_has_models(screen) ? foreign_keys : NULL;
}
