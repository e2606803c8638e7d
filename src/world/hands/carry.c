// Carries an animation over to the other arm. Each paired bone points where its partner did, so the two arms may
// differ in their parents, lengths and constraints.
#include "pose/hierarchy.h"
#include "pose/joint.h"
#include "pose/sample.h"
#include "world/hands/off_hand.h"
#include "world/mixing/mixer.h"

// The shares of a clip in which the arms leave their own first frame, and return to their own last.
#define EASE_IN 0.18F
#define EASE_OUT 0.25F
// How far below the hand a bone of the weapon is looked for.
#define DEEPEST_WEAPON 32

// From 1 at either end to 0 before the first event and after the last, so that a blow is carried over whole.
static float ease_of(const doll_track *track, float *edge) {
    const doll_clip *clip = track->clip;
    float in = clip->duration * EASE_IN;
    float out = clip->duration * EASE_OUT;
    for (int i = 0; i < clip->cue_count; i++) {
        float time = clip->cues[i].time;
        in = time > 0 && time < in ? time : in;
        out = time < clip->duration && clip->duration - time < out ? clip->duration - time : out;
    }
    *edge = track->shown < in ? 0 : clip->duration;
    float span = track->shown < in ? in : out;
    float near = track->looping || span <= 0 ? 0 : doll_clamp(1 - fabsf(track->shown - *edge) / span, 0, 1);
    return near * near * (3 - 2 * near);
}

static doll_vec2 x_axis_of(doll_affine m) {
    return (doll_vec2){m.a, m.c};
}

static void measure_ease(const doll_off_hand *off, const doll_actor *actor, const doll_track *track) {
    float edge = 0;
    float ease = ease_of(track, &edge);
    if (ease > 0) {
        doll_sample_pose(off->probe.kernels, actor->entity->rig, track->clip, edge, off->probe.row);
        doll_probe_solve(&off->probe, actor, off->probe.row);
    }
    for (doll_arm_bone *at = off->arms; at < off->arms + off->arm_count; at++) {
        at->ease_turn = 0;
        at->ease_shift = (doll_vec2){0};
        if (ease > 0 && at->partner >= 0) {
            doll_affine own = off->probe.bones[at->bone];
            doll_affine other = off->probe.bones[at->partner];
            at->ease_turn = ease * doll_wrap_angle(doll_angle_of(x_axis_of(own)) - doll_angle_of(x_axis_of(other)));
            at->ease_shift = (doll_vec2){ease * (own.x - other.x), ease * (own.y - other.y)};
        }
    }
}

// What they did to the arms is in the directions that are carried over.
static void switch_off_constraints(const doll_off_hand *off, const doll_rig *rig, float *row) {
    for (int i = 0; i < rig->constraint_count; i++) {
        const doll_constraint *constraint = &rig->constraints[i];
        bool on_arms = constraint->kind != DOLL_CONSTRAINT_PHYSICS && constraint->bone_count > 0;
        for (int j = 0; j < constraint->bone_count; j++) {
            on_arms &= (off->bone_roles[constraint->bones[j]] & DOLL_BONE_STEERED) != 0;
        }
        doll_mixes mixes = doll_constraint_mixes(constraint);
        for (int j = 0; on_arms && j < mixes.count; j++) {
            row[constraint->channel + mixes.first + j] = 0;
        }
    }
}

void doll_off_hand_carry(doll_off_hand *off, const doll_actor *actor, const doll_track *track, float *row) {
    const doll_rig *rig = actor->entity->rig;
    doll_affine *bones = off->probe.bones;
    measure_ease(off, actor, track);
    doll_probe_solve(&off->probe, actor, row);
    for (doll_arm_bone *at = off->arms; at < off->arms + off->arm_count; at++) {
        doll_affine other = at->partner < 0 ? (doll_affine){0} : bones[at->partner];
        doll_affine eased = doll_affine_make((doll_vec2){0}, at->ease_turn, (doll_vec2){1, 1});
        at->way = doll_affine_vector(eased, x_axis_of(other));
        at->place = (doll_vec2){other.x + at->ease_shift.x, other.y + at->ease_shift.y};
    }
    switch_off_constraints(off, rig, row);
    for (const doll_arm_bone *at = off->arms; at < off->arms + off->arm_count; at++) {
        if (rig->rigid && !doll_row_has(row, at->bone)) {
            continue;
        }
        doll_affine parent = doll_probe_bone(&off->probe, doll_joint_parent(rig, row, at->bone));
        doll_joint joint = doll_joint_make(rig, row, at->bone, parent);
        if (at->way.x != 0 || at->way.y != 0) {
            doll_joint_rotate(&joint, doll_joint_turn(&joint, x_axis_of(joint.world), at->way));
            doll_joint_move(&joint, at->place, at->floats ? 1.0F : 0.0F);
        }
        bones[at->bone] = joint.world;
    }
}

