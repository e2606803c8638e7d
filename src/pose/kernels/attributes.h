// What stays the same while a figure moves: UVs, colours and indices.
#ifndef DOLL_POSE_KERNELS_ATTRIBUTES_H
#define DOLL_POSE_KERNELS_ATTRIBUTES_H

#include "base/wide.h"
#include "pose/figure.h"

WIDE_INLINE void put_vertex(doll_vertex *to, doll_vertex model, int32_t u, int32_t v) {
    model.u = (uint16_t)u;
    model.v = (uint16_t)v;
    *to = model;
}

WIDE_INLINE void write_sprite_attributes(const doll_tile *tile, doll_vertex model, doll_vertex *vertices,
                                         uint32_t *indices, uint32_t base) {
    int32_t left = (int32_t)(tile->u0 + 0.5F);
    int32_t top = (int32_t)(tile->v0 + 0.5F);
    int32_t right = (int32_t)(tile->u1 + 0.5F);
    int32_t bottom = (int32_t)(tile->v1 + 0.5F);
    put_vertex(vertices, model, left, bottom);
    put_vertex(vertices + 1, model, right, bottom);
    put_vertex(vertices + 2, model, right, top);
    put_vertex(vertices + 3, model, left, top);
    static const uint32_t quad[6] = {0, 1, 2, 2, 3, 0};
    WIDE_UNROLL
    for (int i = 0; i < 6; i++) {
        indices[i] = base + quad[i];
    }
}

// A mesh's UVs are fractions of the whole image, of which the tile may keep a part.
WIDE_INLINE void write_mesh_vertices(const doll_geometry *geometry, const doll_tile *tile, doll_vertex model,
                                     doll_vertex *vertices) {
    doll_rect kept = tile->kept;
    float scale[2] = {(tile->u1 - tile->u0) / (kept.max.x - kept.min.x),
                      (tile->v1 - tile->v0) / (kept.max.y - kept.min.y)};
    float origin[2] = {tile->u0 - kept.min.x * scale[0] + 0.5F, tile->v0 - (1 - kept.max.y) * scale[1] + 0.5F};
    for (ptrdiff_t first = 0; first < geometry->vertex_count; first += DOLL_CHUNK) {
        int32_t uvs[2 * DOLL_CHUNK];
        WIDE_UNROLL
        for (int k = 0; k < 2 * DOLL_CHUNK; k += WIDE_LANES) {
            wide uv = w_mul_add(w_load(geometry->uvs + 2 * first + k), w_pair(scale), w_pair(origin));
            w_store_ints(uvs + k, w_clamp(uv, w_zero(), w_set(65535)));
        }
        ptrdiff_t count = geometry->vertex_count - first < DOLL_CHUNK ? geometry->vertex_count - first : DOLL_CHUNK;
        for (ptrdiff_t i = 0; i < count; i++) {
            put_vertex(vertices + first + i, model, uvs[2 * i], uvs[2 * i + 1]);
        }
    }
}

WIDE_INLINE void write_mesh_indices(const doll_geometry *geometry, uint32_t *indices, const uint32_t *end,
                                    uint32_t base) {
    int i = 0;
    for (; i < geometry->index_count && end - indices - i >= WIDE_LANES; i += WIDE_LANES) {
        w_store_indices(indices + i, geometry->indices + i, base);
    }
    for (; i < geometry->index_count; i++) {
        indices[i] = base + geometry->indices[i];
    }
}

static void kernel_write_attributes(const doll_figure *figure, const doll_stream *stream) {
    uint32_t base = stream->first_vertex;
    uint32_t *indices = stream->indices + stream->first_index;
    for (const doll_piece *piece = figure->pieces, *last = piece + figure->piece_count; piece < last; piece++) {
        const doll_tile *tile = &figure->tiles[piece->picture->tile];
        doll_vertex model = {.layer = tile->layer};
        memcpy(model.color, piece->color, sizeof model.color);
        memcpy(model.dark, piece->dark, sizeof model.dark);
        if (piece->kind == DOLL_ATTACHMENT_SPRITE) {
            write_sprite_attributes(tile, model, stream->vertices + base, indices, base);
        } else {
            write_mesh_vertices(piece->mesh.geometry, tile, model, stream->vertices + base);
            write_mesh_indices(piece->mesh.geometry, indices, stream->indices + stream->end_index, base);
        }
        base += (uint32_t)doll_piece_vertices(piece);
        indices += doll_piece_indices(piece);
    }
}

#endif
