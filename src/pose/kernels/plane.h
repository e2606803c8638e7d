// Vectors and transforms with a character in each lane. Angles are degrees.
#ifndef DOLL_POSE_KERNELS_PLANE_H
#define DOLL_POSE_KERNELS_PLANE_H

#include "base/wide.h"

typedef struct wide_vec {
    wide x, y;
} wide_vec;

// By columns: where the two axes point.
typedef struct wide_matrix {
    wide_vec x, y;
} wide_matrix;

// In the order of doll_affine, so that an array of them transposes into the lanes' arrays.
typedef struct wide_affine {
    wide a, d, c, b, x, y;
} wide_affine;

// A divisor that is nearer to zero counts as zero.
#define TINY 1e-30F

WIDE_INLINE wide w_one(void) {
    return w_set(1);
}

WIDE_INLINE wide_mask w_nonzero(wide v) {
    return w_ne(v, w_zero());
}

WIDE_INLINE wide_mask w_negative(wide v) {
    return w_lt(v, w_zero());
}

WIDE_INLINE wide_mask w_positive(wide v) {
    return w_gt(v, w_zero());
}

WIDE_INLINE wide w_keep(wide_mask mask, wide v) {
    return w_select(mask, v, w_zero());
}

// 0 where there is nothing to divide by.
WIDE_INLINE wide w_ratio(wide above, wide below) {
    return w_keep(w_gt(w_abs(below), w_set(TINY)), w_div(above, below));
}

// Towards -180 to 180 by one turn at most, as Spine does.
WIDE_INLINE wide w_fold(wide degrees) {
    wide raised = w_select(w_lt(degrees, w_set(-180)), w_add(degrees, w_set(360)), degrees);
    return w_select(w_gt(degrees, w_set(180)), w_sub(degrees, w_set(360)), raised);
}

WIDE_INLINE wide_vec v_set(float x, float y) {
    return (wide_vec){w_set(x), w_set(y)};
}

WIDE_INLINE wide_vec v_add(wide_vec a, wide_vec b) {
    return (wide_vec){w_add(a.x, b.x), w_add(a.y, b.y)};
}

WIDE_INLINE wide_vec v_sub(wide_vec a, wide_vec b) {
    return (wide_vec){w_sub(a.x, b.x), w_sub(a.y, b.y)};
}

WIDE_INLINE wide_vec v_scale(wide_vec v, wide factor) {
    return (wide_vec){w_mul(v.x, factor), w_mul(v.y, factor)};
}

// v * factor + base.
WIDE_INLINE wide_vec v_scale_add(wide_vec v, wide factor, wide_vec base) {
    return v_add(v_scale(v, factor), base);
}

WIDE_INLINE wide_vec v_select(wide_mask mask, wide_vec yes, wide_vec no) {
    return (wide_vec){w_select(mask, yes.x, no.x), w_select(mask, yes.y, no.y)};
}

WIDE_INLINE wide_vec v_negate_if(wide_mask mask, wide_vec v) {
    return (wide_vec){w_negate_if(mask, v.x), w_negate_if(mask, v.y)};
}

// A quarter turn on.
WIDE_INLINE wide_vec v_left(wide_vec v) {
    return (wide_vec){w_neg(v.y), v.x};
}

WIDE_INLINE wide v_dot(wide_vec a, wide_vec b) {
    return w_mul_add(a.x, b.x, w_mul(a.y, b.y));
}

WIDE_INLINE wide v_cross(wide_vec a, wide_vec b) {
    return w_sub(w_mul(a.x, b.y), w_mul(a.y, b.x));
}

WIDE_INLINE wide v_length(wide_vec v) {
    return w_sqrt(v_dot(v, v));
}

WIDE_INLINE wide v_angle(wide_vec v) {
    return w_atan2(v.y, v.x);
}

WIDE_INLINE wide_vec v_direction(wide degrees) {
    wide_vec v;
    w_sincos(degrees, &v.y, &v.x);
    return v;
}

// The zero vector points along x, as its angle is 0.
WIDE_INLINE wide_vec v_unit(wide_vec v) {
    wide square = v_dot(v, v);
    return v_select(w_gt(square, w_set(TINY)), v_scale(v, w_div(w_one(), w_sqrt(square))), v_set(1, 0));
}

// Turns `v` by the angle of the unit vector `by`.
WIDE_INLINE wide_vec v_turn(wide_vec v, wide_vec by) {
    return (wide_vec){w_sub(w_mul(v.x, by.x), w_mul(v.y, by.y)), w_mul_add(v.x, by.y, w_mul(v.y, by.x))};
}

WIDE_INLINE wide_vec v_turn_back(wide_vec v, wide_vec by) {
    return (wide_vec){v_dot(by, v), v_cross(by, v)};
}

WIDE_INLINE wide_matrix matrix_identity(void) {
    return (wide_matrix){v_set(1, 0), v_set(0, 1)};
}

WIDE_INLINE wide_vec matrix_apply(wide_matrix m, wide_vec v) {
    return v_scale_add(m.x, v.x, v_scale(m.y, v.y));
}

// `inner` acts first.
WIDE_INLINE wide_matrix matrix_multiply(wide_matrix outer, wide_matrix inner) {
    return (wide_matrix){matrix_apply(outer, inner.x), matrix_apply(outer, inner.y)};
}

WIDE_INLINE wide_matrix matrix_select(wide_mask mask, wide_matrix yes, wide_matrix no) {
    return (wide_matrix){v_select(mask, yes.x, no.x), v_select(mask, yes.y, no.y)};
}

WIDE_INLINE wide matrix_determinant(wide_matrix m) {
    return v_cross(m.x, m.y);
}

// Zero where the determinant is within `least` of zero.
WIDE_INLINE wide_matrix matrix_invert(wide_matrix m, float least) {
    wide determinant = matrix_determinant(m);
    wide factor = w_keep(w_gt(w_abs(determinant), w_set(least)), w_div(w_one(), determinant));
    return (wide_matrix){v_scale((wide_vec){m.y.y, w_neg(m.x.y)}, factor),
                         v_scale((wide_vec){w_neg(m.y.x), m.x.x}, factor)};
}

// Turns both axes in the lanes of `mask`.
WIDE_INLINE wide_matrix matrix_turn(wide_mask mask, wide_matrix m, wide_vec by) {
    return matrix_select(mask, (wide_matrix){v_turn(m.x, by), v_turn(m.y, by)}, m);
}

WIDE_INLINE wide_matrix axes_of(const wide_affine *m) {
    return (wide_matrix){{m->a, m->c}, {m->b, m->d}};
}

WIDE_INLINE wide_vec origin_of(const wide_affine *m) {
    return (wide_vec){m->x, m->y};
}

WIDE_INLINE wide_vec affine_apply(const wide_affine *m, wide_vec point) {
    return v_add(matrix_apply(axes_of(m), point), origin_of(m));
}

WIDE_INLINE void affine_set(wide_affine *m, wide_matrix axes, wide_vec origin) {
    m->a = axes.x.x;
    m->d = axes.y.y;
    m->c = axes.x.y;
    m->b = axes.y.x;
    m->x = origin.x;
    m->y = origin.y;
}

WIDE_INLINE void affine_clear(wide_affine *m) {
    affine_set(m, (wide_matrix){v_set(0, 0), v_set(0, 0)}, v_set(0, 0));
}

#endif
