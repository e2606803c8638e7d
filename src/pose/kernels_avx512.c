#include "pose/targets.h"

#ifdef DOLL_HAS_X86
#define DOLL_WIDE_AVX512
#define DOLL_KERNELS doll_kernels_avx512
#include "pose/kernels/all.h"
#endif
