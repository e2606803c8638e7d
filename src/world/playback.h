// What a character is playing: its clock, its events, and the row of channels that results.
#ifndef DOLL_WORLD_PLAYBACK_H
#define DOLL_WORLD_PLAYBACK_H

#include "library/library.h"
#include "pose/kernels.h"

struct doll_actor;

// Lies inside every character, so keep it small, and hang what few use from a pointer.
typedef struct doll_playback {
    const doll_clip *clip; // NULL in the setup pose
    double time;
} doll_playback;

// The bytes that a character of this entity needs besides its doll_playback.
size_t doll_playback_size(const doll_entity *entity);
// Starts `idle`, if there is one. `memory` is zeroed and 8-byte aligned. The wardrobe is ready.
void doll_playback_init(doll_world *world, struct doll_actor *actor, void *memory);
void doll_playback_release(doll_world *world, struct doll_actor *actor);

// Moves the clock, appends to world->events, and sets actor->pose_stale if the pose should be made again.
doll_status doll_playback_advance(doll_world *world, struct doll_actor *actor, double seconds);

// The armament has changed: a looping action moves to its new animation.
void doll_playback_rearm(doll_world *world, struct doll_actor *actor);

// The rows that doll_playback_sample may use besides its result.
#define DOLL_SPARE_ROWS 3

// Fills `row`. It runs on any thread, so it may not allocate or touch anything shared.
void doll_playback_sample(const struct doll_actor *actor, const doll_kernels *kernels, float *row, float *spare_rows);

#endif
