// What each control does to a row.
#include "pose/hierarchy.h"
#include "pose/joint.h"
#include "world/control/controls.h"
#include "world/extras.h"

_Static_assert((int)DOLL_LOCAL_ROTATION == DOLL_BONE_ROTATION && (int)DOLL_LOCAL_SCALE_Y == DOLL_BONE_SCALE_Y,
               "a doll_local is a channel");

static void set_channels(const doll_rig *rig, const doll_control *control, float *row) {
    for (int i = 0; i < DOLL_CONSTRAINT_CHANNELS; i++) {
        if (control->channels >> i & 1) {
            row[rig->constraints[control->index].channel + i] = control->wish.value;
        }
    }
}

static float edited(const doll_wish *wish, float value) {
    if (wish->kind == DOLL_CONTROL_OFFSET) {
        return wish->which >= DOLL_LOCAL_SCALE_X ? value * wish->value : value + wish->value;
    }
    if (wish->weight == 1) {
        return wish->value;
    }
    float change = wish->value - value;
    return value + wish->weight * (wish->which == DOLL_LOCAL_ROTATION ? doll_wrap_angle(change) : change);
}

static doll_joint probed_joint(const doll_rig *rig, const doll_probe *probe, float *row, int bone) {
    return doll_joint_make(rig, row, bone, doll_probe_bone(probe, doll_joint_parent(rig, row, bone)));
}

static void aim(doll_joint joint, const doll_wish *wish, doll_vec2 target) {
    float turn = doll_joint_turn(&joint, doll_affine_vector(joint.world, doll_direction(wish->value)),
                                 doll_vector_between(doll_origin_of(joint.world), target));
    doll_joint_rotate(&joint, wish->weight * (wish->limit > 0 ? doll_clamp(turn, -wish->limit, wish->limit) : turn));
}

static void reach(const doll_rig *rig, const doll_probe *probe, const doll_control *control, doll_vec2 target,
                  float *row) {
    const doll_wish *wish = &control->wish;
    const float *last = row + doll_bone_at(control->index);
    doll_vec2 end = {last[DOLL_BONE_X], last[DOLL_BONE_Y]};
    int lower = doll_joint_parent(rig, row, control->index);
    if (wish->which) {
        end = (doll_vec2){rig->bones[control->index].length, 0};
        lower = control->index;
    }
    int upper = lower < 0 ? -1 : doll_joint_parent(rig, row, lower);
    if (upper >= 0) {
        doll_joint first = probed_joint(rig, probe, row, upper);
        doll_joint_reach(first, doll_joint_make(rig, row, lower, first.world), end, target, wish->value, wish->weight);
    }
}

static void seek_point(const doll_actor *actor, const doll_probe *probe, const doll_control *control, float *row) {
    const doll_rig *rig = actor->entity->rig;
    const doll_wish *wish = &control->wish;
    doll_affine inverse;
    doll_affine axes = actor->transform;
    axes.x = axes.y = 0;
    if (wish->weight == 0 || (rig->rigid && !doll_row_has(row, control->index)) ||
        !doll_affine_invert(axes, &inverse)) {
        return;
    }
    // Subtracting first keeps the precision of a character that is far from the origin.
    doll_vec2 target = doll_affine_vector(inverse, doll_vector_between(doll_origin_of(actor->transform), wish->point));
    doll_probe_solve(probe, actor, row);
    if (wish->kind == DOLL_CONTROL_REACH) {
        reach(rig, probe, control, target, row);
        return;
    }
    doll_joint joint = probed_joint(rig, probe, row, control->index);
    if (wish->kind == DOLL_CONTROL_AIM) {
        aim(joint, wish, target);
    } else {
        doll_joint_move(&joint, target, wish->weight);
    }
}

void doll_controls_apply(const doll_actor *actor, doll_controls *controls, float *row) {
    controls->transform = actor->transform;
    for (int i = 0; i < controls->list.count; i++) {
        const doll_control *control = &controls->list.items[i];
        if (doll_control_has_point(control->wish.kind)) {
            seek_point(actor, &controls->probe, control, row);
        } else if (control->channels) {
            set_channels(actor->entity->rig, control, row);
        } else {
            float *value = row + doll_bone_at(control->index) + control->wish.which;
            *value = doll_clamp(edited(&control->wish, *value), -DOLL_HUGE, DOLL_HUGE);
        }
    }
}

void doll_controls_follow(doll_actor *actor) {
    const doll_controls *controls = actor->extras->controls;
    if (!controls ||
        memcmp((const void *)&controls->transform, (const void *)&actor->transform, sizeof actor->transform) == 0) {
        return;
    }
    for (int i = 0; i < controls->list.count; i++) {
        actor->pose_stale |= doll_control_has_point(controls->list.items[i].wish.kind);
    }
}
