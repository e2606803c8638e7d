// Shadows, decals and reflections.
#include "backlot.h"

// Over white, on a ground that rises by `slope`, wherever the canvas is outside `covered`.
static void check_blob(backlot *s, blob b, double slope, doll_rect covered) {
    draw(s, WHITE);
    for (int i = 0; i < CANVAS_SIZE * CANVAS_SIZE; i++) {
        int x = i % CANVAS_SIZE;
        int y = i / CANVAS_SIZE;
        if (x < (int)covered.min.x || x >= (int)covered.max.x || y < (int)covered.min.y || y >= (int)covered.max.y) {
            double grey = 255 * (1 - blob_alpha(b, x + 0.5, y + 0.5 - slope * (x + 0.5)));
            assert_at(s, x, y, ((rgba){grey, grey, grey, 255}), 3);
        }
    }
}

static void a_shadow_shrinks_and_fades_as_its_caster_rises(void **state) {
    backlot s;
    open_backlot(&s, state, 0, DOLL_SORT_Y);
    doll_character post = spawn(&s, "post", 32, 16);
    assert_ok(doll_set_shadow(s.world, post, &(doll_shadow_desc){{0, 0, 0, 0.8F}, .size = 2, .flatness = 0.5F}));
    check_blob(&s, (blob){32, 16, 16, 8, 0.8}, 0, (doll_rect){{27, 16}, {37, 32}});
    assert_at(&s, 32, 17, red_over_blue(0, 15), 0);
    assert_ok(doll_stand(s.world, post, 12)); // half of 1.5 times its height
    check_blob(&s, (blob){32, 16, 12, 6, 0.4}, 0, (doll_rect){{27, 28}, {37, 44}});
    assert_ok(doll_stand(s.world, post, 24));
    check_blob(&s, (blob){32, 16, 8, 4, 0}, 0, (doll_rect){{27, 40}, {37, 56}});
    dressing_close(&s.room);
}

static void a_shadow_falls_on_the_profile_under_a_free_character_and_slants(void **state) {
    backlot s;
    open_backlot(&s, state, 0, DOLL_SORT_DEPTH);
    assert_ok(doll_world_set_ground(s.world, &(doll_ground_desc){{{0, 0}, {64, 0}}, (float[]){4, 36}, .columns = 2}));
    doll_character post = spawn(&s, "post", 24, 26);
    assert_ok(doll_set_shadow(s.world, post,
                              &(doll_shadow_desc){{0, 0, 0, 1}, 2, 0.5F, .fade_height = 40, .slant = {0.5F, 0}}));
    // It is 10 above the ground: the radius is 16 * 7/8, and it is thrown 5 to the right and drawn out by 4 more.
    check_blob(&s, (blob){24 + 5 + 2, 4, 14 + 2, 7, 0.75}, 0.5, (doll_rect){{19, 26}, {29, 42}});
    dressing_close(&s.room);
}

static void a_foot_has_a_blob_of_its_own(void **state) {
    backlot s;
    open_backlot(&s, state, 0, DOLL_SORT_Y);
    doll_character walker = doll_spawn(s.world, &(doll_character_desc){.position = {-68, 32}});
    assert_ok(doll_set_shadow(s.world, walker, &(doll_shadow_desc){{0, 0, 0, 1}, .flatness = 1, .no_feet = true}));
    // Two equal boxes 100 apart spread as one of this width does.
    double radius = 0.8 * sqrt(12 * 50 * 50 + 10 * 10);
    blob body = {-18, 32, radius, radius, 1};
    check_blob(&s, body, 0, (doll_rect){{27, 27}, {37, 47}});
    assert_ok(doll_set_shadow(s.world, walker, &(doll_shadow_desc){{0, 0, 0, 1}, .flatness = 1}));
    draw(&s, WHITE);
    for (int x = 37; x < 44; x++) {
        double grey =
            255 * (1 - blob_alpha(body, x + 0.5, 32.5)) * (1 - blob_alpha((blob){32, 32, 9, 9, 1}, x + 0.5, 32.5));
        assert_at(&s, x, 32, ((rgba){grey, grey, grey, 255}), 3);
    }
    dressing_close(&s.room);
}

