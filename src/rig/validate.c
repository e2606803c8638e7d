#include "rig/validate.h"

#include "rig/work.h"

// The whole numbers that a channel may hold, if it is an index.
typedef struct domain {
    bool is_index;
    int least, end;
    int slot; // of an entry channel, plus 1
} domain;

typedef struct validator {
    doll_context *context;
    const doll_rig *rig;
    domain *domains; // by channel
    int *stamps;     // by slot
} validator;

static bool within(int index, int least, int end) {
    return index >= least && index < end;
}

static bool all_sane(const float *numbers, int count) {
    bool sane = true;
    for (int i = 0; i < count; i++) {
        sane &= doll_is_sane(numbers[i]);
    }
    return sane;
}

#define SANE(...) all_sane((const float[]){__VA_ARGS__}, DOLL_COUNT(((const float[]){__VA_ARGS__})))

static bool all_below(const uint16_t *indices, int count, int end) {
    bool below = count >= 0;
    for (int i = 0; i < count; i++) {
        below &= indices[i] < end;
    }
    return below;
}

static bool sane_color(doll_color color) {
    return SANE(color.r, color.g, color.b, color.a);
}

static bool sane_curve(const doll_curve *curve) {
    return (unsigned)curve->kind < DOLL_CURVE_CHORDS && all_sane(curve->c, 4);
}

static bool require(const validator *v, bool holds, const char *kind, const char *name, const char *problem) {
    return holds || doll_fail(v->context, DOLL_ERROR_FORMAT, "%s \"%s\" of \"%s\" %s", kind, name ? name : "",
                              v->rig->name, problem);
}

#define BAD_NUMBER "has a number that is out of range"
#define BAD_INDEX "refers to something that does not exist"

static bool valid_bone(const validator *v, int index) {
    const doll_bone *bone = &v->rig->bones[index];
    // A rigid rig's bones come in any order, and ordering its steps has shown that they have no cycle.
    return require(v, within(bone->parent, -1, v->rig->rigid ? v->rig->bone_count : index), "bone", bone->name,
                   "comes before its parent") &&
           require(v, doll_is_sane(bone->length), "bone", bone->name, BAD_NUMBER);
}

static bool valid_slot(const validator *v, int index) {
    const doll_rig *rig = v->rig;
    const doll_slot *slot = &rig->slots[index];
    bool linked = within(slot->bone, 0, rig->bone_count) && within(slot->entry, -1, rig->entry_count) &&
                  (slot->entry < 0 || rig->entries[slot->entry].slot == index) &&
                  (unsigned)slot->blend <= DOLL_BLEND_SCREEN;
    return require(v, linked, "part", slot->name, BAD_INDEX) &&
           require(v, sane_color(slot->color) && sane_color(slot->dark), "part", slot->name, BAD_NUMBER);
}

static bool is_attachment_or_none(const doll_rig *rig, uint16_t attachment) {
    return attachment == DOLL_NONE || attachment < rig->attachment_count;
}

static bool valid_entry(const validator *v, int index) {
    const doll_entry *entry = &v->rig->entries[index];
    return require(v, within(entry->slot, 0, v->rig->slot_count) && is_attachment_or_none(v->rig, entry->attachment),
                   "attachment", entry->name, BAD_INDEX);
}

static bool sound_images(const doll_rig *rig, const doll_attachment *a) {
    return within(a->image, 0, rig->image_count) && within(a->frame_count, 1, rig->image_count - a->image + 1) &&
           within(a->fold_count, 1, DOLL_NONE) && a->setup_frame >= 0 && sane_color(a->color);
}

static bool sound_mesh(const doll_geometry *geometry) {
    return geometry && geometry->uvs && all_sane(geometry->uvs, 2 * geometry->vertex_count) &&
           geometry->index_count % 3 == 0;
}

static bool sound_path(const doll_attachment *a) {
    const doll_geometry *geometry = a->geometry;
    return geometry && geometry->influence_starts && geometry->vertex_count % 3 == 0 &&
           (geometry->vertex_count == 0 || (a->path.lengths && all_sane(a->path.lengths, geometry->vertex_count / 3)));
}

static bool sound_attachment(const doll_rig *rig, const doll_attachment *a) {
    const doll_affine *m = &a->sprite.local;
    switch (a->kind) {
    case DOLL_ATTACHMENT_SPRITE:
        return sound_images(rig, a) && SANE(m->a, m->b, m->c, m->d, m->x, m->y, a->sprite.size.x, a->sprite.size.y,
                                            a->sprite.pivot.x, a->sprite.pivot.y, a->sprite.shift.x, a->sprite.shift.y);
    case DOLL_ATTACHMENT_MESH:
        return sound_images(rig, a) && sound_mesh(a->geometry);
    case DOLL_ATTACHMENT_BOX:
        return a->geometry != NULL;
    case DOLL_ATTACHMENT_POINT:
        return SANE(a->point.position.x, a->point.position.y, a->point.angle);
    case DOLL_ATTACHMENT_CLIP:
        return a->geometry && within(a->clip.end_slot, -1, rig->slot_count);
    case DOLL_ATTACHMENT_PATH:
        return sound_path(a);
    case DOLL_ATTACHMENT_ENTITY:
        return rig->rigid; // doll_project_link checks what it refers to
    }
    return false;
}

