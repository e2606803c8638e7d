// A program written against version 1.0, which calls every function of it.
//
// NEVER EDIT THIS FILE. If it stops compiling or passing, so have games. A release that adds functions adds a client.
#include "clients.h"

#include <paperdoll/gles.h>
#include <paperdoll/paperdoll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct game {
    doll_library *library;
    doll_world *world;
    doll_character hero;
    size_t bytes_held;
    int failures;
} game;

static const doll_camera camera = {.center = {0, 30}, .size = {200, 100}};

static void check(game *g, bool holds, const char *claim, int line) {
    if (!holds) {
        fprintf(stderr, "client_1_0.c:%d: %s\n  last error: %s\n", line, claim, doll_world_error(g->world)->message);
        g->failures++;
    }
}

#define CHECK(...) check(g, (__VA_ARGS__), #__VA_ARGS__, __LINE__)
#define OK(...) CHECK((__VA_ARGS__) == DOLL_OK)
#define NAME(text) doll_library_name(g->library, text)

static bool is_near(double a, double b) {
    return a - b < 0.01 && b - a < 0.01;
}

static bool says(const char *text, const char *expected) {
    return text && strcmp(text, expected) == 0;
}

static doll_character spawn(game *g, const char *entity) {
    return doll_spawn(g->world, &(doll_character_desc){.entity = entity});
}

static int drawn_indices(game *g) {
    const doll_draw_list *list = doll_world_draw(g->world, &camera);
    return list ? list->index_count : -1;
}

// The first example of the manual. Without a loader it stops short of the renderer.
static bool the_first_program_runs(doll_gl_loader *get_proc_address) {
    doll_error error;
    doll_library *library = doll_library_load(&(doll_library_desc){.path = "assets"}, &error);
    doll_world *world = doll_world_create(library, &(doll_world_desc){.seed = 7}, &error);
    doll_gles *renderer = doll_gles_create(&(doll_gles_desc){.get_proc_address = get_proc_address}, &error);

    doll_character hero =
        doll_spawn(world, &(doll_character_desc){.entity = "humanoid", .set = "archer", .subtype = "archer"});
    doll_equip(world, hero, "head", "redarmor");
    doll_wield(world, hero, "1h", "firesword");
    doll_play(world, hero, "attack");
    float impact = doll_event_time(world, hero, "hit");

    int hits = 0;
    int frames_drawn = 0;
    for (int frame = 1; frame <= 5; frame++) {
        double seconds = 0.125;
        doll_world_update(world, seconds);
        doll_events events = doll_world_events(world);
        frames_drawn += doll_gles_render(renderer, doll_world_draw(world, &camera)) == DOLL_OK;
        for (int i = 0; i < events.count; i++) {
            hits += says(events.items[i].name, "hit") && doll_same_character(events.items[i].character, hero) &&
                    impact > (frame - 1) * seconds && impact <= frame * seconds;
        }
    }
    bool passed = hits == 1 && frames_drawn == (get_proc_address ? 5 : 0) && doll_world_error(world)->status == DOLL_OK;
    doll_gles_destroy(renderer);
    doll_world_destroy(world);
    doll_library_destroy(library);
    return passed;
}

static void listings(game *g) {
    CHECK(doll_version() == DOLL_VERSION && DOLL_VERSION >= DOLL_MAKE_VERSION(1, 0, 0));
    int count = doll_library_entity_count(g->library);
    CHECK(count >= 4 && !doll_library_entity(g->library, count));
    CHECK(doll_library_entity(g->library, 0) == doll_library_find_entity(g->library, NULL));
    CHECK(says(doll_library_find_entity(g->library, "humanoid")->subtypes.items[0], "archer"));
    CHECK(doll_library_scenery(g->library, doll_library_scenery_count(g->library) - 1) != NULL);
    CHECK(doll_library_find_scenery(g->library, "sky")->size.x == 480);
    CHECK(doll_library_texture(g->library) == doll_world_draw(g->world, NULL)->texture);
    CHECK(NAME("torso").id != 0 && NAME("no such name").id == 0);
}

