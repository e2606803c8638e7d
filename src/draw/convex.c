#include "draw/convex.h"

static bool start(doll_convex_set *set, doll_heap *heap, int count) {
    set->points.count = set->ends.count = 0;
    return DOLL_RESERVE(heap, set->points, 3 * (size_t)count) && DOLL_RESERVE(heap, set->ends, count);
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

static bool is_convex(const doll_vec2 *points, int count) {
    for (int i = 0; i < count; i++) {
        if (!(turn_at(points, count, i) > 0)) {
            return false;
        }
    }
    return true;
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

// Cuts off ears until what is left is convex. A corner that does not turn is dropped.
bool doll_convex_split(doll_convex_set *set, doll_heap *heap, doll_vec2 *points, int count) {
    if (!start(set, heap, count)) {
        return false;
    }
    wind_counter_clockwise(points, count);
    bool convex = is_convex(points, count);
    for (int i = 0, misses = 0; !convex && count >= 3 && misses < count; i %= count) {
        const doll_vec2 ear[3] = {points[(i + count - 1) % count], points[i], points[(i + 1) % count]};
        float turn = turn_at(points, count, i);
        if (turn < 0 || (turn > 0 && holds_a_point(ear, points, count))) {
            i++;
            misses++;
            continue;
        }
        if (turn > 0) {
            add_polygon(set, ear, 3);
        }
        memmove(points + i, points + i + 1, (size_t)(--count - i) * sizeof *points);
        misses = 0;
        convex = is_convex(points, count);
    }
    if (convex && count >= 3) {
        add_polygon(set, points, count);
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
