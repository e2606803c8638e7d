// Layers and stances.
#include "support/troupe.h"

#include <math.h>
#include <stdio.h>

static const char animations[] = "'idle':{'bones':{" SPINE_TURN("leg", 0, 40, 1) "," SPINE_TURN(
    "arm", 20, 20,
    1) "}},"
       "'attack':{'bones':{" SPINE_TURN("leg", 90, 90, 1) "," SPINE_TURN(
           "arm", 60, 100,
           1) "},"
              "'slots':{'weapon':{'attachment':[{'name':'club'}]},'body':{'attachment':[{'name':'hurt'}]}},"
              "'events':[{'time':0.5,'name':'a'}]},"
              "'point':{'bones':{" SPINE_TURN(
                  "arm", 60, 60,
                  1) "}},"
                     "'wave':{'bones':{" SPINE_TURN("arm", 60, 60, 1) "," SPINE_SLIDE(
                         "hip", 8, 8,
                         1) "}},"
                            "'late':{'bones':{'arm':{'rotate':[{'time':0.5,'value':70},{'time':1,'value':70}]}}},"
                            "'swell':{'bones':{'arm':{'scale':[{'x':3}],'rotate':[{'value':30}]}},"
                            "'attachments':{'default':{'body':{'plain':{'deform':[{'vertices':[8,0]}]}}}}}";

static void assert_limbs(troupe *t, double leg, double arm) {
    assert_near(troupe_angle(t, "leg"), leg, 1e-3);
    assert_near(troupe_angle(t, "arm"), arm, 1e-3);
}

TEST(a_mask_limits_a_layer_to_its_bones_and_their_slots) {
    troupe t;
    troupe_spine(&t, animations);
    troupe_layer(&t, 1, .play = {.action = "attack"}, .bones = {"arm"});
    troupe_step(&t, 0.25);
    assert_limbs(&t, 10, 70);
    assert_string_equal(troupe_shape(&t, "weapon")->image, "club");
    assert_string_equal(troupe_shape(&t, "body")->image, "plain");
    troupe_layer(&t, 1, .play = {.action = "attack"}, .bones = {"torso"});
    assert_limbs(&t, 10, 60);
    assert_string_equal(troupe_shape(&t, "body")->image, "hurt");
    troupe_layer(&t, 1, .play = {.action = "attack"});
    assert_limbs(&t, 90, 60);
    troupe_close(&t);
}

TEST(a_weight_blends_values_and_switches_images_at_a_half) {
    troupe t;
    troupe_spine(&t, animations);
    troupe_layer(&t, 3, .play = {.action = "attack"}, .weight = 0.25F);
    assert_limbs(&t, 22.5, 30);
    assert_string_equal(troupe_shape(&t, "weapon")->image, "sword");
    assert_ok(doll_set_layer_weight(t.world, t.hero, 3, 0.5F));
    assert_limbs(&t, 45, 40);
    assert_string_equal(troupe_shape(&t, "weapon")->image, "club");
    assert_ok(doll_set_layer_weight(t.world, t.hero, 3, 0));
    assert_limbs(&t, 0, 20);
    troupe_close(&t);
}

TEST(a_layer_leaves_alone_what_it_has_no_key_for_yet) {
    troupe t;
    troupe_spine(&t, animations);
    troupe_layer(&t, 1, .play = {.action = "late"});
    troupe_step(&t, 0.75);
    assert_limbs(&t, 30, 70);
    troupe_step(&t, 0.5);
    assert_limbs(&t, 10, 20);
    troupe_close(&t);
}

TEST(an_additive_layer_adds_its_difference_to_the_layers_beneath) {
    troupe t;
    troupe_spine(&t, animations);
    troupe_layer(&t, 2, .play = {.action = "swell"}, .weight = 0.5F, .additive = true);
    assert_limbs(&t, 0, 35);
    doll_transform arm = troupe_bone(&t, "arm");
    assert_near(hypotf(arm.a, arm.c), 2, 1e-4);
    assert_near(troupe_shape(&t, "body")->outline.points[0].x, 4, 1e-4);
    troupe_layer(&t, 1, .play = {.action = "point"});
    assert_limbs(&t, 0, 75);
    troupe_layer(&t, 2, .play = {.action = "swell"}, .bones = {"arm"}, .additive = true);
    assert_near(troupe_shape(&t, "body")->outline.points[0].x, 0, 0);
    troupe_close(&t);
}

