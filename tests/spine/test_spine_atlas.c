// Reading atlases, and finding them or the loose images.
#include "support/spine_stage.h"

#include <stdio.h>

static spine_stage stage;

#define RED 0xFF0000FFU
#define GREEN 0x00FF00FFU
#define BLUE 0x0000FFFFU
#define WHITE 0xFFFFFFFFU

// The image "i" covers the square from (0, 0) to (8, 8), as a sprite or as a mesh.
#define SHOWING(attachment)                                                                                            \
    STAGE_ROOT "'slots':[{'name':'s','bone':'root','attachment':'i'}],"                                                \
               "'skins':[{'name':'default','attachments':{'s':{'i':{" attachment "}}}}]"
#define SPRITE SHOWING("'x':4,'y':4,'width':8,'height':8")
#define MESH SHOWING("'type':'mesh','uvs':[0,1,1,1,1,0,0,0],'triangles':[0,1,2,2,3,0],'vertices':[0,0,8,0,8,8,0,8]")

// A grey page of 8 x 8 with a picture at (1, 2), given as rows of the letters r, g, b and w.
static void add_page(const char *path, const char *picture) {
    uint8_t pixels[8][8][4];
    for (int i = 0; i < 8 * 8 * 4; i++) {
        pixels[i / 32][i / 4 % 8][i % 4] = i % 4 == 3 ? 255 : 99;
    }
    for (int x = 1, y = 2; *picture; picture++) {
        if (*picture == '/') {
            x = 1;
            y++;
            continue;
        }
        for (int channel = 0; channel < 3; channel++) {
            pixels[y][x][channel] = *picture == "rgb"[channel] || *picture == 'w' ? 255 : 0;
        }
        x++;
    }
    test_files_add_pixels(&stage.files, path, 8, 8, &pixels[0][0][0]);
}

// Upright, the kept part is "rrg/bww", 1 from the left and 4 from the bottom of an image of 8 x 8.
static void expect_trimmed_picture(void) {
    assert_int_equal(stage.log.warnings, 0);
    assert_int_equal(stage_texel(&stage, 1.5F, 5.4F), RED);
    assert_int_equal(stage_texel(&stage, 3.5F, 5.4F), GREEN);
    assert_int_equal(stage_texel(&stage, 1.5F, 4.4F), BLUE);
    assert_int_equal(stage_texel(&stage, 3.5F, 4.4F), WHITE);
    assert_int_equal(stage_texel(&stage, 6.5F, 1.4F), 0);
    assert_int_equal(stage_texel(&stage, 0.5F, 4.4F), 0);
}

TEST(trimmed_regions_are_turned_back_for_sprites_and_meshes) {
    static const char *const cases[][2] = {
        {"false", "rrg/bww"}, {"true", "gw/rw/rb"}, {"90", "gw/rw/rb"}, {"180", "wwb/grr"}, {"270", "br/wr/wg"}};
    stage_close(&stage);
    for (int i = 0; i < 5; i++) {
        char text[256];
        (void)snprintf(text, sizeof text, "page.png\nsize:8,8\ni\nrotate:%s\noffsets:1,4,8,8\nbounds:1,2,3,2\n",
                       cases[i][0]);
        test_files_add_text(&stage.files, "game/hero.atlas", text);
        add_page("game/page.png", cases[i][1]);
        stage_open(&stage, "4.2.1", SPRITE);
        expect_trimmed_picture();
        stage_open(&stage, "4.2.1", MESH);
        expect_trimmed_picture();
    }
}

TEST(the_3_x_spelling_loads_with_a_mark_spaces_no_page_size_and_any_line_ends) {
    static const char *const ends[] = {"\n", "\r\n", "\r"};
    static const char *const lines[] = {"\xEF\xBB\xBF",
                                        "page.png ",
                                        "size: 0,0",
                                        "format: RGBA8888",
                                        "filter: Linear,Linear",
                                        "repeat: none",
                                        "i",
                                        "  rotate: true",
                                        "  xy: 1 , 2",
                                        "\tsize: 3, 2",
                                        "  split: 1, 1, 1, 1",
                                        "  orig: 8, 8",
                                        "  offset: 1, 4",
                                        "  index: -1",
                                        "",
                                        ""};
    stage_close(&stage);
    add_page("game/page.png", "gw/rw/rb");
    for (int i = 0; i < 3; i++) {
        char text[512];
        int used = 0;
        for (size_t line = 0; line < sizeof lines / sizeof *lines; line++) {
            used += snprintf(text + used, sizeof text - (size_t)used, "%s%s", lines[line], ends[i]);
        }
        test_files_add_text(&stage.files, "game/hero.atlas", text);
        stage_open(&stage, "3.8.99", SPRITE);
        expect_trimmed_picture();
    }
}

