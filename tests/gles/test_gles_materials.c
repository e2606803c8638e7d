// The game's own shaders, and the sort islands that keep their batches few.
#include "gles/studio.h"
#include "support/spine_stage.h"
#include "support/throng.h"

#include <string.h>

static const doll_drawing_desc plain = {0};
static const doll_drawing_desc islands = {.sort_islands = true};

static const char swap_source[] = "vec4 doll_material(vec4 color, vec2 world) { return color.bgra; }";

// An 8 x 8 card around the origin, whose left half is (200, 100, 40) and right half (20, 60, 120).
static void open_card(spine_stage *stage, bool clipped) {
    uint8_t pixels[64][4];
    for (int i = 0; i < 64; i++) {
        memcpy(pixels[i], i % 8 < 4 ? (uint8_t[]){200, 100, 40, 255} : (uint8_t[]){20, 60, 120, 255}, 4);
    }
    test_files_add_pixels(&stage->files, "game/a.png", 8, 8, pixels[0]);
#define CARD(clip)                                                                                                     \
    STAGE_ROOT "'slots':[{'name':'c','bone':'root'" clip "},{'name':'s','bone':'root','attachment':'a'}],"             \
               "'skins':[{'name':'default','attachments':{'s':{'a':{'width':8,'height':8}},"                           \
               "'c':{'c':{'type':'clipping','vertexCount':3,'vertices':[-9,-3,9,-3,0,20]}}}}]"
    stage_open(stage, "4.2.1", clipped ? CARD(",'attachment':'c'") : CARD(""));
}

static void set_source(studio *s, int material, const char *source) {
    doll_error error;
    if (doll_gles_set_material(s->renderer, material, &(doll_material_desc){.source = source}, &error) != DOLL_OK) {
        fail_msg("%s", error.message);
    }
}

static void a_material_shades_its_character_alone_on_every_path(void **state) {
    studio *s = *state;
    set_source(s, 7, swap_source);
    for (int way = 0; way < 4; way++) {
        spine_stage stage = {0};
        open_card(&stage, way & 1);
        doll_spawn(stage.world, &(doll_character_desc){.position = {20, 0}});
        doll_character unset = doll_spawn(stage.world, &(doll_character_desc){.position = {40, 0}});
        assert_int_equal(doll_set_material(stage.world, stage.character, 7), DOLL_OK);
        assert_int_equal(doll_set_material(stage.world, unset, DOLL_MAX_MATERIAL), DOLL_OK);
        studio_shoot(s, stage.world, STUDIO_SIZE, (doll_drawing_desc){.gpu_skinning = way & 2});
        assert_int_equal(s->list->batch_count, 3);
        assert_int_equal(s->list->batches[0].material, 7);
        assert_int_equal(s->list->batches[1].material, 0);
        assert_shot(s, -2, 0, 40, 100, 200, 255);
        assert_shot(s, 18, 0, 200, 100, 40, 255);
        assert_shot(s, 38, 0, 200, 100, 40, 255);
        stage_close(&stage);
    }
}

static void set_gain(unsigned program, void *user) {
    int (*locate)(unsigned, const char *) = NULL;
    void (*set)(int, float) = NULL;
    memcpy((void *)&locate, (void *[]){offscreen_get_proc_address("glGetUniformLocation")}, sizeof locate);
    memcpy((void *)&set, (void *[]){offscreen_get_proc_address("glUniform1f")}, sizeof set);
    set(locate(program, "game_gain"), *(const float *)user);
}

static void a_material_has_uniforms_its_place_and_the_image_and_is_then_lit(void **state) {
    studio *s = *state;
    spine_stage stage = {0};
    open_card(&stage, false);
    float gain = 0.5F;
    doll_material_desc desc = {"uniform float game_gain;\n"
                               "vec4 doll_material(vec4 color, vec2 world) {\n"
                               "    return vec4(color.r * game_gain, world.x / 100.0, doll_image(vec2(2, 0)).b, 1);\n"
                               "}",
                               set_gain, &gain};
    assert_int_equal(doll_gles_set_material(s->renderer, 1, &desc, NULL), DOLL_OK);
    doll_set_material(stage.world, stage.character, 1);
    doll_set_position(stage.world, stage.character, (doll_vec2){50, 0});
    studio_shoot(s, stage.world, STUDIO_SIZE, plain);
    assert_shot(s, 48, 0, 100, 0.485 * 255, 120, 255);
    assert_shot(s, 47, 0, 100, 0.475 * 255, 40, 255);

    gain = 0.25F;
    doll_gles_restore(s->renderer, NULL);
    doll_gles_set_filter(s->renderer, DOLL_FILTER_NEAREST, NULL);
    doll_world_set_lighting(stage.world, &(doll_lighting_desc){.ambient = {0.5F, 0.5F, 0.5F, 1}});
    studio_shoot(s, stage.world, STUDIO_SIZE, plain);
    assert_shot(s, 48, 0, 25, 0.485 * 255 / 2, 60, 255);
    stage_close(&stage);
}

