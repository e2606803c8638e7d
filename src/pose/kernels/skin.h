// Skinning: the lanes are interleaved x and y of one character's vertices, so outfits need not match.
#ifndef DOLL_POSE_KERNELS_SKIN_H
#define DOLL_POSE_KERNELS_SKIN_H

#include "base/wide.h"
#include "pose/figure.h"

#define CHUNK_FLOATS (2 * DOLL_CHUNK)
#define CHUNK_REGISTERS (CHUNK_FLOATS / WIDE_LANES)

typedef struct wide_pairs {
    wide straight, crossed, origin;
} wide_pairs;

WIDE_INLINE wide_pairs load_pairs(const doll_affine *m) {
    return (wide_pairs){w_pair(&m->a), w_pair(&m->c), w_pair(&m->x)};
}

WIDE_INLINE wide transform_pairs(wide_pairs m, wide points) {
    return w_add(w_mul_add(points, m.straight, m.origin), w_swap(w_mul(points, m.crossed)));
}

// Stores a register, or what of it lies before `end`.
WIDE_INLINE void store_before(float *to, const float *end, wide v) {
    if (end - to >= WIDE_LANES) {
        w_store(to, v);
    } else if (end > to) {
        float lanes[WIDE_LANES];
        w_store(lanes, v);
        memcpy(to, lanes, (size_t)(end - to) * sizeof *to);
    }
}

// The terms with the morphs that have any weight added in.
static const doll_term *deform_terms(const doll_figure *figure, const doll_piece *piece, doll_term *scratch) {
    const doll_attachment *deformer = piece->mesh.deformer;
    const doll_term *terms = piece->mesh.geometry->terms;
    const float *weights = figure->look + (deformer->morph_channel - figure->look_channel);
    for (int i = 0; i < deformer->morph_count; i++) {
        const doll_morph *morph = &deformer->morphs[i];
        if (weights[i] == 0 || morph->term_count == 0) {
            continue;
        }
        if (terms != scratch) {
            terms = memcpy(scratch, terms, (size_t)piece->mesh.geometry->term_count * sizeof *terms);
        }
        wide weight = w_set(weights[i]);
        const float *offsets = morph->offsets;
        for (int term = 0; term < morph->term_count; term++, offsets += (ptrdiff_t)CHUNK_FLOATS) {
            float *positions = scratch[morph->first_term + term].positions;
            WIDE_UNROLL
            for (int k = 0; k < CHUNK_FLOATS; k += WIDE_LANES) {
                w_store(positions + k, w_mul_add(w_load(offsets + k), weight, w_load(positions + k)));
            }
        }
    }
    return terms;
}

WIDE_INLINE void skin_rigidly(const doll_term *terms, int vertex_count, wide_pairs bone, wide_pairs place, float *to,
                              const float *end) {
    for (int done = 0; done < vertex_count; done += DOLL_CHUNK, terms++, to += (ptrdiff_t)CHUNK_FLOATS) {
        WIDE_UNROLL
        for (int k = 0; k < CHUNK_FLOATS; k += WIDE_LANES) {
            store_before(to + k, end, transform_pairs(place, transform_pairs(bone, w_load(terms->positions + k))));
        }
    }
}

WIDE_INLINE void skin_weighted(const doll_term *terms, const doll_geometry *geometry, const doll_affine *bones,
                               wide_pairs place, float *to, const float *end) {
    const doll_term_head *head = geometry->heads;
    for (const doll_term_head *last = head + geometry->term_count; head < last; to += (ptrdiff_t)CHUNK_FLOATS) {
        wide straight[CHUNK_REGISTERS];
        wide crossed[CHUNK_REGISTERS];
        WIDE_UNROLL
        for (int k = 0; k < CHUNK_REGISTERS; k++) {
            straight[k] = crossed[k] = w_zero();
        }
        do {
            wide_pairs bone = load_pairs(&bones[head->bone]);
            WIDE_UNROLL
            for (ptrdiff_t k = 0; k < CHUNK_REGISTERS; k++) {
                wide points = w_load(terms->positions + k * WIDE_LANES);
                wide origin = w_mul(w_load_doubled(terms->weights + k * (WIDE_LANES / 2)), bone.origin);
                straight[k] = w_add(straight[k], w_mul_add(points, bone.straight, origin));
                crossed[k] = w_mul_add(points, bone.crossed, crossed[k]);
            }
            terms++;
        } while (!(head++)->ends_chunk);
        WIDE_UNROLL
        for (ptrdiff_t k = 0; k < CHUNK_REGISTERS; k++) {
            store_before(to + k * WIDE_LANES, end, transform_pairs(place, w_add(straight[k], w_swap(crossed[k]))));
        }
    }
}

// The floats of a sprite's four corners from `first` on, as doll_piece_corner has them.
WIDE_INLINE wide quad_corners(const doll_piece *piece, int first) {
    static const float across[16] = {0, 0, 1, 1, 1, 1, 0, 0};
    static const float up[16] = {0, 0, 0, 0, 1, 1, 1, 1};
    wide bottom = w_mul_add(w_pair(&piece->quad.across.x), w_load(across + first), w_pair(&piece->quad.origin.x));
    return w_mul_add(w_pair(&piece->quad.up.x), w_load(up + first), bottom);
}

static void kernel_write_positions(const doll_figure *figure, const doll_stream *stream) {
    float *to = &stream->positions[stream->first_vertex].x;
    const float *end = to + 2 * (size_t)(stream->end_vertex - stream->first_vertex);
    const doll_affine *bones = figure->bones;
    wide_pairs place = load_pairs(&figure->transform);
    for (const doll_piece *piece = figure->pieces, *last = piece + figure->piece_count; piece < last; piece++) {
        if (piece->kind == DOLL_ATTACHMENT_SPRITE) {
            wide_pairs bone = load_pairs(&bones[piece->bone]);
            WIDE_UNROLL
            for (int k = 0; k < 8; k += WIDE_LANES) {
                store_before(to + k, end, transform_pairs(place, transform_pairs(bone, quad_corners(piece, k))));
            }
            to += 8;
            continue;
        }
        const doll_geometry *geometry = piece->mesh.geometry;
        const doll_term *terms = piece->mesh.deformer ? deform_terms(figure, piece, stream->terms) : geometry->terms;
        if (geometry->weighted) {
            skin_weighted(terms, geometry, bones, place, to, end);
        } else {
            skin_rigidly(terms, geometry->vertex_count, load_pairs(&bones[piece->bone]), place, to, end);
        }
        to += 2 * (size_t)geometry->vertex_count;
    }
}

#endif
