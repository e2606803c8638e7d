// From a bone's local pose to its world transform, in the five inherit modes.
#ifndef DOLL_POSE_KERNELS_BONES_H
#define DOLL_POSE_KERNELS_BONES_H

#include "pose/kernels/solver.h"

WIDE_INLINE wide_mask inherits(const wide *local, doll_inherit mode) {
    return w_eq(local[DOLL_BONE_INHERIT], w_set((float)mode));
}

WIDE_INLINE wide_mask ignores_scale(const wide *local) {
    return w_ge(local[DOLL_BONE_INHERIT], w_set((float)DOLL_INHERIT_NO_SCALE));
}

WIDE_INLINE wide_matrix local_axes(const wide *local, unsigned lanes) {
    wide x_angle = w_add(local[DOLL_BONE_ROTATION], local[DOLL_BONE_SHEAR_X]);
    wide y_angle = w_add(local[DOLL_BONE_ROTATION], local[DOLL_BONE_SHEAR_Y]);
    wide_vec x = v_direction(x_angle);
    wide_vec y = x;
    if (lanes_where(lanes, w_ne(x_angle, y_angle))) {
        y = v_direction(y_angle);
    }
    return (wide_matrix){v_scale(x, local[DOLL_BONE_SCALE_X]), v_scale(v_left(y), local[DOLL_BONE_SCALE_Y])};
}

// The parent's axes without their shear and reflection.
WIDE_INLINE wide_matrix squared_axes(wide_matrix parent) {
    wide ratio = w_ratio(w_abs(matrix_determinant(parent)), v_dot(parent.x, parent.x));
    return (wide_matrix){parent.x, v_scale(v_left(parent.x), ratio)};
}

// Unit axes along where the parent sends `direction`, mirrored if the parent is and the bone's mode lets that through.
WIDE_INLINE wide_matrix unscaled_axes(const solver *s, const wide *local, wide_matrix parent, wide_vec direction) {
    wide_vec along = matrix_apply(parent, direction);
    wide length = v_length(along);
    wide_mask usable = w_gt(length, w_set(s->rules->tiny_axes_count ? TINY : 1e-5F));
    wide_vec unit = v_scale(along, w_keep(usable, w_div(w_one(), length)));
    wide_mask mirrored = m_and(inherits(local, DOLL_INHERIT_NO_SCALE), w_negative(matrix_determinant(parent)));
    return (wide_matrix){unit, v_negate_if(mirrored, v_left(unit))};
}

// `m` after a rotation that undoes the unit vector `by`.
WIDE_INLINE wide_matrix after_turning_back(wide_matrix m, wide_vec by) {
    return matrix_multiply(m, (wide_matrix){{by.x, w_neg(by.y)}, {by.y, by.x}});
}

WIDE_INLINE wide_matrix unrotated_axes(const solver *s, wide_matrix parent, unsigned lanes) {
    wide_matrix axes = after_turning_back(squared_axes(parent), v_unit(parent.x));
    wide_mask flat = w_le(v_dot(parent.x, parent.x), w_set(s->rules->tiny_axes_count ? 1e-10F : 1e-4F));
    if (lanes_where(lanes, flat)) {
        wide_vec up = v_unit(parent.y);
        wide_matrix rest = {v_set(0, 0), {w_neg(parent.y.x), parent.y.y}};
        axes = matrix_select(flat, after_turning_back(rest, (wide_vec){up.y, up.x}), axes);
    }
    return axes;
}

// What the bone's inherit mode takes of its parent's axes.
WIDE_INLINE wide_matrix inherited_axes(const solver *s, const wide *local, wide_matrix parent, unsigned lanes) {
    wide_matrix axes = matrix_select(inherits(local, DOLL_INHERIT_ONLY_TRANSLATION), matrix_identity(), parent);
    wide_mask unrotated = inherits(local, DOLL_INHERIT_NO_ROTATION_OR_REFLECTION);
    if (lanes_where(lanes, unrotated)) {
        axes = matrix_select(unrotated, unrotated_axes(s, parent, lanes_where(lanes, unrotated)), axes);
    }
    wide_mask unscaled = ignores_scale(local);
    if (lanes_where(lanes, unscaled)) {
        wide_vec direction = v_direction(local[DOLL_BONE_ROTATION]);
        axes = matrix_select(unscaled, after_turning_back(unscaled_axes(s, local, parent, direction), direction), axes);
    }
    return axes;
}

static void compose_in_any_mode(const solver *s, int bone, unsigned lanes) {
    const wide *local = local_of(s, bone);
    const wide_affine *parent = &s->world[parent_of(s, bone)];
    wide_matrix axes = matrix_multiply(inherited_axes(s, local, axes_of(parent), lanes), local_axes(local, lanes));
    set_world(s, bone, lanes, axes, affine_apply(parent, position_of(local)));
}

static void compose_in_lanes(const solver *s, int bone, unsigned lanes) {
    wide local[DOLL_BONE_CHANNELS];
    copy_local(s, bone, local);
    if (lanes_where(lanes, w_nonzero(local[DOLL_BONE_INHERIT]))) {
        compose_in_any_mode(s, bone, lanes);
        return;
    }
    const wide_affine *parent = &s->world[parent_of(s, bone)];
    wide_vec origin = affine_apply(parent, position_of(local));
    wide_matrix own = local_axes(local, lanes);
    set_world(s, bone, lanes, matrix_multiply(axes_of(parent), own), origin);
}

// A character that is solved alone has lanes to spare, so its bones share them for their sines and cosines.
static void find_lone_axes(const solver *s) {
    int last = s->rig->bone_count - 1;
    for (int first = 0; first <= last; first += WIDE_LANES) {
        const float *bones[WIDE_LANES];
        wide local[DOLL_BONE_CHANNELS];
        WIDE_UNROLL
        for (int i = 0; i < WIDE_LANES; i++) {
            bones[i] = s->rows[0] + (ptrdiff_t)(first + i < last ? first + i : last) * DOLL_BONE_CHANNELS;
        }
        w_load_octets(bones, local);
        s->lone_axes[first / WIDE_LANES] = local_axes(local, WIDE_ALL);
    }
}

WIDE_INLINE void compose_alone(const solver *s, int bone, const float *local) {
    const wide_matrix *block = &s->lone_axes[(unsigned)bone / WIDE_LANES];
    int lane = (int)((unsigned)bone % WIDE_LANES);
    wide_matrix own = {v_set(get_lane(&block->x.x, lane), get_lane(&block->x.y, lane)),
                       v_set(get_lane(&block->y.x, lane), get_lane(&block->y.y, lane))};
    const wide_affine *parent = &s->world[parent_of(s, bone)];
    affine_set(&s->world[bone], matrix_multiply(axes_of(parent), own),
               affine_apply(parent, v_set(local[DOLL_BONE_X], local[DOLL_BONE_Y])));
}

// Gives a bone the world transform of its working pose under its parent as that stands. `lanes` is not empty.
WIDE_INLINE void compose(const solver *s, int bone, unsigned lanes) {
    const float *animated = s->rows[0] + (ptrdiff_t)bone * DOLL_BONE_CHANNELS;
    if (s->count == 1 && !s->states[bone].edited && animated[DOLL_BONE_INHERIT] == 0) {
        compose_alone(s, bone, animated);
    } else {
        compose_in_lanes(s, bone, lanes);
    }
}

#endif
