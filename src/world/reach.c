#include "world/reach.h"

float doll_actor_reach(doll_world *world, const doll_actor *actor) {
    (void)world;
    (void)actor;
    return INFINITY;
}
