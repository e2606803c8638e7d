// Ties a project's rigs together, and bounds what their sub-entities can add up to.
#include "rig/builder.h"

// Walks recurse once for each level of sub-entities, so the stack bounds the limit that a game may choose.
#define DEEPEST 200

typedef struct expansion {
    int64_t bones, slots;
    int depth;
    enum {
        UNSEEN,
        OPEN,
        DONE
    } state;
} expansion;

typedef struct linker {
    doll_context *context;
    const doll_project *project;
    doll_arena arena;
    expansion **clips; // by rig and clip
    int most_depth;
} linker;

void doll_rig_destroy(doll_rig *rig) {
    if (rig) {
        doll_arena_release(&rig->arena);
    }
}

void doll_project_release(doll_project *project, doll_heap *heap) {
    for (int i = 0; project->rigs && i < project->rig_count; i++) {
        doll_rig_destroy(project->rigs[i]);
    }
    doll_release(heap, project->rigs);
    *project = (doll_project){0};
}

static const doll_attachment *sub_entity(const doll_rig *rig, int entry) {
    int index = entry < 0 ? DOLL_NONE : rig->entries[entry].attachment;
    return index != DOLL_NONE && rig->attachments[index].kind == DOLL_ATTACHMENT_ENTITY ? &rig->attachments[index]
                                                                                        : NULL;
}

static bool keys_channel(const doll_clip *clip, int channel) {
    const uint16_t *first = clip->channels;
    for (int count = clip->channel_count; count > 1; count -= count / 2) {
        first += first[count / 2] <= channel ? count / 2 : 0;
    }
    return clip->channel_count > 0 && *first == channel;
}

static bool expand_clip(linker *l, int rig_index, int clip_index, int depth);

// Widens the expansion of an entry's slot to cover the sub-entity that the entry shows, if it shows one.
static bool cover_entry(linker *l, const doll_rig *rig, int entry, int depth, expansion *slots) {
    const doll_attachment *attachment = sub_entity(rig, entry);
    if (!attachment) {
        return true;
    }
    int index = attachment->entity.rig;
    const doll_rig *inner = index >= 0 && index < l->project->rig_count ? l->project->rigs[index] : NULL;
    if (!inner || !inner->rigid || attachment->entity.clip < 0 || attachment->entity.clip >= inner->clip_count) {
        return doll_fail(l->context, DOLL_ERROR_FORMAT,
                         "part \"%s\" of \"%s\" plays an entity or animation that does not exist",
                         rig->slots[rig->entries[entry].slot].name, rig->name);
    }
    if (!expand_clip(l, index, attachment->entity.clip, depth + 1)) {
        return false;
    }
    expansion within = l->clips[index][attachment->entity.clip];
    expansion *slot = &slots[rig->entries[entry].slot];
    within.bones += inner->bone_count;
    within.slots += inner->slot_count;
    slot->bones = within.bones > slot->bones ? within.bones : slot->bones;
    slot->slots = within.slots > slot->slots ? within.slots : slot->slots;
    slot->depth = within.depth + 1 > slot->depth ? within.depth + 1 : slot->depth;
    return true;
}

static bool too_deep(linker *l, const doll_rig *rig) {
    return doll_fail(l->context, DOLL_ERROR_LIMIT, "the sub-entities of \"%s\" nest deeper than the limit of %d",
                     rig->name, l->most_depth);
}

static bool add_up(linker *l, const doll_rig *rig, const expansion *slots, expansion *total) {
    for (int i = 0; i < rig->slot_count; i++) {
        total->bones += slots[i].bones;
        total->slots += slots[i].slots;
        total->depth = slots[i].depth > total->depth ? slots[i].depth : total->depth;
    }
    int limit = l->context->limits.sub_entity_bones;
    limit = limit < DOLL_NONE - rig->bone_count ? limit : DOLL_NONE - rig->bone_count;
    if (total->bones > limit || total->slots > limit) {
        return doll_fail(l->context, DOLL_ERROR_LIMIT,
                         "the sub-entities of \"%s\" add up to more than the limit of %d bones", rig->name, limit);
    }
    return total->depth <= l->most_depth || too_deep(l, rig);
}

