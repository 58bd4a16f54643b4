/* Random edits, undos, redos and reopenings, against a list of the states that they pass through.
 */
#include "base/buffer.h"
#include "base/map.h"
#include "command/workbench.h"
#include "model/document.h"
#include "model/name.h"
#include "model/uml.h"
#include "tests/unit/trials.h"

#include <setjmp.h>
#include <stdlib.h>

#undef fail /* cmocka has its own */
#include <cmocka.h>

enum { SEEDS = 12, ACTIONS = 220 };

struct trial {
    struct arena arena;
    struct workbench workbench;
    struct dice dice;
    const char *command; /* the one last made up */
    int names;
};

/* Runs commands, and gives what they printed; NULL if they failed. */
static const char *run(struct arena *arena, struct workbench *workbench, const char *commands)
{
    char *text;
    size_t size;
    struct error error = {0};
    workbench->out = open_memstream(&text, &size);
    bool ok = workbench_run(workbench, commands, NULL, &error);
    fclose(workbench->out);
    const char *copy = ok ? arena_copy(arena, text) : NULL;
    free(text);
    error_clear(&error);
    return copy;
}

/* The tables as they are stored, and the tree as the cache has it. */
static const char *state_of(struct trial *trial)
{
    const char *state =
        run(&trial->arena, &trial->workbench,
            "tree ::M\nsql --json SELECT * FROM element\nsql --json SELECT * FROM link");
    assert_non_null(state);
    return state;
}

static const char *pick(struct trial *trial, const char *words)
{
    struct elements found = {0};
    struct element *model = document_models(&trial->arena, trial->workbench.store).items[0];
    for (struct element *element = model; element; element = element_walk(element, model))
        if (str_in(uml_word(element), words) && element_is_visible(element) &&
            !str_equal(element->role, "ownedEnd"))
            VECTOR_PUSH(&trial->arena, &found, element);
    return found.count ? name_qualified(&trial->arena, found.items[roll(&trial->dice, found.count)])
                       : "none";
}

/* A block, and one or two steps from it. */
static const char *pick_path(struct trial *trial, const char *block)
{
    struct scope scope = {.store = trial->workbench.store};
    struct error ignored = {0};
    struct part_path path;
    bool found = resolve_path(&trial->arena, &scope, block, &path, &ignored);
    error_clear(&ignored);
    for (size_t steps = 1 + roll(&trial->dice, 2); found && steps; steps--) {
        struct elements parts = resolve_next_parts(&trial->arena, &path);
        if (parts.count)
            path = path_extend(&trial->arena, &path, parts.items[roll(&trial->dice, parts.count)]);
    }
    return found ? path_text(&trial->arena, &path) : block;
}

/* In a pattern, {words} is an element of one of these kinds, # a new name, and ~ a part path. */
static bool make_up_command(struct workbench *workbench, void *context, struct error *error)
{
    static const char *const patterns[] = {
        "add package {model package}::#",
        "add block {model package}::#",
        "add block M::#",
        "add part {block}::# : {block}",
        "add part {block}::# : {block} [0..*]",
        "add port {block}::# : Real --direction out",
        "add value {block}::# : Integer = 4",
        "add reference {block}::# : {block}",
        "add operation {block}::#",
        "add parameter {operation}::# : String",
        "add instance M::# : {block}",
        "generalize {block} {block}",
        "connect ~ ~",
        "connect ~ ~ --flow Real",
        "connect ~ ~",
        "rename {block part port package} #",
        "move {block} {package}",
        "copy {block part} #",
        "delete {block part port reference package connector generalization}",
        "set {part} type={block}",
        "set {block part} doc='a \"b\"'",
        "set ~ default=7",
        "apply MotorType {block} Model=#",
        "set ~ SerialNumber=#",
        "unapply MotorType {block}",
    };
    (void)error;
    struct trial *trial = context;
    struct buffer line = {.arena = &trial->arena};
    const char *block = pick(trial, "block");
    for (const char *c = patterns[roll(&trial->dice, LENGTH(patterns))]; *c; c++) {
        if (*c == '{') {
            size_t length = strcspn(c, "}");
            buffer_add(&line, pick(trial, arena_copy_n(workbench->arena, c + 1, length - 1)));
            c += length;
        } else if (*c == '#') {
            buffer_printf(&line, "n%d", ++trial->names);
        } else if (*c == '~') {
            buffer_add(&line, pick_path(trial, block));
        } else {
            buffer_add_char(&line, *c);
        }
    }
    trial->command = buffer_text(&line);
    return true;
}

static void check_script(struct trial *trial)
{
    struct workbench other = {0};
    struct error error = {0};
    const char *script = run(&trial->arena, &trial->workbench, "export script -");
    assert_non_null(script);
    assert_true(workbench_open(&other, NULL, &error));
    if (!run(&trial->arena, &other, script))
        fail_msg("seed %d: this script fails:\n%s", (int)trial->dice.seed, script);
    assert_string_equal(run(&trial->arena, &other, "export script -"), script);
    assert_string_equal(run(&trial->arena, &other, "stats"),
                        run(&trial->arena, &trial->workbench, "stats"));
    workbench_close(&other);
}

static size_t step_count(struct trial *trial)
{
    const char *answer = run(&trial->arena, &trial->workbench,
                             "sql SELECT count(*) AS n FROM step WHERE NOT undone");
    return answer ? strtoul(answer + 2, NULL, 10) : 0;
}

static void try_seed(uint64_t seed, const char *path)
{
    struct trial trial = {.dice.seed = seed};
    struct arena *arena = &trial.arena;
    struct workbench *workbench = &trial.workbench;
    struct error error = {0};
    struct strings states = {0};
    size_t at = 0;
    assert_true(workbench_open(workbench, path, &error));
    assert_non_null(run(arena, workbench, "profile add robotics\nadd model M"));
    VECTOR_PUSH(arena, &states, state_of(&trial));

    for (int i = 0; i < ACTIONS; i++) {
        size_t choice = roll(&trial.dice, 20);
        if (choice < 2 && at) {
            assert_non_null(run(arena, workbench, "undo"));
            at--;
        } else if (choice < 4) {
            assert_int_equal(run(arena, workbench, "redo") != NULL, at + 1 < states.count);
            at += at + 1 < states.count;
        } else if (choice < 5 && path) {
            assert_true(workbench_open(workbench, path, &error));
        } else {
            assert_true(workbench_look(workbench, make_up_command, &trial, &error));
            if (run(arena, workbench, trial.command) && step_count(&trial) > at + 2) {
                states.count = ++at;
                VECTOR_PUSH(arena, &states, state_of(&trial));
            }
        }
        assert_string_equal(state_of(&trial), states.items[at]);
    }
    assert_true(at > ACTIONS / 5);
    assert_string_equal(run(arena, workbench,
                            "sql SELECT * FROM refs WHERE target NOT IN (SELECT id FROM element)"),
                        "");
    check_script(&trial);
    while (at) {
        assert_non_null(run(arena, workbench, "undo"));
        assert_string_equal(state_of(&trial), states.items[--at]);
    }
    workbench_close(workbench);
    arena_free(arena);
}

static void in_a_scratch_store(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < SEEDS; seed++)
        try_seed(seed, NULL);
}

static void in_a_file(void **state)
{
    (void)state;
    try_in_files(try_seed, SEEDS, SEEDS + 3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(in_a_scratch_store),
                                       cmocka_unit_test(in_a_file)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
