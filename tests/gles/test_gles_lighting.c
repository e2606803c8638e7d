// Pixels of lit, dyed and retro cards, against the formulas of docs/lighting.md worked out here in doubles.
#include "gles/canvas.h"
#include "support/card.h"

#include <math.h>

#define PI 3.14159265358979323846

static const rgba painted = {200, 120, 60, 255};
static const doll_rect left_half = {{0, 0}, {16, 32}};
static spine_stage stage;

static int close_all(void **state) {
    stage_close(&stage);
    return canvas_close(state);
}

#define LIT_TEST(test) cmocka_unit_test_setup_teardown(test, canvas_open_gles, close_all)

static void open_card(card_desc desc) {
    test_files_add_png(&stage.files, "game/card.png", 32, 32, CARD_COLOR);
    card_open(&stage, desc);
}

static void draw_over(canvas *c, rgba background) {
    c->list = *card_draw(&stage);
    canvas_draw(c, background);
}

static void draw(canvas *c) {
    draw_over(c, (rgba){0});
    assert_int_equal(doll_gles_stats(c->renderer)->draw_calls, 1);
}

// The pixel whose bottom left is at that world point.
#define assert_at(c, x, y, expected, tolerance) assert_pixel(c, 32 + (x), 31 - (y), expected, tolerance)

static int red_at(const canvas *c, int x, int y) {
    return c->pixels[((ptrdiff_t)(31 - y) * CANVAS_SIZE + 32 + x) * 4];
}

static rgba times(rgba color, double r, double g, double b) {
    return (rgba){fmin(color.r * r, 255), fmin(color.g * g, 255), fmin(color.b * b, 255), color.a};
}

static rgba dimmed(double light) {
    return times(painted, light, light, light);
}

static double falloff(const doll_light_desc *light, double x, double y) {
    double part = pow(hypot(light->position.x - x, light->position.y - y) / light->radius, 2);
    return part < 1 ? light->intensity * (1 - part) * (1 - part) : 0;
}

static void ambient_light_multiplies_and_turning_lighting_off_restores_the_picture(void **state) {
    open_card((card_desc){0});
    for (int quality = 0; quality < 3; quality++) {
        doll_lighting_desc desc = {.ambient = {0.5F, 0.25F, 0.75F, 0}, .quality = (doll_light_quality)quality};
        assert_int_equal(doll_world_set_lighting(stage.world, &desc), DOLL_OK);
        draw(*state);
        assert_at(*state, 0, 0, ((rgba){100, 30, 45, 255}), 1);
        assert_at(*state, 20, 0, ((rgba){0}), 0);
    }
    assert_int_equal(doll_world_set_lighting(stage.world, NULL), DOLL_OK);
    draw(*state);
    assert_at(*state, 0, 0, painted, 0);
}

static void a_gradient_runs_from_the_light_at_the_shins_to_that_at_the_head(void **state) {
    open_card((card_desc){0});
    card_set_lighting(&stage, DOLL_LIGHT_GRADIENT, 0.125F);
    doll_light_desc light = {{10, 30}, 50, {1, 0.5F, 0, 1}, 0.9F, 0};
    card_add_light(&stage, light);
    draw(*state);
    double bottom = falloff(&light, 0, -32.0 / 3);
    double top = falloff(&light, 0, 32.0 / 3);
    for (int y = -16; y < 16; y++) {
        double amount = bottom + (top - bottom) * (y + 16.5) / 32;
        assert_at(*state, -15, y, times(painted, 0.125 + amount, 0.125 + amount / 2, 0.125), 1.5);
        assert_at(*state, 14, y, times(painted, 0.125 + amount, 0.125 + amount / 2, 0.125), 1.5);
    }
}

static void bright_light_levels_off_and_keeps_its_hue_at_every_quality(void **state) {
    test_files_add_png(&stage.files, "game/card.png", 32, 32, 0x646464FF);
    card_open(&stage, (card_desc){0});
    card_add_light(&stage, (doll_light_desc){{0, 0}, 1e5F, {1, 0.5F, 0.25F, 1}, 3, 0});
    for (int quality = 0; quality < 3; quality++) {
        card_set_lighting(&stage, (doll_light_quality)quality, 0);
        draw(*state);
        assert_at(*state, 3, 3, ((rgba){140, 70, 35, 255}), 1); // 1 + 2 / (1 + 2 * 2)
    }
}

