// A Spine slot with no attachment at all gets one that never shows by itself, to carry items on the slot's bone.
#include "library/loader.h"

#include <string.h>

// A copy of an array with room for more. NULL on failure.
static void *lengthen(doll_arena *arena, const void *items, int count, int more, size_t size) {
    void *longer = doll_arena_allocate(arena, (size_t)count + (size_t)more, size);
    return longer && count > 0 ? memcpy(longer, items, (size_t)count * size) : longer;
}

bool doll_add_sockets(doll_pool *scratch, doll_rig *rig) {
    bool *used = doll_arena_allocate(&scratch->arena, (size_t)rig->slot_count, sizeof *used);
    if (!used)
        return false;
    int count = rig->slot_count;
    for (int i = 0; i < rig->entry_count; i++) {
        count -= !used[rig->entries[i].slot];
        used[rig->entries[i].slot] = true;
    }
    if (count == 0 || rig->entry_count + count >= DOLL_NONE || rig->attachment_count + 1 >= DOLL_NONE)
        return true;
    doll_entry *entries = lengthen(&rig->arena, rig->entries, rig->entry_count, count, sizeof *entries);
    doll_attachment *attachments =
        lengthen(&rig->arena, rig->attachments, rig->attachment_count, 1, sizeof *attachments);
    doll_image *images = lengthen(&rig->arena, rig->images, rig->image_count, 1, sizeof *images);
    if (!entries || !attachments || !images)
        return false;
    for (int slot = 0; slot < rig->slot_count; slot++)
        if (!used[slot])
            entries[rig->entry_count++] = (doll_entry){.slot = slot, .attachment = (uint16_t)rig->attachment_count};
    attachments[rig->attachment_count] = (doll_attachment){.kind = DOLL_ATTACHMENT_SPRITE,
                                                           .image = rig->image_count,
                                                           .frame_count = 1,
                                                           .fold_count = 1,
                                                           .color = {1, 1, 1, 1},
                                                           .leader = rig->attachment_count,
                                                           .sprite = {.local = DOLL_IDENTITY, .pivot = {0.5F, 0.5F}}};
    rig->attachment_count++;
    images[rig->image_count++] = (doll_image){.name = "", .file = "", .page = -1};
    rig->entries = entries;
    rig->attachments = attachments;
    rig->images = images;
    return true;
}
