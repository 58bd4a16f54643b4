/* Where the user is: the view, the selection, and the way back. */
#include "model/document.h"
#include "model/name.h"
#include "ui/tree.h"

const struct view *const views[VIEW_COUNT] = {&view_model,   &view_bdd,      &view_ibd,
                                              &view_nodeset, &view_problems, &view_diff};

void *screen_state(struct screen *screen)
{
    void **state = &screen->states[screen->view];
    if (!*state)
        *state = arena_alloc(&screen->arena, views[screen->view]->state_size);
    return *state;
}

struct part_path screen_path(struct screen *screen)
{
    return spot_path(screen->scratch, screen->workbench->store, &screen->selection);
}

struct element *screen_element(struct screen *screen)
{
    struct part_path path = screen_path(screen);
    return path_target(&path);
}

bool screen_has_models(struct screen *screen)
{
    return screen_element(screen) != NULL;
}

bool screen_can_edit(struct screen *screen)
{
    return str_equal(document_format(screen_element(screen)), UML_FORMAT);
}

void screen_select_path(struct screen *screen, const struct part_path *path)
{
    spot_set(&screen->arena, &screen->selection, path);
    screen->selection_serial++;
    screen->owners.count = 0;
    for (const struct element *owner = element_owner(path_target(path)); owner;
         owner = element_owner(owner))
        VECTOR_PUSH(&screen->arena, &screen->owners, owner->id);
}

void screen_select(struct screen *screen, struct element *element)
{
    /* What is out of sight is shown with its owner, and a document by what it holds. */
    for (struct element *at = element; at; at = element_owner(at))
        if (element_is_hidden(at))
            element = element_owner(at);
    if (is_document(element))
        element = tree_first_below(screen, element);
    if (element)
        screen_select_path(screen, &(struct part_path){.root = element});
}

const char *screen_spell(struct screen *screen, const struct element *element)
{
    return word_quote(screen->scratch, name_shortest(screen->scratch, element));
}

const char *screen_spell_path(struct screen *screen, const struct part_path *path)
{
    return word_quote(screen->scratch, path_text(screen->scratch, path));
}

static void note_visit(struct screen *screen, struct visits *visits)
{
    struct visit visit = {.view = screen->view, .is_in_second_pane = screen->is_in_second_pane};
    spot_copy(&screen->arena, &visit.selection, &screen->selection);
    if (views[screen->view]->get_place)
        views[screen->view]->get_place(screen, &visit.place);
    VECTOR_PUSH(&screen->arena, visits, visit);
}

void screen_mark(struct screen *screen)
{
    note_visit(screen, &screen->back);
    screen->forward.count = 0;
}

void screen_switch(struct screen *screen, enum view_id view)
{
    screen->view = view;
    screen->is_in_second_pane = false;
    if (views[view]->enter)
        views[view]->enter(screen);
}

void screen_visit(struct screen *screen, struct element *element)
{
    screen_mark(screen);
    screen_select(screen, element);
    screen_switch(screen, VIEW_MODEL);
}

bool screen_travel(struct screen *screen, bool goes_back)
{
    struct visits *from = goes_back ? &screen->back : &screen->forward;
    if (!from->count)
        return false;
    note_visit(screen, goes_back ? &screen->forward : &screen->back);
    const struct visit *visit = &from->items[--from->count];
    struct part_path path = spot_path(screen->scratch, screen->workbench->store, &visit->selection);
    if (path.root)
        screen_select_path(screen, &path);
    screen->view = visit->view;
    screen->is_in_second_pane = visit->is_in_second_pane;
    if (views[screen->view]->set_place)
        views[screen->view]->set_place(screen, &visit->place);
    return true;
}