TEST(a_scaled_region_without_offsets_fills_the_skeletons_size) {
    stage_close(&stage);
    add_page("game/page.png", "rg/bw");
    test_files_add_text(&stage.files, "game/hero.atlas", "early: field\npage.png\nscale: 0.25\ni\nbounds: 1,2,2,2");
    stage_open(&stage, "4.2.1", SPRITE);
    assert_int_equal(stage_texel(&stage, 0.5F, 7), RED);
    assert_int_equal(stage_texel(&stage, 7.5F, 1), WHITE);
}

TEST(the_first_region_of_a_name_counts_and_frames_may_lie_on_different_pages) {
    stage_close(&stage);
    add_page("game/one.png", "rg");
    add_page("game/pages/two.png", "b");
    test_files_add_text(&stage.files, "game/hero.atlas",
                        "one.png\nI1\nbounds:2,2,1,1\ni1\nindex:7\nbounds:1,2,1,1\ni1\nbounds:2,2,1,1\n\n"
                        "unused.png\nother\nbounds:0,0,1,1\n\npages/two.png\ni2\nbounds:1,2,1,1\n");
    stage_open(&stage, "4.2.1",
               SHOWING("'width':8,'height':8,'sequence':{'count':2}") ",'animations':{'a':{'attachments':{'default':"
                                                                      "{'s':{'i':{'sequence':[{'index':1}]}}}}}}");
    assert_int_equal(stage.log.warnings, 0);
    assert_int_equal(stage_texel(&stage, 1, 2), RED);
    stage_play(&stage, "a", 0);
    assert_int_equal(stage_texel(&stage, 1, 2), BLUE);
}

static uint32_t texel_of_half_clear_page(const char *atlas, const char *text, doll_page_alpha alpha) {
    stage_close(&stage);
    stage.desc.page_alpha = alpha;
    test_files_add_png(&stage.files, "game/page.png", 2, 2, 0x33000055);
    test_files_add_text(&stage.files, atlas, text);
    stage_open(&stage, "4.2.1", SPRITE);
    return stage_texel(&stage, 1, 2);
}

TEST(a_page_is_premultiplied_once_unless_it_its_name_or_the_caller_says_that_it_is) {
    static const char silent[] = "page.png\ni\nbounds:0,0,2,2";
    static const char says[] = "page.png\npma: true\ni\nbounds:0,0,2,2";
    assert_int_equal(texel_of_half_clear_page("game/hero.atlas", silent, DOLL_PAGE_ALPHA_AUTO), 0x11000055);
    assert_int_equal(texel_of_half_clear_page("game/hero.atlas", says, DOLL_PAGE_ALPHA_AUTO), 0x33000055);
    assert_int_equal(texel_of_half_clear_page("game/hero-pma.atlas", silent, DOLL_PAGE_ALPHA_AUTO), 0x33000055);
    assert_int_equal(texel_of_half_clear_page("game/hero.atlas", silent, DOLL_PAGE_ALPHA_PREMULTIPLIED), 0x33000055);
    assert_int_equal(texel_of_half_clear_page("game/hero.atlas", says, DOLL_PAGE_ALPHA_STRAIGHT), 0x11000055);
}

// An atlas with one region, which is one pixel of the page "rgbw".
static void add_atlas(const char *path, const char *region, int pixel) {
    char text[128];
    (void)snprintf(text, sizeof text, "../game/page.png\n%s\nbounds:%d,2,1,1\n", region, pixel + 1);
    test_files_add_text(&stage.files, path, text);
    add_page("game/page.png", "rgbw");
}

static uint32_t found_color(void) {
    stage_open(&stage, "4.2.1", SPRITE);
    return stage_texel(&stage, 1, 2);
}

TEST(the_atlas_whose_name_fits_best_is_taken) {
    stage_close(&stage);
    add_atlas("game/cast.atlas.txt", "i", 0);
    add_atlas("game/alien.atlas", "other", 1);
    assert_int_equal(found_color(), RED);
    add_atlas("game/hero-pma.atlas", "i", 1);
    add_atlas("game/hero-p.atlas", "i", 0);
    assert_int_equal(found_color(), GREEN);
    add_atlas("game/Hero.atlas", "i", 2);
    assert_int_equal(found_color(), BLUE);
    add_atlas("game/hero-pro.atlas", "i", 3);
    assert_int_equal(found_color(), WHITE);
    add_atlas("game/hero-pro.atlas", "other", 3);
    assert_int_equal(found_color(), BLUE);
    add_atlas("elsewhere/mine.atlas", "i", 0);
    stage.desc.atlas = "elsewhere/mine.atlas";
    assert_int_equal(found_color(), RED);
}

