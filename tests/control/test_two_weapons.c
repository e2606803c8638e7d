// A weapon in the off hand.
#include "support/troupe.h"
#include "world/extras.h"
#include "world/hands/pairing.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define SIZE "'width':2,'height':2"

static troupe t;

static void open_humanoid(const char *main_weapon, const char *off_weapon) {
    troupe_assets(&t, &(doll_character_desc){.entity = "humanoid"}, DOLL_SIMD_AUTO);
    assert_ok(doll_wield(t.world, t.hero, "1h", main_weapon));
    assert_ok(doll_wield_off_hand(t.world, t.hero, "1h", off_weapon));
}

// The arms hang from (-2, 10) and (2, 10), and each hand lies 5 along its arm. The main arm turns from -90 degrees to
// 30, stays there from 0.25 s to 0.7 s, and returns. The other points straight down, under a parent that is turned.
// The weapon's slot is on `holder`, and `blade` is a point 3 along that.
static void open_fencer(const char *holder, const char *weapon, const char *more_slots, const char *more) {
    char text[3000];
    snprintf(text, sizeof text,
             "{'skeleton':{'spine':'4.2.0'},'bones':[{'name':'root'},{'name':'pad','parent':'root','rotation':90},"
             "{'name':'ArmR','parent':'root','x':-2,'y':10,'rotation':-90,'length':5},"
             "{'name':'HandR','parent':'ArmR','x':5},{'name':'hilt','parent':'HandR','x':1},"
             "{'name':'ArmL','parent':'pad','x':10,'y':-2,'rotation':180},{'name':'HandL','parent':'ArmL','x':5},"
             "{'name':'goal','parent':'root','x':-2,'y':50}],"
             "'slots':[{'name':'palm_l','bone':'HandL','attachment':'plain'},{'name':'body','bone':'root',"
             "'attachment':'plain'},%s{'name':'palm_r','bone':'HandR','attachment':'plain'},"
             "{'name':'weapon','bone':'%s','attachment':'sword'},{'name':'blade','bone':'%s','attachment':'p'}],%s"
             "'skins':[{'name':'default','attachments':{'palm_l':{'plain':{" SIZE "},'hurt':{" SIZE
             "}},'palm_r':{'plain':{" SIZE "},"
             "'hurt':{" SIZE "}},'body':{'plain':{" SIZE
             "}},%s'blade':{'p':{'type':'point','x':3}},'weapon':{'sword':{%s},'club':{%s}}"
             "}}],'animations':{'idle':{},'attack_1h':{'slots':{'palm_r':{'attachment':[{'time':0.2,'name':'hurt'}]}},"
             "'bones':{'ArmR':{'rotate':[{},{'time':0.25,'value':120},{'time':0.7,'value':120},{'time':1}]}}}}}",
             more_slots, holder, holder, more, *more_slots ? "'weapon_off':{'one':{'x':9,'width':2,'height':2}}," : "",
             weapon, weapon);
    troupe_open(&t, "fencer.json", text);
    assert_ok(doll_wield(t.world, t.hero, "1h", "sword"));
    assert_ok(doll_wield_off_hand(t.world, t.hero, "1h", "club"));
}

#define SPRITE "'x':2,'width':2,'height':2"
#define MESH "'type':'mesh','uvs':[0,1,1,1,1,0,0,0],'triangles':[0,1,2,2,3,0],'vertices':[1,-1,3,-1,3,1,1,1],'hull':4"

// The middle of a part lies `length` from the shoulder at (x, 10), at an angle.
static void check_along(const char *part, double x, double degrees, double length) {
    const doll_shape *shape = troupe_shape(&t, part);
    assert_non_null(shape);
    doll_vec2 first = shape->outline.points[0];
    doll_vec2 opposite = shape->outline.points[shape->outline.count / 2];
    assert_near((first.x + opposite.x) / 2, x + length * cos(degrees / 57.29577951308232), 1e-3);
    assert_near((first.y + opposite.y) / 2, 10 + length * sin(degrees / 57.29577951308232), 1e-3);
}

