#include "atlas/maps.h"

#include <string.h>

static const uint8_t *stretched(const doll_bitmap *map, const doll_bitmap *image, int x, int y) {
    size_t column = (size_t)((2 * (int64_t)x + 1) * map->width / (2 * (int64_t)image->width));
    size_t row = (size_t)((2 * (int64_t)y + 1) * map->height / (2 * (int64_t)image->height));
    return map->pixels + (row * (size_t)map->width + column) * 4;
}

static int brightest(const uint8_t *pixel) {
    int most = pixel[0] > pixel[1] ? pixel[0] : pixel[1];
    return most > pixel[2] ? most : pixel[2];
}

// As a byte, 255 being 1 or more.
static uint8_t ratio(int part, int whole) {
    return (uint8_t)(part >= whole ? (part > 0) * 255 : (part * 255 + whole / 2) / whole);
}

// Glow is measured against the image, so that a white mask and a cut-out of the glowing pixels both mean all of it.
static void merge_pixel(const doll_bitmap *image, const doll_maps *maps, int x, int y, uint8_t *merged) {
    const uint8_t *color = stretched(image, image, x, y);
    merged[DOLL_MAP_BYTE_X] = merged[DOLL_MAP_BYTE_Y] = DOLL_MAP_FLAT;
    const uint8_t *normal =
        maps->of[DOLL_MAP_NORMAL].pixels ? stretched(&maps->of[DOLL_MAP_NORMAL], image, x, y) : NULL;
    if (normal && normal[3]) {
        merged[DOLL_MAP_BYTE_X] = ratio(normal[0], normal[3]);
        merged[DOLL_MAP_BYTE_Y] = ratio(normal[1], normal[3]);
    }
    if (maps->of[DOLL_MAP_GLOW].pixels) {
        merged[DOLL_MAP_BYTE_GLOW] =
            ratio(brightest(stretched(&maps->of[DOLL_MAP_GLOW], image, x, y)), brightest(color));
    }
    if (maps->of[DOLL_MAP_DYE].pixels) {
        merged[DOLL_MAP_BYTE_DYE] = ratio(brightest(stretched(&maps->of[DOLL_MAP_DYE], image, x, y)), color[3]);
    }
}

static bool shows(const doll_bitmap *image, int x, int y) {
    static const uint8_t nothing[4] = {0};
    return x >= 0 && y >= 0 && x < image->width && y < image->height &&
           memcmp(image->pixels + ((size_t)y * (size_t)image->width + (size_t)x) * 4, nothing, 4) != 0;
}

// An empty pixel takes a neighbour's values, or linear filtering would leave a fringe that is undyed and dark.
static void merge_nearest(const doll_bitmap *image, const doll_maps *maps, int x, int y, uint8_t *merged) {
    static const int steps[][2] = {{0, 0}, {1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 1}, {-1, 1}, {1, -1}, {-1, -1}};
    for (int i = 0; i < DOLL_COUNT(steps); i++) {
        if (shows(image, x + steps[i][0], y + steps[i][1])) {
            merge_pixel(image, maps, x + steps[i][0], y + steps[i][1], merged);
            return;
        }
    }
    merged[DOLL_MAP_BYTE_X] = merged[DOLL_MAP_BYTE_Y] = DOLL_MAP_FLAT;
}

bool doll_maps_merge(doll_heap *heap, const doll_bitmap *image, const doll_maps *maps, doll_bitmap *map) {
    *map = (doll_bitmap){NULL, image->width, image->height};
    if (!maps ||
        !(maps->of[DOLL_MAP_NORMAL].pixels || maps->of[DOLL_MAP_GLOW].pixels || maps->of[DOLL_MAP_DYE].pixels)) {
        return true;
    }
    map->pixels = doll_allocate(heap, (size_t)image->height, (size_t)image->width * 4);
    uint8_t *merged = map->pixels;
    for (int y = 0; merged && y < image->height; y++) {
        for (int x = 0; x < image->width; x++, merged += 4) {
            merge_nearest(image, maps, x, y, merged);
        }
    }
    return map->pixels != NULL;
}

void doll_maps_release(doll_heap *heap, doll_maps *maps) {
    for (int kind = 0; kind < DOLL_MAP_KINDS; kind++) {
        doll_release(heap, maps->of[kind].pixels);
    }
    *maps = (doll_maps){0};
}
