// Backdrops and ground effects, drawn at one pixel to a unit and compared with sums done here.
#include "canvas.h"
#include "support/dressing.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define WHITE ((rgba){255, 255, 255, 255})
#define BLACK ((rgba){0, 0, 0, 255})

// A painting that is a function of the pixel, from its top left.
typedef rgba painter(int x, int y);

typedef struct studio {
    canvas *canvas;
    dressing_room room;
    doll_world *world;
    doll_camera camera;
} studio;

static rgba noise(int x, int y) {
    test_random random = {(uint64_t)x * 7919 + (uint64_t)y * 104729};
    uint32_t bits = test_random_bits(&random);
    return (rgba){bits & 255, bits >> 8 & 255, bits >> 16 & 255, 255};
}

// With an empty band, and a half-transparent one.
static rgba gappy(int x, int y) {
    rgba color = noise(x, y);
    color.a = y >= 8 && y < 26 ? 0 : 255 - 127 * (y >= 30);
    return color;
}

static rgba gappy_lit(int x, int y) {
    rgba color = noise(x + 1000, y);
    color.a = gappy(x, y).a;
    return color;
}

static rgba red_over_blue(int x, int y) {
    (void)x;
    return y < 8 ? (rgba){255, 0, 0, 255} : (rgba){0, 0, 255, 255};
}

static void add_painting(studio *s, const char *path, int width, int height, painter *paint) {
    uint8_t *pixels = malloc((size_t)width * (size_t)height * 4);
    assert_non_null(pixels);
    for (int i = 0; i < width * height; i++) {
        rgba color = paint(i % width, i / width);
        memcpy(pixels + (ptrdiff_t)4 * i,
               (uint8_t[]){(uint8_t)color.r, (uint8_t)color.g, (uint8_t)color.b, (uint8_t)color.a}, 4);
    }
    test_files_add_pixels(&s->room.files, path, width, height, pixels);
    free(pixels);
}

// The walker has a 10 x 20 body and a foot of that size 100 to its right, both from y = -5.
static void open_studio(studio *s, void **state, int page_size, doll_sort sort) {
    *s = (studio){.canvas = *state, .room.desc.page_size = page_size, .camera = {{32, 32}, {64, 64}, 0}};
    dressing_add_spriter(&s->room, "assets/walker.scml", "walker", "body=a.png foot_left=a.png", "idle");
    dressing_add_images(&s->room, "assets", "a.png");
    add_painting(s, "assets/scenery/wall.png", 50, 40, gappy);
    add_painting(s, "assets/scenery/wall_lit.png", 50, 40, gappy_lit);
    add_painting(s, "assets/scenery/post.png", 10, 16, red_over_blue);
    test_files_add_text(&s->room.files, "assets/scenery/post.json", "{\"pivot\": [0.5, 0]}");
    test_files_add_png(&s->room.files, "assets/scenery/stain.png", 40, 4, 0x00FF00FF);
    assert_non_null(dressing_load(&s->room));
    s->world = s->room.world = doll_world_create(s->room.library, &(doll_world_desc){.sort = sort}, NULL);
    assert_int_equal(s->room.log.warnings, 0);
}

static doll_character spawn(const studio *s, const char *image, float x, float y) {
    doll_character made = doll_spawn_sprite(s->world, &(doll_sprite_desc){.image = image, .position = {x, y}});
    assert_true(doll_exists(s->world, made));
    return made;
}

static void draw(studio *s, rgba background) {
    const doll_draw_list *list = doll_world_draw(s->world, &s->camera);
    assert_non_null(list);
    s->canvas->list = *list;
    canvas_draw(s->canvas, background);
}

// The canvas's pixel whose bottom left is (x, y), with y up.
#define assert_at(s, x, y, expected, tolerance) assert_pixel((s)->canvas, x, CANVAS_SIZE - 1 - (y), expected, tolerance)

static rgba add(rgba sum, rgba color, double weight) {
    return (rgba){sum.r + color.r * weight, sum.g + color.g * weight, sum.b + color.b * weight,
                  sum.a + color.a * weight};
}

static rgba over(rgba top, rgba bottom) {
    return add(top, bottom, 1 - top.a / 255);
}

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
static void check_wall(studio *s, doll_vec2 corner, double scale, bool repeats, double blend) {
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
    studio s;
    open_studio(&s, state, 24, DOLL_SORT_DEPTH);
    assert_false(doll_library_find_scenery(s.room.library, "wall")->has_pixels);
    assert_ok(doll_set_scale(s.world, spawn(&s, "wall", 32.3F, 31.8F), (doll_vec2){1.2F, 1.2F}));
    check_wall(&s, (doll_vec2){32.3F - 30, 64 - 31.8F - 24}, 1.2, false, 0);
    dressing_close(&s.room);
}

