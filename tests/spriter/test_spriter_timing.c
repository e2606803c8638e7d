// How a timeline's values move between its keys.
#include "support/spriter.h"

#include <math.h>
#include <stdio.h>

#define REF(attributes, key) "<key " attributes "><bone_ref timeline='0' key='" #key "'/></key>"
#define KEY(attributes, values) "<key " attributes "><bone " values "/></key>"
#define BONE(keys) "<timeline name='b' object_type='bone'>" keys "</timeline>"
#define ONCE "looping='false'"

static float x_at(test_spriter *scene, double seconds) {
    test_spriter_play(scene, "go", seconds);
    return test_spriter_bone(scene, "b").x;
}

TEST_SPRITER(every_value_tweens_from_its_default) {
    test_spriter_load(scene, SPRITER_GO("", REF("", 0),
                                        BONE(KEY("", "") KEY("time='1000'", "x='8' y='-4' angle='120' scale_x='5' "
                                                                            "scale_y='-7'"))));
    test_spriter_play(scene, "go", 0.25);
    doll_transform m = test_spriter_bone(scene, "b");
    // 30 degrees, scaled by (2, -1).
    assert_near(m.x, 2, 1e-5);
    assert_near(m.y, -1, 1e-5);
    assert_near(m.a, sqrt(3), 1e-4);
    assert_near(m.c, 1, 1e-4);
    assert_near(m.b, 0.5, 1e-4);
    assert_near(m.d, -sqrt(3) / 2, 1e-4);
}

static const struct {
    const char *attributes;
    double at_a_quarter;
} curves[] = {
    {"curve_type='instant'", 0},
    {"curve_type='linear'", 0.25},
    {"curve_type='quadratic' c1='2'", (6 * 2 + 1) / 16.0},
    {"curve_type='cubic' c1='-1' c2='0.5'", (27 * -1 + 9 * 0.5 + 1) / 64},
    {"curve_type='quartic' c1='1' c2='2' c3='3'", (108 * 1 + 54 * 2 + 12 * 3 + 1) / 256.0},
    {"curve_type='quintic' c1='1' c2='2' c3='3' c4='4'", (405 * 1 + 270 * 2 + 90 * 3 + 15 * 4 + 1) / 1024.0},
    // At s = 1/2 its time is (3 * 0 + 3 * 1/3 + 1) / 8, which is a quarter.
    {"curve_type='bezier' c1='0' c2='0.5' c3='0.33333333' c4='2'", (3 * 0.5 + 3 * 2 + 1) / 8},
};

// Several of the curves leave 0 to 1, and carry the value with them.
TEST_SPRITER(each_curve_shapes_a_timeline_key_or_bends_a_mainline_key) {
    for (size_t i = 0; i < 2 * (sizeof curves / sizeof *curves); i++) {
        const char *curve = curves[i / 2].attributes;
        char project[1024];
        (void)snprintf(project, sizeof project,
                       SPRITER_GO(ONCE, REF("%s", 0), BONE(KEY("%s", "x='10'") KEY("time='1000'", "x='110'"))),
                       i % 2 ? curve : "", i % 2 ? "" : curve);
        test_spriter_load(scene, project);
        assert_near(x_at(scene, 0.25), 10 + 100 * curves[i / 2].at_a_quarter, 2e-3);
    }
}

TEST_SPRITER(a_bend_spans_its_own_mainline_key_and_feeds_the_timelines_curve) {
    test_spriter_load(scene,
                      SPRITER_GO(ONCE, REF("", 0) REF("time='200' curve_type='quadratic'", 0) REF("time='600'", 0),
                                 BONE(KEY("curve_type='quadratic'", "") KEY("time='1000'", "x='100'"))));
    assert_near(x_at(scene, 0.1), 1, 1e-3);
    assert_near(x_at(scene, 0.4), 9, 1e-3); // bent to 200 + 400 / 4 ms
    assert_near(x_at(scene, 0.8), 64, 1e-3);
}

