// From everything that a character plays to one row of channels.
#include "pose/sample.h"
#include "world/hands/off_hand.h"
#include "world/mixing/mixer.h"

#include <string.h>

_Static_assert(DOLL_SPARE_ROWS >= 2 + DOLL_BLENDER_ROWS, "a mixdown has two rows of its own, and a blender");

typedef struct mixdown {
    const doll_actor *actor;
    const doll_playback *playback;
    doll_mixer *mixer;
    doll_blender blender; // for the row that sets the draw order
    doll_blender aside;   // for the other side of a blend
    float *from;          // what a fade starts from
    float *lighter;       // the lighter side of a gait
} mixdown;

static mixdown begin(const doll_actor *actor, const doll_kernels *kernels, float *spare_rows) {
    doll_mixer *mixer = actor->playback.mixer;
    const doll_rig *rig = actor->entity->rig;
    float *lighter = spare_rows + rig->row_size;
    mixer->order.count = -1;
    return (mixdown){
        .actor = actor,
        .playback = &actor->playback,
        .mixer = mixer,
        .blender = {rig, kernels, lighter + rig->row_size, mixer->scratch, &mixer->order},
        .aside = {rig, kernels, lighter + rig->row_size, mixer->scratch, NULL},
        .from = spare_rows,
        .lighter = lighter,
    };
}

static void copy_row(const doll_rig *rig, float *to, const float *from) {
    memcpy(to, from, (size_t)rig->row_size * sizeof *to);
}

static void copy_order(doll_merged_order *to, const doll_merged_order *from) {
    to->count = from->count;
    if (from->count > 0) {
        memcpy(to->slots, from->slots, (size_t)from->count * sizeof *to->slots);
    }
}

// Only an update's own pose teaches a fade its turns, so that asking about a character in between makes no difference.
static void mix_fade(const mixdown *mix, doll_fade *fade, float *row) {
    doll_wide_turn *now = (void *)(mix->blender.spare + mix->blender.rig->row_size);
    doll_turns turns = {.before = fade->turns, .before_count = fade->turn_count, .now = now};
    doll_blend_fade(&mix->blender, mix->from, row, fade->shown, &turns);
    if (mix->mixer->remembers) {
        fade->turn_count = turns.now_count;
        if (turns.now_count > 0) {
            memcpy(fade->turns, now, (size_t)turns.now_count * sizeof *now);
        }
    }
}

static void mix_side(const mixdown *mix, const doll_blender *blender, const doll_track *track, const doll_gait *gait,
                     int number, float *row) {
    const doll_mixer *mixer = mix->mixer;
    const doll_side *side = &gait->sides[number];
    doll_sample_pose(blender->kernels, blender->rig, number ? gait->partner : track->clip,
                     number ? gait->partner_shown : track->shown, row);
    if (mixer->root.bone >= 0) {
        doll_root_pin(&mixer->root, side->anchor, row);
    }
    if (side->stance) {
        doll_overlay stance = {side->stance, mixer->arms, side->stance_shown, 1, .whole = mixer->arms != NULL};
        doll_blend_overlay(blender, &stance, row);
    }
    if (track->off_hand && doll_off_hand_of(mix->actor)) {
        doll_off_hand_carry(doll_off_hand_of(mix->actor), mix->actor, track, row);
    }
}

static void mix_gait(const mixdown *mix, const doll_blender *blender, const doll_track *track, const doll_gait *gait,
                     float *row) {
    int heavier = gait->partner_weight > 0.5F;
    float lighter_weight = heavier ? 1 - gait->partner_weight : gait->partner_weight;
    mix_side(mix, blender, track, gait, heavier, row);
    if (lighter_weight > 0) {
        mix_side(mix, &mix->aside, track, gait, !heavier, mix->lighter);
        doll_blend_fade(blender, mix->lighter, row, 1 - lighter_weight, NULL);
    }
}

static void mix_old_main(const mixdown *mix, const doll_blender *blender, float *row) {
    const doll_mixer *mixer = mix->mixer;
    if (!mixer->fade.frozen) {
        mix_gait(mix, blender, &mixer->old, &mixer->old_gait, row);
        return;
    }
    copy_row(blender->rig, row, mixer->fade.row);
    if (blender->order) {
        copy_order(blender->order, &mixer->fade.order);
    }
}

static void mix_main(const mixdown *mix, float *row) {
    doll_fade *fade = &mix->mixer->fade;
    if (fade->active && fade->shown == 0) {
        mix_old_main(mix, &mix->blender, row);
        return;
    }
    mix_gait(mix, &mix->blender, &mix->playback->track, &mix->mixer->gait, row);
    if (fade->active) {
        mix_old_main(mix, &mix->aside, mix->from);
        mix_fade(mix, fade, row);
    }
}

static void mix_role(const mixdown *mix, const doll_blender *blender, const doll_role *role, float *row) {
    doll_overlay overlay = {.clip = role->track.clip,
                            .mask = role->masked ? role->mask : NULL,
                            .time = role->track.shown,
                            .weight = role->shown_weight,
                            .additive = role->additive};
    doll_off_hand *off = role->track.off_hand ? doll_off_hand_of(mix->actor) : NULL;
    if (!off || overlay.weight <= 0) {
        doll_blend_overlay(blender, &overlay, row);
        return;
    }
    // The arms change roles at full weight, so that a light layer leaves them nearly as they are beneath it.
    copy_row(blender->rig, off->spare_row, row);
    overlay.weight = 1;
    doll_blend_overlay(blender, &overlay, row);
    doll_off_hand_carry(off, mix->actor, &role->track, row);
    if (role->shown_weight < 1) {
        doll_blend_fade(blender, off->spare_row, row, role->shown_weight, NULL);
    }
}

