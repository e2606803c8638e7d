// Turns trails into triangles.
#ifndef DOLL_DRAW_RIBBON_H
#define DOLL_DRAW_RIBBON_H

#include "draw/drawer.h"

// Adds those of the actor's trails that go behind it, or the others. `view` may be NULL. False when memory runs out.
bool doll_draw_trails(doll_world *world, doll_actor *actor, bool behind, const doll_affine *view);

#endif
