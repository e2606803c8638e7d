#include "pose/mask.h"

size_t doll_mask_size(const doll_rig *rig) {
    return (size_t)rig->row_size / 16 * sizeof(uint16_t);
}

static void add_channels(uint16_t *mask, int first, int count) {
    for (int channel = first; channel < first + count; channel++) {
        mask[channel / 16] |= (uint16_t)(1U << channel % 16);
    }
}

// A look channel of 0 does not exist.
static void add_look(uint16_t *mask, int first, int count) {
    add_channels(mask, first, first ? count : 0);
}

void doll_mask_add_bone(uint16_t *mask, int bone) {
    add_channels(mask, bone * DOLL_BONE_CHANNELS, DOLL_BONE_CHANNELS);
}

static void add_attachment(const doll_rig *rig, uint16_t *mask, int entry, int attachment) {
    if (attachment != DOLL_NONE && doll_mask_has_bone(mask, rig->slots[rig->entries[entry].slot].bone)) {
        const doll_attachment *leader = &rig->attachments[rig->attachments[attachment].leader];
        add_look(mask, leader->sequence_channel, DOLL_SEQUENCE_CHANNELS);
        add_look(mask, leader->morph_channel, leader->morph_count);
    }
}

static void add_slots(const doll_rig *rig, uint16_t *mask) {
    for (int i = 0; i < rig->slot_count; i++) {
        const doll_slot *slot = &rig->slots[i];
        if (doll_mask_has_bone(mask, slot->bone)) {
            add_look(mask, slot->entry_channel, 1);
            add_look(mask, slot->color_channel, 4);
            add_look(mask, slot->dark_channel, 3);
            add_look(mask, slot->time_channel, 1);
        }
    }
    for (int i = 0; i < rig->entry_count; i++) {
        add_attachment(rig, mask, i, rig->entries[i].attachment);
    }
    for (int i = 0; i < rig->skin_count; i++) {
        for (int j = 0; j < rig->skins[i].entry_count; j++) {
            add_attachment(rig, mask, rig->skins[i].entries[j].entry, rig->skins[i].entries[j].attachment);
        }
    }
}

static bool moves_masked_bone(const doll_constraint *constraint, const uint16_t *mask) {
    for (int i = 0; i < constraint->bone_count; i++) {
        if (doll_mask_has_bone(mask, constraint->bones[i])) {
            return true;
        }
    }
    return false;
}

void doll_mask_spread(const doll_rig *rig, uint16_t *mask) {
    if (rig->rigid) {
        return;
    }
    for (int i = 0; i < rig->bone_count; i++) {
        if (rig->bones[i].parent >= 0 && doll_mask_has_bone(mask, rig->bones[i].parent)) {
            doll_mask_add_bone(mask, i);
        }
    }
    for (int i = 0; i < rig->constraint_count; i++) {
        if (moves_masked_bone(&rig->constraints[i], mask)) {
            add_channels(mask, rig->constraints[i].channel, DOLL_CONSTRAINT_CHANNELS);
        }
    }
    add_slots(rig, mask);
}