static void every_pixel_gets_all_the_lights_that_reach_it(void **state) {
    open_card((card_desc){0});
    assert_int_equal(doll_set_scale(stage.world, stage.character, (doll_vec2){2, 2}), DOLL_OK);
    assert_int_equal(doll_set_lit(stage.world, stage.character, DOLL_LIT_PIXELS), DOLL_OK);
    static doll_light_desc lights[DOLL_MAX_LIGHTS];
    test_random random = {5};
    for (int i = 0; i < DOLL_MAX_LIGHTS; i++) {
        lights[i] = (doll_light_desc){.radius = test_random_float(&random, 1, 5), .intensity = 0.1F};
        lights[i].position.x = test_random_float(&random, -36, 36);
        lights[i].position.y = test_random_float(&random, -36, 36);
        card_add_light(&stage, lights[i]);
    }
    for (int quality = 0; quality < 3; quality++) {
        card_set_lighting(&stage, (doll_light_quality)quality, 0);
        draw(*state);
        for (int pixel = quality; pixel < CANVAS_SIZE * CANVAS_SIZE; pixel += 3) {
            int x = pixel % CANVAS_SIZE - 32;
            int y = pixel / CANVAS_SIZE - 32;
            double sum = 0;
            for (int i = 0; i < DOLL_MAX_LIGHTS; i++) {
                sum += falloff(&lights[i], x + 0.5, y + 0.5);
            }
            assert_at(*state, x, y, dimmed(sum), 1);
        }
    }
}

static double rim_of(double facing) {
    double t = fmin(fmax((facing - 0.25) / 0.5, 0), 1);
    return t * t * (3 - 2 * t);
}

static rgba with_rim(double diffuse, double rim) {
    rgba lit = dimmed(diffuse + rim);
    return (rgba){lit.r + rim * 255 / 4, lit.g + rim * 255 / 4, lit.b + rim * 255 / 4, 255};
}

// The card's normals lean by 0.6 towards `degrees` in the world. Lights from five sides must all agree with that.
static void assert_leans(canvas *c, double degrees) {
    double normal[] = {0.6 * cos(degrees * PI / 180), 0.6 * sin(degrees * PI / 180), 0.8};
    card_set_lighting(&stage, DOLL_LIGHT_NORMALS, 0.125F);
    for (int side = 0; side < 5; side++) {
        doll_light_desc light = {
            {(float)(40 * cos(side * 1.25)), (float)(40 * sin(side * 1.25))}, 90, {1, 1, 1, 1}, 0.5F, 15};
        doll_light id = card_add_light(&stage, light);
        draw(c);
        double to[] = {light.position.x - 2.5, light.position.y - 1.5, 15};
        double length = hypot(hypot(to[0], to[1]), to[2]);
        double facing = (normal[0] * to[0] + normal[1] * to[1]) / length;
        double amount = falloff(&light, 2.5, 1.5);
        double diffuse = 0.125 + amount * fmax(1 + facing + (normal[2] - 1) * to[2] / length, 0);
        assert_at(c, 2, 1, with_rim(diffuse, amount * rim_of(facing)), 2);
        assert_int_equal(doll_remove_light(stage.world, id), DOLL_OK);
    }
}

// It leans by (0.48, 0.36), which is 0.6 towards 36.87 degrees. Maps need not be the image's size.
#define LEAN 36.87
static void open_leaning_card(card_desc desc) {
    test_files_add_png(&stage.files, "game/card.normal.png", 8, 8, 0xBDAEE6FF);
    open_card(desc);
}

static void normals_turn_and_mirror_with_the_character(void **state) {
    open_leaning_card((card_desc){0});
    assert_leans(*state, LEAN);
    assert_int_equal(doll_set_rotation(stage.world, stage.character, 70), DOLL_OK);
    assert_leans(*state, LEAN + 70);
    assert_int_equal(doll_set_facing(stage.world, stage.character, DOLL_FACING_LEFT), DOLL_OK);
    assert_leans(*state, 180 - LEAN + 70);
    assert_int_equal(doll_gles_set_filter(((canvas *)*state)->renderer, DOLL_FILTER_NEAREST, NULL), DOLL_OK);
    assert_int_equal(doll_set_scale(stage.world, stage.character, (doll_vec2){2, -0.7F}), DOLL_OK);
    assert_leans(*state, 180 + LEAN + 70);
}

