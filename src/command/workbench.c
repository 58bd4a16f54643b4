#include "command/workbench.h"

#include "base/buffer.h"
#include "base/input.h"
#include "base/map.h"
#include "base/path.h"
#include "command/command.h"
#include "command/importer.h"
#include "model/document.h"
#include "model/name.h"

#include <errno.h>

enum { SOURCE_DEPTH_LIMIT = 32, SHOWN_PER_RULE = 10 };

bool workbench_open(struct workbench *workbench, const char *path, struct error *error)
{
    struct store *store = store_open(path, error);
    if (!store)
        return false;
    workbench_close(workbench);
    workbench->store = store;
    store_set_progress(store, &workbench->progress);
    return true;
}

void workbench_close(struct workbench *workbench)
{
    store_close(workbench->store);
    workbench->store = NULL;
    workbench->current = workbench->touched = 0;
}

struct element *workbench_current(const struct workbench *workbench)
{
    struct element *current = store_element(workbench->store, workbench->current);
    if (current)
        return current;
    struct elements models = document_models(workbench->arena, workbench->store);
    VECTOR_EACH(model, &models) {
        if (document_is_sibling(*model))
            continue;
        if (current)
            return NULL;
        current = *model;
    }
    return current;
}

struct scope workbench_scope(const struct workbench *workbench)
{
    return (struct scope){.store = workbench->store, .current = workbench_current(workbench)};
}

FILE *workbench_output(struct workbench *workbench, const char *path, struct error *error)
{
    if (str_equal(path, "-"))
        return workbench->out;
    const char *real = path_real(workbench->arena, path), *store = store_path(workbench->store);
    if (real && store && str_equal(real, path_real(workbench->arena, store))) {
        error_set(error, (struct place){path, 0}, "this is the open store: write to another file");
        return NULL;
    }
    return outputs_open(&workbench->outputs, path, error);
}

void workbench_note(struct workbench *workbench, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    findings_add(workbench->findings, SEVERITY_NOTE, workbench->at, NULL, "%s",
                 arena_vprintf(workbench->arena, format, arguments));
    va_end(arguments);
}

/* A real file can have one fault thousands of times, which would bury the others. */
static void diagnose(const struct workbench *workbench)
{
    struct arena *arena = workbench->arena;
    struct map counts = {0};
    struct strings cut = {0};
    VECTOR_EACH(finding, workbench->findings) {
        bool may_be_cut =
            finding->rule && finding->severity != SEVERITY_ERROR && !workbench->is_verbose;
        size_t *count = may_be_cut ? map_counter(arena, &counts, finding->rule) : NULL;
        if (!count || ++*count <= SHOWN_PER_RULE)
            workbench->diagnose(workbench->context, finding);
        else if (*count == SHOWN_PER_RULE + 1)
            VECTOR_PUSH(arena, &cut, finding->rule);
    }
    VECTOR_EACH(rule, &cut) {
        size_t more = *map_counter(arena, &counts, *rule) - SHOWN_PER_RULE;
        struct finding note = {.rule = *rule, .hint = "--verbose shows all"};
        note.message = arena_printf(arena, "%zu more of this kind", more);
        workbench->diagnose(workbench->context, &note);
    }
}

/* What lasts for one command. A command file's commands nest within the one that runs it. */
struct frame {
    struct arena arena, *outer_arena;
    struct findings findings, *outer_findings;
};

static void enter(struct workbench *workbench, struct frame *frame)
{
    *frame = (struct frame){.outer_arena = workbench->arena, .outer_findings = workbench->findings};
    workbench->arena = frame->findings.arena = &frame->arena;
    workbench->findings = &frame->findings;
}

static void leave(struct workbench *workbench, struct frame *frame)
{
    outputs_discard(&workbench->outputs);
    arena_free(&frame->arena);
    workbench->arena = frame->outer_arena;
    workbench->findings = frame->outer_findings;
}

bool workbench_look(struct workbench *workbench,
                    bool (*look)(struct workbench *workbench, void *context, struct error *error),
                    void *context, struct error *error)
{
    if (!store_begin(workbench->store, STORE_READ, error))
        return false;
    struct frame frame;
    enter(workbench, &frame);
    workbench->json = false;
    bool ok = look(workbench, context, error);
    leave(workbench, &frame);
    return store_end(workbench->store, error) && ok;
}

static bool resolve_args(struct workbench *workbench, struct args *args, struct error *error)
{
    struct scope scope = workbench_scope(workbench);
    VECTOR_EACH(arg, args) {
        const char *text = arg->word.text;
        scope.prefers = arg->param->prefers;
        if (arg->param->kind == PARAM_ELEMENT &&
            !resolve_path(workbench->arena, &scope, text, &arg->path, error))
            return false;
        if (arg->param->kind == PARAM_TYPE &&
            !(arg->path.root = resolve_type(workbench->arena, &scope, text, error)))
            return false;
    }
    return true;
}

