#include "pose/targets.h"

#ifdef DOLL_HAS_X86
#define DOLL_WIDE_AVX2
#define DOLL_KERNELS doll_kernels_avx2
#include "pose/kernels/all.h"
#endif