TEST(loose_images_go_before_an_atlas_of_another_name) {
    stage_close(&stage);
    add_atlas("game/cast.atlas", "i", 0);
    test_files_add_png(&stage.files, "game/images/i.png", 2, 2, GREEN);
    assert_int_equal(found_color(), GREEN);
}

TEST(loose_images_are_found_from_the_editors_folder) {
    static const char *const cases[][2] = {
        {"./art/parts/", "game/art/parts/i.png"},
        {"../shared", "shared/i.png"},
        {"./images/", "images/i.png"},
        {"C:\\\\Users\\\\artist\\\\parts\\\\", "game/parts/i.png"},
        {"/home/artist/parts/", "game/i.png"},
        {"", "game/images/i.png"},
    };
    for (int i = 0; i < 6; i++) {
        stage_close(&stage);
        char text[512];
        (void)snprintf(text, sizeof text, "{'skeleton':{'spine':'4.2.1','images':'%s'}," SPRITE "}", cases[i][0]);
        test_files_add_quoted(&stage.files, STAGE_PROJECT, text);
        test_files_add_png(&stage.files, cases[i][1], 2, 2, BLUE);
        assert_true(stage_load(&stage));
        assert_int_equal(stage_texel(&stage, 1, 2), BLUE);
    }
}

TEST(an_image_that_the_atlas_lacks_is_a_warning_and_the_rest_draws) {
    stage_close(&stage);
    add_atlas("game/hero.atlas", "i", 1);
    stage_open(&stage, "4.2.1",
               STAGE_ROOT "'slots':[{'name':'s','bone':'root','attachment':'i'}],'skins':[{'name':'default',"
                          "'attachments':{'s':{'i':{'width':8,'height':8},'forgotten':{'width':1,'height':1}}}}]");
    assert_int_equal(stage.log.warnings, 1);
    assert_contains(stage.log.text, "forgotten");
    assert_int_equal(stage_texel(&stage, 1, 2), GREEN);
}

TEST(a_broken_atlas_is_a_warning_with_its_line_and_loose_images_stand_in) {
    static const char *const cases[][2] = {
        {"page.png\ni\nbounds:1,2,3", "hero.atlas: line 3: \"bounds\" needs 4 numbers"},
        {"page.png\ni\nxy:1,x", "line 3: \"xy\" needs 2 numbers"},
        {"page.png\nsize:1e30,1", "line 2: \"size\""},
        {"page.png\ni\n\tbounds:0,0,1,1\nrotate:45", "line 4: \"rotate\""},
        {"page.png\ni\nbounds:0,0,-1,1", "negative"},
    };
    stage_close(&stage);
    test_files_add_png(&stage.files, "game/i.png", 2, 2, BLUE);
    for (int i = 0; i < 5; i++) {
        test_files_add_text(&stage.files, "game/hero.atlas", cases[i][0]);
        assert_int_equal(found_color(), BLUE);
        assert_contains(stage.log.text, cases[i][1]);
    }
    stage.desc.atlas = "absent.atlas";
    assert_int_equal(found_color(), BLUE);
    assert_contains(stage.log.text, "absent.atlas");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(trimmed_regions_are_turned_back_for_sprites_and_meshes),
        cmocka_unit_test(the_3_x_spelling_loads_with_a_mark_spaces_no_page_size_and_any_line_ends),
        cmocka_unit_test(a_scaled_region_without_offsets_fills_the_skeletons_size),
        cmocka_unit_test(the_first_region_of_a_name_counts_and_frames_may_lie_on_different_pages),
        cmocka_unit_test(a_page_is_premultiplied_once_unless_it_its_name_or_the_caller_says_that_it_is),
        cmocka_unit_test(the_atlas_whose_name_fits_best_is_taken),
        cmocka_unit_test(loose_images_go_before_an_atlas_of_another_name),
        cmocka_unit_test(loose_images_are_found_from_the_editors_folder),
        cmocka_unit_test(an_image_that_the_atlas_lacks_is_a_warning_and_the_rest_draws),
        cmocka_unit_test(a_broken_atlas_is_a_warning_with_its_line_and_loose_images_stand_in),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    stage_close(&stage);
    return failures;
}