static void overlays_lie_over_the_floor_and_under_everyone_in_their_layer(void **state) {
    backlot s;
    open_backlot(&s, state, 0, DOLL_SORT_DEPTH);
    doll_character floor = spawn(&s, "wall", 32, 0);
    doll_character far = spawn(&s, "post", 20, 10);
    doll_character near = spawn(&s, "post", 32, 16);
    doll_character stain = spawn(&s, "stain", 32, 15);
    assert_ok(doll_set_backdrop(s.world, floor, &(doll_backdrop_desc){.scroll = {1, 1}}));
    assert_ok(doll_set_depth(s.world, far, -1));
    assert_ok(doll_set_depth(s.world, near, -2));
    assert_ok(doll_set_depth(s.world, stain, -3));
    assert_ok(doll_set_decal(s.world, stain, true));
    assert_ok(doll_set_shadow(s.world, near, &(doll_shadow_desc){{0, 0, 0, 1}, .size = 3}));
    draw(&s, WHITE);
    blob shadow = {32, 16, 24, 6, 1};
    assert_at(&s, 22, 15, red_over_blue(0, 15), 0);
    assert_at(&s, 40, 15, ((rgba){0, 255 * (1 - blob_alpha(shadow, 40.5, 15.5)), 0, 255}), 3);
    assert_at(&s, 40, 18, over((rgba){0, 0, 0, 255 * blob_alpha(shadow, 40.5, 18.5)}, gappy(33, 1)), 3);
    assert_int_equal(s.canvas->list.batch_count, 1);
    dressing_close(&s.room);
}

static void a_decal_follows_the_ground_at_every_point(void **state) {
    backlot s;
    open_backlot(&s, state, 0, DOLL_SORT_Y);
    const float ridge[] = {0, 20, 0, 0, 20, 0};
    assert_ok(doll_world_set_ground(s.world, &(doll_ground_desc){{{12, 0}, {52, 64}}, ridge, .columns = 3, .rows = 2}));
    assert_ok(doll_set_decal(s.world, spawn(&s, "stain", 32, 10.5F), true));
    draw(&s, BLACK);
    for (int i = 0; i < CANVAS_SIZE * CANVAS_SIZE; i++) {
        int x = i % CANVAS_SIZE;
        int y = i / CANVAS_SIZE;
        double off_middle = fabs(x + 0.5 - 32);
        bool is_on = off_middle < 20 && fabs(y + 0.5 - (30.5 - off_middle)) < 2;
        assert_at(&s, x, y, ((rgba){0, is_on ? 255 : 0, 0, 255}), 0);
    }
    dressing_close(&s.room);
}

static void a_reflection_is_mirrored_tinted_faded_and_kept_to_its_area(void **state) {
    backlot s;
    open_backlot(&s, state, 0, DOLL_SORT_Y);
    assert_ok(doll_gles_set_filter(s.canvas->renderer, DOLL_FILTER_NEAREST, NULL));
    doll_character post = spawn(&s, "post", 32, 32);
    const doll_reflection_desc descs[] = {
        {.tint = {1, 1, 0.5F, 0.8F}, .squash = 1},
        {.tint = {1, 1, 1, 1}, .length = 12, .squash = 1, .area = {{30, 0}, {64, 64}}},
        {.tint = {1, 1, 1, 1}, .squash = 0.5F, .drop = -4},
        {.tint = {1, 1, 1, 1}, .squash = 2, .drop = 2},
    };
    for (const doll_reflection_desc *desc = descs; desc < descs + 4; desc++) {
        assert_ok(doll_set_reflection(s.world, post, desc));
        draw(&s, BLACK);
        for (int i = 0; i < CANVAS_SIZE * 32; i++) {
            int x = i % CANVAS_SIZE;
            int y = i / CANVAS_SIZE;
            double depth = 32 - desc->drop - (y + 0.5);
            double up = depth / desc->squash - desc->drop; // on the post
            bool shows = x >= 27 && x < 37 && x >= (int)desc->area.min.x && depth > 0 && up > 0 && up < 16;
            double alpha = shows * desc->tint.a * (desc->length > 0 ? fmax(1 - depth / desc->length, 0) : 1);
            rgba texel = red_over_blue(0, (int)(16 - up));
            assert_at(&s, x, y, ((rgba){texel.r * alpha, 0, texel.b * alpha * desc->tint.b, 255}), 1.5);
        }
    }
    dressing_close(&s.room);
}

