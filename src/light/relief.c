#include "light/relief.h"

#include "atlas/maps.h"
#include "base/maths.h"

#define WIDEST_BEVEL 32.0F // in pixels; larger shapes are flat in the middle
#define STEEPEST 0.9F      // the sine of the slope at the outline
#define DIAGONAL 1.41421356F
// A shape that meets the image's edge along so many pixels, or along all of it, was cut off there and goes on.
#define LEAST_CUT 24

// A value for each pixel of the image, and for a frame of one pixel around it.
typedef struct field {
    float *values;
    int width, height;
} field;

static float *at(const field *f, int x, int y) {
    return f->values + (ptrdiff_t)y * f->width + x;
}

// Opens the frame beside the long runs of `count` pixels, which lie `step` apart and have their frame `out` away.
static void open_cuts(float *first, int count, ptrdiff_t step, ptrdiff_t out) {
    for (int start = 0, end = 0; start < count; start = ++end) {
        while (end < count && first[end * step] > 0) {
            end++;
        }
        bool is_cut = end - start >= LEAST_CUT || end - start == count;
        for (int i = start; is_cut && i < end; i++) {
            first[i * step + out] = WIDEST_BEVEL;
        }
    }
}

// Zero outside the shape, and WIDEST_BEVEL inside.
static void mark_shape(const field *f, doll_view image) {
    for (int y = 0; y < image.height; y++) {
        const uint8_t *pixel = image.pixels + (size_t)y * image.stride;
        for (int x = 0; x < image.width; x++, pixel += 4) {
            *at(f, x + 1, y + 1) = pixel[3] >= 128 ? WIDEST_BEVEL : 0;
        }
    }
    open_cuts(at(f, 1, 1), image.width, 1, -f->width);
    open_cuts(at(f, 1, image.height), image.width, 1, f->width);
    open_cuts(at(f, 1, 1), image.height, f->width, -1);
    open_cuts(at(f, image.width, 1), image.height, f->width, 1);
    for (int corner = 0; corner < 4; corner++) {
        int x = corner & 1 ? f->width - 1 : 0;
        int y = corner & 2 ? f->height - 1 : 0;
        *at(f, x, y) = fmaxf(*at(f, x ? x - 1 : 1, y), *at(f, x, y ? y - 1 : 1));
    }
}

// One pass of a chamfer distance transform: forwards with a `way` of 1, backwards with -1. Gives the greatest value.
static float spread(const field *f, int way) {
    float greatest = 0;
    for (int row = 0; row < f->height; row++) {
        for (int column = 0; column < f->width; column++) {
            float *value = at(f, way > 0 ? column : f->width - 1 - column, way > 0 ? row : f->height - 1 - row);
            const float *behind = row > 0 ? value - (ptrdiff_t)way * f->width : NULL;
            *value = column > 0 ? fminf(*value, value[-way] + 1) : *value;
            *value = behind ? fminf(*value, *behind + 1) : *value;
            *value = behind && column > 0 ? fminf(*value, behind[-way] + DIAGONAL) : *value;
            *value = behind && column + 1 < f->width ? fminf(*value, behind[way] + DIAGONAL) : *value;
            greatest = fmaxf(greatest, *value);
        }
    }
    return greatest;
}

static int within(int place, int count) {
    place = place < count ? place : count - 1;
    return place > 0 ? place : 0;
}

// Averages along rows, and writes them as columns: so twice blurs both ways.
static field blur_and_turn(const field *f, float *values, int radius) {
    field turned = {NULL, f->height, f->width};
    turned.values = values;
    for (int y = 0; y < f->height; y++) {
        double sum = 0;
        for (int x = -radius; x <= radius; x++) {
            sum += *at(f, within(x, f->width), y);
        }
        for (int x = 0; x < f->width; x++) {
            *at(&turned, y, x) = (float)(sum / (2 * radius + 1));
            sum += (double)*at(f, within(x + radius + 1, f->width), y) - *at(f, within(x - radius, f->width), y);
        }
    }
    return turned;
}

// The slope's size comes from the true distance, and its direction from the blurred one, which has no facets.
static void write_normals(const field *distance, const field *smooth, float bevel, uint8_t *map) {
    for (int y = 1; y + 1 < distance->height; y++) {
        for (int x = 1; x + 1 < distance->width; x++, map += 4) {
            doll_vec2 outward = {*at(smooth, x - 1, y) - *at(smooth, x + 1, y),
                                 *at(smooth, x, y + 1) - *at(smooth, x, y - 1)};
            // Where the direction is unsure, as along a ridge, the surface is level.
            float length = fmaxf(sqrtf(outward.x * outward.x + outward.y * outward.y), 0.5F);
            float slope = STEEPEST * doll_clamp(1 - (*at(distance, x, y) - 1) / fmaxf(bevel - 1, 2), 0, 1);
            map[DOLL_MAP_BYTE_X] = (uint8_t)(DOLL_MAP_FLAT + 0.5F + 127 * slope * outward.x / length);
            map[DOLL_MAP_BYTE_Y] = (uint8_t)(DOLL_MAP_FLAT + 0.5F + 127 * slope * outward.y / length);
        }
    }
}

bool doll_relief_derive(doll_heap *heap, doll_view image, uint8_t *map) {
    field distance = {NULL, image.width + 2, image.height + 2};
    size_t count = (size_t)distance.width * (size_t)distance.height;
    distance.values = doll_allocate(heap, count, 3 * sizeof(float));
    if (!distance.values) {
        return false;
    }
    mark_shape(&distance, image);
    spread(&distance, 1);
    float bevel = spread(&distance, -1);
    int radius = 1 + (int)(bevel / 6);
    field turned = blur_and_turn(&distance, distance.values + count, radius);
    field smooth = blur_and_turn(&turned, distance.values + 2 * count, radius);
    write_normals(&distance, &smooth, bevel, map);
    doll_release(heap, distance.values);
    return true;
}
