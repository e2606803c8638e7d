// Finding, measuring and packing the images that projects name.
#include "library/package.h"
#include "support/dressing.h"

#include <string.h>

static const char spine_hero[] =
    "{'skeleton': {'spine': '4.2.0', 'images': './art/'}, 'bones': [{'name': 'root'}],"
    " 'slots': [{'name': 'body', 'bone': 'root', 'attachment': 'a'}],"
    " 'skins': [{'name': 'default', 'attachments': {'body': {'a': {'width': 4, 'height': 2},"
    "   'b': {'width': 4, 'height': 2}, 'c.1': {'width': 4, 'height': 2, 'path': 'body/c.1'}}}}]}";

// The texel at the middle of an image, as 0xRRGGBBAA.
static uint32_t middle_color(const dressing_room *room, const doll_image_info *image) {
    const doll_texture *texture = doll_library_texture(room->library);
    assert_true(image->has_pixels);
    size_t x = (size_t)((image->uv.min.x + image->uv.max.x) / 2 * (float)texture->width);
    size_t y = (size_t)((image->uv.min.y + image->uv.max.y) / 2 * (float)texture->height);
    const uint8_t *texel = texture->layers[image->layer].pixels + 4 * (y * (size_t)texture->width + x);
    return (uint32_t)texel[0] << 24 | (uint32_t)texel[1] << 16 | (uint32_t)texel[2] << 8 | texel[3];
}

static uint32_t item_color(const dressing_room *room, const char *part, const char *item) {
    return middle_color(room, dressing_item(room, part, item)->image);
}

// 4 x 4 and clear, but for the 2 x 1 pixels from (1, 0).
static void add_bordered(dressing_room *room, const char *path) {
    uint8_t pixels[4 * 4 * 4] = {0};
    memset(pixels + 4, 255, 8);
    test_files_add_pixels(&room->files, path, 4, 4, pixels);
}

TEST(a_missing_image_is_a_warning_and_the_rest_draws) {
    dressing_room room = {0};
    dressing_add_spriter(&room, "assets/a.scml", "hero", "head=gone.png hat=gone.png body=body.png", "idle");
    dressing_add_images(&room, "assets", "body.png");
    dressing_open(&room, NULL);
    assert_int_equal(room.log.warnings, 1);
    assert_contains(room.log.text, "gone.png");
    assert_covers(&room, "head", -5, -5, 5, 15);
    const doll_draw_list *list = doll_world_draw(room.world, NULL);
    assert_true(list->vertex_count >= 4);
    assert_near(list->positions[list->indices[list->index_count - 1]].x, 200, 5.5);
    dressing_close(&room);
}

TEST(an_image_that_the_atlas_lacks_is_a_warning) {
    dressing_room room = {0};
    test_files_add_quoted(&room.files, "assets/hero.json", spine_hero);
    test_files_add_text(&room.files, "assets/hero.atlas", "page.png\na\nbounds: 0,0,4,2\nb\nbounds: 4,0,4,2\n");
    test_files_add_png(&room.files, "assets/PAGE.png", 8, 2, 0x102030FF);
    dressing_load(&room);
    assert_int_equal(room.log.warnings, 1);
    assert_contains(room.log.text, "body/c.1");
    assert_int_equal(item_color(&room, "body", "b"), 0x102030FF);
    assert_false(dressing_item(&room, "body", "c.1")->image->has_pixels);
    dressing_close(&room);
}

TEST(a_page_that_was_resized_keeps_its_layout) {
    dressing_room room = {0};
    test_files_add_quoted(&room.files, "assets/hero.json", spine_hero);
    test_files_add_text(&room.files, "assets/hero.atlas",
                        "page.png\nsize: 4,2\na\nbounds: 0,0,2,2\nb\nbounds: 2,0,2,2\n");
    test_files_add_pixels(&room.files, "assets/page.png", 2, 1, (const uint8_t[]){255, 0, 0, 255, 0, 0, 255, 255});
    dressing_load(&room);
    assert_int_equal(item_color(&room, "body", "a"), 0xFF0000FF);
    assert_int_equal(item_color(&room, "body", "b"), 0x0000FFFF);
    dressing_close(&room);
}

TEST(a_broken_image_is_a_warning) {
    dressing_room room = {0};
    dressing_add_spriter(&room, "assets/a.scml", "hero", "head=hero/head/a.png", "idle");
    dressing_add_images(&room, "assets/hero/head", "a.png");
    test_files_add_text(&room.files, "assets/hero/head/half.png", "\x89PNG");
    for (int no_pixels = 0; no_pixels < 2; no_pixels++) {
        room.desc.no_pixels = no_pixels;
        dressing_load(&room);
        assert_int_equal(room.log.warnings, 1);
        assert_contains(room.log.text, "assets/hero/head/half.png");
        assert_false(dressing_item(&room, "head", "half")->image->has_pixels);
    }
    dressing_close(&room);
}

