#include "diff/definition.h"

#include "diff/aspect.h"
#include "ua/browse.h"
#include "ua/value.h"

#include <inttypes.h>

/* How deep an example's text may nest. */
enum { NESTING_LIMIT = 32 };

enum sort { SIMPLE, ENUMERATION, BITS, STRUCTURE, UNION };

static enum sort sort_of(const struct ua_node *data_type)
{
    const struct ua_definition *definition = data_type->definition;
    enum ua_standard built_in = ua_built_in_type(data_type);
    if (definition && definition->is_option_set)
        return BITS;
    if (built_in != UA_STRUCTURE)
        return built_in == UA_ENUMERATION ? ENUMERATION : SIMPLE;
    return ua_is_union(data_type) ? UNION : STRUCTURE;
}

const char *value_of_rank(struct arena *arena, const char *text, int32_t value_rank)
{
    for (int32_t i = 0; i < (value_rank ? value_rank : 1) && i < NESTING_LIMIT; i++)
        text = arena_printf(arena, "[%s]", text);
    return text;
}

const char *field_text(struct arena *arena, const struct ua_node *data_type,
                       const struct ua_field *field)
{
    if (sort_of(data_type) < STRUCTURE)
        return arena_printf(arena, "%s = %" PRId64, field->name, field->value);
    const char *dimensions = fixed_dimensions(field->dimensions);
    return arena_printf(arena, "%s%s: %s%s%s%s", field->is_optional ? "optional " : "", field->name,
                        data_type_text(arena, field->data_type, field->value_rank),
                        dimensions ? " of " : "", str_or(dimensions, ""),
                        field->allows_subtypes ? " or a subtype" : "");
}

/* The two versions of a DataType. */
struct comparer {
    const struct match *match;
    struct ua_node *types[2];
    enum sort sort;
    struct buffer text;
    struct redefinition result;
};

/* A bit may be renamed, and a field is known by its name. */
static const char *field_key(const struct comparer *comparer, const struct ua_field *field)
{
    if (comparer->sort >= STRUCTURE)
        return str_or(field->name, "");
    return arena_printf(comparer->match->arena, "%" PRId64 " %s", field->value,
                        comparer->sort == BITS ? "" : field->name);
}

/* Notes a value that only `side` allows: one that has `field`, or the plainest if that is NULL. */
static void set_example(struct comparer *comparer, enum diff_side side,
                        const struct ua_field *field, const char *reason, const char *name)
{
    struct arena *arena = comparer->match->arena;
    struct odd_value *example = &comparer->result.examples[side];
    if (example->text)
        return;
    example->data_type = comparer->types[side];
    example->reason = arena_printf(arena, "%s %s%s%s", ua_label(arena, example->data_type), reason,
                                   name ? " " : "", str_or(name, ""));
    if (!field)
        example->text = ua_default_text(arena, example->data_type, UA_SCALAR);
    else if (comparer->sort == ENUMERATION)
        example->text = field->name;
    else if (comparer->sort == BITS)
        example->text = arena_printf(arena, "%" PRIu64, (uint64_t)1 << (field->value & 63));
    else
        example->text = arena_printf(
            arena, "{%s=%s}", field->name,
            str_or(ua_default_text(arena, field->data_type, field->value_rank), "\"\""));
}

static void note_lone_field(struct comparer *comparer, enum diff_side side,
                            const struct ua_field *field)
{
    const char *text = field_text(comparer->match->arena, comparer->types[side], field);
    map_add(comparer->match->arena, &comparer->result.lone_fields, str_or(field->name, ""));
    buffer_join(&comparer->text, "; ", text);
    buffer_add(&comparer->text, side == DIFF_OLD ? " removed" : " added");
    set_example(comparer, side, field, "has no", text);
    if (comparer->sort == STRUCTURE && !field->is_optional)
        set_example(comparer, other_side(side), NULL, "needs", field->name);
}

static bool holds_the_same(const struct match *match, const struct ua_field *before,
                           const struct ua_field *after)
{
    return match_same(match, before->data_type, after->data_type) &&
           before->value_rank == after->value_rank &&
           before->allows_subtypes == after->allows_subtypes &&
           str_equal(fixed_dimensions(before->dimensions), fixed_dimensions(after->dimensions));
}

