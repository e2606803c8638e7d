// What bone and colour timelines set, and the curves between their keys.
#include "support/spine_stage.h"

#include <math.h>
#include <stdio.h>

static spine_stage stage;

#define DEGREES (180 / 3.14159265358979323846)

// The bone "b", with one animation "a" of these timelines.
static void animate_bone(const char *version, const char *setup, const char *timelines) {
    char text[2048];
    (void)snprintf(text, sizeof text,
                   "'bones':[{'name':'root'},{'name':'b','parent':'root'%s}],'animations':{'a':{'bones':{'b':{%s}}}}",
                   setup, timelines);
    stage_open(&stage, version, text);
}

static doll_transform bone_at(double seconds) {
    stage_play(&stage, "a", seconds);
    return stage_bone(&stage, "b");
}

static double angle_at(double seconds) {
    doll_transform bone = bone_at(seconds);
    return atan2((double)bone.c, (double)bone.a) * DEGREES;
}

TEST(a_bone_takes_its_setup_pose_from_the_file) {
    animate_bone("4.2.1", ",'x':3,'y':4e0,'rotation':60,'scaleX':2,'scaleY':3,'shearX':30,'shearY':30", "");
    doll_transform bone = stage_bone(&stage, "b");
    assert_vec2(((doll_vec2){bone.x, bone.y}), 3, 4);
    assert_vec2(((doll_vec2){bone.a, bone.c}), 0, 2);
    assert_vec2(((doll_vec2){bone.b, bone.d}), -3, 0);
}

TEST(translation_and_rotation_add_to_the_setup_pose_and_scale_multiplies_it) {
    animate_bone("4.2.1", ",'x':3,'y':4,'rotation':30,'scaleX':2,'scaleY':3",
                 "'translate':[{},{'time':2,'x':20,'y':-8}],'rotate':[{},{'time':2,'value':120}],"
                 "'scale':[{},{'time':2,'x':3}]");
    doll_transform bone = bone_at(1);
    assert_vec2(((doll_vec2){bone.x, bone.y}), 13, 0);
    assert_vec2(((doll_vec2){bone.a, bone.c}), 0, 4);
    assert_vec2(((doll_vec2){bone.b, bone.d}), -3, 0);
}

TEST(shear_adds_to_the_setup_pose_and_is_never_wrapped) {
    animate_bone("3.8.99", ",'shearY':10", "'shear':[{'y':80},{'time':1,'x':360,'y':80}]");
    doll_transform bone = bone_at(0.25);
    assert_vec2(((doll_vec2){bone.a, bone.c}), 0, 1);
    assert_vec2(((doll_vec2){bone.b, bone.d}), -1, 0);
}

TEST(one_axis_timelines_leave_the_other_axis_alone) {
    animate_bone("4.0.1", ",'x':1,'y':2,'scaleY':5",
                 "'translatex':[{'value':10}],'scalex':[{'value':2}],'shearx':[{'value':90}]");
    doll_transform bone = bone_at(0);
    assert_vec2(((doll_vec2){bone.x, bone.y}), 11, 2);
    assert_vec2(((doll_vec2){bone.a, bone.c}), 0, 2);
    assert_vec2(((doll_vec2){bone.b, bone.d}), 0, 5);
    animate_bone("4.0.1", ",'x':1,'y':2,'scaleY':5",
                 "'translatey':[{'value':10}],'scaley':[{}],'sheary':[{'value':90}]");
    bone = bone_at(0);
    assert_vec2(((doll_vec2){bone.x, bone.y}), 1, 12);
    assert_vec2(((doll_vec2){bone.a, bone.c}), 1, 0);
    assert_vec2(((doll_vec2){bone.b, bone.d}), -5, 0);
}

