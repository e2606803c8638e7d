// Deform timelines, linked meshes and sequences.
#include "support/spine_stage.h"

#include <stdio.h>

static spine_stage stage;

// The slots "s" and "t" show the entry "m". The bone "up" is turned a quarter turn.
static void open_skins(const char *version, const char *skins, const char *timelines) {
    char text[4096];
    (void)snprintf(text, sizeof text,
                   "'bones':[{'name':'root'},{'name':'up','parent':'root','rotation':90}],'slots':[{'name':'s','bone':"
                   "'root','attachment':'m'},{'name':'t','bone':'up','attachment':'m'}],'skins':[%s],"
                   "'animations':{'a':{'bones':{'root':{'shear':[{'time':2000}]}},%s}}",
                   skins, timelines);
    stage_open(&stage, version, text);
}

#define SKIN(name, mesh) "{'name':'" name "','attachments':{'s':{'m':{" mesh "}}}}"
#define TIMELINES(members) "'attachments':{'default':{'s':{'m':{" members "}}}}"
#define DEFORM(keys) TIMELINES("'deform':[" keys "]")
#define OLD_DEFORM(keys) "'deform':{'default':{'s':{'m':[" keys "]}}}"
#define PUSH "{'offset':2,'vertices':[5]}"

static doll_vec2 vertex_at(double seconds, const char *part, int vertex) {
    stage_play(&stage, "a", seconds);
    return stage_shape(&stage, part)->outline.points[vertex];
}

TEST(a_deform_key_is_a_stretch_of_displacements_that_may_start_at_an_odd_place) {
    open_skins("4.2.1", SKIN("default", STAGE_TRIANGLE),
               DEFORM("{'time':1,'offset':3,'vertices':[4,8]},{'time':2},{'time':3,'vertices':[2,6],'curve':'stepped'},"
                      "{'time':4}"));
    assert_vec2(vertex_at(0.5, "s", 1), 10, 0);
    assert_vec2(vertex_at(1.25, "s", 1), 10, 3);
    assert_vec2(vertex_at(1.25, "s", 2), 6, 10);
    assert_vec2(vertex_at(2.5, "s", 0), 1, 3);
    assert_vec2(vertex_at(3.9, "s", 0), 2, 6);
}

TEST(a_deform_curve_gives_progress_from_zero_to_one) {
    open_skins("4.0.1", SKIN("default", STAGE_TRIANGLE),
               OLD_DEFORM("{'vertices':[8],'curve':[1,0,2,0]},{'time':3,'vertices':[16]}"));
    assert_vec2(vertex_at(1.5, "s", 0), 9, 0);
    open_skins("3.8.99", SKIN("default", STAGE_TRIANGLE),
               OLD_DEFORM("{'vertices':[8],'curve':0,'c4':0},{'time':3,'vertices':[16]}"));
    assert_vec2(vertex_at(1.5, "s", 0), 9, 0);
}

TEST(a_weighted_deform_moves_each_influence_in_its_own_bones_space) {
    open_skins("4.1.1",
               SKIN("default", "'type':'mesh','uvs':[0,1,1,1,0,0],'triangles':[0,1,2],"
                               "'vertices':[2,0,0,0,0.75,1,0,0,0.25, 1,0,10,0,1, 1,1,10,0,1]"),
               DEFORM("{'vertices':[4,0, 8,0, 0,0, 1,2]}"));
    assert_vec2(vertex_at(0, "s", 0), 3, 2);
    assert_vec2(vertex_at(0, "s", 1), 10, 0);
    assert_vec2(vertex_at(0, "s", 2), -2, 11);
}

TEST(boxes_and_clips_deform_too) {
    open_skins("4.2.1", SKIN("default", "'type':'boundingbox','vertexCount':3,'vertices':[0,0,1,0,0,1]"), DEFORM(PUSH));
    assert_vec2(vertex_at(0, "s", 1), 6, 0);
    open_skins("4.2.1", SKIN("default", "'type':'clipping','vertexCount':3,'vertices':[0,0,1,0,0,1]"), DEFORM(PUSH));
    assert_vec2(vertex_at(0, "s", 1), 6, 0);
}

TEST(a_deform_leaves_another_skins_attachment_of_that_name_alone) {
    open_skins("4.2.1", SKIN("default", STAGE_TRIANGLE) "," SKIN("other", STAGE_TRIANGLE), DEFORM(PUSH));
    assert_vec2(vertex_at(0, "s", 1), 15, 0);
    stage_wear(&stage, "other");
    assert_vec2(vertex_at(0, "s", 1), 10, 0);
}

