// The viewer's keys and scene without its window, and the whole program with no display.
#include "atlas/atlas.h"
#include "support/support.h"
#include "viewer/input.h"
#include "viewer/scene.h"
#include "viewer/selection.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static viewer_state viewer;

static int open_assets(void **state) {
    (void)state;
    viewer = (viewer_state){.part = -1, .zoom = 1};
    return !doll_cli_open(&viewer.session, &(doll_library_desc){.path = SOURCE_FOLDER "/assets"}, NULL);
}

static int close_assets(void **state) {
    (void)state;
    doll_cli_close(&viewer.session);
    return viewer.session.errors;
}

// Gives the window's title afterwards. A capital is pressed with Shift.
static const char *press(const char *keys) {
    static char title[400];
    for (; *keys; keys++) {
        SDL_Event event = {.type = SDL_KEYDOWN};
        event.key.keysym = (SDL_Keysym){.sym = SDL_tolower(*keys), .mod = SDL_isupper(*keys) ? KMOD_LSHIFT : 0};
        input_handle(&viewer, &event, 1);
    }
    selection_describe(&viewer, title, sizeof title);
    return title;
}

TEST(keys_change_the_weapon_items_action_and_entity) {
    assert_true(
        scene_start_alone(&viewer, &(doll_cli_choice){.entity = "humanoid", .set = "mage", .wield = "1h:katana"}));
    assert_contains(press("w"), "1h: sword");
    assert_contains(press("W"), "1h: katana");
    assert_contains(press("i"), "head: redarmor");
    assert_contains(press("S"), "head: archer");
    assert_contains(press("A"), "playing: hit");
    assert_contains(press("e"), "monster");
}

TEST(the_party_fights_and_its_blows_land) {
    assert_true(scene_start_party(&viewer));
    bool attacked = false;
    bool flinched = false;
    for (int frame = 0; frame < 360; frame++) {
        assert_true(scene_update(&viewer, 1.0 / 60));
        attacked |= strstr(press(""), "playing: attack") != NULL;
        flinched |= strstr(press(""), "playing: hit") != NULL;
    }
    assert_true(attacked && flinched);
}

TEST(no_run_of_keys_causes_an_error) {
    static const char keys[] = "\teavwskpifn EAVWSKPI";
    assert_true(scene_start_party(&viewer));
    test_random random = {1};
    for (int i = 0; i < 2000; i++) {
        press((char[]){keys[test_random_int(&random, 0, sizeof keys - 2)], '\0'});
        assert_true(scene_update(&viewer, 0.02));
    }
    assert_string_equal(viewer.session.last.message, "");
    assert_int_equal(doll_world_stats(viewer.session.world)->characters, viewer.member_count);
}

TEST(the_program_saves_its_last_frame) {
    test_folder folder = test_folder_create();
    test_folder file = test_folder_path(&folder, "shot.png");
    char line[4096];
    // SDL unloads the GL driver at exit, which makes the driver's own caches look like leaks.
    snprintf(line, sizeof line,
             "SDL_VIDEODRIVER=offscreen LSAN_OPTIONS=detect_leaks=0 '%s' --frames 2 --screenshot '%s'", VIEWER_PATH,
             file.path);
    assert_int_equal(system(line), 0); // NOLINT(cert-env33-c)
    doll_heap heap = {0};
    doll_context context = {.heap = &heap, .limits = doll_limits_or_defaults((doll_limits){0})};
    doll_bitmap shot;
    assert_true(doll_bitmap_load(&context, file.path, true, &shot));
    int bright = 0; // the backdrop is dark
    for (int i = 0; i < shot.width * shot.height; i++) {
        assert_int_equal(shot.pixels[4 * i + 3], 255);
        bright += shot.pixels[4 * i] > 128;
    }
    assert_in_range(bright, shot.width * shot.height / 100, shot.width * shot.height / 3);
    doll_release(&heap, shot.pixels);
    test_folder_remove(&folder);
}

#define CASE(name) cmocka_unit_test_setup_teardown(name, open_assets, close_assets)

int main(void) {
    const struct CMUnitTest tests[] = {
        CASE(keys_change_the_weapon_items_action_and_entity),
        CASE(the_party_fights_and_its_blows_land),
        CASE(no_run_of_keys_causes_an_error),
        cmocka_unit_test(the_program_saves_its_last_frame),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