TEST(a_layer_has_its_own_speed_and_events_and_fades_out_at_its_end) {
    troupe t;
    troupe_spine(&t, animations);
    troupe_layer(&t, 2, .play = {.action = "attack", .speed = 2, .fade = 0.25F}, .bones = {"arm"});
    assert_near(doll_layer_event_time(t.world, t.hero, 2, "a"), 0.5, 0);
    troupe_step(&t, 0.125);
    assert_limbs(&t, 5, (20 + 70) / 2.0);
    assert_string_equal(troupe_step(&t, 0.5), "a end");
    assert_int_equal(doll_world_events(t.world).items[1].layer, 2);
    assert_limbs(&t, 25, (100 + 20) / 2.0);
    troupe_step(&t, 0.125);
    assert_limbs(&t, 30, 20);
    assert_null(doll_get_layer_playing(t.world, t.hero, 2)->animation);
    assert_int_equal(doll_set_layer_weight(t.world, t.hero, 2, 1), DOLL_ERROR_ABSENT);
    troupe_close(&t);
}

TEST(a_held_layer_stays_until_it_is_stopped) {
    troupe t;
    troupe_spine(&t, animations);
    troupe_layer(&t, 1, .play = {.action = "attack"}, .bones = {"arm"}, .hold = true);
    troupe_step(&t, 2.25);
    assert_limbs(&t, 10, 100);
    assert_true(doll_get_layer_playing(t.world, t.hero, 1)->ended);
    assert_ok(doll_stop_layer(t.world, t.hero, 1, 1));
    troupe_step(&t, 0.25);
    assert_limbs(&t, 20, 80);
    troupe_close(&t);
}

TEST(fades_within_a_layer_neither_dip_nor_pop_nor_hold_up_the_legs) {
    troupe t;
    troupe_spine(&t, animations);
    troupe_layer(&t, 1, .play = {.action = "point"});
    troupe_layer(&t, 1, .play = {.action = "wave", .fade = 1});
    troupe_step(&t, 0.5);
    assert_limbs(&t, 20, 60);
    troupe_layer(&t, 1, .play = {.action = "point", .fade = 1});
    assert_near(troupe_bone(&t, "hip").x, 4, 1e-4);
    troupe_step(&t, 0.25);
    assert_limbs(&t, 30, 60);
    assert_near(troupe_bone(&t, "hip").x, 3, 1e-4);
    troupe_close(&t);
}

TEST(a_bad_layer_is_refused_and_changes_nothing) {
    static const doll_layer_desc bad[] = {
        {.play = {.action = "attack"}, .weight = 1.5F},
        {.play = {.action = "attack"}, .weight = NAN},
        {.play = {.action = "attack", .then = "idle"}},
        {.play = {.action = "attack"}, .bones = {"leg", "amr"}},
    };
    troupe t;
    troupe_spine(&t, animations);
    troupe_layer(&t, 1, .play = {.action = "point"});
    for (int i = 0; i < 4; i++)
        assert_int_equal(doll_play_layer(t.world, t.hero, 1, &bad[i]),
                         i < 3 ? DOLL_ERROR_ARGUMENT : DOLL_ERROR_NOT_FOUND);
    assert_contains(doll_world_error(t.world)->message, "\"arm\"");
    assert_int_equal(doll_stop_layer(t.world, t.hero, 0, 0), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_stop_layer(t.world, t.hero, 1, -1), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_set_layer_weight(t.world, t.hero, DOLL_MAX_LAYERS + 1, 1), DOLL_ERROR_ARGUMENT);
    t.allocator.fail_at = t.allocator.calls + 1;
    assert_int_equal(doll_play_layer(t.world, t.hero, 2, &(doll_layer_desc){.play = {.action = "attack"}}),
                     DOLL_ERROR_MEMORY);
    assert_limbs(&t, 0, 60);
    troupe_close(&t);
}

