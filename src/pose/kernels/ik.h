// Inverse kinematics for one bone or two.
#ifndef DOLL_POSE_KERNELS_IK_H
#define DOLL_POSE_KERNELS_IK_H

#include "pose/kernels/freshness.h"

typedef struct ik_goal {
    wide_vec target;
    wide mix;
    unsigned compress, stretch; // lanes
    doll_squash squash;
} ik_goal;

WIDE_INLINE void turn_towards(const solver *s, wide *local, wide_mask mask, wide angle, wide mix) {
    wide rotation = local[DOLL_BONE_ROTATION];
    wide flip = w_keep(w_negative(local[DOLL_BONE_SCALE_X]), w_set(180));
    wide change = w_fold(w_sub(w_add(angle, flip), rotation));
    if (s->rules->ik_folds_half_turn_up) {
        set_where(&change, w_eq(change, w_set(-180)), w_set(180));
    }
    local[DOLL_BONE_ROTATION] = w_select(mask, w_mul_add(change, mix, rotation), rotation);
}

static void lengthen(wide *local, unsigned lanes, wide factor, doll_squash squash) {
    wide_mask mask = m_from_bits(lanes);
    wide *height = &local[DOLL_BONE_SCALE_Y];
    set_where(&local[DOLL_BONE_SCALE_X], mask, w_mul(local[DOLL_BONE_SCALE_X], factor));
    if (squash == DOLL_SQUASH_UNIFORM) {
        set_where(height, mask, w_mul(*height, factor));
    } else if (squash == DOLL_SQUASH_VOLUME) {
        wide eased = w_mul_add(factor, w_set(0.642857F), w_set(0.25F));
        set_where(height, mask, w_ratio(*height, w_select(w_lt(factor, w_set(0.7F)), eased, factor)));
    }
}

// The way from a bone to the target, in the space in which the bone rotates.
WIDE_INLINE wide_vec way_to_target(const solver *s, wide_matrix axes, wide_vec from_parent, const wide *local) {
    wide_vec way = v_sub(matrix_apply(matrix_invert(axes, TINY), from_parent), position_of(local));
    return v_select(w_gt(w_abs(matrix_determinant(axes)), w_set(s->rules->epsilon)), way, v_set(0, 0));
}

static void aim_bone(const solver *s, int bone, unsigned lanes, const ik_goal *goal) {
    wide *local = local_of(s, bone);
    const wide_affine *parent = &s->world[parent_of(s, bone)];
    wide_matrix axes = axes_of(parent);
    wide bias = w_zero();
    wide_mask unrotated = inherits(local, DOLL_INHERIT_NO_ROTATION_OR_REFLECTION);
    if (lanes_where(lanes, unrotated)) {
        bias = w_keep(unrotated, v_angle(axes.x));
        axes = matrix_select(unrotated, squared_axes(axes), axes);
    }
    wide_vec direct = v_sub(goal->target, origin_of(&s->world[bone]));
    wide_vec way = v_select(inherits(local, DOLL_INHERIT_ONLY_TRANSLATION), direct,
                            way_to_target(s, axes, v_sub(goal->target, origin_of(parent)), local));
    turn_towards(s, local, m_from_bits(lanes), w_sub(w_add(v_angle(way), bias), local[DOLL_BONE_SHEAR_X]), goal->mix);
    if (!(lanes & (goal->compress | goal->stretch))) {
        return;
    }
    wide length = w_scale(local[DOLL_BONE_SCALE_X], s->rig->bones[bone].length);
    wide distance = v_length(v_select(ignores_scale(local), direct, way));
    unsigned has_length = lanes_where(lanes, w_gt(length, w_set(s->rules->epsilon)));
    unsigned shorter = lanes_where(goal->compress, w_lt(distance, length));
    unsigned longer = lanes_where(goal->stretch, w_gt(distance, length));
    unsigned changing = (shorter & (s->rules->ik_compresses_any ? lanes : has_length)) | (longer & has_length);
    if (changing) {
        lengthen(local, changing, w_lerp(w_one(), w_ratio(distance, length), goal->mix), goal->squash);
    }
}

