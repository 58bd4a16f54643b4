#include "base/path.h"
#include "base/utf8.h"
#include "command/command.h"
#include "command/comparison.h"
#include "command/diff-report.h"
#include "diff/realize.h"
#include "nodeset/writer.h"
#include "transform/options.h"

#include <ctype.h>

enum { FILE_STEM_LIMIT = 200 };

struct diff_witnesses diff_report_witnesses(const struct diff_report *report,
                                            const struct diff_type *type, enum diff_side side)
{
    struct arena *arena = report->workbench->arena;
    struct diff_witnesses smallest =
        diff_witnesses(arena, report->diff, type, side, report->witness_count);
    if (report->lists_witnesses || !smallest.count)
        return smallest;
    struct diff_witnesses all = {0};
    VECTOR_PUSH(arena, &all, smallest.items[0]);
    bool is_replaced = false;
    VECTOR_EACH(cause, &type->causes) {
        const struct diff_witness *witness = diff_cause_witness(arena, report->diff, *cause, side);
        if (!witness || !witness->count)
            continue;
        /* The smallest of all is some cause's, so it must not come twice. */
        if (!is_replaced && witness->size == all.items[0]->size) {
            all.items[0] = witness;
            is_replaced = true;
        } else {
            VECTOR_PUSH(arena, &all, witness);
        }
    }
    return all;
}

/* A type's name may hold anything. */
static const char *file_stem(struct arena *arena, const char *name)
{
    char *stem = arena_copy_n(arena, name, utf8_valid_length(name, strnlen(name, FILE_STEM_LIMIT)));
    for (char *at = stem; *at; at++)
        if (isascii(*at) && !isalnum((unsigned char)*at) && *at != '-')
            *at = '_';
    return stem;
}

static bool export_witness(const struct diff_report *report, const struct diff_witness *witness,
                           const char *folder, const char *name, struct error *error)
{
    struct workbench *workbench = report->workbench;
    const char *side = diff_side_name(witness->side);
    const char *uri = arena_printf(workbench->arena, "urn:millwright:witness:%s:%s", side, name);
    uint32_t ns = diff_realize(report->diff, witness, uri, DEFAULT_MODEL_DATE);
    const char *file = arena_printf(workbench->arena, "%s/%s.xml", side, name);
    FILE *stream = workbench_output(workbench, path_join(workbench->arena, folder, file), error);
    return stream &&
           nodeset_write(stream, report->diff->versions[witness->side].space,
                         &(struct nodeset_selection){.namespaces = &ns, .namespace_count = 1},
                         error) &&
           outputs_close_last(&workbench->outputs, error);
}

static bool export_witnesses(const struct diff_report *report, const char *folder,
                             struct error *error)
{
    struct arena *arena = report->workbench->arena;
    size_t total = 0;
    DIFF_EACH_SIDE(side) {
        struct map numbers = {0}; /* types of two namespaces may have one name */
        VECTOR_EACH(type, &report->diff->types) {
            const char *stem = file_stem(arena, (*type)->name);
            size_t *number = map_counter(arena, &numbers, stem);
            struct diff_witnesses witnesses = diff_report_witnesses(report, *type, side);
            VECTOR_EACH(witness, &witnesses)
                if (!export_witness(report, *witness, folder,
                                    arena_printf(arena, "%s-%zu", stem, ++*number), error))
                    return false;
            total += witnesses.count;
        }
    }
    workbench_note(report->workbench, "%zu witness%s written to %s", total, total == 1 ? "" : "es",
                   folder);
    return true;
}

static bool check_options(const struct args *args, struct error *error)
{
    VECTOR_EACH(arg, args) {
        const char *name = arg->param->name;
        if (args_flag(args, "--elements") && !str_in(name, "OLD NEW --elements --json"))
            return fail(error, NOWHERE, "--elements makes no address space, so %s does not apply",
                        name);
    }
    if (!args_number(args, "-k", 1))
        return fail(error, NOWHERE, "-k must be 1 or more: a witness has at least one node");
    if (str_equal(args_text(args, "--export"), "-"))
        return fail(error, NOWHERE, "--export writes many files, so it needs a folder");
    return true;
}

static bool run_diff(struct workbench *workbench, const struct args *args, struct error *error)
{
    if (!check_options(args, error))
        return false;
    if (args_flag(args, "--elements"))
        return diff_report_elements(workbench, args_text(args, "OLD"), args_text(args, "NEW"),
                                    error);
    struct comparison *comparison = comparison_of_args(workbench, args, error);
    if (!comparison)
        return false;
    struct diff *diff = comparison->diff;
    struct diff_report report = {workbench,
                                 diff,
                                 .lists_witnesses = args_text(args, "--witnesses") != NULL,
                                 .witness_count = (size_t)args_number(args, "--witnesses", 1),
                                 .is_gate = args_flag(args, "--breaking"),
                                 .is_syntactic = args_flag(args, "--syntactic")};
    const char *folder = args_text(args, "--export");
    bool ok = !folder || export_witnesses(&report, folder, error);
    if (ok)
        (workbench->json ? diff_report_json : diff_report_text)(&report);
    bool differs = diff->differs || (report.is_syntactic && diff->changes.count);
    bool has_findings = report.is_gate ? diff->is_breaking : differs;
    comparison_close(comparison);
    return ok && (!has_findings || fail_with_findings(error));
}

const struct command command_diff = {
    .name = "diff",
    .family = FAMILY_CHECK,
    .summary = "tell what two versions of a model mean for its instances",
    .description = "Gives each OPC UA type a verdict, with its causes and a smallest instance that "
                   "only one version allows, and lists the instances that changed. OLD and NEW are "
                   "NodeSets, stores, or UML, AutomationML or IEC 61499 files. The exit status is "
                   "1 if they differ. See millwright-diff(7).",
    .example = "diff samples/diff/apes-1.xml samples/diff/apes-2.xml\n"
               "diff samples/diff/pump-1.xml samples/diff/pump-2.xml --breaking",
    .params =
        (const struct param[]){
            {"OLD", PARAM_INPUT, .help = "the earlier version"},
            {"NEW", PARAM_INPUT, .help = "the later version"},
            {"--type", PARAM_TEXT, "compare only this type and its subtypes", .value = "TYPE",
             .is_repeated = true},
            {"--include", PARAM_TEXT, "let this type and its subtypes stand in for declared ones",
             .value = "TYPE", .is_repeated = true},
            {"--witnesses", PARAM_NUMBER,
             "list so many for each type and direction, smallest first", .value = "N"},
            {"-k", PARAM_NUMBER, "show no witness of more nodes", .value = "N"},
            {"--export", PARAM_OUTPUT, "write each witness as a NodeSet", .value = "DIR"},
            {"--breaking", PARAM_FLAG, .help = "exit with 1 only if OPC 11030 forbids a change"},
            {"--syntactic", PARAM_FLAG, .help = "list the nodes added, removed and changed"},
            {"--elements", PARAM_FLAG, .help = "compare UML, SysML or AML element by element"},
            {"--same-namespace", PARAM_TEXT, "take two namespace URIs for one", .value = "OLD=NEW",
             .is_repeated = true},
            {0},
        },
    .run = run_diff,
};