static void a_backdrop_scrolls_repeats_and_blends_alike_cut_or_whole_and_retained_or_not(void **state) {
    test_random random = {5};
    for (int way = 0; way < 4; way++) {
        studio s;
        open_studio(&s, state, way % 2 ? 24 : 0, DOLL_SORT_DEPTH);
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
    studio s;
    open_studio(&s, state, 0, DOLL_SORT_DEPTH);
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

typedef struct blob {
    double x, y, radius_x, radius_y, alpha;
} blob;

static double blob_alpha(blob b, double x, double y) {
    double inside = fmax(1 - pow((x - b.x) / b.radius_x, 2) - pow((y - b.y) / b.radius_y, 2), 0);
    return b.alpha * inside * inside;
}

// Over white, on a ground that rises by `slope`, wherever the canvas is outside `covered`.
static void check_blob(studio *s, blob b, double slope, doll_rect covered) {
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
    studio s;
    open_studio(&s, state, 0, DOLL_SORT_Y);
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
    studio s;
    open_studio(&s, state, 0, DOLL_SORT_DEPTH);
    assert_ok(doll_world_set_ground(s.world, &(doll_ground_desc){{{0, 0}, {64, 0}}, (float[]){4, 36}, .columns = 2}));
    doll_character post = spawn(&s, "post", 24, 26);
    assert_ok(doll_set_shadow(s.world, post,
                              &(doll_shadow_desc){{0, 0, 0, 1}, 2, 0.5F, .fade_height = 40, .slant = {0.5F, 0}}));
    // It is 10 above the ground: the radius is 16 * 7/8, and it is thrown 5 to the right and drawn out by 4 more.
    check_blob(&s, (blob){24 + 5 + 2, 4, 14 + 2, 7, 0.75}, 0.5, (doll_rect){{19, 26}, {29, 42}});
    dressing_close(&s.room);
}

static void a_foot_has_a_blob_of_its_own(void **state) {
    studio s;
    open_studio(&s, state, 0, DOLL_SORT_Y);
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
    studio s;
    open_studio(&s, state, 0, DOLL_SORT_DEPTH);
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
    studio s;
    open_studio(&s, state, 0, DOLL_SORT_Y);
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
    studio s;
    open_studio(&s, state, 0, DOLL_SORT_Y);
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
    studio s;
    open_studio(&s, state, 0, DOLL_SORT_Y);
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
    studio s;
    open_studio(&s, state, 0, DOLL_SORT_DEPTH);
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

static void a_blended_backdrop_takes_light_where_it_has_scrolled_to(void **state) {
    for (int retain = 0; retain < 2; retain++) {
        studio s;
        open_studio(&s, state, 0, DOLL_SORT_DEPTH);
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

static void a_reflection_has_what_its_character_carries_and_a_backdrop_draws_it_too(void **state) {
    studio s;
    open_studio(&s, state, 0, DOLL_SORT_Y);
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
    studio s = {.canvas = *state, .camera = {{240, 135}, {480, 270}, 0}};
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
    uint8_t whole[CANVAS_SIZE * CANVAS_SIZE * 4];
    for (int is_cut = 0; is_cut < 2; is_cut++) {
        studio s = {.canvas = *state, .room.desc = {.page_size = is_cut ? 64 : 0, .mip_levels = 2}};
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
    studio s;
    open_studio(&s, state, 0, DOLL_SORT_DEPTH);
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
        GLES_TEST(a_shadow_shrinks_and_fades_as_its_caster_rises),
        GLES_TEST(a_shadow_falls_on_the_profile_under_a_free_character_and_slants),
        GLES_TEST(a_foot_has_a_blob_of_its_own),
        GLES_TEST(overlays_lie_over_the_floor_and_under_everyone_in_their_layer),
        GLES_TEST(a_decal_follows_the_ground_at_every_point),
        GLES_TEST(a_reflection_is_mirrored_tinted_faded_and_kept_to_its_area),
        GLES_TEST(a_reflection_and_a_shadow_show_while_their_caster_is_out_of_view),
        GLES_TEST(a_shadow_leans_away_from_a_light),
        GLES_TEST(a_blended_backdrop_takes_light_where_it_has_scrolled_to),
        GLES_TEST(a_reflection_has_what_its_character_carries_and_a_backdrop_draws_it_too),
        GLES_TEST(a_lit_scene_of_500_with_shadows_trails_and_scenery_takes_at_most_8_draw_calls),
        DESKTOP_TEST(a_blended_backdrop_takes_light_where_it_has_scrolled_to),
        GLES_TEST(chunks_look_like_the_whole_under_mipmaps),
        GLES_TEST(drawing_options_leave_scenery_as_it_is),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
