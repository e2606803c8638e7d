// A walker and some paintings, drawn at one pixel to a unit, and the sums that their pictures are compared with.
#ifndef TESTS_GLES_BACKLOT_H
#define TESTS_GLES_BACKLOT_H

#include "canvas.h"
#include "support/dressing.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define WHITE ((rgba){255, 255, 255, 255})
#define BLACK ((rgba){0, 0, 0, 255})

// A painting that is a function of the pixel, from its top left.
typedef rgba painter(int x, int y);

typedef struct backlot {
    canvas *canvas;
    dressing_room room;
    doll_world *world;
    doll_camera camera;
} backlot;

static inline rgba noise(int x, int y) {
    test_random random = {(uint64_t)x * 7919 + (uint64_t)y * 104729};
    uint32_t bits = test_random_bits(&random);
    return (rgba){bits & 255, bits >> 8 & 255, bits >> 16 & 255, 255};
}

// With an empty band, and a half-transparent one.
static inline rgba gappy(int x, int y) {
    rgba color = noise(x, y);
    color.a = y >= 8 && y < 26 ? 0 : 255 - 127 * (y >= 30);
    return color;
}

static inline rgba gappy_lit(int x, int y) {
    rgba color = noise(x + 1000, y);
    color.a = gappy(x, y).a;
    return color;
}

static inline rgba red_over_blue(int x, int y) {
    (void)x;
    return y < 8 ? (rgba){255, 0, 0, 255} : (rgba){0, 0, 255, 255};
}

static inline void add_painting(backlot *s, const char *path, int width, int height, painter *paint) {
    uint8_t *pixels = malloc((size_t)width * (size_t)height * 4);
    assert_non_null(pixels);
    for (int i = 0; i < width * height; i++) {
        rgba color = paint(i % width, i / width);
        memcpy(pixels + (ptrdiff_t)4 * i,
               (uint8_t[]){(uint8_t)color.r, (uint8_t)color.g, (uint8_t)color.b, (uint8_t)color.a}, 4);
    }
    test_files_add_pixels(&s->room.files, path, width, height, pixels);
    free(pixels);
}

// The walker has a 10 x 20 body and a foot of that size 100 to its right, both from y = -5.
static inline void open_backlot(backlot *s, void **state, int page_size, doll_sort sort) {
    *s = (backlot){.canvas = *state, .room.desc.page_size = page_size, .camera = {{32, 32}, {64, 64}, 0}};
    dressing_add_spriter(&s->room, "assets/walker.scml", "walker", "body=a.png foot_left=a.png", "idle");
    dressing_add_images(&s->room, "assets", "a.png");
    add_painting(s, "assets/scenery/wall.png", 50, 40, gappy);
    add_painting(s, "assets/scenery/wall_lit.png", 50, 40, gappy_lit);
    add_painting(s, "assets/scenery/post.png", 10, 16, red_over_blue);
    test_files_add_text(&s->room.files, "assets/scenery/post.json", "{\"pivot\": [0.5, 0]}");
    test_files_add_png(&s->room.files, "assets/scenery/stain.png", 40, 4, 0x00FF00FF);
    assert_non_null(dressing_load(&s->room));
    s->world = s->room.world = doll_world_create(s->room.library, &(doll_world_desc){.sort = sort}, NULL);
    assert_int_equal(s->room.log.warnings, 0);
}

static inline doll_character spawn(const backlot *s, const char *image, float x, float y) {
    doll_character made = doll_spawn_sprite(s->world, &(doll_sprite_desc){.image = image, .position = {x, y}});
    assert_true(doll_exists(s->world, made));
    return made;
}

static inline void draw(backlot *s, rgba background) {
    const doll_draw_list *list = doll_world_draw(s->world, &s->camera);
    assert_non_null(list);
    s->canvas->list = *list;
    canvas_draw(s->canvas, background);
}

// The canvas's pixel whose bottom left is (x, y), with y up.
#define assert_at(s, x, y, expected, tolerance) assert_pixel((s)->canvas, x, CANVAS_SIZE - 1 - (y), expected, tolerance)

static inline rgba add(rgba sum, rgba color, double weight) {
    return (rgba){sum.r + color.r * weight, sum.g + color.g * weight, sum.b + color.b * weight,
                  sum.a + color.a * weight};
}

static inline rgba over(rgba top, rgba bottom) {
    return add(top, bottom, 1 - top.a / 255);
}

typedef struct blob {
    double x, y, radius_x, radius_y, alpha;
} blob;

static inline double blob_alpha(blob b, double x, double y) {
    double inside = fmax(1 - pow((x - b.x) / b.radius_x, 2) - pow((y - b.y) / b.radius_y, 2), 0);
    return b.alpha * inside * inside;
}

#endif
