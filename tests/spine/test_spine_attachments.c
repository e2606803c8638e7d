// Slots, skins and each kind of attachment, at rest and switched by timelines.
#include "support/spine_stage.h"

#include <stdio.h>

static spine_stage stage;

#define SIZE "'width':2,'height':2"

// The slot "s" shows this attachment. Its bone "b" stands at (100, 0), turned a quarter turn; "c" stands at (0, 50).
static void show(const char *attachment) {
    char text[1024];
    (void)snprintf(text, sizeof text,
                   "'skins':[{'name':'default','attachments':{'s':{'entry':{%s}}}}],"
                   "'slots':[{'name':'s','bone':'b','attachment':'entry','color':'ff33ff66','visible':false}],"
                   "'bones':[{'name':'root'},{'name':'b','parent':'root','x':100,'rotation':90},"
                   "{'name':'c','parent':'root','y':50}]",
                   attachment);
    stage_open(&stage, "4.2.1", text);
}

TEST(a_region_is_scaled_rotated_and_moved_about_its_centre) {
    show("'width':4,'height':2,'scaleX':2,'scaleY':3,'rotation':90,'x':10,'y':20");
    const doll_shape *shape = stage_shape(&stage, "s");
    assert_int_equal(shape->kind, DOLL_SHAPE_SPRITE);
    assert_vec2(shape->outline.points[0], 84, 13);
    assert_vec2(shape->outline.points[1], 76, 13);
    assert_vec2(shape->outline.points[2], 76, 7);
    assert_vec2(shape->outline.points[3], 84, 7);
}

TEST(an_image_is_named_by_path_then_name_then_entry) {
    show(SIZE);
    assert_string_equal(stage_image(&stage, "s"), "entry");
    show(SIZE ",'name':'skin/arm left','path':null");
    assert_string_equal(stage_image(&stage, "s"), "skin/arm left");
    show(STAGE_TRIANGLE ",'name':'other','path':'v1.2/arm.old'");
    assert_string_equal(stage_image(&stage, "s"), "v1.2/arm.old");
}

TEST(the_tint_is_the_slots_times_the_attachments) {
    show(SIZE ",'color':'66ff00ff'");
    doll_color color = stage_shape(&stage, "s")->color;
    assert_vec2(((doll_vec2){color.r, color.g}), 0.4, 0.2);
    assert_vec2(((doll_vec2){color.b, color.a}), 0, 0.4);
}

TEST(a_slot_has_one_of_four_blend_modes) {
    static const char *const words[] = {"normal", "Additive", "multiply", "screen"};
    static const doll_blend blends[] = {DOLL_BLEND_NORMAL, DOLL_BLEND_ADDITIVE, DOLL_BLEND_MULTIPLY, DOLL_BLEND_SCREEN};
    for (int i = 0; i < 4; i++) {
        char text[512];
        (void)snprintf(text, sizeof text,
                       STAGE_ROOT "'slots':[{'name':'s','bone':'root','attachment':'i','blend':'%s'}],"
                                  "'skins':[{'name':'default','attachments':{'s':{'i':{" SIZE "}}}}]",
                       words[i]);
        stage_open(&stage, "4.0.1", text);
        assert_int_equal(stage_shape(&stage, "s")->blend, blends[i]);
    }
}

TEST(an_unweighted_mesh_follows_the_slots_bone) {
    show(STAGE_TRIANGLE ",'hull':3.0,'edges':[0,2]");
    const doll_shape *shape = stage_shape(&stage, "s");
    assert_true(shape->kind == DOLL_SHAPE_MESH && shape->outline.count == 3 && shape->triangle_count == 1);
    assert_vec2(shape->outline.points[1], 100, 10);
    assert_vec2(shape->outline.points[2], 90, 0);
}

TEST(a_weighted_vertex_sums_its_influences_without_normalising) {
    show("'type':'mesh','uvs':[0,1,1,1,0,0],'triangles':[2.0,1,0],"
         "'vertices':[1,2,1,2,1, 2,1,10,0,0.25,2.0,0,10,0.75, 1,2,4,0,0.5]");
    const doll_vec2 *points = stage_shape(&stage, "s")->outline.points;
    assert_vec2(points[0], 1, 52);
    assert_vec2(points[1], 25, 2.5 + 45);
    assert_vec2(points[2], 2, 25);
}

TEST(a_box_is_a_polygon_with_or_without_weights) {
    doll_polygon box;
    show("'type':'boundingBox','vertexCount':3,'vertices':[0,0,4,0,0,2],'color':'ff0000ff'");
    assert_int_equal(doll_get_box(stage.world, stage.character, doll_library_name(stage.library, "s"), &box), DOLL_OK);
    assert_int_equal(box.count, 3);
    assert_vec2(box.points[2], 98, 0);
    show("'type':'boundingbox','vertexCount':1,'vertices':[1,2,3,4,1]");
    assert_int_equal(doll_get_box(stage.world, stage.character, doll_library_name(stage.library, "s"), &box), DOLL_OK);
    assert_vec2(box.points[0], 3, 54);
}

