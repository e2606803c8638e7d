// The chain of joints that leads to an anchor. Turning each joint from one update's angle to the next one's gives the
// arc that a swing took between them, whatever played, faded or constrained it.
#ifndef DOLL_WORLD_TRAILS_LIMB_H
#define DOLL_WORLD_TRAILS_LIMB_H

#include "world/peg.h"

// In a longer chain, the joints furthest from the anchor count as one.
#define DOLL_MOST_JOINTS 16

// A transform in the space of the joint above it, or of the world.
typedef struct doll_joint {
    doll_affine unturned; // its position, and its axes without `angle`
    float angle;
} doll_joint;

typedef struct doll_limb {
    doll_joint joints[DOLL_MOST_JOINTS]; // from the anchor up, through the characters that carry it too
    int count;
    uint64_t path; // a hash of which bones they are
    doll_vec2 offset;
    doll_vec2 end; // the anchor in the world
} doll_limb;

// The actor is posed. False if its pose leaves the anchor out.
bool doll_limb_measure(const doll_world *world, const doll_actor *actor, doll_peg peg, doll_vec2 offset,
                       doll_limb *limb);
// The degrees that the joints turn, all together. 0 if the limbs are not the same chain.
float doll_limb_turn(const doll_limb *from, const doll_limb *to);
// The anchor in the world, part of the way.
doll_vec2 doll_limb_between(const doll_limb *from, const doll_limb *to, float amount);

#endif