static bool valid_attachment(const validator *v, int index) {
    const doll_rig *rig = v->rig;
    const doll_attachment *a = &rig->attachments[index];
    // A leader's morphs are laid out for the leader's terms.
    bool led = within(a->leader, 0, rig->attachment_count) &&
               (rig->attachments[a->leader].morph_count == 0 || rig->attachments[a->leader].geometry == a->geometry);
    return (led && sound_attachment(rig, a)) ||
           doll_fail(v->context, DOLL_ERROR_FORMAT,
                     "attachment %d of \"%s\" has a number or a reference that is out of range", index, rig->name);
}

static bool valid_image(const validator *v, int index) {
    const doll_image *image = &v->rig->images[index];
    return require(v, within(image->page, -1, v->rig->page_count), "image", image->name, BAD_INDEX) &&
           require(v, SANE(image->width, image->height, image->pivot.x, image->pivot.y), "image", image->name,
                   BAD_NUMBER);
}

static bool valid_skin(const validator *v, int index) {
    const doll_rig *rig = v->rig;
    const doll_skin *skin = &rig->skins[index];
    bool linked = all_below(skin->bones, skin->bone_count, rig->bone_count) &&
                  all_below(skin->constraints, skin->constraint_count, rig->constraint_count);
    for (int i = 0; i < skin->entry_count; i++) {
        linked &= skin->entries[i].entry < rig->entry_count && is_attachment_or_none(rig, skin->entries[i].attachment);
    }
    return require(v, linked, "skin", skin->name, BAD_INDEX);
}

static bool sound_transform(const doll_constraint *c) {
    bool sound = all_sane(c->transform.offsets, DOLL_PROPERTIES);
    for (int i = 0; i < c->transform.mapping_count; i++) {
        const doll_mapping *m = &c->transform.mappings[i];
        sound &= (unsigned)m->from < DOLL_PROPERTIES && (unsigned)m->to < DOLL_PROPERTIES &&
                 SANE(m->from_offset, m->to_offset, m->scale, m->max);
    }
    return sound;
}

static bool sound_constraint(const doll_rig *rig, const doll_constraint *c) {
    bool reads_bone = within(c->target, 0, rig->bone_count);
    switch (c->kind) {
    case DOLL_CONSTRAINT_IK:
        return reads_bone && c->bone_count <= 2;
    case DOLL_CONSTRAINT_TRANSFORM:
    case DOLL_CONSTRAINT_MAPPING:
        return reads_bone && sound_transform(c);
    case DOLL_CONSTRAINT_PATH:
        return within(c->target, 0, rig->slot_count) && doll_is_sane(c->path.rotation);
    case DOLL_CONSTRAINT_PHYSICS:
        return reads_bone && c->physics.fps > 0 &&
               SANE(c->physics.x, c->physics.y, c->physics.rotate, c->physics.scale_x, c->physics.shear_x,
                    c->physics.fps, c->physics.limit);
    case DOLL_CONSTRAINT_SLIDER:
        return (reads_bone || c->target == -1) && within(c->slider.clip, 0, rig->clip_count) &&
               (unsigned)c->slider.property < DOLL_PROPERTIES && SANE(c->slider.from, c->slider.to, c->slider.scale);
    }
    return false;
}

static bool valid_constraint(const validator *v, int index) {
    const doll_rig *rig = v->rig;
    const doll_constraint *c = &rig->constraints[index];
    return require(v, !rig->rigid && all_below(c->bones, c->bone_count, rig->bone_count), "constraint", c->name,
                   BAD_INDEX) &&
           require(v, sound_constraint(rig, c), "constraint", c->name,
                   "has a number or a reference that is out of range");
}

static bool valid_order(const validator *v, int index) {
    const doll_order *order = &v->rig->orders[index];
    bool sound = all_below(order->slots, order->count, v->rig->slot_count);
    for (int i = 0; sound && i < order->count; i++) {
        sound = v->stamps[order->slots[i]] != index + 1;
        v->stamps[order->slots[i]] = index + 1;
    }
    return sound || doll_fail(v->context, DOLL_ERROR_FORMAT,
                              "a draw order of \"%s\" lists a part twice, or one that does not exist", v->rig->name);
}

static bool valid_variable(const validator *v, int index) {
    const doll_variable *variable = &v->rig->variables[index];
    return require(v, isfinite(variable->number), "variable", variable->name, BAD_NUMBER);
}

