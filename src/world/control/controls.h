// What the game has set on a character's bones and constraints.
#ifndef DOLL_WORLD_CONTROL_CONTROLS_H
#define DOLL_WORLD_CONTROL_CONTROLS_H

#include "world/control/probe.h"

// Those of one bone act in this order.
typedef enum doll_control_kind {
    DOLL_CONTROL_MIX,
    DOLL_CONTROL_SLIDER,
    DOLL_CONTROL_SET,
    DOLL_CONTROL_OFFSET,
    DOLL_CONTROL_IK_TARGET,
    DOLL_CONTROL_MOVE,
    DOLL_CONTROL_REACH,
    DOLL_CONTROL_AIM,
} doll_control_kind;

// What a call asks for. Every member has four bytes, so that two can be compared whole.
typedef struct doll_wish {
    doll_control_kind kind;
    doll_name name;
    int which;   // a doll_local; for a reach, whether it places the tip
    float value; // an aim's axis; a reach's way, as doll_joint_reach takes it
    float limit, weight;
    doll_vec2 point;
} doll_wish;

typedef struct doll_control {
    doll_wish wish;
    int index;         // of the bone that it acts on; for a mix or a slider, of the constraint
    unsigned channels; // a bit for each of that constraint's that it sets
    int rank;
} doll_control;

typedef struct doll_controls {
    DOLL_ARRAY(doll_control) list; // by rising rank
    doll_probe probe;              // made for the first control that has a point
    doll_affine transform;         // the character's, when they last acted
} doll_controls;

static inline bool doll_control_has_point(doll_control_kind kind) {
    return kind >= DOLL_CONTROL_IK_TARGET;
}

// Edits a sampled row. It runs on any thread.
void doll_controls_apply(const doll_actor *actor, doll_controls *controls, float *row);
// Call it when the transform of an actor with extras may have changed: points stay where they are in the world.
void doll_controls_follow(doll_actor *actor);

// NULL is allowed.
void doll_controls_destroy(doll_world *world, doll_controls *controls);
void doll_controls_rebind(doll_world *world, doll_actor *actor);

#endif
