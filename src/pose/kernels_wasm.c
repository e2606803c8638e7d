#include "pose/targets.h"

#ifdef DOLL_HAS_WASM
#define DOLL_WIDE_WASM
#define DOLL_KERNELS doll_kernels_wasm
#include "pose/kernels/all.h"
#endif
