// Polygons of any shape and winding against points, segments and each other. Edges count as inside, and one that
// crosses itself is filled by the even-odd rule.
#ifndef DOLL_HITS_POLYGON_H
#define DOLL_HITS_POLYGON_H

#include <paperdoll/pose.h>

typedef struct doll_entry_point {
    double fraction; // of the segment
    doll_vec2 position;
    doll_vec2 normal; // zero if the segment starts inside
} doll_entry_point;

bool doll_polygon_holds(doll_polygon polygon, doll_vec2 point);
// Where a segment first meets it.
bool doll_polygon_entered(doll_polygon polygon, doll_vec2 from, doll_vec2 to, doll_entry_point *entry);
// Gives some place that both have.
bool doll_polygons_overlap(doll_polygon a, doll_polygon b, doll_vec2 *place);

// Twice the triangle's area: positive when `point` is left of the line from `a` to `b`.
static inline double doll_exact_side(doll_vec2 a, doll_vec2 b, doll_vec2 point) {
    return ((double)b.x - a.x) * ((double)point.y - a.y) - ((double)b.y - a.y) * ((double)point.x - a.x);
}

#endif
