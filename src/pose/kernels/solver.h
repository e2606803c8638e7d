// The state of one solve, in which each lane is a character.
//
// Characters differ, so nearly everything is done for a set of lanes, given as bits. Other lanes may hold anything and
// must be left as they are. Work may be skipped when no lane needs it, but never done another way: a character's bits
// do not depend on its neighbours.
#ifndef DOLL_POSE_KERNELS_SOLVER_H
#define DOLL_POSE_KERNELS_SOLVER_H

#include "pose/kernels/lanes.h"
#include "pose/solve.h"

typedef struct solver {
    const doll_rig *rig;
    const doll_rules *rules;
    const doll_lane *lanes;
    int count;
    unsigned all; // the lanes that hold a character
    const float *rows[WIDE_LANES];
    wide *channels;          // the working values, which start as the animated ones
    wide_affine *world;      // from index -1, the identity
    doll_bone_state *states; // likewise
    doll_visit *visits;
    wide *extra;
    float *spare_row;
} solver;

static void start_solver(solver *s, const doll_rig *rig, const doll_lane *lanes, int count, char *scratch) {
    doll_solve_layout layout = doll_solve_lay_out(rig, WIDE_LANES);
    s->rig = rig;
    s->rules = &rig->rules;
    s->lanes = lanes;
    s->count = count;
    s->all = (1U << count) - 1;
    for (int i = 0; i < WIDE_LANES; i++) {
        s->rows[i] = lanes[i < count ? i : 0].row;
    }
    s->channels = (void *)scratch;
    s->world = (wide_affine *)(void *)(scratch + layout.world) + 1;
    s->states = (doll_bone_state *)(void *)(scratch + layout.states) + 1;
    s->visits = (void *)(scratch + layout.visits);
    s->extra = (void *)(scratch + layout.extra);
    s->spare_row = (void *)(scratch + layout.spare_row);
    affine_set(&s->world[-1], matrix_identity(), v_set(0, 0));
    s->states[-1] = (doll_bone_state){.on = (uint16_t)s->all};
}

static void write_bones(const solver *s) {
    float *to[WIDE_LANES];
    for (int i = 0; i < WIDE_LANES; i++) {
        to[i] = (float *)s->lanes[i < s->count ? i : 0].bones;
    }
    scatter_lanes((const wide *)s->world, 6 * (ptrdiff_t)s->rig->bone_count, to, s->count);
}

// The lanes in which a bone is on; constraints are numbered after the bones.
static unsigned switched_on(const solver *s, int number) {
    unsigned lanes = 0;
    for (int i = 0; i < s->count; i++) {
        lanes |= (s->lanes[i].switches[number / 32] >> number % 32 & 1U) << i;
    }
    return lanes;
}

WIDE_INLINE wide *local_of(const solver *s, int bone) {
    return s->channels + (ptrdiff_t)bone * DOLL_BONE_CHANNELS;
}

WIDE_INLINE int parent_of(const solver *s, int bone) {
    return s->rig->bones[bone].parent;
}

WIDE_INLINE wide_vec position_of(const wide *local) {
    return (wide_vec){local[DOLL_BONE_X], local[DOLL_BONE_Y]};
}

WIDE_INLINE void add_lanes(uint16_t *set, unsigned lanes) {
    *set = (uint16_t)(*set | lanes);
}

WIDE_INLINE void remove_lanes(uint16_t *set, unsigned lanes) {
    *set = (uint16_t)(*set & ~lanes);
}

WIDE_INLINE void set_where(wide *value, wide_mask mask, wide to) {
    *value = w_select(mask, to, *value);
}

WIDE_INLINE void set_world(const solver *s, int bone, unsigned lanes, wide_matrix axes, wide_vec origin) {
    wide_affine *world = &s->world[bone];
    if (lanes != s->all) {
        wide_mask mask = m_from_bits(lanes);
        axes = matrix_select(mask, axes, axes_of(world));
        origin = v_select(mask, origin, origin_of(world));
    }
    affine_set(world, axes, origin);
}

#endif