TEST(a_linked_mesh_has_its_own_look_and_its_parents_vertices_and_deform) {
    open_skins("4.2.1",
               SKIN("other", "'type':'linkedmesh','parent':'m','path':'own','color':'00ff00ff'") "," SKIN(
                   "default", STAGE_TRIANGLE),
               DEFORM(PUSH));
    stage_wear(&stage, "other");
    assert_vec2(vertex_at(0, "s", 1), 15, 0);
    assert_string_equal(stage_image(&stage, "s"), "own");
    assert_near(stage_shape(&stage, "s")->color.r, 0, 0);
}

TEST(a_linked_mesh_may_refuse_its_parents_timelines_in_either_spelling) {
    open_skins("4.1.1",
               SKIN("default", STAGE_TRIANGLE) "," SKIN("other", "'type':'mesh','parent':'m','timelines':false"),
               DEFORM(PUSH));
    stage_wear(&stage, "other");
    assert_vec2(vertex_at(0, "s", 1), 10, 0);
    open_skins("4.0.1",
               SKIN("default", STAGE_TRIANGLE) "," SKIN("other", "'type':'linkedmesh','parent':'m','deform':false"),
               "'deform':{'default':{'s':{'m':[" PUSH "]}},'other':{'s':{'m':[{'offset':3,'vertices':[7]}]}}}");
    stage_wear(&stage, "other");
    assert_vec2(vertex_at(0, "s", 1), 10, 7);
}

TEST(a_linked_mesh_finds_its_parent_in_the_skin_that_it_names) {
    open_skins("4.2.1",
               SKIN("default", "'type':'linkedmesh','parent':'m','skin':'base'") "," SKIN("base", STAGE_TRIANGLE),
               "'attachments':{'base':{'s':{'m':{'deform':[" PUSH "]}}}}");
    assert_vec2(vertex_at(0, "s", 1), 15, 0);
}

TEST(in_4_3_a_linked_mesh_in_another_slot_obeys_its_source) {
    open_skins("4.3.1",
               "{'name':'default','attachments':{'t':{'m':{'type':'linkedmesh','source':'m','slot':'s'}},"
               "'s':{'m':{" STAGE_TRIANGLE "}}}}",
               DEFORM(PUSH));
    assert_vec2(vertex_at(0, "t", 1), 0, 15);
}

static const char *image_at(double seconds) {
    stage_play(&stage, "a", seconds);
    return stage_image(&stage, "s");
}

#define FLIP_BOOK(sequence) SKIN("default", "'path':'f','width':2,'height':2,'sequence':{" sequence "}")

TEST(frames_are_numbered_from_start_with_padding_and_rest_at_setup) {
    open_skins("4.1.1", FLIP_BOOK("'count':3"), "'ik':{}");
    assert_string_equal(image_at(0), "f1");
    open_skins("4.1.1", FLIP_BOOK("'count':4,'start':8,'digits':3,'setup':2"),
               TIMELINES("'sequence':[{'time':1},{'time':2,'index':9}]"));
    assert_string_equal(image_at(0.5), "f010");
    assert_string_equal(image_at(1.5), "f008");
    assert_string_equal(image_at(2.5), "f011");
}

TEST(each_sequence_mode_folds_the_frame_count_in_its_own_way) {
    static const char *const cases[][2] = {
        {"hold", "111111111"},
        {"once", "123333333"},
        {"loop", "123012301"},
        {"pingpong", "123210123"},
        {"onceReverse", "210000000"},
        {"loopReverse", "210321032"},
        {"pingpongReverse", "210123210"},
    };
    for (int i = 0; i < 7; i++) {
        char text[256];
        (void)snprintf(text, sizeof text, TIMELINES("'sequence':[{'time':1,'mode':'%s','index':1,'delay':0.5}]"),
                       cases[i][0]);
        open_skins("4.2.1", FLIP_BOOK("'count':4,'start':0"), text);
        char frames[10] = "";
        for (int step = 0; step < 9; step++) {
            frames[step] = image_at(1.25 + step * 0.5)[1];
        }
        assert_string_equal(frames, cases[i][1]);
    }
}

TEST(a_sequence_key_keeps_the_previous_delay_and_no_delay_means_no_advance) {
    open_skins("4.2.1", FLIP_BOOK("'count':9,'start':0"),
               TIMELINES("'sequence':[{'mode':'loop','index':2},{'time':1,'delay':0.25},{'time':2,'mode':'once'}]"));
    assert_string_equal(image_at(0.9), "f2");
    assert_string_equal(image_at(2.8), "f3");
    open_skins("4.2.1", FLIP_BOOK("'count':1"), TIMELINES("'sequence':[{'mode':'pingpong','delay':0.25}]"));
    assert_string_equal(image_at(0.8), "f1");
}

