// Every kernel, for the instruction set that the including file chose. It defines the table named DOLL_KERNELS.
#include "pose/kernels.h"

#include "pose/kernels/attributes.h"
#include "pose/kernels/blend.h"
#include "pose/kernels/sample.h"
#include "pose/kernels/skin.h"
#include "pose/kernels/solve.h"

const doll_kernels DOLL_KERNELS = {
    .name = WIDE_NAME,
    .lanes = WIDE_LANES,
    .sample = kernel_sample,
    .solve = kernel_solve,

    .fade = kernel_fade,
    .coat = kernel_coat,
    .write_positions = kernel_write_positions,
    .write_attributes = kernel_write_attributes,
};
