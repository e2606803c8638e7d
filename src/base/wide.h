// The one SIMD type behind every kernel: `wide` is WIDE_LANES floats, and `wide_mask` a truth for each.
//
// Define one DOLL_WIDE_* before including this to choose the instruction set; with none it is portable C. Each
// operation rounds exactly as IEEE 754 says, so all sets give the same bits. Every set supplies:
//
//   w_set  w_load  w_store                  no alignment needed
//   w_add  w_sub  w_mul  w_div  w_sqrt  w_abs  w_neg
//   w_min(a, b) is a < b ? a : b, and w_max(a, b) is a > b ? a : b, also for NaN and zeros
//   w_lt  w_le  w_eq  w_has_bit(v, bit)     the last tests the float's own bits
//   m_and  m_or  m_xor  m_not  m_bits  m_from_bits
//   w_select(mask, yes, no)  w_negate_if(mask, v)
//   w_transpose(v)                          of WIDE_LANES values, in place
//   w_load_quads(from, offset, v)           lane i of v[k] is from[i][offset + k], for k below 4
//   w_load_octets(from, v)                  the same for k below 8
//   w_pair(p)  w_swap(v)  w_load_doubled(p) for interleaved points: p0 p1 p0 p1..., v1 v0 v3 v2..., p0 p0 p1 p1...
//   w_store_shorts(to, v)                   truncated; v must fit
//   w_store_indices(to, from, base)         WIDE_LANES 16-bit numbers, widened, plus `base`
#ifndef DOLL_BASE_WIDE_H
#define DOLL_BASE_WIDE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#if defined(_MSC_VER)
#define WIDE_INLINE static __forceinline
#define WIDE_UNROLL
#elif defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
// With a check on every access, inlining everything takes minutes to compile.
#define WIDE_INLINE static inline __attribute__((unused))
#define WIDE_UNROLL
#else
#define WIDE_INLINE static inline __attribute__((always_inline, unused))
// Short loops over registers must be unrolled for their values to stay in registers.
#define WIDE_UNROLL _Pragma("GCC unroll 16")
#endif

#if defined(DOLL_WIDE_AVX512)
#include "base/wide/avx512.h"
#elif defined(DOLL_WIDE_AVX2)
#include "base/wide/avx2.h"
#elif defined(DOLL_WIDE_SSE2)
#include "base/wide/sse2.h"
#elif defined(DOLL_WIDE_NEON)
#include "base/wide/neon.h"
#elif defined(DOLL_WIDE_WASM)
#include "base/wide/wasm.h"
#else
#include "base/wide/scalar.h"
#endif

#include "base/wide/functions.h"

#endif
