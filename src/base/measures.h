// Small sums that the kernels do not need.
#ifndef DOLL_BASE_MEASURES_H
#define DOLL_BASE_MEASURES_H

#include "base/maths.h"

static inline int doll_least(int a, int b) {
    return a < b ? a : b;
}

static inline int doll_greatest(int a, int b) {
    return a > b ? a : b;
}

// A colour's channel, from 0 to 1.
static inline uint8_t doll_to_byte(float value) {
    return (uint8_t)(doll_clamp(value, 0, 1) * 255 + 0.5F);
}

static inline doll_vec2 doll_vec2_bounded(doll_vec2 v) {
    return (doll_vec2){doll_clamp(v.x, -DOLL_HUGE, DOLL_HUGE), doll_clamp(v.y, -DOLL_HUGE, DOLL_HUGE)};
}

static inline bool doll_affine_is_mirrored(doll_affine m) {
    return m.a * m.d < m.b * m.c;
}

#endif
