/* The Problems view: each finding, and the way to mend it. */
#include "command/command.h"
#include "ui/forms.h"
#include "ui/keys.h"
#include "ui/picture.h"
#include "ui/problems.h"

enum { DETAIL_HEIGHT = 8 };

struct problem_list {
    struct rows rows;
    uint64_t serial;
};

static const struct finding *current_finding(struct screen *screen)
{
    struct problem_list *list = screen_state(screen);
    const struct row *row = problems_findings(screen) ? rows_current(&list->rows) : NULL;
    return row ? row->data : NULL;
}

static bool has_finding(struct screen *screen)
{
    return current_finding(screen) != NULL;
}

static struct element *current_element(struct screen *screen)
{
    const struct finding *finding = current_finding(screen);
    return finding ? store_element(screen->workbench->store, finding->element) : NULL;
}

static bool has_element(struct screen *screen)
{
    return current_element(screen) != NULL;
}

/* The editing keys work on what the finding is about, which may be one part path of several. */
static void select_subject(struct screen *screen)
{
    struct element *element = current_element(screen);
    const char *subject = element ? current_finding(screen)->subject : NULL;
    struct scope scope = {.store = screen->workbench->store, .current = element};
    struct error ignored = {0};
    struct part_path path;
    if (subject && strchr(subject, '.') &&
        resolve_path(screen->scratch, &scope, subject, &path, &ignored) &&
        path_target(&path) == element)
        screen_select_path(screen, &path);
    else
        screen_select(screen, element);
    error_clear(&ignored);
}

static bool prepare(struct screen *screen, struct error *error)
{
    struct problem_list *list = screen_state(screen);
    if (!problems_update(screen, error))
        return false;
    const struct findings *findings = problems_findings(screen);
    if (findings && list->serial != problems_serial(screen)) {
        rows_clear(&list->rows);
        VECTOR_EACH(finding, findings) {
            rows_add(&list->rows, (struct row){.mark = severity_mark(finding->severity),
                                               .text = arena_printf(screen->scratch, "%s%s%s",
                                                                    str_or(finding->subject, ""),
                                                                    finding->subject ? ": " : "",
                                                                    finding->message),
                                               .pen = severity_pen(finding->severity),
                                               .data = finding});
        }
        list->serial = problems_serial(screen);
    }
    screen->touched = 0;
    select_subject(screen);
    return true;
}

static void paint_finding(struct screen *screen, struct rect area, const struct finding *finding)
{
    struct rows rows = ROWS_PAGE(true);
    rows_add(&rows, (struct row){.text = finding->message});
    if (finding->hint)
        rows_add(&rows, (struct row){.text = finding->hint, .pen = {.colour = COLOUR_GREEN}});
    if (finding->at.file)
        rows_add(&rows, (struct row){.text = arena_printf(screen->scratch,
                                                          finding->at.line ? "%s:%d" : "%s",
                                                          finding->at.file, finding->at.line),
                                     .pen = PEN_DIM});
    picture_rows(screen, area,
                 arena_printf(screen->scratch, "%s [%s]", severity_name(finding->severity),
                              str_or(finding->rule, "general")),
                 &rows, false);
    rows_clear(&rows);
}

static void paint(struct screen *screen, struct rect area)
{
    struct problem_list *list = screen_state(screen);
    const struct findings *findings = problems_findings(screen);
    const struct finding *finding = current_finding(screen);
    if (!finding) {
        picture_notice(screen, area, "Problems",
                       !findings ? "The model has not been checked. 5 tries again."
                       : screen_has_models(screen) ? "No problems: the model is ready to export."
                                                   : NO_MODEL_NOTICE);
        return;
    }
    size_t errors = findings_count(findings, SEVERITY_ERROR);
    size_t warnings = findings_count(findings, SEVERITY_WARNING);
    int lower = area.height > 2 * DETAIL_HEIGHT ? DETAIL_HEIGHT : area.height / 2;
    area.height -= lower;
    picture_rows(screen, area,
                 arena_printf(screen->scratch, "%zu error%s (!), %zu warning%s (?)", errors,
                              str_plural(errors), warnings, str_plural(warnings)),
                 &list->rows, true);
    paint_finding(screen, (struct rect){area.x, area.y + area.height, area.width, lower}, finding);
}

/* The first text in the hint that is between backticks and reads as a command. */
static const char *mending_command(struct screen *screen)
{
    const struct finding *finding = current_finding(screen);
    const char *start = finding && finding->hint ? strchr(finding->hint, '`') : NULL;
    const char *end = start ? strchr(++start, '`') : NULL;
    return end && command_starts_with(arena_copy_n(screen->scratch, start, strcspn(start, " `")))
               ? arena_copy_n(screen->scratch, start, (size_t)(end - start))
               : NULL;
}

static bool can_mend(struct screen *screen)
{
    return mending_command(screen) != NULL;
}

/* A value is asked for in a form. Any other command is typed, for the user to look over. */
static void mend(struct screen *screen)
{
    const char *command = mending_command(screen);
    struct scope scope = workbench_scope(screen->workbench);
    struct error ignored = {0};
    struct words words;
    struct part_path path;
    if (words_read(screen->scratch, &(struct lexer){.text = command}, &words, &ignored) &&
        words.count >= 3 && str_equal(words.items[0].text, "set") &&
        strchr(words.items[2].text, '=') &&
        resolve_path(screen->scratch, &scope, words.items[1].text, &path, &ignored))
        form_edit(screen, &path, assignment_of(screen->scratch, words.items[2].text).name);
    else
        screen_type(screen, command);
    error_clear(&ignored);
}

static void move(struct screen *screen)
{
    rows_move(&((struct problem_list *)screen_state(screen))->rows, &screen->key);
}

static void go_to_element(struct screen *screen)
{
    screen_mark(screen);
    screen_switch(screen, VIEW_MODEL);
}

static const struct binding *keys(struct screen *screen)
{
    static const struct binding table[] = {
        {ROWS_KEYS, move, "move", .applies = has_finding},
        {"f", mend, "mend it as the hint says", "fix", .applies = can_mend},
        {"Enter", go_to_element, "go to the element", "go to element", .applies = has_element},
        {0},
    };
    (void)screen;
    return table;
}

static const struct binding *view_keys(struct screen *screen)
{
    return has_element(screen) ? keys_for_editing(screen) : NULL;
}

static bool search(struct screen *screen, const char *text, bool backwards)
{
    return rows_search(&((struct problem_list *)screen_state(screen))->rows, text, backwards);
}

static void release(void *state)
{
    rows_clear(&((struct problem_list *)state)->rows);
}

const struct view view_problems = {
    .name = "Problems",
    .state_size = sizeof(struct problem_list),
    .view_keys = view_keys,
    .prepare = prepare,
    .paint = paint,
    .pane_keys = keys,
    .search = search,
    .enter = problems_retry,
    .release = release,
};