static void placement(game *g) {
    OK(doll_set_position(g->world, g->hero, (doll_vec2){1, 2}));
    OK(doll_teleport(g->world, g->hero, (doll_vec2){3, 4}));
    OK(doll_set_rotation(g->world, g->hero, 90));
    OK(doll_set_scale(g->world, g->hero, (doll_vec2){2, 2}));
    OK(doll_set_facing(g->world, g->hero, DOLL_FACING_LEFT));
    OK(doll_set_draw_layer(g->world, g->hero, -3));
    OK(doll_set_depth(g->world, g->hero, 5));
    OK(doll_set_tint(g->world, g->hero, (doll_color){1, 0, 0, 1}));
    OK(doll_set_visible(g->world, g->hero, false));
    const doll_placement *place = doll_get_placement(g->world, g->hero);
    CHECK(place->position.x == 3 && place->position.y == 4 && place->rotation == 90 && place->scale.y == 2);
    CHECK(place->facing == DOLL_FACING_LEFT && place->layer == -3 && place->depth == 5 && place->tint.g == 0);
    CHECK(!place->visible && drawn_indices(g) == 0);
    OK(doll_destroy(g->world, g->hero));
    CHECK(!doll_exists(g->world, g->hero) && doll_play(g->world, g->hero, "walk") == DOLL_ERROR_STALE);
    CHECK(!doll_same_character(spawn(g, "humanoid"), g->hero));
}

static void equipment(game *g) {
    OK(doll_set_default_set(g->world, g->hero, "mage"));
    OK(doll_set_subtype(g->world, g->hero, "archer"));
    OK(doll_equip(g->world, g->hero, "head", "redarmor"));
    CHECK(doll_equip(g->world, g->hero, "head", "redarmour") == DOLL_ERROR_NOT_FOUND);
    CHECK(says(doll_get_worn(g->world, g->hero, "head")->equipped, "redarmor"));
    OK(doll_unequip(g->world, g->hero, NULL));
    OK(doll_set_part_hidden(g->world, g->hero, "head", true));
    const doll_worn *worn = doll_get_worn(g->world, g->hero, "head");
    CHECK(!worn->equipped && says(worn->item, "mage") && worn->hidden);
    OK(doll_wield(g->world, g->hero, "1h", "sword"));
    OK(doll_wield_off_hand(g->world, g->hero, "1h", "axe"));
    const doll_outfit *outfit = doll_get_outfit(g->world, g->hero);
    CHECK(says(outfit->weapon, "sword") && says(outfit->off_hand_weapon, "axe") && says(outfit->subtype, "archer"));
    doll_character fox = spawn(g, "fox");
    OK(doll_remove_skin(g->world, fox, NULL));
    OK(doll_add_skin(g->world, fox, "arctic"));
    CHECK(says(doll_get_skin(g->world, fox, 0), "arctic") && !doll_get_skin(g->world, fox, 1));
}

static void playback(game *g) {
    OK(doll_set_variation_order(g->world, g->hero, DOLL_VARIATIONS_SHUFFLED));
    OK(doll_play_with(g->world, g->hero, &(doll_play_desc){.action = "walk", .variation = 2, .loop = DOLL_LOOP_ONCE}));
    CHECK(is_near(doll_event_time_after(g->world, g->hero, "footstep", 0), 0.4));
    OK(doll_set_speed(g->world, g->hero, 2));
    OK(doll_set_update_rate(g->world, g->hero, 12));
    OK(doll_set_snap_to_keys(g->world, g->hero, true));
    OK(doll_seek(g->world, g->hero, 0.1));
    OK(doll_world_update(g->world, 0.1));
    OK(doll_set_paused(g->world, g->hero, true));
    OK(doll_world_update(g->world, 0.1));
    const doll_playing *playing = doll_get_playing(g->world, g->hero);
    CHECK(says(playing->animation, "walk2") && is_near(playing->time, 0.3) && playing->paused && !playing->looping);
    OK(doll_stop(g->world, g->hero));
    CHECK(!doll_get_playing(g->world, g->hero)->animation);
    doll_value value;
    CHECK(doll_get_variable(g->world, g->hero, NAME("torso"), &value) == DOLL_ERROR_NOT_FOUND);
    CHECK(!doll_has_tag(g->world, g->hero, NAME("torso")));
}

