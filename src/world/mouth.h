// The parts of a character that speech has taken over.
#ifndef DOLL_WORLD_MOUTH_H
#define DOLL_WORLD_MOUTH_H

#include "world/look.h"

typedef struct doll_mouth {
    struct doll_mouth *next;
    doll_name part;
    int slot;   // the part's first
    int viseme; // -1 while the animation has it
} doll_mouth;

// Changes what a slot shows, if it is a speaking mouth. It runs on any thread.
void doll_mouths_show(const doll_actor *actor, int slot, doll_showing *showing);

// Passes on the loose items whose frames speech may be showing although nobody wears them. Some may come twice.
void doll_mouths_visit_items(const doll_actor *actor, void (*visit)(void *context, const doll_item *item),
                             void *context);

// NULL is allowed.
void doll_mouths_destroy(doll_world *world, doll_mouth *first);
void doll_mouths_rebind(doll_world *world, doll_actor *actor);

#endif