TEST(the_setup_value_shows_before_the_first_key_and_the_last_key_holds) {
    animate_bone("4.2.1", ",'x':1", "'translate':[{'time':1,'x':10},{'time':2,'x':20}],'rotate':[{'time':4}]");
    assert_near(bone_at(0.99).x, 1, 0);
    assert_near(bone_at(1).x, 11, 0);
    assert_near(bone_at(3).x, 21, 0);
}

TEST(nothing_is_left_over_from_the_pass_before) {
    animate_bone("4.2.1", "", "'translate':[{'time':1,'x':10},{'time':2,'x':20}]");
    assert_int_equal(doll_play(stage.world, stage.character, "a"), DOLL_OK);
    doll_world_update(stage.world, 1.5);
    assert_near(stage_bone(&stage, "b").x, 15, 1e-4);
    doll_world_update(stage.world, 1);
    assert_near(stage_bone(&stage, "b").x, 0, 0);
}

TEST(a_missing_value_takes_the_default_and_not_the_previous_keys) {
    animate_bone("4.2.1", "", "'translate':[{'x':8},{'time':1,'y':4}],'scale':[{'x':3},{'time':1}]");
    doll_transform bone = bone_at(1);
    assert_vec2(((doll_vec2){bone.x, bone.y}), 0, 4);
    assert_near(bone.a, 1, 1e-6);
}

TEST(a_stepped_key_holds_and_of_two_keys_at_one_time_the_later_counts) {
    animate_bone("4.2.1", "",
                 "'translatex':[{'value':1,'curve':'stepped'},{'time':1,'value':5},{'time':2,'value':7},"
                 "{'time':2,'value':100},{'time':3}]");
    assert_near(bone_at(0.999).x, 1, 0);
    assert_near(bone_at(1.5).x, 6, 1e-5);
    assert_near(bone_at(2).x, 100, 0);
}

TEST(a_key_at_a_tenth_of_a_second_is_reached_only_at_its_rounded_time) {
    animate_bone("4.2.1", "", "'translatex':[{'time':0.1,'value':5},{'time':1,'value':5}]");
    assert_near(bone_at(0.1).x, 0, 0);
    assert_near(bone_at(0.1F).x, 5, 0);
}

// With handles at thirds of the time, and at 0 and 0, the cubic is 1000 t^3: 125 at 0.5 and 216 at 0.6.
TEST(a_bezier_is_read_from_its_ten_chords) {
    animate_bone("4.2.1", ",'x':7", "'translatex':[{'time':3,'curve':[4,0,5,0]},{'time':6,'value':1000}]");
    assert_near(bone_at(4.5).x, 7 + 125, 1e-2);
    assert_near(bone_at(4.65).x, 7 + (125 + 216) / 2.0, 1e-2);
}

TEST(each_channel_has_its_own_handles_and_may_overshoot_between_equal_keys) {
    animate_bone("4.2.1", ",'scaleX':2,'scaleY':-1", "'scale':[{'curve':[1,5,2,5,1,1,2,9]},{'time':3}]");
    doll_transform bone = bone_at(1.5);
    assert_near(bone.a, 2 * (1 + 4 * 0.75), 1e-4);
    assert_near(bone.d, -(1 + 8 * 0.375), 1e-4);
}

// The defaults make the handles (0, 0) and (1, 1), which lie on the straight line. With c4 at 0 the cubic's middle is
// (1/2, 1/8).
TEST(a_3_8_curve_is_in_fractions_and_serves_all_channels) {
    animate_bone("3.8.99", "",
                 "'translate':[{'x':8,'curve':0,'c4':0},{'time':2,'x':16,'y':-80,'curve':0},{'time':4,'x':16}]");
    doll_transform bone = bone_at(1);
    assert_vec2(((doll_vec2){bone.x, bone.y}), 9, -10);
    assert_near(bone_at(2.5).y, -60, 1e-3);
    animate_bone("3.8.99", "", "'translate':[{'curve':0.25,'c2':1,'c3':0.75},{'time':2,'x':8}]");
    assert_near(bone_at(1).x, 7, 1e-4);
}