static void mixing(game *g) {
    OK(doll_set_root_motion(g->world, g->hero, "root", DOLL_AXES_X));
    OK(doll_play(g->world, g->hero, "lunge"));
    OK(doll_world_update(g->world, 0.7));
    doll_vec2 motion = {0};
    OK(doll_get_root_motion(g->world, g->hero, &motion));
    CHECK(motion.x > 0 && motion.y == 0);
    OK(doll_world_set_fade(g->world, NULL, NULL, 0.2F));
    OK(doll_play(g->world, g->hero, "walk"));
    OK(doll_queue(g->world, g->hero, &(doll_play_desc){.action = "run"}));
    OK(doll_world_update(g->world, 0.1));
    CHECK(is_near(doll_get_playing(g->world, g->hero)->fade, 0.5) && doll_get_playing(g->world, g->hero)->queued == 1);
    OK(doll_clear_queue(g->world, g->hero));
    OK(doll_play_layer(g->world, g->hero, 1, &(doll_layer_desc){.play = {.action = "attack"}, .bones = {"torso"}}));
    OK(doll_set_layer_weight(g->world, g->hero, 1, 0.5F));
    CHECK(says(doll_get_layer_playing(g->world, g->hero, 1)->action, "attack"));
    CHECK(doll_layer_event_time(g->world, g->hero, 1, "hit") > 0);
    OK(doll_stop_layer(g->world, g->hero, 1, 0));
    doll_blend_desc blend = {.points = {{.action = "walk", .value = 45}, {.action = "run", .value = 150}}, .cut = true};
    OK(doll_play_blend(g->world, g->hero, &blend));
    OK(doll_set_blend_value(g->world, g->hero, 140));
    OK(doll_world_update(g->world, 0.1));
    CHECK(says(doll_get_playing(g->world, g->hero)->action, "run"));
}

static void controls(game *g) {
    doll_transform bone = {0};
    OK(doll_move_bone(g->world, g->hero, NAME("hip"), (doll_vec2){5, 20}, 1));
    OK(doll_set_bone(g->world, g->hero, NAME("torso"), DOLL_LOCAL_ROTATION, 80, 0.5F));
    OK(doll_offset_bone(g->world, g->hero, NAME("neck"), DOLL_LOCAL_SCALE_X, 2));
    OK(doll_aim_bone(g->world, g->hero, NAME("neck"), &(doll_aim_desc){.target = {50, 50}, .limit = 30}, 1));
    OK(doll_reach(g->world, g->hero, NAME("grip_front"), &(doll_reach_desc){.target = {10, 30}}, 1));
    OK(doll_get_bone(g->world, g->hero, NAME("hip"), &bone));
    CHECK(is_near(bone.x, 5) && is_near(bone.y, 20));
    OK(doll_release_bone(g->world, g->hero, NAME("hip")));
    OK(doll_release_controls(g->world, g->hero));

    doll_character fox = spawn(g, "fox");
    OK(doll_set_ik_target(g->world, fox, NAME("leg_front"), (doll_vec2){4, 6}, 1));
    OK(doll_set_constraint_mix(g->world, fox, NAME("tail1"), 0.5F));
    CHECK(doll_set_slider(g->world, fox, NAME("tail1"), 0.5F) != DOLL_OK);
    OK(doll_release_constraint(g->world, fox, NAME("leg_front")));
    OK(doll_world_set_wind(g->world, (doll_vec2){-8, 0}));
    OK(doll_world_set_gravity(g->world, (doll_vec2){0, -10}));
    OK(doll_reset_physics(g->world, fox));
}

