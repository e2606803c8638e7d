// Public functions given NULL, stale ids, and numbers that are not finite or are huge.
#include "base/memory.h"
#include "support/exercise.h"
#include "support/mod.h"
#include "support/throng.h"

#include <math.h>

static test_files files;
static doll_library *library;
static doll_world *world;
static doll_character beast, knight, wall;
static doll_light lamp;
static doll_speech *speech;

static const doll_vec2 origin = {0, 0};
static const doll_color red = {1, 0, 0, 1};

#define NAME(text) doll_library_name(library, text)

static int set_up(void **state) {
    (void)state;
    files = test_mod();
    library = test_mod_load(&files, (doll_library_desc){0}, NULL);
    world = doll_world_create(library, NULL, NULL);
    speech = doll_speech_load(library, &(doll_speech_desc){.path = "mod/cues.tsv"}, NULL);
    beast = doll_spawn(world, &(doll_character_desc){.entity = "beast"});
    knight = doll_spawn(world, &(doll_character_desc){.entity = "knight"});
    wall = doll_spawn_sprite(world, &(doll_sprite_desc){.image = "wall"});
    lamp = doll_add_light(world, &(doll_light_desc){.radius = 9});
    doll_blend_desc blend = {.points = {{.action = "idle"}, {.action = "attack", .value = 1}}};
    return !speech || doll_play_blend(world, beast, &blend) ||
           doll_play_layer(world, beast, 1, &(doll_layer_desc){.play.action = "attack", .hold = true}) ||
           doll_set_backdrop(world, wall, &(doll_backdrop_desc){.second_image = "night"});
}

static int tear_down(void **state) {
    (void)state;
    doll_speech_destroy(speech);
    doll_world_destroy(world);
    doll_library_destroy(library);
    test_files_release(&files);
    return 0;
}

static uint64_t picture(void) {
    const doll_draw_list *list = doll_world_draw(world, &(doll_camera){.size = {300, 200}});
    test_check_draw_list(list);
    return throng_hash_list(0, list);
}

// What the calls in a list are given, and the status that each must give. DOLL_OK stands for any.
static doll_world *w;
static doll_character c;
static doll_status expected;

static void check(doll_status status, const char *call) {
    if (expected != DOLL_OK && status != expected)
        fail_msg("%s gave status %d, not %d", call, status, expected);
    if (expected != DOLL_OK)
        return;
    assert_int_equal(doll_world_update(world, 0.02), DOLL_OK);
    picture();
    test_check_pose(library, world, beast, doll_library_find_entity(library, "beast"));
}

static doll_status status_of(bool succeeded) {
    return succeeded ? DOLL_OK : doll_world_error(w)->status;
}

#define CALL(function, ...) check(function(w, __VA_ARGS__), #function "(" #__VA_ARGS__ ")")
// For a function whose result is true if it succeeds.
#define ASK(result) check(status_of(result), #result)

static void place_and_dress(void) {
    ASK(doll_get_placement(w, c));
    CALL(doll_set_position, c, origin);
    CALL(doll_teleport, c, origin);
    CALL(doll_set_rotation, c, 1);
    CALL(doll_set_scale, c, origin);
    CALL(doll_set_facing, c, DOLL_FACING_LEFT);
    CALL(doll_set_draw_layer, c, 1);
    CALL(doll_set_depth, c, 1);
    CALL(doll_set_tint, c, red);
    CALL(doll_set_visible, c, false);
    CALL(doll_equip, c, "head", "red");
    CALL(doll_unequip, c, NULL);
    CALL(doll_set_part_hidden, c, "head", true);
    CALL(doll_set_default_set, c, NULL);
    CALL(doll_wield, c, NULL, NULL);
    CALL(doll_wield_off_hand, c, NULL, NULL);
    CALL(doll_add_skin, c, "red");
    CALL(doll_remove_skin, c, NULL);
    ASK(doll_get_worn(w, c, "head"));
    ASK(doll_get_outfit(w, c));
    ASK(doll_get_skin(w, c, 0));
    CALL(doll_destroy, c);
}

