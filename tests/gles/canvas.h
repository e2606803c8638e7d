// Draws sprites through the atlas and the renderer, with no world, and checks the pixels.
#ifndef TESTS_GLES_CANVAS_H
#define TESTS_GLES_CANVAS_H

#include "atlas/atlas.h"
#include "offscreen/offscreen.h"
#include "support/support.h"

#include <paperdoll/gles.h>

#define CANVAS_SIZE 64
#define MOST_SPRITES 16

typedef struct rgba {
    double r, g, b, a; // from 0 to 255
} rgba;

// The whole of a tile's image, in pixels from the canvas's top left. A negative size mirrors it.
typedef struct sprite {
    int tile;
    float x, y, width, height;
    doll_blend blend;
    uint8_t color[4]; // premultiplied; white if zeroed
    uint8_t dark[3];
} sprite;

typedef struct canvas {
    offscreen_api api;
    offscreen *target;
    doll_gles *renderer;
    doll_heap heap;
    doll_context context;
    doll_atlas atlas;
    doll_draw_list list;
    doll_vec2 positions[4 * MOST_SPRITES];
    doll_vertex vertices[4 * MOST_SPRITES];
    uint32_t indices[6 * MOST_SPRITES];
    doll_batch batches[MOST_SPRITES];
    const uint8_t *pixels; // of the last canvas_draw
} canvas;

// Fixtures: the state is a canvas.
int canvas_open_gles(void **state);
int canvas_open_desktop(void **state);
int canvas_close(void **state);
#define GLES_TEST(test) cmocka_unit_test_setup_teardown(test, canvas_open_gles, canvas_close)
#define DESKTOP_TEST(test)                                                                                             \
    { #test " (OpenGL 3.3)", test, canvas_open_desktop, canvas_close, NULL }

// Replaces the atlas with an empty one.
void canvas_set_page_size(canvas *c, int page_size);
// Adds and packs a premultiplied image, and gives its tile.
int canvas_add(canvas *c, const void *pixels, int width, int height);
int canvas_add_solid(canvas *c, rgba color, int width, int height);
// Fills c->list, whose revision is 0.
void canvas_list(canvas *c, const sprite *sprites, int count);
// Clears to a premultiplied colour, renders c->list and reads the pixels.
void canvas_draw(canvas *c, rgba background);

#define assert_pixel(c, x, y, expected, tolerance) canvas_assert_pixel(c, x, y, expected, tolerance, __FILE__, __LINE__)
void canvas_assert_pixel(const canvas *c, int x, int y, rgba expected, double tolerance, const char *file, int line);

#endif
