/* Connectors between parts and ports; transitions and flows between states and actions. */
#include "command/tags.h"
#include "model/behavior.h"
#include "model/name.h"
#include "model/uml.h"
#include "ui/forms.h"

enum { MOST_MEMBERS = 2000, MOST_NAMES = 20 };

static bool is_end(const struct element *element)
{
    return uml_is(element, "Port") ||
           (uml_is(element, "Property") && uml_is_block(uml_type(element)));
}

/* This is asked at every key, so a wide block is taken to have parts. */
bool can_connect(struct screen *screen)
{
    const struct element *element = screen_element(screen);
    return is_end(element) || uml_is_edge_end(element) || uml_is(element, "Connector") ||
           uml_is(element, "Behavior") ||
           (uml_is_block(element) &&
            (element_is_wide(element) || element_child(element, "ownedAttribute")));
}

static void add_by_name(struct arena *arena, struct elements *members, struct map *names,
                        struct elements more)
{
    VECTOR_EACH(member, &more)
        if (is_end(*member) && map_add(arena, names, name_of_part(*member)))
            VECTOR_PUSH(arena, members, *member);
}

/* Of a huge block, only the first, and a few whose names start with a word that was typed. */
static struct elements likely_members(struct arena *arena, const struct element *block,
                                      const char *typed)
{
    if (element_page(arena, block, NULL, MOST_MEMBERS).count < MOST_MEMBERS)
        return uml_members(arena, block, "Property");
    struct elements members = {0}, lineage = uml_lineage(arena, block);
    struct strings words = str_split(arena, typed, ".");
    struct map seen = {0};
    VECTOR_EACH(owner, &lineage) {
        add_by_name(arena, &members, &seen, element_page(arena, *owner, NULL, MOST_MEMBERS));
        VECTOR_EACH(word, &words) {
            struct strings names = store_names(arena, block->store, *owner, *word, MOST_NAMES);
            VECTOR_EACH(name, &names)
                add_by_name(arena, &members, &seen,
                            store_named(arena, block->store, *owner, *name));
        }
    }
    return members;
}

/* The parts and ports of a block, and the ports of its parts. */
static void add_ends(struct screen *screen, struct choices *choices, struct element *block,
                     const char *typed)
{
    struct arena *arena = screen->scratch;
    const char *root = name_shortest(arena, block);
    struct elements members = likely_members(arena, block, typed);
    VECTOR_EACH(member, &members) {
        if (!is_end(*member))
            continue;
        const char *path = arena_printf(arena, "%s.%s", root, name_of_part(*member));
        choices_add(choices, path, uml_word(*member), 0);
        struct elements ports = uml_members(arena, uml_type(*member), "Port");
        VECTOR_EACH(port, &ports)
            choices_add(choices, arena_printf(arena, "%s.%s", path, name_of_part(*port)), "port",
                        0);
    }
}

static void offer_ends(struct screen *screen, struct choices *choices, const char *typed)
{
    const struct form *form = screen->form;
    struct element *home = form_element(screen);
    struct choices all = {.arena = screen->scratch};
    if (!uml_is(home, "Behavior"))
        add_ends(screen, &all, home, typed);
    for (const struct element *at = home; uml_is(home, "Behavior") && at;
         at = element_walk(at, home))
        if (uml_is_edge_end(at))
            choices_add(&all, name_shortest(screen->scratch, at), uml_word(at), 0);
    VECTOR_EACH(choice, &all)
        if (!form->focus || !str_equal(choice->text, form->items->entry.text))
            choices_add(choices, choice->text, choice->remark, 0);
}

static void offer_references(struct screen *screen, struct choices *choices, const char *typed)
{
    (void)typed;
    struct strings names = stereotype_choices(screen->scratch, screen->workbench, true);
    VECTOR_EACH(name, &names)
        if (name == names.items || !str_equal(*name, name[-1]))
            choices_add(choices, *name, NULL, 0);
}

static bool is_cause(const struct element *element, const void *subject)
{
    (void)subject;
    return uml_is(element, "Operation") || uml_is(element, "Signal");
}

static void offer_triggers(struct screen *screen, struct choices *choices, const char *typed)
{
    choices_add_elements(screen, choices, typed, is_cause, NULL);
}

static const struct link_field {
    const char *homes;
    struct field field;
} link_fields[] = {
    {"block",
     {"As", "The OPC UA reference that it stands for, if any.", FIELD_ASKED, .lead = "--as ",
      .offer = offer_references}},
    {"state-machine",
     {"Trigger", "An operation or a signal; a new name makes a signal.", FIELD_ASKED,
      .lead = "--trigger ", .offer = offer_triggers, .is_free = true}},
    {"state-machine activity",
     {"Guard", "The condition, if any.", FIELD_ASKED, .lead = "--guard "}},
    {"state-machine", {"Effect", "What it does.", .lead = "--effect "}},
    {"block activity",
     {"Flow", "What flows from the first end to the second, if anything.", .lead = "--flow ",
      .offer = offer_types}},
    {"block state-machine activity", {"Name", .lead = "--name "}},
};

static void open_in(struct screen *screen, const struct element *home, const char *from,
                    const char *to, bool is_between_ports)
{
    const char *word = uml_is(home, "Behavior") ? uml_word(home) : "block";
    struct form *form =
        form_open(screen, arena_printf(screen->scratch, "Connect in %s", str_or(home->name, word)),
                  "connect");
    form->element = home->id;
    form->word = "port"; /* anything that a port can carry can flow */
    form_add(form, (struct field){"From", NULL, FIELD_REQUIRED, from, .offer = offer_ends});
    form_add(form, (struct field){"To", NULL, FIELD_REQUIRED, to, .offer = offer_ends});
    form->focus = (from != NULL) + (to != NULL);
    for (const struct link_field *row = link_fields; row < link_fields + LENGTH(link_fields);
         row++) {
        struct field field = row->field;
        /* Parts are joined by references, and ports by what flows. */
        if (is_between_ports)
            field.need = field.offer == offer_types ? FIELD_ASKED : FIELD_OPTIONAL;
        if (is_between_ports && to && field.offer == offer_types)
            form->focus = form->count;
        if (str_in(word, row->homes))
            form_add(form, field);
    }
}

void form_connect(struct screen *screen, const struct part_path *from, const struct part_path *to)
{
    struct arena *arena = screen->scratch;
    const struct element *first = path_target(from);
    if (uml_is_edge_end(first)) {
        open_in(screen, uml_enclosing(first, "Behavior"), name_shortest(arena, first),
                to ? name_shortest(arena, path_target(to)) : NULL, false);
        return;
    }
    struct part_path start = path_from_block(arena, from);
    open_in(screen, start.root, path_text(arena, &start), to ? path_text(arena, to) : NULL,
            uml_is(first, "Port"));
}

void form_connect_selection(struct screen *screen)
{
    struct element *element = screen_element(screen);
    struct elements ends =
        element_children(screen->scratch, uml_is(element, "Connector") ? element : NULL, "end");
    if (ends.count == 2) {
        struct part_path from = {element_owner(element),
                                 uml_end_path(screen->scratch, ends.items[0])};
        struct part_path to = {element_owner(element),
                               uml_end_path(screen->scratch, ends.items[1])};
        open_in(screen, from.root, path_text(screen->scratch, &from),
                path_text(screen->scratch, &to), true);
    } else if (is_end(element) || uml_is_edge_end(element)) {
        form_connect(screen, &(struct part_path){.root = element}, NULL);
    } else {
        open_in(screen, uml_is(element, "Connector") ? element_owner(element) : element, NULL, NULL,
                false);
    }
}