static void play(void) {
    CALL(doll_play, c, "idle");
    CALL(doll_play_with, c, &(doll_play_desc){.action = "idle"});
    CALL(doll_stop, c);
    CALL(doll_seek, c, 0);
    CALL(doll_set_speed, c, 1);
    CALL(doll_set_paused, c, true);
    CALL(doll_set_update_rate, c, 1);
    CALL(doll_set_snap_to_keys, c, true);
    CALL(doll_set_variation_order, c, DOLL_VARIATIONS_RANDOM);
    CALL(doll_set_subtype, c, NULL);
    ASK(doll_event_time(w, c, "hit") >= 0);
    ASK(doll_event_time_after(w, c, "hit", 0) >= 0);
    ASK(doll_get_playing(w, c));
    ASK(doll_has_tag(w, c, NAME("busy")));
    CALL(doll_get_variable, c, NAME("heat"), &(doll_value){0});
    CALL(doll_queue, c, &(doll_play_desc){.action = "idle"});
    CALL(doll_clear_queue, c);
    CALL(doll_play_layer, c, 1, &(doll_layer_desc){.play.action = "idle"});
    CALL(doll_stop_layer, c, 1, 0);
    CALL(doll_set_layer_weight, c, 1, 1);
    ASK(doll_get_layer_playing(w, c, 1));
    ASK(doll_layer_event_time(w, c, 1, "hit") >= 0);
    CALL(doll_play_blend, c, &(doll_blend_desc){.points = {{.action = "idle"}, {.action = "attack", .value = 1}}});
    CALL(doll_set_blend_value, c, 0);
    CALL(doll_set_root_motion, c, NULL, DOLL_AXES_X);
    CALL(doll_get_root_motion, c, &(doll_vec2){0});
    CALL(doll_speak, c, NAME("mouth"), speech, 0);
    CALL(doll_reset_physics, c);
}

static void control_and_question(void) {
    CALL(doll_set_bone, c, NAME("hip"), DOLL_LOCAL_X, 1, 1);
    CALL(doll_offset_bone, c, NAME("hip"), DOLL_LOCAL_X, 1);
    CALL(doll_move_bone, c, NAME("hip"), origin, 1);
    CALL(doll_aim_bone, c, NAME("hip"), &(doll_aim_desc){0}, 1);
    CALL(doll_reach, c, NAME("ankle"), &(doll_reach_desc){0}, 1);
    CALL(doll_set_ik_target, c, NAME("leg"), origin, 1);
    CALL(doll_set_constraint_mix, c, NAME("leg"), 1);
    CALL(doll_set_slider, c, NAME("knob"), 1);
    CALL(doll_release_bone, c, NAME("hip"));
    CALL(doll_release_constraint, c, NAME("leg"));
    CALL(doll_release_controls, c);
    CALL(doll_get_bone, c, NAME("hip"), &(doll_transform){0});
    CALL(doll_get_point, c, NAME("head"), &(doll_point){0});
    CALL(doll_get_box, c, NAME("box"), &(doll_polygon){0});
    CALL(doll_get_bounds, c, &(doll_rect){0});
    ASK(doll_get_shape(w, c, 0));
    ASK(doll_hit_point(w, c, doll_any_box, origin));
    ASK(doll_hit_segment(w, c, doll_any_box, origin, origin));
    ASK(doll_hit_character(w, c, doll_any_box, knight, doll_any_box));
    ASK(doll_hit_character(w, knight, doll_any_box, c, doll_any_box));
}

