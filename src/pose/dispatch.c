// Chooses kernels by what the processor can run.
#include "pose/targets.h"

#ifdef DOLL_HAS_X86
#ifdef _MSC_VER
#include <intrin.h>
#else
#include <cpuid.h>
#endif

typedef struct cpu_words {
    unsigned a, b, c, d;
} cpu_words;

static cpu_words identify(int leaf) {
#ifdef _MSC_VER
    int words[4];
    __cpuidex(words, leaf, 0);
    return (cpu_words){(unsigned)words[0], (unsigned)words[1], (unsigned)words[2], (unsigned)words[3]};
#else
    cpu_words words;
    __cpuid_count(leaf, 0, words.a, words.b, words.c, words.d);
    return words;
#endif
}

// The registers that the operating system saves for each thread.
static unsigned saved_registers(void) {
#ifdef _MSC_VER
    return (unsigned)_xgetbv(0);
#else
    unsigned low;
    __asm__("xgetbv" : "=a"(low) : "c"(0) : "edx");
    return low;
#endif
}

static bool has_all(unsigned word, unsigned bits) {
    return (word & bits) == bits;
}

static doll_simd best_simd(void) {
    const unsigned osxsave_and_avx = 3U << 27;
    const unsigned avx2 = 1U << 5;
    const unsigned avx512_f_and_dq = 3U << 16;
    if (identify(0).a < 7 || !has_all(identify(1).c, osxsave_and_avx)) {
        return DOLL_SIMD_SSE2;
    }
    unsigned saved = saved_registers();
    unsigned features = identify(7).b;
    if (!has_all(saved, 0x06) || !has_all(features, avx2)) {
        return DOLL_SIMD_SSE2;
    }
    return has_all(saved, 0xE6) && has_all(features, avx512_f_and_dq) ? DOLL_SIMD_AVX512 : DOLL_SIMD_AVX2;
}

static const doll_kernels *find_wide(doll_simd simd) {
    static const doll_kernels *const by_width[] = {&doll_kernels_sse2, &doll_kernels_avx2, &doll_kernels_avx512};
    doll_simd best = best_simd();
    simd = simd == DOLL_SIMD_AUTO ? best : simd;
    return simd >= DOLL_SIMD_SSE2 && simd <= best ? by_width[simd - DOLL_SIMD_SSE2] : NULL;
}
#elif defined(DOLL_HAS_NEON)
static const doll_kernels *find_wide(doll_simd simd) {
    return simd == DOLL_SIMD_AUTO || simd == DOLL_SIMD_NEON ? &doll_kernels_neon : NULL;
}
#elif defined(DOLL_HAS_WASM)
static const doll_kernels *find_wide(doll_simd simd) {
    return simd == DOLL_SIMD_AUTO || simd == DOLL_SIMD_WASM ? &doll_kernels_wasm : NULL;
}
#else
static const doll_kernels *find_wide(doll_simd simd) {
    return simd == DOLL_SIMD_AUTO ? &doll_kernels_scalar : NULL;
}
#endif

const doll_kernels *doll_kernels_find(doll_simd simd) {
    return simd == DOLL_SIMD_SCALAR ? &doll_kernels_scalar : find_wide(simd);
}

const doll_kernels *doll_kernels_narrow(const doll_kernels *kernels, int count) {
#ifdef DOLL_HAS_X86
    if (kernels->lanes > 8 && count <= 8) {
        return &doll_kernels_avx2;
    }
#endif
    (void)count;
    return kernels;
}