// In "shoot" the arm has a bow instead of the shield, the sleeve is behind the body, and there is no boot. In "reach"
// the arm hangs from a bone that "idle" lacks.
static const char rigid[] =
    SPRITER_POSE("idle",
                 SPRITER_BONE_REF(0, -1) SPRITER_BONE_REF(1, 0) SPRITER_SPRITE_REF(2, 0) SPRITER_SPRITE_REF(3, 0)
                     SPRITER_SPRITE_REF(4, 1) SPRITER_SPRITE_REF(5, 1),
                 SPRITER_BONE("torso", "x='100'") SPRITER_BONE("arm", "x='5' angle='350'") SPRITER_SPRITE("boot", "")
                     SPRITER_SPRITE("body", "") SPRITER_SPRITE("sleeve", "") SPRITER_SPRITE("shield", ""))
        SPRITER_POSE("shoot",
                     SPRITER_BONE_REF(0, -1) SPRITER_BONE_REF(1, 0) SPRITER_SPRITE_REF(2, 1) SPRITER_SPRITE_REF(3, 0)
                         SPRITER_SPRITE_REF(4, 1),
                     SPRITER_BONE("torso", "x='7'") SPRITER_BONE("arm", "x='9' angle='30'") SPRITER_SPRITE("sleeve", "")
                         SPRITER_SPRITE("body", "") SPRITER_SPRITE("bow", ""))
            SPRITER_POSE("reach", SPRITER_BONE_REF(0, -1) SPRITER_BONE_REF(1, 0) SPRITER_BONE_REF(2, 1),
                         SPRITER_BONE("torso", "x='7'") SPRITER_BONE("pivot", "x='1' angle='90'")
                             SPRITER_BONE("arm", "x='4'"))
                SPRITER_POSE("sway", SPRITER_BONE_REF(0, -1),
                             "<timeline name='torso' object_type='bone'><key><bone x='50'/></key><key time='500'><bone "
                             "x='70'/></key></timeline>");

TEST(a_spriter_layer_brings_its_own_parts_and_their_order) {
    troupe t;
    troupe_spriter(&t, rigid);
    troupe_layer(&t, 1, .play = {.action = "shoot"}, .bones = {"arm"});
    assert_string_equal(troupe_parts(&t), "sleeve boot body bow");
    assert_near(troupe_bone(&t, "arm").x, 109, 1e-4);
    assert_near(troupe_angle(&t, "arm"), 30, 1e-3);
    assert_ok(doll_set_layer_weight(t.world, t.hero, 1, 0.75F));
    assert_string_equal(troupe_parts(&t), "sleeve boot body bow");
    assert_near(troupe_angle(&t, "arm"), 20, 1e-3);
    assert_ok(doll_set_layer_weight(t.world, t.hero, 1, 0.25F));
    assert_string_equal(troupe_parts(&t), "boot body sleeve shield");
    assert_near(troupe_bone(&t, "arm").x, 106, 1e-4);
    assert_ok(doll_set_layer_weight(t.world, t.hero, 1, 1));
    assert_string_equal(troupe_parts(&t), "sleeve boot body bow");
    assert_ok(doll_stop_layer(t.world, t.hero, 1, 0));
    assert_string_equal(troupe_parts(&t), "boot body sleeve shield");
    troupe_close(&t);
}

TEST(an_order_that_only_a_layer_changed_goes_with_it) {
    troupe t;
    troupe_spriter(&t, SPRITER_POSE("idle", SPRITER_SPRITE_REF(0, -1) SPRITER_SPRITE_REF(1, -1),
                                    SPRITER_SPRITE("cape", "") SPRITER_SPRITE("body", ""))
                           SPRITER_POSE("turn", SPRITER_SPRITE_REF(1, -1) SPRITER_SPRITE_REF(0, -1),
                                        SPRITER_SPRITE("cape", "") SPRITER_SPRITE("body", "")));
    troupe_layer(&t, 1, .play = {.action = "turn"}, .bones = {"cape"});
    assert_string_equal(troupe_parts(&t), "body cape");
    assert_ok(doll_stop_layer(t.world, t.hero, 1, 0));
    assert_string_equal(troupe_parts(&t), "cape body");
    troupe_close(&t);
}

TEST(a_spriter_layer_on_the_whole_body_is_its_own_pose) {
    troupe t;
    troupe_spriter(&t, rigid);
    troupe_layer(&t, 1, .play = {.action = "shoot"});
    assert_string_equal(troupe_parts(&t), "sleeve body bow");
    assert_near(troupe_bone(&t, "arm").x, 16, 1e-4);
    troupe_close(&t);
}

