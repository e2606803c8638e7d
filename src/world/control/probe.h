// Solving a row on the side, to see where it puts a character's bones.
#ifndef DOLL_WORLD_CONTROL_PROBE_H
#define DOLL_WORLD_CONTROL_PROBE_H

#include "world/world.h"

// It belongs to one character, so it may be used on any thread. Empty when zeroed.
typedef struct doll_probe {
    void *memory; // holds all the rest
    const doll_kernels *kernels;
    void *solver;
    struct doll_physics *physics;
    doll_affine *bones; // the result; zeros for a bone that is absent
    float *row, *alphas;
} doll_probe;

bool doll_probe_init(doll_probe *probe, doll_world *world, const doll_rig *rig);
// Springs are left out: they act on top of what is decided from a probe.
void doll_probe_solve(const doll_probe *probe, const doll_actor *actor, const float *row);
// The identity for -1.
doll_affine doll_probe_bone(const doll_probe *probe, int bone);

// A range of a constraint's channels, from its first.
typedef struct doll_mixes {
    int first, count;
} doll_mixes;

doll_mixes doll_constraint_mixes(const doll_constraint *constraint);

#endif
