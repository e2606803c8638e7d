// A posed character as skinning sees it: bones, and the pieces that hang on them.
#ifndef DOLL_POSE_FIGURE_H
#define DOLL_POSE_FIGURE_H

#include "atlas/picture.h"
#include "rig/rig.h"

// What one slot shows. Pieces change only when attachments, colours, order or equipment do, so they are kept between
// frames.
typedef struct doll_piece {
    union {
        // A sprite's kept part in its bone's space: its bottom left corner, and the edges from there.
        struct {
            doll_vec2 origin, across, up;
        } quad;
        struct {
            const doll_geometry *geometry;
            const doll_attachment *deformer; // its leader, if that has morphs
            int first_clipped, end_clipped;  // a clip's range of drawn pieces
        } mesh;                              // anything else with vertices
    };
    const doll_picture *picture; // of a sprite or a mesh
    uint8_t color[4];            // as in doll_vertex
    uint8_t dark[3];
    uint8_t kind;        // doll_attachment_kind
    uint16_t bone;       // among the figure's
    uint16_t slot;       // that shows it, or that shows the sub-entity it is from
    uint16_t attachment; // DOLL_NONE within a sub-entity
    uint8_t blend;       // doll_blend, but never additive
} doll_piece;

// A run of sprites and meshes.
typedef struct doll_figure {
    const doll_piece *pieces;
    int piece_count;
    const doll_affine *bones;
    doll_affine transform; // applied after the bones
    const float *look;     // the row from `look_channel` on, for the morph weights
    int look_channel;
    const doll_tile *tiles;
} doll_figure;

// Where a figure's geometry goes. Kernels write whole registers where they can, so they may spoil what follows the
// figure, but never anything at or past the ends given here.
typedef struct doll_stream {
    doll_vec2 *positions;
    doll_vertex *vertices;
    uint32_t *indices;
    uint32_t first_vertex, end_vertex;
    uint32_t first_index, end_index;
    doll_term *terms; // scratch for deforming: as many as the largest geometry has
    // What the next figure will read. It is fetched a little at a time, behind the work on this one. May be NULL.
    const char *next, *next_end;
} doll_stream;

// What some drawn pieces add up to.
typedef struct doll_tally {
    int vertex_count, index_count;
    uint64_t hash;  // of all that reaches their UVs, colours and indices
    uint64_t shape; // the same without the colours; 0 if unknown
} doll_tally;

doll_tally doll_tally_of(const doll_piece *pieces, int count);

// The most pieces that a character of this rig shows.
static inline int doll_piece_capacity(const doll_rig *rig) {
    return rig->slot_count + rig->nested_slots;
}

// A sprite's corners go counter-clockwise from the bottom left.
static inline doll_vec2 doll_piece_corner(const doll_piece *piece, int corner) {
    float s = corner == 1 || corner == 2 ? 1 : 0;
    float t = corner >= 2 ? 1 : 0;
    return (doll_vec2){piece->quad.across.x * s + piece->quad.origin.x + piece->quad.up.x * t,
                       piece->quad.across.y * s + piece->quad.origin.y + piece->quad.up.y * t};
}

static inline int doll_piece_vertices(const doll_piece *piece) {
    return piece->kind == DOLL_ATTACHMENT_SPRITE ? 4 : piece->mesh.geometry->vertex_count;
}

static inline int doll_piece_indices(const doll_piece *piece) {
    return piece->kind == DOLL_ATTACHMENT_SPRITE ? 6 : piece->mesh.geometry->index_count;
}

#endif
