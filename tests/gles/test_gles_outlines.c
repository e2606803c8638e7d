// Tight outlines and mipmaps.
#include "gles/mipmap.h"
#include "gles/studio.h"
#include "support/spine_stage.h"
#include "support/throng.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SIDE 64

static const doll_drawing_desc tight = {.tight_outlines = true};
static const doll_drawing_desc plain = {0};

typedef uint8_t image[SIDE][SIDE][4];

// The image covers SIDE units each way, around the origin.
static void open_sprite(spine_stage *stage, image pixels) {
    test_files_add_pixels(&stage->files, "game/a.png", SIDE, SIDE, pixels[0][0]);
    stage_open(stage, "4.2.1",
               STAGE_ROOT "'slots':[{'name':'s','bone':'root','attachment':'a'}],"
                          "'skins':[{'name':'default','attachments':{'s':{'a':{'width':64,'height':64}}}}]");
}

TEST(a_diagonal_blade_loses_the_two_clear_corners_and_a_full_image_nothing) {
    static image pixels;
    spine_stage stage = {0};
    for (int i = 0; i < SIDE; i++) {
        memset(pixels[i][i], 255, 4);
    }
    open_sprite(&stage, pixels);
    doll_world_set_drawing(stage.world, &tight);
    // Filtering spreads the pixels' corners by half a pixel each way, to 2 beside the diagonal.
    assert_near(stage_area(&stage), 64 * 64 - 62 * 62, 1e-2);
    assert_int_equal(doll_world_draw(stage.world, NULL)->vertex_count, 6);
    assert_int_equal(stage_shape(&stage, "s")->outline.count, 4);
    doll_world_set_drawing(stage.world, NULL);
    assert_near(stage_area(&stage), 64 * 64, 1e-2);

    memset(pixels, 255, sizeof pixels);
    open_sprite(&stage, pixels);
    doll_world_set_drawing(stage.world, &tight);
    assert_near(stage_area(&stage), 64 * 64, 1e-2);
    assert_int_equal(doll_world_draw(stage.world, NULL)->vertex_count, 4);
    stage_close(&stage);
}

// Two discs and some lone pixels, at least `border` from the edges.
static void scatter(image pixels, test_random *random, int border) {
    memset(pixels, 0, sizeof(image));
    for (int i = 0; i < 5; i++) {
        int radius = i < 2 ? test_random_int(random, 8, 20) : 0;
        int inset = border ? border + radius : 0;
        int cx = test_random_int(random, inset, SIDE - 1 - inset);
        int cy = test_random_int(random, inset, SIDE - 1 - inset);
        for (int at = 0; at < SIDE * SIDE; at++) {
            int x = at % SIDE - cx;
            int y = at / SIDE - cy;
            if (x * x + y * y <= radius * radius) {
                memcpy(pixels[at / SIDE][at % SIDE], (uint8_t[]){255, (uint8_t)(50 * i), 0, 255}, 4);
            }
        }
    }
}

static void outlines_cut_off_nothing_that_filtering_or_mipmaps_show(void **state) {
    if (!studio_has_fine_vertices()) {
        skip();
    }
    studio *s = *state;
    static image pixels;
    test_random random = {5};
    double area = 0;
    for (int i = 0; i < 60; i++) {
        spine_stage stage = {.desc.mip_levels = i % 3};
        // The largest level left is then magnified, which shows all of its spread.
        studio_set_renderer(s, (doll_gles_desc){.drop_top_level = i % 3 > 0});
        // An image that reaches its edge ends sharply, and on a slanted edge rounding decides single pixels.
        bool turned = i % 2;
        scatter(pixels, &random, turned ? 4 : 0);
        open_sprite(&stage, pixels);
        doll_set_rotation(stage.world, stage.character, turned ? test_random_float(&random, 0, 360) : 0);
        area -= stage_area(&stage);
        assert_int_equal(studio_compare(s, stage.world, 92, tight, 3), 0);
        assert_in_range(s->list->vertex_count, 3, 8);
        area += stage_area(&stage);
        stage_close(&stage);
    }
    assert_true(area < -60 * 200);
}

