// Which slots a clipping attachment cuts, measured as the area that is drawn.
#include "support/spine_stage.h"

#include <stdio.h>

static spine_stage stage;

// Squares of 10 x 10 about the origin.
#define SQUARE "{'path':'white','width':10,'height':10}"
#define CLIP(more) "{'type':'clipping'," more "}"
// Each keeps a part of a square: 4, 9, 12 (an L, whose hull has 14) and 50.
#define SMALL "'vertexCount':4,'vertices':[0,0,2,0,2,2,0,2]"
#define CLOCKWISE "'vertexCount':4,'vertices':[0,0,0,3,3,3,3,0]"
#define CONCAVE "'vertexCount':6,'vertices':[0,0,4,0,4,2,2,2,2,4,0,4]"
#define RIGHT_HALF "'vertexCount':4,'vertices':[0,-9,9,-9,9,9,0,9]"

// The slots a to d show these attachments, where "null" is none.
static void open_slots(const char *version, const char *const shown[4], bool c_is_off, const char *animation) {
    char text[2048];
    (void)snprintf(text, sizeof text,
                   "'bones':[{'name':'root'},{'name':'extra','parent':'root','skin':%s}],'slots':[{'name':'a','bone':"
                   "'root','attachment':'x'},{'name':'b','bone':'root','attachment':'x'},{'name':'c','bone':'extra',"
                   "'attachment':'x'},{'name':'d','bone':'root','attachment':'x'}],'skins':[{'name':'default',"
                   "'attachments':{'a':{'x':%s},'b':{'x':%s},'c':{'x':%s},'d':{'x':%s}}}],'animations':{'a':{%s}}",
                   c_is_off ? "true" : "false", shown[0], shown[1], shown[2], shown[3], animation);
    test_files_add_png(&stage.files, "game/white.png", 10, 10, 0xFFFFFFFF);
    stage_open(&stage, version, text);
    stage_play(&stage, "a", 0);
}

static double area_of(const char *version, const char *a, const char *b, const char *c, const char *d) {
    open_slots(version, (const char *[]){a, b, c, d}, false, "");
    return stage_area(&stage);
}

TEST(a_clip_cuts_the_slots_after_it_up_to_and_including_its_end) {
    assert_near(area_of("4.2.1", SQUARE, CLIP(SMALL ",'end':'c'"), SQUARE, SQUARE), 204, 1e-3);
}

TEST(a_polygon_may_wind_either_way_and_be_concave) {
    assert_near(area_of("4.2.1", CLIP(CLOCKWISE), SQUARE, "null", "null"), 9, 1e-3);
    assert_near(area_of("4.2.1", CLIP(CONCAVE), SQUARE, "null", "null"), 12, 1e-3);
}

TEST(a_clip_runs_to_the_last_slot_if_its_end_is_missing_earlier_or_itself) {
    assert_near(area_of("4.2.1", SQUARE, CLIP(SMALL), SQUARE, SQUARE), 108, 1e-3);
    assert_near(area_of("4.2.1", SQUARE, CLIP(SMALL ",'end':'a'"), SQUARE, SQUARE), 108, 1e-3);
    assert_near(area_of("4.2.1", SQUARE, CLIP(SMALL ",'end':'b'"), SQUARE, SQUARE), 108, 1e-3);
}

TEST(a_clip_never_reaches_the_next_character) {
    assert_near(area_of("4.2.1", SQUARE, CLIP(SMALL), SQUARE, "null"), 104, 1e-3);
    doll_spawn(stage.world, NULL);
    assert_near(stage_area(&stage), 208, 1e-3);
}

TEST(a_clip_ends_at_a_slot_that_is_empty_transparent_or_off) {
    const char *const shown[] = {CLIP(SMALL ",'end':'c'"), SQUARE, SQUARE, SQUARE};
    assert_near(area_of("4.2.1", shown[0], SQUARE, "null", SQUARE), 104, 1e-3);
    open_slots("4.2.1", shown, true, "");
    assert_near(stage_area(&stage), 104, 1e-3);
    open_slots("4.2.1", shown, false, "'slots':{'c':{'alpha':[{}]}}");
    assert_int_equal(stage_texel(&stage, -4, -3), 0xFFFFFFFF);
}

TEST(a_clip_on_a_bone_that_is_off_cuts_nothing) {
    open_slots("4.2.1", (const char *[]){"null", "null", CLIP(SMALL), SQUARE}, true, "");
    assert_near(stage_area(&stage), 100, 1e-3);
}

TEST(a_clip_follows_the_current_draw_order) {
    open_slots("4.2.1", (const char *[]){SQUARE, SQUARE, SQUARE, CLIP(SMALL ",'end':'b'")}, false,
               "'drawOrder':[{'offsets':[{'slot':'d','offset':-3}]}]");
    assert_near(stage_area(&stage), 108, 1e-3);
}

TEST(a_clip_met_during_another_is_ignored) {
    assert_near(area_of("4.3.1", CLIP(SMALL ",'end':'c'"), CLIP(CLOCKWISE), SQUARE, SQUARE), 104, 1e-3);
}

TEST(a_clip_on_anothers_end_slot_takes_over_only_in_4_3) {
    assert_near(area_of("4.3.1", CLIP(SMALL ",'end':'b'"), CLIP(CLOCKWISE), SQUARE, "null"), 9, 1e-3);
    assert_near(area_of("4.2.1", CLIP(SMALL ",'end':'b'"), CLIP(CLOCKWISE), SQUARE, "null"), 4, 1e-3);
}

TEST(convex_takes_the_hull_and_inverse_keeps_what_is_outside_it) {
    assert_near(area_of("4.3.1", CLIP(CONCAVE ",'convex':true"), SQUARE, "null", "null"), 14, 1e-3);
    assert_near(area_of("4.3.1", CLIP(CONCAVE ",'inverse':true"), SQUARE, "null", "null"), 86, 1e-3);
}

TEST(a_cut_image_stays_where_it_was) {
    static const uint8_t red_and_blue[] = {255, 0, 0, 255, 0, 0, 255, 255};
    test_files_add_pixels(&stage.files, "game/halves.png", 2, 1, red_and_blue);
    assert_near(area_of("4.2.1", CLIP(RIGHT_HALF), "{'path':'halves','width':10,'height':10}", "null", "null"), 50,
                1e-3);
    assert_int_equal(stage_texel(&stage, 1, 2), 0x0000FFFF);
    assert_int_equal(stage_texel(&stage, -1, 2), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_clip_cuts_the_slots_after_it_up_to_and_including_its_end),
        cmocka_unit_test(a_polygon_may_wind_either_way_and_be_concave),
        cmocka_unit_test(a_clip_runs_to_the_last_slot_if_its_end_is_missing_earlier_or_itself),
        cmocka_unit_test(a_clip_never_reaches_the_next_character),
        cmocka_unit_test(a_clip_ends_at_a_slot_that_is_empty_transparent_or_off),
        cmocka_unit_test(a_clip_on_a_bone_that_is_off_cuts_nothing),
        cmocka_unit_test(a_clip_follows_the_current_draw_order),
        cmocka_unit_test(a_clip_met_during_another_is_ignored),
        cmocka_unit_test(a_clip_on_anothers_end_slot_takes_over_only_in_4_3),
        cmocka_unit_test(convex_takes_the_hull_and_inverse_keeps_what_is_outside_it),
        cmocka_unit_test(a_cut_image_stays_where_it_was),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    stage_close(&stage);
    return failures;
}
