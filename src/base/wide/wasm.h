// The operations of base/wide.h in WebAssembly SIMD.
#ifndef DOLL_BASE_WIDE_WASM_H
#define DOLL_BASE_WIDE_WASM_H

#include <wasm_simd128.h>

#define WIDE_LANES 4
#define WIDE_NAME "wasm"
typedef v128_t wide;
typedef v128_t wide_mask;

WIDE_INLINE wide w_set(float value) {
    return wasm_f32x4_splat(value);
}

WIDE_INLINE wide w_load(const float *from) {
    return wasm_v128_load(from);
}

WIDE_INLINE void w_store(float *to, wide v) {
    wasm_v128_store(to, v);
}

WIDE_INLINE wide w_add(wide a, wide b) {
    return wasm_f32x4_add(a, b);
}

WIDE_INLINE wide w_sub(wide a, wide b) {
    return wasm_f32x4_sub(a, b);
}

WIDE_INLINE wide w_mul(wide a, wide b) {
    return wasm_f32x4_mul(a, b);
}

WIDE_INLINE wide w_div(wide a, wide b) {
    return wasm_f32x4_div(a, b);
}

WIDE_INLINE wide w_min(wide a, wide b) {
    return wasm_f32x4_pmin(b, a);
}

WIDE_INLINE wide w_max(wide a, wide b) {
    return wasm_f32x4_pmax(b, a);
}

WIDE_INLINE wide w_sqrt(wide v) {
    return wasm_f32x4_sqrt(v);
}

WIDE_INLINE wide w_abs(wide v) {
    return wasm_f32x4_abs(v);
}

WIDE_INLINE wide w_neg(wide v) {
    return wasm_f32x4_neg(v);
}

WIDE_INLINE wide_mask w_lt(wide a, wide b) {
    return wasm_f32x4_lt(a, b);
}

WIDE_INLINE wide_mask w_le(wide a, wide b) {
    return wasm_f32x4_le(a, b);
}

WIDE_INLINE wide_mask w_eq(wide a, wide b) {
    return wasm_f32x4_eq(a, b);
}

WIDE_INLINE wide_mask w_has_bit(wide v, int bit) {
    return wasm_i32x4_shr(wasm_i32x4_shl(v, 31 - bit), 31);
}

WIDE_INLINE wide_mask m_and(wide_mask a, wide_mask b) {
    return wasm_v128_and(a, b);
}

WIDE_INLINE wide_mask m_or(wide_mask a, wide_mask b) {
    return wasm_v128_or(a, b);
}

WIDE_INLINE wide_mask m_xor(wide_mask a, wide_mask b) {
    return wasm_v128_xor(a, b);
}

WIDE_INLINE wide_mask m_not(wide_mask mask) {
    return wasm_v128_not(mask);
}

WIDE_INLINE unsigned m_bits(wide_mask mask) {
    return wasm_i32x4_bitmask(mask);
}

WIDE_INLINE wide_mask m_from_bits(unsigned bits) {
    v128_t each = wasm_i32x4_make(1, 2, 4, 8);
    return wasm_i32x4_eq(wasm_v128_and(wasm_i32x4_splat((int)bits), each), each);
}

WIDE_INLINE wide w_select(wide_mask mask, wide yes, wide no) {
    return wasm_v128_bitselect(yes, no, mask);
}

WIDE_INLINE wide w_negate_if(wide_mask mask, wide v) {
    return wasm_v128_xor(v, wasm_v128_and(mask, w_set(-0.0F)));
}

WIDE_INLINE void w_transpose(wide *v) {
    wide low01 = wasm_i32x4_shuffle(v[0], v[1], 0, 4, 1, 5);
    wide high01 = wasm_i32x4_shuffle(v[0], v[1], 2, 6, 3, 7);
    wide low23 = wasm_i32x4_shuffle(v[2], v[3], 0, 4, 1, 5);
    wide high23 = wasm_i32x4_shuffle(v[2], v[3], 2, 6, 3, 7);
    v[0] = wasm_i64x2_shuffle(low01, low23, 0, 2);
    v[1] = wasm_i64x2_shuffle(low01, low23, 1, 3);
    v[2] = wasm_i64x2_shuffle(high01, high23, 0, 2);
    v[3] = wasm_i64x2_shuffle(high01, high23, 1, 3);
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
    return wasm_v128_load64_splat(from);
}

WIDE_INLINE wide w_swap(wide v) {
    return wasm_i32x4_shuffle(v, v, 1, 0, 3, 2);
}

WIDE_INLINE wide w_load_doubled(const float *from) {
    wide pair = w_pair(from);
    return wasm_i32x4_shuffle(pair, pair, 0, 0, 1, 1);
}

WIDE_INLINE void w_store_shorts(uint16_t *to, wide v) {
    v128_t ints = wasm_i32x4_trunc_sat_f32x4(v);
    wasm_v128_store64_lane(to, wasm_u16x8_narrow_i32x4(ints, ints), 0);
}

WIDE_INLINE void w_store_indices(uint32_t *to, const uint16_t *from, uint32_t base) {
    wasm_v128_store(to, wasm_i32x4_add(wasm_u32x4_load16x4(from), wasm_i32x4_splat((int)base)));
}

#endif
