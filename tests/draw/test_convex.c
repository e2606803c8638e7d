#include "draw/convex.h"
#include "support/support.h"

static double area_of(const doll_vec2 *points, int count) {
    double twice = 0;
    for (int i = 0; i < count; i++) {
        doll_vec2 next = points[(i + 1) % count];
        twice += (double)points[i].x * next.y - (double)next.x * points[i].y;
    }
    return twice / 2;
}

// Also checks that every part is convex, and frees the set.
static double covered_area(doll_convex_set *set, doll_heap *heap) {
    double area = 0;
    for (int i = 0, first = 0; i < set->ends.count; first = set->ends.items[i++]) {
        const doll_vec2 *points = set->points.items + first;
        int count = set->ends.items[i] - first;
        for (int k = 0; k < count; k++) {
            assert_true(doll_side(points[k], points[(k + 1) % count], points[(k + 2) % count]) > 0);
        }
        area += area_of(points, count);
    }
    DOLL_FREE(heap, set->points);
    DOLL_FREE(heap, set->ends);
    return area;
}

TEST(the_parts_of_a_random_star_add_up_to_its_area) {
    test_random random = {5};
    for (int round = 0; round < 300; round++) {
        doll_vec2 points[40];
        int count = test_random_int(&random, 3, 40);
        double turn = (round % 2 ? 6.2831853 : -6.2831853) / count;
        for (int i = 0; i < count; i++) {
            double radius = test_random_float(&random, 10, 100);
            points[i] = (doll_vec2){(float)(radius * cos(turn * i)), (float)(radius * sin(turn * i))};
        }
        double area = fabs(area_of(points, count));
        doll_heap heap = {0};
        doll_convex_set set = {0};
        assert_true(doll_convex_split(&set, &heap, points, count));
        assert_near(covered_area(&set, &heap), area, 0.05);
    }
}

TEST(repeated_and_straight_corners_do_no_harm) {
    doll_vec2 ell[] = {{0, 0}, {1, 0}, {2, 0}, {2, 0}, {2, 1}, {1, 1}, {1, 2}, {0, 2}, {0, 1}};
    doll_vec2 copy[9];
    memcpy(copy, ell, sizeof copy);
    doll_heap heap = {0};
    doll_convex_set set = {0};
    assert_true(doll_convex_split(&set, &heap, ell, 9));
    assert_near(covered_area(&set, &heap), 3, 0);
    assert_true(doll_convex_hull(&set, &heap, copy, 9));
    assert_near(covered_area(&set, &heap), 3.5, 0);
}

TEST(a_polygon_without_area_covers_nothing) {
    for (int count = 0; count <= 4; count++) {
        doll_vec2 line[] = {{0, 0}, {3, 3}, {1, 1}, {2, 2}};
        doll_heap heap = {0};
        doll_convex_set set = {0};
        assert_true(doll_convex_hull(&set, &heap, line, count));
        assert_int_equal(set.ends.count, 0);
        assert_true(doll_convex_split(&set, &heap, line, count));
        assert_near(covered_area(&set, &heap), 0, 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_parts_of_a_random_star_add_up_to_its_area),
        cmocka_unit_test(repeated_and_straight_corners_do_no_harm),
        cmocka_unit_test(a_polygon_without_area_covers_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
