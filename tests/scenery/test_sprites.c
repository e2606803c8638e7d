// The scenery folder, its images as sprites, and the ground. tests/gles has the pictures.
#include "base/maths.h"
#include "support/dressing.h"

#include <math.h>
#include <paperdoll/shading.h>
#include <stdlib.h>
#include <string.h>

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

static doll_vec2 origin_of(const dressing_room *room, doll_character character) {
    doll_transform root;
    assert_ok(doll_get_bone(room->world, character, doll_library_name(room->library, "root"), &root));
    return (doll_vec2){root.x, root.y};
}

TEST(one_who_stands_follows_the_ground_through_every_change) {
    dressing_room room = {0};
    open_room(&room);
    doll_character torch = spawn(&room, "torch", 5, 2);
    const float profile[] = {0, 10, 4};
    assert_ok(doll_stand(room.world, torch, 1));
    assert_near(origin_of(&room, torch).y, 3, 0);
    assert_ok(doll_world_set_ground(room.world, &(doll_ground_desc){{{0, 0}, {20, 0}}, profile, .columns = 3}));
    assert_near(origin_of(&room, torch).y, 2 + 5 + 1, 1e-5);
    assert_ok(doll_set_position(room.world, torch, (doll_vec2){15, 0}));
    assert_ok(doll_set_facing(room.world, torch, DOLL_FACING_LEFT));
    assert_near(origin_of(&room, torch).y, 7 + 1, 1e-5);
    assert_near(doll_get_placement(room.world, torch)->position.y, 0, 0);
    assert_near(doll_world_ground_height(room.world, (doll_vec2){1e9F, NAN}), 4, 0);
    assert_ok(doll_leave_ground(room.world, torch));
    assert_near(origin_of(&room, torch).y, 0, 0);
    dressing_close(&room);
}

TEST(a_height_image_has_its_top_row_furthest_up_even_without_pixels) {
    dressing_room room = {.desc.no_pixels = true};
    const uint8_t pixels[] = {255, 255, 255, 255, 51, 51, 51, 255, 0, 0, 0, 255, 102, 102, 102, 255};
    test_files_add_pixels(&room.files, "assets/scenery/dune.height.png", 2, 2, pixels);
    open_room(&room);
    assert_ok(
        doll_world_set_ground(room.world, &(doll_ground_desc){{{0, 0}, {8, 4}}, .image = "dune", .image_height = 10}));
    assert_near(doll_world_ground_height(room.world, (doll_vec2){0, 4}), 10, 1e-5);
    assert_near(doll_world_ground_height(room.world, (doll_vec2){8, 0}), 4, 1e-5);
    assert_near(doll_world_ground_height(room.world, (doll_vec2){4, 1}), 0.75 * 2 + 0.25 * 6, 1e-5);
    assert_int_equal(doll_world_set_ground(room.world, &(doll_ground_desc){.image = "dun"}), DOLL_ERROR_NOT_FOUND);
    assert_contains(doll_world_error(room.world)->message, "\"dune\"");
    dressing_close(&room);
}

TEST(the_empty_parts_of_a_large_painting_take_no_texture_and_no_triangles) {
    dressing_room room = {.desc.page_size = 256};
    uint8_t *pixels = calloc((size_t)1000 * 600, 4);
    assert_non_null(pixels);
    memset(pixels + (ptrdiff_t)4 * (1000 * 300 + 700), 255, (size_t)4 * 10);
    test_files_add_pixels(&room.files, "assets/scenery/bird.png", 1000, 600, pixels);
    free(pixels);
    open_room(&room);
    assert_int_equal(doll_library_texture(room.library)->layer_count, 1);
    assert_ok(doll_destroy(room.world, room.hero));
    spawn(&room, "bird", 500, 300);
    const doll_draw_list *list = doll_world_draw(room.world, NULL);
    assert_int_equal(list->vertex_count, 4);
    assert_true(list->positions[0].x == 699 && list->positions[0].y == 298);
    assert_true(list->positions[3].x == 711 && list->positions[3].y == 301);
    dressing_close(&room);
}

