// The hot loops, written once against base/wide.h and compiled for each instruction set. They read rigs, write only
// the arrays that they are given, and give the same bits at every width and in every lane.
#ifndef DOLL_POSE_KERNELS_H
#define DOLL_POSE_KERNELS_H

#include "rig/rig.h"

#include <paperdoll/draw.h>
#include <paperdoll/world.h>

// The most lanes that any kernels have. Arrays that kernels write are padded to a multiple of this many floats.
#define DOLL_MOST_LANES 16

// One character's part in a solve. All poses are in the character's own space.
typedef struct doll_lane {
    float *row;              // the sampled channels. Sliders change its look channels in place
    const uint16_t *entries; // the attachment that each entry stands for
    // One bit for each bone and then for each constraint, set when it is on. NULL unless rig->has_skin_switches.
    const uint32_t *switches;
    struct doll_physics *physics; // NULL unless the rig has physics constraints
    // Rigid rigs: what bones without a parent hang from, and its alpha. NULL for the identity and 1.
    const doll_affine *root;
    float root_alpha;
    doll_affine *bones; // out: rig->bone_count transforms and not a byte more; zeros for a bone that is off or absent
    float *alphas;      // out, in rigid rigs: each bone's composed alpha from 0 to 1, or -1 if it is absent
} doll_lane;

// An angle that a fade turns by more than a quarter. Remembering the way keeps it from flipping when its two ends pass
// half a turn apart.
typedef struct doll_wide_turn {
    int channel;
    float degrees;
} doll_wide_turn;

// Those of the last pose and of this one, by rising channel. `now` has room for one a bone.
typedef struct doll_turns {
    const doll_wide_turn *before;
    doll_wide_turn *now;
    int before_count, now_count;
} doll_turns;

// A sampled clip to be put on top of a row.
typedef struct doll_coat {
    const float *values;    // NaN where it has no effect
    const uint16_t *mask;   // a bit for each channel, set where it acts; NULL for all
    const float *reference; // what an additive coat is measured from; NULL to override
    float weight;
} doll_coat;

typedef struct doll_sampling {
    const doll_clip *clip; // may be NULL
    float time;
    float *row;
} doll_sampling;

struct doll_figure;
struct doll_stream;

typedef struct doll_kernels {
    const char *name;
    int lanes;
    // Writes the channels that each clip has a value for. The rest of its row becomes the rig's setup pose, or with a
    // NULL rig is left alone. For one row, use pose/sample.h.
    void (*sample)(const doll_rig *rig, const doll_sampling *samplings, int count);
    // Turns the rows of `count` (1 to `lanes`) characters of one rig into finite bone transforms.
    // `scratch` has doll_solve_scratch_size bytes, aligned to 64.
    void (*solve)(const doll_rig *rig, const doll_lane *lanes, int count, void *scratch);
    // Makes `to` the blend that is `weight` of the way from `from` to it; its steps stay. Angles go the short way,
    // unless `turns`, which may be NULL, says otherwise.
    void (*fade)(const doll_rig *rig, const float *from, float *to, float weight, doll_turns *turns);
    // Steps switch from a weight of one half.
    void (*coat)(const doll_rig *rig, const doll_coat *coat, float *row);
    // Skinning: see pose/figure.h.
    void (*write_positions)(const struct doll_figure *figure, const struct doll_stream *stream);
    void (*write_attributes)(const struct doll_figure *figure, const struct doll_stream *stream);
} doll_kernels;

// NULL if this processor or build lacks them.
const doll_kernels *doll_kernels_find(doll_simd simd);

// Kernels that solve `count` characters at least as quickly as `kernels`, because they have fewer lanes to fill.
const doll_kernels *doll_kernels_narrow(const doll_kernels *kernels, int count);

// Enough for kernels of any width.
size_t doll_solve_scratch_size(const doll_rig *rig);

#endif
