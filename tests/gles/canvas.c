#include "gles/canvas.h"

#include <GLES3/gl3.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static int open_canvas(void **state, offscreen_api api) {
    canvas *c = calloc(1, sizeof *c);
    assert_non_null(c);
    *state = c;
    doll_error error;
    c->api = api;
    c->target = offscreen_create(api, CANVAS_SIZE, CANVAS_SIZE, &error);
    if (c->target) {
        c->renderer = doll_gles_create(&(doll_gles_desc){.get_proc_address = offscreen_get_proc_address}, &error);
    }
    if (!c->renderer) {
        fail_msg("%s", error.message);
    }
    c->context = (doll_context){.heap = &c->heap, .limits = doll_limits_or_defaults((doll_limits){0})};
    canvas_set_page_size(c, 2048);
    return 0;
}

int canvas_open_gles(void **state) {
    return open_canvas(state, OFFSCREEN_GLES);
}

int canvas_open_desktop(void **state) {
    return open_canvas(state, OFFSCREEN_DESKTOP);
}

int canvas_close(void **state) {
    canvas *c = *state;
    doll_gles_destroy(c->renderer);
    GLenum error = glGetError();
    offscreen_destroy(c->target);
    doll_atlas_release(&c->atlas);
    free(c);
    return error != GL_NO_ERROR;
}

void canvas_set_page_size(canvas *c, int page_size) {
    doll_atlas_release(&c->atlas);
    assert_true(doll_atlas_create(&c->context, page_size, &c->atlas));
}

int canvas_add(canvas *c, const void *pixels, int width, int height) {
    int tile = doll_atlas_add(&c->context, &c->atlas, &(doll_bitmap){(uint8_t *)pixels, width, height}, false);
    assert_true(tile >= 0 && doll_atlas_pack(&c->context, &c->atlas));
    return tile;
}

int canvas_add_solid(canvas *c, rgba color, int width, int height) {
    size_t count = (size_t)width * (size_t)height;
    uint8_t *pixels = test_malloc(count * 4);
    for (size_t i = 0; i < count; i++) {
        memcpy(pixels + i * 4, (uint8_t[]){(uint8_t)color.r, (uint8_t)color.g, (uint8_t)color.b, (uint8_t)color.a}, 4);
    }
    int tile = canvas_add(c, pixels, width, height);
    test_free(pixels);
    return tile;
}

static void add_corner(canvas *c, const sprite *s, bool right, bool bottom) {
    const doll_tile *tile = &c->atlas.tiles.items[s->tile];
    float across = right ? tile->kept.max.x : tile->kept.min.x;
    float down = 1 - (bottom ? tile->kept.min.y : tile->kept.max.y);
    c->positions[c->list.vertex_count] = (doll_vec2){s->x + across * s->width, s->y + down * s->height};
    doll_vertex *vertex = &c->vertices[c->list.vertex_count++];
    *vertex = (doll_vertex){
        .u = (uint16_t)lroundf(right ? tile->u1 : tile->u0),
        .v = (uint16_t)lroundf(bottom ? tile->v1 : tile->v0),
        .color = {255, 255, 255, 255},
        .layer = tile->layer,
    };
    if (s->color[0] | s->color[1] | s->color[2] | s->color[3]) {
        memcpy(vertex->color, s->color, sizeof s->color);
    }
    memcpy(vertex->dark, s->dark, sizeof s->dark);
    if (s->blend == DOLL_BLEND_ADDITIVE) {
        vertex->color[3] = 0;
    }
}

void canvas_list(canvas *c, const sprite *sprites, int count) {
    assert_in_range(count, 0, MOST_SPRITES);
    c->list = (doll_draw_list){
        .positions = c->positions,
        .vertices = c->vertices,
        .indices = c->indices,
        .batches = c->batches,
        .view = {.a = 2.0F / CANVAS_SIZE, .d = -2.0F / CANVAS_SIZE, .x = -1, .y = 1},
        .texture = &c->atlas.texture,
    };
    for (const sprite *s = sprites; s < sprites + count; s++) {
        doll_blend blend = s->blend == DOLL_BLEND_ADDITIVE ? DOLL_BLEND_NORMAL : s->blend;
        c->batches[c->list.batch_count++] = (doll_batch){c->list.index_count, 6, .blend = blend};
        for (int i = 0; i < 6; i++) {
            c->indices[c->list.index_count++] = (uint32_t)(c->list.vertex_count + (int[]){0, 1, 2, 2, 1, 3}[i]);
        }
        for (int corner = 0; corner < 4; corner++) {
            add_corner(c, s, corner & 1, corner & 2);
        }
    }
}

void canvas_draw(canvas *c, rgba background) {
    glClearColor((float)background.r / 255, (float)background.g / 255, (float)background.b / 255,
                 (float)background.a / 255);
    glClear(GL_COLOR_BUFFER_BIT);
    if (doll_gles_render(c->renderer, &c->list) != DOLL_OK) {
        fail_msg("%s", doll_gles_error(c->renderer)->message);
    }
    c->pixels = offscreen_read(c->target);
    assert_int_equal(glGetError(), GL_NO_ERROR);
}

void canvas_assert_pixel(const canvas *c, int x, int y, rgba expected, double tolerance, const char *file, int line) {
    const uint8_t *pixel = c->pixels + ((size_t)y * CANVAS_SIZE + (size_t)x) * 4;
    const double channels[] = {expected.r, expected.g, expected.b, expected.a};
    for (int i = 0; i < 4; i++) {
        if (fabs(pixel[i] - fmin(channels[i], 255)) > tolerance) {
            fail_msg("%s:%d: pixel %d, %d is %d %d %d %d, not %.1f %.1f %.1f %.1f", file, line, x, y, pixel[0],
                     pixel[1], pixel[2], pixel[3], expected.r, expected.g, expected.b, expected.a);
        }
    }
}
