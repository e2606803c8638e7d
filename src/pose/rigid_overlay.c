// Layers in rigid rigs, where the layer and what is beneath it may differ in their bones, parents and draw order.
#include "pose/blend.h"
#include "pose/hierarchy.h"
#include "pose/mask.h"
#include "pose/sample.h"

#include <string.h>

// What becomes of a bone.
enum {
    KEPT,
    TAKEN,  // from the layer
    HIDDEN, // it hangs inside the mask, and the layer leaves it out
};

// The scratch holds a fate for each bone, and two numbers for each slot.
size_t doll_blender_scratch_size(const doll_rig *rig) {
    return rig->rigid ? ((size_t)rig->bone_count + 2 * (size_t)rig->slot_count) * sizeof(uint16_t) : 0;
}

static void find_taken(const doll_rig *rig, const uint16_t *mask, const float *layer, uint16_t *fates) {
    memset(fates, 0, (size_t)rig->bone_count * sizeof *fates);
    for (int i = 0; i < rig->step_count; i++) {
        int bone = rig->steps[i];
        int parent = doll_row_parent(layer, bone);
        if (doll_row_has(layer, bone) &&
            (!mask || doll_mask_has_bone(mask, bone) || (parent >= 0 && fates[parent] == TAKEN))) {
            fates[bone] = TAKEN;
        }
    }
}

// A layer of bare bones is about movement only, and hides nothing.
static bool has_parts(const doll_rig *rig, const float *layer) {
    for (int i = 0; i < rig->slot_count; i++) {
        if (doll_row_has(layer, rig->slots[i].bone)) {
            return true;
        }
    }
    return false;
}

static void find_hidden(const doll_rig *rig, const uint16_t *mask, const float *layer, const float *row,
                        uint16_t *fates) {
    for (int i = 0; i < rig->step_count; i++) {
        int bone = rig->steps[i];
        if (fates[bone] == TAKEN || !doll_row_has(row, bone)) {
            continue;
        }
        int parent = doll_row_parent(row, bone);
        int above = parent >= 0 ? fates[parent] : KEPT;
        bool inside = above == TAKEN || (rig->bones[bone].is_object && (!mask || doll_mask_has_bone(mask, bone)));
        if (above == HIDDEN || (inside && !doll_row_has(layer, bone))) {
            fates[bone] = HIDDEN;
        }
    }
}

// The bone of `row` that a topmost taken bone hangs from. Nothing above it is taken, so no cycle can come about.
static int find_anchor(const doll_rig *rig, const float *layer, const float *row, const uint16_t *fates, int bone) {
    while (bone >= 0 && !doll_row_has(row, bone)) {
        bone = doll_row_parent(layer, bone);
    }
    int anchor = bone;
    for (int depth = 0; bone >= 0 && depth < rig->bone_count; depth++) {
        int parent = doll_row_parent(row, bone);
        anchor = fates[bone] == TAKEN ? parent : anchor;
        bone = parent;
    }
    return anchor;
}

static void anchor_layer(const doll_blender *blender, float *layer, const float *row) {
    const doll_rig *rig = blender->rig;
    const uint16_t *fates = blender->scratch;
    float *layer_world = blender->spare + rig->row_size;
    float *row_world = layer_world + rig->row_size;
    bool composed = false;
    for (int bone = 0; bone < rig->bone_count; bone++) {
        int parent = doll_row_parent(layer, bone);
        if (fates[bone] != TAKEN || (parent >= 0 && fates[parent] == TAKEN)) {
            continue;
        }
        int anchor = find_anchor(rig, layer, row, fates, bone);
        if (anchor == parent) {
            continue;
        }
        if (!composed) {
            doll_hierarchy_compose(rig, layer, layer_world);
            doll_hierarchy_compose(rig, row, row_world);
            composed = true;
        }
        const float *world = anchor < 0 || doll_row_has(layer, anchor) ? layer_world : row_world;
        doll_hierarchy_hang(world, anchor, layer_world + doll_bone_at(bone), layer + doll_bone_at(bone));
        layer[doll_bone_at(bone) + DOLL_BONE_PARENT] = (float)anchor;
    }
}

static void take_look(float *row, const float *layer, int channel, int count) {
    for (int i = 0; channel && i < count; i++) {
        row[channel + i] = layer[channel + i];
    }
}

static void apply_fates(const doll_rig *rig, const uint16_t *fates, const float *layer, float *row) {
    for (int bone = 0; bone < rig->bone_count; bone++) {
        size_t at = doll_bone_at(bone);
        if (fates[bone] == TAKEN) {
            memcpy(row + at, layer + at, DOLL_BONE_CHANNELS * sizeof *row);
        } else if (fates[bone] == HIDDEN) {
            row[at + DOLL_BONE_PRESENT] = 0;
        }
    }
    for (int i = 0; i < rig->slot_count; i++) {
        const doll_slot *slot = &rig->slots[i];
        if (fates[slot->bone] == TAKEN) {
            take_look(row, layer, slot->entry_channel, 1);
            take_look(row, layer, slot->color_channel, 4);
            take_look(row, layer, slot->time_channel, 1);
        }
    }
}

