// Scalar maths that gives the same bits on every platform. Angles are degrees.
#ifndef DOLL_BASE_MATHS_H
#define DOLL_BASE_MATHS_H

#include <math.h>
#include <paperdoll/types.h>
#include <string.h>

// No number that is taken from a file or a caller is further from zero.
#define DOLL_HUGE 1e9F

// A doll_transform in the order that skinning wants: each pair meets a vertex's (x, y) in one multiplication.
typedef struct doll_affine {
    float a, d, c, b, x, y;
} doll_affine;

#define DOLL_IDENTITY ((doll_affine){.a = 1, .d = 1})

// (cos, sin), exact at quarter turns.
doll_vec2 doll_direction(float degrees);
// From -180 to 180; 0 for the zero vector.
float doll_angle_of(doll_vec2 vector);
// Brought into [-180, 180) by whole turns.
float doll_wrap_angle(float degrees);
// For a base that is not negative.
double doll_power(double base, double exponent);

// Scales, then rotates, then moves.
doll_affine doll_affine_make(doll_vec2 position, float degrees, doll_vec2 scale);
// False, leaving `inverse` alone, if there is no finite one.
bool doll_affine_invert(doll_affine m, doll_affine *inverse);

static inline bool doll_is_sane(double value) {
    return value >= -DOLL_HUGE && value <= DOLL_HUGE;
}

// The greatest float that is not above `value`, so that comparing it with a float key is exact.
static inline float doll_float_below(double value) {
    float nearest = (float)value;
    uint32_t bits;
    memcpy(&bits, &nearest, sizeof bits);
    // Without a branch, which would be a coin toss: the next float down is one step towards or away from zero.
    bits += (uint32_t)(nearest > value) * (2 * (bits >> 31) - 1);
    memcpy(&nearest, &bits, sizeof bits);
    return nearest;
}

// NaN gives `low`.
static inline float doll_clamp(float value, float low, float high) {
    value = value > low ? value : low;
    return value < high ? value : high;
}

static inline float doll_lerp(float from, float to, float amount) {
    return from + (to - from) * amount;
}

static inline doll_vec2 doll_affine_vector(doll_affine m, doll_vec2 v) {
    return (doll_vec2){m.a * v.x + m.b * v.y, m.c * v.x + m.d * v.y};
}

static inline doll_vec2 doll_affine_point(doll_affine m, doll_vec2 p) {
    return (doll_vec2){m.a * p.x + m.b * p.y + m.x, m.c * p.x + m.d * p.y + m.y};
}

// `inner` acts first.
static inline doll_affine doll_affine_multiply(doll_affine outer, doll_affine inner) {
    doll_vec2 x_axis = doll_affine_vector(outer, (doll_vec2){inner.a, inner.c});
    doll_vec2 y_axis = doll_affine_vector(outer, (doll_vec2){inner.b, inner.d});
    doll_vec2 origin = doll_affine_point(outer, (doll_vec2){inner.x, inner.y});
    return (doll_affine){.a = x_axis.x, .c = x_axis.y, .b = y_axis.x, .d = y_axis.y, .x = origin.x, .y = origin.y};
}

static inline bool doll_is_fraction(float value) {
    return value >= 0 && value <= 1;
}

static inline bool doll_is_color(doll_color color) {
    return doll_is_fraction(color.r) && doll_is_fraction(color.g) && doll_is_fraction(color.b) &&
           doll_is_fraction(color.a);
}

#define DOLL_EMPTY_RECT ((doll_rect){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}})

// `rect`, grown to hold the points.
static inline doll_rect doll_rect_around(doll_rect rect, const doll_vec2 *points, int count) {
    for (int i = 0; i < count; i++) {
        rect.min.x = points[i].x < rect.min.x ? points[i].x : rect.min.x;
        rect.min.y = points[i].y < rect.min.y ? points[i].y : rect.min.y;
        rect.max.x = points[i].x > rect.max.x ? points[i].x : rect.max.x;
        rect.max.y = points[i].y > rect.max.y ? points[i].y : rect.max.y;
    }
    return rect;
}

static inline bool doll_rects_touch(doll_rect a, doll_rect b) {
    return a.min.x <= b.max.x && b.min.x <= a.max.x && a.min.y <= b.max.y && b.min.y <= a.max.y;
}

static inline doll_transform doll_affine_public(doll_affine m) {
    return (doll_transform){m.a, m.b, m.c, m.d, m.x, m.y};
}

#endif
