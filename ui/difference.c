#include "ui/difference.h"

static void add_row(struct rows *rows, struct row row, struct difference difference)
{
    struct difference *copy = ARENA_NEW(&rows->arena, struct difference);
    *copy = difference;
    DIFF_EACH_SIDE(side)
        if (!copy->at[side].file && copy->nodes[side])
            copy->at[side] = copy->nodes[side]->at;
    row.data = copy;
    rows_add(rows, row);
}

static const char *breach(struct rows *rows, const char *rule)
{
    return rule ? arena_printf(&rows->arena, "breaks OPC 11030 %s", rule) : NULL;
}

static void add_change(struct rows *rows, const struct diff_change *change)
{
    add_row(rows,
            (struct row){1,
                         .text = arena_printf(&rows->arena, "%s: %s", change->path, change->text),
                         .remark = breach(rows, change->rule)},
            (struct difference){{change->nodes[0], change->nodes[1]},
                                {change->at[0], change->at[1]},
                                .type = change->home});
}

static void add_type(struct rows *rows, const struct diff_type *type)
{
    struct arena *arena = &rows->arena;
    const struct diff_cause *first = type->reached_by.count ? type->reached_by.items[0] : NULL;
    add_row(
        rows,
        (struct row){.text = arena_printf(arena, "%s  %s%s", type->name,
                                          diff_verdict_name(type->verdict),
                                          type->is_breaking ? "  breaking" : ""),
                     .remark = first ? arena_printf(arena, "through %s", first->home->name) : NULL,
                     .pen = {STYLE_BOLD, type->is_breaking ? COLOUR_RED : COLOUR_DEFAULT},
                     .is_passive = type->causes.count > 0},
        (struct difference){{type->nodes[0], type->nodes[1]},
                            .type = type,
                            .has_witnesses = type->verdict <= DIFF_INCOMPARABLE});
    VECTOR_EACH(item, &type->causes) {
        const struct diff_cause *cause = *item;
        add_row(rows,
                (struct row){1,
                             .text = arena_printf(arena, "%s%s%s", cause->subject,
                                                  *cause->subject ? ": " : "", cause->text),
                             .remark = breach(rows, cause->rule)},
                (struct difference){{cause->nodes[0], cause->nodes[1]},
                                    {cause->at[0], cause->at[1]},
                                    type,
                                    cause,
                                    true});
    }
    VECTOR_EACH(change, &type->changes)
        if ((*change)->rule && !(*change)->is_told && !(*change)->is_implied &&
            type->verdict <= DIFF_INCOMPARABLE)
            add_change(rows, *change);
}

void differences_list(const struct diff *diff, struct rows *rows)
{
    /* Types with causes of their own come first: the others only follow from them. */
    for (int has_causes = 1; has_causes >= 0; has_causes--)
        VECTOR_EACH(type, &diff->types)
            if (((*type)->verdict != DIFF_EQUIVALENT || (*type)->is_breaking) &&
                ((*type)->causes.count > 0) == has_causes)
                add_type(rows, *type);
    if (diff->instances.count)
        rows_head(rows, "Instances");
    VECTOR_EACH(change, &diff->instances)
        add_change(rows, *change);
}

static bool look_alike(struct arena *arena, const struct diff_witness *a,
                       const struct diff_witness *b)
{
    struct diff_lines x = diff_draw(arena, a, true, false), y = diff_draw(arena, b, true, false);
    bool is_same = a->side == b->side && x.count == y.count;
    for (size_t i = 0; is_same && i < x.count; i++)
        is_same = str_equal(x.items[i].text, y.items[i].text);
    return is_same;
}

/* At least `wanted`, if there are so many: the cause's own, then the type's, a side at a time. */
static struct diff_witnesses witnesses_of(struct arena *arena, struct diff *diff,
                                          const struct difference *difference, size_t wanted)
{
    struct diff_witnesses all = {0}, further[2] = {0};
    DIFF_EACH_SIDE(side)
        if (difference->cause && difference->cause->routes[side])
            VECTOR_PUSH(arena, &all, diff_cause_witness(arena, diff, difference->cause, side));
    size_t own = all.count;
    DIFF_EACH_SIDE(side)
        if (own < wanted && difference->type->verdict & 1U << side)
            further[side] = diff_witnesses(arena, diff, difference->type, side, wanted);
    for (size_t i = 0; i < wanted; i++)
        DIFF_EACH_SIDE(side) {
            bool is_new = i < further[side].count;
            for (size_t known = 0; is_new && known < own; known++)
                is_new = !look_alike(arena, all.items[known], further[side].items[i]);
            if (is_new)
                VECTOR_PUSH(arena, &all, further[side].items[i]);
        }
    return all;
}

bool difference_draw(struct screen *screen, struct diff *diff, const struct difference *difference,
                     size_t index, struct rows *rows)
{
    struct arena *arena = screen->scratch;
    struct diff_witnesses all = difference && difference->has_witnesses
                                    ? witnesses_of(arena, diff, difference, index + 1)
                                    : (struct diff_witnesses){0};
    if (index < all.count || !index)
        rows_clear(rows);
    if (index >= all.count)
        return false;
    const struct diff_witness *witness = all.items[index];
    struct diff_lines lines = diff_draw(arena, witness, screen->workbench->is_ascii, true);
    *rows = ROWS_PAGE(false);
    rows_add(rows, (struct row){.text = arena_printf(arena, "%zu. allowed only by %s", index + 1,
                                                     diff_side_name(witness->side)),
                                .remark = arena_printf(arena, "%llu node%s",
                                                       (unsigned long long)witness->size,
                                                       str_plural(witness->size)),
                                .pen = PEN_BOLD});
    VECTOR_EACH(line, &lines)
        rows_add(rows, (struct row){1, .text = line->text,
                                    .pen = line->is_offending ? severity_pen(SEVERITY_ERROR)
                                                              : PEN_PLAIN});
    return true;
}
