// Cuts an image into chunks, so that it may be larger than a layer and its empty stretches cost nothing to draw.
#ifndef DOLL_ATLAS_PAINTING_H
#define DOLL_ATLAS_PAINTING_H

#include "atlas/maps.h"
#include "atlas/pixels.h"

typedef struct doll_chunk {
    doll_area shown; // in the image
    doll_area held;  // what the tile has of the image: also the pixels around `shown`, which filtering reads
    int tile;
    int column; // of the grid, which images of one size share
} doll_chunk;

typedef struct doll_painting {
    int width, height;
    int tile;      // of the whole image; DOLL_BLANK_TILE if it is cut
    bool is_cut;   // it is large, so each chunk has a tile of its own
    bool is_sheer; // much of what shows is partly transparent, as mist is
    // By column, from the left. Those from `first_joint` on straddle the right edge, and show the last column of pixels
    // running into the first.
    DOLL_ARRAY(doll_chunk) chunks;
    int first_joint;
} doll_painting;

// Adds the image to the atlas. The chunks are allocated from `heap`, also on failure.
bool doll_painting_make(doll_context *context, doll_atlas *atlas, const doll_bitmap *image, const doll_maps *maps,
                        doll_heap *heap, doll_painting *painting);

#endif