TEST(rotation_goes_the_short_way_in_3_8_only) {
    animate_bone("3.8.99", "", "'rotate':[{'angle':10},{'time':1,'angle':330}]");
    assert_near(angle_at(0.5), -10, 1e-3);
    animate_bone("3.8.99", "", "'rotate':[{},{'time':1,'angle':180}]");
    assert_near(angle_at(0.5), -90, 1e-3);
    animate_bone("4.0.64", "", "'rotate':[{},{'time':1,'value':720}]");
    assert_near(angle_at(0.125), 90, 1e-3);
}

TEST(the_inherit_mode_has_two_spellings_and_a_timeline) {
    stage_open(&stage, "4.2.1",
               "'bones':[{'name':'root','rotation':90},{'name':'old','parent':'root','transform':'onlyTranslation'},"
               "{'name':'b','parent':'root','inherit':'ONLYTRANSLATION'}],'animations':{'a':{'bones':{'b':{"
               "'inherit':[{'time':1},{'time':2,'inherit':'noRotationOrReflection'}]}}}}");
    assert_near(stage_bone(&stage, "old").a, 1, 1e-6);
    assert_near(angle_at(0.5), 0, 1e-3);
    assert_near(angle_at(1.9), 90, 1e-3);
    assert_near(angle_at(2), 0, 1e-3);
}

static double cubic(const double *p, double s) {
    double r = 1 - s;
    return r * r * r * p[0] + 3 * r * r * s * p[1] + 3 * r * s * s * p[2] + s * s * s * p[3];
}

static double along_chords(const double *times, const double *values, double time) {
    int chord = 1;
    while (chord < 10 && cubic(times, chord / 10.0) < time) {
        chord++;
    }
    double from = (chord - 1) / 10.0;
    double to = chord / 10.0;
    double part = (time - cubic(times, from)) / (cubic(times, to) - cubic(times, from));
    return cubic(values, from) + part * (cubic(values, to) - cubic(values, from));
}

TEST(random_beziers_match_their_polylines) {
    test_random random = {3};
    for (int round = 0; round < 40; round++) {
        double times[4] = {1, test_random_float(&random, 1, 3), test_random_float(&random, 1, 3), 3};
        double values[4];
        for (int i = 0; i < 4; i++) {
            values[i] = test_random_int(&random, -50, 50);
        }
        char text[256];
        (void)snprintf(text, sizeof text,
                       "'translatey':[{'time':1,'value':%g,'curve':[%.9g,%g,%.9g,%g]},{'time':3,'value':%g}]",
                       values[0], times[1], values[1], times[2], values[2], values[3]);
        animate_bone("4.1.24", "", text);
        for (int i = 0; i < 10; i++) {
            float time = test_random_float(&random, 1, 3);
            assert_near(bone_at(time).y, along_chords(times, values, time), 5e-3);
        }
    }
}

// The slot "s", whose tint is 33 66 99 cc and whose dark colour is black.
static void animate_slot(const char *version, const char *timelines) {
    char text[1024];
    (void)snprintf(text, sizeof text,
                   STAGE_ROOT
                   "'slots':[{'name':'s','bone':'root','attachment':'i','color':'336699cc','dark':'000000'}],"
                   "'skins':[{'name':'default','attachments':{'s':{'i':{'width':2,'height':2}}}}],"
                   "'animations':{'a':{'slots':{'s':{%s}}}}",
                   timelines);
    test_files_add_png(&stage.files, "game/i.png", 2, 2, 0xFFFFFFFF);
    stage_open(&stage, version, text);
}

static void expect_color(double seconds, double r, double g, double b, double a) {
    stage_play(&stage, "a", seconds);
    doll_color color = stage_shape(&stage, "s")->color;
    assert_vec2(((doll_vec2){color.r, color.g}), r, g);
    assert_vec2(((doll_vec2){color.b, color.a}), b, a);
}

