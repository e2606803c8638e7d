// Deform keys become morphs, each with a channel for its weight, so that they fade and layer like any other value.
#include "rig/build/state.h"

#include <stdlib.h>

#define TERM_FLOATS (2 * DOLL_CHUNK)
#define MOST_OVERSHOOT 1e3F

static bool check_key(doll_builder *builder, const doll_loose_geometry *geometry, const doll_deform_key *key) {
    if (key->first < 0 || key->count < 0 || key->count > 2 * geometry->influence_count - key->first) {
        return doll_fail(builder->context, DOLL_ERROR_FORMAT,
                         "a deform key in \"%s\" moves more vertices than its attachment has", builder->rig.name);
    }
    bool sane =
        doll_is_sane(key->time) && fabsf(key->curve.c[1]) <= MOST_OVERSHOOT && fabsf(key->curve.c[3]) <= MOST_OVERSHOOT;
    for (int i = 0; i < key->count; i++) {
        sane &= doll_is_sane(key->offsets[i]);
    }
    return sane || doll_fail(builder->context, DOLL_ERROR_FORMAT, "a deform key in \"%s\" has a number out of range",
                             builder->rig.name);
}

static doll_morph compile_morph(doll_builder *builder, const doll_loose_geometry *geometry,
                                const doll_deform_key *key) {
    int first = INT32_MAX;
    int last = -1;
    for (int i = 0; i < key->count; i++) {
        int term = geometry->places[(key->first + i) / 2] / TERM_FLOATS;
        first = key->offsets[i] != 0 && term < first ? term : first;
        last = key->offsets[i] != 0 && term > last ? term : last;
    }
    float *offsets =
        last < 0 ? NULL : doll_builder_allocate(builder, (size_t)last - (size_t)first + 1, sizeof(float[TERM_FLOATS]));
    if (!offsets) {
        return (doll_morph){0};
    }
    for (int i = 0; i < key->count; i++) {
        int number = key->first + i;
        if (key->offsets[i] != 0) {
            offsets[geometry->places[number / 2] + number % 2 - first * TERM_FLOATS] +=
                key->offsets[i] * geometry->weights[number / 2];
        }
    }
    return (doll_morph){first, last - first + 1, offsets};
}

// The weight of key `i` rises from the key before it, and falls towards the next.
static void add_weight_track(doll_builder *builder, int channel, const doll_deform_key *keys, int count, int i) {
    doll_span spans[2];
    int used = 0;
    if (i > 0) {
        spans[used++] =
            (doll_span){keys[i - 1].time, keys[i].time, keys[i - 1].time, keys[i].time, 0, 1, keys[i - 1].curve};
    }
    doll_span falling = {keys[i].time, INFINITY, keys[i].time, keys[i].time, 1, 0, keys[i].curve};
    if (i + 1 < count) {
        falling.end = falling.t1 = keys[i + 1].time;
        falling.curve.c[1] = 1 - falling.curve.c[1];
        falling.curve.c[3] = 1 - falling.curve.c[3];
    }
    spans[used++] = falling;
    doll_builder_track(builder, channel, spans, used);
}

// Returns the morph's channel, or -1.
static int add_morph(doll_builder *builder, int attachment, doll_morph morph) {
    bool added = DOLL_BUILD_PUSH(builder, morphs, (doll_loose_morph){attachment, morph}) &&
                 doll_builder_check_channels(builder, 0);
    return added ? DOLL_TOP_CHANNEL - (builder->morphs.count - 1) : -1;
}

// Whether some key's weight is in force at every moment from the first key on.
static bool leaves_no_gap(const bool *moves, int count) {
    bool covered = moves[count - 1];
    for (int i = 1; i < count; i++) {
        covered &= moves[i - 1] || moves[i];
    }
    return covered;
}

// Keys that move nothing are common, and need no morph. But a layer must still see that the timeline is in force
// there, and hold the mesh at rest, so one empty morph marks that.
static void add_keys(doll_builder *builder, int attachment, const doll_loose_geometry *geometry,
                     const doll_deform_key *keys, int count) {
    bool *moves = doll_builder_borrow(builder, (size_t)count, sizeof *moves);
    for (int i = 0; moves && i < count && check_key(builder, geometry, &keys[i]) && doll_builder_ok(builder); i++) {
        doll_morph morph = compile_morph(builder, geometry, &keys[i]);
        moves[i] = morph.term_count > 0;
        if (moves[i]) {
            add_weight_track(builder, add_morph(builder, attachment, morph), keys, count, i);
        }
        doll_time_set_add(builder, &builder->key_times, keys[i].time);
    }
    if (moves && doll_builder_ok(builder) && !leaves_no_gap(moves, count)) {
        doll_builder_track(builder, add_morph(builder, attachment, (doll_morph){0}),
                           &(doll_span){.start = keys[0].time, .end = INFINITY}, 1);
    }
}

void doll_builder_deform(doll_builder *builder, int attachment, const doll_deform_key *keys, int count) {
    if (!builder || count <= 0 ||
        !doll_builder_check_index(builder, "attachment", attachment, builder->attachments.count)) {
        return;
    }
    const doll_geometry *geometry = builder->attachments.items[attachment].geometry;
    if (geometry) {
        add_keys(builder, attachment, &builder->geometries.items[geometry->number], keys, count);
    } else {
        doll_fail(builder->context, DOLL_ERROR_FORMAT, "\"%s\" deforms an attachment that has no vertices",
                  builder->rig.name);
    }
}

