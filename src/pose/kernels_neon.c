#include "pose/targets.h"

#ifdef DOLL_HAS_NEON
#define DOLL_WIDE_NEON
#define DOLL_KERNELS doll_kernels_neon
#include "pose/kernels/all.h"
#endif
