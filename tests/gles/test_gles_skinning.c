// Skinning on the GPU. The two paths round differently, so a pixel whose centre lies on an edge may differ.
#include "gles/studio.h"
#include "support/spine_stage.h"
#include "support/throng.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define FEW_PIXELS 12

static const doll_drawing_desc on_gpu = {.gpu_skinning = true};

static void a_changing_mixed_crowd_gives_the_cpu_picture_in_one_draw_call(void **state) {
    studio *s = *state;
    static throng crowd;
    doll_library *library = throng_library();
    throng_open(&crowd, library, NULL, 120);
    for (int frame = 0; frame < 8; frame++) {
        throng_stir(&crowd, 60);
        doll_world_update(crowd.world, 0.07);
        doll_drawing_desc options = {.gpu_skinning = true,
                                     .tight_outlines = frame % 4 == 3 && studio_has_fine_vertices()};
        assert_in_range(studio_compare(s, crowd.world, 700, options, 12), 0, FEW_PIXELS);
        assert_non_null(s->list->skinning);
        assert_null(s->list->positions);
        assert_int_equal(doll_gles_stats(s->renderer)->draw_calls, 1);
    }
    doll_world_destroy(crowd.world);
    doll_library_destroy(library);
}

static void shadows_reflections_and_backdrops_keep_their_places(void **state) {
    studio *s = *state;
    static throng crowd;
    doll_library *library = throng_library();
    throng_open(&crowd, library, NULL, 40);
    for (int i = 0; i < crowd.count; i++) {
        doll_set_shadow(crowd.world, crowd.characters[i], &(doll_shadow_desc){0});
        doll_set_reflection(crowd.world, crowd.characters[i], &(doll_reflection_desc){0});
        doll_set_draw_layer(crowd.world, crowd.characters[i], i % 2 * 2);
    }
    doll_character wall = doll_spawn_sprite(crowd.world, &(doll_sprite_desc){.image = "wall_lit", .layer = 1});
    assert_int_equal(doll_set_backdrop(crowd.world, wall, &(doll_backdrop_desc){0}), DOLL_OK);
    for (int retain = 0; retain < 2; retain++) {
        doll_drawing_desc options = {.gpu_skinning = true, .retain_backdrops = retain};
        doll_world_update(crowd.world, 0.1);
        assert_in_range(studio_compare(s, crowd.world, 700, options, 12), 0, FEW_PIXELS);
        assert_int_equal(doll_gles_stats(s->renderer)->draw_calls, s->plain_calls);
    }
    doll_world_destroy(crowd.world);
    doll_library_destroy(library);
}

static void a_lit_world_is_skinned_on_the_cpu(void **state) {
    studio *s = *state;
    static throng crowd;
    doll_library *library = throng_library();
    throng_open(&crowd, library, NULL, 40);
    studio_shoot(s, crowd.world, 700, on_gpu);
    doll_world_set_lighting(crowd.world, &(doll_lighting_desc){.ambient = {0.5F, 0.4F, 0.3F, 1}});
    assert_int_equal(studio_compare(s, crowd.world, 700, on_gpu, 0), 0);
    assert_null(s->list->skinning);
    doll_world_destroy(crowd.world);
    doll_library_destroy(library);
}

typedef struct script {
    char text[200000];
    size_t length;
} script;

#define SAY(to, ...)                                                                                                   \
    ((to)->length += (size_t)snprintf((to)->text + (to)->length, sizeof(to)->text - (to)->length, __VA_ARGS__))

