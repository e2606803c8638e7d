// The operations of base/wide.h in SSE2.
#ifndef DOLL_BASE_WIDE_SSE2_H
#define DOLL_BASE_WIDE_SSE2_H

#include <emmintrin.h>

#define WIDE_LANES 4
#define WIDE_NAME "sse2"
typedef __m128 wide;
typedef __m128 wide_mask;

WIDE_INLINE wide w_set(float value) {
    return _mm_set1_ps(value);
}

WIDE_INLINE wide w_load(const float *from) {
    return _mm_loadu_ps(from);
}

WIDE_INLINE void w_store(float *to, wide v) {
    _mm_storeu_ps(to, v);
}

WIDE_INLINE wide w_add(wide a, wide b) {
    return _mm_add_ps(a, b);
}

WIDE_INLINE wide w_sub(wide a, wide b) {
    return _mm_sub_ps(a, b);
}

WIDE_INLINE wide w_mul(wide a, wide b) {
    return _mm_mul_ps(a, b);
}

WIDE_INLINE wide w_div(wide a, wide b) {
    return _mm_div_ps(a, b);
}

WIDE_INLINE wide w_min(wide a, wide b) {
    return _mm_min_ps(a, b);
}

WIDE_INLINE wide w_max(wide a, wide b) {
    return _mm_max_ps(a, b);
}

WIDE_INLINE wide w_sqrt(wide v) {
    return _mm_sqrt_ps(v);
}

WIDE_INLINE wide w_abs(wide v) {
    return _mm_andnot_ps(w_set(-0.0F), v);
}

WIDE_INLINE wide w_neg(wide v) {
    return _mm_xor_ps(w_set(-0.0F), v);
}

WIDE_INLINE wide_mask w_lt(wide a, wide b) {
    return _mm_cmplt_ps(a, b);
}

WIDE_INLINE wide_mask w_le(wide a, wide b) {
    return _mm_cmple_ps(a, b);
}

WIDE_INLINE wide_mask w_eq(wide a, wide b) {
    return _mm_cmpeq_ps(a, b);
}

WIDE_INLINE wide_mask w_has_bit(wide v, int bit) {
    return _mm_castsi128_ps(_mm_srai_epi32(_mm_slli_epi32(_mm_castps_si128(v), 31 - bit), 31));
}

WIDE_INLINE wide_mask m_and(wide_mask a, wide_mask b) {
    return _mm_and_ps(a, b);
}

WIDE_INLINE wide_mask m_or(wide_mask a, wide_mask b) {
    return _mm_or_ps(a, b);
}

WIDE_INLINE wide_mask m_xor(wide_mask a, wide_mask b) {
    return _mm_xor_ps(a, b);
}

WIDE_INLINE wide_mask m_not(wide_mask mask) {
    return _mm_xor_ps(mask, _mm_castsi128_ps(_mm_set1_epi32(-1)));
}

WIDE_INLINE unsigned m_bits(wide_mask mask) {
    return (unsigned)_mm_movemask_ps(mask);
}

WIDE_INLINE wide_mask m_from_bits(unsigned bits) {
    __m128i each = _mm_setr_epi32(1, 2, 4, 8);
    return _mm_castsi128_ps(_mm_cmpeq_epi32(_mm_and_si128(_mm_set1_epi32((int)bits), each), each));
}

WIDE_INLINE wide w_select(wide_mask mask, wide yes, wide no) {
    return _mm_or_ps(_mm_and_ps(mask, yes), _mm_andnot_ps(mask, no));
}

WIDE_INLINE wide w_negate_if(wide_mask mask, wide v) {
    return _mm_xor_ps(v, _mm_and_ps(mask, w_set(-0.0F)));
}

WIDE_INLINE void w_transpose(wide *v) {
    _MM_TRANSPOSE4_PS(v[0], v[1], v[2], v[3]);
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
    double pair;
    memcpy(&pair, from, sizeof pair);
    return _mm_castpd_ps(_mm_set1_pd(pair));
}

WIDE_INLINE wide w_swap(wide v) {
    return _mm_shuffle_ps(v, v, 0xB1);
}

WIDE_INLINE wide w_load_doubled(const float *from) {
    wide pair = w_pair(from);
    return _mm_unpacklo_ps(pair, pair);
}

WIDE_INLINE void w_store_shorts(uint16_t *to, wide v) {
    // SSE2 packs only signed numbers, so they are sign-extended from 16 bits first.
    __m128i ints = _mm_srai_epi32(_mm_slli_epi32(_mm_cvttps_epi32(v), 16), 16);
    _mm_storel_epi64((__m128i *)to, _mm_packs_epi32(ints, ints));
}

WIDE_INLINE void w_store_indices(uint32_t *to, const uint16_t *from, uint32_t base) {
    __m128i widened = _mm_unpacklo_epi16(_mm_loadl_epi64((const __m128i *)from), _mm_setzero_si128());
    _mm_storeu_si128((__m128i *)to, _mm_add_epi32(widened, _mm_set1_epi32((int)base)));
}

#endif
