// Skinning: the lanes are interleaved x and y of one character's vertices, so outfits need not match.
#ifndef DOLL_POSE_KERNELS_SKIN_H
#define DOLL_POSE_KERNELS_SKIN_H

#include "base/prefetch.h"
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

// The morphs that have any weight. There are two between deform keys, and four in a fade.
#define MOST_MORPHS 6

typedef struct morphing {
    int count;
    float weights[MOST_MORPHS + 1];
    const doll_morph *morphs[MOST_MORPHS + 1];
} morphing;

WIDE_INLINE wide morphed(const doll_term *terms, int term, ptrdiff_t offset, const morphing *active) {
    wide points = w_load(terms[term].positions + offset);
    for (int i = 0; active && i < active->count; i++) {
        const doll_morph *morph = active->morphs[i];
        unsigned place = (unsigned)(term - morph->first_term);
        if (place < (unsigned)morph->term_count) {
            points = w_mul_add(w_load(morph->offsets + (size_t)place * CHUNK_FLOATS + offset),
                               w_set(active->weights[i]), points);
        }
    }
    return points;
}

// Where more morphs act than can be added on the way, those found so far go into a copy of the terms.
static void apply_morphs(const doll_term *terms, int count, const morphing *active, doll_term *scratch) {
    for (int term = 0; term < count; term++) {
        for (int k = 0; k < CHUNK_FLOATS; k += WIDE_LANES) {
            w_store(scratch[term].positions + k, morphed(terms, term, k, active));
        }
        memmove(scratch[term].weights, terms[term].weights, sizeof terms->weights);
    }
}

// Returns the terms that the morphs are to be added to.
WIDE_INLINE const doll_term *find_morphs(const doll_figure *figure, const doll_piece *piece, doll_term *scratch,
                                         morphing *active) {
    const doll_attachment *deformer = piece->mesh.deformer;
    const doll_term *terms = piece->mesh.geometry->terms;
    const float *weights = figure->look + (deformer->morph_channel - figure->look_channel);
    int count = 0;
    for (int i = 0; i < deformer->morph_count; i++) {
        // Without a branch: which keys have weight differs from one character to the next.
        active->weights[count] = weights[i];
        active->morphs[count] = &deformer->morphs[i];
        count += weights[i] != 0;
        if (count > MOST_MORPHS) {
            active->count = count;
            apply_morphs(terms, piece->mesh.geometry->term_count, active, scratch);
            terms = scratch;
            count = 0;
        }
    }
    active->count = count;
    return terms;
}

// Where vertices go, the placement that they all get, and what to fetch meanwhile.
typedef struct skin_target {
    float *to;
    const float *end;
    wide_pairs place;
    const char *next, *next_end;
} skin_target;

// A crowd is far larger than the caches. Asking for many lines at once would stall until most had come.
WIDE_INLINE void fetch_some(skin_target *out) {
    DOLL_PREFETCH_LINE(
        (const char *)((uintptr_t)out->to + 2048)); // NOLINT(performance-no-int-to-ptr): may be past the end
    if ((uintptr_t)out->next_end - (uintptr_t)out->next >= 128) {
        DOLL_PREFETCH_LINE(out->next);
        DOLL_PREFETCH_LINE(out->next + 64);
        out->next += 128;
    }
}

WIDE_INLINE void skin_rigidly(const doll_term *terms, int term_count, const morphing *active, wide_pairs bone,
                              skin_target *out) {
    for (int term = 0; term < term_count; term++, out->to += (ptrdiff_t)CHUNK_FLOATS) {
        fetch_some(out);
        WIDE_UNROLL
        for (int k = 0; k < CHUNK_FLOATS; k += WIDE_LANES) {
            store_before(out->to + k, out->end,
                         transform_pairs(out->place, transform_pairs(bone, morphed(terms, term, k, active))));
        }
    }
}

WIDE_INLINE void skin_weighted(const doll_term *terms, const doll_geometry *geometry, const morphing *active,
                               const doll_affine *bones, skin_target *out) {
    const doll_term_head *heads = geometry->heads;
    for (int term = 0, term_count = geometry->term_count; term < term_count; out->to += (ptrdiff_t)CHUNK_FLOATS) {
        wide straight[CHUNK_REGISTERS];
        wide crossed[CHUNK_REGISTERS];
        WIDE_UNROLL
        for (int k = 0; k < CHUNK_REGISTERS; k++) {
            straight[k] = crossed[k] = w_zero();
        }
        fetch_some(out);
        do {
            wide_pairs bone = load_pairs(&bones[heads[term].bone]);
            WIDE_UNROLL
            for (ptrdiff_t k = 0; k < CHUNK_REGISTERS; k++) {
                wide points = morphed(terms, term, k * WIDE_LANES, active);
                wide origin = w_mul(w_load_doubled(terms[term].weights + k * (WIDE_LANES / 2)), bone.origin);
                straight[k] = w_add(straight[k], w_mul_add(points, bone.straight, origin));
                crossed[k] = w_mul_add(points, bone.crossed, crossed[k]);
            }
        } while (!heads[term++].ends_chunk);
        WIDE_UNROLL
        for (ptrdiff_t k = 0; k < CHUNK_REGISTERS; k++) {
            store_before(out->to + k * WIDE_LANES, out->end,
                         transform_pairs(out->place, w_add(straight[k], w_swap(crossed[k]))));
        }
    }
}

// `active` may be NULL.
WIDE_INLINE void skin_mesh(const doll_piece *piece, const doll_term *terms, const morphing *active,
                           const doll_affine *bones, skin_target *out) {
    const doll_geometry *geometry = piece->mesh.geometry;
    if (geometry->weighted) {
        skin_weighted(terms, geometry, active, bones, out);
    } else {
        skin_rigidly(terms, geometry->term_count, active, load_pairs(&bones[piece->bone]), out);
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
    skin_target out = {.to = &stream->positions[stream->first_vertex].x,
                       .place = load_pairs(&figure->transform),
                       .next = stream->next,
                       .next_end = stream->next_end};
    out.end = out.to + 2 * (size_t)(stream->end_vertex - stream->first_vertex);
    const doll_affine *bones = figure->bones;
    for (const doll_piece *piece = figure->pieces, *last = piece + figure->piece_count; piece < last; piece++) {
        if (piece->kind == DOLL_ATTACHMENT_SPRITE) {
            wide_pairs bone = load_pairs(&bones[piece->bone]);
            fetch_some(&out);
            WIDE_UNROLL
            for (int k = 0; k < 8; k += WIDE_LANES) {
                w_store_front(out.to + k, transform_pairs(out.place, transform_pairs(bone, quad_corners(piece, k))));
            }
            out.to += 8;
            continue;
        }
        const doll_geometry *geometry = piece->mesh.geometry;
        float *after = out.to + 2 * (size_t)geometry->vertex_count;
        if (piece->mesh.deformer) {
            morphing active;
            skin_mesh(piece, find_morphs(figure, piece, stream->terms, &active), &active, bones, &out);
        } else {
            skin_mesh(piece, geometry->terms, NULL, bones, &out);
        }
        out.to = after;
    }
    if (out.next) {
        doll_prefetch(out.next, (size_t)(out.next_end - out.next));
    }
}

#endif
