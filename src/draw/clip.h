// Cuts triangles to a clipping polygon on the CPU, so that clipping needs no stencil and breaks no batch.
#ifndef DOLL_DRAW_CLIP_H
#define DOLL_DRAW_CLIP_H

#include "draw/drawer.h"

// Makes one of the actor's clips the one to cut by. Both give false when memory runs out.
bool doll_clip_begin(doll_world *world, const doll_actor *actor, const doll_piece *clip);
// Adds what the clip leaves of an actor's item, as a prepared item.
bool doll_clip_item(doll_world *world, const doll_draw_item *item);

// NULL is allowed.
void doll_clipper_destroy(struct doll_clipper *clipper, doll_heap *heap);

#endif
