// Transform constraints, in their form up to 4.2 and in that of 4.3.
#include "support/puppet.h"

static puppet s;

// Of keys that appear twice the first counts, so these go last.
#define NO_MIXES                                                                                                       \
    "'mixRotate':0,'mixX':0,'mixY':0,'mixScaleX':0,'mixScaleY':0,'mixShearY':0,"                                       \
    "'rotateMix':0,'translateMix':0,'scaleMix':0,'shearMix':0"

static void constrain(int version, const char *bone, const char *target, const char *fields) {
    puppet_text bones;
    puppet_text constraint;
    puppet_format(&bones, "{'name':'a','parent':'root',%s},{'name':'t','parent':'root',%s}", bone, target);
    puppet_format(&constraint, "'bones':['a'],'target':'t','source':'t',%s," NO_MIXES, fields);
    puppet_open(
        &s, &(puppet_desc){.version = version, .bones = bones.text, .constraints = {{"transform", constraint.text}}});
}

TEST(world_rotation_mixes_the_short_way_with_a_handed_offset) {
    constrain(SPINE_42, "'rotation':170", "'rotation':-150", "'mixRotate':0.5,'rotation':20");
    assert_x_axis(&s, "a", 200, 1);
    assert_y_axis(&s, "a", 290, 1);
    constrain(SPINE_38, "'rotation':170", "'rotation':-150,'scaleY':-1", "'rotateMix':0.5,'rotation':20");
    assert_x_axis(&s, "a", 180, 1);
}

TEST(world_position_goes_to_an_offset_in_the_targets_space) {
    constrain(SPINE_42, "'x':2,'y':4", "'x':10,'rotation':90,'scaleX':2", "'mixX':0.5,'mixY':0.25,'x':4,'y':2");
    assert_origin(&s, "a", 5, 5);
}

TEST(world_scale_sets_the_length_of_each_axis) {
    constrain(SPINE_42, "'scaleX':2,'rotation':30", "'scaleX':-3",
              "'mixScaleX':0.5,'mixScaleY':1,'scaleX':1,'scaleY':-3");
    assert_x_axis(&s, "a", 30, 3);
    assert_y_axis(&s, "a", 120, -2);
    constrain(SPINE_42, "'scaleX':0", "'scaleX':3", "'mixScaleX':1");
    assert_x_axis(&s, "a", 0, 0);
}

TEST(world_shear_turns_only_the_y_axis) {
    constrain(SPINE_42, "'shearY':10", "'rotation':50,'shearY':30", "'mixShearY':0.5,'shearY':4");
    assert_x_axis(&s, "a", 0, 1);
    assert_y_axis(&s, "a", 112, 1);
}

TEST(relative_world_rows_add_to_the_bone) {
    constrain(SPINE_42, "'x':1,'y':1,'rotation':10,'scaleX':2", "'x':4,'y':8,'rotation':40,'scaleX':3,'shearY':20",
              "'relative':true,'mixRotate':0.5,'mixX':0.5,'mixY':1,'mixScaleX':0.5,'mixShearY':0.5");
    assert_origin(&s, "a", 3, 9);
    assert_x_axis(&s, "a", 30, 4);
    assert_y_axis(&s, "a", 130, 1);
}

TEST(negative_world_mixes_count_by_version) {
    const char *target = "'scaleX':1.5,'shearY':20";
    constrain(SPINE_38, "'x':0", target, "'scaleMix':-1,'shearMix':-1");
    assert_x_axis(&s, "a", 0, 1);
    constrain(SPINE_40, "'x':0", target, "'mixScaleX':-1,'mixShearY':-1");
    assert_x_axis(&s, "a", 0, 0.5);
    assert_y_axis(&s, "a", 90, 1);
    constrain(SPINE_43, "'x':0", target, "'mixShearY':-1,'properties':{'shearY':{'to':{'shearY':{}}}}");
    assert_y_axis(&s, "a", 70, 1);
}

TEST(absolute_local_angles_wrap_until_4_2) {
    const char *fields = "'local':true,'mixRotate':0.5,'mixShearY':0.25";
    constrain(SPINE_41, "'rotation':10", "'rotation':350,'shearY':320", fields);
    assert_x_axis(&s, "a", 0, 1);
    assert_y_axis(&s, "a", 80, 1);
    constrain(SPINE_42, "'rotation':10", "'rotation':350,'shearY':320", fields);
    assert_x_axis(&s, "a", 180, 1);
    assert_y_axis(&s, "a", 350, 1);
}

TEST(absolute_local_scale_is_divided_by_the_old_until_4_3) {
    constrain(SPINE_42, "'scaleX':2,'scaleY':0", "'scaleX':6", "'local':true,'mixScaleX':0.5,'mixScaleY':1");
    assert_x_axis(&s, "a", 0, 2);
    assert_y_axis(&s, "a", 0, 0);
    constrain(SPINE_43, "'scaleX':2,'scaleY':0", "'scaleX':6",
              "'localSource':true,'localTarget':true,'mixScaleX':0.5,'mixScaleY':1,"
              "'properties':{'scaleX':{'to':{'scaleX':{},'scaleY':{}}}}");
    assert_x_axis(&s, "a", 0, 4);
    assert_y_axis(&s, "a", 0, 0);
}

