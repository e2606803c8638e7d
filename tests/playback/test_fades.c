#include "support/troupe.h"

#include <math.h>

static const char animations[] =
    "'idle':{'bones':{" SPINE_SLIDE("root", 0, 100, 1) "," SPINE_SLIDE("leg", 8, 8, 1) "," SPINE_TURN(
        "arm", 170, 170,
        1) "},'events':[{'time':0.5,'name':'a'}]},"
           "'walk':{'bones':{" SPINE_SLIDE("root", 200, 200, 1) "," SPINE_SLIDE("leg", 8, 8, 1) "," SPINE_TURN(
               "arm", -170, -170,
               1) "},'events':[{'time':0.25,'name':'b'}]},"
                  "'run':{'bones':{" SPINE_SLIDE("root", -40, -40, 1) "," SPINE_SLIDE(
                      "leg", 8, 8,
                      1) "}},"
                         "'swing':{'bones':{" SPINE_TURN(
                             "arm", 100, 400,
                             1) "}},"
                                "'flinch':{'slots':{'weapon':{'attachment':[{'name':'club'}],'rgba':[{'color':'"
                                "ff000000'}]}},"
                                "'attachments':{'default':{'body':{'plain':{'deform':[{'vertices':[8,0]}]}}}}}";

static double root_x(troupe *t) {
    return troupe_bone(t, "root").x;
}

static void start(troupe *t) {
    troupe_spine(t, animations);
    troupe_step(t, 0);
}

TEST(a_fade_is_linear_and_the_old_animation_runs_on_in_silence) {
    troupe t;
    start(&t);
    troupe_step(&t, 0.25);
    troupe_play(&t, .action = "walk", .fade = 1);
    assert_near(root_x(&t), 25, 0);
    assert_string_equal(troupe_step(&t, 0.25), "b");
    assert_near(root_x(&t), 0.75 * 50 + 0.25 * 200, 1e-4);
    assert_near(troupe_playing(&t)->fade, 0.25, 0);
    troupe_step(&t, 0.625);
    assert_near(root_x(&t), 0.125 * 12.5 + 0.875 * 200, 1e-4);
    troupe_step(&t, 0.125);
    assert_near(root_x(&t), 200, 0);
    troupe_close(&t);
}

TEST(angles_turn_the_short_way) {
    troupe t;
    start(&t);
    troupe_play(&t, .action = "walk", .fade = 1);
    troupe_step(&t, 0.25);
    assert_near(troupe_angle(&t, "arm"), 175, 1e-3);
    troupe_step(&t, 0.5);
    assert_near(troupe_angle(&t, "arm"), -175, 1e-3);
    troupe_close(&t);
}

TEST(an_angle_keeps_its_way_as_the_two_pass_half_a_turn_apart) {
    troupe t;
    start(&t);
    troupe_play(&t, .action = "run");
    troupe_play(&t, .action = "swing", .fade = 1);
    for (int frame = 1; frame < 32; frame++) {
        double time = frame / 32.0;
        troupe_step(&t, 1 / 32.0);
        assert_near(remainder(troupe_angle(&t, "arm") - time * (100 + 300 * time), 360), 0, 1e-2);
    }
    troupe_close(&t);
}

TEST(an_angle_that_jumps_takes_the_short_way_again) {
    troupe t;
    start(&t);
    troupe_play(&t, .action = "run");
    troupe_play(&t, .action = "swing", .fade = 4);
    for (int frame = 0; frame < 4; frame++)
        troupe_step(&t, 1 / 8.0);
    assert_near(troupe_angle(&t, "arm"), 250 / 8.0, 1e-3);
    troupe_step(&t, 0.5); // it loops back to 100
    assert_near(troupe_angle(&t, "arm"), 100 / 4.0, 1e-3);
    troupe_close(&t);
}

TEST(an_interrupted_fade_goes_on_from_its_pose) {
    troupe t;
    start(&t);
    troupe_play(&t, .action = "walk", .fade = 1);
    troupe_step(&t, 0.5);
    troupe_play(&t, .action = "run", .fade = 1);
    assert_near(root_x(&t), 125, 1e-4);
    troupe_step(&t, 0.25);
    assert_near(root_x(&t), 0.75 * 125 + 0.25 * -40, 1e-4);
    troupe_step(&t, 0.75);
    assert_near(root_x(&t), -40, 0);
    assert_near(troupe_angle(&t, "arm"), 0, 0);
    troupe_close(&t);
}

TEST(however_often_it_is_interrupted_nothing_pops_dips_or_allocates) {
    static const char *const actions[] = {"walk", "run", "idle"};
    troupe t;
    start(&t);
    troupe_play(&t, .action = "run", .fade = 0.5F);
    int calls = t.allocator.calls;
    for (int i = 0; i < 300; i++) {
        double before = root_x(&t);
        double angle = troupe_angle(&t, "arm");
        troupe_play(&t, .action = actions[i % 3], .fade = 0.5F);
        assert_near(root_x(&t), before, 0);
        assert_near(troupe_angle(&t, "arm"), angle, 0);
        troupe_step(&t, i % 4 / 64.0);
        assert_near(root_x(&t), before, 240 * 3 / 32.0 + 1);
        assert_near(troupe_bone(&t, "leg").x - root_x(&t), 8, 1e-4);
    }
    assert_int_equal(t.allocator.calls, calls);
    troupe_close(&t);
}