static void decorate(void) {
    CALL(doll_attach, c, knight, NULL);
    CALL(doll_attach, knight, c, NULL);
    CALL(doll_detach, c);
    ASK(doll_get_parent(w, c).generation);
    CALL(doll_set_part_tint, c, "head", red);
    CALL(doll_flash, c, NULL, red, 1);
    CALL(doll_start_trail, c, 0, &(doll_trail_desc){0});
    CALL(doll_stop_trail, c, 0);
    CALL(doll_break_trails, c);
    CALL(doll_set_material, c, 1);
    CALL(doll_stand, c, 0);
    CALL(doll_leave_ground, c);
    CALL(doll_set_decal, c, true);
    CALL(doll_set_shadow, c, NULL);
    CALL(doll_set_reflection, c, NULL);
    CALL(doll_set_image, c, "wall");
    CALL(doll_set_backdrop, c, NULL);
    CALL(doll_set_backdrop_blend, c, 0);
    CALL(doll_set_lit, c, DOLL_LIT_PIXELS);
    CALL(doll_set_dye, c, NULL, red);
    doll_light light = {c.index + 1, c.generation};
    CALL(doll_set_light, light, &(doll_light_desc){.radius = 1});
    CALL(doll_move_light, light, origin);
    CALL(doll_remove_light, light);
}

static void call_on(doll_world *in, doll_character character, doll_status status) {
    w = in, c = character, expected = status;
    assert_false(doll_exists(w, c));
    place_and_dress();
    play();
    control_and_question();
    decorate();
}

TEST(a_stale_id_is_refused_by_every_call) {
    doll_character gone = doll_spawn(world, NULL);
    doll_destroy(world, gone);
    uint64_t before = picture();
    call_on(world, gone, DOLL_ERROR_STALE);
    call_on(world, (doll_character){0}, DOLL_ERROR_STALE);
    call_on(world, (doll_character){UINT32_MAX - 1, 1}, DOLL_ERROR_STALE);
    call_on(world, (doll_character){beast.index, UINT32_MAX}, DOLL_ERROR_STALE);
    assert_int_equal(picture(), before);
}

TEST(a_null_world_is_refused_by_every_call) {
    call_on(NULL, beast, DOLL_ERROR_ARGUMENT);
    CALL(doll_world_update, 0);
    CALL(doll_world_set_clock, NULL, NULL);
    CALL(doll_world_set_fade, NULL, NULL, 0);
    CALL(doll_world_set_wind, origin);
    CALL(doll_world_set_gravity, origin);
    CALL(doll_world_set_drawing, NULL);
    CALL(doll_world_set_ground, NULL);
    CALL(doll_world_set_lighting, NULL);
    CALL(doll_world_set_retro, NULL);
    CALL(doll_world_set_debug, NULL);
    ASK(doll_spawn(w, NULL).generation || doll_spawn_sprite(w, &(doll_sprite_desc){.image = "wall"}).generation);
    ASK(doll_add_light(w, &(doll_light_desc){.radius = 1}).generation);
    ASK(doll_world_draw(w, NULL) || doll_pick(w, origin, NULL) || doll_world_stats(w));
    ASK(doll_world_events(w).count || doll_world_ground_height(w, origin) != 0);
    doll_world_destroy(NULL);
}

TEST(a_null_library_pool_or_speech_holds_nothing) {
    assert_false(doll_library_load(NULL, NULL) || doll_world_create(NULL, NULL, NULL) || doll_pool_create(NULL, NULL));
    assert_false(doll_speech_load(NULL, NULL, NULL) || doll_speech_load(library, NULL, NULL));
    assert_false(doll_library_name(NULL, "hip").id || doll_library_name(library, NULL).id);
    assert_false(doll_library_entity_count(NULL) || doll_library_entity(NULL, 0) || doll_library_texture(NULL));
    assert_false(doll_library_find_entity(NULL, "hero") || doll_library_entity(library, INT32_MIN));
    assert_false(doll_library_scenery_count(NULL) || doll_library_scenery(NULL, 0) ||
                 doll_library_scenery(library, -1));
    assert_false(doll_library_find_scenery(NULL, "wall") || doll_library_find_scenery(library, NULL));
    assert_false(doll_pool_tasks(NULL).run || doll_speech_duration(NULL) != 0);
    assert_int_equal(doll_library_check(NULL, NULL, NULL, NULL), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_library_check(&(doll_library_desc){.path = "."}, NULL, NULL, NULL), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_library_reload(NULL, NULL, NULL), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_library_stream(NULL, NULL, NULL), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_library_add_items(NULL, &(doll_item_desc){0}, 1, NULL), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_library_add_items(library, NULL, 1, NULL), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_library_remove_items(library, &(doll_item_desc){0}, -1, NULL), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_library_revision(NULL), 0);
    doll_library_destroy(NULL);
    doll_pool_destroy(NULL);
    doll_speech_destroy(NULL);
}

