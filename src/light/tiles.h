// Sorts lights into a grid over the screen, and finds the light at a point through it.
#ifndef DOLL_LIGHT_TILES_H
#define DOLL_LIGHT_TILES_H

#include "base/maths.h"
#include "base/memory.h"

#include <paperdoll/shading.h>

#define DOLL_LEAST_RADIUS 0.001F
#define DOLL_USUAL_HEIGHT 0.25F // of the radius

typedef struct doll_tiler {
    doll_affine from_world; // a turn, then a scale: so circles become upright ellipses
    DOLL_ARRAY(uint32_t) entries;
    const doll_shown_light *lights;
} doll_tiler;

// Lays the grid over the view and a margin, for characters that stand partly outside; with no view, over the lights.
void doll_tiler_aim(doll_tiler *tiler, const doll_affine *view, const doll_shown_light *lights, int count);
bool doll_tiler_sees(const doll_tiler *tiler, const doll_shown_light *light);
// Borrows the lights. False when memory runs out.
bool doll_tiler_sort(doll_tiler *tiler, doll_heap *heap, const doll_shown_light *lights, int count);
doll_light_tiles doll_tiler_tiles(const doll_tiler *tiler);

// What the lights add up to at a point.
typedef struct doll_glare {
    float color[3];
    float brightness; // the mean of `color`
    doll_vec2 toward; // the mean direction to them, weighted by brightness; at most 1 long
} doll_glare;

// With `facing`, a unit vector, each light counts by how much it comes from that side. NULL counts all in full.
doll_glare doll_tiler_glare(const doll_tiler *tiler, doll_vec2 point, const doll_vec2 *facing);

#endif
