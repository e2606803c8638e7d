// Moving a rigid rig's bones from one parent to another without moving them in the world.
#ifndef DOLL_POSE_HIERARCHY_H
#define DOLL_POSE_HIERARCHY_H

#include "rig/rig.h"

// Where a bone's channels start in a row.
static inline size_t doll_bone_at(int bone) {
    return (size_t)bone * DOLL_BONE_CHANNELS;
}

static inline bool doll_row_has(const float *row, int bone) {
    return row[doll_bone_at(bone) + DOLL_BONE_PRESENT] != 0;
}

static inline int doll_row_parent(const float *row, int bone) {
    return (int)row[doll_bone_at(bone) + DOLL_BONE_PARENT];
}

// Fills the bones of `world` with their position, angle, scale and alpha in the character's space.
void doll_hierarchy_compose(const doll_rig *rig, const float *row, float *world);
// Gives `local` the values that put it at `placed` under bone `parent` (-1 for none) of `world`. False, changing
// nothing, if there are none, as under a scale of zero.
bool doll_hierarchy_hang(const float *world, int parent, const float *placed, float *local);
// Rewrites `from` in the hierarchy of `to`, so that blending the two distorts nothing. A bone that only one has takes
// the values in `to`. `spare` is a row.
void doll_hierarchy_match(const doll_rig *rig, float *from, const float *to, float *spare);

#endif
