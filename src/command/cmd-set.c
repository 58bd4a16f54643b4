#include "command/assign.h"
#include "command/command.h"
#include "model/document.h"

static bool run_set(struct workbench *workbench, const struct args *args, struct error *error)
{
    struct part_path path = path_from_block(workbench->arena, args_path(args, "PATH"));
    workbench->touched = path_target(&path)->id;
    return check_editable(path_target(&path), error) && assign_all(workbench, &path, args, error);
}

const struct command command_set = {
    .name = "set",
    .family = FAMILY_EDIT,
    .summary = "change settings, tags and values",
    .description =
        "NAME is a tag of a stereotype that applies at PATH, a value property of the block, part "
        "or instance, or a setting: name, type, multiplicity, default, direction, aggregation, "
        "redefines, slot, target, conjugated, readonly, abstract, uri, unit, value, body, "
        "language, id, text, trigger, guard, effect, entry, do, exit or doc. Write .NAME for a "
        "property that is named like a setting. An empty VALUE unsets it.\n"
        "A tag or value on a part path overrides one on the part, which overrides one on the "
        "block.",
    .example =
        "set Arm.train1.motor SerialNumber=M-1001\nset Arm::payload default=0.5 multiplicity=1",
    .params =
        (const struct param[]){
            {"PATH", PARAM_ELEMENT, .help = "an element or a part path"},
            {"NAME=VALUE", PARAM_ASSIGNMENT, .help = "what to set", .is_repeated = true},
            {0},
        },
    .effect = COMMAND_EDITS,
    .needs_sysml = true,
    .run = run_set,
};
