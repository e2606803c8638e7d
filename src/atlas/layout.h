// Decides where rectangles go in layers of one size. It knows nothing of pixels.
#ifndef DOLL_ATLAS_LAYOUT_H
#define DOLL_ATLAS_LAYOUT_H

#include "atlas/pixels.h"

// Pixels kept free on each side of a rectangle, but for sides on a layer's edge, where the sampler clamps. Linear
// filtering reads one; the second is for multisampling, which shades a little outside a triangle.
#define DOLL_ATLAS_PADDING 2
// A layer's sides are multiples of 8, so that they halve evenly this often.
#define DOLL_MOST_MIP_LEVELS 3

// With mipmaps a sample reads up to one and a half of the last level's pixels away, and sharpening almost one more.
static inline int doll_padding_for(int mip_levels) {
    return mip_levels ? (5 << (mip_levels - 1)) - 1 : DOLL_ATLAS_PADDING;
}

// A vertex names its layer in one byte, and ES 3.0 promises no more.
#define DOLL_MOST_TEXTURE_LAYERS 256

// The caller gives `id` and the size; the layout gives the rest.
typedef struct doll_spot {
    int id;
    int layer;
    doll_area area;
} doll_spot;

// Empty when zeroed.
typedef struct doll_layout {
    int width, height;
    int gap; // between two rectangles: the padding of both
    DOLL_ARRAY(struct doll_skyline *) layers;
} doll_layout;

typedef enum doll_fit {
    DOLL_FIT_DONE,
    DOLL_FIT_NO_ROOM,
    DOLL_FIT_NO_MEMORY,
} doll_fit;

// Lays the spots out afresh, in as few layers as `page_size` allows and as small ones as hold them. With `roomy` a lone
// layer gets space for more. Both functions reorder `spots`.
doll_fit doll_layout_create(doll_heap *heap, doll_spot *spots, int count, int page_size, int padding, bool roomy,
                            doll_layout *layout);
// Places more spots without moving the others, in up to `most_layers`. Room that it took stays taken if it fails.
doll_fit doll_layout_extend(doll_heap *heap, doll_layout *layout, doll_spot *spots, int count, int most_layers);
// Drops all layers after the first `count`.
void doll_layout_truncate(doll_heap *heap, doll_layout *layout, int count);
void doll_layout_release(doll_heap *heap, doll_layout *layout);

#endif
