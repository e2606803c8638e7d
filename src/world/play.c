// The calls that tell a character what to play, and how.
#include "world/mixing/mixer.h"

static doll_status play_now(doll_world *world, doll_actor *actor, const doll_request *request) {
    doll_status status = doll_playback_start(world, actor, request);
    if (status == DOLL_OK && actor->playback.mixer) {
        actor->playback.mixer->queue.count = 0;
    }
    return status;
}

doll_status doll_play(doll_world *world, doll_character character, const char *action) {
    return doll_play_with(world, character, &(doll_play_desc){.action = action});
}

doll_status doll_play_with(doll_world *world, doll_character character, const doll_play_desc *desc) {
    doll_actor *actor = NULL;
    doll_request request;
    doll_status status = doll_world_actor(world, character, &actor);
    if (status == DOLL_OK) {
        status = doll_request_read(world, actor, desc, &request);
    }
    return status == DOLL_OK ? play_now(world, actor, &request) : status;
}

doll_status doll_stop(doll_world *world, doll_character character) {
    doll_actor *actor = NULL;
    doll_request nothing = doll_request_action(-1);
    doll_status status = doll_world_actor(world, character, &actor);
    return status == DOLL_OK ? play_now(world, actor, &nothing) : status;
}

doll_status doll_queue(doll_world *world, doll_character character, const doll_play_desc *desc) {
    doll_actor *actor = NULL;
    doll_request request;
    doll_status status = doll_world_actor(world, character, &actor);
    if (status == DOLL_OK) {
        status = doll_request_read(world, actor, desc, &request);
    }
    if (status != DOLL_OK) {
        return status;
    }
    const doll_playback *playback = &actor->playback;
    int queued = playback->mixer ? playback->mixer->queue.count : 0;
    if (queued == 0 && (!playback->track.clip || playback->track.ended)) {
        return doll_playback_start(world, actor, &request);
    }
    if (queued == DOLL_MAX_QUEUED) {
        return doll_world_fail(world, DOLL_ERROR_LIMIT, "the queue is full: it holds %d animations", queued);
    }
    doll_mixer *mixer = doll_mixer_get(world, actor);
    if (!mixer || !DOLL_PUSH(&world->heap, mixer->queue, request)) {
        return doll_mixer_fail(world);
    }
    doll_playback_retime(actor);
    return DOLL_OK;
}

doll_status doll_clear_queue(doll_world *world, doll_character character) {
    doll_actor *actor = NULL;
    doll_status status = doll_world_actor(world, character, &actor);
    if (status == DOLL_OK && actor->playback.mixer) {
        actor->playback.mixer->queue.count = 0;
    }
    return status;
}

doll_status doll_seek(doll_world *world, doll_character character, double seconds) {
    doll_actor *actor = NULL;
    doll_status status = doll_world_actor(world, character, &actor);
    if (status != DOLL_OK) {
        return status;
    }
    if (!doll_is_sane(seconds)) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "cannot seek to %g seconds", seconds);
    }
    if (!actor->playback.track.clip) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "cannot seek: the character is playing nothing");
    }
    doll_track_seek(&actor->playback.track, seconds);
    doll_playback_touch(world, actor);
    return DOLL_OK;
}

static bool has_unmoved_track(const doll_actor *actor) {
    bool found = actor->playback.track.unmoved;
    for (int number = 1; actor->playback.mixer && number <= actor->playback.mixer->layer_count; number++) {
        const doll_layer *layer = doll_actor_layer(actor, number);
        found |= layer && layer->now.track.unmoved;
    }
    return found;
}

doll_status doll_set_speed(doll_world *world, doll_character character, float speed) {
    doll_actor *actor = NULL;
    doll_status status = doll_world_actor(world, character, &actor);
    if (status != DOLL_OK) {
        return status;
    }
    if (!(fabsf(speed) <= DOLL_MOST_SPEED)) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "a speed must be from -1000 to 1000, not %g", speed);
    }
    actor->playback.speed = speed;
    doll_playback_retime(actor);
    if (has_unmoved_track(actor)) {
        doll_playback_touch(world, actor); // it may have gone to its other end
    }
    return DOLL_OK;
}

doll_status doll_set_paused(doll_world *world, doll_character character, bool paused) {
    doll_actor *actor = NULL;
    doll_status status = doll_world_actor(world, character, &actor);
    if (status == DOLL_OK && actor->playback.paused != paused) {
        actor->playback.paused = paused;
        doll_playback_retime(actor);
    }
    return status;
}

// Steps of the golden ratio spread any run of indices evenly over (0, 1].
static float stagger(doll_character character) {
    return (float)(((character.index * 0x9E3779B9U) >> 16) + 1) / 65536;
}

doll_status doll_set_update_rate(doll_world *world, doll_character character, float per_second) {
    doll_actor *actor = NULL;
    doll_status status = doll_world_actor(world, character, &actor);
    if (status != DOLL_OK) {
        return status;
    }
    if (per_second != 0 && !(per_second >= 1 / DOLL_HUGE && per_second <= DOLL_HUGE)) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "cannot pose a character %g times a second", per_second);
    }
    float period = per_second > 0 ? 1 / per_second : 0;
    if (period != actor->playback.period) {
        actor->playback.period = period;
        actor->playback.wait = period * stagger(character);
        doll_playback_touch(world, actor);
    }
    return DOLL_OK;
}

doll_status doll_set_snap_to_keys(doll_world *world, doll_character character, bool snap) {
    doll_actor *actor = NULL;
    doll_status status = doll_world_actor(world, character, &actor);
    if (status == DOLL_OK && actor->playback.snap_to_keys != snap) {
        actor->playback.snap_to_keys = snap;
        doll_playback_touch(world, actor);
    }
    return status;
}

doll_status doll_set_variation_order(doll_world *world, doll_character character, doll_variation_order order) {
    doll_actor *actor = NULL;
    doll_status status = doll_world_actor(world, character, &actor);
    if (status != DOLL_OK) {
        return status;
    }
    if ((unsigned)order > DOLL_VARIATIONS_SHUFFLED) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "%d is no doll_variation_order", (int)order);
    }
    actor->playback.variation_order = (uint8_t)order;
    return DOLL_OK;
}