// Two bones, measured in the space of the first one's parent. With the joint bent by an angle, the tip lies at
// (upper + along * cos, across * sin) as seen along the first bone.
typedef struct limb {
    wide_vec way; // to the target
    wide distance;
    wide upper, along, across;
    wide_vec scale; // of the first bone, without signs
    wide_mask backwards;
} limb;

typedef struct limb_angles {
    wide shoulder, joint;
} limb_angles;

// Draws a target that is near full reach closer, so that the limb eases into being straight.
WIDE_INLINE void soften(limb *l, wide softness, unsigned lanes) {
    wide reach = w_add(l->upper, l->along);
    wide excess = w_sub(l->distance, w_sub(reach, softness));
    wide_mask eased = m_and(w_nonzero(softness), w_positive(excess));
    if (lanes_where(lanes, eased)) {
        wide left = w_sub(w_one(), w_min(w_ratio(excess, w_add(softness, softness)), w_one()));
        wide distance = w_sub(reach, w_mul(softness, w_mul(left, left)));
        l->way = v_select(eased, v_scale(l->way, w_ratio(distance, l->distance)), l->way);
        set_where(&l->distance, eased, w_abs(distance));
    }
}

// The law of cosines, in a form that stays accurate when the limb is nearly straight or folded.
WIDE_INLINE limb_angles bend_evenly(const limb *l, wide_mask *too_far) {
    wide longest = w_add(l->upper, l->along);
    wide shortest = w_sub(l->upper, l->along);
    wide_mask reversed = w_negative(l->along);
    wide slack = w_negate_if(reversed, w_mul(w_sub(longest, l->distance), w_add(longest, l->distance)));
    wide spread = w_negate_if(reversed, w_mul(w_sub(l->distance, shortest), w_add(l->distance, shortest)));
    *too_far = w_negative(slack);
    slack = w_max(slack, w_zero());
    spread = w_max(spread, w_zero());
    wide_vec joint = {w_sub(spread, slack), w_scale(w_sqrt(w_mul(spread, slack)), 2)};
    wide_vec tip = v_scale(joint, w_ratio(l->along, w_add(spread, slack)));
    tip = (wide_vec){w_add(tip.x, l->upper), w_negate_if(l->backwards, tip.y)};
    return (limb_angles){v_angle(v_turn_back(l->way, tip)), w_negate_if(l->backwards, v_angle(joint))};
}

// The joint's direction that comes closest to a target out of reach. On an ellipse the nearest or the farthest point
// may lie off the axis.
static wide_vec closest_joint(const limb *l, wide difference) {
    wide cosine = w_div(w_mul(l->along, l->upper), difference);
    wide_mask exists = w_le(w_abs(cosine), w_one());
    wide_vec turning = {cosine, w_sqrt(w_max(w_sub(w_one(), w_mul(cosine, cosine)), w_zero()))};
    wide_vec tip = {w_mul_add(l->along, turning.x, l->upper), w_mul(l->across, turning.y)};
    wide square = v_dot(tip, tip);
    wide folded = w_mul(w_sub(l->upper, l->along), w_sub(l->upper, l->along));
    wide straight = w_mul(w_add(l->upper, l->along), w_add(l->upper, l->along));
    wide_mask nearest = m_and(exists, w_lt(square, folded));
    wide_mask farthest = m_and(exists, w_gt(square, straight));
    wide middle = w_scale(w_add(w_select(nearest, square, folded), w_select(farthest, square, straight)), 0.5F);
    return v_select(w_le(w_mul(l->distance, l->distance), middle), v_select(nearest, turning, v_set(-1, 0)),
                    v_select(farthest, turning, v_set(1, 0)));
}

