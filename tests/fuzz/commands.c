/* A few commands on the robot cell, and completion of the last. Commands that would touch a file
 * are passed over. Undoing them must give the cell back, which then serves the next input. */
#include "base/map.h"
#include "command/command.h"
#include "command/completion.h"
#include "tests/fuzz/fuzz.h"

enum { COMMAND_LIMIT = 6 };

static bool touches_files(struct arena *arena, const struct words *words)
{
    struct error error = {0};
    struct args args = {0};
    size_t length;
    const struct command *command = command_find(words, &length, &error);
    bool is_valid = command && args_parse(arena, command, words->items + length,
                                          words->count - length, NULL, &args, &error);
    error_clear(&error);
    if (is_valid && str_in(command->name, "diff open save"))
        return true;
    VECTOR_EACH(arg, &args) {
        enum param_kind kind = arg->param->kind;
        if (is_valid && (kind == PARAM_INPUT ||
                         (kind == PARAM_PROFILE && !str_equal(arg->word.text, "robotics")) ||
                         (kind == PARAM_OUTPUT &&
                          (param_is_option(arg->param) || !str_equal(arg->word.text, "-")))))
            return true;
    }
    return false;
}

static void add_to_hash(void *context, const struct sql_row *row)
{
    uint64_t *hash = context;
    for (size_t i = 0; i < row->count; i++)
        *hash = hash_bytes(str_or(row->values[i], ""), strlen(str_or(row->values[i], "")), *hash);
}

static uint64_t hash_of(struct store *store, const char *query)
{
    struct error error = {0};
    uint64_t hash = 0;
    if (!store_begin(store, STORE_READ, &error) ||
        !store_sql(store, query, add_to_hash, &hash, &error) || !store_end(store, &error))
        abort();
    return hash;
}

static uint64_t hash_of_steps(struct store *store)
{
    return hash_of(store, "SELECT count(*), sum(length(command)) FROM step WHERE NOT undone");
}

static uint64_t hash_of_model(struct store *store)
{
    return hash_of(store, "SELECT count(*), sum(id * (owner + 7 * position)), sum(length(name)),"
                          " sum(id * length(features)), (SELECT count(*) FROM link) FROM element");
}

static void run_commands(struct bench *bench, const char *text)
{
    struct error error = {0};
    struct lexer lexer = {.text = text};
    struct words words;
    size_t last = 0;
    for (int i = 0;
         i < COMMAND_LIMIT && words_read(&bench->arena, &lexer, &words, &error) && words.count;
         i++) {
        last = words.items[0].offset;
        bench->steps = 0;
        if (!touches_files(&bench->arena, &words))
            workbench_run_words(&bench->workbench, &words, &error);
        error_clear(&error);
    }
    error_clear(&error);
    bench->steps = 0;
    complete_line(&bench->arena, &bench->workbench, text + last);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static struct bench bench;
    static uint64_t steps, model;
    if (!bench.workbench.store) {
        bench_open(&bench, "source cell.mw");
        steps = hash_of_steps(bench.workbench.store);
        model = hash_of_model(bench.workbench.store);
    }
    struct store *store = bench.workbench.store;
    run_commands(&bench, arena_copy_n(&bench.arena, (const char *)data, size));
    arena_free(&bench.arena);
    bench.workbench.current = 0;
    bench.workbench.wants_to_quit = false;
    bench.steps = 0;
    for (int i = 0; i < COMMAND_LIMIT && hash_of_steps(store) != steps; i++)
        bench_run(&bench, "undo");
    if (hash_of_steps(store) != steps)
        bench_close(&bench); /* the input undid steps of the cell */
    else if (hash_of_model(store) != model)
        abort();
    return 0;
}
