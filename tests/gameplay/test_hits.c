// Picking, and hit boxes.
#include "hits/polygon.h"
#include "support/troupe.h"
#include "support/yard.h"

#include <math.h>
#include <stdio.h>

// "" for a miss.
static const char *part_of(spine_stage *s, const doll_hit *hit) {
    if (!hit)
        assert_int_equal(doll_world_error(s->world)->status, DOLL_ERROR_ABSENT);
    return hit ? hit->part : "";
}

static const char *picked(spine_stage *s, float x, float y) {
    return part_of(s, doll_pick(s->world, (doll_vec2){x, y}, NULL));
}

static const char *box_at(spine_stage *s, const char *box, float x, float y) {
    return part_of(s, doll_hit_point(s->world, s->character, box ? doll_library_name(s->library, box) : doll_any_box,
                                     (doll_vec2){x, y}));
}

static bool is_not(doll_character character, void *user) {
    return character.index != ((const doll_character *)user)->index;
}

TEST(a_pick_finds_the_frontmost_visible_character_and_part) {
    spine_stage s = {0};
    yard_open(&s);
    doll_character other = yard_spawn(&s, 6, 0);
    assert_same_character(doll_pick(s.world, (doll_vec2){1, 0}, NULL)->character, s.character);
    assert_same_character(doll_pick(s.world, (doll_vec2){3, 0}, NULL)->character, other);
    assert_same_character(
        doll_pick(s.world, (doll_vec2){3, 0}, &(doll_pick_desc){.accept = is_not, .user = &other})->character,
        s.character);
    assert_ok(doll_set_depth(s.world, other, 1));
    assert_same_character(doll_pick(s.world, (doll_vec2){3, 0}, NULL)->character, s.character);
    assert_string_equal(picked(&s, 3, 0), "c");
    stage_play(&s, "swap", 0);
    assert_string_equal(picked(&s, 3, 0), "a");
    assert_string_equal(picked(&s, 3, 4.1F), "");
    assert_ok(doll_set_visible(s.world, s.character, false));
    assert_string_equal(picked(&s, 1, 0), "");
    assert_int_equal(s.log.errors, 0);
    stage_close(&s);
}

TEST(a_pick_follows_the_order_of_a_rider_and_its_mount) {
    spine_stage s = {0};
    yard_open(&s);
    doll_character rider = yard_spawn(&s, 99, 99);
    yard_attach(&s, rider, s.character, .to = {.offset = {6, 0}}, .parts_behind = {"b", "c"});
    assert_ok(doll_set_position(s.world, s.character, (doll_vec2){1000, 0}));
    assert_string_equal(picked(&s, 1003, 0), "a");
    assert_same_character(doll_pick(s.world, (doll_vec2){1003, 0}, NULL)->character, rider);
    yard_attach(&s, rider, s.character, .to = {.offset = {6, 0}}, .part = "b");
    assert_same_character(doll_pick(s.world, (doll_vec2){1003, 0}, NULL)->character, s.character);
    assert_same_character(doll_pick(s.world, (doll_vec2){1005, 0}, NULL)->character, rider);
    stage_close(&s);
}

// An image of 2 x 2 pixels over (-10, -10) to (10, 10), after whatever the slot "clip" shows.
static void open_window(spine_stage *s, const char *version, bool mesh, const char *clip) {
    static const uint8_t pixels[] = {9, 9, 9, 255, 0, 0, 0, 0, 9, 9, 9, 100, 9, 9, 9, 255};
    char text[1000];
    test_files_add_pixels(&s->files, "game/pane.png", 2, 2, pixels);
    (void)snprintf(text, sizeof text,
                   STAGE_ROOT "'slots':[{'name':'clip','bone':'root','attachment':'it'},"
                              "{'name':'pane','bone':'root','attachment':'pane'}],"
                              "'skins':[{'name':'default','attachments':{'clip':{'it':{%s}},"
                              "'pane':{'pane':{'width':20,'height':20%s}}}}]",
                   clip ? clip : "'type':'point'",
                   mesh ? ",'type':'mesh','uvs':[0,0,1,0,1,1,0,1],'triangles':[0,1,2,2,3,0],"
                          "'vertices':[-10,10,10,10,10,-10,-10,-10],'hull':4"
                        : "");
    stage_open(s, version, text);
}

