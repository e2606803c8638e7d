// Large paintings and backdrops, alone and in a full scene.
#include "backlot.h"
#include "gles/studio.h"

// Bilinear and premultiplied, in pixels from the top left of a 50 x 40 painting that repeats sideways or is clamped.
static rgba sample(painter *paint, double x, double y, bool repeats) {
    rgba sum = {0};
    if (y < 0 || y > 40 || (!repeats && (x < 0 || x > 50))) {
        return sum;
    }
    for (int i = 0; i < 4; i++) {
        int column = (int)floor(x - 0.5) + i % 2;
        int row = (int)floor(y - 0.5) + i / 2;
        double weight = (1 - fabs(x - 0.5 - column)) * (1 - fabs(y - 0.5 - row));
        rgba texel =
            paint(repeats ? (column % 50 + 50) % 50 : (int)fmin(fmax(column, 0), 49), (int)fmin(fmax(row, 0), 39));
        sum = add(sum, (rgba){texel.r * texel.a / 255, texel.g * texel.a / 255, texel.b * texel.a / 255, texel.a},
                  weight);
    }
    return sum;
}

// `corner` is where the wall's top left lies on the canvas, from the canvas's top left.
static void check_wall(backlot *s, doll_vec2 corner, double scale, bool repeats, double blend) {
    const rgba behind = {40, 80, 120, 255};
    draw(s, behind);
    for (int i = 0; i < CANVAS_SIZE * CANVAS_SIZE; i++) {
        int column = i % CANVAS_SIZE;
        int row = i / CANVAS_SIZE;
        double x = (column + 0.5 - corner.x) / scale;
        double y = (row + 0.5 - corner.y) / scale;
        rgba mixed =
            add(add((rgba){0}, sample(gappy, x, y, repeats), 1 - blend), sample(gappy_lit, x, y, repeats), blend);
        assert_pixel(s->canvas, column, row, over(mixed, behind), 4);
    }
}

static void a_painting_larger_than_a_layer_shows_no_seams_under_linear_filtering(void **state) {
    if (!studio_has_fine_vertices()) {
        skip();
    }
    backlot s;
    open_backlot(&s, state, 24, DOLL_SORT_DEPTH);
    assert_false(doll_library_find_scenery(s.room.library, "wall")->has_pixels);
    assert_ok(doll_set_scale(s.world, spawn(&s, "wall", 32.3F, 31.8F), (doll_vec2){1.2F, 1.2F}));
    check_wall(&s, (doll_vec2){32.3F - 30, 64 - 31.8F - 24}, 1.2, false, 0);
    dressing_close(&s.room);
}

static void a_backdrop_scrolls_repeats_and_blends_alike_cut_or_whole_and_retained_or_not(void **state) {
    if (!studio_has_fine_vertices()) {
        skip();
    }
    test_random random = {5};
    for (int way = 0; way < 4; way++) {
        backlot s;
        open_backlot(&s, state, way % 2 ? 24 : 0, DOLL_SORT_DEPTH);
        assert_ok(doll_world_set_drawing(s.world, &(doll_drawing_desc){.retain_backdrops = way >= 2}));
        doll_character wall = spawn(&s, "wall", 35, 30);
        assert_ok(doll_set_backdrop(s.world, wall,
                                    &(doll_backdrop_desc){{0.5F, 0.25F}, {32, 32}, true, .second_image = "wall_lit"}));
        for (int i = 0; i <= 4; i++) {
            doll_vec2 moved = {test_random_float(&random, -900, 900), (float)(4 * test_random_int(&random, -5, 5) + 1)};
            s.camera.center = (doll_vec2){32 + moved.x, 32 + moved.y};
            assert_ok(doll_set_backdrop_blend(s.world, wall, (float)i / 4));
            check_wall(&s, (doll_vec2){10 - moved.x / 2, 14 + moved.y / 4}, 1, true, i / 4.0);
            assert_int_equal(s.canvas->list.batches[0].retained != NULL, way >= 2);
        }
        dressing_close(&s.room);
    }
}

