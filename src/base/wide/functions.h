// What base/wide.h builds from each instruction set's operations. Angles are degrees.
#ifndef DOLL_BASE_WIDE_FUNCTIONS_H
#define DOLL_BASE_WIDE_FUNCTIONS_H

#define WIDE_ALL ((1U << WIDE_LANES) - 1)
#define WIDE_RADIANS 0.017453292519943295F
#define WIDE_DEGREES 57.29577951308232F
// Adding 1.5 * 2^23 rounds a float to a whole number, and leaves that number in its low bits.
#define WIDE_ROUNDER 12582912.0F

// Stores no more than the first eight lanes. A wider set has its own.
#if WIDE_LANES <= 8
WIDE_INLINE void w_store_front(float *to, wide v) {
    w_store(to, v);
}
#endif

WIDE_INLINE wide w_zero(void) {
    return w_set(0);
}

WIDE_INLINE wide_mask w_gt(wide a, wide b) {
    return w_lt(b, a);
}

WIDE_INLINE wide_mask w_ge(wide a, wide b) {
    return w_le(b, a);
}

WIDE_INLINE wide_mask w_ne(wide a, wide b) {
    return m_not(w_eq(a, b));
}

WIDE_INLINE bool m_any(wide_mask mask) {
    return m_bits(mask) != 0;
}

WIDE_INLINE bool m_all(wide_mask mask) {
    return m_bits(mask) == WIDE_ALL;
}

// a * b + c, rounded twice.
WIDE_INLINE wide w_mul_add(wide a, wide b, wide c) {
    return w_add(w_mul(a, b), c);
}

WIDE_INLINE wide w_scale(wide v, float factor) {
    return w_mul(v, w_set(factor));
}

WIDE_INLINE wide w_lerp(wide from, wide to, wide amount) {
    return w_mul_add(w_sub(to, from), amount, from);
}

// NaN gives `low`.
WIDE_INLINE wide w_clamp(wide v, wide low, wide high) {
    return w_min(w_max(v, low), high);
}

// To the nearest whole number, halves to the even one. Exact below 2^22.
WIDE_INLINE wide w_round(wide v) {
    return w_sub(w_add(v, w_set(WIDE_ROUNDER)), w_set(WIDE_ROUNDER));
}

WIDE_INLINE wide w_floor(wide v) {
    wide nearest = w_round(v);
    return w_select(w_gt(nearest, v), w_sub(nearest, w_set(1)), nearest);
}

// Into [-180, 180) by whole turns.
WIDE_INLINE wide w_wrap(wide degrees) {
    wide angle = w_sub(degrees, w_scale(w_round(w_scale(degrees, 1 / 360.0F)), 360));
    angle = w_select(w_lt(angle, w_set(-180)), w_add(angle, w_set(360)), angle);
    return w_select(w_ge(angle, w_set(180)), w_sub(angle, w_set(360)), angle);
}

WIDE_INLINE float w_lane(wide v, int lane) {
    float lanes[WIDE_LANES];
    w_store(lanes, v);
    return lanes[lane];
}

// Within 2e-7, and exact at quarter turns. The polynomials are minimax fits within 45 degrees of an axis.
WIDE_INLINE void w_sincos(wide degrees, wide *sine, wide *cosine) {
    wide quarters = w_mul_add(degrees, w_set(1 / 90.0F), w_set(WIDE_ROUNDER));
    wide x = w_scale(w_mul_add(w_sub(w_set(WIDE_ROUNDER), quarters), w_set(90), degrees), WIDE_RADIANS);
    wide x2 = w_mul(x, x);
    wide s = w_mul_add(w_mul_add(w_set(-1.9515296e-4F), x2, w_set(8.3321609e-3F)), x2, w_set(-1.6666655e-1F));
    wide c = w_mul_add(w_mul_add(w_set(-1.3597823e-3F), x2, w_set(4.1656295e-2F)), x2, w_set(-4.9999895e-1F));
    s = w_mul_add(w_mul(x, x2), s, x);
    c = w_mul_add(c, x2, w_set(1));
    wide_mask odd = w_has_bit(quarters, 0);
    wide_mask below = w_has_bit(quarters, 1);
    *sine = w_negate_if(below, w_select(odd, c, s));
    *cosine = w_negate_if(m_xor(odd, below), w_select(odd, s, c));
}

// The direction of (x, y), from -180 to 180, within 2e-5 degrees; 0 for the zero vector.
WIDE_INLINE wide w_atan2(wide y, wide x) {
    wide across = w_abs(x);
    wide up = w_abs(y);
    wide least = w_min(across, up);
    wide most = w_max(across, up);
    // Past 22.5 degrees, measure from the diagonal instead, so that a short polynomial will do.
    wide_mask diagonal = w_gt(least, w_scale(most, 0.41421356F));
    wide t = w_div(w_select(diagonal, w_sub(least, most), least),
                   w_max(w_select(diagonal, w_add(least, most), most), w_set(1e-37F)));
    wide t2 = w_mul(t, t);
    wide series = w_mul_add(w_set(8.0537445e-2F), t2, w_set(-1.3877686e-1F));
    series = w_mul_add(w_mul_add(series, t2, w_set(1.9977711e-1F)), t2, w_set(-3.3332949e-1F));
    wide angle = w_scale(w_mul_add(w_mul(t, t2), series, t), WIDE_DEGREES);
    angle = w_select(diagonal, w_add(angle, w_set(45)), angle);
    angle = w_select(w_gt(up, across), w_sub(w_set(90), angle), angle);
    angle = w_select(w_lt(x, w_zero()), w_sub(w_set(180), angle), angle);
    return w_negate_if(w_lt(y, w_zero()), angle);
}

// From 0 to 180. The argument is clamped to its range.
WIDE_INLINE wide w_acos(wide cosine) {
    wide c = w_clamp(cosine, w_set(-1), w_set(1));
    return w_atan2(w_sqrt(w_mul(w_sub(w_set(1), c), w_add(w_set(1), c))), c);
}

#endif