// Under an uneven scale the tip moves on an ellipse, which is cut with the circle through the target.
static limb_angles bend_unevenly(const limb *l, unsigned lanes) {
    wide a2 = w_mul(l->along, l->along);
    wide b2 = w_mul(l->across, l->across);
    wide d2 = w_mul(l->distance, l->distance);
    wide difference = w_sub(b2, a2);
    wide base = w_mul(b2, w_mul(l->upper, l->upper));
    wide discriminant = w_sub(base, w_mul(difference, w_sub(d2, b2)));
    wide root = w_mul(w_abs(l->along), w_sqrt(w_max(discriminant, w_zero())));
    wide x = w_div(w_mul_add(a2, w_sub(d2, b2), base), w_mul_add(b2, l->upper, root));
    wide y2 = w_sub(d2, w_mul(x, x));
    wide_mask reached = m_and(w_ge(discriminant, w_zero()), w_ge(y2, w_zero()));
    wide_vec tip = {x, w_sqrt(w_max(y2, w_zero()))};
    wide_vec joint = {w_mul(w_sub(x, l->upper), l->scale.y), w_mul(tip.y, l->scale.x)};
    if (lanes_where(lanes, m_not(reached))) {
        wide_vec closest = closest_joint(l, difference);
        joint = v_select(reached, joint, closest);
        tip = v_select(reached, tip, (wide_vec){w_mul_add(l->along, closest.x, l->upper), w_mul(l->across, closest.y)});
    }
    return (limb_angles){w_sub(v_angle(l->way), w_negate_if(l->backwards, v_angle(tip))),
                         w_negate_if(l->backwards, v_angle(joint))};
}

WIDE_INLINE void measure_limb(const solver *s, const doll_constraint *c, wide_vec target, limb *l) {
    const wide *first = local_of(s, c->bones[0]);
    const wide *second = local_of(s, c->bones[1]);
    const wide_affine *parent = &s->world[parent_of(s, c->bones[0])];
    wide_matrix inverse = matrix_invert(axes_of(parent), s->rules->epsilon);
    wide_vec joint = affine_apply(&s->world[c->bones[0]], position_of(second));
    wide lower = w_scale(w_abs(second[DOLL_BONE_SCALE_X]), s->rig->bones[c->bones[1]].length);
    l->way = v_sub(matrix_apply(inverse, v_sub(target, origin_of(parent))), position_of(first));
    l->distance = v_length(l->way);
    l->upper = v_length(v_sub(matrix_apply(inverse, v_sub(joint, origin_of(parent))), position_of(first)));
    l->along = w_mul(lower, l->scale.x);
    l->across = w_mul(lower, l->scale.y);
    l->backwards = w_negative(s->channels[c->channel + DOLL_IK_BEND]);
}

WIDE_INLINE void pose_limb(const solver *s, const doll_constraint *c, unsigned lanes, limb_angles angles, wide mix) {
    wide *first = local_of(s, c->bones[0]);
    wide *second = local_of(s, c->bones[1]);
    wide_mask mask = m_from_bits(lanes);
    wide_mask mirrored = m_xor(w_negative(first[DOLL_BONE_SCALE_X]), w_negative(first[DOLL_BONE_SCALE_Y]));
    wide offset = w_negate_if(mirrored, v_angle(position_of(second)));
    wide joint = w_negate_if(mirrored, w_sub(w_add(angles.joint, offset), second[DOLL_BONE_SHEAR_X]));
    turn_towards(s, first, mask, w_sub(angles.shoulder, offset), mix);
    turn_towards(s, second, mask, joint, mix);
    if (!s->rules->ik_keeps_shear) {
        set_where(&first[DOLL_BONE_SHEAR_X], mask, w_zero());
        set_where(&first[DOLL_BONE_SHEAR_Y], mask, w_zero());
    }
}

// With the joint on the first bone's origin, only that bone can be aimed.
static void aim_jointless(const solver *s, const doll_constraint *c, unsigned lanes, const ik_goal *goal) {
    aim_bone(s, c->bones[0], lanes, &(ik_goal){.target = goal->target, .mix = goal->mix, .stretch = goal->stretch});
    set_where(&local_of(s, c->bones[1])[DOLL_BONE_ROTATION], m_from_bits(lanes), w_zero());
}

