// Blends along a value, and root motion.
#include "support/troupe.h"

#include <math.h>

// The leg's x tells each animation's phase, and the hip travels 40 in a walk and 100 in a run.
static const char animations[] =
    "'stand':{'bones':{'arm':{'rotate':[{'value':40}]}}},"
    "'walk':{'bones':{" SPINE_SLIDE("leg", 0, 10, 2) "," SPINE_SLIDE(
        "hip", 3, 43, 2) "},"
                         "'events':[{'time':1,'name':'a'}]},"
                         "'run':{'bones':{" SPINE_SLIDE("leg", 0, 30, 1) "," SPINE_SLIDE(
                             "hip", 3, 103,
                             1) "},"
                                "'events':[{'time':0.5,'name':'b'}]},"
                                "'run_bow':{'bones':{" SPINE_SLIDE(
                                    "leg", 0, 50,
                                    1) "}},'attack_bow':{},"
                                       "'hop':{'bones':{'hip':{'translate':[{},{'time':1,'x':20,'y':8}]}}}";

static void start_blend(troupe *t, float value) {
    doll_blend_desc desc = {
        .points = {{.action = "stand"}, {.action = "walk", .value = 1}, {.action = "run", .value = 5}}, .value = value};
    troupe_spine(t, animations);
    assert_ok(doll_play_blend(t->world, t->hero, &desc));
}

static double stride(troupe *t) {
    return troupe_bone(t, "leg").x - troupe_bone(t, "hip").x;
}

TEST(a_blend_keeps_its_animations_in_phase) {
    troupe t;
    start_blend(&t, 2); // a pass takes 0.75 * 2 + 0.25 * 1 seconds
    assert_string_equal(troupe_step(&t, 1.75 * 0.6), "a");
    assert_near(stride(&t), 0.6 * (0.75 * 10 + 0.25 * 30), 1e-3);
    assert_ok(doll_set_blend_value(t.world, t.hero, 4)); // and now 1.25
    assert_near(stride(&t), 0.6 * 25, 1e-3);
    assert_string_equal(troupe_playing(&t)->action, "run");
    assert_string_equal(troupe_step(&t, 1.25), "loop b");
    assert_near(stride(&t), 0.6 * 25, 1e-3);
    assert_ok(doll_set_blend_value(t.world, t.hero, 99));
    assert_near(stride(&t), 0.6 * 30, 1e-3);
    assert_ok(doll_wield(t.world, t.hero, "bow", NULL));
    assert_near(stride(&t), 0.6 * 50, 1e-3);
    troupe_close(&t);
}

TEST(a_pose_in_a_blend_takes_no_part_in_the_timing) {
    troupe t;
    start_blend(&t, 0.25F);
    troupe_step(&t, 0.5);
    assert_near(stride(&t), 0.25 * 2.5, 1e-3);
    assert_near(troupe_angle(&t, "arm"), 30, 1e-3);
    assert_ok(doll_set_blend_value(t.world, t.hero, -1));
    assert_string_equal(troupe_step(&t, 5), "");
    assert_near(troupe_angle(&t, "arm"), 40, 1e-3);
    troupe_close(&t);
}

TEST(a_blend_fades_out_as_a_blend) {
    troupe t;
    start_blend(&t, 3);
    troupe_play(&t, .action = "stand", .fade = 1.5F);
    troupe_step(&t, 0.75);
    assert_near(stride(&t), 0.5 * 0.5 * 20, 1e-3);
    assert_int_equal(doll_set_blend_value(t.world, t.hero, 1), DOLL_ERROR_ABSENT);
    troupe_close(&t);
}

TEST(a_bad_blend_is_refused) {
    static const doll_blend_desc bad[] = {
        {.points = {{.action = "walk"}}},
        {.points = {{.action = "walk", .value = 2}, {.action = "run", .value = 2}}},
        {.points = {{.action = "walk"}, {.action = "run", .value = 2}}, .value = NAN},
        {.points = {{.action = "walk"}, {.action = "rnu", .value = 2}}},
    };
    troupe t;
    start_blend(&t, 5);
    for (int i = 0; i < 4; i++)
        assert_int_equal(doll_play_blend(t.world, t.hero, &bad[i]), i < 3 ? DOLL_ERROR_ARGUMENT : DOLL_ERROR_NOT_FOUND);
    assert_int_equal(doll_set_blend_value(t.world, t.hero, INFINITY), DOLL_ERROR_ARGUMENT);
    assert_string_equal(troupe_step(&t, 0.5), "b");
    troupe_close(&t);
}

static doll_vec2 travel(troupe *t, double seconds) {
    doll_vec2 motion;
    troupe_step(t, seconds);
    assert_ok(doll_get_root_motion(t->world, t->hero, &motion));
    return motion;
}

static void start_travelling(troupe *t, const char *action, doll_axes axes) {
    troupe_spine(t, animations);
    troupe_play(t, .action = action);
    assert_ok(doll_set_root_motion(t->world, t->hero, "hip", axes));
}

