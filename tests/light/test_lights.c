// Lights, maps and dyes as the draw list shows them. tests/gles has the pixels.
#include "atlas/maps.h"
#include "draw/finish.h"
#include "light/sheet.h"
#include "support/card.h"

#include <math.h>
#include <string.h>

static spine_stage stage;

static int close_stage(void **state) {
    (void)state;
    stage_close(&stage);
    return 0;
}

static void open_card(card_desc desc) {
    test_files_add_png(&stage.files, "game/card.png", 32, 32, CARD_COLOR);
    card_open(&stage, desc);
}

static const doll_shading *shading(void) {
    const doll_shading *shading = card_draw(&stage)->shading;
    assert_non_null(shading);
    return shading;
}

TEST(a_list_has_shading_only_while_something_needs_it) {
    open_card((card_desc){0});
    assert_int_equal(doll_world_set_lighting(stage.world, NULL), DOLL_OK);
    assert_int_equal(doll_world_set_retro(stage.world, &(doll_retro_desc){0}), DOLL_OK);
    assert_null(stage.world->lighting);
    card_add_light(&stage, (doll_light_desc){.radius = 5});
    assert_null(card_draw(&stage)->shading);
    assert_int_equal(doll_set_dye(stage.world, stage.character, "face", (doll_color){1, 0, 0, 1}), DOLL_OK);
    assert_int_equal(shading()->light_count, 0);
    assert_null(shading()->maps);
    assert_int_equal(doll_set_dye(stage.world, stage.character, "face", (doll_color){1, 0, 0, 0}), DOLL_OK);
    assert_null(card_draw(&stage)->shading);
    card_set_lighting(&stage, DOLL_LIGHT_GRADIENT, 0);
    assert_null(shading()->maps);
    card_set_lighting(&stage, DOLL_LIGHT_RIM, 0);
    assert_non_null(shading()->maps);
    assert_int_equal(doll_set_lit(stage.world, stage.character, DOLL_LIT_GLOWING), DOLL_OK);
    assert_int_equal(doll_world_set_lighting(stage.world, NULL), DOLL_OK);
    assert_int_equal(doll_destroy(stage.world, stage.character), DOLL_OK);
    assert_null(card_draw(&stage)->shading);
}

TEST(a_removed_light_is_stale_even_when_its_place_is_taken) {
    open_card((card_desc){0});
    assert_int_equal(doll_remove_light(stage.world, (doll_light){0}), DOLL_ERROR_STALE);
    card_set_lighting(&stage, DOLL_LIGHT_GRADIENT, 0);
    doll_light old = card_add_light(&stage, (doll_light_desc){.radius = 5});
    assert_int_equal(doll_remove_light(stage.world, old), DOLL_OK);
    assert_int_equal(doll_remove_light(stage.world, old), DOLL_ERROR_STALE);
    doll_light light = card_add_light(&stage, (doll_light_desc){.radius = 6});
    assert_int_equal(light.index, old.index);
    assert_int_equal(doll_move_light(stage.world, old, (doll_vec2){1, 1}), DOLL_ERROR_STALE);
    assert_int_equal(doll_set_light(stage.world, light, &(doll_light_desc){.radius = 8, .intensity = 2}), DOLL_OK);
    assert_int_equal(doll_move_light(stage.world, light, (doll_vec2){3, 4}), DOLL_OK);
    assert_int_equal(shading()->light_count, 1);
    doll_shown_light expected = {{3, 4}, 8, 2, {2, 2, 2}, 0};
    assert_memory_equal(shading()->lights, &expected, sizeof expected);
}