// Lays each attachment's morphs side by side, and notes each morph's final channel in `channels`.
static bool group_morphs(doll_builder *builder, int *channels) {
    int count = builder->morphs.count;
    doll_morph *morphs = doll_builder_allocate(builder, (size_t)count, sizeof *morphs);
    if (!morphs || !DOLL_BUILD_RESERVE(builder, channels, (size_t)builder->channels.count + (size_t)count)) {
        return false;
    }
    doll_attachment *attachments = builder->attachments.items;
    for (int i = 0; i < count; i++) {
        channels[i] = attachments[builder->morphs.items[i].attachment].morph_count++;
    }
    int first_channel = builder->rig.morph_channel = builder->channels.count;
    for (int i = 0, placed = 0; i < builder->attachments.count; placed += attachments[i++].morph_count) {
        attachments[i].morph_channel = attachments[i].morph_count ? first_channel + placed : 0;
        attachments[i].morphs = attachments[i].morph_count ? morphs + placed : NULL;
    }
    for (int i = 0; i < count; i++) {
        channels[i] += attachments[builder->morphs.items[i].attachment].morph_channel;
        morphs[channels[i] - first_channel] = builder->morphs.items[i].morph;
        builder->channels.items[builder->channels.count++] = (doll_loose_channel){.kind = DOLL_CHANNEL_OFFSET};
    }
    return true;
}

// What one clip keys, gathered while its morphs' channels are renumbered.
typedef struct survey {
    doll_builder *builder;
    const int *morph_channels;
    int first_morph_channel;
    bool *keyed; // by channel
    uint16_t *channels;
    int channel_count;
    doll_channel_group *groups;
    int group_count;
} survey;

static void note_channels(survey *s, int first, int count) {
    for (int channel = first; channel < first + count; channel++) {
        s->keyed[channel] = true;
        s->channels[s->channel_count++] = (uint16_t)channel;
    }
}

static uint16_t visit(survey *s, int channel) {
    if (channel < s->first_morph_channel) {
        note_channels(s, channel, s->keyed[channel] ? 0 : 1);
        return (uint16_t)channel;
    }
    int morph = DOLL_TOP_CHANNEL - channel;
    const doll_attachment *owner = &s->builder->attachments.items[s->builder->morphs.items[morph].attachment];
    if (!s->keyed[owner->morph_channel]) {
        s->groups[s->group_count++] = (doll_channel_group){owner->morph_channel, owner->morph_count};
        note_channels(s, owner->morph_channel, owner->morph_count);
    }
    return (uint16_t)s->morph_channels[morph];
}

static int compare_channels(const void *a, const void *b) {
    return *(const uint16_t *)a - *(const uint16_t *)b;
}

// The builder made these arrays, and they are constant only to its readers.
static bool survey_clip(survey *s, doll_clip *clip) {
    s->channel_count = s->group_count = 0;
    doll_constant *constants = (doll_constant *)clip->constants;
    for (int i = 0; i < clip->constant_count; i++) {
        constants[i].channel = visit(s, (int)constants[i].channel);
    }
    for (int i = 0; i < clip->bank_count; i++) {
        const doll_bank *bank = &clip->banks[i];
        doll_cell *cells = (doll_cell *)bank->cells;
        for (uint32_t k = 0; k < bank->rows[bank->time_count]; k++) {
            cells[k].channel = visit(s, cells[k].channel);
        }
    }
    qsort(s->channels, (size_t)s->channel_count, sizeof *s->channels, compare_channels);
    for (int i = 0; i < s->channel_count; i++) {
        s->keyed[s->channels[i]] = false;
    }
    doll_builder *builder = s->builder;
    clip->channels = doll_builder_keep(builder, s->channels, s->channel_count, sizeof *s->channels);
    clip->channel_count = s->channel_count;
    clip->groups = doll_builder_keep(builder, s->groups, s->group_count, sizeof *s->groups);
    clip->group_count = s->group_count;
    builder->key_count += (size_t)s->channel_count / 4;
    return doll_builder_check_limit(builder, "keys", builder->key_count, builder->context->limits.keys);
}

bool doll_builder_place_morphs(doll_builder *builder) {
    size_t morph_count = (size_t)builder->morphs.count;
    size_t channel_count = (size_t)builder->channels.count + morph_count;
    int *morph_channels = doll_builder_borrow(builder, morph_count, sizeof *morph_channels);
    survey s = {.builder = builder,
                .morph_channels = morph_channels,
                .first_morph_channel = builder->channels.count,
                .keyed = doll_builder_borrow(builder, channel_count, sizeof(bool)),
                .channels = doll_builder_borrow(builder, channel_count, sizeof(uint16_t)),
                .groups = doll_builder_borrow(builder, morph_count, sizeof(doll_channel_group))};
    if (!morph_channels || !s.keyed || !s.channels || !s.groups || !group_morphs(builder, morph_channels)) {
        return false;
    }
    for (int i = 0; i < builder->clips.count; i++) {
        if (!survey_clip(&s, &builder->clips.items[i])) {
            return false;
        }
    }
    return true;
}