static void find_domains(const validator *v) {
    const doll_rig *rig = v->rig;
    for (int i = 0; i < rig->bone_count; i++) {
        v->domains[i * DOLL_BONE_CHANNELS + DOLL_BONE_INHERIT] =
            rig->rigid ? (domain){true, -1, rig->bone_count, 0}
                       : (domain){true, 0, DOLL_INHERIT_NO_SCALE_OR_REFLECTION + 1, 0};
    }
    // What has no channel writes to channel 0, which is put right at the end.
    for (int i = 0; i < rig->slot_count; i++) {
        v->domains[rig->slots[i].entry_channel] = (domain){true, -1, rig->entry_count, i + 1};
    }
    for (int i = 0; i < rig->attachment_count; i++) {
        v->domains[rig->attachments[i].sequence_channel] = (domain){true, 0, DOLL_SEQUENCE_PINGPONG_REVERSE + 1, 0};
    }
    for (int i = 0; i < rig->folder_count; i++) {
        v->domains[rig->folders[i].channel] = (domain){true, -1, rig->order_count, 0};
    }
    v->domains[rig->order_channel] = (domain){true, 0, rig->order_count, 0};
    v->domains[0] = (domain){0};
}

static bool fits(const validator *v, int channel, float value) {
    const domain *d = &v->domains[channel];
    if (!d->is_index || !doll_is_sane(value)) {
        return doll_is_sane(value);
    }
    int index = (int)value;
    return (float)index == value && within(index, d->least, d->end) &&
           (d->slot == 0 || index < 0 || v->rig->entries[index].slot == d->slot - 1);
}

// The builder has checked the numbers in the spans, so what is left is that indices are held, and in range.
static bool sound_bank(const validator *v, const doll_bank *bank) {
    bool sound = true;
    for (uint32_t i = 0; i < bank->rows[bank->time_count]; i++) {
        doll_cell cell = bank->cells[i];
        if (v->domains[cell.channel].is_index) {
            sound &= bank->kind == DOLL_BANK_HOLD && fits(v, cell.channel, bank->records[cell.record]);
        }
    }
    return sound;
}

static bool sound_meta_line(const doll_rig *rig, const doll_meta_line *line) {
    bool sound = within(line->variable, 0, rig->variable_count);
    for (int i = 0; i < line->key_count; i++) {
        sound &= doll_is_sane(line->keys[i].time) && isfinite(line->keys[i].number) && sane_curve(&line->keys[i].curve);
    }
    return sound;
}

static bool valid_clip(const validator *v, int index) {
    const doll_clip *clip = &v->rig->clips[index];
    bool linked = true;
    bool sane = clip->duration >= 0 && doll_is_sane(clip->duration);
    for (int i = 0; i < clip->constant_count; i++) {
        linked &= fits(v, (int)clip->constants[i].channel, clip->constants[i].value);
    }
    for (int i = 0; i < clip->bank_count; i++) {
        linked &= sound_bank(v, &clip->banks[i]);
    }
    for (int i = 0; i < clip->bend_count; i++) {
        sane &= SANE(clip->bends[i].start, clip->bends[i].end) && sane_curve(&clip->bends[i].curve);
    }
    for (int i = 0; i < clip->cue_count; i++) {
        const doll_cue *cue = &clip->cues[i];
        sane &= isfinite(cue->float_value) && SANE(cue->volume, cue->balance);
        linked &= cue->kind != DOLL_CUE_PHYSICS_RESET || within(cue->int_value, -1, v->rig->constraint_count);
    }
    for (int i = 0; i < clip->meta_line_count; i++) {
        sane &= sound_meta_line(v->rig, &clip->meta_lines[i]);
    }
    return require(v, linked, "animation", clip->name, BAD_INDEX) &&
           require(v, sane, "animation", clip->name, BAD_NUMBER);
}

static bool valid_setup(const validator *v, int channel) {
    return fits(v, channel, v->rig->setup[channel]) ||
           doll_fail(v->context, DOLL_ERROR_FORMAT, "the setup pose of \"%s\" " BAD_NUMBER, v->rig->name);
}

static bool each(const validator *v, int count, bool (*valid)(const validator *, int)) {
    for (int i = 0; i < count; i++) {
        if (!valid(v, i)) {
            return false;
        }
    }
    return true;
}

static bool valid_rig(const validator *v) {
    const doll_rig *rig = v->rig;
    find_domains(v);
    return require(v, doll_is_sane(rig->reference_scale), "the header", rig->name, BAD_NUMBER) &&
           each(v, rig->bone_count, valid_bone) && each(v, rig->entry_count, valid_entry) &&
           each(v, rig->slot_count, valid_slot) && each(v, rig->image_count, valid_image) &&
           each(v, rig->attachment_count, valid_attachment) && each(v, rig->skin_count, valid_skin) &&
           each(v, rig->constraint_count, valid_constraint) && each(v, rig->order_count, valid_order) &&
           each(v, rig->variable_count, valid_variable) && each(v, rig->channel_count, valid_setup) &&
           each(v, rig->clip_count, valid_clip) && doll_rig_check_work(v->context, rig);
}

bool doll_rig_validate(doll_context *context, const doll_rig *rig) {
    validator v = {context, rig, doll_allocate(context->heap, (size_t)rig->row_size, sizeof(domain)),
                   doll_allocate(context->heap, (size_t)rig->slot_count + 1, sizeof(int))};
    bool valid = v.domains && v.stamps ? valid_rig(&v) : doll_fail_memory(context);
    doll_release(context->heap, v.domains);
    doll_release(context->heap, v.stamps);
    return valid;
}