// The image's x goes to (1, 0) and its y to (1, 1). Normals stay square to the lines of the image, so theirs go to
// (1, -1) / sqrt 2 and (0, 1).
static void normals_follow_a_sheared_mesh(void **state) {
    open_leaning_card((card_desc){.attachment = CARD_MESH("0,16,32,16,0,-16,-32,-16")});
    assert_leans(*state, atan2(0.36 - 0.48 / sqrt(2), 0.48 / sqrt(2)) * 180 / PI);
}

static void a_turned_or_flipped_camera_does_not_change_the_light(void **state) {
    canvas *c = *state;
    open_leaning_card((card_desc){0});
    card_set_lighting(&stage, DOLL_LIGHT_NORMALS, 0.1F);
    card_add_light(&stage, (doll_light_desc){.position = {14, 9}, .radius = 20});
    draw(c);
    int red = red_at(c, 6, 2);
    assert_true(red > 100);
    c->list = *doll_world_draw(stage.world, &(doll_camera){.size = {64, -64}});
    canvas_draw(c, (rgba){0});
    assert_near(red_at(c, 6, -3), red, 1);
    c->list = *doll_world_draw(stage.world, &(doll_camera){.size = {64, 64}, .rotation = 90});
    canvas_draw(c, (rgba){0});
    assert_near(red_at(c, 2, -7), red, 1);
}

// The outermost pixels of derived normals lean outwards by 0.9, and the middle is level.
static void a_rim_lights_only_the_edge_that_faces_the_light(void **state) {
    card_add_boxed(&stage, "game/card.png", (doll_rect){{4, 4}, {28, 28}}, CARD_COLOR, 0);
    card_open(&stage, (card_desc){0});
    doll_light_desc light = {{500, 0}, 1000, {1, 1, 1, 1}, 0.5F, 0};
    card_add_light(&stage, light);
    double amount = falloff(&light, 0, 0);
    card_set_lighting(&stage, DOLL_LIGHT_RIM, 0);
    draw(*state);
    assert_at(*state, 11, 0, with_rim(amount, amount), 2.5);
    assert_at(*state, 0, 0, dimmed(amount), 1);
    assert_at(*state, -12, 0, dimmed(amount), 1);
    assert_at(*state, 0, 11, dimmed(amount), 1);
    card_set_lighting(&stage, DOLL_LIGHT_GRADIENT, 0);
    draw(*state);
    assert_at(*state, 11, 0, dimmed(amount), 1);
}

static void glowing_pixels_ignore_darkness_and_fog(void **state) {
    card_add_boxed(&stage, "game/card.glow.png", left_half, CARD_COLOR, 0);
    open_card((card_desc){0});
    doll_lighting_desc dark = {.ambient = {0.25F, 0.25F, 0.25F, 1}, .no_glow_lights = true};
    assert_int_equal(doll_world_set_lighting(stage.world, &dark), DOLL_OK);
    doll_retro_desc fog = {.fog = {0, 0, 1, 0.8F}, .fog_near = 10, .fog_far = 30};
    assert_int_equal(doll_world_set_retro(stage.world, &fog), DOLL_OK);
    static const float depths[] = {-5, 10, 20, 30, 1000};
    static const double amounts[] = {0, 0, 0.4, 0.8, 0.8};
    for (int i = 0; i < 5; i++) {
        assert_int_equal(doll_set_depth(stage.world, stage.character, depths[i]), DOLL_OK);
        draw(*state);
        rgba fogged = dimmed(0.25 * (1 - amounts[i]));
        fogged.b += 255 * amounts[i];
        assert_at(*state, 5, 0, fogged, 1);
        assert_at(*state, -5, 0, painted, 0);
    }
}

static void each_character_says_which_light_it_takes(void **state) {
    open_card((card_desc){0});
    card_set_lighting(&stage, DOLL_LIGHT_NORMALS, 0.25F);
    card_add_light(&stage, (doll_light_desc){.radius = 1e5F, .intensity = 0.5F});
    doll_retro_desc fog = {.fog = {0, 0, 0, 1}, .fog_near = -1, .fog_far = 1};
    assert_int_equal(doll_world_set_retro(stage.world, &fog), DOLL_OK);
    static const double lights[] = {0.375, 0.375, 0.125, 0.5, 1};
    for (int lit = DOLL_LIT_AUTO; lit <= DOLL_LIT_GLOWING; lit++) {
        assert_int_equal(doll_set_lit(stage.world, stage.character, (doll_lit)lit), DOLL_OK);
        draw(*state);
        assert_at(*state, 0, 0, dimmed(lights[lit]), 1);
    }
}

