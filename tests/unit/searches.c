/* After random changes, each of the store's searches gives what going through all elements gives:
 * for a writer, and for a reader, whose changes never reach the database. */
#include "base/str.h"
#include "store/element.h"
#include "tests/unit/trials.h"

#include <setjmp.h>
#include <stdlib.h>

#undef fail /* cmocka has its own */
#include <cmocka.h>

enum { OWNERS = 3, STORED = 900, TRANSACTIONS = 8, ROUNDS = 25 };

struct trial {
    struct arena arena;
    struct store *store;
    struct dice dice;
    int64_t last_id;
};

static const char *const words[] = {"a", "ab", "B", "_mw1"};
static const char *const roles[] = {"ownedComment", "ownedComment", "generalization", "other"};

static const char *any_word(struct trial *trial)
{
    return words[roll(&trial->dice, LENGTH(words))];
}

static struct element *any_owner(struct trial *trial)
{
    return store_element(trial->store, 1 + (int64_t)roll(&trial->dice, OWNERS));
}

static struct element *create(struct trial *trial)
{
    struct element *owner = any_owner(trial);
    const char *role = roles[roll(&trial->dice, LENGTH(roles))];
    struct element *element = element_create(trial->store, owner, role, "Thing", any_word(trial));
    trial->last_id = element->id;
    return element;
}

/* It favours the latest, so that some change again and again. */
static void change(struct trial *trial)
{
    size_t reach = roll(&trial->dice, 2) ? 8 : (size_t)trial->last_id - OWNERS;
    struct element *element =
        store_element(trial->store, trial->last_id - (int64_t)roll(&trial->dice, reach));
    const char *word = any_word(trial);
    size_t choice = element ? roll(&trial->dice, 8) : 0;
    if (choice < 2)
        create(trial);
    else if (choice == 2)
        element_set_name(element, word);
    else if (choice == 3)
        element_set_key(element, word);
    else if (choice == 4)
        element_move(element, any_owner(trial), element->role);
    else if (choice == 5)
        element_delete(element);
    else
        element_set_ref(element, word, any_owner(trial));
}

static void assert_same(const struct elements *found, const struct elements *expected)
{
    assert_int_equal(found->count, expected->count);
    for (size_t i = 0; i < found->count && i < expected->count; i++)
        assert_ptr_equal(found->items[i], expected->items[i]);
}

static void check_searches(struct trial *trial)
{
    struct arena *arena = &trial->arena;
    struct store *store = trial->store;
    const struct element *owner = any_owner(trial);
    const char *word = any_word(trial);
    struct elements found[] = {
        store_named(arena, store, NULL, word),
        store_named(arena, store, owner, word),
        store_keyed(arena, store, word),
        store_like(arena, store, (struct like){.pattern = "%b"}),
        element_referrers(arena, owner, word),
        element_referrers(arena, owner, NULL),
    };
    struct elements expected[LENGTH(found)] = {{0}};
    for (int64_t id = OWNERS + 1; id <= trial->last_id; id++) {
        struct element *element = store_element(store, id);
        if (!element)
            continue;
        bool refers = false;
        EACH_FEATURE(feature, element)
            refers |= feature->target == owner->id;
        bool fits[] = {str_equal(element->name, word),
                       str_equal(element->name, word) && element->owner_id == owner->id,
                       str_equal(element->key, word),
                       str_in(element->name, "ab B"),
                       element_ref(element, word) == owner,
                       refers};
        for (size_t i = 0; i < LENGTH(fits); i++)
            if (fits[i])
                VECTOR_PUSH(arena, &expected[i], element);
    }
    for (size_t i = 0; i < LENGTH(found); i++)
        assert_same(&found[i], &expected[i]);
}

/* An owner gets a new name, and its old one is mostly gone then. */
static void check_names(struct trial *trial)
{
    struct element *owner = any_owner(trial);
    const char *name = arena_printf(&trial->arena, "owner%zu", roll(&trial->dice, 1000));
    element_set_name(owner, name);
    struct strings names = store_names(&trial->arena, trial->store, NULL, "owner", OWNERS);
    VECTOR_EACH(listed, &names)
        assert_true(store_named(&trial->arena, trial->store, NULL, *listed).count > 0);
    for (int64_t id = 1; id <= OWNERS; id++) {
        name = store_element(trial->store, id)->name;
        assert_non_null(bsearch(&name, names.items, names.count, sizeof name, str_compare));
    }
}

