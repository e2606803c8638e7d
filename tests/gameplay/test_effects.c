// Part tints, flashes and trails, as the draw list has them.
#include "support/troupe.h"
#include "support/yard.h"

#include <math.h>

#define RADIANS (3.14159265358979323846 / 180)
#define CARD_VERTICES 12
#define start_trail(s, ...) assert_ok(doll_start_trail((s)->world, (s)->character, 0, &(doll_trail_desc){__VA_ARGS__}))

static const doll_draw_list *drawn(spine_stage *s) {
    const doll_draw_list *list = doll_world_draw(s->world, NULL);
    assert_non_null(list);
    assert_int_equal(list->batch_count, 1);
    return list;
}

// As 0xRRGGBBAA.
static uint32_t light_of(spine_stage *s, ptrdiff_t card) {
    const uint8_t *c = drawn(s)->vertices[4 * card].color;
    return (uint32_t)c[0] << 24 | (uint32_t)c[1] << 16 | (uint32_t)c[2] << 8 | c[3];
}

// As 0xRRGGBB.
static uint32_t dark_of(spine_stage *s, ptrdiff_t card) {
    const uint8_t *c = drawn(s)->vertices[4 * card].dark;
    return (uint32_t)c[0] << 16 | (uint32_t)c[1] << 8 | c[2];
}

TEST(a_part_tint_multiplies_one_part) {
    spine_stage s = {0};
    yard_open(&s);
    assert_ok(doll_set_tint(s.world, s.character, (doll_color){0.5F, 1, 1, 1}));
    assert_ok(doll_set_part_tint(s.world, s.character, "c", (doll_color){1, 0, 1, 1}));
    assert_ok(doll_set_part_tint(s.world, s.character, "a", (doll_color){0.8F, 1, 0, 0.4F}));
    assert_int_equal(light_of(&s, 0), 0x29660066);
    assert_int_equal(light_of(&s, 1), 0x80FFFFFF);
    assert_int_equal(light_of(&s, 2), 0x8000FFFF);
    assert_near(stage_shape(&s, "a")->color.r, 0.4, 1e-6);
    assert_ok(doll_set_part_tint(s.world, s.character, "a", (doll_color){1, 1, 1, 1}));
    assert_int_equal(light_of(&s, 0), 0x80FFFFFF);
    stage_close(&s);
}

TEST(a_flash_fades_by_itself_even_while_paused_and_the_whole_lies_over_a_part) {
    spine_stage s = {0};
    yard_open(&s);
    assert_ok(doll_set_paused(s.world, s.character, true));
    assert_ok(doll_flash(s.world, s.character, "b", (doll_color){1, 0, 0, 1}, 1));
    assert_int_equal(light_of(&s, 1), 0xFF0000FF);
    assert_int_equal(dark_of(&s, 1), 0xFF0000);
    assert_int_equal(dark_of(&s, 0), 0);
    assert_ok(doll_world_update(s.world, 0.6));
    assert_int_equal(light_of(&s, 1), 0xFF9999FF);
    assert_int_equal(dark_of(&s, 1), 0x660000);
    assert_ok(doll_flash(s.world, s.character, NULL, (doll_color){0, 0, 1, 0.2F}, 9));
    assert_int_equal(dark_of(&s, 0), 0x000033);
    assert_int_equal(dark_of(&s, 1), 0x520033);
    assert_ok(doll_flash(s.world, s.character, NULL, (doll_color){0, 0, 1, 1}, 0));
    assert_ok(doll_world_update(s.world, 0.5));
    assert_int_equal(light_of(&s, 1), 0xFFFFFFFF);
    assert_int_equal(dark_of(&s, 1), 0);
    stage_close(&s);
}

TEST(a_spriter_part_keeps_its_tint_through_animations_and_items) {
    troupe t;
    troupe_assets(&t, &(doll_character_desc){.entity = "humanoid"}, DOLL_SIMD_AUTO);
    assert_ok(doll_set_part_tint(t.world, t.hero, "head", (doll_color){0.25F, 1, 1, 1}));
    assert_ok(doll_equip(t.world, t.hero, "head", "mage"));
    troupe_play(&t, .action = "run");
    troupe_step(&t, 0.1);
    assert_near(troupe_shape(&t, "head")->color.r, 0.25, 0);
    assert_near(troupe_shape(&t, "body")->color.r, 1, 0);
    troupe_close(&t);
}