static void a_reflection_and_a_shadow_show_while_their_caster_is_out_of_view(void **state) {
    backlot s;
    open_backlot(&s, state, 0, DOLL_SORT_Y);
    doll_character walker = doll_spawn(s.world, &(doll_character_desc){.position = {32, 10}});
    assert_ok(doll_stand(s.world, walker, 1005));
    assert_ok(
        doll_set_shadow(s.world, walker, &(doll_shadow_desc){{0, 0, 0, 1}, .fade_height = 2000, .no_feet = true}));
    double radius = 0.6 * sqrt(12 * 50 * 50 + 10 * 10);
    check_blob(&s, (blob){82, 10, radius, radius / 4, 0.5}, 0, (doll_rect){0});
    assert_ok(doll_set_shadow(s.world, walker, NULL));
    assert_ok(doll_set_reflection(s.world, walker, &(doll_reflection_desc){{0, 0, 0, 1}, .drop = -520}));
    draw(&s, WHITE); // the surface is at 530, so the body's 1010 to 1030 come to 50 to 30
    assert_at(&s, 32, 31, BLACK, 0);
    assert_at(&s, 32, 51, WHITE, 0);
    dressing_close(&s.room);
}

static void a_shadow_leans_away_from_a_light(void **state) {
    backlot s;
    open_backlot(&s, state, 0, DOLL_SORT_DEPTH);
    doll_character post = spawn(&s, "post", 32, 16);
    assert_ok(doll_set_shadow(s.world, post, &(doll_shadow_desc){{0, 0, 0, 1}, .size = 2, .flatness = 0.5F}));
    assert_ok(doll_world_set_lighting(s.world, &(doll_lighting_desc){0}));
    doll_light lamp = doll_add_light(s.world, &(doll_light_desc){{-300, 24}, .radius = 1000});
    // With no ambient light the lamp's whole slant of 1 counts, over a quarter of the post's height.
    check_blob(&s, (blob){36, 16, 20, 8, 1}, 0, (doll_rect){{27, 16}, {37, 32}});
    assert_ok(doll_move_light(s.world, lamp, (doll_vec2){364, 24}));
    check_blob(&s, (blob){28, 16, 20, 8, 1}, 0, (doll_rect){{27, 16}, {37, 32}});
    dressing_close(&s.room);
}

static void a_reflection_has_what_its_character_carries_and_a_backdrop_draws_it_too(void **state) {
    backlot s;
    open_backlot(&s, state, 0, DOLL_SORT_Y);
    doll_character post = spawn(&s, "post", 10, 0);
    doll_character held = spawn(&s, "post", 0, 0);
    assert_ok(doll_stand(s.world, held, 7));
    assert_ok(doll_world_set_ground(s.world, &(doll_ground_desc){.heights = (float[]){32}, .columns = 1}));
    assert_ok(doll_stand(s.world, post, 0));
    assert_ok(doll_attach(s.world, held, post, &(doll_attach_desc){.to.offset = {30, 4}}));
    assert_ok(doll_set_reflection(s.world, post, &(doll_reflection_desc){.tint = {1, 1, 1, 1}}));
    draw(&s, BLACK);
    assert_at(&s, 40, 28, BLACK, 0);
    assert_at(&s, 40, 27, red_over_blue(0, 15), 0);
    assert_at(&s, 40, 12, red_over_blue(0, 0), 0);
    assert_ok(doll_set_backdrop(s.world, post, &(doll_backdrop_desc){.scroll = {1, 1}}));
    draw(&s, BLACK);
    assert_at(&s, 40, 36, red_over_blue(0, 15), 0);
    assert_int_equal(s.canvas->list.vertex_count, 8);
    dressing_close(&s.room);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GLES_TEST(a_shadow_shrinks_and_fades_as_its_caster_rises),
        GLES_TEST(a_shadow_falls_on_the_profile_under_a_free_character_and_slants),
        GLES_TEST(a_foot_has_a_blob_of_its_own),
        GLES_TEST(overlays_lie_over_the_floor_and_under_everyone_in_their_layer),
        GLES_TEST(a_decal_follows_the_ground_at_every_point),
        GLES_TEST(a_reflection_is_mirrored_tinted_faded_and_kept_to_its_area),
        GLES_TEST(a_reflection_and_a_shadow_show_while_their_caster_is_out_of_view),
        GLES_TEST(a_shadow_leans_away_from_a_light),
        GLES_TEST(a_reflection_has_what_its_character_carries_and_a_backdrop_draws_it_too),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
