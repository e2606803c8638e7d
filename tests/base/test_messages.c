#include "base/context.h"
#include "support/support.h"

#include <string.h>

TEST(the_first_failure_is_kept_and_names_its_file) {
    doll_context context = {.file = "hero.scon"};
    assert_false(doll_fail(&context, DOLL_ERROR_FORMAT, "bone %d is odd", 3));
    assert_false(doll_fail_memory(&context));
    assert_int_equal(context.error.status, DOLL_ERROR_FORMAT);
    assert_string_equal(context.error.message, "hero.scon: bone 3 is odd");
}

TEST(a_warning_is_logged_and_is_no_failure) {
    test_log log = {0};
    doll_context context = {.file = "100%s.scon", .log = test_log_hook(&log)};
    doll_warn(&context, "no %s", "head");
    assert_string_equal(log.text, "100%s.scon: no head\n");
    assert_int_equal(log.warnings, 1);
    assert_int_equal(context.error.status, DOLL_OK);
}

TEST(a_long_path_leaves_room_for_its_name_and_the_cause) {
    char path[1000];
    memset(path, 'a', sizeof path);
    memcpy(path + 990, "/x.scon", 8);
    doll_context context = {.file = path};
    doll_fail_memory(&context);
    assert_memory_equal(context.error.message, "...aaa", 6);
    assert_contains(context.error.message, "a/x.scon: out of memory");
}

TEST(a_name_cannot_break_a_messages_line_or_steer_a_terminal) {
    test_log log = {0};
    doll_context context = {.file = "a\nb.json", .log = test_log_hook(&log)};
    doll_warn(&context, "no \"%s\"", "\x1b[2J\r\t\x7f\xC3\xA9");
    assert_string_equal(log.text, "a b.json: no \" [2J   \xC3\xA9\"\n");
}

TEST(text_is_cut_between_characters) {
    const char *text = "a\xC3\xA9\xE2\x82\xAC\xF0\x9F\x98\x80z"; // of 1, 2, 3, 4 and 1 bytes
    const size_t kept[] = {0, 1, 1, 3, 3, 3, 6, 6, 6, 6, 10, 11};
    for (size_t room = 0; room < 12; room++) {
        char cut[12];
        doll_format(cut, room + 1, "%s", text);
        assert_int_equal(strlen(cut), kept[room]);
    }
}

TEST(an_error_may_quote_its_old_message_or_be_null) {
    doll_error error = {DOLL_ERROR_FILE, "gone"};
    assert_int_equal(doll_error_set(&error, DOLL_ERROR_LIMIT, "reloading: %s", error.message), DOLL_ERROR_LIMIT);
    assert_string_equal(error.message, "reloading: gone");
    assert_int_equal(doll_error_set(NULL, DOLL_ERROR_STALE, "unheard"), DOLL_ERROR_STALE);
}

TEST(limits_left_at_zero_get_the_documented_defaults) {
    doll_limits limits = doll_limits_or_defaults((doll_limits){.keys = 5});
    assert_int_equal(limits.keys, 5);
    assert_int_equal(limits.file_bytes, 268435456);
    assert_int_equal(limits.nesting, 64);
    assert_int_equal(limits.bones, 6000);
    assert_int_equal(doll_limits_or_defaults((doll_limits){.bones = 70000}).bones, 8000);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_first_failure_is_kept_and_names_its_file),
        cmocka_unit_test(a_warning_is_logged_and_is_no_failure),
        cmocka_unit_test(a_long_path_leaves_room_for_its_name_and_the_cause),
        cmocka_unit_test(a_name_cannot_break_a_messages_line_or_steer_a_terminal),
        cmocka_unit_test(text_is_cut_between_characters),
        cmocka_unit_test(an_error_may_quote_its_old_message_or_be_null),
        cmocka_unit_test(limits_left_at_zero_get_the_documented_defaults),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
