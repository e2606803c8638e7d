// What only some characters use. It hangs from one pointer, so that the others pay nothing for it.
#ifndef DOLL_WORLD_EXTRAS_H
#define DOLL_WORLD_EXTRAS_H

#include "world/world.h"

// Each feature's state is NULL until the character first uses it.
typedef struct doll_extras {
    struct doll_livery *livery; // dyes, and how it takes light
    struct doll_tie *tie;       // whom it carries, and who carries it
    struct doll_tints *tints;   // of its parts, and its flashes
    struct doll_trails *trails;
    struct doll_controls *controls;
    struct doll_off_hand *off_hand;
    struct doll_mouth *mouths;    // a list
    struct doll_setting *setting; // how it lies on the ground, or scrolls
    struct doll_icon *icon;       // the item that a sprite shows
    uint8_t material;
} doll_extras;

// The actor's extras, made if need be. NULL, with the failure recorded, when memory runs out.
doll_extras *doll_extras_of(doll_world *world, doll_actor *actor);
void doll_extras_release(doll_world *world, doll_actor *actor);
// The actor's entity was reloaded: each feature finds its bones, parts and clips again by name. It allocates nothing:
// reload/move.c has made the off-hand weapon and the controls' probe beforehand.
void doll_extras_rebind(doll_world *world, doll_actor *actor);

#endif