TEST(a_reflection_is_clipped_as_its_character_is) {
    dressing_room room = {0};
    dressing_add_images(&room, "assets", "box.png");
    test_files_add_quoted(&room.files, "assets/peeper.json",
                          "{'skeleton': {'spine': '4.2.00'}, 'bones': [{'name': 'root'}], 'slots': ["
                          "{'name': 'hole', 'bone': 'root', 'attachment': 'hole'},"
                          "{'name': 'box', 'bone': 'root', 'attachment': 'box'}], 'skins': [{'name': 'default', "
                          "'attachments': {'box': {'box': {'y': 10, 'width': 10, 'height': 20}}, 'hole': {'hole': "
                          "{'type': 'clipping', 'vertexCount': 4, 'vertices': [0, 2, 3, 2, 3, 7, 0, 7]}}}}]}");
    dressing_open(&room, NULL);
    int own = doll_world_draw(room.world, NULL)->vertex_count;
    assert_ok(doll_set_reflection(room.world, room.hero, &(doll_reflection_desc){0}));
    const doll_draw_list *list = doll_world_draw(room.world, NULL);
    assert_int_equal(list->vertex_count, 2 * own);
    doll_rect mirrored = doll_rect_around(DOLL_EMPTY_RECT, list->positions, own);
    assert_near(mirrored.min.x, 0, 1e-4);
    assert_near(mirrored.max.x, 3, 1e-4);
    assert_near(mirrored.min.y, -7, 1e-4);
    assert_near(mirrored.max.y, -2, 1e-4);
    dressing_close(&room);
}

TEST(the_glow_of_a_backdrop_scrolls_with_it) {
    dressing_room room = {0};
    open_room(&room);
    assert_ok(doll_set_backdrop(room.world, spawn(&room, "torch", 7, 3), &(doll_backdrop_desc){.scroll = {0.75F, 1}}));
    assert_ok(doll_world_set_lighting(room.world, &(doll_lighting_desc){0}));
    const doll_shading *shading = doll_world_draw(room.world, &(doll_camera){{40, 40}, {200, 200}, 0})->shading;
    assert_int_equal(shading->light_count, 1);
    assert_near(shading->lights[0].position.x, 7 + 10, 1e-3);
    assert_near(shading->lights[0].position.y, 3, 1e-3);
    dressing_close(&room);
}

TEST(a_backdrop_keeps_its_material) {
    dressing_room room = {0};
    open_room(&room);
    doll_character torch = spawn(&room, "torch", 0, 0);
    assert_ok(doll_set_backdrop(room.world, torch, &(doll_backdrop_desc){0}));
    assert_ok(doll_set_material(room.world, torch, 3));
    for (int retain = 0; retain < 2; retain++) {
        assert_ok(doll_world_set_drawing(room.world, &(doll_drawing_desc){.retain_backdrops = retain}));
        const doll_draw_list *list = doll_world_draw(room.world, NULL);
        assert_int_equal(list->batch_count, 2);
        assert_int_equal(list->batches[1].material, 3);
    }
    dressing_close(&room);
}

#define assert_refused(call) assert_int_equal(call, DOLL_ERROR_ARGUMENT)

