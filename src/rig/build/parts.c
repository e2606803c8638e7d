// Copies bones, constraints, slots and the other named things into a builder.
#include "rig/build/state.h"

#define MOST_INDICES (DOLL_NONE - 1)

// The index of what was just appended.
#define APPEND(array, value)                                                                                           \
    (doll_builder_ok(builder) && DOLL_BUILD_PUSH(builder, array, value) ? builder->array.count - 1 : -1)

static bool check_in_time(doll_builder *builder, bool in_time) {
    return in_time ||
           doll_fail(builder->context, DOLL_ERROR_ARGUMENT, "bones must be added first, and constraints next");
}

int doll_builder_bone(doll_builder *builder, const doll_bone *bone, const float setup[DOLL_BONE_CHANNELS]) {
    if (!doll_builder_ok(builder) ||
        !check_in_time(builder, builder->channels.count == builder->bones.count * DOLL_BONE_CHANNELS) ||
        !doll_builder_check_limit(builder, "bones", (size_t)builder->bones.count + 1, builder->context->limits.bones)) {
        return -1;
    }
    doll_channel_kind kinds[DOLL_BONE_CHANNELS] = {[DOLL_BONE_ROTATION] = DOLL_CHANNEL_ANGLE,
                                                   [DOLL_BONE_SCALE_X] = DOLL_CHANNEL_SCALE,
                                                   [DOLL_BONE_SCALE_Y] = DOLL_CHANNEL_SCALE,
                                                   [DOLL_BONE_INHERIT] = DOLL_CHANNEL_STEP};
    float values[DOLL_BONE_CHANNELS];
    memcpy(values, setup, sizeof values);
    if (builder->rig.rigid) {
        kinds[DOLL_BONE_ALPHA] = DOLL_CHANNEL_LEVEL;
        kinds[DOLL_BONE_PRESENT] = DOLL_CHANNEL_STEP;
        values[DOLL_BONE_PARENT] = (float)bone->parent;
    }
    doll_builder_add_channels(builder, values, kinds, DOLL_BONE_CHANNELS);
    builder->rig.has_skin_switches |= bone->needs_skin;
    doll_bone copy = *bone;
    copy.name = doll_builder_string(builder, bone->name ? bone->name : "");
    copy.reparents = false;
    return APPEND(bones, copy);
}

static doll_channel_kind constraint_channel_kind(doll_constraint_kind kind, int channel) {
    switch (kind) {
    case DOLL_CONSTRAINT_IK:
        return channel >= DOLL_IK_BEND ? DOLL_CHANNEL_STEP : DOLL_CHANNEL_LEVEL;
    case DOLL_CONSTRAINT_PATH:
        return channel == DOLL_PATH_SPACING ? DOLL_CHANNEL_LEVEL : DOLL_CHANNEL_AMOUNT;
    case DOLL_CONSTRAINT_PHYSICS:
        return channel == DOLL_PHYSICS_WIND || channel == DOLL_PHYSICS_GRAVITY ? DOLL_CHANNEL_AMOUNT
                                                                               : DOLL_CHANNEL_LEVEL;
    default:
        return DOLL_CHANNEL_AMOUNT;
    }
}

int doll_builder_constraint(doll_builder *builder, const doll_constraint *constraint,
                            const float setup[DOLL_CONSTRAINT_CHANNELS]) {
    if (!doll_builder_ok(builder) || !check_in_time(builder, builder->rig.look_channel == 0)) {
        return -1;
    }
    doll_channel_kind kinds[DOLL_CONSTRAINT_CHANNELS];
    for (int i = 0; i < DOLL_CONSTRAINT_CHANNELS; i++) {
        kinds[i] = constraint_channel_kind(constraint->kind, i);
    }
    doll_constraint copy = *constraint;
    copy.name = doll_builder_string(builder, constraint->name ? constraint->name : "");
    copy.bones = doll_builder_keep(builder, constraint->bones, constraint->bone_count, sizeof *copy.bones);
    copy.channel = doll_builder_add_channels(builder, setup, kinds, DOLL_CONSTRAINT_CHANNELS);
    if (copy.kind == DOLL_CONSTRAINT_TRANSFORM || copy.kind == DOLL_CONSTRAINT_MAPPING) {
        copy.transform.mappings =
            doll_builder_keep(builder, copy.transform.mappings, copy.transform.mapping_count, sizeof(doll_mapping));
    } else if (copy.kind == DOLL_CONSTRAINT_PHYSICS) {
        copy.physics.state = builder->rig.physics_count++;
    }
    builder->rig.has_skin_switches |= copy.needs_skin;
    return APPEND(constraints, copy);
}

