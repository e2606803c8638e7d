// From a world transform that a constraint set back to a local pose. Only the exact rule is a true inverse: the older
// ones distort a sheared or mirrored bone, and files of their time were animated with that in view.
#ifndef DOLL_POSE_KERNELS_RECOVERY_H
#define DOLL_POSE_KERNELS_RECOVERY_H

#include "pose/kernels/bones.h"

// A bone's axes as its inherit mode sees them, and the rotation that was taken out on the way.
typedef struct recovered {
    wide_matrix axes;
    wide turned;
} recovered;

static void heed_inheritance(const solver *s, int bone, unsigned lanes, recovered *result) {
    const wide *local = local_of(s, bone);
    bool exact = s->rules->recovery == DOLL_RECOVERY_EXACT;
    wide_matrix parent = axes_of(&s->world[parent_of(s, bone)]);
    wide_matrix own = axes_of(&s->world[bone]);
    wide_mask unscaled = ignores_scale(local);
    if (lanes_where(lanes, unscaled)) {
        wide rotation = exact ? v_angle(result->axes.x)
                              : gather_one(s->rows, (ptrdiff_t)bone * DOLL_BONE_CHANNELS + DOLL_BONE_ROTATION);
        wide_matrix inverse = matrix_invert(unscaled_axes(s, local, parent, v_direction(rotation)), TINY);
        result->axes = matrix_select(unscaled, matrix_multiply(inverse, own), result->axes);
        set_where(&result->turned, unscaled, exact ? rotation : w_zero());
    }
    wide_mask unrotated = inherits(local, DOLL_INHERIT_NO_ROTATION_OR_REFLECTION);
    if (lanes_where(lanes, unrotated)) {
        wide_matrix axes = matrix_multiply(matrix_invert(squared_axes(parent), TINY), own);
        if (exact) {
            set_where(&result->turned, unrotated, v_angle(parent.x));
        } else {
            wide_mask mirrored = w_negative(matrix_determinant(parent));
            axes.x.y = w_negate_if(mirrored, axes.x.y);
            axes.y.y = w_negate_if(mirrored, axes.y.y);
        }
        result->axes = matrix_select(unrotated, axes, result->axes);
    }
    result->axes = matrix_select(inherits(local, DOLL_INHERIT_ONLY_TRANSLATION), own, result->axes);
}

static void split_axes(const solver *s, int bone, unsigned lanes, const recovered *from) {
    doll_recovery rule = s->rules->recovery;
    wide_matrix axes = from->axes;
    wide determinant = matrix_determinant(axes);
    wide dot = v_dot(axes.x, axes.y);
    wide rotation = v_angle(axes.x);
    wide width = v_length(axes.x);
    wide height;
    wide shear;
    if (rule == DOLL_RECOVERY_EXACT) {
        height = w_negate_if(w_negative(determinant), v_length(axes.y));
        shear = w_atan2(w_negate_if(w_ge(determinant, w_zero()), dot), w_abs(determinant));
    } else {
        bool is_root = parent_of(s, bone) < 0;
        height = is_root ? v_length(axes.y) : w_div(determinant, width);
        shear = w_atan2(dot, determinant);
        shear = rule == DOLL_RECOVERY_PARTIAL && !is_root ? w_neg(shear) : shear;
    }
    wide_mask flat = w_le(width, w_set(s->rules->epsilon));
    if (lanes_where(lanes, flat)) {
        wide tilt = w_sub(v_angle(axes.y), w_set(90));
        set_where(&rotation, flat, rule == DOLL_RECOVERY_EXACT ? tilt : w_neg(tilt));
        set_where(&height, flat, v_length(axes.y));
        set_where(&width, flat, w_zero());
        set_where(&shear, flat, w_zero());
    }
    wide *local = local_of(s, bone);
    wide_mask mask = m_from_bits(lanes);
    set_where(&local[DOLL_BONE_ROTATION], mask, w_add(rotation, from->turned));
    set_where(&local[DOLL_BONE_SCALE_X], mask, width);
    set_where(&local[DOLL_BONE_SCALE_Y], mask, height);
    set_where(&local[DOLL_BONE_SHEAR_X], mask, w_zero());
    set_where(&local[DOLL_BONE_SHEAR_Y], mask, shear);
}

static void recover(const solver *s, int bone, unsigned lanes) {
    wide *local = local_of(s, bone);
    const wide_affine *world = &s->world[bone];
    const wide_affine *parent = &s->world[parent_of(s, bone)];
    wide_matrix inverse = matrix_invert(axes_of(parent), TINY);
    wide_vec position = matrix_apply(inverse, v_sub(origin_of(world), origin_of(parent)));
    set_where(&local[DOLL_BONE_X], m_from_bits(lanes), position.x);
    set_where(&local[DOLL_BONE_Y], m_from_bits(lanes), position.y);
    recovered result = {matrix_multiply(inverse, axes_of(world)), w_zero()};
    if (s->rules->recovery != DOLL_RECOVERY_PLAIN && parent_of(s, bone) >= 0 &&
        lanes_where(lanes, w_nonzero(local[DOLL_BONE_INHERIT]))) {
        heed_inheritance(s, bone, lanes, &result);
    }
    split_axes(s, bone, lanes, &result);
    remove_lanes(&s->states[bone].placed, lanes);
    add_lanes(&s->states[bone].edited, lanes);
}

// A bone's working pose, brought into line with where constraints have placed it.
WIDE_INLINE wide *working_pose(const solver *s, int bone, unsigned lanes) {
    lanes &= s->states[bone].placed;
    if (lanes) {
        recover(s, bone, lanes);
    }
    return local_of(s, bone);
}

#endif
