#include "pose/joint.h"

#include "pose/hierarchy.h"

// Enough to halve half a turn down to a float's last bit.
#define HALVINGS 24

static float length_of(doll_vec2 v) {
    return sqrtf(v.x * v.x + v.y * v.y);
}

static doll_vec2 scaled(doll_vec2 v, float by) {
    return (doll_vec2){v.x * by, v.y * by};
}

static doll_vec2 unit(doll_vec2 v) {
    float length = length_of(v);
    return length > 0 ? scaled(v, 1 / length) : v;
}

static doll_vec2 left_of(doll_vec2 v) {
    return (doll_vec2){-v.y, v.x};
}

static doll_affine axes(doll_vec2 x, doll_vec2 y) {
    return (doll_affine){.a = x.x, .c = x.y, .b = y.x, .d = y.y};
}

static doll_affine rotation(doll_vec2 direction) {
    return axes(direction, left_of(direction));
}

static doll_affine turned_back(doll_affine m, doll_vec2 direction) {
    return doll_affine_multiply(m, rotation((doll_vec2){direction.x, -direction.y}));
}

static bool ignores_scale(const doll_joint *joint) {
    return !joint->rig->rigid && joint->local[DOLL_BONE_INHERIT] >= DOLL_INHERIT_NO_SCALE;
}

// What the bone takes of its parent's axes, as in kernels/bones.h and kernels/rigid.h.
static doll_affine frame_of(const doll_joint *joint) {
    doll_vec2 x = {joint->parent.a, joint->parent.c};
    doll_vec2 y = {joint->parent.b, joint->parent.d};
    if (joint->rig->rigid) {
        return axes(unit(x), unit(y));
    }
    float determinant = x.x * y.y - x.y * y.x;
    doll_inherit mode = (doll_inherit)joint->local[DOLL_BONE_INHERIT];
    if (mode == DOLL_INHERIT_NO_ROTATION_OR_REFLECTION && length_of(x) > 0) {
        return turned_back(axes(x, scaled(left_of(unit(x)), fabsf(determinant) / length_of(x))), unit(x));
    }
    if (ignores_scale(joint)) {
        doll_vec2 direction = doll_direction(joint->local[DOLL_BONE_ROTATION]);
        doll_vec2 along = unit(doll_affine_vector(joint->parent, direction));
        float side = mode == DOLL_INHERIT_NO_SCALE && determinant < 0 ? -1.0F : 1.0F;
        return turned_back(axes(along, scaled(left_of(along), side)), direction);
    }
    return mode == DOLL_INHERIT_ONLY_TRANSLATION ? DOLL_IDENTITY : axes(x, y);
}

static void compose(doll_joint *joint) {
    const float *local = joint->local;
    doll_vec2 scale = {local[DOLL_BONE_SCALE_X], local[DOLL_BONE_SCALE_Y]};
    doll_vec2 shear = {0};
    if (joint->rig->rigid) {
        scale.x *= length_of((doll_vec2){joint->parent.a, joint->parent.c});
        scale.y *= length_of((doll_vec2){joint->parent.b, joint->parent.d});
    } else {
        shear = (doll_vec2){local[DOLL_BONE_SHEAR_X], local[DOLL_BONE_SHEAR_Y]};
    }
    doll_affine own = axes(scaled(doll_direction(local[DOLL_BONE_ROTATION] + shear.x), scale.x),
                           scaled(left_of(doll_direction(local[DOLL_BONE_ROTATION] + shear.y)), scale.y));
    doll_vec2 origin = doll_affine_point(joint->parent, (doll_vec2){local[DOLL_BONE_X], local[DOLL_BONE_Y]});
    joint->frame = frame_of(joint);
    joint->world = doll_affine_multiply(joint->frame, own);
    joint->world.x = origin.x;
    joint->world.y = origin.y;
}

int doll_joint_parent(const doll_rig *rig, const float *row, int bone) {
    return rig->rigid ? doll_row_parent(row, bone) : rig->bones[bone].parent;
}

doll_joint doll_joint_make(const doll_rig *rig, float *row, int bone, doll_affine parent) {
    doll_joint joint = {.rig = rig, .parent = parent};
    joint.local = row + doll_bone_at(bone);
    compose(&joint);
    return joint;
}

static bool is_direction(doll_vec2 v) {
    return isfinite(v.x) && isfinite(v.y) && (v.x != 0 || v.y != 0);
}

