// Sampling a clip into a row of rig->row_size channels.
#ifndef DOLL_POSE_SAMPLE_H
#define DOLL_POSE_SAMPLE_H

#include "pose/kernels.h"

// The whole pose: the clip's values, and the setup pose where it has none. `clip` may be NULL.
void doll_sample_pose(const doll_kernels *kernels, const doll_rig *rig, const doll_clip *clip, float time, float *row);

// For layers and sliders: each of clip->channels and of the channels in clip->groups becomes the clip's value, or NaN
// where it has no effect at that time. Other channels are left alone. clip->channels includes the groups' channels.
void doll_sample_keyed(const doll_kernels *kernels, const doll_clip *clip, float time, float *row);

#endif
