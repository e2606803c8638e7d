// The operations of base/wide.h in portable C. It has two lanes, the fewest that hold a point.
#ifndef DOLL_BASE_WIDE_SCALAR_H
#define DOLL_BASE_WIDE_SCALAR_H

#include <math.h>

#define WIDE_LANES 2
#define WIDE_NAME "scalar"
typedef struct wide {
    float lane[2];
} wide;
typedef unsigned wide_mask;

WIDE_INLINE wide w_set(float value) {
    return (wide){{value, value}};
}

WIDE_INLINE wide w_load(const float *from) {
    return (wide){{from[0], from[1]}};
}

WIDE_INLINE void w_store(float *to, wide v) {
    to[0] = v.lane[0];
    to[1] = v.lane[1];
}

WIDE_INLINE wide w_add(wide a, wide b) {
    return (wide){{a.lane[0] + b.lane[0], a.lane[1] + b.lane[1]}};
}

WIDE_INLINE wide w_sub(wide a, wide b) {
    return (wide){{a.lane[0] - b.lane[0], a.lane[1] - b.lane[1]}};
}

WIDE_INLINE wide w_mul(wide a, wide b) {
    return (wide){{a.lane[0] * b.lane[0], a.lane[1] * b.lane[1]}};
}

WIDE_INLINE wide w_div(wide a, wide b) {
    return (wide){{a.lane[0] / b.lane[0], a.lane[1] / b.lane[1]}};
}

WIDE_INLINE wide w_min(wide a, wide b) {
    return (wide){{a.lane[0] < b.lane[0] ? a.lane[0] : b.lane[0], a.lane[1] < b.lane[1] ? a.lane[1] : b.lane[1]}};
}

WIDE_INLINE wide w_max(wide a, wide b) {
    return (wide){{a.lane[0] > b.lane[0] ? a.lane[0] : b.lane[0], a.lane[1] > b.lane[1] ? a.lane[1] : b.lane[1]}};
}

WIDE_INLINE wide w_sqrt(wide v) {
    return (wide){{sqrtf(v.lane[0]), sqrtf(v.lane[1])}};
}

WIDE_INLINE wide w_abs(wide v) {
    return (wide){{fabsf(v.lane[0]), fabsf(v.lane[1])}};
}

WIDE_INLINE wide w_neg(wide v) {
    return (wide){{-v.lane[0], -v.lane[1]}};
}

WIDE_INLINE wide_mask w_lt(wide a, wide b) {
    return (a.lane[0] < b.lane[0] ? 1U : 0U) | (a.lane[1] < b.lane[1] ? 2U : 0U);
}

WIDE_INLINE wide_mask w_le(wide a, wide b) {
    return (a.lane[0] <= b.lane[0] ? 1U : 0U) | (a.lane[1] <= b.lane[1] ? 2U : 0U);
}

WIDE_INLINE wide_mask w_eq(wide a, wide b) {
    return (a.lane[0] == b.lane[0] ? 1U : 0U) | (a.lane[1] == b.lane[1] ? 2U : 0U);
}

WIDE_INLINE wide_mask w_has_bit(wide v, int bit) {
    uint32_t bits[2];
    memcpy(bits, v.lane, sizeof bits);
    return (bits[0] >> bit & 1U) | (bits[1] >> bit & 1U) << 1;
}

WIDE_INLINE wide_mask m_and(wide_mask a, wide_mask b) {
    return a & b;
}

WIDE_INLINE wide_mask m_or(wide_mask a, wide_mask b) {
    return a | b;
}

WIDE_INLINE wide_mask m_xor(wide_mask a, wide_mask b) {
    return a ^ b;
}

WIDE_INLINE wide_mask m_not(wide_mask mask) {
    return mask ^ 3U;
}

WIDE_INLINE unsigned m_bits(wide_mask mask) {
    return mask;
}

WIDE_INLINE wide_mask m_from_bits(unsigned bits) {
    return bits & 3U;
}

WIDE_INLINE wide w_select(wide_mask mask, wide yes, wide no) {
    return (wide){{mask & 1U ? yes.lane[0] : no.lane[0], mask & 2U ? yes.lane[1] : no.lane[1]}};
}

WIDE_INLINE wide w_negate_if(wide_mask mask, wide v) {
    return w_select(mask, w_neg(v), v);
}

WIDE_INLINE void w_transpose(wide *v) {
    float above = v[0].lane[1];
    v[0].lane[1] = v[1].lane[0];
    v[1].lane[0] = above;
}

WIDE_INLINE void w_load_quads(const float *const *from, ptrdiff_t offset, wide *v) {
    WIDE_UNROLL
    for (int k = 0; k < 4; k++) {
        v[k] = (wide){{from[0][offset + k], from[1][offset + k]}};
    }
}

WIDE_INLINE void w_load_octets(const float *const *from, wide *v) {
    w_load_quads(from, 0, v);
    w_load_quads(from, 4, v + 4);
}

WIDE_INLINE wide w_pair(const float *from) {
    return w_load(from);
}

WIDE_INLINE wide w_swap(wide v) {
    return (wide){{v.lane[1], v.lane[0]}};
}

WIDE_INLINE wide w_load_doubled(const float *from) {
    return w_set(*from);
}

WIDE_INLINE void w_store_shorts(uint16_t *to, wide v) {
    to[0] = (uint16_t)v.lane[0];
    to[1] = (uint16_t)v.lane[1];
}

WIDE_INLINE void w_store_indices(uint32_t *to, const uint16_t *from, uint32_t base) {
    to[0] = base + from[0];
    to[1] = base + from[1];
}

#endif
