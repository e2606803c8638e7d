// Physics constraints, and how they feel the world.
#include "support/puppet.h"

#include <math.h>

static puppet s;

// Eight steps a second, which doubles hold exactly. With no strength, a force F moves a spring by F / 64 in the first.
#define STEP 0.125
#define FREE "'fps':8,'strength':0,'damping':1,'inertia':1"
#define DEGREES 57.29577951308232
#define LIVELY "'x':1,'y':0.5,'rotate':1,'scaleX':0.5,'inertia':0.7,'damping':0.9,'wind':2,'gravity':3"

// The bone is 100 long. The first update, which only records where it is, takes no time.
static void hang(int version, const char *fields, const char *animations) {
    puppet_text constraint;
    puppet_format(&constraint, "'bone':'a',%s," FREE, fields);
    puppet_open(&s,
                &(puppet_desc){.version = version,
                               .bones = "{'name':'a','parent':'root','length':100},{'name':'tip','parent':'a','x':100}",
                               .constraints = {{"physics", constraint.text}},
                               .animations = animations});
    puppet_update(&s, 0);
}

static void move_to(float x, float y, double seconds) {
    assert_int_equal(doll_set_position(s.world, s.character, (doll_vec2){x, y}), DOLL_OK);
    puppet_update(&s, seconds);
}

TEST(wind_and_gravity_accelerate_a_bone_by_its_mass) {
    hang(SPINE_42, "'x':1,'y':0.5,'wind':6.4,'gravity':12.8,'mass':2", NULL);
    puppet_update(&s, STEP);
    assert_origin(&s, "a", 5, -5);
    puppet_update(&s, 2 * STEP);
    assert_origin(&s, "a", 30, -30);
}

TEST(a_bone_lags_behind_its_animation_and_springs_back) {
    hang(SPINE_42, "'x':1,'inertia':0.5,'strength':16",
         "'play':{'bones':{'root':{'translatex':[{'time':0.1,'value':8}]}}}");
    puppet_update(&s, STEP);
    assert_origin(&s, "a", 8 - 4 + 1, 0);
}

TEST(damping_is_given_for_a_sixtieth_of_a_second) {
    hang(SPINE_42, "'x':1,'wind':6.4,'damping':0.9", NULL);
    puppet_update(&s, 2 * STEP);
    assert_origin(&s, "a", 20 + 10 * pow(0.9, 7.5), 0);
}

TEST(the_limit_caps_the_speed_that_is_felt) {
    hang(SPINE_42, "'x':1,'y':1,'limit':80", NULL);
    move_to(500, -3, STEP);
    assert_origin(&s, "a", 490, 0);
}

TEST(time_short_of_a_step_waits_and_4_3_interpolates) {
    hang(SPINE_42, "'x':1,'wind':6.4", NULL);
    puppet_update(&s, 0.75 * STEP);
    assert_origin(&s, "a", 0, 0);
    puppet_update(&s, 0.5 * STEP);
    assert_origin(&s, "a", 10, 0);
    hang(SPINE_43, "'x':1,'wind':6.4", NULL);
    puppet_update(&s, 1.25 * STEP);
    assert_origin(&s, "a", 2.5, 0);
    puppet_update(&s, 0.5 * STEP);
    assert_origin(&s, "a", 7.5, 0);
}

TEST(time_without_a_mix_arrives_later) {
    hang(SPINE_42, "'x':1,'wind':6.4",
         "'play':{'physics':{'c0':{'mix':[{'time':0.1,'curve':'stepped'},{'time':0.2,'value':0.5}]}}}");
    puppet_update(&s, STEP);
    assert_origin(&s, "a", 0, 0);
    puppet_update(&s, STEP);
    assert_origin(&s, "a", 15, 0);
}

