// What is drawn from the atlas, against filtering the untrimmed image alone on the CPU.
#include "gles/canvas.h"
#include "gles/studio.h"

#include <math.h>

#define SIDE 12

typedef struct picture {
    uint8_t pixels[SIDE][SIDE][4];
} picture;

static const rgba nothing = {0};

// Premultiplied noise inside a transparent border.
static picture noise(uint32_t seed, int left, int top, int right, int bottom) {
    picture made = {0};
    test_random random = {seed};
    for (int y = top; y < SIDE - bottom; y++) {
        for (int x = left; x < SIDE - right; x++) {
            int alpha = test_random_int(&random, 128, 255);
            for (int channel = 0; channel < 4; channel++) {
                made.pixels[y][x][channel] = (uint8_t)(channel < 3 ? test_random_int(&random, 0, alpha) : alpha);
            }
        }
    }
    return made;
}

static rgba texel(const picture *image, double x, double y) {
    const uint8_t *p = image->pixels[(int)fmin(fmax(y, 0), SIDE - 1)][(int)fmin(fmax(x, 0), SIDE - 1)];
    return (rgba){p[0], p[1], p[2], p[3]};
}

static rgba mix(rgba a, rgba b, double t) {
    return (rgba){a.r + (b.r - a.r) * t, a.g + (b.g - a.g) * t, a.b + (b.b - a.b) * t, a.a + (b.a - a.a) * t};
}

static rgba bilinear(const picture *image, double x, double y) {
    double left = floor(x - 0.5);
    double top = floor(y - 0.5);
    return mix(mix(texel(image, left, top), texel(image, left + 1, top), x - 0.5 - left),
               mix(texel(image, left, top + 1), texel(image, left + 1, top + 1), x - 0.5 - left), y - 0.5 - top);
}

// Packs `image` far into a full-sized layer, where 16-bit coordinates are coarsest, between loud neighbours.
static int add_between_neighbours(canvas *c, const picture *image) {
    canvas_add_solid(c, (rgba){255, 0, 255, 255}, 2048, 1901);
    canvas_add_solid(c, (rgba){0, 255, 0, 255}, 1803, 140);
    int tile = canvas_add(c, image, SIDE, SIDE);
    for (int i = 0; i < 6; i++) {
        canvas_add_solid(c, (rgba){255, 255, i, 255}, 70, 40);
    }
    assert_int_equal(c->atlas.texture.layer_count, 1);
    assert_true(c->atlas.tiles.items[tile].u0 > 50000 && c->atlas.tiles.items[tile].v0 > 50000);
    return tile;
}

static void check_linear(canvas *c, const picture *image) {
    sprite s = {.tile = add_between_neighbours(c, image), .x = 2, .y = 3, .width = 5 * SIDE, .height = 4 * SIDE};
    canvas_list(c, &s, 1);
    canvas_draw(c, nothing);
    for (int y = 0; y < CANVAS_SIZE; y++) {
        for (int x = 0; x < CANVAS_SIZE; x++) {
            double u = (x + 0.5 - 2) / 5;
            double v = (y + 0.5 - 3) / 4;
            bool inside = u > 0 && u < SIDE && v > 0 && v < SIDE;
            assert_pixel(c, x, y, inside ? bilinear(image, u, v) : nothing, inside ? 2.5 : 0);
        }
    }
}

static void neighbours_in_the_atlas_do_not_bleed_into_an_edge(void **state) {
    picture image = noise(1, 0, 0, 0, 0);
    check_linear(*state, &image);
}

static void a_trimmed_image_filters_as_it_would_untrimmed(void **state) {
    picture image = noise(2, 3, 1, 0, 4);
    check_linear(*state, &image);
}

