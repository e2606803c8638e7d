// An animation, compiled so that sampling is one search and then a stream of table look-ups.
#ifndef DOLL_RIG_CLIP_H
#define DOLL_RIG_CLIP_H

#include "rig/curve.h"

#include <paperdoll/types.h>

// Each kind of bank has its own record of floats. u is (time - t0) * rate.
typedef enum doll_bank_kind {
    DOLL_BANK_HOLD,       // value
    DOLL_BANK_LINEAR,     // t0, rate, v0, change
    DOLL_BANK_CHORDS,     // t0, rate, x1, x2, v0, y1, y2, y3: powers of the cubic's parameter; x3 is 1 - x1 - x2
    DOLL_BANK_BEZIER,     // the same
    DOLL_BANK_POLYNOMIAL, // t0, rate, v0, and the factors of u to u^5
    DOLL_BANK_KINDS,
} doll_bank_kind;

// The sampler reads this many cells at a time, so a bank's cells are followed by as many spare ones.
#define DOLL_CELL_PADDING 16

typedef struct doll_cell {
    uint16_t record, channel;
} doll_cell;

// Spans of one kind. From times[i] until times[i + 1], the cells from rows[i] up to rows[i + 1] are in force.
typedef struct doll_bank {
    doll_bank_kind kind;
    int time_count;
    const float *times; // rising; the first is -infinity
    const uint32_t *rows;
    const doll_cell *cells;
    const float *records;
} doll_bank;

typedef struct doll_constant {
    uint32_t channel;
    float value;
} doll_constant;

// From `start` to `end`, values are evaluated at a time bent by the curve. Which spans are in force is not bent.
typedef struct doll_bend {
    float start, end;
    doll_curve curve;
} doll_bend;

typedef enum doll_cue_kind {
    DOLL_CUE_EVENT,
    DOLL_CUE_SOUND,
    DOLL_CUE_PHYSICS_RESET, // of constraint `int_value`, or of all if that is -1
} doll_cue_kind;

// Something that fires when playback passes its time.
typedef struct doll_cue {
    float time;
    doll_cue_kind kind;
    const char *name;
    int int_value;
    float float_value, volume, balance;
    const char *string_value; // may be NULL
    const char *audio;        // may be NULL
} doll_cue;

typedef struct doll_meta_key {
    float time;
    float number;
    const char *text; // of a string variable
    doll_curve curve;
} doll_meta_key;

// The keys of one doll_variable, in time order.
typedef struct doll_meta_line {
    int variable;
    int key_count;
    const doll_meta_key *keys;
} doll_meta_line;

// Channels that are keyed together or not at all: the deform weights of one attachment.
typedef struct doll_channel_group {
    int first, count;
} doll_channel_group;

typedef struct doll_clip {
    const char *name;
    float duration;
    bool loops;

    // Channels that hold one value throughout. The first `changed_count` differ from the setup pose.
    const doll_constant *constants;
    int constant_count, changed_count;
    const doll_bank *banks;
    int bank_count;
    const doll_bend *bends; // in time order
    int bend_count;
    const doll_channel_group *groups;
    int group_count;

    const uint16_t *channels; // every channel that it keys, rising
    int channel_count;
    const float *key_times; // every time at which something is keyed, rising
    int key_time_count;
    const doll_cue *cues; // in time order, then the file's
    int cue_count;
    const doll_meta_line *meta_lines;
    int meta_line_count;
} doll_clip;

// The time at which values are evaluated. The clip must have bends.
float doll_clip_bend(const doll_clip *clip, float time);

// The index of the last of the rising `times` that is not after `time`; 0 if there is none.
static inline int doll_find_time(const float *times, int count, float time) {
    const float *first = times;
    while (count > 1) {
        int half = count / 2;
        first += first[half] <= time ? half : 0;
        count -= half;
    }
    return (int)(first - times);
}

#endif
