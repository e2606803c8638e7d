// Reading and changing one property of a bone, for transform constraints and sliders.
#ifndef DOLL_POSE_KERNELS_PROPERTIES_H
#define DOLL_POSE_KERNELS_PROPERTIES_H

#include "pose/kernels/freshness.h"

// A world transform while a constraint works on it.
typedef struct wide_frame {
    wide_matrix axes;
    wide_vec origin;
} wide_frame;

WIDE_INLINE wide_frame frame_of(const wide_affine *m) {
    return (wide_frame){axes_of(m), origin_of(m)};
}

WIDE_INLINE int channel_of(doll_property property) {
    static const uint8_t channels[DOLL_PROPERTIES] = {DOLL_BONE_ROTATION, DOLL_BONE_X,       DOLL_BONE_Y,
                                                      DOLL_BONE_SCALE_X,  DOLL_BONE_SCALE_Y, DOLL_BONE_SHEAR_Y};
    return channels[property];
}

WIDE_INLINE bool is_scale(doll_property property) {
    return property == DOLL_PROPERTY_SCALE_X || property == DOLL_PROPERTY_SCALE_Y;
}

// An angle that goes the other way for a mirrored bone.
WIDE_INLINE wide handed_angle(wide_matrix axes, float degrees) {
    return w_negate_if(w_le(matrix_determinant(axes), w_zero()), w_set(degrees));
}

// One angle in both forms.
typedef struct wide_turn {
    wide degrees;
    wide_vec direction;
} wide_turn;

WIDE_INLINE wide_turn handed_turn(wide_matrix axes, float degrees) {
    if (degrees == 0) {
        return (wide_turn){w_zero(), v_set(1, 0)};
    }
    wide angle = handed_angle(axes, degrees);
    return (wide_turn){angle, v_direction(angle)};
}

WIDE_INLINE wide angle_between_axes(wide_matrix axes) {
    return w_sub(v_angle(axes.y), v_angle(axes.x));
}

// The properties that are not angles are read alike under all rules.
WIDE_INLINE wide read_measure(const wide_affine *m, doll_property property, const float *offsets) {
    if (is_scale(property)) {
        wide_matrix axes = axes_of(m);
        return w_add(v_length(property == DOLL_PROPERTY_SCALE_X ? axes.x : axes.y), w_set(offsets[property]));
    }
    wide_vec point = affine_apply(m, v_set(offsets[DOLL_PROPERTY_X], offsets[DOLL_PROPERTY_Y]));
    return property == DOLL_PROPERTY_X ? point.x : point.y;
}

WIDE_INLINE void mix_coordinate(wide *value, wide_mask mask, wide goal, wide mix, bool additive) {
    set_where(value, mask, w_mul_add(additive ? goal : w_sub(goal, *value), mix, *value));
}

WIDE_INLINE void mix_axis(wide_vec *axis, wide_mask mask, wide goal, wide mix, bool additive) {
    wide factor;
    if (additive) {
        factor = w_lerp(w_one(), goal, mix);
    } else {
        wide length = v_length(*axis);
        factor = w_ratio(w_lerp(length, goal, mix), length);
    }
    *axis = v_select(mask, v_scale(*axis, factor), *axis);
}

// Turns a frame, in `lanes`, by a share of the way from its x axis to `offset` degrees past `heading`. Going the whole
// way, as most constraints do, needs no angles, and may start from `axis`: the x axis at any length.
WIDE_INLINE void head_frame(wide_frame *frame, wide_vec axis, unsigned lanes, wide_vec heading, const wide_turn *offset,
                            wide mix) {
    wide_vec way = v_turn_back(v_turn(heading, offset->direction), axis);
    wide square = v_dot(way, way);
    wide_mask whole = m_and(w_eq(mix, w_one()), m_and(w_gt(square, w_set(TINY)), w_lt(square, w_set(1 / TINY))));
    wide_vec turn = v_scale(way, w_div(w_one(), w_sqrt(square)));
    if (lanes_where(lanes, m_not(whole))) {
        wide angle = w_fold(w_sub(w_add(v_angle(heading), offset->degrees), v_angle(frame->axes.x)));
        turn = v_select(whole, turn, v_direction(w_mul(angle, mix)));
    }
    frame->axes = matrix_turn(m_from_bits(lanes), frame->axes, turn);
}

// Mixes any world property but the shear towards `goal`.
WIDE_INLINE void mix_frame(wide_frame *frame, doll_property property, wide_mask mask, wide goal, wide mix,
                           bool additive) {
    switch (property) {
    case DOLL_PROPERTY_ROTATE:
        goal = w_fold(additive ? goal : w_sub(goal, v_angle(frame->axes.x)));
        frame->axes = matrix_turn(mask, frame->axes, v_direction(w_mul(goal, mix)));
        break;
    case DOLL_PROPERTY_X:
        mix_coordinate(&frame->origin.x, mask, goal, mix, additive);
        break;
    case DOLL_PROPERTY_Y:
        mix_coordinate(&frame->origin.y, mask, goal, mix, additive);
        break;
    case DOLL_PROPERTY_SCALE_X:
        mix_axis(&frame->axes.x, mask, goal, mix, additive);
        break;
    default:
        mix_axis(&frame->axes.y, mask, goal, mix, additive);
        break;
    }
}

WIDE_INLINE void shear_frame(wide_frame *frame, wide_mask mask, wide degrees) {
    frame->axes.y = v_select(mask, v_turn(frame->axes.y, v_direction(degrees)), frame->axes.y);
}

// A scale of 0 stays 0.
WIDE_INLINE wide mix_local(doll_property property, wide value, wide goal, wide mix, bool additive) {
    if (!is_scale(property)) {
        return w_mul_add(additive ? goal : w_sub(goal, value), mix, value);
    }
    return additive ? w_mul(value, w_lerp(w_one(), goal, mix)) : w_keep(w_nonzero(value), w_lerp(value, goal, mix));
}

// Finds the lanes in which each of a transform constraint's mixes is not 0, and returns those in which any is.
WIDE_INLINE unsigned find_mixing_lanes(const wide *mixes, unsigned on, unsigned *lanes) {
    unsigned any = 0;
    WIDE_UNROLL
    for (int i = 0; i < DOLL_PROPERTIES; i++) {
        lanes[i] = lanes_where(on, w_nonzero(mixes[i]));
        any |= lanes[i];
    }
    return any;
}

#endif
