/* The members that a classifier has, with those that it inherits. */
#include "base/map.h"
#include "model/stereotype.h"
#include "model/uml.h"

static void member_topics(const struct element *classifier, struct topics *topics)
{
    EACH_CHILD(child, classifier) {
        if (!str_equal(child->kind, "Generalization") && !is_application(child)) {
            topics_add(topics, (uint64_t)classifier->id);
            return;
        }
    }
}

struct elements uml_member_owners(struct arena *arena, const struct element *classifier)
{
    return uml_sparse_lineage(arena, classifier, member_topics);
}

/* What the members so far, nearest first, do to those that follow. */
struct sieve {
    struct arena *arena;
    struct map redefined, owners_by_name;
};

enum fate { KEPT, REDEFINED, HIDDEN };

static bool is_redefinition(const struct feature *feature)
{
    return feature->target && str_starts(feature->name, "redefined");
}

static enum fate sift(struct sieve *sieve, const struct element *owner,
                      const struct element *member)
{
    EACH_FEATURE(feature, member)
        if (is_redefinition(feature))
            map_add_id(sieve->arena, &sieve->redefined, feature->target);
    if (map_get_id(&sieve->redefined, member->id))
        return REDEFINED;
    const struct element *nearer = map_get(&sieve->owners_by_name, member->name);
    if (nearer && nearer != owner)
        return HIDDEN;
    if (!str_empty(member->name))
        map_put(sieve->arena, &sieve->owners_by_name, member->name, owner);
    return KEPT;
}

struct elements uml_members(struct arena *arena, const struct element *classifier,
                            const char *metaclass)
{
    if (!element_child(classifier, "generalization"))
        return uml_children(arena, classifier, metaclass);
    struct elements lineage = uml_member_owners(arena, classifier), members = {0};
    struct sieve sieve = {.arena = arena};
    VECTOR_EACH(owner, &lineage)
        EACH_CHILD(member, *owner)
            if (uml_is(member, metaclass) && sift(&sieve, *owner, member) == KEPT)
                VECTOR_PUSH(arena, &members, member);
    return members;
}

/* Parts. A block in a long line may inherit a great many values and few parts. So its parts are
 * worked out from those of its supertype, and noted. */

/* Notes of many parts would take too much memory. */
enum { MOST_PARTS = 256 };

struct parts {
    struct elements kept;
    bool has_hidden; /* one that is left out for its name alone */
};

/* The note of a block with more than MOST_PARTS, and of those below it. */
static const struct parts too_many;

static bool may_be_part(const struct element *member)
{
    if (!uml_is(member, "Property"))
        return false;
    return uml_is_part(member) || (uml_type(member) ? uml_is_block(uml_type(member))
                                                    : !!element_child(member, APPLICATION_ROLE));
}

static bool has_own_parts(const struct element *block)
{
    EACH_CHILD(member, block)
        if (may_be_part(member))
            return true;
    return false;
}

static void sift_part(struct sieve *sieve, const struct element *owner, struct element *property,
                      struct parts *parts)
{
    enum fate fate = sift(sieve, owner, property);
    if (fate == REDEFINED || !may_be_part(property))
        return;
    if (fate == KEPT)
        VECTOR_PUSH(sieve->arena, &parts->kept, property);
    else
        parts->has_hidden = true;
}

static void sift_own_parts(struct sieve *sieve, const struct element *block, struct parts *parts)
{
    EACH_CHILD(member, block)
        if (uml_is(member, "Property"))
            sift_part(sieve, block, member, parts);
}

static struct parts trace_parts(struct arena *arena, const struct element *block)
{
    struct elements lineage = uml_member_owners(arena, block);
    struct sieve sieve = {.arena = arena};
    struct parts parts = {0};
    VECTOR_EACH(owner, &lineage)
        sift_own_parts(&sieve, *owner, &parts);
    return parts;
}

