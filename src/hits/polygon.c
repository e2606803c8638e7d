#include "hits/polygon.h"

#include "base/maths.h"

static bool is_between(float a, float b, float value) {
    return (a <= value && value <= b) || (b <= value && value <= a);
}

bool doll_polygon_holds(doll_polygon polygon, doll_vec2 point) {
    bool inside = false;
    for (int i = 0, last = polygon.count - 1; i < polygon.count; last = i++) {
        doll_vec2 a = polygon.points[last];
        doll_vec2 b = polygon.points[i];
        double side = doll_exact_side(a, b, point);
        if (side == 0 && is_between(a.x, b.x, point.x) && is_between(a.y, b.y, point.y)) {
            return true;
        }
        inside ^= (a.y > point.y) != (b.y > point.y) && (side > 0) == (b.y > a.y);
    }
    return inside;
}

// How far along the segment it meets the edge from `a` to `b`, or something above 1. An edge that lies along the
// segment is met at its nearer end, so the segment must not start on it.
static double crossing(doll_vec2 from, doll_vec2 to, doll_vec2 a, doll_vec2 b) {
    double a_side = doll_exact_side(from, to, a);
    double b_side = doll_exact_side(from, to, b);
    double x = (double)to.x - from.x;
    double y = (double)to.y - from.y;
    if ((a_side > 0 && b_side > 0) || (a_side < 0 && b_side < 0) || (x == 0 && y == 0)) {
        return 2;
    }
    double start = doll_exact_side(a, b, from);
    double fraction = start / (start - doll_exact_side(a, b, to));
    if (a_side == 0 && b_side == 0) {
        double to_a = ((double)a.x - from.x) * x + ((double)a.y - from.y) * y;
        double to_b = ((double)b.x - from.x) * x + ((double)b.y - from.y) * y;
        fraction = fmin(to_a, to_b) / (x * x + y * y);
    }
    return fraction >= 0 ? fraction : 2;
}

static doll_vec2 along(doll_vec2 from, doll_vec2 to, double fraction) {
    return (doll_vec2){(float)(from.x + ((double)to.x - from.x) * fraction),
                       (float)(from.y + ((double)to.y - from.y) * fraction)};
}

static doll_vec2 normal_towards(doll_vec2 a, doll_vec2 b, doll_vec2 from, doll_vec2 to) {
    double side = doll_exact_side(a, b, from);
    double x = side == 0 ? (double)from.x - to.x : ((double)a.y - b.y) * (side > 0 ? 1 : -1);
    double y = side == 0 ? (double)from.y - to.y : ((double)b.x - a.x) * (side > 0 ? 1 : -1);
    double length = sqrt(x * x + y * y);
    return (doll_vec2){(float)(x / length), (float)(y / length)};
}

static bool first_crossing(doll_polygon polygon, doll_vec2 from, doll_vec2 to, doll_entry_point *entry) {
    bool found = false;
    for (int i = 0, last = polygon.count - 1; i < polygon.count; last = i++) {
        doll_vec2 a = polygon.points[last];
        doll_vec2 b = polygon.points[i];
        double fraction = crossing(from, to, a, b);
        if (found ? fraction < entry->fraction : fraction <= 1) {
            *entry = (doll_entry_point){fraction, along(from, to, fraction), normal_towards(a, b, from, to)};
            found = true;
        }
    }
    return found;
}

bool doll_polygon_entered(doll_polygon polygon, doll_vec2 from, doll_vec2 to, doll_entry_point *entry) {
    if (doll_polygon_holds(polygon, from)) {
        *entry = (doll_entry_point){.position = from};
        return true;
    }
    return first_crossing(polygon, from, to, entry);
}

// Either an edge of one meets the other's outline, or one lies wholly inside the other.
bool doll_polygons_overlap(doll_polygon a, doll_polygon b, doll_vec2 *place) {
    doll_rect b_bounds = doll_rect_around(DOLL_EMPTY_RECT, b.points, b.count);
    if (!doll_rects_touch(doll_rect_around(DOLL_EMPTY_RECT, a.points, a.count), b_bounds)) {
        return false;
    }
    for (int i = 0, last = a.count - 1; i < a.count; last = i++) {
        const doll_vec2 edge[2] = {a.points[last], a.points[i]};
        doll_entry_point entry;
        if (doll_rects_touch(doll_rect_around(DOLL_EMPTY_RECT, edge, 2), b_bounds) &&
            doll_polygon_entered(b, edge[0], edge[1], &entry)) {
            *place = entry.position;
            return true;
        }
    }
    *place = b.points[0];
    return doll_polygon_holds(a, *place);
}
