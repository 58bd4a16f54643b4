#include "ui/inspector.h"

#include "command/details.h"
#include "command/importer.h"
#include "command/report.h"
#include "model/document.h"
#include "model/uml.h"
#include "nodeset/stored.h"
#include "ui/forms.h"
#include "ui/keys.h"
#include "ui/picture.h"
#include "ui/problems.h"
#include "validate/supertypes.h"

enum { MOST_FINDINGS = 3, MEMBERS_AT_A_GLANCE = 6, NODE_ROWS_AT_A_GLANCE = 6 };

struct inspector {
    struct rows rows; /* a row's `data` is not NULL if it can be set */
    const char *title, *brief;
    uint64_t revision, selection_serial, problems_serial;
    int64_t element;
    bool is_whole; /* else long lists are cut, which keeps moving light on a slow line */
};

void inspector_release(struct inspector *inspector)
{
    if (inspector)
        rows_clear(&inspector->rows);
}

static void add_findings(struct screen *screen, struct rows *rows, const struct element *element)
{
    const struct findings *findings = problems_findings(screen);
    size_t count = 0;
    if (!findings || problems_at(screen, element->id, false) == SEVERITY_NOTE)
        return;
    rows_head(rows, "problems");
    VECTOR_EACH(finding, findings)
        if (finding->element == element->id && count++ < MOST_FINDINGS)
            rows_add(rows, (struct row){.mark = severity_mark(finding->severity),
                                        .text = finding->message,
                                        .pen = severity_pen(finding->severity)});
    if (count > MOST_FINDINGS)
        rows_add(rows, (struct row){1, .remark = "5 lists the rest"});
}

static void add_detail(struct inspector *inspector, struct buffer *brief,
                       const struct detail *detail)
{
    rows_head(&inspector->rows, detail->section);
    if (!*detail->name && str_empty(detail->value))
        return;
    rows_add(&inspector->rows,
             (struct row){.mark = detail->is_missing ? "!" : " ",
                          .name = detail->name,
                          .text = detail->is_missing ? "missing" : str_or(detail->value, "-"),
                          .remark = detail->value ? detail->remark : NULL,
                          .pen = detail->is_missing ? severity_pen(SEVERITY_ERROR)
                                 : detail->value    ? PEN_PLAIN
                                                    : PEN_DIM,
                          .id = detail->target,
                          .data = detail->is_settable ? inspector : NULL});
    bool is_in_label =
        !detail->section && str_in(detail->name, "type multiplicity default aggregation");
    if ((detail->value || detail->is_missing) && !is_in_label &&
        !str_equal(detail->section, "members"))
        buffer_join(brief, "  ",
                    arena_printf(brief->arena, "%s=%s", detail->name,
                                 detail->is_missing ? "(missing)" : detail->value));
}

static bool is_unset(const struct detail *detail)
{
    return detail->is_settable && !detail->value && !detail->is_missing;
}

/* Tags that say nothing come last, so that a small pane shows those that do. */
static bool is_unset_tag(const struct detail *detail)
{
    return detail->section && is_unset(detail);
}

static const char *title_of(struct screen *screen, struct arena *arena, struct part_path path)
{
    const struct element *element = path_target(&path);
    const char *stereotypes = report_stereotypes(screen->workbench, element);
    path.parts.count -= path.parts.count > 0;
    const char *lead = path.parts.count ? path_text(screen->scratch, &path) : "";
    return arena_printf(arena, "%s %s%s%s%s%s", uml_word(element), lead, *lead ? "." : "",
                        element_label(screen->scratch, element), *stereotypes ? " " : "",
                        stereotypes);
}

/* Whether its details would take reading a line of supertypes that is beyond the limit. */
static bool inherits_too_much(const struct part_path *path)
{
    const struct element *element = path_target(path);
    return has_too_many_supertypes(element) || has_too_many_supertypes(element_owner(element)) ||
           has_too_many_supertypes(uml_type(element)) ||
           (path->parts.count && has_too_many_supertypes(path->root));
}