static void retained_backdrops_are_uploaded_once_and_sort_with_characters(void **state) {
    backlot s;
    open_backlot(&s, state, 0, DOLL_SORT_DEPTH);
    const doll_render_stats *stats = doll_gles_stats(s.canvas->renderer);
    doll_character wall = spawn(&s, "wall", 32, 32);
    assert_ok(doll_set_backdrop(s.world, wall, &(doll_backdrop_desc){{1, 1}, .repeat = true}));
    assert_ok(doll_world_set_drawing(s.world, &(doll_drawing_desc){.retain_backdrops = true}));
    draw(&s, BLACK);
    assert_true(stats->geometry_bytes > 0);
    for (int frame = 0; frame < 40; frame++) {
        s.camera.center.x += 7;
        draw(&s, BLACK);
        assert_int_equal(stats->geometry_bytes, 0);
        assert_int_equal(stats->draw_calls, 1);
    }
    s.camera.center.x = 32;
    assert_ok(doll_set_depth(s.world, spawn(&s, "post", 20, 36), 1));
    assert_ok(doll_set_depth(s.world, spawn(&s, "post", 40, 36), -1));
    draw(&s, BLACK);
    assert_int_equal(stats->draw_calls, 3);
    assert_int_equal(doll_world_stats(s.world)->triangles, stats->triangles);
    assert_at(&s, 20, 48, gappy(13, 3), 1);
    assert_at(&s, 20, 38, red_over_blue(0, 13), 1);
    assert_at(&s, 40, 48, red_over_blue(0, 3), 1);

    // The list outlives the sprite, and a new context gets the geometry again.
    assert_ok(doll_destroy(s.world, wall));
    assert_ok(doll_gles_restore(s.canvas->renderer, NULL));
    canvas_draw(s.canvas, BLACK);
    assert_at(&s, 20, 48, gappy(13, 3), 1);
    dressing_close(&s.room);
}

static void a_blended_backdrop_takes_light_where_it_has_scrolled_to(void **state) {
    for (int retain = 0; retain < 2; retain++) {
        backlot s;
        open_backlot(&s, state, 0, DOLL_SORT_DEPTH);
        assert_ok(doll_world_set_drawing(s.world, &(doll_drawing_desc){.retain_backdrops = retain}));
        doll_character wall = spawn(&s, "wall", 525, 44);
        assert_ok(doll_set_backdrop(s.world, wall,
                                    &(doll_backdrop_desc){{1, 1}, .repeat = true, .second_image = "wall_lit"}));
        assert_ok(doll_set_backdrop_blend(s.world, wall, 0.25F));
        assert_ok(doll_world_set_lighting(s.world, &(doll_lighting_desc){.ambient = {0.25F, 0.25F, 0.25F, 1}}));
        doll_add_light(s.world, &(doll_light_desc){{20, 60}, .radius = 30, .intensity = 0.75F});
        draw(&s, BLACK);
        for (int x = 0; x < CANVAS_SIZE; x++) {
            double light = 0.25 + blob_alpha((blob){20, 60, 30, 30, 0.75}, x + 0.5, 60.5);
            rgba expected = add(add(BLACK, gappy(x % 50, 3), 0.75 * light), gappy_lit(x % 50, 3), 0.25 * light);
            assert_at(&s, x, 60, expected, 3);
        }
        dressing_close(&s.room);
    }
}

static void hang_the_hall(doll_world *world) {
    const char *const images[] = {"sky", "towers", "wall_dark", "floor", "pillars"};
    const float scrolls[] = {0, 0.3F, 0.8F, 1, 1};
    for (int i = 0; i < 5; i++) {
        doll_character layer =
            doll_spawn_sprite(world, &(doll_sprite_desc){images[i], {240, i == 3 ? 32 : 135}, .layer = i - 9});
        assert_ok(doll_set_backdrop(
            world, layer, &(doll_backdrop_desc){{scrolls[i], 1}, {240, 135}, true, i == 2 ? "wall_lit" : NULL}));
        assert_true(i != 2 || doll_set_backdrop_blend(world, layer, 0.5F) == DOLL_OK);
    }
    for (int i = 0; i < 2; i++) {
        doll_vec2 place = {120 + 240 * (float)i, 142};
        assert_true(doll_exists(
            world, doll_spawn_sprite(world, &(doll_sprite_desc){"torch_0", place, .layer = -7, .depth = -1})));
        doll_add_light(world, &(doll_light_desc){place, .radius = 200});
    }
    assert_ok(doll_world_set_lighting(
        world, &(doll_lighting_desc){.ambient = {0.3F, 0.3F, 0.4F, 1}, .quality = DOLL_LIGHT_NORMALS}));
}