static void parts_that_add_or_multiply_are_not_darkened(void **state) {
    open_card((card_desc){.slot = ",'blend':'additive'"});
    card_set_lighting(&stage, DOLL_LIGHT_GRADIENT, 0);
    draw_over(*state, (rgba){10, 10, 10, 255});
    assert_at(*state, 0, 0, ((rgba){210, 130, 70, 255}), 1);
    open_card((card_desc){.slot = ",'blend':'multiply'"});
    card_set_lighting(&stage, DOLL_LIGHT_GRADIENT, 0);
    draw_over(*state, (rgba){51, 51, 51, 255});
    assert_at(*state, 0, 0, dimmed(0.2), 1);
}

static void check_dyes(canvas *c, const char *window) {
    card_add_boxed(&stage, "game/card.dye.png", left_half, 0xFFFFFFFF, 0x000000FF);
    open_card((card_desc){.window = window, .badge = "'path':'card','width':32,'height':8,'y':24"});
    assert_int_equal(doll_set_dye(stage.world, stage.character, NULL, (doll_color){0, 1, 0.5F, 1}), DOLL_OK);
    assert_int_equal(doll_set_dye(stage.world, stage.character, "badge", (doll_color){0, 0, 1, 0.5F}), DOLL_OK);
    draw(c);
    assert_at(c, -5, 0, ((rgba){0, 200, 100, 255}), 1);
    assert_at(c, -5, 24, ((rgba){100, 60, 130, 255}), 1);
    assert_at(c, 5, 0, painted, 0);
    assert_at(c, 5, 24, painted, 0);
    card_set_lighting(&stage, DOLL_LIGHT_GRADIENT, 0.5F);
    assert_int_equal(doll_set_dye(stage.world, stage.character, "face", (doll_color){0}), DOLL_OK);
    draw(c);
    assert_at(c, -5, 0, dimmed(0.5), 1);
    assert_at(c, -5, 24, ((rgba){50, 30, 65, 255}), 1);
}

static void dye_recolours_each_part_through_its_mask_in_one_batch(void **state) {
    check_dyes(*state, NULL);
}

static void clipped_parts_keep_their_dye_and_light(void **state) {
    check_dyes(*state, "'type':'clipping','vertexCount':4,'vertices':[-10,-10,10,-10,10,26,-10,26]");
    assert_at(*state, -14, 0, ((rgba){0}), 0);
}

static void each_pixel_takes_the_nearest_colour_of_the_palette(void **state) {
    open_card((card_desc){0});
    const doll_color palette[] = {{0, 0, 0, 1}, {0.8F, 0.4F, 0.2F, 1}, {1, 1, 1, 1}, {0.4F, 0.2F, 0, 1}};
    doll_retro_desc retro = {.palette = palette, .palette_count = 4};
    assert_int_equal(doll_world_set_retro(stage.world, &retro), DOLL_OK);
    draw(*state);
    assert_at(*state, 0, 0, ((rgba){204, 102, 51, 255}), 0);
    card_set_lighting(&stage, DOLL_LIGHT_GRADIENT, 0.5F);
    draw(*state);
    assert_at(*state, 0, 0, ((rgba){102, 51, 0, 255}), 0);
    assert_at(*state, 20, 0, ((rgba){0}), 0);
    assert_int_equal(doll_world_set_retro(stage.world, &(doll_retro_desc){.levels = 4}), DOLL_OK);
    draw(*state);
    assert_at(*state, 0, 0, ((rgba){85, 85, 0, 255}), 0);
}

static void dither_keeps_the_mean_brightness(void **state) {
    test_files_add_png(&stage.files, "game/card.png", 32, 32, 0x505050FF); // 5 / 16 of white
    card_open(&stage, (card_desc){0});
    assert_int_equal(doll_world_set_retro(stage.world, &(doll_retro_desc){.levels = 2, .dither = 1}), DOLL_OK);
    draw(*state);
    int white = 0;
    for (int i = 0; i < 16; i++) {
        int red = red_at(*state, i % 4, i / 4);
        assert_true(red == 0 || red == 255);
        white += red == 255;
    }
    assert_int_equal(white, 5);
}

