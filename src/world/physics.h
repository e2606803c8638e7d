// Tells a character's physics constraints about time and about its movement in the world.
#ifndef DOLL_WORLD_PHYSICS_H
#define DOLL_WORLD_PHYSICS_H

#include "rig/rig.h"

struct doll_actor;

// The bytes of a character's doll_physics; 0 if the rig has no physics constraints. They start zeroed.
size_t doll_physics_size(const doll_rig *rig);
// Called in each update for a character that has physics, after its playback has advanced. The next solve then moves
// the springs on. Any further solve before the next update shows them as they are and changes nothing.
void doll_physics_advance(doll_world *world, struct doll_actor *actor, double seconds);
// Of one constraint, or of all if it is -1.
void doll_physics_reset(struct doll_actor *actor, int constraint);

#endif
