// The map texture: the maps of an atlas's images, laid out as they are. A world makes it when it first needs it, so a
// library pays only for its maps' own pixels.
#ifndef DOLL_LIGHT_SHEET_H
#define DOLL_LIGHT_SHEET_H

#include "atlas/atlas.h"

// What the glowing pixels of an image come to.
typedef struct doll_glow {
    doll_vec2 center; // in fractions of the tile from its bottom left
    float color[3];
    float share; // of the tile's area; 0 if there are too few to light anything
} doll_glow;

// Empty when zeroed.
typedef struct doll_sheet {
    doll_texture texture;        // without layers while no image needs one
    doll_texture_layer *layers;  // the texture's
    DOLL_ARRAY(doll_glow) glows; // one for each tile
    bool has_glows;
    DOLL_ARRAY(struct doll_painted) painted; // one for each patch
    // What it was last brought up to date with.
    uint64_t atlas_revision;
    bool derives, is_current;
} doll_sheet;

// Paints what has been added or has moved. With `derive`, images without normals get them from their outlines. False
// when memory runs out, and then the next call goes on.
bool doll_sheet_update(doll_sheet *sheet, doll_heap *heap, const doll_atlas *atlas, bool derive);
void doll_sheet_release(doll_sheet *sheet, doll_heap *heap);

#endif
