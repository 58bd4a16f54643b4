/* Stereotypes and tags as the general commands meet them: in `set`, `show` and completion. */
#ifndef COMMAND_TAGS_H
#define COMMAND_TAGS_H

#include "command/details.h"
#include "profile/tag.h"

struct profiles *workbench_profiles(const struct workbench *workbench, struct error *error);

/* The stereotypes whose tags can be set at a path. Loads no profile for a plain element. */
struct tagging {
    struct profiles *profiles;
    struct stereotypes stereotypes;
};
bool tagging_at(const struct workbench *workbench, const struct part_path *path,
                struct tagging *tagging, struct error *error);

/* The order in which tags are shown. */
struct tags tags_required_first(struct arena *arena, struct tags tags);

/* Adds a section with a row for each tag of the stereotype, and its value at `path` if that is not
 * NULL. */
void details_add_tags(struct details *details, struct profiles *profiles,
                      const struct stereotype *stereotype, const struct part_path *path);

/* Applies a stereotype as `apply` does, recording its profile as one in use. */
bool workbench_apply(struct workbench *workbench, const struct stereotype *stereotype,
                     const struct part_path *path, bool as_type, struct error *error);

/* The names of the stereotypes for blocks and parts, or of those for connectors; sorted. */
struct strings stereotype_choices(struct arena *arena, const struct workbench *workbench,
                                  bool for_connectors);

#endif
