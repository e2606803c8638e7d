// The operations of base/wide.h in 64-bit NEON.
#ifndef DOLL_BASE_WIDE_NEON_H
#define DOLL_BASE_WIDE_NEON_H

#include <arm_neon.h>

#define WIDE_LANES 4
#define WIDE_NAME "neon"
typedef float32x4_t wide;
typedef uint32x4_t wide_mask;

WIDE_INLINE wide w_set(float value) {
    return vdupq_n_f32(value);
}

WIDE_INLINE wide w_load(const float *from) {
    return vld1q_f32(from);
}

WIDE_INLINE void w_store(float *to, wide v) {
    vst1q_f32(to, v);
}

WIDE_INLINE wide w_add(wide a, wide b) {
    return vaddq_f32(a, b);
}

WIDE_INLINE wide w_sub(wide a, wide b) {
    return vsubq_f32(a, b);
}

WIDE_INLINE wide w_mul(wide a, wide b) {
    return vmulq_f32(a, b);
}

WIDE_INLINE wide w_div(wide a, wide b) {
    return vdivq_f32(a, b);
}

WIDE_INLINE wide w_min(wide a, wide b) {
    return vbslq_f32(vcltq_f32(a, b), a, b);
}

WIDE_INLINE wide w_max(wide a, wide b) {
    return vbslq_f32(vcgtq_f32(a, b), a, b);
}

WIDE_INLINE wide w_sqrt(wide v) {
    return vsqrtq_f32(v);
}

WIDE_INLINE wide w_abs(wide v) {
    return vabsq_f32(v);
}

WIDE_INLINE wide w_neg(wide v) {
    return vnegq_f32(v);
}

WIDE_INLINE wide_mask w_lt(wide a, wide b) {
    return vcltq_f32(a, b);
}

WIDE_INLINE wide_mask w_le(wide a, wide b) {
    return vcleq_f32(a, b);
}

WIDE_INLINE wide_mask w_eq(wide a, wide b) {
    return vceqq_f32(a, b);
}

WIDE_INLINE wide_mask w_has_bit(wide v, int bit) {
    return vtstq_u32(vreinterpretq_u32_f32(v), vdupq_n_u32(1U << bit));
}

WIDE_INLINE wide_mask m_and(wide_mask a, wide_mask b) {
    return vandq_u32(a, b);
}

WIDE_INLINE wide_mask m_or(wide_mask a, wide_mask b) {
    return vorrq_u32(a, b);
}

WIDE_INLINE wide_mask m_xor(wide_mask a, wide_mask b) {
    return veorq_u32(a, b);
}

WIDE_INLINE wide_mask m_not(wide_mask mask) {
    return vmvnq_u32(mask);
}

WIDE_INLINE unsigned m_bits(wide_mask mask) {
    const uint32_t each[4] = {1, 2, 4, 8};
    return vaddvq_u32(vandq_u32(mask, vld1q_u32(each)));
}

WIDE_INLINE wide_mask m_from_bits(unsigned bits) {
    const uint32_t each[4] = {1, 2, 4, 8};
    return vtstq_u32(vdupq_n_u32(bits), vld1q_u32(each));
}

WIDE_INLINE wide w_select(wide_mask mask, wide yes, wide no) {
    return vbslq_f32(mask, yes, no);
}

WIDE_INLINE wide w_negate_if(wide_mask mask, wide v) {
    return vbslq_f32(mask, vnegq_f32(v), v);
}

WIDE_INLINE void w_transpose(wide *v) {
    wide low02 = vzip1q_f32(v[0], v[2]);
    wide high02 = vzip2q_f32(v[0], v[2]);
    wide low13 = vzip1q_f32(v[1], v[3]);
    wide high13 = vzip2q_f32(v[1], v[3]);
    v[0] = vzip1q_f32(low02, low13);
    v[1] = vzip2q_f32(low02, low13);
    v[2] = vzip1q_f32(high02, high13);
    v[3] = vzip2q_f32(high02, high13);
}

WIDE_INLINE void w_load_quads(const float *const *from, ptrdiff_t offset, wide *v) {
    WIDE_UNROLL
    for (int i = 0; i < 4; i++) {
        v[i] = w_load(from[i] + offset);
    }
    w_transpose(v);
}

WIDE_INLINE void w_load_octets(const float *const *from, wide *v) {
    w_load_quads(from, 0, v);
    w_load_quads(from, 4, v + 4);
}

WIDE_INLINE wide w_pair(const float *from) {
    float32x2_t pair = vld1_f32(from);
    return vcombine_f32(pair, pair);
}

WIDE_INLINE wide w_swap(wide v) {
    return vrev64q_f32(v);
}

WIDE_INLINE wide w_load_doubled(const float *from) {
    wide pair = w_pair(from);
    return vzip1q_f32(pair, pair);
}

WIDE_INLINE void w_store_shorts(uint16_t *to, wide v) {
    vst1_u16(to, vmovn_u32(vcvtq_u32_f32(v)));
}

WIDE_INLINE void w_store_indices(uint32_t *to, const uint16_t *from, uint32_t base) {
    vst1q_u32(to, vaddw_u16(vdupq_n_u32(base), vld1_u16(from)));
}

#endif
