// The inside of a world. An "actor" is what a doll_character stands for.
#ifndef DOLL_WORLD_WORLD_H
#define DOLL_WORLD_WORLD_H

#include "library/library.h"
#include "pose/kernels.h"
#include "world/mixing/director.h"
#include "world/playback.h"
#include "world/wardrobe.h"

#include <paperdoll/paperdoll.h>

// One allocation, with the arrays after the struct.
typedef struct doll_actor {
    const doll_entity *entity;
    doll_character id;
    bool pose_stale; // the row or the switches have changed: sample and solve again
    bool look_stale; // the wardrobe or a colour has changed: list the pieces again
    doll_playback playback;

    doll_affine *bones;        // in its own space; then its sub-entities'
    float *alphas;             // of those bones; NULL unless the rig is rigid
    float *look;               // the row's look channels, as last posed
    struct doll_piece *pieces; // what its slots show, back to front
    struct doll_physics *physics;
    doll_affine transform; // from its own space to the world

    doll_wardrobe wardrobe;
    doll_placement placement;
} doll_actor;

struct doll_world {
    doll_heap heap;
    doll_log log;
    doll_error error;
    const doll_library *library;
    const doll_kernels *kernels;
    uint64_t random; // the state behind random variations
    doll_vec2 wind, gravity;
    DOLL_ARRAY(doll_event) events;
    doll_director director;
    doll_playing playing; // what doll_get_playing last returned
    doll_worn worn;       // likewise doll_get_worn
    doll_outfit outfit;   // and doll_get_outfit
};

// Records and logs a failure of a call on the world. Returns `status`.
doll_status doll_world_fail(doll_world *world, doll_status status, const char *format, ...) DOLL_PRINTF(3, 4);

// How every call on a character starts. Returns DOLL_OK, or the failure, which is recorded unless `world` is NULL.
doll_status doll_world_actor(doll_world *world, doll_character character, doll_actor **actor);

// Looks a name up in one of the entity's indices. If it is NULL or unknown, records a failure that says what kind of
// thing (`what`: "bone") was asked for and suggests the nearest, and returns -1: return world->error.status then.
int doll_actor_find(doll_world *world, const doll_actor *actor, const doll_index *index, const char *what,
                    const char *name);
int doll_actor_find_id(doll_world *world, const doll_actor *actor, const doll_index *index, const char *what,
                       doll_name name);

// Brings the actor's bones and pieces up to date, if they are stale.
void doll_actor_refresh(doll_world *world, doll_actor *actor);

#endif
