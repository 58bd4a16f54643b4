#include "command/checker.h"
#include "command/tags.h"
#include "model/document.h"
#include "model/stereotype.h"
#include "model/uml.h"
#include "validate/companion.h"

static bool check_companions(struct workbench *workbench, const struct check *check,
                             struct error *error)
{
    struct elements roots = check_roots(workbench, check, UML_FORMAT);
    if (!roots.count || !models_use_profiles(workbench->store))
        return true;
    struct profiles *profiles = workbench_profiles(workbench, error);
    if (profiles && uml_is(check->root, "Property")) {
        struct part_path path =
            check->path ? *check->path : (struct part_path){.root = check->root};
        path = path_from_block(workbench->arena, &path);
        return companion_check_path(profiles, &path, check->findings, error);
    }
    return profiles && companion_check(profiles, &roots, check->findings, error);
}

const struct checker checker_companion = {.run = check_companions};