TEST(spine_images_are_tried_in_their_folder_then_beside_the_project_then_in_the_entitys) {
    dressing_room room = {0};
    test_files_add_quoted(&room.files, "assets/hero.json", spine_hero);
    test_files_add_png(&room.files, "assets/art/a.png", 4, 2, 0x010000FF);
    test_files_add_png(&room.files, "assets/a.png", 4, 2, 0x020000FF);
    test_files_add_png(&room.files, "assets/b.PNG", 4, 2, 0x030000FF);
    test_files_add_png(&room.files, "assets/hero/b.png", 4, 2, 0x040000FF);
    test_files_add_png(&room.files, "assets/hero/body/c.1.png", 4, 2, 0x050000FF);
    dressing_load(&room);
    assert_string_equal(room.log.text, "");
    assert_int_equal(item_color(&room, "body", "a"), 0x010000FF);
    assert_int_equal(item_color(&room, "body", "b"), 0x030000FF);
    assert_int_equal(item_color(&room, "body", "c.1"), 0x050000FF);
    dressing_close(&room);
}

TEST(paths_may_have_backslashes_the_wrong_case_or_another_extension) {
    dressing_room room = {0};
    dressing_add_spriter(&room, "assets/a/a.scml", "hero", "a=Art\\Head.PNG b=/art/body.png c=../shared/c.png", "idle");
    dressing_add_images(&room, "assets", "a/art/head.png a/art/Body.JPEG shared/c.png");
    dressing_load(&room);
    assert_string_equal(room.log.text, "");
    for (int i = 0; i < 3; i++)
        assert_int_not_equal(room.library->entities.items[0]->pictures[i].tile, DOLL_BLANK_TILE);
    dressing_close(&room);
}

TEST(each_image_is_read_once_however_many_show_it) {
    dressing_room room = {0};
    dressing_add_spriter(&room, "assets/a.scml", "hero", "left=hero/arm/a.png right=hero/arm/a.png", "idle");
    dressing_add_spriter(&room, "assets/b.scml", "twin", "left=hero/arm/a.png", "idle");
    dressing_add_images(&room, "assets/hero/arm", "a.png");
    dressing_load(&room);
    assert_int_equal(room.files.reads, 3);
    dressing_close(&room);
}

TEST(without_pixels_only_images_of_unknown_size_are_read) {
    dressing_room room = {.desc.no_pixels = true};
    test_files_add_quoted(&room.files, "assets/old.scml",
                          "<spriter_data scml_version='1.0'><folder><file name='a.png'/>"
                          "<file name='b.png' width='3' height='3'/><file name='unused.png'/></folder>"
                          "<entity name='old'><animation name='idle' length='1'><mainline><key>"
                          "<object_ref timeline='0' key='0'/><object_ref timeline='1' key='0'/></key></mainline>"
                          "<timeline name='a'><key><object folder='0' file='0'/></key></timeline>"
                          "<timeline name='b'><key><object folder='0' file='1'/></key></timeline>"
                          "</animation></entity></spriter_data>");
    dressing_add_images(&room, "assets", "a.png b.png");
    for (int no_pixels = 0; no_pixels < 2; no_pixels++) {
        room.desc.no_pixels = no_pixels;
        dressing_open(&room, NULL);
        assert_int_equal(room.files.reads, no_pixels ? 2 : 3);
        assert_covers(&room, "a", 0, -20, 10, 0);
        assert_covers(&room, "b", 0, -3, 3, 0);
        assert_string_equal(room.log.text, "");
    }
    dressing_close(&room);
}

TEST(only_images_that_a_mesh_may_show_keep_their_border) {
    dressing_room room = {0};
    test_files_add_quoted(&room.files, "assets/hero.json",
                          "{'skeleton': {'spine': '4.2.0'}, 'bones': [{'name': 'root'}],"
                          " 'slots': [{'name': 'cape', 'bone': 'root'}, {'name': 'hat', 'bone': 'root'}],"
                          " 'skins': [{'name': 'default', 'attachments': {'hat': {'hat': {'width': 4, 'height': 4}},"
                          "  'cape': {'cape': {'type': 'mesh', 'uvs': [0,0, 1,0, 0,1], 'triangles': [0,1,2],"
                          "                    'vertices': [0,0, 1,0, 0,1]}}}}]}");
    const char *paths[] = {"assets/cape.png", "assets/hat.png", "assets/hero/cape/red.png", "assets/hero/hat/red.png"};
    for (int i = 0; i < 4; i++)
        add_bordered(&room, paths[i]);
    dressing_load(&room);
    assert_near(dressing_item(&room, "cape", "cape")->image->kept.min.y, 0, 0);
    assert_near(dressing_item(&room, "cape", "red")->image->kept.min.y, 0, 0);
    assert_true(dressing_item(&room, "hat", "hat")->image->kept.min.y >= 0.5F);
    assert_true(dressing_item(&room, "hat", "red")->image->kept.min.y >= 0.5F);
    dressing_close(&room);
}

