#include "ua/space.h"

#include <stdlib.h>

enum { FIRST_SLOT_COUNT = 1 << 14 }; /* room for the built-in models */

/* A slot has a node and the hash of its id, which is 0 only if the slot is empty. The hashes stand
 * apart, so that the search for a new id stays within little memory and visits no node. */
static uint32_t hash_of(struct ua_id id)
{
    return (uint32_t)ua_id_hash(id) | UINT32_C(1) << 31;
}

static void make_slots(struct ua_space *space, size_t count)
{
    space->slot_count = count;
    space->slots = arena_array(&space->arena, count, sizeof *space->slots);
    space->hashes = arena_array(&space->arena, count, sizeof *space->hashes);
}

struct ua_space *ua_space_new(void)
{
    struct ua_space *space = heap_resize(NULL, sizeof *space);
    *space = (struct ua_space){0};
    make_slots(space, FIRST_SLOT_COUNT);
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
static size_t find_slot(const struct ua_space *space, struct ua_id id, uint32_t hash)
{
    for (size_t i = hash;; i++) {
        size_t slot = i & (space->slot_count - 1);
        if (!space->hashes[slot] ||
            (space->hashes[slot] == hash && ua_id_equal(space->slots[slot]->id, id)))
            return slot;
    }
}

static void grow_slots(struct ua_space *space)
{
    struct ua_node **nodes = space->slots;
    uint32_t *hashes = space->hashes;
    size_t count = space->slot_count, mask = 2 * count - 1;
    make_slots(space, 2 * count);
    for (size_t from = 0; from < count; from++) {
        if (!hashes[from])
            continue;
        size_t to = hashes[from] & mask;
        while (space->hashes[to])
            to = (to + 1) & mask;
        space->slots[to] = nodes[from];
        space->hashes[to] = hashes[from];
    }
    arena_release(&space->arena, nodes, count * sizeof *nodes);
    arena_release(&space->arena, hashes, count * sizeof *hashes);
}

static void fill_slot(struct ua_space *space, size_t slot, struct ua_node *node, uint32_t hash)
{
    space->slots[slot] = node;
    space->hashes[slot] = hash;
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
    size_t slot = find_slot(space, id, hash_of(id));
    struct ua_node *node = space->hashes[slot] ? space->slots[slot] : NULL;
    return node && node->node_class != UA_UNDEFINED ? node : NULL;
}

struct ua_node *ua_mention(struct ua_space *space, struct ua_id id)
{
    uint32_t hash = hash_of(id);
    size_t slot = find_slot(space, id, hash);
    if (space->hashes[slot])
        return space->slots[slot];
    struct ua_node *node = new_node(space, id);
    fill_slot(space, slot, node, hash);
    return node;
}

struct ua_node *ua_standard(struct ua_space *space, enum ua_standard number)
{
    if ((size_t)number >= LENGTH(space->common))
        return ua_mention(space, ua_numeric_id(0, number));
    if (!space->common[number])
        space->common[number] = ua_mention(space, ua_numeric_id(0, number));
    return space->common[number];
}

struct ua_node *ua_add(struct ua_space *space, enum ua_class node_class, struct ua_id id,
                       struct ua_name name)
{
    struct ua_node *node = ua_mention(space, id);
    return ua_add_mentioned(space, node_class, node->node_class ? new_node(space, id) : node, name);
}

struct ua_node *ua_add_mentioned(struct ua_space *space, enum ua_class node_class,
                                 struct ua_node *node, struct ua_name name)
{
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
    uint32_t hash = hash_of(id);
    fill_slot(space, find_slot(space, id, hash), node, hash);
}

const char *ua_class_name(enum ua_class node_class)
{
    static const char *const names[] = {"Unspecified",  "Object",   "Variable",
                                        "Method",       "View",     "ObjectType",
                                        "VariableType", "DataType", "ReferenceType"};
    return names[node_class];
}
