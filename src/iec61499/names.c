/* Finding children by name or id: as it is spelt, else in any case. */
#include "iec61499/linker.h"

#include "iec61499/reader.h"

#include <inttypes.h>

static const char *key_of(struct linker *linker, const struct element *owner, const char *role,
                          const char *name, bool is_exact)
{
    return arena_printf(linker->arena, "%" PRId64 "%c%s %s", owner->id, is_exact ? '=' : '~',
                        str_or(role, ""), is_exact ? name : str_upper(linker->arena, name));
}

static void put(struct linker *linker, const struct element *owner, const char *role,
                const char *name, const struct element *element)
{
    for (int is_exact = 0; is_exact < 2; is_exact++) {
        const char *key = key_of(linker, owner, role, name, is_exact);
        if (!map_get(&linker->named, key))
            map_put(linker->arena, &linker->named, key, element);
    }
}

static void index_children(struct linker *linker, const struct element *owner)
{
    if (!map_add_id(linker->arena, &linker->indexed, owner->id))
        return;
    EACH_CHILD(child, owner) {
        if (child->name || iec_pin_list(child))
            put(linker, owner, child->role, str_or(child->name, ""), child);
        if (child->key)
            put(linker, owner, child->role, arena_printf(linker->arena, "$%s", child->key), child);
    }
    EACH_FEATURE(feature, owner) {
        const char *space =
            str_equal(feature->name, IEC_PIN_ID) ? strchr(feature->text, ' ') : NULL;
        for (const struct iec_pin_list *list = iec_pin_lists; space && list->role; list++) {
            const struct element *pin =
                map_get(&linker->named, key_of(linker, owner, list->role, space + 1, true));
            if (pin)
                put(linker, owner, list->role,
                    arena_copy_n(linker->arena, feature->text, (size_t)(space - feature->text)),
                    pin);
        }
    }
}

void linker_name(struct linker *linker, const struct element *owner, const char *role,
                 const char *name, const struct element *element)
{
    index_children(linker, owner);
    put(linker, owner, role, name, element);
}

struct element *linker_find(struct linker *linker, const struct element *owner, const char *role,
                            const char *name)
{
    if (!owner || !name)
        return NULL;
    index_children(linker, owner);
    struct element *found = map_get(&linker->named, key_of(linker, owner, role, name, true));
    if (!found)
        found = map_get(&linker->named, key_of(linker, owner, role, name, false));
    /* EcoStruxure also puts the sign of an id before names and bare ids. */
    if (!found && *name == '$')
        found = map_get(&linker->named, key_of(linker, owner, role, name + 1, false));
    else if (!found)
        found = map_get(&linker->named, key_of(linker, owner, role,
                                               arena_printf(linker->arena, "$%s", name), true));
    return found;
}

struct element *linker_add_stub(struct linker *linker, struct element *owner, const char *role,
                                const char *kind, const char *name, const struct element *user)
{
    store_set_place(owner->store, user->at);
    struct element *stub = element_create(owner->store, owner, role, kind, name);
    element_add_text(stub, IEC_STUB, "true");
    linker_name(linker, owner, role, name, stub);
    return stub;
}