TEST(maps_are_neither_items_nor_frames_and_stay_with_their_image) {
    dressing_room room = {0};
    dressing_add_spriter(&room, "assets/a.scml", "hero", "head=hero/head/a.png", "idle");
    dressing_add_images(&room, "assets/hero/head",
                        "a.png a.normal.png a.Glow.png a.blink.png a.blink.dye.png b.dye.png");
    dressing_load(&room);
    assert_names(dressing_items(&room, "head"), "a");
    assert_int_equal(dressing_item(&room, "head", "a")->frame_count, 1);
    const doll_item *item = room.library->entities.items[0]->items.items[0];
    assert_string_equal(item->picture->source->maps[DOLL_MAP_NORMAL], "assets/hero/head/a.normal.png");
    assert_string_equal(item->picture->source->maps[DOLL_MAP_GLOW], "assets/hero/head/a.Glow.png");
    assert_null(item->picture->source->maps[DOLL_MAP_DYE]);
    assert_string_equal(item->variants->picture->source->maps[DOLL_MAP_DYE], "assets/hero/head/a.blink.dye.png");
    dressing_close(&room);
}

TEST(images_on_a_spriter_atlas_are_items_with_no_files_of_their_own) {
    dressing_room room = {0};
    test_files_add_quoted(&room.files, "assets/a.scml",
                          "<spriter_data scml_version='1.0'><atlas><i name='sheet.json'/></atlas><folder atlas='0'>"
                          "<file name='hero/head/head_red.png' width='1' height='1'/>"
                          "<file name='hero/head/head_blue.png' width='1' height='1'/></folder>"
                          "<entity name='hero'><animation name='idle' length='1'><mainline><key>"
                          "<object_ref timeline='0' key='0'/></key></mainline>"
                          "<timeline name='head'><key><object folder='0' file='0'/></key></timeline>"
                          "</animation></entity></spriter_data>");
    test_files_add_quoted(&room.files, "assets/sheet.json",
                          "{'meta': {'image': 'sheet.png'}, 'frames': {"
                          " 'hero/head/head_red.png': {'frame': {'x': 0, 'y': 0, 'w': 1, 'h': 1}},"
                          " 'hero/head/head_blue.png': {'frame': {'x': 1, 'y': 0, 'w': 1, 'h': 1}}}}");
    test_files_add_pixels(&room.files, "assets/sheet.png", 2, 1, (const uint8_t[]){255, 0, 0, 255, 0, 0, 255, 255});
    dressing_load(&room);
    assert_names(dressing_items(&room, "head"), "blue red");
    assert_int_equal(item_color(&room, "head", "blue"), 0x0000FFFF);
    dressing_add_images(&room, "assets/hero/head", "head_green.png");
    dressing_open(&room, &(doll_character_desc){.set = "blue"});
    assert_names(dressing_items(&room, "head"), "blue green red");
    assert_shows(&room, "head", "hero/head/head_blue");
    dressing_close(&room);
}

static uint64_t stamp_of(const dressing_room *room, const char *path) {
    const doll_package *package = room->library->packages.items[0];
    int i = 0;
    while (i < package->stamps.count && strcmp(package->stamps.items[i].path, path) != 0)
        i++;
    assert_true(i < package->stamps.count);
    return package->stamps.items[i].stamp;
}

TEST(a_package_keeps_the_stamps_of_what_it_read) {
    dressing_room room = {0};
    dressing_add_spriter(&room, "assets/a.scml", "hero", "head=hero/head/a.png", "idle");
    dressing_add_images(&room, "assets/hero/head", "a.png");
    dressing_load(&room);
    assert_int_equal(stamp_of(&room, "assets/a.scml"), room.files.items[0].stamp);
    assert_int_equal(stamp_of(&room, "assets/hero/head/a.png"), room.files.items[1].stamp);
    uint64_t folder = stamp_of(&room, "assets/hero/head");
    dressing_add_images(&room, "assets/hero/head", "b.png");
    dressing_load(&room);
    assert_int_not_equal(stamp_of(&room, "assets/hero/head"), folder);
    dressing_close(&room);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_missing_image_is_a_warning_and_the_rest_draws),
        cmocka_unit_test(an_image_that_the_atlas_lacks_is_a_warning),
        cmocka_unit_test(a_page_that_was_resized_keeps_its_layout),
        cmocka_unit_test(a_broken_image_is_a_warning),
        cmocka_unit_test(spine_images_are_tried_in_their_folder_then_beside_the_project_then_in_the_entitys),
        cmocka_unit_test(paths_may_have_backslashes_the_wrong_case_or_another_extension),
        cmocka_unit_test(each_image_is_read_once_however_many_show_it),
        cmocka_unit_test(without_pixels_only_images_of_unknown_size_are_read),
        cmocka_unit_test(only_images_that_a_mesh_may_show_keep_their_border),
        cmocka_unit_test(maps_are_neither_items_nor_frames_and_stay_with_their_image),
        cmocka_unit_test(images_on_a_spriter_atlas_are_items_with_no_files_of_their_own),
        cmocka_unit_test(a_package_keeps_the_stamps_of_what_it_read),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