TEST(bad_tints_flashes_and_trails_change_nothing) {
    spine_stage s = {0};
    yard_open(&s);
    const doll_color red = {1, 0, 0, 1};
    uint64_t revision = drawn(&s)->revision;
    assert_int_equal(doll_set_part_tint(s.world, s.character, "d", red), DOLL_ERROR_NOT_FOUND);
    assert_int_equal(doll_set_part_tint(s.world, s.character, NULL, red), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_set_part_tint(s.world, s.character, "a", (doll_color){2, 0, 0, 1}), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_flash(s.world, s.character, "d", red, 1), DOLL_ERROR_NOT_FOUND);
    assert_int_equal(doll_flash(s.world, s.character, "a", red, -1), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_flash(s.world, s.character, NULL, red, NAN), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_flash(s.world, s.character, NULL, (doll_color){NAN, 0, 0, 1}, 1), DOLL_ERROR_ARGUMENT);
    const doll_trail_desc bad[] = {{.width = -1},   {.lifetime = NAN},        {.lifetime = 4000},
                                   {.taper = 1.5F}, {.color = {0, 0, 0, -1}}, {.teleport_distance = -1}};
    for (int i = 0; i < 6; i++)
        assert_int_equal(doll_start_trail(s.world, s.character, 0, &bad[i]), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_start_trail(s.world, s.character, DOLL_MAX_TRAILS, NULL), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_stop_trail(s.world, s.character, -1), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_start_trail(s.world, s.character, 0, &(doll_trail_desc){.base = {.bone = "leg"}}),
                     DOLL_ERROR_NOT_FOUND);
    assert_ok(doll_set_position(s.world, s.character, (doll_vec2){1, 0}));
    assert_ok(doll_world_update(s.world, 0.1));
    assert_true(drawn(&s)->revision == revision);
    stage_close(&s);
}

static void step_to(spine_stage *s, float x, float y, double seconds) {
    assert_ok(doll_set_position(s->world, s->character, (doll_vec2){x, y}));
    assert_ok(doll_world_update(s->world, seconds));
}

static double ribbon_area(spine_stage *s) {
    return stage_area(s) - 3 * 64;
}

TEST(a_ribbon_narrows_and_fades_to_a_tail_one_lifetime_back) {
    spine_stage s = {0};
    yard_open(&s);
    start_trail(&s, .width = 6, .taper = 0.5F, .lifetime = 0.45F, .color = {1, 0.5F, 0, 0.8F});
    for (int i = 1; i <= 10; i++)
        step_to(&s, (float)i * 10, 0, 0.1);
    const doll_draw_list *list = drawn(&s);
    assert_near(list->positions[CARD_VERTICES].x, 55, 1e-3);
    assert_near(list->positions[list->vertex_count - 1].x, 100, 1e-3);
    for (int i = CARD_VERTICES; i < list->vertex_count; i++) {
        double age = (100 - list->positions[i].x) / 45;
        assert_near(fabsf(list->positions[i].y), 3 * (1 - age / 2), 1e-3);
        assert_near(list->vertices[i].color[3], 204 * (1 - age), 0.51);
        assert_near(list->vertices[i].color[1], 102 * (1 - age), 0.51);
    }
    assert_near(ribbon_area(&s), 45 * 4.5, 1e-2);
    stage_close(&s);
}

// Checks the ribs of a ribbon from the arm to its tip, and the middles of the edges between them.
static void check_sector(spine_stage *s, double degrees) {
    const doll_draw_list *list = drawn(s);
    const doll_vec2 *at = list->positions;
    for (int i = list->vertex_count - 2; at[i].x != 30; i -= 2) {
        assert_near(hypotf((at[i].x + at[i - 2].x) / 2 - 10, (at[i].y + at[i - 2].y) / 2), 20, 0.05);
        assert_near(atan2f(at[i].y, at[i].x - 10) / RADIANS, degrees - 340 * (1 - list->vertices[i].color[3] / 255.0),
                    1);
        assert_vec2(at[i + 1], 10, 0);
    }
}

TEST(a_swing_leaves_the_same_arc_at_any_frame_rate) {
    static const int rates[] = {1, 2, 7, 60, 2000};
    for (int i = 0; i < 5; i++) {
        spine_stage s = {0};
        yard_open(&s);
        stage_play(&s, "swing", 0);
        start_trail(&s, .tip = {.point = "tip"}, .base = {.bone = "arm"}, .lifetime = 2);
        for (int frame = 0; frame < rates[i]; frame++)
            assert_ok(doll_world_update(s.world, 1.0 / rates[i]));
        check_sector(&s, 170);
        assert_near(ribbon_area(&s), 200 * 170 * RADIANS, 1.5);
        assert_true(drawn(&s)->vertex_count < 300);
        stage_close(&s);
    }
}