// Bone i stands at x = i. Every vertex of a 20 x 20 square hangs evenly on the last 40 of 1,500 bones, whose mean x is
// 1,479.5. Moving the last bone 400 up therefore lifts the square by 10.
static void open_many_bones(spine_stage *stage) {
    script *out = calloc(1, sizeof *out);
    assert_non_null(out);
    SAY(out, "{'skeleton':{'spine':'4.2.1'},'bones':[{'name':'b0'}");
    for (int i = 1; i < 1500; i++) {
        SAY(out, ",{'name':'b%d','parent':'b0','x':%d}", i, i);
    }
    SAY(out, "],'slots':[{'name':'s','bone':'b0','attachment':'a'}],'skins':[{'name':'default','attachments':{'s':{'a':"
             "{'type':'mesh','uvs':[0,1,1,1,1,0,0,0],'triangles':[0,1,2,2,3,0],'vertices':[");
    for (int corner = 0; corner < 4; corner++) {
        SAY(out, "%s40", corner ? "," : "");
        for (int bone = 1460; bone < 1500; bone++) {
            SAY(out, ",%d,%g,%d,0.025", bone, (corner == 1 || corner == 2 ? 20 : 0) - 1479.5, corner >= 2 ? 20 : 0);
        }
    }
    SAY(out, "]}}}}],'animations':{'lift':{'bones':{'b1499':{'translate':[{'y':400}]}}}}}");
    test_files_add_png(&stage->files, "game/a.png", 4, 4, 0x4080C0FF);
    test_files_add_quoted(&stage->files, STAGE_PROJECT, out->text);
    free(out);
    assert_true(stage_load(stage));
}

static void bones_and_influences_have_no_fixed_limit(void **state) {
    studio *s = *state;
    spine_stage stage = {0};
    open_many_bones(&stage);
    stage_play(&stage, "lift", 0);
    studio_shoot(s, stage.world, STUDIO_SIZE, on_gpu);
    for (int y = 5; y < 35; y++) {
        for (int x = -5; x < 25; x++) {
            double in = x >= 0 && x < 20 && y >= 10 && y < 30;
            assert_shot(s, x, y, 0x40 * in, 0x80 * in, 0xC0 * in, 255 * in);
        }
    }
    stage_close(&stage);
}

#define SQUARE "'type':'mesh','uvs':[0,1,1,1,1,0,0,0],'triangles':[0,1,2,2,3,0]"

// A plain mesh, a weighted one with a dark tint, and a multiplying sprite under a clip. Both meshes deform.
static void open_medley(spine_stage *stage) {
    uint8_t pixels[64][4];
    for (int i = 0; i < 64; i++) {
        memcpy(pixels[i], (uint8_t[]){(uint8_t)(i % 8 * 30), (uint8_t)(i / 8 * 30), 90, 255}, 4);
    }
    test_files_add_pixels(&stage->files, "game/a.png", 8, 8, pixels[0]);
    stage_open(
        stage, "4.2.1",
        "'bones':[{'name':'root'},{'name':'arm','parent':'root','x':-60,'rotation':20,'scaleY':1.5}],"
        "'slots':[{'name':'plain','bone':'root','attachment':'a'},"
        "{'name':'weighted','bone':'root','attachment':'a','dark':'ff4000'},"
        "{'name':'clip','bone':'arm','attachment':'c'},"
        "{'name':'cut','bone':'arm','attachment':'a','blend':'multiply'}],"
        "'skins':[{'name':'default','attachments':{"
        "'plain':{'a':{" SQUARE ",'vertices':[0,0,40,0,40,40,0,40]}},"
        "'weighted':{'a':{" SQUARE ",'vertices':[1,1,0,0,1, 2,0,-9,0,0.5,1,50,0,0.5, 1,1,40,40,1, 1,0,-70,60,1]}},"
        "'clip':{'c':{'type':'clipping','vertexCount':3,'vertices':[-20,-20,30,0,0,30]}},"
        "'cut':{'a':{'width':50,'height':50}}}}],"
        "'animations':{'bend':{'attachments':{'default':{"
        "'plain':{'a':{'deform':[{'offset':2,'vertices':[20,0,20,0]},{'time':1,'offset':2,'vertices':[60,0,60,0]}]}},"
        "'weighted':{'a':{'deform':[{'offset':4,'vertices':[9,-30]},{'time':1,'vertices':[-25,-20]}]}}}}}}");
}