TEST(gravity_swings_a_bone_and_shear_turns_only_its_x_axis) {
    hang(SPINE_42, "'rotate':0.5,'shearX':0.25,'gravity':6.4", NULL);
    puppet_update(&s, STEP);
    assert_x_axis(&s, "a", -0.075 * DEGREES, 1);
    assert_y_axis(&s, "a", 90 - 0.05 * DEGREES, 1);
}

TEST(the_tip_is_left_behind_when_the_character_moves_or_rotates) {
    hang(SPINE_42, "'rotate':1", NULL);
    move_to(0, 100, STEP);
    assert_x_axis(&s, "a", -45, 1);
    hang(SPINE_42, "'rotate':1,'inertia':0.25", NULL);
    assert_int_equal(doll_set_rotation(s.world, s.character, 40), DOLL_OK);
    puppet_update(&s, STEP);
    assert_x_axis(&s, "a", 30, 1);
}

TEST(the_scale_spring_stretches_a_bone_and_may_keep_its_volume) {
    hang(SPINE_42, "'scaleX':0.5,'wind':6.4", NULL);
    move_to(-20, 0, STEP);
    assert_x_axis(&s, "a", 0, 1 + 0.5 * (0.2 + 0.1));
    assert_y_axis(&s, "a", 90, 1);
    const char *modes[] = {"'scaleX':1,'scaleY':'uniform'", "'scaleX':1,'scaleY':'volume'"};
    const double widths[][2] = {{1.25, 0.5}, {0.8, 4 - 3.67347 * 0.5}};
    for (int i = 0; i < 4; i++) {
        hang(SPINE_43, modes[i / 2], NULL);
        move_to(i % 2 ? 50 : -25, 0, STEP);
        assert_y_axis(&s, "a", 90, widths[i / 2][i % 2]);
    }
}

TEST(a_reset_key_puts_the_springs_at_rest) {
    hang(SPINE_42, "'x':1,'wind':6.4", "'play':{'physics':{'':{'reset':[{'time':0.2}]}}}");
    puppet_update(&s, STEP);
    assert_origin(&s, "a", 10, 0);
    puppet_update(&s, STEP);
    assert_origin(&s, "a", 0, 0);
}

TEST(a_teleport_is_not_felt_after_a_reset) {
    hang(SPINE_42, "'x':1,'rotate':1", NULL);
    move_to(10, 10, STEP);
    assert_int_equal(doll_reset_physics(s.world, s.character), DOLL_OK);
    move_to(300, 200, STEP);
    puppet_update(&s, STEP);
    assert_origin(&s, "tip", 400, 200);
}

TEST(posing_again_between_updates_changes_nothing) {
    hang(SPINE_42, "'x':1,'wind':6.4", "'other':{}");
    puppet_update(&s, STEP);
    assert_int_equal(doll_play_with(s.world, s.character, &(doll_play_desc){.animation = "other"}), DOLL_OK);
    assert_origin(&s, "a", 10, 0);
    puppet_update(&s, STEP);
    assert_origin(&s, "a", 30, 0);
}

TEST(springs_run_on_the_characters_time_and_hold_still_while_it_is_paused) {
    hang(SPINE_42, "'x':1,'wind':6.4", NULL);
    assert_int_equal(doll_set_speed(s.world, s.character, -0.5F), DOLL_OK);
    puppet_update(&s, 2 * STEP);
    assert_origin(&s, "a", 10, 0);
    assert_int_equal(doll_set_paused(s.world, s.character, true), DOLL_OK);
    move_to(100, 0, 1);
    assert_origin(&s, "a", 110, 0);
    assert_int_equal(doll_set_paused(s.world, s.character, false), DOLL_OK);
    puppet_update(&s, 2 * STEP);
    assert_origin(&s, "a", 130, 0);
}

