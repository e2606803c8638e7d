// Work on rectangles of premultiplied RGBA pixels.
#ifndef DOLL_ATLAS_PIXELS_H
#define DOLL_ATLAS_PIXELS_H

#include "atlas/atlas.h"

// In pixels from the top left.
typedef struct doll_area {
    int x, y, width, height;
} doll_area;

// Part of a bitmap, which it borrows.
typedef struct doll_view {
    const uint8_t *pixels;
    int width, height;
    size_t stride; // bytes from one row to the next
} doll_view;

doll_view doll_bitmap_view(const doll_bitmap *bitmap, doll_area area);
// What shows, and one transparent pixel around it where there is one, which linear filtering fades into.
doll_area doll_bitmap_visible_area(const doll_bitmap *bitmap);
// Copies `view` to (x, y) and repeats its edge pixels `padding` times outwards, as far as the bitmap reaches.
void doll_bitmap_paste(const doll_bitmap *bitmap, doll_view view, int x, int y, int padding);

// A copy, scaled down along each side that is longer than `most`. False when memory runs out.
bool doll_view_copy(doll_heap *heap, doll_view view, int most, doll_bitmap *copy);
bool doll_view_equal(doll_view a, doll_view b);

#endif