static void compare_field(struct comparer *comparer, const struct ua_field *old,
                          const struct ua_field *new)
{
    const struct match *match = comparer->match;
    const struct ua_field *fields[] = {old, new};
    bool is_retyped = !holds_the_same(match, old, new);
    if (!is_retyped && (old->is_optional == new->is_optional || comparer->sort == UNION))
        return;
    const char *texts[2];
    DIFF_EACH_SIDE(side)
        texts[side] = field_text(match->arena, comparer->types[side], fields[side]);
    buffer_join(&comparer->text, "; ", change_text(match, "field", texts));
    DIFF_EACH_SIDE(side) {
        if (is_retyped)
            set_example(comparer, side, fields[side], "has", texts[other_side(side)]);
        else if (fields[side]->is_optional)
            set_example(comparer, side, NULL, "needs", old->name);
    }
}

static void note_encoding(struct comparer *comparer, const char *text)
{
    buffer_join(&comparer->text, "; ", text);
    DIFF_EACH_SIDE(side)
        set_example(comparer, side, NULL, "is encoded otherwise", NULL);
}

static void compare_fields(struct comparer *comparer)
{
    struct arena *arena = comparer->match->arena;
    struct ua_fields fields[2];
    struct map places[2] = {0};
    DIFF_EACH_SIDE(side) {
        fields[side] = ua_fields(arena, comparer->types[side]);
        VECTOR_EACH(field, &fields[side])
            map_put(arena, &places[side], field_key(comparer, *field), field);
    }
    bool is_reordered = false;
    struct ua_field **previous = NULL;
    DIFF_EACH_SIDE(side) {
        VECTOR_EACH(field, &fields[side]) {
            const char *key = field_key(comparer, *field);
            struct ua_field **twin = map_get(&places[other_side(side)], key);
            if (!twin) {
                note_lone_field(comparer, side, *field);
            } else if (side == DIFF_OLD && comparer->sort >= STRUCTURE &&
                       map_get(&places[side], key) == field) {
                compare_field(comparer, *field, *twin);
                is_reordered |= previous && twin < previous;
                previous = twin;
            }
        }
    }
    if (is_reordered)
        note_encoding(comparer, "fields reordered");
}

static const char *encoding_name(const struct ua_node *data_type)
{
    static const char *const names[] = {NULL, "enumeration", "option set", "structure", "union"};
    return str_or(names[sort_of(data_type)], ua_built_in_name(ua_built_in_type(data_type)));
}

static struct redefinition compare(const struct match *match, struct ua_node *old,
                                   struct ua_node *new)
{
    static const char *const rules[] = {"3.2.10", "3.2.4", "3.2.7", "3.2.5", "3.2.6"};
    struct comparer comparer = {match, {old, new}, sort_of(old), .text.arena = match->arena};
    if (comparer.sort != sort_of(new) || ua_built_in_type(old) != ua_built_in_type(new)) {
        const char *names[] = {encoding_name(old), encoding_name(new)};
        note_encoding(&comparer, change_text(match, "encoding", names));
    } else if (comparer.sort != SIMPLE) {
        compare_fields(&comparer);
    }
    bool is_option_set = comparer.sort == BITS && ua_built_in_type(old) == UA_STRUCTURE;
    comparer.result.rule = is_option_set ? "3.2.8" : rules[comparer.sort];
    comparer.result.text = comparer.text.length ? buffer_text(&comparer.text) : NULL;
    return comparer.result;
}

static struct ua_fields own_fields(const struct ua_node *data_type)
{
    return data_type->definition ? data_type->definition->fields : (struct ua_fields){0};
}

static bool is_comparable(const struct match *match, const struct ua_node *old)
{
    const struct ua_node *twin = match_twin(match, DIFF_OLD, old);
    return twin && old->node_class == UA_DATA_TYPE && twin->node_class == UA_DATA_TYPE;
}

