// Tiles that every library with pixels has, so that effects are ordinary triangles in the characters' batch.
#ifndef DOLL_ATLAS_STOCK_H
#define DOLL_ATLAS_STOCK_H

#include "atlas/atlas.h"

// Both are white. In a library without pixels both are DOLL_BLANK_TILE.
typedef struct doll_stock {
    int white; // opaque
    int blob;  // its alpha is (1 - r^2)^2, where r runs from 0 in the middle to 1 at the middle of a side
} doll_stock;

bool doll_stock_add(doll_context *context, doll_atlas *atlas, doll_stock *stock);

// A vertex that shows the point `at` of a tile, in fractions from its bottom left. `color` is straight.
doll_vertex doll_tile_vertex(const doll_tile *tile, doll_vec2 at, doll_color color);

#endif