TEST(the_off_arm_strikes_as_the_main_one_would_with_its_weapon_point_and_fist) {
    for (int i = 0; i < 4; i++) {
        double hilt = 5 + i % 2;
        open_fencer(i % 2 ? "hilt" : "HandR", i < 2 ? SPRITE : MESH, "", "");
        assert_string_equal(troupe_parts(&t), "palm_l off_hand body palm_r weapon blade");
        for (int turn = 0; turn < 3; turn++) {
            bool off = turn == 1;
            troupe_play(&t, .action = "attack");
            troupe_step(&t, 0.5);
            assert_int_equal(troupe_playing(&t)->off_hand, off);
            check_along("weapon", -2, off ? -90 : 30, hilt + 2);
            check_along("off_hand", 2, off ? 30 : -90, hilt + 2);
            check_along("blade", off ? 2 : -2, 30, hilt + 3);
            assert_string_equal(troupe_shape(&t, "weapon")->image, "sword");
            assert_string_equal(troupe_shape(&t, "off_hand")->image, "club");
            assert_string_equal(troupe_shape(&t, "palm_l")->image, off ? "hurt" : "plain");
            assert_string_equal(troupe_shape(&t, "palm_r")->image, off ? "plain" : "hurt");
        }
        troupe_close(&t);
    }
}

TEST(a_rigs_own_off_hand_part_gives_the_depth_and_the_grip) {
    open_fencer("hilt", SPRITE, "{'name':'weapon_off','bone':'HandL','attachment':'one'},", "");
    assert_string_equal(troupe_parts(&t), "palm_l body off_hand palm_r weapon blade");
    check_along("off_hand", 2, -90, 14);
    troupe_play(&t, .action = "attack", .hand = DOLL_HAND_OFF);
    troupe_step(&t, 0.5);
    check_along("off_hand", 2, 30, 14);
    troupe_close(&t);
}

TEST(what_ik_does_to_the_main_arm_is_carried_over) {
    open_fencer("hilt", SPRITE, "", "'ik':[{'name':'raise','bones':['ArmR'],'target':'goal'}],");
    troupe_play(&t, .action = "attack", .hand = DOLL_HAND_OFF);
    troupe_step(&t, 0.5);
    check_along("off_hand", 2, 90, 8);
    check_along("weapon", -2, -90, 8);
    troupe_close(&t);
}

TEST(an_off_hand_attack_fades_and_goes_on_layers) {
    open_fencer("hilt", SPRITE, "", "");
    troupe_play(&t, .action = "attack", .hand = DOLL_HAND_OFF);
    troupe_step(&t, 0.3);
    troupe_play(&t, .action = "idle", .fade = 0.4F);
    troupe_step(&t, 0.1);
    check_along("off_hand", 2, 0, 8);
    check_along("weapon", -2, -90, 8);
    troupe_step(&t, 1);
    troupe_layer(&t, 1, .play.action = "attack", .play.hand = DOLL_HAND_OFF, .bones = {"ArmR"}, .weight = 0.5F);
    troupe_step(&t, 0.5);
    check_along("off_hand", 2, -30, 8);
    check_along("blade", 2, -30, 9);
    check_along("weapon", -2, -90, 8);
    troupe_close(&t);
}

TEST(a_spriter_attack_is_carried_over_whole_between_ends_that_are_its_own) {
    static const char *const bones[][2] = {
        {"shoulder_front", "shoulder_back"}, {"elbow_front", "elbow_back"}, {"grip_front", "grip_back"}};
    static const double times[] = {0, 0.3, 0.6};
    open_humanoid("sword", "axe");
    for (int i = 0; i < 18; i++) {
        double time = times[i / 6];
        troupe_play(&t, .animation = "attack_1h");
        troupe_step(&t, time);
        double authored = troupe_angle(&t, bones[i % 3][i % 2]);
        troupe_play(&t, .animation = "attack_1h", .hand = DOLL_HAND_OFF);
        troupe_step(&t, time);
        assert_near(remainder(troupe_angle(&t, bones[i % 3][i / 6 == 1 ? 1 - i % 2 : i % 2]) - authored, 360), 0, 1e-2);
    }
    assert_ok(doll_seek(t.world, t.hero, 0.3));
    doll_transform grip = troupe_bone(&t, "grip_back");
    doll_vec2 tip = troupe_shape(&t, "tip")->outline.points[0];
    assert_near(tip.x, grip.x + 28 * grip.a, 1e-2);
    assert_near(tip.y, grip.y + 28 * grip.c, 1e-2);
    troupe_close(&t);
}

