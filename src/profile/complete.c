#include "profile/complete.h"

#include "model/edit.h"
#include "model/name.h"
#include "model/resolve.h"
#include "profile/apply.h"
#include "profile/needs.h"
#include "ua/browse.h"
#include "ua/value.h"

#include <ctype.h>

struct completer {
    struct completion *completion;
    struct instances instances;
    struct map listed; /* of "path tag" */
};

static struct element *add_numbered(struct completer *completer, struct element *owner,
                                    const char *word, const char *stem, int first,
                                    struct error *error)
{
    struct arena *arena = completer->completion->arena;
    const char *name = first ? arena_printf(arena, "%s%d", stem, first) : stem;
    for (int n = 2; resolve_members(arena, owner, name).count; n++)
        name = arena_printf(arena, "%s%d", stem, n);
    struct element *element = uml_add(owner->store, owner, kind_find(word, owner), name, error);
    if (element)
        VECTOR_PUSH(arena, &completer->completion->added, element);
    return element;
}

/* An abstract type with no concrete subtype gets one from a block of its own. */
static struct element *add_block(struct completer *completer, struct element *home,
                                 const struct stereotype *stereotype, struct error *error)
{
    struct arena *arena = completer->completion->arena;
    size_t length =
        strlen(stereotype->name) - (str_ends(stereotype->name, "Type") ? strlen("Type") : 0);
    const char *stem = arena_printf(arena, "%s%.*s", stereotype->type->is_abstract ? "Custom" : "",
                                    (int)length, stereotype->name);
    struct element *block = add_numbered(completer, home, "block", str_or(stem, "Block"), 0, error);
    bool ok = block && (ua_number(stereotype->type) == UA_BASE_OBJECT_TYPE ||
                        profile_apply(arena, completer->completion->profiles, stereotype,
                                      &(struct part_path){.root = block},
                                      stereotype->type->is_abstract, error));
    return ok ? block : NULL;
}

static struct element *only_block_of(struct completer *completer, const struct part_path *path,
                                     const struct ua_node *type)
{
    struct profiles *profiles = completer->completion->profiles;
    const struct element *top = element_root(path->root);
    struct element *found = NULL;
    for (struct element *block = element_first_child(top); block;
         block = element_walk(block, top)) {
        const struct stereotype *stereotype =
            uml_is(block, "Class") ? stereotype_of(profiles, companion_application(profiles, block))
                                   : NULL;
        if (!stereotype || stereotype->type != type || path_passes(path, block) ||
            element_flag(block, "isAbstract"))
            continue;
        if (found)
            return NULL;
        found = block;
    }
    return found;
}

static bool fill_slot(struct completer *completer, const struct part_path *path,
                      const struct stereotype *owner, const struct slot *slot, struct error *error)
{
    struct arena *arena = completer->completion->arena;
    struct profiles *profiles = completer->completion->profiles;
    struct ua_nodes concrete = ua_concrete_types(arena, slot->type);
    const struct stereotype *stereotype =
        stereotype_of_type(profiles, concrete.count ? concrete.items[0] : slot->type);
    if (!stereotype || stereotype->type == owner->type)
        return fail(error, NOWHERE, "the %s of %s cannot be filled, for it needs %s", slot->name,
                    owner->name,
                    stereotype ? "the same again without end" : "a type that is not loaded");

    struct element *target = path_target(path), *home = uml_home(path->root);
    if (!path_block(path)) {
        struct element *own = add_block(completer, home, owner, error);
        if (!own || !uml_set_type(target, own, error))
            return false;
    }
    struct element *block = only_block_of(completer, path, stereotype->type);
    if (!block && !(block = add_block(completer, home, stereotype, error)))
        return false;
    char *stem = arena_copy(
        arena, placeholder_stem(arena, slot->steps.items[slot->steps.count - 1].declaration->node));
    if (islower((unsigned char)stem[1]))
        *stem = (char)tolower((unsigned char)*stem);
    struct element *part = add_numbered(completer, path_block(path), "part", stem, 1, error);
    if (!part || !uml_set_type(part, block, error))
        return false;
    const struct slot *natural = slot_for(
        profiles, owner, part, companion_at(arena, profiles, &(struct part_path){.root = block}));
    if (!natural || !str_equal(natural->name, slot->name))
        element_set_text(part, "@slot", slot->name);
    return true;
}

