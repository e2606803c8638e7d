#include "draw/convex.h"

#define MOST_LOOKS 8

// The second half of `ends` is scratch.
static bool start(doll_convex_set *set, doll_heap *heap, int count) {
    set->points.count = set->ends.count = 0;
    return DOLL_RESERVE(heap, set->points, 3 * (size_t)count) && DOLL_RESERVE(heap, set->ends, 2 * (size_t)count);
}

static void add_polygon(doll_convex_set *set, const doll_vec2 *points, int count) {
    memcpy(set->points.items + set->points.count, points, (size_t)count * sizeof *points);
    set->points.count += count;
    set->ends.items[set->ends.count++] = set->points.count;
}

static void wind_counter_clockwise(doll_vec2 *points, int count) {
    float area = 0;
    for (int i = 2; i < count; i++) {
        area += doll_side(points[0], points[i - 1], points[i]);
    }
    for (int i = 0; area < 0 && i < count / 2; i++) {
        doll_vec2 other = points[count - 1 - i];
        points[count - 1 - i] = points[i];
        points[i] = other;
    }
}

static float turn_at(const doll_vec2 *points, int count, int i) {
    return doll_side(points[(i + count - 1) % count], points[i], points[(i + 1) % count]);
}

static bool same_point(doll_vec2 a, doll_vec2 b) {
    return a.x == b.x && a.y == b.y;
}

static bool holds_a_point(const doll_vec2 *ear, const doll_vec2 *points, int count) {
    for (int i = 0; i < count; i++) {
        doll_vec2 p = points[i];
        if (doll_side(ear[0], ear[1], p) >= 0 && doll_side(ear[1], ear[2], p) >= 0 &&
            doll_side(ear[2], ear[0], p) >= 0 && !same_point(p, ear[0]) && !same_point(p, ear[1]) &&
            !same_point(p, ear[2])) {
            return true;
        }
    }
    return false;
}

static bool is_convex(const doll_vec2 *points, int count) {
    for (int i = 0; i < count; i++) {
        if (!(turn_at(points, count, i) > 0)) {
            return false;
        }
    }
    return true;
}

// Cuts off the next ear from corner `*at` on, or drops a corner that does not turn. A corner that is no ear stays so
// until a neighbour goes, and `ruled_out` remembers that: it makes the whole split quadratic, and not cubic.
static bool cut_ear(doll_convex_set *set, doll_vec2 *points, int *ruled_out, int count, int *at) {
    for (int tried = 0, i = *at % count; tried < count; tried++, i = (i + 1) % count) {
        if (ruled_out[i]) {
            continue;
        }
        int before = (i + count - 1) % count;
        int after = (i + 1) % count;
        const doll_vec2 ear[3] = {points[before], points[i], points[after]};
        float turn = turn_at(points, count, i);
        ruled_out[i] = turn < 0 || (turn > 0 && holds_a_point(ear, points, count));
        if (ruled_out[i]) {
            continue;
        }
        if (turn > 0) {
            add_polygon(set, ear, 3);
        }
        ruled_out[before] = ruled_out[after] = false;
        memmove(points + i, points + i + 1, (size_t)(count - 1 - i) * sizeof *points);
        memmove(ruled_out + i, ruled_out + i + 1, (size_t)(count - 1 - i) * sizeof *ruled_out);
        *at = i;
        return true;
    }
    return false;
}

// Cuts off ears until what is left is convex.
bool doll_convex_split(doll_convex_set *set, doll_heap *heap, doll_vec2 *points, int count) {
    if (!start(set, heap, count)) {
        return false;
    }
    if (count < 3) {
        return true;
    }
    wind_counter_clockwise(points, count);
    int *ruled_out = set->ends.items + count;
    // Where corners touch edges, losing one can also free a corner elsewhere, so a dead end gets another look.
    for (int look = 0, at = 0; look < MOST_LOOKS && count >= 3; look++) {
        memset(ruled_out, 0, (size_t)count * sizeof *ruled_out);
        do {
            if (is_convex(points, count)) {
                add_polygon(set, points, count);
                return true;
            }
        } while (cut_ear(set, points, ruled_out, count, &at) && --count >= 3);
    }
    return true;
}

static bool precedes(doll_vec2 a, doll_vec2 b) {
    return a.x < b.x || (a.x == b.x && a.y < b.y);
}

// Andrew's monotone chain. The sort is by insertion because qsort may allocate, and clips are small.
bool doll_convex_hull(doll_convex_set *set, doll_heap *heap, doll_vec2 *points, int count) {
    if (!start(set, heap, count)) {
        return false;
    }
    for (int i = 1; i < count; i++) {
        doll_vec2 point = points[i];
        int place = i;
        for (; place > 0 && precedes(point, points[place - 1]); place--) {
            points[place] = points[place - 1];
        }
        points[place] = point;
    }
    doll_vec2 *hull = set->points.items;
    int size = 0;
    for (int step = 0, least = 2; step < 2 * count - 1; step++) {
        doll_vec2 point = points[step < count ? step : 2 * count - 2 - step];
        least = step == count ? size + 1 : least;
        while (size >= least && doll_side(hull[size - 2], hull[size - 1], point) <= 0) {
            size--;
        }
        hull[size++] = point;
    }
    // The chain ends where it began.
    if (size > 3) {
        set->points.count = set->ends.items[set->ends.count++] = size - 1;
    }
    return true;
}
