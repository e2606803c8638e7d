#include "pose/hierarchy.h"

#include <string.h>

// The channels of a bone that compose: all before this.
#define PLACE_CHANNELS DOLL_BONE_PRESENT

static const float origin[PLACE_CHANNELS] = {[DOLL_BONE_SCALE_X] = 1, [DOLL_BONE_SCALE_Y] = 1, [DOLL_BONE_ALPHA] = 1};

// A mirrored parent turns its children the other way.
static float handedness(const float *place) {
    return place[DOLL_BONE_SCALE_X] * place[DOLL_BONE_SCALE_Y] < 0 ? -1.0F : 1.0F;
}

static void compose_bone(const float *row, int bone, float *world) {
    int parent = doll_row_parent(row, bone);
    const float *above = parent < 0 ? origin : world + doll_bone_at(parent);
    const float *local = row + doll_bone_at(bone);
    float *place = world + doll_bone_at(bone);
    doll_vec2 axis = doll_direction(above[DOLL_BONE_ROTATION]);
    float x = above[DOLL_BONE_SCALE_X] * local[DOLL_BONE_X];
    float y = above[DOLL_BONE_SCALE_Y] * local[DOLL_BONE_Y];
    place[DOLL_BONE_X] = above[DOLL_BONE_X] + axis.x * x - axis.y * y;
    place[DOLL_BONE_Y] = above[DOLL_BONE_Y] + axis.y * x + axis.x * y;
    place[DOLL_BONE_ROTATION] = above[DOLL_BONE_ROTATION] + handedness(above) * local[DOLL_BONE_ROTATION];
    for (int i = DOLL_BONE_SCALE_X; i <= DOLL_BONE_ALPHA; i++) {
        place[i] = above[i] * local[i];
    }
}

void doll_hierarchy_compose(const doll_rig *rig, const float *row, float *world) {
    memcpy(world, row, doll_bone_at(rig->bone_count) * sizeof *row);
    for (int i = 0; i < rig->step_count; i++) {
        if (doll_row_has(row, rig->steps[i])) {
            compose_bone(row, rig->steps[i], world);
        }
    }
}

bool doll_hierarchy_hang(const float *world, int parent, const float *placed, float *local) {
    const float *above = parent < 0 ? origin : world + doll_bone_at(parent);
    if (above[DOLL_BONE_SCALE_X] == 0 || above[DOLL_BONE_SCALE_Y] == 0) {
        return false;
    }
    doll_vec2 axis = doll_direction(above[DOLL_BONE_ROTATION]);
    float x = placed[DOLL_BONE_X] - above[DOLL_BONE_X];
    float y = placed[DOLL_BONE_Y] - above[DOLL_BONE_Y];
    float alpha = above[DOLL_BONE_ALPHA];
    float values[PLACE_CHANNELS] = {
        [DOLL_BONE_X] = (axis.x * x + axis.y * y) / above[DOLL_BONE_SCALE_X],
        [DOLL_BONE_Y] = (axis.x * y - axis.y * x) / above[DOLL_BONE_SCALE_Y],
        [DOLL_BONE_ROTATION] = handedness(above) * (placed[DOLL_BONE_ROTATION] - above[DOLL_BONE_ROTATION]),
        [DOLL_BONE_SCALE_X] = placed[DOLL_BONE_SCALE_X] / above[DOLL_BONE_SCALE_X],
        [DOLL_BONE_SCALE_Y] = placed[DOLL_BONE_SCALE_Y] / above[DOLL_BONE_SCALE_Y],
        [DOLL_BONE_ALPHA] = alpha > 0 ? doll_clamp(placed[DOLL_BONE_ALPHA] / alpha, 0, 255) : local[DOLL_BONE_ALPHA],
    };
    for (int i = 0; i < PLACE_CHANNELS; i++) {
        if (!doll_is_sane(values[i])) {
            return false;
        }
    }
    memcpy(local, values, sizeof values);
    return true;
}

static void copy_bone(float *to, const float *from, int bone) {
    memcpy(to + doll_bone_at(bone), from + doll_bone_at(bone), DOLL_BONE_CHANNELS * sizeof *to);
}

static bool changes_parent(const float *from, const float *to, int bone) {
    return doll_row_has(from, bone) && doll_row_has(to, bone) &&
           doll_row_parent(from, bone) != doll_row_parent(to, bone);
}

static void rehang_bones(const doll_rig *rig, float *from, const float *to, float *world) {
    doll_hierarchy_compose(rig, from, world);
    for (int i = 0; i < rig->step_count; i++) {
        if (doll_row_has(to, rig->steps[i]) && !doll_row_has(from, rig->steps[i])) {
            compose_bone(to, rig->steps[i], world);
        }
    }
    for (int bone = 0; bone < rig->bone_count; bone++) {
        size_t at = doll_bone_at(bone);
        if (changes_parent(from, to, bone) &&
            !doll_hierarchy_hang(world, doll_row_parent(to, bone), world + at, from + at)) {
            copy_bone(from, to, bone);
        }
    }
}

void doll_hierarchy_match(const doll_rig *rig, float *from, const float *to, float *spare) {
    _Static_assert(DOLL_BONE_PARENT == DOLL_BONE_PRESENT + 1, "the two are compared at once");
    bool reparented = false;
    bool unpaired = false;
    for (int bone = 0; bone < rig->bone_count; bone++) {
        size_t at = doll_bone_at(bone) + DOLL_BONE_PRESENT;
        if (memcmp((const void *)(from + at), (const void *)(to + at), 2 * sizeof *to) != 0) {
            unpaired |= doll_row_has(from, bone) != doll_row_has(to, bone);
            reparented |= changes_parent(from, to, bone);
        }
    }
    if (reparented) {
        rehang_bones(rig, from, to, spare);
    }
    for (int bone = 0; unpaired && bone < rig->bone_count; bone++) {
        if (doll_row_has(from, bone) != doll_row_has(to, bone)) {
            copy_bone(from, to, bone);
        }
    }
}
