// Timelines that belong to one attachment: deform and sequence.
#include "import/spine/keys.h"

#include <limits.h>

// A span's slope is rounded to floats. Giving it this many frames keeps the rounding of its times out of the slope.
#define FRAMES_IN_A_SPAN 4096

static void read_deform_key(doll_spine *spine, int index, int list_size, float *numbers) {
    const doll_spine_key *key = &spine->keys.items[index];
    const doll_node *vertices = doll_spine_array(spine, doll_member(key->node, "vertices"));
    doll_deform_key out = {.time = key->time, .curve = {.kind = DOLL_CURVE_HOLD}, .offsets = numbers};
    out.count = doll_spine_count(vertices);
    out.first = out.count ? doll_spine_ranged(spine, doll_member(key->node, "offset"), 0, INT_MAX) : 0;
    if (out.count > list_size - out.first) {
        doll_fail_at(spine->context, key->node, "%d numbers from offset %d do not fit the attachment's %d", out.count,
                     out.first, list_size);
    }
    doll_spine_floats(spine, vertices, numbers);
    if (index + 1 < spine->keys.count) {
        out.curve = doll_spine_curve(spine, key, 0, &(doll_spine_target){.factor = 1}, 0, 1);
    }
    spine->deform_keys.items[index] = out;
}

static void read_deform(doll_spine *spine, int index, const doll_node *timeline) {
    const doll_spine_attachment *attachment = &spine->attachments.items[index];
    if (!doll_spine_read_keys(spine, timeline)) {
        return;
    }
    if (!attachment->geometry) {
        doll_fail_at(spine->context, timeline, "this attachment has no vertices to deform");
        return;
    }
    size_t total = 1;
    DOLL_EACH(key, timeline) {
        total += (size_t)doll_spine_count(doll_member(key, "vertices"));
    }
    if (!DOLL_SPINE_RESERVE(spine, floats, total) || !DOLL_SPINE_RESERVE(spine, deform_keys, spine->keys.count)) {
        return;
    }
    float *numbers = spine->floats.items;
    for (int i = 0; i < spine->keys.count; i++) {
        read_deform_key(spine, i, 2 * attachment->influence_count, numbers);
        numbers += spine->deform_keys.items[i].count;
    }
    doll_builder_deform(spine->builder, index, spine->deform_keys.items, spine->keys.count);
}

// Counts frames on from the key's, one every `delay` seconds.
static void run_on(doll_span *span, float delay) {
    span->t1 = doll_clamp(span->t0 + delay * FRAMES_IN_A_SPAN, span->t0, DOLL_HUGE);
    span->v1 = (float)(span->v0 + ((double)span->t1 - span->t0) / delay);
    span->curve.kind = DOLL_CURVE_LINEAR;
}

static void read_sequence(doll_spine *spine, int index, const doll_node *timeline) {
    static const char *const modes[] = {
        "hold", "once", "loop", "pingpong", "onceReverse", "loopReverse", "pingpongReverse", NULL};
    if (!doll_spine_read_keys(spine, timeline) || spine->attachments.items[index].frame_count == 0) {
        return;
    }
    float delay = 0;
    for (int i = 0; i < spine->keys.count; i++) {
        doll_spine_key *key = &spine->keys.items[i];
        int mode = DOLL_SEQUENCE_HOLD + doll_spine_word(spine, doll_member(key->node, "mode"), modes, 0);
        int frame = doll_spine_ranged(spine, doll_member(key->node, "index"), 0, DOLL_SPINE_MOST);
        delay = doll_spine_float(spine, key->node, "delay", delay);
        key->values[0] = (float)mode;
        spine->spans.items[i] = doll_spine_held_span(spine, i, (float)frame);
        if (mode != DOLL_SEQUENCE_HOLD && delay > 0) {
            run_on(&spine->spans.items[i], delay);
        }
    }
    int channel = doll_builder_sequence_channel(spine->builder, index);
    doll_builder_track(spine->builder, channel + DOLL_SEQUENCE_POSITION, spine->spans.items, spine->keys.count);
    doll_spine_steps(spine, 0, channel + DOLL_SEQUENCE_MODE);
}

static void read_slot(doll_spine *spine, int skin, const doll_node *member, bool deform_only) {
    int slot = doll_spine_find(spine, &spine->slot_names, "slot", member, member->key);
    const doll_node *entries = slot < 0 ? NULL : doll_spine_object(spine, member);
    DOLL_EACH(entry, entries) {
        int attachment = doll_spine_find_attachment(spine, skin, slot, entry, entry->key);
        if (attachment < 0) {
            return;
        }
        if (deform_only) {
            read_deform(spine, attachment, entry);
        } else {
            read_deform(spine, attachment, doll_member(doll_spine_object(spine, entry), "deform"));
            read_sequence(spine, attachment, doll_member(entry, "sequence"));
        }
    }
}

static void read_skins(doll_spine *spine, const doll_node *node, bool deform_only) {
    const doll_node *skins = doll_spine_object(spine, node);
    DOLL_EACH(member, skins) {
        int skin = doll_spine_find(spine, &spine->skin_names, "skin", member, member->key);
        const doll_node *slots = skin < 0 ? NULL : doll_spine_object(spine, member);
        DOLL_EACH(slot, slots) {
            read_slot(spine, skin, slot, deform_only);
        }
    }
}

void doll_spine_read_attachment_timelines(doll_spine *spine, const doll_node *animation) {
    // Up to 4.0 an entry under "deform" is itself the list of keys.
    read_skins(spine, doll_member(animation, "deform"), true);
    read_skins(spine, doll_member(animation, "attachments"), false);
}
