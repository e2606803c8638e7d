// The operations of base/wide.h in AVX-512 (F and DQ).
#ifndef DOLL_BASE_WIDE_AVX512_H
#define DOLL_BASE_WIDE_AVX512_H

#include <immintrin.h>

#define WIDE_LANES 16
#define WIDE_NAME "avx512"
typedef __m512 wide;
typedef __mmask16 wide_mask;

WIDE_INLINE wide w_set(float value) {
    return _mm512_set1_ps(value);
}

WIDE_INLINE wide w_load(const float *from) {
    return _mm512_loadu_ps(from);
}

WIDE_INLINE void w_store(float *to, wide v) {
    _mm512_storeu_ps(to, v);
}

WIDE_INLINE void w_store_front(float *to, wide v) {
    _mm256_storeu_ps(to, _mm512_castps512_ps256(v));
}

WIDE_INLINE wide w_add(wide a, wide b) {
    return _mm512_add_ps(a, b);
}

WIDE_INLINE wide w_sub(wide a, wide b) {
    return _mm512_sub_ps(a, b);
}

WIDE_INLINE wide w_mul(wide a, wide b) {
    return _mm512_mul_ps(a, b);
}

WIDE_INLINE wide w_div(wide a, wide b) {
    return _mm512_div_ps(a, b);
}

WIDE_INLINE wide w_min(wide a, wide b) {
    return _mm512_min_ps(a, b);
}

WIDE_INLINE wide w_max(wide a, wide b) {
    return _mm512_max_ps(a, b);
}

WIDE_INLINE wide w_sqrt(wide v) {
    return _mm512_sqrt_ps(v);
}

WIDE_INLINE wide w_abs(wide v) {
    return _mm512_andnot_ps(w_set(-0.0F), v);
}

WIDE_INLINE wide w_neg(wide v) {
    return _mm512_xor_ps(w_set(-0.0F), v);
}

WIDE_INLINE wide_mask w_lt(wide a, wide b) {
    return _mm512_cmp_ps_mask(a, b, _CMP_LT_OQ);
}

WIDE_INLINE wide_mask w_le(wide a, wide b) {
    return _mm512_cmp_ps_mask(a, b, _CMP_LE_OQ);
}

WIDE_INLINE wide_mask w_eq(wide a, wide b) {
    return _mm512_cmp_ps_mask(a, b, _CMP_EQ_OQ);
}

WIDE_INLINE wide_mask w_has_bit(wide v, int bit) {
    return _mm512_test_epi32_mask(_mm512_castps_si512(v), _mm512_set1_epi32((int)(1U << bit)));
}

WIDE_INLINE wide_mask m_and(wide_mask a, wide_mask b) {
    return (wide_mask)(a & b);
}

WIDE_INLINE wide_mask m_or(wide_mask a, wide_mask b) {
    return (wide_mask)(a | b);
}

WIDE_INLINE wide_mask m_xor(wide_mask a, wide_mask b) {
    return (wide_mask)(a ^ b);
}

WIDE_INLINE wide_mask m_not(wide_mask mask) {
    return (wide_mask)~mask;
}

WIDE_INLINE unsigned m_bits(wide_mask mask) {
    return mask;
}

WIDE_INLINE wide_mask m_from_bits(unsigned bits) {
    return (wide_mask)bits;
}

WIDE_INLINE wide w_select(wide_mask mask, wide yes, wide no) {
    return _mm512_mask_blend_ps(mask, no, yes);
}

WIDE_INLINE wide w_negate_if(wide_mask mask, wide v) {
    return _mm512_mask_xor_ps(v, mask, v, w_set(-0.0F));
}

// Transposes four values within each 128 bits.
WIDE_INLINE void w_transpose_quads(wide *v) {
    wide low01 = _mm512_unpacklo_ps(v[0], v[1]);
    wide high01 = _mm512_unpackhi_ps(v[0], v[1]);
    wide low23 = _mm512_unpacklo_ps(v[2], v[3]);
    wide high23 = _mm512_unpackhi_ps(v[2], v[3]);
    v[0] = _mm512_shuffle_ps(low01, low23, 0x44);
    v[1] = _mm512_shuffle_ps(low01, low23, 0xEE);
    v[2] = _mm512_shuffle_ps(high01, high23, 0x44);
    v[3] = _mm512_shuffle_ps(high01, high23, 0xEE);
}