TEST(values_out_of_range_are_errors_that_change_nothing) {
    open_card((card_desc){0});
    doll_world *world = stage.world;
    card_set_lighting(&stage, DOLL_LIGHT_GRADIENT, 0.5F);
    doll_light light = card_add_light(&stage, (doll_light_desc){.radius = 5});
    const doll_light_desc lights[] = {{.radius = 0},
                                      {.radius = NAN},
                                      {.radius = 1, .position = {INFINITY, 0}},
                                      {.radius = 1, .color = {2, 0, 0, 1}},
                                      {.radius = 1, .intensity = -1},
                                      {.radius = 1, .intensity = 1001},
                                      {.radius = 1, .height = -1}};
    for (int i = 0; i < DOLL_COUNT(lights); i++) {
        assert_int_equal(doll_add_light(world, &lights[i]).generation, 0);
        assert_int_equal(doll_set_light(world, light, &lights[i]), DOLL_ERROR_ARGUMENT);
    }
    const doll_lighting_desc settings[] = {
        {.ambient = {0, -1, 0, 0}}, {.quality = (doll_light_quality)3}, {.rim = 17}, {.glow_reach = NAN}};
    for (int i = 0; i < DOLL_COUNT(settings); i++) {
        assert_int_equal(doll_world_set_lighting(world, &settings[i]), DOLL_ERROR_ARGUMENT);
    }
    const doll_color colors[] = {{0}, {NAN, 0, 0, 0}};
    const doll_retro_desc retros[] = {{.fog = {0, 0, 0, 1}},
                                      {.levels = 1},
                                      {.levels = 33},
                                      {.palette_count = 1},
                                      {.palette = colors},
                                      {.palette = colors, .palette_count = 2},
                                      {.palette = colors, .palette_count = 1, .levels = 2},
                                      {.dither = 2},
                                      {.pixel_size = -1}};
    for (int i = 0; i < DOLL_COUNT(retros); i++) {
        assert_int_equal(doll_world_set_retro(world, &retros[i]), DOLL_ERROR_ARGUMENT);
    }
    assert_int_equal(doll_add_light(world, NULL).generation, 0);
    assert_int_equal(doll_add_light(NULL, lights).generation, 0);
    assert_int_equal(doll_move_light(world, light, (doll_vec2){NAN, 0}), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_set_lit(world, stage.character, (doll_lit)5), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_set_dye(world, stage.character, NULL, colors[1]), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_set_dye(world, stage.character, "fase", colors[0]), DOLL_ERROR_NOT_FOUND);
    assert_contains(doll_world_error(world)->message, "\"face\"");
    const doll_shading *after = shading();
    assert_true(after->light_count == 1 && after->lights->radius == 5 && after->ambient.g == 0.5F && !after->palette);
}

TEST(too_many_lights_drops_the_weakest_with_one_warning) {
    open_card((card_desc){0});
    card_set_lighting(&stage, DOLL_LIGHT_GRADIENT, 0);
    card_add_light(&stage, (doll_light_desc){.position = {900, 0}, .radius = 100}); // out of view, so it takes no place
    for (int i = 0; i < 1200; i++) {
        card_add_light(&stage, (doll_light_desc){.radius = (float)(1 + i * 7 % 12)});
        if (i == DOLL_MAX_LIGHTS - 1) {
            assert_int_equal(shading()->light_count, DOLL_MAX_LIGHTS);
            assert_int_equal(stage.log.warnings, 0);
        }
    }
    shading();
    const doll_shading *shown = shading();
    int counts[13] = {0};
    for (int i = 0; i < shown->light_count; i++) {
        counts[(int)shown->lights[i].radius]++;
    }
    const int expected[13] = {0, 0, 24, 100, 100, 100, 100, 100, 100, 100, 100, 100, 100};
    assert_memory_equal(counts, expected, sizeof counts);
    assert_int_equal(stage.log.warnings, 1);
}

// Those in the point's tile that reach it. `listed` counts all that are in the tile.
static int reaching_through_tiles(const doll_shading *shown, doll_vec2 at, int *listed) {
    const doll_light_tiles *tiles = &shown->tiles;
    doll_transform m = tiles->from_world;
    int column = (int)fmin(fmax(m.a * at.x + m.b * at.y + m.x, 0), tiles->columns - 1);
    int tile = (int)fmin(fmax(m.c * at.x + m.d * at.y + m.y, 0), tiles->rows - 1) * tiles->columns + column;
    int count = 0;
    for (uint32_t i = tiles->entries[tile]; i < tiles->entries[tile + 1]; i++, ++*listed) {
        const doll_shown_light *light = &shown->lights[tiles->entries[i]];
        count += hypotf(light->position.x - at.x, light->position.y - at.y) < light->radius * 0.999F;
    }
    return count;
}

