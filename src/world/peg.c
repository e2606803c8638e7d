#include "world/peg.h"

#include "world/look.h"

static const doll_index *names_of(const doll_actor *actor, doll_peg_kind kind) {
    return kind == DOLL_PEG_BONE ? &actor->entity->bones : &actor->entity->slots;
}

static doll_status find(doll_world *world, const doll_actor *actor, doll_peg_kind kind, const char *name,
                        doll_peg *peg) {
    static const char *const words[] = {"origin", "bone", "point", "part"};
    const doll_rig *rig = actor->entity->rig;
    int index = doll_actor_find(world, actor, names_of(actor, kind), words[kind], name);
    if (index < 0) {
        return world->error.status;
    }
    const char *exact = kind == DOLL_PEG_BONE ? rig->bones[index].name : rig->slots[index].name;
    *peg = (doll_peg){kind, doll_library_name(world->library, exact),
                      kind == DOLL_PEG_PART ? doll_part_of_slot(actor, index) : index};
    return DOLL_OK;
}

static bool is_point(const doll_rig *rig, int entry, int attachment, const char *name) {
    return attachment != DOLL_NONE && rig->attachments[attachment].kind == DOLL_ATTACHMENT_POINT &&
           strcmp(rig->slots[rig->entries[entry].slot].name, name) == 0;
}

// Whether a slot of this name shows a point in any pose and skin.
static bool has_point(const doll_rig *rig, const char *name) {
    bool found = false;
    for (int i = 0; !found && i < rig->entry_count; i++) {
        found = is_point(rig, i, rig->entries[i].attachment, name);
    }
    for (int i = 0; !found && i < rig->skin_count; i++) {
        const doll_skin *skin = &rig->skins[i];
        for (int k = 0; !found && k < skin->entry_count; k++) {
            found = is_point(rig, skin->entries[k].entry, skin->entries[k].attachment, name);
        }
    }
    return found;
}

doll_status doll_peg_of_anchor(doll_world *world, const doll_actor *actor, const doll_anchor *anchor, doll_peg *peg) {
    const doll_rig *rig = actor->entity->rig;
    *peg = (doll_peg){0};
    if (anchor->bone && anchor->point) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "an anchor names a bone or a point, not both");
    }
    if (!doll_is_sane_vec2(anchor->offset)) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "an anchor's offset must be finite and within 1e9 of zero");
    }
    if (!anchor->point) {
        return anchor->bone ? find(world, actor, DOLL_PEG_BONE, anchor->bone, peg) : DOLL_OK;
    }
    doll_status status = find(world, actor, DOLL_PEG_POINT, anchor->point, peg);
    if (status == DOLL_OK && !has_point(rig, rig->slots[peg->index].name)) {
        return doll_world_fail(world, DOLL_ERROR_NOT_FOUND, "\"%s\" of \"%s\" is not a point", anchor->point,
                               actor->entity->name);
    }
    return status;
}

doll_status doll_peg_of_part(doll_world *world, const doll_actor *actor, const char *part, doll_peg *peg) {
    *peg = (doll_peg){0};
    return find(world, actor, DOLL_PEG_PART, part, peg);
}

bool doll_peg_rebind(const doll_world *world, const doll_actor *actor, doll_peg *peg) {
    if (peg->kind == DOLL_PEG_ORIGIN) {
        return true;
    }
    const doll_known_name *known = peg->name.id ? &world->library->names.items[peg->name.id - 1] : NULL;
    int index = known ? doll_index_find_hashed(names_of(actor, peg->kind), known->text, known->hash) : -1;
    if (index >= 0) {
        peg->index = peg->kind == DOLL_PEG_PART ? doll_part_of_slot(actor, index) : index;
    }
    return index >= 0;
}

bool doll_peg_locate(const doll_actor *actor, doll_peg peg, doll_affine *frame, int *bone) {
    if (peg.kind == DOLL_PEG_ORIGIN) {
        *frame = DOLL_IDENTITY;
        *bone = -1;
        return true;
    }
    if (peg.kind == DOLL_PEG_BONE && doll_bone_is_present(actor, peg.index)) {
        *frame = actor->bones[peg.index];
        *bone = peg.index;
        return true;
    }
    for (int i = 0; peg.kind == DOLL_PEG_POINT && i < actor->undrawn_count; i++) {
        const doll_piece *piece = doll_undrawn_piece(actor, i);
        if (piece->kind == DOLL_ATTACHMENT_POINT && doll_piece_is_named(actor, piece, peg.index)) {
            const doll_attachment *shown = &actor->entity->rig->attachments[piece->attachment];
            doll_affine local = doll_affine_make(shown->point.position, shown->point.angle, (doll_vec2){1, 1});
            *frame = doll_affine_multiply(actor->bones[piece->bone], local);
            *bone = piece->bone;
            return true;
        }
    }
    return false;
}

static float bounded(float value) {
    return doll_clamp(value, -DOLL_HUGE, DOLL_HUGE);
}

doll_affine doll_affine_bounded(doll_affine m) {
    return (doll_affine){bounded(m.a), bounded(m.d), bounded(m.c), bounded(m.b), bounded(m.x), bounded(m.y)};
}