static void speech(game *g) {
    static const char cues[] = "0.0\tD\n0.5\tX\n";
    doll_speech *line = doll_speech_load(g->library, &(doll_speech_desc){.bytes = cues, .size = sizeof cues - 1}, NULL);
    CHECK(is_near(doll_speech_duration(line), 0.5));
    OK(doll_speak(g->world, g->hero, NAME("mouth"), line, 0.25));
    doll_speech_destroy(line);
}

static bool is_not(doll_character character, void *user) {
    return !doll_same_character(character, *(const doll_character *)user);
}

static void questions(game *g) {
    doll_polygon box = {0};
    doll_rect bounds = {0};
    doll_point tip;
    OK(doll_wield(g->world, g->hero, "1h", "sword"));
    OK(doll_play(g->world, g->hero, "attack"));
    OK(doll_get_point(g->world, g->hero, NAME("tip"), &tip));
    OK(doll_get_box(g->world, g->hero, NAME("body_box"), &box));
    OK(doll_get_bounds(g->world, g->hero, &bounds));
    CHECK(box.count == 4 && bounds.max.y > 25 && doll_get_shape(g->world, g->hero, 0)->kind == DOLL_SHAPE_SPRITE);

    doll_vec2 viewport = {400, 200};
    doll_vec2 chest = doll_camera_to_world(&camera, viewport, (doll_vec2){200, 110});
    CHECK(is_near(chest.x, 0) && is_near(chest.y, 25));
    CHECK(is_near(doll_camera_to_pixel(&camera, viewport, chest).y, 110));
    CHECK(doll_pick(g->world, chest, NULL) != NULL);
    CHECK(!doll_pick(g->world, chest, &(doll_pick_desc){.accept = is_not, .user = &g->hero}));
    CHECK(doll_world_error(g->world)->status == DOLL_ERROR_ABSENT);
    CHECK(doll_hit_point(g->world, g->hero, NAME("body_box"), chest) != NULL);
    const doll_hit *hit = doll_hit_segment(g->world, g->hero, doll_any_box, (doll_vec2){-99, 25}, chest);
    CHECK(hit && says(hit->part, "body_box") && hit->normal.x < 0);
    CHECK(doll_hit_character(g->world, g->hero, doll_any_box, spawn(g, "monster"), NAME("body_box")) != NULL);
}

static void riding(game *g) {
    doll_character horse = spawn(g, "horse");
    OK(doll_attach(g->world, g->hero, horse, &(doll_attach_desc){.to = {.bone = "saddle"}}));
    CHECK(doll_same_character(doll_get_parent(g->world, g->hero), horse));
    CHECK(doll_get_placement(g->world, g->hero)->position.y > 10);
    OK(doll_detach(g->world, g->hero));
    CHECK(!doll_exists(g->world, doll_get_parent(g->world, g->hero)));
}

static void effects(game *g) {
    OK(doll_set_part_tint(g->world, g->hero, "head", (doll_color){0, 1, 0, 1}));
    OK(doll_flash(g->world, g->hero, NULL, (doll_color){1, 1, 1, 1}, 0.2F));
    int plain = drawn_indices(g);
    OK(doll_start_trail(g->world, g->hero, 0, &(doll_trail_desc){.tip = {.bone = "neck"}, .lifetime = 1}));
    OK(doll_set_position(g->world, g->hero, (doll_vec2){10, 0}));
    OK(doll_world_update(g->world, 0.01));
    CHECK(drawn_indices(g) > plain);
    OK(doll_break_trails(g->world, g->hero));
    OK(doll_stop_trail(g->world, g->hero, 0));
    OK(doll_world_update(g->world, 1.5));
    plain = drawn_indices(g);
    OK(doll_world_set_debug(g->world, &(doll_debug_desc){.overlays = DOLL_OVERLAY_BONES | DOLL_OVERLAY_BOXES}));
    CHECK(drawn_indices(g) > plain);
}