int doll_builder_slot(doll_builder *builder, const doll_slot *slot) {
    if (!doll_builder_ok(builder) ||
        !doll_builder_check_limit(builder, "parts", (size_t)builder->slots.count + 1, builder->context->limits.bones)) {
        return -1;
    }
    doll_slot copy = *slot;
    copy.name = doll_builder_string(builder, slot->name ? slot->name : "");
    copy.label = slot->label && slot->label != slot->name ? doll_builder_string(builder, slot->label) : copy.name;
    copy.entry_channel = copy.color_channel = copy.dark_channel = copy.time_channel = 0;
    return APPEND(slots, copy);
}

int doll_builder_entry(doll_builder *builder, const doll_entry *entry) {
    if (!doll_builder_ok(builder) ||
        !doll_builder_check_limit(builder, "attachment names", (size_t)builder->entries.count + 1, MOST_INDICES)) {
        return -1;
    }
    doll_entry copy = *entry;
    copy.name = doll_builder_string(builder, entry->name);
    copy.label = doll_builder_string(builder, entry->label);
    return APPEND(entries, copy);
}

int doll_builder_attachment(doll_builder *builder, const doll_attachment *attachment) {
    if (!doll_builder_ok(builder) ||
        !doll_builder_check_limit(builder, "attachments", (size_t)builder->attachments.count + 1, MOST_INDICES)) {
        return -1;
    }
    doll_attachment copy = *attachment;
    copy.leader = copy.leader < 0 ? builder->attachments.count : copy.leader;
    copy.frame_count = copy.frame_count ? copy.frame_count : 1;
    copy.fold_count = copy.fold_count ? copy.fold_count : 1;
    copy.sequence_channel = copy.morph_channel = copy.morph_count = 0;
    copy.morphs = NULL;
    if (copy.kind == DOLL_ATTACHMENT_PATH && copy.geometry && copy.path.lengths) {
        copy.path.lengths =
            doll_builder_keep(builder, copy.path.lengths, copy.geometry->vertex_count / 3, sizeof(float));
    }
    return APPEND(attachments, copy);
}

int doll_builder_image(doll_builder *builder, const doll_image *image) {
    if (!doll_builder_ok(builder) ||
        !doll_builder_check_limit(builder, "images", (size_t)builder->images.count + 1, MOST_INDICES)) {
        return -1;
    }
    doll_image copy = *image;
    copy.name = doll_builder_string(builder, image->name ? image->name : "");
    copy.file = image->file && image->file != image->name ? doll_builder_string(builder, image->file) : copy.name;
    copy.on_mesh = false;
    return APPEND(images, copy);
}

int doll_builder_page(doll_builder *builder, const doll_page *page) {
    if (!doll_builder_ok(builder)) {
        return -1;
    }
    doll_page copy = *page;
    copy.path = doll_builder_string(builder, page->path ? page->path : "");
    return APPEND(pages, copy);
}

int doll_builder_skin(doll_builder *builder, const doll_skin *skin) {
    if (!doll_builder_ok(builder)) {
        return -1;
    }
    builder->key_count += (size_t)skin->entry_count;
    if (!doll_builder_check_limit(builder, "skins", (size_t)builder->skins.count + 1, MOST_INDICES) ||
        !doll_builder_check_limit(builder, "keys and skin entries", builder->key_count,
                                  builder->context->limits.keys)) {
        return -1;
    }
    doll_skin copy = *skin;
    copy.name = doll_builder_string(builder, skin->name ? skin->name : "");
    copy.entries = doll_builder_keep(builder, skin->entries, skin->entry_count, sizeof *copy.entries);
    copy.bones = doll_builder_keep(builder, skin->bones, skin->bone_count, sizeof *copy.bones);
    copy.constraints = doll_builder_keep(builder, skin->constraints, skin->constraint_count, sizeof *copy.constraints);
    return APPEND(skins, copy);
}

int doll_builder_variable(doll_builder *builder, const doll_variable *variable) {
    if (!doll_builder_ok(builder)) {
        return -1;
    }
    doll_variable copy = *variable;
    copy.name = doll_builder_string(builder, variable->name ? variable->name : "");
    copy.text = doll_builder_string(builder, variable->text);
    return APPEND(variables, copy);
}
