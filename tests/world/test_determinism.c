// The promise of the same bits, whatever the width, the threads, the lane and the camera.
#include "support/throng.h"

static throng crowd;

static uint64_t hash_run(const doll_library *library, doll_world_desc desc, int count, int frames) {
    desc.seed = 11;
    throng_open(&crowd, library, &desc, count);
    uint64_t hash = 0;
    for (int frame = 0; frame < frames; frame++) {
        throng_stir(&crowd, 1 + count / 40);
        assert_int_equal(doll_world_update(crowd.world, 1.0 / 60), DOLL_OK);
        hash = throng_hash_list(hash, doll_world_draw(crowd.world, NULL));
        hash = hash * 31 + (uint64_t)doll_world_events(crowd.world).count;
    }
    doll_world_destroy(crowd.world);
    return hash;
}

TEST(every_width_gives_the_same_bits) {
    doll_library *library = throng_library();
    uint64_t scalar = hash_run(library, (doll_world_desc){.simd = DOLL_SIMD_SCALAR}, 70, 240);
    assert_true(hash_run(library, (doll_world_desc){.simd = DOLL_SIMD_SCALAR}, 70, 239) != scalar);
    for (doll_simd simd = DOLL_SIMD_SSE2; simd <= DOLL_SIMD_WASM; simd++) {
        doll_error error;
        doll_world *world = doll_world_create(library, &(doll_world_desc){.simd = simd}, &error);
        if (world) {
            assert_true(hash_run(library, (doll_world_desc){.simd = simd}, 70, 240) == scalar);
        } else {
            assert_int_equal(error.status, DOLL_ERROR_UNSUPPORTED);
        }
        doll_world_destroy(world);
    }
    doll_library_destroy(library);
}

// A task system that runs the tasks last to first, so that one which spoils the next one's output is caught.
static void run_backwards(doll_task *task, int count, void *context, void *user) {
    int *most = user;
    *most = count > *most ? count : *most;
    while (count-- > 0) {
        task(count, context);
    }
}

TEST(every_task_count_gives_the_same_bits) {
    doll_library *library = throng_library();
    uint64_t alone = hash_run(library, (doll_world_desc){0}, THRONG_MOST, 12);
    for (int workers = 2; workers <= 5; workers += 3) {
        int most = 0;
        assert_true(hash_run(library, (doll_world_desc){.tasks = {run_backwards, workers, &most}}, THRONG_MOST, 12) ==
                    alone);
        assert_int_equal(most, workers);
    }
#if !defined(__EMSCRIPTEN__) || defined(__EMSCRIPTEN_PTHREADS__)
    doll_pool *pool = doll_pool_create(&(doll_pool_desc){.workers = 3}, NULL);
    assert_non_null(pool);
    assert_true(hash_run(library, (doll_world_desc){.tasks = doll_pool_tasks(pool)}, THRONG_MOST, 12) == alone);
    doll_pool_destroy(pool);
#endif
    doll_library_destroy(library);
}

// The hash of one character's poses, with `before` others of its entity in the lanes ahead of it.
static uint64_t hash_among(const doll_library *library, const doll_entity_info *entity, int before,
                           const doll_camera *camera) {
    doll_world *world = doll_world_create(library, NULL, NULL);
    doll_character watched = {0};
    for (int i = 0; i <= before; i++) {
        watched = doll_spawn(world, &(doll_character_desc){.entity = entity->name});
        const char *name = entity->animations[(before - i) % entity->animation_count]->name;
        assert_int_equal(doll_play_with(world, watched, &(doll_play_desc){.animation = name}), DOLL_OK);
    }
    uint64_t hash = 0;
    for (int frame = 0; frame < 60; frame++) {
        if (frame == 20) {
            doll_play_with(world, watched, &(doll_play_desc){.action = "walk", .fade = 0.4F});
        }
        doll_set_position(world, watched, (doll_vec2){(float)frame, 0});
        doll_world_update(world, 1.0 / 60);
        assert_non_null(doll_world_draw(world, camera));
        hash = frame % 7 == 0 ? throng_hash_pose(hash, world, watched) : hash;
    }
    doll_world_destroy(world);
    return hash;
}

TEST(a_pose_does_not_depend_on_the_lane_or_the_camera) {
    doll_library *library = throng_library();
    const doll_camera far_away = {.center = {1e5F, 0}, .size = {100, 100}};
    for (int i = 0; i < doll_library_entity_count(library); i++) {
        const doll_entity_info *entity = doll_library_entity(library, i);
        uint64_t alone = hash_among(library, entity, 0, NULL);
        for (int before = 1; before <= 18; before++) {
            assert_true(hash_among(library, entity, before, before % 2 ? &far_away : NULL) == alone);
        }
    }
    doll_library_destroy(library);
}

TEST(a_steady_frame_allocates_nothing) {
    doll_library *library = throng_library();
    test_allocator allocator = {0};
    throng_open(&crowd, library, &(doll_world_desc){.sort = DOLL_SORT_Y, .allocator = test_allocator_hook(&allocator)},
                200);
    const doll_camera camera = {.size = {400, 400}};
    int warm = 0;
    for (int frame = 0; frame < 500; frame++) {
        warm = frame == 300 ? allocator.calls : warm;
        doll_set_position(crowd.world, crowd.characters[frame % 200],
                          (doll_vec2){(float)(frame % 200) - 100, (float)(frame % 50)});
        doll_world_update(crowd.world, frame == 0 ? 2 : 1.0 / 60);
        assert_non_null(doll_world_draw(crowd.world, frame % 2 ? &camera : NULL));
    }
    assert_int_equal(allocator.calls, warm);
    doll_world_destroy(crowd.world);
    assert_int_equal(allocator.live, 0);
    doll_library_destroy(library);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_width_gives_the_same_bits),
        cmocka_unit_test(every_task_count_gives_the_same_bits),
        cmocka_unit_test(a_pose_does_not_depend_on_the_lane_or_the_camera),
        cmocka_unit_test(a_steady_frame_allocates_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
