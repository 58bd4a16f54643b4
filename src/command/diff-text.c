#include "base/buffer.h"
#include "base/utf8.h"
#include "command/diff-report.h"

enum { NAMES_SHOWN = 8, VALUE_SHOWN = 160, PLACE_COLUMN = 52 };

const char *diff_places_text(struct arena *arena, const struct place at[2])
{
    struct buffer text = {.arena = arena};
    DIFF_EACH_SIDE(side) {
        if (!at[side].file)
            continue;
        buffer_join(&text, "  ", at[side].file);
        if (at[side].line)
            buffer_printf(&text, ":%d", at[side].line);
    }
    return buffer_text(&text);
}

static void print_placed(const struct diff_report *report, const char *subject, const char *text,
                         const char *rule, const struct place at[2])
{
    struct arena *arena = report->workbench->arena;
    size_t length = strlen(text);
    bool is_cut = length > VALUE_SHOWN && !report->workbench->is_verbose;
    const char *line =
        arena_printf(arena, "%s%s%.*s%s%s", subject, *subject ? ": " : "",
                     (int)(is_cut ? utf8_valid_length(text, VALUE_SHOWN) : length), text,
                     is_cut ? "..." : "", rule ? arena_printf(arena, " [breaks %s]", rule) : "");
    size_t width = utf8_width(line);
    report_line(report->workbench, "  %s%*s  %s", line,
                (int)(width < PLACE_COLUMN ? PLACE_COLUMN - width : 0), "",
                diff_places_text(arena, at));
}

static void print_witness(const struct diff_report *report, const struct diff_witness *witness)
{
    struct workbench *workbench = report->workbench;
    struct arena arena = {0};
    report_line(workbench, "  allowed only by %s:", diff_side_name(witness->side));
    struct diff_lines lines = diff_draw(&arena, witness, workbench->is_ascii,
                                        !workbench->is_verbose && !report->lists_witnesses);
    VECTOR_EACH(line, &lines)
        report_line(workbench, "    %s", line->text);
    arena_free(&arena);
}

/* Only the first few, unless all are asked for. */
static void print_names(const struct diff_report *report, const char *lead,
                        const struct diff_types *types)
{
    struct buffer text = {.arena = report->workbench->arena};
    size_t shown =
        report->workbench->is_verbose || types->count < NAMES_SHOWN ? types->count : NAMES_SHOWN;
    for (size_t i = 0; i < shown; i++)
        buffer_join(&text, ", ", types->items[i]->name);
    if (shown < types->count)
        buffer_printf(&text, " and %zu more", types->count - shown);
    if (shown)
        report_line(report->workbench, "  %s %s", lead, buffer_text(&text));
}

static void print_causes(const struct diff_report *report, const struct diff_type *type)
{
    struct arena *arena = report->workbench->arena;
    VECTOR_EACH(item, &type->causes) {
        const struct diff_cause *cause = *item;
        print_placed(report, cause->subject, cause->text, report->is_gate ? cause->rule : NULL,
                     cause->at);
        print_names(report, "reaches", &cause->reaches);
        DIFF_EACH_SIDE(side) {
            struct arena scratch = {0};
            if (cause->routes[side] && !report->lists_witnesses)
                print_witness(report, diff_cause_witness(&scratch, report->diff, cause, side));
            arena_free(&scratch);
        }
    }
    struct diff_types homes = {0};
    struct map seen = {0};
    VECTOR_EACH(cause, &type->reached_by)
        if (map_add_id(arena, &seen, (intptr_t)(*cause)->home))
            VECTOR_PUSH(arena, &homes, (*cause)->home);
    print_names(report, "through", &homes);
}

static void print_change(const struct diff_report *report, const struct diff_change *change)
{
    bool is_lone = change->kind <= DIFF_NODE_REMOVED;
    const char *text = is_lone ? arena_printf(report->workbench->arena, "%s %s", change->text,
                                              diff_change_name(change->kind))
                               : change->text;
    const char *path = change->home ? diff_path_within(change->home, change->path) : change->path;
    print_placed(report, path, text, report->is_gate ? change->rule : NULL, change->at);
}

/* Whether the witness of some cause shows why `side` allows more of the type. */
static bool is_shown(const struct diff_type *type, enum diff_side side)
{
    bool shown = false;
    VECTOR_EACH(cause, &type->causes)
        shown |= (*cause)->routes[side] != NULL;
    VECTOR_EACH(cause, &type->reached_by)
        shown |= (*cause)->routes[side] != NULL;
    return shown;
}

/* With its namespace, if a type next to it in the list has its name. */
static const char *type_title(const struct diff_report *report, size_t index)
{
    const struct diff_types *types = &report->diff->types;
    const struct diff_type *type = types->items[index];
    bool is_repeated =
        (index && str_equal(types->items[index - 1]->name, type->name)) ||
        (index + 1 < types->count && str_equal(types->items[index + 1]->name, type->name));
    return is_repeated ? arena_printf(report->workbench->arena, "%s (%s)", type->name, type->uri)
                       : type->name;
}

