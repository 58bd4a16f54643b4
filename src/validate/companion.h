/* The rules that follow from a companion specification's NodeSet. */
#ifndef VALIDATE_COMPANION_H
#define VALIDATE_COMPANION_H

#include "profile/profile.h"

/* Checks the instances that the blocks within `tops` stand for. It fails if parts or members
 * go beyond their limits. */
bool companion_check(struct profiles *profiles, const struct elements *tops,
                     struct findings *findings, struct error *error);

/* Checks that a connector's reference type may lead from its first end to its second. */
void companion_check_connector(struct profiles *profiles, const struct element *connector,
                               struct findings *findings);

/* The same rules for the object at a part path, and all below it. */
bool companion_check_path(struct profiles *profiles, const struct part_path *path,
                          struct findings *findings, struct error *error);

#endif
