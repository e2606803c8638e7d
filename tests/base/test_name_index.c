#include "base/names.h"
#include "support/support.h"

#include <stdio.h>
#include <string.h>

static doll_hint hint_among(const char *const *names, int count, const char *wanted) {
    doll_heap heap = {0};
    doll_index index = {0};
    for (int i = 0; i < count; i++)
        assert_true(doll_index_add(&index, &heap, names[i], i));
    doll_hint hashed = doll_index_hint(&index, wanted);
    doll_hint listed = doll_names_hint(names, count, sizeof *names, wanted);
    assert_string_equal(hashed.text, listed.text);
    doll_index_release(&index, &heap);
    return hashed;
}

static void assert_hint(const char *const *names, int count, const char *wanted, const char *expected) {
    doll_hint hint = hint_among(names, count, wanted);
    assert_string_equal(hint.text, expected);
}

TEST(the_exact_name_wins_and_then_the_lowest_of_any_case) {
    doll_heap heap = {0};
    doll_index index = {0};
    assert_int_equal(doll_index_find(&index, "head"), -1);
    assert_true(doll_index_add(&index, &heap, "head", 7));
    assert_true(doll_index_add(&index, &heap, "Head", 2));
    assert_true(doll_index_add(&index, &heap, "head", 0));
    assert_int_equal(doll_index_find(&index, "head"), 7);
    assert_int_equal(doll_index_find(&index, "HEAD"), 2);
    assert_int_equal(doll_index_exact(&index, "HEAD"), -1);
    assert_int_equal(doll_index_find(&index, "hea"), -1);
    doll_index_release(&index, &heap);
}

TEST(an_index_keeps_every_name_through_growth_and_a_failed_growth) {
    enum {
        NAMES = 3000
    };
    static char names[NAMES][16];
    test_allocator allocator = {.fail_at = 5};
    doll_heap heap = {.allocator = test_allocator_hook(&allocator)};
    doll_index index = {0};
    for (int i = 0; i < NAMES; i++) {
        snprintf(names[i], sizeof names[i], "bone%d", i);
        if (doll_index_add(&index, &heap, names[i], i))
            continue;
        assert_int_equal(doll_index_exact(&index, names[i]), -1);
        assert_true(doll_index_add(&index, &heap, names[i], i));
    }
    assert_true(allocator.failed);
    for (int i = 0; i < NAMES; i++)
        assert_int_equal(doll_index_exact(&index, names[i]), i);
    doll_index_release(&index, &heap);
    assert_int_equal(allocator.live, 0);
}

TEST(a_hash_of_bytes_changes_with_each_bit_the_size_and_the_seed) {
    uint8_t bytes[21] = {0};
    uint64_t plain = doll_hash_bytes(0, bytes, sizeof bytes);
    assert_int_not_equal(plain, doll_hash_bytes(1, bytes, sizeof bytes));
    assert_int_not_equal(plain, doll_hash_bytes(0, bytes, sizeof bytes - 1));
    for (size_t bit = 0; bit < 8 * sizeof bytes; bit++) {
        bytes[bit / 8] = (uint8_t)(1U << bit % 8);
        assert_int_not_equal((uint32_t)plain, (uint32_t)doll_hash_bytes(0, bytes, sizeof bytes));
        bytes[bit / 8] = 0;
    }
}

TEST(distance_counts_edits_and_swaps_but_not_case) {
    assert_int_equal(doll_name_distance("kitten", "sitting"), 3);
    assert_int_equal(doll_name_distance("haed", "head"), 1);
    assert_int_equal(doll_name_distance("HEAD", "head"), 0);
    assert_int_equal(doll_name_distance("", "head"), 4);
    assert_int_equal(doll_name_distance("head", ""), 4);
}

TEST(a_hint_offers_the_nearest_names_or_else_lists_them) {
    const char *names[] = {"hand", "torso", "head", "firesword"};
    assert_hint(names, 4, "heed", "; did you mean \"head\" or \"hand\"?");
    assert_hint(names, 4, "sword", "; did you mean \"firesword\"?");
    assert_hint(names, 2, "wing", "; known: \"hand\", \"torso\"");
    assert_hint(names, 0, "wing", "; there are none");
}

TEST(a_hint_says_how_many_names_it_left_out) {
    char texts[40][64];
    const char *names[40];
    for (int i = 0; i < 40; i++) {
        snprintf(texts[i], sizeof texts[i], "%060d", i);
        names[i] = texts[i];
    }
    doll_hint hint = hint_among(names, 40, "wing");
    assert_contains(hint.text, "0001\" and 38 more");
}

TEST(a_hint_fits_a_name_longer_than_itself) {
    char name[500] = {0};
    memset(name, 'x', sizeof name - 1);
    doll_hint hint = hint_among((const char *[]){name}, 1, name);
    assert_contains(hint.text, "xx?");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_exact_name_wins_and_then_the_lowest_of_any_case),
        cmocka_unit_test(an_index_keeps_every_name_through_growth_and_a_failed_growth),
        cmocka_unit_test(a_hash_of_bytes_changes_with_each_bit_the_size_and_the_seed),
        cmocka_unit_test(distance_counts_edits_and_swaps_but_not_case),
        cmocka_unit_test(a_hint_offers_the_nearest_names_or_else_lists_them),
        cmocka_unit_test(a_hint_says_how_many_names_it_left_out),
        cmocka_unit_test(a_hint_fits_a_name_longer_than_itself),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
