#include "base/memory.h"
#include "support/support.h"

#include <limits.h>
#include <string.h>

TEST(allocations_are_zeroed_aligned_and_counted) {
    test_allocator allocator = {0};
    doll_heap heap = {.allocator = test_allocator_hook(&allocator)};
    char *memory = doll_allocate(&heap, 10, 3);
    assert_memory_equal(memory, (char[30]){0}, 30);
    assert_int_equal((uintptr_t)memory % _Alignof(double), 0);
    assert_int_equal(doll_allocation_size(memory), 30);
    assert_int_equal(heap.bytes, allocator.bytes);
    doll_release(&heap, memory);
    doll_release(&heap, NULL);
    assert_int_equal(heap.bytes, 0);
    assert_int_equal(allocator.live, 0);
}

TEST(a_size_that_overflows_never_reaches_the_allocator) {
    test_allocator allocator = {0};
    doll_heap heap = {.allocator = test_allocator_hook(&allocator)};
    doll_arena arena = {.heap = &heap};
    DOLL_ARRAY(char) array = {0};
    assert_null(doll_allocate(&heap, SIZE_MAX / 2 + 2, 2));
    assert_null(doll_allocate_raw(&heap, SIZE_MAX - 4, 1));
    assert_null(doll_arena_allocate(&arena, SIZE_MAX / 2 + 2, 2));
    assert_null(doll_arena_allocate(&arena, 1, SIZE_MAX - 4));
    assert_false(DOLL_RESERVE(&heap, array, (size_t)INT_MAX + 1));
    assert_int_equal(allocator.calls, 0);
}

TEST(a_heap_and_an_arena_may_live_in_their_own_memory) {
    test_allocator allocator = {0};
    doll_heap first = {.allocator = test_allocator_hook(&allocator)};
    doll_heap *heap = doll_allocate(&first, 1, sizeof *heap);
    *heap = first;
    doll_arena outside = {.heap = heap};
    doll_arena *arena = doll_arena_allocate(&outside, 1, sizeof *arena);
    *arena = outside;
    assert_non_null(doll_arena_allocate(arena, 5000, 1));
    doll_arena_release(arena);
    doll_release(heap, heap);
    assert_int_equal(allocator.live, 0);
}

TEST(an_array_grows_by_doubling_and_keeps_its_items_when_it_cannot) {
    test_allocator allocator = {.fail_at = 9};
    doll_heap heap = {.allocator = test_allocator_hook(&allocator)};
    DOLL_ARRAY(int) squares = {0};
    for (int i = 0; DOLL_PUSH(&heap, squares, i * i); i++)
        assert_true(i < 2000);
    assert_int_equal(squares.count, 1024); // 8, doubled 7 times
    for (int i = 0; i < squares.count; i++)
        assert_int_equal(squares.items[i], i * i);
    DOLL_FREE(&heap, squares);
    assert_int_equal(squares.capacity, 0);
    assert_int_equal(allocator.live, 0);
}

TEST(arena_allocations_are_zeroed_aligned_and_apart) {
    enum {
        PIECES = 2000
    };
    test_allocator allocator = {0};
    doll_heap heap = {.allocator = test_allocator_hook(&allocator)};
    doll_arena arena = {.heap = &heap};
    test_random random = {1};
    uint8_t *pieces[PIECES];
    size_t sizes[PIECES];
    for (int i = 0; i < PIECES; i++) {
        sizes[i] = (size_t)test_random_int(&random, 0, i % 50 ? 100 : 9000);
        pieces[i] = doll_arena_allocate(&arena, sizes[i], 1);
        assert_non_null(pieces[i]);
        assert_int_equal((uintptr_t)pieces[i] % 8, 0);
        for (size_t j = 0; j < sizes[i]; j++)
            assert_int_equal(pieces[i][j], 0);
        memset(pieces[i], i % 255 + 1, sizes[i]);
    }
    for (int i = 0; i < PIECES; i++)
        for (size_t j = 0; j < sizes[i]; j++)
            assert_int_equal(pieces[i][j], i % 255 + 1);
    doll_arena_release(&arena);
    assert_int_equal(allocator.live, 0);
}

TEST(an_arena_wastes_under_a_quarter_and_allocates_seldom) {
    test_allocator allocator = {0};
    doll_heap heap = {.allocator = test_allocator_hook(&allocator)};
    doll_arena arena = {.heap = &heap};
    for (int i = 1; i <= 5000; i++) {
        assert_non_null(doll_arena_allocate(&arena, 25, 8));
        size_t used = (size_t)i * (200 + 16); // with the gap that a sanitized build leaves
        assert_true(i < 100 || allocator.bytes < used * 4 / 3);
    }
    assert_in_range(allocator.calls, 1, 100);
    doll_arena_release(&arena);
}

TEST(an_arena_copies_text_and_goes_on_after_a_failure) {
    test_allocator allocator = {.fail_at = 1};
    doll_heap heap = {.allocator = test_allocator_hook(&allocator)};
    doll_arena arena = {.heap = &heap};
    assert_null(doll_arena_string(&arena, "helmet"));
    assert_non_null(doll_arena_copy(&arena, NULL, 0, 4));
    assert_string_equal(doll_arena_string(&arena, "helmet"), "helmet");
    assert_string_equal(doll_arena_substring(&arena, "helmet", 4), "helm");
    doll_arena_release(&arena);
    assert_int_equal(allocator.live, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(allocations_are_zeroed_aligned_and_counted),
        cmocka_unit_test(a_size_that_overflows_never_reaches_the_allocator),
        cmocka_unit_test(a_heap_and_an_arena_may_live_in_their_own_memory),
        cmocka_unit_test(an_array_grows_by_doubling_and_keeps_its_items_when_it_cannot),
        cmocka_unit_test(arena_allocations_are_zeroed_aligned_and_apart),
        cmocka_unit_test(an_arena_wastes_under_a_quarter_and_allocates_seldom),
        cmocka_unit_test(an_arena_copies_text_and_goes_on_after_a_failure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
