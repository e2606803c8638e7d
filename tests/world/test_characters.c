// Spawning, destroying and placing characters.
#include "support/troupe.h"

#include <math.h>

#define STILL "'idle':{}"

TEST(a_destroyed_id_stays_stale_when_its_seat_is_taken) {
    troupe t;
    troupe_spine(&t, STILL);
    doll_character old = t.hero;
    assert_ok(doll_destroy(t.world, old));
    doll_character heir = doll_spawn(t.world, NULL);
    assert_int_equal(heir.index, old.index);
    assert_true(doll_exists(t.world, heir));
    assert_false(doll_exists(t.world, old));
    assert_int_equal(doll_set_depth(t.world, old, 1), DOLL_ERROR_STALE);
    assert_int_equal(doll_destroy(t.world, old), DOLL_ERROR_STALE);
    assert_contains(doll_world_error(t.world)->message, "destroyed");
    assert_int_equal(doll_destroy(t.world, (doll_character){0}), DOLL_ERROR_STALE);
    assert_int_equal(doll_destroy(t.world, (doll_character){UINT32_MAX, 1}), DOLL_ERROR_STALE);
    assert_int_equal(doll_destroy(NULL, heir), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_world_stats(t.world)->characters, 1);
    troupe_close(&t);
}

TEST(an_unknown_entity_suggests_the_nearest) {
    troupe t;
    troupe_assets(&t, NULL, DOLL_SIMD_AUTO);
    assert_false(doll_exists(t.world, doll_spawn(t.world, &(doll_character_desc){.entity = "humaniod"})));
    assert_int_equal(doll_world_error(t.world)->status, DOLL_ERROR_NOT_FOUND);
    assert_contains(t.log.text, "did you mean \"humanoid\"");
    troupe_close(&t);
}

TEST(a_pose_is_scaled_mirrored_rotated_and_moved_in_that_order) {
    troupe t;
    troupe_spine(&t, STILL);
    assert_ok(doll_set_position(t.world, t.hero, (doll_vec2){100, 200}));
    assert_ok(doll_set_scale(t.world, t.hero, (doll_vec2){2, 3}));
    assert_ok(doll_set_facing(t.world, t.hero, DOLL_FACING_LEFT));
    assert_ok(doll_set_rotation(t.world, t.hero, 90));
    // The arm's (5, 10) becomes (10, 30), then (-10, 30), then (-30, -10).
    doll_transform arm = troupe_bone(&t, "arm");
    assert_near(arm.x, 70, 1e-4);
    assert_near(arm.y, 190, 1e-4);
    assert_near(arm.c, -2, 1e-6);
    assert_near(arm.b, -3, 1e-6);
    assert_int_equal(doll_get_placement(t.world, t.hero)->facing, DOLL_FACING_LEFT);
    troupe_close(&t);
}

TEST(a_bad_number_is_refused_and_changes_nothing) {
    troupe t;
    troupe_spine(&t, STILL);
    const float bad[] = {NAN, INFINITY, -2e9F};
    for (int i = 0; i < 3; i++) {
        assert_int_equal(doll_set_position(t.world, t.hero, (doll_vec2){1, bad[i]}), DOLL_ERROR_ARGUMENT);
        assert_int_equal(doll_set_scale(t.world, t.hero, (doll_vec2){bad[i], 2}), DOLL_ERROR_ARGUMENT);
        assert_int_equal(doll_set_rotation(t.world, t.hero, bad[i]), DOLL_ERROR_ARGUMENT);
        assert_int_equal(doll_set_depth(t.world, t.hero, bad[i]), DOLL_ERROR_ARGUMENT);
        assert_int_equal(doll_set_tint(t.world, t.hero, (doll_color){0, 0, 0, bad[i]}), DOLL_ERROR_ARGUMENT);
        assert_int_equal(doll_world_update(t.world, bad[i]), DOLL_ERROR_ARGUMENT);
        assert_false(doll_exists(t.world, doll_spawn(t.world, &(doll_character_desc){.position.x = bad[i]})));
        assert_null(doll_world_draw(t.world, &(doll_camera){.center.x = bad[i], .size = {1, 1}}));
    }
    assert_int_equal(doll_set_facing(t.world, t.hero, (doll_facing)2), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_world_update(t.world, 3601), DOLL_ERROR_ARGUMENT);
    assert_null(doll_world_draw(t.world, &(doll_camera){.size = {1, 0}}));
    assert_near(troupe_bone(&t, "arm").x, 5, 0);
    assert_near(doll_get_placement(t.world, t.hero)->tint.r, 1, 0);
    troupe_close(&t);
}

TEST(a_bad_world_desc_is_refused) {
    troupe t;
    troupe_spine(&t, STILL);
    doll_error error;
    assert_null(doll_world_create(NULL, NULL, &error));
    assert_contains(error.message, "library");
    assert_null(doll_world_create(t.library, &(doll_world_desc){.sort = (doll_sort)9}, &error));
    assert_null(doll_world_create(t.library, &(doll_world_desc){.tasks.workers = 2}, &error));
    assert_contains(error.message, "run function");
    assert_null(doll_pool_create(&(doll_pool_desc){0}, &error));
    assert_int_equal(error.status, DOLL_ERROR_ARGUMENT);
    assert_null(doll_pool_tasks(NULL).run);
    troupe_close(&t);
}

static double count_seconds(void *user) {
    return ++*(double *)user;
}

TEST(the_counters_describe_the_last_frame) {
    troupe t;
    troupe_spine(&t, "'idle':{'bones':{" SPINE_SLIDE("hip", 0, 10, 1) "}}");
    doll_character resting = doll_spawn(t.world, NULL);
    doll_world_update(t.world, 0.1);
    assert_ok(doll_set_paused(t.world, resting, true));
    doll_world_update(t.world, 0.1);
    double clock = 0;
    assert_ok(doll_world_set_clock(t.world, count_seconds, &clock));
    doll_world_update(t.world, 0.1);
    doll_world_draw(t.world, NULL);
    const doll_stats *stats = doll_world_stats(t.world);
    assert_int_equal(stats->characters, 2);
    assert_int_equal(stats->posed, 1);
    assert_int_equal(stats->drawn, 2);
    assert_int_equal(stats->vertices, 2 * (3 + 4)); // a triangle and a sprite each
    assert_int_equal(stats->triangles, 2 * (1 + 2));
    assert_int_equal(stats->draw_calls, 1);
    // Each stage reads the clock as it starts and as it ends.
    assert_near(stats->advance_seconds, 1, 0);
    assert_near(stats->pose_seconds, 1, 0);
    assert_near(stats->sort_seconds, 1, 0);
    assert_near(stats->skin_seconds, 1, 0);
    assert_near(stats->world_bytes, t.allocator.bytes, 0);
    troupe_close(&t);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_destroyed_id_stays_stale_when_its_seat_is_taken),
        cmocka_unit_test(an_unknown_entity_suggests_the_nearest),
        cmocka_unit_test(a_pose_is_scaled_mirrored_rotated_and_moved_in_that_order),
        cmocka_unit_test(a_bad_number_is_refused_and_changes_nothing),
        cmocka_unit_test(a_bad_world_desc_is_refused),
        cmocka_unit_test(the_counters_describe_the_last_frame),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
