#include "command/command.h"
#include "command/overwrite.h"
#include "command/script.h"
#include "model/document.h"

static bool run_export_script(struct workbench *workbench, const struct args *args,
                              struct error *error)
{
    const struct element *root = args_element(args, "--root");
    FILE *stream = !root || check_editable(root, error)
                       ? overwrite_open(workbench, args_text(args, "FILE"), NULL, error)
                       : NULL;
    return stream && script_write(workbench, stream, root, error);
}

const struct command command_export_script = {
    .name = "export script",
    .family = FAMILY_MAKE,
    .summary = "write a sorted command file that rebuilds the model",
    .description =
        "Two versions of a model compare well in this form. What an imported model has and no "
        "command can make is named in comments.",
    .example = "export script cell.mw",
    .params =
        (const struct param[]){
            {"FILE", PARAM_OUTPUT, .help = "the command file"},
            {"--root", PARAM_ELEMENT, "only this package, or the one that holds this element",
             .value = "PATH"},
            {"--force", PARAM_FLAG, .help = "no effect: a script is always written"},
            {0},
        },
    .needs_sysml = true,
    .run = run_export_script,
};