/* Whether both versions add the same fields to the same structure. */
static bool extends_alike(const struct match *match, const struct ua_node *old)
{
    const struct ua_node *new = match_twin(match, DIFF_OLD, old);
    if (!is_comparable(match, old->supertype) ||
        !match_same(match, old->supertype, new->supertype) || sort_of(old) < STRUCTURE ||
        sort_of(old) != sort_of(new) || sort_of(old) != sort_of(old->supertype) ||
        sort_of(new) != sort_of(new->supertype))
        return false;
    struct ua_fields before = own_fields(old), after = own_fields(new);
    bool agree = before.count == after.count;
    for (size_t i = 0; agree && i < before.count && i < after.count; i++) {
        const struct ua_field *a = before.items[i], *b = after.items[i];
        agree = str_equal(a->name, b->name) && a->is_optional == b->is_optional &&
                holds_the_same(match, a, b);
    }
    return agree;
}

static struct redefinition *known_of(const struct definitions *definitions,
                                     const struct ua_node *old)
{
    return map_get_id(&definitions->redefinitions, (intptr_t)old);
}

/* `above` is the supertype's if the type extends_alike(), or else NULL. */
static struct redefinition redefine(const struct match *match, struct ua_node *old,
                                    const struct redefinition *above)
{
    struct ua_fields fields = own_fields(old);
    VECTOR_EACH(field, &fields)
        if (above && map_get(&above->lone_fields, str_or((*field)->name, "")))
            above = NULL;
    if (!above)
        return compare(match, old, match_twin(match, DIFF_OLD, old));
    return (struct redefinition){above->text, above->rule, .lone_fields = above->lone_fields,
                                 .is_inherited = true};
}

/* Supertypes go first, so that a long line is compared only once. */
static struct redefinition *work_out(struct definitions *definitions, struct ua_node *old)
{
    const struct match *match = definitions->match;
    struct arena arena = {0};
    struct ua_nodes line = {0};
    struct ua_node *top = old;
    for (; !known_of(definitions, top) && extends_alike(match, top); top = top->supertype)
        VECTOR_PUSH(&arena, &line, top);
    struct redefinition *above = known_of(definitions, top);
    if (!above)
        VECTOR_PUSH(&arena, &line, top);
    while (line.count) {
        struct ua_node *next = line.items[--line.count];
        struct redefinition *known = ARENA_NEW(match->arena, struct redefinition);
        *known = redefine(match, next, above);
        map_put_id(match->arena, &definitions->redefinitions, (intptr_t)next, above = known);
    }
    arena_free(&arena);
    return above;
}

const struct redefinition *redefinition_of(struct definitions *definitions, enum diff_side side,
                                           struct ua_node *data_type)
{
    const struct match *match = definitions->match;
    struct ua_node *old = side == DIFF_OLD ? data_type : match_twin(match, side, data_type);
    const struct redefinition *known =
        is_comparable(match, old) ? work_out(definitions, old) : NULL;
    return known && known->text ? known : NULL;
}

bool only_adds_fields(struct definitions *definitions, struct ua_node *old)
{
    return is_comparable(definitions->match, old) && work_out(definitions, old)->is_inherited;
}

/* One that is inherited gets its own examples only when they are needed. */
static struct odd_value example_of(struct definitions *definitions, enum diff_side side,
                                   struct ua_node *data_type)
{
    const struct match *match = definitions->match;
    if (!redefinition_of(definitions, side, data_type))
        return (struct odd_value){0};
    struct ua_node *old = side == DIFF_OLD ? data_type : match_twin(match, side, data_type);
    struct redefinition *known = known_of(definitions, old);
    if (known->is_inherited && !known->has_examples) {
        *known = compare(match, old, match_twin(match, DIFF_OLD, old));
        known->is_inherited = known->has_examples = true;
    }
    return known->examples[side];
}

/* A type that a value holds, and the field of another by which it does. */
struct holding {
    struct ua_node *data_type;
    const struct ua_field *field;
    size_t holder, depth;
};