// The fists have no arms, so they travel: the main one is out at (9, 10), and the other rests at (2, 10).
TEST(bones_with_automatic_names_pair_up_by_their_parts) {
    troupe_spriter(&t, SPRITER_POSE("attack_1h",
                                    SPRITER_BONE_REF(0, -1) SPRITER_BONE_REF(1, -1) SPRITER_SPRITE_REF(2, 0)
                                        SPRITER_SPRITE_REF(3, 1) SPRITER_SPRITE_REF(4, 1),
                                    SPRITER_BONE("bone_000", "x='2' y='10' angle='90'")
                                        SPRITER_BONE("bone_001", "x='9' y='10'") SPRITER_SPRITE("fist left", "")
                                            SPRITER_SPRITE("fist right", "") SPRITER_SPRITE("weapon", "x='2' y='-1'")));
    assert_ok(doll_wield(t.world, t.hero, "1h", NULL));
    assert_ok(doll_wield_off_hand(t.world, t.hero, "1h", NULL));
    for (int off = 0; off < 2; off++) {
        troupe_play(&t, .action = "attack");
        troupe_step(&t, 0.5);
        assert_string_equal(troupe_parts(&t), "fist left off_hand fist right weapon");
        check_along(off ? "off_hand" : "weapon", 9, 0, 3);
        check_along(off ? "weapon" : "off_hand", 2, 90, 3);
    }
    troupe_close(&t);
}

TEST(a_second_weapon_and_controls_are_found_again_by_name) {
    open_fencer("hilt", SPRITE, "", "");
    doll_aim_desc left = {.target = {-99, 10}};
    assert_ok(doll_aim_bone(t.world, t.hero, doll_library_name(t.library, "ArmR"), &left, 1));
    troupe_play(&t, .action = "attack", .hand = DOLL_HAND_OFF);
    troupe_step(&t, 0.5);
    doll_actor *actor = NULL;
    assert_ok(doll_world_actor(t.world, t.hero, &actor));
    doll_extras_rebind(t.world, actor);
    check_along("off_hand", 2, 30, 8);
    check_along("weapon", -2, 180, 8);
    troupe_close(&t);
}

TEST(each_hand_attacks_with_its_own_weapons_animation) {
    open_humanoid("sword", "katana");
    troupe_play(&t, .action = "attack");
    troupe_queue(&t, .action = "attack", .then = "idle");
    assert_string_equal(troupe_playing(&t)->animation, "attack_1h");
    assert_string_equal(troupe_step(&t, 1), "hit end hit");
    assert_string_equal(troupe_playing(&t)->animation, "attack_1h@katana");
    assert_string_equal(troupe_shape(&t, "off_hand")->image, "humanoid/1h/1h_katana");
    troupe_step(&t, 1);
    assert_false(troupe_playing(&t)->off_hand);
    troupe_close(&t);
}

TEST(the_shield_makes_way_and_two_handed_weapons_put_the_second_away) {
    open_humanoid("sword", "axe");
    assert_contains(troupe_parts(&t), "arm_back off_hand hand_back");
    assert_null(troupe_shape(&t, "shield"));
    static const char *const two_handed[] = {"2h", "spear", "bow"};
    for (int i = 0; i < 3; i++) {
        assert_int_equal(doll_wield_off_hand(t.world, t.hero, two_handed[i], NULL), DOLL_ERROR_ARGUMENT);
        assert_ok(doll_wield(t.world, t.hero, two_handed[i], NULL));
        assert_null(troupe_shape(&t, "off_hand"));
        assert_null(doll_get_outfit(t.world, t.hero)->off_hand_type);
        assert_int_equal(doll_wield_off_hand(t.world, t.hero, "1h", "katana"), DOLL_ERROR_ARGUMENT);
        assert_ok(doll_wield(t.world, t.hero, i ? "1h" : NULL, NULL));
        assert_string_equal(troupe_shape(&t, "off_hand")->image, "humanoid/1h/1h_axe");
    }
    assert_int_equal(doll_wield_off_hand(t.world, t.hero, "1h", "ax"), DOLL_ERROR_NOT_FOUND);
    assert_string_equal(doll_get_outfit(t.world, t.hero)->off_hand_weapon, "axe");
    assert_ok(doll_wield_off_hand(t.world, t.hero, NULL, NULL));
    assert_null(troupe_shape(&t, "off_hand"));
    assert_non_null(troupe_shape(&t, "shield"));
    doll_play_desc off = {.action = "attack", .hand = DOLL_HAND_OFF};
    assert_int_equal(doll_play_with(t.world, t.hero, &off), DOLL_ERROR_ARGUMENT);
    troupe_close(&t);
}