TEST(local_positions_take_plain_offsets) {
    constrain(SPINE_38, "'x':2,'y':2", "'x':10,'rotation':90", "'local':true,'translateMix':0.5,'x':4,'y':6");
    assert_origin(&s, "a", 8, 4);
}

TEST(relative_local_rows_add_or_multiply) {
    constrain(SPINE_42, "'x':1,'rotation':10,'scaleX':2", "'x':4,'rotation':400,'scaleX':2,'shearY':20",
              "'local':true,'relative':true,'mixRotate':0.5,'mixX':0.5,'mixScaleX':0.5,'mixShearY':1,'scaleX':1");
    assert_origin(&s, "a", 3, 0);
    assert_x_axis(&s, "a", 210, 4);
    assert_y_axis(&s, "a", 320, 1);
}

TEST(a_mapping_sends_one_property_to_others_with_offsets_and_a_scale) {
    constrain(SPINE_43, "'y':2", "'x':10",
              "'x':2,'mixRotate':1,'mixY':0.5,'mixScaleY':1,'properties':{'x':{'offset':4,'to':"
              "{'rotate':{'offset':5,'scale':3},'y':{},'scaleY':{'scale':0.5}}}}");
    assert_origin(&s, "a", 0, 5);
    assert_x_axis(&s, "a", 29, 1);
    assert_y_axis(&s, "a", 119, 4);
}

TEST(a_mapping_reads_world_rotation_from_0_to_360_and_local_rotation_as_it_is) {
    constrain(SPINE_43, "'x':0", "'rotation':-30", "'mixX':1,'properties':{'rotate':{'to':{'x':{}}}}");
    assert_origin(&s, "a", 330, 0);
    constrain(SPINE_43, "'x':0", "'rotation':-30",
              "'localSource':true,'mixX':1,'properties':{'rotate':{'to':{'x':{}}}}");
    assert_origin(&s, "a", -30, 0);
}

TEST(a_mapping_reads_world_shear_without_wrapping) {
    constrain(SPINE_43, "'x':0", "'rotation':120,'shearY':10", "'mixX':1,'properties':{'shearY':{'to':{'x':{}}}}");
    assert_origin(&s, "a", -350, 0);
}

TEST(a_mapping_clamps_whichever_bound_is_greater) {
    constrain(SPINE_43, "'x':0", "'x':50",
              "'clamp':true,'mixX':1,'mixY':1,'properties':{'x':{'to':"
              "{'x':{'offset':1,'max':7},'y':{'offset':3,'max':-9,'scale':-1}}}}");
    assert_origin(&s, "a", 7, -9);
}

TEST(additive_mappings_add_or_multiply_in_either_space) {
    const char *spaces[] = {"false", "true"};
    for (int i = 0; i < 2; i++) {
        puppet_text fields;
        constrain(
            SPINE_43, "'x':1,'rotation':10,'scaleX':2", "'x':4",
            puppet_format(&fields,
                          "'localTarget':%s,'additive':true,'mixX':0.5,'mixRotate':1,'mixScaleX':0.5,'mixShearY':2,"
                          "'properties':{'x':{'to':{'x':{},'rotate':{},'scaleX':{},'shearY':{}}}}",
                          spaces[i]));
        assert_origin(&s, "a", 3, 0);
        assert_x_axis(&s, "a", 14, 5);
        assert_y_axis(&s, "a", 112, 1);
    }
}

TEST(mappings_to_one_destination_act_in_the_files_order) {
    constrain(SPINE_43, "'x':0", "'x':8,'y':16", "'mixX':0.5,'properties':{'y':{'to':{'x':{}}},'x':{'to':{'x':{}}}}");
    assert_origin(&s, "a", 8, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(world_rotation_mixes_the_short_way_with_a_handed_offset),
        cmocka_unit_test(world_position_goes_to_an_offset_in_the_targets_space),
        cmocka_unit_test(world_scale_sets_the_length_of_each_axis),
        cmocka_unit_test(world_shear_turns_only_the_y_axis),
        cmocka_unit_test(relative_world_rows_add_to_the_bone),
        cmocka_unit_test(negative_world_mixes_count_by_version),
        cmocka_unit_test(absolute_local_angles_wrap_until_4_2),
        cmocka_unit_test(absolute_local_scale_is_divided_by_the_old_until_4_3),
        cmocka_unit_test(local_positions_take_plain_offsets),
        cmocka_unit_test(relative_local_rows_add_or_multiply),
        cmocka_unit_test(a_mapping_sends_one_property_to_others_with_offsets_and_a_scale),
        cmocka_unit_test(a_mapping_reads_world_rotation_from_0_to_360_and_local_rotation_as_it_is),
        cmocka_unit_test(a_mapping_reads_world_shear_without_wrapping),
        cmocka_unit_test(a_mapping_clamps_whichever_bound_is_greater),
        cmocka_unit_test(additive_mappings_add_or_multiply_in_either_space),
        cmocka_unit_test(mappings_to_one_destination_act_in_the_files_order),
    };
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    puppet_close(&s);
    return failed;
}
