/* Adding an element: first its kind and owner, then what that kind has. */
#include "model/document.h"
#include "model/kinds.h"
#include "model/name.h"
#include "model/primitive.h"
#include "model/uml.h"
#include "ui/forms.h"

#define COMMON_TYPES "Real Integer Boolean String"
#define TYPED_BY_BLOCKS "part reference instance"
#define TYPED_BY_DATA "value value-type data-type"

static bool can_type(const struct element *type, const void *word)
{
    if (str_equal(word, "action"))
        return uml_is(type, "Operation") || uml_is(type, "Activity");
    if (str_equal(word, "state"))
        return uml_is(type, "StateMachine");
    if (str_in(word, TYPED_BY_DATA))
        return uml_is_data(type);
    bool is_block = uml_is_block(type) && !uml_is(type, "Stereotype");
    if (str_in(word, TYPED_BY_BLOCKS))
        return is_block;
    return is_block || uml_is_data(type) || uml_is(type, "Signal");
}

void offer_types(struct screen *screen, struct choices *choices, const char *typed)
{
    const char *word = screen->form->word;
    bool takes_data = !str_in(word, "action state " TYPED_BY_BLOCKS);
    if (takes_data)
        choices_add_all(choices, str_split(choices->arena, COMMON_TYPES, " "));
    choices_add_elements(screen, choices, typed, can_type, word);
    struct strings library = primitive_names(screen->scratch);
    VECTOR_EACH(name, &library)
        if (takes_data && !str_in(*name, COMMON_TYPES))
            choices_add(choices, *name, NULL, 0);
}

#define TYPE(name, how, text)                                                                      \
    {                                                                                              \
        name, text, how, .lead = ": ", .offer = offer_types                                        \
    }
#define PROPERTIES "part reference value port flow-property parameter"

static const struct kind_field {
    const char *kinds; /* NULL for all */
    struct field field;
} kind_fields[] = {
    {TYPED_BY_BLOCKS, TYPE("Type", FIELD_REQUIRED, "One of the model's blocks.")},
    {"value port flow-property parameter", TYPE("Type", FIELD_ASKED, "What it holds or carries.")},
    {"value-type", TYPE("Base type", FIELD_ASKED, "Leave it empty for a structure.")},
    {"action", TYPE("Calls", FIELD_ASKED, "The operation or activity that it calls, if any.")},
    {"state", TYPE("Submachine", FIELD_OPTIONAL, "The state machine that runs within it, if any.")},
    {PROPERTIES,
     {"Multiplicity", "How many, such as 6 or 0..1; by default one.", .words = "1 0..1 0..* 1..*",
      .is_free = true}},
    {"value flow-property parameter", {"Default", .lead = "= "}},
    {"literal", {"Number", .lead = "= "}},
    {"comment constraint requirement", {"Text", .need = FIELD_ASKED, .lead = "= "}},
    {"action", {"Body", "What it does, if it calls nothing.", .lead = "= "}},
    {"port flow-property",
     {"Direction", .need = FIELD_ASKED, .lead = "--direction ", .words = "in out inout"}},
    {"parameter",
     {"Direction", .need = FIELD_ASKED, .lead = "--direction ", .words = "in out inout return"}},
    {"port",
     {"Conjugated", "Its flows go the other way.", .lead = "--conjugated", .is_flag = true}},
    {"model",
     {"URI", "Its OPC UA namespace, such as urn:example:cell.", FIELD_ASKED, .lead = "--uri "}},
    {"package", {"URI", "Its OPC UA namespace.", .lead = "--uri "}},
    {"value-type", {"Unit", "Such as kg or mm/s.", .lead = "--unit "}},
    {"requirement", {"Id", .lead = "--id "}},
    {"state", {"Entry", "What it does on entry.", .lead = "--entry "}},
    {"state", {"Exit", "What it does on exit.", .lead = "--exit "}},
    {"block class",
     {"Abstract", "It has no instances of its own.", .lead = "--abstract", .is_flag = true}},
    {NULL, {"Description", .lead = "--doc "}},
};

