/* Settles the names of members, and what they override. */
#include "transform/uml-mapping.h"

/* Holds a name in `by_name` for a node that is no member. */
static const struct member reserved;

static struct member *find_name(const struct classifier *classifier, const char *name)
{
    struct member *member = NULL;
    if (classifier && classifier->top && !map_get(&classifier->top->names_below, name))
        classifier = classifier->top;
    for (; classifier && !member; classifier = classifier->super)
        member = map_get(&classifier->by_name, name);
    return member;
}

static void give_name(struct mapping *mapping, struct classifier *classifier, const char *name,
                      const struct member *member)
{
    map_put(mapping->arena, &classifier->by_name, name, member);
    if (classifier->top)
        map_add(mapping->arena, &classifier->top->names_below, name);
}

struct member *member_named(const struct classifier *classifier, const char *name)
{
    struct member *member = find_name(classifier, name);
    return member == &reserved ? NULL : member;
}

static struct member *find_element(const struct classifier *classifier,
                                   const struct element *element)
{
    struct member *member = NULL;
    for (; classifier && element && !member; classifier = classifier->super)
        member = map_get_id(&classifier->by_element, element->id);
    return member;
}

struct member *member_for(const struct classifier *classifier, const struct element *element)
{
    struct member *member = find_element(classifier, element);
    return !member || member->kind == MEMBER_REFERENCE || member->owner == classifier
               ? member
               : member_named(classifier, member->name.text);
}

const char *member_free_name(struct mapping *mapping, struct classifier *classifier,
                             const char *name)
{
    const char *free_name = name;
    while (find_name(classifier, free_name))
        free_name = map_add_distinct(mapping->arena, &classifier->suffixes, name);
    give_name(mapping, classifier, free_name, &reserved);
    return free_name;
}

const struct members *members_all(struct mapping *mapping, struct classifier *classifier)
{
    if (!classifier->giver)
        return &classifier->members;
    if (classifier->all)
        return classifier->all;
    struct arena scratch = {0};
    struct members backwards = {0};
    struct map seen = {0};
    for (const struct classifier *owner = classifier; owner; owner = owner->giver) {
        for (size_t i = owner->members.count; i--;) {
            struct member *member = owner->members.items[i];
            if (member->kind == MEMBER_REFERENCE || map_add(&scratch, &seen, member->name.text))
                VECTOR_PUSH(&scratch, &backwards, member);
        }
    }
    classifier->all = ARENA_NEW(mapping->arena, struct members);
    while (backwards.count)
        VECTOR_PUSH(mapping->arena, classifier->all, backwards.items[--backwards.count]);
    arena_free(&scratch);
    return classifier->all;
}

enum ua_rule member_rule(bool required, bool is_placeholder)
{
    if (is_placeholder)
        return required ? UA_MANDATORY_PLACEHOLDER : UA_OPTIONAL_PLACEHOLDER;
    return required ? UA_MANDATORY : UA_OPTIONAL;
}

/* Whether OPC UA lets `member` take the place of `inherited`. */
static bool may_override(struct mapping *mapping, const struct member *member,
                         const struct member *inherited)
{
    if (member->kind != inherited->kind)
        return false;
    if (member->kind == MEMBER_METHOD)
        return method_signatures_match(mapping, member->element, inherited->element);
    if (member_is_array(member) != member_is_array(inherited) ||
        (ua_is_placeholder(member->rule) && !ua_is_placeholder(inherited->rule)))
        return false;
    if (member->kind == MEMBER_VARIABLE && inherited->classifier && inherited->classifier->unit &&
        !(member->classifier && member->classifier->unit))
        return false;
    return ua_is_subtype(member->type, inherited->type);
}

/* A redefinition replaces the property whatever its type, so what it redefines is widened to make
 * room. False if no width would do. */
static bool make_room(struct mapping *mapping, const struct member *member,
                      struct member *inherited)
{
    bool changes_rank = member_is_array(member) != member_is_array(inherited);
    if (!element_feature(member->element, "redefinedProperty") || member->kind != inherited->kind ||
        (changes_rank && classifier_is_data(member->owner)) ||
        (ua_is_placeholder(member->rule) && !ua_is_placeholder(inherited->rule)))
        return false;
    for (; inherited; inherited = inherited->overrides) {
        if (may_override(mapping, member, inherited))
            continue;
        if (!inherited->wider_type)
            inherited->wider_type = inherited->type;
        while (inherited->wider_type->supertype &&
               !ua_is_subtype(member->type, inherited->wider_type))
            inherited->wider_type = inherited->wider_type->supertype;
        inherited->has_any_rank |= member_is_array(member) != member_is_array(inherited);
        mapping_warn(
            mapping, inherited->element, "illegal-override",
            "%s redefines it in a way that OPC UA does not allow, so its declaration is widened",
            name_qualified(mapping->arena, member->element));
    }
    return true;
}

