/* In random hierarchies, with several supertypes and with cycles, the quick answers about a lineage
 * are those that going through all of it gives. */
#include "model/lineage.h"

#include "tests/unit/trials.h"

#include <setjmp.h>
#include <string.h>

#undef fail /* cmocka has its own */
#include <cmocka.h>

enum { SEEDS = 60, CLASSES = 80, TOPICS = 6 };

/* A class's topics are the letters of its name. */
static void letters(const struct element *class, struct topics *topics)
{
    for (const char *letter = class->name; *letter; letter++)
        topics_add(topics, (uint64_t)*letter);
}

static bool has_an_a(const struct element *class)
{
    return strchr(class->name, 'a') != NULL;
}

static const struct element *first_with(const struct elements *lineage, int letter)
{
    VECTOR_EACH(class, lineage)
        if (strchr((*class)->name, letter))
            return *class;
    return NULL;
}

static void generalize(struct element *class, const struct element *general)
{
    element_add_ref(element_create(class->store, class, "generalization", "Generalization", NULL),
                    "general", general);
}

static void make_classes(struct store *store, struct dice *dice, struct element **classes)
{
    for (size_t i = 0; i < CLASSES; i++) {
        char name[TOPICS + 1] = "";
        for (size_t topic = 0, length = 0; topic < TOPICS; topic++)
            if (!roll(dice, 2 + topic * topic * 2))
                name[length++] = (char)('a' + (topic + dice->seed) % TOPICS);
        classes[i] = element_create(store, NULL, NULL, "Class", name);
    }
    size_t rarity = 2 + roll(dice, 10);
    for (size_t i = 1; i < CLASSES; i++) {
        generalize(classes[i], classes[i - 1 - roll(dice, i < 3 ? 1 : 2)]);
        while (!roll(dice, rarity))
            generalize(classes[i], classes[roll(dice, dice->seed % 2 ? CLASSES : i)]);
    }
}

static void the_nearest_has_each_topic(void **state)
{
    (void)state;
    size_t left_out = 0;
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        struct arena arena = {0};
        struct error error = {0};
        struct dice dice = {.seed = seed};
        struct element *classes[CLASSES];
        struct store *store = store_open(NULL, &error);
        assert_true(store_begin(store, STORE_READ, &error));
        make_classes(store, &dice, classes);
        for (size_t question = 0; question < CLASSES; question++) {
            const struct element *class = classes[roll(&dice, CLASSES)];
            struct elements whole = uml_lineage(&arena, class);
            struct elements sparse = uml_sparse_lineage(&arena, class, letters);
            for (int letter = 'a'; letter < 'a' + TOPICS; letter++)
                assert_ptr_equal(first_with(&sparse, letter), first_with(&whole, letter));
            assert_ptr_equal(uml_nearest(class, has_an_a), first_with(&whole, 'a'));
            size_t in_order = 0;
            VECTOR_EACH(ancestor, &whole)
                in_order += in_order < sparse.count && *ancestor == sparse.items[in_order];
            assert_int_equal(in_order, sparse.count);
            left_out += whole.count - sparse.count;
        }
        store_close(store);
        arena_free(&arena);
    }
    assert_true(left_out > (size_t)SEEDS * CLASSES);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_nearest_has_each_topic)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
