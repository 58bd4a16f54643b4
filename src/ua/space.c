#include "ua/space.h"

#include <stdlib.h>

enum { FIRST_SLOT_COUNT = 1 << 14 }; /* room for the built-in models */

/* With the hash at hand, neither a search nor growing has to visit other nodes. */
struct ua_slot {
    struct ua_node *node;
    uint64_t hash;
};

struct ua_space *ua_space_new(void)
{
    struct ua_space *space = heap_resize(NULL, sizeof *space);
    *space = (struct ua_space){.slot_count = FIRST_SLOT_COUNT};
    space->slots = arena_array(&space->arena, space->slot_count, sizeof *space->slots);
    space->scratch.arena = &space->arena;
    ua_namespace(space, UA_BASE_URI);
    return space;
}

void ua_space_free(struct ua_space *space)
{
    if (space)
        arena_free(&space->arena);
    free(space);
}

/* The slot that holds the node with this id, or the empty one where it belongs. */
static struct ua_slot *find_slot(const struct ua_space *space, struct ua_id id, uint64_t hash)
{
    for (size_t i = hash;; i++) {
        struct ua_slot *slot = &space->slots[i & (space->slot_count - 1)];
        if (!slot->node || (slot->hash == hash && ua_id_equal(slot->node->id, id)))
            return slot;
    }
}

static void grow_slots(struct ua_space *space)
{
    struct ua_slot *old = space->slots;
    size_t old_count = space->slot_count, mask = 2 * old_count - 1;
    space->slot_count *= 2;
    space->slots = arena_array(&space->arena, space->slot_count, sizeof *space->slots);
    for (size_t from = 0; from < old_count; from++) {
        size_t to = old[from].hash & mask;
        while (old[from].node && space->slots[to].node)
            to = (to + 1) & mask;
        if (old[from].node)
            space->slots[to] = old[from];
    }
    arena_release(&space->arena, old, old_count * sizeof *old);
}

static void fill_slot(struct ua_space *space, struct ua_slot *slot, struct ua_slot filled)
{
    *slot = filled;
    if (++space->slots_used * 4 >= space->slot_count * 3)
        grow_slots(space);
}

static struct ua_id copy_id(struct ua_space *space, struct ua_id id)
{
    if (id.kind != UA_ID_NUMERIC)
        id.text = arena_copy(&space->arena, id.text);
    return id;
}

static struct ua_node *new_node(struct ua_space *space, struct ua_id id)
{
    struct ua_node *node = ARENA_NEW(&space->arena, struct ua_node);
    node->id = copy_id(space, id);
    node->name.text = "";
    return node;
}

struct ua_node *ua_find(const struct ua_space *space, struct ua_id id)
{
    struct ua_node *node = find_slot(space, id, ua_id_hash(id))->node;
    return node && node->node_class != UA_UNDEFINED ? node : NULL;
}

struct ua_node *ua_mention(struct ua_space *space, struct ua_id id)
{
    uint64_t hash = ua_id_hash(id);
    struct ua_slot *slot = find_slot(space, id, hash);
    if (slot->node)
        return slot->node;
    struct ua_node *node = new_node(space, id);
    fill_slot(space, slot, (struct ua_slot){node, hash});
    return node;
}

struct ua_node *ua_standard(struct ua_space *space, enum ua_standard number)
{
    return ua_mention(space, ua_numeric_id(0, number));
}

struct ua_node *ua_add(struct ua_space *space, enum ua_class node_class, struct ua_id id,
                       struct ua_name name)
{
    struct ua_node *node = ua_mention(space, id);
    if (node->node_class != UA_UNDEFINED)
        node = new_node(space, id);
    node->node_class = node_class;
    node->name = (struct ua_name){name.ns, arena_copy(&space->arena, str_or(name.text, ""))};
    if (node_class == UA_VARIABLE || node_class == UA_VARIABLE_TYPE) {
        node->data_type = ua_standard(space, UA_BASE_DATA_TYPE);
        node->value_rank = UA_SCALAR;
        node->access_level = node->user_access_level = UA_READABLE;
    }
    VECTOR_PUSH(&space->arena, &space->nodes, node);
    return node;
}

struct place ua_keep_place(struct ua_space *space, struct place at)
{
    if (at.file && !str_equal(at.file, space->last_file))
        space->last_file = map_intern(&space->arena, &space->files, at.file, strlen(at.file));
    return (struct place){at.file ? space->last_file : NULL, at.line};
}

/* The old slot stays filled, and no longer matches the old id. */
void ua_set_id(struct ua_space *space, struct ua_node *node, struct ua_id id)
{
    node->id = copy_id(space, id);
    uint64_t hash = ua_id_hash(id);
    fill_slot(space, find_slot(space, id, hash), (struct ua_slot){node, hash});
}

const char *ua_class_name(enum ua_class node_class)
{
    static const char *const names[] = {"Unspecified",  "Object",   "Variable",
                                        "Method",       "View",     "ObjectType",
                                        "VariableType", "DataType", "ReferenceType"};
    return names[node_class];
}
