// IK constraints on one bone and on two.
#include "support/puppet.h"

#include <math.h>

static puppet s;

// `a` is 10 long, at the origin. The target's parent is the unmoved root.
static void aim(int version, const char *parent, const char *bone, double x, double y, const char *fields) {
    puppet_text bones;
    puppet_text constraint;
    puppet_format(&bones,
                  "{'name':'p','parent':'root'%s},{'name':'a','parent':'p'%s,'length':10},"
                  "{'name':'t','parent':'root','x':%g,'y':%g}",
                  parent, bone, x, y);
    puppet_format(&constraint, "'bones':['a'],'target':'t'%s", fields);
    puppet_open(&s, &(puppet_desc){.version = version, .bones = bones.text, .constraints = {{"ik", constraint.text}}});
}

// Unless `second` says otherwise, `a` is 30 long and `b` 40, which makes a right angle for a target 50 away.
static void reach(int version, const char *first, const char *second, double x, double y, const char *fields) {
    puppet_text bones;
    puppet_text constraint;
    puppet_format(&bones,
                  "{'name':'a','parent':'root','length':30%s},{'name':'b','parent':'a'%s,'x':30,'length':40},"
                  "{'name':'tip','parent':'b','x':40},{'name':'t','parent':'root','x':%g,'y':%g}",
                  first, second, x, y);
    puppet_format(&constraint, "'bones':['a','b'],'target':'t'%s", fields);
    puppet_open(&s, &(puppet_desc){.version = version, .bones = bones.text, .constraints = {{"ik", constraint.text}}});
}

TEST(one_bone_turns_to_its_target_by_the_mix_the_short_way) {
    for (int version = 0; version < SPINE_VERSIONS; version++) {
        aim(version, "", ",'rotation':170", 0, -5, ",'mix':0.25");
        assert_x_axis(&s, "a", 195, 1);
    }
}

TEST(one_bone_aims_despite_its_shear_its_mirror_and_its_parent) {
    aim(SPINE_42, "", ",'shearX':20,'scaleX':-2", 5, 5, "");
    assert_x_axis(&s, "a", 45, 2);
    aim(SPINE_42, ",'rotation':90,'scaleX':-2", "", 0, 5, "");
    assert_x_axis(&s, "a", 90, 2);
}

TEST(one_bone_aims_in_every_inherit_mode) {
    const char *modes[] = {",'inherit':'onlyTranslation'", ",'inherit':'noRotationOrReflection'",
                           ",'inherit':'noScale'", ",'inherit':'noScaleOrReflection'"};
    for (int i = 0; i < 4; i++) {
        aim(SPINE_42, ",'rotation':70,'scaleX':2,'scaleY':-2", modes[i], 12, 16, ",'stretch':true,'compress':true");
        assert_x_axis(&s, "a", degrees_of(3, 4), 2);
    }
}

TEST(a_half_turn_is_mixed_clockwise_until_4_3) {
    aim(SPINE_42, "", ",'rotation':180", 5, 0, ",'mix':0.5");
    assert_x_axis(&s, "a", 90, 1);
    aim(SPINE_43, "", ",'rotation':180", 5, 0, ",'mix':0.5");
    assert_x_axis(&s, "a", 270, 1);
}

TEST(one_bone_stretches_and_compresses_only_when_told_to) {
    aim(SPINE_42, "", "", 30, 0, ",'compress':true");
    assert_x_axis(&s, "a", 0, 1);
    aim(SPINE_42, "", "", 30, 0, ",'stretch':true,'mix':0.5");
    assert_x_axis(&s, "a", 0, 2);
    assert_y_axis(&s, "a", 90, 1);
    aim(SPINE_42, "", "", 4, 0, ",'stretch':true");
    assert_x_axis(&s, "a", 0, 1);
    aim(SPINE_42, "", "", 4, 0, ",'compress':true,'uniform':true");
    assert_x_axis(&s, "a", 0, 0.4);
    assert_y_axis(&s, "a", 90, 0.4);
}

TEST(volume_narrows_a_stretched_bone_and_eases_off_for_a_squashed_one) {
    aim(SPINE_43, "", "", 20, 0, ",'stretch':true,'scaleY':'volume'");
    assert_y_axis(&s, "a", 90, 0.5);
    aim(SPINE_43, "", "", 5, 0, ",'compress':true,'scaleY':'volume'");
    assert_y_axis(&s, "a", 90, 1 / (0.25 + 0.642857 * 0.5));
}

TEST(a_bone_of_next_to_no_length_is_compressed_until_4_2) {
    aim(SPINE_41, "", ",'scaleX':4e-6", 1e-5, 0, ",'compress':true,'uniform':true");
    assert_y_axis(&s, "a", 90, 0.25);
    aim(SPINE_42, "", ",'scaleX':4e-6", 1e-5, 0, ",'compress':true,'uniform':true");
    assert_y_axis(&s, "a", 90, 1);
}

TEST(two_bones_reach_the_target_on_the_side_of_the_bend) {
    for (int version = 0; version < SPINE_VERSIONS; version++) {
        reach(version, "", "", 50, 0, "");
        assert_origin(&s, "b", 18, -24);
        assert_origin(&s, "tip", 50, 0);
        reach(version, "", "", 0, 50, ",'bendPositive':false");
        assert_origin(&s, "b", -24, 18);
        assert_origin(&s, "tip", 0, 50);
    }
}

TEST(two_bones_mix_each_rotation) {
    reach(SPINE_42, "", "", 30, 40, ",'mix':0.5");
    assert_x_axis(&s, "a", 0, 1);
    assert_x_axis(&s, "b", 45, 1);
}

