// What a draw list holds for skinning on the GPU: five tables of 32-bit words, which shaders/skinning.glsl reads in
// "texels" of four. There are no vertex arrays. The batches count "corners", three to a triangle, and the vertex
// shader finds each corner's piece from its number.
#ifndef DOLL_BUDGET_SKINNING_H
#define DOLL_BUDGET_SKINNING_H

#include "base/maths.h"
#include "base/memory.h"

typedef enum doll_table {
    DOLL_TABLE_SHAPES, // the meshes and outlines met so far; see shapes.h
    DOLL_TABLE_PIECES, // a doll_piece_record for each piece in order, and one that starts past the last corner
    DOLL_TABLE_FINDER, // the piece of every DOLL_FINDER_STEP-th corner
    DOLL_TABLE_BONES,  // doll_affines: each character's placement, and then its bones. New in every frame
    DOLL_TABLE_LOOSE,  // morphs in force and prepared triangles. New in every frame
    DOLL_TABLE_COUNT,
} doll_table;

#define DOLL_FINDER_STEP 24

typedef enum doll_record_kind {
    DOLL_RECORD_SPRITE,
    DOLL_RECORD_MESH,
    DOLL_RECORD_PREPARED,
} doll_record_kind;

// A prepared item's loose data is a texel (x, y, UV, colour) for each vertex, their dark colours, and its indices.
typedef struct doll_piece_record {
    uint32_t first_corner;
    uint32_t corners;       // their first texel among the shapes; or the first loose word of the indices
    uint32_t placement;     // among the bones; or the first loose texel of the vertices
    uint32_t kind_and_bone; // 16 bits each
    uint32_t color, dark_and_layer;
    union {
        struct {
            doll_vec2 origin, across, up;
        } sprite;
        struct {
            uint32_t first_morph, morph_count; // loose texels, each a doll_morph_record
        } mesh;
        uint32_t darks; // the first loose word of a prepared item's
    };
} doll_piece_record;

typedef struct doll_morph_record {
    uint32_t first_influence, end_influence; // the texels among the shapes that it moves
    uint32_t offsets;                        // the first word there of an (x, y) for each
    float weight;
} doll_morph_record;

typedef DOLL_ARRAY(uint32_t) doll_words;

typedef struct doll_skinning {
    struct {
        const uint32_t *words;
        int count; // whole texels of them
    } tables[DOLL_TABLE_COUNT];
    uint64_t shapes_revision; // a hash of that table
    bool dark_tint;           // some piece has one
} doll_skinning;

// Adds `count` words, and zeros to the end of their last texel. NULL when memory runs out.
static inline uint32_t *doll_words_add(doll_words *words, doll_heap *heap, size_t count) {
    size_t rounded = (count + 3) / 4 * 4;
    if (!DOLL_RESERVE(heap, *words, (size_t)words->count + rounded + 1)) {
        return NULL;
    }
    uint32_t *added = words->items + words->count;
    for (size_t i = count; i < rounded; i++) {
        added[i] = 0;
    }
    words->count += (int)rounded;
    return added;
}

#endif