TEST(a_pick_sees_through_clear_pixels_of_sprites_and_meshes) {
    for (int mesh = 0; mesh < 2; mesh++) {
        spine_stage s = {0};
        open_window(&s, "4.2.0", mesh, NULL);
        assert_string_equal(picked(&s, -1, 1), "pane");
        assert_string_equal(picked(&s, 1, -1), "pane");
        assert_string_equal(picked(&s, 1, 1), "");
        assert_string_equal(picked(&s, -1, -1), "");
        assert_non_null(doll_pick(s.world, (doll_vec2){-1, -1}, &(doll_pick_desc){.min_alpha = 0.39F}));
        assert_null(doll_pick(s.world, (doll_vec2){-1, -1}, &(doll_pick_desc){.min_alpha = 0.4F}));
        assert_non_null(doll_pick(s.world, (doll_vec2){1, 1}, &(doll_pick_desc){.ignore_alpha = true}));
        assert_ok(doll_set_facing(s.world, s.character, DOLL_FACING_LEFT));
        assert_string_equal(picked(&s, 1, 1), "pane");
        assert_string_equal(picked(&s, -1, 1), "");
        s.desc.no_pixels = true;
        assert_true(stage_load(&s));
        assert_string_equal(picked(&s, 1, 1), "pane");
        assert_string_equal(picked(&s, 11, 1), "");
        stage_close(&s);
    }
}

#define NOTCHED "'type':'clipping','vertexCount':5,'vertices':[-8,-8,8,-8,8,8,0,-2,-8,8]"

TEST(a_pick_hits_just_where_clipping_leaves_something_drawn) {
    static const char *const clips[] = {NOTCHED, NOTCHED ",'convex':true", NOTCHED ",'inverse':true"};
    for (int i = 0; i < 3; i++) {
        spine_stage s = {0};
        test_random random = {3};
        open_window(&s, "4.3.0", i == 1, clips[i]);
        assert_string_equal(picked(&s, -1, 5), i == 1 ? "pane" : "");
        assert_string_equal(picked(&s, -9, 5), i == 2 ? "pane" : "");
        for (int k = 0; k < 300; k++) {
            float x = test_random_float(&random, -11, 11);
            float y = test_random_float(&random, -11, 11);
            assert_int_equal(*picked(&s, x, y) != 0, (stage_texel(&s, x, y) & 255) == 255);
        }
        stage_close(&s);
    }
}

TEST(a_point_hits_a_concave_box_only_where_it_is_filled) {
    spine_stage s = {0};
    yard_open(&s);
    assert_string_equal(box_at(&s, "cup", 5, 25), "cup");
    assert_string_equal(box_at(&s, "cup", 15, 25), "");
    assert_string_equal(box_at(&s, "cup", 15, 10), "cup");
    assert_string_equal(box_at(&s, "cup", 15, 30), "");
    assert_string_equal(box_at(&s, "cup", -5, 10), "");
    assert_string_equal(box_at(&s, NULL, 10, 0.5F), "fist");
    assert_string_equal(box_at(&s, "cup", 10, 0.5F), "cup");
    assert_ok(doll_set_facing(s.world, s.character, DOLL_FACING_LEFT));
    assert_string_equal(box_at(&s, NULL, -25, 25), "cup");
    stage_close(&s);
}

static void check_shot(spine_stage *s, doll_vec2 from, doll_vec2 to, const char *box, double fraction,
                       doll_vec2 normal) {
    const doll_hit *hit = doll_hit_segment(s->world, s->character, doll_any_box, from, to);
    assert_non_null(hit);
    assert_string_equal(hit->part, box);
    assert_near(hit->fraction, fraction, 1e-6);
    assert_vec2(hit->position, from.x + (to.x - from.x) * fraction, from.y + (to.y - from.y) * fraction);
    assert_vec2(hit->normal, normal.x, normal.y);
}

