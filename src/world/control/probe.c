#include "world/control/probe.h"

#include "pose/solve.h"
#include "world/physics.h"

#define SOLVER_ALIGNMENT 64

static size_t whole_words(size_t size) {
    return (size + 7) / 8 * 8;
}

bool doll_probe_init(doll_probe *probe, doll_world *world, const doll_rig *rig) {
    const doll_kernels *kernels = doll_kernels_narrow(world->kernels, 1);
    size_t solver_size = whole_words(doll_solve_lay_out(rig, kernels->lanes).size);
    size_t physics_size = whole_words(doll_physics_size(rig));
    size_t bones = (size_t)rig->bone_count;
    size_t rest = bones * sizeof(doll_affine) + ((size_t)rig->row_size + bones) * sizeof(float);
    char *memory = doll_allocate(&world->heap, 1, SOLVER_ALIGNMENT + solver_size + physics_size + rest);
    if (!memory) {
        return false;
    }
    char *solver = memory + (SOLVER_ALIGNMENT - (uintptr_t)memory % SOLVER_ALIGNMENT);
    *probe = (doll_probe){.memory = memory, .kernels = kernels, .solver = solver};
    probe->physics = rig->physics_count ? (void *)(solver + solver_size) : NULL;
    probe->bones = (void *)(solver + solver_size + physics_size);
    probe->row = (void *)(probe->bones + bones);
    probe->alphas = probe->row + rig->row_size;
    return true;
}

void doll_probe_solve(const doll_probe *probe, const doll_actor *actor, const float *row) {
    const doll_rig *rig = actor->entity->rig;
    memmove(probe->row, row, (size_t)rig->row_size * sizeof *row);
    for (int i = 0; rig->physics_count && i < rig->constraint_count; i++) {
        if (rig->constraints[i].kind == DOLL_CONSTRAINT_PHYSICS) {
            probe->row[rig->constraints[i].channel + DOLL_PHYSICS_MIX] = 0;
        }
    }
    doll_lane lane = {.row = probe->row,
                      .entries = actor->wardrobe.entries,
                      .switches = actor->wardrobe.switches,
                      .physics = probe->physics,
                      .root_alpha = 1,
                      .bones = probe->bones,
                      .alphas = rig->rigid ? probe->alphas : NULL};
    probe->kernels->solve(rig, &lane, 1, probe->solver);
}

doll_affine doll_probe_bone(const doll_probe *probe, int bone) {
    return bone < 0 ? DOLL_IDENTITY : probe->bones[bone];
}

doll_mixes doll_constraint_mixes(const doll_constraint *constraint) {
    switch (constraint->kind) {
    case DOLL_CONSTRAINT_IK:
        return (doll_mixes){DOLL_IK_MIX, 1};
    case DOLL_CONSTRAINT_PATH:
        return (doll_mixes){DOLL_PATH_MIX_ROTATE, 3};
    case DOLL_CONSTRAINT_PHYSICS:
        return (doll_mixes){DOLL_PHYSICS_MIX, 1};
    case DOLL_CONSTRAINT_SLIDER:
        return (doll_mixes){DOLL_SLIDER_MIX, 1};
    default:
        return (doll_mixes){0, DOLL_PROPERTIES};
    }
}
