#include "rig/work.h"

// The most that any attachment of a slot has, under any skin.
typedef struct slot_load {
    int vertices, influences, triangles, clip_vertices;
} slot_load;

static void raise_to(int *most, int count) {
    *most = count > *most ? count : *most;
}

static void cover(const doll_rig *rig, slot_load *loads, int entry, int index) {
    if (index == DOLL_NONE)
        return;
    const doll_attachment *attachment = &rig->attachments[index];
    slot_load *load = &loads[rig->entries[entry].slot];
    if (attachment->kind == DOLL_ATTACHMENT_SPRITE)
        raise_to(&load->triangles, 2);
    if (attachment->kind == DOLL_ATTACHMENT_SPRITE || !attachment->geometry)
        return;
    raise_to(&load->vertices, attachment->geometry->vertex_count);
    raise_to(&load->influences, attachment->geometry->term_count * DOLL_CHUNK);
    raise_to(&load->triangles, attachment->geometry->index_count / 3);
    if (attachment->kind == DOLL_ATTACHMENT_CLIP)
        raise_to(&load->clip_vertices, attachment->geometry->vertex_count);
}

static int64_t constraint_work(const doll_rig *rig, const slot_load *loads) {
    int64_t work = (int64_t)rig->constraint_count * rig->bone_count;
    for (int i = 0; i < rig->constraint_count; i++) {
        const doll_constraint *constraint = &rig->constraints[i];
        if (constraint->kind == DOLL_CONSTRAINT_PATH)
            work += (int64_t)loads[constraint->target].influences * (1 + constraint->bone_count);
        if (constraint->kind == DOLL_CONSTRAINT_SLIDER)
            work += rig->clips[constraint->slider.clip].channel_count;
    }
    return work;
}

static bool check_loads(doll_context *context, const doll_rig *rig, const slot_load *loads) {
    int64_t vertices = 0;
    int64_t triangles = 0;
    int64_t skinning = 0;
    int64_t clipping = 0;
    int largest_clip = 0;
    for (const slot_load *load = loads; load < loads + rig->slot_count; load++) {
        vertices += load->vertices;
        triangles += load->triangles;
        skinning += load->influences + load->triangles;
        clipping += (int64_t)load->clip_vertices * load->clip_vertices;
        raise_to(&largest_clip, load->clip_vertices);
    }
    if (vertices > context->limits.vertices)
        return doll_fail(context, DOLL_ERROR_LIMIT,
                         "the parts of \"%s\" can show %lld vertices at once, and limits.vertices is %d", rig->name,
                         (long long)vertices, context->limits.vertices);
    clipping += triangles * largest_clip;
    int64_t constraints = constraint_work(rig, loads);
    return skinning + clipping + constraints <= context->limits.pose_work ||
           doll_fail(context, DOLL_ERROR_LIMIT,
                     "a pose of \"%s\" can take %lld steps for meshes, %lld for clipping and %lld for constraints, and "
                     "limits.pose_work is %d",
                     rig->name, (long long)skinning, (long long)clipping, (long long)constraints,
                     context->limits.pose_work);
}

bool doll_rig_check_work(doll_context *context, const doll_rig *rig) {
    slot_load *loads = doll_allocate(context->heap, (size_t)rig->slot_count + 1, sizeof *loads);
    if (!loads)
        return doll_fail_memory(context);
    for (int i = 0; i < rig->entry_count; i++)
        cover(rig, loads, i, rig->entries[i].attachment);
    for (const doll_skin *skin = rig->skins; rig->skin_count && skin < rig->skins + rig->skin_count; skin++)
        for (int i = 0; i < skin->entry_count; i++)
            cover(rig, loads, skin->entries[i].entry, skin->entries[i].attachment);
    bool within = check_loads(context, rig, loads);
    doll_release(context->heap, loads);
    return within;
}