TEST(a_tile_lists_every_light_that_reaches_it_and_few_others_under_any_camera) {
    open_card((card_desc){0});
    card_set_lighting(&stage, DOLL_LIGHT_GRADIENT, 0);
    test_random random = {11};
    doll_light_desc lights[300] = {0};
    for (int i = 0; i < 300; i++) {
        lights[i].position.x = test_random_float(&random, -300, 300);
        lights[i].position.y = test_random_float(&random, -300, 300);
        lights[i].radius = test_random_float(&random, 1, 80);
        card_add_light(&stage, lights[i]);
    }
    for (int round = 0; round < 12; round++) {
        doll_camera camera = {
            {10, -20}, {test_random_float(&random, 300, 500), round % 2 ? 300.0F : -400.0F}, 33 * (float)round};
        const doll_shading *shown = doll_world_draw(stage.world, round ? &camera : NULL)->shading;
        int listed = 0;
        int needed = 0;
        for (int probe = 0; probe < 300; probe++) {
            doll_vec2 at = {test_random_float(&random, -90, 110), 0};
            at.y = test_random_float(&random, -120, 80);
            int count = 0;
            for (int i = 0; i < 300; i++) {
                count += hypotf(lights[i].position.x - at.x, lights[i].position.y - at.y) < lights[i].radius * 0.999F;
            }
            assert_int_equal(reaching_through_tiles(shown, at, &listed), count);
            needed += count;
        }
        assert_in_range(listed, 1, 2 * needed);
    }
}

// The glow is the top right 16 x 16 of the card.
static void check_glow_light(card_desc desc) {
    card_add_boxed(&stage, "game/card.glow.png", (doll_rect){{16, 0}, {32, 16}}, 0xFFFFFFFF, 0x000000FF);
    open_card(desc);
    card_set_lighting(&stage, DOLL_LIGHT_GRADIENT, 0);
    assert_int_equal(shading()->light_count, 1);
    assert_vec2(shading()->lights->position, 8, 8);
    assert_near(shading()->lights->radius, 160, 1e-2);
    assert_near(shading()->lights->color[0], 200.0 / 255, 1e-3);
    assert_near(shading()->lights->color[1], 120.0 / 255 * 120 / 200, 1e-3);
    assert_int_equal(doll_set_rotation(stage.world, stage.character, 90), DOLL_OK);
    assert_int_equal(doll_set_scale(stage.world, stage.character, (doll_vec2){0.5F, 0.5F}), DOLL_OK);
    assert_int_equal(doll_set_position(stage.world, stage.character, (doll_vec2){70, 0}), DOLL_OK);
    assert_int_equal(card_draw(&stage)->index_count, 0);
    assert_int_equal(shading()->light_count, 1);
    assert_vec2(shading()->lights->position, 66, 4);
    assert_near(shading()->lights->radius, 80, 1e-2);
    assert_int_equal(doll_set_visible(stage.world, stage.character, false), DOLL_OK);
    assert_int_equal(shading()->light_count, 0);
}

TEST(a_glowing_image_carries_a_light_even_just_out_of_view) {
    check_glow_light((card_desc){0});
    check_glow_light((card_desc){.attachment = CARD_MESH("-16,16,16,16,16,-16,-16,-16")});
}

TEST(the_key_light_is_the_mean_of_those_near) {
    open_card((card_desc){0});
    assert_near(doll_key_light_at(stage.world, (doll_vec2){0, 0}).share, 0, 0);
    card_set_lighting(&stage, DOLL_LIGHT_GRADIENT, 0.5625F);
    card_add_light(&stage, (doll_light_desc){.position = {-30, 40}, .radius = 100});
    shading();
    doll_key_light key = doll_key_light_at(stage.world, (doll_vec2){0, 0});
    assert_near(key.share, 0.5, 1e-4);
    assert_near(key.toward.x, -0.6, 0.01);
    assert_near(key.toward.y, 0.8, 0.01);
    card_add_light(&stage, (doll_light_desc){.position = {30, 40}, .radius = 100});
    shading();
    assert_near(doll_key_light_at(stage.world, (doll_vec2){0, 0}).toward.x, 0, 1e-4);
}

