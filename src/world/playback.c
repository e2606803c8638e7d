#include "world/playback.h"

#include "pose/sample.h"
#include "world/world.h"

size_t doll_playback_size(const doll_entity *entity) {
    return (size_t)entity->variations_count * sizeof(doll_turn);
}

void doll_playback_init(doll_world *world, doll_actor *actor, void *memory) {
    actor->playback = (doll_playback){.speed = 1, .turns = memory};
    doll_request idle = doll_request_action(doll_index_find(&actor->entity->actions, "idle"));
    doll_playback_start(world, actor, &idle);
}

void doll_playback_release(doll_world *world, doll_actor *actor) {
    (void)world;
    actor->playback = (doll_playback){0};
}

void doll_playback_touch(doll_actor *actor) {
    doll_playback *playback = &actor->playback;
    doll_track_set_rate(&playback->track, playback->track.speed * playback->speed);
    doll_track_show(&playback->track, playback->snap_to_keys);
    playback->plain = !playback->paused && !playback->snap_to_keys && playback->period == 0 && playback->speed != 0;
    actor->pose_stale = true;
}

doll_status doll_playback_start(doll_world *world, doll_actor *actor, const doll_request *request) {
    actor->playback.track = doll_request_start(world, actor, request);
    actor->playback.then = request->then;
    doll_playback_touch(actor);
    return DOLL_OK;
}

static bool pose_is_due(doll_playback *playback, double seconds) {
    double wait = playback->wait - seconds;
    playback->wait = (float)(wait > 0 ? wait : doll_wrap_time(wait, playback->period));
    return wait <= 0;
}

static doll_status advance_fully(doll_world *world, doll_actor *actor, double seconds) {
    doll_playback *playback = &actor->playback;
    if (playback->paused) {
        return DOLL_OK;
    }
    bool due = pose_is_due(playback, seconds);
    doll_runner runner = {.world = world, .actor = actor};
    seconds += playback->track.owed;
    playback->track.owed = 0;
    doll_run run = doll_track_run(&runner, &playback->track, &seconds);
    due |= run == DOLL_RUN_FINISHED;
    if (run == DOLL_RUN_FINISHED && doll_actor_action(actor, playback->then)) {
        doll_request next = doll_request_action(playback->then);
        doll_playback_start(world, actor, &next);
        run = doll_track_run(&runner, &playback->track, &seconds);
    }
    if (due) {
        actor->pose_stale |= doll_track_show(&playback->track, playback->snap_to_keys);
    }
    if (run == DOLL_RUN_NO_ROOM) {
        doll_track_owe(&playback->track, seconds);
        return doll_world_fail(world, DOLL_ERROR_MEMORY, "out of memory for events; they come in a later update");
    }
    return DOLL_OK;
}

doll_status doll_playback_advance(doll_world *world, doll_actor *actor, double seconds) {
    doll_track *track = &actor->playback.track;
    if (actor->playback.plain && doll_track_coast(track, seconds)) {
        track->shown = doll_float_below(track->time);
        actor->pose_stale = true;
        return DOLL_OK;
    }
    return advance_fully(world, actor, seconds);
}

void doll_playback_rearm(doll_world *world, doll_actor *actor) {
    (void)world;
    doll_track *track = &actor->playback.track;
    const doll_variations *list = track->looping ? doll_actor_action(actor, track->action) : NULL;
    if (list) {
        track->variation %= list->count;
        doll_track_swap(track, &actor->entity->rig->clips[list->clips[track->variation]]);
        doll_playback_touch(actor);
    }
}

void doll_playback_sample(const doll_actor *actor, const doll_kernels *kernels, float *row, float *spare_rows) {
    (void)spare_rows;
    doll_sample_pose(kernels, actor->entity->rig, actor->playback.track.clip, actor->playback.track.shown, row);
}
