// A reduced palette, as a table from every colour to its nearest.
#ifndef DOLL_LIGHT_PALETTE_H
#define DOLL_LIGHT_PALETTE_H

#include "base/memory.h"

#include <paperdoll/draw.h>

#define DOLL_PALETTE_SIDE 32
#define DOLL_MOST_COLORS 256

// Empty when zeroed. It must not move.
typedef struct doll_palette {
    uint8_t *pixels; // NULL for no palette
    doll_texture texture;
    doll_texture_layer layers[DOLL_PALETTE_SIDE];
} doll_palette;

// From `colors`, or else `levels`; with neither, empties it. False, changing nothing, when memory runs out.
bool doll_palette_set(doll_palette *palette, doll_heap *heap, const doll_color *colors, int count, int levels);
void doll_palette_release(doll_palette *palette, doll_heap *heap);

#endif