/* The example of the last holding, inside a value of the first. */
static struct odd_value nest(struct definitions *definitions, enum diff_side side,
                             const struct holding *holdings, size_t last, struct odd_value odd)
{
    struct arena *arena = definitions->match->arena;
    const char *text = redefinition_of(definitions, side, odd.data_type)->text;
    const struct redefinition *inherited;
    while ((inherited = redefinition_of(definitions, side, odd.data_type->supertype)) &&
           str_equal(inherited->text, text))
        odd.data_type = odd.data_type->supertype;
    for (int depth = 0; last; last = holdings[last].holder, depth++) {
        const struct ua_field *field = holdings[last].field;
        if (depth == NESTING_LIMIT)
            return (struct odd_value){odd.data_type, "{...}", odd.reason};
        odd.text = arena_printf(arena, "{%s=%s}", field->name,
                                value_of_rank(arena, odd.text, field->value_rank));
    }
    return odd;
}

static const struct odd_values *known_odd(const struct definitions *definitions,
                                          const struct ua_node *data_type)
{
    return map_get_id(&definitions->odd_values, (intptr_t)data_type);
}

static void add_far(struct arena *arena, struct odd_values *values, const struct odd_values *far,
                    struct arena *scratch, struct map *added)
{
    VECTOR_EACH(odd, far)
        if (map_add_id(scratch, added, (intptr_t)odd->reason))
            VECTOR_PUSH(arena, values, (struct odd_value){odd->data_type, "{...}", odd->reason});
}

/* Goes breadth first through what the type holds, and gives the types that are still unknown. One
 * that is known ends the way if it has nothing odd, or lies too deep to be written out. */
static struct ua_nodes find_odd(struct arena *scratch, struct definitions *definitions,
                                enum diff_side side, struct ua_node *data_type)
{
    struct arena *arena = definitions->match->arena;
    struct odd_values *values = ARENA_NEW(arena, struct odd_values);
    struct ua_nodes unknown = {0};
    struct map seen = {0}, added = {0};
    struct {
        VECTOR(struct holding);
    } holdings = {0};
    VECTOR_PUSH(scratch, &holdings, (struct holding){.data_type = data_type});
    for (size_t i = 0; i < holdings.count; i++) {
        struct holding held = holdings.items[i];
        if (!held.data_type || !map_add_id(scratch, &seen, (intptr_t)held.data_type))
            continue;
        const struct odd_values *known = known_odd(definitions, held.data_type);
        if (known && (!known->count || held.depth > NESTING_LIMIT)) {
            add_far(arena, values, known, scratch, &added);
            continue;
        }
        if (!known && i)
            VECTOR_PUSH(scratch, &unknown, held.data_type);
        struct odd_value example = example_of(definitions, side, held.data_type);
        if (example.text && map_add_id(scratch, &added, (intptr_t)example.reason))
            VECTOR_PUSH(arena, values, nest(definitions, side, holdings.items, i, example));
        if (sort_of(held.data_type) < STRUCTURE)
            continue;
        struct ua_fields fields = ua_fields(scratch, held.data_type);
        VECTOR_EACH(field, &fields)
            VECTOR_PUSH(scratch, &holdings,
                        (struct holding){(*field)->data_type, *field, i, held.depth + 1});
    }
    map_put_id(arena, &definitions->odd_values, (intptr_t)data_type, values);
    return unknown;
}

const struct odd_values *odd_values(struct definitions *definitions, enum diff_side side,
                                    struct ua_node *data_type)
{
    enum { LONG_LIST = 64 };
    struct arena arena = {0};
    struct ua_nodes unknown = {0};
    if (!known_odd(definitions, data_type))
        unknown = find_odd(&arena, definitions, side, data_type);
    /* The deepest go first, so that types nested far are not each followed to the end. Long lists
     * are left until they are asked for. */
    for (size_t length = 0; unknown.count && length < LONG_LIST;) {
        struct arena scratch = {0};
        struct ua_node *held = unknown.items[--unknown.count];
        find_odd(&scratch, definitions, side, held);
        length = known_odd(definitions, held)->count;
        arena_free(&scratch);
    }
    arena_free(&arena);
    return known_odd(definitions, data_type);
}
