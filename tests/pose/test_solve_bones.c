// Composing bones in each inherit mode.
#include "support/puppet.h"

#include <math.h>

static puppet s;

// Its x axis is (0, 2) and its y axis (-3, 0).
#define PARENT "'rotation':90,'scaleX':2,'scaleY':3"
#define MIRRORED_PARENT "'rotation':90,'scaleX':2,'scaleY':-3"

static void open_child(int version, const char *root, const char *mode, const char *fields) {
    puppet_text bones;
    puppet_format(&bones, "{'name':'a','parent':'root','x':1,'y':2,'%s':'%s',%s}",
                  version < SPINE_42 ? "transform" : "inherit", mode, fields);
    puppet_open(&s, &(puppet_desc){.version = version, .root = root, .bones = bones.text});
}

TEST(a_bone_inherits_everything_by_default) {
    for (int version = 0; version < SPINE_VERSIONS; version++) {
        open_child(version, PARENT, "normal", "'rotation':90,'scaleX':5");
        assert_origin(&s, "a", -6, 2);
        assert_x_axis(&s, "a", 180, 15);
        assert_y_axis(&s, "a", -90, 2);
    }
}

TEST(shear_turns_each_axis_by_itself) {
    open_child(SPINE_42, NULL, "normal", "'rotation':10,'shearX':20,'shearY':-45,'scaleX':2,'scaleY':4");
    assert_x_axis(&s, "a", 30, 2);
    assert_y_axis(&s, "a", 55, 4);
}

TEST(only_translation_keeps_the_bones_own_axes) {
    open_child(SPINE_41, MIRRORED_PARENT, "onlyTranslation", "'rotation':30");
    assert_origin(&s, "a", 6, 2);
    assert_x_axis(&s, "a", 30, 1);
    assert_y_axis(&s, "a", 120, 1);
}

TEST(no_rotation_keeps_the_parents_scale_but_not_its_mirror_or_shear) {
    const char *parents[] = {PARENT, MIRRORED_PARENT, "'rotation':90,'scaleX':2,'scaleY':6,'shearY':60"};
    for (int i = 0; i < 3; i++) {
        open_child(SPINE_42, parents[i], "noRotationOrReflection", "'rotation':0");
        assert_x_axis(&s, "a", 0, 3);
        assert_y_axis(&s, "a", 90, 2);
    }
}

TEST(no_scale_points_where_the_parent_sends_it_and_may_keep_the_mirror) {
    open_child(SPINE_42, PARENT, "noScale", "'rotation':45,'scaleX':2,'shearY':10");
    assert_x_axis(&s, "a", degrees_of(-3, 2), 2);
    assert_y_axis(&s, "a", degrees_of(-3, 2) + 100, 1);
    open_child(SPINE_42, MIRRORED_PARENT, "noScale", "'rotation':45");
    assert_x_axis(&s, "a", degrees_of(3, 2), 1);
    assert_y_axis(&s, "a", degrees_of(3, 2) - 90, 1);
    open_child(SPINE_42, MIRRORED_PARENT, "noScaleOrReflection", "'rotation':45");
    assert_x_axis(&s, "a", degrees_of(3, 2), 1);
    assert_y_axis(&s, "a", degrees_of(3, 2) + 90, 1);
}

TEST(tiny_parent_axes_are_cut_off_until_4_3) {
    open_child(SPINE_42, "'scaleX':0.005,'scaleY':2", "noRotationOrReflection", "'rotation':0");
    assert_x_axis(&s, "a", 0, 0);
    assert_y_axis(&s, "a", 90, 2);
    open_child(SPINE_43, "'scaleX':0.005,'scaleY':2", "noRotationOrReflection", "'rotation':0");
    assert_x_axis(&s, "a", 0, 0.005);
    open_child(SPINE_42, "'scaleX':1e-6,'scaleY':1e-6", "noScale", "'rotation':20");
    assert_x_axis(&s, "a", 0, 0);
    open_child(SPINE_43, "'scaleX':1e-6,'scaleY':1e-6", "noScale", "'rotation':20");
    assert_x_axis(&s, "a", 20, 1);
}

