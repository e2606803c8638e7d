// Draws a whole world in two ways and compares the pictures.
#ifndef TESTS_GLES_STUDIO_H
#define TESTS_GLES_STUDIO_H

#include "offscreen/offscreen.h"
#include "support/support.h"

#include <paperdoll/gles.h>
#include <paperdoll/paperdoll.h>

#define STUDIO_SIZE 256
#define STUDIO_BYTES ((size_t)STUDIO_SIZE * STUDIO_SIZE * 4)

typedef struct studio {
    offscreen *target;
    doll_gles *renderer;
    doll_color background;
    const doll_draw_list *list; // of the last shot
    const uint8_t *pixels;      // likewise
    int plain_calls;            // of the last comparison's plain picture
    uint8_t plain[STUDIO_BYTES];
} studio;

// Fixtures: the state is a studio.
int studio_open_gles(void **state);
int studio_open_desktop(void **state);
int studio_close(void **state);
#define STUDIO_TEST(test) cmocka_unit_test_setup_teardown(test, studio_open_gles, studio_close)
#define DESKTOP_STUDIO_TEST(test)                                                                                      \
    { #test " (OpenGL 3.3)", test, studio_open_desktop, studio_close, NULL }

// Replaces the renderer. `get_proc_address` is filled in.
void studio_set_renderer(studio *s, doll_gles_desc desc);
// Draws `units` of the world each way, around its origin.
void studio_shoot(studio *s, doll_world *world, float units, doll_drawing_desc options);
// Draws with no options and then with these, and counts the pixels that differ by more than `tolerance` in a channel.
// It fails if the plain picture is mostly background.
int studio_compare(studio *s, doll_world *world, float units, doll_drawing_desc options, int tolerance);

// Whether the rasteriser places vertices to 1/256 of a pixel. GL promises 1/16, as in SwiftShader, and then a part's
// image shifts visibly when it is cut into other triangles.
bool studio_has_fine_vertices(void);

// At (x, y) pixels right of and above the middle.
#define assert_shot(s, x, y, r, g, b, a) studio_assert(s, x, y, (double[]){r, g, b, a}, __FILE__, __LINE__)
void studio_assert(const studio *s, int x, int y, const double *expected, const char *file, int line);

#endif
