#include "ui/sheet.h"

#include "command/importer.h"
#include "diagram/select.h"
#include "model/uml.h"
#include "transform/derive.h"
#include "ui/keys.h"
#include "ui/tree.h"

enum { NARROWEST_TREE = 24, WIDE_SCREEN = 120, MEMBERS_TRIED = 200 };

int sheet_tree_width(int width)
{
    return greater(width / 5, NARROWEST_TREE);
}

bool sheet_always_has_tree(int width)
{
    return width >= WIDE_SCREEN;
}

static int layout_width(void)
{
    int width = terminal_area().width;
    return sheet_always_has_tree(width) ? width - sheet_tree_width(width) : width;
}

enum diagram_kind sheet_kind(const struct screen *screen)
{
    return screen->view == VIEW_BDD ? DIAGRAM_DEFINITION : DIAGRAM_INTERNAL;
}

void sheet_release(void *state)
{
    struct sheet *sheet = state;
    arena_free(&sheet->arenas[0]);
    arena_free(&sheet->arenas[1]);
}

/* Builds the diagram at the sheet's `way`, keeping what it can of the last one if `is_same`. */
static void build(struct screen *screen, struct sheet *sheet, bool is_same)
{
    struct part_path way = spot_path(screen->scratch, screen->workbench->store, &sheet->way);
    const struct diagram *old = is_same ? sheet->diagram : NULL;
    struct arena *arena = &sheet->arenas[sheet->diagram && sheet->diagram->arena == sheet->arenas];
    struct diagram_request request = {sheet_kind(screen),
                                      path_target(&way),
                                      .prefers_package = !way.parts.count,
                                      .is_ascii = screen->workbench->is_ascii,
                                      .width = layout_width(),
                                      .previous = old};
    struct error ignored = {0};
    arena_free(arena);
    struct diagram *diagram = way.root ? diagram_build(arena, &request, &ignored) : NULL;
    error_clear(&ignored);
    sheet->figure =
        diagram && old && sheet->figure ? diagram_find_same(diagram, sheet->figure) : NULL;
    sheet->from = NULL;
    sheet->origin = old ? sheet->origin : (struct point){0};
    sheet->diagram = diagram;
    sheet->revision = screen->revision;
    sheet->width = request.width;
}

struct part_path sheet_path(struct screen *screen, const struct figure *figure)
{
    const struct sheet *sheet = screen_state(screen);
    struct store *store = screen->workbench->store;
    return figure ? diagram_path(screen->scratch, store, sheet->diagram, figure)
                  : (struct part_path){.root = store_element(store, sheet->diagram->subject)};
}

bool sheet_search(struct screen *screen, const char *text, bool backwards)
{
    const struct sheet *sheet = screen_state(screen);
    struct {
        VECTOR(const struct figure *);
    } matches = {0};
    size_t before = 0;
    for (size_t i = 0;
         sheet->diagram && screen->is_in_second_pane && i < sheet->diagram->figures.count; i++) {
        const struct figure *figure = sheet->diagram->figures.items[i];
        const struct element *element = store_element(screen->workbench->store, figure->element);
        before = figure == sheet->figure && backwards ? matches.count : before;
        if (element && figure != &sheet->diagram->frame->figure &&
            str_contains_nocase(element->name, text))
            VECTOR_PUSH(screen->scratch, &matches, figure);
        before = figure == sheet->figure && !backwards ? matches.count : before;
    }
    if (matches.count)
        sheet_select(screen,
                     matches.items[keys_choose_match(screen, before, matches.count, backwards)]);
    return matches.count || tree_search(screen, text, backwards);
}

void sheet_select(struct screen *screen, const struct figure *figure)
{
    struct sheet *sheet = screen_state(screen);
    struct part_path path = sheet_path(screen, figure);
    struct part_path way = spot_path(screen->scratch, screen->workbench->store, &sheet->way);
    if (way.parts.count && (path.parts.count || !figure)) {
        VECTOR_EACH(part, &path.parts)
            way = path_extend(screen->scratch, &way, *part);
        path = way;
    }
    if (!path.root)
        path = sheet_path(screen, NULL);
    if (path.parts.count)
        screen_select_path(screen, &path);
    else
        screen_select(screen, path.root);
    sheet->figure = figure;
    sheet->is_scrolled = false;
    sheet->selection_serial = screen->selection_serial;
}

bool sheet_open(struct screen *screen, const struct part_path *way)
{
    struct sheet *sheet = screen_state(screen);
    if (!way->root || !diagram_subject(sheet_kind(screen), path_target(way)))
        return false;
    spot_set(&screen->arena, &sheet->way, way);
    build(screen, sheet, false);
    if (sheet->diagram)
        sheet_select(screen, NULL);
    return sheet->diagram != NULL;
}

