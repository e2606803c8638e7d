// Bones that compose as position, angle, scale and alpha, and may have another parent in each lane.
#ifndef DOLL_POSE_KERNELS_RIGID_H
#define DOLL_POSE_KERNELS_RIGID_H

#include "pose/kernels/solver.h"

// What a bone passes on besides its world transform. The angle is kept as a unit vector.
typedef struct rigid_pose {
    wide_vec direction, scale;
    wide alpha;
} rigid_pose;

_Static_assert(sizeof(rigid_pose) + sizeof(wide) <= DOLL_RIGID_EXTRA * sizeof(wide), "a pose and an alpha a bone");

WIDE_INLINE rigid_pose *rigid_poses(const solver *s) {
    return (rigid_pose *)s->extra + 1;
}

// A mirror goes into the y scale. Putting it into x with a half turn would give every descendant the same transform.
static void split_root(const solver *s, int lane) {
    doll_affine m = *s->lanes[lane].root;
    float width = sqrtf(m.a * m.a + m.c * m.c);
    float height = sqrtf(m.b * m.b + m.d * m.d);
    doll_vec2 along = {1, 0};
    if (width > TINY) {
        along = (doll_vec2){m.a / width, m.c / width};
    } else if (height > TINY) {
        along = (doll_vec2){m.d / height, -m.b / height};
    }
    rigid_pose *pose = &rigid_poses(s)[-1];
    set_lane(&pose->direction.x, lane, along.x);
    set_lane(&pose->direction.y, lane, along.y);
    set_lane(&pose->scale.x, lane, width);
    set_lane(&pose->scale.y, lane, along.x * m.d - along.y * m.b);
    set_lane(&pose->alpha, lane, s->lanes[lane].root_alpha);
    const float values[] = {m.a, m.d, m.c, m.b, m.x, m.y};
    for (int i = 0; i < 6; i++) {
        set_lane((wide *)&s->world[-1] + i, lane, values[i]);
    }
}

WIDE_INLINE void compose_rigidly(const solver *s, int bone, const wide *local, int parent, unsigned lanes) {
    const rigid_pose *above = &rigid_poses(s)[parent];
    rigid_pose *pose = &rigid_poses(s)[bone];
    wide_vec turn = v_direction(local[DOLL_BONE_ROTATION]);
    turn.y = w_negate_if(w_negative(w_mul(above->scale.x, above->scale.y)), turn.y);
    wide_vec direction = v_turn(above->direction, turn);
    wide_vec scale = {w_mul(above->scale.x, local[DOLL_BONE_SCALE_X]), w_mul(above->scale.y, local[DOLL_BONE_SCALE_Y])};
    wide alpha = w_mul(above->alpha, local[DOLL_BONE_ALPHA]);
    wide_vec size = s->rig->bones[bone].is_point ? v_set(1, 1) : scale;
    wide_matrix axes = {v_scale(direction, size.x), v_scale(v_left(direction), size.y)};
    set_world(s, bone, lanes, axes, affine_apply(&s->world[parent], position_of(local)));
    if (lanes != s->all) {
        wide_mask mask = m_from_bits(lanes);
        direction = v_select(mask, direction, pose->direction);
        scale = v_select(mask, scale, pose->scale);
        alpha = w_select(mask, alpha, pose->alpha);
    }
    pose->direction = direction;
    pose->scale = scale;
    pose->alpha = alpha;
    add_lanes(&s->states[bone].on, lanes);
}

// One pass for each parent among the lanes. A bone whose parent is absent stays absent.
WIDE_INLINE void solve_rigid_step(const solver *s, int bone) {
    wide local[DOLL_BONE_CHANNELS];
    gather_eight(s->rows, s->count, (ptrdiff_t)bone * DOLL_BONE_CHANNELS, local);
    unsigned waiting = lanes_where(s->all, w_gt(local[DOLL_BONE_PRESENT], w_set(0.5F)));
    for (int lane = 0; waiting; lane++) {
        int parent = parent_of(s, bone);
        unsigned lanes = waiting;
        if (s->rig->bones[bone].reparents) {
            if (!has_lane(waiting, lane)) {
                continue;
            }
            float number = s->rows[lane][bone * DOLL_BONE_CHANNELS + DOLL_BONE_PARENT];
            parent = (int)doll_clamp(number, -1, (float)(s->rig->bone_count - 1));
            lanes = lanes_where(waiting, w_eq(local[DOLL_BONE_PARENT], w_set(number))) | 1U << lane;
        }
        waiting &= ~lanes;
        lanes &= s->states[parent].on;
        if (lanes) {
            compose_rigidly(s, bone, local, parent, lanes);
        }
    }
}

// Clears the bones that are absent, and writes out the alphas.
static void finish_rigid(const solver *s) {
    int bone_count = s->rig->bone_count;
    wide *alphas = (wide *)(rigid_poses(s) + bone_count);
    for (int bone = 0; bone < bone_count; bone++) {
        unsigned present = s->states[bone].on;
        if (!present) {
            affine_clear(&s->world[bone]);
            alphas[bone] = w_set(-1);
            continue;
        }
        if (present != s->all) {
            set_world(s, bone, s->all & ~present, (wide_matrix){v_set(0, 0), v_set(0, 0)}, v_set(0, 0));
        }
        alphas[bone] =
            w_select(m_from_bits(present), w_clamp(rigid_poses(s)[bone].alpha, w_zero(), w_one()), w_set(-1));
    }
    float *to[WIDE_LANES];
    for (int i = 0; i < WIDE_LANES; i++) {
        to[i] = s->lanes[i < s->count ? i : 0].alphas;
    }
    scatter_lanes(alphas, bone_count, to, s->count);
}

static void solve_rigid(const solver *s) {
    rigid_poses(s)[-1] = (rigid_pose){v_set(1, 0), v_set(1, 1), w_one()};
    for (int lane = 0; lane < s->count; lane++) {
        if (s->lanes[lane].root) {
            split_root(s, lane);
        }
    }
    memset(s->states, 0, (size_t)s->rig->bone_count * sizeof *s->states);
    for (int i = 0; i < s->rig->step_count; i++) {
        solve_rigid_step(s, s->rig->steps[i]);
    }
    finish_rigid(s);
}

#endif