static void print_type(const struct diff_report *report, size_t index)
{
    const struct diff_type *type = report->diff->types.items[index];
    if (type->verdict == DIFF_EQUIVALENT && !(report->is_gate && type->is_breaking))
        return;
    report_line(report->workbench, "%s  %s%s", type_title(report, index),
                diff_verdict_name(type->verdict), type->is_breaking ? "  breaking" : "");
    VECTOR_EACH(item, &type->changes) {
        const struct diff_change *change = *item;
        /* Another supertype explains the members that come and go with it. */
        bool explains = str_equal(change->aspect, "Supertype");
        bool is_news = change->rule && (report->is_gate || type->verdict != DIFF_REMOVED);
        if ((is_news || explains) && !change->is_told && !change->is_implied)
            print_change(report, change);
    }
    print_causes(report, type);
    DIFF_EACH_SIDE(side) {
        if (!report->lists_witnesses && is_shown(type, side))
            continue;
        struct diff_witnesses witnesses = diff_report_witnesses(report, type, side);
        VECTOR_EACH(witness, &witnesses)
            print_witness(report, *witness);
    }
}

static void print_section(const struct diff_report *report, const char *title,
                          const struct diff_changes *changes)
{
    if (changes->count)
        report_line(report->workbench, "%s", title);
    VECTOR_EACH(change, changes)
        print_change(report, *change);
}

static size_t count_breaches(const struct diff *diff)
{
    size_t count = 0;
    VECTOR_EACH(change, &diff->changes)
        count += (*change)->rule && !(*change)->is_implied;
    return count;
}

static void print_summary(const struct diff_report *report)
{
    const struct diff *diff = report->diff;
    struct buffer text = {.arena = report->workbench->arena};
    size_t counts[DIFF_REMOVED + 1] = {0}, breaches = count_breaches(diff);
    VECTOR_EACH(type, &diff->types)
        counts[(*type)->verdict]++;
    buffer_printf(&text, "%zu type%s", diff->types.count, str_plural(diff->types.count));
    const char *separator = ":";
    for (enum diff_verdict verdict = 0; verdict < LENGTH(counts); verdict++) {
        if (counts[verdict])
            buffer_printf(&text, "%s %zu %s", separator, counts[verdict],
                          diff_verdict_name(verdict));
        separator = counts[verdict] ? "," : separator;
    }
    if (diff->instances.count)
        buffer_printf(&text, "; %zu change%s to instances", diff->instances.count,
                      str_plural(diff->instances.count));
    if (breaches)
        buffer_printf(&text, "; %zu breaking change%s%s", breaches, str_plural(breaches),
                      report->is_gate ? "" : " (see --breaking)");
    else if (report->is_gate)
        buffer_add(&text, "; compatible");
    /* Or a changed default or transition would look like no change at all. */
    if (!diff->differs && !breaches && diff->changes.count)
        buffer_printf(&text, "; %zu change%s to nodes (see --syntactic)", diff->changes.count,
                      str_plural(diff->changes.count));
    report_line(report->workbench, "%s", buffer_text(&text));
}

static void print_syntax(const struct diff_report *report)
{
    struct table table = {.arena = report->workbench->arena, .columns = 4};
    VECTOR_EACH(item, &report->diff->changes) {
        const struct diff_change *change = *item;
        const char *text = change->text;
        if (change->rule && report->is_gate)
            text = arena_printf(table.arena, "%s [breaks %s]", text, change->rule);
        table_add(&table, diff_change_name(change->aspect ? DIFF_ALTERED : change->kind),
                  change->path, text, diff_places_text(table.arena, change->at));
    }
    report_table(report->workbench, &table);
    size_t count = report->diff->changes.count;
    report_line(report->workbench, "%zu change%s", count, str_plural(count));
}

void diff_report_text(const struct diff_report *report)
{
    const struct diff *diff = report->diff;
    if (report->is_syntactic) {
        print_syntax(report);
        return;
    }
    for (size_t i = 0; i < diff->types.count; i++)
        print_type(report, i);
    print_section(report, "Instances", &diff->instances);

    struct arena *arena = report->workbench->arena;
    struct diff_changes others = {0};
    struct map listed = {0};
    VECTOR_EACH(change, &diff->instances)
        map_add_id(arena, &listed, (intptr_t)*change);
    VECTOR_EACH(change, &diff->changes)
        if (report->is_gate && (*change)->rule && !(*change)->home && !(*change)->is_implied &&
            !map_get_id(&listed, (intptr_t)*change))
            VECTOR_PUSH(arena, &others, *change);
    print_section(report, "Other nodes", &others);
    print_summary(report);
}
