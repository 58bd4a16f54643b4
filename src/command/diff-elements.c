#include "caex/caex.h"
#include "command/diff-report.h"
#include "command/importer.h"
#include "command/operand.h"
#include "diff/elements.h"
#include "model/document.h"

static void print_json(struct workbench *workbench, const struct element_changes *changes)
{
    struct json json = {.stream = workbench->out};
    json_object(&json, NULL);
    json_array(&json, "elements");
    VECTOR_EACH(change, changes) {
        json_object(&json, NULL);
        json_string(&json, "change", change->verb);
        json_string(&json, "kind", change->kind);
        json_string(&json, "name", change->name);
        json_string(&json, "feature", change->feature);
        diff_json_sides(&json, change->at, change->values);
        json_end_object(&json);
    }
    json_end_array(&json);
    json_end_object(&json);
}

static void print_text(struct workbench *workbench, const struct element_changes *changes)
{
    struct arena *arena = workbench->arena;
    struct table table = {.arena = arena, .columns = 5};
    VECTOR_EACH(change, changes) {
        const char *detail = NULL;
        if (change->feature)
            detail = arena_printf(
                arena, "%s: %s %s %s", change->feature, str_or(change->values[DIFF_OLD], "(none)"),
                workbench->is_ascii ? "->" : "→", str_or(change->values[DIFF_NEW], "(none)"));
        table_add(&table, change->verb, change->kind, change->name, detail,
                  diff_places_text(arena, change->at));
    }
    report_table(workbench, &table);
    report_line(workbench, "%zu change%s", changes->count, str_plural(changes->count));
}

static struct elements documents_in(const struct operand *operand, const char *format)
{
    return documents_of(operand->bench.arena, operand->bench.store, format);
}

/* Against SysML, AutomationML stands for what is derived from it. */
static bool align_formats(struct operand *operand, const struct operand *other, struct error *error)
{
    struct elements plants = documents_in(operand, CAEX_FORMAT);
    if (!plants.count || !document_models(other->bench.arena, other->bench.store).count)
        return true;
    if (!importers_derive(&operand->bench, DERIVE_TO_KEEP, error))
        return false;
    if (!documents_in(other, CAEX_FORMAT).count)
        VECTOR_EACH(plant, &plants)
            element_delete(*plant);
    return true;
}

bool diff_report_elements(struct workbench *workbench, const char *old_path, const char *new_path,
                          struct error *error)
{
    struct operand operands[2] = {0};
    bool ok = true;
    DIFF_EACH_SIDE(side) {
        const char *path = side == DIFF_OLD ? old_path : new_path;
        ok = ok && operand_read(workbench, &operands[side], path, error);
        if (ok && operands[side].kind == OPERAND_NODESET) {
            error_set(error, (struct place){path, 0}, "a NodeSet has nodes, not elements");
            ok = fail_hint(error, "use --syntactic");
        }
        ok = ok && operand_open(workbench, &operands[side], error);
    }
    DIFF_EACH_SIDE(side)
        ok = ok && align_formats(&operands[side], &operands[!side], error);
    struct element_changes changes = {0};
    if (ok) {
        changes = diff_elements(workbench->arena, operands[DIFF_OLD].bench.store,
                                operands[DIFF_NEW].bench.store);
        VECTOR_EACH(change, &changes)
            DIFF_EACH_SIDE(side)
                change->at[side].file = operand_file(&operands[side], change->at[side].file);
        (workbench->json ? print_json : print_text)(workbench, &changes);
    }
    DIFF_EACH_SIDE(side)
        ok = operand_close(&operands[side], ok, error);
    return ok && (!changes.count || fail_with_findings(error));
}