TEST(under_an_update_rate_springs_wait_for_their_turn_and_then_catch_up) {
    hang(SPINE_42, "'x':1,'wind':6.4", NULL);
    assert_int_equal(doll_set_update_rate(s.world, s.character, 2), DOLL_OK);
    puppet_update(&s, 4 * STEP);
    int poses = 0;
    for (int steps = 5; steps <= 12; steps++) {
        puppet_update(&s, STEP);
        if (doll_world_stats(s.world)->posed) {
            poses++;
            assert_origin(&s, "a", 5 * steps * (steps + 1), 0);
        }
    }
    assert_int_equal(poses, 2);
}

TEST(the_worlds_forces_keep_their_directions_however_the_character_stands) {
    for (int i = 0; i < 8; i++) {
        hang(SPINE_42, "'x':1,'y':1,'inertia':0", NULL);
        assert_int_equal(doll_world_set_wind(s.world, (doll_vec2){6.4F, 0}), DOLL_OK);
        assert_int_equal(doll_world_set_gravity(s.world, (doll_vec2){0, -3.2F}), DOLL_OK);
        doll_set_facing(s.world, s.character, i & 1 ? DOLL_FACING_LEFT : DOLL_FACING_RIGHT);
        doll_set_scale(s.world, s.character, (doll_vec2){2, i & 2 ? -2.0F : 2.0F});
        doll_set_rotation(s.world, s.character, i & 4 ? 70 : 0);
        puppet_update(&s, STEP);
        doll_transform m = puppet_bone(&s, s.character, "a");
        assert_near(m.x, 20, 1e-4);
        assert_near(m.y, -10, 1e-4);
    }
}

// Takes two characters along the same winding way, the second scaled by `scale`, and compares their tips.
static void compare_scaled(doll_vec2 scale, doll_facing facing) {
    hang(SPINE_43, LIVELY ",'fps':60,'strength':80,'limit':300", NULL);
    doll_character other = doll_spawn(s.world, NULL);
    doll_set_scale(s.world, other, scale);
    doll_set_facing(s.world, other, facing);
    scale.x = facing == DOLL_FACING_LEFT ? -scale.x : scale.x;
    puppet_update(&s, 0);
    test_random random = {3};
    for (int i = 0; i < 100; i++) {
        doll_vec2 place = {test_random_float(&random, -9, 9), test_random_float(&random, -9, 9)};
        float rotation = test_random_float(&random, -5, 5);
        doll_set_rotation(s.world, s.character, rotation);
        doll_set_rotation(s.world, other, scale.x * scale.y < 0 ? -rotation : rotation);
        doll_set_position(s.world, other, (doll_vec2){place.x * scale.x, place.y * scale.y});
        move_to(place.x, place.y, 1 / 144.0);
        doll_transform plain = puppet_bone(&s, s.character, "tip");
        doll_transform scaled = puppet_bone(&s, other, "tip");
        assert_true(scaled.x == plain.x * scale.x && scaled.y == plain.y * scale.y);
    }
}

TEST(a_mirrored_or_larger_character_moves_exactly_alike) {
    compare_scaled((doll_vec2){1, 1}, DOLL_FACING_LEFT);
    compare_scaled((doll_vec2){1, -1}, DOLL_FACING_RIGHT);
    compare_scaled((doll_vec2){4, 4}, DOLL_FACING_RIGHT);
    compare_scaled((doll_vec2){0.125F, 0.125F}, DOLL_FACING_LEFT);
}

TEST(turning_round_and_changing_size_give_no_kick) {
    hang(SPINE_42, "'x':1,'y':1,'rotate':1,'scaleX':1", NULL);
    doll_set_facing(s.world, s.character, DOLL_FACING_LEFT);
    doll_set_rotation(s.world, s.character, 90);
    doll_set_scale(s.world, s.character, (doll_vec2){3, 3});
    puppet_update(&s, STEP);
    assert_origin(&s, "tip", 0, -300);
}

