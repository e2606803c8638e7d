#include "pose/blend.h"

#include "pose/hierarchy.h"
#include "pose/sample.h"

#include <string.h>

void doll_blend_fade(const doll_blender *blender, float *from, float *to, float weight, doll_turns *turns) {
    if (blender->rig->rigid) {
        doll_hierarchy_match(blender->rig, from, to, blender->spare);
    }
    blender->kernels->fade(blender->rig, from, to, weight, turns);
}

void doll_blend_overlay(const doll_blender *blender, const doll_overlay *overlay, float *row) {
    const doll_rig *rig = blender->rig;
    if (!overlay->clip || overlay->weight <= 0) {
        return;
    }
    if (rig->rigid) {
        doll_blend_rigid_overlay(blender, overlay, row);
        return;
    }
    if (overlay->whole) {
        doll_sample_pose(blender->kernels, rig, overlay->clip, overlay->time, blender->spare);
    } else {
        memset(blender->spare, 0xFF, (size_t)rig->row_size * sizeof *row); // a NaN
        doll_sample_keyed(blender->kernels, overlay->clip, overlay->time, blender->spare);
    }
    doll_coat coat = {blender->spare, overlay->mask, overlay->additive ? rig->setup : NULL, overlay->weight};
    blender->kernels->coat(rig, &coat, row);
}

void doll_blend_difference(const doll_rig *rig, const float *beneath, float *row) {
    int count = 1;
    for (int first = 0; first < rig->row_size; first += count) {
        count = rig->rigid && first < rig->bone_count * DOLL_BONE_CHANNELS ? DOLL_BONE_CHANNELS : 1;
        bool same = true;
        for (int i = first; i < first + count; i++) {
            same &= row[i] == beneath[i];
        }
        for (int i = first; same && i < first + count; i++) {
            row[i] = NAN;
        }
    }
}
