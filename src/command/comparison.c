#include "command/comparison.h"

#include "command/operand.h"
#include "command/production.h"
#include "model/document.h"
#include "nodeset/stored.h"
#include "ua/built-in.h"

#include <stdlib.h>

static bool load_nodeset(struct comparison *comparison, enum diff_side side,
                         struct nodeset_library *library, const struct input *input,
                         struct error *error)
{
    struct diff_version *version = &comparison->versions[side];
    version->space = ua_space_new();
    version->document = nodeset_load(library, version->space, input, error);
    if (!version->document)
        return false;
    VECTOR_EACH(node, &version->space->nodes)
        if ((*node)->document == version->document)
            VECTOR_PUSH(&comparison->arena, &version->nodes, *node);
    return true;
}

static bool produce(struct workbench *workbench, struct comparison *comparison, enum diff_side side,
                    struct nodeset_library *library, struct operand *operand, struct error *error)
{
    struct production production = {.library = library};
    if (operand->kind != OPERAND_STORE && !operand_open(workbench, operand, error))
        return false;
    if (!production_run(&operand->bench, &production, error)) {
        if (!error->at.file)
            error->at.file = arena_copy(&error->arena, operand->path);
        return false;
    }
    comparison->versions[side] =
        (struct diff_version){production.space, production_nodes(&comparison->arena, &production),
                              production.selection.document};
    /* The names of the files must outlast the store. */
    struct map files = {0};
    VECTOR_EACH(node, &production.space->nodes) {
        const char *file = str_or(operand_file(operand, (*node)->at.file), operand->path);
        if ((*node)->at.file || !(*node)->document)
            (*node)->at.file = map_intern(&comparison->arena, &files, file, strlen(file));
    }
    size_t warnings = findings_count(operand->bench.findings, SEVERITY_WARNING);
    if (workbench->is_verbose)
        VECTOR_EACH(finding, operand->bench.findings)
            VECTOR_PUSH(workbench->findings->arena, workbench->findings, *finding);
    else if (warnings)
        findings_add(workbench->findings, SEVERITY_NOTE, (struct place){operand->path, 0}, NULL,
                     "reading it and making its address space gave %zu warning%s", warnings,
                     str_plural(warnings))
            ->hint = "--verbose shows all";
    return true;
}

static bool load(struct workbench *workbench, struct comparison *comparison, enum diff_side side,
                 struct nodeset_library *library, struct operand *operand, struct error *error)
{
    if (operand->kind == OPERAND_EMPTY)
        return ua_load_built_in(comparison->versions[side].space = ua_space_new(), UA_BASE_URI);
    return operand->kind == OPERAND_NODESET
               ? load_nodeset(comparison, side, library, &operand->input, error)
               : produce(workbench, comparison, side, library, operand, error);
}

/* Tells the library what a side requires and what it has to offer, before either is loaded. */
static bool announce(struct workbench *workbench, struct nodeset_library *library,
                     struct operand *operand, struct error *error)
{
    if (operand->kind == OPERAND_NODESET)
        return nodeset_library_expect(library, &operand->input, error);
    if (operand->kind != OPERAND_STORE)
        return true;
    if (!operand_open(workbench, operand, error))
        return false;
    struct elements kept = documents_of(workbench->arena, operand->bench.store, NODESET_FORMAT);
    VECTOR_EACH(document, &kept) {
        struct input text = nodeset_stored_text(*document);
        if (!nodeset_library_add_spare(library, &text, 0, error) ||
            !nodeset_library_expect(library, &text, error))
            return false;
    }
    return true;
}

static void warn_of_missing(struct workbench *workbench, const struct comparison *comparison,
                            enum diff_side side, struct map *told)
{
    struct arena *arena = workbench->arena;
    const struct ua_space *space = comparison->versions[side].space;
    struct place at = {arena_copy(arena, comparison->paths[side]), 0};
    VECTOR_EACH(document, &space->documents)
        VECTOR_EACH(model, &(*document)->models)
            VECTOR_EACH(demand, &(*model)->required)
                if (!(*demand)->implied && !ua_find_model(space, (*demand)->uri) &&
                    map_add(arena, told, (*demand)->uri))
                    findings_add(workbench->findings, SEVERITY_WARNING, at, "missing-model",
                                 "the required model %s is not found, so the verdicts leave out "
                                 "what it declares",
                                 (*demand)->uri)
                        ->hint = "name the folder that holds its NodeSet with --models";
}