// The pixel whose centre is on a sprite's left or bottom edge belongs to it, so ties go right and up.
static void check_nearest(canvas *c, const picture *image, sprite s) {
    canvas_list(c, &s, 1);
    canvas_draw(c, nothing);
    for (int y = 0; y < CANVAS_SIZE; y++) {
        for (int x = 0; x < CANVAS_SIZE; x++) {
            double u = (x + 0.5001 - s.x) / s.width * SIDE;
            double v = (y + 0.4999 - s.y) / s.height * SIDE;
            bool inside = u > 0 && u < SIDE && v > 0 && v < SIDE;
            assert_pixel(c, x, y, inside ? texel(image, u, v) : nothing, 0);
        }
    }
}

static void pixel_art_keeps_every_row_at_any_offset_scale_and_mirroring(void **state) {
    float nudge = studio_has_fine_vertices() ? 1.0F / 64 : 1.0F / 16; // a smaller one would be rounded away
    const float offsets[] = {0, 0.5F, 0.25F, 0.5F - nudge, 0.5F + nudge};
    canvas *c = *state;
    assert_int_equal(doll_gles_set_filter(c->renderer, DOLL_FILTER_NEAREST, NULL), DOLL_OK);
    for (int border = 0; border <= 2; border += 2) {
        picture image = noise(3, border, border, border, 0);
        canvas_set_page_size(c, 2048);
        int tile = add_between_neighbours(c, &image);
        for (int scale = 1; scale <= 4; scale++) {
            for (int i = 0; i < DOLL_COUNT(offsets); i++) {
                float at = 5 + offsets[i];
                float size = (float)(scale * SIDE);
                check_nearest(c, &image, (sprite){.tile = tile, .x = at, .y = at, .width = size, .height = size});
                check_nearest(c, &image,
                              (sprite){.tile = tile, .x = at + size, .y = at + size, .width = -size, .height = -size});
            }
        }
    }
}

static void each_sprite_reads_its_own_layer(void **state) {
    canvas *c = *state;
    canvas_set_page_size(c, 16);
    int tiles[255];
    for (int i = 0; i < DOLL_COUNT(tiles); i++) {
        tiles[i] = canvas_add_solid(c, (rgba){i, 255 - i, 7, 255}, 16, 16);
    }
    assert_int_equal(c->atlas.texture.layer_count, 256);
    for (int i = 0; i < 2 * DOLL_COUNT(tiles); i++) {
        int shade = i / 2;
        doll_gles_set_filter(c->renderer, i % 2 ? DOLL_FILTER_NEAREST : DOLL_FILTER_LINEAR, NULL);
        canvas_list(c, &(sprite){.tile = tiles[shade], .width = 48, .height = 48}, 1);
        canvas_draw(c, nothing);
        assert_pixel(c, 0, 0, ((rgba){shade, 255 - shade, 7, 255}), 0);
        assert_pixel(c, 47, 47, ((rgba){shade, 255 - shade, 7, 255}), 0);
    }
}

static void the_blank_tile_shows_nothing(void **state) {
    canvas *c = *state;
    canvas_add_solid(c, (rgba){255, 255, 255, 255}, 3, 3);
    canvas_list(c, &(sprite){.tile = DOLL_BLANK_TILE, .width = CANVAS_SIZE, .height = CANVAS_SIZE}, 1);
    canvas_draw(c, nothing);
    for (int i = 0; i < CANVAS_SIZE * CANVAS_SIZE; i++) {
        assert_pixel(c, i % CANVAS_SIZE, i / CANVAS_SIZE, nothing, 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GLES_TEST(neighbours_in_the_atlas_do_not_bleed_into_an_edge),
        GLES_TEST(a_trimmed_image_filters_as_it_would_untrimmed),
        DESKTOP_TEST(a_trimmed_image_filters_as_it_would_untrimmed),
        GLES_TEST(pixel_art_keeps_every_row_at_any_offset_scale_and_mirroring),
        DESKTOP_TEST(pixel_art_keeps_every_row_at_any_offset_scale_and_mirroring),
        GLES_TEST(each_sprite_reads_its_own_layer),
        GLES_TEST(the_blank_tile_shows_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
