#include "gles/studio.h"

#include <GLES3/gl3.h>
#include <stdlib.h>
#include <string.h>

void studio_set_renderer(studio *s, doll_gles_desc desc) {
    doll_gles_destroy(s->renderer);
    desc.get_proc_address = offscreen_get_proc_address;
    s->renderer = doll_gles_create(&desc, NULL);
    assert_non_null(s->renderer);
}

static int open_studio(void **state, offscreen_api api) {
    studio *s = *state = calloc(1, sizeof *s);
    assert_non_null(s);
    doll_error error;
    s->target = offscreen_create(api, STUDIO_SIZE, STUDIO_SIZE, &error);
    if (!s->target) {
        fail_msg("%s", error.message);
    }
    studio_set_renderer(s, (doll_gles_desc){0});
    return 0;
}

int studio_open_gles(void **state) {
    return open_studio(state, OFFSCREEN_GLES);
}

int studio_open_desktop(void **state) {
    return open_studio(state, OFFSCREEN_DESKTOP);
}

int studio_close(void **state) {
    studio *s = *state;
    doll_gles_destroy(s->renderer);
    offscreen_destroy(s->target);
    free(s);
    return 0;
}

void studio_shoot(studio *s, doll_world *world, float units, doll_drawing_desc options) {
    assert_int_equal(doll_world_set_drawing(world, &options), DOLL_OK);
    s->list = doll_world_draw(world, &(doll_camera){.size = {units, units}});
    assert_non_null(s->list);
    offscreen_clear(s->background);
    if (doll_gles_render(s->renderer, s->list) != DOLL_OK) {
        fail_msg("%s", doll_gles_error(s->renderer)->message);
    }
    s->pixels = offscreen_read(s->target);
}

bool studio_has_fine_vertices(void) {
    GLint bits = 0;
    glGetIntegerv(GL_SUBPIXEL_BITS, &bits);
    return bits >= 8;
}

static int count_unlike(const uint8_t *a, const uint8_t *b, size_t b_step, int tolerance) {
    int count = 0;
    for (const uint8_t *end = a + STUDIO_BYTES; a < end; a += 4, b += b_step) {
        bool differs = false;
        for (int k = 0; k < 4; k++) {
            differs |= abs(a[k] - b[k]) > tolerance;
        }
        count += differs;
    }
    return count;
}

int studio_compare(studio *s, doll_world *world, float units, doll_drawing_desc options, int tolerance) {
    studio_shoot(s, world, units, (doll_drawing_desc){.retain_backdrops = options.retain_backdrops});
    memcpy(s->plain, s->pixels, STUDIO_BYTES);
    s->plain_calls = doll_gles_stats(s->renderer)->draw_calls;
    assert_true(count_unlike(s->plain, s->plain, 0, 8) > STUDIO_SIZE * STUDIO_SIZE / 50);
    studio_shoot(s, world, units, options);
    return count_unlike(s->plain, s->pixels, 4, tolerance);
}

void studio_assert(const studio *s, int x, int y, const double *expected, const char *file, int line) {
    const uint8_t *pixel = s->pixels + 4 * (ptrdiff_t)((STUDIO_SIZE / 2 - 1 - y) * STUDIO_SIZE + STUDIO_SIZE / 2 + x);
    for (int k = 0; k < 4; k++) {
        check_near(pixel[k], expected[k], 1.5, (const char *[]){"red", "green", "blue", "alpha"}[k], file, line);
    }
}
