#include "profile/tag.h"

#include "model/primitive.h"
#include "model/uml.h"
#include "model/value.h"
#include "ua/browse.h"
#include "ua/data-type.h"
#include "ua/value.h"

#include <ctype.h>
#include <stdlib.h>

/* How far down tags_of() and tag_find() go. */
enum { LISTED_DEPTH = 6, FOUND_DEPTH = 64 };

/* Data variables are live data: neither they nor their properties need a value. */
static struct tag tag_at(struct arena *arena, struct member_steps steps)
{
    struct tag tag = {
        .name = member_steps_text(arena, &steps), .steps = steps, .is_required = true};
    for (size_t i = 0; i < steps.count; i++) {
        const struct ua_declaration *declaration = steps.items[i].declaration;
        tag.is_required &=
            declaration->node->rule == UA_MANDATORY &&
            (i + 1 < steps.count ? declaration->node->node_class == UA_OBJECT
                                 : ua_is_a(declaration->reference_type, UA_HAS_PROPERTY));
    }
    return tag;
}

static void collect(struct arena *arena, struct profiles *profiles,
                    const struct stereotype *stereotype, const struct member_steps *steps,
                    struct tags *tags, size_t *met)
{
    const struct ua_declarations *declarations = member_steps_next(profiles, stereotype, steps);
    VECTOR_EACH(declaration, declarations) {
        if (++*met > 2 * (size_t)MEMBER_LIMIT || !member_steps_enter(steps, *declaration))
            continue;
        struct member_steps longer =
            member_steps_extend(arena, steps, (struct member_step){*declaration, NULL});
        if ((*declaration)->node->node_class == UA_VARIABLE)
            VECTOR_PUSH(arena, tags, tag_at(arena, longer));
        if (longer.count < LISTED_DEPTH)
            collect(arena, profiles, stereotype, &longer, tags, met);
    }
}

struct tags tags_of(struct arena *arena, struct profiles *profiles,
                    const struct stereotype *stereotype)
{
    struct tags tags = {0};
    if (stereotype->type) {
        collect(arena, profiles, stereotype, &(struct member_steps){0}, &tags, &(size_t){0});
        return tags;
    }
    struct elements properties = uml_members(arena, stereotype->element, "Property");
    VECTOR_EACH(property, &properties)
        if (!str_empty((*property)->name) && !str_starts((*property)->name, "base_"))
            VECTOR_PUSH(arena, &tags,
                        (struct tag){.name = (*property)->name, .property = *property});
    return tags;
}

const char *placeholder_stem(struct arena *arena, const struct ua_node *placeholder)
{
    static const char *const endings[] = {"Identifier", "Placeholder", "Name", "_No",
                                          "_Nr",        "Id",          "_"};
    struct buffer stem = {.arena = arena};
    for (const char *c = placeholder->name.text; *c; c++)
        if (isalnum((unsigned char)*c) || *c == '_')
            buffer_add_char(&stem, *c);
    for (size_t i = 0; i < LENGTH(endings); i++)
        if (stem.length > strlen(endings[i]) && str_ends(buffer_text(&stem), endings[i]))
            stem.length -= strlen(endings[i]);
    return str_or(buffer_text(&stem), "Member");
}

/* Of several variable placeholders, a new name fills the one whose stem it starts with, else the
 * nearest. */
static const struct ua_declaration *
placeholder_for(struct arena *arena, const struct ua_declarations *declarations, const char *name)
{
    const struct ua_declaration *best = NULL;
    size_t longest = 0;
    VECTOR_EACH(declaration, declarations) {
        const struct ua_node *node = (*declaration)->node;
        if (!ua_is_placeholder(node->rule) || node->node_class != UA_VARIABLE)
            continue;
        const char *stem = placeholder_stem(arena, node);
        size_t length = str_starts(name, stem) ? strlen(stem) : 0;
        if (length >= longest) {
            best = *declaration;
            longest = length;
        }
    }
    return best;
}

