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
// What shows, and `margin` transparent pixels around it where there are so many, which filtering fades into.
doll_area doll_view_visible_area(doll_view view, int margin);

// How far beyond its edges a pixel can show under linear filtering of the last mip level, in half pixels: to the end of
// its block, and half a block further.
static inline int doll_mip_spread(int levels) {
    return (3 << levels) - 2;
}

// What an atlas keeps of an image that it trims.
doll_area doll_bitmap_visible_area(const doll_bitmap *bitmap, int mip_levels);
// Copies `view` to (x, y) and repeats its edge pixels `padding` times outwards, as far as the bitmap reaches.
void doll_bitmap_paste(const doll_bitmap *bitmap, doll_view view, int x, int y, int padding);

// A copy, scaled down along each side that is longer than `most`. False when memory runs out.
bool doll_view_copy(doll_heap *heap, doll_view view, int most, doll_bitmap *copy);
bool doll_view_equal(doll_view a, doll_view b);

#endif
