// The table of what stays on the GPU. Each thing is added when it is first drawn, and found again by its address.
//
//     a sprite's corner   UV, x and y as fractions of the piece, 0
//     a mesh's corner     UV, its first influence, its last plus 1, 0
//     an influence        x and y times the weight, the weight, the bone (DOLL_NONE: the piece's)
//     a morph             a doll_morph_record without its weight, and then its offsets
#ifndef DOLL_BUDGET_SHAPES_H
#define DOLL_BUDGET_SHAPES_H

#include "budget/outline.h"
#include "budget/skinning.h"
#include "pose/figure.h"

// Empty when zeroed.
typedef struct doll_shapes {
    doll_words words;
    int hashed; // how many of the words `revision` covers
    uint64_t revision;
    DOLL_ARRAY(struct doll_shape_entry) entries; // a hash table
    int entry_count;
} doll_shapes;

// These two give a first texel, or -1 when memory runs out.
// A sprite's or a mesh's corners. A sprite with no `outline` is its whole tile.
int doll_shapes_corners(doll_shapes *shapes, doll_world *world, const doll_piece *piece, const doll_outline *outline);
// The corners of a piece with this geometry must be in already.
int doll_shapes_morph(doll_shapes *shapes, doll_heap *heap, const doll_geometry *geometry, const doll_morph *morph);

uint64_t doll_shapes_revision(doll_shapes *shapes);
void doll_shapes_clear(doll_shapes *shapes);
void doll_shapes_release(doll_shapes *shapes, doll_heap *heap);

#endif