TEST(a_null_name_desc_or_result_is_refused) {
    w = world, c = beast, expected = DOLL_ERROR_ARGUMENT;
    uint64_t before = picture();
    CALL(doll_equip, c, NULL, "red");
    CALL(doll_equip, c, "head", NULL);
    CALL(doll_set_part_hidden, c, NULL, true);
    CALL(doll_add_skin, c, NULL);
    ASK(doll_get_worn(w, c, NULL));
    CALL(doll_play, c, NULL);
    CALL(doll_play_with, c, NULL);
    CALL(doll_queue, c, NULL);
    CALL(doll_play_layer, c, 1, NULL);
    CALL(doll_play_blend, c, NULL);
    ASK(doll_event_time(w, c, NULL) >= 0);
    ASK(doll_layer_event_time(w, c, 1, NULL) >= 0);
    CALL(doll_get_variable, c, NAME("heat"), NULL);
    CALL(doll_get_root_motion, c, NULL);
    CALL(doll_aim_bone, c, NAME("hip"), NULL, 1);
    CALL(doll_reach, c, NAME("ankle"), NULL, 1);
    CALL(doll_get_bone, c, NAME("hip"), NULL);
    CALL(doll_get_point, c, NAME("head"), NULL);
    CALL(doll_get_box, c, NAME("box"), NULL);
    CALL(doll_get_bounds, c, NULL);
    CALL(doll_set_part_tint, c, NULL, red);
    CALL(doll_set_image, wall, NULL);
    CALL(doll_set_light, lamp, NULL);
    ASK(doll_add_light(w, NULL).generation);
    ASK(doll_spawn_sprite(w, NULL).generation);
    ASK(doll_spawn_sprite(w, &(doll_sprite_desc){0}).generation);
    assert_int_equal(picture(), before);
}

TEST(an_index_enum_or_name_id_out_of_range_is_refused) {
    w = world, c = beast, expected = DOLL_ERROR_ARGUMENT;
    uint64_t before = picture();
    static const int wrong[] = {-1, 1000, INT32_MAX, INT32_MIN};
    for (int i = 0; i < DOLL_COUNT(wrong); i++) {
        int n = wrong[i];
        CALL(doll_set_facing, c, (doll_facing)n);
        CALL(doll_set_variation_order, c, (doll_variation_order)n);
        CALL(doll_play_with, c, &(doll_play_desc){.action = "idle", .loop = (doll_loop)n});
        CALL(doll_play_with, c, &(doll_play_desc){.action = "idle", .hand = (doll_hand)n});
        CALL(doll_play_layer, c, n, &(doll_layer_desc){.play.action = "idle"});
        CALL(doll_stop_layer, c, n, 0);
        CALL(doll_set_layer_weight, c, n, 0);
        CALL(doll_set_root_motion, c, "hip", (doll_axes)n);
        CALL(doll_set_bone, c, NAME("hip"), (doll_local)n, 1, 1);
        CALL(doll_reach, c, NAME("ankle"), &(doll_reach_desc){.bend = (doll_bend_way)n}, 1);
        CALL(doll_start_trail, c, n, &(doll_trail_desc){0});
        CALL(doll_stop_trail, c, n);
        CALL(doll_set_material, c, n);
        CALL(doll_set_lit, c, (doll_lit)n);
        CALL(doll_world_set_lighting, &(doll_lighting_desc){.quality = (doll_light_quality)n});
        CALL(doll_world_set_retro, &(doll_retro_desc){.levels = n});
        assert_false(doll_get_shape(w, c, n) || doll_get_skin(w, c, n) || doll_get_layer_playing(w, c, n));
        assert_true(doll_play_with(w, c, &(doll_play_desc){.action = "idle", .variation = n}));
        doll_name name = {(uint32_t)n};
        assert_true(doll_get_bone(w, c, name, &(doll_transform){0}) && doll_set_constraint_mix(w, c, name, 1));
        assert_true(doll_speak(w, c, name, speech, 0) && !doll_has_tag(w, c, name));
        assert_null(doll_world_create(library, &(doll_world_desc){.simd = (doll_simd)n}, NULL));
        assert_null(doll_world_create(library, &(doll_world_desc){.sort = (doll_sort)n}, NULL));
    }
    assert_int_equal(picture(), before);
}