TEST(values_out_of_range_are_errors_that_change_nothing) {
    dressing_room room = {0};
    open_room(&room);
    doll_world *world = room.world;
    doll_character torch = spawn(&room, "torch", 0, 0);
    const float heights[] = {1, 2, NAN};
    const doll_rect area = {{0, 0}, {1, 1}};
    uint64_t revision = doll_world_draw(world, NULL)->revision;
    assert_refused(doll_world_set_ground(world, &(doll_ground_desc){.area = area}));
    assert_refused(doll_world_set_ground(world, &(doll_ground_desc){area, heights, .columns = 3}));
    assert_refused(doll_world_set_ground(world, &(doll_ground_desc){area, heights, .columns = 2, .rows = -1}));
    assert_refused(doll_world_set_ground(world, &(doll_ground_desc){.heights = heights, .columns = 2}));
    assert_refused(doll_world_set_ground(NULL, NULL));
    assert_refused(doll_stand(world, torch, INFINITY));
    assert_refused(doll_set_decal(world, room.hero, true));
    assert_refused(doll_set_shadow(world, torch, &(doll_shadow_desc){.size = -1}));
    assert_refused(doll_set_shadow(world, torch, &(doll_shadow_desc){.color.a = 2}));
    assert_refused(doll_set_shadow(world, torch, &(doll_shadow_desc){.flatness = NAN}));
    assert_int_equal(doll_set_shadow(world, torch, &(doll_shadow_desc){.feet = {"paw"}}), DOLL_ERROR_NOT_FOUND);
    assert_refused(doll_set_reflection(world, torch, &(doll_reflection_desc){.length = -1}));
    assert_refused(doll_set_reflection(world, torch, &(doll_reflection_desc){.area.min.x = 1}));
    assert_refused(doll_set_backdrop(world, torch, &(doll_backdrop_desc){.scroll.y = NAN}));
    assert_refused(doll_set_backdrop(world, torch, &(doll_backdrop_desc){.second_image = "long"}));
    assert_refused(doll_set_backdrop_blend(world, torch, 0.5F));
    assert_true(doll_world_draw(world, NULL)->revision == revision);
    assert_near(doll_world_ground_height(world, (doll_vec2){0, 0}), 0, 0);
    assert_ok(doll_set_backdrop(world, torch, &(doll_backdrop_desc){.second_image = "torch"}));
    assert_refused(doll_set_backdrop_blend(world, torch, 1.5F));
    assert_refused(doll_set_decal(world, torch, true));
    dressing_close(&room);
}

static float wild(test_random *random) {
    const float values[] = {0, 1, -1, 0.5F, 1e-20F, 1e-6F, 37, 1e9F, -1e9F};
    return values[test_random_int(random, 0, 8)];
}

static void call_at_random(doll_world *world, doll_character who, test_random *random) {
    doll_vec2 pair = {wild(random), wild(random)};
    float number = wild(random);
    const float heights[] = {pair.x, pair.y, number, 0};
    doll_status (*const setters[])(doll_world *, doll_character, doll_vec2) = {doll_set_position, doll_set_scale};
    switch (test_random_int(random, 0, 7)) {
    case 0:
        doll_set_backdrop(world, who, number < 0 ? NULL : &(doll_backdrop_desc){pair, .repeat = true});
        break;
    case 1:
        doll_set_shadow(world, who, &(doll_shadow_desc){.size = number, .fade_height = pair.x, .slant = pair});
        break;
    case 2:
        doll_set_reflection(world, who, &(doll_reflection_desc){.length = number, .drop = pair.x, .squash = pair.y});
        break;
    case 3:
        doll_world_set_ground(world,
                              &(doll_ground_desc){{.max = pair}, heights, .columns = 2, .rows = 1 + (number > 0)});
        break;
    case 4:
        doll_set_decal(world, who, number > 0);
        doll_stand(world, who, number);
        break;
    case 5:
        doll_world_set_drawing(world, &(doll_drawing_desc){.retain_backdrops = number > 0});
        break;
    default:
        setters[number > 0](world, who, pair);
    }
}

TEST(random_calls_and_failed_allocations_give_only_sound_lists) {
    dressing_room room = {0};
    open_room(&room);
    test_random random = {11};
    const doll_character cast[] = {room.hero, spawn(&room, "torch", 0, 0), spawn(&room, "long", 0, 0)};
    for (int step = 0; step < 3000; step++) {
        room.allocator.fail_at = step % 3 ? room.allocator.calls + test_random_int(&random, 1, 3) : 0;
        call_at_random(room.world, cast[test_random_int(&random, 0, 2)], &random);
        const doll_draw_list *list = doll_world_draw(room.world, &(doll_camera){{wild(&random), 0}, {300, 200}, 20});
        assert_true(list || doll_world_error(room.world)->status == DOLL_ERROR_MEMORY);
        for (int i = 0; list && i < list->vertex_count; i++) {
            assert_true(isfinite(list->positions[i].x) && isfinite(list->positions[i].y));
        }
        for (int i = 0; list && i < list->index_count; i++) {
            assert_true(list->indices[i] < (uint32_t)list->vertex_count);
        }
    }
    dressing_close(&room);
}