/* A member's own name may hold dots, so each declaration is tried as the start of `name`. */
static bool find_below(struct arena *arena, struct profiles *profiles,
                       const struct stereotype *stereotype, const struct member_steps *steps,
                       const char *name, struct tag *tag)
{
    const struct ua_declarations *declarations = member_steps_next(profiles, stereotype, steps);
    size_t new_length = *name == '<' ? strcspn(name, ">") : 0;
    for (size_t i = declarations->count; i-- && steps->count < FOUND_DEPTH;) {
        const struct ua_node *node = declarations->items[i]->node;
        struct member_step step = {declarations->items[i], NULL};
        size_t length = strlen(node->name.text);
        if (ua_is_placeholder(node->rule)) {
            if (new_length < 2 || !name[new_length] ||
                step.declaration != placeholder_for(arena, declarations, name + 1))
                continue;
            step.name = arena_copy_n(arena, name + 1, new_length - 1);
            length = new_length + 1;
        } else if (node->node_class == UA_METHOD || !str_starts(name, node->name.text)) {
            continue;
        }
        struct member_steps longer = member_steps_extend(arena, steps, step);
        if (!name[length] && node->node_class == UA_VARIABLE) {
            *tag = tag_at(arena, longer);
            return true;
        }
        if (name[length] == '.' &&
            find_below(arena, profiles, stereotype, &longer, name + length + 1, tag))
            return true;
    }
    return false;
}

bool tag_find(struct arena *arena, struct profiles *profiles, const struct stereotype *stereotype,
              const char *name, struct tag *tag)
{
    if (stereotype->type)
        return find_below(arena, profiles, stereotype, &(struct member_steps){0}, name, tag);
    struct tags tags = tags_of(arena, profiles, stereotype);
    VECTOR_EACH(candidate, &tags) {
        if (str_equal(candidate->name, name)) {
            *tag = *candidate;
            return true;
        }
    }
    return false;
}

struct ua_node *tag_variable(const struct tag *tag)
{
    return tag->steps.count ? tag->steps.items[tag->steps.count - 1].declaration->node : NULL;
}

const char *tag_type_name(const struct tag *tag)
{
    if (!tag->property)
        return tag_variable(tag)->data_type->name.text;
    return uml_type(tag->property) ? str_or(uml_type(tag->property)->name, "") : "";
}

struct strings tag_choices(struct arena *arena, const struct tag *tag)
{
    const struct element *type = uml_type(tag->property);
    const struct ua_node *data_type = tag->property ? NULL : tag_variable(tag)->data_type;
    if (ua_is_a(data_type, UA_BOOLEAN) || str_equal(primitive_base_of(type), "Boolean"))
        return str_split(arena, "true false", " ");
    struct strings choices = {0};
    struct ua_fields fields =
        ua_is_a(data_type, UA_ENUMERATION) ? ua_fields(arena, data_type) : (struct ua_fields){0};
    VECTOR_EACH(field, &fields)
        VECTOR_PUSH(arena, &choices, (*field)->name);
    struct elements literals = uml_members(arena, type, "EnumerationLiteral");
    VECTOR_EACH(literal, &literals)
        VECTOR_PUSH(arena, &choices, str_or((*literal)->name, ""));
    return choices;
}

bool tag_check(struct profiles *profiles, const struct tag *tag, const char *text,
               struct error *error)
{
    const struct ua_node *variable = tag_variable(tag);
    if (variable ? ua_value_parse(profiles->space, variable->data_type, variable->value_rank, text,
                                  error) != NULL
                 : value_check(&error->arena, tag->property, text, error))
        return true;
    const char *hint = error->hint;
    error_set(error, NOWHERE, "%s: %s", tag->name, error->message);
    error->hint = hint;
    return false;
}

static int compare_values(const void *a, const void *b)
{
    return strcmp(((const struct tag_value *)a)->name, ((const struct tag_value *)b)->name);
}

struct tag_values tag_values_at(struct arena *arena, struct profiles *profiles,
                                const struct part_path *path)
{
    struct elements holders = path_holders(arena, path);
    struct tag_values values = {0};
    struct map seen = {0};
    VECTOR_EACH(holder, &holders) {
        const struct element *application = companion_application(profiles, *holder);
        for (size_t i = 0; application && i < application->feature_count; i++) {
            const struct feature *feature = &application->features[i];
            if (feature->text && *feature->name != '@' && !str_starts(feature->name, "base_") &&
                !strchr(feature->name, ':') && map_add(arena, &seen, feature->name))
                VECTOR_PUSH(arena, &values,
                            (struct tag_value){feature->name, feature->text, *holder});
        }
    }
    VECTOR_SORT(&values, compare_values);
    return values;
}

const struct tag_value *tag_value_find(const struct tag_values *values, const char *name)
{
    return values->count ? bsearch(&(struct tag_value){.name = name}, values->items, values->count,
                                   sizeof *values->items, compare_values)
                         : NULL;
}
