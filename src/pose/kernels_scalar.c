#include "pose/targets.h"

#define DOLL_KERNELS doll_kernels_scalar
#include "pose/kernels/all.h"
