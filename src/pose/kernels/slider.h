// Sliders: a clip applied to the working values at a time of its own. Each lane has its own time, so they go one by
// one.
#ifndef DOLL_POSE_KERNELS_SLIDER_H
#define DOLL_POSE_KERNELS_SLIDER_H

#include "pose/kernels/mapping.h"
#include "pose/sample.h"

extern const doll_kernels DOLL_KERNELS;

static float slider_time(const doll_constraint *c, float time, float duration) {
    bool driven = c->target >= 0;
    time = doll_clamp(time, -DOLL_HUGE, DOLL_HUGE);
    if (!c->slider.loop) {
        return driven && time < 0 ? 0 : time;
    }
    time = duration > 0 ? fmodf(time, duration) : 0;
    return driven && time < 0 ? time + duration : time;
}

static float slide_channel(const doll_rig *rig, int channel, float current, float keyed, float mix, bool additive) {
    doll_channel_kind kind = (doll_channel_kind)rig->channel_kinds[channel];
    if (kind == DOLL_CHANNEL_STEP) {
        return keyed;
    }
    if (additive && kind != DOLL_CHANNEL_LEVEL) {
        return current + mix * (kind == DOLL_CHANNEL_AMOUNT ? keyed : keyed - rig->setup[channel]);
    }
    if (kind == DOLL_CHANNEL_SCALE) {
        current = keyed == 0 ? 0 : copysignf(current, keyed);
    }
    return doll_lerp(current, keyed, mix);
}

// Gets the bones that the clip keys ready for new working poses.
static void release_keyed_bones(const solver *s, const doll_clip *clip, unsigned lanes) {
    int previous = -1;
    for (int i = 0; i < clip->channel_count; i++) {
        int bone = clip->channels[i] / DOLL_BONE_CHANNELS;
        if (bone >= s->rig->bone_count) {
            return;
        }
        if (bone != previous) {
            unsigned on = lanes & s->states[bone].on;
            working_pose(s, bone, on); // which also loads its channels
            release_descendants(s, bone, on);
            add_lanes(&s->states[bone].stale, on);
            add_lanes(&s->states[bone].edited, on);
            previous = bone;
        }
    }
}

// NULL for no attachment.
static const doll_attachment *leader_of_entry(const doll_rig *rig, const doll_lane *lane, float entry) {
    int attachment = entry < 0 ? DOLL_NONE : lane->entries[(int)entry];
    return attachment == DOLL_NONE ? NULL : &rig->attachments[rig->attachments[attachment].leader];
}

// An attachment that a slider brings in starts without the deform and the frame that were keyed while it was hidden.
static void clear_newly_shown(const doll_rig *rig, const doll_lane *lane, const float *keyed) {
    for (int slot = 0; slot < rig->slot_count; slot++) {
        int channel = rig->slots[slot].entry_channel;
        if (!channel || isnan(keyed[channel]) || keyed[channel] == lane->row[channel]) {
            continue;
        }
        const doll_attachment *leader = leader_of_entry(rig, lane, keyed[channel]);
        if (leader && leader->sequence_channel) {
            lane->row[leader->sequence_channel + DOLL_SEQUENCE_MODE] = (float)DOLL_SEQUENCE_SETUP;
        }
        if (leader && leader != leader_of_entry(rig, lane, lane->row[channel])) {
            memset(lane->row + leader->morph_channel, 0, (size_t)leader->morph_count * sizeof *lane->row);
        }
    }
}

static void slide_lane(const solver *s, const doll_constraint *c, int lane, float time, bool keys_looks) {
    const doll_rig *rig = s->rig;
    const doll_clip *clip = &rig->clips[c->slider.clip];
    float mix = get_lane(&s->channels[c->channel + DOLL_SLIDER_MIX], lane);
    float *row = s->lanes[lane].row;
    doll_sample_keyed(&DOLL_KERNELS, clip, slider_time(c, time, clip->duration), s->spare_row);
    if (keys_looks) {
        clear_newly_shown(rig, &s->lanes[lane], s->spare_row);
    }
    for (int i = 0; i < clip->channel_count; i++) {
        int channel = clip->channels[i];
        float keyed = s->spare_row[channel];
        if (isnan(keyed)) {
            continue;
        }
        if (channel >= rig->look_channel) {
            float value = slide_channel(rig, channel, row[channel], keyed, mix, c->slider.additive);
            row[channel] = doll_clamp(value, -DOLL_HUGE, DOLL_HUGE);
        } else {
            wide *values = &s->channels[channel];
            set_lane(values, lane, slide_channel(rig, channel, get_lane(values, lane), keyed, mix, c->slider.additive));
        }
    }
}

static void solve_slider(const solver *s, const doll_constraint *c, unsigned on) {
    static const float no_offsets[DOLL_PROPERTIES] = {0};
    const doll_rig *rig = s->rig;
    const doll_clip *clip = &rig->clips[c->slider.clip];
    unsigned acting = lanes_where(on, w_nonzero(s->channels[c->channel + DOLL_SLIDER_MIX]));
    if (!acting || !clip->channel_count) {
        return;
    }
    wide times = s->channels[c->channel + DOLL_SLIDER_TIME];
    if (c->target >= 0) {
        ready_source(s, c->target, c->slider.local, acting);
        wide value = read_property(s, c->target, c->slider.property, c->slider.local, no_offsets);
        times = w_mul_add(w_sub(value, w_set(c->slider.from)), w_set(c->slider.scale), w_set(c->slider.to));
    }
    release_keyed_bones(s, clip, acting);
    bool keys_looks = clip->channels[clip->channel_count - 1] >= rig->look_channel;
    for (int slot = 0; keys_looks && slot < rig->slot_count; slot++) {
        s->spare_row[rig->slots[slot].entry_channel] = NAN;
    }
    for (int lane = 0; lane < s->count; lane++) {
        if (has_lane(acting, lane)) {
            slide_lane(s, c, lane, get_lane(&times, lane), keys_looks);
        }
    }
}

#endif