TEST_SPRITER(an_instant_mainline_key_freezes_to_the_end_unless_a_key_lies_there) {
#define TO_100 BONE(KEY("", "") KEY("time='1000'", "x='100'"))
    test_spriter_load(scene, SPRITER_GO(ONCE, REF("", 0) REF("time='300' curve_type='instant'", 0), TO_100));
    assert_near(x_at(scene, 0.9), 30, 1e-3);
    assert_near(x_at(scene, 1), 30, 1e-3);
    test_spriter_load(scene, SPRITER_GO(ONCE, REF("curve_type='instant'", 0) REF("time='1000'", 0), TO_100));
    assert_near(x_at(scene, 0.9), 0, 1e-3);
    assert_near(x_at(scene, 1), 100, 1e-3);
}

TEST_SPRITER(spin_chooses_the_way_round_and_not_the_shortest_arc) {
    static const struct {
        int spin, from, to, halfway;
    } turns[] = {
        {1, 10, 350, 180}, {1, 350, 10, 0},    {-1, 10, 350, 0},   {-1, 350, 10, 180},
        {0, 40, 80, 40},   {1, -30, 690, 330}, {1, 800, 100, 630}, {-1, 90, 90, 90},
    };
    for (size_t i = 0; i < sizeof turns / sizeof *turns; i++) {
        char project[1024];
        (void)snprintf(
            project, sizeof project,
            SPRITER_GO("", REF("", 0), BONE(KEY("spin='%d'", "angle='%d'") KEY("time='1000'", "angle='%d'"))),
            turns[i].spin, turns[i].from, turns[i].to);
        test_spriter_load(scene, project);
        test_spriter_play(scene, "go", 0.5);
        assert_near(test_spriter_bone(scene, "b").a, cos(turns[i].halfway * acos(-1) / 180), 1e-4);
        assert_near(test_spriter_bone(scene, "b").c, sin(turns[i].halfway * acos(-1) / 180), 1e-4);
    }
}

TEST_SPRITER(the_last_key_leads_to_the_first_only_if_the_file_says_looping) {
#define TWO_KEYS(flag) SPRITER_GO(flag, REF("", 0) REF("time='600'", 1), BONE(KEY("", "") KEY("time='600'", "x='40'")))
    test_spriter_load(scene, TWO_KEYS(""));
    assert_near(x_at(scene, 0.9), 10, 1e-3);
    test_spriter_load(scene, TWO_KEYS(ONCE));
    assert_near(x_at(scene, 0.9), 40, 1e-3);
}

TEST_SPRITER(a_loop_reaches_a_late_first_key_across_the_seam) {
    test_spriter_load(scene, SPRITER_GO("", REF("", 1) REF("time='200'", 0) REF("time='800'", 1),
                                        BONE(KEY("time='200'", "") KEY("time='800'", "x='40'"))));
    assert_near(x_at(scene, 0.9), 30, 1e-3);
    assert_near(x_at(scene, 0.1), 10, 1e-3);
}

TEST_SPRITER(of_keys_at_one_time_the_later_counts_from_that_very_time) {
    test_spriter_load(scene, SPRITER_GO(ONCE, REF("", 0) REF("time='100'", 1) REF("time='100'", 2),
                                        BONE(KEY("", "") KEY("time='100'", "x='10'") KEY("time='100'", "x='70'"))));
    assert_near(x_at(scene, 0.099), 9.9, 1e-3);
    assert_near(x_at(scene, 0.1), 70, 0);
}

TEST_SPRITER(the_ref_names_the_key_and_time_does_not) {
    test_spriter_load(
        scene, SPRITER_GO(ONCE, REF("", 1), BONE(KEY("", "x='-5'") KEY("", "x='10'") KEY("time='1000'", "x='20'"))));
    assert_near(x_at(scene, 0.5), 15, 1e-3);
}

