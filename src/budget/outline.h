// Convex polygons around what shows of a tile.
#ifndef DOLL_BUDGET_OUTLINE_H
#define DOLL_BUDGET_OUTLINE_H

#include "atlas/atlas.h"

#define DOLL_OUTLINE_MOST 8

// Counter-clockwise, and drawn as a fan from the first point.
typedef struct doll_outline {
    int count;
    doll_vec2 points[DOLL_OUTLINE_MOST]; // in fractions of the tile, from its bottom left
    uint16_t uvs[DOLL_OUTLINE_MOST][2];
} doll_outline;

// The whole tile.
doll_outline doll_outline_whole(const doll_tile *tile);
// Holds all that filtering spreads the tile's pixels over. The whole tile if the texture has no pixels.
doll_outline doll_outline_trace(const doll_texture *texture, const doll_tile *tile);

static inline int doll_outline_indices(const doll_outline *outline) {
    return 3 * (outline->count - 2);
}

// The point that an index of the fan names.
static inline int doll_fan_point(int index) {
    return index % 3 == 0 ? 0 : index / 3 + index % 3;
}

#endif
