/* The members that a companion type declares, at any depth. */
#ifndef PROFILE_MEMBERS_H
#define PROFILE_MEMBERS_H

#include "profile/profile.h"

/* One step from a node to a member. For a placeholder, `name` is the member's own. */
struct member_step {
    const struct ua_declaration *declaration;
    const char *name; /* NULL unless it fills a placeholder */
};

struct member_steps {
    VECTOR(struct member_step);
};

struct member_steps member_steps_extend(struct arena *arena, const struct member_steps *steps,
                                        struct member_step step);
const char *member_steps_text(struct arena *arena, const struct member_steps *steps);

/* The declarations in force where the steps lead from an instance of the stereotype. */
const struct ua_declarations *member_steps_next(struct profiles *profiles,
                                                const struct stereotype *stereotype,
                                                const struct member_steps *steps);

/* Whether a walk goes on into this one of them: a named object or variable, not met before.
 * Beyond UA_DEPTH_LIMIT it goes into none. */
bool member_steps_enter(const struct member_steps *steps, const struct ua_declaration *declaration);

/* Members may double at each level. A walk meets at most this many through mandatory members, as
 * members_check_size() sees to, and stops once it has met as many again through optional ones. */
enum { MEMBER_LIMIT = 100000 };

/* Fails if the stereotype's mandatory members are too many, or nest too deep. */
bool members_check_size(struct profiles *profiles, const struct stereotype *stereotype,
                        struct error *error);

#endif