static void expect_dark(double r, double g, double b) {
    const doll_draw_list *list = doll_world_draw(stage.world, NULL);
    assert_true(list && list->vertex_count == 4);
    assert_near(list->vertices[0].dark[0], r * 255, 1);
    assert_near(list->vertices[0].dark[1], g * 255, 1);
    assert_near(list->vertices[0].dark[2], b * 255, 1);
}

TEST(colour_timelines_replace_only_their_own_channels) {
    animate_slot("4.2.1", "'rgba':[{'time':1,'color':'#FF000000'},{'time':3,'color':'00ff00'}]");
    expect_color(0, 0.2, 0.4, 0.6, 0.8);
    expect_color(1.5, 0.75, 0.25, 0, 0.25);
    animate_slot("4.2.1", "'rgb':[{'color':'ff0000'}]");
    expect_color(0, 1, 0, 0, 0.8);
    animate_slot("4.2.1", "'alpha':[{'value':1},{'time':1}]");
    expect_color(0.75, 0.2, 0.4, 0.6, 0.25);
    animate_slot("3.8.99", "'color':[{'color':'ff0000ff'},{'time':1,'color':'0000ffff'}]");
    expect_color(0.5, 0.5, 0, 0.5, 1);
}

TEST(two_colour_timelines_set_the_dark_colour_which_alpha_scales) {
    animate_slot("4.2.1",
                 "'rgba2':[{'light':'ffffffff','dark':'000000'},{'time':1,'light':'ffffff00','dark':'ff0066'}]");
    expect_color(0.5, 1, 1, 1, 0.5);
    expect_dark(0.25, 0, 0.1);
    animate_slot("3.8.99", "'twoColor':[{'light':'ff0000ff','dark':'00ff33'}]");
    expect_color(0, 1, 0, 0, 1);
    expect_dark(0, 1, 0.2);
}

TEST(the_dark_handles_of_rgb2_follow_three_light_ones) {
    animate_slot("4.2.1", "'rgb2':[{'light':'ffffff','dark':'000000','curve':[1,1,2,1, 1,1,2,1, 1,1,2,1, "
                          "1,1,2,1, 1,0,2,0, 1,0,2,1]},{'time':3,'light':'ffffff','dark':'000000'}]");
    expect_color(1.5, 1, 1, 1, 0.8);
    expect_dark(0.75 * 0.8, 0, 0.375 * 0.8);
}

TEST(a_colour_that_overshoots_is_clamped) {
    animate_slot("4.2.1",
                 "'rgb':[{'color':'ff0000','curve':[1,3,2,3, 1,-2,2,-2, 1,0,2,0]},{'time':3,'color':'ff0000'}]");
    expect_color(1.5, 1, 0, 0, 0.8);
}

TEST(the_duration_is_the_latest_key_of_any_timeline_and_empty_ones_are_skipped) {
    stage_open(&stage, "4.2.1",
               STAGE_ROOT "'events':{'e':{}},'animations':{'none':{},'a':{'bones':{'root':{'rotate':[{'time':1}],"
                          "'scale':[],'later':[{'time':9}]}},'events':[{'time':2.5,'name':'e'}],'drawOrder':[]}}");
    stage_play(&stage, "a", 0);
    assert_near(doll_get_playing(stage.world, stage.character)->duration, 2.5, 0);
    stage_play(&stage, "none", 1);
    assert_near(doll_get_playing(stage.world, stage.character)->duration, 0, 0);
}