static void bend_limb(const solver *s, const doll_constraint *c, unsigned lanes, const ik_goal *goal) {
    const doll_rules *rules = s->rules;
    wide *first = local_of(s, c->bones[0]);
    wide *second = local_of(s, c->bones[1]);
    limb l;
    l.scale = (wide_vec){w_abs(first[DOLL_BONE_SCALE_X]), w_abs(first[DOLL_BONE_SCALE_Y])};
    unsigned uneven = lanes_where(lanes, w_gt(w_abs(w_sub(l.scale.x, l.scale.y)), w_set(rules->epsilon)));
    unsigned straightened = uneven | (rules->ik_stretch_straightens ? lanes & goal->stretch : 0);
    set_where(&second[DOLL_BONE_Y], m_from_bits(straightened), w_zero());
    measure_limb(s, c, goal->target, &l);
    unsigned jointless = lanes_where(lanes, w_lt(l.upper, w_set(rules->epsilon)));
    if (jointless) {
        aim_jointless(s, c, jointless, goal);
        lanes &= ~jointless;
    }
    wide softness = w_mul(s->channels[c->channel + DOLL_IK_SOFTNESS], l.scale.x);
    soften(&l, w_mul(softness, w_scale(w_add(w_abs(second[DOLL_BONE_SCALE_X]), w_one()), 0.5F)), lanes);
    wide_mask too_far;
    limb_angles angles = bend_evenly(&l, &too_far);
    if (uneven) {
        limb_angles others = bend_unevenly(&l, uneven);
        set_where(&angles.shoulder, m_from_bits(uneven), others.shoulder);
        set_where(&angles.joint, m_from_bits(uneven), others.joint);
    }
    pose_limb(s, c, lanes, angles, goal->mix);
    unsigned stretched = lanes_where(lanes & goal->stretch & ~uneven, too_far);
    if (stretched) {
        lengthen(first, stretched, w_lerp(w_one(), w_ratio(l.distance, w_add(l.upper, l.along)), goal->mix),
                 rules->ik_stretch_straightens ? goal->squash : DOLL_SQUASH_NONE);
    }
}

static unsigned acting_ik_lanes(const solver *s, const doll_constraint *c, unsigned on) {
    unsigned acting = lanes_where(on, w_nonzero(s->channels[c->channel + DOLL_IK_MIX]));
    if (c->bone_count == 1) {
        return s->rules->idle_rebuilds_own ? on : acting;
    }
    if (s->rules->ik_needs_normal_inherit) {
        acting = lanes_where(acting, m_and(inherits(local_of(s, c->bones[0]), DOLL_INHERIT_NORMAL),
                                           inherits(local_of(s, c->bones[1]), DOLL_INHERIT_NORMAL)));
    }
    return acting;
}

static void solve_ik(const solver *s, const doll_constraint *c, unsigned on) {
    int first = c->bones[0];
    int last = c->bones[c->bone_count - 1];
    on &= s->states[first].on & s->states[last].on;
    unsigned acting = acting_ik_lanes(s, c, on);
    unsigned involved = involved_lanes(s, on, acting);
    const wide *values = s->channels + c->channel;
    ik_goal goal = {origin_of(refresh(s, c->target, involved)), values[DOLL_IK_MIX],
                    m_bits(w_nonzero(values[DOLL_IK_COMPRESS])), m_bits(w_nonzero(values[DOLL_IK_STRETCH])),
                    c->ik.squash};
    refresh(s, first, involved);
    refresh(s, s->rules->ik_reads_second_bone ? last : first, involved);
    working_pose(s, first, acting);
    working_pose(s, last, acting);
    release_bones(s, c, involved, acting);
    if (c->bone_count > 1 && s->rules->idle_rebuilds_own && on != acting) {
        forget_constraints(s, last, on & ~acting);
        compose(s, last, on & ~acting);
    }
    if (!acting) {
        return;
    }
    if (c->bone_count == 1) {
        aim_bone(s, first, acting, &goal);
    } else {
        bend_limb(s, c, acting, &goal);
        finish_editing(s, first, acting);
    }
    finish_editing(s, last, acting);
}

#endif
