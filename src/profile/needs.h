/* What an instance of a companion type still lacks. `validate` reports it, `complete` mends it. */
#ifndef PROFILE_NEEDS_H
#define PROFILE_NEEDS_H

#include "profile/instances.h"
#include "profile/slot.h"

struct needs {
    /* Required tags with no value, and a new tag for each unfilled mandatory variable placeholder.
     */
    struct tags values;
    /* Mandatory placeholders that nothing fills. */
    struct slots parts;
};

struct needs needs_at(struct arena *arena, struct profiles *profiles, const struct part_path *path,
                      const struct stereotype *stereotype);

#endif