TEST(a_shield_is_known_by_its_image_too_and_stays_if_it_is_not_on_the_arm) {
    troupe_open(&t, "guard.json",
                "{'skeleton':{'spine':'4.2.0'},'bones':[{'name':'root'},{'name':'l_hand','parent':'root'},"
                "{'name':'r_hand','parent':'root'}],'slots':[{'name':'shield','bone':'root','attachment':'one'},"
                "{'name':'held','bone':'l_hand','attachment':'Buckler'},"
                "{'name':'weapon','bone':'r_hand','attachment':'sword'}],'skins':[{'name':'default','attachments':{"
                "'shield':{'one':{" SIZE "}},'held':{'Buckler':{'path':'two'," SIZE "}},'weapon':{'sword':{" SIZE
                "}}}}]}");
    assert_ok(doll_wield_off_hand(t.world, t.hero, "weapon", NULL));
    assert_string_equal(troupe_parts(&t), "shield off_hand weapon");
    troupe_close(&t);
}

TEST(a_rig_with_one_arm_is_refused) {
    troupe_spine(&t, "'attack_1h':{}");
    assert_int_equal(doll_wield_off_hand(t.world, t.hero, "1h", NULL), DOLL_ERROR_ARGUMENT);
    assert_contains(t.log.text, "counterpart");
    troupe_close(&t);
}

TEST(a_part_serves_as_the_type_and_memory_may_run_out) {
    troupe_assets(&t, &(doll_character_desc){.entity = "fox"}, DOLL_SIMD_AUTO);
    doll_status status = DOLL_ERROR_MEMORY;
    for (int i = 1; status == DOLL_ERROR_MEMORY; i++) {
        assert_null(troupe_shape(&t, "off_hand"));
        t.allocator.fail_at = t.allocator.calls + (i + 3) / 4;
        status = doll_wield_off_hand(t.world, t.hero, "weapon", "cutlass");
    }
    assert_string_equal(troupe_shape(&t, "off_hand")->image, "fox/weapon/weapon_cutlass");
    assert_string_equal(troupe_shape(&t, "weapon")->image, "fox/weapon/weapon_rapier");
    troupe_close(&t);
}

TEST(names_pair_up_in_the_usual_spellings) {
    static const char *const pairs[][2] = {
        {"lefthand", "righthand"},   {"Left Elbow", "Right Elbow"},
        {"l_wrist", "r_wrist"},      {"lowerarm.L", "lowerarm.R"},
        {"rfist", "lfist"},          {"front-upper-arm", "rear-upper-arm"},
        {"nearPaw", "farPaw"},       {"forearm_f", "forearm_b"},
        {"grip_front", "grip_back"}, {"claw", "claw_back"},
        {"mainWeapon", "offWeapon"}, {"FingerR2", "FingerL2"},
    };
    doll_heap heap = {0};
    doll_index index = {0};
    for (int i = 0; i < 2 * DOLL_COUNT(pairs); i++)
        assert_true(doll_index_add(&index, &heap, pairs[i / 2][i % 2], i));
    for (int i = 0; i < 2 * DOLL_COUNT(pairs); i++)
        assert_int_equal(doll_index_counterpart(&index, pairs[i / 2][i % 2]), i ^ 1);
    assert_int_equal(doll_index_counterpart(&index, "torso"), -1);
    doll_index_release(&index, &heap);
}

