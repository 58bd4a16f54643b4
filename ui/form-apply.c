/* Forms about stereotypes. */
#include "command/tags.h"
#include "model/name.h"
#include "model/stereotype.h"
#include "model/uml.h"
#include "ui/forms.h"

static const struct stereotype *stereotype_named(struct screen *screen, const char *name,
                                                 struct profiles **profiles)
{
    struct error ignored = {0};
    *profiles = workbench_profiles(screen->workbench, &ignored);
    const struct stereotype *found =
        *profiles ? stereotype_resolve(*profiles, name, &ignored) : NULL;
    error_clear(&ignored);
    return found;
}

static void ask_for_tags(struct screen *screen)
{
    struct arena *arena = screen->scratch;
    const char *name = arena_copy(arena, form_pick(screen)->name);
    struct part_path path = {.root = form_element(screen)};
    struct details details = {.arena = arena};
    struct profiles *profiles;
    const struct stereotype *stereotype = stereotype_named(screen, name, &profiles);
    const char *command = arena_printf(arena, "apply %s %s", word_quote(arena, name),
                                       screen_spell_path(screen, &path));
    if (stereotype)
        details_add_tags(&details, profiles, stereotype, NULL);
    struct form *form = form_open(
        screen, arena_printf(arena, "Apply %s to %s", name, name_label(arena, path.root)), command);
    form_add_details(form, &details);
    if (stereotype && stereotype->type && uml_is_block(path.root))
        form_add(form, (struct field){"as a type", "Make the block a subtype, not its instances.",
                                      .initial = stereotype->type->is_abstract ? "yes" : NULL,
                                      .lead = "--as-type", .is_flag = true});
    if (!form->count) {
        form_close(screen);
        screen_run(screen, "%s", command);
    }
}

static int by_profile(const void *a, const void *b)
{
    const struct choice *x = a, *y = b;
    int order = strcmp(x->remark, y->remark);
    return order ? order : strcmp(x->text, y->text);
}

void form_apply(struct screen *screen)
{
    struct arena *arena = screen->scratch;
    const struct element *element = screen_element(screen);
    struct strings names =
        stereotype_choices(arena, screen->workbench, uml_is(element, "Connector"));
    struct form *form = form_open_picker(
        screen, arena_printf(arena, "Apply a stereotype to %s", name_label(arena, element)),
        "Stereotype", ask_for_tags);
    form->element = element->id;
    form->items->help =
        "Type a few letters to narrow the list. P, outside this form, adds a profile.";
    VECTOR_EACH(name, &names) {
        struct profiles *profiles;
        const struct stereotype *stereotype = stereotype_named(screen, *name, &profiles);
        if (stereotype)
            choices_add(
                &form->choices, *name,
                arena_printf(arena, "%s%s", stereotype->profile->name,
                             stereotype->type && stereotype->type->is_abstract ? ", abstract" : ""),
                0);
    }
    VECTOR_SORT(&form->choices, by_profile);
}

static void unapply(struct screen *screen)
{
    screen_run(screen, "unapply %s %s", word_quote(screen->scratch, form_pick(screen)->name),
               screen_spell(screen, form_element(screen)));
}

void form_unapply(struct screen *screen)
{
    struct strings names = stereotype_names(screen->scratch, screen_element(screen));
    struct form *form = form_open_picker(screen, "Take a stereotype off", "Stereotype", unapply);
    form->element = screen_element(screen)->id;
    VECTOR_EACH(name, &names)
        choices_add(&form->choices, *name, NULL, 0);
}

void form_complete(struct screen *screen)
{
    struct part_path path = screen_path(screen);
    struct form *form =
        form_open(screen, "Add the parts that the stereotype requires",
                  arena_printf(screen->scratch, "complete %s", screen_spell_path(screen, &path)));
    form_add(form, (struct field){"Make up values",
                                  "Fill in missing values with 0, \"unknown\" and the like.",
                                  .initial = "no", .lead = "--defaults", .is_flag = true});
}
