// Overlays, measured in the draw list.
#include "support/troupe.h"

#include <math.h>
#include <paperdoll/debug.h>

// The bone "arm" starts at (10, 20) and points up for 30. On it are a 40 x 20 sprite whose middle is at (10, 25), a
// point at (10, 50) that faces left, a box from (0, 20) to (10, 40), a mesh of one triangle with an area of 50, and a
// clip that comes last and so cuts nothing.
static const char rig[] =
    "{'skeleton':{'spine':'4.2.0'},'bones':[{'name':'arm','x':10,'y':20,'rotation':90,'length':30}],"
    "'slots':[{'name':'s','bone':'arm','attachment':'a'},{'name':'p','bone':'arm','attachment':'a'},"
    "{'name':'b','bone':'arm','attachment':'a'},{'name':'m','bone':'arm','attachment':'a'},"
    "{'name':'c','bone':'arm','attachment':'a'}],'skins':[{'name':'default','attachments':{"
    "'s':{'a':{'x':5,'width':40,'height':20}},'p':{'a':{'type':'point','x':30,'rotation':90}},"
    "'b':{'a':{'type':'boundingbox','vertexCount':4,'vertices':[0,0,20,0,20,10,0,10]}},"
    "'m':{'a':{'type':'mesh','uvs':[0,0,1,0,0,1],'triangles':[0,1,2],'vertices':[0,0,10,0,0,10],'hull':3}},"
    "'c':{'a':{'type':'clipping','vertexCount':3,'vertices':[0,0,8,0,0,6]}}}}]}";
#define RIG_VERTICES 7
#define RIG_INDICES 9

static troupe t;

static int open_rig(void **state) {
    (void)state;
    troupe_open(&t, "rig.json", rig);
    return 0;
}

static int close_rig(void **state) {
    (void)state;
    troupe_close(&t);
    return 0;
}

static const doll_draw_list *draw(doll_debug_desc desc, const doll_camera *camera) {
    assert_ok(doll_world_set_debug(t.world, &desc));
    const doll_draw_list *list = doll_world_draw(t.world, camera);
    assert_non_null(list);
    return list;
}

static void assert_spans(doll_debug_overlay overlay, float left, float bottom, float right, float top) {
    const doll_draw_list *list = draw((doll_debug_desc){.overlays = overlay, .line_width = 2}, NULL);
    doll_rect box = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    for (int i = RIG_INDICES; i < list->index_count; i++) {
        doll_vec2 point = list->positions[list->indices[i]];
        box = (doll_rect){{fminf(box.min.x, point.x), fminf(box.min.y, point.y)},
                          {fmaxf(box.max.x, point.x), fmaxf(box.max.y, point.y)}};
    }
    assert_near(box.min.x, left, 1e-3);
    assert_near(box.min.y, bottom, 1e-3);
    assert_near(box.max.x, right, 1e-3);
    assert_near(box.max.y, top, 1e-3);
    assert_int_equal(list->batch_count, 1);
}

// Of the triangles whose alpha is `alpha`.
static double area_from(const doll_draw_list *list, int first_index, int alpha) {
    double area = 0;
    for (const uint32_t *index = list->indices + first_index; index < list->indices + list->index_count; index += 3) {
        doll_vec2 a = list->positions[index[0]];
        doll_vec2 b = list->positions[index[1]];
        doll_vec2 c = list->positions[index[2]];
        if (list->vertices[index[0]].color[3] == alpha)
            area += fabs((double)(b.x - a.x) * (c.y - a.y) - (double)(b.y - a.y) * (c.x - a.x)) / 2;
    }
    return area;
}

static double area_of(const doll_draw_list *list, int alpha) {
    return area_from(list, RIG_INDICES, alpha);
}