static void a_lit_scene_of_500_with_shadows_trails_and_scenery_takes_at_most_8_draw_calls(void **state) {
    backlot s = {.canvas = *state, .camera = {{240, 135}, {480, 270}, 0}};
    test_allocator allocator = {0};
    doll_library *library = doll_library_load(&(doll_library_desc){.path = SOURCE_FOLDER "/assets"}, NULL);
    s.world = doll_world_create(
        library, &(doll_world_desc){.sort = DOLL_SORT_Y, .allocator = test_allocator_hook(&allocator)}, NULL);
    hang_the_hall(s.world);
    const char *const sets[] = {"warrior", "archer", "mage", "redarmor", "rogue", "skeleton"};
    test_random random = {3};
    for (int i = 0; i < 500; i++) {
        doll_vec2 place = {test_random_float(&random, 10, 470), test_random_float(&random, 32, 54)};
        doll_character one = doll_spawn(
            s.world, &(doll_character_desc){"humanoid", sets[i % 6], NULL, "1h", i % 9 ? "sword" : "firesword", place});
        assert_ok(doll_equip(s.world, one, "head", sets[i / 6 % 6]));
        assert_ok(doll_play(s.world, one, "run"));
        assert_ok(doll_set_shadow(s.world, one, &(doll_shadow_desc){0}));
        assert_ok(doll_set_reflection(s.world, one, i % 10 ? NULL : &(doll_reflection_desc){0}));
        assert_ok(doll_start_trail(s.world, one, 0, &(doll_trail_desc){.tip.point = "tip", .additive = i % 2}));
    }
    int bare = doll_world_draw(s.world, &s.camera)->vertex_count;
    for (int frame = 0; frame < 6; frame++) {
        assert_ok(doll_world_update(s.world, 1.0 / 30));
    }
    const doll_render_stats *stats = doll_gles_stats(s.canvas->renderer);
    for (int retain = 0; retain < 2; retain++) {
        assert_ok(doll_world_set_drawing(s.world, &(doll_drawing_desc){.retain_backdrops = retain}));
        draw(&s, BLACK);
        assert_int_equal(doll_world_stats(s.world)->drawn, 507);
        assert_true(s.canvas->list.shading && s.canvas->list.vertex_count > bare + 500 * 4); // the trails are there
        assert_int_equal(stats->draw_calls, retain ? 7 : 1);
    }
    int calls = allocator.calls;
    s.camera.center.x += 1;
    assert_non_null(doll_world_draw(s.world, &s.camera));
    assert_non_null(doll_world_draw(s.world, &s.camera));
    assert_int_equal(allocator.calls, calls);
    doll_world_destroy(s.world);
    doll_library_destroy(library);
    assert_int_equal(allocator.live, 0);
}

static void chunks_look_like_the_whole_under_mipmaps(void **state) {
    if (!studio_has_fine_vertices()) {
        skip();
    }
    uint8_t whole[CANVAS_SIZE * CANVAS_SIZE * 4];
    for (int is_cut = 0; is_cut < 2; is_cut++) {
        backlot s = {.canvas = *state, .room.desc = {.page_size = is_cut ? 64 : 0, .mip_levels = 2}};
        s.camera = (doll_camera){{0.7F, 0.4F}, {200, 200}, 0};
        dressing_add_spriter(&s.room, "assets/walker.scml", "walker", "body=a.png", "idle");
        dressing_add_images(&s.room, "assets", "a.png");
        add_painting(&s, "assets/scenery/wall.png", 256, 256, noise);
        s.world = s.room.world = doll_world_create(dressing_load(&s.room), NULL, NULL);
        spawn(&s, "wall", 0, 0);
        draw(&s, BLACK);
        assert_int_equal(s.canvas->list.vertex_count > 4, is_cut);
        for (size_t i = 0; is_cut && i < sizeof whole; i++) {
            assert_near(s.canvas->pixels[i], whole[i], 3);
        }
        memcpy(whole, s.canvas->pixels, sizeof whole);
        dressing_close(&s.room);
    }
}

static void drawing_options_leave_scenery_as_it_is(void **state) {
    backlot s;
    open_backlot(&s, state, 0, DOLL_SORT_DEPTH);
    assert_ok(doll_set_backdrop(s.world, spawn(&s, "wall", 500, 30), &(doll_backdrop_desc){{1, 1}, .repeat = true}));
    doll_character post = spawn(&s, "post", 32, 32);
    assert_ok(doll_set_shadow(s.world, post, &(doll_shadow_desc){.size = 3}));
    assert_ok(doll_set_reflection(s.world, post, &(doll_reflection_desc){0}));
    assert_ok(doll_set_backdrop(s.world, spawn(&s, "stain", 9, 40), &(doll_backdrop_desc){.scroll = {1, 1}}));
    uint8_t plain[CANVAS_SIZE * CANVAS_SIZE * 4];
    for (int way = 0; way < 16; way++) {
        assert_ok(doll_world_set_drawing(s.world, &(doll_drawing_desc){way & 2, way & 4, way & 8, way & 1}));
        draw(&s, WHITE);
        if (way == 0) {
            memcpy(plain, s.canvas->pixels, sizeof plain);
        }
        for (size_t i = 0; i < sizeof plain; i++) {
            assert_near(s.canvas->pixels[i], plain[i], 2);
        }
    }
    dressing_close(&s.room);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GLES_TEST(a_painting_larger_than_a_layer_shows_no_seams_under_linear_filtering),
        GLES_TEST(a_backdrop_scrolls_repeats_and_blends_alike_cut_or_whole_and_retained_or_not),
        GLES_TEST(retained_backdrops_are_uploaded_once_and_sort_with_characters),
        GLES_TEST(a_blended_backdrop_takes_light_where_it_has_scrolled_to),
        GLES_TEST(a_lit_scene_of_500_with_shadows_trails_and_scenery_takes_at_most_8_draw_calls),
        DESKTOP_TEST(a_blended_backdrop_takes_light_where_it_has_scrolled_to),
        GLES_TEST(chunks_look_like_the_whole_under_mipmaps),
        GLES_TEST(drawing_options_leave_scenery_as_it_is),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