/* A data variable needs no value, but profiles/robotics.ocl asks for these. */
static const struct demand {
    const char *stereotype, *variable, *tag, *text;
} demands[] = {
    {"GearType", "GearRatio", "GearRatio.Numerator", "1"},
    {"GearType", "GearRatio", "GearRatio.Denominator", "1"},
};

static void add_demands(struct completion *completion, const struct part_path *path,
                        const struct stereotype *stereotype, struct tags *tags)
{
    struct tag_values values = tag_values_at(completion->arena, completion->profiles, path);
    for (const struct demand *demand = demands; demand < demands + LENGTH(demands); demand++) {
        struct tag tag;
        bool applies = false;
        for (const struct ua_node *type = stereotype->type; type; type = type->supertype)
            applies |= str_equal(type->name.text, demand->stereotype);
        if (applies && !tag_value_find(&values, demand->variable) &&
            !tag_value_find(&values, demand->tag) &&
            tag_find(completion->arena, completion->profiles, stereotype, demand->tag, &tag))
            VECTOR_PUSH(completion->arena, tags, tag);
    }
}

/* What the type itself suggests, else the least that can be said; but never nothing. */
static const char *default_for(struct completion *completion, const struct tag *tag)
{
    for (size_t i = 0; i < LENGTH(demands); i++)
        if (str_equal(demands[i].tag, tag->name))
            return demands[i].text;
    const struct ua_node *variable = tag_variable(tag);
    const char *candidates[] = {
        ua_value_text(completion->arena, completion->profiles->space, variable->value,
                      variable->data_type),
        ua_default_text(completion->arena, variable->data_type, variable->value_rank),
        "unknown",
        " ", /* no bytes */
        "i=0",
        "{}",
    };
    for (size_t i = 0; i < LENGTH(candidates); i++) {
        struct error ignored = {0};
        bool fits = *candidates[i] && tag_check(completion->profiles, tag, candidates[i], &ignored);
        error_clear(&ignored);
        if (fits)
            return candidates[i];
    }
    return NULL;
}

static bool visit(void *context, const struct part_path *path, const struct stereotype *stereotype,
                  struct error *error)
{
    struct completer *completer = context;
    struct completion *completion = completer->completion;
    struct arena *arena = completion->arena;
    if (!stereotype)
        return true;
    struct needs needs = needs_at(arena, completer->instances.profiles, path, stereotype);
    VECTOR_EACH(slot, &needs.parts)
        if (!fill_slot(completer, path, stereotype, slot, error))
            return false;

    struct part_path home = {.root = path_block(path)};
    if (!home.root || companion_at(arena, completion->profiles, &home) != stereotype)
        home = path_copy(arena, path);
    add_demands(completion, path, stereotype, &needs.values);
    VECTOR_EACH(tag, &needs.values) {
        const char *text = completion->fills_values ? default_for(completion, tag) : NULL;
        if (text && !tag_set(arena, completion->profiles, stereotype, tag, &home, text, error))
            return false;
        if (map_add(arena, &completer->listed,
                    arena_printf(arena, "%s %s", path_text(arena, &home), tag->name)))
            VECTOR_PUSH(arena, &completion->values, (struct wanted_value){home, *tag, text});
    }
    return true;
}

bool profile_complete(struct completion *completion, const struct part_path *path,
                      struct error *error)
{
    struct completer completer = {
        .completion = completion,
        .instances = {.arena = completion->arena, .profiles = completion->profiles}};
    if (companion_at(completion->arena, completion->profiles, path) ||
        instances_involve(&completer.instances, path_block(path)))
        return instances_walk(&completer.instances, path, visit, &completer, error);
    struct elements roots = uml_is(path->root, "Package")
                                ? instances_roots(&completer.instances, path->root)
                                : (struct elements){0};
    VECTOR_EACH(root, &roots)
        if (!instances_walk(&completer.instances, &(struct part_path){.root = *root}, visit,
                            &completer, error))
            return false;
    if (roots.count)
        return true;
    error_set(error, NOWHERE, "%s has no companion stereotype, nor parts with one",
              name_phrase(completion->arena, path_target(path)));
    return fail_hint(error, "`apply` one first");
}