/* A SysML model's profile is a part of it, so it cannot give way to another version. */
static void warn_of_versions(struct workbench *workbench, const struct comparison *comparison)
{
    const struct diff_version *old = &comparison->versions[DIFF_OLD],
                              *new = &comparison->versions[DIFF_NEW];
    VECTOR_EACH(document, &old->space->documents)
        VECTOR_EACH(model, &(*document)->models) {
            const struct ua_model *twin = ua_find_model(new->space, (*model)->uri);
            if (*document != old->document && twin && ua_compare_models(*model, twin))
                findings_add(workbench->findings, SEVERITY_WARNING, NOWHERE, "required-version",
                             "the old side has version %s of %s and the new has %s, so their "
                             "differences count too",
                             str_or((*model)->version, "?"), twin->uri, str_or(twin->version, "?"));
        }
}

static bool load_both(struct workbench *workbench, struct comparison *comparison,
                      struct error *error)
{
    if (str_equal(comparison->paths[DIFF_OLD], "-") && str_equal(comparison->paths[DIFF_NEW], "-"))
        return fail(error, NOWHERE, "only one of the two versions can come from standard input");
    struct operand operands[2] = {0};
    struct nodeset_library *library =
        nodeset_library_new(&workbench->model_folders, &workbench->progress);
    bool ok = true;
    DIFF_EACH_SIDE(side) {
        struct operand *operand = &operands[side];
        ok = ok && operand_read(workbench, operand, comparison->paths[side], error) &&
             announce(workbench, library, operand, error);
    }
    DIFF_EACH_SIDE(side) {
        ok = ok && load(workbench, comparison, side, library, &operands[side], error);
        /* The library may still read the NodeSets of a store. */
        if (operands[side].kind != OPERAND_STORE)
            ok = operand_close(&operands[side], ok, error);
    }
    nodeset_library_free(library);
    struct map told = {0};
    DIFF_EACH_SIDE(side) {
        if (operands[side].kind == OPERAND_STORE)
            ok = operand_close(&operands[side], ok, error);
        if (ok)
            warn_of_missing(workbench, comparison, side, &told);
    }
    if (ok)
        warn_of_versions(workbench, comparison);
    return ok;
}

struct comparison *comparison_of_args(struct workbench *workbench, const struct args *args,
                                      struct error *error)
{
    struct diff_options options = {
        .types = args_all(workbench->arena, args, "--type"),
        .includes = args_all(workbench->arena, args, "--include"),
        .same_namespaces = args_all(workbench->arena, args, "--same-namespace"),
        .size_limit = (uint64_t)args_number(args, "-k", 0),
        .is_ascii = workbench->is_ascii,
        .findings = workbench->findings,
        .progress = &workbench->progress,
    };
    struct comparison *comparison = heap_resize(NULL, sizeof *comparison);
    *comparison = (struct comparison){0};
    comparison->paths[DIFF_OLD] = arena_copy(&comparison->arena, args_text(args, "OLD"));
    comparison->paths[DIFF_NEW] = arena_copy(&comparison->arena, args_text(args, "NEW"));
    if (load_both(workbench, comparison, error) &&
        (comparison->diff = diff_run(comparison->versions, &options, error)))
        return comparison;
    comparison_close(comparison);
    return NULL;
}

void comparison_close(struct comparison *comparison)
{
    if (!comparison)
        return;
    diff_free(comparison->diff);
    DIFF_EACH_SIDE(side)
        if (comparison->versions[side].space)
            ua_space_free(comparison->versions[side].space);
    arena_free(&comparison->arena);
    free(comparison);
}
