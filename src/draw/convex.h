// Covers a polygon with convex ones, which are all that the clipper can cut by.
#ifndef DOLL_DRAW_CONVEX_H
#define DOLL_DRAW_CONVEX_H

#include "base/maths.h"
#include "base/memory.h"

typedef struct doll_convex_set {
    DOLL_ARRAY(doll_vec2) points; // each polygon's, counter-clockwise
    DOLL_ARRAY(int) ends;         // where each polygon ends in `points`
} doll_convex_set;

// Positive when `point` is left of the line from `a` to `b`.
static inline float doll_side(doll_vec2 a, doll_vec2 b, doll_vec2 point) {
    return (b.x - a.x) * (point.y - a.y) - (b.y - a.y) * (point.x - a.x);
}

// Both replace the set's content and spoil `points`. They give false when memory runs out.
// A polygon of either winding. One that crosses itself gives something finite.
bool doll_convex_split(doll_convex_set *set, doll_heap *heap, doll_vec2 *points, int count);
// The hull, or nothing if it has no area.
bool doll_convex_hull(doll_convex_set *set, doll_heap *heap, doll_vec2 *points, int count);

#endif