TEST(images_switch_while_colours_and_deforms_blend) {
    troupe t;
    start(&t);
    troupe_play(&t, .action = "swing");
    troupe_play(&t, .action = "flinch", .fade = 1);
    assert_string_equal(troupe_shape(&t, "weapon")->image, "sword");
    troupe_step(&t, 0.25);
    assert_string_equal(troupe_shape(&t, "weapon")->image, "club");
    assert_near(troupe_shape(&t, "weapon")->color.g, 0.75, 0.005);
    assert_near(troupe_shape(&t, "body")->outline.points[0].x, 2, 1e-4);
    troupe_close(&t);
}

TEST(a_fade_follows_the_characters_speed_and_stands_still_at_zero) {
    troupe t;
    start(&t);
    troupe_play(&t, .action = "run");
    troupe_play(&t, .action = "walk", .fade = 1);
    assert_ok(doll_set_speed(t.world, t.hero, -2));
    troupe_step(&t, 0.25);
    assert_ok(doll_set_speed(t.world, t.hero, 0));
    troupe_step(&t, 3);
    assert_near(root_x(&t), 80, 1e-4);
    troupe_close(&t);
}

// How far a fade from one action to another gets in an eighth of a second.
static double progress(troupe *t, const char *from, const char *to) {
    troupe_play(t, .action = from, .cut = true);
    troupe_play(t, .action = to);
    troupe_step(t, 0.125);
    return troupe_playing(t)->fade;
}

TEST(the_most_particular_rule_gives_the_time) {
    troupe t;
    start(&t);
    assert_near(progress(&t, "idle", "walk"), 1, 0);
    assert_ok(doll_world_set_fade(t.world, "walk", "run", 9));
    assert_ok(doll_world_set_fade(t.world, NULL, "run", 1));
    assert_ok(doll_world_set_fade(t.world, "swing", NULL, 0.5F));
    assert_ok(doll_world_set_fade(t.world, NULL, NULL, 0.25F));
    assert_ok(doll_world_set_fade(t.world, "walk", "run", 2));
    assert_near(progress(&t, "walk", "run"), 1 / 16.0, 0);
    assert_near(progress(&t, "swing", "run"), 1 / 8.0, 0);
    assert_near(progress(&t, "swing", "idle"), 1 / 4.0, 0);
    assert_near(progress(&t, "run", "walk"), 1 / 2.0, 0);
    assert_int_equal(doll_world_set_fade(t.world, "wlak", NULL, 1), DOLL_ERROR_NOT_FOUND);
    assert_contains(doll_world_error(t.world)->message, "\"walk\"");
    assert_int_equal(doll_world_set_fade(t.world, NULL, NULL, NAN), DOLL_ERROR_ARGUMENT);
    t.hero = doll_spawn(t.world, NULL);
    troupe_play(&t, .action = "walk");
    assert_near(root_x(&t), 200, 0); // it has shown nothing to fade from
    troupe_close(&t);
}

TEST(a_queued_fade_starts_from_the_last_pose_at_the_end) {
    troupe t;
    start(&t);
    troupe_play(&t, .action = "idle", .loop = DOLL_LOOP_ONCE);
    troupe_queue(&t, .action = "walk", .fade = 1);
    troupe_step(&t, 1.25);
    assert_near(root_x(&t), 125, 1e-4);
    troupe_close(&t);
}

TEST(a_fade_that_finds_no_memory_changes_nothing) {
    for (int failing = 1; failing <= 2; failing++) {
        troupe t;
        start(&t);
        t.allocator.fail_at = t.allocator.calls + failing;
        assert_int_equal(doll_play_with(t.world, t.hero, &(doll_play_desc){.action = "walk", .fade = 1}),
                         DOLL_ERROR_MEMORY);
        assert_string_equal(troupe_step(&t, 0.5), "a");
        troupe_close(&t);
    }
}

TEST(a_return_that_finds_no_memory_for_its_fade_catches_up) {
    troupe t;
    start(&t);
    troupe_play(&t, .action = "idle", .then = "walk");
    assert_ok(doll_world_set_fade(t.world, NULL, NULL, 1));
    t.allocator.fail_at = t.allocator.calls + 1;
    assert_int_equal(doll_world_update(t.world, 1.25), DOLL_ERROR_MEMORY);
    assert_int_equal(doll_world_events(t.world).count, 2);
    assert_string_equal(troupe_step(&t, 0.25), "b");
    assert_near(root_x(&t), 150, 1e-4);
    troupe_close(&t);
}