TEST_SPRITER(a_ref_to_a_later_or_an_overtaken_key_holds_the_nearer_end) {
#define FROM_400_TO_600 BONE(KEY("time='400'", "x='10'") KEY("time='600'", "x='30'"))
    test_spriter_load(scene, SPRITER_GO(ONCE, REF("", 0), FROM_400_TO_600));
    assert_near(x_at(scene, 0.1), 10, 1e-3);
    assert_near(x_at(scene, 0.5), 20, 1e-3);
    assert_near(x_at(scene, 0.9), 30, 1e-3);
    // Time is squared, and the ends are met in that time.
    test_spriter_load(scene, SPRITER_GO(ONCE, REF("curve_type='quadratic'", 0), FROM_400_TO_600));
    assert_near(x_at(scene, 0.5), 10, 1e-3);
    assert_near(x_at(scene, 0.7), 19, 1e-3);
    assert_near(x_at(scene, 0.8), 30, 1e-3);
}

TEST_SPRITER(keys_may_lie_past_the_length_or_out_of_order) {
    test_spriter_load(scene,
                      SPRITER_GO("", REF("", 0) REF("time='2000'", 1), BONE(KEY("", "") KEY("time='2000'", "x='40'"))));
    assert_near(x_at(scene, 1), 20, 1e-3);
    test_spriter_load(scene, SPRITER_GO("", REF("", 0), BONE(KEY("time='500'", "x='7'") KEY("time='100'", "x='9'"))));
    assert_near(x_at(scene, 0.7), 7, 0);
    test_spriter_load(scene, SPRITER_GO(ONCE, REF("time='100'", 0) REF("time='800'", 1) REF("time='400'", 2),
                                        BONE(KEY("", "x='1'") KEY("", "x='2'") KEY("", "x='3'"))));
    assert_near(x_at(scene, 0), 1, 0);
    assert_near(x_at(scene, 0.9), 3, 0);
}

TEST_SPRITER(an_animation_of_no_length_shows_its_pose) {
    test_spriter_load(scene, "<entity><animation name='go' length='0'><mainline>" REF(
                                 "curve_type='cubic'", 0) "</mainline>" BONE(KEY("", "x='3'")) "</animation></entity>");
    assert_near(x_at(scene, 0.5), 3, 0);
}

// A mainline key at each timeline key and at random times between them must not change the curve.
TEST_SPRITER(extra_mainline_keys_change_nothing) {
    test_random random = {5};
    for (int round = 0; round < 40; round++) {
        int middle = test_random_int(&random, 300, 700);
        int x = test_random_int(&random, -100, 100);
        char project[2048];
        (void)snprintf(project, sizeof project,
                       SPRITER_GO("", REF("", 0) REF("time='%d'", 0) REF("time='%d'", 1) REF("time='%d'", 1),
                                  BONE(KEY("", "") KEY("time='%d' curve_type='quadratic'", "x='%d'"))),
                       test_random_int(&random, 0, middle), middle, test_random_int(&random, middle, 1000), middle, x);
        test_spriter_load(scene, project);
        for (int i = 0; i < 10; i++) {
            double time = test_random_int(&random, 0, 1000);
            double back = (time - middle) / (1000 - middle);
            assert_near(x_at(scene, time / 1000), time < middle ? x * time / middle : x * (1 - back * back), 1e-3);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_value_tweens_from_its_default),
        cmocka_unit_test(each_curve_shapes_a_timeline_key_or_bends_a_mainline_key),
        cmocka_unit_test(a_bend_spans_its_own_mainline_key_and_feeds_the_timelines_curve),
        cmocka_unit_test(an_instant_mainline_key_freezes_to_the_end_unless_a_key_lies_there),
        cmocka_unit_test(spin_chooses_the_way_round_and_not_the_shortest_arc),
        cmocka_unit_test(the_last_key_leads_to_the_first_only_if_the_file_says_looping),
        cmocka_unit_test(a_loop_reaches_a_late_first_key_across_the_seam),
        cmocka_unit_test(of_keys_at_one_time_the_later_counts_from_that_very_time),
        cmocka_unit_test(the_ref_names_the_key_and_time_does_not),
        cmocka_unit_test(a_ref_to_a_later_or_an_overtaken_key_holds_the_nearer_end),
        cmocka_unit_test(keys_may_lie_past_the_length_or_out_of_order),
        cmocka_unit_test(an_animation_of_no_length_shows_its_pose),
        cmocka_unit_test(extra_mainline_keys_change_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
