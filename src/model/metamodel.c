#include "model/metamodel.h"

#include "base/str.h"

static const struct metaclass *find_n(const char *name, size_t length)
{
    for (size_t low = 0, high = metaclass_count; low < high;) {
        size_t middle = (low + high) / 2;
        const char *other = metaclasses[middle].name;
        size_t same = 0;
        while (same < length && name[same] == other[same])
            same++;
        if (same == length && !other[length])
            return &metaclasses[middle];
        if (same < length && name[same] > other[same])
            low = middle + 1;
        else
            high = middle;
    }
    return NULL;
}

const struct metaclass *metaclass_find(const char *name)
{
    /* Kinds have one copy each, so the address is a good guess at the answer. */
    static const struct metaclass *recent[127];
    const struct metaclass **guess = &recent[(uintptr_t)name % LENGTH(recent)];
    if (*guess && str_equal((*guess)->name, name))
        return *guess;
    return *guess = name ? find_n(name, strlen(name)) : NULL;
}

bool metaclass_is(const char *kind, const char *metaclass)
{
    if (str_equal(kind, metaclass))
        return true;
    const struct metaclass *found = metaclass_find(kind);
    return found && str_in(metaclass, found->ancestors);
}

const struct metafeature *metafeature_find(const char *metaclass, const char *name)
{
    const struct metaclass *owner = metaclass_find(metaclass);
    for (const char *rest = owner ? owner->ancestors : ""; owner;) {
        for (size_t i = 0; i < owner->feature_count; i++)
            if (str_equal(owner->features[i].name, name))
                return &owner->features[i];
        size_t length = strcspn(rest, " ");
        owner = length ? find_n(rest, length) : NULL;
        rest += length + (rest[length] == ' ');
    }
    return NULL;
}

bool metafeature_holds_elements(const struct metafeature *feature)
{
    const struct metaclass *type = metaclass_find(feature->type);
    return type && !type->literals;
}
