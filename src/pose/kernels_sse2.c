#include "pose/targets.h"

#ifdef DOLL_HAS_X86
#define DOLL_WIDE_SSE2
#define DOLL_KERNELS doll_kernels_sse2
#include "pose/kernels/all.h"
#endif
