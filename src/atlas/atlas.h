// Decodes, trims, premultiplies and packs images into the layers of one array texture.
#ifndef DOLL_ATLAS_ATLAS_H
#define DOLL_ATLAS_ATLAS_H

#include "base/context.h"

#include <paperdoll/draw.h>

// Premultiplied RGBA, the top row first. Free `pixels` with doll_release.
typedef struct doll_bitmap {
    uint8_t *pixels;
    int width, height;
} doll_bitmap;

// PNG or JPEG, told by content. A file that is `premultiplied` already is left alone.
bool doll_bitmap_load(doll_context *context, const char *path, bool premultiplied, doll_bitmap *bitmap);
// Reads only as much of the file as gives its size.
bool doll_bitmap_measure(doll_context *context, const char *path, int *width, int *height);

// Where an image lies on another packer's page, in pixels from the top left.
typedef struct doll_cut {
    int x, y;
    int width, height;           // trimmed, before turning
    int left, top;               // what was trimmed off those sides
    int full_width, full_height; // before trimming
    int quarter_turns;           // how the packer turned it: counter-clockwise, 0 to 3
} doll_cut;

// Rebuilds the whole upright image.
bool doll_bitmap_cut(doll_context *context, const doll_bitmap *page, const doll_cut *cut, doll_bitmap *bitmap);

// Where an image ended up.
typedef struct doll_tile {
    doll_rect kept;       // the part that is drawn, in fractions of the whole image from its bottom left
    float u0, v0, u1, v1; // that part's left, top, right and bottom edges in its layer, from 0 to 65,535
    uint8_t layer;
} doll_tile;

typedef struct doll_atlas {
    doll_texture texture;
    DOLL_ARRAY(doll_tile) tiles;
    struct doll_atlas_state *state;
} doll_atlas;

// Tile 0 always exists. It keeps the whole image and shows nothing: it stands in for images that have no pixels.
#define DOLL_BLANK_TILE 0

// `page_size` bounds a layer's sides. The atlas keeps context->heap.
bool doll_atlas_create(doll_context *context, int page_size, doll_atlas *atlas);
// Pads the images for so many mip levels from the next pack on. Call it before any image is added.
bool doll_atlas_set_mip_levels(doll_context *context, doll_atlas *atlas, int levels);
void doll_atlas_release(doll_atlas *atlas);

// Copies an image in, without its transparent border unless `whole`. Returns its tile, or -1 on failure. The tile is
// valid after the next doll_atlas_pack. An image too large for a layer is scaled down, with a warning.
int doll_atlas_add(doll_context *context, doll_atlas *atlas, const doll_bitmap *bitmap, bool whole);
// Places the images added since the last call, and updates the texture and its revisions. If the layers must grow,
// every tile moves. After a failure the texture and the older tiles are as they were, and the new images still wait.
bool doll_atlas_pack(doll_context *context, doll_atlas *atlas);

// For an atlas that will never hold an image: its texture then says that it has no pixels.
void doll_atlas_hide_pixels(doll_atlas *atlas);

#endif