TEST(a_segment_gives_the_first_place_that_it_meets) {
    spine_stage s = {0};
    yard_open(&s);
    check_shot(&s, (doll_vec2){-10, 20}, (doll_vec2){90, 20}, "cup", 0.1, (doll_vec2){-1, 0});
    check_shot(&s, (doll_vec2){90, 20}, (doll_vec2){-10, 20}, "cup", 0.6, (doll_vec2){1, 0});
    check_shot(&s, (doll_vec2){15, 50}, (doll_vec2){15, 0}, "cup", 0.8, (doll_vec2){0, 1});
    check_shot(&s, (doll_vec2){10, -5}, (doll_vec2){10, 5}, "fist", 0.4, (doll_vec2){0, -1});
    check_shot(&s, (doll_vec2){5, 5}, (doll_vec2){-50, 5}, "cup", 0, (doll_vec2){0, 0});
    check_shot(&s, (doll_vec2){15, 30}, (doll_vec2){25, 30}, "cup", 0.5, (doll_vec2){-1, 0});
    check_shot(&s, (doll_vec2){15, 20}, (doll_vec2){15, 10}, "cup", 1, (doll_vec2){0, 1});
    assert_null(doll_hit_segment(s.world, s.character, doll_any_box, (doll_vec2){15, 50}, (doll_vec2){15, 11}));
    assert_null(doll_hit_segment(s.world, s.character, doll_any_box, (doll_vec2){31, 30}, (doll_vec2){50, 30}));
    stage_close(&s);
}

TEST(boxes_hit_each_other_by_their_true_shapes) {
    spine_stage s = {0};
    yard_open(&s);
    doll_character other = yard_spawn(&s, 5, 20); // its fist is in the hollow of the cup
    assert_null(doll_hit_character(s.world, other, doll_library_name(s.library, "fist"), s.character, doll_any_box));
    assert_ok(doll_set_position(s.world, other, (doll_vec2){9.5F, 20}));
    const doll_hit *hit =
        doll_hit_character(s.world, other, doll_library_name(s.library, "fist"), s.character, doll_any_box);
    assert_non_null(hit);
    assert_string_equal(hit->part, "fist");
    assert_string_equal(hit->other_part, "cup");
    assert_near(hit->position.x, 20.25, 0.25);
    assert_near(hit->position.y, 20, 1);
    assert_ok(doll_set_position(s.world, other, (doll_vec2){15, 20})); // wholly inside a wall
    assert_non_null(doll_hit_character(s.world, other, doll_library_name(s.library, "fist"), s.character,
                                       doll_library_name(s.library, "cup")));
    assert_non_null(doll_hit_character(s.world, s.character, doll_library_name(s.library, "cup"), other,
                                       doll_library_name(s.library, "fist")));
    assert_null(doll_hit_character(s.world, other, doll_library_name(s.library, "fist"), other,
                                   doll_library_name(s.library, "fist")));
    stage_close(&s);
}

// A U is seven cells of a 3 x 3 grid, so two overlap just when two of their cells do.
TEST(overlap_agrees_with_counting_cells) {
    static const doll_vec2 cup[8] = {{0, 0}, {3, 0}, {3, 3}, {2, 3}, {2, 1}, {1, 1}, {1, 3}, {0, 3}};
    static const char cells[] = "####.##.#";
    test_random random = {9};
    int hits = 0;
    for (int i = 0; i < 2000; i++) {
        float size = test_random_float(&random, 0.05F, 2);
        doll_vec2 shift = {test_random_float(&random, -3, 4), test_random_float(&random, -3, 4)};
        doll_vec2 other[8];
        for (int k = 0; k < 8; k++)
            other[i % 2 ? k : 7 - k] = (doll_vec2){shift.x + cup[k].x * size, shift.y + cup[k].y * size};
        bool expected = false;
        for (int pair = 0; pair < 81; pair++) {
            int a[2] = {pair % 3, pair / 3 % 3};
            int b[2] = {pair / 9 % 3, pair / 27};
            float x = shift.x + (float)b[0] * size - (float)a[0];
            float y = shift.y + (float)b[1] * size - (float)a[1];
            expected |=
                cells[pair % 9] == '#' && cells[pair / 9] == '#' && x <= 1 && x >= -size && y <= 1 && y >= -size;
        }
        doll_vec2 place;
        assert_int_equal(doll_polygons_overlap((doll_polygon){cup, 8}, (doll_polygon){other, 8}, &place), expected);
        hits += expected;
    }
    assert_in_range(hits, 300, 1700);
}

