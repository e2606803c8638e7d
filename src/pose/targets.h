// Which instruction sets this build has kernels for.
#ifndef DOLL_POSE_TARGETS_H
#define DOLL_POSE_TARGETS_H

#include "pose/kernels.h"

#if defined(__x86_64__) || (defined(_M_X64) && !defined(_M_ARM64EC))
#define DOLL_HAS_X86
#elif defined(__aarch64__) || defined(_M_ARM64)
#define DOLL_HAS_NEON
#elif defined(__wasm_simd128__)
#define DOLL_HAS_WASM
#endif

extern const doll_kernels doll_kernels_scalar, doll_kernels_sse2, doll_kernels_avx2, doll_kernels_avx512;
extern const doll_kernels doll_kernels_neon, doll_kernels_wasm;

#endif
