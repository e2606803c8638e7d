// Hands out a rig's channels, and keeps its draw orders.
#include "rig/build/state.h"

bool doll_builder_check_channels(doll_builder *builder, int more) {
    size_t total = (size_t)builder->channels.count + (size_t)builder->morphs.count + (size_t)more;
    return doll_builder_check_limit(builder, "animated values (8 a bone or constraint, 1 a deform key)", total,
                                    DOLL_TOP_CHANNEL);
}

int doll_builder_add_channels(doll_builder *builder, const float *setup, const doll_channel_kind *kinds, int count) {
    int first = builder->channels.count;
    if (!doll_builder_check_channels(builder, count) || !DOLL_BUILD_RESERVE(builder, channels, first + count)) {
        return -1;
    }
    for (int i = 0; i < count; i++) {
        builder->channels.items[builder->channels.count++] = (doll_loose_channel){.setup = setup[i], .kind = kinds[i]};
    }
    return first;
}

bool doll_builder_start_look(doll_builder *builder) {
    if (doll_builder_ok(builder) && builder->rig.look_channel == 0) {
        static const float zeros[16];
        static const doll_channel_kind offsets[16];
        // Never 0, which stands for no channel.
        int padding = builder->channels.count ? (16 - builder->channels.count % 16) % 16 : 16;
        doll_builder_add_channels(builder, zeros, offsets, padding);
        builder->rig.look_channel = builder->channels.count;
    }
    return doll_builder_ok(builder);
}

// Makes `count` look channels of one kind for `*channel`, unless it has them.
static int look_channel(doll_builder *builder, int *channel, const float *setup, doll_channel_kind kind, int count) {
    if (*channel == 0 && doll_builder_start_look(builder)) {
        const doll_channel_kind kinds[4] = {kind, kind, kind, kind};
        *channel = doll_builder_add_channels(builder, setup, kinds, count);
    }
    return doll_builder_ok(builder) ? *channel : -1;
}

static doll_slot *find_slot(doll_builder *builder, int slot) {
    return builder && doll_builder_check_index(builder, "part", slot, builder->slots.count)
               ? &builder->slots.items[slot]
               : NULL;
}

int doll_builder_constraint_channel(doll_builder *builder, int constraint) {
    return builder && doll_builder_check_index(builder, "constraint", constraint, builder->constraints.count)
               ? builder->constraints.items[constraint].channel
               : -1;
}

int doll_builder_entry_channel(doll_builder *builder, int slot) {
    doll_slot *s = find_slot(builder, slot);
    return s ? look_channel(builder, &s->entry_channel, (float[]){(float)s->entry}, DOLL_CHANNEL_STEP, 1) : -1;
}

int doll_builder_color_channel(doll_builder *builder, int slot) {
    doll_slot *s = find_slot(builder, slot);
    return s ? look_channel(builder, &s->color_channel, (float[]){s->color.r, s->color.g, s->color.b, s->color.a},
                            DOLL_CHANNEL_LEVEL, 4)
             : -1;
}

int doll_builder_dark_channel(doll_builder *builder, int slot) {
    doll_slot *s = find_slot(builder, slot);
    return s ? look_channel(builder, &s->dark_channel, (float[]){s->dark.r, s->dark.g, s->dark.b}, DOLL_CHANNEL_LEVEL,
                            3)
             : -1;
}

int doll_builder_time_channel(doll_builder *builder, int slot) {
    doll_slot *s = find_slot(builder, slot);
    return s ? look_channel(builder, &s->time_channel, (float[]){0}, DOLL_CHANNEL_STEP, 1) : -1;
}

int doll_builder_sequence_channel(doll_builder *builder, int attachment) {
    if (!builder || !doll_builder_check_index(builder, "attachment", attachment, builder->attachments.count)) {
        return -1;
    }
    return look_channel(builder, &builder->attachments.items[attachment].sequence_channel,
                        (float[]){DOLL_SEQUENCE_SETUP, 0}, DOLL_CHANNEL_STEP, DOLL_SEQUENCE_CHANNELS);
}

int doll_builder_order_channel(doll_builder *builder) {
    return builder ? look_channel(builder, &builder->rig.order_channel, (float[]){0}, DOLL_CHANNEL_STEP, 1) : -1;
}

// A list of slots as a name, so that a doll_index can find it.
typedef struct slots_hash {
    char text[17];
} slots_hash;

static slots_hash hash_slots(const uint16_t *slots, int count) {
    uint64_t bits = count ? doll_hash_bytes(0, slots, (size_t)count * sizeof *slots) : 0;
    slots_hash hash = {{0}};
    for (int i = 0; i < 16; i++) {
        hash.text[i] = (char)('a' + (bits >> (4 * i) & 15));
    }
    return hash;
}

static bool remember_hash(doll_builder *builder, doll_index *index, slots_hash hash, int value) {
    const char *name = doll_arena_string(&builder->scratch, hash.text);
    return (name && doll_index_add(index, builder->heap, name, value)) || doll_fail_memory(builder->context);
}

static bool is_order(const doll_order *order, const uint16_t *slots, int count) {
    return order->count == count && (count == 0 || memcmp(order->slots, slots, (size_t)count * sizeof *slots) == 0);
}

int doll_builder_order(doll_builder *builder, const uint16_t *slots, int count) {
    if (!doll_builder_ok(builder)) {
        return -1;
    }
    // An order costs as much as it has slots, however few of them the file's key moved.
    builder->key_count += (size_t)count / 4;
    if (!doll_builder_check_limit(builder, "keys", builder->key_count, builder->context->limits.keys)) {
        return -1;
    }
    slots_hash hash = hash_slots(slots, count);
    int known = doll_index_exact(&builder->order_hashes, hash.text);
    if (known >= 0 && is_order(&builder->orders.items[known], slots, count)) {
        return known;
    }
    int index = builder->orders.count;
    doll_order order = {doll_builder_keep(builder, slots, count, sizeof *slots), count};
    return doll_builder_ok(builder) && DOLL_BUILD_PUSH(builder, orders, order) &&
                   remember_hash(builder, &builder->order_hashes, hash, index)
               ? index
               : -1;
}

int doll_builder_folder_channel(doll_builder *builder, const uint16_t *slots, int count) {
    if (!doll_builder_ok(builder)) {
        return -1;
    }
    slots_hash hash = hash_slots(slots, count);
    int known = doll_index_exact(&builder->folder_hashes, hash.text);
    if (known >= 0) {
        return builder->folders.items[known].channel;
    }
    doll_order_folder folder = {0};
    int index = builder->folders.count;
    return look_channel(builder, &folder.channel, (float[]){-1}, DOLL_CHANNEL_STEP, 1) >= 0 &&
                   DOLL_BUILD_PUSH(builder, folders, folder) &&
                   remember_hash(builder, &builder->folder_hashes, hash, index)
               ? folder.channel
               : -1;
}
