// One bone of a row of either kind of rig, and the local values that point or place it in the character's space.
#ifndef DOLL_POSE_JOINT_H
#define DOLL_POSE_JOINT_H

#include "rig/rig.h"

typedef struct doll_joint {
    const doll_rig *rig;
    float *local; // its channels in the row
    doll_affine parent;
    doll_affine world; // before any constraint on the bone itself
    doll_affine frame; // the axes within which its rotation turns it without changing its shape
} doll_joint;

// -1 for none.
int doll_joint_parent(const doll_rig *rig, const float *row, int bone);
doll_joint doll_joint_make(const doll_rig *rig, float *row, int bone, doll_affine parent);

// The least change of its rotation that brings the direction `from` on it onto `to`; 0 if there is none.
float doll_joint_turn(const doll_joint *joint, doll_vec2 from, doll_vec2 to);
// These change the row and the joint.
void doll_joint_rotate(doll_joint *joint, float degrees);
void doll_joint_move(doll_joint *joint, doll_vec2 point, float weight);

// Turns a joint and its child, so that the point `end` of the child's space comes nearest to `target`. `way` is 1 to
// bend counter-clockwise, -1 for clockwise, or 0 to bend as it does now.
void doll_joint_reach(doll_joint upper, doll_joint lower, doll_vec2 end, doll_vec2 target, float way, float weight);

static inline doll_vec2 doll_origin_of(doll_affine m) {
    return (doll_vec2){m.x, m.y};
}

static inline doll_vec2 doll_vector_between(doll_vec2 from, doll_vec2 to) {
    return (doll_vec2){to.x - from.x, to.y - from.y};
}

#endif
