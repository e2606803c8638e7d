// Runs the snippets of docs/gameplay.md on the bundled assets.
#include "docs/scene.h"
#include "support/troupe.h"

doll_error error;
doll_library *library;
doll_world *world;
doll_camera camera;
doll_character hero, enemy;
double seconds = 0.25;

static troupe stage;
static int snippets;

static void check_snippet(void) {
    assert_string_equal(stage.log.text, "");
    assert_ok(doll_world_update(world, seconds));
    snippets++;
}

TEST(no_call_in_the_guide_fails) {
    troupe_assets(&stage, &(doll_character_desc){.entity = "humanoid"}, DOLL_SIMD_AUTO);
    library = stage.library;
    world = stage.world;
    hero = stage.hero;
    enemy = doll_spawn(world, &(doll_character_desc){.entity = "monster"});
    run_snippets(check_snippet);
    assert_true(snippets >= 8);
    troupe_close(&stage);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(no_call_in_the_guide_fails)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