TEST(the_frame_rate_does_not_change_where_a_force_takes_a_bone) {
    const int rates[] = {30, 60, 144};
    for (int i = 0; i < 3; i++) {
        hang(SPINE_43, "'x':1,'wind':1,'fps':60", NULL);
        for (int frame = 0; frame < rates[i]; frame++) {
            puppet_update(&s, 1.0 / rates[i]);
        }
        // Sixty steps, shown one behind.
        assert_near(puppet_bone(&s, s.character, "a").x, 100.0 * (59 * 60 / 2.0) / 3600, i == 0 ? 2 : 1e-2);
    }
}

TEST(springs_recover_from_no_size_no_mass_and_a_long_wait) {
    hang(SPINE_42, "'x':1,'y':1,'rotate':1,'scaleX':1,'strength':100,'damping':0.8,'fps':60",
         "'play':{'physics':{'c0':{'mass':[{'value':0,'curve':'stepped'},{'time':1,'value':1}]}},"
         "'bones':{'root':{'scale':[{'x':0,'y':0,'curve':'stepped'},{'time':1}]}}}");
    doll_set_scale(s.world, s.character, (doll_vec2){0, 0});
    move_to(1e9F, 5, 0.5);
    doll_set_scale(s.world, s.character, (doll_vec2){1, 1});
    move_to(0, 0, 0.25);
    assert_origin(&s, "tip", puppet_bone(&s, s.character, "a").x, puppet_bone(&s, s.character, "a").y);
    puppet_update(&s, 3600);
    puppet_update(&s, 10);
    assert_origin(&s, "tip", 100, 0);
}

TEST(bad_forces_and_stale_characters_are_refused) {
    hang(SPINE_42, "'x':1", NULL);
    assert_int_equal(doll_world_set_wind(s.world, (doll_vec2){NAN, 0}), DOLL_ERROR_ARGUMENT);
    assert_contains(doll_world_error(s.world)->message, "wind");
    assert_int_equal(doll_world_set_gravity(s.world, (doll_vec2){1, 2e9F}), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_world_set_wind(NULL, (doll_vec2){0, 0}), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_reset_physics(s.world, (doll_character){0}), DOLL_ERROR_STALE);
    puppet_update(&s, 1);
    assert_origin(&s, "a", 0, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(wind_and_gravity_accelerate_a_bone_by_its_mass),
        cmocka_unit_test(a_bone_lags_behind_its_animation_and_springs_back),
        cmocka_unit_test(damping_is_given_for_a_sixtieth_of_a_second),
        cmocka_unit_test(the_limit_caps_the_speed_that_is_felt),
        cmocka_unit_test(time_short_of_a_step_waits_and_4_3_interpolates),
        cmocka_unit_test(time_without_a_mix_arrives_later),
        cmocka_unit_test(gravity_swings_a_bone_and_shear_turns_only_its_x_axis),
        cmocka_unit_test(the_tip_is_left_behind_when_the_character_moves_or_rotates),
        cmocka_unit_test(the_scale_spring_stretches_a_bone_and_may_keep_its_volume),
        cmocka_unit_test(a_reset_key_puts_the_springs_at_rest),
        cmocka_unit_test(a_teleport_is_not_felt_after_a_reset),
        cmocka_unit_test(posing_again_between_updates_changes_nothing),
        cmocka_unit_test(springs_run_on_the_characters_time_and_hold_still_while_it_is_paused),
        cmocka_unit_test(under_an_update_rate_springs_wait_for_their_turn_and_then_catch_up),
        cmocka_unit_test(the_worlds_forces_keep_their_directions_however_the_character_stands),
        cmocka_unit_test(a_mirrored_or_larger_character_moves_exactly_alike),
        cmocka_unit_test(turning_round_and_changing_size_give_no_kick),
        cmocka_unit_test(the_frame_rate_does_not_change_where_a_force_takes_a_bone),
        cmocka_unit_test(springs_recover_from_no_size_no_mass_and_a_long_wait),
        cmocka_unit_test(bad_forces_and_stale_characters_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
