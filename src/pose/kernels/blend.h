// Blending whole rows: the lanes are channels of one character.
#ifndef DOLL_POSE_KERNELS_BLEND_H
#define DOLL_POSE_KERNELS_BLEND_H

#include "base/wide.h"
#include "pose/kernels.h"

// Rows are whole blocks, and a block is two bones.
#define BLEND_BLOCK 16
// An angle that moves further than this between two poses has jumped, and picks its way round afresh.
#define BLEND_JUMP 90.0F

// Blocks of bones are all alike, so `kinds` is only rewritten past them.
WIDE_INLINE void load_kinds(const doll_rig *rig, int block, float *kinds) {
    if (block == 0 || block + BLEND_BLOCK > rig->bone_count * DOLL_BONE_CHANNELS) {
        const uint8_t *bytes = rig->channel_kinds + block;
        for (int i = 0; i < BLEND_BLOCK; i++) {
            kinds[i] = bytes[i];
        }
    }
}

WIDE_INLINE wide_mask is_kind(wide kinds, doll_channel_kind kind) {
    return w_eq(kinds, w_set((float)kind));
}

// `angle` plus the whole turns that bring it nearest to `wanted`.
WIDE_INLINE wide nearest_turn(wide angle, wide wanted) {
    return w_sub(angle, w_scale(w_round(w_scale(w_sub(angle, wanted), 1 / 360.0F)), 360));
}

WIDE_INLINE wide steady_turn(wide gap, float *turns) {
    wide before = w_load(turns);
    wide kept = nearest_turn(gap, before);
    wide turn = w_select(w_le(w_abs(w_sub(kept, before)), w_set(BLEND_JUMP)), kept, nearest_turn(gap, w_zero()));
    w_store(turns, turn);
    return turn;
}

static void kernel_fade(const doll_rig *rig, const float *from, float *to, float weight, float *turns) {
    float kinds[BLEND_BLOCK];
    wide rest = w_set(1 - weight);
    for (int block = 0; block < rig->row_size; block += BLEND_BLOCK) {
        load_kinds(rig, block, kinds);
        WIDE_UNROLL
        for (int i = 0; i < BLEND_BLOCK; i += WIDE_LANES) {
            wide kind = w_load(kinds + i);
            wide target = w_load(to + block + i);
            wide gap = w_sub(target, w_load(from + block + i));
            wide turn = turns ? steady_turn(gap, turns + block + i) : nearest_turn(gap, w_zero());
            gap = w_select(is_kind(kind, DOLL_CHANNEL_ANGLE), turn, gap);
            gap = w_select(is_kind(kind, DOLL_CHANNEL_STEP), w_zero(), gap);
            // Measured back from the target, so that the fade's last pose has the target's own number of turns.
            w_store(to + block + i, w_sub(target, w_mul(gap, rest)));
        }
    }
}

WIDE_INLINE wide coat_channels(const doll_coat *coat, int channel, wide kind, wide value, wide beneath) {
    wide origin = beneath;
    if (coat->reference) {
        origin = w_select(is_kind(kind, DOLL_CHANNEL_LEVEL), beneath, w_load(coat->reference + channel));
        origin = w_select(is_kind(kind, DOLL_CHANNEL_AMOUNT), w_zero(), origin);
    } else if (coat->weight >= 1) {
        return value;
    }
    wide gap = w_sub(value, origin);
    gap = w_select(is_kind(kind, DOLL_CHANNEL_ANGLE), nearest_turn(gap, w_zero()), gap);
    return w_select(is_kind(kind, DOLL_CHANNEL_STEP), coat->weight >= 0.5F ? value : beneath,
                    w_mul_add(gap, w_set(coat->weight), beneath));
}

static void kernel_coat(const doll_rig *rig, const doll_coat *coat, float *row) {
    float kinds[BLEND_BLOCK];
    for (int block = 0; block < rig->row_size; block += BLEND_BLOCK) {
        load_kinds(rig, block, kinds);
        unsigned bits = coat->mask ? coat->mask[block / BLEND_BLOCK] : 0xFFFFU;
        for (int i = 0; bits && i < BLEND_BLOCK; i += WIDE_LANES) {
            wide value = w_load(coat->values + block + i);
            wide beneath = w_load(row + block + i);
            wide_mask acts = m_and(w_eq(value, value), m_from_bits(bits >> i & WIDE_ALL));
            wide coated = coat_channels(coat, block + i, w_load(kinds + i), value, beneath);
            w_store(row + block + i, w_select(acts, coated, beneath));
        }
    }
}

#endif