// A held value is an entry when its channel is the entry channel of the slot that such an entry belongs to.
static int held_entry(const doll_rig *rig, int channel, float value) {
    bool in_range = value >= 0 && value < (float)rig->entry_count;
    return in_range && channel != 0 && rig->slots[rig->entries[(int)value].slot].entry_channel == channel ? (int)value
                                                                                                          : -1;
}

static bool cover_clip(linker *l, const doll_rig *rig, const doll_clip *clip, int depth, expansion *slots) {
    bool ok = true;
    for (int i = 0; ok && i < rig->slot_count; i++) {
        int channel = rig->slots[i].entry_channel;
        ok = (channel != 0 && keys_channel(clip, channel)) || cover_entry(l, rig, rig->slots[i].entry, depth, slots);
    }
    for (int i = 0; ok && i < clip->constant_count; i++) {
        ok = cover_entry(l, rig, held_entry(rig, (int)clip->constants[i].channel, clip->constants[i].value), depth,
                         slots);
    }
    for (int i = 0; i < clip->bank_count; i++) {
        const doll_bank *bank = &clip->banks[i];
        for (uint32_t k = 0; ok && bank->kind == DOLL_BANK_HOLD && k < bank->rows[bank->time_count]; k++) {
            ok = cover_entry(l, rig, held_entry(rig, bank->cells[k].channel, bank->records[bank->cells[k].record]),
                             depth, slots);
        }
    }
    return ok;
}

// Covers one clip, or with a NULL one every entry: layers may show any of them together.
static bool expand(linker *l, const doll_rig *rig, const doll_clip *clip, int depth, expansion *total) {
    expansion *slots = doll_allocate(l->context->heap, (size_t)rig->slot_count + 1, sizeof *slots);
    if (!slots) {
        return doll_fail_memory(l->context);
    }
    bool ok = !clip || cover_clip(l, rig, clip, depth, slots);
    for (int entry = 0; ok && !clip && entry < rig->entry_count; entry++) {
        ok = cover_entry(l, rig, entry, depth, slots);
    }
    ok = ok && add_up(l, rig, slots, total);
    doll_release(l->context->heap, slots);
    return ok;
}

static bool expand_clip(linker *l, int rig_index, int clip_index, int depth) {
    const doll_rig *rig = l->project->rigs[rig_index];
    expansion *total = &l->clips[rig_index][clip_index];
    if (total->state == OPEN) {
        return doll_fail(l->context, DOLL_ERROR_FORMAT,
                         "animation \"%s\" of \"%s\" contains itself as a sub-entity, in a cycle",
                         rig->clips[clip_index].name, rig->name);
    }
    if (total->state == DONE) {
        return true;
    }
    total->state = OPEN;
    bool ok = depth <= l->most_depth ? expand(l, rig, &rig->clips[clip_index], depth, total) : too_deep(l, rig);
    total->state = DONE;
    return ok;
}

static bool link_rigs(linker *l) {
    const doll_project *project = l->project;
    l->clips = doll_arena_allocate(&l->arena, (size_t)project->rig_count, sizeof(expansion *));
    bool ok = l->clips != NULL;
    for (int i = 0; ok && i < project->rig_count; i++) {
        l->clips[i] = doll_arena_allocate(&l->arena, (size_t)project->rigs[i]->clip_count, sizeof(expansion));
        ok = l->clips[i] != NULL;
    }
    if (!ok) {
        return doll_fail_memory(l->context);
    }
    for (int i = 0; i < project->rig_count; i++) {
        doll_rig *rig = project->rigs[i];
        expansion total = {0};
        if (!expand(l, rig, NULL, 0, &total)) {
            return false;
        }
        rig->siblings = (const doll_rig *const *)project->rigs;
        rig->sibling_count = project->rig_count;
        rig->nested_bones = (int)total.bones;
        rig->nested_slots = (int)total.slots;
        rig->nested_depth = total.depth;
    }
    return true;
}

bool doll_project_link(doll_context *context, doll_project *project) {
    int depth = context->limits.sub_entity_depth;
    linker l = {.context = context,
                .project = project,
                .arena.heap = context->heap,
                .most_depth = depth < DEEPEST ? depth : DEEPEST};
    bool ok = link_rigs(&l);
    doll_arena_release(&l.arena);
    return ok;
}
