// An artist's session in the real window.
#include "desk.h"

#include <stdlib.h>

// Colours that the bundled art and the panels lack.
#define MAGENTA 0xFF00FEU
#define LIME 0x01FF00U
// The panels' own.
#define NOTES_BACKGROUND 0x13141AU
// Of DOLL_OVERLAY_BONES.
#define BONE_YELLOW 0xFFCC33U

static const desk_area stage = {232, 80, 976, 490};
static const desk_area side_panel = {976, 80, 1280, 690};
static const desk_area under_stage = {232, 575, 976, 610};

static test_desk desk;

static int close_desk(void **state) {
    (void)state;
    desk_close(&desk);
    desk = (test_desk){0};
    return 0;
}

static void paint_helmet(uint32_t color) {
    test_files files = {0};
    test_files_add_png(&files, "assets/humanoid/head/head_a##100%s.png", 20, 20, color << 8 | 0xFF);
    test_folder_fill(&desk.folder, &files);
    test_files_release(&files);
}

TEST(a_new_png_can_be_worn_repainted_and_moved_while_the_viewer_runs) {
    desk_open(&desk, "assets --entity humanoid --set warrior");
    desk_do(&desk, "mousemove 600 100 key space");
    desk_wait_for_title(&desk, "paused: idle");
    assert_int_equal(desk_look(&desk, (desk_area){0, 0, 1280, 720}, MAGENTA).count, 0);

    paint_helmet(MAGENTA);
    desk_patch thumbnail = desk_wait_for_color(&desk, side_panel, MAGENTA, 300);
    assert_int_equal(desk_look(&desk, stage, MAGENTA).count, 0);
    desk_click(&desk, thumbnail.x, thumbnail.y);
    desk_wait_for_title(&desk, "head: a##100%s");
    desk_patch helmet = desk_look(&desk, stage, MAGENTA);
    assert_true(helmet.count > 20 * 20 * 9);
    assert_in_range(helmet.x, 500, 710); // on the character, which stands in the middle
    assert_in_range(helmet.y, 100, 345);

    paint_helmet(LIME);
    assert_int_equal(desk_wait_for_color(&desk, stage, LIME, 1).count, helmet.count);

    desk_click(&desk, 1092, 61); // the Pivot tab
    desk_drag(&desk, helmet.x, helmet.y, helmet.x + 220, helmet.y);
    desk_do(&desk, "key ctrl+s");
    desk_wait_for_file(&desk, "assets/humanoid/head/head_a##100%s.json");
    desk_click(&desk, 1020, 61); // back to Dress, where only what the library has is drawn
    desk_wait_for_color(&desk, (desk_area){helmet.x + 110, stage.top, stage.right, stage.bottom}, LIME, helmet.count);
    desk_patch moved = desk_look(&desk, stage, LIME);
    assert_true(abs(moved.x - helmet.x - 220) < 12 && abs(moved.y - helmet.y) < 12);

    desk_do(&desk, "key ctrl+q");
    assert_int_equal(desk_wait_for_exit(&desk), 0);
}

TEST(clicks_and_keys_play_scrub_and_open_and_an_error_leaves_the_window_open) {
    desk_open(&desk, "assets --entity humanoid");
    desk_click(&desk, 100, 235); // the first action
    desk_wait_for_title(&desk, "playing: attack");
    desk_do(&desk, "key w");
    desk_wait_for_title(&desk, "1h: axe");
    desk_click(&desk, 600, 668); // the timeline
    desk_wait_for_title(&desk, "paused: attack_1h");

    int yellow_in_art = desk_look(&desk, stage, BONE_YELLOW).count;
    desk_click(&desk, 271, 61); // Bones
    assert_true(desk_look(&desk, stage, BONE_YELLOW).count > yellow_in_art + 200);

    assert_int_equal(desk_look(&desk, under_stage, NOTES_BACKGROUND).count, 0);
    desk_click(&desk, 600, 21); // the path
    desk_do(&desk, "type nowhere.json");
    desk_do(&desk, "key Return");
    desk_wait_for_color(&desk, under_stage, NOTES_BACKGROUND, 10000);
    desk_wait_for_title(&desk, "paused: attack_1h");

    desk_click(&desk, 600, 21);
    desk_do(&desk, "type assets/fox.json");
    desk_do(&desk, "key Return");
    desk_wait_for_title(&desk, "fox  |  playing: idle");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(a_new_png_can_be_worn_repainted_and_moved_while_the_viewer_runs, close_desk),
        cmocka_unit_test_teardown(clicks_and_keys_play_scrub_and_open_and_an_error_leaves_the_window_open, close_desk),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