TEST(two_bones_reach_with_mirrors_shear_and_a_joint_off_the_axis) {
    const char *firsts[] = {",'scaleX':-1", ",'scaleY':-1", ",'scaleX':-1.5,'scaleY':-1.5", ",'scaleX':1.5"};
    const char *seconds[] = {",'y':10", ",'scaleX':-1", ",'shearY':25", ",'scaleX':0.8,'scaleY':-2"};
    for (int i = 0; i < 16; i++) {
        reach(SPINE_42, firsts[i / 4], seconds[i % 4], -20, 45, "");
        assert_origin(&s, "tip", -20, 45);
    }
    reach(SPINE_42, "", ",'shearX':25", -20, 45, "");
    assert_origin(&s, "tip", -20, 45);
}

TEST(two_bones_straighten_or_fold_for_a_target_out_of_reach) {
    reach(SPINE_42, "", "", 0, 100, "");
    assert_origin(&s, "tip", 0, 70);
    reach(SPINE_42, "", "", 5, 0, ",'compress':true");
    assert_origin(&s, "b", -30, 0);
    assert_origin(&s, "tip", 10, 0);
    reach(SPINE_42, "", "", 0, 0, "");
    doll_transform tip = puppet_bone(&s, s.character, "tip");
    assert_near(hypotf(tip.x, tip.y), 10, 1e-3);
}

TEST(an_unevenly_scaled_limb_comes_as_close_as_its_ellipse_allows) {
    // The tip is at (30 + 40 cos, 80 sin): farthest where cos is 1/4, at (40, 20 * sqrt(15)).
    reach(SPINE_42, ",'scaleY':2", "", 200, 0, ",'stretch':true");
    assert_origin(&s, "tip", sqrt(7600), 0);
    // Here it is at (30 + 40 cos, 10 sin): nearest where cos is -0.8, at (-2, 6).
    reach(SPINE_42, ",'scaleY':0.25", "", 1, 0, "");
    assert_origin(&s, "tip", sqrt(40), 0);
}

TEST(softness_eases_the_limb_into_being_straight) {
    reach(SPINE_42, "", "", 55, 0, ",'softness':10");
    assert_origin(&s, "tip", 55, 0);
    reach(SPINE_42, "", "", 70, 0, ",'softness':10");
    assert_origin(&s, "tip", 67.5, 0);
    reach(SPINE_42, "", "", 90, 0, ",'softness':10");
    assert_origin(&s, "b", 30, 0);
}

TEST(stretch_heeds_uniform_and_straightens_the_joint_from_4_0) {
    reach(SPINE_38, "", "", 140, 0, ",'stretch':true,'uniform':true");
    assert_origin(&s, "tip", 140, 0);
    assert_y_axis(&s, "a", 90, 1);
    reach(SPINE_40, "", ",'y':40", 140, 0, ",'stretch':true,'uniform':true");
    assert_origin(&s, "b", 60, 0);
    assert_y_axis(&s, "a", 90, 2);
    reach(SPINE_38, "", ",'y':40", 90, 0, ",'stretch':true");
    assert_origin(&s, "b", 50, 0);
}

TEST(two_bones_need_normal_inheritance_from_4_2) {
    reach(SPINE_41, "", ",'transform':'noScale'", 50, 0, "");
    assert_origin(&s, "b", 18, -24);
    reach(SPINE_42, "", ",'inherit':'noScale'", 50, 0, "");
    assert_origin(&s, "b", 30, 0);
}

TEST(the_first_bone_loses_its_shear_until_4_3) {
    reach(SPINE_42, ",'shearY':20", "", 100, 0, ",'mix':0.01");
    assert_y_axis(&s, "a", 90, 1);
    reach(SPINE_43, ",'shearY':20", "", 100, 0, ",'mix':0.01");
    assert_y_axis(&s, "a", 110, 1);
}

TEST(a_joint_on_the_first_bones_origin_leaves_one_bone_to_aim) {
    reach(SPINE_42, "", ",'x':0,'rotation':50", 0, 60, ",'stretch':true,'uniform':true");
    assert_x_axis(&s, "b", 90, 2);
    assert_y_axis(&s, "b", 180, 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_bone_turns_to_its_target_by_the_mix_the_short_way),
        cmocka_unit_test(one_bone_aims_despite_its_shear_its_mirror_and_its_parent),
        cmocka_unit_test(one_bone_aims_in_every_inherit_mode),
        cmocka_unit_test(a_half_turn_is_mixed_clockwise_until_4_3),
        cmocka_unit_test(one_bone_stretches_and_compresses_only_when_told_to),
        cmocka_unit_test(volume_narrows_a_stretched_bone_and_eases_off_for_a_squashed_one),
        cmocka_unit_test(a_bone_of_next_to_no_length_is_compressed_until_4_2),
        cmocka_unit_test(two_bones_reach_the_target_on_the_side_of_the_bend),
        cmocka_unit_test(two_bones_mix_each_rotation),
        cmocka_unit_test(two_bones_reach_with_mirrors_shear_and_a_joint_off_the_axis),
        cmocka_unit_test(two_bones_straighten_or_fold_for_a_target_out_of_reach),
        cmocka_unit_test(an_unevenly_scaled_limb_comes_as_close_as_its_ellipse_allows),
        cmocka_unit_test(softness_eases_the_limb_into_being_straight),
        cmocka_unit_test(stretch_heeds_uniform_and_straightens_the_joint_from_4_0),
        cmocka_unit_test(two_bones_need_normal_inheritance_from_4_2),
        cmocka_unit_test(the_first_bone_loses_its_shear_until_4_3),
        cmocka_unit_test(a_joint_on_the_first_bones_origin_leaves_one_bone_to_aim),
    };
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    puppet_close(&s);
    return failed;
}
