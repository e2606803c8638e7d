// The clock of one playing clip, and the events that it passes.
#ifndef DOLL_WORLD_TRACK_H
#define DOLL_WORLD_TRACK_H

#include "rig/rig.h"

struct doll_actor;

// What a quiet step needs comes first, so that it lies in one cache line.
typedef struct doll_track {
    double time;
    float rate;                    // clip seconds in a world second
    float quiet_from, quiet_until; // strictly between these, `time` can move without anything to report
    float shown;                   // the time that the pose is sampled at
    const doll_clip *clip;         // NULL if nothing plays
    double owed;                   // world seconds that were put off because there was no room for their events
    float speed;                   // its own factor in `rate`
    int action;                    // -1 if it was played by its full name
    int variation;                 // from 0
    bool looping, ended;
    bool off_hand; // it is carried over to the other arm
    bool fresh;    // cues at `time` itself have yet to fire
    bool unmoved;  // it has been neither run nor sought, so it starts at whichever end its direction asks for
} doll_track;

// On whose behalf a track runs.
typedef struct doll_runner {
    doll_world *world;
    struct doll_actor *actor;
    int layer;     // for its events
    bool one_pass; // something waits for the track, so a loop finishes at its seam
    double travel; // out: the signed clip seconds covered are added to it
} doll_runner;

typedef enum doll_run {
    DOLL_RUN_ON,       // all the time was used
    DOLL_RUN_FINISHED, // it reached its end just now
    DOLL_RUN_NO_ROOM,  // the world's events could not grow
} doll_run;

// Moves the clock if that reports nothing, and otherwise returns false.
static inline bool doll_track_coast(doll_track *track, double seconds) {
    double time = track->time + seconds * track->rate;
    if (!(time > track->quiet_from && time < track->quiet_until)) {
        return false;
    }
    track->time = time;
    return true;
}

// Uses up `*seconds` of world time, appending to the world's events, and leaves there what it did not use.
doll_run doll_track_run(doll_runner *runner, doll_track *track, double *seconds);
// Moves the clock and reports nothing. Returns the signed clip seconds covered.
double doll_track_drift(doll_track *track, double seconds);

void doll_track_set_rate(doll_track *track, float rate);
void doll_track_seek(doll_track *track, double time);
// Goes on in another clip, at the same fraction of it.
void doll_track_swap(doll_track *track, const doll_clip *clip);
// Puts time off until the next run.
void doll_track_owe(doll_track *track, double seconds);
// Brings `shown` up to date. Returns whether it changed.
bool doll_track_show(doll_track *track, bool snap_to_keys);

// `time` within [0, duration), or 0 if there is no duration.
double doll_wrap_time(double time, double duration);
// The time to sample a clip at when its clock says `time`.
float doll_shown_time(const doll_clip *clip, double time, bool snap_to_keys);

#endif
