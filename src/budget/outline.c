// An outline is the box around what shows, with the largest clear triangle cut off each corner. Its points lie on the
// corners of pixels, the only places that the shader gets back exactly from 16-bit UVs, so pixel art does not shift.
#include "budget/outline.h"

#include "atlas/pixels.h"

#include <string.h>

// Steps beyond this many are merged, which can only make a cut smaller.
#define MOST_STEPS 256
// A cut adds a triangle, which is not worth it for less than this share of the box.
#define LEAST_CUT (1.0 / 200)

// A box of a layer, seen from one of its corners: x and y run inwards along its sides.
typedef struct corner {
    const uint8_t *pixel;
    ptrdiff_t x_step, y_step; // in bytes
    int width, height;
} corner;

typedef struct point {
    int x, y;
} point;

static bool shows(const corner *from, int x, int y) {
    uint32_t pixel = 0;
    memcpy(&pixel, from->pixel + x * from->x_step + y * from->y_step, sizeof pixel);
    return pixel != 0;
}

// The pixels that have no other between them and the corner, by rising y and falling x. Returns how many.
static int find_steps(const corner *from, point *steps) {
    int rows_a_step = from->height / MOST_STEPS + 1;
    int count = 0;
    for (int y = 0, end = from->width; y < from->height && end > 0; y++) {
        int x = 0;
        while (x < end && !shows(from, x, y)) {
            x++;
        }
        if (x == end) {
            continue;
        }
        if (count == 0 || y - steps[count - 1].y >= rows_a_step) {
            steps[count++].y = y;
        }
        steps[count - 1].x = end = x;
    }
    return count;
}

// The furthest along y that a cut from (x, 0) can end while it stays `spread` half pixels clear of every step.
static int reach_of(const point *steps, int count, int spread, int x, int most) {
    for (int i = 0; i < count && most > 0; i++) {
        int64_t beyond = 2 * x - (2 * steps[i].x - spread);
        int64_t above = 2 * steps[i].y - spread;
        if (beyond > 0 && above * x < most * beyond) {
            most = above > 0 ? (int)(above * x / beyond) : 0;
        }
    }
    return most;
}

// How far the best cut goes along each side; zero for none. It stops short of the pixels nearest to those sides, so it
// cannot cross the cuts of the other corners.
static point find_cut(const corner *from, int spread) {
    point steps[MOST_STEPS];
    int count = find_steps(from, steps);
    point best = {0, 0};
    if (count == 0) {
        return best;
    }
    for (int x = 1; x <= steps[0].x; x++) {
        int y = reach_of(steps, count, spread, x, steps[count - 1].y);
        best = x * y > best.x * best.y ? (point){x, y} : best;
    }
    return best.x * best.y / 2.0 >= LEAST_CUT * from->width * from->height ? best : (point){0, 0};
}

static corner corner_of(doll_view box, bool right, bool bottom) {
    ptrdiff_t stride = (ptrdiff_t)box.stride;
    const uint8_t *pixel = box.pixels + (right ? 4 * (box.width - 1) : 0) + (bottom ? stride * (box.height - 1) : 0);
    return (corner){pixel, right ? -4 : 4, bottom ? -stride : stride, box.width, box.height};
}

static int pixel_of(float coordinate, int side) {
    return (int)(coordinate * (double)side / 65535 + 0.5);
}

// As the atlas and then the kernels round it.
static uint16_t coordinate_of(int pixel, int side) {
    return (uint16_t)((float)(pixel * 65535.0 / side) + 0.5F);
}

// `at` is in pixels of the layer.
static void add_point(doll_outline *outline, const doll_texture *texture, doll_area tile, point at) {
    uint16_t uv[2] = {coordinate_of(at.x, texture->width), coordinate_of(at.y, texture->height)};
    for (int i = 0; i < outline->count; i++) {
        if (memcmp(outline->uvs[i], uv, sizeof uv) == 0) {
            return;
        }
    }
    memcpy(outline->uvs[outline->count], uv, sizeof uv);
    outline->points[outline->count++] = (doll_vec2){(float)(at.x - tile.x) / (float)tile.width,
                                                    (float)(tile.y + tile.height - at.y) / (float)tile.height};
}

doll_outline doll_outline_whole(const doll_tile *tile) {
    uint16_t left = (uint16_t)(tile->u0 + 0.5F);
    uint16_t top = (uint16_t)(tile->v0 + 0.5F);
    uint16_t right = (uint16_t)(tile->u1 + 0.5F);
    uint16_t bottom = (uint16_t)(tile->v1 + 0.5F);
    return (doll_outline){
        4, {{0, 0}, {1, 0}, {1, 1}, {0, 1}}, {{left, bottom}, {right, bottom}, {right, top}, {left, top}}};
}

doll_outline doll_outline_trace(const doll_texture *texture, const doll_tile *tile) {
    if (tile->layer >= texture->layer_count || !texture->layers[tile->layer].pixels) {
        return doll_outline_whole(tile);
    }
    doll_bitmap layer = {(uint8_t *)texture->layers[tile->layer].pixels, texture->width, texture->height};
    doll_area whole = {.x = pixel_of(tile->u0, layer.width), .y = pixel_of(tile->v0, layer.height)};
    whole.width = pixel_of(tile->u1, layer.width) - whole.x;
    whole.height = pixel_of(tile->v1, layer.height) - whole.y;
    int spread = doll_mip_spread(texture->mip_levels);
    doll_area box = doll_view_visible_area(doll_bitmap_view(&layer, whole), (spread + 1) / 2);
    box.x += whole.x;
    box.y += whole.y;

    doll_outline outline = {0};
    for (int i = 0; i < 4; i++) {
        bool right = i == 1 || i == 2;
        bool bottom = i < 2;
        corner from = corner_of(doll_bitmap_view(&layer, box), right, bottom);
        point cut = find_cut(&from, spread);
        point at = {box.x + (right ? box.width : 0), box.y + (bottom ? box.height : 0)};
        point ends[2] = {{at.x, at.y + (bottom ? -cut.y : cut.y)}, {at.x + (right ? -cut.x : cut.x), at.y}};
        add_point(&outline, texture, whole, ends[i % 2]);
        add_point(&outline, texture, whole, ends[1 - i % 2]);
    }
    return outline;
}