TEST(an_event_key_takes_missing_values_from_its_definition) {
    stage_open(&stage, "4.1.1",
               STAGE_ROOT
               "'events':{'bare':{'audio':null},'step':{'int':3,'float':0.5,'string':'left',"
               "'audio':'step.ogg','volume':0.25,'balance':-1}},'animations':{'a':{'events':[{'name':'step'},"
               "{'time':1,'name':'step','int':-4,'float':2,'string':'right','volume':1,'balance':0.5},"
               "{'time':1,'name':'bare'},{'time':2,'name':'bare'}]}}");
    stage_play(&stage, "a", 1);
    doll_events events = doll_world_events(stage.world);
    assert_int_equal(events.count, 3);
    const doll_event *event = events.items;
    assert_true(event[0].int_value == 3 && event[0].float_value == 0.5F);
    assert_true(event[0].volume == 0.25F && event[0].balance == -1);
    assert_string_equal(event[0].string_value, "left");
    assert_true(event[1].int_value == -4 && event[1].float_value == 2 && event[1].volume == 1);
    assert_near(event[1].balance, 0.5, 0);
    assert_string_equal(event[1].string_value, "right");
    assert_string_equal(event[1].audio, "step.ogg");
    assert_string_equal(event[2].name, "bare");
    assert_true(event[2].int_value == 0 && event[2].float_value == 0 && event[2].volume == 1 && !event[2].audio);
    assert_string_equal(event[2].string_value, "");
}

TEST(animations_loop_unless_their_action_is_one_that_ends) {
    static const char *const names[] = {"walk", "hitchhike", "attack_bow", "hit", "hurt", "die", "death"};
    stage_open(&stage, "4.2.1",
               STAGE_ROOT
               "'animations':{'walk':{},'hitchhike':{},'attack_bow':{},'hit':{},'hurt':{},'die':{},'death':{}}");
    for (int i = 0; i < 7; i++) {
        assert_int_equal(doll_play_with(stage.world, stage.character, &(doll_play_desc){.animation = names[i]}),
                         DOLL_OK);
        assert_int_equal(doll_get_playing(stage.world, stage.character)->looping, i < 2);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bone_takes_its_setup_pose_from_the_file),
        cmocka_unit_test(translation_and_rotation_add_to_the_setup_pose_and_scale_multiplies_it),
        cmocka_unit_test(shear_adds_to_the_setup_pose_and_is_never_wrapped),
        cmocka_unit_test(one_axis_timelines_leave_the_other_axis_alone),
        cmocka_unit_test(the_setup_value_shows_before_the_first_key_and_the_last_key_holds),
        cmocka_unit_test(nothing_is_left_over_from_the_pass_before),
        cmocka_unit_test(a_missing_value_takes_the_default_and_not_the_previous_keys),
        cmocka_unit_test(a_stepped_key_holds_and_of_two_keys_at_one_time_the_later_counts),
        cmocka_unit_test(a_key_at_a_tenth_of_a_second_is_reached_only_at_its_rounded_time),
        cmocka_unit_test(a_bezier_is_read_from_its_ten_chords),
        cmocka_unit_test(each_channel_has_its_own_handles_and_may_overshoot_between_equal_keys),
        cmocka_unit_test(a_3_8_curve_is_in_fractions_and_serves_all_channels),
        cmocka_unit_test(rotation_goes_the_short_way_in_3_8_only),
        cmocka_unit_test(the_inherit_mode_has_two_spellings_and_a_timeline),
        cmocka_unit_test(random_beziers_match_their_polylines),
        cmocka_unit_test(colour_timelines_replace_only_their_own_channels),
        cmocka_unit_test(two_colour_timelines_set_the_dark_colour_which_alpha_scales),
        cmocka_unit_test(the_dark_handles_of_rgb2_follow_three_light_ones),
        cmocka_unit_test(a_colour_that_overshoots_is_clamped),
        cmocka_unit_test(the_duration_is_the_latest_key_of_any_timeline_and_empty_ones_are_skipped),
        cmocka_unit_test(an_event_key_takes_missing_values_from_its_definition),
        cmocka_unit_test(animations_loop_unless_their_action_is_one_that_ends),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    stage_close(&stage);
    return failures;
}
