// `paperdoll render` as a process.
#include "atlas/atlas.h"
#include "process.h"

#include <stdio.h>

// An 8 x 8 image with its bottom left at the origin, which moves 8 to the right in a second.
static const char project[] =
    "<spriter_data><folder><file name='flag.png' width='8' height='8' pivot_x='0' pivot_y='0'/></folder>"
    "<entity name='flag'><animation name='slide' length='1000'><mainline><key><object_ref timeline='0' key='0'/></key>"
    "</mainline><timeline name='cloth'><key><object folder='0' file='0'/></key>"
    "<key time='1000'><object folder='0' file='0' x='8'/></key></timeline></animation></entity></spriter_data>";

static test_folder folder;
static doll_heap heap;
static doll_bitmap picture;

// The image's top left 3 x 1 pixels are half-transparent red, and the rest is empty.
static int make_assets(void **state) {
    (void)state;
    test_files files = {0};
    test_files_add_text(&files, "flag.scml", project);
    test_files_add_pixels(&files, "flag.png", 8, 8,
                          (uint8_t[8 * 8 * 4]){255, 0, 0, 102, 255, 0, 0, 102, 255, 0, 0, 102});
    folder = test_folder_create();
    test_folder_fill(&folder, &files);
    test_files_release(&files);
    return 0;
}

static int remove_assets(void **state) {
    (void)state;
    doll_release(&heap, picture.pixels);
    test_folder_remove(&folder);
    return 0;
}

// Leaves the file's straight pixels in `picture`, and gives what was printed.
static const char *render(const char *arguments) {
    char line[2048];
    snprintf(line, sizeof line, "render %s -o out.png", arguments);
    test_result result = test_run(&folder, line);
    if (result.status != 0)
        fail_msg("%s", result.err);
    doll_context context = {.heap = &heap, .limits = doll_limits_or_defaults((doll_limits){0})};
    doll_release(&heap, picture.pixels);
    assert_true(doll_bitmap_load(&context, test_folder_path(&folder, "out.png").path, true, &picture));
    return result.out;
}

static uint32_t pixel(int x, int y) {
    const uint8_t *p = picture.pixels + (y * picture.width + x) * 4;
    return (uint32_t)p[0] << 24 | (uint32_t)p[1] << 16 | (uint32_t)p[2] << 8 | p[3];
}

TEST(the_view_and_the_time_place_every_pixel) {
    render("flag.scml --animation slide --time 0.5 --view=2,4,10,5 --size 20x10 --nearest");
    assert_true(picture.width == 20 && picture.height == 10);
    for (int y = 0; y < 10; y++) {
        for (int x = 0; x < 20; x++)
            assert_int_equal(pixel(x, y), x >= 4 && x < 10 && y >= 2 && y < 4 ? 0xFF000066 : 0);
    }
}

TEST(the_drawing_options_keep_every_pixel) {
    render("flag.scml --animation slide --time 0.5 --view=2,4,10,5 --size 20x10 --nearest --tight --islands "
           "--gpu-skinning --mipmaps 2 --drop-top-level");
    for (int y = 0; y < 10; y++) {
        for (int x = 0; x < 20; x++)
            assert_int_equal(pixel(x, y), x >= 4 && x < 10 && y >= 2 && y < 4 ? 0xFF000066 : 0);
    }
    assert_contains(render("flag.scml --animation slide --stats --gpu-skinning"), "\"triangles\": 2, \"area\": 8,");
    assert_int_equal(test_run(&folder, "render flag.scml --drop-top-level -o no.png").status, 2);
}

TEST(options_light_the_picture) {
    render("flag.scml --animation slide --view 0,0,8,8 --size 8x8 --nearest --ambient 80ffff");
    assert_int_equal(pixel(1, 0), 0x80000066);
    render("flag.scml --animation slide --view 0,0,8,8 --size 8x8 --nearest --ambient 000000 --quality gradient "
           "--light 1.5,17.5,20,ff0000,0.5 --dye cloth=00ff00");
    assert_near(pixel(1, 0) >> 24, 255 * 0.5 * 0.75 * 0.75, 5);
    static const char *const wrong[] = {"--light 1,2",    "--light 1,2,0", "--light 1,2,3,red",
                                        "--quality best", "--dye x",       "--ambient 1"};
    for (size_t i = 0; i < sizeof wrong / sizeof *wrong; i++) {
        char line[100];
        snprintf(line, sizeof line, "render flag.scml -o out.png %s", wrong[i]);
        assert_int_equal(test_run(&folder, line).status, 2);
    }
}