TEST(what_is_carried_is_as_deep_in_the_fog_as_its_carrier) {
    dressing_room room = {0};
    open_room(&room);
    doll_world *world = doll_world_create(room.library, &(doll_world_desc){.sort = DOLL_SORT_Y}, NULL);
    doll_character mount = doll_spawn(world, &(doll_character_desc){.position = {0, 20}});
    doll_character rider = doll_spawn(world, NULL);
    assert_ok(doll_attach(world, rider, mount, &(doll_attach_desc){.to.offset = {0, 40}}));
    assert_ok(doll_world_set_retro(world, &(doll_retro_desc){.fog = {1, 1, 1, 1}, .fog_far = 100}));
    const doll_draw_list *list = doll_world_draw(world, NULL);
    assert_int_equal(list->vertex_count, 8);
    for (int i = 0; i < list->vertex_count; i++) {
        assert_int_equal(list->shading->surfaces[i].fog, 255 * 20 / 100);
    }
    doll_world_destroy(world);
    dressing_close(&room);
}

TEST(a_shadow_fades_with_the_alpha_that_its_caster_inherits) {
    dressing_room room = {0};
    open_room(&room);
    doll_character mount = doll_spawn(room.world, NULL);
    assert_ok(doll_attach(room.world, room.hero, mount, NULL));
    assert_ok(doll_set_shadow(room.world, room.hero, &(doll_shadow_desc){.color = {0, 0, 0, 1}}));
    assert_ok(doll_set_tint(room.world, mount, (doll_color){1, 1, 1, 0.4F}));
    assert_int_equal(doll_world_draw(room.world, NULL)->vertices[0].color[3], 102);
    dressing_close(&room);
}

TEST(a_decal_takes_the_tint_of_its_part) {
    dressing_room room = {0};
    open_room(&room);
    doll_character torch = spawn(&room, "torch", 0, 0);
    assert_ok(doll_set_decal(room.world, torch, true));
    assert_ok(doll_set_part_tint(room.world, torch, "image", (doll_color){0.4F, 1, 1, 1}));
    assert_int_equal(doll_world_draw(room.world, NULL)->vertices[0].color[0], 102);
    dressing_close(&room);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(images_are_listed_by_path_and_the_sprite_entity_is_not),
        cmocka_unit_test(a_sprite_stands_on_its_pivot_and_changes_its_image_without_allocating),
        cmocka_unit_test(wrong_requests_for_sprites_say_why_and_change_nothing),
        cmocka_unit_test(a_broken_image_is_a_warning_and_the_others_load),
        cmocka_unit_test(loading_scenery_survives_each_failed_allocation),
        cmocka_unit_test(one_who_stands_follows_the_ground_through_every_change),
        cmocka_unit_test(a_height_image_has_its_top_row_furthest_up_even_without_pixels),
        cmocka_unit_test(the_empty_parts_of_a_large_painting_take_no_texture_and_no_triangles),
        cmocka_unit_test(values_out_of_range_are_errors_that_change_nothing),
        cmocka_unit_test(random_calls_and_failed_allocations_give_only_sound_lists),
        cmocka_unit_test(a_reflection_is_clipped_as_its_character_is),
        cmocka_unit_test(the_glow_of_a_backdrop_scrolls_with_it),
        cmocka_unit_test(a_backdrop_keeps_its_material),
        cmocka_unit_test(what_is_carried_is_as_deep_in_the_fog_as_its_carrier),
        cmocka_unit_test(a_shadow_fades_with_the_alpha_that_its_caster_inherits),
        cmocka_unit_test(a_decal_takes_the_tint_of_its_part),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
