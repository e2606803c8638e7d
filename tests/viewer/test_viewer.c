// The viewer's keys, pointer and files without its window, and the whole program with no display.
#include "atlas/atlas.h"
#include "support/support.h"
#include "viewer/input.h"
#include "viewer/lights.h"
#include "viewer/pivot.h"
#include "viewer/project.h"
#include "viewer/scene.h"
#include "viewer/selection.h"
#include "viewer/side_file.h"
#include "viewer/view.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>

#define ASSETS SOURCE_FOLDER "/assets"

static viewer_state viewer;
static test_folder scratch;

static int start(void **state) {
    (void)state;
    memset(&viewer, 0, sizeof viewer);
    project_init(&viewer);
    scratch = test_folder_create();
    return 0;
}

static int finish(void **state) {
    (void)state;
    project_close(&viewer);
    test_folder_remove(&scratch);
    return 0;
}

// Gives the window's title afterwards. A capital is pressed with Shift.
static const char *press(const char *keys) {
    static char title[400];
    for (; *keys; keys++) {
        SDL_Event event = {.type = SDL_KEYDOWN};
        event.key.keysym = (SDL_Keysym){.sym = SDL_tolower(*keys), .mod = SDL_isupper(*keys) ? KMOD_LSHIFT : 0};
        input_handle(&viewer, &event);
    }
    selection_describe(&viewer, title, sizeof title);
    return title;
}

static void drag(doll_vec2 from, int right, int down) {
    SDL_MouseButtonEvent button = {.type = SDL_MOUSEBUTTONDOWN, .button = SDL_BUTTON_LEFT};
    button.x = (int)(from.x / viewer.density);
    button.y = (int)(from.y / viewer.density);
    input_handle(&viewer, &(SDL_Event){.button = button});
    input_handle(&viewer,
                 &(SDL_Event){.motion = {.type = SDL_MOUSEMOTION, .x = button.x + right, .y = button.y + down}});
    button.type = SDL_MOUSEBUTTONUP;
    input_handle(&viewer, &(SDL_Event){.button = button});
}

static void drop(const char *name) {
    test_folder file = test_folder_path(&scratch, name);
    input_handle(&viewer, &(SDL_Event){.drop = {.type = SDL_DROPFILE, .file = file.path}});
    project_poll(&viewer, false);
}

static void write_text(const char *name, const char *text) {
    test_folder_write(&scratch, name, text, strlen(text));
}

static void assert_holds(const char *name, const char *expected) {
    test_folder file = test_folder_path(&scratch, name);
    char *text = SDL_LoadFile(file.path, NULL);
    assert_non_null(text);
    assert_string_equal(text, expected);
    SDL_free(text);
}

static const char *latest_note(void) {
    return viewer.notes.count ? viewer.notes.items[viewer.notes.count - 1].text : "";
}

// One slot, "hat", on a bone that points up.
#define HAT_RIG                                                                                                        \
    "{\"skeleton\":{\"spine\":\"4.2.0\"},\"bones\":[{\"name\":\"root\",\"rotation\":90,\"length\":9}],"                \
    "\"slots\":[{\"name\":\"hat\",\"bone\":\"root\",\"attachment\":\"cap\"}],\"skins\":[{\"name\":\"default\","        \
    "\"attachments\":{\"hat\":{\"cap\":{\"width\":8,\"height\":8}}}}]}"

TEST(keys_change_the_weapon_items_action_and_entity) {
    static const doll_cli_choice choice = {.entity = "humanoid", .set = "mage", .wield = "1h:katana"};
    assert_true(project_open(&viewer, ASSETS, &choice));
    assert_contains(press("w"), "1h: sword");
    assert_contains(press("W"), "1h: katana");
    assert_contains(press("i"), "head: redarmor");
    assert_contains(press("S"), "head: archer");
    assert_contains(press("A"), "playing: hit");
    assert_contains(press("e"), "monster");
}

TEST(the_party_fights_and_its_blows_land) {
    assert_true(project_open(&viewer, ASSETS, NULL));
    bool attacked = false;
    bool flinched = false;
    for (int frame = 0; frame < 600; frame++) {
        scene_update(&viewer, 1.0 / 60);
        attacked |= strstr(press(""), "playing: attack") != NULL;
        flinched |= strstr(press(""), "playing: hit") != NULL;
    }
    assert_true(attacked && flinched);
    assert_string_equal(latest_note(), "");
}