// At fractions of the tile from its top left.
static const uint8_t *texel_of(const doll_texture *texture, doll_tile tile, double x, double y) {
    size_t column = (size_t)((tile.u0 + (tile.u1 - tile.u0) * x) / 65535 * texture->width);
    size_t row = (size_t)((tile.v0 + (tile.v1 - tile.v0) * y) / 65535 * texture->height);
    return texture->layers[tile.layer].pixels + (row * (size_t)texture->width + column) * 4;
}

TEST(equal_images_keep_their_own_maps_through_later_additions_and_repacks) {
    doll_heap heap = {0};
    doll_context context = {.heap = &heap};
    doll_atlas atlas;
    doll_sheet sheet = {0};
    assert_true(doll_atlas_create(&context, 64, &atlas));
    uint8_t white[12 * 12 * 4];
    memset(white, 255, sizeof white);
    int tiles[60];
    for (int i = 0; i < 60; i++) {
        uint8_t dye[] = {(uint8_t)i, 0, 0, 255};
        doll_maps maps = {.of[DOLL_MAP_DYE] = {dye, 1, 1}};
        tiles[i] = doll_atlas_add_mapped(&context, &atlas, &(doll_bitmap){white, 12, 12}, i ? &maps : NULL, false);
        assert_true(doll_atlas_pack(&context, &atlas));
        uint64_t revision = sheet.texture.revision;
        assert_true(doll_sheet_update(&sheet, &heap, &atlas, i >= 40));
        assert_true(i ? sheet.texture.revision != revision : !sheet.layers);
        for (int k = 0; i && k <= i; k++) {
            const uint8_t expected[] = {128, 128, 0, (uint8_t)k};
            assert_memory_equal(texel_of(&sheet.texture, atlas.tiles.items[tiles[k]], 0.01, 0.99), expected, 4);
        }
    }
    assert_true(sheet.texture.layer_count > 1);
    doll_sheet_release(&sheet, &heap);
    doll_atlas_release(&atlas);
    assert_int_equal(heap.bytes, 0);
}

static const uint8_t *card_map(double x, double y) {
    const doll_draw_list *list = card_draw(&stage);
    const doll_vertex *corners = list->vertices;
    doll_tile tile = {
        .u0 = corners[3].u, .v0 = corners[3].v, .u1 = corners[1].u, .v1 = corners[1].v, .layer = corners->layer};
    return texel_of(list->shading->maps, tile, x, y);
}

TEST(the_derived_normals_of_a_disc_point_outwards) {
    uint8_t pixels[64][64][4] = {0};
    for (int y = 0; y < 64; y++) {
        for (int x = 0; x < 64; x++) {
            memset(pixels[y][x], hypot(x - 31.5, y - 31.5) < 31 ? 255 : 0, 4);
        }
    }
    test_files_add_pixels(&stage.files, "game/card.png", 64, 64, (const uint8_t *)pixels);
    card_open(&stage, (card_desc){0});
    card_set_lighting(&stage, DOLL_LIGHT_NORMALS, 0);
    for (int turn = 0; turn < 40; turn++) {
        double radius = turn % 2 ? 29 : 15;
        const uint8_t *normal = card_map(0.5 + radius / 64 * cos(turn), 0.5 - radius / 64 * sin(turn));
        assert_near((normal[0] - 128) / 127.0, 0.9 * radius / 30 * cos(turn), 0.2);
        assert_near((normal[1] - 128) / 127.0, 0.9 * radius / 30 * sin(turn), 0.2);
    }
}

TEST(the_maps_of_an_editors_page_are_cut_as_its_regions_are) {
    test_files_add_text(&stage.files, "game/hero-pro.atlas",
                        "page.png\nsize:32,32\ncard\nbounds:16,0,32,16\nrotate:90\n");
    test_files_add_png(&stage.files, "game/page.png", 32, 32, CARD_COLOR);
    card_add_boxed(&stage, "game/page.dye.png", (doll_rect){{16, 0}, {32, 16}}, 0xFFFFFFFF, 0);
    test_files_add_png(&stage.files, "game/page.glow.png", 5, 5, 0xFFFFFFFF);
    test_files_add_text(&stage.files, "game/page.normal.png", "not a picture");
    card_open(&stage, (card_desc){0});
    assert_int_equal(stage.log.warnings, 2);
    assert_contains(stage.log.text, "page.glow.png");
    assert_contains(stage.log.text, "page.normal.png");
    card_set_lighting(&stage, DOLL_LIGHT_GRADIENT, 0);
    // A quarter turn counter-clockwise took the image's right end to the top of the page.
    assert_memory_equal(card_map(0.9, 0.5), ((uint8_t[]){128, 128, 0, 255}), 4);
    assert_memory_equal(card_map(0.1, 0.5), ((uint8_t[]){128, 128, 0, 0}), 4);
}