static void scenery(game *g) {
    doll_character wall = doll_spawn_sprite(g->world, &(doll_sprite_desc){.image = "wall_dark", .layer = -1});
    OK(doll_set_backdrop(g->world, wall, &(doll_backdrop_desc){.scroll = {0.8F, 1}, .second_image = "wall_lit"}));
    OK(doll_set_backdrop_blend(g->world, wall, 0.5F));
    OK(doll_world_set_drawing(g->world, &(doll_drawing_desc){.tight_outlines = true, .retain_backdrops = true}));
    CHECK(doll_world_draw(g->world, &camera)->batches[0].retained != NULL);
    doll_character mark = doll_spawn_sprite(g->world, &(doll_sprite_desc){.image = "coin"});
    OK(doll_set_image(g->world, mark, "runes"));
    OK(doll_set_decal(g->world, mark, true));

    const float heights[] = {0, 20};
    doll_ground_desc slope = {.area = {{-10, 0}, {10, 0}}, .heights = heights, .columns = 2};
    OK(doll_world_set_ground(g->world, &slope));
    CHECK(is_near(doll_world_ground_height(g->world, (doll_vec2){5, 0}), 15));
    OK(doll_stand(g->world, g->hero, 0));
    int plain = drawn_indices(g);
    OK(doll_set_shadow(g->world, g->hero, &(doll_shadow_desc){.size = 1.5F}));
    OK(doll_set_reflection(g->world, g->hero, &(doll_reflection_desc){.squash = 0.5F}));
    CHECK(drawn_indices(g) > plain);
    OK(doll_leave_ground(g->world, g->hero));
}

static void lighting(game *g) {
    CHECK(!doll_world_draw(g->world, &camera)->shading);
    OK(doll_world_set_lighting(g->world, &(doll_lighting_desc){.ambient = {.b = 0.4F}, .no_glow_lights = true}));
    OK(doll_world_set_retro(g->world, &(doll_retro_desc){.levels = 4}));
    OK(doll_set_lit(g->world, g->hero, DOLL_LIT_PIXELS));
    OK(doll_set_dye(g->world, g->hero, NULL, (doll_color){0, 0, 1, 1}));
    doll_light torch = doll_add_light(g->world, &(doll_light_desc){.radius = 50});
    OK(doll_set_light(g->world, torch, &(doll_light_desc){.radius = 80, .intensity = 2}));
    OK(doll_move_light(g->world, torch, (doll_vec2){7, 30}));
    const doll_shading *shading = doll_world_draw(g->world, &camera)->shading;
    CHECK(shading && shading->palette && shading->light_count == 1 && shading->lights[0].radius == 80);
    OK(doll_remove_light(g->world, torch));
    CHECK(doll_remove_light(g->world, torch) == DOLL_ERROR_STALE);
}

static void changing_the_library(game *g) {
    doll_reload_report reloaded = {.changed = true};
    OK(doll_library_reload(g->library, &reloaded, NULL));
    CHECK(!reloaded.changed && reloaded.problems == 0);
    uint64_t revision = doll_library_revision(g->library);
    const uint8_t red[4] = {255, 0, 0, 255};
    doll_item_desc dot = {.entity = "humanoid", .part = "head", .name = "dot", .pixels = red, .width = 1, .height = 1};
    OK(doll_library_add_items(g->library, &dot, 1, NULL));
    CHECK(doll_library_revision(g->library) > revision);
    OK(doll_equip(g->world, g->hero, "head", "dot"));
    OK(doll_library_remove_items(g->library, &dot, 1, NULL));
    CHECK(doll_equip(g->world, g->hero, "head", "dot") == DOLL_ERROR_NOT_FOUND);
    doll_stream_report streamed = {.decoded = -1};
    OK(doll_library_stream(g->library, &streamed, NULL));
    CHECK(streamed.decoded == 0);
}