static bool is_attack(const doll_actor *actor, const doll_track *track) {
    const doll_entity *entity = actor->entity;
    const char *action = entity->info.animations[track->clip - entity->rig->clips]->action;
    return (track->action >= 0 && track->action == actor->playback.track.action) ||
           (action && doll_equal_ignoring_case(action, "attack"));
}

// The highest attack decides. Any other layer leaves it to what is beneath.
static bool is_striking(const doll_actor *actor) {
    const doll_mixer *mixer = actor->playback.mixer;
    for (int i = mixer ? mixer->layer_count - 1 : -1; i >= 0; i--) {
        const doll_role *role = mixer->layers[i] ? &mixer->layers[i]->now : NULL;
        if (role && role->track.clip && role->shown_weight > 0 &&
            (role->track.off_hand || is_attack(actor, &role->track))) {
            return role->track.off_hand;
        }
    }
    return actor->playback.track.off_hand;
}

static bool goes_with_weapon(const doll_off_hand *off, const doll_rig *rig, const float *row, int bone) {
    bool goes = false;
    for (int depth = 0; bone >= 0 && bone != off->hand && depth < DEEPEST_WEAPON; depth++) {
        goes |= (off->bone_roles[bone] & DOLL_BONE_WITH_WEAPON) != 0;
        bone = doll_joint_parent(rig, row, bone);
    }
    return goes && bone == off->hand;
}

void doll_off_hand_settle(doll_actor *actor, const float *row) {
    doll_off_hand *off = doll_off_hand_of(actor);
    if (!off) {
        return;
    }
    const doll_rig *rig = actor->entity->rig;
    doll_affine across = DOLL_IDENTITY;
    bool strikes = is_striking(actor) && doll_affine_invert(actor->bones[off->hand], &across);
    actor->look_stale |= strikes != off->strikes;
    off->strikes = strikes;
    across = doll_affine_multiply(doll_affine_multiply(actor->bones[off->other_hand], off->adjustment), across);
    for (int bone = 0; strikes && bone < rig->bone_count; bone++) {
        off->bone_roles[bone] &= (uint8_t)~DOLL_BONE_HANDED_OVER;
        if ((!rig->rigid || doll_row_has(row, bone)) && goes_with_weapon(off, rig, row, bone)) {
            off->bone_roles[bone] |= DOLL_BONE_HANDED_OVER;
            doll_affine moved = doll_affine_multiply(across, actor->bones[bone]);
            bool sane = doll_is_sane(fabsf(moved.a) + fabsf(moved.b) + fabsf(moved.c) + fabsf(moved.d)) &&
                        doll_is_sane(moved.x) && doll_is_sane(moved.y);
            actor->bones[bone] = sane ? moved : actor->bones[bone];
        }
    }
}

bool doll_off_hand_holds(const doll_actor *actor, int bone) {
    const doll_off_hand *off = doll_off_hand_of(actor);
    return off && off->strikes && (bone == off->hand || (off->bone_roles[bone] & DOLL_BONE_HANDED_OVER));
}

int doll_off_hand_counterpart(const doll_actor *actor, int bone) {
    const doll_off_hand *off = doll_off_hand_of(actor);
    for (const doll_arm_bone *at = off->arms; at < off->arms + off->arm_count; at++) {
        if (at->bone == bone && at->partner >= 0 && (off->bone_roles[bone] & DOLL_BONE_ON_MAIN_ARM)) {
            return at->partner;
        }
    }
    return bone;
}