static void a_tight_crowd_gives_the_same_picture_lit_dyed_and_as_pixel_art(void **state) {
    if (!studio_has_fine_vertices()) {
        skip();
    }
    studio *s = *state;
    static throng crowd;
    doll_library *library = throng_library();
    throng_open(&crowd, library, NULL, 100);
    doll_character knight = doll_spawn(crowd.world, &(doll_character_desc){.entity = "humanoid", .set = "redarmor"});
    doll_set_draw_layer(crowd.world, knight, 1);
    doll_set_scale(crowd.world, knight, (doll_vec2){4, 4});
    for (int frame = 0; frame < 6; frame++) {
        if (frame == 3) {
            doll_world_set_lighting(crowd.world, &(doll_lighting_desc){.ambient = {0.5F, 0.5F, 0.5F, 1}});
            doll_add_light(crowd.world, &(doll_light_desc){.radius = 300});
            assert_int_equal(doll_set_dye(crowd.world, knight, "head", (doll_color){0, 1, 0, 1}), DOLL_OK);
        }
        doll_gles_set_filter(s->renderer, frame % 2 ? DOLL_FILTER_NEAREST : DOLL_FILTER_LINEAR, NULL);
        throng_stir(&crowd, 30);
        doll_world_update(crowd.world, 0.07);
        // The rasteriser rounds other vertices, which can tip a nearest sample into the next texel.
        assert_in_range(studio_compare(s, crowd.world, 600, tight, 8), 0, frame % 2 ? 150 : 5);
    }
    doll_world_destroy(crowd.world);
    doll_library_destroy(library);
}

TEST(halving_sharpens_within_the_range_of_the_pixels_that_it_replaces) {
    static const uint8_t reds[8] = {0, 0, 40, 120, 240, 240, 200, 100};
    uint8_t from[2][8][4] = {0};
    uint8_t to[4][4];
    for (int i = 0; i < 16; i++) {
        from[i / 8][i % 8][0] = reds[i % 8];
        from[i / 8][i % 8][3] = 255;
    }
    doll_mipmap_halve(from[0][0], 8, 2, to[0]);
    // (9 * (40 + 120) - 0 - 240) / 16 = 75, where the mean is 80; (9 * 300 - 240 - 100) / 16 = 147.5.
    assert_memory_equal(to, ((uint8_t[]){0, 0, 0, 255, 75, 0, 0, 255, 240, 0, 0, 255, 148, 0, 0, 255}), sizeof to);
}

TEST(halving_keeps_colour_within_alpha) {
    static image from;
    static uint8_t to[SIDE * SIDE / 4][4];
    test_random random = {9};
    for (int i = 0; i < SIDE * SIDE; i++) {
        uint8_t *pixel = from[i / SIDE][i % SIDE];
        pixel[3] = (uint8_t)test_random_int(&random, 0, 255);
        pixel[0] = test_random_int(&random, 0, 3) ? pixel[3] : 0;
    }
    doll_mipmap_halve(from[0][0], SIDE, SIDE, to[0]);
    for (int i = 0; i < SIDE * SIDE / 4; i++) {
        assert_true(to[i][0] <= to[i][3]);
    }
}

static void fine_stripes_drawn_small_become_their_mean(void **state) {
    studio *s = *state;
    static image pixels;
    for (int i = 0; i < SIDE * SIDE; i++) {
        memcpy(pixels[i / SIDE][i % SIDE], (uint8_t[]){i % 2 ? 200 : 0, 60, 0, 255}, 4);
    }
    spine_stage stage = {.desc.mip_levels = 2};
    open_sprite(&stage, pixels);
    // A third of the size puts every pixel on one stripe or the other.
    studio_shoot(s, stage.world, 3 * STUDIO_SIZE, plain);
    for (int x = -6; x < 6; x++) {
        assert_shot(s, x, 0, 100, 60, 0, 255);
    }
    size_t top = (size_t)s->list->texture->width * (size_t)s->list->texture->height * 4;
    assert_int_equal(doll_gles_stats(s->renderer)->texture_bytes, top + top / 4 + top / 16);

    studio_set_renderer(s, (doll_gles_desc){.drop_top_level = true});
    studio_shoot(s, stage.world, STUDIO_SIZE, plain);
    assert_int_equal(doll_gles_stats(s->renderer)->texture_bytes, top / 4 + top / 16);
    assert_shot(s, 1, 0, 100, 60, 0, 255);
    doll_gles_set_filter(s->renderer, DOLL_FILTER_NEAREST, NULL);
    studio_shoot(s, stage.world, STUDIO_SIZE, plain);
    assert_shot(s, 1, 0, 200, 60, 0, 255);
    stage_close(&stage);
}

