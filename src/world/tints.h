// Tints of single parts, and flashes.
#ifndef DOLL_WORLD_TINTS_H
#define DOLL_WORLD_TINTS_H

#include "world/extras.h"

// These are for actors that have extras. The first two run on any thread.

// `color` times what the slot's part and the actor's carriers add.
doll_color doll_tints_multiply(const doll_actor *actor, int slot, doll_color color);
// Moves the straight colours of a two-colour tint towards the slot's flashes. Alpha stays.
void doll_tints_flash(const doll_actor *actor, int slot, doll_color *light, doll_color *dark);

void doll_tints_advance(doll_actor *actor, double seconds);
void doll_tints_rebind(const doll_world *world, doll_actor *actor);
void doll_tints_release(doll_world *world, doll_actor *actor);

#endif