/* The command as it can be run again from any folder. */
static const char *replayable(struct arena *arena, const struct words *words,
                              const struct args *args)
{
    struct buffer line = {.arena = arena};
    VECTOR_EACH(word, words) {
        const char *text = strpbrk(word->raw, "\r\n") ? word_quote(arena, word->text) : word->raw;
        VECTOR_EACH(arg, args) {
            bool is_file = arg->param->kind == PARAM_INPUT || arg->param->kind == PARAM_PROFILE;
            if (is_file && arg->word.raw == word->raw && path_real(arena, arg->word.text))
                text = word_quote(arena, path_real(arena, arg->word.text));
        }
        buffer_join(&line, " ", text);
    }
    return buffer_text(&line);
}

/* Gets a command's results out. A command that ended with findings has results too. */
static bool deliver(struct workbench *workbench, bool ok, struct error *error)
{
    if (!ok && error->message)
        return false;
    if (fflush(workbench->out) != 0 || ferror(workbench->out)) {
        clearerr(workbench->out);
        return fail(error, NOWHERE, "cannot write the output: %s", strerror(errno));
    }
    return store_check(workbench->store, error) && outputs_publish(&workbench->outputs, error) &&
           ok;
}

static bool run_in_transaction(struct workbench *workbench, const struct words *words,
                               struct args *args, struct error *error)
{
    const struct command *command = args->command;
    struct store *store = workbench->store;
    bool edits = command->effect == COMMAND_EDITS;
    if (!store_begin(store, edits ? STORE_WRITE : STORE_READ, error))
        return false;
    store_set_place(store, words->at);
    int64_t current = workbench->current;
    const struct element *context = edits ? workbench_current(workbench) : NULL;
    struct step step = {.context = context ? name_qualified(workbench->arena, context) : NULL};

    enum derive_purpose purpose = command->only_maps && !edits ? DERIVE_TO_MAP : DERIVE_TO_KEEP;
    bool ok = (!command->needs_sysml || importers_derive(workbench, purpose, error)) &&
              resolve_args(workbench, args, error) && command->run(workbench, args, error);
    ok = deliver(workbench, ok, error);
    if (ok && edits) {
        step.command = replayable(workbench->arena, words, args);
        ok = store_commit(store, &step, error);
    } else {
        ok = store_end(store, error) && ok;
    }
    if (!ok)
        workbench->current = current;
    return ok;
}

static bool run(struct workbench *workbench, const struct words *words, struct error *error)
{
    size_t length;
    struct args args;
    const struct command *command = command_find(words, &length, error);
    if (!command || !args_parse(workbench->arena, command, words->items + length,
                                words->count - length, workbench->folder, &args, error))
        return false;
    workbench->json = workbench->always_json || args_flag(&args, json_param.name);
    workbench->at = words->at;
    workbench->touched = 0;
    if (command->effect != COMMAND_CONTROLS)
        return run_in_transaction(workbench, words, &args, error);
    return deliver(workbench, command->run(workbench, &args, error), error);
}

bool workbench_run_words(struct workbench *workbench, const struct words *words,
                         struct error *error)
{
    struct frame frame;
    enter(workbench, &frame);
    bool ok = progress_step(&workbench->progress, "commands", 0, 0, error) &&
              run(workbench, words, error);
    if (workbench->diagnose)
        diagnose(workbench);
    leave(workbench, &frame);
    if (!ok && words->at.file && !error->from.file) {
        struct place at = {arena_copy(&error->arena, words->at.file), words->at.line};
        error->from = at;
        if (!error->at.file)
            error->at = at;
    }
    return ok;
}

bool workbench_run(struct workbench *workbench, const char *text, const char *file,
                   struct error *error)
{
    struct lexer lexer = {.text = text, .at = {file, file ? 1 : 0}};
    bool ok = true;
    while (ok && lexer.text[lexer.offset] && !workbench->wants_to_quit) {
        struct arena arena = {0};
        struct words words;
        ok = words_read(&arena, &lexer, &words, error) &&
             (!words.count || workbench_run_words(workbench, &words, error));
        arena_free(&arena);
    }
    return ok;
}

bool workbench_source(struct workbench *workbench, const char *path, struct error *error)
{
    if (workbench->depth >= SOURCE_DEPTH_LIMIT)
        return fail(error, NOWHERE, "command files nest deeper than the limit of %d",
                    SOURCE_DEPTH_LIMIT);
    struct frame frame;
    enter(workbench, &frame);
    struct input input;
    bool ok = input_load_text(&input, path, workbench->findings, error);
    if (workbench->diagnose)
        diagnose(workbench);
    if (ok) {
        const char *outer_folder = workbench->folder;
        workbench->folder = path_folder(&frame.arena, path);
        workbench->depth++;
        ok = workbench_run(workbench, input.bytes, input.name, error);
        workbench->depth--;
        workbench->folder = outer_folder;
        input_free(&input);
    }
    leave(workbench, &frame);
    return ok;
}