TEST(a_masked_bone_whose_parent_is_missing_hangs_from_what_is_there) {
    troupe t;
    troupe_spriter(&t, rigid);
    troupe_layer(&t, 1, .play = {.action = "reach"}, .bones = {"arm"});
    assert_near(troupe_bone(&t, "arm").x, 101, 1e-4);
    assert_near(troupe_bone(&t, "arm").y, 4, 1e-4);
    assert_near(troupe_angle(&t, "arm"), 90, 1e-3);
    assert_string_equal(troupe_parts(&t), "boot body sleeve shield");
    troupe_close(&t);
}

TEST(an_additive_spriter_layer_is_measured_from_its_first_frame) {
    troupe t;
    troupe_spriter(&t, rigid);
    troupe_layer(&t, 1, .play = {.action = "sway"}, .weight = 0.5F, .additive = true);
    troupe_step(&t, 0.25);
    assert_near(troupe_bone(&t, "torso").x, 105, 1e-4);
    assert_string_equal(troupe_parts(&t), "boot body sleeve shield");
    troupe_close(&t);
}

static const char with_stances[] = "'idle':{'bones':{" SPINE_TURN("leg", 0, 40, 1) "," SPINE_TURN(
    "arm", 20, 20, 1) "}},"
                      "'run':{'bones':{" SPINE_TURN("arm", -20, -20, 1) "}},'run_spear':{'bones':{" SPINE_TURN(
                          "arm", 5, 5, 1) "}},"
                                          "'attack_spear':{'bones':{" SPINE_TURN(
                                              "arm", 80, 80, 1) "}},'attack_1h':{},"
                                                                "'stance_spear':{'bones':{" SPINE_TURN(
                                                                    "leg", 90, 90, 1) "," SPINE_TURN("arm", 80, 80,
                                                                                                     1) "}}";

TEST(a_stance_takes_the_arms_of_an_action_that_the_weapon_lacks) {
    troupe t;
    troupe_spine(&t, with_stances);
    troupe_step(&t, 0.25);
    assert_ok(doll_wield(t.world, t.hero, "spear", NULL));
    assert_limbs(&t, 10, 80);
    assert_string_equal(troupe_playing(&t)->animation, "idle");
    troupe_play(&t, .action = "run");
    assert_limbs(&t, 0, 5);
    troupe_play(&t, .action = "idle", .no_stance = true);
    assert_limbs(&t, 0, 20);
    troupe_play(&t, .animation = "idle");
    assert_limbs(&t, 0, 20);
    troupe_play(&t, .action = "idle");
    assert_ok(doll_wield(t.world, t.hero, "1h", NULL));
    assert_limbs(&t, 0, 20);
    t.hero = doll_spawn(t.world, &(doll_character_desc){.weapon_type = "spear"});
    assert_limbs(&t, 0, 80);
    troupe_close(&t);
}

TEST(a_stance_fades_in_with_the_weapon_and_out_without_a_dip) {
    troupe t;
    troupe_spine(&t, with_stances);
    assert_ok(doll_world_set_fade(t.world, NULL, NULL, 0.5F));
    troupe_step(&t, 0);
    assert_ok(doll_wield(t.world, t.hero, "spear", NULL));
    troupe_step(&t, 0.25);
    assert_limbs(&t, 10, 50);
    troupe_step(&t, 0.25);
    troupe_play(&t, .action = "attack");
    troupe_step(&t, 0.25);
    assert_limbs(&t, 15, 80);
    troupe_close(&t);
}

TEST(a_stance_that_finds_no_memory_comes_with_the_next_update) {
    troupe t;
    troupe_spine(&t, with_stances);
    troupe_step(&t, 0);
    t.allocator.fail_at = t.allocator.calls + 1;
    assert_ok(doll_wield(t.world, t.hero, "spear", NULL));
    assert_true(t.allocator.failed);
    troupe_step(&t, 0.25);
    assert_limbs(&t, 10, 80);
    troupe_close(&t);
}

