// The state of one solve, in which each lane is a character.
//
// Characters differ, so nearly everything is done for a set of lanes, given as bits. Other lanes may hold anything and
// must be left as they are. Work may be skipped when no lane needs it, but never done another way: a character's bits
// do not depend on its neighbours.
#ifndef DOLL_POSE_KERNELS_SOLVER_H
#define DOLL_POSE_KERNELS_SOLVER_H

#include "pose/kernels/lanes.h"
#include "pose/solve.h"

_Static_assert(DOLL_BONE_CHANNELS == 8 && DOLL_CONSTRAINT_CHANNELS == 8, "channels are loaded in eights");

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
    wide_matrix *lone_axes; // of a character that is solved alone: its animated local axes, with a bone in each lane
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
    s->lone_axes = (void *)(scratch + layout.lone_axes);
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

// What the lanes' switches have in common, 32 at a time. Start it with `word` at -1.
typedef struct switch_reader {
    int word;
    uint32_t differing;
} switch_reader;

// The lanes in which a bone is on; constraints are numbered after the bones.
WIDE_INLINE unsigned switched_on(const solver *s, switch_reader *reader, int number) {
    int word = number / 32;
    uint32_t bit = 1U << number % 32;
    uint32_t first = s->lanes[0].switches[word];
    if (reader->word != word) {
        *reader = (switch_reader){.word = word};
        for (int i = 1; i < s->count; i++) {
            reader->differing |= s->lanes[i].switches[word] ^ first;
        }
    }
    if (!(reader->differing & bit)) {
        return first & bit ? s->all : 0;
    }
    unsigned lanes = 0;
    for (int i = 0; i < s->count; i++) {
        lanes |= (s->lanes[i].switches[word] & bit ? 1U : 0U) << i;
    }
    return lanes;
}

static void load_channels(const solver *s, int first) {
    wide values[8];
    gather_eight(s->rows, s->count, first, values);
    WIDE_UNROLL
    for (int i = 0; i < 8; i++) {
        s->channels[first + i] = values[i];
    }
}

// A bone's working channels. They are kept only once asked for: most bones go straight from the rows to the world.
WIDE_INLINE wide *local_of(const solver *s, int bone) {
    if (!s->states[bone].loaded) {
        s->states[bone].loaded = true;
        load_channels(s, bone * DOLL_BONE_CHANNELS);
    }
    return s->channels + (ptrdiff_t)bone * DOLL_BONE_CHANNELS;
}

WIDE_INLINE void copy_local(const solver *s, int bone, wide *to) {
    ptrdiff_t first = (ptrdiff_t)bone * DOLL_BONE_CHANNELS;
    if (!s->states[bone].loaded) {
        gather_eight(s->rows, s->count, first, to);
        return;
    }
    WIDE_UNROLL
    for (int i = 0; i < DOLL_BONE_CHANNELS; i++) {
        to[i] = s->channels[first + i];
    }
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
