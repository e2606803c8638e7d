#include "world/track.h"

#include "world/physics.h"
#include "world/world.h"

#include <limits.h>

double doll_wrap_time(double time, double duration) {
    if (duration <= 0) {
        return 0;
    }
    double wrapped = fmod(time, duration);
    wrapped += wrapped < 0 ? duration : 0;
    return wrapped < duration ? wrapped : 0;
}

float doll_shown_time(const doll_clip *clip, double time, bool snap_to_keys) {
    float shown = doll_float_below(time);
    if (snap_to_keys && clip->key_time_count > 0) {
        float key = clip->key_times[doll_find_time(clip->key_times, clip->key_time_count, shown)];
        shown = key <= shown && key > 0 ? key : 0;
    }
    return shown;
}

// How many cues lie before `time`, or also at it.
static int count_cues(const doll_clip *clip, double time, bool inclusive) {
    int low = 0;
    int high = clip->cue_count;
    while (low < high) {
        int middle = low + (high - low) / 2;
        double cue = clip->cues[middle].time;
        if (cue < time || (inclusive && cue == time)) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static void forget_quiet(doll_track *track) {
    track->quiet_from = track->quiet_until = 0;
}

static void find_quiet(doll_track *track) {
    const doll_clip *clip = track->clip;
    int next = count_cues(clip, track->time, true);
    track->quiet_from = next > 0 ? doll_clamp(clip->cues[next - 1].time, 0, clip->duration) : 0;
    track->quiet_until = next < clip->cue_count ? doll_clamp(clip->cues[next].time, 0, clip->duration) : clip->duration;
}

// There is room for it.
static doll_event *add_event(const doll_runner *runner, const doll_track *track, doll_event_kind kind, float time) {
    doll_event *event = &runner->world->events.items[runner->world->events.count++];
    *event = (doll_event){.kind = kind,
                          .character = runner->actor->id,
                          .name = track->clip->name,
                          .animation = track->clip->name,
                          .time = time,
                          .string_value = "",
                          .layer = runner->layer};
    return event;
}

static void fire(const doll_runner *runner, const doll_track *track, const doll_cue *cue) {
    if (cue->kind == DOLL_CUE_PHYSICS_RESET) {
        if (runner->actor->physics) {
            doll_physics_reset(runner->actor, cue->int_value);
        }
        return;
    }
    doll_event *event =
        add_event(runner, track, cue->kind == DOLL_CUE_SOUND ? DOLL_EVENT_SOUND : DOLL_EVENT_KEY, cue->time);
    event->name = cue->name;
    event->int_value = cue->int_value;
    event->float_value = cue->float_value;
    event->string_value = cue->string_value ? cue->string_value : "";
    event->audio = cue->audio;
    event->volume = cue->volume;
    event->balance = cue->balance;
}

// Within one pass. A fresh track also counts the float nearest to its time as that time, so that seeking to 0.7 finds
// the key at 0.7.
static void move_to(doll_runner *runner, doll_track *track, double target) {
    const doll_clip *clip = track->clip;
    double keyed = track->fresh ? (float)track->time : track->time;
    if (track->rate >= 0) {
        int end = count_cues(clip, target, true);
        for (int i = count_cues(clip, keyed < track->time ? keyed : track->time, !track->fresh); i < end; i++) {
            fire(runner, track, &clip->cues[i]);
        }
    } else {
        int end = count_cues(clip, target, false);
        for (int i = count_cues(clip, keyed > track->time ? keyed : track->time, track->fresh); i > end; i--) {
            fire(runner, track, &clip->cues[i - 1]);
        }
    }
    runner->travel += target - track->time;
    track->time = target;
    track->fresh = track->unmoved = false;
}

// Whether going `distance` further finishes the pass.
static bool reaches_edge(const doll_runner *runner, const doll_track *track, double distance) {
    if (track->clip->duration <= 0) {
        return !track->looping || runner->one_pass;
    }
    if (track->looping && distance == 0) {
        return false;
    }
    double target = track->time + distance;
    return track->rate < 0 ? target <= 0 : target >= track->clip->duration;
}

// Takes the whole passes out of `*distance`, and returns how many they were.
static int skip_passes(doll_runner *runner, const doll_track *track, double *distance) {
    double rest = fmod(*distance, track->clip->duration);
    double passes = fabs(*distance - rest) / track->clip->duration + 0.5;
    runner->travel += *distance - rest;
    *distance = rest;
    return passes < INT_MAX - 1 ? (int)passes : INT_MAX - 1;
}

// Runs to the edge, and takes that much off `*distance`. Returns whether the track goes on from the other edge.
static bool finish_pass(doll_runner *runner, doll_track *track, double *distance, bool skip_rest) {
    float edge = track->rate < 0 ? 0 : track->clip->duration;
    *distance = track->time + *distance - edge;
    move_to(runner, track, edge);
    if (!track->looping) {
        add_event(runner, track, DOLL_EVENT_END, edge);
        track->ended = true;
        return false;
    }
    add_event(runner, track, DOLL_EVENT_LOOP, edge)->int_value =
        1 + (skip_rest ? skip_passes(runner, track, distance) : 0);
    if (runner->one_pass) {
        return false;
    }
    track->time = track->clip->duration - edge;
    track->fresh = true;
    return true;
}

// The first time, this makes room for a busy frame, so that the array does not go on growing as events coincide.
static bool reserve_pass(doll_world *world, const doll_clip *clip) {
    size_t needed = (size_t)world->events.count + (size_t)clip->cue_count + 1;
    size_t usual = (size_t)world->director.characters + 64;
    return DOLL_RESERVE(&world->heap, world->events, needed > usual ? needed : usual);
}

doll_run doll_track_run(doll_runner *runner, doll_track *track, double *seconds) {
    if (!track->clip || track->ended) {
        *seconds = 0;
        return DOLL_RUN_ON;
    }
    if (doll_track_coast(track, *seconds)) {
        runner->travel += *seconds * track->rate;
        *seconds = 0;
        return DOLL_RUN_ON;
    }
    double distance = *seconds * track->rate;
    forget_quiet(track);
    for (int pass = 1;; pass++) {
        if (!reserve_pass(runner->world, track->clip)) {
            return DOLL_RUN_NO_ROOM;
        }
        if (!reaches_edge(runner, track, distance)) {
            break;
        }
        bool is_last = pass == DOLL_MAX_PASSES ||
                       (int64_t)pass * track->clip->cue_count >= runner->world->library->limits.update_events;
        bool goes_on = finish_pass(runner, track, &distance, is_last && !runner->one_pass);
        *seconds = track->rate != 0 ? distance / track->rate : *seconds;
        if (!goes_on) {
            return DOLL_RUN_FINISHED;
        }
    }
    move_to(runner, track, track->clip->duration > 0 ? track->time + distance : 0);
    find_quiet(track);
    *seconds = 0;
    return DOLL_RUN_ON;
}

static double clamp_time(const doll_track *track, double time) {
    time = time > 0 ? time : 0;
    return time < track->clip->duration ? time : track->clip->duration;
}

double doll_track_drift(doll_track *track, double seconds) {
    if (!track->clip) {
        return 0;
    }
    double before = track->time;
    double distance = seconds * track->rate;
    double time = before + distance;
    track->unmoved = false;
    if (!track->looping) {
        track->time = clamp_time(track, time);
        return track->time - before;
    }
    track->time = time >= 0 && time < track->clip->duration ? time : doll_wrap_time(time, track->clip->duration);
    return distance;
}

void doll_track_set_rate(doll_track *track, float rate) {
    track->rate = rate;
    if (!track->clip) {
        return;
    }
    if (track->unmoved) {
        track->time = rate < 0 ? track->clip->duration : 0;
    }
    if ((rate < 0 && track->time > 0) || (rate > 0 && track->time < track->clip->duration)) {
        track->ended = false;
    }
}

void doll_track_seek(doll_track *track, double time) {
    track->time = track->looping ? doll_wrap_time(time, track->clip->duration) : clamp_time(track, time);
    track->fresh = true;
    track->ended = track->unmoved = false;
    track->owed = 0;
    forget_quiet(track);
}

void doll_track_swap(doll_track *track, const doll_clip *clip) {
    double phase = track->clip->duration > 0 ? track->time / track->clip->duration : 0;
    track->clip = clip;
    track->time = phase * clip->duration;
    forget_quiet(track);
}

void doll_track_owe(doll_track *track, double seconds) {
    track->owed = seconds;
    forget_quiet(track);
}

bool doll_track_show(doll_track *track, bool snap_to_keys) {
    float before = track->shown;
    track->shown = track->clip ? doll_shown_time(track->clip, track->time, snap_to_keys) : 0;
    return track->shown != before;
}
