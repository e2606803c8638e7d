// Moving numbers between the characters' own arrays and wide values.
#ifndef DOLL_POSE_KERNELS_LANES_H
#define DOLL_POSE_KERNELS_LANES_H

#include "pose/kernels/plane.h"

// No number leaves a solve further from zero, so that a vertex times a bone times a placement is finite.
#define GREATEST_OUTPUT 1e12F

// Lane i of to[k] becomes from[i][offset + k], for k below 8. `from` has WIDE_LANES pointers, and those past `count`
// repeat the first.
WIDE_INLINE void gather_eight(const float *const *from, int count, ptrdiff_t offset, wide *to) {
    if (count == 1) {
        WIDE_UNROLL
        for (int k = 0; k < 8; k++) {
            to[k] = w_set(from[0][offset + k]);
        }
        return;
    }
    const float *places[WIDE_LANES];
    WIDE_UNROLL
    for (int i = 0; i < WIDE_LANES; i++) {
        places[i] = from[i] + offset;
    }
    w_load_octets(places, to);
}

WIDE_INLINE wide gather_one(const float *const *from, ptrdiff_t offset) {
    float values[WIDE_LANES];
    for (int i = 0; i < WIDE_LANES; i++) {
        values[i] = from[i][offset];
    }
    return w_load(values);
}

WIDE_INLINE wide w_finite(wide v) {
    return w_keep(w_le(w_abs(v), w_set(GREATEST_OUTPUT)), v);
}

WIDE_INLINE void scatter_block(const wide *from, ptrdiff_t offset, float *const *to, int count) {
    wide values[WIDE_LANES];
    WIDE_UNROLL
    for (int i = 0; i < WIDE_LANES; i++) {
        values[i] = from[offset + i];
    }
    w_transpose(values);
    WIDE_UNROLL
    for (int i = 0; i < WIDE_LANES; i++) {
        if (i < count) {
            w_store(to[i] + offset, w_finite(values[i]));
        }
    }
}

// The last block overlaps the one before it, so that nothing is written past the end.
WIDE_INLINE void scatter_blocks(const wide *from, ptrdiff_t size, float *const *to, int count) {
    for (ptrdiff_t k = 0; k < size; k += WIDE_LANES) {
        scatter_block(from, k < size - WIDE_LANES ? k : size - WIDE_LANES, to, count);
    }
}

// to[i][k] becomes lane i of from[k], for i below `count` and k below `size`; 0 if that is beyond GREATEST_OUTPUT.
static void scatter_lanes(const wide *from, ptrdiff_t size, float *const *to, int count) {
    if (size < WIDE_LANES) {
        for (ptrdiff_t k = 0; k < size; k++) {
            float values[WIDE_LANES];
            w_store(values, w_finite(from[k]));
            for (int i = 0; i < count; i++) {
                to[i][k] = values[i];
            }
        }
    } else if (count == 1) {
        scatter_blocks(from, size, to, 1);
    } else {
        scatter_blocks(from, size, to, count);
    }
}

WIDE_INLINE float get_lane(const wide *v, int lane) {
    float value;
    memcpy(&value, (const char *)v + (size_t)lane * sizeof value, sizeof value);
    return value;
}

WIDE_INLINE void set_lane(wide *v, int lane, float value) {
    memcpy((char *)v + (size_t)lane * sizeof value, &value, sizeof value);
}

WIDE_INLINE bool has_lane(unsigned lanes, int lane) {
    return (lanes >> lane & 1U) != 0;
}

// Those of `lanes` in which `mask` holds.
WIDE_INLINE unsigned lanes_where(unsigned lanes, wide_mask mask) {
    return lanes & m_bits(mask);
}

#endif