TEST(no_run_of_keys_and_drags_causes_an_error) {
    static const char keys[] = "\teavwskpifnl1234567 EAVWSKPI";
    static const doll_cli_choice first;
    test_random random = {1};
    for (int dungeon = 0; dungeon < 2; dungeon++) {
        assert_true(project_open(&viewer, ASSETS, dungeon ? NULL : &first));
        int characters = doll_world_stats(viewer_world(&viewer))->characters;
        for (int i = 0; i < 500; i++) {
            press((char[]){keys[test_random_int(&random, 0, sizeof keys - 2)], '\0'});
            viewer.edits_pivot = i % 2;
            drag((doll_vec2){test_random_float(&random, 400, 900), test_random_float(&random, 200, 600)}, i % 3 * 3, 0);
            if (i % 7 == 0)
                selection_step_frame(&viewer, i % 2 ? 1 : -1);
            if (i % 50 == 0)
                scene_set_crowd(&viewer, i / 50);
            scene_update(&viewer, 0.02);
            assert_non_null(scene_draw(&viewer));
            assert_string_equal(latest_note(), "");
        }
        assert_int_equal(doll_world_stats(viewer_world(&viewer))->characters, characters + 9);
    }
}

TEST(the_pointer_zooms_about_itself_pans_and_moves_lights_at_any_density) {
    assert_true(project_open(&viewer, ASSETS, NULL));
    viewer.density = viewer.ui_scale = 2;
    viewer.viewport = (doll_rect){{400, 100}, {1800, 1200}};
    float scale = view_scale(&viewer);
    doll_vec2 light = viewer.scene.lights[0].desc.position;
    drag(view_to_pixel(&viewer, light), 40, 20);
    assert_near(viewer.scene.lights[0].desc.position.x, light.x + 80 / scale, 1);
    assert_near(viewer.scene.lights[0].desc.position.y, light.y - 40 / scale, 1);

    doll_vec2 spot = view_to_world(&viewer, (doll_vec2){500, 200});
    drag((doll_vec2){500, 200}, 100, 50);
    input_handle(&viewer, &(SDL_Event){.wheel = {.type = SDL_MOUSEWHEEL, .y = 3}});
    assert_near(view_scale(&viewer), scale * 1.728, 1e-3);
    assert_near(view_to_pixel(&viewer, spot).x, 700, 2);
    assert_near(view_to_pixel(&viewer, spot).y, 300, 2);
}

TEST(a_broken_drop_is_reported_and_leaves_what_was_open) {
    assert_true(project_open(&viewer, ASSETS, NULL));
    write_text("broken.json", "{\"skeleton\":");
    drop("broken.json");
    assert_contains(latest_note(), "broken.json");
    assert_true(viewer.notes.unfolded);
    assert_contains(press(""), "humanoid");
}

TEST(a_project_that_failed_opens_once_it_is_mended_and_shows_bones_if_it_has_no_images) {
    write_text("doll.json", "{");
    drop("doll.json");
    assert_false(viewer_is_open(&viewer));
    write_text("doll.json", HAT_RIG);
    project_poll(&viewer, true);
    assert_contains(press(""), "doll");
    assert_int_equal(viewer.overlays, DOLL_OVERLAY_BONES | DOLL_OVERLAY_MESHES);
    assert_true(project_open(&viewer, ASSETS, NULL));
    assert_int_equal(viewer.overlays, 0);
}

TEST(a_file_that_breaks_is_reported_until_it_is_mended_and_a_lost_entity_gives_way) {
    write_text("art/a.json", HAT_RIG);
    write_text("art/b.json", HAT_RIG);
    drop("art");
    project_poll(&viewer, true);
    assert_false(viewer.notes.unfolded); // for a mere missing image
    write_text("art/a.json", "{\"skeleton\":{\"spine\":\"4.2.0\"},\"bones\":[");
    project_poll(&viewer, true);
    assert_contains(latest_note(), "a.json");
    assert_true(viewer.notes.unfolded);
    assert_string_equal(viewer_entity(&viewer)->name, "a");

    write_text("art/a.json", HAT_RIG " ");
    project_poll(&viewer, true);
    assert_false(viewer.notes.unfolded);

    scene_set_crowd(&viewer, 3);
    test_folder file = test_folder_path(&scratch, "art/a.json");
    assert_int_equal(remove(file.path), 0);
    project_poll(&viewer, true);
    assert_string_equal(viewer_entity(&viewer)->name, "b");
    assert_non_null(scene_draw(&viewer));
}

TEST(dragging_an_item_moves_its_pivot_the_other_way_along_its_own_axes) {
    test_files files = {0};
    test_files_add_text(&files, "doll.json", HAT_RIG);
    test_files_add_png(&files, "doll/hat/tall.png", 20, 40, 0xFF0000FF);
    test_folder_fill(&scratch, &files);
    test_files_release(&files);
    drop("doll.json");
    assert_non_null(pivot_find(&viewer).obstacle);
    assert_int_equal(doll_equip(viewer_world(&viewer), viewer_character(&viewer), "hat", "tall"), DOLL_OK);
    // The image's x axis points up and its y axis left, so this is 5.1 along its 20 and -10 along its 40.
    pivot_drag_item(&viewer, (doll_vec2){10, 5.1F});
    pivot_snap(&viewer);
    assert_true(pivot_save(&viewer));
    assert_holds("doll/hat/tall.json", "{\"pivot\": [0.25, 0.75]}\n");
}