TEST(each_overlay_lies_on_what_it_shows) {
    assert_spans(DOLL_OVERLAY_BONES, 5, 15, 15, 50);
    assert_spans(DOLL_OVERLAY_PIVOTS, 4, 19, 16, 31);
    assert_spans(DOLL_OVERLAY_POINTS, -14, 44, 16, 56);
    assert_spans(DOLL_OVERLAY_BOXES, -1, 19, 11, 41);
    assert_spans(DOLL_OVERLAY_MESHES, -1.41421F, 4, 21, 46);
    // Sides of 8, 6 and 10, each 2 longer for its ends.
    assert_near(area_of(draw((doll_debug_desc){DOLL_OVERLAY_CLIPS, .line_width = 2}, NULL), 255), 60, 1e-3);
}

TEST(overlays_follow_the_placement_but_keep_their_size) {
    assert_ok(doll_set_position(t.world, t.hero, (doll_vec2){100, 0}));
    assert_ok(doll_set_scale(t.world, t.hero, (doll_vec2){3, 3}));
    assert_ok(doll_set_facing(t.world, t.hero, DOLL_FACING_LEFT));
    assert_spans(DOLL_OVERLAY_BOXES, 69, 59, 101, 121);
    assert_spans(DOLL_OVERLAY_POINTS, 64, 144, 94, 156);
}

TEST(lines_are_as_wide_on_screen_under_any_camera) {
    test_random random = {5};
    for (int i = 0; i < 200; i++) {
        doll_camera camera = {{0, 0},
                              {test_random_float(&random, 20, 900), -test_random_float(&random, 20, 900)},
                              test_random_float(&random, -180, 180)};
        doll_vec2 viewport = {test_random_float(&random, 200, 2000), test_random_float(&random, 200, 2000)};
        const doll_draw_list *list =
            draw((doll_debug_desc){DOLL_OVERLAY_BOXES, .viewport = viewport, .line_width = 3}, &camera);
        assert_int_equal(list->vertex_count, RIG_VERTICES + 16);
        for (const doll_vec2 *bar = list->positions + RIG_VERTICES; bar < list->positions + RIG_VERTICES + 16;
             bar += 4) {
            doll_vec2 end = {bar[3].x - bar[0].x, bar[3].y - bar[0].y};
            assert_near(hypotf((list->view.a * end.x + list->view.b * end.y) * viewport.x / 2,
                               (list->view.c * end.x + list->view.d * end.y) * viewport.y / 2),
                        3, 0.01);
        }
    }
}

TEST(by_default_lines_are_one_and_a_half_of_1080_pixels) {
    // Two pixels to a unit, so a box with 60 units of sides gets lines 0.75 wide.
    doll_camera camera = {.size = {960, 540}};
    assert_near(area_of(draw((doll_debug_desc){.overlays = DOLL_OVERLAY_BOXES}, &camera), 255), 63 * 0.75, 1e-2);
}

TEST(overdraw_adds_each_triangle_once_over_black) {
    doll_camera camera = {.size = {200, 100}};
    const doll_draw_list *list = draw((doll_debug_desc){.overlays = DOLL_OVERLAY_OVERDRAW}, &camera);
    assert_near(area_of(list, 0), 40 * 20 + 50, 1e-2);
    assert_true(area_of(list, 255) >= 200 * 100);
    assert_memory_equal(list->vertices[RIG_VERTICES].color, ((uint8_t[]){0, 0, 0, 255}), 4);
    assert_memory_equal(list->vertices[list->vertex_count - 1].color, ((uint8_t[]){32, 16, 8, 0}), 4);
    assert_near(area_of(draw((doll_debug_desc){DOLL_OVERLAY_OVERDRAW, .only = t.hero}, NULL), 255), 850, 1e-2);
}

