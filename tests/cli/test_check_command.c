// `paperdoll check` as a process. tests/library/test_check.c has the kinds of mistake.
#include "process.h"
#include "support/dressing.h"

static test_folder folder;

static void make_assets(const char *images) {
    dressing_room room = {0};
    dressing_add_spriter(&room, "assets/hero.scml", "hero", "head=hero/head/head_red.png", "idle");
    dressing_add_images(&room, "assets/hero", images);
    folder = test_folder_create();
    test_folder_fill(&folder, &room.files);
    test_files_release(&room.files);
}

static int remove_assets(void **state) {
    (void)state;
    test_folder_remove(&folder);
    return 0;
}

TEST(clean_assets_print_no_finding) {
    make_assets("head/head_red.png");
    test_result result = test_run(&folder, "check assets --strict");
    assert_int_equal(result.status, 0);
    assert_string_equal(result.out, "");
    assert_string_equal(test_run(&folder, "check assets/hero.scml --json").out,
                        "{\"findings\": [], \"errors\": 0, \"warnings\": 0}\n");
}

TEST(a_chosen_character_must_play_as_asked) {
    make_assets("head/head_red.png");
    assert_int_equal(test_run(&folder, "check assets --equip head=red --action idle").status, 0);
    test_result result = test_run(&folder, "check assets --equip head=blue");
    assert_int_equal(result.status, 1);
    assert_contains(result.err, "\"blue\"");
}

TEST(an_error_is_one_line_and_exits_with_1) {
    make_assets("head/head_blue.png");
    test_result result = test_run(&folder, "check assets");
    assert_int_equal(result.status, 1);
    assert_string_equal(result.out, "assets/hero/head/head_red.png: error: hero.scml shows this image, but it is "
                                    "missing; put it back, or choose another in Spriter [missing-image]\n");
    assert_string_equal(result.err, "1 error, 0 warnings\n");
}

TEST(a_warning_fails_only_when_strict_and_odd_names_are_escaped) {
    make_assets("head/head_red.png a\"b\nc/x.png");
    test_result result = test_run(&folder, "check assets");
    assert_int_equal(result.status, 0);
    assert_contains(result.out, "assets/hero/a\"b?c: warning: ");
    result = test_run(&folder, "check assets --json --strict");
    assert_int_equal(result.status, 1);
    assert_contains(result.out, "{\"findings\": [{\"level\": \"warning\", \"kind\": \"unknown-folder\", "
                                "\"file\": \"assets/hero/a\\\"b\\u000ac\", \"problem\": ");
    assert_contains(result.out, "\"errors\": 0, \"warnings\": 1}\n");
}

TEST(a_path_that_is_not_there_is_bad_input) {
    make_assets("");
    test_result result = test_run(&folder, "check nowhere --json");
    assert_int_equal(result.status, 1);
    assert_string_equal(result.out, "");
    assert_contains(result.err, "error: nowhere");
    assert_int_equal(test_run(&folder, "check").status, 2);
}

#define COMMAND_TEST(name) cmocka_unit_test_teardown(name, remove_assets)

int main(void) {
    const struct CMUnitTest tests[] = {
        COMMAND_TEST(clean_assets_print_no_finding),
        COMMAND_TEST(a_chosen_character_must_play_as_asked),
        COMMAND_TEST(an_error_is_one_line_and_exits_with_1),
        COMMAND_TEST(a_warning_fails_only_when_strict_and_odd_names_are_escaped),
        COMMAND_TEST(a_path_that_is_not_there_is_bad_input),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
