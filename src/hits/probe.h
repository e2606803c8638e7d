// What picking and hit tests share.
#ifndef DOLL_HITS_PROBE_H
#define DOLL_HITS_PROBE_H

#include "draw/convex.h"
#include "draw/drawer.h"

// A world's scratch for picking, made by the first pick.
typedef struct doll_probe {
    doll_triangles piece;
    doll_convex_set clip;
} doll_probe;

// NULL is allowed.
void doll_probe_destroy(doll_probe *probe, doll_heap *heap);

// Records a miss, and returns NULL.
const doll_hit *doll_hit_nothing(doll_world *world);

#endif
