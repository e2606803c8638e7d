// Finding images on the pages of an atlas.
#include "import/import.h"
#include "support/spriter.h"

#define PROJECT(atlas, file_attributes)                                                                                \
    "<atlas><i name='unused.json'/><i name='" atlas                                                                    \
    "'/></atlas><folder atlas='1'><file name='art/arm.png' " file_attributes                                           \
    "/></folder><entity><animation name='go' length='1'><mainline><key>"                                               \
    "<object_ref timeline='0' key='0'/></key></mainline><timeline name='arm'><key><object folder='0' file='0'/></key>" \
    "</timeline></animation></entity>"
#define META "'meta': {'image': 'page.png', 'size': {'w': 16, 'h': 32}}"
#define FRAME(rotated)                                                                                                 \
    "'frame': {'x': 1, 'y': 2, 'w': 3, 'h': 4}, 'rotated': " rotated ", 'trimmed': 'true',"                            \
    "'spriteSourceSize': {'x': 5, 'y': 6, 'w': 3, 'h': 4}, 'sourceSize': {'w': 10, 'h': 20}"
#define ON_FILE "width='10' height='20' ax='1' ay='2' aw='3' ah='4' axoff='5' ayoff='6' arot='true'"

// `page` is NULL if the image must be a loose file.
static void expect_place(test_spriter *scene, const char *content, const char *page, int quarter_turns) {
    test_files_add_quoted(&scene->files, "unused.json", "{'frames': {}, " META "}");
    test_spriter_load(scene, content);
    doll_heap heap = {0};
    doll_context context = {
        .heap = &heap, .files = test_files_hook(&scene->files), .limits = doll_limits_or_defaults((doll_limits){0})};
    doll_project project;
    assert_int_equal(doll_import(&context, &(doll_import_desc){.path = "project.xml"}, &project), DOLL_IMPORT_DONE);
    const doll_rig *rig = project.rigs[0];
    assert_int_equal(rig->page_count, page != NULL);
    if (page) {
        doll_region region = {1, 2, 3, 4, 5, 6, 10, 20, quarter_turns};
        assert_string_equal(rig->pages[rig->images[0].page].path, page);
        assert_memory_equal(&rig->images[0].region, &region, sizeof region);
        assert_corners(test_spriter_shape(scene, 0)->outline, 0, -20, 10, 0);
    }
    doll_project_release(&project, &heap);
}

TEST_SPRITER(a_frame_gives_the_region_on_a_page_beside_the_atlas) {
    test_files_add_quoted(&scene->files, "out/a.json", "{'frames': {'art/arm.png': {" FRAME("'true'") "}}, " META "}");
    expect_place(scene, PROJECT("out/a.json", ""), "out/page.png", 3);
    test_files_add_quoted(&scene->files, "a.json",
                          "{'frames': [{'filename': 'art/arm.png', " FRAME("false") "}], " META "}");
    expect_place(scene, PROJECT("a.json", ""), "page.png", 0);
}

TEST_SPRITER(regions_on_the_files_stand_in_for_a_missing_atlas) {
    test_files_add_png(&scene->files, "a.png", 16, 32, 0xFFFFFFFF);
    expect_place(scene, PROJECT("a.json", ON_FILE), "a.png", 3);
    assert_int_equal(scene->log.warnings, 0);
}

TEST_SPRITER(a_missing_or_broken_atlas_is_a_warning) {
    expect_place(scene, PROJECT("gone.json", ON_FILE), NULL, 0);
    assert_contains(scene->log.text, "gone.json");
    test_files_add_text(&scene->files, "a.plist", "<plist/>");
    expect_place(scene, PROJECT("a.plist", ""), NULL, 0);
    assert_contains(scene->log.text, "a.plist");
    test_files_add_quoted(&scene->files, "a.json", "{'frames': {'art/arm.png': {'frame': {'x': -1}}}, " META "}");
    expect_place(scene, PROJECT("a.json", ""), NULL, 0);
    assert_contains(scene->log.text, "-1 is no number of pixels");
}

TEST_SPRITER(an_image_that_the_atlas_lacks_is_named_in_a_warning) {
    test_files_add_quoted(&scene->files, "a.json", "{'frames': {}, " META "}");
    expect_place(scene, PROJECT("a.json", ""), NULL, 0);
    assert_contains(scene->log.text, "art/arm.png");
}

// The image is red on the left and blue on the right, so turned clockwise it is red above blue.
TEST_SPRITER(a_turned_image_is_drawn_upright) {
    static const uint8_t page[] = {255, 0, 0, 255, 0, 0, 255, 255};
    test_files_add_pixels(&scene->files, "page.png", 1, 2, page);
    test_files_add_quoted(&scene->files, "a.json",
                          "{'frames': {'art/arm.png': {'frame': {'w': 2, 'h': 1}, 'rotated': true}},"
                          "'meta': {'image': 'page.png'}}");
    scene->with_pixels = true;
    test_spriter_load(scene, PROJECT("a.json", ""));
    const doll_draw_list *list = doll_world_draw(scene->world, NULL);
    assert_non_null(list);
    assert_int_equal(list->vertex_count, 4);
    // The bilinear weights of the middle of the left pixel, for a corner on the left and one on the right.
    double u = 0;
    double v = 0;
    for (int i = 0; i < 4; i++) {
        double weight = list->positions[i].x < 1 ? 0.375 : 0.125;
        u += weight * list->vertices[i].u / 65535 * list->texture->width;
        v += weight * list->vertices[i].v / 65535 * list->texture->height;
    }
    const uint8_t *pixels = list->texture->layers[list->vertices[0].layer].pixels;
    assert_memory_equal(pixels + 4 * ((size_t)v * (size_t)list->texture->width + (size_t)u), page, 4);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_frame_gives_the_region_on_a_page_beside_the_atlas),
        cmocka_unit_test(regions_on_the_files_stand_in_for_a_missing_atlas),
        cmocka_unit_test(a_missing_or_broken_atlas_is_a_warning),
        cmocka_unit_test(an_image_that_the_atlas_lacks_is_named_in_a_warning),
        cmocka_unit_test(a_turned_image_is_drawn_upright),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
