// What the game asked to have played: checked when it is asked for, and turned into a clip when it starts.
#ifndef DOLL_WORLD_REQUEST_H
#define DOLL_WORLD_REQUEST_H

#include "library/library.h"
#include "world/track.h"

#include <paperdoll/playback.h>

// The most that a speed may be, either way.
#define DOLL_MOST_SPEED 1000.0F

typedef struct doll_request {
    int action, clip; // one of them is -1; both, to play nothing
    int variation;    // from 1; 0 for the character's choice
    int then;         // an action, or -1
    doll_loop loop;
    float speed;
    float fade; // negative: as the world's rules say
    bool no_stance;
    doll_hand hand;
} doll_request;

// Whose turn it is in one list of variations.
typedef struct doll_turn {
    uint16_t last; // from 1; 0 before the first
    uint16_t used; // a bit for each that has come in this shuffle
} doll_turn;

// A request with every default, for an action or for nothing (-1).
doll_request doll_request_action(int action);
// Records a failure on the world.
doll_status doll_request_read(doll_world *world, const struct doll_actor *actor, const doll_play_desc *desc,
                              doll_request *request);
// The action's animations under the character's armament, or NULL.
const doll_variations *doll_actor_action(const struct doll_actor *actor, int action);
// What the rules for fades know them by: the action, or else the full name. NULL for nothing.
const char *doll_request_name(const doll_entity *entity, const doll_request *request);
const char *doll_track_name(const doll_entity *entity, const doll_track *track);
// What a looping action should be playing under the character's armament; otherwise the track's own clip.
const doll_clip *doll_rearmed_clip(const struct doll_actor *actor, const doll_track *track);
// Moves the track on to that clip.
void doll_rearm_track(const struct doll_actor *actor, doll_track *track);
// A track at its start, but for its rate. Taking a variation uses up a turn. It has no clip if the armament has none.
doll_track doll_request_start(doll_world *world, struct doll_actor *actor, const doll_request *request);

#endif