struct member *member_inherited(const struct classifier *classifier, const struct element *element,
                                const char *name)
{
    struct member *found = NULL;
    for (size_t i = 0; !found && i <= classifier->mixins.count; i++) {
        const struct classifier *parent = i ? classifier->mixins.items[i - 1] : classifier->super;
        if (!parent)
            continue;
        found = member_named(parent, name);
        EACH_FEATURE(feature, element)
            if (!found && feature->target && str_starts(feature->name, "redefined"))
                found = member_for(parent, store_element(element->store, feature->target));
    }
    return found && found->kind != MEMBER_REFERENCE ? found : NULL;
}

static void override(struct mapping *mapping, struct member *member, struct member *inherited)
{
    if (!str_equal(member->name.text, inherited->name.text))
        member->display_name = member->name.text;
    member->name = inherited->name;
    member->overrides = inherited;
    if (ua_is_mandatory(inherited->rule) && !ua_is_mandatory(member->rule)) {
        member->rule = member_rule(true, ua_is_placeholder(member->rule));
        mapping_warn(mapping, member->element, "illegal-override",
                     "it stays mandatory, for it redefines %s, which is",
                     name_qualified(mapping->arena, inherited->element));
    }
}

static void enlist(struct mapping *mapping, struct member *member)
{
    struct classifier *owner = member->owner;
    const struct member *above = member->overrides;
    member->defaulted =
        !above || element_child(above->element, "defaultValue") ? above : above->defaulted;
    member->name_key = ua_name_key((struct ua_name){0, member->name.text});
    member->is_vertex = uml_is(member->element, "Vertex");
    VECTOR_PUSH(mapping->arena, &owner->members, member);
    if (!map_get_id(&owner->by_element, member->element->id))
        map_put_id(mapping->arena, &owner->by_element, member->element->id, member);
    if (member->kind != MEMBER_REFERENCE)
        give_name(mapping, owner, member->name.text, member);
}

void member_add(struct mapping *mapping, struct member wanted, struct member *inherited)
{
    struct member *member = ARENA_NEW(mapping->arena, struct member);
    struct classifier *owner = wanted.owner;
    *member = wanted;
    member->name.ns = mapping_namespace(mapping, owner->home);
    bool is_free = inherited && !map_get(&owner->by_name, inherited->name.text);
    if (is_free &&
        (may_override(mapping, member, inherited) || make_room(mapping, member, inherited))) {
        override(mapping, member, inherited);
    } else if (member->kind != MEMBER_REFERENCE &&
               (inherited || map_get(&owner->by_name, wanted.name.text))) {
        if (is_free && str_equal(inherited->name.text, wanted.name.text) &&
            !member_named(owner->super, wanted.name.text))
            give_name(mapping, owner, wanted.name.text, &reserved);
        member->name.text = member_free_name(mapping, owner, wanted.name.text);
        if (is_free)
            mapping_warn(
                mapping, member->element, "illegal-override",
                "OPC UA does not let it take the place of %s, so it stands beside it as %s",
                name_qualified(mapping->arena, inherited->element), member->name.text);
        else if (!str_empty(member->element->name))
            mapping_warn(mapping, member->element, "repeated-name",
                         "another member has its name, so it is called %s", member->name.text);
    }
    enlist(mapping, member);
}

void members_mix_in(struct mapping *mapping, struct classifier *classifier,
                    struct classifier *mixin)
{
    VECTOR_EACH(item, members_all(mapping, mixin)) {
        struct member *theirs = *item, *ours = member_named(classifier, theirs->name.text);
        if (member_for(classifier, theirs->element)) {
            /* Subtypes with the same mixin then need not look further up. */
            map_put_id(mapping->arena, &classifier->by_element, theirs->element->id,
                       find_element(classifier, theirs->element));
            continue;
        }
        if (classifier_is_data(classifier) && theirs->kind != MEMBER_VARIABLE)
            continue;
        if (ours && theirs->kind != MEMBER_REFERENCE && may_override(mapping, ours, theirs)) {
            map_put_id(mapping->arena, &classifier->by_element, theirs->element->id, ours);
            continue;
        }
        struct member *copy = ARENA_NEW(mapping->arena, struct member);
        *copy = *theirs;
        copy->owner = classifier;
        copy->overrides = theirs;
        if (ours && theirs->kind != MEMBER_REFERENCE) {
            copy->name.text = member_free_name(mapping, classifier, theirs->name.text);
            mapping_warn(mapping, classifier->element, "repeated-name",
                         "it has two members named %s, so that of %s is called %s",
                         theirs->name.text, name_qualified(mapping->arena, mixin->element),
                         copy->name.text);
        }
        enlist(mapping, copy);
    }
}