TEST(saving_a_pivot_keeps_every_other_byte_or_changes_nothing) {
    static const char *const cases[][2] = {
        {"{ }", "{\"pivot\": [0.5, -2] }"},
        {"{\n  \"id\": 12345678901234567890\n}\n", "{\n  \"id\": 12345678901234567890, \"pivot\": [0.5, -2]\n}\n"},
        {"{\"a\": {\"pivot\": 1}, \"pivot\" : [0,\n0] , \"b\": \"\\\"pivot\\\"\"}",
         "{\"a\": {\"pivot\": 1}, \"pivot\" : [0.5, -2] , \"b\": \"\\\"pivot\\\"\"}"},
        {"\xEF\xBB\xBF{\"piv\\u006ft\":null}", "\xEF\xBB\xBF{\"piv\\u006ft\":[0.5, -2]}"},
        {"{\"pivot\": [0, 0], ", NULL},
        {"{} {}", NULL},
        {"[]", NULL},
    };
    test_folder file = test_folder_path(&scratch, "item.json");
    for (size_t i = 0; i < SDL_arraysize(cases); i++) {
        write_text("item.json", cases[i][0]);
        assert_int_equal(side_file_set_pivot(file.path, (doll_vec2){0.5F, -2}) == NULL, cases[i][1] != NULL);
        assert_holds("item.json", cases[i][cases[i][1] != NULL]);
    }
    file = test_folder_path(&scratch, "missing/item.json");
    assert_non_null(side_file_set_pivot(file.path, (doll_vec2){0, 0}));
}

TEST(notes_keep_the_latest_of_each_message) {
    for (int i = 0; i < MOST_NOTES + 5; i++)
        notes_add(&viewer.notes, NOTE_WARNING, "%d", i);
    notes_add(&viewer.notes, NOTE_WARNING, "5");
    assert_int_equal(viewer.notes.count, MOST_NOTES);
    assert_string_equal(viewer.notes.items[0].text, "6");
    assert_string_equal(latest_note(), "5");
    assert_false(viewer.notes.unfolded);
}

// Gives the exit status.
static int run_program(const char *arguments) {
    char line[4096];
    // SDL unloads the GL driver at exit, which makes the driver's own caches look like leaks.
    snprintf(line, sizeof line, "cd '%s' && SDL_VIDEODRIVER=offscreen LSAN_OPTIONS=detect_leaks=0 '%s' %s",
             scratch.path, VIEWER_PATH, arguments);
    int status = system(line); // NOLINT(cert-env33-c)
    assert_true(WIFEXITED(status));
    return WEXITSTATUS(status);
}

TEST(the_program_saves_its_last_frame_and_its_status_tells_of_errors) {
    assert_int_equal(run_program("--frames 2 --screenshot shot.png --ui-scale 1.5"), 0);
    doll_heap heap = {0};
    doll_context context = {.heap = &heap, .limits = doll_limits_or_defaults((doll_limits){0})};
    doll_bitmap shot;
    test_folder file = test_folder_path(&scratch, "shot.png");
    assert_true(doll_bitmap_load(&context, file.path, true, &shot));
    assert_true(shot.width == 1920 && shot.height == 1080);
    int bright = 0; // the dungeon and the panels are dark
    for (int i = 0; i < shot.width * shot.height; i++) {
        assert_int_equal(shot.pixels[4 * i + 3], 255);
        bright += shot.pixels[4 * i] > 128;
    }
    assert_in_range(bright, shot.width * shot.height / 100, shot.width * shot.height / 3);
    doll_release(&heap, shot.pixels);
    assert_int_equal(run_program("nowhere --frames 1"), 1);
    assert_int_equal(run_program("--set nobody --frames 1"), 1);
    assert_int_equal(run_program("--overlays bones,teeth"), 2);
}

#define CASE(name) cmocka_unit_test_setup_teardown(name, start, finish)

int main(void) {
    const struct CMUnitTest tests[] = {
        CASE(keys_change_the_weapon_items_action_and_entity),
        CASE(the_party_fights_and_its_blows_land),
        CASE(no_run_of_keys_and_drags_causes_an_error),
        CASE(the_pointer_zooms_about_itself_pans_and_moves_lights_at_any_density),
        CASE(a_broken_drop_is_reported_and_leaves_what_was_open),
        CASE(a_project_that_failed_opens_once_it_is_mended_and_shows_bones_if_it_has_no_images),
        CASE(a_file_that_breaks_is_reported_until_it_is_mended_and_a_lost_entity_gives_way),
        CASE(dragging_an_item_moves_its_pivot_the_other_way_along_its_own_axes),
        CASE(saving_a_pivot_keeps_every_other_byte_or_changes_nothing),
        CASE(notes_keep_the_latest_of_each_message),
        CASE(the_program_saves_its_last_frame_and_its_status_tells_of_errors),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