// The sword is at (100, 10) and upright in "idle" and "held": first under the turned and doubled back, then under the
// hand. The timelines come in other orders, and each pose has a sprite of its own.
static const char two_hierarchies[] =
    SPRITER_POSE("idle",
                 SPRITER_BONE_REF(0, -1) SPRITER_BONE_REF(1, -1) SPRITER_BONE_REF(2, 0) SPRITER_SPRITE_REF(3, 1)
                     SPRITER_SPRITE_REF(4, 2),
                 SPRITER_BONE("back", "x='100' angle='90' scale_x='2' scale_y='2'") SPRITER_BONE("hand", "x='20'")
                     SPRITER_BONE("sword", "x='5' scale_x='0.5' scale_y='0.5'") SPRITER_SPRITE("glove", "x='3'")
                         SPRITER_SPRITE("blade", ""))
        SPRITER_POSE("held",
                     SPRITER_BONE_REF(1, -1) SPRITER_BONE_REF(0, 0) SPRITER_SPRITE_REF(2, 1) SPRITER_SPRITE_REF(3, 0),
                     SPRITER_BONE("sword", "x='60' y='10' angle='90'") SPRITER_BONE("hand", "x='40'")
                         SPRITER_SPRITE("blade", "") SPRITER_SPRITE("spark", "y='30'"))
            SPRITER_POSE("mirrored", SPRITER_BONE_REF(0, -1) SPRITER_BONE_REF(1, 0),
                         SPRITER_BONE("mirror", "x='50' scale_x='-1'")
                             SPRITER_BONE("sword", "x='-50' y='10' angle='270' scale_x='-1'"))
                SPRITER_POSE("flat", SPRITER_BONE_REF(0, -1) SPRITER_BONE_REF(1, 0),
                             SPRITER_BONE("nothing", "scale_x='0'") SPRITER_BONE("sword", "y='4'"));

static void assert_sword_stands(troupe *t) {
    doll_transform sword = troupe_bone(t, "sword");
    const float expected[] = {0, -1, 1, 0, 100, 10};
    const float actual[] = {sword.a, sword.b, sword.c, sword.d, sword.x, sword.y};
    for (int i = 0; i < 6; i++)
        assert_near(actual[i], expected[i], 1e-3);
}

TEST(a_bone_that_changes_parent_but_not_place_stays_put) {
    static const char *const targets[] = {"held", "mirrored"};
    troupe t;
    troupe_spriter(&t, two_hierarchies);
    for (int i = 0; i < 4; i++) {
        troupe_play(&t, .action = i < 2 ? "idle" : targets[i % 2]);
        troupe_play(&t, .action = i < 2 ? targets[i % 2] : "idle", .fade = 1);
        for (int frame = 0; frame <= 4; frame++) {
            assert_sword_stands(&t);
            troupe_step(&t, 0.25);
        }
    }
    troupe_close(&t);
}

TEST(sprites_pair_by_name_and_unpaired_ones_switch) {
    troupe t;
    troupe_spriter(&t, two_hierarchies);
    troupe_play(&t, .action = "held", .fade = 1);
    assert_string_equal(troupe_parts(&t), "glove blade");
    troupe_step(&t, 0.25);
    assert_string_equal(troupe_parts(&t), "blade spark");
    doll_vec2 spark = troupe_shape(&t, "spark")->outline.points[0];
    assert_near(spark.x, 25, 1e-4);
    assert_near(spark.y, 30, 1e-4);
    troupe_close(&t);
}

TEST(a_new_parent_of_no_size_gives_a_finite_pose) {
    troupe t;
    troupe_spriter(&t, two_hierarchies);
    troupe_play(&t, .action = "flat", .fade = 1);
    troupe_step(&t, 0.5);
    assert_near(troupe_bone(&t, "sword").x, 0, 0);
    assert_near(troupe_bone(&t, "sword").y, 4, 0);
    troupe_close(&t);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_fade_is_linear_and_the_old_animation_runs_on_in_silence),
        cmocka_unit_test(angles_turn_the_short_way),
        cmocka_unit_test(an_angle_keeps_its_way_as_the_two_pass_half_a_turn_apart),
        cmocka_unit_test(an_angle_that_jumps_takes_the_short_way_again),
        cmocka_unit_test(an_interrupted_fade_goes_on_from_its_pose),
        cmocka_unit_test(however_often_it_is_interrupted_nothing_pops_dips_or_allocates),
        cmocka_unit_test(images_switch_while_colours_and_deforms_blend),
        cmocka_unit_test(a_fade_follows_the_characters_speed_and_stands_still_at_zero),
        cmocka_unit_test(the_most_particular_rule_gives_the_time),
        cmocka_unit_test(a_queued_fade_starts_from_the_last_pose_at_the_end),
        cmocka_unit_test(a_fade_that_finds_no_memory_changes_nothing),
        cmocka_unit_test(a_return_that_finds_no_memory_for_its_fade_catches_up),
        cmocka_unit_test(a_bone_that_changes_parent_but_not_place_stays_put),
        cmocka_unit_test(sprites_pair_by_name_and_unpaired_ones_switch),
        cmocka_unit_test(a_new_parent_of_no_size_gives_a_finite_pose),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