/* The figure of the element, or of the nearest owner that has one. */
static const struct figure *figure_of(const struct diagram *diagram, const struct element *element)
{
    for (; diagram && element && element->id != diagram->subject; element = element_owner(element))
        if (diagram_find(diagram, element->id))
            return diagram_find(diagram, element->id);
    return NULL;
}

/* A package has no internal diagram, so that of its busiest block stands in. */
static struct element *busiest_member(struct screen *screen, const struct element *package)
{
    struct elements members = element_page(screen->scratch, package, NULL, MEMBERS_TRIED);
    struct element *best = NULL;
    size_t most = 0;
    VECTOR_EACH(member, &members) {
        size_t count = element_page(screen->scratch, *member, NULL, MEMBERS_TRIED).count + 1;
        if (count > most && diagram_subject(DIAGRAM_INTERNAL, *member) == *member) {
            best = *member;
            most = count;
        }
    }
    return best;
}

/* What to ask for so that `element` is seen. A part is seen among its siblings, not from within. */
static struct element *setting_of(struct screen *screen, struct element *element)
{
    bool is_member = uml_is(element, "Property") || uml_is(element, "Vertex");
    struct element *at = is_member ? element_owner(element) : element;
    while (at && !diagram_subject(sheet_kind(screen), at))
        at = element_owner(at);
    return at || !uml_is(element, "Package") ? at : busiest_member(screen, element);
}

/* AutomationML is drawn as the SysML that is derived from it. */
static struct element *drawable(struct screen *screen, struct sheet *sheet, struct element *element)
{
    const struct importer *importer = element ? importer_of(element) : NULL;
    if (!importer || !importer->derive || uml_is(element, "Element") || setting_of(screen, element))
        return element;
    if (sheet->may_derive && !derive_is_current(element->store)) {
        screen_run(screen, "derive sysml");
        screen->request.select = element->id;
        screen->request.is_quiet = true;
        sheet->diagram = NULL;
    }
    sheet->may_derive = false;
    struct element *counterpart = NULL;
    for (; element && !counterpart; element = element_owner(element))
        counterpart = derive_counterpart(element);
    return counterpart;
}

static void follow_selection(struct screen *screen, struct sheet *sheet)
{
    struct element *element = drawable(screen, sheet, screen_element(screen));
    struct element *setting = element ? setting_of(screen, element) : NULL;
    const struct diagram *diagram = sheet->diagram;
    bool is_in_sight = diagram && setting &&
                       (diagram->subject == setting->id ||
                        (diagram->subject == setting->owner_id && screen->view == VIEW_BDD &&
                         !uml_is(setting, "Package") && diagram_find(diagram, setting->id)));
    /* The end of a part path is seen by way of that path, so with the values in force there. */
    struct part_path way = screen_path(screen);
    bool is_deep = screen->view == VIEW_IBD && way.parts.count > 1 && path_target(&way) == element;
    way.parts.count -= is_deep;
    if (!is_in_sight || is_deep) {
        spot_set(&screen->arena, &sheet->way,
                 is_deep ? &way : &(struct part_path){.root = setting});
        build(screen, sheet, false);
    }
    sheet->figure = figure_of(sheet->diagram, element);
    if (!sheet->figure && sheet->diagram && screen->view == VIEW_BDD && setting)
        sheet->figure = diagram_find(sheet->diagram, setting->id);
    sheet->is_scrolled = false;
}

bool sheet_prepare(struct screen *screen, struct error *error)
{
    (void)error;
    struct sheet *sheet = screen_state(screen);
    struct element *touched = store_element(screen->workbench->store, screen->touched);
    bool has_moved = sheet->selection_serial != screen->selection_serial;
    bool is_changed = sheet->revision != screen->revision;
    if (is_changed && sheet->diagram && screen->view == VIEW_BDD &&
        !store_element(screen->workbench->store, spot_target(&sheet->way)))
        sheet->way.items[0] = sheet->diagram->subject;
    if (sheet->diagram && (is_changed || sheet->width != layout_width()))
        build(screen, sheet, true);

    /* An edit that is made on a diagram does not take the user to another. */
    if (sheet->diagram && screen->is_in_second_pane && sheet->is_entered &&
        (touched || is_changed)) {
        const struct figure *figure = figure_of(sheet->diagram, touched);
        bool is_same = touched && sheet->figure && sheet->figure->element == touched->id;
        sheet_select(screen, figure && !is_same ? figure : sheet->figure);
    } else if (touched || has_moved || is_changed) {
        screen_select(screen, touched);
        follow_selection(screen, sheet);
    }
    if ((has_moved || !sheet->is_entered) && sheet->diagram && screen->is_in_second_pane)
        sheet_select(screen, sheet->figure);
    screen->touched = 0;
    sheet->is_entered = !screen->request.line;
    sheet->revision = screen->revision;
    sheet->selection_serial = screen->selection_serial;
    return true;
}