// Twelve images of odd sizes share the atlas. All but the one shown are green, and that one is noisy red.
static void open_neighbours(spine_stage *stage, int shown) {
    char members[3000] = STAGE_ROOT "'slots':[{'name':'s','bone':'root','attachment':'shown'}],"
                                    "'skins':[{'name':'default','attachments':{'s':{";
    for (int i = 0; i < 12; i++) {
        char path[32];
        static uint8_t pixels[SIDE * SIDE][4];
        for (int k = 0; k < SIDE * SIDE; k++) {
            memcpy(pixels[k], (uint8_t[]){(uint8_t)(k * 37), i == shown ? (uint8_t)(k % 2) : 255, 0, 255}, 4);
        }
        (void)snprintf(path, sizeof path, "game/%d.png", i);
        test_files_add_pixels(&stage->files, path, 9 + 2 * i, 30 - i, pixels[0]);
        (void)snprintf(members + strlen(members), sizeof members - strlen(members),
                       "'%s':{'path':'%d','width':8,'height':8}%s", i == shown ? "shown" : path, i,
                       i < 11 ? "," : "}}}]");
    }
    stage_open(stage, "4.2.1", members);
}

static void no_mip_level_lets_a_neighbour_bleed_in(void **state) {
    studio *s = *state;
    for (int i = 0; i < 36; i++) {
        spine_stage stage = {.desc = {.mip_levels = 1 + i % 3, .page_size = 203}};
        open_neighbours(&stage, i / 3);
        // So flat that the last level is used, and so wide that pixels come close to its left and right edges.
        for (int turn = 0; turn < 2; turn++) {
            doll_set_scale(stage.world, stage.character, turn ? (doll_vec2){0.15F, 30} : (doll_vec2){30, 0.15F});
            studio_shoot(s, stage.world, STUDIO_SIZE, plain);
            int covered = 0;
            for (size_t at = 0; at < STUDIO_BYTES; at += 4) {
                assert_in_range(s->pixels[at + 1], 0, 1);
                assert_true(s->pixels[at + 3] == 0 || s->pixels[at + 3] == 255);
                covered += s->pixels[at + 3] > 0;
            }
            assert_int_equal(covered, 2 * 240);
        }
        stage_close(&stage);
    }
}

static void impossible_levels_are_errors(void **state) {
    studio *s = *state;
    static image pixels = {{{255, 255, 255, 255}}};
    spine_stage stage = {0};
    open_sprite(&stage, pixels);
    studio_set_renderer(s, (doll_gles_desc){.drop_top_level = true});
    assert_int_equal(doll_gles_render(s->renderer, doll_world_draw(stage.world, NULL)), DOLL_ERROR_ARGUMENT);
    assert_contains(doll_gles_error(s->renderer)->message, "mip_levels");
    for (stage.desc.mip_levels = -1; stage.desc.mip_levels <= 4; stage.desc.mip_levels += 5) {
        assert_false(stage_load(&stage));
        assert_contains(stage.error.message, "must be from 0 to 3");
    }
    stage_close(&stage);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_diagonal_blade_loses_the_two_clear_corners_and_a_full_image_nothing),
        STUDIO_TEST(outlines_cut_off_nothing_that_filtering_or_mipmaps_show),
        STUDIO_TEST(a_tight_crowd_gives_the_same_picture_lit_dyed_and_as_pixel_art),
        cmocka_unit_test(halving_sharpens_within_the_range_of_the_pixels_that_it_replaces),
        cmocka_unit_test(halving_keeps_colour_within_alpha),
        STUDIO_TEST(fine_stripes_drawn_small_become_their_mean),
        DESKTOP_STUDIO_TEST(fine_stripes_drawn_small_become_their_mean),
        STUDIO_TEST(no_mip_level_lets_a_neighbour_bleed_in),
        STUDIO_TEST(impossible_levels_are_errors),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