static void ask_for(struct screen *screen, const char *word, const struct element *owner)
{
    struct arena *arena = screen->scratch;
    const char *place = owner ? name_shortest(arena, owner) : NULL;
    bool is_comment = str_equal(word, "comment");
    bool is_current = owner == workbench_current(screen->workbench) && !str_equal(word, "model");
    struct form *form =
        form_open(screen,
                  arena_printf(arena, "Add %s%s%s", name_article(arena, word), owner ? " to " : "",
                               owner ? str_or(owner->name, place) : ""),
                  is_comment ? arena_printf(arena, "add comment %s", word_quote(arena, place))
                             : arena_printf(arena, "add %s", word));
    form->word = arena_copy(&form->arena, word);
    if (!is_comment)
        form_add(form,
                 (struct field){"Name", .need = FIELD_REQUIRED,
                                .initial = str_in(word, "initial final") ? word : NULL,
                                .stem = owner && !is_current ? arena_printf(arena, "%s::", place)
                                                             : NULL});
    for (const struct kind_field *row = kind_fields; row < kind_fields + LENGTH(kind_fields); row++)
        if (row->kinds ? str_in(word, row->kinds) : !is_comment)
            form_add(form, row->field);
}

static void ask_for_pick(struct screen *screen)
{
    const struct row *pick = form_pick(screen);
    ask_for(screen, arena_copy(screen->scratch, pick->name),
            store_element(screen->workbench->store, pick->id));
}

void form_add_model(struct screen *screen)
{
    ask_for(screen, "model", NULL);
}

/* What each sort of owner is offered, the likeliest first. UML allows more, and so does `add`. */
static const struct menu {
    const char *metaclass, *words;
} menus[] = {
    {"StateMachine", "state initial final decision merge"},
    {"State", "state initial final"},
    {"Activity", "action initial final decision merge fork join parameter"},
    {"Operation", "parameter"},
    {"Enumeration", "literal"},
    {"Classifier", "part port value operation reference flow-property state-machine activity "
                   "constraint"},
    {"Package", "block package value-type enum interface-block interface signal instance "
                "requirement state-machine activity class data-type constraint-block"},
};

static void add_menu(struct screen *screen, const struct element *owner)
{
    if (!owner)
        return;
    const struct menu *menu = menus;
    while (menu < menus + LENGTH(menus) && !uml_is(owner, menu->metaclass))
        menu++;
    struct strings words =
        str_split(screen->scratch, menu < menus + LENGTH(menus) ? menu->words : NULL, " ");
    VECTOR_EACH(word, &words)
        if (kind_role(kind_find(*word, owner)->metaclass, owner))
            choices_add(
                &screen->form->choices, *word,
                arena_printf(screen->scratch, "in %s", str_or(owner->name, uml_word(owner))),
                owner->id);
}

void form_add_element(struct screen *screen)
{
    struct element *selected = screen_element(screen);
    struct part_path path = screen_path(screen);
    struct form *form = form_open_picker(screen, "Add", "Kind", ask_for_pick);
    form->element = selected->id;
    /* On a diagram, a port of a part is a member of another block than the one that is shown. */
    const struct element *owner =
        uml_is(selected, "Port") && path.parts.count > 1 ? path.root : selected;
    for (; owner && !uml_is(owner, "Package"); owner = element_owner(owner))
        if (!uml_is(owner, "State"))
            add_menu(screen, owner);
    if (uml_is(selected, "State"))
        add_menu(screen, selected);
    if (uml_is(selected, "Property") && uml_is_block(uml_type(selected)) &&
        element_is_visible(uml_type(selected)))
        add_menu(screen, uml_type(selected));
    add_menu(screen, owner);
    if (uml_is(selected, "Element"))
        choices_add(&form->choices, "comment", "about the selection", selected->id);
    choices_add(&form->choices, "model", "a new one", 0);
}
