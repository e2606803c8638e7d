// What stays the same while a figure moves: UVs, colours and indices.
#ifndef DOLL_POSE_KERNELS_ATTRIBUTES_H
#define DOLL_POSE_KERNELS_ATTRIBUTES_H

#include "base/wide.h"
#include "pose/figure.h"

_Static_assert(sizeof(doll_vertex) == 12 && offsetof(doll_vertex, color) == 4, "a vertex is its UV and then its paint");
_Static_assert(offsetof(doll_piece, dark) == offsetof(doll_piece, color) + 4, "a piece has its paint in that form");

// What follows a vertex's UV is the same throughout a piece, so it is carried in one register.
typedef uint64_t paint;

WIDE_INLINE paint paint_of(const doll_piece *piece, const doll_tile *tile) {
    paint bytes;
    paint last_byte;
    memcpy(&bytes, (const char *)piece + offsetof(doll_piece, color), sizeof bytes);
    memcpy(&last_byte, (const uint8_t[8]){[7] = 1}, sizeof last_byte);
    return (bytes & ~(last_byte * 255)) | last_byte * tile->layer;
}

WIDE_INLINE void put_vertex(doll_vertex *to, const uint16_t *uv, paint rest) {
    memcpy(to, uv, 2 * sizeof *uv);
    memcpy((char *)to + offsetof(doll_vertex, color), &rest, sizeof rest);
}

WIDE_INLINE void write_sprite_attributes(const doll_tile *tile, paint rest, doll_vertex *vertices, uint32_t *indices,
                                         uint32_t base) {
    uint16_t left = (uint16_t)(tile->u0 + 0.5F);
    uint16_t top = (uint16_t)(tile->v0 + 0.5F);
    uint16_t right = (uint16_t)(tile->u1 + 0.5F);
    uint16_t bottom = (uint16_t)(tile->v1 + 0.5F);
    put_vertex(vertices, (uint16_t[]){left, bottom}, rest);
    put_vertex(vertices + 1, (uint16_t[]){right, bottom}, rest);
    put_vertex(vertices + 2, (uint16_t[]){right, top}, rest);
    put_vertex(vertices + 3, (uint16_t[]){left, top}, rest);
    static const uint32_t quad[6] = {0, 1, 2, 2, 3, 0};
    WIDE_UNROLL
    for (int i = 0; i < 6; i++) {
        indices[i] = base + quad[i];
    }
}

// A mesh's UVs are fractions of the whole image, of which the tile may keep a part.
WIDE_INLINE void write_mesh_vertices(const doll_geometry *geometry, const doll_tile *tile, paint rest,
                                     doll_vertex *vertices, const doll_vertex *end) {
    doll_rect kept = tile->kept;
    float across = (tile->u1 - tile->u0) / (kept.max.x - kept.min.x);
    float down = (tile->v1 - tile->v0) / (kept.max.y - kept.min.y);
    wide_mask is_v = m_from_bits(0xAAAA);
    wide scale = w_select(is_v, w_set(down), w_set(across));
    wide origin =
        w_select(is_v, w_set(tile->v0 - (1 - kept.max.y) * down + 0.5F), w_set(tile->u0 - kept.min.x * across + 0.5F));
    const float *from = geometry->uvs;
    for (const doll_vertex *last = vertices + geometry->vertex_count; vertices < last; vertices += DOLL_CHUNK) {
        uint16_t uvs[DOLL_CHUNK][2];
        WIDE_UNROLL
        for (int k = 0; k < DOLL_CHUNK; k += WIDE_LANES / 2, from += WIDE_LANES) {
            w_store_shorts(&uvs[0][0] + 2 * (ptrdiff_t)k,
                           w_clamp(w_mul_add(w_load(from), scale, origin), w_zero(), w_set(65535)));
        }
        if (end - vertices < DOLL_CHUNK) {
            for (ptrdiff_t i = 0; i < last - vertices; i++) {
                put_vertex(vertices + i, uvs[i], rest);
            }
            return;
        }
        WIDE_UNROLL
        for (int i = 0; i < DOLL_CHUNK; i++) {
            put_vertex(vertices + i, uvs[i], rest);
        }
    }
}

WIDE_INLINE void write_mesh_indices(const doll_geometry *geometry, uint32_t *indices, const uint32_t *end,
                                    uint32_t base) {
    const uint16_t *from = geometry->indices;
    ptrdiff_t count = geometry->index_count;
    ptrdiff_t in_registers = end - indices - count >= WIDE_LANES ? count : count - WIDE_LANES + 1;
    ptrdiff_t i = 0;
    for (; i < in_registers; i += WIDE_LANES) {
        w_store_indices(indices + i, from + i, base);
    }
    for (; i < count; i++) {
        indices[i] = base + from[i];
    }
}

static void kernel_write_attributes(const doll_figure *figure, const doll_stream *stream) {
    // Copies, because the compiler must assume that writing bytes changes the originals.
    const doll_stream to = *stream;
    const doll_tile *tiles = figure->tiles;
    uint32_t base = to.first_vertex;
    uint32_t *indices = to.indices + to.first_index;
    for (const doll_piece *piece = figure->pieces, *last = piece + figure->piece_count; piece < last; piece++) {
        const doll_tile *tile = &tiles[piece->picture->tile];
        if (piece->kind == DOLL_ATTACHMENT_SPRITE) {
            write_sprite_attributes(tile, paint_of(piece, tile), to.vertices + base, indices, base);
            base += 4;
            indices += 6;
        } else {
            const doll_geometry *geometry = piece->mesh.geometry;
            write_mesh_vertices(geometry, tile, paint_of(piece, tile), to.vertices + base, to.vertices + to.end_vertex);
            write_mesh_indices(geometry, indices, to.indices + to.end_index, base);
            base += (uint32_t)geometry->vertex_count;
            indices += geometry->index_count;
        }
    }
}

#endif