static void a_bad_material_is_an_error_that_changes_nothing(void **state) {
    studio *s = *state;
    spine_stage stage = {0};
    doll_error error;
    open_card(&stage, false);
    set_source(s, 1, swap_source);
    doll_set_material(stage.world, stage.character, 1);
    const char *slip = "vec4 doll_material(vec4 color, vec2 world) {\n return colour; }";
    assert_int_equal(doll_gles_set_material(s->renderer, 1, &(doll_material_desc){.source = slip}, &error),
                     DOLL_ERROR_GRAPHICS);
    assert_contains(error.message, "colour");
    assert_contains(error.message, "0:2");
    assert_int_equal(doll_gles_set_material(s->renderer, 1, &(doll_material_desc){.source = ""}, NULL),
                     DOLL_ERROR_GRAPHICS);
    assert_int_equal(doll_gles_set_material(s->renderer, 1, &(doll_material_desc){0}, NULL), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_gles_set_material(s->renderer, 0, NULL, NULL), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_gles_set_material(s->renderer, 256, NULL, NULL), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_set_material(stage.world, stage.character, -1), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_set_material(stage.world, stage.character, 256), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_world_set_drawing(NULL, NULL), DOLL_ERROR_ARGUMENT);
    studio_shoot(s, stage.world, STUDIO_SIZE, plain);
    assert_shot(s, -2, 0, 40, 100, 200, 255);

    set_source(s, 1, "vec4 doll_material(vec4 color, vec2 world) { return color.grba; }");
    studio_shoot(s, stage.world, STUDIO_SIZE, plain);
    assert_shot(s, -2, 0, 100, 200, 40, 255);
    assert_int_equal(doll_gles_set_material(s->renderer, 1, NULL, NULL), DOLL_OK);
    studio_shoot(s, stage.world, STUDIO_SIZE, plain);
    assert_shot(s, -2, 0, 200, 100, 40, 255);
    stage_close(&stage);
}

static void warming_up_compiles_the_materials_too(void **state) {
    studio *s = *state;
    spine_stage stage = {0};
    open_card(&stage, false);
    set_source(s, 3, swap_source);
    doll_world_set_drawing(stage.world, &(doll_drawing_desc){.gpu_skinning = true});
    assert_int_equal(doll_gles_warm_up(s->renderer, doll_world_draw(stage.world, NULL), NULL), DOLL_OK);
    int shaders = doll_gles_stats(s->renderer)->shaders;
    doll_set_material(stage.world, stage.character, 3);
    for (int on_gpu = 0; on_gpu < 2; on_gpu++) {
        studio_shoot(s, stage.world, STUDIO_SIZE, (doll_drawing_desc){.gpu_skinning = on_gpu});
        assert_int_equal(doll_gles_stats(s->renderer)->shaders, shaders);
    }
    stage_close(&stage);
}

// Three translucent layers on top of each other: normal, multiply and screen.
static void open_layers(spine_stage *stage) {
    test_files_add_png(&stage->files, "game/a.png", 4, 4, 0xC08040C0);
    stage_open(stage, "4.2.1",
               STAGE_ROOT "'slots':[{'name':'n','bone':'root','attachment':'a'},"
                          "{'name':'m','bone':'root','attachment':'a','blend':'multiply'},"
                          "{'name':'s','bone':'root','attachment':'a','blend':'screen'}],"
                          "'skins':[{'name':'default','attachments':{'n':{'a':{'width':8,'height':12}},"
                          "'m':{'a':{'x':2,'width':6,'height':6}},'s':{'a':{'y':2,'width':5,'height':5}}}}]");
}

static doll_character add_stranger(spine_stage *stage, test_random *random, float reach) {
    float x = test_random_float(random, -reach, reach);
    doll_character character =
        doll_spawn(stage->world, &(doll_character_desc){.position = {x, test_random_float(random, -reach, reach)}});
    doll_set_rotation(stage->world, character, test_random_float(random, 0, 360));
    doll_set_tint(stage->world, character, (doll_color){test_random_float(random, 0, 1), 1, 1, 1});
    return character;
}

