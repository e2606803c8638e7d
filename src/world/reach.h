// How far from its origin a character can be drawn, known without posing it, so that those far off screen need no pose.
#ifndef DOLL_WORLD_REACH_H
#define DOLL_WORLD_REACH_H

#include "world/world.h"

// In the character's own units, along either axis. INFINITY if it cannot be known.
float doll_actor_reach(doll_world *world, const doll_actor *actor);

#endif
