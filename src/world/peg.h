// Places and parts of a character that are remembered by name, so that they outlast a reload.
#ifndef DOLL_WORLD_PEG_H
#define DOLL_WORLD_PEG_H

#include "world/world.h"

typedef enum doll_peg_kind {
    DOLL_PEG_ORIGIN,
    DOLL_PEG_BONE,
    DOLL_PEG_POINT,
    DOLL_PEG_PART
} doll_peg_kind;

typedef struct doll_peg {
    doll_peg_kind kind;
    doll_name name;
    int index; // of the bone or the slot; for a part, its first slot
} doll_peg;

// Also checks the anchor's offset.
doll_status doll_peg_of_anchor(doll_world *world, const doll_actor *actor, const doll_anchor *anchor, doll_peg *peg);
doll_status doll_peg_of_part(doll_world *world, const doll_actor *actor, const char *part, doll_peg *peg);
// False if the actor's entity no longer has it.
bool doll_peg_rebind(const doll_world *world, const doll_actor *actor, doll_peg *peg);

// Where an anchor's peg is in the posed actor's own space, and the bone that it is on or -1. False, leaving both
// alone, if the pose leaves it out.
bool doll_peg_locate(const doll_actor *actor, doll_peg peg, doll_affine *frame, int *bone);

static inline bool doll_pegs_equal(doll_peg a, doll_peg b) {
    return a.kind == b.kind && a.index == b.index;
}

// The slot that stands for all the slots of one part.
static inline int doll_part_of_slot(const doll_actor *actor, int slot) {
    return actor->entity->parts[slot].first;
}

static inline bool doll_is_sane_vec2(doll_vec2 v) {
    return doll_is_sane(v.x) && doll_is_sane(v.y);
}

// With no number beyond DOLL_HUGE.
doll_affine doll_affine_bounded(doll_affine m);

#endif
