// Blending whole rows: the lanes are channels of one character.
#ifndef DOLL_POSE_KERNELS_BLEND_H
#define DOLL_POSE_KERNELS_BLEND_H

#include "base/wide.h"
#include "pose/kernels.h"

#include <limits.h>

// Rows are whole blocks, and a block is two bones.
#define BLEND_BLOCK 16
// An angle that moves further than this between two poses has jumped, and picks its way round afresh.
#define BLEND_JUMP 90.0F

// A bit for each of eight channels that is of this kind. It works on the bytes side by side: adding 127 to one sets
// its top bit unless it is zero, and the multiplication gathers those bits.
WIDE_INLINE unsigned octet_of_kind(const uint8_t *k, doll_channel_kind kind) {
    const uint64_t ones = 0x0101010101010101U;
    uint64_t bytes = (uint64_t)k[0] | (uint64_t)k[1] << 8 | (uint64_t)k[2] << 16 | (uint64_t)k[3] << 24 |
                     (uint64_t)k[4] << 32 | (uint64_t)k[5] << 40 | (uint64_t)k[6] << 48 | (uint64_t)k[7] << 56;
    uint64_t equal = ~((bytes ^ ones * (uint64_t)kind) + ones * 127) >> 7 & ones;
    return (unsigned)(equal * 0x0102040810204080U >> 56);
}

WIDE_INLINE unsigned block_of_kind(const uint8_t *kinds, doll_channel_kind kind) {
    return octet_of_kind(kinds, kind) | octet_of_kind(kinds + 8, kind) << 8;
}

// A block's bits, for the register that starts at its channel `first`.
WIDE_INLINE wide_mask lanes_of(unsigned bits, int first) {
    return m_from_bits(bits >> first & WIDE_ALL);
}

// Blocks before this hold only bones, and so have the same kinds.
WIDE_INLINE int bones_end(const doll_rig *rig) {
    return rig->bone_count / 2 * BLEND_BLOCK;
}

// `angle` plus the whole turns that bring it nearest to `wanted`.
WIDE_INLINE wide nearest_turn(wide angle, wide wanted) {
    return w_sub(angle, w_scale(w_round(w_scale(w_sub(angle, wanted), 1 / 360.0F)), 360));
}

// What each channel of a block needs in a fade.
typedef struct fade_factors {
    wide whole_turn[BLEND_BLOCK / WIDE_LANES]; // 360 for an angle, and otherwise 0
    wide rest[BLEND_BLOCK / WIDE_LANES];       // the weight of `from`; 0 for a step
    wide limit[BLEND_BLOCK / WIDE_LANES];      // the greatest gap that need not be remembered
} fade_factors;

WIDE_INLINE void find_factors(const uint8_t *kinds, float weight, fade_factors *factors) {
    unsigned angles = block_of_kind(kinds, DOLL_CHANNEL_ANGLE);
    unsigned steps = block_of_kind(kinds, DOLL_CHANNEL_STEP);
    WIDE_UNROLL
    for (int i = 0; i < BLEND_BLOCK / WIDE_LANES; i++) {
        wide_mask is_angle = lanes_of(angles, i * WIDE_LANES);
        factors->whole_turn[i] = w_select(is_angle, w_set(360), w_zero());
        factors->limit[i] = w_select(is_angle, w_set(BLEND_JUMP), w_set(INFINITY));
        factors->rest[i] = w_select(lanes_of(steps, i * WIDE_LANES), w_zero(), w_set(1 - weight));
    }
}

WIDE_INLINE int next_remembered(const doll_turns *turns) {
    return turns->before_count > 0 ? turns->before->channel : INT_MAX;
}

// Uses up what `turns` remembers of the register at `channel`, and notes its wide turns.
WIDE_INLINE wide steer(doll_turns *turns, int channel, wide gap, wide turn, wide limit) {
    for (; next_remembered(turns) < channel + WIDE_LANES; turns->before++, turns->before_count--) {
        wide before = w_set(turns->before->degrees);
        wide kept = nearest_turn(gap, before);
        // Equal angles never go the long way round: that is how a bone which only one side has comes here.
        wide_mask steady = m_and(w_le(w_abs(w_sub(kept, before)), w_set(BLEND_JUMP)), w_ne(gap, w_zero()));
        turn = w_select(m_and(steady, m_from_bits(1U << (turns->before->channel - channel))), kept, turn);
    }
    unsigned bits = m_bits(w_gt(w_abs(turn), limit));
    // Only a bone's rotation is an angle.
    for (int lane = (DOLL_BONE_ROTATION - channel) & (DOLL_BONE_CHANNELS - 1); lane < WIDE_LANES;
         lane += DOLL_BONE_CHANNELS) {
        if (bits >> lane & 1) {
            turns->now[turns->now_count++] = (doll_wide_turn){channel + lane, w_lane(turn, lane)};
        }
    }
    return turn;
}

