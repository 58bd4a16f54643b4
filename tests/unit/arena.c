/* Arenas at sizes that the models of other tests do not reach. */
#include "base/pages.h"
#include "base/vector.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>

#include <cmocka.h>

struct numbers {
    VECTOR(uint64_t);
};

static void small_things_are_zeroed_aligned_and_apart(void **state)
{
    (void)state;
    enum { WORDS = 375, COUNT = 20 * (size_t)PAGES_HUGE / (WORDS * sizeof(uint64_t)) };
    struct arena arena = {0};
    for (int round = 0; round < 2; round++) {
        uint64_t **things = arena_array(&arena, COUNT, sizeof *things);
        for (size_t i = 0; i < COUNT; i++) {
            arena_alloc(&arena, i % 7 + 1);
            things[i] = arena_array(&arena, WORDS, sizeof(uint64_t));
            assert_int_equal((uintptr_t)things[i] % sizeof(uint64_t), 0);
            assert_int_equal(things[i][0] | things[i][WORDS - 1], 0);
            things[i][0] = things[i][WORDS - 1] = i + 1;
        }
        for (size_t i = 0; i < COUNT; i++)
            assert_int_equal(things[i][0] + things[i][WORDS - 1], 2 * (i + 1));
        arena_empty(&arena);
        assert_int_equal(arena.size, 0);
    }
}

static void vectors_keep_their_items_and_give_back_what_they_outgrow(void **state)
{
    (void)state;
    enum { SIZE = 4 * PAGES_HUGE, COUNT = SIZE / sizeof(uint64_t), SMALL_CHANGE = 1 << 16 };
    struct arena arena = {0};
    struct numbers up = {0}, down = {0};
    for (uint64_t i = 0; i < COUNT; i++) {
        VECTOR_PUSH(&arena, &up, i);
        VECTOR_PUSH(&arena, &down, COUNT - i);
    }
    assert_in_range(arena.size, 2 * SIZE, 2 * SIZE + SMALL_CHANGE);
    size_t wrong = 0;
    for (size_t i = 0; i < up.count && i < down.count; i++)
        wrong += up.items[i] != i || down.items[i] != COUNT - i;
    assert_int_equal(wrong, 0);
    arena_release(&arena, up.items, SIZE);
    assert_in_range(arena.size, SIZE, SIZE + SMALL_CHANGE);
    arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_things_are_zeroed_aligned_and_apart),
        cmocka_unit_test(vectors_keep_their_items_and_give_back_what_they_outgrow),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