TEST(root_motion_leaves_the_pose_and_adds_up_across_loops) {
    troupe t;
    start_travelling(&t, "walk", DOLL_AXES_BOTH);
    assert_near(travel(&t, 0.5).x, 10, 1e-3);
    assert_near(troupe_bone(&t, "hip").x, 3, 0);
    assert_near(travel(&t, 6).x, 120, 1e-3);
    assert_ok(doll_seek(t.world, t.hero, 0.25));
    assert_ok(doll_set_speed(t.world, t.hero, -1));
    assert_near(travel(&t, 0.5).x, -10, 1e-3);
    assert_ok(doll_set_paused(t.world, t.hero, true));
    assert_near(travel(&t, 0.5).x, 0, 0);
    assert_ok(doll_set_root_motion(t.world, t.hero, NULL, DOLL_AXES_BOTH));
    assert_near(troupe_bone(&t, "hip").x, 38, 1e-3);
    troupe_close(&t);
}

TEST(root_motion_is_in_world_space_and_on_the_axes_asked_for) {
    troupe t;
    start_travelling(&t, "hop", DOLL_AXES_X);
    assert_ok(doll_set_facing(t.world, t.hero, DOLL_FACING_LEFT));
    assert_ok(doll_set_scale(t.world, t.hero, (doll_vec2){2, 2}));
    doll_vec2 motion = travel(&t, 0.5);
    assert_near(motion.x, -20, 1e-3);
    assert_near(motion.y, 0, 0);
    assert_near(troupe_bone(&t, "hip").y, 2 * (10 + 4), 1e-3);
    troupe_close(&t);
}

TEST(root_motion_follows_queues_fades_and_blends) {
    troupe t;
    start_travelling(&t, "walk", DOLL_AXES_BOTH);
    troupe_queue(&t, .action = "run");
    assert_near(travel(&t, 2.5).x, 40 + 50, 1e-3);
    troupe_play(&t, .action = "walk", .fade = 1);
    assert_near(travel(&t, 0.5).x, 0.5 * (0.75 * 100 + 0.25 * 20), 1e-3);
    assert_near(travel(&t, 1).x, 0.5 * (0.25 * 100 + 0.75 * 20) + 10, 1e-3);
    doll_blend_desc desc = {.points = {{.action = "walk"}, {.action = "run", .value = 1}}, .value = 0.5F};
    assert_ok(doll_play_blend(t.world, t.hero, &desc));
    assert_near(travel(&t, 1.5 * 1.25).x, 70 * 1.25, 1e-3);
    assert_near(troupe_bone(&t, "hip").x, 3, 0);
    troupe_close(&t);
}

TEST(a_spriter_lunge_hands_over_its_whole_way) {
    troupe t;
    troupe_spriter(&t, "<animation name='idle' length='1000' looping='false'><mainline><key>" SPRITER_BONE_REF(
                           0, -1) "</key><key time='500'><bone_ref timeline='0' key='1'/></key></mainline>"
                                  "<timeline name='root' object_type='bone'><key><bone x='2'/></key>"
                                  "<key time='500'><bone x='42'/></key></timeline></animation>");
    assert_ok(doll_set_root_motion(t.world, t.hero, "root", DOLL_AXES_BOTH));
    assert_near(travel(&t, 0.125).x, 10, 1e-3);
    assert_near(travel(&t, 3).x, 30, 1e-3);
    assert_near(travel(&t, 3).x, 0, 0);
    assert_near(troupe_bone(&t, "root").x, 2, 0);
    troupe_close(&t);
}

TEST(a_blend_fades_in_by_the_time_set_for_its_heaviest_point) {
    for (int runs = 0; runs < 2; runs++) {
        troupe t;
        troupe_spine(&t, animations);
        assert_ok(doll_world_set_fade(t.world, NULL, "walk", 1));
        assert_ok(doll_world_set_fade(t.world, NULL, "run", 2));
        troupe_step(&t, 0.1);
        doll_blend_desc desc = {
            .points = {{.action = "stand"}, {.action = "walk", .value = 1}, {.action = "run", .value = 5}},
            .value = runs ? 3.1F : 2.9F};
        assert_ok(doll_play_blend(t.world, t.hero, &desc));
        troupe_step(&t, 0.5);
        assert_near(troupe_playing(&t)->fade, runs ? 0.25 : 0.5, 1e-6);
        troupe_close(&t);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_blend_keeps_its_animations_in_phase),
        cmocka_unit_test(a_pose_in_a_blend_takes_no_part_in_the_timing),
        cmocka_unit_test(a_blend_fades_out_as_a_blend),
        cmocka_unit_test(a_bad_blend_is_refused),
        cmocka_unit_test(root_motion_leaves_the_pose_and_adds_up_across_loops),
        cmocka_unit_test(root_motion_is_in_world_space_and_on_the_axes_asked_for),
        cmocka_unit_test(root_motion_follows_queues_fades_and_blends),
        cmocka_unit_test(a_spriter_lunge_hands_over_its_whole_way),
        cmocka_unit_test(a_blend_fades_in_by_the_time_set_for_its_heaviest_point),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