static void kernel_fade(const doll_rig *rig, const float *from, float *to, float weight, doll_turns *turns) {
    // Copies, because a store of a vector might change any memory as far as the compiler knows.
    doll_turns memory = turns ? *turns : (doll_turns){0};
    const int alike = bones_end(rig);
    const int size = rig->row_size;
    fade_factors factors;
    find_factors(rig->channel_kinds, weight, &factors);
    for (int block = 0; block < size; block += BLEND_BLOCK) {
        if (block >= alike) {
            find_factors(rig->channel_kinds + block, weight, &factors);
        }
        WIDE_UNROLL
        for (int i = 0; i < BLEND_BLOCK / WIDE_LANES; i++) {
            int at = block + i * WIDE_LANES;
            wide target = w_load(to + at);
            wide gap = w_sub(target, w_load(from + at));
            wide turn = w_sub(gap, w_mul(w_round(w_scale(gap, 1 / 360.0F)), factors.whole_turn[i]));
            if (turns && (m_any(w_gt(w_abs(turn), factors.limit[i])) || next_remembered(&memory) < at + WIDE_LANES)) {
                turn = steer(&memory, at, gap, turn, factors.limit[i]);
            }
            // Measured back from the target, so that the fade's last pose has the target's own number of turns.
            w_store(to + at, w_sub(target, w_mul(turn, factors.rest[i])));
        }
    }
    if (turns) {
        turns->now_count = memory.now_count;
    }
}

typedef struct block_kinds {
    unsigned angles, amounts, levels, steps;
} block_kinds;

WIDE_INLINE block_kinds find_kinds(const uint8_t *kinds) {
    return (block_kinds){block_of_kind(kinds, DOLL_CHANNEL_ANGLE), block_of_kind(kinds, DOLL_CHANNEL_AMOUNT),
                         block_of_kind(kinds, DOLL_CHANNEL_LEVEL), block_of_kind(kinds, DOLL_CHANNEL_STEP)};
}

WIDE_INLINE wide coat_channels(const doll_coat *coat, int channel, block_kinds kinds, wide value, wide beneath) {
    int first = channel % BLEND_BLOCK;
    wide origin = beneath;
    if (coat->reference) {
        origin = w_select(lanes_of(kinds.levels, first), beneath, w_load(coat->reference + channel));
        origin = w_select(lanes_of(kinds.amounts, first), w_zero(), origin);
    } else if (coat->weight >= 1) {
        return value;
    }
    wide gap = w_sub(value, origin);
    gap = w_select(lanes_of(kinds.angles, first), nearest_turn(gap, w_zero()), gap);
    return w_select(lanes_of(kinds.steps, first), coat->weight >= 0.5F ? value : beneath,
                    w_mul_add(gap, w_set(coat->weight), beneath));
}

static void kernel_coat(const doll_rig *rig, const doll_coat *coat, float *row) {
    const block_kinds of_bones = find_kinds(rig->channel_kinds);
    for (int block = 0; block < rig->row_size; block += BLEND_BLOCK) {
        unsigned bits = coat->mask ? coat->mask[block / BLEND_BLOCK] : 0xFFFFU;
        block_kinds kinds = block < bones_end(rig) || !bits ? of_bones : find_kinds(rig->channel_kinds + block);
        for (int i = 0; bits && i < BLEND_BLOCK; i += WIDE_LANES) {
            wide value = w_load(coat->values + block + i);
            wide beneath = w_load(row + block + i);
            wide_mask acts = m_and(w_eq(value, value), lanes_of(bits, i));
            w_store(row + block + i, w_select(acts, coat_channels(coat, block + i, kinds, value, beneath), beneath));
        }
    }
}

#endif
