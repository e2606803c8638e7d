// Which channels of a row a layer acts on: one bit each.
#ifndef DOLL_POSE_MASK_H
#define DOLL_POSE_MASK_H

#include "rig/rig.h"

// In bytes. A zeroed mask is empty.
size_t doll_mask_size(const doll_rig *rig);
void doll_mask_add_bone(uint16_t *mask, int bone);
// Adds the bones below those in the mask, their slots with the attachments, and the constraints that move them. In a
// rigid rig it does nothing, since what is below a bone depends on the pose.
void doll_mask_spread(const doll_rig *rig, uint16_t *mask);

static inline bool doll_mask_has_bone(const uint16_t *mask, int bone) {
    int channel = bone * DOLL_BONE_CHANNELS;
    return mask[channel / 16] >> channel % 16 & 1;
}

#endif