TEST(a_held_sprites_trail_swings_with_the_arm_that_holds_it_even_off_screen) {
    spine_stage s = {0};
    yard_open(&s);
    doll_character sword = yard_spawn(&s, 0, 0);
    stage_play(&s, "swing", 0);
    yard_attach(&s, sword, s.character, .to = {.bone = "arm", .offset = {5, 0}});
    doll_trail_desc desc = {.tip = {.offset = {15, 0}}, .base = {.offset = {-5, 0}}, .lifetime = 2};
    assert_ok(doll_start_trail(s.world, sword, 3, &desc));
    for (int i = 0; i < 2; i++) {
        assert_int_equal(doll_world_draw(s.world, &(doll_camera){.center = {9000, 0}, .size = {1, 1}})->vertex_count,
                         0);
        assert_ok(doll_world_update(s.world, 0.5));
    }
    check_sector(&s, 170);
    stage_close(&s);
}

TEST(a_path_that_the_game_sets_in_coarse_steps_is_rounded) {
    spine_stage s = {0};
    yard_open(&s);
    step_to(&s, 20, 0, 0);
    start_trail(&s, .width = 2, .lifetime = 5);
    for (int i = 1; i <= 6; i++)
        step_to(&s, (float)(20 * cos(40 * i * RADIANS)), (float)(20 * sin(40 * i * RADIANS)), 0.1);
    const doll_draw_list *list = drawn(&s);
    assert_true(list->vertex_count > CARD_VERTICES + 2 * 6 * 7);
    // Straight steps would sag by 1.2.
    for (int i = CARD_VERTICES; i < list->vertex_count; i++)
        assert_near(hypotf(list->positions[i].x, list->positions[i].y), i % 2 ? 21 : 19, 0.06);
    stage_close(&s);
}

TEST(a_stopped_trail_fades_and_a_restarted_one_leaves_a_gap) {
    spine_stage s = {0};
    yard_open(&s);
    start_trail(&s, .width = 1, .lifetime = 1);
    step_to(&s, 10, 0, 0.1);
    assert_ok(doll_stop_trail(s.world, s.character, 0));
    step_to(&s, 20, 0, 0.1);
    assert_near(ribbon_area(&s), 10, 1e-3);
    start_trail(&s, .width = 1, .lifetime = 1);
    step_to(&s, 23, 0, 0.1);
    start_trail(&s, .width = 2, .lifetime = 1);
    step_to(&s, 25, 0, 0.1);
    assert_near(ribbon_area(&s), 2 * 15, 1e-3);
    assert_ok(doll_stop_trail(s.world, s.character, 0));
    assert_ok(doll_world_update(s.world, 1.01));
    assert_int_equal(drawn(&s)->vertex_count, CARD_VERTICES);
    stage_close(&s);
}

TEST(a_trail_does_not_streak_across_a_teleport) {
    spine_stage s = {0};
    yard_open(&s);
    start_trail(&s, .tip = {.bone = "arm"}, .width = 1, .lifetime = 9);
    step_to(&s, 10, 0, 0.1);
    assert_ok(doll_set_position(s.world, s.character, (doll_vec2){12, 0}));
    assert_near(ribbon_area(&s), 12, 1e-2); // it reaches to a move made after the update
    assert_ok(doll_set_position(s.world, s.character, (doll_vec2){200, 0}));
    assert_near(ribbon_area(&s), 10, 1e-2);
    step_to(&s, 200, 0, 0.1);
    step_to(&s, 100, 0, 0.1);
    step_to(&s, 105, 0, 0.1);
    assert_near(ribbon_area(&s), 15, 1e-2);
    assert_ok(doll_break_trails(s.world, s.character));
    step_to(&s, 110, 0, 0.1);
    assert_ok(doll_set_facing(s.world, s.character, DOLL_FACING_LEFT));
    step_to(&s, 110, 0, 0.1);
    assert_near(ribbon_area(&s), 15, 1e-2);
    for (int i = 1; i <= 3; i++) // the first could be a teleport, but the rest show that it is speed
        step_to(&s, 110, (float)i * 100, 0.1);
    assert_near(ribbon_area(&s), 215, 1e-2);
    start_trail(&s, .tip = {.bone = "arm"}, .width = 1, .lifetime = 9, .teleport_distance = 50);
    step_to(&s, 110, 351, 0.1);
    step_to(&s, 110, 400, 0.1);
    assert_near(ribbon_area(&s), 264, 1e-2);
    stage_close(&s);
}