// Whether a stance moves a bone of this name, beside the arm `other`. The weapon hangs two bones below the former.
static bool takes_stance(const char *name, const char *other) {
    char text[1024];
    snprintf(text, sizeof text,
             "{'skeleton':{'spine':'4.2.0'},'bones':[{'name':'root'},{'name':'%s','parent':'root'},"
             "{'name':'%s','parent':'root'},{'name':'grip','parent':'%s'}],'slots':[{'name':'weapon','bone':'grip'}],"
             "'skins':[{'name':'default','attachments':{'weapon':{'sword':{'width':2,'height':2}}}}],"
             "'animations':{'idle':{},'attack_bow':{},'stance_bow':{'bones':{'%s':{'rotate':[{'value':45}]},"
             "'root':{'translate':[{'x':9}]}}}}}",
             other, name, name, name);
    troupe t;
    troupe_open(&t, "limbs.json", text);
    assert_ok(doll_wield(t.world, t.hero, "bow", NULL));
    bool moved = troupe_angle(&t, name) > 44;
    assert_near(troupe_bone(&t, "root").x, 0, 0);
    troupe_close(&t);
    return moved;
}

TEST(arms_are_known_by_their_names_or_else_by_the_weapon) {
    static const char *const arms[] = {"front-upper-arm", "leftforearm", "ArmL", "bone_RHand", "SHOULDER 2", "arms"};
    static const char *const others[] = {"armor", "charm", "Armature", "handle", "swarm_1", "leg"};
    for (int i = 0; i < 6; i++) {
        assert_true(takes_stance(arms[i], "arm_back"));
        assert_false(takes_stance(others[i], "arm_back"));
    }
    assert_true(takes_stance("tentacle", "tail"));
}

TEST(an_empty_layer_and_a_missing_blend_leave_their_reasons_unlogged) {
    troupe t;
    troupe_spine(&t, animations);
    assert_int_equal(doll_set_layer_weight(t.world, t.hero, 2, 1), DOLL_ERROR_ABSENT);
    assert_int_equal(doll_world_error(t.world)->status, DOLL_ERROR_ABSENT);
    assert_contains(doll_world_error(t.world)->message, "layer 2");
    assert_int_equal(doll_set_blend_value(t.world, t.hero, 1), DOLL_ERROR_ABSENT);
    assert_contains(doll_world_error(t.world)->message, "no blend");
    assert_int_equal(t.log.errors, 0);
    troupe_close(&t);
}

TEST(a_layer_that_is_reversed_before_it_moves_shows_its_end_at_once) {
    troupe t;
    troupe_spine(&t, animations);
    troupe_step(&t, 0.25);
    troupe_layer(&t, 1, .play = {.action = "attack"}, .bones = {"arm"});
    assert_ok(doll_set_speed(t.world, t.hero, -1));
    assert_near(doll_get_layer_playing(t.world, t.hero, 1)->time, 1, 0);
    assert_limbs(&t, 10, 100);
    troupe_close(&t);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_mask_limits_a_layer_to_its_bones_and_their_slots),
        cmocka_unit_test(a_weight_blends_values_and_switches_images_at_a_half),
        cmocka_unit_test(a_layer_leaves_alone_what_it_has_no_key_for_yet),
        cmocka_unit_test(an_additive_layer_adds_its_difference_to_the_layers_beneath),
        cmocka_unit_test(a_layer_has_its_own_speed_and_events_and_fades_out_at_its_end),
        cmocka_unit_test(a_held_layer_stays_until_it_is_stopped),
        cmocka_unit_test(fades_within_a_layer_neither_dip_nor_pop_nor_hold_up_the_legs),
        cmocka_unit_test(a_bad_layer_is_refused_and_changes_nothing),
        cmocka_unit_test(a_spriter_layer_brings_its_own_parts_and_their_order),
        cmocka_unit_test(an_order_that_only_a_layer_changed_goes_with_it),
        cmocka_unit_test(a_spriter_layer_on_the_whole_body_is_its_own_pose),
        cmocka_unit_test(a_masked_bone_whose_parent_is_missing_hangs_from_what_is_there),
        cmocka_unit_test(an_additive_spriter_layer_is_measured_from_its_first_frame),
        cmocka_unit_test(a_stance_takes_the_arms_of_an_action_that_the_weapon_lacks),
        cmocka_unit_test(a_stance_fades_in_with_the_weapon_and_out_without_a_dip),
        cmocka_unit_test(a_stance_that_finds_no_memory_comes_with_the_next_update),
        cmocka_unit_test(arms_are_known_by_their_names_or_else_by_the_weapon),
        cmocka_unit_test(an_empty_layer_and_a_missing_blend_leave_their_reasons_unlogged),
        cmocka_unit_test(a_layer_that_is_reversed_before_it_moves_shows_its_end_at_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