/* To redefine a member under another name brings back what its name hid. */
static bool frees_a_name(const struct sieve *sieve, const struct element *block)
{
    EACH_CHILD(member, block) {
        EACH_FEATURE(feature, member) {
            const struct element *redefined =
                is_redefinition(feature) ? store_element(block->store, feature->target) : NULL;
            if (redefined && uml_is(redefined, "Property") &&
                !map_get(&sieve->owners_by_name, redefined->name))
                return true;
        }
    }
    return false;
}

/* False if the parts of its only supertype do not tell. */
static bool inherit_parts(struct arena *arena, const struct element *block,
                          const struct parts *above, struct parts *parts)
{
    struct sieve sieve = {.arena = arena};
    *parts = (struct parts){.has_hidden = above->has_hidden};
    sift_own_parts(&sieve, block, parts);
    if (above->has_hidden && frees_a_name(&sieve, block))
        return false;
    VECTOR_EACH(part, &above->kept)
        if (element_owner(*part) != block) /* a cycle leads back to its own */
            sift_part(&sieve, element_owner(*part), *part, parts);
    return true;
}

static const struct parts *note_of(struct arena *arena, const struct parts *parts)
{
    if (parts->kept.count > MOST_PARTS)
        return &too_many;
    struct parts *note = ARENA_NEW(arena, struct parts);
    note->has_hidden = parts->has_hidden;
    VECTOR_EACH(part, &parts->kept)
        VECTOR_PUSH(arena, &note->kept, *part);
    return note;
}

/* The block and its supertypes, up to one that has a note, or has not just one supertype. */
static struct elements single_line(struct arena *arena, const struct store_notes *notes,
                                   const struct element *block)
{
    struct elements line = {0};
    struct map seen = {0};
    struct element *next = store_element(block->store, block->id);
    map_add_id(arena, &seen, next->id);
    do {
        VECTOR_PUSH(arena, &line, next);
        struct elements generals = uml_generals(arena, next);
        bool goes_on = generals.count == 1 && !id_map_get(&notes->by_element, next->id);
        next = goes_on ? generals.items[0] : NULL;
    } while (next && map_add_id(arena, &seen, next->id));
    return line;
}

/* Notes the line from its top down. It stops at the second block that has to be traced, so that one
 * question never costs much more than one lineage. */
static void note_line(struct store_notes *notes, const struct element *block)
{
    struct arena arena = {0}, scratch = {0};
    struct elements line = single_line(&arena, notes, block);
    const struct parts *above = id_map_get(&notes->by_element, line.items[line.count - 1]->id);
    size_t traced = 0;
    for (size_t i = line.count - (above != NULL); i-- && traced < 2;) {
        if (above != &too_many) {
            struct parts parts;
            if (!above || !inherit_parts(&scratch, line.items[i], above, &parts)) {
                parts = trace_parts(&scratch, line.items[i]);
                traced++;
            }
            above = note_of(&notes->arena, &parts);
        }
        id_map_put(&notes->arena, &notes->by_element, line.items[i]->id, above);
        arena_empty(&scratch);
    }
    arena_free(&scratch);
    arena_free(&arena);
}

struct elements uml_possible_parts(struct arena *arena, const struct element *block)
{
    static const char key;
    if (!element_child(block, "generalization") ||
        uml_lineage_up_to(arena, block, UML_SHORT_LINEAGE).count < UML_SHORT_LINEAGE)
        return uml_members(arena, block, "Property");
    struct elements parts = {0};
    if (!uml_nearest(block, has_own_parts))
        return parts;
    struct store_notes *notes = store_notes(block->store, (uintptr_t)&key);
    note_line(notes, block);
    const struct parts *note = id_map_get(&notes->by_element, block->id);
    if (!note || note == &too_many)
        return uml_members(arena, block, "Property");
    VECTOR_EACH(part, &note->kept)
        VECTOR_PUSH(arena, &parts, *part);
    return parts;
}