TEST(a_point_faces_where_its_bones_matrix_takes_its_direction) {
    stage_open(&stage, "4.2.1",
               "'bones':[{'name':'root','x':1,'scaleX':-1,'scaleY':1.7320508}],'slots':[{'name':'s','bone':'root',"
               "'attachment':'p'}],'skins':[{'name':'default','attachments':{'s':{'p':{'type':'point','x':5,"
               "'rotation':45}}}}]");
    doll_point point;
    doll_name name = doll_library_name(stage.library, "s");
    assert_int_equal(doll_get_point(stage.world, stage.character, name, &point), DOLL_OK);
    assert_vec2(point.position, -4, 0);
    assert_near(point.angle, 120, 1e-3);
}

TEST(an_attachment_of_unknown_type_is_skipped_with_a_warning) {
    show("'type':'hologram'");
    assert_string_equal(stage_order(&stage), "");
    assert_contains(stage.log.text, "hologram");
}

#define SKINS                                                                                                          \
    STAGE_ROOT "'slots':[{'name':'s','bone':'root','attachment':'x'},{'name':'t','bone':'root','attachment':'x'}],"    \
               "'skins':[{'name':'red','attachments':{'s':{'x':{'path':'red-s'," SIZE                                  \
               "}},'t':{'x':{'path':'red-t'," SIZE                                                                     \
               "}}}},{'name':'default','attachments':{'s':{'x':{'path':'plain'," SIZE "},'y':{" SIZE "}}}},"           \
               "{'name':'blue','attachments':{'t':{'x':{'path':'blue-t'," SIZE "}}}}],"                                \
               "'animations':{'a':{'slots':{'s':{'attachment':[{'time':1,'name':'y'},{'time':2,'name':null},"          \
               "{'time':3,'name':'nowhere'},{'time':4,'name':'x'},{'time':5}]}}}}"

TEST(an_entry_is_looked_up_in_the_worn_skins_and_then_in_the_default) {
    stage_open(&stage, "3.8.99", SKINS);
    assert_string_equal(stage_image(&stage, "s"), "plain");
    assert_string_equal(stage_image(&stage, "t"), "");
    stage_wear(&stage, "red");
    stage_wear(&stage, "blue");
    assert_string_equal(stage_image(&stage, "s"), "red-s");
    assert_string_equal(stage_image(&stage, "t"), "blue-t");
    assert_int_equal(doll_remove_skin(stage.world, stage.character, "red"), DOLL_OK);
    assert_string_equal(stage_image(&stage, "s"), "plain");
    assert_string_equal(stage_image(&stage, "t"), "blue-t");
}

TEST(attachment_keys_name_entries_or_nothing) {
    static const char *const shown[] = {"red-s", "y", "", "", "red-s", ""};
    stage_open(&stage, "4.2.1", SKINS);
    stage_wear(&stage, "red");
    for (int second = 0; second < 6; second++) {
        stage_play(&stage, "a", second + 0.5);
        assert_string_equal(stage_image(&stage, "s"), shown[second]);
    }
}

TEST(a_skin_switches_on_its_bones_with_their_ancestors_and_the_default_only_when_worn) {
    stage_open(&stage, "4.2.1",
               "'bones':[{'name':'root'},{'name':'wing','parent':'root','skin':true},{'name':'tip','parent':'wing',"
               "'skin':true},{'name':'tail','parent':'root','skin':true}],'slots':[{'name':'w','bone':'wing',"
               "'attachment':'i'},{'name':'t','bone':'tail','attachment':'i'}],'skins':[{'name':'default','bones':["
               "'tail'],'attachments':{'w':{'i':{" SIZE "}},'t':{'i':{" SIZE "}}}},{'name':'bird','bones':['tip']}]");
    assert_string_equal(stage_order(&stage), "");
    stage_wear(&stage, "bird");
    assert_string_equal(stage_order(&stage), "w");
    stage_wear(&stage, "default");
    assert_string_equal(stage_order(&stage), "wt");
}

