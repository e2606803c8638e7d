#include "base/maths.h"
#include "support/support.h"

#define RADIANS (3.14159265358979323846 / 180)

TEST(directions_agree_with_the_c_library) {
    test_random random = {1};
    for (int i = 0; i < 20000; i++) {
        float degrees = test_random_float(&random, -2000, 2000);
        doll_vec2 direction = doll_direction(degrees);
        assert_near(direction.x, cos(degrees * RADIANS), 2e-7);
        assert_near(direction.y, sin(degrees * RADIANS), 2e-7);
    }
}

TEST(quarter_turns_are_exact) {
    const float cosines[] = {1, 0, -1, 0};
    for (int quarter = -8; quarter <= 8; quarter++) {
        doll_vec2 direction = doll_direction(90 * (float)quarter);
        assert_near(direction.x, cosines[(quarter + 8) % 4], 0);
        assert_near(direction.y, cosines[(quarter + 11) % 4], 0);
    }
}

TEST(angles_agree_with_the_c_library) {
    test_random random = {2};
    for (int i = 0; i < 20000; i++) {
        float x = test_random_float(&random, -100, 100);
        float y = test_random_float(&random, -100, 100);
        assert_near(doll_angle_of((doll_vec2){x, y}), atan2((double)y, x) / RADIANS, 2e-5);
    }
    assert_near(doll_angle_of((doll_vec2){0, 0}), 0, 0);
    assert_near(doll_angle_of((doll_vec2){-1, 0}), 180, 0);
}

TEST(a_half_turn_wraps_downwards) {
    assert_near(doll_wrap_angle(180), -180, 0);
    assert_near(doll_wrap_angle(-180), -180, 0);
    assert_near(doll_wrap_angle(540), -180, 0);
    assert_near(doll_wrap_angle(-550), 170, 0);
}

TEST(powers_agree_with_the_c_library) {
    test_random random = {3};
    for (int i = 0; i < 2000; i++) {
        double base = test_random_float(&random, 0.001F, 4);
        double exponent = test_random_float(&random, -8, 8);
        assert_near(doll_power(base, exponent) / pow(base, exponent), 1, 1e-10);
    }
    assert_near(doll_power(0, 2), 0, 0);
}

TEST(the_float_below_is_the_greatest_that_is_not_above) {
    const double values[] = {0, 0.1, -0.1, 0.5, 1.0 / 3, -1.0 / 3, 12345.6789, 1e-50};
    for (int i = 0; i < 8; i++) {
        float below = doll_float_below(values[i]);
        assert_true(below <= values[i] && nextafterf(below, INFINITY) > values[i]);
    }
}

TEST(a_flat_transform_has_no_inverse) {
    doll_affine inverse = DOLL_IDENTITY;
    assert_false(doll_affine_invert(doll_affine_make((doll_vec2){1, 2}, 0, (doll_vec2){0, 1}), &inverse));
    assert_near(inverse.a, 1, 0);
    assert_true(doll_affine_invert(doll_affine_make((doll_vec2){1, 2}, 90, (doll_vec2){2, 4}), &inverse));
    doll_vec2 back = doll_affine_point(inverse, (doll_vec2){-3, 4});
    assert_near(back.x, 1, 1e-6);
    assert_near(back.y, 1, 1e-6);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(directions_agree_with_the_c_library),
        cmocka_unit_test(quarter_turns_are_exact),
        cmocka_unit_test(angles_agree_with_the_c_library),
        cmocka_unit_test(a_half_turn_wraps_downwards),
        cmocka_unit_test(powers_agree_with_the_c_library),
        cmocka_unit_test(the_float_below_is_the_greatest_that_is_not_above),
        cmocka_unit_test(a_flat_transform_has_no_inverse),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
