#include "rig/curve.h"

#include "base/maths.h"

// De Casteljau's construction, from 0 through `inner` to 1.
static float bernstein(const float *inner, int inner_count, float u) {
    float points[6] = {0};
    for (int i = 0; i < inner_count; i++) {
        points[i + 1] = inner[i];
    }
    points[inner_count + 1] = 1;
    for (int count = inner_count + 1; count > 0; count--) {
        for (int i = 0; i < count; i++) {
            points[i] = doll_lerp(points[i], points[i + 1], u);
        }
    }
    return points[0];
}

static float bezier(const float *c, float u) {
    if (u <= 0 || u >= 1) {
        return doll_clamp(u, 0, 1);
    }
    const float times[] = {c[0], c[2]};
    const float values[] = {c[1], c[3]};
    float s = 0;
    float step = 0.5F;
    for (int i = 0; i < 22; i++) {
        s += bernstein(times, 2, s + step) <= u ? step : 0;
        step *= 0.5F;
    }
    return bernstein(values, 2, s);
}

float doll_curve_value(const doll_curve *curve, float u) {
    switch (curve->kind) {
    case DOLL_CURVE_HOLD:
        return 0;
    case DOLL_CURVE_QUADRATIC:
    case DOLL_CURVE_CUBIC:
    case DOLL_CURVE_QUARTIC:
    case DOLL_CURVE_QUINTIC:
        return bernstein(curve->c, (int)curve->kind - DOLL_CURVE_QUADRATIC + 1, u);
    case DOLL_CURVE_BEZIER:
        return bezier(curve->c, u);
    default:
        return u;
    }
}