static void deformed_clipped_and_dark_tinted_pieces_give_the_cpu_picture(void **state) {
    studio *s = *state;
    spine_stage stage = {0};
    s->background = (doll_color){0.6F, 0.7F, 0.8F, 1};
    open_medley(&stage);
    for (int step = 0; step <= 4; step++) {
        stage_play(&stage, "bend", step / 4.0);
        assert_in_range(studio_compare(s, stage.world, STUDIO_SIZE, on_gpu, 2), 0, 2);
        assert_int_equal(doll_gles_stats(s->renderer)->draw_calls, 2);
        // The plain mesh's right edge goes from 60 to 100. Its last column of texels is red 210, and its top green 0.
        assert_shot(s, 59 + 10 * step, 39, 210, 0, 90, 255);
        assert_shot(s, 60 + 10 * step, 39, 153, 178.5, 204, 255);
    }
    stage_close(&stage);
}

static void a_steady_frame_uploads_only_bones_and_allocates_nothing(void **state) {
    studio *s = *state;
    test_allocator memory = {0};
    spine_stage stage = {.desc.allocator = test_allocator_hook(&memory)};
    studio_set_renderer(s, (doll_gles_desc){.allocator = test_allocator_hook(&memory)});
    open_many_bones(&stage);
    studio_shoot(s, stage.world, STUDIO_SIZE, on_gpu);
    stage_play(&stage, "lift", 0);
    int calls = memory.calls;
    studio_shoot(s, stage.world, STUDIO_SIZE, on_gpu);
    assert_int_equal(memory.calls, calls);
    // 1,500 bones and the placement, rounded up to an even number, of six floats each.
    assert_int_equal(doll_gles_stats(s->renderer)->geometry_bytes, 1502 * 24);
    assert_shot(s, 10, 25, 0x40, 0x80, 0xC0, 255);

    assert_int_equal(doll_gles_restore(s->renderer, NULL), DOLL_OK);
    studio_shoot(s, stage.world, STUDIO_SIZE, on_gpu);
    assert_shot(s, 10, 25, 0x40, 0x80, 0xC0, 255);
    stage_close(&stage);
    studio_set_renderer(s, (doll_gles_desc){0});
    assert_int_equal(memory.live, 0);
}

static void a_draw_that_ran_out_of_memory_leaves_the_next_one_whole(void **state) {
    studio *s = *state;
    const doll_drawing_desc all = {.tight_outlines = true, .sort_islands = true, .gpu_skinning = true};
    test_allocator memory = {.failed = true};
    for (int call = 1; memory.failed; call++) {
        memory = (test_allocator){0};
        spine_stage stage = {.desc.allocator = test_allocator_hook(&memory)};
        open_medley(&stage);
        stage_play(&stage, "bend", 0.5);
        doll_spawn(stage.world, &(doll_character_desc){.position = {0, -100}});
        memory.fail_at = memory.calls + call;
        bool drawn = doll_world_set_drawing(stage.world, &all) == DOLL_OK && doll_world_draw(stage.world, NULL);
        assert_int_equal(drawn, !memory.failed);
        assert_int_equal(doll_world_error(stage.world)->status, drawn ? DOLL_OK : DOLL_ERROR_MEMORY);
        memory.fail_at = 0;
        assert_in_range(studio_compare(s, stage.world, STUDIO_SIZE, all, 2), 0, 2);
        stage_close(&stage);
        assert_int_equal(memory.live, 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        STUDIO_TEST(a_changing_mixed_crowd_gives_the_cpu_picture_in_one_draw_call),
        STUDIO_TEST(shadows_reflections_and_backdrops_keep_their_places),
        STUDIO_TEST(a_lit_world_is_skinned_on_the_cpu),
        STUDIO_TEST(bones_and_influences_have_no_fixed_limit),
        STUDIO_TEST(deformed_clipped_and_dark_tinted_pieces_give_the_cpu_picture),
        DESKTOP_STUDIO_TEST(deformed_clipped_and_dark_tinted_pieces_give_the_cpu_picture),
        STUDIO_TEST(a_steady_frame_uploads_only_bones_and_allocates_nothing),
        STUDIO_TEST(a_draw_that_ran_out_of_memory_leaves_the_next_one_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