// Each step is tried again if it fails, so the end must be the same wherever memory ran out.
static void light_and_draw(doll_world *world) {
    doll_character card = doll_spawn(world, NULL);
    card = card.generation ? card : doll_spawn(world, NULL);
    doll_light light = {0};
    const doll_draw_list *list = NULL;
    for (int attempt = 0; attempt < 2 && !list; attempt++) {
        light = light.generation ? light : doll_add_light(world, &(doll_light_desc){.radius = 9});
        bool ready = light.generation && doll_set_dye(world, card, "face", (doll_color){1, 0, 0, 1}) == DOLL_OK &&
                     doll_world_set_lighting(world, &(doll_lighting_desc){.quality = DOLL_LIGHT_RIM}) == DOLL_OK &&
                     doll_world_set_retro(world, &(doll_retro_desc){.levels = 3}) == DOLL_OK;
        list = ready ? doll_world_draw(world, NULL) : NULL;
        assert_true(list || doll_world_error(world)->status == DOLL_ERROR_MEMORY);
    }
    assert_non_null(list);
    assert_true(list->shading->light_count == 2 && list->shading->surfaces->dye[0] == 255 && list->shading->palette);
}

TEST(any_allocation_may_fail_and_a_steady_frame_makes_none) {
    test_files_add_png(&stage.files, "game/card.glow.png", 1, 1, 0xFFFFFFFF);
    open_card((card_desc){0});
    for (int fail_at = 1; fail_at > 0; fail_at++) {
        test_allocator allocator = {.fail_at = fail_at};
        doll_world *world =
            doll_world_create(stage.library, &(doll_world_desc){.allocator = test_allocator_hook(&allocator)}, NULL);
        if (world) {
            light_and_draw(world);
            int calls = allocator.calls;
            assert_non_null(doll_world_draw(world, NULL));
            assert_int_equal(allocator.calls, calls);
        }
        doll_world_destroy(world);
        assert_int_equal(allocator.live, 0);
        fail_at = allocator.failed ? fail_at : -1;
    }
    for (int fail_at = 1; fail_at > 0; fail_at++) {
        test_allocator allocator = {.fail_at = fail_at};
        doll_library_desc desc = {.path = STAGE_PROJECT,
                                  .files = test_files_hook(&stage.files),
                                  .allocator = test_allocator_hook(&allocator)};
        doll_library_destroy(doll_library_load(&desc, NULL));
        assert_int_equal(allocator.live, 0);
        fail_at = allocator.failed ? fail_at : -1;
    }
}

#define STAGE_TEST(test) cmocka_unit_test_teardown(test, close_stage)

int main(void) {
    const struct CMUnitTest tests[] = {
        STAGE_TEST(a_list_has_shading_only_while_something_needs_it),
        STAGE_TEST(a_removed_light_is_stale_even_when_its_place_is_taken),
        STAGE_TEST(values_out_of_range_are_errors_that_change_nothing),
        STAGE_TEST(too_many_lights_drops_the_weakest_with_one_warning),
        STAGE_TEST(a_tile_lists_every_light_that_reaches_it_and_few_others_under_any_camera),
        STAGE_TEST(a_glowing_image_carries_a_light_even_just_out_of_view),
        STAGE_TEST(the_key_light_is_the_mean_of_those_near),
        STAGE_TEST(equal_images_keep_their_own_maps_through_later_additions_and_repacks),
        STAGE_TEST(the_derived_normals_of_a_disc_point_outwards),
        STAGE_TEST(the_maps_of_an_editors_page_are_cut_as_its_regions_are),
        STAGE_TEST(any_allocation_may_fail_and_a_steady_frame_makes_none),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
