/* The NodeSet view: what the model would export, or a NodeSet that was imported. */
#include "base/path.h"
#include "command/production.h"
#include "model/document.h"
#include "nodeset/shelf.h"
#include "ua/browse.h"
#include "ui/browser.h"
#include "ui/forms.h"
#include "ui/keys.h"
#include "ui/picture.h"
#include "ui/tree.h"

enum { MOST_STEPS_UP = 32 };

struct nodeset_state {
    struct browser browser;
    struct production production;
    int64_t source; /* an imported document; 0 for the model */
    struct error trouble;
    uint64_t revision, selection_serial;
    const struct ua_node *followed; /* the node whose origin was last selected */
};

/* A failure is kept in `trouble`, for the view to show. */
static void produce(struct screen *screen, struct nodeset_state *state)
{
    struct workbench *workbench = screen->workbench;
    struct production fresh = {.root = store_element(workbench->store, state->source)};
    error_clear(&state->trouble);
    state->revision = screen->revision;
    screen_announce(screen, "making the address space");
    bool ok = production_run(workbench, &fresh, &state->trouble);
    if (ok)
        browser_show(&state->browser, fresh.space, fresh.selection);
    else
        browser_release(&state->browser);
    production_free(&state->production);
    state->production = ok ? fresh : (struct production){0};
    state->followed = NULL;
}

/* How many of the path's parts the node and those above it were made from. */
static size_t likeness(const struct ua_node *node, const struct spot *path)
{
    size_t count = 0;
    VECTOR_EACH(id, path) {
        const struct ua_node *at = node;
        for (int steps = 0; at && at->origin != *id && steps < MOST_STEPS_UP; steps++)
            at = ua_parent(at);
        count += at && at->origin == *id;
    }
    return count;
}

/* A stereotyped block has no node of its own, so the parts that it types stand for it. */
static const struct ua_node *node_of(struct screen *screen, const struct production *production,
                                     const struct element *element)
{
    struct elements typed = element_referrers(screen->scratch, element, "type");
    struct map origins = {0};
    VECTOR_EACH(part, &typed)
        map_add_id(screen->scratch, &origins, (*part)->id);
    const struct ua_node *best = NULL;
    size_t most = 0;
    VECTOR_EACH(node, &production->space->nodes) {
        size_t score = (*node)->origin == element->id
                           ? 2 + likeness(*node, &screen->selection)
                           : map_get_id(&origins, (*node)->origin) != NULL;
        if (score > most && nodeset_selects(&production->selection, *node)) {
            best = *node;
            most = score;
        }
    }
    return best;
}

static void go_to_selection(struct screen *screen, struct nodeset_state *state)
{
    const struct ua_node *node = NULL;
    for (const struct element *at = screen_element(screen);
         !node && element_owner(element_owner(at)); at = element_owner(at))
        node = node_of(screen, &state->production, at);
    if (node)
        node_tree_go(&state->browser.tree, node);
}

static struct element *origin(struct screen *screen)
{
    struct nodeset_state *state = screen_state(screen);
    const struct ua_node *node = node_tree_current(&state->browser.tree);
    struct element *element = node ? store_element(screen->workbench->store, node->origin) : NULL;
    return element && element_is_visible(element) ? element : NULL;
}

static bool prepare(struct screen *screen, struct error *error)
{
    (void)error;
    struct nodeset_state *state = screen_state(screen);
    if (screen->touched)
        screen_select(screen, store_element(screen->workbench->store, screen->touched));
    screen->touched = 0;
    bool has_moved = state->selection_serial != screen->selection_serial;
    const struct element *document = element_root(screen_element(screen));
    int64_t source = str_equal(document_format(document), NODESET_FORMAT) ? document->id : 0;
    if (has_moved && source != state->source) {
        state->source = source;
        state->revision = 0;
        browser_release(&state->browser);
    }
    if (state->revision != screen->revision && document)
        produce(screen, state);
    if (has_moved && state->production.space)
        go_to_selection(screen, state);
    else if (state->followed != node_tree_current(&state->browser.tree))
        screen_select(screen, origin(screen));
    state->followed = node_tree_current(&state->browser.tree);
    state->selection_serial = screen->selection_serial;
    return true;
}

static void paint(struct screen *screen, struct rect area)
{
    struct nodeset_state *state = screen_state(screen);
    const struct error *trouble = &state->trouble;
    const struct ua_document *document = state->production.selection.document;
    if (!screen_has_models(screen))
        picture_notice(screen, area, "NodeSet", NO_MODEL_NOTICE);
    else if (trouble->message)
        picture_notice(screen, area, "NodeSet",
                       arena_printf(screen->scratch, "There is no NodeSet to show: %s.\n\n%s",
                                    trouble->message, str_or(trouble->hint, "4 tries again.")));
    else if (!state->browser.tree.rows.count)
        picture_notice(screen, area, "NodeSet", "The model yields no node yet. Add a block to it.");
    else
        browser_paint(screen, area,
                      document ? path_base(document->name) : "As it would be exported");
}

static const struct binding *keys(struct screen *screen)
{
    const struct nodeset_state *state = screen_state(screen);
    return state->browser.tree.rows.count ? browser_keys(screen) : NULL;
}

static bool has_origin(struct screen *screen)
{
    return origin(screen) != NULL;
}

static void go_to_origin(struct screen *screen)
{
    screen_visit(screen, origin(screen));
}

static void take_source(struct screen *screen)
{
    screen_mark(screen);
    screen_select(screen, store_element(screen->workbench->store, form_pick(screen)->id));
    form_close(screen);
}

static void choose_source(struct screen *screen)
{
    struct store *store = screen->workbench->store;
    struct form *form = form_open_picker(screen, "Show", "NodeSet", take_source);
    struct elements roots = store_roots(screen->scratch, store);
    struct elements imported = nodeset_imported(screen->scratch, store);
    VECTOR_EACH(root, &roots)
        if (!form->choices.count && !str_equal(document_format(*root), NODESET_FORMAT) &&
            tree_first_below(screen, *root))
            choices_add(&form->choices, "the model", "as it would be exported", (*root)->id);
    VECTOR_EACH(document, &imported)
        choices_add(&form->choices, str_or((*document)->name, "NodeSet"), "imported",
                    (*document)->id);
}

static bool has_imports(struct screen *screen)
{
    return nodeset_imported(screen->scratch, screen->workbench->store).count > 0;
}

static const struct binding *view_keys(struct screen *screen)
{
    static const struct binding table[] = {
        {"e", go_to_origin, "go to the element that the node came from; 4 comes back", "element",
         .applies = has_origin},
        {"v", choose_source, "view another NodeSet", "other NodeSet", .applies = has_imports},
        {"/", keys_start_search, "search by name, or by NodeId as in i=1002", .hint = "search"},
        {0},
    };
    (void)screen;
    return table;
}

static void enter(struct screen *screen)
{
    struct nodeset_state *state = screen_state(screen);
    if (state->trouble.message)
        state->revision = 0;
}

static void set_place(struct screen *screen, const struct spot *place)
{
    prepare(screen, NULL);
    browser_set_place(screen, place);
}

static void release(void *own)
{
    struct nodeset_state *state = own;
    browser_release(&state->browser);
    production_free(&state->production);
    error_clear(&state->trouble);
}

const struct view view_nodeset = {
    .name = "NodeSet",
    .state_size = sizeof(struct nodeset_state),
    .prepare = prepare,
    .paint = paint,
    .pane_keys = keys,
    .view_keys = view_keys,
    .search = browser_search,
    .enter = enter,
    .get_place = browser_get_place,
    .set_place = set_place,
    .release = release,
};
