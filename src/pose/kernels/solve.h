// From the rows of a batch of characters to their bones.
#ifndef DOLL_POSE_KERNELS_SOLVE_H
#define DOLL_POSE_KERNELS_SOLVE_H

#include "pose/kernels/ik.h"
#include "pose/kernels/mapping.h"
#include "pose/kernels/path.h"
#include "pose/kernels/physics.h"
#include "pose/kernels/rigid.h"
#include "pose/kernels/slider.h"
#include "pose/kernels/transform.h"

static void solve_constraint(const solver *s, switch_reader *switches, int number) {
    const doll_rig *rig = s->rig;
    const doll_constraint *c = &rig->constraints[number];
    unsigned on = s->states[c->kind == DOLL_CONSTRAINT_PATH ? rig->slots[c->target].bone : c->target].on;
    if (on && c->needs_skin) {
        on &= switched_on(s, switches, rig->bone_count + number);
    }
    if (!on) {
        return;
    }
    switch (c->kind) {
    case DOLL_CONSTRAINT_IK:
        solve_ik(s, c, on);
        break;
    case DOLL_CONSTRAINT_TRANSFORM:
        solve_transform(s, c, on);
        break;
    case DOLL_CONSTRAINT_MAPPING:
        solve_mapping(s, c, on);
        break;
    case DOLL_CONSTRAINT_PATH:
        solve_path(s, c, on);
        break;
    case DOLL_CONSTRAINT_PHYSICS:
        solve_physics(s, c, on);
        break;
    case DOLL_CONSTRAINT_SLIDER:
        solve_slider(s, c, on);
        break;
    }
}

static void kernel_solve(const doll_rig *rig, const doll_lane *lanes, int count, void *scratch) {
    solver s;
    start_solver(&s, rig, lanes, count, scratch);
    if (rig->rigid) {
        solve_rigid(&s);
    } else {
        start_bones(&s);
        for (int i = 0; i < rig->constraint_count; i++) {
            load_channels(&s, rig->constraints[i].channel);
        }
        switch_reader switches = {.word = -1};
        for (int i = 0; i < rig->constraint_count; i++) {
            solve_constraint(&s, &switches, i);
        }
        refresh_all(&s);
    }
    write_bones(&s);
    for (int i = 0; rig->physics_count && i < count; i++) {
        lanes[i].physics->due = false;
    }
}

#endif
