// Animations played on top of the main one.
#include "pose/mask.h"
#include "world/mixing/mixer.h"

#include <string.h>

doll_status doll_layer_actor(doll_world *world, doll_character character, int layer, doll_actor **actor) {
    doll_status status = doll_world_actor(world, character, actor);
    if (status == DOLL_OK && (layer < 1 || layer > DOLL_MAX_LAYERS)) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "there is no layer %d: they go from 1 to %d", layer,
                               DOLL_MAX_LAYERS);
    }
    return status;
}

doll_layer *doll_actor_layer(const doll_actor *actor, int layer) {
    return actor->playback.mixer ? actor->playback.mixer->layers[layer - 1] : NULL;
}

doll_layer *doll_layer_get(doll_world *world, doll_actor *actor, int number) {
    doll_mixer *mixer = doll_mixer_get(world, actor);
    if (!mixer || mixer->layers[number - 1]) {
        return doll_actor_layer(actor, number);
    }
    const doll_rig *rig = actor->entity->rig;
    doll_layer *layer = doll_allocate(&world->heap, 1, sizeof *layer + doll_fade_size(rig) + 2 * doll_mask_size(rig));
    if (layer) {
        doll_fade_init(&layer->fade, rig, layer + 1);
        layer->now.mask = (uint16_t *)(layer + 1) + doll_fade_size(rig) / sizeof(uint16_t);
        layer->before.mask = layer->now.mask + doll_mask_size(rig) / sizeof(uint16_t);
        layer->now.track.action = -1;
        mixer->layers[number - 1] = layer;
    }
    return layer;
}

// Starts to fade out of what the layer plays. `now` stays as it is, for the caller to change.
static void leave(doll_world *world, doll_actor *actor, int number, float seconds) {
    doll_layer *layer = doll_actor_layer(actor, number);
    if (doll_fade_begin(world, actor, number, seconds)) {
        uint16_t *mask = layer->before.mask;
        memcpy(mask, layer->now.mask, doll_mask_size(actor->entity->rig));
        layer->before = layer->now;
        layer->before.mask = mask;
    }
}

static void stop(doll_world *world, doll_actor *actor, int number, float seconds) {
    leave(world, actor, number, seconds);
    doll_actor_layer(actor, number)->now.track = (doll_track){.action = -1};
    doll_playback_touch(world, actor);
}

static doll_status check_weight(doll_world *world, float weight) {
    if (weight >= 0 && weight <= 1) {
        return DOLL_OK;
    }
    return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "a layer's weight must be from 0 to 1, not %g", weight);
}

// Unused places of `bones` become -1.
static doll_status read_layer(doll_world *world, const doll_actor *actor, const doll_layer_desc *desc,
                              doll_request *request, int *bones) {
    for (int i = 0; i < DOLL_MAX_MASK_BONES; i++) {
        bones[i] = desc->bones[i] ? doll_actor_find(world, actor, &actor->entity->bones, "bone", desc->bones[i]) : -1;
        if (desc->bones[i] && bones[i] < 0) {
            return world->error.status;
        }
    }
    if (desc->play.then) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "a layer cannot go on to \"%s\": it fades out or holds",
                               desc->play.then);
    }
    doll_status status = check_weight(world, desc->weight);
    return status == DOLL_OK ? doll_request_read(world, actor, &desc->play, request) : status;
}

void doll_role_set_mask(const doll_rig *rig, doll_role *role, const int *bones) {
    memset(role->mask, 0, doll_mask_size(rig));
    role->masked = false;
    for (int i = 0; i < DOLL_MAX_MASK_BONES; i++) {
        role->bones[i] = bones[i];
        if (bones[i] >= 0) {
            doll_mask_add_bone(role->mask, bones[i]);
            role->masked = true;
        }
    }
    if (role->masked) {
        doll_mask_spread(rig, role->mask);
    }
}

doll_status doll_play_layer(doll_world *world, doll_character character, int layer, const doll_layer_desc *desc) {
    doll_actor *actor = NULL;
    doll_request request = doll_request_action(-1);
    int bones[DOLL_MAX_MASK_BONES] = {0};
    doll_status status = doll_layer_actor(world, character, layer, &actor);
    if (status != DOLL_OK) {
        return status;
    }
    if (!desc) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "the layer's desc is NULL");
    }
    status = read_layer(world, actor, desc, &request, bones);
    if (status != DOLL_OK) {
        return status;
    }
    doll_layer *found = doll_layer_get(world, actor, layer);
    if (!found) {
        return doll_mixer_fail(world);
    }
    doll_role *role = &found->now;
    leave(world, actor, layer, doll_fade_seconds(world, actor, &role->track, &request));
    role->track = doll_request_start(world, actor, &request);
    role->weight = desc->weight > 0 ? desc->weight : 1;
    role->additive = desc->additive;
    role->hold = desc->hold;
    role->fade_out = request.fade;
    doll_role_set_mask(actor->entity->rig, role, bones);
    doll_mixer *mixer = actor->playback.mixer;
    mixer->layer_count = layer > mixer->layer_count ? layer : mixer->layer_count;
    doll_playback_touch(world, actor);
    return DOLL_OK;
}