static void count_errors(const doll_finding *finding, void *user) {
    *(int *)user += finding->is_error;
}

static double tick(void *user) {
    return ++*(double *)user;
}

static void hosting(game *g) {
    int errors = 0;
    OK(doll_library_check(&(doll_library_desc){.path = "assets/fox.json"}, count_errors, &errors, NULL));
    CHECK(errors == 0);
    double now = 0;
    OK(doll_world_set_clock(g->world, tick, &now));
    OK(doll_world_update(g->world, 0.1));
    OK(doll_world_set_clock(g->world, NULL, NULL));
    CHECK(now > 0 && doll_world_stats(g->world)->characters == 1);
    doll_pool *pool = doll_pool_create(&(doll_pool_desc){.workers = 1}, NULL);
    doll_world *threaded = doll_world_create(g->library, &(doll_world_desc){.tasks = doll_pool_tasks(pool)}, NULL);
    CHECK(pool && doll_world_update(threaded, 0.1) == DOLL_OK);
    doll_world_destroy(threaded);
    doll_pool_destroy(pool);
}

static void count_programs(unsigned program, void *user) {
    *(int *)user += program != 0;
}

static void rendering(game *g, doll_gl_loader *get_proc_address) {
    int programs = 0;
    doll_material_desc inverted = {
        .source = "vec4 doll_material(vec4 color, vec2 world) { return vec4(color.a - color.rgb, color.a); }",
        .prepare = count_programs,
        .user = &programs,
    };
    doll_gles *renderer = doll_gles_create(&(doll_gles_desc){.get_proc_address = get_proc_address}, NULL);
    OK(doll_gles_restore(renderer, NULL));
    OK(doll_gles_set_filter(renderer, DOLL_FILTER_NEAREST, NULL));
    OK(doll_gles_set_material(renderer, 1, &inverted, NULL));
    OK(doll_set_material(g->world, g->hero, 1));
    const doll_draw_list *list = doll_world_draw(g->world, &camera);
    OK(doll_gles_warm_up(renderer, list, NULL));
    OK(doll_gles_render(renderer, list));
    CHECK(renderer && doll_gles_stats(renderer)->draw_calls == 1 && programs > 0);
    OK(doll_gles_error(renderer)->status);
    doll_gles_destroy(renderer);
}

static void *allocate(size_t size, void *user) {
    ((game *)user)->bytes_held += size;
    return malloc(size);
}

static void release(void *memory, size_t size, void *user) {
    ((game *)user)->bytes_held -= size;
    free(memory);
}

static void open_world(game *g) {
    g->world = doll_world_create(g->library, NULL, NULL);
    g->hero = doll_spawn(g->world, &(doll_character_desc){.entity = "humanoid", .set = "warrior"});
}

static void close_world(game *g) {
    doll_world_destroy(g->world);
    g->world = NULL;
}

int client_1_0(doll_gl_loader *get_proc_address) {
    static void (*const scenes[])(game *) = {
        listings,  placement, equipment, playback, mixing,   controls, speech,
        questions, riding,    effects,   scenery,  lighting, hosting,  changing_the_library,
    };
    game *g = &(game){0};
    CHECK(the_first_program_runs(get_proc_address));
    doll_allocator allocator = {.allocate = allocate, .release = release, .user = g};
    g->library = doll_library_load(&(doll_library_desc){.path = "assets", .allocator = allocator}, NULL);
    CHECK(g->library && g->bytes_held > 0);
    for (size_t i = 0; g->library && i < sizeof scenes / sizeof *scenes; i++) {
        open_world(g);
        scenes[i](g);
        close_world(g);
    }
    if (get_proc_address) {
        open_world(g);
        rendering(g, get_proc_address);
        close_world(g);
    }
    doll_library_destroy(g->library);
    CHECK(g->bytes_held == 0);
    return g->failures;
}
