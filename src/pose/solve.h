// How a solve divides its scratch memory.
#ifndef DOLL_POSE_SOLVE_H
#define DOLL_POSE_SOLVE_H

#include "pose/kernels.h"

// What is true of one bone, with a bit for each lane.
typedef struct doll_bone_state {
    uint16_t on;     // in a rigid rig: present
    uint16_t stale;  // its world transform must be composed before it is read
    uint16_t placed; // a constraint set its world transform, and its local pose has yet to be recovered from that
    uint16_t edited; // its local pose is no longer the animated one
    bool loaded;     // its channels have been read from the rows, for all lanes
} doll_bone_state;

// A bone on the way up or down the hierarchy, and the lanes that go there.
typedef struct doll_visit {
    uint16_t bone, lanes;
} doll_visit;

// Offsets in bytes. The wide channels come first. `world` and `states` each have one more element in front, which
// stands for the parent of a root.
typedef struct doll_solve_layout {
    size_t world, extra, states, visits, lone_axes, spare_row, size;
} doll_solve_layout;

// Wide values a bone in the extra space of a rigid rig.
#define DOLL_RIGID_EXTRA 6

// `lanes` is at most DOLL_MOST_LANES.
doll_solve_layout doll_solve_lay_out(const doll_rig *rig, int lanes);

#endif
