/* No instance can hold a cycle of mandatory members, so the member that closes one is optional. */
#include "transform/uml-mapping.h"

/* What a state, a method or a companion type's members may come to, in nodes. */
enum { SMALL_MEMBER = 3, COMPANION_MEMBERS = 20 };

struct frame {
    struct classifier *classifier;
    size_t next; /* counts its supertype, then its members */
};

/* Whether the member's classifier must be complete before its owner can be. */
static bool must_hold(const struct member *member)
{
    if (!member->classifier || member->kind == MEMBER_REFERENCE)
        return false;
    if (member->kind == MEMBER_VARIABLE)
        return classifier_is_data(member->owner) &&
               (member->classifier != member->owner ||
                (member->rule == UA_MANDATORY && !member_is_array(member)));
    return ua_is_mandatory(member->rule);
}

/* A subtype holds all that its supertypes do. */
static bool closes_cycle(const struct classifier *held)
{
    while (held && held->ordering == UNVISITED)
        held = held->super;
    return held && held->ordering == VISITING;
}

/* What a member overrides may not be stricter than it is. */
static void make_optional(struct mapping *mapping, struct member *member)
{
    mapping_warn(mapping, member->element, "mandatory-cycle",
                 "it closes a cycle of mandatory members, so it is optional");
    for (; member; member = member->overrides) {
        member->rule = ua_is_placeholder(member->rule) ? UA_OPTIONAL_PLACEHOLDER : UA_OPTIONAL;
        member->bounds.lower = 0;
    }
}

/* Stacks can build a structure that holds itself, but not two that hold each other. */
static void break_at(struct mapping *mapping, struct member *member)
{
    if (member->kind != MEMBER_VARIABLE || member->classifier == member->owner) {
        make_optional(mapping, member);
        return;
    }
    mapping_warn(mapping, member->element, "recursive-structure",
                 "it closes a cycle of structures, so it gets the abstract type Structure");
    member->type = ua_standard(mapping->space, UA_STRUCTURE);
    member->classifier = NULL;
}

static void measure(struct classifier *classifier)
{
    const struct classifier *super = classifier->super;
    classifier->size = super ? super->size : classifier->stereotype ? COMPANION_MEMBERS : 0;
    classifier->depth = super ? super->depth : 0;
    VECTOR_EACH(member, &classifier->members) {
        const struct classifier *held = must_hold(*member) ? (*member)->classifier : NULL;
        if ((*member)->rule != UA_MANDATORY || classifier->size > UA_EXPANSION_LIMIT)
            continue;
        classifier->size += held                                 ? 1 + held->size
                            : (*member)->kind == MEMBER_VARIABLE ? 1
                                                                 : SMALL_MEMBER;
        if (held && classifier->depth <= held->depth)
            classifier->depth = held->depth + 1;
    }
}

/* The next classifier that must be ordered before that of the frame, or NULL. */
static struct classifier *advance(struct mapping *mapping, struct frame *frame)
{
    struct classifier *classifier = frame->classifier;
    while (frame->next <= classifier->members.count) {
        struct classifier *before = classifier->super;
        if (frame->next++) {
            struct member *member = classifier->members.items[frame->next - 2];
            before = must_hold(member) ? member->classifier : NULL;
            if (closes_cycle(before)) {
                break_at(mapping, member);
                continue;
            }
        }
        if (before && before->ordering == UNVISITED)
            return before;
    }
    return NULL;
}

void cycles_break(struct mapping *mapping)
{
    struct {
        VECTOR(struct frame);
    } stack = {0};
    VECTOR_EACH(start, &mapping->needed) {
        struct classifier *next = (*start)->ordering == UNVISITED ? *start : NULL;
        while (next || stack.count) {
            if (next) {
                next->ordering = VISITING;
                VECTOR_PUSH(mapping->arena, &stack, (struct frame){next, 0});
            }
            next = advance(mapping, &stack.items[stack.count - 1]);
            if (next)
                continue;
            struct classifier *done = stack.items[--stack.count].classifier;
            done->ordering = VISITED;
            measure(done);
            VECTOR_PUSH(mapping->arena, &mapping->ordered, done);
        }
    }
}