static void islands_need_a_quarter_of_the_draw_calls_for_the_same_pixels(void **state) {
    studio *s = *state;
    spine_stage stage = {0};
    test_random random = {3};
    s->background = (doll_color){0.3F, 0.5F, 0.7F, 1};
    open_layers(&stage);
    for (int i = 1; i < 200; i++) {
        add_stranger(&stage, &random, 120);
    }
    assert_int_equal(studio_compare(s, stage.world, STUDIO_SIZE, islands, 0), 0);
    assert_int_equal(s->plain_calls, 600);
    print_message("islands: %d draw calls\n", doll_gles_stats(s->renderer)->draw_calls);
    assert_in_range(doll_gles_stats(s->renderer)->draw_calls, 3, 600 / 4);
    stage_close(&stage);
}

TEST(characters_that_do_not_touch_need_one_batch_for_each_state) {
    spine_stage stage = {0};
    open_layers(&stage);
    doll_world_set_drawing(stage.world, &islands);
    for (int i = 1; i < 20000; i++) {
        int row = i / 150;
        doll_spawn(stage.world, &(doll_character_desc){.position = {(float)(i % 150) * 14, (float)row * 18}});
    }
    doll_spawn(stage.world, &(doll_character_desc){.position = {-1e9F, 1e9F}});
    assert_int_equal(doll_world_draw(stage.world, NULL)->batch_count, 3);
    stage_close(&stage);
}

static void islands_never_change_a_pixel_or_add_a_draw_call(void **state) {
    studio *s = *state;
    set_source(s, 1, swap_source);
    s->background = (doll_color){0.3F, 0.5F, 0.7F, 1};
    for (uint64_t seed = 0; seed < 24; seed++) {
        spine_stage stage = {0};
        test_random random = {seed};
        open_layers(&stage);
        for (int i = 0; i < 80; i++) {
            doll_character character = add_stranger(&stage, &random, 20 + 5 * (float)seed);
            float scale = test_random_int(&random, 0, 30) ? test_random_float(&random, 0, 3) : 12;
            doll_set_scale(stage.world, character, (doll_vec2){scale, seed % 2 ? 2 : scale});
            doll_set_material(stage.world, character, test_random_int(&random, 0, 2));
            if (seed % 3 == 0) {
                doll_set_shadow(stage.world, character, &(doll_shadow_desc){0});
            }
        }
        if (seed % 4 == 0) {
            doll_world_set_lighting(stage.world, &(doll_lighting_desc){.ambient = {0.5F, 0.5F, 0.5F, 1}});
            doll_add_light(stage.world, &(doll_light_desc){.radius = 100});
        }
        assert_int_equal(studio_compare(s, stage.world, 400, islands, 0), 0);
        assert_true(doll_gles_stats(s->renderer)->draw_calls <= s->plain_calls);
        stage_close(&stage);
    }
}

static void nothing_moves_past_a_retained_backdrop(void **state) {
    studio *s = *state;
    static throng crowd;
    doll_library *library = throng_library();
    throng_open(&crowd, library, NULL, 60);
    set_source(s, 1, swap_source);
    for (int i = 0; i < crowd.count; i++) {
        doll_set_material(crowd.world, crowd.characters[i], i % 2);
        doll_set_draw_layer(crowd.world, crowd.characters[i], i % 3 ? 0 : 2);
    }
    doll_character wall = doll_spawn_sprite(crowd.world, &(doll_sprite_desc){.image = "wall_lit", .layer = 1});
    doll_set_backdrop(crowd.world, wall, &(doll_backdrop_desc){0});
    doll_drawing_desc options = {.sort_islands = true, .retain_backdrops = true};
    assert_int_equal(studio_compare(s, crowd.world, 700, options, 0), 0);
    assert_true(doll_gles_stats(s->renderer)->draw_calls < s->plain_calls / 2);
    doll_world_destroy(crowd.world);
    doll_library_destroy(library);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        STUDIO_TEST(a_material_shades_its_character_alone_on_every_path),
        DESKTOP_STUDIO_TEST(a_material_shades_its_character_alone_on_every_path),
        STUDIO_TEST(a_material_has_uniforms_its_place_and_the_image_and_is_then_lit),
        STUDIO_TEST(a_bad_material_is_an_error_that_changes_nothing),
        STUDIO_TEST(warming_up_compiles_the_materials_too),
        STUDIO_TEST(islands_need_a_quarter_of_the_draw_calls_for_the_same_pixels),
        cmocka_unit_test(characters_that_do_not_touch_need_one_batch_for_each_state),
        STUDIO_TEST(islands_never_change_a_pixel_or_add_a_draw_call),
        STUDIO_TEST(nothing_moves_past_a_retained_backdrop),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
