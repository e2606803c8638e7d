// Lines and marks of a constant size on screen, as prepared triangles.
#ifndef DOLL_DEBUG_PEN_H
#define DOLL_DEBUG_PEN_H

#include "draw/drawer.h"

// Its "pixels" have the viewport's size and axes, and any origin.
typedef struct doll_pen {
    doll_world *world;
    doll_affine to_pixels, to_world;
    float width;      // of a line, in pixels
    int first_vertex; // of the item that it is drawing, among the prepared
    doll_vertex ink;
    bool failed; // memory ran out
} doll_pen;

// `color` is straight.
void doll_pen_dip(doll_pen *pen, doll_color color);

// Points are in world space, and lengths in line widths. What would not be finite is left out.
void doll_pen_triangle(doll_pen *pen, doll_vec2 a, doll_vec2 b, doll_vec2 c);
// With square ends that reach half a width past the points.
void doll_pen_line(doll_pen *pen, doll_vec2 from, doll_vec2 to);
void doll_pen_outline(doll_pen *pen, const doll_vec2 *points, int count);
// A diamond.
void doll_pen_dot(doll_pen *pen, doll_vec2 center, float radius);
// Upright on the screen.
void doll_pen_cross(doll_pen *pen, doll_vec2 center, float radius);
void doll_pen_ray(doll_pen *pen, doll_vec2 from, doll_vec2 direction, float length);
// A triangle from a base across `from` to a tip at `to`.
void doll_pen_wedge(doll_pen *pen, doll_vec2 from, doll_vec2 to, float half_base);

#endif
