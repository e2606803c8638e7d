#include "world/playback.h"

#include "world/mixing/mixer.h"

size_t doll_playback_size(const doll_entity *entity) {
    return (size_t)entity->variations_count * sizeof(doll_turn);
}

void doll_playback_init(doll_world *world, doll_actor *actor, void *memory) {
    doll_request idle = doll_request_action(doll_index_find(&actor->entity->actions, "idle"));
    actor->playback = (doll_playback){.speed = 1, .turns = memory, .then = -1, .newborn = true};
    actor->playback.track = doll_request_start(world, actor, &idle);
    world->director.characters++;
    doll_playback_touch(world, actor);
    doll_playback_rearm(world, actor);
}

void doll_playback_release(doll_world *world, doll_actor *actor) {
    doll_mixer_destroy(world, actor->playback.mixer);
    actor->playback.mixer = NULL;
    world->director.characters--;
}

static void find_plain(doll_playback *playback) {
    const doll_mixer *mixer = playback->mixer;
    bool steady = !playback->paused && !playback->snap_to_keys && playback->period == 0 && playback->track.rate != 0 &&
                  !playback->rearm_waits && !playback->track.off_hand && !(mixer && doll_mixer_is_busy(mixer));
    playback->plain_fade = steady && mixer && mixer->fade.active;
    playback->plain = steady && !playback->plain_fade;
}

void doll_playback_retime(doll_actor *actor) {
    doll_playback *playback = &actor->playback;
    doll_track_set_rate(&playback->track, playback->track.speed * playback->speed);
    if (playback->mixer) {
        doll_mixer_retime(playback->mixer, playback->speed);
    }
    find_plain(playback);
}

// Brings what the pose is sampled from up to date with the clocks. Returns whether that changed it.
static bool show(doll_world *world, doll_actor *actor) {
    doll_playback *playback = &actor->playback;
    bool changed =
        playback->mixer ? doll_mixer_show(world, actor) : doll_track_show(&playback->track, playback->snap_to_keys);
    actor->pose_stale |= changed;
    return changed;
}

void doll_playback_touch(doll_world *world, doll_actor *actor) {
    doll_playback_retime(actor);
    show(world, actor);
    actor->pose_stale = true;
}

void doll_playback_nudge(doll_world *world, doll_actor *actor) {
    if (actor->playback.period == 0 || actor->playback.paused) {
        show(world, actor);
    }
}

doll_status doll_playback_start(doll_world *world, doll_actor *actor, const doll_request *request) {
    doll_playback *playback = &actor->playback;
    float fade = doll_fade_seconds(world, actor, &playback->track, request);
    bool has_stance = !request->no_stance && doll_find_stance(actor, request->action);
    if ((fade > 0 || has_stance) && !doll_mixer_get(world, actor)) {
        return doll_mixer_fail(world);
    }
    if (playback->mixer) {
        doll_mixer_leave(world, actor, fade);
        playback->mixer->blend.count = 0;
    }
    playback->track = doll_request_start(world, actor, request);
    playback->then = request->then;
    playback->no_stance = request->no_stance;
    if (playback->mixer) {
        doll_gait_fit(world, actor, NULL, -1);
    }
    doll_playback_touch(world, actor);
    return DOLL_OK;
}

static bool rearm_changes(const doll_actor *actor) {
    const doll_playback *playback = &actor->playback;
    const doll_mixer *mixer = playback->mixer;
    if (mixer && mixer->blend.count > 0) {
        return doll_blend_space_is_stale(actor);
    }
    const doll_clip *stance = playback->no_stance ? NULL : doll_find_stance(actor, playback->track.action);
    return doll_rearmed_clip(actor, &playback->track) != playback->track.clip ||
           stance != (mixer ? mixer->gait.sides[0].stance : NULL);
}

// False if it needs a mixer and there is no memory for one.
static bool rearm_main(doll_world *world, doll_actor *actor) {
    doll_playback *playback = &actor->playback;
    doll_request same = doll_request_action(playback->track.action);
    float fade = doll_fade_seconds(world, actor, &playback->track, &same);
    if ((fade > 0 || doll_find_stance(actor, playback->track.action)) && !doll_mixer_get(world, actor)) {
        return false;
    }
    if (playback->mixer) {
        doll_mixer_leave(world, actor, fade);
    }
    if (playback->mixer && playback->mixer->blend.count > 0) {
        doll_blend_space_rearm(actor);
    } else {
        doll_rearm_track(actor, &playback->track);
        if (playback->mixer) {
            doll_gait_fit(world, actor, NULL, -1);
        }
    }
    doll_playback_touch(world, actor);
    return true;
}

void doll_playback_rearm(doll_world *world, doll_actor *actor) {
    actor->playback.rearm_waits = rearm_changes(actor) && !rearm_main(world, actor);
    if (actor->playback.mixer) {
        doll_layers_rearm(world, actor);
    }
    find_plain(&actor->playback);
}