TEST(a_spriter_box_hits_only_while_the_animation_has_it) {
    troupe t;
    troupe_assets(&t, &(doll_character_desc){.entity = "humanoid", .weapon_type = "1h"}, DOLL_SIMD_AUTO);
    doll_character enemy = doll_spawn(t.world, &(doll_character_desc){.entity = "monster", .position = {35, 0}});
    assert_null(doll_hit_character(t.world, t.hero, doll_library_name(t.library, "blade"), enemy,
                                   doll_library_name(t.library, "body_box")));
    assert_int_equal(doll_world_error(t.world)->status, DOLL_ERROR_ABSENT);
    troupe_play(&t, .animation = "attack_1h");
    troupe_step(&t, doll_event_time(t.world, t.hero, "hit"));
    assert_non_null(doll_hit_character(t.world, t.hero, doll_library_name(t.library, "blade"), enemy,
                                       doll_library_name(t.library, "body_box")));
    assert_ok(doll_set_facing(t.world, t.hero, DOLL_FACING_LEFT));
    assert_null(doll_hit_character(t.world, t.hero, doll_library_name(t.library, "blade"), enemy,
                                   doll_library_name(t.library, "body_box")));
    troupe_close(&t);
}

TEST(bad_names_and_numbers_are_errors_and_not_misses) {
    spine_stage s = {0};
    yard_open(&s);
    assert_null(doll_hit_point(s.world, s.character, doll_library_name(s.library, "cap"), (doll_vec2){5, 5}));
    assert_contains(doll_world_error(s.world)->message, "names nothing");
    assert_contains(doll_world_error(s.world)->message, "cup");
    assert_null(doll_hit_character(s.world, s.character, doll_any_box, (doll_character){0}, doll_any_box));
    assert_int_equal(doll_world_error(s.world)->status, DOLL_ERROR_STALE);
    assert_null(doll_hit_segment(s.world, s.character, doll_any_box, (doll_vec2){5, 5}, (doll_vec2){NAN, 0}));
    assert_null(doll_pick(s.world, (doll_vec2){INFINITY, 0}, NULL));
    assert_null(doll_pick(s.world, (doll_vec2){0, 0}, &(doll_pick_desc){.min_alpha = 2}));
    assert_int_equal(s.log.errors, 5);
    assert_null(doll_pick(NULL, (doll_vec2){0, 0}, NULL));
    stage_close(&s);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_pick_finds_the_frontmost_visible_character_and_part),
        cmocka_unit_test(a_pick_follows_the_order_of_a_rider_and_its_mount),
        cmocka_unit_test(a_pick_sees_through_clear_pixels_of_sprites_and_meshes),
        cmocka_unit_test(a_pick_hits_just_where_clipping_leaves_something_drawn),
        cmocka_unit_test(a_point_hits_a_concave_box_only_where_it_is_filled),
        cmocka_unit_test(a_segment_gives_the_first_place_that_it_meets),
        cmocka_unit_test(boxes_hit_each_other_by_their_true_shapes),
        cmocka_unit_test(overlap_agrees_with_counting_cells),
        cmocka_unit_test(a_spriter_box_hits_only_while_the_animation_has_it),
        cmocka_unit_test(bad_names_and_numbers_are_errors_and_not_misses),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