/* The quick ways come first, while the owner may still lack its children. */
static void check_children(struct trial *trial)
{
    struct arena *arena = &trial->arena;
    const struct element *owner = any_owner(trial);
    const char *role = roles[roll(&trial->dice, LENGTH(roles))];
    struct elements last = element_page(arena, owner, NULL, -2);
    struct elements first = element_page(arena, owner, NULL, 1);
    struct elements rest = element_page(arena, owner, first.items[0], STORED);
    const struct element *other = element_beyond_role(first.items[0], false);
    struct elements in_role = element_children(arena, owner, role);

    struct elements expected_rest = {0}, expected_in_role = {0};
    const struct element *expected_other = NULL;
    EACH_CHILD(child, owner) {
        if (child->previous)
            VECTOR_PUSH(arena, &expected_rest, child);
        if (str_equal(child->role, role))
            VECTOR_PUSH(arena, &expected_in_role, child);
        if (!expected_other && !str_equal(child->role, owner->first_child->role))
            expected_other = child;
    }
    assert_ptr_equal(first.items[0], owner->first_child);
    assert_ptr_equal(last.items[1], owner->last_child->previous);
    assert_ptr_equal(other, expected_other);
    assert_same(&rest, &expected_rest);
    assert_same(&in_role, &expected_in_role);
}

static void try_seed(uint64_t seed, const char *path)
{
    struct error error = {0};
    struct trial trial = {.store = store_open(path, &error), .dice.seed = seed};
    struct step step = {.command = "change"};
    assert_true(store_begin(trial.store, STORE_WRITE, &error));
    for (int i = 0; i < OWNERS; i++)
        element_create(trial.store, NULL, NULL, "Owner", "owner");
    for (int i = 0; i < STORED; i++)
        create(&trial);
    assert_true(store_commit(trial.store, &step, &error));

    for (int i = 0; i < TRANSACTIONS; i++) {
        bool writes = roll(&trial.dice, 3) == 0;
        int64_t last_id = trial.last_id;
        assert_true(store_begin(trial.store, writes ? STORE_WRITE : STORE_READ, &error));
        for (int round = 0; round < ROUNDS; round++) {
            check_children(&trial);
            check_searches(&trial);
            for (size_t left = roll(&trial.dice, 12); left; left--)
                change(&trial);
        }
        check_names(&trial);
        assert_true(writes ? store_commit(trial.store, &step, &error)
                           : store_end(trial.store, &error));
        trial.last_id = writes ? trial.last_id : last_id;
    }
    store_close(trial.store);
    arena_free(&trial.arena);
}

static void in_a_scratch_store(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 8; seed++)
        try_seed(seed, NULL);
}

static void in_a_file(void **state)
{
    (void)state;
    try_in_files(try_seed, 8, 16);
}

/* A run of one role is passed in stretches, with and without gaps in the positions. */
static void beyond_a_long_run(void **state)
{
    (void)state;
    enum { RUN = 8192 };
    for (int64_t gap = 0; gap <= 2; gap++) {
        struct error error = {0};
        struct store *store = store_open(NULL, &error);
        assert_true(store_begin(store, STORE_WRITE, &error));
        struct element *owner = element_create(store, NULL, NULL, "Owner", NULL);
        int64_t first = owner->id + 1, last = first + RUN + 1 + gap;
        for (int64_t id = first; id <= last + RUN; id++)
            element_create(store, owner, id == first || id == last ? "other" : "ownedComment",
                           "Thing", NULL);
        if (gap)
            element_delete(store_element(store, first + RUN / 2));
        assert_true(store_commit(store, &(struct step){.command = "make"}, &error));

        /* This empties the cache. */
        struct arena arena = {0};
        const char *command;
        assert_true(store_undo(store, &arena, &command, &error));
        assert_true(store_redo(store, &arena, &command, &error));
        assert_true(store_begin(store, STORE_READ, &error));
        assert_int_equal(element_beyond_role(store_element(store, first + 1), false)->id, last);
        assert_int_equal(element_beyond_role(store_element(store, last - 1), true)->id, first);
        assert_null(element_beyond_role(store_element(store, last + 1), false));
        store_close(store);
        arena_free(&arena);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(in_a_scratch_store),
                                       cmocka_unit_test(in_a_file),
                                       cmocka_unit_test(beyond_a_long_run)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