static float angle_within(doll_affine frame, doll_vec2 from, doll_vec2 to) {
    doll_affine inverse;
    if (!doll_affine_invert(frame, &inverse)) {
        return 0;
    }
    from = doll_affine_vector(inverse, from);
    to = doll_affine_vector(inverse, to);
    return is_direction(from) && is_direction(to) ? doll_wrap_angle(doll_angle_of(to) - doll_angle_of(from)) : 0;
}

float doll_joint_turn(const doll_joint *joint, doll_vec2 from, doll_vec2 to) {
    if (!ignores_scale(joint)) {
        return angle_within(joint->frame, from, to);
    }
    // Such a bone keeps its shape, but takes its heading through its parent's stretch.
    doll_vec2 heading = doll_affine_vector(joint->parent, doll_direction(joint->local[DOLL_BONE_ROTATION]));
    doll_affine turn = rotation(doll_direction(angle_within(DOLL_IDENTITY, from, to)));
    return angle_within(joint->parent, heading, doll_affine_vector(turn, heading));
}

void doll_joint_rotate(doll_joint *joint, float degrees) {
    joint->local[DOLL_BONE_ROTATION] += degrees;
    compose(joint);
}

void doll_joint_move(doll_joint *joint, doll_vec2 point, float weight) {
    doll_affine inverse;
    if (!doll_affine_invert(joint->parent, &inverse)) {
        return;
    }
    doll_vec2 place = doll_affine_point(inverse, point);
    if (doll_is_sane(place.x) && doll_is_sane(place.y)) {
        joint->local[DOLL_BONE_X] = doll_lerp(joint->local[DOLL_BONE_X], place.x, weight);
        joint->local[DOLL_BONE_Y] = doll_lerp(joint->local[DOLL_BONE_Y], place.y, weight);
        compose(joint);
    }
}

// Two bones, in the frame of the second.
typedef struct limb {
    doll_vec2 upper;
    doll_vec2 straight; // the second, in line with the first
    doll_affine to_upper_frame;
} limb;

static doll_vec2 span_of(const limb *arm, float bend) {
    doll_vec2 lower = doll_affine_vector(rotation(doll_direction(bend)), arm->straight);
    return doll_affine_vector(arm->to_upper_frame, (doll_vec2){arm->upper.x + lower.x, arm->upper.y + lower.y});
}

// By halving, since under an uneven scale the end moves on an ellipse and the law of cosines does not hold.
static float bend_for(const limb *arm, float distance, float way) {
    float straighter = 0;
    float tighter = 180 * way;
    for (int i = 0; i < HALVINGS; i++) {
        float middle = (straighter + tighter) / 2;
        *(length_of(span_of(arm, middle)) > distance ? &straighter : &tighter) = middle;
    }
    return straighter;
}

void doll_joint_reach(doll_joint upper, doll_joint lower, doll_vec2 end, doll_vec2 target, float way, float weight) {
    doll_affine into_upper;
    doll_affine into_lower;
    if (!doll_affine_invert(upper.frame, &into_upper) || !doll_affine_invert(lower.frame, &into_lower)) {
        return;
    }
    doll_vec2 root = doll_origin_of(upper.world);
    doll_vec2 first = doll_affine_vector(into_lower, doll_vector_between(root, doll_origin_of(lower.world)));
    doll_vec2 second = doll_affine_vector(into_lower, doll_affine_vector(lower.world, end));
    limb arm = {first, scaled(unit(first), length_of(second)), doll_affine_multiply(into_upper, lower.frame)};
    if (way == 0) {
        way = first.x * second.y < first.y * second.x ? -1.0F : 1.0F;
    }
    doll_vec2 wanted = doll_vector_between(root, target);
    float bend = bend_for(&arm, length_of(doll_affine_vector(into_upper, wanted)), way);
    float upper_turn = doll_joint_turn(&upper, doll_affine_vector(upper.frame, span_of(&arm, bend)), wanted);
    float animated = upper.local[DOLL_BONE_ROTATION];
    doll_joint_rotate(&upper, upper_turn);
    lower.parent = upper.world;
    compose(&lower);
    float lower_turn = doll_joint_turn(&lower, doll_affine_vector(lower.world, end),
                                       doll_vector_between(doll_origin_of(lower.world), target));
    upper.local[DOLL_BONE_ROTATION] = animated + upper_turn * weight;
    lower.local[DOLL_BONE_ROTATION] += lower_turn * weight;
}