TEST(a_background_shows_through_and_filtering_is_linear_by_default) {
    render("flag.scml --animation slide --view 0,0,8,8 --size 64x64 --background 0064c8");
    assert_int_equal(pixel(8, 0), 0x663C78FF);
    assert_int_equal(pixel(60, 60), 0x0064C8FF);
    assert_near(pixel(24, 0) >> 24, 102 * (0.5 - 0.5 / 8), 1);
}

TEST(with_no_size_the_picture_has_the_shape_of_the_view) {
    render("flag.scml --view 0,0,4,8");
    assert_true(picture.width == 256 && picture.height == 512);
}

TEST(with_no_view_all_of_the_character_shows_at_a_whole_scale) {
    // The 4 x 2 pixels that trimming keeps fit 23 times into 94 of the 100.
    render("flag.scml --animation slide --time 0.25 --size 100x100 --nearest");
    int covered = 0;
    for (int i = 0; i < 100 * 100; i++)
        covered += pixel(i % 100, i / 100) != 0;
    assert_int_equal(covered, 3 * 23 * 23);
}

TEST(stats_compare_the_trimmed_area_with_the_whole) {
    const char *stats = render("flag.scml --animation slide --stats");
    assert_near(test_json_number(stats, "draw_calls"), 1, 0);
    assert_near(test_json_number(stats, "triangles"), 2, 0);
    assert_near(test_json_number(stats, "area"), 4 * 2, 0.001);
    assert_near(test_json_number(stats, "quad_area"), 8 * 8, 0.001);
}

static double crowd_area(const char *options) {
    char line[2048];
    snprintf(line, sizeof line, "'%s/assets' --crowd 200 --size 64x64 --stats %s", SOURCE_FOLDER, options);
    const char *stats = render(line);
    assert_near(test_json_number(stats, "draw_calls"), 1, 0);
    return test_json_number(stats, "area");
}

TEST(a_crowd_is_one_draw_call_and_follows_its_seed) {
    assert_near(test_json_number(render("flag.scml --crowd 7 --stats"), "triangles"), 14, 0);
    double area = crowd_area("");
    assert_true(crowd_area("--seed 1") == area && crowd_area("--seed 2") != area);
}

TEST(mistakes_are_named_and_leave_no_file) {
    static const struct {
        const char *arguments;
        int status;
        const char *words;
    } cases[] = {
        {"render flag.scml", 2, "-o OUT.png"},
        {"render flag.scml -o no.png --size 0x10", 2, "--size"},
        {"render flag.scml -o no.png --size 10", 2, "--size"},
        {"render flag.scml -o no.png --view 0,0,0,1", 2, "--view"},
        {"render flag.scml -o no.png --view 0,0,1e30,1", 2, "--view"},
        {"render flag.scml -o no.png --background red", 2, "--background"},
        {"render flag.scml -o no.png --time=-1", 2, "--time"},
        {"render flag.scml -o no.png --crowd 0", 2, "--crowd"},
        {"render flag.scml -o no.png --animation slid", 1, "slide"},
        {"render absent.scml -o no.png", 1, "absent.scml"},
        {"render flag.scml -o absent/no.png", 1, "absent/no.png"},
    };
    for (int i = 0; i < DOLL_COUNT(cases); i++) {
        test_result result = test_run(&folder, cases[i].arguments);
        assert_int_equal(result.status, cases[i].status);
        assert_contains(result.err, cases[i].words);
    }
    assert_int_not_equal(remove(test_folder_path(&folder, "no.png").path), 0);
}

TEST(a_name_that_promises_another_format_is_bad_usage) {
    test_result result = test_run(&folder, "render flag.scml -o out.JPG");
    assert_int_equal(result.status, 2);
    assert_contains(result.err, "only PNG");
    assert_int_equal(test_run(&folder, "render flag.scml --size 4x4 -o out.tmp").status, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_view_and_the_time_place_every_pixel),
        cmocka_unit_test(the_drawing_options_keep_every_pixel),
        cmocka_unit_test(options_light_the_picture),
        cmocka_unit_test(a_background_shows_through_and_filtering_is_linear_by_default),
        cmocka_unit_test(with_no_size_the_picture_has_the_shape_of_the_view),
        cmocka_unit_test(with_no_view_all_of_the_character_shows_at_a_whole_scale),
        cmocka_unit_test(stats_compare_the_trimmed_area_with_the_whole),
        cmocka_unit_test(a_crowd_is_one_draw_call_and_follows_its_seed),
        cmocka_unit_test(mistakes_are_named_and_leave_no_file),
        cmocka_unit_test(a_name_that_promises_another_format_is_bad_usage),
    };
    return cmocka_run_group_tests(tests, make_assets, remove_assets);
}
