// Blending rows of either kind of rig.
#ifndef DOLL_POSE_BLEND_H
#define DOLL_POSE_BLEND_H

#include "pose/kernels.h"

// A draw order that none of the rig's is, because a layer shows other slots than what is beneath it.
typedef struct doll_merged_order {
    uint16_t *slots; // room for all of the rig's
    int count;       // -1: the row's order channel holds
} doll_merged_order;

#define DOLL_BLENDER_ROWS 3

typedef struct doll_blender {
    const doll_rig *rig;
    const doll_kernels *kernels;
    float *spare;             // DOLL_BLENDER_ROWS rows
    uint16_t *scratch;        // doll_blender_scratch_size bytes
    doll_merged_order *order; // of the row being made; NULL if it does not matter
} doll_blender;

// A clip at one time, and how it goes on top of a row.
typedef struct doll_overlay {
    const doll_clip *clip;
    const uint16_t *mask; // see pose/mask.h; NULL for everything
    float time, weight;
    bool additive;
    bool whole; // what the clip does not key takes the setup pose, as it always does in a rigid rig
} doll_overlay;

size_t doll_blender_scratch_size(const doll_rig *rig);
// Like doll_kernels.fade, and it may change `from`. Of the spare rows it uses only the first.
void doll_blend_fade(const doll_blender *blender, float *from, float *to, float weight, doll_turns *turns);
void doll_blend_overlay(const doll_blender *blender, const doll_overlay *overlay, float *row);
// Makes NaN what `row` has in common with `beneath`, so that it can be a doll_coat. A rigid rig's bones stay whole.
void doll_blend_difference(const doll_rig *rig, const float *beneath, float *row);

// doll_blend_overlay in a rigid rig.
void doll_blend_rigid_overlay(const doll_blender *blender, const doll_overlay *overlay, float *row);

#endif
