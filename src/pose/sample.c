#include "pose/sample.h"

void doll_sample_pose(const doll_kernels *kernels, const doll_rig *rig, const doll_clip *clip, float time, float *row) {
    kernels->sample(rig, &(doll_sampling){clip, time, row}, 1);
}

// A deform timeline names only the two keys around the time, but it stands for all of the attachment's morphs.
static void complete_group(float *weights, int count) {
    bool in_force = false;
    for (int i = 0; i < count; i++) {
        in_force |= !isnan(weights[i]);
    }
    for (int i = 0; in_force && i < count; i++) {
        weights[i] = isnan(weights[i]) ? 0 : weights[i];
    }
}

void doll_sample_keyed(const doll_kernels *kernels, const doll_clip *clip, float time, float *row) {
    for (int i = 0; i < clip->channel_count; i++) {
        row[clip->channels[i]] = NAN;
    }
    kernels->sample(NULL, &(doll_sampling){clip, time, row}, 1);
    for (int i = 0; i < clip->group_count; i++) {
        complete_group(row + clip->groups[i].first, clip->groups[i].count);
    }
}
