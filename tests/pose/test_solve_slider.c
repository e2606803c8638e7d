// Sliders.
#include "support/puppet.h"

static puppet s;

// Over two seconds, moves `a` by 20 in x and turns it by 400 degrees.
#define SLIDE "'slide':{'bones':{'a':{'translatex':[{},{'time':2,'value':20}],'rotate':[{},{'time':2,'value':400}]}}}"
#define SHIFTED "'play':{'bones':{'a':{'translatex':[{'value':6}],'scalex':[{'value':1.5}]}}},"

static void slide(const char *driver, const char *fields, const char *animations) {
    puppet_text bones;
    puppet_text constraint;
    puppet_format(&bones,
                  "{'name':'a','parent':'root','x':1,'scaleX':2},{'name':'b','parent':'a','x':1},"
                  "{'name':'p','parent':'root','y':100},{'name':'t','parent':'p'%s}",
                  driver);
    puppet_format(&constraint, "'animation':'slide',%s", fields);
    puppet_open(&s, &(puppet_desc){.version = SPINE_43,
                                   .bones = bones.text,
                                   .constraints = {{"slider", constraint.text}},
                                   .animations = animations});
}

TEST(a_slider_applies_its_animation_at_its_own_time) {
    slide("", "'time':0.45", SLIDE);
    assert_origin(&s, "a", 5.5, 0);
    assert_origin(&s, "b", 5.5, 2);
    slide("", "'time':0", SLIDE ",'play':{'slider':{'c0':{'time':[{'value':0},{'time':1,'value':2}]}}}");
    puppet_update(&s, 0.25);
    assert_origin(&s, "a", 6, 0);
}

TEST(a_plain_slider_mixes_towards_its_value_and_an_additive_one_adds) {
    slide("", "'time':2,'mix':0.5", SHIFTED SLIDE);
    assert_origin(&s, "a", 14, 0);
    assert_x_axis(&s, "a", 200, 3);
    slide("", "'time':2,'mix':0.5,'additive':true", SHIFTED SLIDE);
    assert_origin(&s, "a", 17, 0);
}

TEST(a_scale_takes_the_sliders_sign_at_once_or_adds_its_change) {
    const char *animations = SHIFTED "'slide':{'bones':{'a':{'scalex':[{'value':-2}]}}}";
    slide("", "'mix':0.5", animations);
    assert_x_axis(&s, "a", 0, -3.5);
    slide("", "'mix':0.25,'additive':true", animations);
    assert_x_axis(&s, "a", 0, 1.5);
}

TEST(a_bone_drives_the_time_by_a_world_or_a_local_property) {
    slide(",'y':4", "'bone':'t','property':'y','from':100,'to':0.5,'scale':0.25", SLIDE);
    assert_origin(&s, "a", 16, 0);
    slide(",'y':4", "'bone':'t','property':'y','local':true,'scale':0.25", SLIDE);
    assert_origin(&s, "a", 11, 0);
    slide(",'y':4,'skin':true", "'bone':'t','property':'y'", SHIFTED SLIDE);
    assert_origin(&s, "a", 7, 0);
}

TEST(time_is_clamped_or_looped) {
    slide(",'x':-0.5", "'bone':'t','property':'x'", SHIFTED SLIDE);
    assert_origin(&s, "a", 1, 0);
    slide(",'x':-0.5", "'bone':'t','property':'x','loop':true", SHIFTED SLIDE);
    assert_origin(&s, "a", 16, 0);
    slide("", "'time':4.5,'loop':true", SHIFTED SLIDE);
    assert_origin(&s, "a", 6, 0);
    slide("", "'time':-0.5,'loop':true", SHIFTED SLIDE);
    assert_origin(&s, "a", 7, 0);
    slide("", "'time':3,'loop':true", "'slide':{'bones':{'a':{'translatex':[{'value':2}]}}}");
    assert_origin(&s, "a", 3, 0);
}

TEST(a_slider_changes_only_the_constraints_after_it) {
    const puppet_constraint aim = {"ik", "'bones':['a'],'target':'t','mix':0"};
    puppet_open(&s,
                &(puppet_desc){.version = SPINE_43,
                               .bones = "{'name':'a','parent':'root'},{'name':'t','parent':'root','y':5}",
                               .constraints = {aim, {"slider", "'animation':'slide','mix':0.5,'additive':true"}, aim},
                               .animations = "'slide':{'ik':{'c0':[{'mix':1}],'c2':[{'mix':1}]}}"});
    assert_x_axis(&s, "a", 45, 1);
}

TEST(a_slider_works_on_the_pose_that_earlier_constraints_left) {
    puppet_open(&s, &(puppet_desc){.version = SPINE_43,
                                   .bones = "{'name':'a','parent':'root'},{'name':'t','parent':'root','y':5}",
                                   .constraints = {{"transform", "'bones':['a'],'source':'t','mixY':1,"
                                                                 "'properties':{'y':{'to':{'y':{}}}}"},
                                                   {"slider", "'animation':'slide','time':1"}},
                                   .animations = SLIDE});
    assert_origin(&s, "a", 10, 5);
}

#define TRIANGLE "{'type':'boundingbox','vertexCount':3,'vertices':[0,0,1,0,0,1]}"
#define DEFORM(entry, x) "'attachments':{'default':{'s':{'" entry "':{'deform':[{'vertices':[" x "]}]}}}}"

static float first_x_of_box(const char *animations) {
    puppet_open(
        &s, &(puppet_desc){.version = SPINE_43,
                           .bones = "{'name':'a','parent':'root'}",
                           .constraints = {{"slider", "'animation':'slide','mix':0.25"}},
                           .rest = "'slots':[{'name':'s','bone':'a','attachment':'one'}],'skins':[{'name':'default',"
                                   "'attachments':{'s':{'one':" TRIANGLE ",'two':" TRIANGLE "}}}]",
                           .animations = animations});
    doll_polygon box;
    assert_int_equal(doll_get_box(s.world, s.character, doll_library_name(s.library, "s"), &box), DOLL_OK);
    return box.points[0].x;
}

TEST(a_slider_mixes_deform_and_drops_it_with_the_attachment) {
    assert_near(first_x_of_box("'play':{" DEFORM("one", "4") "},'slide':{" DEFORM("one", "12") "}"), 6, 1e-5);
    assert_near(first_x_of_box("'play':{" DEFORM(
                    "two", "4") "},'slide':{'slots':{'s':{'attachment':[{'name':'two'}]}}," DEFORM("two", "12") "}"),
                3, 1e-5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_slider_applies_its_animation_at_its_own_time),
        cmocka_unit_test(a_plain_slider_mixes_towards_its_value_and_an_additive_one_adds),
        cmocka_unit_test(a_scale_takes_the_sliders_sign_at_once_or_adds_its_change),
        cmocka_unit_test(a_bone_drives_the_time_by_a_world_or_a_local_property),
        cmocka_unit_test(time_is_clamped_or_looped),
        cmocka_unit_test(a_slider_changes_only_the_constraints_after_it),
        cmocka_unit_test(a_slider_works_on_the_pose_that_earlier_constraints_left),
        cmocka_unit_test(a_slider_mixes_deform_and_drops_it_with_the_attachment),
    };
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    puppet_close(&s);
    return failed;
}
