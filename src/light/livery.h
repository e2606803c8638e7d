// A character's dyes, and which light it takes.
#ifndef DOLL_LIGHT_LIVERY_H
#define DOLL_LIGHT_LIVERY_H

#include "world/extras.h"

typedef struct doll_dyed_part {
    doll_name name;
    int slot; // the first of the part's
    uint8_t dye[4];
} doll_dyed_part;

typedef struct doll_livery {
    doll_lit lit;
    uint8_t dye[4]; // of the parts that are not listed
    DOLL_ARRAY(doll_dyed_part) parts;
} doll_livery;

// NULL for most.
static inline const doll_livery *doll_livery_of(const doll_actor *actor) {
    return actor->extras ? actor->extras->livery : NULL;
}

// Four bytes, as in doll_surface. The actor must have a livery.
const uint8_t *doll_livery_dye(const doll_actor *actor, const doll_piece *piece);
// Both allow an actor without one, but not one without extras.
void doll_livery_release(doll_world *world, doll_actor *actor);
void doll_livery_rebind(doll_world *world, doll_actor *actor);

#endif