// The hand is 5 from the shoulder and the point 8 or 9, and one update covers a turn of the arm by 120 degrees.
TEST(a_trail_from_hand_to_tip_swings_round_the_shoulder_that_strikes) {
    for (int i = 0; i < 4; i++) {
        bool off = i >= 2;
        open_fencer(i % 2 ? "hilt" : "HandR", SPRITE, "", "");
        troupe_play(&t, .action = "attack", .hand = off ? DOLL_HAND_OFF : DOLL_HAND_MAIN);
        int first = doll_world_draw(t.world, NULL)->vertex_count;
        assert_ok(doll_start_trail(t.world, t.hero, 0,
                                   &(doll_trail_desc){.tip.point = "blade", .base.bone = "HandR", .lifetime = 9}));
        troupe_step(&t, 0.5);
        const doll_draw_list *list = doll_world_draw(t.world, NULL);
        assert_true(list->vertex_count > first + 8);
        for (int k = first; k < list->vertex_count; k++) {
            double radius = hypot(list->positions[k].x - (off ? 2.0 : -2.0), list->positions[k].y - 10.0);
            assert_near(radius, (k - first) % 2 ? 5 : 8 + i % 2, 0.02);
        }
        troupe_close(&t);
    }
}

TEST(the_highest_attack_has_the_blade_however_it_was_asked_for) {
    open_fencer("hilt", SPRITE, "", "");
    troupe_layer(&t, 1, .play.action = "attack", .play.hand = DOLL_HAND_OFF);
    troupe_layer(&t, 2, .play.action = "attack", .play.hand = DOLL_HAND_MAIN);
    troupe_step(&t, 0.5);
    check_along("blade", -2, 30, 9);
    troupe_step(&t, 1);
    troupe_play(&t, .action = "attack", .hand = DOLL_HAND_OFF);
    troupe_layer(&t, 1, .play.animation = "attack_1h");
    troupe_step(&t, 0.5);
    check_along("blade", -2, 30, 9);
    troupe_close(&t);
}

TEST(an_attack_whose_off_hand_weapon_is_taken_away_goes_on_in_the_main_hand) {
    open_fencer("hilt", SPRITE, "", "");
    troupe_play(&t, .action = "attack", .hand = DOLL_HAND_OFF);
    troupe_step(&t, 0.5);
    assert_ok(doll_wield_off_hand(t.world, t.hero, NULL, NULL));
    check_along("blade", -2, 30, 9);
    assert_false(troupe_playing(&t)->off_hand);
    troupe_close(&t);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_off_arm_strikes_as_the_main_one_would_with_its_weapon_point_and_fist),
        cmocka_unit_test(a_rigs_own_off_hand_part_gives_the_depth_and_the_grip),
        cmocka_unit_test(what_ik_does_to_the_main_arm_is_carried_over),
        cmocka_unit_test(an_off_hand_attack_fades_and_goes_on_layers),
        cmocka_unit_test(a_spriter_attack_is_carried_over_whole_between_ends_that_are_its_own),
        cmocka_unit_test(bones_with_automatic_names_pair_up_by_their_parts),
        cmocka_unit_test(a_second_weapon_and_controls_are_found_again_by_name),
        cmocka_unit_test(each_hand_attacks_with_its_own_weapons_animation),
        cmocka_unit_test(the_shield_makes_way_and_two_handed_weapons_put_the_second_away),
        cmocka_unit_test(a_shield_is_known_by_its_image_too_and_stays_if_it_is_not_on_the_arm),
        cmocka_unit_test(a_rig_with_one_arm_is_refused),
        cmocka_unit_test(a_part_serves_as_the_type_and_memory_may_run_out),
        cmocka_unit_test(names_pair_up_in_the_usual_spellings),
        cmocka_unit_test(a_trail_from_hand_to_tip_swings_round_the_shoulder_that_strikes),
        cmocka_unit_test(the_highest_attack_has_the_blade_however_it_was_asked_for),
        cmocka_unit_test(an_attack_whose_off_hand_weapon_is_taken_away_goes_on_in_the_main_hand),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
