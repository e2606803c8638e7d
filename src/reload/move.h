// Moves characters to the entities that replace theirs. All that can fail is done first, and on the side.
#ifndef DOLL_RELOAD_MOVE_H
#define DOLL_RELOAD_MOVE_H

#include "world/control/probe.h"

// A character and the one that is to take its seat.
typedef struct doll_double {
    doll_actor *old, *fresh;
    doll_probe probe; // for its controls
} doll_double;

// What one world is to become.
typedef struct doll_move {
    doll_world *world;
    DOLL_ARRAY(doll_double) doubles;
    DOLL_ARRAY(doll_troupe) troupes;
} doll_move;

// move.c

// The library lists its new entities, and the old ones are numbered after them. False when memory runs out.
bool doll_move_prepare(doll_move *move);
void doll_move_commit(doll_move *move);
// Ends a move, committed or not.
void doll_move_release(doll_move *move);

// move_wardrobe.c and move_playback.c: `memory` is from doll_actor_allocate. What has no name in the new entity is
// dropped.

void doll_wardrobe_copy(doll_world *world, doll_actor *actor, const doll_actor *old, void *memory);
// False when memory runs out.
bool doll_playback_copy(doll_world *world, doll_actor *actor, const doll_actor *old, void *memory);

#endif
