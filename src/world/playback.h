// What a character is playing: its clock, its events, and the row of channels that results.
#ifndef DOLL_WORLD_PLAYBACK_H
#define DOLL_WORLD_PLAYBACK_H

#include "library/library.h"
#include "pose/kernels.h"
#include "world/request.h"

struct doll_actor;

// Lies inside every character, so keep it small, and hang what few use from a pointer.
typedef struct doll_playback {
    bool plain;      // one clip is all that plays, and it is posed in every update
    bool plain_fade; // the same, but for a fade from one other
    bool paused, snap_to_keys;
    float speed;
    doll_track track;
    struct doll_mixer *mixer; // NULL until it first fades, queues, blends or has a layer, a stance or root motion
    doll_turn *turns;         // one for each of the entity's lists of variations
    float period, wait;       // seconds between poses, or 0; and until the next
    int then;                 // the action to return to, or -1
    bool off_turn;            // with a period: the last update was not one in which it is posed
    uint8_t variation_order;  // a doll_variation_order
    bool no_stance : 1;
    bool newborn : 1;     // it has not been updated, so there is nothing to fade from
    bool rearm_waits : 1; // for memory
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

// Plays a request in place of the main animation, and leaves the queue alone. Only memory can fail it.
doll_status doll_playback_start(doll_world *world, struct doll_actor *actor, const doll_request *request);
// Follows a change of speed or pause.
void doll_playback_retime(struct doll_actor *actor);
// Follows any other change that does not come from time passing: the next pose shows it.
void doll_playback_touch(doll_world *world, struct doll_actor *actor);
// The same for what a game may change in every frame, which waits for the character's turn to be posed.
void doll_playback_nudge(doll_world *world, struct doll_actor *actor);

// A fade remembers which way each angle turns from one pose to the next. So that its result does not depend on who
// looked, a character for which this holds must be posed whenever it is stale, even off screen.
bool doll_playback_is_fading(const struct doll_actor *actor);
// For a character with a mixer: keeps the draw order of the last sample, and says whether it has changed.
bool doll_playback_keep_order(struct doll_actor *actor);
// That order if layers merged one, and otherwise false: the row's order channel then holds.
bool doll_playback_order(const struct doll_actor *actor, doll_order *order);

// The rows that doll_playback_mix may use besides its result.
#define DOLL_SPARE_ROWS 5

// Filling `row` takes two steps, so that the clips of many characters can be sampled together in between. They run on
// any thread, so they may not allocate or touch anything but the character's own.
// The first asks for up to two samplings, and returns how many. The second does all the rest.
int doll_playback_samplings(const struct doll_actor *actor, float *row, float *second_row, doll_sampling *samplings);
void doll_playback_mix(const struct doll_actor *actor, const doll_kernels *kernels, float *row, float *second_row,
                       float *spare_rows);

#endif
