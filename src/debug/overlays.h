// The overlays of <paperdoll/debug.h>.
#ifndef DOLL_DEBUG_OVERLAYS_H
#define DOLL_DEBUG_OVERLAYS_H

#include "world/world.h"

// Adds one item after all others, in a world that has `debug`. `view` may be NULL. False when memory runs out.
bool doll_overlays_plan(doll_world *world, const doll_affine *view);

#endif