static void move_by(float n) {
    doll_vec2 v = {n, n};
    CALL(doll_set_position, c, v);
    CALL(doll_teleport, c, v);
    CALL(doll_set_rotation, c, n);
    CALL(doll_set_scale, c, v);
    CALL(doll_set_depth, c, n);
    CALL(doll_world_update, n);
    CALL(doll_world_set_wind, v);
    CALL(doll_world_set_gravity, v);
    CALL(doll_seek, c, n);
    CALL(doll_set_speed, c, n);
    CALL(doll_set_update_rate, c, n);
    CALL(doll_set_blend_value, c, n);
    CALL(doll_set_layer_weight, c, 1, n);
    CALL(doll_world_set_fade, NULL, NULL, n);
    CALL(doll_play_layer, c, 2, &(doll_layer_desc){.play.action = "attack", .weight = n});
    CALL(doll_stop_layer, c, 1, n);
    CALL(doll_play_blend, c, &(doll_blend_desc){.points = {{.action = "idle"}, {.action = "attack", .value = n}}});
    CALL(doll_play_with, c, &(doll_play_desc){.action = "attack", .speed = n});
    CALL(doll_queue, c, &(doll_play_desc){.action = "attack", .fade = n});
    CALL(doll_speak, knight, NAME("mouth"), speech, n);
    CALL(doll_set_bone, c, NAME("hip"), DOLL_LOCAL_SCALE_X, n, 1);
    CALL(doll_set_bone, c, NAME("hip"), DOLL_LOCAL_X, 1, n);
    CALL(doll_offset_bone, c, NAME("thigh"), DOLL_LOCAL_SCALE_Y, n);
    CALL(doll_move_bone, c, NAME("tail"), v, 1);
    CALL(doll_aim_bone, c, NAME("tail"), &(doll_aim_desc){.target = v}, 1);
    CALL(doll_aim_bone, c, NAME("step"), &(doll_aim_desc){.axis = n, .limit = n}, 1);
    CALL(doll_reach, c, NAME("ankle"), &(doll_reach_desc){.target = v}, 1);
    CALL(doll_set_ik_target, c, NAME("leg"), v, 1);
    CALL(doll_set_constraint_mix, c, NAME("leg"), n);
    CALL(doll_set_slider, c, NAME("knob"), n);
    CALL(doll_attach, knight, c, &(doll_attach_desc){.to = {.bone = "ankle", .offset = v}});
    CALL(doll_attach, knight, c, &(doll_attach_desc){.to.bone = "ankle", .rotation = n, .scale = v});
    ASK(doll_spawn(w, &(doll_character_desc){.position = v}).generation);
    ASK(doll_pick(w, v, NULL));
    ASK(doll_hit_point(w, c, doll_any_box, v));
    ASK(doll_hit_segment(w, c, doll_any_box, origin, v));
}

