// An image's `.normal`, `.glow` and `.dye` files, merged into the four channels of one map.
#ifndef DOLL_ATLAS_MAPS_H
#define DOLL_ATLAS_MAPS_H

#include "atlas/atlas.h"

typedef enum doll_map_kind {
    DOLL_MAP_NORMAL,
    DOLL_MAP_GLOW,
    DOLL_MAP_DYE,
    DOLL_MAP_KINDS,
} doll_map_kind;

// The bytes of a map's pixel, as <paperdoll/shading.h> states them.
enum {
    DOLL_MAP_BYTE_X,
    DOLL_MAP_BYTE_Y,
    DOLL_MAP_BYTE_GLOW,
    DOLL_MAP_BYTE_DYE,
};

#define DOLL_MAP_FLAT 128

// Premultiplied, and of any size: each is stretched over the image. Those that it lacks have no pixels.
typedef struct doll_maps {
    doll_bitmap of[DOLL_MAP_KINDS];
} doll_maps;

// Makes a map of the image's size, or leaves `map` without pixels if there are no maps. False when memory runs out.
bool doll_maps_merge(doll_heap *heap, const doll_bitmap *image, const doll_maps *maps, doll_bitmap *map);
void doll_maps_release(doll_heap *heap, doll_maps *maps);

// doll_atlas_add for an image with maps, which may be NULL. They are copied.
int doll_atlas_add_mapped(doll_context *context, doll_atlas *atlas, const doll_bitmap *bitmap, const doll_maps *maps,
                          bool whole);

#endif
