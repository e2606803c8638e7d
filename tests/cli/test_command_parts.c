// The code that the command shares with the viewer: number lists, JSON and output files.
#define _POSIX_C_SOURCE 200809L

#include "base/disk.h"
#include "common/json.h"
#include "common/options.h"
#include "common/output.h"
#include "support/support.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

typedef struct short_text {
    char text[256];
} short_text;

static short_text read_and_close(FILE *file) {
    short_text result = {0};
    assert_non_null(file);
    rewind(file);
    assert_true(fread(result.text, 1, sizeof result.text - 1, file) > 0);
    assert_int_equal(fclose(file), 0);
    return result;
}

static bool count_file(const doll_file_entry *entry, void *count) {
    (void)entry;
    ++*(int *)count;
    return true;
}

static int count_files(const test_folder *folder) {
    int count = 0;
    assert_true(doll_disk_list(folder->path, count_file, &count, NULL));
    return count;
}

static bool keep_text(const void *bytes, size_t size, void *text) {
    assert_true(size < sizeof(short_text));
    memcpy(text, bytes, size);
    return true;
}

static short_text read_file(test_folder file) {
    short_text result = {0};
    assert_true(doll_disk_read(file.path, keep_text, &result, NULL));
    return result;
}

TEST(a_list_of_numbers_is_read_whole_or_not_at_all) {
    double numbers[2];
    assert_int_equal(doll_cli_numbers("0x10", 'x', numbers, 2), 2);
    assert_near(numbers[1], 10, 0);
    assert_int_equal(doll_cli_numbers("-1.5, 2e1", ',', numbers, 2), 2);
    assert_near(numbers[0] + numbers[1], 18.5, 0);
    static const char *const wrong[] = {"", "1,", ",1", "1,2,3", "1s", "inf", "1e999"};
    for (size_t i = 0; i < sizeof wrong / sizeof *wrong; i++)
        assert_int_equal(doll_cli_numbers(wrong[i], ',', numbers, 2), -1);
}

TEST(the_last_field_takes_the_rest) {
    doll_cli_fields fields;
    assert_true(doll_cli_split("a::b:c", ':', 3, &fields));
    assert_int_equal(fields.count, 3);
    assert_string_equal(fields.items[1], "");
    assert_string_equal(fields.items[2], "b:c");
    doll_cli_fields_release(&fields);
}

TEST(json_is_valid_whatever_the_text_and_the_numbers) {
    doll_cli_json json = {.file = tmpfile()};
    assert_non_null(json.file);
    doll_cli_json_open(&json, NULL, '{');
    doll_cli_json_string(&json, "\"\\\n", "\xC3\xA9 \xE9 \xED\xA0\x80 \xF0\x9F\x99\x82 \xC3");
    doll_cli_json_floats(&json, "n", (float[]){0.1F, -0.0F, NAN, INFINITY}, 4);
    doll_cli_json_close(&json, '}');
    assert_string_equal(read_and_close(json.file).text,
                        "{\"\\\"\\\\\\u000a\": \"\xC3\xA9 \\ufffd \\ufffd\\ufffd\\ufffd \xF0\x9F\x99\x82 \\ufffd\", "
                        "\"n\": [0.1, 0, null, null]}\n");
}

TEST(a_float_in_json_reads_back_as_the_same_value) {
    test_random random = {3};
    for (int i = 0; i < 200; i++) {
        float value = ldexpf(test_random_float(&random, -1, 1), test_random_int(&random, -60, 60));
        doll_cli_json json = {.file = tmpfile()};
        assert_non_null(json.file);
        doll_cli_json_float(&json, NULL, value);
        assert_true(strtof(read_and_close(json.file).text, NULL) == value);
    }
}

TEST(the_old_file_stays_until_the_new_one_is_whole) {
    test_folder folder = test_folder_create();
    test_folder file = test_folder_path(&folder, "h\xC3\xA9ros \xE5\x89\xA3.txt");
    assert_true(doll_cli_write_file(file.path, "old", 3));
    doll_cli_output kept;
    doll_cli_output dropped;
    assert_true(doll_cli_output_open(&kept, file.path));
    assert_true(doll_cli_output_open(&dropped, file.path));
    fputs("new", kept.file);
    fputs("half", dropped.file);
    fflush(kept.file);
    doll_cli_output_discard(&dropped);
    assert_string_equal(read_file(file).text, "old");
    assert_true(doll_cli_output_commit(&kept));
    assert_string_equal(read_file(file).text, "new");
    assert_int_equal(count_files(&folder), 1);
    test_folder_remove(&folder);
}

TEST(a_failed_write_leaves_nothing_behind) {
    test_folder folder = test_folder_create();
    assert_false(doll_cli_write_file(test_folder_path(&folder, "no/folder.txt").path, "x", 1));
    assert_false(doll_cli_write_file(folder.path, "x", 1));
    test_folder file = test_folder_path(&folder, "out.txt");
    doll_cli_output output;
    assert_true(doll_cli_output_open(&output, file.path));
    fputs("lost", output.file);
    close(fileno(output.file));
    assert_false(doll_cli_output_commit(&output));
    assert_int_equal(count_files(&folder), 0);
    test_folder_remove(&folder);
}

#ifndef _WIN32
TEST(writing_to_a_link_replaces_what_it_points_to) {
    test_folder folder = test_folder_create();
    test_folder_write(&folder, "real.txt", "old", 3);
    test_folder alias = test_folder_path(&folder, "link.txt");
    assert_int_equal(symlink("real.txt", alias.path), 0);
    assert_true(doll_cli_write_file(alias.path, "new", 3));
    assert_string_equal(read_file(test_folder_path(&folder, "real.txt")).text, "new");
    test_folder_remove(&folder);
}
#endif

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_list_of_numbers_is_read_whole_or_not_at_all),
        cmocka_unit_test(the_last_field_takes_the_rest),
        cmocka_unit_test(json_is_valid_whatever_the_text_and_the_numbers),
        cmocka_unit_test(a_float_in_json_reads_back_as_the_same_value),
        cmocka_unit_test(the_old_file_stays_until_the_new_one_is_whole),
        cmocka_unit_test(a_failed_write_leaves_nothing_behind),
#ifndef _WIN32
        cmocka_unit_test(writing_to_a_link_replaces_what_it_points_to),
#endif
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
