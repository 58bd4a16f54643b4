#include "profile/instances.h"

#include "model/name.h"
#include "model/stereotype.h"
#include "model/uml.h"
#include "profile/members.h"
#include "ua/instance.h"

static bool gives_object(struct profiles *profiles, const struct element *property)
{
    if (uml_is(property, "Port"))
        return uml_is_block(uml_type(property));
    return uml_is(property, "Property") &&
           (uml_is_part(property) ||
            (!uml_type(property) && companion_application(profiles, property)));
}

struct elements instances_parts(struct arena *arena, struct profiles *profiles,
                                const struct element *block)
{
    struct elements members = uml_possible_parts(arena, block), parts = {0};
    VECTOR_EACH(member, &members)
        if (gives_object(profiles, *member) && uml_multiplicity(*member).upper > 0)
            VECTOR_PUSH(arena, &parts, *member);
    return parts;
}

/* Blocks may hold each other in cycles and in very long chains, so this is a search without
 * recursion: find all that the block leads to, then spread "yes" back from the stereotyped ones. */
struct holding {
    struct element *block;
    bool is_involved;
    struct {
        VECTOR(struct holding *);
    } holders;
};

struct holdings {
    VECTOR(struct holding *);
};

static struct holding *holding_of(struct instances *instances, struct element *block,
                                  struct holdings *unseen)
{
    struct holding *holding = map_get_id(&instances->holding, block->id);
    if (!holding) {
        holding = ARENA_NEW(instances->arena, struct holding);
        holding->block = block;
        map_put_id(instances->arena, &instances->holding, block->id, holding);
        VECTOR_PUSH(instances->arena, unseen, holding);
    }
    return holding;
}

static void explore(struct instances *instances, struct holding *holding, struct holdings *unseen)
{
    EACH_CHILD(child, holding->block) {
        struct element *next = element_ref(child, "general");
        if (gives_object(instances->profiles, child))
            next = uml_type(child);
        if (str_equal(child->role, PATH_VALUES_ROLE) || gives_object(instances->profiles, child))
            holding->is_involved |= companion_application(instances->profiles, child) != NULL;
        if (!next)
            continue;
        struct holding *held = holding_of(instances, next, unseen);
        holding->is_involved |= held->is_involved;
        VECTOR_PUSH(instances->arena, &held->holders, holding);
    }
    holding->is_involved |= companion_application(instances->profiles, holding->block) != NULL;
}

bool instances_involve(struct instances *instances, const struct element *block)
{
    if (!block)
        return false;
    struct holdings found = {0};
    const struct holding *asked =
        holding_of(instances, store_element(block->store, block->id), &found);
    for (size_t i = 0; i < found.count; i++)
        explore(instances, found.items[i], &found);
    while (found.count) {
        const struct holding *held = found.items[--found.count];
        for (size_t i = 0; held->is_involved && i < held->holders.count; i++) {
            if (!held->holders.items[i]->is_involved)
                VECTOR_PUSH(instances->arena, &found, held->holders.items[i]);
            held->holders.items[i]->is_involved = true;
        }
    }
    return asked->is_involved;
}

struct elements instances_roots(struct instances *instances, const struct element *top)
{
    struct element *only = store_element(top->store, top->id);
    return instances_roots_in(instances, &(struct elements){&only, 1, 1});
}

struct elements instances_roots_in(struct instances *instances, const struct elements *tops)
{
    struct arena *arena = instances->arena;
    struct elements blocks = {0}, roots = {0};
    struct map is_part = {0};
    VECTOR_EACH(top, tops) {
        for (struct element *element = *top; element; element = element_walk(element, *top)) {
            const struct element *type = uml_type(element);
            if (str_in(element->kind, "Class Component Node Device"))
                VECTOR_PUSH(arena, &blocks, element);
            else if (type && type != element_owner(element) &&
                     !str_equal(element->role, "ownedEnd") &&
                     gives_object(instances->profiles, element))
                map_add_id(arena, &is_part, type->id);
        }
    }
    VECTOR_EACH(block, &blocks)
        if (!map_get_id(&is_part, (*block)->id) && !element_flag(*block, "isAbstract") &&
            instances_involve(instances, *block) && !companion_is_type(*block))
            VECTOR_PUSH(arena, &roots, *block);
    return roots;
}

/* How many paths lead down from a block, up to a little over the limit. Counting first refuses at
 * once a model whose parts double at each level. */
static size_t count_paths(struct instances *instances, const struct element *block, size_t depth)
{
    struct map *counts = &instances->path_counts;
    if (!block)
        return 1;
    size_t *count = map_get_id(counts, block->id);
    if (count || !instances_involve(instances, block) || depth > UA_DEPTH_LIMIT)
        return count ? *count : 1;
    map_put_id(instances->arena, counts, block->id, count = ARENA_NEW(instances->arena, size_t));
    struct arena scratch = {0};
    struct elements parts = instances_parts(&scratch, instances->profiles, block);
    size_t sum = 1;
    for (size_t i = 0; i < parts.count && sum <= UA_EXPANSION_LIMIT; i++)
        sum += count_paths(instances, uml_type(parts.items[i]), depth + 1);
    arena_free(&scratch);
    return *count = sum;
}

struct walk {
    struct instances *instances;
    bool (*visit)(void *, const struct part_path *, const struct stereotype *, struct error *);
    void *context;
    size_t visited;
};

static bool walk_from(struct walk *walk, const struct part_path *path, struct error *error)
{
    struct profiles *profiles = walk->instances->profiles;
    if (path->parts.count > UA_DEPTH_LIMIT || ++walk->visited > UA_EXPANSION_LIMIT)
        return fail(error, path->root->at,
                    "%s has parts nested deeper than %d, or more than %d of them in all",
                    name_phrase(&error->arena, path->root), UA_DEPTH_LIMIT, UA_EXPANSION_LIMIT);
    struct arena arena = {0};
    const struct stereotype *stereotype = companion_at(&arena, profiles, path);
    bool is_involved = stereotype || instances_involve(walk->instances, path_block(path));
    bool ok = (!stereotype || members_check_size(profiles, stereotype, error)) &&
              (!is_involved || walk->visit(walk->context, path, stereotype, error));
    struct elements parts =
        instances_parts(&arena, profiles, is_involved ? path_block(path) : NULL);
    for (size_t i = 0; ok && i < parts.count; i++) {
        struct part_path longer = path_extend(&arena, path, parts.items[i]);
        ok = path_passes(path, uml_type(parts.items[i])) || walk_from(walk, &longer, error);
    }
    arena_free(&arena);
    return ok;
}

bool instances_walk(struct instances *instances, const struct part_path *root,
                    bool (*visit)(void *context, const struct part_path *path,
                                  const struct stereotype *stereotype, struct error *error),
                    void *context, struct error *error)
{
    size_t expected = count_paths(instances, path_block(root), 0);
    struct walk walk = {instances, visit, context, expected > UA_EXPANSION_LIMIT ? expected : 0};
    return walk_from(&walk, root, error);
}
