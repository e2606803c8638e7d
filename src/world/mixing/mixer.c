#include "world/mixing/mixer.h"

#include "pose/mask.h"

#include <string.h>

doll_mixer *doll_mixer_get(doll_world *world, doll_actor *actor) {
    if (actor->playback.mixer) {
        return actor->playback.mixer;
    }
    const doll_rig *rig = actor->entity->rig;
    if (!DOLL_RESERVE(&world->heap, world->director.rows, (size_t)rig->row_size * (1 + DOLL_SPARE_ROWS))) {
        return NULL;
    }
    size_t order_size = rig->rigid ? (size_t)rig->slot_count * sizeof(uint16_t) : 0;
    size_t size = doll_fade_size(rig) + 2 * order_size + doll_mask_size(rig) + doll_blender_scratch_size(rig);
    doll_mixer *mixer = doll_allocate(&world->heap, 1, sizeof *mixer + size);
    if (!mixer) {
        return NULL;
    }
    doll_fade_init(&mixer->fade, rig, mixer + 1);
    mixer->order = (doll_merged_order){(uint16_t *)(mixer + 1) + doll_fade_size(rig) / sizeof(uint16_t), -1};
    mixer->kept_order = (doll_merged_order){mixer->order.slots + order_size / sizeof(uint16_t), -1};
    mixer->arms = mixer->kept_order.slots + order_size / sizeof(uint16_t);
    mixer->scratch = mixer->arms + doll_mask_size(rig) / sizeof(uint16_t);
    mixer->root.bone = -1;
    actor->playback.mixer = mixer;
    return mixer;
}

void doll_mixer_destroy(doll_world *world, doll_mixer *mixer) {
    if (!mixer) {
        return;
    }
    for (int i = 0; i < DOLL_MAX_LAYERS; i++) {
        doll_release(&world->heap, mixer->layers[i]);
    }
    DOLL_FREE(&world->heap, mixer->queue);
    doll_release(&world->heap, mixer);
}

doll_status doll_mixer_fail(doll_world *world) {
    return doll_world_fail(world, DOLL_ERROR_MEMORY, "out of memory for a character's playback");
}

bool doll_mixer_is_busy(const doll_mixer *mixer) {
    const doll_gait *old = &mixer->old_gait;
    return mixer->layer_count > 0 || mixer->gait.sides[0].stance || mixer->root.bone >= 0 || mixer->blend.count > 0 ||
           (mixer->fade.active && (old->partner || old->sides[0].stance || mixer->old.off_hand));
}

doll_request doll_mixer_dequeue(doll_mixer *mixer) {
    doll_request first = mixer->queue.items[0];
    mixer->queue.count--;
    memmove(mixer->queue.items, mixer->queue.items + 1, (size_t)mixer->queue.count * sizeof first);
    return first;
}

void doll_mixer_leave(doll_world *world, doll_actor *actor, float seconds) {
    doll_mixer *mixer = actor->playback.mixer;
    if (doll_fade_begin(world, actor, 0, seconds)) {
        mixer->old = actor->playback.track;
        mixer->old_gait = mixer->gait;
    }
}

void doll_gait_fit(doll_world *world, doll_actor *actor, const doll_clip *partner, int partner_action) {
    const doll_playback *playback = &actor->playback;
    doll_mixer *mixer = playback->mixer;
    doll_gait *gait = &mixer->gait;
    *gait = (doll_gait){.partner = partner};
    if (!playback->no_stance) {
        gait->sides[0].stance = doll_find_stance(actor, playback->track.action);
        gait->sides[1].stance = doll_find_stance(actor, partner_action);
    }
    if ((gait->sides[0].stance || gait->sides[1].stance) && !mixer->arms_known) {
        mixer->arms = doll_find_arms(actor->entity, mixer->arms) ? mixer->arms : NULL;
        mixer->arms_known = true;
    }
    doll_root_anchor(world, mixer, actor->entity->rig, playback->track.clip, gait);
}

void doll_mixer_retime(doll_mixer *mixer, float speed) {
    mixer->old.rate = mixer->old.speed * speed;
    for (int i = 0; i < mixer->layer_count; i++) {
        doll_layer *layer = mixer->layers[i];
        if (layer) {
            doll_track_set_rate(&layer->now.track, layer->now.track.speed * speed);
            layer->before.track.rate = layer->before.track.speed * speed;
        }
    }
}

// The mean weight of the new animation over the fade's next `seconds`.
static float mean_weight(const doll_fade *fade, double seconds) {
    double left = fade->duration - fade->elapsed;
    if (left <= 0 || seconds <= 0) {
        return doll_fade_progress(fade);
    }
    double inside = seconds < left ? seconds : left;
    return (float)((inside * (fade->elapsed + inside / 2) / fade->duration + seconds - inside) / seconds);
}

void doll_mixer_follow(doll_world *world, doll_actor *actor, double seconds, double start, double travel) {
    doll_mixer *mixer = actor->playback.mixer;
    float weight = 1;
    mixer->stance_time += seconds * actor->playback.speed;
    if (mixer->fade.active) {
        double faded = seconds * fabsf(actor->playback.speed);
        double old_start = mixer->old.time;
        double old_travel = doll_track_drift(&mixer->old, seconds);
        if (mixer->root.bone >= 0) {
            weight = mean_weight(&mixer->fade, faded);
            doll_root_gather(world, actor, &mixer->old, &mixer->old_gait, old_start, old_travel, 1 - weight);
        }
        mixer->fade.elapsed += faded;
    }
    if (mixer->root.bone >= 0) {
        doll_root_gather(world, actor, &actor->playback.track, &mixer->gait, start, travel, weight);
    }
}

static bool show_time(float *shown, const doll_clip *clip, double time, bool snap_to_keys) {
    float before = *shown;
    *shown = doll_shown_time(clip, time, snap_to_keys);
    return *shown != before;
}

static bool show_gait(const doll_mixer *mixer, doll_track *track, doll_gait *gait, bool snap_to_keys) {
    bool changed = doll_track_show(track, snap_to_keys);
    if (gait->partner) {
        double phase = track->clip->duration > 0 ? track->time / track->clip->duration : 0;
        changed |= show_time(&gait->partner_shown, gait->partner, phase * gait->partner->duration, snap_to_keys);
    }
    for (int i = 0; i < (gait->partner ? 2 : 1); i++) {
        doll_side *side = &gait->sides[i];
        if (side->stance && !track->ended) {
            double time = doll_wrap_time(mixer->stance_time, side->stance->duration);
            changed |= show_time(&side->stance_shown, side->stance, time, snap_to_keys);
        }
    }
    return changed;
}

bool doll_mixer_show(doll_world *world, doll_actor *actor) {
    doll_playback *playback = &actor->playback;
    doll_mixer *mixer = playback->mixer;
    bool changed = mixer->blend.count > 0 && doll_blend_space_show(world, actor);
    changed |= show_gait(mixer, &playback->track, &mixer->gait, playback->snap_to_keys);
    if (mixer->fade.active) {
        changed |= doll_fade_show(&mixer->fade);
        changed |= show_gait(mixer, &mixer->old, &mixer->old_gait, playback->snap_to_keys);
    }
    if (mixer->layer_count > 0) {
        changed |= doll_layers_show(mixer, playback->snap_to_keys);
    }
    return changed;
}