TEST(a_trail_is_drawn_at_its_owners_depth_and_even_when_the_owner_is_out_of_view) {
    spine_stage s = {0};
    yard_open(&s);
    assert_ok(doll_set_depth(s.world, yard_spawn(&s, 0, 0), 1));
    assert_ok(doll_set_depth(s.world, yard_spawn(&s, 0, 0), -1));
    for (int behind = 0; behind < 2; behind++) {
        start_trail(&s, .behind = behind, .additive = true, .lifetime = 9, .teleport_distance = 2000);
        step_to(&s, 1000, 0, 0.1);
        const doll_draw_list *list = drawn(&s);
        assert_int_equal(list->vertex_count, 3 * CARD_VERTICES + 4);
        for (int i = 0, first = (2 - behind) * CARD_VERTICES; i < list->vertex_count; i++)
            assert_int_equal(list->vertices[i].color[3], i >= first && i < first + 4 ? 0 : 255);
    }
    const doll_camera midway = {.center = {500, 0}, .size = {10, 10}};
    assert_int_equal(doll_world_draw(s.world, &midway)->vertex_count, 4);
    assert_ok(doll_set_visible(s.world, s.character, false));
    assert_int_equal(doll_world_draw(s.world, &midway)->vertex_count, 0);
    stage_close(&s);
}

TEST(a_trail_breaks_when_the_tip_changes_hands) {
    troupe t;
    troupe_assets(&t, &(doll_character_desc){.entity = "humanoid", .weapon_type = "1h"}, DOLL_SIMD_AUTO);
    assert_ok(doll_wield_off_hand(t.world, t.hero, "1h", "axe"));
    troupe_play(&t, .action = "attack");
    assert_ok(doll_start_trail(t.world, t.hero, 0, &(doll_trail_desc){.tip = {.point = "tip"}, .additive = true}));
    troupe_play(&t, .action = "attack");
    for (int laid = 0; laid < 2; laid++) {
        troupe_step(&t, 0.02);
        const doll_draw_list *list = doll_world_draw(t.world, NULL);
        assert_int_equal(list->vertices[list->vertex_count - 1].color[3], laid ? 0 : 255);
    }
    troupe_close(&t);
}

TEST(steady_frames_with_a_rider_a_flash_and_a_trail_allocate_nothing) {
    troupe t;
    troupe_assets(&t, &(doll_character_desc){.entity = "humanoid"}, DOLL_SIMD_AUTO);
    doll_character horse = doll_spawn(t.world, &(doll_character_desc){.entity = "horse"});
    assert_ok(doll_play(t.world, horse, "run"));
    assert_ok(doll_attach(t.world, t.hero, horse, &(doll_attach_desc){.to = {.bone = "saddle"}}));
    assert_ok(doll_start_trail(t.world, t.hero, 0, &(doll_trail_desc){.tip = {.bone = "grip_front"}}));
    for (int i = 0, calls = 0; i < 600; i++) {
        assert_ok(doll_flash(t.world, t.hero, "head", (doll_color){1, 1, 1, 1}, 0.1F));
        troupe_step(&t, 1 / 60.0);
        assert_non_null(doll_world_draw(t.world, NULL));
        assert_non_null(doll_pick(t.world, doll_get_placement(t.world, t.hero)->position, NULL));
        calls = i < 300 ? t.allocator.calls : calls;
        assert_int_equal(t.allocator.calls, calls);
    }
    troupe_close(&t);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_part_tint_multiplies_one_part),
        cmocka_unit_test(a_flash_fades_by_itself_even_while_paused_and_the_whole_lies_over_a_part),
        cmocka_unit_test(a_spriter_part_keeps_its_tint_through_animations_and_items),
        cmocka_unit_test(bad_tints_flashes_and_trails_change_nothing),
        cmocka_unit_test(a_ribbon_narrows_and_fades_to_a_tail_one_lifetime_back),
        cmocka_unit_test(a_swing_leaves_the_same_arc_at_any_frame_rate),
        cmocka_unit_test(a_held_sprites_trail_swings_with_the_arm_that_holds_it_even_off_screen),
        cmocka_unit_test(a_path_that_the_game_sets_in_coarse_steps_is_rounded),
        cmocka_unit_test(a_stopped_trail_fades_and_a_restarted_one_leaves_a_gap),
        cmocka_unit_test(a_trail_does_not_streak_across_a_teleport),
        cmocka_unit_test(a_trail_is_drawn_at_its_owners_depth_and_even_when_the_owner_is_out_of_view),
        cmocka_unit_test(a_trail_breaks_when_the_tip_changes_hands),
        cmocka_unit_test(steady_frames_with_a_rider_a_flash_and_a_trail_allocate_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