TEST(overdraw_covers_just_what_is_drawn_with_tight_outlines_or_without) {
    doll_world_destroy(t.world);
    doll_library_destroy(t.library);
    t.library = doll_library_load(&(doll_library_desc){.path = SOURCE_FOLDER "/assets/raiders.scon"}, NULL);
    t.world = doll_world_create(t.library, NULL, NULL);
    t.hero = doll_spawn(t.world, NULL);
    doll_camera camera = {.size = {400, 400}};
    double areas[2];
    for (int tight = 0; tight < 2; tight++) {
        assert_ok(doll_world_set_drawing(t.world, &(doll_drawing_desc){.tight_outlines = tight}));
        areas[tight] = area_from(draw((doll_debug_desc){0}, &camera), 0, 255);
        assert_near(area_from(draw((doll_debug_desc){.overlays = DOLL_OVERLAY_OVERDRAW}, &camera), 0, 0), areas[tight],
                    0.1);
        assert_near(area_from(draw((doll_debug_desc){DOLL_OVERLAY_OVERDRAW, .only = t.hero}, &camera), 0, 0),
                    areas[tight], 0.1);
    }
    assert_true(areas[1] > 500 && areas[1] < areas[0] - 10);
}

TEST(overlays_are_for_one_character_or_all_that_are_visible) {
    doll_character other = doll_spawn(t.world, NULL);
    const doll_debug_desc all = {.overlays = DOLL_OVERLAY_BOXES};
    assert_int_equal(draw(all, NULL)->vertex_count, 2 * RIG_VERTICES + 32);
    assert_int_equal(draw((doll_debug_desc){DOLL_OVERLAY_BOXES, .only = other}, NULL)->vertex_count,
                     2 * RIG_VERTICES + 16);
    assert_ok(doll_destroy(t.world, other));
    assert_int_equal(doll_world_draw(t.world, NULL)->vertex_count, RIG_VERTICES);
    assert_ok(doll_set_visible(t.world, t.hero, false));
    assert_int_equal(draw(all, NULL)->vertex_count, 0);
}

TEST(a_bad_request_changes_nothing_and_null_turns_all_off) {
    draw((doll_debug_desc){.overlays = DOLL_OVERLAY_BOXES}, NULL);
    const doll_debug_desc bad[] = {{.overlays = 128},
                                   {.line_width = NAN},
                                   {.line_width = -1},
                                   {.viewport = {100, 0}},
                                   {.viewport = {INFINITY, 1}}};
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++)
        assert_int_equal(doll_world_set_debug(t.world, &bad[i]), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_world_set_debug(t.world, &(doll_debug_desc){.only = {9, 9}}), DOLL_ERROR_STALE);
    assert_int_equal(doll_world_set_debug(NULL, NULL), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_world_draw(t.world, NULL)->vertex_count, RIG_VERTICES + 16);
    assert_ok(doll_world_set_debug(t.world, NULL));
    assert_int_equal(doll_world_draw(t.world, NULL)->vertex_count, RIG_VERTICES);
}

TEST(any_allocation_may_fail_and_a_steady_frame_makes_none) {
    const doll_debug_desc all = {.overlays = 127};
    int failures = 0;
    for (bool drawn = false; !drawn; failures += !drawn) {
        t.allocator.fail_at = t.allocator.calls + 1 + failures % 2;
        drawn = doll_world_set_debug(t.world, &all) == DOLL_OK && doll_world_draw(t.world, NULL);
        assert_true(drawn || doll_world_error(t.world)->status == DOLL_ERROR_MEMORY);
        assert_true(failures < 500);
    }
    assert_true(failures > 4);
    t.allocator.fail_at = 0;
    draw(all, NULL);
    int calls = t.allocator.calls;
    draw(all, NULL);
    assert_int_equal(t.allocator.calls, calls);
}

#define CASE(name) cmocka_unit_test_setup_teardown(name, open_rig, close_rig)

int main(void) {
    const struct CMUnitTest tests[] = {
        CASE(each_overlay_lies_on_what_it_shows),
        CASE(overlays_follow_the_placement_but_keep_their_size),
        CASE(lines_are_as_wide_on_screen_under_any_camera),
        CASE(by_default_lines_are_one_and_a_half_of_1080_pixels),
        CASE(overdraw_adds_each_triangle_once_over_black),
        CASE(overdraw_covers_just_what_is_drawn_with_tight_outlines_or_without),
        CASE(overlays_are_for_one_character_or_all_that_are_visible),
        CASE(a_bad_request_changes_nothing_and_null_turns_all_off),
        CASE(any_allocation_may_fail_and_a_steady_frame_makes_none),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
