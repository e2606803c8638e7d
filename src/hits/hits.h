// What picking and hit tests share.
#ifndef DOLL_HITS_HITS_H
#define DOLL_HITS_HITS_H

#include "draw/convex.h"
#include "draw/drawer.h"

// A world's scratch for picking, made by the first pick.
typedef struct doll_pick_scratch {
    doll_triangles piece;
    doll_convex_set clip;
} doll_pick_scratch;

// NULL is allowed.
void doll_pick_scratch_destroy(doll_pick_scratch *scratch, doll_heap *heap);

// Records a miss, and returns NULL.
const doll_hit *doll_hit_nothing(doll_world *world);

#endif