static void decorate_by(float n) {
    doll_vec2 v = {n, n};
    doll_color color = {n, n, n, 1};
    CALL(doll_set_tint, c, color);
    CALL(doll_set_part_tint, c, "head", color);
    CALL(doll_flash, c, NULL, color, 1);
    CALL(doll_flash, c, NULL, red, n);
    CALL(doll_start_trail, c, 0, &(doll_trail_desc){.tip.bone = "tail", .width = n});
    CALL(doll_start_trail, c, 1, &(doll_trail_desc){.tip.offset = v, .lifetime = n, .teleport_distance = n});
    CALL(doll_world_set_ground, &(doll_ground_desc){.area.max = {9, 9}, .heights = (float[]){0, n}, .columns = 2});
    CALL(doll_world_set_ground, &(doll_ground_desc){.area.max = v, .image = "hills", .image_height = n});
    CALL(doll_stand, c, n);
    CALL(doll_set_shadow, c, &(doll_shadow_desc){.size = n, .flatness = n, .fade_height = n, .slant = v});
    CALL(doll_set_reflection, c, &(doll_reflection_desc){.length = n, .squash = n, .drop = n});
    CALL(doll_set_backdrop_blend, wall, n);
    CALL(doll_set_backdrop, wall, &(doll_backdrop_desc){.scroll = v, .anchor = v, .repeat = true});
    CALL(doll_set_scale, wall, v);
    ASK(doll_spawn_sprite(w, &(doll_sprite_desc){.image = "wall", .position = v, .depth = n}).generation);
    CALL(doll_world_set_lighting, &(doll_lighting_desc){.ambient = color});
    CALL(doll_world_set_lighting, &(doll_lighting_desc){.quality = DOLL_LIGHT_RIM, .rim = n, .glow_reach = n});
    ASK(doll_add_light(w, &(doll_light_desc){.radius = n, .height = n}).generation);
    CALL(doll_set_light, lamp, &(doll_light_desc){.radius = 9, .color = color, .intensity = n});
    CALL(doll_move_light, lamp, v);
    CALL(doll_set_dye, c, NULL, color);
    CALL(doll_world_set_retro, &(doll_retro_desc){.fog = red, .fog_far = n, .pixel_size = n});
    CALL(doll_world_set_debug, &(doll_debug_desc){.overlays = 127, .viewport = v, .line_width = n});
    ASK(doll_world_draw(w, &(doll_camera){.size = v}));
    ASK(doll_world_draw(w, &(doll_camera){.center = v, .size = {9, 9}, .rotation = n}));
}

TEST(a_number_that_is_not_finite_or_is_huge_is_refused) {
    static const float wrong[] = {NAN, INFINITY, -INFINITY, 3e38F, -3e38F};
    w = world, c = beast, expected = DOLL_ERROR_ARGUMENT;
    uint64_t before = picture();
    for (int i = 0; i < DOLL_COUNT(wrong); i++) {
        move_by(wrong[i]);
        decorate_by(wrong[i]);
        doll_vec2 bad = {wrong[i], wrong[i]};
        doll_vec2 point = doll_camera_to_world(&(doll_camera){.size = bad}, bad, bad);
        doll_vec2 pixel = doll_camera_to_pixel(NULL, bad, bad);
        assert_true(isfinite(point.x + point.y + pixel.x + pixel.y));
        assert_true(isfinite(doll_world_ground_height(w, (doll_vec2){wrong[i], wrong[i]})));
        assert_null(
            doll_speech_load(library, &(doll_speech_desc){"mod/cues.tsv", .frames_per_second = wrong[i]}, NULL));
    }
    assert_int_equal(picture(), before);
}

TEST(the_most_extreme_numbers_that_are_allowed_keep_every_output_finite) {
    static const float extremes[] = {1e9F, -1e9F, 1000, 1e-3F, 1e-20F, 1e-44F, 0};
    for (int i = 0; i < 2 * DOLL_COUNT(extremes); i++) {
        w = world, c = beast, expected = DOLL_OK;
        (i % 2 ? move_by : decorate_by)(extremes[i / 2]);
        (i % 2 ? decorate_by : move_by)(extremes[i / 2]);
        assert_int_equal(tear_down(NULL) + set_up(NULL), 0);
    }
}

#define WORLD_TEST(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void) {
    const struct CMUnitTest tests[] = {
        WORLD_TEST(a_stale_id_is_refused_by_every_call),
        WORLD_TEST(a_null_world_is_refused_by_every_call),
        WORLD_TEST(a_null_library_pool_or_speech_holds_nothing),
        WORLD_TEST(a_null_name_desc_or_result_is_refused),
        WORLD_TEST(an_index_enum_or_name_id_out_of_range_is_refused),
        WORLD_TEST(a_number_that_is_not_finite_or_is_huge_is_refused),
        WORLD_TEST(the_most_extreme_numbers_that_are_allowed_keep_every_output_finite),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
