// The scenery folder, and its images as sprites.
#include "support/dressing.h"

#include <math.h>

static void open_room(dressing_room *room) {
    dressing_add_spriter(room, "assets/hero.scml", "hero", "body=hero/body/plain.png", "idle");
    dressing_add_images(room, "assets/hero/body", "plain.png");
    dressing_add_images(room, "assets/scenery", "torch.png torch.glow.png torch.normal.png hills.height.png .old.png");
    test_files_add_png(&room->files, "assets/scenery/props/barrel.png", 8, 6, 0x804020FF);
    test_files_add_text(&room->files, "assets/scenery/props/barrel.json", "{\"pivot\": [0.25, 0]}");
    test_files_add_png(&room->files, "assets/scenery/long.png", 600, 3, 0x102030FF);
    test_files_add_text(&room->files, "assets/scenery/notes.txt", "not an image");
    dressing_open(room, NULL);
}

static doll_character spawn(const dressing_room *room, const char *image, float x, float y) {
    return doll_spawn_sprite(room->world, &(doll_sprite_desc){.image = image, .position = {x, y}});
}

TEST(images_are_listed_by_path_and_the_sprite_entity_is_not) {
    for (int no_pixels = 0; no_pixels < 2; no_pixels++) {
        dressing_room room = {.desc.no_pixels = no_pixels};
        open_room(&room);
        assert_int_equal(doll_library_entity_count(room.library), 1);
        assert_null(doll_library_find_entity(room.library, "sprite"));
        assert_int_equal(doll_library_scenery_count(room.library), 3);
        assert_string_equal(doll_library_scenery(room.library, 0)->name, "long");
        assert_string_equal(doll_library_scenery(room.library, 1)->name, "props/barrel");
        assert_string_equal(doll_library_scenery(room.library, 2)->name, "torch");
        assert_null(doll_library_scenery(room.library, 3));
        assert_null(doll_library_find_scenery(room.library, "barrel"));
        const doll_image_info *barrel = doll_library_find_scenery(room.library, "Props/Barrel");
        assert_true(barrel->size.x == 8 && barrel->size.y == 6 && barrel->pivot.x == 0.25F && barrel->pivot.y == 0);
        assert_int_equal(barrel->has_pixels, !no_pixels);
        assert_true(doll_library_scenery(room.library, 0)->size.x == 600);
        assert_int_equal(room.log.warnings + room.log.errors, 0);
        dressing_close(&room);
    }
}

TEST(a_sprite_stands_on_its_pivot_and_changes_its_image_without_allocating) {
    dressing_room room = {0};
    open_room(&room);
    room.hero = spawn(&room, "torch", 100, 50);
    assert_covers(&room, "image", 95, 40, 105, 60);
    int calls = room.allocator.calls;
    assert_ok(doll_set_image(room.world, room.hero, "props/barrel"));
    assert_shows(&room, "image", "props/barrel");
    assert_covers(&room, "image", 98, 50, 106, 56);
    assert_int_equal(room.allocator.calls, calls);
    assert_ok(doll_world_update(room.world, 0.1));
    assert_int_equal(doll_world_draw(room.world, NULL)->vertex_count, 8);
    assert_ok(doll_destroy(room.world, room.hero));
    dressing_close(&room);
}

TEST(wrong_requests_for_sprites_say_why_and_change_nothing) {
    dressing_room room = {0};
    open_room(&room);
    assert_int_equal(doll_set_image(room.world, room.hero, "torch"), DOLL_ERROR_ARGUMENT);
    assert_contains(doll_world_error(room.world)->message, "doll_spawn_sprite");
    assert_int_equal(spawn(&room, "troch", 0, 0).generation, 0);
    assert_contains(doll_world_error(room.world)->message, "did you mean \"torch\"");
    assert_int_equal(spawn(&room, "torch", NAN, 0).generation, 0);
    assert_int_equal(doll_spawn_sprite(room.world, &(doll_sprite_desc){.image = "torch", .depth = NAN}).generation, 0);
    assert_int_equal(doll_spawn_sprite(room.world, NULL).generation, 0);
    assert_int_equal(doll_spawn_sprite(NULL, NULL).generation, 0);
    assert_int_equal(doll_world_stats(room.world)->characters, 1);
    room.hero = spawn(&room, "torch", 0, 0);
    assert_int_equal(doll_set_image(room.world, room.hero, "none"), DOLL_ERROR_NOT_FOUND);
    assert_shows(&room, "image", "torch");
    dressing_close(&room);
}

TEST(a_broken_image_is_a_warning_and_the_others_load) {
    dressing_room room = {0};
    test_files_add_text(&room.files, "assets/scenery/broken.png", "no picture");
    open_room(&room);
    assert_int_equal(room.log.warnings, 1);
    assert_contains(room.log.text, "scenery/broken.png");
    assert_false(doll_library_find_scenery(room.library, "broken")->has_pixels);
    assert_true(doll_library_find_scenery(room.library, "torch")->has_pixels);
    dressing_close(&room);
}

TEST(loading_scenery_survives_each_failed_allocation) {
    dressing_room room = {0};
    open_room(&room);
    doll_world_destroy(room.world);
    room.world = NULL;
    int step = 0;
    do {
        doll_library_destroy(room.library);
        room.library = NULL;
        assert_int_equal(room.allocator.live, 0);
        room.allocator = (test_allocator){.fail_at = ++step};
        if (dressing_load(&room)) {
            assert_int_equal(doll_library_scenery_count(room.library), 3);
        } else {
            assert_int_equal(room.error.status, DOLL_ERROR_MEMORY);
        }
    } while (room.allocator.failed);
    dressing_close(&room);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(images_are_listed_by_path_and_the_sprite_entity_is_not),
        cmocka_unit_test(a_sprite_stands_on_its_pivot_and_changes_its_image_without_allocating),
        cmocka_unit_test(wrong_requests_for_sprites_say_why_and_change_nothing),
        cmocka_unit_test(a_broken_image_is_a_warning_and_the_others_load),
        cmocka_unit_test(loading_scenery_survives_each_failed_allocation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