TEST(a_flip_book_sampled_at_its_own_rate_neither_repeats_nor_skips_a_frame) {
    open_skins("4.2.1", FLIP_BOOK("'count':7,'start':0"),
               TIMELINES("'sequence':[{'time':2,'mode':'loop','delay':0.1}]"));
    for (int frame = 0; frame < 19000; frame += frame < 300 ? 1 : 37) {
        assert_int_equal(image_at(2 + frame * 0.1)[1] - '0', frame % 7);
    }
}

TEST(a_linked_sequence_folds_by_its_parents_count_until_4_3) {
    static const char skins[] = SKIN("default", STAGE_TRIANGLE ",'sequence':{'count':2}") "," SKIN(
        "other", "'type':'linkedmesh','parent':'m','path':'own','sequence':{'count':3,'start':0}");
    open_skins("4.2.1", skins, TIMELINES("'sequence':[{'mode':'loop','delay':1}]"));
    stage_wear(&stage, "other");
    assert_string_equal(image_at(1.5), "own1");
    assert_string_equal(image_at(2.5), "own0");
    open_skins("4.3.1", skins, TIMELINES("'sequence':[{'mode':'loop','delay':1}]"));
    stage_wear(&stage, "other");
    assert_string_equal(image_at(2.5), "own2");
}

TEST(a_mesh_deforms_and_flips_at_once) {
    open_skins("4.2.1", SKIN("default", STAGE_TRIANGLE ",'sequence':{'count':2}"),
               TIMELINES("'sequence':[{'index':1}],'deform':[" PUSH "]"));
    assert_vec2(vertex_at(0, "s", 1), 15, 0);
    assert_string_equal(image_at(0), "m2");
}

#define LINE SKIN("default", "'type':'path','vertexCount':6,'lengths':[9],'vertices':[-3,0,0,0,3,0,6,0,9,0,12,0]")
#define LIFT_END DEFORM("{},{'time':1,'offset':9,'vertices':[8]}")

TEST(a_path_deforms_and_carries_its_bones_along) {
    stage_open(&stage, "4.2.1",
               "'bones':[{'name':'root'},{'name':'b','parent':'root'}],'slots':[{'name':'s','bone':'root',"
               "'attachment':'m'}],'path':[{'name':'c','bones':['b'],'target':'s','position':1}],"
               "'skins':[" LINE "],'animations':{'a':{" LIFT_END "}}");
    stage_play(&stage, "a", 0.5);
    doll_transform bone = stage_bone(&stage, "b");
    assert_vec2(((doll_vec2){bone.x, bone.y}), 9, 4);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_deform_key_is_a_stretch_of_displacements_that_may_start_at_an_odd_place),
        cmocka_unit_test(a_deform_curve_gives_progress_from_zero_to_one),
        cmocka_unit_test(a_weighted_deform_moves_each_influence_in_its_own_bones_space),
        cmocka_unit_test(boxes_and_clips_deform_too),
        cmocka_unit_test(a_deform_leaves_another_skins_attachment_of_that_name_alone),
        cmocka_unit_test(a_linked_mesh_has_its_own_look_and_its_parents_vertices_and_deform),
        cmocka_unit_test(a_linked_mesh_may_refuse_its_parents_timelines_in_either_spelling),
        cmocka_unit_test(a_linked_mesh_finds_its_parent_in_the_skin_that_it_names),
        cmocka_unit_test(in_4_3_a_linked_mesh_in_another_slot_obeys_its_source),
        cmocka_unit_test(frames_are_numbered_from_start_with_padding_and_rest_at_setup),
        cmocka_unit_test(each_sequence_mode_folds_the_frame_count_in_its_own_way),
        cmocka_unit_test(a_sequence_key_keeps_the_previous_delay_and_no_delay_means_no_advance),
        cmocka_unit_test(a_flip_book_sampled_at_its_own_rate_neither_repeats_nor_skips_a_frame),
        cmocka_unit_test(a_linked_sequence_folds_by_its_parents_count_until_4_3),
        cmocka_unit_test(a_mesh_deforms_and_flips_at_once),
        cmocka_unit_test(a_path_deforms_and_carries_its_bones_along),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    stage_close(&stage);
    return failures;
}
