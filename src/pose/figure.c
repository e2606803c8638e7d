#include "pose/figure.h"

#include "base/names.h"

doll_tally doll_tally_of(const doll_piece *pieces, int count) {
    doll_tally tally = {0};
    for (const doll_piece *piece = pieces; piece < pieces + count; piece++) {
        uint64_t colors = 0;
        memcpy(&colors, piece->color, sizeof piece->color);
        memcpy((char *)&colors + sizeof piece->color, piece->dark, sizeof piece->dark);
        uint64_t shape = piece->kind == DOLL_ATTACHMENT_SPRITE ? 0 : (uintptr_t)piece->mesh.geometry;
        tally.shape = doll_hash_step(tally.shape, shape ^ doll_hash_step(0, (uint64_t)piece->picture->tile));
        tally.hash = doll_hash_step(tally.hash, colors);
        tally.vertex_count += doll_piece_vertices(piece);
        tally.index_count += doll_piece_indices(piece);
    }
    tally.hash = doll_hash_step(tally.hash, tally.shape);
    return tally;
}
