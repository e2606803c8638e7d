// The shapes that a value can take between two keys.
#ifndef DOLL_RIG_CURVE_H
#define DOLL_RIG_CURVE_H

typedef enum doll_curve_kind {
    DOLL_CURVE_LINEAR,
    DOLL_CURVE_HOLD,
    // Bernstein polynomials from 0 to 1 through c[0], c[1]...
    DOLL_CURVE_QUADRATIC,
    DOLL_CURVE_CUBIC,
    DOLL_CURVE_QUARTIC,
    DOLL_CURVE_QUINTIC,
    // A cubic from (0, 0) to (1, 1) with the handles (c[0], c[1]) and (c[2], c[3]), solved exactly.
    DOLL_CURVE_BEZIER,
    // The ten chords of a cubic. Its handles' times c[0] and c[2] are fractions of the span, but their values c[1] and
    // c[3] are the channel's own, because the two keys may be equal. Only spans have this kind.
    DOLL_CURVE_CHORDS,
} doll_curve_kind;

typedef struct doll_curve {
    doll_curve_kind kind;
    float c[4];
} doll_curve;

// Progress at the fraction `u` of a span. Neither is clamped, except that a Bezier stops at its ends.
float doll_curve_value(const doll_curve *curve, float u);

#endif