static void fill(struct screen *screen, struct inspector *inspector)
{
    struct part_path path = screen_path(screen);
    const struct element *element = path_target(&path);
    struct rows *rows = &inspector->rows;
    struct details details = {.arena = screen->scratch};
    struct buffer brief = {.arena = &rows->arena};
    struct error error = {0};
    rows_clear(rows);
    inspector->title = inspector->brief = NULL;
    if (!element)
        return;
    if (!inspector->is_whole && inherits_too_much(&path))
        details_add(&details, NULL, "supertypes",
                    arena_printf(details.arena, "over %d", SUPERTYPE_LIMIT))
            ->remark = "Tab shows the details";
    else if (!details_collect(screen->workbench, &path, &details, &error))
        rows_add(rows, (struct row){.text = error.message, .pen = severity_pen(SEVERITY_ERROR)});
    error_clear(&error);
    /* A node's details are long, and differ from its neighbour's in every row. */
    bool is_terse = !inspector->is_whole && str_equal(document_format(element), NODESET_FORMAT);
    rows->wraps = !is_terse;
    size_t members = 0, left_out = 0;
    VECTOR_EACH(detail, &details) {
        if (is_terse && (rows->count >= NODE_ROWS_AT_A_GLANCE ||
                         str_in(detail->name, "NodeClass BrowseName Documentation"))) {
            left_out++;
            continue;
        }
        detail->remark = is_terse ? NULL : detail->remark;
        bool is_cut = !inspector->is_whole &&
                      (is_unset(detail) ||
                       (detail->target && detail->section && ++members > MEMBERS_AT_A_GLANCE));
        left_out += is_cut;
        if (!is_unset_tag(detail) && !is_cut)
            add_detail(inspector, &brief, detail);
    }
    add_findings(screen, rows, element);
    VECTOR_EACH(detail, &details) {
        struct detail unset = *detail;
        unset.section = "tags with no value";
        if (is_unset_tag(detail) && inspector->is_whole)
            add_detail(inspector, &brief, &unset);
    }
    rows_add_rest(rows, left_out);
    inspector->brief = buffer_text(&brief);
    inspector->title = title_of(screen, &rows->arena, path);
}

static struct inspector *inspector_of(struct screen *screen)
{
    if (!screen->inspector)
        screen->inspector = ARENA_NEW(&screen->arena, struct inspector);
    struct inspector *inspector = screen->inspector;
    bool is_whole = screen->view == VIEW_MODEL && screen->is_in_second_pane;
    if (inspector->revision == screen->revision && inspector->is_whole == is_whole &&
        inspector->selection_serial == screen->selection_serial &&
        inspector->problems_serial == problems_serial(screen))
        return inspector;
    if (inspector->element != spot_target(&screen->selection) || !is_whole)
        inspector->rows.cursor = inspector->rows.top = 0;
    inspector->is_whole = is_whole;
    inspector->element = spot_target(&screen->selection);
    inspector->revision = screen->revision;
    inspector->selection_serial = screen->selection_serial;
    inspector->problems_serial = problems_serial(screen);
    fill(screen, inspector);
    return inspector;
}

bool inspector_search(struct screen *screen, const char *text, bool backwards)
{
    return rows_search(&inspector_of(screen)->rows, text, backwards);
}

void inspector_paint(struct screen *screen, struct rect area, bool has_focus)
{
    if (!area.width)
        return;
    struct inspector *inspector = inspector_of(screen);
    picture_rows(screen, area, inspector->title, &inspector->rows, has_focus);
}

void inspector_paint_brief(struct screen *screen, struct rect area)
{
    const struct inspector *inspector = inspector_of(screen);
    struct canvas inside = picture_pane(screen, area, inspector->title, false);
    struct strings lines = text_wrap(screen->scratch, inspector->brief, inside.view.width - 2);
    for (size_t i = 0; i < lines.count && (int)i < inside.view.height; i++)
        canvas_text(&inside, 1, (int)i, inside.view.width - 1, lines.items[i], PEN_PLAIN);
}

static const struct row *current_row(struct screen *screen)
{
    static const struct row none;
    const struct row *row = rows_current(&inspector_of(screen)->rows);
    return row ? row : &none;
}

static void move(struct screen *screen)
{
    rows_move(&inspector_of(screen)->rows, &screen->key);
}

static bool is_settable(struct screen *screen)
{
    return current_row(screen)->data != NULL;
}

static bool leads_somewhere(struct screen *screen)
{
    return current_row(screen)->id != 0;
}

static bool only_leads_somewhere(struct screen *screen)
{
    return leads_somewhere(screen) && !is_settable(screen);
}

static void change(struct screen *screen)
{
    struct part_path path = screen_path(screen);
    form_edit(screen, &path, current_row(screen)->name);
}

static void follow(struct screen *screen)
{
    screen_visit(screen, store_element(screen->workbench->store, current_row(screen)->id));
}

const struct binding inspector_keys[] = {
    {ROWS_KEYS, move, .help = "move"},
    {"Enter e", change, "change this value", "change", .applies = is_settable},
    {"Enter", follow, NULL, "go there", .applies = only_leads_somewhere},
    {"Right l", follow, "go to the element that it names", .applies = leads_somewhere},
    {"Tab S-Tab Left h Esc", keys_change_pane, "go back to the tree", .hint = "tree"},
    {0},
};