// Appends the taken slots from `first` of the layer's order up to the next slot that has a place of its own.
static void append_run(const doll_blender *blender, const doll_order *over, int first, const uint16_t *follows) {
    for (int i = first; i < over->count && follows[over->slots[i]] == DOLL_NONE; i++) {
        if (blender->scratch[blender->rig->slots[over->slots[i]].bone] == TAKEN) {
            blender->order->slots[blender->order->count++] = over->slots[i];
        }
    }
}

// Kept slots keep their order. A taken slot follows the kept one that it follows in the layer.
static void merge_order(const doll_blender *blender, const float *layer, const float *row) {
    const doll_rig *rig = blender->rig;
    doll_merged_order *order = blender->order;
    const doll_order *over = &rig->orders[(int)layer[rig->order_channel]];
    doll_order under =
        order->count < 0 ? rig->orders[(int)row[rig->order_channel]] : (doll_order){order->slots, order->count};
    uint16_t *kept = blender->scratch + rig->bone_count;
    uint16_t *follows = kept + rig->slot_count; // of a kept slot: where its run starts in `over`
    memset(follows, 0xFF, (size_t)rig->slot_count * sizeof *follows);
    int kept_count = 0;
    for (int i = 0; i < under.count; i++) {
        if (blender->scratch[rig->slots[under.slots[i]].bone] == KEPT) {
            kept[kept_count++] = under.slots[i];
            follows[under.slots[i]] = (uint16_t)over->count;
        }
    }
    for (int i = 0; i < over->count; i++) {
        if (follows[over->slots[i]] != DOLL_NONE) {
            follows[over->slots[i]] = (uint16_t)(i + 1);
        }
    }
    order->count = 0;
    append_run(blender, over, 0, follows);
    for (int i = 0; i < kept_count; i++) {
        order->slots[order->count++] = kept[i];
        append_run(blender, over, follows[kept[i]], follows);
    }
}

// Only bones that hang alike in the row, the layer and its first frame have a difference that means anything.
static void add_layer(const doll_blender *blender, const doll_overlay *overlay, const float *layer, float *row) {
    const doll_rig *rig = blender->rig;
    float *first_frame = blender->spare + rig->row_size;
    float *values = first_frame + rig->row_size;
    doll_sample_pose(blender->kernels, rig, overlay->clip, 0, first_frame);
    memset(values, 0xFF, (size_t)rig->row_size * sizeof *values); // a NaN
    for (int bone = 0; bone < rig->bone_count; bone++) {
        int parent = doll_row_parent(layer, bone);
        if (blender->scratch[bone] == TAKEN && doll_row_has(row, bone) && doll_row_has(first_frame, bone) &&
            doll_row_parent(row, bone) == parent && doll_row_parent(first_frame, bone) == parent) {
            memcpy(values + doll_bone_at(bone), layer + doll_bone_at(bone), DOLL_BONE_ALPHA * sizeof *values);
        }
    }
    blender->kernels->coat(rig, &(doll_coat){values, NULL, first_frame, overlay->weight}, row);
}

void doll_blend_rigid_overlay(const doll_blender *blender, const doll_overlay *overlay, float *row) {
    const doll_rig *rig = blender->rig;
    float *layer = blender->spare;
    doll_sample_pose(blender->kernels, rig, overlay->clip, overlay->time, layer);
    find_taken(rig, overlay->mask, layer, blender->scratch);
    if (overlay->additive) {
        add_layer(blender, overlay, layer, row);
        return;
    }
    if (has_parts(rig, layer)) {
        find_hidden(rig, overlay->mask, layer, row, blender->scratch);
    }
    if (overlay->mask) {
        anchor_layer(blender, layer, row);
    }
    if (blender->order && rig->order_channel && overlay->weight >= 0.5F) {
        merge_order(blender, layer, row);
    }
    if (overlay->weight >= 1) {
        apply_fates(rig, blender->scratch, layer, row);
        return;
    }
    // The heavier side gives the hierarchy and the steps, so it must be the one in `row`.
    float *other = layer + rig->row_size;
    memcpy(other, row, (size_t)rig->row_size * sizeof *row);
    bool heavier = overlay->weight >= 0.5F;
    apply_fates(rig, blender->scratch, layer, heavier ? row : other);
    doll_blend_fade(blender, other, row, heavier ? overlay->weight : 1 - overlay->weight, NULL);
}