TEST(a_flat_parent_gives_its_direction_by_its_y_axis) {
    // The parent's y axis is 2 long at 120 degrees. It is mirrored to 60, and the bone's angle counts as 30.
    open_child(SPINE_42, "'scaleX':0,'scaleY':2,'rotation':30", "noRotationOrReflection", "'rotation':0");
    assert_x_axis(&s, "a", 60, 1);
    assert_y_axis(&s, "a", 60, sqrt(3));
}

TEST(a_key_changes_the_inherit_mode) {
    puppet_open(&s,
                &(puppet_desc){.version = SPINE_42,
                               .root = PARENT,
                               .bones = "{'name':'a','parent':'root'}",
                               .animations = "'play':{'bones':{'a':{'inherit':[{'time':1,'inherit':'noScale'}]}}}"});
    puppet_update(&s, 0.5);
    assert_x_axis(&s, "a", 90, 2);
    puppet_update(&s, 0.5);
    assert_x_axis(&s, "a", 90, 1);
}

TEST(a_transform_that_overflows_becomes_zero) {
    puppet_open(
        &s, &(puppet_desc){.version = SPINE_42,
                           .root = "'scaleX':1e8",
                           .bones = "{'name':'a','parent':'root','scaleX':1e8},{'name':'b','parent':'a','scaleX':1e8},"
                                    "{'name':'c','parent':'b','scaleX':1e8},{'name':'d','parent':'c','scaleX':1e8},"
                                    "{'name':'e','parent':'d','rotation':90}"});
    assert_x_axis(&s, "b", 0, 0);
    doll_transform m = puppet_bone(&s, s.character, "e");
    assert_true(isfinite(m.a) && isfinite(m.b) && isfinite(m.c) && isfinite(m.d) && isfinite(m.x) && isfinite(m.y));
}

TEST(a_constraint_acts_only_while_it_and_its_target_are_switched_on) {
    puppet_open(&s,
                &(puppet_desc){.version = SPINE_42,
                               .bones = "{'name':'a','parent':'root'},{'name':'t','parent':'root','y':5,'skin':true}",
                               .constraints = {{"ik", "'bones':['a'],'target':'t','skin':true"}},
                               .rest = "'skins':[{'name':'bone','bones':['t']},{'name':'rule','ik':['c0']}]"});
    assert_int_equal(doll_add_skin(s.world, s.character, "rule"), DOLL_OK);
    assert_x_axis(&s, "a", 0, 1);
    assert_int_equal(doll_add_skin(s.world, s.character, "bone"), DOLL_OK);
    assert_x_axis(&s, "a", 90, 1);
    assert_int_equal(doll_remove_skin(s.world, s.character, "rule"), DOLL_OK);
    assert_x_axis(&s, "a", 0, 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bone_inherits_everything_by_default),
        cmocka_unit_test(shear_turns_each_axis_by_itself),
        cmocka_unit_test(only_translation_keeps_the_bones_own_axes),
        cmocka_unit_test(no_rotation_keeps_the_parents_scale_but_not_its_mirror_or_shear),
        cmocka_unit_test(no_scale_points_where_the_parent_sends_it_and_may_keep_the_mirror),
        cmocka_unit_test(tiny_parent_axes_are_cut_off_until_4_3),
        cmocka_unit_test(a_flat_parent_gives_its_direction_by_its_y_axis),
        cmocka_unit_test(a_key_changes_the_inherit_mode),
        cmocka_unit_test(a_transform_that_overflows_becomes_zero),
        cmocka_unit_test(a_constraint_acts_only_while_it_and_its_target_are_switched_on),
    };
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    puppet_close(&s);
    return failed;
}