TEST(a_constraint_needs_its_skin_and_names_are_unique_only_within_a_kind) {
    stage_open(&stage, "4.2.1",
               "'bones':[{'name':'root'},{'name':'goal','parent':'root','y':5},{'name':'aimed','parent':'root'},"
               "{'name':'moved','parent':'root'}],'ik':[{'name':'c','skin':true,'bones':['aimed'],'target':'goal'}],"
               "'transform':[{'name':'c','order':1,'skin':true,'bones':['moved'],'target':'goal'}],"
               "'skins':[{'name':'aim','ik':['c']},{'name':'move','transform':['c']}]");
    assert_near(stage_bone(&stage, "moved").y, 0, 0);
    stage_wear(&stage, "move");
    assert_near(stage_bone(&stage, "moved").y, 5, 1e-5);
    assert_near(stage_bone(&stage, "aimed").c, 0, 1e-5);
    stage_wear(&stage, "aim");
    assert_near(stage_bone(&stage, "aimed").c, 1, 1e-5);
}

// The slots a to e, each showing a point.
static void reorder(const char *version, const char *timelines) {
    char text[2048];
#define SLOT(name) "{'name':'" name "','bone':'root','attachment':'p'}"
#define POINT(name) "'" name "':{'p':{'type':'point'}}"
    static const char slots[] = SLOT("a") "," SLOT("b") "," SLOT("c") "," SLOT("d") "," SLOT("e");
    static const char points[] = POINT("a") "," POINT("b") "," POINT("c") "," POINT("d") "," POINT("e");
    (void)snprintf(text, sizeof text,
                   STAGE_ROOT "'slots':[%s],'skins':[{'name':'default','attachments':{%s}}],'animations':{'a':{%s}}",
                   slots, points, timelines);
    stage_open(&stage, version, text);
}

static const char *order_at(double seconds) {
    stage_play(&stage, "a", seconds);
    return stage_order(&stage);
}

TEST(each_draw_order_key_stands_alone) {
    reorder("4.2.1", "'drawOrder':[{'time':1,'offsets':[{'slot':'a','offset':2},{'slot':'e','offset':-4}]},"
                     "{'time':2,'offsets':[{'slot':'c','offset':1}]},{'time':3}]");
    assert_string_equal(order_at(0.5), "abcde");
    assert_string_equal(order_at(1.5), "ebacd");
    assert_string_equal(order_at(2.5), "abdce");
    assert_string_equal(order_at(3), "abcde");
    reorder("3.8.99", "'draworder':[{'offsets':[{'slot':'b','offset':-1}]}]");
    assert_string_equal(order_at(0), "bacde");
}

TEST(a_folder_reorders_its_slots_among_the_places_that_they_have) {
    reorder("4.3.1", "'color':'ff0000ff','drawOrder':[{'offsets':[{'slot':'e','offset':-4}]}],"
                     "'drawOrderFolder':[{'slots':['b','d','e'],'keys':[{'time':1,'offsets':[{'slot':'b','offset':1}]},"
                     "{'time':2}]},{'slots':['a','c'],'keys':[{'time':3,'offsets':[{'slot':'c','offset':-1}]}]}]");
    assert_string_equal(order_at(0.5), "eabcd");
    assert_string_equal(order_at(1.5), "dabce");
    assert_string_equal(order_at(2.5), "badce");
    assert_string_equal(order_at(3), "bcdae");
}

TEST(a_region_of_no_size_does_not_take_its_images) {
    test_files_add_png(&stage.files, "game/entry.png", 8, 8, 0xFFFFFFFF);
    show("'width':0,'height':0");
    assert_near(stage_area(&stage), 0, 1e-6);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_region_is_scaled_rotated_and_moved_about_its_centre),
        cmocka_unit_test(an_image_is_named_by_path_then_name_then_entry),
        cmocka_unit_test(the_tint_is_the_slots_times_the_attachments),
        cmocka_unit_test(a_slot_has_one_of_four_blend_modes),
        cmocka_unit_test(an_unweighted_mesh_follows_the_slots_bone),
        cmocka_unit_test(a_weighted_vertex_sums_its_influences_without_normalising),
        cmocka_unit_test(a_box_is_a_polygon_with_or_without_weights),
        cmocka_unit_test(a_point_faces_where_its_bones_matrix_takes_its_direction),
        cmocka_unit_test(an_attachment_of_unknown_type_is_skipped_with_a_warning),
        cmocka_unit_test(an_entry_is_looked_up_in_the_worn_skins_and_then_in_the_default),
        cmocka_unit_test(attachment_keys_name_entries_or_nothing),
        cmocka_unit_test(a_skin_switches_on_its_bones_with_their_ancestors_and_the_default_only_when_worn),
        cmocka_unit_test(a_constraint_needs_its_skin_and_names_are_unique_only_within_a_kind),
        cmocka_unit_test(each_draw_order_key_stands_alone),
        cmocka_unit_test(a_folder_reorders_its_slots_among_the_places_that_they_have),
        cmocka_unit_test(a_region_of_no_size_does_not_take_its_images),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    stage_close(&stage);
    return failures;
}
