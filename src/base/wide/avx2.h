// The operations of base/wide.h in AVX2.
#ifndef DOLL_BASE_WIDE_AVX2_H
#define DOLL_BASE_WIDE_AVX2_H

#include <immintrin.h>

#define WIDE_LANES 8
#define WIDE_NAME "avx2"
typedef __m256 wide;
typedef __m256 wide_mask;

WIDE_INLINE wide w_set(float value) {
    return _mm256_set1_ps(value);
}

WIDE_INLINE wide w_load(const float *from) {
    return _mm256_loadu_ps(from);
}

WIDE_INLINE void w_store(float *to, wide v) {
    _mm256_storeu_ps(to, v);
}

WIDE_INLINE wide w_add(wide a, wide b) {
    return _mm256_add_ps(a, b);
}

WIDE_INLINE wide w_sub(wide a, wide b) {
    return _mm256_sub_ps(a, b);
}

WIDE_INLINE wide w_mul(wide a, wide b) {
    return _mm256_mul_ps(a, b);
}

WIDE_INLINE wide w_div(wide a, wide b) {
    return _mm256_div_ps(a, b);
}

WIDE_INLINE wide w_min(wide a, wide b) {
    return _mm256_min_ps(a, b);
}

WIDE_INLINE wide w_max(wide a, wide b) {
    return _mm256_max_ps(a, b);
}

WIDE_INLINE wide w_sqrt(wide v) {
    return _mm256_sqrt_ps(v);
}

WIDE_INLINE wide w_abs(wide v) {
    return _mm256_andnot_ps(w_set(-0.0F), v);
}

WIDE_INLINE wide w_neg(wide v) {
    return _mm256_xor_ps(w_set(-0.0F), v);
}

WIDE_INLINE wide_mask w_lt(wide a, wide b) {
    return _mm256_cmp_ps(a, b, _CMP_LT_OQ);
}

WIDE_INLINE wide_mask w_le(wide a, wide b) {
    return _mm256_cmp_ps(a, b, _CMP_LE_OQ);
}

WIDE_INLINE wide_mask w_eq(wide a, wide b) {
    return _mm256_cmp_ps(a, b, _CMP_EQ_OQ);
}

WIDE_INLINE wide_mask w_has_bit(wide v, int bit) {
    return _mm256_castsi256_ps(_mm256_srai_epi32(_mm256_slli_epi32(_mm256_castps_si256(v), 31 - bit), 31));
}

WIDE_INLINE wide_mask m_and(wide_mask a, wide_mask b) {
    return _mm256_and_ps(a, b);
}

WIDE_INLINE wide_mask m_or(wide_mask a, wide_mask b) {
    return _mm256_or_ps(a, b);
}

WIDE_INLINE wide_mask m_xor(wide_mask a, wide_mask b) {
    return _mm256_xor_ps(a, b);
}

WIDE_INLINE wide_mask m_not(wide_mask mask) {
    return _mm256_xor_ps(mask, _mm256_castsi256_ps(_mm256_set1_epi32(-1)));
}

WIDE_INLINE unsigned m_bits(wide_mask mask) {
    return (unsigned)_mm256_movemask_ps(mask);
}

WIDE_INLINE wide_mask m_from_bits(unsigned bits) {
    __m256i each = _mm256_setr_epi32(1, 2, 4, 8, 16, 32, 64, 128);
    return _mm256_castsi256_ps(_mm256_cmpeq_epi32(_mm256_and_si256(_mm256_set1_epi32((int)bits), each), each));
}

WIDE_INLINE wide w_select(wide_mask mask, wide yes, wide no) {
    return _mm256_blendv_ps(no, yes, mask);
}

WIDE_INLINE wide w_negate_if(wide_mask mask, wide v) {
    return _mm256_xor_ps(v, _mm256_and_ps(mask, w_set(-0.0F)));
}

// Transposes four values within each 128 bits.
WIDE_INLINE void w_transpose_quads(wide *v) {
    wide low01 = _mm256_unpacklo_ps(v[0], v[1]);
    wide high01 = _mm256_unpackhi_ps(v[0], v[1]);
    wide low23 = _mm256_unpacklo_ps(v[2], v[3]);
    wide high23 = _mm256_unpackhi_ps(v[2], v[3]);
    v[0] = _mm256_shuffle_ps(low01, low23, 0x44);
    v[1] = _mm256_shuffle_ps(low01, low23, 0xEE);
    v[2] = _mm256_shuffle_ps(high01, high23, 0x44);
    v[3] = _mm256_shuffle_ps(high01, high23, 0xEE);
}

WIDE_INLINE void w_transpose(wide *v) {
    w_transpose_quads(v);
    w_transpose_quads(v + 4);
    WIDE_UNROLL
    for (int i = 0; i < 4; i++) {
        wide low = _mm256_permute2f128_ps(v[i], v[i + 4], 0x20);
        v[i + 4] = _mm256_permute2f128_ps(v[i], v[i + 4], 0x31);
        v[i] = low;
    }
}

WIDE_INLINE void w_load_quads(const float *const *from, ptrdiff_t offset, wide *v) {
    WIDE_UNROLL
    for (int i = 0; i < 4; i++) {
        v[i] = _mm256_insertf128_ps(_mm256_castps128_ps256(_mm_loadu_ps(from[i] + offset)),
                                    _mm_loadu_ps(from[i + 4] + offset), 1);
    }
    w_transpose_quads(v);
}

WIDE_INLINE void w_load_octets(const float *const *from, wide *v) {
    w_load_quads(from, 0, v);
    w_load_quads(from, 4, v + 4);
}

WIDE_INLINE wide w_pair(const float *from) {
    double pair;
    memcpy(&pair, from, sizeof pair);
    return _mm256_castpd_ps(_mm256_set1_pd(pair));
}

WIDE_INLINE wide w_swap(wide v) {
    return _mm256_permute_ps(v, 0xB1);
}

WIDE_INLINE wide w_load_doubled(const float *from) {
    return _mm256_permutevar_ps(_mm256_broadcast_ps((const __m128 *)from), _mm256_setr_epi32(0, 0, 1, 1, 2, 2, 3, 3));
}

WIDE_INLINE void w_store_shorts(uint16_t *to, wide v) {
    __m256i ints = _mm256_cvttps_epi32(v);
    _mm_storeu_si128((__m128i *)to, _mm_packus_epi32(_mm256_castsi256_si128(ints), _mm256_extracti128_si256(ints, 1)));
}

WIDE_INLINE void w_store_indices(uint32_t *to, const uint16_t *from, uint32_t base) {
    __m256i widened = _mm256_cvtepu16_epi32(_mm_loadu_si128((const __m128i *)from));
    _mm256_storeu_si256((__m256i *)to, _mm256_add_epi32(widened, _mm256_set1_epi32((int)base)));
}

#endif
