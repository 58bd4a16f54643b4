/* What stereotyped blocks stand for: which of them are instantiated, and with which parts. */
#ifndef PROFILE_INSTANCES_H
#define PROFILE_INSTANCES_H

#include "profile/profile.h"

/* Remembers what it has learnt about blocks, so it must not outlast an edit. Start with
 * `{.arena = arena, .profiles = profiles}`. */
struct instances {
    struct arena *arena;
    struct profiles *profiles;
    struct map holding, path_counts; /* private */
};

/* Whether the block is stereotyped, or holds stereotyped parts at any depth. */
bool instances_involve(struct instances *instances, const struct element *block);

/* The blocks within `top` that are instantiated once each: those that involve stereotypes, are
 * neither abstract nor types of their own, and are nobody's part within `top`. */
struct elements instances_roots(struct instances *instances, const struct element *top);

/* The same for several documents or packages, whose blocks may be parts in one another. */
struct elements instances_roots_in(struct instances *instances, const struct elements *tops);

/* The members, inherited ones too, that give objects in a block: parts, ports typed by blocks, and
 * stereotyped properties. */
struct elements instances_parts(struct arena *arena, struct profiles *profiles,
                                const struct element *block);

/* Visits `root` and each part path below it that involves stereotypes, owners first, so a visit may
 * add parts. `stereotype` is companion_at() there. It does not follow a block into itself. */
bool instances_walk(struct instances *instances, const struct part_path *root,
                    bool (*visit)(void *context, const struct part_path *path,
                                  const struct stereotype *stereotype, struct error *error),
                    void *context, struct error *error);

#endif
