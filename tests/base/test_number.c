#include "base/number.h"
#include "support/support.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static double parsed(const char *text) {
    double number = NAN;
    assert_true(doll_parse_number(text, &number));
    return number;
}

TEST(numbers_are_read_in_every_usual_spelling) {
    assert_near(parsed(" -12.5\r\n"), -12.5, 0);
    assert_near(parsed("+.25"), 0.25, 0);
    assert_near(parsed("3."), 3, 0);
    assert_near(parsed("1.5E-3"), 0.0015, 0);
    assert_near(parsed("2e+2"), 200, 0);
    assert_near(parsed("0.10000000000000000000000000"), 0.1, 0);
    assert_near(parsed("000000000000000000000000007"), 7, 0);
    assert_near(parsed("1e-99999999999999999999"), 0, 0);
    assert_near(parsed("0e999"), 0, 0);
    assert_true(signbit(parsed("-0")));
}

TEST(what_is_no_finite_number_is_refused) {
    const char *texts[] = {"", " ", "-", ".", "e5", "1,5", "1 2", "0x10", "nan", "inf", "1e999", "--1", "1e", NULL};
    for (const char **text = texts; *text; text++) {
        double number = 42;
        assert_false(doll_parse_number(*text, &number));
        assert_near(number, 42, 0);
    }
}

TEST(scanning_stops_after_the_number) {
    double number = 0;
    assert_string_equal(doll_scan_number(" 12, 34", &number), ", 34");
    assert_string_equal(doll_scan_number("5e+x", &number), "e+x");
    assert_near(number, 5, 0);
}

TEST(short_numbers_match_the_c_library_exactly_and_long_ones_closely) {
    test_random random = {3};
    for (int i = 0; i < 20000; i++) {
        char text[64];
        double value = test_random_float(&random, -1e5F, 1e5F);
        snprintf(text, sizeof text, "%.*f", test_random_int(&random, 0, 9), value);
        assert_near(parsed(text), strtod(text, NULL), 0);
        snprintf(text, sizeof text, "%.22fe%d", value, test_random_int(&random, -280, 280));
        assert_near(parsed(text) / strtod(text, NULL), 1, 2e-15);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_are_read_in_every_usual_spelling),
        cmocka_unit_test(what_is_no_finite_number_is_refused),
        cmocka_unit_test(scanning_stops_after_the_number),
        cmocka_unit_test(short_numbers_match_the_c_library_exactly_and_long_ones_closely),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