static void sprites_and_light_keep_to_the_pixel_grid(void **state) {
    open_card((card_desc){0});
    assert_int_equal(doll_set_position(stage.world, stage.character, (doll_vec2){2.6F, -1.4F}), DOLL_OK);
    assert_int_equal(doll_world_set_retro(stage.world, &(doll_retro_desc){.pixel_size = 4}), DOLL_OK);
    card_set_lighting(&stage, DOLL_LIGHT_NORMALS, 0);
    doll_light_desc light = {{0, 0}, 30, {1, 1, 1, 1}, 1, 0};
    card_add_light(&stage, light);
    draw(*state);
    for (int x = -20; x < 24; x++) {
        rgba lit = dimmed(falloff(&light, floor(x / 4.0) * 4 + 2, 14));
        assert_at(*state, x, 15, x >= -12 && x < 20 ? lit : (rgba){0}, 1);
        assert_at(*state, x, 16, ((rgba){0}), 0);
    }
}

static void a_turned_image_keeps_to_the_pixel_grid(void **state) {
    canvas *c = *state;
    card_add_boxed(&stage, "game/card.png", left_half, 0xFFFFFFFF, 0x000000FF);
    card_open(&stage, (card_desc){0});
    assert_int_equal(doll_gles_set_filter(c->renderer, DOLL_FILTER_NEAREST, NULL), DOLL_OK);
    assert_int_equal(doll_set_scale(stage.world, stage.character, (doll_vec2){4, 4}), DOLL_OK);
    assert_int_equal(doll_set_rotation(stage.world, stage.character, 25), DOLL_OK);
    assert_int_equal(doll_world_set_retro(stage.world, &(doll_retro_desc){.pixel_size = 4}), DOLL_OK);
    draw(c);
    assert_int_equal(red_at(c, -30, 0) - red_at(c, 30, 0), 255);
    for (int y = 0; y < CANVAS_SIZE; y++) {
        for (int x = 0; x < CANVAS_SIZE; x++) {
            assert_int_equal(red_at(c, x - 32, y - 32), red_at(c, x - x % 4 - 32, y - y % 4 - 32));
        }
    }
}

static void light_survives_a_restore_and_broken_shading_is_refused(void **state) {
    canvas *c = *state;
    open_leaning_card((card_desc){0});
    assert_leans(c, LEAN);
    assert_int_equal(doll_gles_restore(c->renderer, NULL), DOLL_OK);
    assert_leans(c, LEAN);
    card_add_light(&stage, (doll_light_desc){.radius = 5});
    doll_draw_list list = *card_draw(&stage);
    doll_shading shading = *list.shading;
    shading.light_count = 0;
    list.shading = &shading;
    assert_int_equal(doll_gles_render(c->renderer, &list), DOLL_ERROR_ARGUMENT);
}

static void sprites_and_backdrops_are_lit_pixel_by_pixel_at_the_cheapest_quality(void **state) {
    test_files_add_png(&stage.files, "game/scenery/wall.png", 16, 64, CARD_COLOR);
    stage.desc.path = "game";
    open_card((card_desc){0});
    assert_int_equal(doll_destroy(stage.world, stage.character), DOLL_OK);
    doll_character wall = doll_spawn_sprite(stage.world, &(doll_sprite_desc){.image = "wall", .position = {3, 0}});
    doll_light_desc light = {{5, -4}, 25, {1, 1, 1, 1}, 0.75F, 0};
    card_add_light(&stage, light);
    card_set_lighting(&stage, DOLL_LIGHT_GRADIENT, 0.25F);
    for (int form = 0; form < 3; form++) { // a sprite, a backdrop, and a retained one
        doll_backdrop_desc backdrop = {.scroll = {0.5F, 1}, .repeat = true};
        assert_int_equal(doll_set_backdrop(stage.world, wall, form ? &backdrop : NULL), DOLL_OK);
        assert_int_equal(doll_world_set_drawing(stage.world, &(doll_drawing_desc){.retain_backdrops = form == 2}),
                         DOLL_OK);
        draw(*state);
        for (int x = form ? -32 : -5; x < (form ? 32 : 11); x++) {
            assert_at(*state, x, x / 2, dimmed(0.25 + falloff(&light, x + 0.5, trunc(x / 2.0) + 0.5)), 1);
        }
    }
}

