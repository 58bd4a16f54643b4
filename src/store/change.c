/* Changing elements in the cache. flush.c writes them out. */
#include "store/internal.h"

/* Texts up to this length are mostly words that repeat, such as "composite". */
enum { SHORT_TEXT = 12 };

/* Call before each change. */
static void touch(struct element *element)
{
    struct store *store = element->store;
    if (element->id <= store->deferred.last_id)
        store_settle(store);
    store->has_changes = true;
    store->generation++;
    if (!element->is_dirty)
        VECTOR_PUSH(&store->cache.arena, &store->cache.dirty, element);
    element->is_dirty = true;
    if (element->is_indexed)
        pending_note_change(&store->cache, element);
}

static void attach(struct element *element, struct element *owner)
{
    struct store *store = element->store;
    element->owner_id = owner ? owner->id : 0;
    if (!owner) {
        element->position = element->id;
        store_roots(&store->cache.arena, store);
        VECTOR_PUSH(&store->cache.arena, &store->cache.roots, element);
        store->epoch++;
        return;
    }
    element->position = cache_last_position(owner) + 1;
    cache_link(owner, element);
}

static void detach(struct element *element)
{
    struct element *owner = element_owner(element);
    if (!owner) {
        element->store->epoch++;
        return;
    }
    if (element->previous || owner->first_child == element) {
        *(element->previous ? &element->previous->next : &owner->first_child) = element->next;
        *(element->next ? &element->next->previous : &owner->last_child) = element->previous;
    }
    element->next = element->previous = NULL;
    owner->has_role_index = false;
}

void store_set_place(struct store *store, struct place at)
{
    if (!str_equal(at.file, store->place.file))
        store->place.file = cache_symbol(store, at.file);
    store->place.line = at.line;
}

struct element *element_create(struct store *store, struct element *owner, const char *role,
                               const char *kind, const char *name)
{
    struct element *element = ARENA_NEW(&store->cache.arena, struct element);
    *element = (struct element){
        .store = store,
        .id = ++store->last_id,
        .kind = cache_symbol(store, kind),
        .role = cache_symbol(store, role),
        .name = arena_copy(&store->cache.arena, name),
        .at = store->place,
        .has_all_children = true,
    };
    id_map_put(&store->cache.arena, &store->cache.elements, element->id, element);
    touch(element);
    attach(element, owner);
    return element;
}

void element_set_kind(struct element *element, const char *kind)
{
    touch(element);
    element->kind = cache_symbol(element->store, kind);
}

void element_set_name(struct element *element, const char *name)
{
    touch(element);
    element->name = arena_copy(&element->store->cache.arena, name);
}

void element_set_key(struct element *element, const char *key)
{
    touch(element);
    element->key = arena_copy(&element->store->cache.arena, key);
}

void element_set_place(struct element *element, struct place at)
{
    touch(element);
    element->at = (struct place){cache_symbol(element->store, at.file), at.line};
}

void element_replace(struct element *element, size_t index, struct feature feature)
{
    struct store *store = element->store;
    touch(element);
    feature.name = cache_symbol(store, feature.name);
    feature.form = cache_symbol(store, feature.form);
    if (feature.text && strnlen(feature.text, SHORT_TEXT + 1) > SHORT_TEXT)
        feature.text = arena_copy(&store->cache.arena, feature.text);
    else
        feature.text = cache_symbol(store, feature.text);
    element->features[index] = feature;
}

void element_add(struct element *element, struct feature feature)
{
    touch(element);
    if (element->feature_count == element->feature_capacity) {
        size_t capacity = element->feature_capacity;
        element->features = vector_reserve(&element->store->cache.arena, element->features,
                                           element->feature_count, &capacity, sizeof feature);
        element->feature_capacity = (uint32_t)capacity;
    }
    element_replace(element, element->feature_count++, feature);
}

void element_add_text(struct element *element, const char *name, const char *text)
{
    if (text)
        element_add(element, (struct feature){.name = name, .text = text});
}

void element_add_ref(struct element *element, const char *name, const struct element *target)
{
    if (target)
        element_add(element, (struct feature){.name = name, .target = target->id});
}

void element_remove(struct element *element, size_t index)
{
    touch(element);
    memmove(&element->features[index], &element->features[index + 1],
            (--element->feature_count - index) * sizeof *element->features);
}

static void set(struct element *element, struct feature feature)
{
    bool is_wanted = feature.text || feature.target;
    for (size_t i = 0; i < element->feature_count;) {
        const struct feature *old = &element->features[i];
        if (!str_equal(old->name, feature.name)) {
            i++;
        } else if (!is_wanted) {
            element_remove(element, i);
        } else {
            feature.form = old->form;
            if (!str_equal(old->text, feature.text) || old->target != feature.target)
                element_replace(element, i, feature);
            is_wanted = false;
            i++;
        }
    }
    if (is_wanted)
        element_add(element, feature);
}

void element_set_text(struct element *element, const char *name, const char *text)
{
    set(element, (struct feature){.name = name, .text = text});
}

void element_set_ref(struct element *element, const char *name, const struct element *target)
{
    set(element, (struct feature){.name = name, .target = target ? target->id : 0});
}

void element_move(struct element *element, struct element *owner, const char *role)
{
    touch(element);
    detach(element);
    element->role = cache_symbol(element->store, role);
    attach(element, owner);
}

void element_delete(struct element *element)
{
    if (element->is_deleted)
        return;
    struct arena arena = {0};
    struct elements doomed = {0};
    for (struct element *below = element; below; below = element_walk(below, element))
        VECTOR_PUSH(&arena, &doomed, below);
    touch(element);
    detach(element);
    VECTOR_EACH(item, &doomed) {
        touch(*item);
        (*item)->is_deleted = true;
    }
    arena_free(&arena);
}