static void mix_old_layer(const mixdown *mix, const doll_blender *blender, const doll_layer *layer, float *row) {
    if (!layer->fade.frozen) {
        mix_role(mix, blender, &layer->before, row);
        return;
    }
    blender->kernels->coat(blender->rig, &(doll_coat){.values = layer->fade.row, .weight = 1}, row);
    if (blender->order && layer->fade.order.count >= 0) {
        copy_order(blender->order, &layer->fade.order);
    }
}

// Both sides of the fade go on top of the same row, so what is beneath never shows through between them.
static void mix_layer(const mixdown *mix, doll_layer *layer, float *row) {
    doll_fade *fade = &layer->fade;
    if (!fade->active) {
        mix_role(mix, &mix->blender, &layer->now, row);
    } else if (fade->shown == 0) {
        mix_old_layer(mix, &mix->blender, layer, row);
    } else {
        copy_row(mix->blender.rig, mix->from, row);
        mix_old_layer(mix, &mix->aside, layer, mix->from);
        mix_role(mix, &mix->blender, &layer->now, row);
        mix_fade(mix, fade, row);
    }
}

static void mix_up_to(const mixdown *mix, int layer_count, float *row) {
    mix_main(mix, row);
    for (int i = 0; i < layer_count; i++) {
        if (mix->mixer->layers[i]) {
            mix_layer(mix, mix->mixer->layers[i], row);
        }
    }
}

void doll_mixer_freeze(doll_world *world, doll_actor *actor, int layer) {
    const doll_rig *rig = actor->entity->rig;
    doll_mixer *mixer = actor->playback.mixer;
    doll_fade *fade = layer == 0 ? &mixer->fade : &mixer->layers[layer - 1]->fade;
    float *row = world->director.rows.items;
    mixdown mix = begin(actor, world->kernels, row + rig->row_size);
    mix_up_to(&mix, layer > 0 ? layer - 1 : 0, row);
    if (layer > 0) {
        float *beneath = mix.lighter; // only the main animation needs that row
        copy_row(rig, beneath, row);
        mix_layer(&mix, mixer->layers[layer - 1], row);
        doll_blend_difference(rig, beneath, row);
    }
    copy_row(rig, fade->row, row);
    copy_order(&fade->order, &mixer->order);
}

static bool is_amid_plain_fade(const doll_playback *playback) {
    return playback->plain_fade && playback->mixer->fade.shown > 0;
}

int doll_playback_samplings(const doll_actor *actor, float *row, float *second_row, doll_sampling *samplings) {
    const doll_playback *playback = &actor->playback;
    samplings[0] = (doll_sampling){playback->track.clip, playback->track.shown, row};
    if (playback->plain || !playback->mixer) {
        return 1;
    }
    if (!is_amid_plain_fade(playback)) {
        return 0;
    }
    samplings[1] = (doll_sampling){playback->mixer->old.clip, playback->mixer->old.shown, second_row};
    return playback->mixer->fade.frozen ? 1 : 2;
}

// What mix_main comes to then, reading as little of the mixer as it can: in a crowd, that memory is not in the cache.
static void mix_plain_fade(const doll_actor *actor, const doll_kernels *kernels, float *row, float *second_row,
                           float *spare_rows) {
    const doll_rig *rig = actor->entity->rig;
    doll_mixer *mixer = actor->playback.mixer;
    mixdown mix = {
        .mixer = mixer, .blender = {.rig = rig, .kernels = kernels, .spare = spare_rows}, .from = second_row};
    if (mixer->fade.frozen) {
        copy_row(rig, mix.from, mixer->fade.row);
    }
    mix_fade(&mix, &mixer->fade, row);
}

void doll_playback_mix(const doll_actor *actor, const doll_kernels *kernels, float *row, float *second_row,
                       float *spare_rows) {
    const doll_playback *playback = &actor->playback;
    if (playback->plain || !playback->mixer) {
        return;
    }
    if (is_amid_plain_fade(playback)) {
        mix_plain_fade(actor, kernels, row, second_row, spare_rows);
    } else {
        mixdown mix = begin(actor, kernels, spare_rows);
        mix_up_to(&mix, playback->mixer->layer_count, row);
    }
    playback->mixer->remembers = false;
}

bool doll_playback_keep_order(doll_actor *actor) {
    doll_merged_order *order = &actor->playback.mixer->order;
    doll_merged_order *kept = &actor->playback.mixer->kept_order;
    order->count = actor->playback.plain || is_amid_plain_fade(&actor->playback) ? -1 : order->count;
    if (kept->count == order->count &&
        (order->count <= 0 || memcmp(kept->slots, order->slots, (size_t)order->count * sizeof *order->slots) == 0)) {
        return false;
    }
    copy_order(kept, order);
    return true;
}

bool doll_playback_order(const doll_actor *actor, doll_order *order) {
    const doll_mixer *mixer = actor->playback.mixer;
    if (!mixer || mixer->kept_order.count < 0) {
        return false;
    }
    *order = (doll_order){mixer->kept_order.slots, mixer->kept_order.count};
    return true;
}

bool doll_playback_is_fading(const doll_actor *actor) {
    if (actor->playback.plain_fade) {
        return true;
    }
    const doll_mixer *mixer = actor->playback.plain ? NULL : actor->playback.mixer;
    bool fading = mixer && mixer->fade.active;
    for (int i = 0; mixer && i < mixer->layer_count; i++) {
        fading |= mixer->layers[i] && mixer->layers[i]->fade.active;
    }
    return fading;
}