doll_status doll_stop_layer(doll_world *world, doll_character character, int layer, float seconds) {
    doll_actor *actor = NULL;
    doll_status status = doll_layer_actor(world, character, layer, &actor);
    if (status != DOLL_OK) {
        return status;
    }
    if (!(seconds >= 0 && seconds <= DOLL_HUGE)) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "a fade cannot take %g seconds", seconds);
    }
    const doll_layer *found = doll_actor_layer(actor, layer);
    if (found && (found->now.track.clip || (found->fade.active && seconds == 0))) {
        stop(world, actor, layer, seconds);
    }
    return DOLL_OK;
}

doll_status doll_set_layer_weight(doll_world *world, doll_character character, int layer, float weight) {
    doll_actor *actor = NULL;
    doll_status status = doll_layer_actor(world, character, layer, &actor);
    if (status == DOLL_OK) {
        status = check_weight(world, weight);
    }
    if (status != DOLL_OK) {
        return status;
    }
    doll_layer *found = doll_actor_layer(actor, layer);
    if (!found || !found->now.track.clip) {
        return doll_world_fail(world, DOLL_ERROR_ABSENT, "layer %d is playing nothing", layer);
    }
    found->now.weight = weight;
    doll_playback_nudge(world, actor);
    return DOLL_OK;
}

static void run_fade(doll_layer *layer, double seconds, float speed) {
    if (layer->fade.active) {
        doll_track_drift(&layer->before.track, seconds);
        layer->fade.elapsed += seconds * fabsf(speed);
    }
}

static bool advance_layer(doll_world *world, doll_actor *actor, int number, double seconds) {
    doll_layer *layer = doll_actor_layer(actor, number);
    doll_track *track = &layer->now.track;
    doll_runner runner = {.world = world, .actor = actor, .layer = number};
    double given = seconds + track->owed;
    double rest = given;
    track->owed = 0;
    doll_run run = doll_track_run(&runner, track, &rest);
    run_fade(layer, given - rest, actor->playback.speed);
    if (run == DOLL_RUN_NO_ROOM) {
        doll_track_owe(track, rest);
    } else if (run == DOLL_RUN_FINISHED) {
        doll_playback_touch(world, actor);
        if (!layer->now.hold) {
            doll_request nothing = doll_request_action(-1);
            nothing.fade = layer->now.fade_out;
            stop(world, actor, number, doll_fade_seconds(world, actor, track, &nothing));
        }
        run_fade(layer, rest, actor->playback.speed);
    }
    return run != DOLL_RUN_NO_ROOM;
}

bool doll_layers_advance(doll_world *world, doll_actor *actor, double seconds) {
    const doll_mixer *mixer = actor->playback.mixer;
    bool had_room = true;
    for (int number = 1; number <= mixer->layer_count; number++) {
        if (mixer->layers[number - 1]) {
            had_room &= advance_layer(world, actor, number, seconds);
        }
    }
    return had_room;
}

bool doll_layers_show(doll_mixer *mixer, bool snap_to_keys) {
    bool changed = false;
    int count = 0;
    for (int i = 0; i < mixer->layer_count; i++) {
        doll_layer *layer = mixer->layers[i];
        if (!layer) {
            continue;
        }
        changed |= doll_track_show(&layer->now.track, snap_to_keys) || layer->now.shown_weight != layer->now.weight;
        layer->now.shown_weight = layer->now.weight;
        if (layer->fade.active) {
            changed |= doll_fade_show(&layer->fade);
            changed |= doll_track_show(&layer->before.track, snap_to_keys);
        }
        count = layer->now.track.clip || layer->fade.active ? i + 1 : count;
    }
    mixer->layer_count = count;
    return changed;
}

void doll_layers_rearm(doll_world *world, doll_actor *actor) {
    for (int number = 1; number <= actor->playback.mixer->layer_count; number++) {
        doll_layer *layer = doll_actor_layer(actor, number);
        if (layer && doll_rearmed_clip(actor, &layer->now.track) != layer->now.track.clip) {
            doll_request same = doll_request_action(layer->now.track.action);
            leave(world, actor, number, doll_fade_seconds(world, actor, &layer->now.track, &same));
            doll_rearm_track(actor, &layer->now.track);
            doll_playback_touch(world, actor);
        }
    }
}