WIDE_INLINE void w_transpose(wide *v) {
    WIDE_UNROLL
    for (int i = 0; i < 16; i += 4) {
        w_transpose_quads(v + i);
    }
    WIDE_UNROLL
    for (int i = 0; i < 4; i++) {
        wide even01 = _mm512_shuffle_f32x4(v[i], v[i + 4], 0x88);
        wide odd01 = _mm512_shuffle_f32x4(v[i], v[i + 4], 0xDD);
        wide even23 = _mm512_shuffle_f32x4(v[i + 8], v[i + 12], 0x88);
        wide odd23 = _mm512_shuffle_f32x4(v[i + 8], v[i + 12], 0xDD);
        v[i] = _mm512_shuffle_f32x4(even01, even23, 0x88);
        v[i + 4] = _mm512_shuffle_f32x4(odd01, odd23, 0x88);
        v[i + 8] = _mm512_shuffle_f32x4(even01, even23, 0xDD);
        v[i + 12] = _mm512_shuffle_f32x4(odd01, odd23, 0xDD);
    }
}

WIDE_INLINE void w_load_quads(const float *const *from, ptrdiff_t offset, wide *v) {
    WIDE_UNROLL
    for (int i = 0; i < 4; i++) {
        v[i] = _mm512_broadcast_f32x4(_mm_loadu_ps(from[i] + offset));
        v[i] = _mm512_insertf32x4(v[i], _mm_loadu_ps(from[i + 4] + offset), 1);
        v[i] = _mm512_insertf32x4(v[i], _mm_loadu_ps(from[i + 8] + offset), 2);
        v[i] = _mm512_insertf32x4(v[i], _mm_loadu_ps(from[i + 12] + offset), 3);
    }
    w_transpose_quads(v);
}

WIDE_INLINE void w_load_octets(const float *const *from, wide *v) {
    WIDE_UNROLL
    for (int i = 0; i < 4; i++) {
        wide first =
            _mm512_insertf32x8(_mm512_castps256_ps512(_mm256_loadu_ps(from[i])), _mm256_loadu_ps(from[i + 4]), 1);
        wide second =
            _mm512_insertf32x8(_mm512_castps256_ps512(_mm256_loadu_ps(from[i + 8])), _mm256_loadu_ps(from[i + 12]), 1);
        v[i] = _mm512_shuffle_f32x4(first, second, 0x88);
        v[i + 4] = _mm512_shuffle_f32x4(first, second, 0xDD);
    }
    w_transpose_quads(v);
    w_transpose_quads(v + 4);
}

WIDE_INLINE wide w_pair(const float *from) {
    double pair;
    memcpy(&pair, from, sizeof pair);
    return _mm512_castpd_ps(_mm512_set1_pd(pair));
}

WIDE_INLINE wide w_swap(wide v) {
    return _mm512_permute_ps(v, 0xB1);
}

WIDE_INLINE wide w_load_doubled(const float *from) {
    __m512i twice = _mm512_setr_epi32(0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7);
    return _mm512_permutexvar_ps(twice, _mm512_castps256_ps512(_mm256_loadu_ps(from)));
}

WIDE_INLINE void w_store_shorts(uint16_t *to, wide v) {
    _mm256_storeu_si256((__m256i *)to, _mm512_cvtepi32_epi16(_mm512_cvttps_epi32(v)));
}

WIDE_INLINE void w_store_indices(uint32_t *to, const uint16_t *from, uint32_t base) {
    __m512i widened = _mm512_cvtepu16_epi32(_mm256_loadu_si256((const __m256i *)from));
    _mm512_storeu_si512(to, _mm512_add_epi32(widened, _mm512_set1_epi32((int)base)));
}

#endif
