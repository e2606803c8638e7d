// What an atlas keeps between calls.
#ifndef DOLL_ATLAS_STATE_H
#define DOLL_ATLAS_STATE_H

#include "atlas/layout.h"
#include "base/names.h"

// Pixels that are stored once, however many tiles show them.
typedef struct doll_patch {
    doll_spot spot;
    uint8_t *loose;   // its pixels until they are packed
    uint8_t *map;     // of the same size, as in atlas/maps.h; NULL if its image has no maps
    bool has_normals; // the map's are from a file, and not just flat
    uint64_t hash;
    int latest_tile;
} doll_patch;

typedef struct doll_atlas_state {
    doll_heap *heap;
    int page_size, mip_levels;
    DOLL_ARRAY(doll_patch) patches;
    int packed_patches;           // these come first
    DOLL_ARRAY(int) tile_patches; // one for each tile
    DOLL_ARRAY(int) free_tiles;   // it has room for all
    DOLL_ARRAY(doll_spot) holes;  // where patches were
    int64_t freed_area;           // in pixels, since everything was last laid out
    uint64_t touches;
    doll_index patches_by_hash; // keyed by the hash in hexadecimal
    doll_arena keys;
    doll_layout layout;
    doll_texture_layer *layers; // the texture's
} doll_atlas_state;

// A patch's pixels, wherever they are now.
doll_view doll_patch_view(const doll_atlas *atlas, const doll_patch *patch);
// Frees the pixels of the layers from `first` on, and the array.
void doll_layers_release(doll_heap *heap, doll_texture_layer *layers, int first, int count);

#endif