// What the weapon in hand has no animation for any more is passed over.
static bool has_queued(doll_actor *actor) {
    doll_mixer *mixer = actor->playback.mixer;
    while (mixer && mixer->queue.count > 0) {
        const doll_request *next = mixer->queue.items;
        if (next->clip >= 0 || doll_actor_action(actor, next->action)) {
            return true;
        }
        doll_mixer_dequeue(mixer);
    }
    return false;
}

// The main animation is over. Only a character without a mixer, and so without a queue, can fail to go on.
static doll_status go_on(doll_world *world, doll_actor *actor) {
    doll_playback *playback = &actor->playback;
    show(world, actor);
    if (has_queued(actor)) {
        doll_request next = doll_mixer_dequeue(playback->mixer);
        next.then = next.then >= 0 ? next.then : playback->then;
        return doll_playback_start(world, actor, &next);
    }
    if (!doll_actor_action(actor, playback->then)) {
        playback->then = -1;
        return DOLL_OK;
    }
    doll_request next = doll_request_action(playback->then);
    return doll_playback_start(world, actor, &next);
}

// Leaves in `*seconds` what it could not use.
static doll_status run_main(doll_world *world, doll_actor *actor, double *seconds) {
    doll_playback *playback = &actor->playback;
    doll_status status = playback->track.ended && playback->then >= 0 ? go_on(world, actor) : DOLL_OK;
    while (status == DOLL_OK) {
        doll_runner runner = {.world = world, .actor = actor, .one_pass = has_queued(actor)};
        double start = playback->track.time;
        double given = *seconds;
        doll_run run = doll_track_run(&runner, &playback->track, seconds);
        if (playback->mixer) {
            doll_mixer_follow(world, actor, given - *seconds, start, runner.travel);
        }
        if (run == DOLL_RUN_ON) {
            return DOLL_OK;
        }
        status = run == DOLL_RUN_FINISHED ? go_on(world, actor) : doll_mixer_fail(world);
    }
    return status;
}

static bool pose_is_due(doll_playback *playback, double seconds) {
    if (playback->period == 0) {
        return true;
    }
    double wait = playback->wait - seconds;
    playback->wait = (float)(wait > 0 ? wait : playback->period - doll_wrap_time(-wait, playback->period));
    playback->off_turn = wait > 0;
    return !playback->off_turn;
}

static doll_status advance_fully(doll_world *world, doll_actor *actor, double seconds) {
    doll_playback *playback = &actor->playback;
    doll_status status = DOLL_OK;
    if (playback->rearm_waits) {
        doll_playback_rearm(world, actor);
        status = playback->rearm_waits ? doll_mixer_fail(world) : DOLL_OK;
    }
    playback->newborn = false;
    if (playback->mixer) {
        playback->mixer->root.motion = (doll_vec2){0};
    }
    if (playback->paused) {
        return status;
    }
    double rest = seconds + playback->track.owed;
    playback->track.owed = 0;
    if (run_main(world, actor, &rest) != DOLL_OK) {
        doll_track_owe(&playback->track, rest);
        status = DOLL_ERROR_MEMORY;
    }
    if (playback->mixer && playback->mixer->layer_count > 0 && !doll_layers_advance(world, actor, seconds)) {
        status = doll_mixer_fail(world);
    }
    bool changed = pose_is_due(playback, seconds) && show(world, actor);
    find_plain(playback);
    if (playback->mixer) {
        playback->mixer->remembers = changed && doll_playback_is_fading(actor);
    }
    return status;
}

// What advance_fully comes to in the middle of a plain fade. False, changing nothing, if more is going on.
static bool coast_fading(doll_playback *playback, double seconds) {
    doll_mixer *mixer = playback->mixer;
    doll_fade *fade = &mixer->fade;
    double elapsed = fade->elapsed + seconds * fabsf(playback->speed);
    float shown = (float)(elapsed / fade->duration);
    if (shown >= 1 || !doll_track_coast(&playback->track, seconds)) {
        return false;
    }
    fade->elapsed = elapsed;
    fade->shown = shown;
    doll_track_drift(&mixer->old, seconds);
    mixer->old.shown = doll_float_below(mixer->old.time);
    mixer->remembers = true;
    return true;
}

doll_status doll_playback_advance(doll_world *world, doll_actor *actor, double seconds) {
    doll_track *track = &actor->playback.track;
    if (actor->playback.plain ? doll_track_coast(track, seconds)
                              : actor->playback.plain_fade && coast_fading(&actor->playback, seconds)) {
        track->shown = doll_float_below(track->time);
        actor->pose_stale = true;
        return DOLL_OK;
    }
    return advance_fully(world, actor, seconds);
}