static void a_lit_crowd_with_shadows_trails_and_scenery_is_one_draw_call(void **state) {
    canvas *c = *state;
    doll_library *library = doll_library_load(&(doll_library_desc){.path = SOURCE_FOLDER "/assets"}, NULL);
    doll_world *world = doll_world_create(library, &(doll_world_desc){.sort = DOLL_SORT_Y}, NULL);
    assert_non_null(world);
    static const char *const layers[] = {"sky", "towers", "wall_dark", "floor", "pillars"};
    for (int i = 0; i < 5; i++) {
        doll_character layer = doll_spawn_sprite(world, &(doll_sprite_desc){.image = layers[i], .layer = i - 5});
        doll_set_backdrop(world, layer, &(doll_backdrop_desc){.scroll = {1, 1}, .repeat = true});
    }
    static const char *const sets[] = {"warrior", "archer", "mage", "redarmor"};
    for (int i = 0; i < 500; i++) {
        doll_character_desc desc = {"humanoid", sets[i % 4], NULL,
                                    "1h",       "firesword", {(float)i - 250, (float)(i * 7 % 200) - 100}};
        doll_character hero = doll_spawn(world, &desc);
        doll_play(world, hero, "attack");
        doll_set_dye(world, hero, "body", (doll_color){(float)i / 500, 1, 0, 1});
        doll_set_shadow(world, hero, &(doll_shadow_desc){0});
        doll_start_trail(world, hero, 0, &(doll_trail_desc){.tip = {.point = "tip"}, .additive = true});
    }
    doll_world_set_lighting(world, &(doll_lighting_desc){.ambient = {0.2F, 0.2F, 0.3F, 1}, .quality = DOLL_LIGHT_RIM});
    for (int frame = 0; frame < 6; frame++) {
        doll_world_update(world, 0.04);
    }
    for (int retained = 0; retained < 2; retained++) {
        doll_world_set_drawing(world, &(doll_drawing_desc){.retain_backdrops = retained});
        c->list = *doll_world_draw(world, &(doll_camera){.size = {640, 360}});
        assert_string_equal(doll_world_error(world)->message, "");
        assert_in_range(c->list.shading->light_count, 500, DOLL_MAX_LIGHTS);
        canvas_draw(c, (rgba){0});
        assert_int_equal(doll_gles_stats(c->renderer)->draw_calls, retained ? 6 : 1);
    }
    doll_world_destroy(world);
    doll_library_destroy(library);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        LIT_TEST(ambient_light_multiplies_and_turning_lighting_off_restores_the_picture),
        LIT_TEST(a_gradient_runs_from_the_light_at_the_shins_to_that_at_the_head),
        LIT_TEST(bright_light_levels_off_and_keeps_its_hue_at_every_quality),
        LIT_TEST(every_pixel_gets_all_the_lights_that_reach_it),
        LIT_TEST(normals_turn_and_mirror_with_the_character),
        {"normals_turn_and_mirror_with_the_character (OpenGL 3.3)", normals_turn_and_mirror_with_the_character,
         canvas_open_desktop, close_all, NULL},
        LIT_TEST(normals_follow_a_sheared_mesh),
        LIT_TEST(a_turned_or_flipped_camera_does_not_change_the_light),
        LIT_TEST(a_rim_lights_only_the_edge_that_faces_the_light),
        LIT_TEST(glowing_pixels_ignore_darkness_and_fog),
        LIT_TEST(each_character_says_which_light_it_takes),
        LIT_TEST(parts_that_add_or_multiply_are_not_darkened),
        LIT_TEST(dye_recolours_each_part_through_its_mask_in_one_batch),
        LIT_TEST(clipped_parts_keep_their_dye_and_light),
        LIT_TEST(each_pixel_takes_the_nearest_colour_of_the_palette),
        LIT_TEST(dither_keeps_the_mean_brightness),
        LIT_TEST(sprites_and_light_keep_to_the_pixel_grid),
        LIT_TEST(a_turned_image_keeps_to_the_pixel_grid),
        LIT_TEST(sprites_and_backdrops_are_lit_pixel_by_pixel_at_the_cheapest_quality),
        LIT_TEST(a_lit_crowd_with_shadows_trails_and_scenery_is_one_draw_call),
        LIT_TEST(light_survives_a_restore_and_broken_shading_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
